// fp-ts keeps `"not-found"` narrow where a written type asks for that. Effect's
// signatures can lose the context, so the explicit style writes the type out.

import type { Facts } from "../../../analysis/facts.ts";
import { membersOf } from "../../../analysis/kinds.ts";
import type { FunctionNode } from "../../../analysis/syntax.ts";
import {
  arrow,
  code,
  Effect,
  generic,
  importedType,
  replacing,
  union,
} from "../../../emit/code/build.ts";
import { stage } from "../../../emit/code/pipeline.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code, Stage } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context, Replace, Want } from "../contracts/context.ts";
import { typesOf } from "../pipelines/chains.ts";
import { toEffect } from "./crossings.ts";

function hasLiteral({ checker }: Context, type: TS.Type): boolean {
  return membersOf(type).some((member) =>
    member.isLiteral() ||
    (member.symbol?.name === "__object" &&
      member.getProperties().some((it) =>
        checker.getTypeOfSymbol(it).isLiteral()
      ))
  );
}

/** The type as code, if it is one that could be widened. */
export function narrowType(
  cx: Context,
  type: TS.Type | undefined,
): Code | undefined {
  return cx.style.explicit && type && hasLiteral(cx, type)
    ? cx.printType(type)
    : undefined;
}

/** An arrow function with its return type, if that could be widened. */
export function keptNarrow(cx: Context, node: TS.Expression): Code | undefined {
  if (!ts.isArrowFunction(node) || node.type) return undefined;
  const type = narrowType(
    cx,
    cx.checker.getSignatureFromDeclaration(node)?.getReturnType(),
  );
  return type && annotated(cx, node, type);
}

/** The function with its return type written out. */
export function annotated(
  cx: Context,
  fn: FunctionNode,
  returnType: Code,
  replace?: Replace,
): Code {
  const [only] = fn.parameters;
  const isBare = only?.getStart() === fn.getStart();
  const whole = cx.inside(
    fn,
    (it) => it === only && isBare ? bracketed(cx.keep(it)) : replace?.(it),
  );
  const { pos } = ts.isArrowFunction(fn) ? fn.equalsGreaterThanToken : fn.body!;
  return replacing(whole, pos, pos, code`: ${returnType}`);
}

/** If its value had `void` in the place of `undefined`, its readers might not compile. Its place may say that they will. */
export function givesUndefined(
  node: TS.Node,
  { checker, kinds }: Facts,
): boolean {
  if (!/undefined|void 0/i.test(node.getText())) return false;
  const valuesOf = (type: TS.Type): readonly TS.Type[] => {
    const shape = kinds.shapeOf(type);
    return shape ? kinds.partsOf([shape.type], shape.kind).values : [];
  };
  const placed = ts.isExpression(node) && checker.getContextualType(node);
  const takesVoid = placed && (placed.flags & ts.TypeFlags.Any ||
    valuesOf(placed).some(({ flags }) => flags & ts.TypeFlags.Void));
  return !takesVoid &&
    valuesOf(checker.getTypeAtLocation(node)).some((it) =>
      /\bundefined\b/.test(
        checker.typeToString(it, undefined, ts.TypeFormatFlags.NoTruncation),
      )
    );
}

/** Makes an Effect of a value, an Either or an Option, with the types that fp-ts gave it. */
export function liftingOf(
  cx: Context,
  node: TS.Expression,
  { kind, depth }: Want,
): Stage[] {
  const own = toEffect(cx, kind);
  if (!cx.style.explicit) return [own];
  if (kind === "") {
    const type = depth === 0 &&
      narrowType(cx, cx.checker.getContextualType(node));
    return type
      ? [{ ...stage(generic(code`${Effect}.succeed`, type)), wraps: "start" }]
      : [own];
  }
  // The compiler infers no one type from a union of several `Right`s.
  const { errors, values } = cx.kinds.partsOf(
    cx.kinds.resultsOf(typesOf(node, cx), depth),
    kind,
  );
  if (kind !== "Either" || (errors.length < 2 && values.length < 2)) {
    return [own];
  }
  const [error, value] = [errors, values].map((all) =>
    union([...new Set(all)].map((it) => cx.printType(it)))
  );
  const type = generic(importedType("fp-ts:Either", "Either"), error, value);
  return [stage(arrow(code`either: ${type}`, "either")), own];
}

function bracketed(parameter: Code): Code {
  return textOf(parameter).startsWith("(") ? parameter : code`(${parameter})`;
}
