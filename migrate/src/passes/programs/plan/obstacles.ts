// Why a declaration cannot change its type, whatever its code.

import { TWIN_SUFFIX } from "../../../analysis/bridges.ts";
import { aliasedBy } from "../../../analysis/symbols.ts";
import {
  accessOf,
  identifiersNamed,
  isDeclared,
} from "../../../analysis/syntax.ts";
import type { TS } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import type { Plan, Reference } from "./plan.ts";
import { type Declaration, ITSELF } from "./units.ts";

/** @param entries The entries of `export { … }` that lead to it. */
export function obstacleTo(
  unit: Declaration,
  entries: readonly Reference[],
  plan: Plan,
): Obstacle | undefined {
  const hidden = plan.exposure.obstacleTo(unit.declaration);
  if (hidden) return hidden;
  if (entries.some(({ node }) => node.text === "default")) {
    return because("default-export");
  }
  const [unwritable] = [...plan.referencesTo(unit), ...entries].flatMap(
    ({ file }) => obstacleFrom(file) ?? [],
  );
  if (unwritable) return unwritable;
  const twinName = unit.name + TWIN_SUFFIX;
  if (identifiersNamed(unit.file.source, twinName).some(isDeclared)) {
    return because("twin-name-taken", { name: twinName });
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
  return because("identity", whereIs(modules.fileOf(at)!, at));
}

/** For what `file` refers to, if it cannot be changed. */
export function obstacleFrom(
  { name, obstacle }: ProjectFile,
): Obstacle | undefined {
  return obstacle &&
    because("unwritable-caller", obstacle, `${name}: ${obstacle.reason}`);
}
