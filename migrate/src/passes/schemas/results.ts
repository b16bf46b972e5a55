// Writes the Eithers that pass between the project's code and its schemas. The project
// keeps fp-ts's, so each crosses, and `data` then takes the crossing away.

import { codecExportOf } from "../../analysis/codecs.ts";
import { argumentOf, unwrap } from "../../analysis/syntax.ts";
import {
  argumentsLike,
  call,
  code,
  imported,
  library,
  text,
} from "../../emit/code/build.ts";
import { spliced } from "../../emit/code/splicing.ts";
import type { Code } from "../../emit/code/tree.ts";
import { DATA_HELPERS } from "../../emit/generated/data.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { Context } from "./context.ts";
import { decoderAt, isDecoder } from "./methods.ts";

const [TO_FPTS, FROM_FPTS] = [
  library("eitherToFpts"),
  library("eitherFromFpts"),
];
const FLOW = imported("fp-ts:function", "flow");

/** The issues that a call of `failure` makes. */
function issuesOf(node: TS.CallExpression, cx: Context): Code | undefined {
  const name = codecExportOf(cx.facts.symbols.of(node.expression));
  const [input, second, third] = node.arguments;
  const message = name === "io-ts.failure" ? third : second;
  return name === "io-ts.failure" || name === "Decoder.failure"
    ? call(
      cx.fill("invalid"),
      ...[input, ...message ? [message] : []].map(cx.codeOf),
    )
    : undefined;
}

function decoded(node: TS.Node, cx: Context): Code | undefined {
  return ts.isCallExpression(node) && isDecoder(node.expression, cx)
    ? text(
      decoderAt(node.expression, cx),
      argumentsLike(node, [cx.codeOf(node.arguments[0])]),
    )
    : undefined;
}

/** Effect's Either for `value`, which is fp-ts's. */
export function effectResult(value: TS.Expression, cx: Context): Code {
  const node = unwrap(value);
  if (ts.isConditionalExpression(node)) {
    return spliced(
      node,
      (child) =>
        child === node.whenTrue || child === node.whenFalse
          ? effectResult(
            child === node.whenTrue ? node.whenTrue : node.whenFalse,
            cx,
          )
          : cx.changed(child),
    )!;
  }
  if (ts.isCallExpression(node)) {
    const issues = issuesOf(node, cx);
    if (issues) return cx.fill("Result.fail($0)", issues);
    const name = codecExportOf(cx.facts.symbols.of(node.expression));
    if (/^(io-ts|Decoder)\.success$/.test(name ?? "") && !node.typeArguments) {
      return text(cx.fill("Result.succeed"), cx.argumentsOf(node));
    }
  }
  return decoded(node, cx) ?? call(FROM_FPTS, cx.codeOf(node));
}

/** For a function that is not written on the spot, or states its result. */
export function effectDecoder(fn: TS.Expression, cx: Context): Code {
  return isDecoder(fn, cx)
    ? decoderAt(fn, cx)
    : call(FLOW, cx.codeOf(fn), FROM_FPTS);
}

/** A function of Effect's Either, as one of fp-ts's. */
export function fptsReader(fn: Code): Code {
  return call(FLOW, FROM_FPTS, fn);
}

/** Nothing, unless `node` decodes, fails, or has a decode go straight back to Effect's Either. */
export function resultCode(node: TS.Node, cx: Context): Code | undefined {
  if (isDecoder(node, cx)) {
    const decoder = decoderAt(node, cx);
    const stages = stagesAround(node, cx);
    if (isBack(stages?.[stages.indexOf(node) + 1], cx)) return decoder;
    const gap = node.getFullText().includes("\n") ? "\n" : " ";
    return stages && !cx.isPlain
      ? code`${decoder},${gap}${TO_FPTS}`
      : call(FLOW, decoder, TO_FPTS);
  }
  if (!ts.isCallExpression(node)) return undefined;
  const issues = issuesOf(node, cx);
  if (issues) return cx.fill("Fpts.Either.left($0)", issues);
  if (isBack(node.expression, cx)) return decoded(node.arguments[0], cx);
  if (
    isBack(node.arguments[1], cx) &&
    cx.facts.symbols.pipeOrFlow(node) === "flow"
  ) {
    const [first] = node.arguments;
    if (node.arguments.length === 2 && isDecoder(first, cx)) {
      return decoderAt(first, cx);
    }
  }
  const own = decoded(node, cx);
  const stages = stagesAround(node, cx, true);
  return own && (isBack(stages?.[1], cx) ? own : call(TO_FPTS, own));
}

/** Whether `node` is the stage of a pipeline that makes Effect's Either of a decode's again. */
export function isCancelled(node: TS.Expression, cx: Context): boolean {
  const stages = isBack(node, cx) ? stagesAround(node, cx) : undefined;
  const index = stages?.indexOf(node) ?? 0;
  const before = stages?.[index - 1];
  if (!before) return false;
  return stagesAround(before, cx)
    ? isDecoder(before, cx)
    : ts.isCallExpression(before) && isDecoder(before.expression, cx);
}

/** The arguments of the `pipe` or `flow` that has `node` as a stage, or as its head. */
function stagesAround(
  node: TS.Expression,
  { facts }: Context,
  isHead: boolean = false,
): readonly TS.Expression[] | undefined {
  const outer = argumentOf(node);
  const kind = outer && facts.symbols.pipeOrFlow(outer);
  return outer && kind &&
      (kind === "pipe" && outer.arguments[0] === node) === isHead
    ? outer.arguments
    : undefined;
}

/** What an earlier `data` has put where a decode's result comes out. */
function isBack(
  node: TS.Node | undefined,
  { facts: { symbols } }: Context,
): boolean {
  if (!node) return false;
  const home = symbols.declarationOf(node)?.getSourceFile();
  return symbols.library(node) === "eitherFromFpts" ||
    (symbols.of(node)?.name === "fromPlainEither" && !!home &&
      DATA_HELPERS.isIn(home));
}
