import { posix } from "node:path";
import { groupBy } from "../collections.ts";
import type { Progress } from "../engine/rounds.ts";
import { ProgramPass } from "../passes/programs/pass.ts";
import { Plan } from "../passes/programs/plan/plan.ts";
import { isCounted, loadProject } from "../project/load.ts";
import { peersOf } from "../project/peers.ts";
import {
  assumedFor,
  expectDependencies,
  importsFpts,
} from "../project/requirements.ts";
import { badSettingsOf, distinct } from "../project/settings.ts";
import { type Location, survey } from "../project/survey.ts";
import { dataUsesOf, modulesOf } from "../report/status/data.ts";
import { foldersOf, usesOf } from "../report/status/folders.ts";
import { hazardsOf } from "../report/status/hazards.ts";
import { historyOf } from "../report/status/history.ts";
import { stepsFor } from "../report/status/next.ts";
import { piecesOf } from "../report/status/pieces.ts";
import type { Status } from "../report/status/shape.ts";
import { crossingsIn, functionsOf, portsOf } from "../report/status/sides.ts";
import { untypedIn } from "../report/status/untyped.ts";

export interface StatusOptions extends Location {
  readonly progress?: Progress;
}

/** Load, plan, try the rewrites, and count. It writes nothing. */
export async function status(options: StatusOptions): Promise<Status> {
  const { progress = () => {} } = options;
  progress("Loading the project");
  const project = loadProject(await survey(options));
  const all = [...project.files.values()];
  expectDependencies(all, new Set(all));

  progress("Planning");
  const settings = badSettingsOf(project, all);
  const plan = new Plan(project, new Set(all), { command: "convert" });
  progress("Trying the rewrites");
  const assessment = new ProgramPass(plan, assumedFor).assess();

  progress("Counting");
  const files = all.filter(isCounted);
  const left = piecesOf(plan, assessment, settings);
  const crossings = files.flatMap(crossingsIn);
  const ports = portsOf(plan, files, crossings);
  const dataUses = dataUsesOf(plan, files);
  const twinCalls = [...plan.references.values()]
    .filter(({ file, target }) => target.form === "twin" && isCounted(file));
  const outsideTwins = crossings.filter(({ node }) => !plan.isInTwin(node));
  return {
    version: 1,
    project: posix.basename(project.root),
    uses: usesOf(left),
    functions: functionsOf(plan, files),
    twins: plan.twins.size,
    crossings: outsideTwins.length + twinCalls.length,
    folders: foldersOf(files, left, dataUses),
    ports,
    left,
    reasons: [...groupBy(left, ({ reason }) => reason)]
      .flatMap(([reason, group]) =>
        reason ? [{ reason, uses: usesOf(group).total }] : []
      )
      .sort((a, b) => b.uses - a.uses),
    next: stepsFor(plan, { ...assessment, left, ports, crossings, dataUses }),
    hazards: hazardsOf(plan, files, crossings),
    untyped: untypedIn(plan),
    settings: distinct(settings),
    history: historyOf(project.root),
    data: modulesOf(dataUses),
    importers: all.filter((it) =>
      !it.isGenerated && importsFpts(it.source.text)
    )
      .map(({ name }) => name).sort(),
    peers: peersOf(project),
  };
}
