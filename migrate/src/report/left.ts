// The code that a run has left, each piece with its place and its reason.

import type { Symbols } from "../analysis/symbols.ts";
import { callOf, isFunction, isWithin, keyOf } from "../analysis/syntax.ts";
import { groupBy } from "../collections.ts";
import type { Unit } from "../emit/code/tree.ts";
import { linesAfter } from "../emit/lines.ts";
import type { Write } from "../output/write.ts";
import type { ProgramPass } from "../passes/programs/pass.ts";
import { noRuleFor } from "../passes/programs/pipelines/chains.ts";
import {
  foreignPorts,
  irregularMembers,
} from "../passes/programs/plan/fixed_ports.ts";
import type { Plan } from "../passes/programs/plan/plan.ts";
import { isPipeline, waitsForPorts } from "../passes/programs/plan/units.ts";
import type { Rehearsal } from "../passes/programs/rehearsal.ts";
import { ruleFor } from "../passes/programs/rules/index.ts";
import { type TS, ts } from "../project/compiler.ts";
import { readText } from "../project/files.ts";
import { isCounted, type ProjectFile } from "../project/load.ts";
import { because, type Obstacle } from "../reasons.ts";

export interface Left extends Obstacle {
  /** From the project's root. */
  readonly file: string;
  /** In the file as it is on the disk afterwards. A whole file has none. */
  readonly place?: { readonly line: number; readonly column: number };
  readonly name?: string | undefined;
  readonly uses: number;
}

/** A rehearsal, or what else is known of the code that stays. */
export interface Tried extends Pick<Rehearsal, "converted" | "refusal"> {
  readonly left: ReadonlyMap<Unit, Obstacle>;
}

/**
 * @param isLast Whether `tried` is what a rehearsal would do, so that what it has
 * converted is still there.
 */
export function leftIn(
  file: ProjectFile,
  plan: Plan,
  written: readonly Write[],
  tried: Tried,
  isLast: boolean = false,
): Left[] {
  const uses = plan.usesIn(file);
  if (file.obstacle) {
    const matters = isCounted(file) &&
      (uses.length > 0 ||
        readText(file.path)?.replaceAll("\0", "").includes("fp-ts"));
    return matters
      ? [{ ...file.obstacle, file: file.name, uses: uses.length }]
      : [];
  }

  const facts = plan.factsOf(file);
  const done = tried.converted.filter((unit) => unit.file === file);
  const left = [...tried.left]
    .filter(([unit]) => unit.file === file)
    .sort(([a], [b]) => a.node.pos - b.node.pos || b.node.end - a.node.end);

  function whyLeft(use: TS.Node): [TS.Node, Obstacle] | undefined {
    const [stuck, obstacle] = left.find(([{ node }]) => isWithin(node, use)) ??
      [];
    if (stuck && obstacle) return [stuck.node, obstacle];
    const unit = done.find(({ node }) => isWithin(node, use));
    if (unit) {
      return isLast
        ? [unit.node, because(isPipeline(unit) ? "unconverted" : "in-adapter")]
        : undefined;
    }
    const node = holderOf(use);
    if (tried.refusal) {
      return [node, because("cannot-convert", { advice: tried.refusal })];
    }
    if (!waitsForPorts(use, facts)) {
      return [node, whyLoose(node, uses, facts.symbols)];
    }
    return [node, because(isLast ? "unmoved-member" : "in-adapter")];
  }

  const found = groupBy(
    uses.map(whyLeft).filter((it) => it !== undefined),
    ([node]) => node,
  );
  return [...found].map(([node, all]) =>
    leftAt(written, file, node, all[0][1], all.length)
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
  return unknown ? noRuleFor(unknown).obstacle : because("lone-step");
}

export function leftPorts(
  { codebase: plan, ledger }: ProgramPass,
  written: readonly Write[],
): Left[] {
  const implementations = [...plan.moves?.implementations.values() ?? []];
  const isAll = plan.task.command === "ports" && plan.task.names.length === 0;
  const untried = [
    ...(plan.moves?.ports ?? []).flatMap((port) =>
      irregularMembers(port, plan.factsOf(port.file))
    ),
    ...isAll ? foreignPorts(plan) : [],
  ].map(({ file, node, name, obstacle }) => ({
    ...leftAt(written, file, node, obstacle, 0),
    name,
  }));
  const tried = [...ledger.left].flatMap(([unit, obstacle]) => {
    if (unit.form !== "port") return [];
    const uses = implementations.filter(({ member }) => member.port === unit)
      .flatMap(({ file, node }) =>
        plan.usesIn(file).filter((it) => isWithin(node, it))
      );
    return [{
      ...leftAt(written, unit.file, unit.node, obstacle, uses.length),
      name: unit.name,
    }];
  });
  return [...tried, ...untried];
}

/** @param written What has been written to the disk. */
export function leftAt(
  written: readonly Write[],
  file: ProjectFile,
  node: TS.Node,
  obstacle: Obstacle,
  uses: number,
): Left {
  const write = written.find(({ path }) => path === file.path);
  const { line, character } = file.source.getLineAndCharacterOfPosition(
    node.getStart(),
  );
  const place = { line: linesAfter(write)(line) + 1, column: character + 1 };
  return {
    ...obstacle,
    file: file.name,
    place,
    name: nameAround(node),
    uses,
  };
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
