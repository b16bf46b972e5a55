// How far a change can reach: name by name, through imports and inferred types.

import { groupBy } from "../../collections.ts";
import type { TS } from "../../project/compiler.ts";
import { EVERY, GLOBAL, isExport, type Key, outlineOf } from "./outline.ts";

export type Sources = ReadonlyMap<string, TS.SourceFile>;

export interface Reach {
  /** The files whose errors may be different. */
  readonly files: ReadonlySet<string>;
  /** Those of them whose exports may be. */
  readonly exporters: ReadonlySet<string>;
}

/**
 * @param after The files that differ, and all that import them.
 * @param resolve The path that an import leads to, in `after`.
 * @returns Nothing, if the change can reach files that do not import it.
 */
export function reachOf(
  before: Sources,
  after: Sources,
  resolve: (specifier: string, from: TS.SourceFile) => string | undefined,
): Reach | undefined {
  const importers = groupBy(
    [...after].flatMap(([path, source]) =>
      outlineOf(source).links.map((link) => ({ path, source, link }))
    ),
    ({ link, source }) => resolve(link.specifier, source),
  );
  const reached = new Map<string, Set<Key>>();
  const queue: [path: string, Key][] = [];
  function add(path: string, keys: Iterable<Key>): void {
    const known = reached.get(path) ?? new Set();
    reached.set(path, known);
    for (const key of keys) {
      if (!known.has(key)) queue.push([path, key]);
      known.add(key);
    }
  }

  for (const [path, source] of after) {
    const old = before.get(path);
    if (old?.text !== source.text) add(path, keysChanged(old, source));
  }
  for (const [path, key] of queue) {
    if (key === GLOBAL) return undefined;
    add(path, outlineOf(after.get(path)!).users.get(key) ?? []);
    if (!isExport(key)) continue;
    for (const { path: other, link } of importers.get(path) ?? []) {
      if (key !== EVERY && link.taken !== EVERY && link.taken !== key) continue;
      add(other, link.keys === "same" ? [key] : link.keys);
    }
  }
  const files = [...reached.keys()];
  return {
    files: new Set(files),
    exporters: new Set(
      files.filter((path) => [...reached.get(path)!].some(isExport)),
    ),
  };
}

function keysChanged(
  old: TS.SourceFile | undefined,
  now: TS.SourceFile,
): Key[] {
  const before = old ? outlineOf(old).texts : new Map<Key, string>();
  const after = outlineOf(now).texts;
  return [...before.keys(), ...after.keys()]
    .filter((key) => before.get(key) !== after.get(key));
}
