// Lays out new text, and leaves the rest byte for byte.

import { posix } from "node:path";
import { diffLines } from "diff";
import { messageOf } from "../errors.ts";
import { ts } from "../project/compiler.ts";
import type { Change } from "../rewrite/draft.ts";
import { parse } from "../rewrite/imports.ts";
import {
  type Formatter,
  formattersFor,
  likeliestFormatters,
} from "./formatters.ts";

const BOM = "\uFEFF";

export interface Formatted {
  readonly text: string;
  /** Why the project's formatter did not run. */
  readonly failure?: string;
}

export async function format(change: Change): Promise<Formatted> {
  const { path, model, conventions } = change;
  const text = indented(change);
  const own = formattersFor(posix.dirname(path));
  const fallback = (): Promise<string> =>
    formatWith(
      likeliestFormatters(conventions, model.source.text),
      change,
      text,
    )
      .catch(() => text);
  if (own.length === 0) return { text: await fallback() };
  try {
    return { text: await formatWith(own, change, text) };
  } catch (error) {
    return { text: await fallback(), failure: messageOf(error).split("\n")[0] };
  }
}

/** With the first of `formatters` that agrees with the old text, if one does. */
async function formatWith(
  formatters: readonly Formatter[],
  change: Change,
  text: string,
): Promise<string> {
  const { path, old, model: { source }, conventions } = change;
  async function layOut(formatter: Formatter, input: string): Promise<string> {
    const bom = input.startsWith(BOM) ? BOM : "";
    const result = await formatter(path, input.slice(bom.length));
    return result === undefined
      ? input
      : bom + result.replaceAll(/\r?\n/g, conventions.newLine);
  }
  let tidy: string | undefined;
  for (const formatter of formatters) {
    const before = await layOut(formatter, source.text);
    if (before === source.text) return await layOut(formatter, text);
    tidy ??= before;
  }
  const formatted = await layOut(formatters[0], text);
  return old ? withinChanges(change, text, formatted, tidy ?? "") : formatted;
}

/**
 * For a file that the formatter would have changed anyway: `text`, with the
 * layout of `formatted` for the statements that were converted whole, or that
 * hold converted code and stood in `tidy`, the old text formatted, as they were.
 */
function withinChanges(
  { path, text: draft, spans }: Change,
  text: string,
  formatted: string,
  tidy: string,
): string {
  const [drafted, own, laidOut] = [draft, text, formatted].map((it) =>
    parse(path, it).statements.filter((statement) =>
      !ts.isImportDeclaration(statement) && !ts.isEmptyStatement(statement)
    )
  );
  if (own.length !== laidOut.length) return text;
  return own.reduceRight((result, statement, i) => {
    const isNew = spans.some(({ start, end, unit }) => {
      const [from, to] = [drafted[i].getStart(), drafted[i].end];
      const old = ts.findAncestor(
        unit.node,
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

/** Indents the new code with the compiler's own formatter. */
function indented({ path, text, old, spans, conventions }: Change): string {
  const service = ts.createLanguageService(
    {
      getCompilationSettings: () => ({}),
      getScriptFileNames: () => [path],
      getScriptVersion: () => "",
      getScriptSnapshot: () => ts.ScriptSnapshot.fromString(text),
      getCurrentDirectory: () => "/",
      getDefaultLibFileName: () => "",
      readFile: () => undefined,
      fileExists: () => false,
    },
    undefined,
    ts.LanguageServiceMode.Syntactic,
  );
  const { indent, newLine } = conventions;
  const edits = service.getFormattingEditsForDocument(path, {
    ...ts.getDefaultFormatCodeSettings(newLine),
    convertTabsToSpaces: indent !== "\t",
    indentSize: indent === "\t" ? 4 : indent.length,
  });
  const isInserted = insertedPositions(old?.source.text ?? "", text);
  return edits.filter(({ span: { start, length } }) => {
    const isIndentation = text[start - 1] === "\n" &&
      !/[\r\n]/.test(text.slice(start, start + length));
    const isConverted = spans.some((span) =>
      span.start < start && start < span.end
    );
    // A line that only has a new name in it keeps its place.
    return isIndentation &&
      (isConverted || (!/^[ \t]/.test(text[start]) && isInserted(start)));
  }).reduceRight(
    (result, { span: { start, length }, newText }) =>
      result.slice(0, start) + newText + result.slice(start + length),
    text,
  );
}

function insertedPositions(
  before: string,
  after: string,
): (position: number) => boolean {
  const ranges: [number, number][] = [];
  let end = 0;
  for (const { value, added, removed } of diffLines(before, after)) {
    if (removed) continue;
    if (added) ranges.push([end, end + value.length]);
    end += value.length;
  }
  return (position) =>
    ranges.some(([from, to]) => from <= position && position < to);
}
