// What the files of a package have in common, going by their text.

import { groupBy, sum } from "../../collections.ts";
import type { ProjectFile } from "../../project/load.ts";
import { isFptsSpecifier, specifiersIn } from "../../project/requirements.ts";
import type { Layout } from "../code/printer.ts";

/** Each is nothing where the files do not show it. */
export type Habits = {
  readonly [Key in keyof Known]?: Known[Key] | undefined;
};

interface Known extends Layout {
  /** The specifiers of fp-ts's modules, with `*` for the module. */
  readonly fpts: string;
  readonly extension: string;
  /** `effect`, or `effect/*`. */
  readonly effect: string;
  /** Whether it imports fp-ts module by module, and not from the index. */
  readonly importsFptsModules: boolean;
  readonly spacesFunctions: boolean;
  readonly marksTypes: boolean;
  readonly setsTypesApart: boolean;
  readonly putsTypesLast: boolean;
  readonly groupsImports: boolean;
  /** Whether a file in another folder is imported by an alias of `paths`. */
  readonly usesAliases: boolean;
  /** And one in the same folder. */
  readonly aliasesSiblings: boolean;
  /** The specifiers that are written. An alias that starts none may be unknown at run time. */
  readonly specifiers: readonly string[];
}

const WIDTHS = [80, 100, 120, 140];
/** More files than this would tell nothing new. */
const ENOUGH = 200;

export function habitsOf(all: readonly ProjectFile[]): Habits {
  const stride = Math.ceil(all.length / ENOUGH);
  const files = all.filter((_, i) => i % stride === 0);
  const texts = files.map(({ source }) => source.text.slice(0, 50_000));
  const count = (pattern: RegExp): number =>
    sum(texts.map((it) => it.match(pattern)?.length ?? 0));
  /** Whether `yes` is the commoner, if either is there at all. */
  const prefers = (yes: RegExp, no: RegExp): boolean | undefined => {
    const [a, b] = [count(yes), count(no)];
    return a + b === 0 ? undefined : a >= b;
  };
  const choose = <A>(is: boolean | undefined, yes: A, no: A): A | undefined =>
    is === undefined ? undefined : is ? yes : no;
  const specifiers = all.flatMap(specifiersIn);
  const usual = (
    pick: (it: string) => string | undefined,
  ): string | undefined =>
    commonest(specifiers.flatMap((it) => pick(it) ?? []));
  const aliased = sum(
    files.map((file) =>
      specifiersIn(file).filter((it) => isAlias(it, file)).length
    ),
  );

  const inCalls = prefers(/,\r?\n\s*\)/g, /[^,\s(;]\r?\n\s*\)/g);
  const inLists = prefers(
    /,\r?\n\s*[}\]]/g,
    /^\s*[\w$]+: .*[^,;\s{[(]\r?\n\s*}/gm,
  );
  return {
    quote: choose(prefers(/\bfrom "/g, /\bfrom '/g), '"', "'"),
    semicolon: choose(
      prefers(/\bfrom ["'].*["'];/g, /\bfrom ["'].*["']\r?$/gm),
      ";",
      "",
    ),
    padding: choose(
      prefers(/^import (type )?{ /gm, /^import (type )?{\w/gm),
      " ",
      "",
    ),
    indent: commonest(
      texts.flatMap((it) =>
        /^[^\s/].*[{(=>]\r?\n(\t| +)[^\s*]/m.exec(it)?.[1] ?? []
      ),
    ),
    width: widthOf(texts),
    commas: inCalls
      ? "all"
      : inLists === false
      ? "none"
      : choose(inCalls, "all", "not in calls"),
    bracketsParameter: prefers(/\([\w$]+\) =>/g, /[(,=>]\s*[\w$]+ =>/g),
    bracesIf: choose(
      prefers(/\bif \(.*\) {\r?\n/g, /\bif \(.*\) (return|throw)\b/g),
      count(/\bif \(.*\)\s+(return|throw)\b/g) === 0 && count(/\bif \(/g) > 2,
      false,
    ),
    spacesFunctions: prefers(
      /\bfunction [\w$]+ [(<]/g,
      /\bfunction [\w$]+[(<]/g,
    ),
    fpts: usual((it) =>
      isFptsSpecifier(it) && /\/\w+(\.js)?$/.test(it)
        ? it.replace(/\w+(?=(\.js)?$)/, "*")
        : undefined
    ),
    extension: usual((it) =>
      it.startsWith(".") && !/\.(json|css|svg|png)$/.test(it)
        ? /\.[cm]?([tj]s)x?$/.exec(it)?.[1] ?? ""
        : undefined
    ),
    // Some of `effect/Function` is in no index, so that alone says little.
    effect: usual((it) =>
      /^effect(\/(?!Function$)\w+)?$/.test(it)
        ? it.replace(/\/.*/, "/*")
        : undefined
    ),
    importsFptsModules: prefers(
      /["'](fp-ts|effect)\/(?!(lib|es6)["']|(\w+\/)?index)[\w./]+["']/g,
      /["']fp-ts(\/lib|\/es6)?(\/index(\.js)?)?["']/g,
    ),
    marksTypes: all.some(({ source }) => /^import type /m.test(source.text)),
    setsTypesApart: count(/^import type /gm) > 2 &&
      count(/^import {[^}]*\btype \w/gm) === 0,
    putsTypesLast: count(/^import (?!type ).*\n+import type /gm) >
      2 + 4 * count(/^import type .*\n+import (?!type )/gm),
    groupsImports: prefers(
      /\bfrom ["'][\w@][^\n]*\n\r?\nimport [^;]*?from ["'][.~]/g,
      /\bfrom ["'][\w@][^\n]*\nimport [^;]*?from ["'][.~]/g,
    ),
    specifiers,
    usesAliases: aliased > count(/\bfrom ["']\.\.\//g),
    aliasesSiblings: aliased > 0 &&
      count(/^import [^;]*?from ["']\.\//gm) * 10 < aliased,
  };
}

export function isAlias(
  specifier: string,
  { workspace }: ProjectFile,
): boolean {
  return Object.keys(workspace.config.options.paths ?? {}).some((it) =>
    it.endsWith("/*") && specifier.startsWith(it.slice(0, -1))
  );
}

/** The narrowest that nearly all lines keep to. Comments and strings may not. */
function widthOf(texts: readonly string[]): number {
  const lengths = texts.flatMap((it) => it.split("\n"))
    .filter((it) => !/^\s*(\/\/|\/?\*|import )|["'`].{30}/.test(it))
    .map((it) => it.trimEnd().length);
  return WIDTHS.find((width) =>
    lengths.filter((it) => it > width).length <= lengths.length / 200
  ) ?? WIDTHS.at(-1)!;
}

function commonest(items: readonly string[]): string | undefined {
  return [...groupBy(items, (it) => it)]
    .sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
