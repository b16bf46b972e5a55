// The installed packages that need fp-ts.

import { reachable } from "../collections.ts";
import { declaredIn, realPath, recordOf } from "./files.ts";
import { packageAt } from "./installed.ts";
import type { Project } from "./load.ts";
import { specifiersIn } from "./requirements.ts";
import { LIBRARY } from "./workspace.ts";

export interface Peer {
  readonly name: string;
  readonly version: string;
}

/** Those that need fp-ts as a peer, and get it from the project. The library does not count. */
export function peersOf({ files, workspaces: [workspace] }: Project): Peer[] {
  const all = [...files.values()];
  const folderOf = (name: string, from: string): string[] =>
    [packageAt(name, from) ?? []].flat().map((it) => realPath(it));

  const declared = [...new Set(all.map(({ home }) => home))].flatMap((home) =>
    declaredIn(home, [
      "dependencies",
      "devDependencies",
      "optionalDependencies",
    ])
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
  }));
  return [...new Map(peers.map((it) => [it.name, it])).values()]
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}
