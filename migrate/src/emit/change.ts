// From the tree for a file to its text: simplify, spell, print, mend the imports.

import MagicString from "magic-string";
import { mocksModule } from "../analysis/mocks.ts";
import type { Reference } from "../passes/programs/plan/plan.ts";
import type { Unit } from "../passes/programs/plan/units.ts";
import type { FileDraft } from "../passes/programs/related_edits.ts";
import type { Setting } from "../passes/programs/writer.ts";
import { parse, type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import { anchorsIn, withoutAnchors } from "./code/anchors.ts";
import { print, type Printed } from "./code/printer.ts";
import { simplified } from "./code/simplify.ts";
import { spelled } from "./code/spelling.ts";
import { findIn } from "./code/walk.ts";
import { addImports } from "./imports/adding.ts";
import type { Conventions } from "./imports/conventions.ts";
import { nameImports, type NewImport } from "./imports/naming.ts";
import { removeUnused } from "./imports/unused.ts";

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
  readonly spans: readonly Span[];
  /** Where it now refers to a twin. */
  readonly calls: readonly { position: number; reference: Reference }[];
}

/** Where the code of a unit stands in the new text. */
export interface Span {
  readonly unit: Unit;
  /** What it replaces. */
  readonly node: TS.Node;
  readonly start: number;
  readonly end: number;
  /** The names of the tags that it relies on. */
  readonly tags: ReadonlySet<string>;
}

type Surroundings =
  & Pick<Setting, "plan" | "installedFor">
  & Partial<Pick<Setting, "servicesOf">>;

/** Nothing, if the file stays as it is. */
export function changeOf(
  { path, model, code }: FileDraft,
  usual: Conventions,
  setting: Surroundings,
): Change | undefined {
  const { plan } = setting;
  const old = path === model.path ? model : undefined;
  const { symbols, inert } = plan.factsOf(model);
  // The tags load none of the project's files, so that any of those can load them.
  const hasTags = !old || /\bconst mapping\b/.test(old.source.text);
  const conventions = { ...usual, marksTypes: usual.marksTypes || hasTags };

  const simple = simplified(code, {
    keepsTypes: false,
    isSteady: (node) => inert.test(node),
    isPipe: (node) => symbols.plumbing(node) === "pipe",
    isIdentity: (node) => symbols.fpts(node)?.name === "identity",
  });
  const hasNew =
    findIn("name", simple).length + findIn("span", simple).length > 0;
  const tree = spelled(simple, hasNew ? setting.installedFor(model).major : 4);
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
  const isPure = !/(?<!\r)\n/.test(model.source.text);
  function printedAt(width: number): Printed {
    const own = { path, model, old, conventions: { ...conventions, width } };
    const { text, marked } = print(tree, own.conventions, nameOf);
    const whole = withImports(text, added, own, setting);
    return {
      text: isPure ? whole.replaceAll(/\r?\n/g, conventions.newLine) : whole,
      marked,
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
    ...placesIn(printed, model, setting),
  };
}

function withImports(
  text: string,
  added: readonly NewImport[],
  { path, model, old, conventions }: Pick<
    Change,
    "path" | "model" | "old" | "conventions"
  >,
  { plan: { modules, project } }: Surroundings,
): string {
  const edit = new MagicString(text);
  const aliases = Object.keys(model.workspace.config.options.paths ?? {})
    .filter((it) => it.endsWith("/*")).map((it) => it.slice(0, -1));
  addImports(added, {
    edit,
    source: parse(path, text),
    conventions,
    isOwn: (it) =>
      it.startsWith(".") || aliases.some((alias) => it.startsWith(alias)) ||
      project.files.has(model.workspace.resolveFrom(it, model.source) ?? "") &&
        !it.startsWith("@fpts-effect/"),
    // In a cycle, or through the factory of a mock.
    isCalledBack: modules.loadedBy(model).has(model) ||
      modules.importsOf(model).some(({ literal: { parent } }) =>
        mocksModule(parent) ||
        (ts.isCallExpression(parent) && mocksModule(parent.parent))
      ),
  });
  const pruning = new MagicString(edit.toString());
  if (old) {
    removeUnused(
      pruning,
      parse(path, pruning.original),
      old.source,
      conventions.marksTypes,
    );
  }
  // The blank line after the imports goes with the last of them.
  const pruned = pruning.toString();
  return /^\uFEFF?[ \t]*\r?\n/.test(text)
    ? pruned
    : pruned.replace(/^(\uFEFF?)(\r?\n)+/, "$1");
}

function placesIn(
  { text, marked }: Printed,
  { workspace }: ProjectFile,
  { servicesOf }: Surroundings,
): Pick<Change, "spans" | "calls"> {
  const spans: Span[] = [];
  const calls: Change["calls"][number][] = [];
  const starts = new Map<number, number>();
  for (const { id, position } of anchorsIn(text)) {
    const tree = marked[id];
    const start = starts.get(id);
    starts.set(id, position);
    if (tree.is === "span" && start !== undefined) {
      const tags = new Set(
        servicesOf?.(workspace).namedIn(tree).map((it) => it.name),
      );
      spans.push({
        unit: tree.unit,
        node: tree.node,
        start,
        end: position,
        tags,
      });
    }
    for (const note of tree.notes ?? []) {
      if (note.is === "twin") {
        calls.push({ position, reference: note.reference });
      }
    }
  }
  return { spans, calls };
}
