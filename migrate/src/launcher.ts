// A launcher that is killed outright cannot pass that on, so its child looks for itself.

import process from "node:process";

/** The launcher's process id, in its child's environment. */
export const LAUNCHER = "FPTS_EFFECT_HAS_ROOM";

/** Call this between steps, and never in the middle of writing. */
export function stopIfOrphaned(): void {
  const launcher = Number(process.env[LAUNCHER]);
  // 1 says only that there is room.
  if (launcher > 1 && process.ppid !== launcher) process.exit(2);
}
