import type { Unit } from "../emit/code/tree.ts";
import type { Obstacle } from "../reasons.ts";
import { Memo } from "./memo.ts";

/** The units that have to be left along with one that is, each with its reason. */
export type Ties<U> = (unit: U, obstacle: Obstacle) => Iterable<[U, Obstacle]>;

/** What has been decided for the units of a pass, and why. It lasts from round to round. */
export class Ledger<U extends Unit> {
  /** It knows which drafts have read which decisions. */
  readonly memo: Memo = new Memo();
  readonly #left = new Map<U, Obstacle>();
  /** For each unit, why each of its first styles was given up. */
  readonly #restyled = new Map<U, readonly Obstacle[]>();
  readonly #skipped = new Set<U>();
  readonly #ties: Ties<U>;

  constructor(ties: Ties<U> = () => []) {
    this.#ties = ties;
  }

  /** For reports and retreats. A draft asks {@linkcode isLeft}, which takes note. */
  get left(): ReadonlyMap<U, Obstacle> {
    return this.#left;
  }

  isLeft(unit: U): boolean {
    return this.memo.read(() => this.#left.has(unit));
  }

  isSkipped(unit: U): boolean {
    return this.memo.read(() => this.#skipped.has(unit));
  }

  /** How many of its styles have been given up. */
  styleOf(unit: U): number {
    return this.memo.read(() => this.#restyled.get(unit)?.length ?? 0);
  }

  /** Why its style of that number was given up, if it has been. */
  obstacleTo(unit: U, style: number): Obstacle | undefined {
    return this.memo.read(() => this.#restyled.get(unit)?.[style]);
  }

  leave(unit: U, obstacle: Obstacle): void {
    this.#left.set(unit, obstacle);
  }

  /** For a unit with nothing to rewrite, which no report lists. */
  skip(unit: U): void {
    this.#skipped.add(unit);
  }

  restyle(unit: U, obstacle: Obstacle): void {
    this.#restyled.set(unit, [...this.#restyled.get(unit) ?? [], obstacle]);
  }

  /** It is tried again, in its first style. */
  reopen(unit: U): void {
    this.#left.delete(unit);
    this.#restyled.delete(unit);
  }

  /** Leaves all that is tied to what is left. A unit keeps its first reason. */
  spread(): void {
    for (const [unit, obstacle] of this.#left) {
      for (const [other, why] of this.#ties(unit, obstacle)) {
        if (!this.#left.has(other)) this.leave(other, why);
      }
    }
  }
}
