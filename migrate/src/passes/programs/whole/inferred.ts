// The types that fp-ts inferred, written out where Effect infers less.

import { argumentOf } from "../../../analysis/syntax.ts";
import { code, leaf } from "../../../emit/code/build.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import { printedEffectType } from "../expressions/signatures.ts";
import type { EffectForm } from "./forms.ts";

const LONGEST_TYPE = 200;

/** `const program: Effect.Effect<A, E> = …`. Nothing, if the type cannot be written. */
export function typedVariable(
  cx: Context,
  node: TS.VariableDeclaration,
  form: EffectForm,
): Code | undefined {
  const [type, other] = form.types;
  const written = attempt(() => printedEffectType(cx, type, form, ""));
  return written instanceof Unsupported || other
    ? undefined
    : cx.inside(node, (it) =>
      it === node.name ? code`${leaf(it)}: ${written}` : undefined);
}

/** Whether it is a parameter of a callback, and has no type of its own. */
export function takesItsType(
  { parent, type, initializer, dotDotDotToken }: TS.ParameterDeclaration,
): boolean {
  return !type && !initializer && !dotDotDotToken &&
    ts.isArrowFunction(parent) && !!argumentOf(parent);
}

/** `(order: Order) => …`, likewise. */
export function typedCallbackParameter(
  cx: Context,
  node: TS.ParameterDeclaration,
): Code | undefined {
  const written = attempt(() =>
    cx.printType(cx.checker.getTypeAtLocation(node))
  );
  if (written instanceof Unsupported || textOf(written).length > LONGEST_TYPE) {
    return undefined;
  }
  const own = code`${cx.inside(node)}: ${written}`;
  return node.getStart() === node.parent.getStart() ? code`(${own})` : own;
}
