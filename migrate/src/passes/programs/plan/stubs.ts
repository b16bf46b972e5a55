// A bare stub returns `undefined` in place of a program. For a Task or an IO
// that `TE.fromTask` or `TE.tapIO` lifts, fp-ts lets that pass. Effect throws.

import type { Facts } from "../../../analysis/facts.ts";
import type { Shape } from "../../../analysis/kinds.ts";
import { ts } from "../../../project/compiler.ts";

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
