// What a run of `convert` or `ports` has done and left, and that as text.

import type { Twin } from "../analysis/bridges.ts";
import type { Codebase } from "../analysis/codebase.ts";
import { idOf } from "../analysis/modules.ts";
import { publishedBy } from "../analysis/published.ts";
import { Symbols } from "../analysis/symbols.ts";
import { usesIn } from "../analysis/uses.ts";
import { cached, sum } from "../collections.ts";
import type { Draft } from "../engine/draft.ts";
import type { Delivered } from "../output/deliver.ts";
import type { ProgramPass } from "../passes/programs/pass.ts";
import type { Plan } from "../passes/programs/plan/plan.ts";
import { isNamedType, ownerOf } from "../passes/programs/plan/ports.ts";
import { unitsOf } from "../passes/programs/plan/units.ts";
import { holdersOfPrograms } from "../passes/programs/whole/stays.ts";
import { type TS, ts } from "../project/compiler.ts";
import { isCounted, type ProjectFile } from "../project/load.ts";
import { figureLines, figuresOf } from "./figures.ts";
import { leftIn, leftPorts } from "./left.ts";
import {
  exportLines,
  lineOf,
  nextLine,
  type Outcome,
  reasonsOf,
  textOf,
} from "./text.ts";
import { count } from "./words.ts";

export interface ProgramOutcome extends Outcome {
  readonly declarations: number;
  readonly edges: number;
  /** The names of the ports that moved, if that was the task. */
  readonly ports: readonly string[] | undefined;
}

export function programOutcomeOf(
  pass: ProgramPass,
  draft: Draft,
  selected: ReadonlySet<ProjectFile>,
  delivered: Delivered,
): ProgramOutcome {
  const { codebase: plan, ledger: { left } } = pass;
  const written = delivered.isDryRun ? [] : delivered.writes;
  const changes = [...draft.changes.values()];
  const units = [...new Set(unitsOf(draft.spans))];
  const usesBefore = sum(
    [...plan.project.files.values()].map((it) => plan.usesIn(it).length),
  );
  const symbolsOf = cached((program: TS.Program) =>
    new Symbols(program.getTypeChecker())
  );
  const gone = changes.map(({ old, path, spans }) => {
    if (!old || !isCounted(old) || spans.length === 0) return 0;
    const program = draft.programOf(old.workspace);
    return plan.usesIn(old).length -
      usesIn(program.getSourceFile(path)!, symbolsOf(program)).length;
  });
  const tried = pass.resultOf(draft);
  return {
    ...delivered,
    declarations: units.filter(({ form }) => form === "declaration").length,
    edges: units.filter(({ form }) => form === "edge").length,
    ports: plan.moves?.ports.filter((it) => !left.has(it)).map(
      ({ name }) => name,
    ),
    before: figuresOf(plan.project, usesBefore),
    after: figuresOf(plan.project, usesBefore - sum(gone), delivered.writes),
    left: plan.moves
      ? leftPorts(pass, written)
      : [...selected].flatMap((file) => leftIn(file, plan, written, tried)),
    changedExports: changedExports(plan, draft),
  };
}

export function removedTwins(plan: Plan, { changes }: Draft): Twin[] {
  return [...plan.twins.values()].filter(({ file, name }) => {
    const text = changes.get(file.path)?.text;
    return text !== undefined &&
      !new RegExp(`(const|function) ${name.replaceAll("$", "\\$&")}\\b`).test(
        text,
      );
  });
}

/** The converted declarations, and removed twins, that a package exports. */
export function changedExports(plan: Plan, draft: Draft): string[] {
  const units = unitsOf(draft.spans);
  const ids = new Set([
    ...units.flatMap((unit) =>
      unit.form === "declaration" ? [unit.declaration] : []
    ),
    ...units.flatMap((unit) =>
      unit.form === "port"
        ? [isNamedType(unit.node) ? unit.node : ownerOf(unit.node) ?? unit.node]
        : []
    ),
    ...removedTwins(plan, draft).map(({ declaration }) => declaration),
  ].map(idOf));
  return publishedBy(plan).filter(({ declaration }) =>
    ids.has(idOf(declaration))
  )
    .map(({ name, file }) => `${name} (${file.name})`);
}

/** What a package exports, and has new code in its type or is a program itself. */
export function movedExports(codebase: Codebase, { changes }: Draft): string[] {
  return publishedBy(codebase).filter(({ declaration }) => {
    const facts = codebase.mentions.factsAt(declaration);
    const name = ts.getNameOfDeclaration(declaration) ?? declaration;
    const holders = facts
      ? holdersOfPrograms(
        facts.checker.getTypeAtLocation(name),
        declaration,
        facts,
        2,
      )
      : [];
    return holders.some((it) =>
      changes.get(it.getSourceFile().fileName)?.spans.some(({ node }) =>
        it.pos <= node.pos && node.end <= it.end
      )
    );
  }).map(({ name, file }) => `${name} (${file.name})`);
}

export function reportOf(outcome: ProgramOutcome): string {
  const { left, changedExports, warnings } = outcome;
  return textOf([
    outcome.alerts,
    left.filter(({ code }) => code !== "in-adapter").map(lineOf),
    warnings,
    exportLines(changedExports),
    summaryOf(outcome),
    reasonsOf(left),
    [nextOf(outcome)],
  ]);
}

function summaryOf(outcome: ProgramOutcome): string[] {
  const { declarations, edges, ports, writes, before, after, isDryRun } =
    outcome;
  if (writes.length === 0) {
    return [
      `Nothing to ${ports ? "move" : "convert"}. The project has ${
        count(after.uses, "use")
      } of fp-ts programs.`,
    ];
  }
  const done = ports
    ? `${isDryRun ? "Would move" : "Moved"} ${count(ports.length, "port")}`
    : `${isDryRun ? "Would convert" : "Converted"} ${
      count(declarations, "declaration")
    } and ${count(edges, "other pipeline")}`;
  return [
    `${done}, changing ${count(writes.length, "file")}.`,
    ...figureLines(before, after),
  ];
}

function nextOf(outcome: ProgramOutcome): string {
  const hasAdapters = outcome.left.some(({ code }) => code === "in-adapter");
  return nextLine(
    outcome,
    hasAdapters && !outcome.ports
      ? "run `fpts-effect ports`"
      : "run `fpts-effect data` and `fpts-effect finish`, once the rest is converted",
  );
}
