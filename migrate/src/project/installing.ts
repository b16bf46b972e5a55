// How to install the library, and to remove it. It is not on npm, and it is on JSR only once this
// tool is.

import { existsSync } from "node:fs";
import { ancestorsOf, readJson } from "./files.ts";
import { LIBRARY } from "./workspace.ts";

const BY_LOCK_FILE = [
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
] as const;

function managerFor(home: string): string {
  return ancestorsOf(home).flatMap((dir) =>
    BY_LOCK_FILE.filter(([name]) => existsSync(`${dir}/${name}`))
  )[0]?.[1] ?? "npm";
}

export function uninstallCommand(
  names: readonly string[],
  home: string,
  isDeno: boolean,
): string {
  const manager = isDeno ? "deno" : managerFor(home);
  // Yarn 1 changes the root of a workspace only when told to.
  const isGuarded = manager === "yarn" &&
    "workspaces" in readJson(`${home}/package.json`) &&
    !existsSync(`${home}/.yarnrc.yml`);
  return [
    manager,
    manager === "npm" ? "uninstall" : "remove",
    ...isGuarded ? ["-W"] : [],
    ...names,
  ].join(
    " ",
  );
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
