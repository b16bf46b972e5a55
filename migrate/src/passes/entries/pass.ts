// The pass of `finish` that takes the bridge out of entry points and tests.

import type { Codebase } from "../../analysis/codebase.ts";
import { homeOf } from "../../analysis/home.ts";
import { has } from "../../analysis/kinds.ts";
import { leftoversOf } from "../../analysis/leftovers.ts";
import { cached, groupBy, lazy } from "../../collections.ts";
import { library } from "../../emit/code/build.ts";
import type { Code, FileDraft, Unit } from "../../emit/code/tree.ts";
import { findIn } from "../../emit/code/walk.ts";
import { DATA_HELPERS } from "../../emit/generated/data.ts";
import { HelperFiles } from "../../emit/generated/files.ts";
import { RUN_HELPERS } from "../../emit/generated/run.ts";
import { Blame } from "../../engine/blame.ts";
import type { Draft } from "../../engine/draft.ts";
import { Ledger } from "../../engine/ledger.ts";
import type { Pass } from "../../engine/pass.ts";
import { obstacleOf, type Problem } from "../../engine/verifier/verifier.ts";
import type { TS } from "../../project/compiler.ts";
import { isCounted, type ProjectFile } from "../../project/load.ts";
import {
  canImportEffect,
  importsFpts,
  installedFor,
  writableIn,
} from "../../project/requirements.ts";
import {
  type Reading,
  readingsIn,
  type Runtime,
  runtimesFor,
} from "./environments.ts";
import { type Run, Runs } from "./runs.ts";
import { Surroundings } from "./surroundings.ts";
import { goesOnAfter, hasFakeTimers, hasSteps } from "./timing.ts";
import { unusedExports } from "./unused_exports.ts";
import { type RunEdit, RunWriter } from "./writer.ts";

export class EntryPass implements Pass {
  readonly codebase: Codebase;
  /** A runtime has a second style, in which its programs get their services at each call. */
  readonly ledger: Ledger<Unit> = new Ledger();
  readonly #runs: readonly Run[];
  readonly #readings: readonly Reading[];
  readonly #unused: readonly TS.Node[];
  readonly #helpers: HelperFiles;
  readonly #dataHelpers: HelperFiles;
  /** Those of the present draft. */
  #runtimes: readonly Runtime[] = [];
  #edits: ReadonlyMap<ProjectFile, readonly RunEdit[]> = new Map();
  /** Whether the declarations that nothing uses any more are removed. */
  #prunes = true;
  readonly #isWhole: boolean;

  /** @param within The only files to change, if not all. */
  constructor(codebase: Codebase, within?: ReadonlySet<ProjectFile>) {
    const files = writableIn(codebase.project).filter((it) =>
      (within?.has(it) ?? true) && canImportEffect(it)
    );
    const runs = new Runs(codebase, files);
    this.codebase = codebase;
    this.#isWhole = !within;
    this.#runs = files.flatMap((it) => runs.startingIn(it));
    this.#readings = files.flatMap((it) =>
      readingsIn(it, codebase.factsOf(it))
    );
    const globals = [...codebase.project.files.values()].filter((it) =>
      !within && !it.obstacle && it.source.isDeclarationFile
    );
    this.#unused = unusedExports(codebase, [...files, ...globals]);
    const models = [
      ...this.#runs.map(({ file }) => file).filter(isCounted),
      ...files.filter(isCounted),
      ...files,
    ];
    this.#helpers = new HelperFiles(RUN_HELPERS, codebase, models);
    this.#dataHelpers = new HelperFiles(DATA_HELPERS, codebase, models);
    for (const it of runs.unfollowed) this.ledger.leave(...it);

    const surroundings = new Surroundings(
      codebase,
      new Set(this.#readings.map(({ node }) => node)),
    );
    for (const unit of [...this.#readings, ...this.#runs]) {
      const obstacle = "sites" in unit
        ? surroundings.obstacleTo(unit)
        : surroundings.obstacleToReading(unit.mapping, unit.file);
      if (obstacle) this.ledger.leave(unit, obstacle);
    }
  }

  /** How many programs are run with no bridge. */
  get count(): number {
    return this.#going(this.#runs).length;
  }

  begin(): readonly ProjectFile[] {
    const runs = this.#going(this.#runs);
    this.#runtimes = runtimesFor(runs, this.codebase)
      .filter(({ node }) => this.ledger.styleOf(this.#unitAt(node)) === 0);
    const unused = this.#prunes ? this.#unused : [];
    const edits: RunEdit[] = [
      ...runs.flatMap((unit) =>
        unit.sites.map((site) => ({
          is: "site" as const,
          node: site.node,
          unit,
          site,
        }))
      ),
      ...this.#going(this.#readings).map((unit) => ({
        is: "reading" as const,
        node: unit.call,
        unit,
      })),
      ...this.#runtimes.flatMap((runtime) =>
        [runtime.node, ...runtime.calls].map((node) => ({
          is: "runtime" as const,
          node,
          unit: this.#unitAt(runtime.node),
          runtime,
        }))
      ),
      ...unused.map((node) => ({ is: "removal" as const, node })),
    ];
    this.#edits = groupBy(edits, ({ node }) => this.#unitAt(node).file);
    return [...this.#edits.keys()];
  }

  draft(file: ProjectFile): Code | undefined {
    return this.ledger.memo.derive(() =>
      this.#written(file, this.#edits.get(file)!)
    );
  }

  complete(first: readonly FileDraft[]): FileDraft[] {
    const drafts = new Map(first.map((it) => [it.model, it]));
    const leftovers = this.#prunes ? this.#leftovers(first) : [];
    for (
      const [model, nodes] of groupBy(leftovers, (it) => this.#unitAt(it).file)
    ) {
      const code = this.#written(model, [
        ...this.#edits.get(model) ?? [],
        ...nodes.map((node) => ({ is: "removal" as const, node })),
      ])!;
      drafts.set(model, { path: model.path, model, code });
    }
    const all = [...drafts.values()];
    return [
      ...all,
      ...[this.#helpers, this.#dataHelpers].flatMap((it) => it.draftsFor(all)),
    ];
  }

  retreat(problems: readonly Problem[], draft: Draft): boolean {
    const { ledger } = this;
    const runtimes = this.#runtimes.map(({ node }) => this.#unitAt(node));
    const all: Unit[] = [
      ...this.#going([...this.#runs, ...this.#readings]),
      ...runtimes,
    ];
    const blamed = problems.map((problem) =>
      new Blame(
        problem,
        draft,
        (units) => all.filter((it) => units.includes(it)),
      ).nearStatement()
    );
    if (blamed.every(({ length }) => length === 0)) {
      // What is removed leaves no code to blame.
      if (this.#prunes) {
        this.#prunes = false;
        return true;
      }
      blamed[0] = all;
    }
    for (const [i, suspects] of blamed.entries()) {
      const obstacle = obstacleOf(problems[i], "needs-bridge");
      const calls = this.#runs.filter((it) => suspects.includes(it)).flatMap(
        ({ sites }) => sites,
      );
      const near = runtimes.filter((it, j) =>
        suspects.includes(it) ||
        calls.some(({ node }) => this.#runtimes[j].calls.has(node))
      );
      for (const unit of near) ledger.restyle(unit, obstacle);
      for (const unit of near.length > 0 ? [] : suspects) {
        ledger.leave(unit, obstacle);
      }
    }
    return all.length > 0;
  }

  #going<U extends Unit>(units: readonly U[]): U[] {
    return units.filter((it) => !this.ledger.left.has(it));
  }

  /** The same object each time, so that it can be a key. */
  readonly #unitAt: (node: TS.Node) => Unit = cached((node) => ({
    file: this.codebase.modules.fileOf(node)!,
    node,
  }));

  /** What gives a run's result in fp-ts's shape. Code that is free of fp-ts needs no bridge for it. */
  #converterFor(shape: "either" | "option", file: ProjectFile): Code {
    // Any file may compare it with fp-ts's own `none`.
    const users = shape === "option"
      ? [...this.codebase.project.files.values()]
      : [file];
    const isPlain = shape === "either" &&
      /\bPlainEither\b/.test(file.source.text);
    return !isPlain && users.some(({ source }) => importsFpts(source.text))
      ? library(`${shape}ToFpts`)
      : this.#dataHelpers.namesFor(file).named(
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
      hasSteps(start, (it) => this.codebase.mentions.factsAt(it));
    const isFaked = installedFor(file).major === 4 &&
      this.#underFakeTimers().has(file);
    return [
      ...isEarly ? ["afterCaller"] : [],
      ...isFaked ? ["withoutTimers"] : [],
    ];
  }

  /** A file that sets them up, and that is no test of its own, may do so for every test. */
  readonly #underFakeTimers: () => ReadonlySet<ProjectFile> = lazy(() => {
    const { project, modules } = this.codebase;
    const all = [...project.files.values()];
    const faking = all.filter(hasFakeTimers);
    const isShared = faking.some(({ path }) =>
      !/[._-](test|spec)\.\w+$/.test(path)
    );
    return modules.dependenciesOf(
      isShared ? all.filter(({ isTest }) => isTest) : faking,
    );
  });

  readonly #written = this.ledger.memo.cached((
    file: ProjectFile,
    edits: readonly RunEdit[],
  ) =>
    new RunWriter(file, edits, {
      factsAt: (it) => this.codebase.mentions.factsAt(it)!,
      names: this.#helpers.namesFor(file),
      converterFor: (shape) => this.#converterFor(shape, file),
      timingOf: (run, node) => this.#timingOf(run, node, file),
    }).write()
  );

  /** The mapping, and the types of environments, if these runs were the last to need them. */
  #leftovers(drafts: readonly FileDraft[]): TS.Node[] {
    const { codebase } = this;
    const asked = new Set(
      drafts.flatMap(({ code }) => findIn("name", code)).map(({ name }) =>
        name
      ),
    );
    const going = [
      ...asked.has("contextOf")
        ? []
        : this.#going(this.#runs).flatMap(({ mapping }) => mapping ?? []),
      ...this.#going(this.#readings).flatMap(({ tags, mapping }) =>
        tags ? mapping : []
      ),
    ];
    const places = [
      ...going,
      ...this.#isWhole
        ? this.#going(this.#runs).flatMap(({ mapping }) => mapping ?? [])
        : [],
    ];
    return [
      ...groupBy(places, (it) => codebase.modules.fileOf(it)!.workspace)
        .values(),
    ].flatMap(([first]) =>
      leftoversOf(
        codebase,
        homeOf(codebase.modules.fileOf(first)!, codebase, new Set()),
        asked,
        going,
      )
    );
  }
}
