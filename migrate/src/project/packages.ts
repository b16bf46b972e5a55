// The installed packages that need fp-ts.

import { existsSync } from "node:fs";
import { reachable } from "../collections.ts";
import { ancestorsOf, realPath, recordOf } from "./files.ts";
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
    ancestorsOf(from).map((dir) => `${dir}/node_modules/${name}`)
      .filter((dir) => existsSync(`${dir}/package.json`))
      .slice(0, 1).map((dir) => realPath(dir));
  const needsOf = (dir: string, ...fields: string[]): string[] =>
    fields.flatMap((it) =>
      Object.keys(recordOf(workspace.manifestIn(dir)[it]))
    );

  const declared = [...new Set(all.map(({ home }) => home))].flatMap((home) =>
    needsOf(home, "dependencies", "devDependencies", "optionalDependencies")
      .flatMap((name) => folderOf(name, home))
  );
  // A Deno project may have no package.json.
  const imported = all.filter((it) => it.workspace.config.isDeno).flatMap((
    file,
  ) =>
    specifiersIn(file).flatMap((specifier) =>
      /.*\/node_modules\/(@[^/]+\/)?[^/]+/
        .exec(file.workspace.resolveFrom(specifier, file.source) ?? "")?.[0] ??
        []
    )
  );
  const folders = reachable([...declared, ...imported], (dir) => {
    const names = needsOf(dir, "dependencies");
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
