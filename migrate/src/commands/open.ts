// The first step of each command that writes.

import type { Progress } from "../engine/rounds.ts";
import { realPath } from "../project/files.ts";
import { expectCleanTree } from "../project/git.ts";
import {
  loadProject,
  type Project,
  type ProjectFile,
  selectFiles,
} from "../project/load.ts";
import { expectDependencies } from "../project/requirements.ts";
import {
  badSettingsOf,
  distinct,
  expectSomeFit,
  lineOf,
} from "../project/settings.ts";
import { type Location, survey } from "../project/survey.ts";

export interface Options extends Location {
  readonly dryRun?: boolean | undefined;
  readonly allowDirty?: boolean | undefined;
  readonly progress?: Progress;
}

export interface Opened {
  readonly project: Project;
  /** The files that the paths mean. */
  readonly chosen: ReadonlySet<ProjectFile>;
}

/** Throws unless the project can be rewritten. */
export async function open(
  options: Options,
  paths: readonly string[] = [],
): Promise<Opened> {
  const { dryRun, allowDirty, cwd, progress } = options;
  progress?.("Loading the project");
  const project = loadProject(await survey(options));
  const chosen = selectFiles(project, paths, realPath(cwd));
  expectDependencies([...project.files.values()], chosen);
  if (!dryRun && !allowDirty) expectCleanTree(project.root);
  return { project, chosen };
}

/** The chosen files whose settings allow Effect code, and a warning for each setting that does not. */
export function fitAmong(
  { project, chosen }: Opened,
): { fit: Set<ProjectFile>; warnings: string[] } {
  const settings = badSettingsOf(project, chosen);
  expectSomeFit(settings, chosen);
  return {
    fit: new Set([...chosen].filter((it) => !settings.has(it.workspace))),
    warnings: distinct(settings).map((it) =>
      `${lineOf(it)} Its code was left.`
    ),
  };
}
