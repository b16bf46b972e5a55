// What the commands that run several stages do before the first, and after the last.

import { posix } from "node:path";
import { Symbols } from "../analysis/symbols.ts";
import { usesIn } from "../analysis/uses.ts";
import { sum } from "../collections.ts";
import type { Delivered } from "../output/deliver.ts";
import { Pending } from "../output/pending.ts";
import { isCounted, type Project, type ProjectFile } from "../project/load.ts";
import { importsFpts } from "../project/requirements.ts";
import { badSettingsOf } from "../project/settings.ts";
import { type Figures, figuresOf } from "../report/figures.ts";
import { fitAmong, open, type Options } from "./open.ts";
import type { FileFilter } from "./stages.ts";

interface Begun {
  readonly pending: Pending;
  readonly warnings: readonly string[];
  readonly isSelected: FileFilter;
  /** Whether its settings allow Effect code. */
  readonly isFit: FileFilter;
  readonly isWhole: boolean;
}

/**
 * Nothing that it gives holds on to the project's types, which go with the first change.
 * @param paths Not set for `finish`, which writes no Effect code where there is none.
 */
export async function begin(
  options: Options,
  paths: readonly string[] | undefined,
): Promise<Begun> {
  const { project, chosen } = await open(options, paths);
  const { fit, warnings } = paths
    ? fitAmong({ project, chosen })
    : { fit: chosen, warnings: [] };
  const all = [...project.files.values()];
  const passedOver = all.filter((it) => !fit.has(it));
  const settings = badSettingsOf(project, passedOver);
  return {
    pending: await Pending.of(
      project,
      paths
        ? [...chosen].filter(({ obstacle, source: { text } }) =>
          !obstacle && (text.includes("io-ts") || importsFpts(text))
        )
        : [],
    ),
    warnings,
    isSelected: except(passedOver),
    isFit: except(passedOver.filter((it) => settings.has(it.workspace))),
    isWhole: passedOver.length === 0,
  };
}

function except(files: readonly ProjectFile[]): FileFilter {
  return notAmong(new Set(files.map(({ path }) => path)));
}

/** A closure in `except` would keep the files alive. */
function notAmong(paths: ReadonlySet<string>): FileFilter {
  return ({ path }) => !paths.has(path);
}

function usesOf(file: ProjectFile): number {
  return usesIn(file.source, new Symbols(file.workspace.checker)).length;
}

export function figuresNow(project: Project): Figures {
  return figuresOf(
    project,
    sum([...project.files.values()].filter(isCounted).map(usesOf)),
  );
}

/** What is on the disk now, by the name of each file. */
export function textsAfter(
  { root, writes, isDryRun }: Delivered,
  before: ReadonlyMap<string, string>,
): Map<string, string> {
  return new Map([
    ...before,
    ...isDryRun
      ? []
      : writes.map(({ path, after }) =>
        [posix.relative(root, path), after] as const
      ),
  ]);
}
