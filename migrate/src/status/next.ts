// What to take next: first what removes the most crossings.

import { isWithin, uncurry } from "../analysis/syntax.ts";
import { groupBy, sum } from "../collections.ts";
import { OUTWARD } from "../plan/bridges.ts";
import type { Plan } from "../plan/plan.ts";
import type { Unit } from "../plan/units.ts";
import { ts } from "../project/compiler.ts";
import type { DataUse } from "./data.ts";
import type { Piece, PortStatus, Step } from "./shape.ts";
import type { Crossing } from "./sides.ts";

const STEPS = 10;

export interface Findings {
  readonly converted: readonly Unit[];
  readonly left: readonly Piece[];
  readonly ports: readonly PortStatus[];
  readonly crossings: readonly Crossing[];
  readonly dataUses: readonly DataUse[];
}

export function stepsFor(plan: Plan, findings: Findings): Step[] {
  const steps = [...fileSteps(plan, findings), ...portSteps(findings)]
    .sort((a, b) => b.crossings - a.crossings).slice(0, STEPS);
  if (steps.length > 0) return steps;
  const step = (command: Step["command"], uses: number): Step => ({
    command,
    argument: null,
    crossings: 0,
    uses,
  });
  const { length } = findings.dataUses;
  return [
    ...plan.twins.size > 0 ? [step("finish", 0)] : [],
    ...length > 0 ? [step("data", length)] : [],
  ];
}

/** Files that call no other fp-ts code come first, since they add no crossing. */
function fileSteps(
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
  const removed = groupBy(
    [...twinCalls, ...bridgedCalls],
    ({ file }) => file.name,
  );
  const waiting = new Set(
    references.filter(({ file, target }) =>
      target.form !== "twin" && target.file !== file
    )
      .map(({ file }) => file.name),
  );

  return [
    ...groupBy(left.filter(({ by }) => by === "convert"), ({ file }) => file),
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
