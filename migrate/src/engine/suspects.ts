// Which pieces of new code an error is likely to come from.

import type { Change } from "../emit/change.ts";
import { BY_HAND, type Obstacle } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import { declarationsNamedIn, nodeAt } from "./blame.ts";
import type { Problem } from "./verifier/checker.ts";

export const DOES_NOT_CHECK: Obstacle = {
  reason: "its rewrite does not type-check",
  advice: BY_HAND,
};

const OLD_LIBRARY: Obstacle = {
  reason: "its rewrite uses more of JavaScript than the project's `lib` has",
  advice: 'Set "target" or "lib" to "es2019" or later, and run this again.',
};

/** Why code that gave this error is left: `otherwise`, unless a setting is at fault. */
export function obstacleOf(
  { message }: Problem,
  otherwise: Obstacle,
): Obstacle {
  const [line] = message.split("\n");
  return {
    ...line.includes("change your target library") ? OLD_LIBRARY : otherwise,
    detail: line.length > 160 ? `${line.slice(0, 160)}…` : line,
  };
}

type Changes = ReadonlyMap<string, Change>;

/** The nearest: at the error, in a statement around it, or in what that refers to. */
export function suspectsFor(
  { source, position, program }: Problem,
  changes: Changes,
  mayStay: (unit: unknown) => boolean,
): unknown[] {
  const unitsIn = (node: TS.Node): unknown[] => {
    const all = (changes.get(node.getSourceFile().fileName)?.spans ?? [])
      .filter(({ start, end }) => start < node.end && node.getStart() < end)
      .map(({ unit }) => unit).filter(mayStay);
    // Effect's `pipe` is hardly ever the cause.
    const others = all.filter((it) =>
      !/^(pipe|flow)$/.test(Reflect.get(it, "name"))
    );
    return others.length > 0 || !ts.isSourceFile(node.parent) ? others : all;
  };
  let node = nodeAt(source, position);
  for (; node.parent; node = node.parent) {
    const units = ts.isStatement(node) ? unitsIn(node) : [];
    if (units.length > 0) return units;
    if (node.parent === source) break;
  }
  const checker = program.getTypeChecker();
  const at = ts.findAncestor(nodeAt(source, position), ts.isStatement) ?? node;
  return declarationsNamedIn(at, checker).flatMap(unitsIn);
}
