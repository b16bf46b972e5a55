// The functions that combinators take.

import { isKind, type Kind } from "../analysis/kinds.ts";
import { isOrdinary, unwrap } from "../analysis/syntax.ts";
import { Unsupported } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import { matchOf, typesOf } from "./calls.ts";
import { applyTo, type Code, composed, print } from "./code.ts";
import type { Context } from "./context.ts";
import { expectNoPromise } from "./crossings.ts";
import { arrow, parameterFor } from "./names.ts";

export interface Callback {
  /** The kind of what it returns. */
  readonly kind: Kind;
  /** Its source, unless the rule has made it out of several arguments. */
  readonly node?: TS.Expression;
  /** The only part of what it returns that is wanted. */
  readonly body?: TS.Expression;
  /** As a function that returns an Effect, or for the kind `""` a value. */
  write(cx: Context): Code;
}

/** A function that returns an `inner`, given to a combinator of `outer`. */
export function callback(
  cx: Context,
  node: TS.Expression,
  inner: Kind,
  outer: Kind = inner,
): Callback {
  expectNoPromise(cx, cx.kinds.resultsOf(typesOf(node, cx)), inner, outer);
  return {
    kind: inner,
    node,
    write: (cx) =>
      inner === ""
        ? composed({ text: cx.keep(node) })
        : cx.translate(node, { kind: inner, depth: 1, isImmediate: true }),
  };
}

/** The function itself, if it is written in place, and what it returns. */
export function arrowOf(
  cx: Context,
  { node, kind }: Callback,
): { fn: TS.ArrowFunction; kind: Kind } | undefined {
  const inner = node && unwrap(node);
  if (!inner) return undefined;
  if (ts.isArrowFunction(inner)) {
    const [parameter, second] = inner.parameters;
    const isPlain = isOrdinary(inner) && !inner.type && !inner.typeParameters &&
      !second && !parameter?.dotDotDotToken && !parameter?.initializer;
    return isPlain ? { fn: inner, kind } : undefined;
  }
  // `fromTaskEitherK((a) => …)` is that function, at a smaller kind.
  const match = matchOf(inner, cx);
  const lifted = match?.call.kind === kind && match.rest.length === 0 &&
    /^from(\w+)K$/.exec(match.call.name)?.[1];
  const failsAlike = lifted && isKind(lifted) &&
    (!/Either|Option/.test(lifted) || lifted.slice(-6) === kind.slice(-6));
  return failsAlike
    ? arrowOf(cx, callback(cx, match.call.args[0], lifted, kind))
    : undefined;
}

/**
 * The function as an argument for Effect, which may pass it more than fp-ts
 * did: a signal, an index, a fiber. An optional parameter would swallow that.
 */
export function argument(
  cx: Context,
  it: Callback,
  arity: 0 | 1 | 2 = 1,
): string {
  const code = it.write(cx);
  const { node } = it;
  const text = print(code);
  if (!node || !takesMore(cx, node, arity)) return text;
  if (!cx.inert.test(node)) {
    throw new Unsupported(
      "it passes on a function with optional parameters",
      "Call that from an arrow function, and run this again.",
    );
  }
  const names = parametersOf(cx, node).slice(0, arity)
    .map((name) => parameterFor(name, text));
  return arrow(names.join(", "), print(applyTo(code, names)));
}

function signaturesOf(cx: Context, node: TS.Node): readonly TS.Signature[] {
  return cx.checker.getTypeAtLocation(node).getCallSignatures();
}

function takesMore(cx: Context, node: TS.Expression, arity: number): boolean {
  const inner = unwrap(node);
  // These pass everything on to their first function.
  const first = ts.isCallExpression(inner) &&
    (cx.symbols.plumbing(inner) === "flow"
      ? inner.arguments[0]
      : /K$/.test(matchOf(inner, cx)?.call.name ?? "") && inner.arguments[0]);
  if (first) return takesMore(cx, first, arity);
  return signaturesOf(cx, node).some(({ parameters }) =>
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
    .map(({ name }) => /^(_|args$|\w$)/.test(name) ? undefined : name);
  return [first ?? "value", second ?? "other"];
}

/** A plain function, as an argument for Effect. */
export function plainArgument(
  cx: Context,
  node: TS.Expression,
  arity: 0 | 1 | 2 = 1,
): string {
  return argument(cx, callback(cx, node, ""), arity);
}
