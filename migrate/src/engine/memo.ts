// Keeps what has been drafted, with all that it read, until one of those reads differs.

import { attempt, attemptAlone, Unsupported } from "../errors.ts";

/** Reads something again, and says whether it is as it was. */
type Check = () => boolean;

export class Memo {
  /** That of the value which is being computed. */
  #trace: Check[] | undefined;
  #reads: Check[] = [];

  /** Whether each decision that was read during `work` is still the same after it. */
  holdsThrough(work: () => void): boolean {
    this.#reads = [];
    work();
    return this.#reads.every((holds) => holds());
  }

  /** The answer to a question about a decision. Asking must have no effect. */
  read<A>(question: () => A): A {
    const answer = question();
    const holds = (): boolean => question() === answer;
    this.#reads.push(holds);
    this.#trace?.push(() => holds() && this.#reads.push(holds) > 0);
    return answer;
  }

  /**
   * A value that follows from decisions, or takes something as a tag takes its name.
   * It is computed again, in its turn, whenever what asked for it is reused.
   */
  derive<A>(compute: () => A): A {
    const outcome = this.#tracing(undefined, () => attempt(compute));
    this.#trace?.push(() => isSame(attemptAlone(compute), outcome));
    if (outcome instanceof Unsupported) throw outcome;
    return outcome;
  }

  /** Computes the value for a key again only once its input, or a read, has changed. */
  cached<K, A, Input = void>(
    compute: (key: K, input: Input) => A,
  ): (key: K, input: Input) => A {
    const known = new Map<K, { input: Input; trace: Check[]; value: A }>();
    return (key, input) =>
      this.derive(() => {
        const last = known.get(key);
        if (
          last && isSame(last.input, input) && last.trace.every((it) => it())
        ) return last.value;
        const trace: Check[] = [];
        const value = this.#tracing(trace, () => compute(key, input));
        known.set(key, { input, trace, value });
        return value;
      });
  }

  #tracing<A>(trace: Check[] | undefined, compute: () => A): A {
    const outer = this.#trace;
    this.#trace = trace;
    try {
      return compute();
    } finally {
      this.#trace = outer;
    }
  }
}

/** Units refer to each other in circles, and each is one object. */
const BY_IDENTITY: ReadonlySet<unknown> = new Set(["unit", "target"]);

/** Data is compared by what it holds, and the compiler's objects by identity. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const [own, other] = [entriesOf(a), entriesOf(b)];
  return !!own && own.length === other?.length &&
    own.every(([key, value], i) =>
      key === other[i][0] &&
      (BY_IDENTITY.has(key)
        ? value === other[i][1]
        : isSame(value, other[i][1]))
    );
}

function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
    return [...value.entries()];
  }
  const isData = value instanceof Unsupported ||
    (value instanceof Object &&
      Object.getPrototypeOf(value) === Object.prototype);
  return isData ? Object.entries(value) : undefined;
}
