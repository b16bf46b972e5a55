import { posix } from "node:path";
import { Symbols } from "../analysis/symbols.ts";
import { usesIn } from "../analysis/uses.ts";
import { sum } from "../collections.ts";
import type { Progress } from "../engine/rounds.ts";
import { deliver } from "../output/deliver.ts";
import { Pending } from "../output/pending.ts";
import { isCounted } from "../passes/programs/plan/plan.ts";
import { rehearse } from "../passes/programs/rehearsal.ts";
import { readJson, realPath, recordOf } from "../project/files.ts";
import { expectCleanTree } from "../project/git.ts";
import { uninstallCommand } from "../project/installing.ts";
import { fixCommandFor } from "../project/linters.ts";
import {
  loadProject,
  type Project,
  type ProjectFile,
  selectFiles,
} from "../project/load.ts";
import { peersOf } from "../project/packages.ts";
import {
  canImportEffect,
  expectDependencies,
  importsFpts,
} from "../project/requirements.ts";
import {
  badSettingsOf,
  distinct,
  expectSomeFit,
  lineOf,
} from "../project/settings.ts";
import { type Location, survey } from "../project/survey.ts";
import { LIBRARY } from "../project/workspace.ts";
import type { Ending } from "../report/ending.ts";
import { type Figures, figuresOf } from "../report/figures.ts";
import { needsOf } from "../report/needs.ts";
import { movedTo, type Selection, Stages } from "./stages.ts";

export interface FinishOptions extends Location {
  /** Set for `all`, which first runs the other commands. With no paths, on everything. */
  readonly all?: { readonly paths: readonly string[] };
  readonly dryRun?: boolean | undefined;
  readonly allowDirty?: boolean | undefined;
  readonly progress?: Progress;
}

const TOOL = "@fpts-effect/migrate";

/** Load, run each stage in memory, say what is left, format, write. */
export async function finish(options: FinishOptions): Promise<Ending> {
  const { all, dryRun = false, progress = () => {} } = options;
  progress("Loading the project");
  const { pending, warnings, isSelected, isWhole } = await open(options);
  const before = figuresNow(pending.project);
  const stages = new Stages(pending, progress);
  const onDisk = stages.texts();
  const isTest: Selection = (it) => it.isTest && isSelected(it);
  const within = isWhole ? undefined : isSelected;

  if (all) stages.programs("Programs", { command: "convert" }, isSelected);
  const moved = all &&
    stages.programs("Ports", { command: "ports", names: [] }, isSelected);
  // Where a port has moved, a lone step may have become worth converting.
  const isRest: Selection = (it) =>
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
  // A caller outside the paths is better served by a twin than by a crossing.
  if (isWhole || !all) {
    stages.programs("Twins", { command: "finish" }, () => true);
  }
  if (all) stages.data(within);
  stages.entries(within);

  progress("Counting");
  const { project } = pending;
  const rehearsal = all ? undefined : rehearse(stages.plan(), progress);
  const needs = needsOf(stages.plan(true), stages.reasons, rehearsal);
  const formatted = await deliver(project, pending.edits(), dryRun, progress);
  const { writes, alerts } = formatted;

  for (const { path, after } of dryRun ? [] : writes) {
    onDisk.set(posix.relative(project.root, path), after);
  }
  const peers = peersOf(project);
  return {
    root: project.root,
    writes,
    before,
    after: figuresNow(project),
    twins: all ? undefined : stages.twins,
    runs: stages.runs,
    left: movedTo(onDisk, stages.texts(), needs),
    peers,
    uninstall: uninstallIn(project, peers.length > 0),
    data: stages.dataFindings(onDisk),
    changedExports: [...stages.changedExports],
    alerts,
    warnings: [...warnings, ...formatted.warnings],
    fixCommand: fixCommandFor(project.root),
  };
}

interface Opened {
  readonly pending: Pending;
  readonly warnings: readonly string[];
  readonly isSelected: Selection;
  readonly isWhole: boolean;
}

/** Nothing that it gives holds on to the project's types, which go with the first change. */
async function open(options: FinishOptions): Promise<Opened> {
  const { all, dryRun, allowDirty, cwd } = options;
  const project = loadProject(await survey(options));
  const files = [...project.files.values()];
  const chosen = selectFiles(project, all?.paths ?? [], realPath(cwd));
  expectDependencies(files, chosen);
  if (!dryRun && !allowDirty) expectCleanTree(project.root);
  // With no Effect code to start from, `finish` writes none.
  const settings = badSettingsOf(project, all ? chosen : []);
  expectSomeFit(settings, chosen);
  const passedOver = files.filter((it) =>
    !chosen.has(it) || settings.has(it.workspace)
  );
  return {
    pending: await Pending.of(
      project,
      all
        ? [...chosen].filter((it) =>
          !it.obstacle && importsFpts(it.source.text)
        )
        : [],
    ),
    warnings: distinct(settings).map((it) =>
      `${lineOf(it)} Its code was left.`
    ),
    isSelected: except(new Set(passedOver.map(({ path }) => path))),
    isWhole: passedOver.length === 0,
  };
}

function except(paths: ReadonlySet<string>): Selection {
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
function hasPrograms({ files }: Project, isSelected: Selection): boolean {
  return [...files.values()].some((it) =>
    isSelected(it) && canImportEffect(it) &&
    /fp-ts(\/(lib\/|es6\/)?(Task|Reader|IO)|["'])/.test(it.source.text)
  );
}

/** Each package of a workspace removes what it has declared. */
function uninstallIn(
  { root, workspaces, files }: Project,
  isNeeded: boolean,
): string {
  const isDeno = workspaces.every(({ config }) => config.isDeno);
  const names = [...isNeeded ? [] : ["fp-ts"], LIBRARY];
  const declaredIn = (home: string, all: readonly string[]): string[] => {
    const { devDependencies, dependencies } = readJson(`${home}/package.json`);
    return all.filter((it) =>
      it in { ...recordOf(devDependencies), ...recordOf(dependencies) }
    );
  };
  const members = [...new Set(Array.from(files.values(), ({ home }) => home))]
    .filter((it) => it !== root && declaredIn(it, names).length > 0).sort();
  const own = [
    ...members.length > 0 ? declaredIn(root, names) : names,
    ...declaredIn(root, [TOOL]),
  ];
  return [
    ...own.length > 0 ? [uninstallCommand(own, root, isDeno)] : [],
    ...members.map((it) =>
      `(cd ${posix.relative(root, it)} && ${
        uninstallCommand(declaredIn(it, [...names, TOOL]), it, isDeno)
      })`
    ),
  ].join(" && ");
}
