import type { Program } from "../../../analysis/kinds.ts";
import { groupBy, lazy } from "../../../collections.ts";
import type { Rule } from "../for_rules.ts";
import { AMBIENT } from "./ambient.ts";
import { BRACKET } from "./bracket.ts";
import { CONSTRUCTORS } from "./constructors.ts";
import { DO_NOTATION } from "./do_notation.ts";
import { ENVIRONMENT } from "./environment.ts";
import { FILTERING } from "./filtering.ts";
import { LIFTING } from "./lifting.ts";
import { MAPPING } from "./mapping.ts";
import { MATCHING } from "./matching.ts";
import { PARALLEL } from "./parallel.ts";
import { PROMISES } from "./promises.ts";
import { RECOVERY } from "./recovery.ts";
import { SEQUENCING } from "./sequencing.ts";
import { STATE } from "./state.ts";
import { TRAVERSING } from "./traversing.ts";

export function allRules(): Rule[] {
  return [
    ...CONSTRUCTORS,
    ...LIFTING,
    ...PROMISES,
    ...MAPPING,
    ...SEQUENCING,
    ...FILTERING,
    ...RECOVERY,
    ...MATCHING,
    ...DO_NOTATION,
    ...PARALLEL,
    ...TRAVERSING,
    ...ENVIRONMENT,
    ...BRACKET,
    ...STATE,
    ...AMBIENT,
  ];
}

const byName = lazy(() =>
  groupBy(
    allRules().flatMap((rule) => rule.names.map((name) => ({ name, rule }))),
    ({ name }) => name,
  )
);

export function ruleFor(kind: Program, name: string): Rule | undefined {
  return byName().get(name)?.find(({ rule }) => rule.only?.(kind) ?? true)
    ?.rule;
}
