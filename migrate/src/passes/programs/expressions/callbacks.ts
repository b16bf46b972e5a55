// The functions that combinators take.

import type { Kind } from "../../../analysis/kinds.ts";
import {
  isOrdinary,
  uncast,
  uncurry,
  unwrap,
} from "../../../analysis/syntax.ts";
import { arrow, gaining } from "../../../emit/code/build.ts";
import { parameterFor } from "../../../emit/code/names.ts";
import {
  applyTo,
  composed,
  flowOf,
  into,
  then,
} from "../../../emit/code/pipeline.ts";
import type { Code, Stage } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import type { Callback } from "../contracts/rule.ts";
import { matchOf, typesOf } from "../pipelines/chains.ts";
import { expectNoPromise } from "./crossings.ts";

/** A function that returns an `inner`, given to a combinator of `outer`. */
export function callback(
  cx: Context,
  node: TS.Expression,
  inner: Kind,
  outer: Kind = inner,
  isDiscarded: boolean = false,
): Callback {
  expectNoPromise(cx, cx.kinds.resultsOf(typesOf(node, cx)), inner, outer);
  const match = matchOf(node, cx);
  if (
    match?.rule.role === "source" && match.call.kind === inner &&
    match.rest.length === 0
  ) {
    const opened = match.call.args.slice(0, -1).every((it) =>
      cx.inert.test(it)
    ) &&
      match.rule.asCallback?.(cx, match.call, isDiscarded);
    if (opened) return { ...opened, write: (cx) => gaining(opened.write(cx)) };
  }
  return {
    kind: inner,
    node,
    write: (cx) =>
      inner === "" ? cx.keepFunction(node) : cx.translate(node, {
        kind: inner,
        depth: 1,
        isImmediate: true,
        isDiscarded,
      }),
  };
}

export function isIdentity(cx: Context, it: Callback): boolean {
  const fn = arrowOf(it);
  return fn
    ? ts.isIdentifier(fn.body) && fn.body.text === fn.parameters[0]?.getText()
    : it.node !== undefined && cx.symbols.fpts(it.node)?.name === "identity";
}

/** What `constant(value)` or `constVoid` gives, whatever it is called with. */
export function constantGivenBy(
  cx: Context,
  fn: TS.Expression,
): Code | undefined {
  // It has been evaluated already.
  if (cx.substitutions.has(fn)) return undefined;
  const { callee, calls: [call, other] } = uncurry(fn);
  const name = cx.symbols.fpts(callee)?.name;
  if (name === "constVoid" && !call) return "undefined";
  return name === "constant" && call?.arguments.length === 1 && !other &&
      !call.typeArguments
    ? cx.keep(call.arguments[0])
    : undefined;
}

/** `first`, with more stages for its result. */
export function followedBy(
  first: Callback,
  after: (cx: Context) => readonly Stage[],
): Callback {
  return {
    ...first,
    after: (cx) => [...first.after?.(cx) ?? [], ...after(cx)],
    write: (cx) =>
      isIdentity(cx, first) && first.kind === "" && !first.after
        ? composed(...after(cx))
        : then(first.write(cx), after(cx), 1),
  };
}

/** The function itself, if it is written in place and its body can stand alone. */
export function arrowOf({ node }: Callback): TS.ArrowFunction | undefined {
  const fn = node && unwrap(node);
  if (!fn || !ts.isArrowFunction(fn)) return undefined;
  const [parameter, second] = fn.parameters;
  const isPlain = isOrdinary(fn) && !fn.type && !fn.typeParameters &&
    !second && !parameter?.dotDotDotToken && !parameter?.initializer;
  return isPlain ? fn : undefined;
}

/**
 * The function as an argument for Effect, which may pass it more than fp-ts
 * did: a fiber, a signal, an index, a `this`. An optional parameter would
 * swallow that.
 *
 * @param passesMore The caller surely does, and a spy would notice.
 */
export function argument(
  cx: Context,
  it: Callback,
  arity: 0 | 1 = 1,
  passesMore: boolean = arity === 0,
): Code {
  const code = it.write(cx);
  const { node } = it;
  if (!node) return code;
  const isInert = cx.inert.test(node);
  // `(id) => bridge(load(id), mapping)` reads better than a `flow` of the two.
  const isBridged = flowOf(code).stages[1]?.wraps === "always" && isInert &&
    !ts.isCallExpression(unwrap(node)) &&
    signaturesOf(cx, node)[0]?.parameters.length === arity;
  const isAsItIs = !isBridged && !takesMore(cx, node, arity, passesMore) &&
    !cx.receivers.mayUseThis(node);
  if (isAsItIs) return code;

  const name = parameterFor(parametersOf(cx, node)[0], code);
  const names = arity === 0 ? [] : [name];
  if (isInert) return arrow(names.join(), applyTo(code, names));
  if (arity === 0) throw new Unsupported("evaluated-again");
  return into(arrow(name, name), code, 1);
}

function signaturesOf(cx: Context, node: TS.Node): readonly TS.Signature[] {
  return cx.checker.getTypeAtLocation(node).getCallSignatures();
}

function takesMore(
  cx: Context,
  node: TS.Expression,
  arity: number,
  inDoubt: boolean,
): boolean {
  const inner = unwrap(node);
  // These pass everything on to their first function.
  const passesOn = ts.isCallExpression(inner) &&
    (cx.symbols.pipeOrFlow(inner) === "flow" ||
      /K$/.test(matchOf(inner, cx)?.call.name ?? ""));
  const candidates = ts.isConditionalExpression(inner)
    ? [inner.whenTrue, inner.whenFalse]
    : passesOn && inner.arguments.slice(0, 1);
  if (candidates) {
    return candidates.some((it) => takesMore(cx, it, arity, inDoubt));
  }
  const isKnown = ts.isArrowFunction(inner) ||
    cx.symbols.fpts(uncurry(inner).callee);
  return (inDoubt && !isKnown) ||
    signaturesOf(cx, node).some(({ parameters }) =>
      parameters.length > arity ||
      parameters.some(({ valueDeclaration: it }) =>
        it && ts.isParameter(it) && it.dotDotDotToken
      )
    );
}

/** Names for a function's first two parameters. */
export function parametersOf(
  cx: Context,
  node: TS.Expression,
): [string, string] {
  const [first, second] = (signaturesOf(cx, node)[0]?.parameters ?? [])
    .map(({ name }) =>
      /^(_|args$|\w$|[abfm][abs]$)/.test(name) ? undefined : name
    );
  return [first ?? "value", second ?? "other"];
}

/** A plain function, as an argument for Effect. */
export function plainArgument(
  cx: Context,
  node: TS.Expression,
  arity: 0 | 1 = 1,
): Code {
  return argument(cx, callback(cx, node, ""), arity);
}

/** `written`, the code for the function `node`, as a stage. */
export function functionStage(
  cx: Context,
  node: TS.Expression,
  written: Code,
): Stage {
  const inner = uncast(node);
  const isMethod = ts.isPropertyAccessExpression(inner) ||
    ts.isElementAccessExpression(inner);
  const isDetached = isMethod && cx.receivers.mayUseThis(inner);
  const wraps = isDetached && cx.receivers.usesThis(inner)
    ? "always"
    : undefined;
  return { is: "function", code: written, isDetached, wraps };
}
