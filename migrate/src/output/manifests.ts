// What the project's own settings need, once its code has changed.

import { posix } from "node:path";
// @ts-types="npm:@types/picomatch@4.0.3"
import picomatch from "picomatch";
import { type TS, ts } from "../project/compiler.ts";
import { declaredIn, isInside, readJson, readText } from "../project/files.ts";
import type { Project } from "../project/load.ts";
import { LIBRARY } from "../project/workspace.ts";
import type { Write } from "./write.ts";

/** A composite project has to list each file, also one that is only imported. */
export function listingsFor(
  { workspaces }: Project,
  writes: readonly Write[],
): Write[] {
  const added = writes.filter(({ before }) => before === undefined);
  // The innermost come first.
  const homeOf = (path: string): string | undefined =>
    workspaces.find(({ config }) =>
      config.options.composite && isInside(config.dir, path)
    )?.config.dir;
  return workspaces.flatMap((workspace) => {
    const { config } = workspace;
    const before = config.options.composite ? readText(config.path) : undefined;
    if (before === undefined) return [];
    const json = ts.parseJsonText(config.path, before);
    const list = listIn(json, "files") ?? listIn(json, "include");
    const isImported = ({ path }: Write): boolean =>
      writes.some((it) =>
        config.included.includes(it.path) &&
        it.after.includes(`/${posix.parse(path).name}`)
      );
    const names = added.filter((it) =>
      homeOf(it.path) === config.dir && isImported(it) &&
      !isIncluded(config.path, it.path)
    )
      .map(({ path }) => JSON.stringify(posix.relative(config.dir, path)));
    const last = list?.elements.at(-1);
    if (!list || names.length === 0) return [];
    const gap =
      /^\s*\n\s*$/.exec(before.slice(last?.pos, last?.getStart(json)))?.[0] ??
        " ";
    const at = last?.end ?? list.end - 1;
    const text = last
      ? names.map((it) => `,${gap}${it}`).join("")
      : names.join(", ");
    return {
      path: config.path,
      before,
      after: before.slice(0, at) + text + before.slice(at),
    };
  });
}

function listIn(
  json: TS.JsonSourceFile,
  key: string,
): TS.ArrayLiteralExpression | undefined {
  const root = json.statements[0]?.expression;
  return (root && ts.isObjectLiteralExpression(root) ? root.properties : [])
    .flatMap((it) =>
      ts.isPropertyAssignment(it) && ts.isStringLiteral(it.name) &&
        it.name.text === key &&
        ts.isArrayLiteralExpression(it.initializer)
        ? [it.initializer]
        : []
    )[0];
}

/** Whether the configuration will name `path`, once that is there. */
function isIncluded(config: string, path: string): boolean {
  let isFound = false;
  ts.getParsedCommandLineOfConfigFile(config, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: () => {},
    readDirectory(dir, _, __, includes = []): string[] {
      isFound ||= includes.map((it) => posix.resolve(dir, it))
        .some((it) =>
          isInside(it, path) || picomatch.isMatch(path, it, { dot: true })
        );
      return [];
    },
  });
  return isFound;
}

/** For each package of a workspace that now imports what it has only by hoisting. */
export function undeclaredIn(
  { root, files }: Project,
  writes: readonly Write[],
): string[] {
  const lines = writes.flatMap(({ path, before = "", after }) => {
    const home = files.get(path)?.home ?? root;
    const manifest = readJson(`${home}/package.json`);
    if (home === root || !("name" in manifest)) return [];
    const declared = declaredIn(
      home,
      Object.keys(manifest).filter((it) => /ependencies$/.test(it)),
    );
    return ["effect", LIBRARY].filter((name) => {
      const imports = new RegExp(`from ["']${name}["'/]`);
      return imports.test(after) && !imports.test(before) &&
        !declared.includes(name);
    }).map((name) =>
      `${
        posix.relative(root, home)
      }/package.json does not declare ${name}, which its code now imports. Add it there.`
    );
  });
  return [...new Set(lines)];
}
