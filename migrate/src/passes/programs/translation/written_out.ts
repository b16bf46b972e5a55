// Programs that are plain functions, with no combinator in sight.

import {
  canFail,
  has,
  kindOf,
  type Program,
  without,
} from "../../../analysis/kinds.ts";
import { surelyPromises } from "../../../analysis/promises.ts";
import { type FunctionNode, rootOf } from "../../../analysis/syntax.ts";
import { arrow, code, effect, gaining } from "../../../emit/code/build.ts";
import { then } from "../../../emit/code/pipeline.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import { annotated } from "../expressions/annotations.ts";
import { callback } from "../expressions/callbacks.ts";
import { coerce } from "../expressions/crossings.ts";
import { readEnvironment } from "../generators/environment.ts";
import { typesOf } from "../pipelines/chains.ts";
import { asGenerator } from "./awaiting.ts";

/** A function that is written in place. Nothing, if it can only be bridged. */
export function writtenOut(
  cx: Context,
  node: TS.ArrowFunction | TS.FunctionExpression,
  kind: Program,
): Code | undefined {
  if (has(kind, "Reader")) {
    const envs = cx.kinds.inputsOf(typesOf(node, cx));
    const inner = callback(cx, node, without(kind, "Reader"));
    const read = readEnvironment(cx, inner, envs);
    // To read the whole environment is a crossing itself.
    return textOf(read).includes("readerToEffect(") ? read : gaining(read);
  }
  if (node.parameters.length > 0 || cx.receivers.mayUseThis(node)) {
    return undefined;
  }
  // A double may give nothing at all, in which fp-ts found no failure.
  if (cx.whole && canFail(kind) && givesNothing(cx, node)) {
    return running(
      cx,
      cx.keep(node),
      has(kind, "Task") ? "Task" : "IO",
      surelyPromises(node, cx),
    );
  }
  return (has(kind, "Task") ? asGenerator(cx, node, kind) : undefined) ??
    running(
      cx,
      withOutcome(cx, node, kind) ?? cx.keep(node),
      kind,
      surelyPromises(node, cx),
    );
}

function givesNothing({ checker }: Context, fn: FunctionNode): boolean {
  const result = checker.getSignatureFromDeclaration(fn)?.getReturnType();
  const { flags = 0 } = result && checker.getAwaitedType(result) || {};
  return (flags & ts.TypeFlags.VoidLike) !== 0;
}

/** The name of a function, such as an `async` one, that is taken for a program. */
export function namedThunk(
  cx: Context,
  node: TS.Expression,
  kind: Program,
): Code | undefined {
  const [type] = typesOf(node, cx);
  const fits = !has(kind, "Reader") && rootOf(node) && !kindOf(type) &&
    type.getCallSignatures().length === 1 && cx.inert.test(node) &&
    !cx.receivers.mayUseThis(node) && !cx.plan.isMoving(node);
  return fits
    ? running(
      cx,
      arrow("", code`${cx.keep(node)}()`),
      kind,
      surelyPromises(node, cx),
    )
    : undefined;
}

/** With the type of its result written out, since its place no longer gives it one. */
function withOutcome(
  cx: Context,
  fn: FunctionNode,
  kind: Program,
): Code | undefined {
  const wanted = cx.whole && cx.style.explicit && !fn.type &&
    ts.isExpression(fn) && cx.checker.getContextualType(fn);
  const [result, other] = wanted ? cx.kinds.resultsOf([wanted]) : [];
  if (!result || other || !canFail(kind)) return undefined;
  const type = attempt(() => cx.printType(result));
  return type instanceof Unsupported ? undefined : annotated(cx, fn, type);
}

function running(
  cx: Context,
  thunk: Code,
  kind: Program,
  isSure: boolean,
): Code {
  const outer = has(kind, "Task") ? "Task" : "IO";
  // fp-ts takes a plain value too, as a bare stub gives, and Effect does not.
  const own = outer === "IO"
    ? effect("sync", thunk)
    : effect("promise", isSure ? thunk : code`async ${thunk}`);
  return gaining(then(own, coerce(cx, outer, kind)));
}
