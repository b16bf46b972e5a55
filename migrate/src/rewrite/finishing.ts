// A caller of a twin crosses for itself, and crossings that cancel out go.

import { has, isProgram, type Program } from "../analysis/kinds.ts";
import { unwrap } from "../analysis/syntax.ts";
import { Unsupported } from "../errors.ts";
import { kindBridgedBy } from "../plan/bridges.ts";
import type { Caller } from "../plan/callers.ts";
import { type TS, ts } from "../project/compiler.ts";
import { expression, print, then } from "./code.ts";
import type { Context } from "./context.ts";
import { functionToFpts, sealed, toFpts } from "./crossings.ts";
import { keysOf } from "./environments.ts";
import { literal } from "./marks.ts";
import { isIdentifier } from "./names.ts";
import { programType } from "./twins.ts";

export function withoutTwin(
  cx: Context,
  { node, reference, key, calls }: Caller,
): string {
  const original = cx.converted(reference, key);
  if (!original || !isProgram(original.kind)) {
    throw new Unsupported(
      "its twin is used as a whole, or from where its tags cannot be",
      "Call the Effect there.",
    );
  }
  const text = cx.inside(
    node,
    (it) => it === reference.node ? original.name : undefined,
  );
  if (ts.isTypeQueryNode(node)) {
    return `(${typeOfTwin(cx, node, text, original.kind)})`;
  }

  const name = node === reference.node ? original.name : text;
  const depth = original.depth - calls;
  const { needs } = original;
  const kind: Program = original.kind;
  const isLazy = depth === 1 && calls === 0 &&
    reference.target.form === "twin" && reference.target.isLazy;
  if (isLazy) return sealed(functionToFpts(cx, name, kind, needs));
  const code = expression(name, depth);
  return sealed(
    print(then(code, [toFpts(cx, kind, needs)], depth)),
  );
}

/** What `typeof twin` stood for, in terms of `query`, which is `typeof original`. */
function typeOfTwin(
  cx: Context,
  node: TS.TypeQueryNode,
  query: string,
  kind: Program,
): string {
  const type = cx.checker.getTypeFromTypeNode(node);
  const shape = cx.kinds.shapeOf(type);
  const [signature] = type.getCallSignatures();
  if (!shape || signature?.typeParameters) return cx.printType(type);
  if (shape.depth > 1) {
    // The compiler would print `typeof twin<A>` as just that.
    return node.typeArguments
      ? `(...args: Parameters<${query}>) => ${
        cx.printType(signature.getReturnType())
      }`
      : cx.printType(type);
  }

  const keys = keysOf(cx.kinds.partsOf([shape.type], kind).envs, cx).map((it) =>
    `${isIdentifier(it.key) ? it.key : literal(it.key)}${
      it.isOptional ? "?" : ""
    }: (typeof ${cx.services.nameOf(cx.services.tagFor(it))})[${
      literal("Service")
    }]`
  );
  const env = keys.length > 0 ? `{ ${keys.join("; ")} }` : "unknown";
  return shape.depth === 0
    ? programType(cx, kind, env, query)
    : `(...args: Parameters<${query}>) => ${
      programType(cx, kind, env, `ReturnType<${query}>`)
    }`;
}

/** What is left of a crossing there and back, in either order. */
export function cancelled(
  cx: Context,
  outer: TS.CallExpression,
): string | undefined {
  const inner = outer.arguments.length > 0 && unwrap(outer.arguments[0]);
  if (!inner || !ts.isCallExpression(inner)) return undefined;
  const [there, back] = kindBridgedBy(outer.expression, cx)
    ? [outer, inner]
    : [inner, outer];
  const kind = kindBridgedBy(there.expression, cx);
  if (!kind || cx.symbols.library(back.expression) !== `effectTo${kind}`) {
    return undefined;
  }
  // A runtime, an `onInterrupt` or another mapping makes a difference.
  const [first, second] = [outer, inner].map(({ arguments: [, ...rest] }) =>
    rest.map((it) => it.getText()).join()
  );
  const isPlain = back.arguments.length === (has(kind, "Reader") ? 2 : 1);
  return isPlain && first === second ? cx.keep(inner.arguments[0]) : undefined;
}
