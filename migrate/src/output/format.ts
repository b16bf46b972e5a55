// Has the project's formatter lay out new text, and leaves the rest byte for byte.

import { posix } from "node:path";
import { messageOf } from "../errors.ts";
import { parse, ts } from "../project/compiler.ts";
import { isUtf16 } from "../project/files.ts";
import type { Change } from "../rewrite/draft/change.ts";
import type { Progress } from "../verify/verify.ts";
import { type Formatter, formattersFor } from "./formatters.ts";
import type { Write } from "./write.ts";

const BOM = "\uFEFF";

interface Formatted {
  readonly text: string;
  /** Why the project's formatter did not run. */
  readonly failure?: string;
}

export async function formatAll(
  changes: readonly Change[],
  isDryRun: boolean,
  progress: Progress,
): Promise<{ writes: Write[]; warnings: string[] }> {
  const writes: Write[] = [];
  const warnings = new Set<string>();
  for (const [i, change] of changes.entries()) {
    const { path, old } = change;
    progress("Formatting", i, changes.length);
    const { text, failure } = await format(change);
    if (failure) {
      warnings.add(`Run your formatter: it failed here (${failure}).`);
    }
    if (isDryRun && old && isUtf16(path)) {
      warnings.add(
        `${old.name} is UTF-16, so \`git apply\` cannot take its part of the patch.`,
      );
    }
    if (text !== old?.source.text) {
      writes.push({ path, before: old?.source.text, after: text });
    }
  }
  return { writes, warnings: [...warnings] };
}

/** With no formatter, the text stays as the printer has laid it out. */
async function format(change: Change): Promise<Formatted> {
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
