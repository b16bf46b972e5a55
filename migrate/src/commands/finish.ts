import { deliver } from "../output/deliver.ts";
import type { Pending } from "../output/pending.ts";
import { rehearse } from "../passes/programs/rehearsal.ts";
import type { Project } from "../project/load.ts";
import { canImportEffect } from "../project/requirements.ts";
import { packagesOf } from "../project/uninstalling.ts";
import { LIBRARY } from "../project/workspace.ts";
import type { Ending } from "../report/ending.ts";
import { literalCallsIn } from "../report/figures.ts";
import { needsOf } from "../report/needs.ts";
import { begin, figuresNow, textsAfter } from "./begin.ts";
import type { Options } from "./open.ts";
import { type FileFilter, movedTo, Stages } from "./stages.ts";
import { tidy } from "./tidy.ts";

export interface FinishOptions extends Options {
  /** Set for `all`, which first runs the other commands. With no paths, on everything. */
  readonly all?: { readonly paths: readonly string[] };
  /** Set for `all --schemas`. */
  readonly codecs?: { readonly dropsUnknownKeys: boolean } | undefined;
}

/** Load, run each stage in memory, say what is left, format, write. */
export async function finish(options: FinishOptions): Promise<Ending> {
  const { all, codecs, dryRun = false, progress = () => {} } = options;

  const { pending, warnings, isSelected, isFit, isWhole } = await begin(
    options,
    all?.paths,
  );
  const before = figuresNow(pending.project);
  const stages = new Stages(pending, progress);
  const literal = literalCallsIn(pending.project);
  const texts = stages.texts();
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
  if (codecs) stages.schemas(isSelected, isFit, codecs.dropsUnknownKeys);
  if (all) stages.data(within);
  if (codecs && isWhole) stages.options();
  stages.entries(within);
  tidy(pending, progress);

  progress("Counting");
  const { project } = pending;
  const rehearsal = all ? undefined : rehearse(stages.plan(), progress);
  const needs = needsOf(stages.plan(true), stages.reasons, rehearsal);
  const delivered = await deliver(project, pending.edits(), dryRun, progress);

  const onDisk = textsAfter(delivered, texts);
  const packages = packagesOf(project);
  const schemas = stages.schemaFindings(onDisk);
  return {
    ...delivered,
    before,
    after: figuresNow(project),
    twins: all ? undefined : stages.twins,
    runs: stages.runs,
    literal: Math.max(literalCallsIn(project) - literal, 0),
    left: [...schemas?.left ?? [], ...movedTo(onDisk, stages.texts(), needs)],
    ...packages,
    schemas,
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
