// What a run has done, and what it has left.

import { posix } from "node:path";
import { diffLines } from "diff";
import { idOf } from "../analysis/modules.ts";
import { Symbols } from "../analysis/symbols.ts";
import { isFunction, isWithin, keyOf } from "../analysis/syntax.ts";
import { cached, groupBy, lazy, sum } from "../collections.ts";
import { BY_HAND, type Obstacle } from "../errors.ts";
import { isCounted, type Plan } from "../plan/plan.ts";
import { isInAdapter, type Unit } from "../plan/units.ts";
import { type TS, ts } from "../project/compiler.ts";
import { readJson } from "../project/files.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Verdicts } from "../rewrite/rewriter.ts";
import type { Compiled } from "../verify/checker.ts";
import type { Write } from "./write.ts";

export interface Left extends Obstacle {
  /** From the project's root. */
  readonly file: string;
  /** In the file as it is on the disk afterwards. A whole file has none. */
  readonly place?: { readonly line: number; readonly column: number };
  readonly name?: string | undefined;
  readonly uses: number;
}

export interface Outcome {
  readonly root: string;
  readonly writes: readonly Write[];
  readonly declarations: number;
  readonly edges: number;
  readonly usesBefore: number;
  readonly usesAfter: number;
  readonly left: readonly Left[];
  /** What a package exports to others, and now has an Effect type. */
  readonly changedExports: readonly string[];
  readonly warnings: readonly string[];
}

export const IN_ADAPTER: Obstacle = {
  reason: "it is in a port's adapter",
  advice: "Move it with its port.",
};

const LOOSE: Obstacle = {
  reason: "it is a lone step among fp-ts code",
  advice: "It can go once the code around it is Effect. " + BY_HAND,
};

export interface Run {
  readonly plan: Plan;
  readonly selected: ReadonlySet<ProjectFile>;
  readonly verdicts: Verdicts;
  readonly compiled: Compiled;
  readonly writes: readonly Write[];
  readonly isWritten: boolean;
  readonly warnings: readonly string[];
}

export function outcomeOf(run: Run): Outcome {
  const { plan, compiled, writes, warnings } = run;
  const changes = [...compiled.changes.values()];
  const units = changes.flatMap(({ spans }) => spans.map(({ unit }) => unit));
  const usesBefore = sum(
    [...plan.project.files.values()].map((it) => plan.usesIn(it).length),
  );
  const symbolsOf = cached((program: TS.Program) =>
    new Symbols(program.getTypeChecker())
  );
  const gone = changes.map(({ old, path, spans }) => {
    if (!old || spans.length === 0) return 0;
    const program = compiled.programOf(old.workspace);
    return plan.usesIn(old).length -
      symbolsOf(program).usesIn(program.getSourceFile(path)!).length;
  });
  return {
    root: plan.project.root,
    writes,
    declarations: units.filter(({ form }) => form === "declaration").length,
    edges: units.filter(({ form }) => form === "edge").length,
    usesBefore,
    usesAfter: usesBefore - sum(gone),
    left: [...run.selected].flatMap((file) => leftIn(file, run, units)),
    changedExports: changedExports(plan, units),
    warnings,
  };
}

function leftIn(
  file: ProjectFile,
  run: Run,
  converted: readonly Unit[],
): Left[] {
  const { plan, verdicts } = run;
  const uses = plan.usesIn(file);
  if (file.obstacle) {
    const matters = isCounted(file) &&
      (uses.length > 0 ||
        file.source.text.replaceAll("\0", "").includes("fp-ts"));
    return matters
      ? [{ ...obstacleOf(file.obstacle), file: file.name, uses: uses.length }]
      : [];
  }

  const done = converted.filter((unit) => unit.file === file);
  const left = [...verdicts.left].filter(([unit]) => unit.file === file)
    .sort(([a], [b]) => a.node.pos - b.node.pos || b.node.end - a.node.end);
  const found = new Map<TS.Node, { obstacle: Obstacle; uses: number }>();
  for (const use of uses) {
    const [unit, known] = left.find(([{ node }]) => isWithin(node, use)) ?? [];
    if (!unit && done.some(({ node }) => isWithin(node, use))) continue;
    const node = unit?.node ?? holderOf(use);
    const obstacle = known ??
      (isInAdapter(use, plan.factsOf(file)) ? IN_ADAPTER : LOOSE);
    found.set(node, { obstacle, uses: (found.get(node)?.uses ?? 0) + 1 });
  }

  const write = run.isWritten
    ? run.writes.find(({ path }) => path === file.path)
    : undefined;
  const moved = linesAfter(write);
  return [...found].map(([node, { obstacle, uses }]) => {
    const { line, character } = file.source.getLineAndCharacterOfPosition(
      node.getStart(),
    );
    const place = { line: moved(line) + 1, column: character + 1 };
    return {
      ...obstacleOf(obstacle),
      file: file.name,
      place,
      name: nameAround(node),
      uses,
    };
  });
}

function obstacleOf({ reason, advice, detail }: Obstacle): Obstacle {
  return { reason, advice, detail };
}

/** The nearest statement or member. */
function holderOf(node: TS.Node): TS.Node {
  return ts.findAncestor(
    node,
    (it) =>
      ts.isStatement(it) || ts.isClassElement(it) ||
      ts.isObjectLiteralElement(it),
  )!;
}

function nameAround(node: TS.Node): string | undefined {
  const named = ts.isVariableStatement(node)
    ? node.declarationList.declarations[0]
    : ts.findAncestor(
      node,
      (it) =>
        ts.isVariableDeclaration(it) || ts.isClassElement(it) ||
        ts.isPropertyAssignment(it) ||
        (isFunction(it) && it.name !== undefined),
    );
  return named && keyOf(Reflect.get(named, "name"));
}

/** Where each line of the old text is in the new. */
function linesAfter(write: Write | undefined): (line: number) => number {
  const parts = lazy(() =>
    write ? diffLines(write.before ?? "", write.after) : []
  );
  return (line) => {
    let [before, after] = [0, 0];
    for (const { added, removed, count } of parts()) {
      if (!added && line < before + count) break;
      if (!added) before += count;
      if (!removed) after += count;
    }
    return after + line - before;
  };
}

/** The converted declarations that a package's entry files export. */
function changedExports(plan: Plan, units: readonly Unit[]): string[] {
  const names = new Map(
    units.flatMap((unit) =>
      unit.form === "declaration" ? [[idOf(unit.declaration), unit.name]] : []
    ),
  );
  const packages = groupBy(
    [...plan.project.files.values()].filter(isCounted),
    ({ home }) => home,
  );
  return [...packages].flatMap(([home, files]) => {
    const manifest = {
      ...readJson(`${home}/deno.json`),
      ...readJson(`${home}/package.json`),
    };
    const entries = JSON.stringify([
      manifest.exports,
      manifest.main,
      manifest.module,
      manifest.types,
    ]);
    if (!manifest.name) return [];
    const imported = new Set(
      files.flatMap(plan.modules.importsOf).map(({ target }) => target),
    );
    return files.filter((file) => {
      const stem = posix.basename(file.path).replace(/\.\w+$/, "");
      return entries.includes("*") ||
        (new RegExp(`[/"]${stem.replaceAll(/\W/g, "\\$&")}\\.`).test(entries) &&
          (stem !== "index" || !imported.has(file)));
    }).flatMap((file) =>
      plan.modules.exportsOf(file).flatMap(([name, declaration]) =>
        names.has(idOf(declaration)) ? [`${name} (${file.name})`] : []
      )
    );
  });
}
