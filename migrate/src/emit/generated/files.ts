// The file with the helpers that a workspace needs. A later run adds to it.

import { posix } from "node:path";
import { homeOf } from "../../analysis/home.ts";
import { namesDeclaredBy } from "../../analysis/syntax.ts";
import { cached, groupBy, reachable } from "../../collections.ts";
import type { Plan } from "../../passes/programs/plan/plan.ts";
import type { FileDraft } from "../../passes/programs/related_edits.ts";
import type { ProjectFile } from "../../project/load.ts";
import { installedFor } from "../../project/requirements.ts";
import { vacantPath } from "../../project/vacant.ts";
import type { Workspace } from "../../project/workspace.ts";
import { joined, text } from "../code/build.ts";
import type { Code } from "../code/tree.ts";
import { findIn } from "../code/walk.ts";
import { HELPERS } from "./data.ts";
import { Words } from "./name_resolver.ts";

/** A kind of generated file. */
export interface Helpers {
  readonly name: string;
  /** By which a later run finds the file, wherever it has been moved to. */
  readonly header: string;
  /** The source of each, by its name. */
  readonly sources: Readonly<Record<string, string>>;
}

export const HEADERS = {
  data: "// What fp-ts has, and Effect lacks.",
  run: "// For the places where Effects are run.",
} as const;

export const DATA_HELPERS: Helpers = {
  name: "data",
  header: HEADERS.data,
  sources: HELPERS,
};

export function isHelperFile(
  { source }: ProjectFile,
  { header }: Helpers = DATA_HELPERS,
): boolean {
  return source.text.includes(header);
}

/** Finds or places the file of each workspace, and drafts it. */
export class HelperFiles {
  readonly #helpers: Helpers;
  readonly #plan: Plan;
  readonly #candidates: readonly ProjectFile[];
  readonly #paths = new Set<string>();

  /** @param candidates The files whose style a new one may take, the best first. */
  constructor(
    helpers: Helpers,
    plan: Plan,
    candidates: readonly ProjectFile[],
  ) {
    this.#helpers = helpers;
    this.#plan = plan;
    this.#candidates = candidates;
  }

  wordsFor({ workspace }: ProjectFile): Words {
    return this.#homeOf(workspace).words;
  }

  /** The files, with the helpers that `drafts` name and that they lack. */
  draftsFor(drafts: readonly FileDraft[]): FileDraft[] {
    return [...groupBy(drafts, ({ model }) => model.workspace)].flatMap(
      ([workspace, own]) => {
        const home = this.#homeOf(workspace);
        const wanted = own.flatMap(({ code }) => findIn("name", code))
          .filter(({ module }) => module === home.path).map(({ name }) => name);
        return helperFile(this.#helpers, home, wanted) ?? [];
      },
    );
  }

  readonly #homeOf: (workspace: Workspace) => Home = cached((workspace) => {
    const isOwn = (it: ProjectFile): boolean => it.workspace === workspace;
    const existing = [...this.#plan.project.files.values()]
      .find((it) => isOwn(it) && isHelperFile(it, this.#helpers));
    const model = existing ?? this.#candidates.find(isOwn)!;
    const { services } = homeOf(model, this.#plan, new Set());
    const path = existing?.path ??
      vacantPath(
        posix.dirname(services),
        this.#helpers.name,
        posix.extname(services),
        this.#paths,
      );
    this.#paths.add(path);
    const words = new Words(
      installedFor(model).major,
      path,
      this.#helpers.sources,
    );
    return { path, model, words };
  });
}

interface Home {
  readonly path: string;
  /** The file itself, if it is there, and otherwise a neighbour. */
  readonly model: ProjectFile;
  readonly words: Words;
}

function helperFile(
  { header, sources }: Helpers,
  { path, model, words }: Home,
  wanted: Iterable<string>,
): FileDraft | undefined {
  const { source } = model;
  const isThere = model.path === path;
  const known = new Set(
    isThere ? source.statements.flatMap(namesDeclaredBy) : [],
  );
  const names = Object.keys(sources);
  const needed = reachable(wanted, (name) => {
    const body = sources[name].replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, "");
    return names.filter((it) =>
      new RegExp(`(?<![.\\w])${it}\\b(?!:)`).test(body)
    );
  });
  const added = names.filter((it) => needed.has(it) && !known.has(it))
    .map((it) => words.source(sources[it]));
  if (added.length === 0) return undefined;
  const before: Code = isThere
    ? { is: "source", node: source, parts: [[0, source.end]] }
    : `${header}\n`;
  return { path, model, code: text(before, "\n", joined(added, "\n\n"), "\n") };
}
