// Sorts the uses by who will take them: `convert`, `ports` or a person.

import { isWithin } from "../../analysis/syntax.ts";
import { groupBy } from "../../collections.ts";
import type { Assessment } from "../../passes/programs/pass.ts";
import type { Plan } from "../../passes/programs/plan/plan.ts";
import {
  type ProgramUnit,
  waitsForPorts,
} from "../../passes/programs/plan/units.ts";
import type { TS } from "../../project/compiler.ts";
import { TOO_DEEP } from "../../project/limits.ts";
import type { ProjectFile } from "../../project/load.ts";
import { type BadSetting, lineOf } from "../../project/settings.ts";
import type { Workspace } from "../../project/workspace.ts";
import { because, type Obstacle } from "../../reasons.ts";
import { holderOf, nameAround, whyLoose } from "../left.ts";
import { placeOf } from "./places.ts";
import type { Piece } from "./shape.ts";

const LONGEST_SOURCE = 160;

interface Fate {
  readonly node: TS.Node;
  readonly by: Piece["by"];
  readonly obstacle?: Obstacle;
}

export function piecesOf(
  plan: Plan,
  { converted, left }: Assessment,
  settings: ReadonlyMap<Workspace, BadSetting[]>,
): Piece[] {
  const [done, undone] = [converted, [...left.keys()]].map((units) =>
    groupBy(units, ({ file }) => file)
  );

  function fateOf(use: TS.Node, file: ProjectFile): Fate {
    const outermost = (
      units: readonly ProgramUnit[] = [],
    ): ProgramUnit | undefined =>
      units.filter(({ node }) => isWithin(node, use))
        .sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end)[0];
    if (file.obstacle) {
      return { node: file.source, by: "hand", obstacle: file.obstacle };
    }
    const [setting] = settings.get(file.workspace) ?? [];
    if (setting) {
      const obstacle = because("bad-setting", { advice: lineOf(setting) });
      return { node: file.source, by: "hand", obstacle };
    }
    const stuck = outermost(undone.get(file));
    if (stuck) {
      return { node: stuck.node, by: "hand", obstacle: left.get(stuck)! };
    }
    const unit = outermost(done.get(file));
    if (unit) return { node: unit.node, by: "convert" };
    const [node, facts] = [holderOf(use), plan.factsOf(file)];
    return waitsForPorts(use, facts) ? { node, by: "ports" } : {
      node,
      by: "hand",
      obstacle: whyLoose(node, plan.usesIn(file), facts.symbols),
    };
  }

  return [...plan.project.files.values()].flatMap((file) => {
    if (file.obstacle === TOO_DEEP) {
      return [
        pieceOf(file, { node: file.source, by: "hand", obstacle: TOO_DEEP }, 0),
      ];
    }
    const fates = plan.usesIn(file).map((use) => fateOf(use, file));
    return [...groupBy(fates, ({ node }) => node).values()]
      .map((group) => pieceOf(file, group[0], group.length));
  }).sort((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line);
}

function pieceOf(
  file: ProjectFile,
  { node, by, obstacle }: Fate,
  uses: number,
): Piece {
  const start = node.getStart();
  const [source] = file.source.text.slice(
    start,
    Math.min(node.end, start + LONGEST_SOURCE),
  ).split(/\r?\n/);
  return {
    ...placeOf(file, node),
    name: nameAround(node) ?? null,
    uses,
    by,
    reason: obstacle?.reason ?? null,
    advice: obstacle?.advice ?? null,
    source: obstacle === TOO_DEEP ? "" : source,
  };
}
