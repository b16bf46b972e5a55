// Takes the bridge out of entry points and tests: drafts, checks, and takes back what
// adds an error, until nothing does.

import { homeOf } from "../../analysis/home.ts";
import { has } from "../../analysis/kinds.ts";
import { leftoversOf } from "../../analysis/leftovers.ts";
import { cached, groupBy, lazy } from "../../collections.ts";
import { type Change, changeOf } from "../../emit/change.ts";
import { library } from "../../emit/code/build.ts";
import type { Code } from "../../emit/code/tree.ts";
import { findIn } from "../../emit/code/walk.ts";
import { DATA_HELPERS, HelperFiles } from "../../emit/generated/files.ts";
import { RUN_HELPERS } from "../../emit/generated/run.ts";
import { conventionsIn } from "../../emit/imports/conventions.ts";
import type { Progress } from "../../engine/rounds.ts";
import { obstacleOf, suspectsFor } from "../../engine/suspects.ts";
import {
  Checker,
  Compiled,
  type Problem,
} from "../../engine/verifier/checker.ts";
import { BY_HAND, type Obstacle, UsageError } from "../../errors.ts";
import type { TS } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import {
  canImportEffect,
  importsFpts,
  installedFor,
  writableIn,
} from "../../project/requirements.ts";
import { isCounted, type Plan } from "../programs/plan/plan.ts";
import type { Datum, Unit } from "../programs/plan/units.ts";
import type { FileDraft } from "../programs/related_edits.ts";
import {
  type Reading,
  readingsIn,
  type Runtime,
  runtimesFor,
} from "./environments.ts";
import { type Run, Runs } from "./runs.ts";
import { Surroundings } from "./surroundings.ts";
import { goesOnAfter, hasFakeTimers, hasSteps } from "./timing.ts";
import { unusedExports, withEmptied } from "./unused_exports.ts";
import { type Edits, Rewriter } from "./writer.ts";

export class Entries {
  /** The crossings that stay, and why. */
  readonly left: Map<Unit, Obstacle>;
  readonly #plan: Plan;
  readonly #runs: readonly Run[];
  readonly #readings: readonly Reading[];
  readonly #unused: ReadonlyMap<Datum, readonly TS.Node[]>;
  readonly #helpers: HelperFiles;
  readonly #dataHelpers: HelperFiles;
  /** By statement. Their programs get their services at the call. */
  readonly #unfit = new Set<TS.Node>();
  #runtimes: readonly Runtime[] = [];
  #prunes = true;

  /** @param within The only files to change, if not all. */
  constructor(plan: Plan, within?: ReadonlySet<ProjectFile>) {
    const files = writableIn(plan.project).filter((it) =>
      (within?.has(it) ?? true) && canImportEffect(it)
    );
    const runs = new Runs(plan, files);
    this.#plan = plan;
    this.#runs = files.flatMap((it) => runs.startingIn(it));
    this.#readings = files.flatMap((it) => readingsIn(it, plan.factsOf(it)));
    this.#unused = unusedExports(plan, files);
    const models = [
      ...this.#runs.map(({ file }) => file).filter(isCounted),
      ...files.filter(isCounted),
      ...files,
    ];
    this.#helpers = new HelperFiles(RUN_HELPERS, plan, models);
    this.#dataHelpers = new HelperFiles(DATA_HELPERS, plan, models);
    this.left = new Map(runs.unfollowed);

    const surroundings = new Surroundings(
      plan,
      new Set(this.#readings.map(({ node }) => node)),
    );
    for (const unit of [...this.#readings, ...this.#runs]) {
      const obstacle = "sites" in unit
        ? surroundings.obstacleTo(unit)
        : surroundings.obstacleToReading(unit.mapping, unit.file);
      if (obstacle) this.left.set(unit, obstacle);
    }
  }

  /** How many programs are run with no bridge. */
  get count(): number {
    return this.#runs.filter((it) => !this.left.has(it)).length;
  }

  verified(progress: Progress): Compiled {
    const checker = new Checker(this.#plan);
    for (let round = 1;; round++) {
      progress("Rewriting");
      const compiled = new Compiled(this.#draft());
      const problems = checker.problemsOf(
        compiled,
        (done, total) => progress(`Type-checking, round ${round}`, done, total),
      );
      if (problems.length === 0) return compiled;
      this.#takeBack(problems, compiled);
    }
  }

  #takeBack(problems: readonly Problem[], { changes }: Compiled): void {
    const all = [...this.#runs, ...this.#readings, ...this.#runtimes];
    const going = new Set<unknown>(all.filter((it) => !this.left.has(it)));
    const blamed = problems.map((problem) => {
      const near = new Set(
        suspectsFor(problem, changes, (it) => going.has(it)),
      );
      return { problem, suspects: all.filter((it) => near.has(it)) };
    });
    if (blamed.every(({ suspects }) => suspects.length === 0)) {
      // What is removed leaves no code to blame.
      if (this.#prunes) return void (this.#prunes = false);
      const [{ source, message }] = problems;
      blamed[0].suspects = all.filter((it) => going.has(it));
      if (going.size === 0) {
        throw new UsageError(
          `The rewrite would add an error to ${source.fileName}, so nothing was changed: ${message}`,
        );
      }
    }
    for (const { problem, suspects } of blamed) {
      const runtimes = this.#runtimes.filter((it) =>
        suspects.some((one) =>
          one === it ||
          ("sites" in one && one.sites.some(({ node }) => it.calls.has(node)))
        )
      );
      for (const { node } of runtimes) this.#unfit.add(node);
      for (const unit of runtimes.length > 0 ? [] : suspects) {
        this.left.set(
          unit,
          obstacleOf(problem, {
            reason: "it does not type-check without the bridge",
            advice: BY_HAND,
          }),
        );
      }
    }
  }

  #draft(): Change[] {
    const plan = this.#plan;
    const runs = this.#runs.filter((it) => !this.left.has(it));
    const readings = this.#readings.filter((it) => !this.left.has(it));
    this.#runtimes = runtimesFor(runs, plan).filter(({ node }) =>
      !this.#unfit.has(node)
    );
    const unused = this.#prunes ? [...this.#unused] : [];
    const edits = {
      sites: new Map(
        runs.flatMap((run) =>
          run.sites.map((it) => [it.node, [run, it]] as const)
        ),
      ),
      readings: new Map(readings.map((it) => [it.call, it])),
      runtimes: new Map(
        this.#runtimes.flatMap((it) =>
          [it.node, ...it.calls].map((node) => [node, it])
        ),
      ),
      removals: withEmptied(
        new Map(
          unused.flatMap(([unit, nodes]) => nodes.map((it) => [it, unit])),
        ),
      ),
    };
    const first = this.#written(edits);
    const leftovers = this.#prunes
      ? this.#leftovers(runs, readings, first)
      : [];
    const drafts = leftovers.length === 0 ? first : this.#written({
      ...edits,
      removals: new Map([
        ...edits.removals,
        ...leftovers.map((it) => [it.node, it] as const),
      ]),
    });
    const conventionsOf = this.#conventionsOf(plan);
    return [
      ...drafts,
      ...[this.#helpers, this.#dataHelpers].flatMap((it) =>
        it.draftsFor(drafts)
      ),
    ]
      .flatMap((it) =>
        changeOf(it, conventionsOf(it.model), { plan, installedFor }) ?? []
      );
  }

  readonly #conventionsOf: (plan: Plan) => ReturnType<typeof conventionsIn> =
    cached(
      ({ project }) => conventionsIn(project),
    );

  /** What gives a run's result in fp-ts's shape. Code that is free of fp-ts needs no bridge for it. */
  #converterFor(shape: "either" | "option", file: ProjectFile): Code {
    // Any file may compare it with fp-ts's own `none`.
    const users = shape === "option"
      ? [...this.#plan.project.files.values()]
      : [file];
    const isPlain = shape === "either" &&
      /\bPlainEither\b/.test(file.source.text);
    return !isPlain && users.some(({ source }) => importsFpts(source.text))
      ? library(`${shape}ToFpts`)
      : this.#dataHelpers.wordsFor(file).named(
        shape === "option" ? "toPlain" : "toPlainEither",
      )!;
  }

  #timingOf(
    { kind, sites: [{ node: start }] }: Run,
    node: TS.Node,
    file: ProjectFile,
  ): string[] {
    if (!has(kind, "Task")) return [];
    const isEarly = goesOnAfter(node) &&
      hasSteps(start, (it) => this.#plan.mentions.factsAt(it));
    const isFaked = installedFor(file).major === 4 &&
      this.#underFakeTimers().has(file);
    return [
      ...isEarly ? ["afterCaller"] : [],
      ...isFaked ? ["withoutTimers"] : [],
    ];
  }

  /** A file that sets them up, and that is no test of its own, may do so for every test. */
  readonly #underFakeTimers: () => ReadonlySet<ProjectFile> = lazy(() => {
    const { project, modules } = this.#plan;
    const all = [...project.files.values()];
    const faking = all.filter(hasFakeTimers);
    const isShared = faking.some(({ path }) =>
      !/[._-](test|spec)\.\w+$/.test(path)
    );
    return modules.dependenciesOf(
      isShared ? all.filter(({ isTest }) => isTest) : faking,
    );
  });

  #written(edits: Edits): FileDraft[] {
    const { modules, mentions } = this.#plan;
    const nodes = Object.values(edits).flatMap((
      it: Edits[keyof Edits],
    ) => [...it.keys()]);
    return [...new Set(nodes.map((it) => modules.fileOf(it)!))].flatMap(
      (file) => {
        const words = this.#helpers.wordsFor(file);
        const code = new Rewriter(
          file,
          (it) => mentions.factsAt(it)!,
          words,
          edits,
          {
            converterFor: (shape) => this.#converterFor(shape, file),
            timingOf: (run, node) => this.#timingOf(run, node, file),
          },
        ).rewrite();
        return code ? { path: file.path, model: file, code } : [];
      },
    );
  }

  /** The mapping, and the types of environments, if these runs were the last to need them. */
  #leftovers(
    runs: readonly Run[],
    readings: readonly Reading[],
    drafts: readonly FileDraft[],
  ): Datum[] {
    const plan = this.#plan;
    const asked = new Set(
      drafts.flatMap(({ code }) => findIn("name", code)).map(({ name }) =>
        name
      ),
    );
    const going = [
      ...asked.has("contextOf")
        ? []
        : runs.flatMap(({ mapping }) => mapping ?? []),
      ...readings.flatMap(({ tags, mapping }) => tags ? mapping : []),
    ];
    return [
      ...groupBy(going, (it) => plan.modules.fileOf(it)!.workspace).values(),
    ]
      .flatMap((own) =>
        leftoversOf(
          plan,
          homeOf(plan.modules.fileOf(own[0])!, plan, new Set()),
          asked,
          going,
        )
      )
      .map((node) => ({
        form: "datum",
        file: plan.modules.fileOf(node)!,
        node,
      }));
  }
}
