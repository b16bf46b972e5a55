// What to take next: all of it, or a part, and of those first what removes the most crossings.

import { INWARD, OUTWARD } from "../../analysis/bridges.ts";
import { isWithin, uncurry } from "../../analysis/syntax.ts";
import { groupBy, sum } from "../../collections.ts";
import type { Plan } from "../../passes/programs/plan/plan.ts";
import type { ProgramUnit } from "../../passes/programs/plan/units.ts";
import { ts } from "../../project/compiler.ts";
import type { DataUse } from "./data.ts";
import { usesOf } from "./folders.ts";
import type { Piece, PortStatus, Step } from "./shape.ts";
import type { Crossing } from "./sides.ts";

const STEPS = 10;
const PARTS = 4;

export interface Findings {
  readonly converted: readonly ProgramUnit[];
  readonly left: readonly Piece[];
  readonly ports: readonly PortStatus[];
  readonly crossings: readonly Crossing[];
  readonly dataUses: readonly DataUse[];
}

export function stepsFor(plan: Plan, findings: Findings): Step[] {
  const steps = [...convertSteps(plan, findings), ...portSteps(findings)]
    .sort((a, b) => b.crossings - a.crossings).slice(0, STEPS - 1);
  const whole = (
    command: Step["command"],
    uses: number,
    crossings = 0,
  ): Step => ({
    command,
    argument: null,
    crossings,
    uses,
  });
  if (steps.length > 0) {
    return [whole("all", usesOf(findings.left).convertible), ...steps];
  }
  const { dataUses: { length }, crossings } = findings;
  const canFinish = plan.twins.size > 0 ||
    crossings.some(({ converter }) => INWARD.test(converter));
  return [
    ...length > 0 ? [whole("data", length)] : [],
    ...canFinish ? [whole("finish", 0)] : [],
  ];
}

/** The files of a large project, by the folders that divide it into a few parts. */
function partsOf(files: readonly string[]): (file: string) => string {
  for (let depth = 1; files.length > PARTS; depth++) {
    const partOf = (file: string): string =>
      file.split("/").slice(0, depth).join("/");
    if (new Set(files.map(partOf)).size >= PARTS) return partOf;
  }
  return (file) => file;
}

/** The parts that call no other fp-ts code come first, since they add no crossing. */
function convertSteps(
  plan: Plan,
  { converted, left, crossings }: Findings,
): Step[] {
  const units = groupBy(converted, ({ file }) => file);
  const references = [...plan.references.values()];
  const twinCalls = references.filter(({ file, node, target }) =>
    target.form === "twin" &&
    units.get(file)?.some((it) => isWithin(it.node, node))
  );
  const bridgedCalls = crossings.flatMap(({ node: { parent }, converter }) => {
    const program = OUTWARD.test(converter) && ts.isCallExpression(parent) &&
      parent.arguments[0];
    const callee = program && uncurry(program).callee;
    const target = callee &&
      plan.references.get(
        ts.isPropertyAccessExpression(callee) ? callee.name : callee,
      )?.target;
    return target && target.form !== "twin" &&
        units.get(target.file)?.includes(target)
      ? [target]
      : [];
  });
  const convertible = left.filter(({ by }) => by === "convert");
  const partOf = partsOf([...new Set(convertible.map(({ file }) => file))]);
  const removed = groupBy(
    [...twinCalls, ...bridgedCalls],
    ({ file }) => partOf(file.name),
  );
  const waiting = new Set(
    references.filter(({ file, target }) =>
      target.form !== "twin" && partOf(target.file.name) !== partOf(file.name)
    )
      .map(({ file }) => partOf(file.name)),
  );

  return [
    ...groupBy(convertible, ({ file }) => partOf(file)),
  ]
    .map(([file, pieces]) => ({
      command: "convert" as const,
      argument: file,
      crossings: removed.get(file)?.length ?? 0,
      uses: sum(pieces.map(({ uses }) => uses)),
    }))
    .sort((a, b) =>
      Number(waiting.has(a.argument)) - Number(waiting.has(b.argument)) ||
      b.uses - a.uses
    );
}

/** A port is worth moving once fewer callers would get a bridge than lose one. */
function portSteps({ ports, left }: Findings): Step[] {
  const isLast = !left.some(({ by }) => by === "convert");
  return [
    ...groupBy(ports.filter(({ side }) => side === "fpts"), ({ name }) => name),
  ]
    .flatMap(([name, namesakes]) => {
      const callers = namesakes.flatMap((port) => port.callers);
      const crossings = callers.filter(({ crosses }) => crosses).length;
      return isLast || crossings > callers.length - crossings
        ? [{ command: "ports", argument: name, crossings, uses: 0 }]
        : [];
    });
}

/** The step as it is typed. */
export function commandOf({ command, argument }: Step): string {
  const quoted = argument === null || /^[\w./@-]+$/.test(argument)
    ? argument
    : `'${argument.replaceAll("'", "'\\''")}'`;
  return ["fpts-effect", command, quoted].filter(Boolean).join(" ");
}
