// Names for a new variable, from the callee or the type of its value.

import { uncurry, unwrap } from "../../../analysis/syntax.ts";
import { camelCase, pascalCase } from "../../../emit/code/names.ts";
import { type TS, ts } from "../../../project/compiler.ts";

/** The name of last resort. */
export const VAGUE = "value";

const GETTER =
  /^(?:maybe)?(?:get|find|load|fetch|read|make|create|parse|build|generate|retrieve|list|extract|resolve|compute|calculate|to)([A-Z]\w*?)(?:(?:By|For|From|With|If|And)[A-Z]\w*)?$/i;

/** The verbs whose result reads well as their participle, with those that take no plain `ed`. */
const VERBS =
  /^(add|check|convert|create|decode|delete|encode|fetch|filter|find|format|group|hash|insert|join|load|map|merge|normali[sz]e|parse|remove|render|resolve|save|send|sign|slice|sort|store|trim|update|upload|validate|verify)(?![a-z])(\w*)$/;
const PARTICIPLES: Readonly<Record<string, string>> = {
  find: "found",
  format: "formatted",
  map: "mapped",
  send: "sent",
  trim: "trimmed",
  verify: "verified",
};

/** The function that gives the value of `node`, or that `node` is. */
function calleeOf(node: TS.Expression): [name: string, isRead: boolean] | [] {
  const inner = unwrap(node);
  if (ts.isArrowFunction(inner)) {
    return ts.isBlock(inner.body) ? [] : calleeOf(inner.body);
  }
  const { callee, calls } = uncurry(inner);
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  return ts.isIdentifier(name)
    ? [name.text, calls.length === 0 && name !== callee]
    : [];
}

/** A name for what an expression gives: `user`, for `getUser(id)`. */
export function nameFor(node: TS.Expression): string {
  const [name = "", isRead] = calleeOf(node);
  const noun = GETTER.exec(name)?.[1];
  if (noun && /^[A-Z]/.test(noun)) return camelCase(noun);
  return isRead ? name : VAGUE;
}

/**
 * The names to try where `wanted` is taken or vague, the best first.
 *
 * @param node What gives the value.
 */
export function otherNamesFor(
  wanted: string,
  node: TS.Expression | undefined,
  types: readonly TS.Type[],
  checker: TS.TypeChecker,
): string[] {
  const [name = ""] = node ? calleeOf(node) : [];
  const [, verb, object] = VERBS.exec(name) ?? [];
  const done = verb && (PARTICIPLES[verb] ?? verb.replace(/e?$/, "ed"));
  const [type, other] = types;
  const noun = type && !other ? nounOf(type, checker) : undefined;
  const thing = object || noun || (wanted === VAGUE ? "" : wanted);
  return [
    noun,
    done && done + pascalCase(thing),
    /^(pipe|flow|)$/.test(name) ? undefined : `${name}Result`,
    wanted === VAGUE ? "result" : `${wanted}Result`,
  ].filter((it): it is string => !!it);
}

/** `user` for a `User`, `users` for a list of those, and `maybeUser` for an Option of one. */
function nounOf(type: TS.Type, checker: TS.TypeChecker): string | undefined {
  const item = checker.isArrayType(type) && type.getNumberIndexType();
  if (item) {
    return nounOf(item, checker)?.replace(/(?<![aeiou])y$/, "ie")
      .replace(/(?<=s|x|ch|sh)$/, "e").concat("s");
  }
  const [held] = type.aliasTypeArguments ?? [];
  const { name = "" } = type.aliasSymbol ?? type.getSymbol() ?? {};
  if (name === "Option" && held) {
    return `maybe${pascalCase(nounOf(held, checker) ?? VAGUE)}`;
  }
  // A generic type, such as `Pick`, says nothing of what it has.
  return !held && /^[A-Z][a-z]/.test(name)
    ? camelCase(name.replace(/^I(?=[A-Z])/, ""))
    : undefined;
}
