// How to install the library. It is not on npm, and it is on JSR only once this tool is.

import { existsSync } from "node:fs";
import { ancestorsOf } from "./files.ts";
import { LIBRARY } from "./workspace.ts";

const BY_LOCK_FILE = [
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
] as const;

export function managerFor(home: string): string {
  return ancestorsOf(home).flatMap((dir) =>
    BY_LOCK_FILE.filter(([name]) => existsSync(`${dir}/${name}`))
  )[0]?.[1] ?? "npm";
}

/** Indented lines, for the package in `home`. */
export function installSteps(
  major: number,
  home: string,
  isDeno: boolean,
): string {
  if (isDeno && import.meta.url.startsWith("https://jsr.io/")) {
    return `  deno add npm:effect@${major} jsr:${LIBRARY}@${major}`;
  }
  const manager = managerFor(home);
  const add = manager === "npm" ? "npm install " : `${manager} add `;
  const tarball = `${
    manager === "yarn" ? `${LIBRARY}@file:` : ""
  }/path/to/clone/fpts-effect-interop-${major}.0.0.tgz`;
  return [
    `  In a clone of its repository:  ${
      major === 3 ? "npm run task -- pack:v3" : "npm ci && npm pack"
    }`,
    `  Then, in your project:         ${add}effect@${major} ${tarball}`,
    ...isDeno
      ? ['  And in deno.json:              "nodeModulesDir": "manual"']
      : [],
  ].join("\n");
}
