// The files of helpers that new code calls. A later run adds to one that is there.

import { posix } from "node:path";
import type { Codebase } from "../../analysis/codebase.ts";
import { type Home, homeOf } from "../../analysis/home.ts";
import { namesDeclaredBy } from "../../analysis/syntax.ts";
import { cached, reachable } from "../../collections.ts";
import type { TS } from "../../project/compiler.ts";
import { isCounted, type ProjectFile } from "../../project/load.ts";
import { installedFor } from "../../project/requirements.ts";
import { vacantPath } from "../../project/vacant.ts";
import type { Workspace } from "../../project/workspace.ts";
import { joined, text } from "../code/build.ts";
import type { Code, FileDraft } from "../code/tree.ts";
import { findIn, plainText } from "../code/walk.ts";
import { NameResolver } from "./name_resolver.ts";

/** A kind of generated file. */
export interface Helpers {
  readonly name: string;
  readonly header: Code;
  /** Each helper by its name, as a tree or as source for {@linkcode NameResolver}. */
  readonly sources: Readonly<Record<string, Code>>;
  /** How a later run finds the file, wherever it has been moved to. */
  isIn(source: TS.SourceFile): boolean;
  folderIn(home: Home): string;
}

/** A file that is known by the comment at its top, and stands beside the tags. */
export function helpersUnder(
  header: string,
  name: string,
  sources: Helpers["sources"],
): Helpers {
  return {
    name,
    header,
    sources,
    isIn: ({ text }) => text.includes(header),
    folderIn: ({ services }) => posix.dirname(services),
  };
}

interface Target {
  readonly path: string;
  /** The file itself, if it is there, and otherwise a neighbour. */
  readonly model: ProjectFile;
  readonly names: NameResolver;
}

/** Finds or places the file of each workspace, and drafts it. */
export class HelperFiles {
  readonly #helpers: Helpers;
  readonly #codebase: Codebase;
  readonly #candidates: readonly ProjectFile[];
  readonly #targets = new Map<Workspace, Target>();

  /** @param candidates The files whose style a new one may take, the best first. */
  constructor(
    helpers: Helpers,
    codebase: Codebase,
    candidates: readonly ProjectFile[],
  ) {
    this.#helpers = helpers;
    this.#codebase = codebase;
    this.#candidates = candidates;
  }

  namesFor({ workspace }: ProjectFile): NameResolver {
    return this.#targetOf(workspace).names;
  }

  /** The files, with the helpers that `drafts` name and that they lack. */
  draftsFor(drafts: readonly FileDraft[]): FileDraft[] {
    return [...this.#targets].flatMap(([workspace, target]) => {
      const wanted = drafts.filter(({ model }) => model.workspace === workspace)
        .flatMap(({ code }) => findIn("name", code))
        .filter(({ module }) => module === target.path).map(({ name }) => name);
      return helperFile(this.#helpers, target, wanted) ?? [];
    });
  }

  readonly #targetOf: (workspace: Workspace) => Target = cached((workspace) => {
    const { name, sources, isIn, folderIn } = this.#helpers;
    const isOwn = (it: ProjectFile): boolean => it.workspace === workspace;
    const sample = this.#candidates.find(isOwn)!;
    // Production code imports nothing from among the tests.
    const existing = [...this.#codebase.project.files.values()].find((it) =>
      isOwn(it) && isIn(it.source) && (isCounted(it) || !isCounted(sample))
    );
    const home = homeOf(sample, this.#codebase, new Set());
    const taken = new Set(Array.from(this.#targets.values(), (it) => it.path));
    const path = existing?.path ??
      vacantPath(folderIn(home), name, posix.extname(home.services), taken);
    const model = existing ?? sample;
    return {
      path,
      model,
      names: new NameResolver(() => installedFor(model).major, path, sources),
    };
  }, this.#targets);
}

function helperFile(
  { header, sources }: Helpers,
  { path, model, names }: Target,
  wanted: Iterable<string>,
): FileDraft | undefined {
  const { source } = model;
  const isThere = model.path === path;
  const known = new Set(
    isThere ? source.statements.flatMap(namesDeclaredBy) : [],
  );
  const all = Object.keys(sources);
  const needed = reachable(wanted, (name) => {
    const body = plainText(sources[name])?.replaceAll(
      /\/\*[^]*?\*\/|\/\/.*/g,
      "",
    );
    return all.filter((it) =>
      new RegExp(`(?<!\\w|[^.]\\.)${it}\\b(?!:)`).test(body ?? "")
    );
  });
  const added = all.filter((it) => needed.has(it) && !known.has(it))
    .map((it) => sources[it]).map((it) =>
      typeof it === "string" ? names.source(it) : it
    );
  if (added.length === 0) return undefined;
  const before: Code = isThere
    ? { is: "source", node: source, parts: [[0, source.end]] }
    : text(header, "\n");
  return { path, model, code: text(before, "\n", joined(added, "\n\n"), "\n") };
}
