// fp-ts keeps `"not-found"` narrow where a written type asks for that. Effect's
// signatures can lose the context, so the explicit style writes the type out.

import { membersOf } from "../../../analysis/kinds.ts";
import type { FunctionNode } from "../../../analysis/syntax.ts";
import { code, replacing } from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context, Replace } from "../contracts/context.ts";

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
    (it) => it === only && isBare ? code`(${cx.keep(it)})` : replace?.(it),
  );
  const { pos } = ts.isArrowFunction(fn) ? fn.equalsGreaterThanToken : fn.body!;
  return replacing(whole, pos, pos, code`: ${returnType}`);
}
