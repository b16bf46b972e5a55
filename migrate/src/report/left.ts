// The code that a run has left, each piece with its place and its reason.

import { diffLines } from "diff";
import type { Symbols } from "../analysis/symbols.ts";
import { callOf, isFunction, isWithin, keyOf } from "../analysis/syntax.ts";
import { groupBy, weaklyCached } from "../collections.ts";
import { BY_HAND, type Obstacle } from "../errors.ts";
import type { Write } from "../output/write.ts";
import { noRuleFor } from "../passes/programs/pipelines/chains.ts";
import { isCounted } from "../passes/programs/plan/plan.ts";
import { isPipeline, waitsForPorts } from "../passes/programs/plan/units.ts";
import {
  foreignPorts,
  irregularMembers,
} from "../passes/programs/plan/unmovable.ts";
import type { Rehearsal } from "../passes/programs/rehearsal.ts";
import { ruleFor } from "../passes/programs/rules/index.ts";
import { type TS, ts } from "../project/compiler.ts";
import { readText } from "../project/files.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Run } from "./programs.ts";

export interface Left extends Obstacle {
  /** From the project's root. */
  readonly file: string;
  /** In the file as it is on the disk afterwards. A whole file has none. */
  readonly place?: { readonly line: number; readonly column: number };
  readonly name?: string | undefined;
  readonly uses: number;
}

export const IN_ADAPTER: Obstacle = {
  reason: "it is in a port's adapter",
  advice: "Run `fpts-effect ports`.",
};

const LOOSE: Obstacle = {
  reason: "it is a lone step among fp-ts code",
  advice: "It can go once the code around it is Effect. " + BY_HAND,
};

export const UNCONVERTED: Obstacle = {
  reason: "it has not been converted yet",
  advice: "Run `fpts-effect convert`.",
};

const UNMOVED: Obstacle = {
  reason: "it implements a member that cannot move with its port",
  advice: BY_HAND,
};

/**
 * @param isLast Whether `tried` is what a rehearsal would do, so that what it has
 * converted is still there.
 */
export function leftIn(
  file: ProjectFile,
  run: Pick<Run, "plan" | "isWritten" | "writes">,
  tried: Rehearsal,
  isLast: boolean = false,
): Left[] {
  const { plan } = run;
  const uses = plan.usesIn(file);
  if (file.obstacle) {
    const matters = isCounted(file) &&
      (uses.length > 0 ||
        readText(file.path)?.replaceAll("\0", "").includes("fp-ts"));
    return matters
      ? [{ ...obstacleOf(file.obstacle), file: file.name, uses: uses.length }]
      : [];
  }

  const facts = plan.factsOf(file);
  const done = tried.converted.filter((unit) => unit.file === file);
  const left = [...tried.left]
    .filter(([unit]) => unit.file === file && (isLast || isPipeline(unit)))
    .sort(([a], [b]) => a.node.pos - b.node.pos || b.node.end - a.node.end);

  function whyLeft(use: TS.Node): [TS.Node, Obstacle] | undefined {
    const [stuck, obstacle] = left.find(([{ node }]) => isWithin(node, use)) ??
      [];
    if (stuck && obstacle) return [stuck.node, obstacle];
    const unit = done.find(({ node }) => isWithin(node, use));
    if (unit) {
      return isLast
        ? [unit.node, isPipeline(unit) ? UNCONVERTED : IN_ADAPTER]
        : undefined;
    }
    const node = holderOf(use);
    if (tried.refusal) {
      return [node, {
        reason: "`convert` cannot run",
        advice: tried.refusal,
      }];
    }
    if (!waitsForPorts(use, facts)) {
      return [node, whyLoose(node, uses, facts.symbols)];
    }
    return [node, isLast ? UNMOVED : IN_ADAPTER];
  }

  const found = groupBy(
    uses.map(whyLeft).filter((it) => it !== undefined),
    ([node]) => node,
  );
  return [...found].map(([node, all]) =>
    leftAt(run, file, node, all[0][1], all.length)
  );
}

/** Why the uses in `holder`, which no rewrite was tried on, stay. */
export function whyLoose(
  holder: TS.Node,
  uses: readonly TS.Node[],
  symbols: Symbols,
): Obstacle {
  const isCalled = (name: TS.Node): boolean =>
    callOf(ts.isPropertyAccessExpression(name.parent) ? name.parent : name) !==
      undefined;
  const unknown = uses.filter((it) => isWithin(holder, it) && isCalled(it))
    .flatMap((it) => symbols.program(it) ?? [])
    .find(({ kind, name }) => !ruleFor(kind, name.replace(/W$/, "")));
  return unknown ? obstacleOf(noRuleFor(unknown)) : LOOSE;
}

export function leftPorts(run: Run): Left[] {
  const { plan, verdicts } = run;
  const implementations = [...plan.moves?.implementations.values() ?? []];
  const isAll = plan.task.command === "ports" && plan.task.names.length === 0;
  const untried = [
    ...(plan.moves?.ports ?? []).flatMap((port) =>
      irregularMembers(port, plan.factsOf(port.file))
    ),
    ...isAll ? foreignPorts(plan) : [],
  ].map(({ file, node, name, obstacle }) => ({
    ...leftAt(run, file, node, obstacle, 0),
    name,
  }));
  const tried = [...verdicts.left].flatMap(([unit, obstacle]) => {
    if (unit.form !== "port") return [];
    const uses = implementations.filter(({ member }) => member.port === unit)
      .flatMap(({ file, node }) =>
        plan.usesIn(file).filter((it) => isWithin(node, it))
      );
    return [{
      ...leftAt(run, unit.file, unit.node, obstacle, uses.length),
      name: unit.name,
    }];
  });
  return [...tried, ...untried];
}

export function leftAt(
  run: Pick<Run, "isWritten" | "writes">,
  file: ProjectFile,
  node: TS.Node,
  obstacle: Obstacle,
  uses: number,
): Left {
  const write = run.isWritten
    ? run.writes.find(({ path }) => path === file.path)
    : undefined;
  const { line, character } = file.source.getLineAndCharacterOfPosition(
    node.getStart(),
  );
  const place = { line: linesAfter(write)(line) + 1, column: character + 1 };
  return {
    ...obstacleOf(obstacle),
    file: file.name,
    place,
    name: nameAround(node),
    uses,
  };
}

/** Its words alone. An `Unsupported` would keep its stack, and all that is on it, alive. */
export function obstacleOf({ reason, advice, detail }: Obstacle): Obstacle {
  return { reason, advice, detail };
}

/** The nearest statement or member. */
export function holderOf(node: TS.Node): TS.Node {
  return ts.findAncestor(
    node,
    (it) =>
      ts.isStatement(it) || ts.isClassElement(it) ||
      ts.isObjectLiteralElement(it),
  )!;
}

export function nameAround(node: TS.Node): string | undefined {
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

const partsOf = weaklyCached((write: Write) =>
  diffLines(write.before ?? "", write.after)
);

/** Where each line of the old text is in the new. */
export function linesAfter(write: Write | undefined): (line: number) => number {
  return (line) => {
    let [before, after] = [0, 0];
    for (const { added, removed, count } of write ? partsOf(write) : []) {
      if (!added && line < before + count) break;
      if (!added) before += count;
      if (!removed) after += count;
    }
    return after + line - before;
  };
}
