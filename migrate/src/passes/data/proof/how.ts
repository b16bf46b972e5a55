// The circumstances of one flow.

import type { TS } from "../../../project/compiler.ts";
import type { Cause, Reason } from "./causes.ts";
import type { Step } from "./graph.ts";
import type { Extent, Trail } from "./losses.ts";
import type { Place } from "./places.ts";
import type { Slot } from "./prover.ts";
import type { Opening } from "./sites.ts";

export interface How {
  readonly node: TS.Node;
  /**
   * In a cast, the types need not fit. In an exact flow they are two views of one
   * type, so that nothing is lost, and only decisions are shared.
   */
  readonly mode: "assign" | "cast" | "exact";
  /** The value keeps its own type too, so the members that `to` lacks are not lost. */
  readonly keepsRest?: boolean | undefined;
  /** What a loss is put down to, if the types do not say. */
  readonly reason?: Reason | undefined;
  readonly extent?: Extent | undefined;
  /** Set while a conversion could still be written for this position. */
  readonly opening?: Opening | undefined;
  /** Where the value goes if it is a promise, as from an `async` function. */
  readonly orPromised?: Slot | undefined;
  readonly trail?: Pairs | undefined;
}

interface Pairs extends Trail {
  readonly other: TS.Type;
  readonly places: readonly Place[];
  readonly before: Pairs | undefined;
}

/** For the places inside the two. A conversion gets there only by `step`. */
export function within(how: How, step?: Step): How {
  const { opening } = how;
  return {
    ...how,
    keepsRest: false,
    opening: step && opening &&
      { ...opening, isInside: false, via: [...opening.via, step] },
  };
}

export function causeOf({ node, reason }: How, otherwise: Reason): Cause {
  return { node, reason: reason ?? otherwise };
}
