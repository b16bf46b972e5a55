// From the tree for a file to its text: simplify, spell, print, mend the imports.

import MagicString from "magic-string";
import type { Codebase } from "../analysis/codebase.ts";
import { namesInFactories } from "../analysis/mocks.ts";
import { lazy } from "../collections.ts";
import { parse } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import { installedFor } from "../project/requirements.ts";
import { anchorsIn, withoutAnchors } from "./code/anchors.ts";
import { print, type Printed } from "./code/printer.ts";
import { simplified } from "./code/simplify.ts";
import { spelled } from "./code/spelling.ts";
import type { FileDraft, Span, Unit } from "./code/tree.ts";
import { findIn } from "./code/walk.ts";
import { notingLostComments, withLostComments } from "./comments.ts";
import { addImports } from "./imports/adding.ts";
import { type Conventions, isOwnImport } from "./imports/conventions.ts";
import { nameImports, type NewImport } from "./imports/naming.ts";
import { removeUnused } from "./imports/unused.ts";
import { spaceFunctions } from "./spacing.ts";

/** The new text of a file. */
export interface Change {
  readonly path: string;
  readonly text: string;
  /** The file as it was, unless it is new. */
  readonly old: ProjectFile | undefined;
  /** That file, or for a new one a neighbour. */
  readonly model: ProjectFile;
  readonly conventions: Conventions;
  /** The text with no line broken for its length, for a formatter to lay out. */
  unbroken(): string;
  readonly spans: readonly PrintedSpan[];
  /** Where it now refers to a twin. */
  readonly calls: readonly { position: number; target: Unit }[];
}

/** Where the code of a unit stands in the new text. */
export interface PrintedSpan extends Span {
  readonly start: number;
  readonly end: number;
}

/** Nothing, if the file stays as it is. */
export function changeOf(
  { path, model, code }: FileDraft,
  usual: Conventions,
  codebase: Codebase,
): Change | undefined {
  const old = path === model.path ? model : undefined;
  const { symbols, inert } = codebase.factsOf(model);
  // The tags load none of the project's files, so that any of those can load them.
  const hasTags = !old || /\bconst mapping\b/.test(old.source.text);
  const conventions = { ...usual, marksTypes: usual.marksTypes || hasTags };

  const simple = simplified(code, {
    keepsTypes: false,
    isSteady: (node) => inert.test(node),
    isPipe: (node) => symbols.pipeOrFlow(node) === "pipe",
    isIdentity: (node) => symbols.fpts(node)?.name === "identity",
  });
  const hasNew =
    findIn("name", simple).length + findIn("span", simple).length > 0;
  const tree = spelled(simple, hasNew ? installedFor(model).major : 4);
  const blank = withoutAnchors(
    print(tree, conventions, () => "$imported").text,
  );
  if (blank === old?.source.text) return undefined;
  const { nameOf, added } = nameImports(
    findIn("name", tree),
    parse(path, blank),
    {
      path,
      conventions,
      resolve: (specifier) =>
        model.workspace.resolveFrom(specifier, model.source),
      ...old && { old: { source: old.source, symbols } },
    },
  );
  const whole = old ? notingLostComments(tree, blank, old.source) : tree;
  const isPure = !/(?<!\r)\n/.test(model.source.text);
  function printedAt(width: number): Printed {
    const own = { path, model, old, conventions: { ...conventions, width } };
    const printed = print(whole, own.conventions, nameOf);
    const text = withImports(
      withLostComments(printed, path),
      added,
      own,
      codebase,
    );
    return {
      text: isPure ? text.replaceAll(/\r?\n/g, conventions.newLine) : text,
      marked: printed.marked,
    };
  }
  const printed = printedAt(old?.isLeftUnbroken ? Infinity : conventions.width);
  return {
    path,
    text: withoutAnchors(printed.text),
    old,
    model,
    conventions,
    unbroken: () => withoutAnchors(printedAt(Infinity).text),
    ...placesIn(printed),
  };
}

function withImports(
  text: string,
  added: readonly NewImport[],
  { path, model, old, conventions }: Pick<
    Change,
    "path" | "model" | "old" | "conventions"
  >,
  { modules, project }: Codebase,
): string {
  const edit = new MagicString(text);
  const draft = parse(path, text);
  const isInCycle = lazy(() => modules.loadedBy(model).has(model));
  const inFactories = lazy(() => namesInFactories(draft));
  addImports(added, {
    edit,
    source: draft,
    conventions,
    isOwn: (it) => isOwnImport(it, model, project),
    isNeededEarly: (name) => isInCycle() || inFactories().has(name),
  });
  const pruning = new MagicString(edit.toString());
  const source = lazy(() => parse(path, pruning.original));
  if (old) removeUnused(pruning, source(), old.source, conventions.marksTypes);
  if (conventions.spacesFunctions) {
    spaceFunctions(pruning, source(), old?.source.text ?? "");
  }
  // The blank line after the imports goes with the last of them.
  const pruned = pruning.toString();
  return /^\uFEFF?[ \t]*\r?\n/.test(text)
    ? pruned
    : pruned.replace(/^(\uFEFF?)(\r?\n)+/, "$1");
}

function placesIn(
  { text, marked }: Printed,
): Pick<Change, "spans" | "calls"> {
  const spans: PrintedSpan[] = [];
  const calls: Change["calls"][number][] = [];
  const starts = new Map<number, number>();
  for (const { id, position } of anchorsIn(text)) {
    const tree = marked[id];
    const start = starts.get(id);
    starts.set(id, position);
    if (tree.is === "span" && start !== undefined) {
      spans.push({ ...tree, start, end: position });
    }
    for (const note of tree.notes ?? []) {
      if (note.is === "twin") calls.push({ position, target: note.target });
    }
  }
  return { spans, calls };
}
