// It needs no compiler, since the project's own is found through it.

import { existsSync } from "node:fs";
import { resolve, sep } from "node:path";

/** The nearest `node_modules/entry` from `dir` upwards, as Node would find it. */
export function installedAt(entry: string, dir: string): string | undefined {
  const [path, parent] = [
    resolve(dir, "node_modules", entry),
    resolve(dir, ".."),
  ];
  if (existsSync(path)) return path.replaceAll(sep, "/");
  return parent === resolve(dir) ? undefined : installedAt(entry, parent);
}

/** The folder of a package. For its name alone, Deno would give the tool's own copy. */
export function packageAt(name: string, dir: string): string | undefined {
  return installedAt(`${name}/package.json`, dir)?.replace(
    /\/package\.json$/,
    "",
  );
}
