// The file with the helpers that a workspace needs. A later run adds to it.

import { existsSync } from "node:fs";
import { posix } from "node:path";
import { namesDeclaredBy } from "../../analysis/syntax.ts";
import { reachable } from "../../collections.ts";
import type { ProjectFile } from "../../project/load.ts";
import { joined, text } from "../../rewrite/code/build.ts";
import type { Code } from "../../rewrite/code/tree.ts";
import type { FileDraft } from "../../rewrite/draft/related_edits.ts";
import { HELPERS } from "../rules/helpers.ts";
import type { Words } from "./words.ts";

/** By which a later run finds the file, wherever it has been moved to. */
const HEADER = "// What fp-ts has, and Effect lacks.";

export function isHelperFile({ source }: ProjectFile): boolean {
  return source.text.includes(HEADER);
}

/** @param neighbour The path of another generated file. */
export function vacantPathBeside(
  neighbour: string,
  taken: ReadonlySet<string>,
): string {
  const extension = posix.extname(neighbour);
  for (let i = 0;; i++) {
    const name = `${i > 0 ? "effect-" : ""}data${i > 1 ? i : ""}`;
    const stem = posix.join(posix.dirname(neighbour), name);
    const isFree = ["", ".ts", ".tsx", ".js", ".json", extension]
      .every((end) => !existsSync(stem + end) && !taken.has(stem + end));
    if (isFree) return stem + extension;
  }
}

/** @param model The file itself, if it is there, and otherwise a neighbour. */
export function helperFile(
  path: string,
  model: ProjectFile,
  wanted: Iterable<string>,
  words: Words,
): FileDraft | undefined {
  const { source } = model;
  const isThere = model.path === path;
  const known = new Set(
    isThere ? source.statements.flatMap(namesDeclaredBy) : [],
  );
  const names = Object.keys(HELPERS);
  const needed = reachable(wanted, (name) => {
    const body = HELPERS[name].replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, "");
    return names.filter((it) => new RegExp(`(?<![.\\w])${it}\\b`).test(body));
  });
  const added = names.filter((it) => needed.has(it) && !known.has(it))
    .map((it) => words.source(HELPERS[it]));
  if (added.length === 0) return undefined;
  const before: Code = isThere
    ? { is: "source", node: source, parts: [[0, source.end]] }
    : `${HEADER}\n`;
  return { path, model, code: text(before, "\n", joined(added, "\n\n"), "\n") };
}
