import { because, type Obstacle, type WholeCode } from "./reasons.ts";

/** The tool was run where it cannot work. The message names cause and fix. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** Thrown by a rule that cannot keep the behaviour of the code it was given. */
export class Unsupported extends Error {
  override name = "Unsupported";
  readonly obstacle: Obstacle;

  constructor(why: Obstacle | WholeCode, detail?: string) {
    const obstacle = typeof why === "string" ? because(why, detail) : why;
    super(obstacle.reason);
    this.obstacle = obstacle;
  }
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
      "tool-failed",
      messageOf(error),
    );
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
