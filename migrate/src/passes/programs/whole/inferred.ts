// The types that fp-ts inferred, written out where Effect infers less.

import { kindOf } from "../../../analysis/kinds.ts";
import { argumentOf, callOf, uncast } from "../../../analysis/syntax.ts";
import { code, imported, leaf, list } from "../../../emit/code/build.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import { printedEffectType } from "../expressions/signatures.ts";
import { typesOf } from "../pipelines/chains.ts";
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

/** The minor version of fp-ts from which each has a `W`. */
const WIDENED: Readonly<Record<string, number>> = {
  getOrElse: 6,
  match: 10,
  fold: 10,
};

/**
 * `O.getOrElseW`, for an `O.getOrElse` that chooses a program. fp-ts's constructors took
 * their other types from their place, and Effect's do not.
 */
export function widened(cx: Context, node: TS.Expression): Code | undefined {
  const { module = "", name = "" } = cx.symbols.fpts(node) ?? {};
  const call = callOf(node);
  const isNarrow = /^(Option|Either|boolean)$/.test(module) &&
    Object.hasOwn(WIDENED, name) && cx.installed.fptsMinor >= WIDENED[name];
  if (!isNarrow || !call || call.typeArguments) return undefined;
  if (!cx.kinds.resultsOf(typesOf(call, cx)).some(kindOf)) return undefined;
  return ts.isPropertyAccessExpression(node)
    ? cx.inside(node, (it) => it === node.name ? `${name}W` : undefined)
    : imported(`fp-ts:${module}`, `${name}W`);
}

/** Whether it is a parameter of a callback, and has no type of its own. */
function takesItsType(
  { parent, type, initializer, dotDotDotToken }: TS.ParameterDeclaration,
): boolean {
  return !type && !initializer && !dotDotDotToken &&
    ts.isArrowFunction(parent) && !!argumentOf(parent);
}

/** Whether it is a callback that gives a list, which its place may have made a tuple. */
export function givesList(node: TS.Node): node is TS.ArrowFunction {
  return ts.isArrowFunction(node) && !node.type && !!argumentOf(node) &&
    !ts.isBlock(node.body) && ts.isArrayLiteralExpression(uncast(node.body));
}

/** `(order): [Order, number] => …`, likewise. */
export function typedCallback(
  cx: Context,
  node: TS.ArrowFunction,
): Code | undefined {
  const result = cx.checker.getSignatureFromDeclaration(node)?.getReturnType();
  const written = result && attempt(() => cx.printType(result));
  if (
    !written || written instanceof Unsupported || node.modifiers ||
    node.typeParameters || textOf(written).length > LONGEST_TYPE
  ) return undefined;
  const parameters = node.parameters.map((it) =>
    typedCallbackParameter(cx, it, true) ?? cx.inside(it)
  );
  return code`${list("(", parameters)}: ${written} => ${cx.keep(node.body)}`;
}

/** `(order: Order) => …`, likewise. */
export function typedCallbackParameter(
  cx: Context,
  node: TS.ParameterDeclaration,
  hasBrackets: boolean = node.getStart() > node.parent.getStart(),
): Code | undefined {
  if (!takesItsType(node)) return undefined;
  const written = attempt(() =>
    cx.printType(cx.checker.getTypeAtLocation(node))
  );
  if (written instanceof Unsupported || textOf(written).length > LONGEST_TYPE) {
    return undefined;
  }
  const own = code`${cx.inside(node)}: ${written}`;
  return hasBrackets ? own : code`(${own})`;
}
