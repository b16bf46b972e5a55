// The modifiers that a rule may put around one of its parameters. Each gives the
// argument as Effect needs it, or throws if the form does not fit this one.

import { givesBoolean } from "../../../analysis/booleans.ts";
import { membersOf } from "../../../analysis/kinds.ts";
import {
  type FunctionNode,
  identifiersIn,
  isFunction,
  uncast,
  unwrap,
} from "../../../analysis/syntax.ts";
import { arrow, call, operand } from "../../../emit/code/build.ts";
import { parameterFor } from "../../../emit/code/names.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { constantAt } from "../proof/uses.ts";
import type { Context } from "./context.ts";
import { hasOnlyPresentValues, isExactKey } from "./keys.ts";

type Modifier = (cx: Context, node: TS.Expression) => Code;

export const MODIFIERS: ReadonlyMap<string, Modifier> = new Map<
  string,
  Modifier
>([
  // Effect passes an index or a key too, which an optional parameter would take.
  ["nullary", (cx, node) => passing(cx, node, [])],
  ["unary", (cx, node) => passing(cx, node, ["item"])],
  ["binary", (cx, node) => passing(cx, node, ["first", "second"])],
  // `chain` has passed the index since it became another name for `flatMap`.
  [
    "indexed",
    (cx, node) =>
      passing(cx, node, cx.fptsMinor >= 14 ? ["item", "index"] : ["item"]),
  ],
  ["flipped", (cx, node) => passing(cx, node, ["item", "key"], [1, 0])],
  [
    "rotated",
    (cx, node) => passing(cx, node, ["total", "item", "index"], [2, 0, 1]),
  ],
  // It has no use for the array, which Effect does not pass.
  ["short", (cx, node) => only(cx, node, declaredArity(cx, node) <= 2)],
  ["strict", strict],
  [
    "boolean",
    (cx, node) =>
      givesBoolean(node, cx)
        ? passing(cx, node, ["item"])
        : only(cx, node, false),
  ],
  // Effect calls it as a method of its options.
  ["detached", (cx, node) => {
    if (!cx.receivers.mayUseThis(node)) return cx.keep(node);
    throw new Unsupported("gains-this");
  }],
  // It is evaluated at once, as it was.
  [
    "lazy",
    (cx, node) =>
      isSteady(cx, node) && !isFresh(node)
        ? arrow("", cx.keep(node))
        : call(cx.names.named("Function.constant")!, cx.keep(node)),
  ],
  ["whole", (cx, node) => only(cx, node, leastOf(cx, node) >= 0)],
  ["positive", (cx, node) => only(cx, node, leastOf(cx, node) >= 1)],
  ["defined", (cx, node) => only(cx, node, !ordersUndefined(cx, node))],
  // The key of a `Map`, which finds it as the `Eq` would. Then no value there may be nullish.
  ["exact", (cx, node) => only(cx, node, isExactKey(cx, node))],
  [
    "present",
    (cx, node) =>
      only(cx, node, isExactKey(cx, node) && hasOnlyPresentValues(cx, node)),
  ],
]);

function only(cx: Context, node: TS.Expression, fits: boolean): Code {
  if (fits) return cx.keep(node);
  throw new Unsupported("other-function");
}

/** Whether it may be evaluated later, or more than once. */
export function isSteady(cx: Context, node: TS.Expression): boolean {
  return cx.inert.test(node);
}

/** Whether each evaluation gives another object. */
function isFresh(node: TS.Expression): boolean {
  const inner = uncast(node);
  return ts.isArrayLiteralExpression(inner) ||
    ts.isObjectLiteralExpression(inner);
}

/** A function that is given `names`, and passes them on in the order `order`. */
function passing(
  cx: Context,
  node: TS.Expression,
  names: readonly string[],
  order: readonly number[] = names.map((_, i) => i),
): Code {
  const fn = unwrap(node);
  const isInOrder = order.every((it, i) => it === i);
  const arity = arityOf(cx, fn);
  if (arity === 0 || (isInOrder && arity <= names.length)) return cx.keep(node);
  if (ts.isArrowFunction(fn) && arity <= names.length) {
    const reordered = withOrder(cx, fn, order);
    if (reordered) return reordered;
  }
  return calling(cx, node, names, (own) => order.map((i) => own[i]));
}

function withOrder(
  cx: Context,
  fn: TS.ArrowFunction,
  order: readonly number[],
): Code | undefined {
  const { parameters } = fn;
  if (parameters.some((it) => it.initializer || it.questionToken)) return;
  const moved = order.map((_, i) => parameters[order.indexOf(i)]);
  const isUsed = ({ name }: TS.ParameterDeclaration): boolean =>
    !ts.isIdentifier(name) || cx.symbols.mentionsOf(name).length > 0;
  const kept = moved.slice(
    0,
    moved.findLastIndex((it) => it && isUsed(it)) + 1,
  );
  if (parameters.length === order.length && kept.length === order.length) {
    return cx.inside(fn, (it) => {
      const i = parameters.findIndex((one) => one === it);
      return i < 0 ? undefined : cx.inside(moved[i]);
    });
  }
  if (fn.type || fn.typeParameters || fn.modifiers) return undefined;
  const list = kept.flatMap((it, i) => [
    i > 0 ? ", " : "",
    it ? cx.inside(it) : "_".repeat(i + 1),
  ]);
  return arrow({ is: "text", parts: list }, cx.keep(fn.body));
}

function calling(
  cx: Context,
  node: TS.Expression,
  names: readonly string[],
  pick: (own: readonly string[]) => readonly string[],
  around: (result: Code) => Code = (it) => it,
): Code {
  if (!isSteady(cx, node)) throw new Unsupported("evaluated-again");
  if (!isFunction(unwrap(node)) && cx.receivers.mayUseThis(node)) {
    throw new Unsupported("gains-this");
  }
  const fn = cx.keep(node);
  const own = names.map((it) => parameterFor(it, fn));
  const args = pick(own).slice(0, declaredArity(cx, node));
  return arrow(own.join(", "), around(call(operand(fn), ...args)));
}

/** Effect takes a result that is no boolean for an Option. */
function strict(cx: Context, node: TS.Expression): Code {
  if (givesBoolean(node, cx)) return passing(cx, node, ["item"]);
  const fn = unwrap(node);
  const truthy = (it: Code): Code => call("Boolean", it);
  return ts.isArrowFunction(fn) && !ts.isBlock(fn.body) && arityOf(cx, fn) <= 1
    ? cx.inside(fn, (it) => it === fn.body ? truthy(cx.keep(it)) : undefined)
    : calling(cx, node, ["item"], (own) => own, truthy);
}

/** How many arguments the function can tell. A type alone does not say. */
function arityOf(cx: Context, value: TS.Expression): number {
  const node = uncast(value);
  if (isFunction(node)) return arityOfBody(node);
  if (cx.symbols.pipeOrFlow(node) === "flow" && ts.isCallExpression(node)) {
    return arityOf(cx, node.arguments[0]);
  }
  const declaration = cx.symbols.declarationOf(node);
  // A mock notes all that it is called with.
  if (declaration && cx.replacementsOf(declaration).length > 0) return Infinity;
  // Its type is that of its first value, and the next may take more.
  const isAssigned = ts.isIdentifier(node)
    ? cx.mutations.isAssigned(node) ||
      (!!declaration && ts.isParameter(declaration))
    : ts.isPropertyAccessExpression(node) &&
      cx.mutations.isChanged(node.name.text);
  if (isAssigned) return Infinity;
  const held = constantAt(node, cx);
  if (held && isFunction(uncast(held))) return arityOf(cx, held);
  const signatures = cx.checker.getTypeAtLocation(node).getCallSignatures();
  return Math.max(
    signatures.length > 0 ? 0 : Infinity,
    ...signatures.map(({ declaration: fn }) => {
      if (fn && isFunction(fn) && fn.body) return arityOfBody(fn);
      const isKnown = fn &&
        /\/(fp-ts|effect|io-ts)\/|\/lib\.[\w.]*d\.ts$/.test(
          fn.getSourceFile().fileName,
        );
      return isKnown ? declaredArity(cx, node) : Infinity;
    }),
  );
}

function arityOfBody(fn: FunctionNode): number {
  const takesAll = fn.parameters.some((it) => it.dotDotDotToken) ||
    (!ts.isArrowFunction(fn) &&
      identifiersIn(fn).some(({ text }) => text === "arguments"));
  return takesAll ? Infinity : fn.parameters.length;
}

function declaredArity(cx: Context, node: TS.Expression): number {
  if (cx.symbols.pipeOrFlow(node) === "flow" && ts.isCallExpression(node)) {
    return declaredArity(cx, node.arguments[0]);
  }
  const signatures = cx.checker.getTypeAtLocation(node).getCallSignatures();
  return Math.max(
    signatures.length > 0 ? 0 : Infinity,
    ...signatures.map(({ declaration, parameters }) =>
      declaration?.parameters.some((it) =>
          ts.isParameter(it) && it.dotDotDotToken
        )
        ? Infinity
        : parameters.length
    ),
  );
}

/** The least that it can be, if it is sure to be an integer. */
function leastOf({ checker, symbols }: Context, node: TS.Expression): number {
  const isLength = ts.isPropertyAccessExpression(node) &&
    node.name.text === "length" &&
    symbols.declarationOf(node)?.getSourceFile().isDeclarationFile;
  return isLength ? 0 : Math.min(
    ...membersOf(checker.getTypeAtLocation(node)).map((it) =>
      it.isNumberLiteral() && Number.isInteger(it.value) ? it.value : NaN
    ),
  );
}

function ordersUndefined(cx: Context, node: TS.Expression): boolean {
  const { checker, kinds } = cx;
  const { Undefined, Void, Any, Unknown, InstantiableNonPrimitive } =
    ts.TypeFlags;
  const type = checker.getTypeAtLocation(node);
  const compare = (type.getNumberIndexType() ?? type).getProperty("compare");
  return cx.names.major === 4 &&
    kinds.inputsOf(compare ? [checker.getTypeOfSymbol(compare)] : [])
      .flatMap((it) =>
        membersOf(it.isTypeParameter() ? it.getConstraint() ?? it : it)
      )
      .some((it) =>
        it.flags & (Undefined | Void | Any | Unknown | InstantiableNonPrimitive)
      );
}
