// Which of a file's errors it had before, though their places or their words have changed.

import { namesDeclaredBy, nodeAt } from "../../analysis/syntax.ts";
import { groupBy } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";

/**
 * The compiler reports it once, at whichever use of the type it meets first, so it
 * moves from file to file. No rewrite declares such a type.
 */
const CIRCULAR_MAPPED_TYPE = 2615;

/** Each error with "Did you mean…", and the same without. Only the first few get a suggestion. */
const UNSUGGESTED: Readonly<Record<number, number>> = {
  2551: 2339,
  2552: 2304,
  2561: 2353,
  2568: 2339,
  2724: 2305,
  2820: 2322,
  2833: 2503,
};

const SHORTEST_LEAD = 30;

export function counts({ category, code }: TS.Diagnostic): boolean {
  return category === ts.DiagnosticCategory.Error &&
    code !== CIRCULAR_MAPPED_TYPE;
}

/** An old error stands for one of its kind at the same text, in the same declaration, or after the same words. */
export function newAmong(
  now: readonly TS.Diagnostic[],
  before: readonly TS.Diagnostic[],
): readonly TS.Diagnostic[] {
  for (const placeOf of [textAt, declarationAt, textBefore]) {
    const keyOf = (it: TS.Diagnostic): string =>
      `${UNSUGGESTED[it.code] ?? it.code} ${placeOf(it)}`;
    const [are, were] = [now, before].map((all) => groupBy(all, keyOf));
    now = [...are].flatMap(([key, same]) => same.slice(were.get(key)?.length));
    before = [...were].flatMap(([key, same]) =>
      same.slice(are.get(key)?.length)
    );
  }
  return now;
}

function textAt({ file, start = 0, length = 0 }: TS.Diagnostic): string {
  const [text] = file?.text.slice(start, start + length).split(/\r?\n/) ?? [""];
  return text.replaceAll("Fpts", "");
}

/** With the message, since the rewrite of a declaration may mend one error and make another. */
function declarationAt(
  { file, start = 0, messageText }: TS.Diagnostic,
): string {
  const statement = file?.statements.find(({ end }) => start < end);
  const [message] = ts.flattenDiagnosticMessageText(messageText, "\n").split(
    /\n| Did you mean/,
  );
  return `${statement ? namesDeclaredBy(statement)[0] : ""} ${message}`;
}

/** Its statement up to the error, which tells the place if it is long enough. */
function textBefore({ file, start = 0 }: TS.Diagnostic): string {
  const statement = file &&
    ts.findAncestor(nodeAt(file, start), ts.isStatement);
  const lead =
    statement?.getText().slice(0, start - statement.getStart()).replaceAll(
      /\s/g,
      "",
    ) ?? "";
  return lead.length >= SHORTEST_LEAD ? lead : String(start);
}
