// The data types of fp-ts whose values are shaped differently in Effect.

import { fptsModuleOf, membersOf } from "../../../analysis/kinds.ts";
import type { TS } from "../../../project/compiler.ts";

export const SHAPES = ["Option", "Either", "Ord", "Eq"] as const;
export type Shape = typeof SHAPES[number];

export const SHAPE_OF_TAG: ReadonlyMap<string, Shape> = new Map([
  ["Some", "Option"],
  ["None", "Option"],
  ["Left", "Either"],
  ["Right", "Either"],
]);

export function isShape(name: string | undefined): name is Shape {
  return SHAPES.some((it) => it === name);
}

/** Whether it has a plain type. An `Ord` or an `Eq` that cannot move keeps fp-ts's. */
export function isTagged(shape: Shape): shape is "Option" | "Either" {
  return shape === "Option" || shape === "Either";
}

/** The shape of one of fp-ts's types, which is no union. */
export function fptsShapeOf(type: TS.Type): Shape | undefined {
  if (type.isIntersection()) return type.types.map(fptsShapeOf).find(Boolean);
  const symbol = type.getSymbol();
  const name = symbol && (SHAPE_OF_TAG.get(symbol.name) ?? symbol.name);
  return isShape(name) && fptsModuleOf(symbol?.declarations?.[0]) === name
    ? name
    : undefined;
}

/** The same for Effect's `Option`, `Either` and `Result`. */
export function effectShapeOf(type: TS.Type): Shape | undefined {
  const symbol = type.getSymbol();
  if (!/^(Some|None|Left|Right|Success|Failure)$/.test(symbol?.name ?? "")) {
    return undefined;
  }
  const [, module] = /\/effect\/.*\/(Option|Either|Result)\.d\.ts$/.exec(
    symbol?.declarations?.[0].getSourceFile().fileName ?? "",
  ) ?? [];
  return module ? module === "Option" ? module : "Either" : undefined;
}

/** The shape that every value of `type` has. */
export function shapeOf(type: TS.Type): Shape | undefined {
  const [first, ...others] = membersOf(type).map(fptsShapeOf);
  return others.every((it) => it === first) ? first : undefined;
}

/** Whether some value of `type` has it. */
export function mayBe(type: TS.Type, shape: Shape): boolean {
  return membersOf(type.getConstraint() ?? type)
    .some((it) => fptsShapeOf(it) === shape);
}
