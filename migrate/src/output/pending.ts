// The changes of several stages, each on top of the last, which are written as one.

import { posix } from "node:path";
import { namesDeclaredBy } from "../analysis/syntax.ts";
import type { Change } from "../emit/change.ts";
import type { Draft } from "../engine/draft.ts";
import { type TS, ts } from "../project/compiler.ts";
import {
  type Project,
  projectAfter,
  type ProjectFile,
} from "../project/load.ts";
import { isTidy, type Unformatted } from "./format.ts";
import { formattersFor } from "./formatters.ts";

export class Pending {
  #project: Project;
  /** The first change of each file. */
  readonly #first = new Map<string, Unformatted>();

  private constructor(project: Project) {
    this.#project = project;
  }

  /** @param likely The files that are likely to change. */
  static async of(
    project: Project,
    likely: readonly ProjectFile[],
  ): Promise<Pending> {
    const files = new Map(project.files);
    const verdicts = await Promise.all(likely.map(isTidy));
    for (const file of likely.filter((_, i) => verdicts[i])) {
      files.set(file.path, { ...file, isLeftUnbroken: true });
    }
    return new Pending({ ...project, files });
  }

  /** As the stages so far have left it. */
  get project(): Project {
    return this.#project;
  }

  add({ changes, programOf }: Draft): void {
    if (changes.size === 0) return;
    for (const [path, change] of changes) {
      if (!this.#first.has(path)) this.#first.set(path, unformattedOf(change));
    }
    this.#project = projectAfter(
      this.#project,
      [...changes.values()],
      programOf,
    );
  }

  /** The text on the disk of each file that has changed, by its path. */
  before(): Map<string, string> {
    return new Map(
      [...this.#first].flatMap(([path, { old }]) =>
        old ? [[path, old.source.text]] : []
      ),
    );
  }

  /** The files that are not on the disk yet. */
  made(): ProjectFile[] {
    return [...this.#first].flatMap(([path, { old }]) =>
      !old && this.#project.files.get(path) || []
    );
  }

  /** From what is on the disk to the result of the last stage. */
  edits(): Unformatted[] {
    return [...this.#first.values()].flatMap((first) => {
      const source = this.#project.files.get(first.path)?.source;
      // One stage has made the file, and a later one has no more need of it.
      if (!source || (!first.old && source.statements.length === 0)) return [];
      const { text } = source;
      if (text === first.text) return first;
      const spans = first.old ? spansBetween(first.old.source, source) : [];
      return { ...first, text, unbroken: () => text, spans };
    });
  }
}

function unformattedOf(change: Change): Unformatted {
  const { path, text, old, model, conventions: { newLine }, spans } = change;
  const unbroken =
    !old?.isLeftUnbroken && formattersFor(posix.dirname(path)).length > 0
      ? change.unbroken()
      : text;
  return {
    path,
    text,
    old: old && { name: old.name, source: old.source },
    model: { source: model.source },
    conventions: { newLine },
    unbroken: constant(unbroken),
    spans: spans.map(({ start, end, node }) => ({ start, end, node })),
  };
}

/** A closure in `unformattedOf` would keep the whole change alive. */
function constant(text: string): () => string {
  return () => text;
}

/** A span in each statement that has changed, for the old statement of its name. */
function spansBetween(
  old: TS.SourceFile,
  now: TS.SourceFile,
): Unformatted["spans"] {
  const keyOf = (node: TS.Statement): string =>
    namesDeclaredBy(node)[0] ?? node.getText().split("\n")[0];
  const before = new Map(old.statements.map((it) => [keyOf(it), it]));
  return now.statements.flatMap((statement) => {
    if (
      ts.isImportDeclaration(statement) ||
      old.text.includes(statement.getText())
    ) return [];
    const node = before.get(keyOf(statement));
    const start = statement.getStart();
    return {
      start,
      end: node ? start : statement.end,
      node: node ?? statement,
    };
  });
}
