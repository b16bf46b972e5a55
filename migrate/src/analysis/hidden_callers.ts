// The exports that some caller reaches in a way that cannot be rewritten. A new
// name or type would break it, so they stay as they are.

import { posix } from "node:path";
import { groupBy } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import { isInside, readJson } from "../project/files.ts";
import { type Project, type ProjectFile, whereIs } from "../project/load.ts";
import type { Outsider } from "../project/outsiders.ts";
import { because, type Obstacle } from "../reasons.ts";
import type { Reach } from "./module_values.ts";
import type { Modules } from "./modules.ts";
import { findAll } from "./syntax.ts";

export interface HiddenCaller {
  /** The path of the caller. */
  readonly from: string;
  readonly module: ProjectFile;
  /** Nothing, for all that it exports. */
  readonly names: readonly string[] | undefined;
  readonly obstacle: Obstacle;
  /** The caller is not type-checked along with the rewrite. */
  readonly isUnchecked: boolean;
}

export function hiddenCallersOf(
  project: Project,
  modules: Modules,
  reaches: readonly Reach[],
): HiddenCaller[] {
  const guess = guesser(project);
  const files = [...project.files.values()];

  const hidden = reaches.flatMap((reach): HiddenCaller[] => {
    const { how, from, module, node } = reach;
    // A script could not import the bridge.
    const isScript = !ts.isExternalModule(from.source);
    if (how === "mocked" || how === "kept") return [];
    if (how !== "hidden" && !isScript) return [];
    const detail = whereIs(from, node);
    return [{
      from: from.path,
      module,
      names: reach.name === undefined ? undefined : [reach.name],
      obstacle: because(
        how === "hidden" ? "whole-module" : "unread-caller",
        detail,
      ),
      isUnchecked: isScript,
    }];
  });

  const unresolved = modules.all().flatMap(({ from, literal, target }) => {
    if (target) return [];
    const names = findAll(literal.parent, ts.isImportSpecifier)
      .map((it) => (it.propertyName ?? it.name).text);
    const isFound = from.workspace.resolveFrom(literal.text, from.source);
    return guess(literal.text, !isFound).map((module) => ({
      from: from.path,
      module,
      names: names.length > 0 ? names : undefined,
      obstacle: because("unread-caller", whereIs(from, literal)),
      isUnchecked: true,
    }));
  });

  const computed = files.flatMap((from) =>
    computedImportsIn(from.source).flatMap(([start, node]) =>
      files.filter(({ path }) => path.startsWith(start) && path !== from.path)
        .map((module) => ({
          from: from.path,
          module,
          names: undefined,
          obstacle: because("whole-module", whereIs(from, node)),
          isUnchecked: true,
        }))
    )
  );

  const outside = project.outsiders().flatMap((outsider) => {
    const { path, specifier, targets } = outsider;
    const found = targets.flatMap((it) => project.files.get(it) ?? []);
    const code = isInside(project.root, path)
      ? "unread-caller"
      : "outside-caller";
    const all = found.length > 0 ? found : guess(specifier, !targets.length);
    return all.filter((it) => !isFollowed(outsider, it, project, modules))
      .map((module) => ({
        from: path,
        module,
        names: outsider.names(),
        obstacle: because(code, posix.relative(project.root, path)),
        isUnchecked: true,
      }));
  });
  return [...hidden, ...unresolved, ...computed, ...outside];
}

/** Whether the compiler, too, takes this import to lead to `module`. */
function isFollowed(
  { path, specifier }: Outsider,
  module: ProjectFile,
  project: Project,
  modules: Modules,
): boolean {
  const from = project.files.get(path);
  return from !== undefined && !from.workspace.tooDeep.has(path) &&
    modules.targetOf(specifier, from) === module;
}

/**
 * The files that a specifier may mean: those of the package that it names,
 * which may be imported through a bundle, or, if it leads nowhere, those whose
 * path ends as it does, since a bundler may have aliases of its own.
 */
function guesser(
  project: Project,
): (specifier: string, isLost: boolean) => ProjectFile[] {
  const files = [...project.files.values()].filter((it) => !it.isTest);
  const packages = [...groupBy(files, ({ home }) => home)].map(
    ([home, own]) => ({
      name: readJson(`${home}/package.json`).name ??
        readJson(`${home}/deno.json`).name,
      own,
    }),
  );
  const stemOf = (path: string): string =>
    path.replace(/(\/index)?(\.[cm]?[tj]sx?)?$/, "");
  const byName = groupBy(files, ({ path }) => posix.basename(stemOf(path)));
  return (specifier, isLost) => {
    const named = packages.flatMap(({ name, own }) =>
      typeof name === "string" && isInside(name, specifier) ? own : []
    );
    const [, tail] = /^[@~#$][^/]*(\/.+)$/.exec(stemOf(specifier)) ?? [];
    return named.length > 0 || !isLost || !tail
      ? named
      : (byName.get(posix.basename(tail)) ?? [])
        .filter(({ path }) => stemOf(path).endsWith(tail));
  };
}

/** How the paths start that ``import(`./a/${b}`)`` or `import.meta.glob` load. */
function computedImportsIn(source: TS.SourceFile): [string, TS.Node][] {
  if (!/(import|require)\([^)]*[`+]|\.glob\b/.test(source.text)) return [];
  return findAll(source, ts.isCallExpression).flatMap((call) => {
    const callee = call.expression.getText();
    const [first] = call.arguments;
    const isComputed = callee === "import.meta.glob" ||
      (/^(import|require)$/.test(callee) && !ts.isStringLiteralLike(first));
    const [, start] = isComputed &&
        /^\[?\s*["'`](\.[^"'`$*{]*)/.exec(first?.getText() ?? "") || [];
    return start
      ? [[posix.join(posix.dirname(source.fileName), start), call]]
      : [];
  });
}
