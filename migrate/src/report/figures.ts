// The three figures of progress.

import { bridgesIn, TWIN_SUFFIX } from "../analysis/bridges.ts";
import {
  identifiersIn,
  identifiersNamed,
  isDeclared,
  isLookedUp,
  namesDeclaredBy,
} from "../analysis/syntax.ts";
import { sum } from "../collections.ts";
import { DATA_HELPERS } from "../emit/generated/data.ts";
import { LITERALS } from "../emit/generated/literals.ts";
import { PROGRAM_HELPERS } from "../emit/generated/programs.ts";
import { UPDATES } from "../emit/generated/updates.ts";
import type { Write } from "../output/write.ts";
import { parse, type TS, ts } from "../project/compiler.ts";
import type { Project } from "../project/load.ts";
import { importsFpts } from "../project/requirements.ts";
import { figure, percent } from "./words.ts";

export interface Figures {
  /** Of the program modules, outside tests. */
  readonly uses: number;
  /** Those that import fp-ts, tests included. */
  readonly files: number;
  /** Tests included. */
  readonly crossings: number;
}

/** @param writes What is about to be written. */
export function figuresOf(
  project: Project,
  uses: number,
  writes: readonly Write[] = [],
): Figures {
  const code = writes.filter(({ path }) => /\.[cm]?[jt]sx?$/.test(path));
  const changed = new Set(code.map(({ path }) => path));
  const sources = [
    ...[...project.files.values()]
      .filter(({ isGenerated, path }) => !isGenerated && !changed.has(path))
      .map(({ source }) => source),
    ...code.map(({ path, after }) => parse(path, after)),
  ];
  return {
    uses,
    files: sources.filter(({ text }) => importsFpts(text)).length,
    crossings: sum(sources.map(crossingsIn)),
  };
}

/** A twin crosses where it is called, and not where it is declared. */
function crossingsIn(source: TS.SourceFile): number {
  if (!/Fpts|fpts-effect/.test(source.text)) return 0;
  const isTwin = (name: string): boolean => name.endsWith(TWIN_SUFFIX);
  return sum(source.statements.map((statement) => {
    const isListed = ts.isImportDeclaration(statement) ||
      ts.isExportDeclaration(statement);
    if (isListed || namesDeclaredBy(statement).some(isTwin)) return 0;
    return new Set([
      ...bridgesIn(statement)
        .filter(([, name]) => /^effectTo|To(Effect|Fpts)$|FromFpts$/.test(name))
        .map(([node]) => node),
      ...identifiersIn(statement).filter((it) =>
        isTwin(it.text) && !isDeclared(it)
      ),
    ]).size;
  }));
}

export function figureLines(before: Figures, after: Figures): string[] {
  const change = (key: keyof Figures): string =>
    `${figure(before[key])} before, ${figure(after[key])} after`;
  const share = before.uses === 0
    ? ""
    : ` (${percent(before.uses - after.uses, before.uses)} gone)`;
  return [
    `Uses of fp-ts programs: ${change("uses")}${share}.`,
    `Files that import fp-ts, tests included: ${change("files")}.`,
    `Crossings, tests included: ${change("crossings")}.`,
  ];
}

/** How often the project's code names a literal form. */
export function literalCallsIn({ files }: Project): number {
  const all = [...files.values()];
  const homes = all.filter(({ source }) =>
    [DATA_HELPERS, PROGRAM_HELPERS].some(({ isIn }) => isIn(source))
  );
  const forms = homes.flatMap(({ source }) =>
    source.statements.flatMap(namesDeclaredBy)
  )
    .filter((it) =>
      Object.hasOwn(LITERALS, it) || Object.hasOwn(UPDATES, it) ||
      !Object.hasOwn(DATA_HELPERS.sources, it) && /^[a-z]/.test(it)
    );
  return sum(
    all.filter((it) => !homes.includes(it)).flatMap(({ source }) =>
      [...new Set(forms)].map((name) => {
        const found = identifiersNamed(source, name);
        return found.some(({ parent }) => ts.isImportSpecifier(parent))
          ? found.filter(isLookedUp).length
          : 0;
      })
    ),
  );
}
