import { existsSync } from "node:fs";
import { posix } from "node:path";
import { declaredIn, readJson } from "./files.ts";
import { managerFor } from "./installing.ts";
import type { Project } from "./load.ts";
import { type Peer, peersOf, spareIn } from "./peers.ts";
import { LIBRARY } from "./workspace.ts";

const TOOL = "@fpts-effect/migrate";

/** What can be uninstalled, and what stands in the way. */
export interface Packages {
  /** Those that keep fp-ts installed. */
  readonly peers: readonly Peer[];
  /** The command that removes all that can go, for once nothing is left. */
  readonly uninstall: string;
  /** The one for the packages that can go whatever is left, if there are any. */
  readonly uninstallSpare: string;
}

export function packagesOf(project: Project): Packages {
  const spare = spareIn(project);
  const peers = peersOf(project, spare);
  const names = [...peers.length > 0 ? [] : ["fp-ts"], ...spare, LIBRARY];
  return {
    peers,
    uninstall: uninstallIn(project, names, [TOOL]),
    uninstallSpare: uninstallIn(project, spare, []),
  };
}

/**
 * Each package of a workspace removes what it has declared.
 * @param extras They go wherever they are declared.
 */
export function uninstallIn(
  { root, workspaces, files }: Project,
  names: readonly string[],
  extras: readonly string[],
): string {
  const isDeno = workspaces.every(({ config }) => config.isDeno);
  const among = (home: string, all: readonly string[]): string[] =>
    all.filter((it) => declaredIn(home).includes(it));
  const members = [...new Set(Array.from(files.values(), ({ home }) => home))]
    .filter((it) => it !== root && among(it, names).length > 0).sort();
  const own = [
    ...members.length > 0 ? among(root, names) : names,
    ...among(root, extras),
  ];
  return [
    ...own.length > 0 ? [uninstallCommand(own, root, isDeno)] : [],
    ...members.map((it) =>
      `(cd ${posix.relative(root, it)} && ${
        uninstallCommand(among(it, [...names, ...extras]), it, isDeno)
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
