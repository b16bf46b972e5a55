// A place is a position in a value: a variable, its elements, the result of the
// function in it. Places that must agree are merged, and share one decision.

import type { TS } from "../../../project/compiler.ts";
import type { Cause } from "./causes.ts";
import type { Shape } from "./shapes.ts";

/** Code that, once it is rewritten, takes and gives Effect's values and no others. */
export interface Owner {
  readonly node: TS.Node;
  /** It is a run through the bridge, which may as well stay as it is. */
  readonly isRun: boolean;
  /** Why one of its values has to be plain all the same. */
  conflict?: Cause;
  /** It takes and gives plain values, and yet is no longer fp-ts's. */
  isPlainLiteral?: boolean;
}

/** What is known of a place, and holds for all the places in it. */
interface Marks {
  cause: Cause | undefined;
  owners: readonly Owner[];
  /** It is a converter's or a literal's, which is written to suit its other end. */
  isAdaptive: boolean;
  /** A trusted package declares it, so an `unknown` there loses nothing. */
  isHarmless: boolean;
}

export class Place {
  /** Its identity matters, or whether it is there at all. */
  #watched: "compared" | "tested" | undefined;
  #merged: Place | undefined;
  #parts: Map<string, Place> | undefined;
  readonly #marks: Marks;

  constructor(marks: Partial<Marks> = {}) {
    this.#marks = {
      cause: undefined,
      owners: [],
      isAdaptive: false,
      isHarmless: false,
      ...marks,
    };
  }

  /** The same for all places that have been merged. */
  get root(): Place {
    if (!this.#merged) return this;
    let root = this.#merged;
    while (root.#merged) root = root.#merged;
    return this.#merged = root;
  }

  get marks(): Readonly<Marks> {
    return this.root.#marks;
  }

  get isPlain(): boolean {
    return this.marks.cause !== undefined;
  }

  get watched(): "compared" | "tested" | undefined {
    return this.root.#watched;
  }

  /** Whether the identity of any value in it matters. */
  get isCompared(): boolean {
    const all = new Set([this.root]);
    for (const place of all) {
      for (const part of place.#parts?.values() ?? []) all.add(part.root);
    }
    return [...all].some((it) => it.#watched === "compared");
  }

  /** A key that starts with `#` is a method's, which takes no marks from its object. */
  part(key: string): Place {
    const { root } = this;
    const parts = root.#parts ??= new Map<string, Place>();
    const part = parts.get(key) ??
      new Place(key.startsWith("#") ? {} : root.#marks);
    parts.set(key, part);
    return part;
  }

  /** The decision for the Option, or the like, that is right here. */
  cell(shape: Shape): Place {
    return this.part(shape);
  }

  makePlain(cause: Cause): void {
    this.root.#spread(cause, []);
  }

  watch(how: "compared" | "tested"): void {
    if (this.watched !== "compared") this.root.#watched = how;
  }

  set(mark: "isAdaptive" | "isHarmless", value: boolean): void {
    this.root.#marks[mark] = value;
  }

  merge(other: Place): void {
    const pairs: [Place, Place][] = [[this, other]];
    for (const [{ root: kept }, { root: gone }] of pairs) {
      if (kept === gone) continue;
      const { cause, owners, isAdaptive, isHarmless } = gone.#marks;
      gone.#spread(kept.#marks.cause, kept.#marks.owners);
      kept.#spread(cause, owners);
      kept.#marks.isAdaptive ||= isAdaptive;
      kept.#marks.isHarmless &&= isHarmless;
      if (gone.#watched) kept.watch(gone.#watched);
      gone.#merged = kept;
      for (const [key, part] of gone.#parts ?? []) {
        const known = kept.#parts?.get(key);
        if (known) pairs.push([known, part]);
        else (kept.#parts ??= new Map()).set(key, part);
      }
      gone.#parts = undefined;
    }
  }

  #spread(cause: Cause | undefined, owners: readonly Owner[]): void {
    const open: Place[] = [this];
    for (const { root } of open) {
      const marks = root.#marks;
      const added = owners.filter((it) => !marks.owners.includes(it));
      if (added.length === 0 && (marks.cause || !cause)) continue;
      marks.cause ??= cause;
      marks.owners = [...marks.owners, ...added];
      if (marks.cause) {
        for (const it of marks.owners) it.conflict ??= marks.cause;
      }
      for (const [key, part] of root.#parts ?? []) {
        if (!key.startsWith("#")) open.push(part);
      }
    }
  }
}
