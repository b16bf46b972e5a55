// What the parts of the proof share: for the project, and for one workspace's checker.

import type { Facts } from "../../../analysis/facts.ts";
import { membersOf } from "../../../analysis/kinds.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Expressions } from "./expressions.ts";
import type { Flows } from "./flows.ts";
import type { Bindings } from "./generics.ts";
import type { Graph } from "./graph.ts";
import type { Losses } from "./losses.ts";
import type { Mocks } from "./mocks.ts";
import { Place } from "./places.ts";
import type { Slots } from "./slots.ts";
import type { Types } from "./types.ts";

export interface Prover extends Facts {
  readonly graph: Graph;
  readonly types: Types;
  readonly slots: Slots;
  readonly flows: Flows;
  readonly losses: Losses;
  readonly mocks: Mocks;
  readonly expressions: Expressions;
}

/** A place, with the type that it has there. */
export interface Slot {
  /** The members of that type, if it is a union. */
  readonly types: readonly TS.Type[];
  readonly place: Place;
  /** What the type parameters in it stand for, if it is being instantiated. */
  readonly bindings?: Bindings | undefined;
}

export function slotAt(
  type: TS.Type,
  place: Place = new Place(),
  bindings?: Bindings,
): Slot {
  return { types: membersOf(type), place, bindings };
}

/** One signature of a function in a place. */
export interface Callable {
  readonly signature: TS.Signature;
  readonly place: Place;
  readonly bindings?: Bindings | undefined;
}
