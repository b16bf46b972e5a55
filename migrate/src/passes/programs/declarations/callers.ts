// A caller of a twin crosses for itself, and crossings that cancel out go.

import { kindBridgedBy } from "../../../analysis/bridges.ts";
import { has, isProgram, type Program } from "../../../analysis/kinds.ts";
import { unwrap } from "../../../analysis/syntax.ts";
import {
  code,
  list,
  literal,
  noted,
  sealed,
} from "../../../emit/code/build.ts";
import { isIdentifier } from "../../../emit/code/names.ts";
import { then } from "../../../emit/code/pipeline.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import { functionToFpts, toFpts } from "../expressions/crossings.ts";
import type { Caller } from "../plan/callers.ts";
import { keysOf } from "../services/keys.ts";
import { programType } from "./twins.ts";

export function withoutTwin(
  cx: Context,
  { node, reference, key, calls }: Caller,
): Code {
  const original = cx.converted(reference, key);
  if (!original || !isProgram(original.kind)) {
    throw new Unsupported("whole-twin");
  }
  const own = noted(
    node === reference.node
      ? original.name
      : cx.inside(node, (it) =>
        it === reference.node ? original.name : undefined),
    ...original.needs,
  );
  const kind: Program = original.kind;
  if (ts.isTypeQueryNode(node)) {
    return sealed(code`(${typeOfTwin(cx, node, own, kind)})`);
  }

  const depth = original.depth - calls;
  const isLazy = depth === 1 && calls === 0 &&
    reference.target.form === "twin" && reference.target.isLazy;
  return sealed(
    isLazy
      ? functionToFpts(cx, own, kind, own)
      : then(own, [toFpts(cx, kind, own)], depth),
  );
}

/** What `typeof twin` stood for, in terms of `query`, which is `typeof original`. */
function typeOfTwin(
  cx: Context,
  node: TS.TypeQueryNode,
  query: Code,
  kind: Program,
): Code {
  const type = cx.checker.getTypeFromTypeNode(node);
  const shape = cx.kinds.shapeOf(type);
  const [signature] = type.getCallSignatures();
  if (!shape || signature?.typeParameters) return cx.printType(type);
  const returning = (result: Code): Code =>
    code`(...args: Parameters<${query}>) => ${result}`;
  if (shape.depth > 1) {
    // The compiler would print `typeof twin<A>` as just that.
    return node.typeArguments
      ? returning(cx.printType(signature.getReturnType()))
      : cx.printType(type);
  }

  const keys = keysOf(cx.kinds.partsOf([shape.type], kind).envs, cx).map((it) =>
    code`${isIdentifier(it.key) ? it.key : literal(it.key)}${
      it.isOptional ? "?" : ""
    }: (typeof ${cx.services.nameOf(cx.services.tagFor(it))})[${
      literal("Service")
    }]`
  );
  const env = keys.length > 0 ? list("{", keys) : "unknown";
  return shape.depth === 0
    ? programType(kind, env, query)
    : returning(programType(kind, env, code`ReturnType<${query}>`));
}

/** What is left of a crossing there and back, in either order. */
export function cancelled(
  cx: Context,
  outer: TS.CallExpression,
): Code | undefined {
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
