// Which code the proof reads, and which it trusts as the tool's own.

import { posix } from "node:path";
import type { Codebase } from "../../analysis/codebase.ts";
import { cached } from "../../collections.ts";
import { DATA_HELPERS } from "../../emit/generated/data.ts";
import { PARALLEL_HELPERS } from "../../emit/generated/parallel.ts";
import { PROGRAM_HELPERS } from "../../emit/generated/programs.ts";
import { RUN_HELPERS } from "../../emit/generated/run.ts";
import { messageOf } from "../../errors.ts";
import type { TS } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { installedFor, writableIn } from "../../project/requirements.ts";
import { LIBRARY } from "../../project/workspace.ts";
import { because, type Obstacle } from "../../reasons.ts";
import type { Premises } from "./proof/graph.ts";
import { Proof, Unproved } from "./proof/proof.ts";
import { fileNameOf } from "./proof/trust.ts";

type OfProject = "isOwn" | "isOurs" | "isTest" | "majorOf";

function isGenerated(source: TS.SourceFile): boolean {
  return [DATA_HELPERS, RUN_HELPERS, PARALLEL_HELPERS, PROGRAM_HELPERS].some((
    { isIn },
  ) => isIn(source));
}

/** The files whose data can be rewritten. */
export function dataFilesOf({ project }: Codebase): ProjectFile[] {
  return writableIn(project).filter((it) => !isGenerated(it.source));
}

/**
 * The proof for `files`. One that it cannot get through is taken out, and is then
 * like any other code that cannot be rewritten.
 */
export function proofOf(
  codebase: Codebase,
  files: readonly ProjectFile[],
  data: Omit<Premises, OfProject>,
): { proof: Proof; unproved: ReadonlyMap<ProjectFile, Obstacle> } {
  const unproved = new Map<ProjectFile, Obstacle>();
  while (true) {
    const rest = files.filter((it) => !unproved.has(it));
    try {
      return {
        proof: new Proof(codebase, rest, {
          ...premisesFor(codebase, rest),
          ...data,
        }),
        unproved,
      };
    } catch (error) {
      if (!(error instanceof Unproved)) throw error;
      unproved.set(error.file, because("unproved", messageOf(error.cause)));
    }
  }
}

function premisesFor(
  { project, modules }: Codebase,
  files: readonly ProjectFile[],
): Pick<Premises, OfProject> {
  const paths = new Set(files.map(({ path }) => path));
  const bridges = new Set(
    [...new Map(files.map((it) => [it.home, it])).values()]
      .flatMap(({ workspace, source }) =>
        workspace.resolveFrom(LIBRARY, source) ?? []
      )
      .map((it) => `${posix.dirname(it)}/`),
  );
  const isOurs = cached((source: TS.SourceFile) => {
    const path = source.fileName;
    const isBridge = !paths.has(path) &&
      [...bridges].some((it) =>
        path.startsWith(it) && !path.includes("/node_modules/", it.length - 1)
      );
    return isBridge || (project.files.has(path) && isGenerated(source));
  });
  return {
    isOwn: (node) => paths.has(fileNameOf(node)),
    isOurs: (node) => fileNameOf(node) !== "" && isOurs(node.getSourceFile()),
    isTest: (node) => modules.fileOf(node)?.isTest ?? false,
    majorOf: (node) => installedFor(modules.fileOf(node)!).major,
  };
}
