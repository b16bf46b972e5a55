// fp-ts keeps `"not-found"` narrow where a written type asks for that. Effect's
// signatures can lose the context, so the explicit style writes the type out.

import { membersOf } from "../analysis/kinds.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Context } from "./context.ts";
import { annotated } from "./functions.ts";

function hasLiteral({ checker }: Context, type: TS.Type): boolean {
  return membersOf(type).some((member) =>
    member.isLiteral() ||
    (member.symbol?.name === "__object" &&
      member.getProperties().some((it) =>
        checker.getTypeOfSymbol(it).isLiteral()
      ))
  );
}

/** The type as text, if it is one that could be widened. */
export function narrowType(
  cx: Context,
  type: TS.Type | undefined,
): string | undefined {
  return cx.style.explicit && type && hasLiteral(cx, type)
    ? cx.printType(type)
    : undefined;
}

/** An arrow function with its return type, if that could be widened. */
export function keptNarrow(
  cx: Context,
  node: TS.Expression,
): string | undefined {
  if (!ts.isArrowFunction(node) || node.type) return undefined;
  const type = narrowType(
    cx,
    cx.checker.getSignatureFromDeclaration(node)?.getReturnType(),
  );
  return type && annotated(cx, node, type);
}
