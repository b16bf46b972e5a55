// The last stage of each command that writes: format, add what the settings need, write.

import type { Progress } from "../engine/rounds.ts";
import { fixCommandFor } from "../project/linters.ts";
import type { Project } from "../project/load.ts";
import { alertsFor } from "../project/runtimes.ts";
import { formatAll, type Unformatted } from "./format.ts";
import { listingsFor, undeclaredIn } from "./manifests.ts";
import { type Write, writeAll } from "./write.ts";

export interface Delivered {
  readonly root: string;
  readonly isDryRun: boolean;
  readonly writes: readonly Write[];
  /** What has to be read before the change is merged. A report starts with them. */
  readonly alerts: readonly string[];
  readonly warnings: readonly string[];
  /** The command with which the project's linter mends what it can. */
  readonly fixCommand: string | undefined;
}

export async function deliver(
  project: Project,
  edits: readonly Unformatted[],
  isDryRun: boolean,
  progress: Progress,
): Promise<Delivered> {
  const { writes: code, warnings } = await formatAll(edits, isDryRun, progress);
  const writes = [...code, ...listingsFor(project, code)];
  const alerts = [
    ...alertsFor(project, code.map(({ path }) => path)),
    ...undeclaredIn(project, code),
  ];
  progress("Writing");
  if (!isDryRun) writeAll(writes);
  const { root } = project;
  return {
    root,
    isDryRun,
    writes,
    alerts,
    warnings,
    fixCommand: fixCommandFor(root),
  };
}
