import { existsSync } from "node:fs";
import { posix } from "node:path";
import { declaredIn, readJson } from "./files.ts";
import { managerFor } from "./installing.ts";
import type { Project } from "./load.ts";
import { LIBRARY } from "./workspace.ts";

const TOOL = "@fpts-effect/migrate";

/** Each package of a workspace removes what it has declared. */
export function uninstallIn(
  { root, workspaces, files }: Project,
  isNeeded: boolean,
): string {
  const isDeno = workspaces.every(({ config }) => config.isDeno);
  const names = [...isNeeded ? [] : ["fp-ts"], LIBRARY];
  const among = (home: string, all: readonly string[]): string[] =>
    all.filter((it) => declaredIn(home).includes(it));
  const members = [...new Set(Array.from(files.values(), ({ home }) => home))]
    .filter((it) => it !== root && among(it, names).length > 0).sort();
  const own = [
    ...members.length > 0 ? among(root, names) : names,
    ...among(root, [TOOL]),
  ];
  return [
    ...own.length > 0 ? [uninstallCommand(own, root, isDeno)] : [],
    ...members.map((it) =>
      `(cd ${posix.relative(root, it)} && ${
        uninstallCommand(among(it, [...names, TOOL]), it, isDeno)
      })`
    ),
  ].join(" && ");
}

function uninstallCommand(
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
