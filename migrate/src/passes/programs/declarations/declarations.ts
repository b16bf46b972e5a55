import { aliasedBy } from "../../../analysis/symbols.ts";
import {
  type FunctionNode,
  isFunction,
  resultsOf,
  uncurry,
  unwrap,
} from "../../../analysis/syntax.ts";
import { noted, sealed, text } from "../../../emit/code/build.ts";
import type { Code, Note } from "../../../emit/code/tree.ts";
import { gainsIn } from "../../../emit/code/walk.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import { effectType } from "../expressions/signatures.ts";
import { chainOf, matchOf } from "../pipelines/chains.ts";
import type { Declaration } from "../plan/units.ts";
import { translateFunction } from "../translation/functions.ts";
import { expectNoSuppression } from "./suppression.ts";
import { expectImportable } from "./importable.ts";
import { twinOf } from "./twins.ts";

export interface Written {
  readonly code: Code;
  /** Its twin, should that be needed. */
  readonly twin: Code | undefined;
  /** By member, the services that it needs. */
  readonly needs: ReadonlyMap<string, readonly Note[]>;
}

/** Nothing, for a declaration that has no fp-ts of its own to lose. */
export function writeDeclaration(
  cx: Context,
  unit: Declaration,
): Written | undefined {
  const { plan, services } = cx;
  if (
    [...unit.members.values()].every(({ node, depth }) =>
      isForeign(cx, node, depth)
    )
  ) {
    return undefined;
  }
  const named = aliasedBy(unit.declaration);
  if (named && cx.symbols.program(named) && !matchOf(named, cx)) {
    throw new Unsupported("combinator-alias");
  }
  const obstacle = plan.obstacles.get(unit);
  if (obstacle) throw new Unsupported(obstacle);
  const { code, members } = translateDeclaration(cx, unit);
  const gains = gainsIn(code);
  if (gains === 0) return undefined;

  expectNoSuppression(unit.node);
  const twin = plan.referencesTo(unit).length > 0 && !plan.mocked.has(unit)
    ? sealed(twinOf(cx, unit, code))
    : undefined;
  expectImportable(cx, unit.file, unit.node, text(code, twin ?? ""));
  return {
    // Its callers need what it does, and not the function that it stands in.
    code: noted(
      text(sealed(code)),
      ...Array.from({ length: gains }, (): Note => ({ is: "gain" })),
    ),
    twin,
    needs: new Map([...members].map(([key, own]) => [
      key,
      services.needing(services.neededBy(own)),
    ])),
  };
}

/** The statement as Effect code, and the code of each of its members. */
function translateDeclaration(
  cx: Context,
  { node: statement, declaration, members }: Declaration,
): { code: Code; members: Map<string, Code> } {
  const edits = new Map<TS.Node, Code>();
  const codes = new Map<string, Code>();
  for (const [key, { node, kind, depth }] of members) {
    const want = { kind, depth };
    const own = ts.isExpression(node)
      ? cx.translate(node, want)
      : translateFunction(cx, node, want);
    edits.set(node, own);
    const written = !isFunction(declaration) && declaration.type;
    const type = written ? effectType(cx, written, want, own) : "";
    if (written) edits.set(written, type);
    codes.set(key, text(own, type));
  }
  return { code: cx.splice(statement, (it) => edits.get(it)), members: codes };
}

/** Whether all that `node` gives comes from code that is not ours to convert. */
function isForeign(
  cx: Context,
  node: TS.Expression | FunctionNode,
  depth: number,
): boolean {
  const inner = ts.isExpression(node) ? unwrap(node) : node;
  if (isFunction(inner)) {
    return depth > 0 &&
      resultsOf(inner).every((it) => isForeign(cx, it, depth - 1));
  }
  if (ts.isConditionalExpression(inner)) {
    return [inner.whenTrue, inner.whenFalse].every((it) =>
      isForeign(cx, it, depth)
    );
  }
  if (ts.isSatisfiesExpression(inner) || ts.isAsExpression(inner)) {
    return isForeign(cx, inner.expression, depth);
  }
  if (cx.moved(inner)) return false;
  const chain = chainOf(inner, cx);
  if (chain) {
    const last = chain.links.at(-1);
    return last
      ? !last.match && isForeign(cx, last.node, chain.head ? depth + 1 : depth)
      : isForeign(cx, chain.head!, depth);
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
    !isFunction(callee) && !cx.symbols.library(callee) &&
    !cx.symbols.fpts(callee) && !cx.symbols.isFrom(callee, "ts-pattern");
}
