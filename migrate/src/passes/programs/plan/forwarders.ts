// A function that only hands on a port's program has no fp-ts of its own, so
// `convert` passes it by. It moves with the port, or it would cross both ways.

import { has } from "../../../analysis/kinds.ts";
import { identifiersIn, isWithin } from "../../../analysis/syntax.ts";
import { groupBy, reachable } from "../../../collections.ts";
import type { Moves } from "./moves.ts";
import type { Plan } from "./plan.ts";
import { type Declaration, declarationIn, waitsForPorts } from "./units.ts";

export function forwardersOf(moves: Moves, plan: Plan): Set<Declaration> {
  const values = groupBy(
    [...moves.values.values()].filter(({ crosses }) => crosses),
    ({ file }) => file,
  );
  const candidates = [...plan.modules.dependentsOf(values.keys())]
    .filter((file) => plan.sources.has(file)).flatMap((file) => {
      const facts = plan.factsOf(file);
      return file.source.statements.flatMap((node) => {
        const unit = !plan.twins.has(node) &&
          !plan.usesIn(file).some((it) => isWithin(node, it)) &&
          declarationIn(node, file, facts);
        // One with an environment needs tags, which are for `convert` to make.
        return unit && !waitsForPorts(node, facts) &&
            [...unit.members.values()].every(({ kind }) => !has(kind, "Reader"))
          ? [unit]
          : [];
      });
    });
  const byMention = groupBy(
    candidates.flatMap((unit) =>
      identifiersIn(unit.node).map(({ text }) => ({ text, unit }))
    ),
    ({ text }) => text,
  );
  return reachable(
    candidates.filter(({ file, node }) =>
      values.get(file)?.some((it) => isWithin(node, it.node))
    ),
    ({ name }) => (byMention.get(name) ?? []).map(({ unit }) => unit),
  );
}
