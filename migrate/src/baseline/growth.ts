import { groupBy } from "../collections.ts";
import type { Counts } from "./baseline.ts";
import type { CountedUse } from "./census.ts";

/** A declaration with more uses than the baseline accounts for. */
export interface Growth {
  readonly file: string;
  readonly holder: string;
  readonly added: number;
  /** All of its uses, since a count cannot tell which are new. */
  readonly uses: readonly CountedUse[];
}

interface Entry {
  readonly file: string;
  readonly holder: string;
  count: number;
}

/** What grew, apart from what only moved or was renamed. */
export function growthOf(
  baseline: Counts,
  uses: readonly CountedUse[],
): Growth[] {
  const placeOf = ({ file, holder }: Entry | CountedUse): string =>
    `${file}\0${holder}`;
  const recorded: Entry[] = [...baseline].flatMap(([file, own]) =>
    [...own].map(([holder, count]) => ({ file, holder, count }))
  );
  const current = [...groupBy(uses, placeOf).values()].map((own) => ({
    file: own[0].file,
    holder: own[0].holder,
    count: own.length,
    uses: own,
  }));

  function settle(keyOf: (entry: Entry) => string): void {
    const credits = groupBy(recorded.filter(({ count }) => count > 0), keyOf);
    for (const entry of current) {
      for (const credit of credits.get(keyOf(entry)) ?? []) {
        const taken = Math.min(entry.count, credit.count);
        entry.count -= taken;
        credit.count -= taken;
      }
    }
  }
  settle(placeOf);
  settle(({ holder }) => holder);
  settle(({ file, count }) => `${file}\0${count}`);

  return current.filter(({ count }) => count > 0)
    .map(({ count, ...rest }) => ({ ...rest, added: count }));
}
