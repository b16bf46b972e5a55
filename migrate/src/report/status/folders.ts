import { posix } from "node:path";
import { groupBy, sum } from "../../collections.ts";
import type { ProjectFile } from "../../project/load.ts";
import { importsFpts } from "../../project/requirements.ts";
import type { DataUse } from "./data.ts";
import type { Folder, Piece, Uses } from "./shape.ts";

export function usesOf(pieces: readonly Piece[]): Uses {
  return {
    total: sum(pieces.map(({ uses }) => uses)),
    convertible: sum(pieces.map(({ uses, by }) => by === "hand" ? 0 : uses)),
  };
}

export function foldersOf(
  files: readonly ProjectFile[],
  left: readonly Piece[],
  dataUses: readonly DataUse[],
): Folder[] {
  const data = groupBy(dataUses, ({ file }) => posix.dirname(file.name));
  const pieces = groupBy(left, ({ file }) => posix.dirname(file));
  return [...groupBy(files, ({ name }) => posix.dirname(name))].map(
    ([path, own]) => ({
      path,
      lines: sum(own.map(({ source }) => source.getLineStarts().length)),
      uses: usesOf(pieces.get(path) ?? []),
      data: data.get(path)?.length ?? 0,
      importers: own.filter(({ source }) => importsFpts(source.text)).length,
    }),
  ).sort((a, b) => a.path.localeCompare(b.path, "en"));
}

/** The folders merged into their parents, no further than leaves `wanted` of them. */
export function merged(folders: readonly Folder[], wanted: number): Folder[] {
  for (let depth = 1;; depth++) {
    const groups = groupBy(
      folders,
      ({ path }) => path.split("/").slice(0, depth).join("/"),
    );
    if (groups.size < Math.min(wanted, folders.length)) continue;
    return [...groups].map(([path, group]) => ({
      path,
      lines: sum(group.map(({ lines }) => lines)),
      uses: {
        total: sum(group.map(({ uses }) => uses.total)),
        convertible: sum(group.map(({ uses }) => uses.convertible)),
      },
      data: sum(group.map(({ data }) => data)),
      importers: sum(group.map(({ importers }) => importers)),
    }));
  }
}
