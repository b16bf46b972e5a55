// How the project writes imports, quotes and semicolons. New text follows it.

import { posix } from "node:path";
import { groupBy } from "../collections.ts";
import { ts } from "../project/compiler.ts";
import { ancestorsOf, recordOf } from "../project/files.ts";
import type { ProjectFile } from "../project/load.ts";
import { isFptsSpecifier, specifiersIn } from "../project/requirements.ts";

export interface Conventions {
  readonly quote: string;
  readonly semicolon: string;
  readonly newLine: string;
  /** Inside the braces of an import or an object. */
  readonly padding: string;
  /** One level. */
  readonly indent: string;
  /** Whether imports of types say so. */
  readonly marksTypes: boolean;
  /** Whether Effect's modules are imported one by one, as `effect/Effect`. */
  readonly importsEffectModules: boolean;
  fptsModule(name: string): string;
  relative(from: string, to: string): string;
}

/** What the files of one package have in common. */
export interface Habits {
  /** The specifiers of fp-ts's modules, with `*` for the module. */
  readonly fpts: string | undefined;
  readonly extension: string | undefined;
  readonly effect: string | undefined;
  readonly marksTypes: boolean;
}

export function habitsOf(files: readonly ProjectFile[]): Habits {
  const specifiers = files.flatMap(specifiersIn);
  const usual = (
    pick: (specifier: string) => string | undefined,
  ): string | undefined =>
    commonest(specifiers.flatMap((it) => pick(it) ?? []));
  return {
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
    effect: usual((it) => /^effect(\/Effect)?$/.exec(it)?.[0]),
    marksTypes: files.some(({ source }) => /^import type /m.test(source.text)),
  };
}

/** From `file` where it shows them, and otherwise from the files around it. */
export function conventionsOf(file: ProjectFile, around: Habits): Conventions {
  const { text, statements } = file.source;
  const first = statements.find(ts.isImportDeclaration)?.getText();
  const own = specifiersIn(file);
  const habits = habitsOf([file]);
  const { isDeno, options } = file.workspace.config;
  const needsFullPaths = isDeno ||
    file.source.impliedNodeFormat === ts.ModuleKind.ESNext;
  const fpts = habits.fpts ?? around.fpts ??
    (needsFullPaths ? "fp-ts/lib/*.js" : "fp-ts/*");
  const extension = habits.extension ?? around.extension ??
    (isDeno ? "ts" : needsFullPaths ? "js" : "");
  const effect = habits.effect ?? around.effect;

  return {
    quote: first?.includes("'") ? "'" : '"',
    semicolon: !first || first.endsWith(";") ? ";" : "",
    padding: /^import (type )?{\w/m.test(text) ? "" : " ",
    newLine: /^[^\n]*\r\n/.test(text) ? "\r\n" : "\n",
    indent: /^\S.*[{(=>]\r?\n(\t| +)[^\s*]/m.exec(text)?.[1] ?? "  ",
    marksTypes: isDeno || options.verbatimModuleSyntax === true ||
      around.marksTypes,
    importsEffectModules: effect ? effect !== "effect" : testsInJsdom(file),
    fptsModule: (name) =>
      own.find((it) =>
        isFptsSpecifier(it) && new RegExp(`/${name}(\\.js)?$`).test(it)
      ) ??
        fpts.replace("*", name),
    relative(from, to) {
      const path = posix.relative(posix.dirname(from), to).replace(
        /(?:\.d)?\.([cm]?)ts(x?)$/,
        (_, format, x) =>
          extension === "ts"
            ? `.${format}ts${x}`
            : extension || format
            ? `.${format}js`
            : "",
      );
      return path.startsWith("../") ? path : `./${path}`;
    },
  };
}

/** Effect's index needs a `TextEncoder` to load, and Jest's jsdom has none. */
function testsInJsdom({ home, workspace }: ProjectFile): boolean {
  return ancestorsOf(home).some((dir) =>
    "jest-environment-jsdom" in
      recordOf(workspace.manifestIn(dir).devDependencies)
  );
}

function commonest(items: readonly string[]): string | undefined {
  return [...groupBy(items, (it) => it)]
    .sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
