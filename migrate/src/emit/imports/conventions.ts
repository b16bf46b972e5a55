// How a file writes imports, quotes, semicolons and lists. New text follows it.

import { posix } from "node:path";
import { cached } from "../../collections.ts";
import { ts } from "../../project/compiler.ts";
import { ancestorsOf, declaredIn, isInside } from "../../project/files.ts";
import type { Project, ProjectFile } from "../../project/load.ts";
import { isFptsSpecifier, specifiersIn } from "../../project/requirements.ts";
import type { Layout } from "../code/printer.ts";
import { type Habits, habitsOf, isAlias } from "./habits.ts";
import { type ImportOrder, importOrderOf } from "./order.ts";

export interface Conventions extends Layout {
  readonly newLine: string;
  /** Whether it writes `function name (…)`, as the Standard style does. */
  readonly spacesFunctions: boolean;
  /** Whether imports of types say so. */
  readonly marksTypes: boolean;
  /** Whether they have declarations of their own, and those come after the rest. */
  readonly setsTypesApart: boolean;
  readonly putsTypesLast: boolean;
  /** Whether a blank line parts the imports of packages from the project's own. */
  readonly groupsImports: boolean;
  readonly importOrder: ImportOrder;
  /** Whether Effect's modules are imported one by one, as `effect/Effect`. */
  readonly importsEffectModules: boolean;
  fptsModule(name: string): string;
  /** For one of the project's files, in another. */
  specifierFor(from: string, to: string): string;
}

export function conventionsIn(
  project: Project,
): (file: ProjectFile) => Conventions {
  const filesIn = (home: string): ProjectFile[] =>
    [...project.files.values()].filter((it) =>
      it.home === home && !it.isGenerated
    );
  const habitsIn = cached((home: string) => habitsOf(filesIn(home)));
  const orderIn = cached((home: string) =>
    importOrderOf(
      filesIn(home).map(({ source }) => source),
      (specifier, { fileName }) =>
        isOwnImport(specifier, project.files.get(fileName)!, project),
    )
  );
  return cached((file) => {
    const around = habitsIn(file.home);
    // Another configuration that compiles it may not know the aliases of this one.
    const isShared = project.workspaces.some((it) =>
      it.config.dir !== file.workspace.config.dir &&
      it.program().getSourceFile(file.path)
    );
    return conventionsOf(
      file,
      isShared ? { ...around, specifiers: [] } : around,
      orderIn(file.home),
    );
  });
}

/** Whether a specifier in `file` leads to one of the project's own files, or to one that is to be. */
export function isOwnImport(
  specifier: string,
  file: ProjectFile,
  { files }: Project,
): boolean {
  return specifier.startsWith(".") || isAlias(specifier, file) ||
    (files.has(file.workspace.resolveFrom(specifier, file.source) ?? "") &&
      !specifier.startsWith("@fpts-effect/"));
}

/** From `file` where it shows them, and otherwise from the files around it. */
function conventionsOf(
  file: ProjectFile,
  around: Habits,
  importOrder: ImportOrder,
): Conventions {
  const habits = habitsOf([file]);
  const { isDeno, options } = file.workspace.config;
  const needsFullPaths = isDeno ||
    file.source.impliedNodeFormat === ts.ModuleKind.ESNext;
  const fpts = habits.fpts ?? around.fpts ??
    (needsFullPaths ? "fp-ts/lib/*.js" : "fp-ts/*");
  const usual = habits.extension ?? around.extension ??
    (needsFullPaths ? "js" : "");
  // On Deno, `.js` is the name of a file that is JavaScript.
  const extension = isDeno && usual === "js" ? "ts" : usual;
  const effect = habits.effect ?? around.effect;

  return {
    quote: habits.quote ?? around.quote ?? '"',
    semicolon: habits.semicolon ?? around.semicolon ?? ";",
    padding: habits.padding ?? around.padding ?? " ",
    indent: habits.indent ?? around.indent ?? "  ",
    width: around.width ?? 80,
    commas: around.commas ?? "all",
    bracketsParameter: around.bracketsParameter ?? true,
    bracesIf: around.bracesIf ?? false,
    spacesFunctions: around.spacesFunctions ?? false,
    newLine: /^[^\n]*\r\n/.test(file.source.text) ? "\r\n" : "\n",
    marksTypes: isDeno || options.verbatimModuleSyntax === true ||
      around.marksTypes === true,
    setsTypesApart: around.setsTypesApart ?? false,
    putsTypesLast: around.putsTypesLast ?? false,
    groupsImports: habits.groupsImports ?? around.groupsImports ?? false,
    importOrder,
    importsEffectModules: effect ? effect !== "effect" : testsInJsdom(file) ||
      (around.importsFptsModules === true &&
        !!file.workspace.resolveFrom("effect/Function", file.source)),
    fptsModule: (name) =>
      specifiersIn(file).find((it) =>
        isFptsSpecifier(it) && new RegExp(`/${name}(\\.js)?$`).test(it)
      ) ??
        fpts.replace("*", name),
    specifierFor(from, to) {
      const path = posix.relative(posix.dirname(from), to);
      const isBelow = !path.startsWith("../");
      // A script that runs with no bundler may know no alias.
      const climbs = specifiersIn(file).some((it) => it.startsWith("../"));
      const usesAliases = climbs ? habits.usesAliases : around.usesAliases;
      const alias = usesAliases && (!isBelow || around.aliasesSiblings) &&
        aliasFor(to, file, [
          ...habits.specifiers ?? [],
          ...around.specifiers ?? [],
        ]);
      return (alias || (isBelow ? `./${path}` : path)).replace(
        /(?:\.d)?\.([cm]?)ts(x?)$/,
        (_, format, x) =>
          extension === "ts"
            ? `.${format}ts${x}`
            : extension || format
            ? `.${format}js`
            : "",
      );
    },
  };
}

/** `path` by the nearest of the aliases in `paths` that this package imports by. */
function aliasFor(
  path: string,
  { workspace }: ProjectFile,
  written: readonly string[],
): string | undefined {
  const { dir, options: { paths = {}, baseUrl, pathsBasePath } } =
    workspace.config;
  const [nearest] = Object.entries(paths).flatMap(([alias, [target = ""]]) => {
    const folder = posix.resolve(
      baseUrl ?? String(pathsBasePath ?? dir),
      target.slice(0, -1),
    );
    return alias.endsWith("/*") && target.endsWith("*") &&
        isInside(folder, path) && written.some((it) =>
          it.startsWith(alias.slice(0, -1))
        )
      ? [{ alias, rest: posix.relative(folder, path) }]
      : [];
  }).sort((a, b) => a.rest.length - b.rest.length);
  return nearest && nearest.alias.slice(0, -1) + nearest.rest;
}

/** Effect's index needs a `TextEncoder` to load, and Jest's jsdom has none. */
function testsInJsdom({ home }: ProjectFile): boolean {
  return ancestorsOf(home).some((dir) =>
    declaredIn(dir, ["devDependencies"]).includes("jest-environment-jsdom")
  );
}
