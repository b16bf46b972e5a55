// The whole project, rewritten in memory.

import MagicString from "magic-string";
import { mocksModule } from "../analysis/mocks.ts";
import { cached } from "../collections.ts";
import type { Obstacle } from "../errors.ts";
import type { Plan, Reference } from "../plan/plan.ts";
import { isPipeline, type Unit } from "../plan/units.ts";
import { type ProjectFile, whereIs } from "../project/load.ts";
import { type Installed, installedFor } from "../project/requirements.ts";
import { STYLES } from "./context.ts";
import {
  type Conventions,
  conventionsOf,
  type Habits,
  habitsOf,
} from "./conventions.ts";
import { followUps } from "./follow_ups.ts";
import { addImports, nameImports, parse } from "./imports.ts";
import { DIALECTS } from "./majors.ts";
import {
  closeGaps,
  extractMarks,
  hideMarks,
  marksIn,
  replaceMarks,
  withoutMarks,
} from "./marks.ts";
import { parallelFile } from "./parallel_file.ts";
import { Rewriter, type Setting, type Verdicts } from "./rewriter.ts";
import { newServicesFile } from "./services_file.ts";
import { Setup } from "./setup.ts";
import { removeUnused } from "./unused.ts";

/** The new text of a file. */
export interface Change {
  readonly path: string;
  readonly text: string;
  /** The file as it was, unless it is new. */
  readonly old: ProjectFile | undefined;
  /** That file, or for a new one a neighbour. */
  readonly model: ProjectFile;
  readonly conventions: Conventions;
  readonly spans: readonly Span[];
  /** Where it now refers to a twin. */
  readonly calls: readonly { position: number; reference: Reference }[];
}

/** Where a converted unit stands in the new text. */
export interface Span {
  readonly unit: Unit;
  readonly start: number;
  readonly end: number;
  /** The names of the tags that it relies on. */
  readonly tags: ReadonlySet<string>;
}

/** What the rules can do, before any of it is type-checked. */
export interface Assessment {
  readonly converted: readonly Unit[];
  readonly left: ReadonlyMap<Unit, Obstacle>;
}

export class Drafter {
  readonly verdicts: Verdicts = {
    left: new Map(),
    idle: new Set(),
    styles: new Map(),
  };
  readonly #plan: Plan;
  readonly #setup: Setup;

  constructor(
    plan: Plan,
    installed: (file: ProjectFile) => Installed = installedFor,
  ) {
    this.#plan = plan;
    this.#setup = new Setup(plan, installed);
    // These have no plainer form.
    for (
      const unit of [
        ...plan.moves?.ports ?? [],
        ...plan.callers.values(),
      ]
    ) {
      this.verdicts.styles.set(unit, STYLES.length - 1);
    }
    for (const port of plan.moves?.ports ?? []) {
      const obstacle = plan.moves?.obstacles.get(port);
      if (obstacle) this.verdicts.left.set(port, obstacle);
    }
    for (const [unit, obstacle] of plan.obstacles) {
      if (unit.form === "caller") this.verdicts.left.set(unit, obstacle);
    }
  }

  assess(): Assessment {
    const rewriter = new Rewriter(this.#setup.fresh(this.verdicts));
    const converted = this.#plan.affected.filter((file) =>
      this.#plan.sources.has(file)
    )
      .flatMap((file) => marksIn(rewriter.rewrite(file), "from"))
      .map(([id]) => rewriter.units[+id]).filter(isPipeline);
    this.#leaveWhatIsCalled();
    return { converted, left: this.verdicts.left };
  }

  /** The changes, given what the verdicts now say. */
  draft(): Change[] {
    const { left, idle } = this.verdicts;
    // A unit that is left changes how others refer to it, so go on until none is.
    while (true) {
      this.#leaveTiedPorts();
      this.#leaveWhatIsCalled();
      const known = left.size + idle.size;
      const setting = this.#setup.fresh(this.verdicts);
      const rewriter = new Rewriter(setting);
      const texts = new Map(
        this.#plan.affected.map((file) => [file, rewriter.rewrite(file)]),
      );
      if (left.size + idle.size === known) {
        return this.#complete(rewriter, setting, texts);
      }
    }
  }

  /** With no twin to fall back on, a caller that cannot cross holds its callee. */
  #leaveWhatIsCalled(): void {
    const { left } = this.verdicts;
    for (const [unit, obstacle] of [...left]) {
      const target = unit.form === "caller" && unit.reference.target;
      if (!target || target.form === "twin" || left.has(target)) continue;
      left.set(target, {
        ...obstacle,
        reason: "it can have no twin, and one of its callers cannot cross",
        detail: `${whereIs(unit.file, unit.node)}: ${obstacle.reason}`,
      });
    }
  }

  #leaveTiedPorts(): void {
    const { left } = this.verdicts;
    for (const unit of [...left.keys()]) {
      if (unit.form !== "port") continue;
      for (const other of this.#plan.moves?.tiedTo(unit) ?? []) {
        if (left.has(other)) continue;
        left.set(other, {
          reason: "it shares an adapter with a port that is left",
          advice: "Settle that one first.",
          detail: `${unit.name}, ${whereIs(unit.file, unit.node)}`,
        });
      }
    }
  }

  #complete(
    rewriter: Rewriter,
    setting: Setting,
    texts: Map<ProjectFile, string>,
  ): Change[] {
    const { all, edits, needed } = followUps(rewriter, setting, texts);
    for (const [file, own] of edits) {
      texts.set(file, rewriter.rewrite(file, own));
    }
    const drafts = [...texts].map(([file, text]) => ({
      path: file.path,
      model: file,
      text: replaceMarks(text, "slot", ([id]) => {
        const unit = rewriter.units[+id];
        return needed.has(unit) ? `\n\n${rewriter.twins.get(unit)}` : "";
      }),
    }));

    const { files } = this.#plan.project;
    for (const [workspace, text] of all) {
      const services = setting.servicesOf(workspace);
      const { home } = services;
      const model = home.sample;
      const dialect = DIALECTS[setting.installedFor(model).major];
      const wanted = new Set(marksIn(text, "import").map(([module]) => module));
      if (wanted.has(home.services) && !files.has(home.services)) {
        const tags = services.tagsIn(text, "tag");
        drafts.push({
          path: home.services,
          model,
          text: newServicesFile(home, tags, dialect),
        });
      }
      if (wanted.has(home.parallel) && !files.has(home.parallel)) {
        drafts.push({
          path: home.parallel,
          model,
          text: parallelFile(dialect),
        });
      }
    }
    return drafts.flatMap(({ path, model, text }) =>
      this.#finish(rewriter, setting, path, model, text) ?? []
    );
  }

  #finish(
    rewriter: Rewriter,
    setting: Setting,
    path: string,
    model: ProjectFile,
    marked: string,
  ): Change | undefined {
    const old = path === model.path ? model : undefined;
    if (withoutMarks(marked, "twin") === old?.source.text) return undefined;
    const usual = this.#conventionsOf(model);
    // The tags load none of the project's files, so that any of those can load them.
    const hasTags = !old || /\bconst mapping\b/.test(old.source.text);
    const conventions = { ...usual, marksTypes: usual.marksTypes || hasTags };
    const spelled = replaceMarks(
      replaceMarks(
        closeGaps(withoutMarks(marked, "need", "gain", "export")),
        "quote",
        () => conventions.quote,
      ),
      "semicolon",
      () => conventions.semicolon,
    );
    const named = nameImports(spelled, {
      path,
      conventions,
      resolve: (specifier) =>
        model.workspace.resolveFrom(specifier, model.source),
      ...old &&
        {
          old: { source: old.source, symbols: this.#plan.factsOf(old).symbols },
        },
    });

    const adding = new MagicString(hideMarks(named.text));
    const { modules } = this.#plan;
    // In a cycle, or through the factory of a mock, they may call back early.
    const isCalledBack = modules.loadedBy(model).has(model) ||
      modules.importsOf(model).some(({ literal: { parent } }) =>
        mocksModule(parent) || mocksModule(parent.parent)
      );
    addImports(
      adding,
      parse(path, adding.original),
      named.added,
      conventions,
      (it) => isCalledBack && modules.targetOf(it, model) !== undefined,
    );
    const pruning = new MagicString(adding.toString());
    if (old) {
      removeUnused(
        pruning,
        parse(path, pruning.original),
        old.source,
        conventions.marksTypes,
      );
    }
    const isPure = !/(?<!\r)\n/.test(model.source.text);
    const { text, marks } = extractMarks(
      isPure
        ? pruning.toString().replaceAll(/\r?\n/g, conventions.newLine)
        : pruning.toString(),
    );

    const spans: Span[] = [];
    const calls: Change["calls"][number][] = [];
    const open: { unit: Unit; start: number; tags: Set<string> }[] = [];
    for (const { type, fields: [id], position } of marks) {
      if (type === "from") {
        open.push({
          unit: rewriter.units[+id],
          start: position,
          tags: new Set(),
        });
      } else if (type === "to") spans.push({ ...open.pop()!, end: position });
      else if (type === "twin") {
        calls.push({ position, reference: rewriter.references[+id] });
      } else {open.at(-1)?.tags.add(
          setting.servicesOf(model.workspace).tag(+id).name,
        );}
    }
    return { path, text, old, model, conventions, spans, calls };
  }

  readonly #conventionsOf: (file: ProjectFile) => Conventions = cached((file) =>
    conventionsOf(file, this.#habitsIn(file.home))
  );

  readonly #habitsIn: (home: string) => Habits = cached((home) =>
    habitsOf(
      [...this.#plan.project.files.values()].filter((it) =>
        it.home === home && !it.isGenerated
      ),
    )
  );
}
