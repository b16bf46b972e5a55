import { because, type Obstacle, type WholeCode } from "../../reasons.ts";
import type { Draft } from "../draft.ts";

/** An error that a draft has, and the project had not. */
export interface Problem {
  readonly path: string;
  /** In the draft's text of that file. */
  readonly position: number;
  readonly message: string;
}

/** Checks the drafts of one pass, in their order. */
export interface Verifier {
  /**
   * None only if the draft has none. Otherwise a first part of them will do.
   * @param isLikely The files to try before the rest.
   */
  problemsOf(
    draft: Draft,
    progress: (done: number, total: number) => void,
    isLikely: (path: string) => boolean,
  ): Problem[];
}

/** Why the code that gave this error is left: for `code`, unless a setting is at fault. */
export function obstacleOf(
  { message }: Problem,
  code: WholeCode = "type-error",
): Obstacle {
  const [line] = message.split("\n");
  return because(
    line.includes("change your target library") ? "old-lib" : code,
    line.length > 160 ? `${line.slice(0, 160)}…` : line,
  );
}
