// Where a `Map`'s own methods do what fp-ts's search does. Each is given the `key`
// of `M.lookup(eq)(key)(map)`, or of `M.lookup(eq)(key, map)`.

import { isReference, membersOf } from "../../../analysis/kinds.ts";
import { argumentOf, callOf, uncurry } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { instanceOf } from "../proof/uses.ts";
import type { Context } from "./context.ts";

/** Not so for numbers, since a `Map` finds `NaN`. */
export function isExactKey(cx: Context, key: TS.Expression): boolean {
  const call = argumentOf(key);
  const [eq] = call ? uncurry(call).calls[0].arguments : [];
  return !!eq && /^(string\.Eq|Eq\.eqString)$/.test(instanceOf(eq, cx) ?? "");
}

export function hasOnlyPresentValues(
  { checker, kinds }: Context,
  key: TS.Expression,
): boolean {
  const call = argumentOf(key)!;
  const given = call.arguments[1] ?? callOf(call)?.arguments[0];
  const placed = checker.getContextualType(call);
  const maps = given
    ? [checker.getTypeAtLocation(given)]
    : kinds.inputsOf(placed ? [placed] : []);
  const { Null, Undefined, Void, Any, Unknown, InstantiableNonPrimitive } =
    ts.TypeFlags;
  // Without that setting, no type says that it may be nullish.
  if (
    membersOf(checker.getNullableType(checker.getStringType(), Null)).length ===
      1
  ) return false;
  return maps.length > 0 && maps.every((map) => {
    const [, values] = isReference(map) && isBuiltIn(map)
      ? checker.getTypeArguments(map)
      : [];
    return !!values &&
      membersOf(values).every(({ flags }) =>
        !(flags &
          (Null | Undefined | Void | Any | Unknown | InstantiableNonPrimitive))
      );
  });
}

function isBuiltIn({ symbol }: TS.Type): boolean {
  return !!symbol?.declarations?.[0].getSourceFile().hasNoDefaultLib;
}
