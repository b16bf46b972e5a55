// The places where an Option or a Result that is already Effect's loses its type.

import type { Codebase } from "../../analysis/codebase.ts";
import { explained, VOUCHER } from "../../passes/data/proof/causes.ts";
import { lossesIn } from "../../passes/data/untyped.ts";
import { placeOf } from "./places.ts";
import type { Untyped } from "./shape.ts";

export const UNTYPED = "An Option or a Result of Effect's loses its type";

export const UNTYPED_REMEDY =
  `Its JSON is not fp-ts's, and a clone of it has no tag. Use a plain value there, or put \`// ${VOUCHER}\` above a place that only passes it on.`;

export function untypedIn(codebase: Codebase): Untyped[] {
  const found = new Map(
    lossesIn(codebase).map((cause) => {
      const place = placeOf(codebase.modules.fileOf(cause.node)!, cause.node);
      const { reason } = explained(cause);
      return [`${place.file}:${place.line}`, { ...place, reason }] as const;
    }).reverse(),
  );
  return [...found.values()].sort((a, b) =>
    a.file < b.file ? -1 : a.file > b.file ? 1 : a.line - b.line
  );
}
