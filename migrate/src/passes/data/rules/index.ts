import { groupBy, lazy } from "../../../collections.ts";
import { ARRAYS } from "./arrays.ts";
import { EITHER } from "./either.ts";
import { FUNCTIONS } from "./functions.ts";
import { MAPS } from "./maps.ts";
import { MONOIDS } from "./monoids.ts";
import { OPTION } from "./option.ts";
import { ORDERS } from "./orders.ts";
import { PRIMITIVES } from "./primitives.ts";
import { RARE_ARRAYS } from "./rare_arrays.ts";
import { RECORDS } from "./records.ts";
import type { DataRule } from "./rule.ts";
import { SETS } from "./sets.ts";
import { STATE } from "./state.ts";
import { TRAVERSALS } from "./traversals.ts";
import { TREES } from "./trees.ts";
import { TUPLES } from "./tuples.ts";

export const DATA_RULES: readonly DataRule[] = [
  ...OPTION,
  ...EITHER,
  ...ARRAYS,
  ...RARE_ARRAYS,
  ...RECORDS,
  ...MAPS,
  ...SETS,
  ...TUPLES,
  ...TREES,
  ...TRAVERSALS,
  ...FUNCTIONS,
  ...ORDERS,
  ...MONOIDS,
  ...PRIMITIVES,
  ...STATE,
];

const byName = lazy(() =>
  groupBy(
    DATA_RULES.flatMap((rule) =>
      rule.modules.flatMap((module) =>
        rule.names.map((name) => ({ key: `${module}.${name}`, rule }))
      )
    ),
    ({ key }) => key,
  )
);

/** There are several for a function that takes an instance. */
export function dataRulesFor(module: string, name: string): DataRule[] {
  return (byName().get(`${module}.${name.replace(/W$/, "")}`) ?? [])
    .map(({ rule }) => rule);
}
