// A bare stub returns `undefined` in place of a program. For a Task or an IO
// that `TE.fromTask` or `TE.tapIO` lifts, fp-ts lets that pass. Effect throws.

import type { Facts } from "../../../analysis/facts.ts";
import type { Shape } from "../../../analysis/kinds.ts";
import type { Obstacle } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";

/** Whether a test can do without telling a stub of this shape what to return. */
export function mayStayBare(
  { kind, depth, type }: Shape,
  facts: Facts,
): boolean {
  return depth === 1 && (kind === "Task" || kind === "IO") &&
    facts.kinds.partsOf([type], kind).values.every(({ flags }) =>
      flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Unknown)
    );
}

export function bareStub(file: ProjectFile, node: TS.Node): Obstacle {
  return {
    reason: "a test has a stub for it that returns no program",
    advice:
      "Have that stub return one, such as `() => {}` for an IO, and run this again.",
    detail: whereIs(file, node),
  };
}
