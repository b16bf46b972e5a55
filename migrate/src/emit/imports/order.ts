// The groups of a project's imports: their order, and which have a blank line between them.

import { isBuiltin } from "node:module";
import { keyOf } from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";

/** In the order that linters ask for unless they are told otherwise. */
const GROUPS = ["builtin", "package", "alias", "parent", "sibling"] as const;

export type Group = typeof GROUPS[number];

export interface ImportOrder {
  /** Groups that the files mix have the same rank. */
  rankOf(group: Group): number;
  /** Nothing, where the files do not show it. */
  isSetOff(above: Group, below: Group): boolean | undefined;
}

/** Two groups are one if more than this share of the files that have both mix them. */
const MIXED = 0.25;

/** @param isOwn Whether it leads to one of the project's own files. */
export function groupOf(
  specifier: string,
  isOwn: (specifier: string) => boolean,
): Group {
  if (/^\.\.(\/|$)/.test(specifier)) return "parent";
  if (specifier.startsWith(".")) return "sibling";
  if (isOwn(specifier)) return "alias";
  return isBuiltin(specifier) || specifier.startsWith("bun:")
    ? "builtin"
    : "package";
}

export function importOrderOf(
  sources: readonly TS.SourceFile[],
  isOwn: (specifier: string, from: TS.SourceFile) => boolean,
): ImportOrder {
  const files = sources.map((source) =>
    source.statements.filter(ts.isImportDeclaration)
      .filter(({ importClause }) => importClause && !importClause.isTypeOnly)
      .map((node) => ({
        group: groupOf(keyOf(node.moduleSpecifier)!, (it) => isOwn(it, source)),
        isSetOff: /\n\s*\n/.test(source.text.slice(node.pos, node.getStart())),
      }))
  );
  /** In how many files an import of `first` comes before one of `second`. */
  const before = (first: Group, second: Group): number =>
    files.filter((all) => {
      const at = all.findIndex(({ group }) => group === first);
      return at >= 0 && at < all.findLastIndex(({ group }) => group === second);
    }).length;

  const order: Group[] = [];
  for (const group of GROUPS) {
    const next = order.findIndex((it) => before(group, it) > before(it, group));
    order.splice(next < 0 ? order.length : next, 0, group);
  }
  const ranks = new Map<Group, number>();
  const shown = order.filter((it) =>
    files.flat().some(({ group }) => group === it)
  );
  for (const [i, group] of order.entries()) {
    const last = shown[shown.indexOf(group) - 1];
    const isMixed = last && before(group, last) > MIXED * before(last, group);
    ranks.set(group, isMixed ? ranks.get(last)! : i);
  }
  return {
    rankOf: (group) => ranks.get(group)!,
    isSetOff(above, below) {
      const gaps = files.flatMap((all) =>
        all.filter(({ group }, i) =>
          group === below && all[i - 1]?.group === above
        )
      );
      return gaps.length === 0
        ? undefined
        : 2 * gaps.filter(({ isSetOff }) => isSetOff).length > gaps.length;
    },
  };
}
