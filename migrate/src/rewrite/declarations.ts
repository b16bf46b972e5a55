import { aliasedBy } from "../analysis/symbols.ts";
import {
  type FunctionNode,
  isFunction,
  resultsOf,
  uncurry,
  unwrap,
} from "../analysis/syntax.ts";
import { Unsupported } from "../errors.ts";
import type { Declaration } from "../plan/units.ts";
import { type TS, ts } from "../project/compiler.ts";
import { chainOf, matchOf } from "./calls.ts";
import { print } from "./code.ts";
import { expectNoSuppression, lostComments } from "./comments.ts";
import type { Context } from "./context.ts";
import { translateFunction } from "./functions.ts";
import { expectImportable } from "./importable.ts";
import { gainsIn, withoutMarks } from "./marks.ts";
import { effectType } from "./signatures.ts";
import { twinOf } from "./twins.ts";

export interface Written {
  readonly text: string;
  /** Its twin, should that be needed. */
  readonly twin: string | undefined;
  /** By member, the marks for the services that it needs. */
  readonly needs: ReadonlyMap<string, string>;
}

/** Nothing, for a declaration that has no fp-ts of its own to lose. */
export function writeDeclaration(
  cx: Context,
  unit: Declaration,
): Written | undefined {
  const { plan, services } = cx;
  if ([...unit.members.values()].every(({ node }) => isForeign(cx, node))) {
    return undefined;
  }
  const named = aliasedBy(unit.declaration);
  if (named && cx.symbols.program(named) && !matchOf(named, cx)) {
    throw new Unsupported(
      "it is another name for a combinator",
      "Remove it once nothing refers to it.",
    );
  }
  const obstacle = plan.obstacles.get(unit);
  if (obstacle) {
    throw new Unsupported(obstacle.reason, obstacle.advice, obstacle.detail);
  }
  const { text, members } = translateDeclaration(cx, unit);
  if (gainsIn(text) === 0) return undefined;

  expectNoSuppression(unit.node);
  const twin = plan.referencesTo(unit).length > 0 && !plan.mocked.has(unit)
    ? withoutMarks(twinOf(cx, unit, text), "need", "gain")
    : undefined;
  expectImportable(cx, unit.file, unit.node, text + (twin ?? ""));
  return {
    text: lostComments(unit.node, text) + withoutMarks(text, "need"),
    twin,
    needs: new Map([...members].map(([key, code]) => [
      key,
      services.needing(services.tagsIn(code, "need")),
    ])),
  };
}

/** The statement as Effect code, and the code of each of its members. */
function translateDeclaration(
  cx: Context,
  { node: statement, declaration, members }: Declaration,
): { text: string; members: Map<string, string> } {
  const edits = new Map<TS.Node, string>();
  const codes = new Map<string, string>();
  for (const [key, { node, kind, depth }] of members) {
    const want = { kind, depth };
    let code = ts.isExpression(node)
      ? print(cx.translate(node, want))
      : translateFunction(cx, node, want);
    edits.set(node, code);
    if (!isFunction(declaration) && declaration.type) {
      const type = effectType(cx, declaration.type, want, code);
      edits.set(declaration.type, type);
      code += type;
    }
    codes.set(key, code);
  }
  return { text: cx.splice(statement, (it) => edits.get(it)), members: codes };
}

/** Whether all that `node` gives comes from code that is not ours to convert. */
function isForeign(
  cx: Context,
  node: TS.Expression | FunctionNode,
): boolean {
  const inner = ts.isExpression(node) ? unwrap(node) : node;
  if (isFunction(inner)) {
    return resultsOf(inner).every((it) => isForeign(cx, it));
  }
  if (ts.isConditionalExpression(inner)) {
    return isForeign(cx, inner.whenTrue) && isForeign(cx, inner.whenFalse);
  }
  if (ts.isSatisfiesExpression(inner)) return isForeign(cx, inner.expression);
  const chain = chainOf(inner, cx);
  if (chain) {
    const last = chain.links.at(-1);
    return !last?.match && isForeign(cx, last?.node ?? chain.head!);
  }
  const { callee } = uncurry(inner);
  const names = ts.isPropertyAccessExpression(callee)
    ? [
      callee.name,
      callee.expression,
      ...ts.isPropertyAccessExpression(callee.expression)
        ? [callee.expression.name]
        : [],
    ]
    : [callee];
  return !names.some((it) => cx.plan.references.has(it)) &&
    !cx.symbols.fpts(callee) && !cx.symbols.isFrom(callee, "ts-pattern");
}
