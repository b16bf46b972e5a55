// The imports of the files that no configuration of the project names: those
// elsewhere in the repository or in a submodule, and those, such as `.vue`, that cannot be parsed.

import { existsSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { cached } from "../collections.ts";
import { type TS, ts } from "./compiler.ts";
import {
  ancestorsOf,
  filesUnder,
  isInside,
  readJson,
  readText,
} from "./files.ts";
import { nestedFiles, repositoryOf, versionedFiles } from "./git.ts";
import { isHuge, withinDepth } from "./limits.ts";
import { type Layout, Resolver } from "./resolver.ts";
import { specifiersLikelyIn } from "./specifiers.ts";
import { SCRIPT, type Survey } from "./survey.ts";

export interface Outsider {
  /** The file that has the import. */
  readonly path: string;
  readonly specifier: string;
  /** Where it leads, by the configurations nearest to that file. */
  readonly targets: readonly string[];
  /** What it imports, unless that may be anything. */
  names(): readonly string[] | undefined;
}

export const TEMPLATE = /\.(vue|svelte|astro|mdx)$/;

export function outsidersOf(survey: Survey): Outsider[] {
  const { root, listed, owners, layout, workspaces, isSource } = survey;
  const resolversIn = resolvers(layout);
  const isUnread = (path: string): boolean =>
    TEMPLATE.test(path) || isHuge(path) ||
    workspaces.some(({ tooDeep }) => tooDeep.has(path));
  const paths = [
    ...[...listed].filter((path) =>
      isSource(path)
        ? !owners.has(path) ||
          workspaces.some(({ tooDeep }) => tooDeep.has(path))
        : TEMPLATE.test(path)
    ),
    ...[...filesAround(root), ...nestedFiles(repositoryOf(root) ?? root)]
      .filter((it) => SCRIPT.test(it) || TEMPLATE.test(it)),
  ];
  return paths.flatMap((path) => {
    const text = readText(path) ?? "";
    return [...new Set(specifiersLikelyIn(text))].map((specifier) => ({
      path,
      specifier,
      targets: resolversIn(posix.dirname(path)).flatMap((resolver) =>
        resolver.resolve(specifier, path, undefined)?.resolvedFileName ?? []
      ),
      names: () =>
        isUnread(path) ? undefined : namesFrom(specifier, path, text),
    }));
  });
}

/** The files of the repository that are not under `root`. */
function filesAround(root: string): string[] {
  const top = repositoryOf(root) ?? monorepoOf(root);
  return top === undefined || top === root
    ? []
    : (versionedFiles(top) ?? filesUnder(top))
      .filter((path) => !isInside(root, path));
}

/** Without git, the top is where the package manager's workspaces are listed. */
function monorepoOf(root: string): string | undefined {
  return ancestorsOf(root).find((dir) =>
    existsSync(`${dir}/pnpm-workspace.yaml`) ||
    "workspaces" in readJson(`${dir}/package.json`)
  );
}

/** For a folder, a resolver for each configuration in the nearest that has one. */
function resolvers(layout: Layout): (dir: string) => readonly Resolver[] {
  const resolversIn = cached((dir: string): readonly Resolver[] => {
    const [, parent] = ancestorsOf(dir);
    const names = readdirSync(dir);
    const configs = names.filter((it) => /^[jt]sconfig.*\.json$/.test(it));
    if (configs.length === 0 && parent && !names.includes(".git")) {
      return resolversIn(parent);
    }
    const all = configs.map((name) => optionsIn(`${dir}/${name}`));
    return (all.length > 0 ? all : [{}]).map((options) =>
      new Resolver(
        dir,
        {
          ...options,
          // The most lenient: it is enough that some tool could find the file.
          module: ts.ModuleKind.ESNext,
          moduleResolution: ts.ModuleResolutionKind.Bundler,
          allowJs: true,
        },
        layout,
        undefined,
      )
    );
  });
  return resolversIn;
}

/** A fault in another project's configuration is no reason to stop. */
function optionsIn(path: string): TS.CompilerOptions {
  return ts.parseJsonConfigFileContent(
    readJson(path),
    { ...ts.sys, readDirectory: () => [] },
    posix.dirname(path),
  ).options;
}

/** The names in a file's imports of `specifier`, if that is all that it takes. */
function namesFrom(
  specifier: string,
  path: string,
  text: string,
): string[] | undefined {
  const source = withinDepth(() =>
    ts.createSourceFile(path, text, ts.ScriptTarget.Latest)
  );
  const lists = (source?.statements ?? []).flatMap((it) => {
    const isImport = ts.isImportDeclaration(it);
    if (!isImport && !ts.isExportDeclaration(it)) return [];
    const from = it.moduleSpecifier;
    if (!from || !ts.isStringLiteral(from) || from.text !== specifier) {
      return [];
    }
    const list = isImport ? it.importClause?.namedBindings : it.exportClause;
    if (!list || !("elements" in list)) return [];
    return [[
      ...isImport && it.importClause?.name ? ["default"] : [],
      ...list.elements.map(({ propertyName, name }) =>
        (propertyName ?? name).text
      ),
    ]];
  });
  const mentions = specifiersLikelyIn(text).filter((it) => it === specifier);
  return lists.length === mentions.length ? lists.flat() : undefined;
}
