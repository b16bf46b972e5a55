// Arrays and records of programs, as `sequenceArray` and `sequenceS` take them.

import type { Kind } from "../../../analysis/kinds.ts";
import { uncurry } from "../../../analysis/syntax.ts";
import { call, code, operand, property } from "../../../emit/code/build.ts";
import { around, composed, HOLE } from "../../../emit/code/pipeline.ts";
import type { Code, Stage } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context, Want } from "../contracts/context.ts";
import { opening } from "../expressions/crossings.ts";

/** Nothing, unless the programs are written in place. */
export function translateCollection(
  cx: Context,
  node: TS.Expression,
  { kind, depth }: Want,
): Code | undefined {
  const each = (it: TS.Expression, calls: number = 0): Code =>
    cx.translate(it, { kind, depth: calls });
  let edits: [TS.Node, Code][];
  if (ts.isArrayLiteralExpression(node)) {
    if (node.elements.some(ts.isSpreadElement)) return undefined;
    edits = node.elements.map((it) => [it, each(it)]);
  } else if (ts.isObjectLiteralExpression(node)) {
    edits = node.properties.flatMap((it): [TS.Node, Code][] => {
      if (ts.isPropertyAssignment(it)) {
        return [[it.initializer, each(it.initializer)]];
      }
      return ts.isShorthandPropertyAssignment(it)
        ? [[it, property(it.name.text, each(it.name))]]
        : [];
    });
    if (edits.length < node.properties.length) return undefined;
  } else {
    const fn = mappingFunction(cx, node, depth);
    if (!fn) return undefined;
    edits = [[fn, each(fn, 1)]];
  }
  const replacements = new Map(edits);
  return cx.inside(node, (it) => replacements.get(it));
}

/** `f`, in `xs.map(f)`, `A.map(f)` and `A.map(f)(xs)`. */
function mappingFunction(
  { symbols, checker }: Context,
  node: TS.Expression,
  depth: number,
): TS.Expression | undefined {
  const { callee, calls } = uncurry(node);
  const [fn, other] = calls[0]?.arguments ?? [];
  if (other || calls[0]?.typeArguments) return undefined;
  const fpts = symbols.fpts(callee);
  const fits = fpts
    ? /Array$/.test(fpts.module) &&
      /^(map|mapWithIndex|makeBy)$/.test(fpts.name) &&
      calls.length + depth === 2
    : ts.isPropertyAccessExpression(callee) && callee.name.text === "map" &&
      calls.length + depth === 1 &&
      checker.isArrayLikeType(checker.getTypeAtLocation(callee.expression));
  return fits ? fn : undefined;
}

/** Makes Effects of the programs in an array, or in a record, of one of `types`. */
export function openingEach(
  cx: Context,
  kind: Kind,
  types: readonly TS.Type[],
): Stage[] {
  const elements = types.map((it) => it.getNumberIndexType());
  const isList = elements.every((it) => it !== undefined);
  if (!isList && !cx.whole) throw new Unsupported("given-record");
  const all = isList ? elements : types.flatMap((it) => [
    ...it.getProperties().map((key) => cx.checker.getTypeOfSymbol(key)),
    ...cx.checker.getIndexInfosOfType(it).map(({ type }) => type),
  ]);
  const stages = opening(cx, kind, all);
  if (stages.length === 0) return [];
  if (!isList) throw new Unsupported("given-record");
  return [
    around("programs", call(code`${operand(HOLE)}.map`, composed(...stages))),
  ];
}
