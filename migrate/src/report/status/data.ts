// What is left of fp-ts beside its programs.

import type { Codebase } from "../../analysis/codebase.ts";
import { isData, usesIn } from "../../analysis/uses.ts";
import { groupBy } from "../../collections.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { DataModule } from "./shape.ts";

export interface DataUse {
  readonly file: ProjectFile;
  readonly module: string;
}

export function dataUsesOf(
  codebase: Codebase,
  files: readonly ProjectFile[],
): DataUse[] {
  return files.flatMap((file) => {
    const { symbols } = codebase.factsOf(file);
    return usesIn(file.source, symbols, isData).flatMap((name) => {
      const found = symbols.fpts(name);
      return found ? [{ file, module: found.module }] : [];
    });
  });
}

/** The most used first. */
export function modulesOf(uses: readonly DataUse[]): DataModule[] {
  return Array.from(groupBy(uses, ({ module }) => module), ([name, own]) => ({
    name,
    uses: own.length,
    files: new Set(own.map(({ file }) => file)).size,
  })).sort((a, b) => b.uses - a.uses || a.name.localeCompare(b.name, "en"));
}
