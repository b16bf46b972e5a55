// The helpers that one stage has generated, and that a later one has no more need of.

import type { Codebase } from "../../analysis/codebase.ts";
import { identifiersIn, namesDeclaredBy } from "../../analysis/syntax.ts";
import { groupBy, reachable } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";

/** The statements of a new file that no other file names, even through another of them. */
export function unneededIn(
  { source }: ProjectFile,
  { mentions }: Codebase,
): TS.Statement[] {
  const all = source.statements.filter((it) => !ts.isImportDeclaration(it));
  const isNamedOutside = (name: string): boolean =>
    mentions.named(name).some((it) => it.getSourceFile() !== source);
  const byName = groupBy(
    all.flatMap((it) => namesDeclaredBy(it).map((name) => [name, it] as const)),
    ([name]) => name,
  );
  const needed = reachable(
    all.filter((it) => {
      const names = namesDeclaredBy(it);
      return names.length === 0 || names.some(isNamedOutside);
    }),
    (it) =>
      identifiersIn(it).flatMap(({ text }) => byName.get(text) ?? []).map((
        [, own],
      ) => own),
  );
  return all.filter((it) => !needed.has(it));
}
