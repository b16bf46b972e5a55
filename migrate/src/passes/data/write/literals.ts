// The literal form of a rule: a generated function with fp-ts's signature, so that the
// compiler infers what it did, around the code that the rule would have written in place.
//
//   A.matchW(onEmpty, onNonEmpty)    matchArrayW(onEmpty, onNonEmpty)

import { aliasedBy, type FptsName } from "../../../analysis/symbols.ts";
import { callOf } from "../../../analysis/syntax.ts";
import { call, operand } from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { DATA_HELPERS } from "../../../emit/generated/data.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Use } from "../proof/uses.ts";
import { INSTANCES } from "../rules/instances.ts";
import { type DataRule, isLiteralOnly } from "../rules/rule.ts";
import { isSteady, MODIFIERS } from "./arguments.ts";
import type { Application } from "./calls.ts";
import type { Context } from "./context.ts";
import { plainBodyOf } from "./plain_literals.ts";
import { Signatures } from "./signatures.ts";

/** What each modifier is for any argument. A form with another does not always fit. */
const GENERAL: Readonly<Record<string, string>> = {
  nullary: "() => $()",
  unary: "(item) => $(item)",
  binary: "(first, second) => $(first, second)",
  indexed: "$",
  flipped: "(item, at) => $(at, item)",
  rotated: "(total, item, at) => $(at, total, item)",
  strict: "(item) => Boolean($(item))",
  detached: "(...args) => $(...args)",
  lazy: "() => $",
};

const MODIFIED = new RegExp(
  `(?<![.\\w])(${[...MODIFIERS.keys()].join("|")})\\((\\w+)\\)`,
  "g",
);

/** The instances that are the same wherever they are used. */
const CONSTANT = /^(Option|Either|Reader)$/;

/**
 * Nothing, for a function that is another for each number of arguments.
 *
 * No two rules may share one, since a later run finds the function by its name.
 * `E.traverseArray` is `traverseArrayEither`, and `A.traverse(E.Applicative)` is `traverseArrayInEither`.
 */
export function literalNameOf(
  { module, name }: FptsName,
  { calls }: DataRule,
): string | undefined {
  if (/^(pipe|flow|comprehension)$/.test(name)) return undefined;
  const own = name.replace(/W$/, "").replace(/^./, (it) => it.toLowerCase());
  const instance = calls.flat().filter((it) => it in INSTANCES).join("");
  const suffix = module === "Apply"
    ? instance
    : module.replace(/^./, (it) => it.toUpperCase()) +
      (instance && `In${instance}`);
  return own + suffix + (name.endsWith("W") ? "W" : "");
}

/**
 * `applied.node`, with a call of the literal form. Nothing, if the rule has none.
 *
 * @param isPlain It is to take and give plain values.
 */
export function literalOf(
  applied: Application,
  cx: Context,
  isPlain: boolean = false,
): Code | undefined {
  const { rule, node, head, instances, isJoined, args } = applied;
  if (isTopLevelAlias(node)) return undefined;
  const helper = attempt(() => defined(applied, cx, isPlain));
  if (helper instanceof Unsupported) return undefined;
  const calls = rule.calls.slice(instances.length);
  const renamed = (outer: TS.Node): Code =>
    outer === head
      ? helper
      : cx.inside(outer, (it) => callOf(it) ? renamed(it) : undefined);
  if (!isJoined) return renamed(node);

  const given = calls.map((names) =>
    names.flatMap((it) => {
      const arg = args.get(it)!;
      return "nodes" in arg ? arg.nodes : [];
    })
  );
  const [data] = given.at(-1)!;
  const isFirst = given.flat().every((it) => data.pos <= it.pos);
  const stage = given.slice(0, -1).reduce(
    (callee: Code, own) => call(callee, ...own.map((it) => cx.keep(it))),
    helper,
  );
  return isFirst && !isSteady(cx, data)
    ? call(cx.names.named("pipe")!, cx.keep(data), stage)
    : call(operand(stage), cx.keep(data));
}

/** `export const fold = E.fold`. Each use of it is rewritten for itself, and `finish` then removes it. */
function isTopLevelAlias(node: TS.Node): boolean {
  return aliasedBy(node.parent) === node &&
    ts.isSourceFile(node.parent.parent.parent.parent);
}

/** Adds the function to the generated file, and gives its name. */
function defined(applied: Application, cx: Context, isPlain: boolean): Code {
  const { use, rule, instances } = applied;
  const { checker, names: { major } } = cx;
  const isLoose = cx.isLoose(use);
  const kinds = rule.calls.flat().filter((it) => it in INSTANCES);
  const base = literalNameOf(use, rule);
  if (
    !base ||
    !(kinds.every((it) => CONSTANT.test(it)) ||
      (base in DATA_HELPERS.sources && !isPlain)) ||
    (use.isMethod && !applied.isJoined && rule.calls.length > 1 + kinds.length)
  ) throw new Unsupported("unapplied");
  const name = base + (isLoose ? "Loose" : "");
  const type = typeOf(applied, cx);
  const signatures = new Signatures(checker, major, {
    isPlain: false,
    isLoose,
  });
  const isUnary = rule.calls.length === 0 && takesOne(type);
  const calls = isUnary ? [["self"]] : rule.calls.slice(instances.length);
  const body = bodyOf(rule, cx);
  // One that is written out under that name goes first.
  const own = cx.define(
    name,
    DATA_HELPERS.sources[name] ??
      sourceOf(name, type, calls, isUnary ? `${body}(self)` : body, signatures),
  );
  if (!isPlain) return own;
  return cx.define(
    `${name}Plain`,
    DATA_HELPERS.sources[`${name}Plain`] ?? sourceOf(
      `${name}Plain`,
      type,
      calls,
      plainBodyOf(name, type, calls, checker, signatures),
      new Signatures(checker, major, { isPlain, isLoose }),
    ),
  );
}

function takesOne(type: TS.Type): boolean {
  const [only, other] = type.getCallSignatures();
  const [first, second] = only?.declaration?.parameters ?? [];
  return !other && !second && !!first && ts.isParameter(first) &&
    !first.dotDotDotToken;
}

/** That of the function, once it has any instance. */
function typeOf({ use, head }: Application, cx: Context): TS.Type {
  const { checker, symbols } = cx;
  if (use.isMethod) return namesakeOf(use, cx);
  const declaration = symbols.originOf(use.node);
  const isOwn = head === use.node && declaration &&
    !ts.isBindingElement(declaration);
  return checker.getTypeAtLocation(
    isOwn ? ts.getNameOfDeclaration(declaration)! : head,
  );
}

/** The type of `O.map`, for `O.option.map`. */
function namesakeOf(
  { node, name }: Use,
  { checker, symbols }: Context,
): TS.Type {
  const owner = ts.isPropertyAccessExpression(node) &&
    symbols.originOf(node.expression)?.getSourceFile();
  const module = owner && checker.getSymbolAtLocation(owner);
  const own = module && checker.tryGetMemberInModuleExports(name, module);
  if (!own || /^(sequence|traverse)/.test(name)) {
    throw new Unsupported("unapplied");
  }
  return checker.getTypeOfSymbol(own);
}

/** What follows the last `=>` of the function. */
function bodyOf({ forms }: DataRule, { names, fptsMinor }: Context): string {
  const general = forms[names.major].filter((form) =>
    Array.from(form.matchAll(MODIFIED)).every(([, it]) => it in GENERAL)
  );
  const form = general.find(isLiteralOnly) ?? general.at(-1);
  if (!form) throw new Unsupported("other-function");
  const own = form.replace(/^=> /, "").replaceAll("<A>()", "()").replaceAll(
    MODIFIED,
    (_, modifier: string, name: string) =>
      GENERAL[modifier === "indexed" && fptsMinor < 14 ? "unary" : modifier]
        .replace("$", name),
  );
  return !isLiteralOnly(form) && own.startsWith("{") ? `(${own})` : own;
}

function sourceOf(
  name: string,
  type: TS.Type,
  calls: DataRule["calls"],
  form: string,
  signatures: Signatures,
): string {
  if (calls.length === 0) {
    return `export const ${name}: ${signatures.print(type)} = ${form};`;
  }
  const [first, ...later] = signatures.headsOf(type, calls, form);
  // Effect's functions want a tuple.
  const body = form.replaceAll(
    /(?<=Arr\.(?:\w+NonEmpty|min|max|un\w+pend)\()\w+/g,
    "asNonEmpty($&)",
  );
  const result = later.length > 0
    ? [...later, body].join(" => ")
    : body.replace(/^\((\{[^]*\})\)$/, "$1");
  const block = later.length === 0 && body.startsWith("{")
    ? body
    : `{\n  return ${result.replaceAll("\n", "\n  ")};\n}`;
  return [
    ...signatures.overloadsOf(type, calls).map((it) => `${it};`),
    `${first}: unknown ${block}`,
  ].map((it) => `export function ${name}${it}`).join("\n");
}
