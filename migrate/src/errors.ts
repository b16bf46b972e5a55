/** The tool was run where it cannot work. The message names cause and fix. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** Why some code was left as it was. */
export interface Obstacle {
  /** The same for all code with this trouble, so that it can be counted. */
  readonly reason: string;
  /** What to do, as a sentence. */
  readonly advice: string;
  /** What is particular to this place. */
  readonly detail?: string | undefined;
}

export const BY_HAND = "Rewrite it by hand.";

/** Thrown by a rule that cannot keep the behaviour of the code it was given. */
export class Unsupported extends Error implements Obstacle {
  override name = "Unsupported";
  readonly reason: string;
  readonly advice: string;
  readonly detail: string | undefined;

  constructor(reason: string, advice: string = BY_HAND, detail?: string) {
    super(reason);
    this.reason = reason;
    this.advice = advice;
    this.detail = detail;
  }
}

/** Code that fp-ts evaluates once would end up inside a function. */
export function madeAgain(): Unsupported {
  return new Unsupported(
    "it has an argument that would be evaluated again on each call",
    "Put that in a constant, and run this again.",
  );
}

/** The result of `write`, or the reason why there is none. */
export function attempt<A>(write: () => A): A | Unsupported {
  try {
    return write();
  } catch (error) {
    if (error instanceof Unsupported) return error;
    throw error;
  }
}

/** The same, where a fault of the tool's own must not stop the other units. */
export function attemptAlone<A>(write: () => A): A | Unsupported {
  try {
    return attempt(write);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    return new Unsupported(
      "the tool failed on it",
      `Please report this. ${BY_HAND}`,
      messageOf(error),
    );
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
