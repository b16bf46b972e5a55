// Has the project's formatter lay out new text, and leaves the rest byte for byte.

import { posix } from "node:path";
import type { Change, PrintedSpan } from "../emit/change.ts";
import type { Progress } from "../engine/rounds.ts";
import { messageOf } from "../errors.ts";
import { parse, type TS, ts } from "../project/compiler.ts";
import { isUtf16 } from "../project/files.ts";
import type { ProjectFile } from "../project/load.ts";
import { type Formatter, formattersFor } from "./formatters.ts";
import { hasSameTokens } from "./tokens.ts";
import type { Write } from "./write.ts";

const BOM = "\uFEFF";

/** As much of a change as is needed to lay it out. It holds on to no types. */
export interface Unformatted
  extends Pick<Change, "path" | "text" | "unbroken"> {
  readonly old: Pick<ProjectFile, "name" | "source"> | undefined;
  readonly model: Pick<ProjectFile, "source">;
  readonly conventions: Pick<Change["conventions"], "newLine">;
  readonly spans: readonly Pick<PrintedSpan, "start" | "end" | "node">[];
}

interface Formatted {
  readonly text: string;
  /** Why the project's formatter did not run. */
  readonly failure?: string;
}

export async function formatAll(
  changes: readonly Unformatted[],
  isDryRun: boolean,
  progress: Progress,
): Promise<{ writes: Write[]; warnings: string[] }> {
  const writes: Write[] = [];
  const warnings = new Set<string>();
  let done = 0;
  if (changes.length > 0) progress("Formatting", done, changes.length);
  const all = await Promise.all(
    changes.map((it) =>
      format(it).finally(() => progress("Formatting", ++done, changes.length))
    ),
  );
  const failures = all.flatMap(({ failure }) => failure ?? []);
  if (failures.length > 0) {
    const where = failures.length > 1 ? `on ${failures.length} files` : "here";
    warnings.add(`Run your formatter: it failed ${where} (${failures[0]}).`);
  }
  for (const [i, { path, old }] of changes.entries()) {
    const { text } = all[i];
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
async function format(change: Unformatted): Promise<Formatted> {
  const { path, text } = change;
  const own = formattersFor(posix.dirname(path));
  try {
    return { text: own.length > 0 ? await formatWith(own, change) : text };
  } catch (error) {
    return { text, failure: messageOf(error).split("\n")[0] };
  }
}

async function layOut(
  formatter: Formatter,
  path: string,
  input: string,
): Promise<string | undefined> {
  const bom = input.startsWith(BOM) ? BOM : "";
  const result = await formatter(path, input.slice(bom.length));
  return result && bom + result;
}

/** How the project's formatters stand to a file, before it is changed. */
type Opinion =
  | { readonly is: "ignored" }
  | { readonly is: "tidy"; readonly formatter: Formatter }
  /** `text` is what the first would make of it. */
  | {
    readonly is: "untidy";
    readonly formatter: Formatter;
    readonly text: string;
  };

const opinions = new WeakMap<TS.SourceFile, Opinion>();

/** That of the first of `formatters` that agrees with `source`, if one does. */
async function opinionOf(
  formatters: readonly Formatter[],
  source: TS.SourceFile,
): Promise<Opinion> {
  let opinion = opinions.get(source);
  for (const formatter of opinion ? [] : formatters) {
    const laidOut = await layOut(formatter, source.fileName, source.text);
    const text = laidOut && withLineEnds(laidOut, source);
    if (text === undefined) opinion = { is: "ignored" };
    else if (text === source.text) opinion = { is: "tidy", formatter };
    else opinion ??= { is: "untidy", formatter, text };
    if (opinion.is !== "untidy") break;
  }
  opinions.set(source, opinion ??= { is: "ignored" });
  return opinion;
}

function withLineEnds(text: string, like: TS.SourceFile): string {
  return text.replaceAll(/\r?\n/g, /\r?\n/.exec(like.text)?.[0] ?? "\n");
}

/** Whether a formatter will lay the whole file out again, once it has changed. */
export async function isTidy({ path, source }: ProjectFile): Promise<boolean> {
  const formatters = formattersFor(posix.dirname(path));
  // A formatter that fails is reported when the change is formatted.
  const opinion = await opinionOf(formatters, source).catch(() => undefined);
  return opinion?.is === "tidy";
}

async function formatWith(
  formatters: readonly Formatter[],
  change: Unformatted,
): Promise<string> {
  const { path, old, model, conventions } = change;
  const opinion = await opinionOf(formatters, model.source);
  if (opinion.is === "ignored") return change.text;
  const formatted = (await layOut(opinion.formatter, path, change.unbroken()))
    ?.replaceAll(/\r?\n/g, conventions.newLine) ?? change.text;
  const text = old && opinion.is === "untidy"
    ? withinChanges(change, formatted, opinion.text)
    : formatted;
  if (hasSameTokens(path, change.text, text)) return text;
  throw new Error(
    `it would change more than the layout of ${
      old?.name ?? posix.basename(path)
    }`,
  );
}

/**
 * For a file that the formatter would have changed anyway: `text`, with the
 * layout of `formatted` for the statements that were converted whole, or that
 * hold converted code and stood in `tidy`, the old text formatted, as they were.
 */
function withinChanges(
  { path, text, spans }: Unformatted,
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
