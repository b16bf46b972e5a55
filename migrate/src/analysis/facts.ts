import { cached } from "../collections.ts";
import type { TS } from "../project/compiler.ts";
import type { Project } from "../project/load.ts";
import { LIBRARY, type Workspace } from "../project/workspace.ts";
import { Inertness } from "./inert.ts";
import { Kinds } from "./kinds.ts";
import { Mutations } from "./mutations.ts";
import { Receivers } from "./receivers.ts";
import type { Replacement } from "./replacements.ts";
import { Symbols } from "./symbols.ts";

/** All that can be asked about the code of one workspace. */
export interface Facts {
  readonly checker: TS.TypeChecker;
  readonly symbols: Symbols;
  readonly kinds: Kinds;
  readonly mutations: Mutations;
  readonly inert: Inertness;
  readonly receivers: Receivers;
  /** How tests replace an export. */
  replacementsOf(declaration: TS.Node): readonly Replacement[];
}

export function factsFor(
  project: Project,
  replacementsOf: Facts["replacementsOf"],
): (workspace: Workspace) => Facts {
  return cached((workspace) => {
    const { checker } = workspace;
    const program = workspace.program();
    const all = [...project.files.keys()]
      .flatMap((path) => program.getSourceFile(path) ?? []);
    const sources = all.filter((it) => !project.files.get(it.fileName)?.isTest);
    const entries = new Set(
      all.filter(({ text }) => text.includes(LIBRARY)).flatMap((source) =>
        workspace.resolveFrom(LIBRARY, source) ?? []
      ),
    );
    const symbols = new Symbols(
      checker,
      [...entries].flatMap((path) => program.getSourceFile(path) ?? []),
    );
    const mutations = new Mutations(symbols, sources);
    const inert = new Inertness(checker, symbols, mutations, replacementsOf);
    const receivers = new Receivers(checker, symbols, all);
    const kinds = new Kinds(checker);
    return {
      checker,
      symbols,
      kinds,
      mutations,
      inert,
      receivers,
      replacementsOf,
    };
  });
}
