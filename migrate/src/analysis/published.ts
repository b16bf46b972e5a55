import { posix } from "node:path";
import { groupBy } from "../collections.ts";
import type { TS } from "../project/compiler.ts";
import { readJson } from "../project/files.ts";
import { isCounted, type ProjectFile } from "../project/load.ts";
import type { Codebase } from "./codebase.ts";

export interface Published {
  readonly name: string;
  /** The entry file that exports it. */
  readonly file: ProjectFile;
  readonly declaration: TS.Declaration;
}

/** What the entry files of the project's packages export. */
export function publishedBy({ project, modules }: Codebase): Published[] {
  const packages = groupBy(
    [...project.files.values()].filter(isCounted),
    ({ home }) => home,
  );
  return [...packages].flatMap(([home, files]) => {
    const { name, exports, main, module, types } = {
      ...readJson(`${home}/deno.json`),
      ...readJson(`${home}/package.json`),
    };
    if (!name) return [];
    const entries = JSON.stringify([exports, main, module, types]);
    const imported = new Set(
      files.flatMap(modules.importsOf).map(({ target }) => target),
    );
    // An entry names a build output, whose source has the same stem.
    const isEntry = (file: ProjectFile): boolean => {
      const stem = posix.basename(file.path).replace(/\.\w+$/, "");
      const isNamed = entries.includes(`/${stem}.`) ||
        entries.includes(`"${stem}.`);
      return entries.includes("*") ||
        (isNamed && (stem !== "index" || !imported.has(file)));
    };
    return files.filter(isEntry).flatMap((file) =>
      modules.exportsOf(file).map(([name, declaration]) => ({
        name,
        file,
        declaration,
      }))
    );
  });
}
