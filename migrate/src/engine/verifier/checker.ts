// Type-checks a draft in memory, and keeps the errors that are new.

import type { Codebase } from "../../analysis/codebase.ts";
import { groupBy } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { Draft } from "../draft.ts";
import { counts, newAmong } from "./diagnostics.ts";
import { type Reach, reachOf, type Sources } from "./reach.ts";
import type { Problem, Verifier } from "./verifier.ts";

type Errors = (
  source: TS.SourceFile,
  program: TS.Program,
) => readonly TS.Diagnostic[];

const inCode: Errors = (source, program) => [
  ...program.getSyntacticDiagnostics(source),
  ...program.getSemanticDiagnostics(source),
];

const inDeclarations: Errors = (source, program) =>
  program.getCompilerOptions().declaration
    ? program.getDeclarationDiagnostics(source)
    : [];

/** Checks the drafts of one codebase in turn, and no file again that has stayed clean. */
export class Checker implements Verifier {
  readonly #codebase: Codebase;
  /** The files of the last draft. Its programs are not kept, so that each can go. */
  #last: Sources = new Map();
  #clean = new Set<string>();
  #troubled = new Set<string>();

  constructor(codebase: Codebase) {
    this.#codebase = codebase;
  }

  problemsOf(
    draft: Draft,
    progress: (done: number, total: number) => void,
    isLikely: (path: string) => boolean,
  ): Problem[] {
    const { files, exporters } = this.#advanceTo(draft);
    // An error is likeliest where one was.
    const batches = groupBy(
      files,
      (path) => this.#troubled.has(path) ? 0 : isLikely(path) ? 1 : 2,
    );
    let problems: Problem[] = [];
    for (const [, batch] of [...batches].sort(([a], [b]) => a - b)) {
      if (problems.length > 0) break;
      problems = batch.flatMap((path, i) => {
        progress(i, batch.length);
        const found = [inCode, ...exporters.has(path) ? [inDeclarations] : []]
          .flatMap((errors) => this.#problemsIn(path, draft, errors));
        if (found.length === 0) this.#clean.add(path);
        return found;
      });
    }
    this.#troubled = new Set(problems.map(({ path }) => path));
    return problems;
  }

  /** Takes `compiled` as the last draft, and gives what is yet to be checked in it. */
  #advanceTo(draft: Draft): Reach {
    const { project: { files }, modules } = this.#codebase;
    const { changes, texts, programOf } = draft;
    const edited = new Set([...changes.keys(), ...this.#last.keys()]);
    const dependents = modules.dependentsOf(
      [...edited].flatMap((path) => files.get(path) ?? []),
    );
    const sourcesOf = (paths: Iterable<string>, drafted: Sources): Sources =>
      new Map([...paths].flatMap((path) => {
        const source = drafted.get(path) ?? files.get(path)?.source;
        return source ? [[path, source]] : [];
      }));
    const drafted = new Map([...changes].flatMap(([path, { model }]) => {
      const source = programOf(model.workspace).getSourceFile(path);
      return source ? [[path, source] as const] : [];
    }));
    const now = sourcesOf(
      [...edited, ...Array.from(dependents, ({ path }) => path)],
      drafted,
    );
    const all = new Set([...now.keys(), ...files.keys()]);
    const reachFrom = (earlier: Sources): Reach =>
      reachOf(
        sourcesOf(now.keys(), earlier),
        now,
        (specifier, source) =>
          draft.workspaceOf(source.fileName)
            .resolveFrom(specifier, source, texts),
      ) ?? { files: all, exporters: all };

    // What imported a file that has gone can no longer be traced to it.
    const hasLost = [...edited].some((path) => !now.has(path));
    if (hasLost) this.#clean.clear();
    if (this.#clean.size > 0) {
      for (const path of reachFrom(this.#last).files) this.#clean.delete(path);
    }
    this.#last = drafted;
    const { files: reached, exporters } = reachFrom(new Map());
    const open = [...all].filter((it) =>
      reached.has(it) && !this.#clean.has(it)
    );
    return { files: new Set(open), exporters };
  }

  #problemsIn(path: string, draft: Draft, errors: Errors): Problem[] {
    const old = this.#codebase.project.files.get(path);
    const program = draft.programOf(draft.workspaceOf(path));
    const source = program.getSourceFile(path);
    if (!source) return [];
    const now = errors(source, program).filter(counts);
    const before = old && now.length > 0
      ? errors(old.source, old.workspace.program()).filter(counts)
      : [];
    return newAmong(now, before)
      .map(({ start = 0, messageText }) => ({
        path,
        position: start,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }));
  }
}
