// The places where an Option or a Result that is already Effect's loses its type.

import { REASONS, VOUCHER } from "../../passes/data/proof/causes.ts";
import { lossesIn } from "../../passes/data/untyped.ts";
import type { Plan } from "../../passes/programs/plan/plan.ts";
import { placeOf } from "./places.ts";
import type { Untyped } from "./shape.ts";

export const UNTYPED = "An Option or a Result of Effect's loses its type";

export const UNTYPED_REMEDY =
  `Its JSON is not fp-ts's, and a clone of it has no tag. Use a plain value there, or put \`// ${VOUCHER}\` above a place that only passes it on.`;

export function untypedIn(plan: Plan): Untyped[] {
  const found = new Map(
    lossesIn(plan).map(({ node, reason }) => {
      const place = placeOf(plan.modules.fileOf(node)!, node);
      return [`${place.file}:${place.line}`, {
        ...place,
        reason: REASONS[reason],
      }] as const;
    }).reverse(),
  );
  return [...found.values()].sort((a, b) =>
    a.file < b.file ? -1 : a.file > b.file ? 1 : a.line - b.line
  );
}
