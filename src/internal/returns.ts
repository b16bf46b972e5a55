// The option `returns` of the function and port converters.

import { badInput } from "./bad_input.ts";
import type { ProgramType } from "./program_types.ts";
import { type Shape, SHAPES } from "./programs.ts";

export function shapeOf(returns: unknown = "ReaderTaskEither"): Shape {
  if (typeof returns === "string" && Object.hasOwn(SHAPES, returns)) {
    return SHAPES[returns as ProgramType];
  }
  const expected = `one of ${Object.keys(SHAPES).join(", ")}`;
  throw badInput('use the option "returns"', expected, returns);
}

/** The shape of each method, from one program type for all or one for each. */
export function shapesOf(returns: unknown): (method: string) => Shape {
  if (typeof returns !== "object" || returns === null) {
    const shape = shapeOf(returns);
    return () => shape;
  }
  const shapes = new Map(
    Object.entries(returns).map(([method, type]) => [method, shapeOf(type)]),
  );
  return (method) => shapes.get(method) ?? shapeOf();
}
