import { cached } from "../collections.ts";
import type { TS } from "../project/compiler.ts";
import type { Project } from "../project/load.ts";
import { LIBRARY, type Workspace } from "../project/workspace.ts";
import { Inertness } from "./inert.ts";
import { Kinds } from "./kinds.ts";
import { Mutations } from "./mutations.ts";
import { Symbols } from "./symbols.ts";

/** All that can be asked about the code of one workspace. */
export interface Facts {
  readonly checker: TS.TypeChecker;
  readonly symbols: Symbols;
  readonly kinds: Kinds;
  readonly mutations: Mutations;
  readonly inert: Inertness;
}

export function factsFor(project: Project): (workspace: Workspace) => Facts {
  return cached((workspace) => {
    const { checker } = workspace;
    const program = workspace.program();
    const sources = [...project.files.values()].flatMap(({ path, isTest }) =>
      isTest ? [] : program.getSourceFile(path) ?? []
    );
    const entries = new Set(
      sources.filter(({ text }) => text.includes(LIBRARY)).flatMap((source) =>
        workspace.resolveFrom(LIBRARY, source) ?? []
      ),
    );
    const symbols = new Symbols(
      checker,
      [...entries].flatMap((path) => program.getSourceFile(path) ?? []),
    );
    const mutations = new Mutations(symbols, sources);
    const inert = new Inertness(checker, symbols, mutations);
    return { checker, symbols, kinds: new Kinds(checker), mutations, inert };
  });
}
