// Type parameters: what one stands for in a call, and what its code does with its values.

import { idOf } from "../../../analysis/modules.ts";
import { cached } from "../../../collections.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Cause } from "./causes.ts";
import type { Slot } from "./prover.ts";

export class Bindings {
  readonly bound = new Map<TS.Type, Slot>();
  /** For each parameter, what the first type that is computed from it has come to. */
  readonly met = new Map<TS.Type, Slot>();
  /** What the types that are computed from those have come to. */
  readonly computed: Slot[] = [];
  /** What has to wait until every parameter is bound. */
  readonly deferred: (() => void)[] = [];
  readonly #parameters: readonly TS.Type[] | "all";
  readonly #outer: Bindings | undefined;

  constructor(parameters: readonly TS.Type[] | "all", outer?: Bindings) {
    this.#parameters = parameters;
    this.#outer = outer;
  }

  /** Those that bind `parameter`, if any do. */
  of(parameter: TS.Type): Bindings | undefined {
    return this.#parameters === "all" || this.#parameters.includes(parameter)
      ? this
      : this.#outer?.of(parameter);
  }

  /** Whether `type`, in `slot`, comes down to this `parameter` by what it is bound to. */
  isBehind(parameter: TS.Type, type: TS.Type, slot: Slot): boolean {
    const owner = slot.bindings?.of(type);
    const bound = owner?.bound.get(type);
    return (owner === this && type === parameter) ||
      !!bound?.types.some((it) => this.isBehind(parameter, it, bound));
  }

  all(): Slot[] {
    return [...this.bound.values(), ...this.#outer?.all() ?? []];
  }

  settle(): void {
    for (const run of this.deferred.splice(0)) run();
  }
}

export type Fate =
  /** Its members are read, as its constraint has them. */
  | "read"
  /** It goes on as its constraint. */
  | "widened"
  | "lost"
  | "compared";

type Listener = (fate: Fate, cause: Cause) => void;

export class TypeParameters {
  readonly #known = cached((_id: string) => ({
    fates: new Map<Fate, Cause>(),
    listeners: new Array<Listener>(),
  }));

  /** Says what the code of `parameter` does, to each instance that it has or will have. */
  tell(parameter: TS.Type, fate: Fate, cause: Cause): void {
    const { fates, listeners } = this.#known(keyOf(parameter));
    if (fates.has(fate)) return;
    fates.set(fate, cause);
    for (const listen of [...listeners]) listen(fate, cause);
  }

  listen(parameter: TS.Type, listener: Listener): void {
    const { fates, listeners } = this.#known(keyOf(parameter));
    listeners.push(listener);
    for (const [fate, cause] of [...fates]) listener(fate, cause);
  }
}

/** A class is the declaration of its `this`. */
export function declarationOf(parameter: TS.Type): TS.Node | undefined {
  return parameter.getSymbol()?.declarations?.[0];
}

function keyOf(parameter: TS.Type): string {
  const declaration = declarationOf(parameter);
  return declaration ? idOf(declaration) : "";
}
