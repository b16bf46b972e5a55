// Has the project's formatter lay out new text, and leaves the rest byte for byte.

import { posix } from "node:path";
import { messageOf } from "../errors.ts";
import { parse, ts } from "../project/compiler.ts";
import type { Change } from "../rewrite/draft/change.ts";
import { type Formatter, formattersFor } from "./formatters.ts";

const BOM = "\uFEFF";

export interface Formatted {
  readonly text: string;
  /** Why the project's formatter did not run. */
  readonly failure?: string;
}

/** With no formatter, the text stays as the printer has laid it out. */
export async function format(change: Change): Promise<Formatted> {
  const { path, text } = change;
  const own = formattersFor(posix.dirname(path));
  try {
    return { text: own.length > 0 ? await formatWith(own, change) : text };
  } catch (error) {
    return { text, failure: messageOf(error).split("\n")[0] };
  }
}

/** With the first of `formatters` that agrees with the old text, if one does. */
async function formatWith(
  formatters: readonly Formatter[],
  change: Change,
): Promise<string> {
  const { path, old, model: { source }, conventions } = change;
  async function layOut(
    formatter: Formatter,
    input: string,
  ): Promise<string | undefined> {
    const bom = input.startsWith(BOM) ? BOM : "";
    const result = await formatter(path, input.slice(bom.length));
    return result && bom + result.replaceAll(/\r?\n/g, conventions.newLine);
  }
  let tidy: string | undefined;
  for (const formatter of formatters) {
    const before = await layOut(formatter, source.text);
    // The project does not have this file formatted.
    if (before === undefined) return change.text;
    if (before === source.text) {
      return await layOut(formatter, change.unbroken()) ?? change.text;
    }
    tidy ??= before;
  }
  const formatted = await layOut(formatters[0], change.unbroken()) ??
    change.text;
  return old ? withinChanges(change, formatted, tidy ?? "") : formatted;
}

/**
 * For a file that the formatter would have changed anyway: `text`, with the
 * layout of `formatted` for the statements that were converted whole, or that
 * hold converted code and stood in `tidy`, the old text formatted, as they were.
 */
function withinChanges(
  { path, text, spans }: Change,
  formatted: string,
  tidy: string,
): string {
  const [own, laidOut] = [text, formatted].map((it) =>
    parse(path, it).statements.filter((statement) =>
      !ts.isImportDeclaration(statement) && !ts.isEmptyStatement(statement)
    )
  );
  if (own.length !== laidOut.length) return text;
  return own.reduceRight((result, statement, i) => {
    const isNew = spans.some(({ start, end, node }) => {
      const [from, to] = [statement.getStart(), statement.end];
      const old = ts.findAncestor(
        node,
        (it) => ts.isSourceFile(it.parent),
      )!;
      return (start <= from && to <= end) ||
        (from <= start && end <= to && tidy.includes(old.getText()));
    });
    return isNew
      ? result.slice(0, statement.getStart()) + laidOut[i].getText() +
        result.slice(statement.end)
      : result;
  }, text);
}
