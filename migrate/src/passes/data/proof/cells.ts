// The decisions that a value has in it.

import type { TS } from "../../../project/compiler.ts";
import type { Place } from "./places.ts";
import type { Prover, Slot } from "./prover.ts";
import type { Shape } from "./shapes.ts";

export interface Cell {
  readonly shape: Shape;
  readonly cell: Place;
}

const WIDEST = 500;

/**
 * Nothing, if there may be others than those that it can find.
 * @param which Those that no other declaration stands for, or all that a walk of the value comes to.
 */
export function cellsIn(
  { types, slots, checker }: Prover,
  start: Slot,
  node: TS.Node,
  which: "own" | "walked",
): Cell[] | undefined {
  const found: Cell[] = [];
  const seen = new Set<TS.Type>();
  const open = [start];
  for (const slot of open) {
    if (open.length > WIDEST) return undefined;
    for (
      const type of slot.types.filter(
        which === "own" ? types.isOpen : types.matters,
      )
    ) {
      if (types.sortOf(type) === "generic" && which === "walked") {
        return undefined;
      }
      const shape = types.shapeOf(type);
      if (shape) found.push({ shape, cell: slot.place.cell(shape) });
      const isCode = which === "walked" && types.isCode(type);
      if (
        isCode || types.isMock(type) ||
        (seen.has(type) && !types.isSealed(type))
      ) continue;
      seen.add(type);
      const members = slots.membersOf(type).filter((it) =>
        which === "own"
          ? types.declarationsOf(type, it).length === 0
          : !types.isCode(checker.getTypeOfSymbol(it))
      );
      open.push(
        ...slots.contentsOf(slot, type, node),
        ...members.map((it) => slots.member(slot, type, it, node)),
      );
    }
  }
  return found;
}
