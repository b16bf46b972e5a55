// The helpers that one stage has generated, and that a later one has no more need of.

import type { Codebase } from "../../analysis/codebase.ts";
import { identifiersIn, namesDeclaredBy } from "../../analysis/syntax.ts";
import { reachable } from "../../collections.ts";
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
  const needed = reachable(
    all.filter((it) => {
      const names = namesDeclaredBy(it);
      return names.length === 0 || names.some(isNamedOutside);
    }),
    (statement) => {
      const used = new Set(identifiersIn(statement).map(({ text }) => text));
      return all.filter((it) => namesDeclaredBy(it).some((n) => used.has(n)));
    },
  );
  return all.filter((it) => !needed.has(it));
}
