// Why a declaration cannot change its type, whatever its code.

import { aliasedBy } from "../../../analysis/symbols.ts";
import {
  accessOf,
  identifiersNamed,
  isDeclared,
} from "../../../analysis/syntax.ts";
import type { Obstacle } from "../../../errors.ts";
import type { TS } from "../../../project/compiler.ts";
import { whereIs } from "../../../project/load.ts";
import type { Plan, Reference } from "./plan.ts";
import { type Declaration, ITSELF, TWIN_SUFFIX } from "./units.ts";

/** @param entries The entries of `export { … }` that lead to it. */
export function obstacleTo(
  unit: Declaration,
  entries: readonly Reference[],
  plan: Plan,
): Obstacle | undefined {
  const pin = plan.exposure.pinOf(unit.declaration);
  if (pin) return pin;
  if (entries.some(({ node }) => node.text === "default")) {
    return {
      reason: "it is a default export",
      advice: "Export it by name, and run this again.",
    };
  }
  const fixed = [...plan.referencesTo(unit), ...entries]
    .find(({ file }) => file.obstacle)?.file;
  if (fixed?.obstacle) {
    return {
      reason: "a file that refers to it cannot be changed",
      advice: fixed.obstacle.advice,
      detail: `${fixed.name}: ${fixed.obstacle.reason}`,
    };
  }
  const twinName = unit.name + TWIN_SUFFIX;
  if (identifiersNamed(unit.file.source, twinName).some(isDeclared)) {
    return {
      reason: "the name of its twin is taken",
      advice: `Rename ${twinName}, and run this again.`,
    };
  }
  const noticing = placeThatNotices(unit, plan);
  return noticing && notAnother(noticing, plan);
}

/** A place that could tell the declaration from its twin, or from a crossing. */
function placeThatNotices(unit: Declaration, plan: Plan): TS.Node | undefined {
  if (!unit.members.has(ITSELF)) return undefined;
  const { escapes } = plan;
  const references = plan.referencesTo(unit);
  const nodes = references.map(({ node }) => accessOf(node));
  // The twin of another name for a function is not that function's twin.
  const isShared = aliasedBy(unit.declaration) !== undefined;
  return nodes.find((it) =>
    escapes.fateOf(it) === "read" || (isShared && escapes.fateOf(it) === "kept")
  ) ??
    (references.some(({ isBound }) => isBound)
      ? escapes.unwrappable(nodes)[0]
      : undefined);
}

export function notAnother(
  at: TS.Node,
  { modules }: Pick<Plan, "modules">,
): Obstacle {
  return {
    reason:
      "it is kept or inspected as a value, and a crossing would be another one",
    advice: "Rewrite that code to work on the Effect, by hand.",
    detail: whereIs(modules.fileOf(at)!, at),
  };
}
