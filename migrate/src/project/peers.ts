// The installed packages that need fp-ts.

import { posix } from "node:path";
import { groupBy, reachable, weaklyCached } from "../collections.ts";
import { declaredIn, isInside, realPath, recordOf } from "./files.ts";
import { packageAt } from "./installed.ts";
import type { Project } from "./load.ts";
import { CODEC_PACKAGES, packageOf, specifiersIn } from "./requirements.ts";
import { specifiersLikelyIn } from "./specifiers.ts";
import { LIBRARY } from "./workspace.ts";

export interface Peer {
  readonly name: string;
  readonly version: string;
  /** The files that import it. */
  readonly importers: readonly string[];
}

/**
 * Those that need fp-ts as a peer, and get it from the project. The library does not count.
 * @param gone The packages to take for uninstalled.
 */
export function peersOf(
  project: Project,
  gone: readonly string[] = [],
): Peer[] {
  const { files, workspaces: [workspace] } = project;
  const all = [...files.values()];
  const importers = importersIn(project);
  const folderOf = (name: string, from: string): string[] =>
    [packageAt(name, from) ?? []].flat().map((it) => realPath(it));

  const declared = [...new Set(all.map(({ home }) => home))].flatMap((home) =>
    declaredIn(home, [
      "dependencies",
      "devDependencies",
      "optionalDependencies",
    ])
      .filter((name) => !gone.includes(name))
      .flatMap((name) => folderOf(name, home))
  );
  // A Deno project may have no package.json.
  const imported = all.filter((it) => it.workspace.config.isDeno).flatMap(
    (file) =>
      specifiersIn(file).flatMap((specifier) =>
        /.*\/node_modules\/(@[^/]+\/)?[^/]+/
          .exec(file.workspace.resolveFrom(specifier, file.source) ?? "")
          ?.[0] ??
          []
      ),
  );
  const folders = reachable([...declared, ...imported], (dir) => {
    const names = declaredIn(dir, ["dependencies"]);
    return names.includes("fp-ts")
      ? []
      : names.flatMap((it) => folderOf(it, dir));
  });

  const peers = [...folders].map(workspace.manifestIn).filter((it) =>
    it.name !== LIBRARY && "fp-ts" in recordOf(it.peerDependencies) &&
    !recordOf(recordOf(it.peerDependenciesMeta)["fp-ts"]).optional
  ).map(({ name, version }) => ({
    name: String(name),
    version: String(version),
    importers: importers.get(String(name)) ?? [],
  }));
  return [...new Map(peers.map((it) => [it.name, it])).values()]
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

/** By the name of each package, the files of the project that import it. */
const importersIn: (project: Project) => Map<string, string[]> = weaklyCached(
  ({ root, files, outsiders }) => {
    const imports = [
      ...[...files.values()].flatMap(({ path, source }) =>
        specifiersLikelyIn(source.text).map((specifier) => ({
          path,
          specifier,
        }))
      ),
      ...outsiders().filter(({ path }) =>
        isInside(root, path) && !files.has(path)
      ),
    ];
    return new Map(
      Array.from(
        groupBy(imports, ({ specifier }) => packageOf(specifier)),
        ([name, all]) => [
          name,
          [...new Set(all.map(({ path }) => posix.relative(root, path)))]
            .sort(),
        ],
      ),
    );
  },
);

/** io-ts, its companions and their peers, as far as no file imports them and no other package needs them. */
export function spareIn(project: Project): string[] {
  const { files, workspaces: [workspace] } = project;
  const importers = importersIn(project);
  const needs = new Map(
    [...new Set(Array.from(files.values(), ({ home }) => home))].flatMap((
      home,
    ) =>
      declaredIn(home).map((name) => {
        const folder = packageAt(name, home);
        const { peerDependencies } = folder
          ? workspace.manifestIn(realPath(folder))
          : {};
        return [name, Object.keys(recordOf(peerDependencies))] as const;
      })
    ),
  );
  const peersOfOne = (name: string): string[] => needs.get(name) ?? [];
  const unused = [...reachable(CODEC_PACKAGES, peersOfOne)]
    .filter((it) => needs.has(it) && it !== "fp-ts" && !importers.has(it));
  const kept = reachable(
    [...needs.keys()].filter((it) => !unused.includes(it)),
    peersOfOne,
  );
  return unused.filter((it) => !kept.has(it)).sort();
}
