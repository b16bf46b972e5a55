// What a run has done, and what it has left.

import type { Twin } from "../analysis/bridges.ts";
import { idOf } from "../analysis/modules.ts";
import { publishedBy } from "../analysis/published.ts";
import { Symbols } from "../analysis/symbols.ts";
import { usesIn } from "../analysis/uses.ts";
import { cached, sum } from "../collections.ts";
import type { Compiled } from "../engine/verifier/checker.ts";
import type { Write } from "../output/write.ts";
import { isCounted, type Plan } from "../passes/programs/plan/plan.ts";
import { isNamedType, ownerOf } from "../passes/programs/plan/ports.ts";
import { isPipeline, type Unit } from "../passes/programs/plan/units.ts";
import type { Verdicts } from "../passes/programs/writer.ts";
import type { TS } from "../project/compiler.ts";
import { fixCommandFor } from "../project/linters.ts";
import type { ProjectFile } from "../project/load.ts";
import { type Figures, figuresOf } from "./figures.ts";
import { type Left, leftIn, leftPorts } from "./left.ts";

export interface Outcome {
  readonly root: string;
  readonly writes: readonly Write[];
  readonly declarations: number;
  readonly edges: number;
  /** The names of the ports that moved, if that was the task. */
  readonly ports: readonly string[] | undefined;
  readonly before: Figures;
  readonly after: Figures;
  readonly left: readonly Left[];
  /** What a package exports to others, and now has an Effect type. */
  readonly changedExports: readonly string[];
  readonly alerts: readonly string[];
  readonly warnings: readonly string[];
  /** The command with which the project's linter mends what it can. */
  readonly fixCommand: string | undefined;
}

export interface Run {
  readonly plan: Plan;
  readonly selected: ReadonlySet<ProjectFile>;
  readonly verdicts: Verdicts;
  readonly compiled: Compiled;
  readonly writes: readonly Write[];
  readonly isWritten: boolean;
  readonly alerts: readonly string[];
  readonly warnings: readonly string[];
}

export function outcomeOf(run: Run): Outcome {
  const { plan, compiled, writes, warnings } = run;
  const changes = [...compiled.changes.values()];
  const units = unitsOf(compiled);
  const usesBefore = sum(
    [...plan.project.files.values()].map((it) => plan.usesIn(it).length),
  );
  const symbolsOf = cached((program: TS.Program) =>
    new Symbols(program.getTypeChecker())
  );
  const gone = changes.map(({ old, path, spans }) => {
    if (!old || !isCounted(old) || spans.length === 0) return 0;
    const program = compiled.programOf(old.workspace);
    return plan.usesIn(old).length -
      usesIn(program.getSourceFile(path)!, symbolsOf(program)).length;
  });
  return {
    root: plan.project.root,
    writes,
    declarations: units.filter(({ form }) => form === "declaration").length,
    edges: units.filter(({ form }) => form === "edge").length,
    ports: plan.moves?.ports.filter((it) => !run.verdicts.left.has(it)).map((
      { name },
    ) => name),
    before: figuresOf(plan.project, usesBefore),
    after: figuresOf(plan.project, usesBefore - sum(gone), compiled.changes),
    left: plan.moves
      ? leftPorts(run)
      : [...run.selected].flatMap((file) =>
        leftIn(file, run, {
          converted: units.filter(isPipeline),
          left: run.verdicts.left,
        })
      ),
    changedExports: changedExports(plan, compiled),
    alerts: run.alerts,
    warnings,
    fixCommand: fixCommandFor(plan.project.root),
  };
}

function unitsOf({ changes }: Compiled): Unit[] {
  const spans = [...changes.values()].flatMap(({ spans }) => spans);
  return [...new Set(spans.map(({ unit }) => unit))];
}

export function removedTwins(plan: Plan, { changes }: Compiled): Twin[] {
  return [...plan.twins.values()].filter(({ file, name }) => {
    const text = changes.get(file.path)?.text;
    return text !== undefined &&
      !new RegExp(`(const|function) ${name.replaceAll("$", "\\$&")}\\b`).test(
        text,
      );
  });
}

/** The converted declarations, and removed twins, that a package exports. */
export function changedExports(plan: Plan, compiled: Compiled): string[] {
  const units = unitsOf(compiled);
  const ids = new Set([
    ...units.flatMap((unit) =>
      unit.form === "declaration" ? [unit.declaration] : []
    ),
    ...units.flatMap((unit) =>
      unit.form === "port"
        ? [isNamedType(unit.node) ? unit.node : ownerOf(unit.node) ?? unit.node]
        : []
    ),
    ...removedTwins(plan, compiled).map(({ declaration }) => declaration),
  ].map(idOf));
  return publishedBy(plan).filter(({ declaration }) =>
    ids.has(idOf(declaration))
  )
    .map(({ name, file }) => `${name} (${file.name})`);
}
