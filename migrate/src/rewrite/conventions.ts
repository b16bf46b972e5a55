// How the project writes imports, quotes and semicolons. New text follows it.

import { posix } from "node:path";
import { groupBy } from "../collections.ts";
import { ts } from "../project/compiler.ts";
import { ancestorsOf, readJson, recordOf } from "../project/files.ts";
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

/** From `file` where it shows them, and otherwise from the files around it. */
export function conventionsOf(
  file: ProjectFile,
  neighbours: readonly ProjectFile[],
): Conventions {
  const { text, statements } = file.source;
  const first = statements.find(ts.isImportDeclaration)?.getText();
  const own = specifiersIn(file);
  const all = neighbours.flatMap(specifiersIn);
  const usual = (
    pick: (specifier: string) => string | undefined,
  ): string | undefined =>
    commonest(own.flatMap((it) => pick(it) ?? [])) ??
      commonest(all.flatMap((it) => pick(it) ?? []));

  const { isDeno, options } = file.workspace.config;
  const needsFullPaths = isDeno ||
    file.source.impliedNodeFormat === ts.ModuleKind.ESNext;
  const fpts =
    usual((it) =>
      isFptsSpecifier(it) && /\/\w+(\.js)?$/.test(it)
        ? it.replace(/\w+(?=(\.js)?$)/, "*")
        : undefined
    ) ?? (needsFullPaths ? "fp-ts/lib/*.js" : "fp-ts/*");
  const extension =
    usual((it) =>
      it.startsWith(".") && !/\.(json|css|svg|png)$/.test(it)
        ? /\.[cm]?([tj]s)x?$/.exec(it)?.[1] ?? ""
        : undefined
    ) ?? (isDeno ? "ts" : needsFullPaths ? "js" : "");
  const effect = usual((it) => /^effect(\/Effect)?$/.exec(it)?.[0]);
  return {
    quote: first?.includes("'") ? "'" : '"',
    semicolon: !first || first.endsWith(";") ? ";" : "",
    padding: /^import (type )?{\w/m.test(text) ? "" : " ",
    newLine: /^[^\n]*\r\n/.test(text) ? "\r\n" : "\n",
    indent: /^\S.*[{(=>]\r?\n(\t| +)[^\s*]/m.exec(text)?.[1] ?? "  ",
    marksTypes: isDeno || options.verbatimModuleSyntax === true ||
      neighbours.some(({ source }) => /^import type /m.test(source.text)),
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
function testsInJsdom({ home }: ProjectFile): boolean {
  return ancestorsOf(home).some((dir) =>
    "jest-environment-jsdom" in
      recordOf(readJson(`${dir}/package.json`).devDependencies)
  );
}

function commonest(items: readonly string[]): string | undefined {
  return [...groupBy(items, (it) => it)]
    .sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
