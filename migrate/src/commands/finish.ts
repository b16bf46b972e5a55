import { posix } from "node:path";
import { Symbols } from "../analysis/symbols.ts";
import { usesIn } from "../analysis/uses.ts";
import { sum } from "../collections.ts";
import { deliver } from "../output/deliver.ts";
import { Pending } from "../output/pending.ts";
import { rehearse } from "../passes/programs/rehearsal.ts";
import { isCounted, type Project, type ProjectFile } from "../project/load.ts";
import { peersOf } from "../project/peers.ts";
import { canImportEffect, importsFpts } from "../project/requirements.ts";
import { uninstallIn } from "../project/uninstalling.ts";
import { LIBRARY } from "../project/workspace.ts";
import type { Ending } from "../report/ending.ts";
import { type Figures, figuresOf, literalCallsIn } from "../report/figures.ts";
import { needsOf } from "../report/needs.ts";
import { fitAmong, open, type Options } from "./open.ts";
import { type FileFilter, movedTo, Stages } from "./stages.ts";

export interface FinishOptions extends Options {
  /** Set for `all`, which first runs the other commands. With no paths, on everything. */
  readonly all?: { readonly paths: readonly string[] };
}

/** Load, run each stage in memory, say what is left, format, write. */
export async function finish(options: FinishOptions): Promise<Ending> {
  const { all, dryRun = false, progress = () => {} } = options;

  const { pending, warnings, isSelected, isWhole } = await begin(options);
  const before = figuresNow(pending.project);
  const stages = new Stages(pending, progress);
  const literal = literalCallsIn(pending.project);
  const onDisk = stages.texts();
  const within = isWhole ? undefined : isSelected;
  const removeTwins = (): unknown =>
    stages.programs("Twins", { command: "finish" }, () => true);
  const isOneStep = !!all && isWhole;
  if (isOneStep && hasBridge(pending.project)) removeTwins();
  const givenUp = isOneStep ? stages.whole() : undefined;
  if (!isOneStep || givenUp) {
    byStages(stages, pending, isSelected, !!all);
    // A caller outside the paths is better served by a twin than by a crossing.
    if (isWhole || !all) removeTwins();
  }
  if (all) stages.data(within);
  stages.entries(within);

  progress("Counting");
  const { project } = pending;
  const rehearsal = all ? undefined : rehearse(stages.plan(), progress);
  const needs = needsOf(stages.plan(true), stages.reasons, rehearsal);
  const delivered = await deliver(project, pending.edits(), dryRun, progress);

  for (const { path, after } of dryRun ? [] : delivered.writes) {
    onDisk.set(posix.relative(project.root, path), after);
  }
  const peers = peersOf(project);
  return {
    ...delivered,
    before,
    after: figuresNow(project),
    twins: all ? undefined : stages.twins,
    runs: stages.runs,
    literal: Math.max(literalCallsIn(project) - literal, 0),
    left: movedTo(onDisk, stages.texts(), needs),
    peers,
    uninstall: uninstallIn(project, peers.length > 0),
    data: stages.dataFindings(onDisk),
    changedExports: [...stages.changedExports],
    warnings: [
      ...givenUp
        ? [
          `The programs were moved by stages, since ${givenUp.reason} (${givenUp.detail}). ${givenUp.advice}`,
        ]
        : [],
      ...warnings,
      ...delivered.warnings,
    ],
  };
}

interface Begun {
  readonly pending: Pending;
  readonly warnings: readonly string[];
  readonly isSelected: FileFilter;
  readonly isWhole: boolean;
}

/** Nothing that it gives holds on to the project's types, which go with the first change. */
async function begin(options: FinishOptions): Promise<Begun> {
  const { all } = options;
  const { project, chosen } = await open(options, all?.paths);
  // With no Effect code to start from, `finish` writes none.
  const { fit, warnings } = all
    ? fitAmong({ project, chosen })
    : { fit: chosen, warnings: [] };
  const passedOver = [...project.files.values()].filter((it) => !fit.has(it));
  return {
    pending: await Pending.of(
      project,
      all
        ? [...chosen].filter((it) =>
          !it.obstacle && importsFpts(it.source.text)
        )
        : [],
    ),
    warnings,
    isSelected: except(new Set(passedOver.map(({ path }) => path))),
    isWhole: passedOver.length === 0,
  };
}

function except(paths: ReadonlySet<string>): FileFilter {
  return ({ path }) => !paths.has(path);
}

function usesOf(file: ProjectFile): number {
  return usesIn(file.source, new Symbols(file.workspace.checker)).length;
}

function figuresNow(project: Project): Figures {
  return figuresOf(
    project,
    sum([...project.files.values()].filter(isCounted).map(usesOf)),
  );
}

/** By their imports, since a helper may only name a program's type. */
function hasPrograms({ files }: Project, isSelected: FileFilter): boolean {
  return [...files.values()].some((it) =>
    isSelected(it) && canImportEffect(it) &&
    /fp-ts(\/(lib\/|es6\/)?(Task|Reader|IO)|["'])/.test(it.source.text)
  );
}

/** Converts a selection, which has to go on working with the rest. */
function byStages(
  stages: Stages,
  pending: Pending,
  isSelected: FileFilter,
  takesSource: boolean,
): void {
  const isTest: FileFilter = (it) => it.isTest && isSelected(it);
  if (takesSource) {
    stages.programs("Programs", { command: "convert" }, isSelected);
  }
  const moved = takesSource
    ? stages.programs("Ports", { command: "ports", names: [] }, isSelected)
    : undefined;
  // Where a port has moved, a lone step may have become worth converting.
  const isRest: FileFilter = (it) =>
    isSelected(it) && (it.isTest || !!moved?.has(it.path));
  if (hasPrograms(pending.project, isRest)) {
    stages.programs("Tests", { command: "convert", takesTests: true }, isRest);
  }
  if (hasPrograms(pending.project, isTest)) {
    stages.programs(
      "Tests",
      { command: "ports", names: [], takesTests: true },
      isTest,
    );
  }
}

function hasBridge({ files }: Project): boolean {
  return [...files.values()].some(({ source, isGenerated }) =>
    !isGenerated && source.text.includes(LIBRARY)
  );
}
