// Type-checks a draft in memory, and keeps the errors that are new.

import { cached, groupBy } from "../collections.ts";
import type { Plan } from "../plan/plan.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Workspace } from "../project/workspace.ts";
import type { Change } from "../rewrite/draft/change.ts";

export interface Problem {
  readonly source: TS.SourceFile;
  readonly position: number;
  readonly message: string;
  readonly program: TS.Program;
}

/** A draft, compiled. */
export class Compiled {
  readonly changes: ReadonlyMap<string, Change>;
  readonly programOf: (workspace: Workspace) => TS.Program;

  constructor(changes: readonly Change[]) {
    this.changes = new Map(changes.map((change) => [change.path, change]));
    const texts = new Map(changes.map(({ path, text }) => [path, text]));
    this.programOf = cached((workspace) => workspace.programWith(texts));
  }
}

export class Checker {
  readonly #plan: Plan;
  #troubled = new Set<string>();
  /** The errors that each file had, by {@linkcode keyOf}. */
  readonly #before: (file: ProjectFile) => ReadonlyMap<string, unknown[]> =
    cached(
      ({ source, workspace }) =>
        groupBy(errorsIn(source, workspace.program()), keyOf),
    );

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  /** Those of the changed files and of all that import them, or a first part of those. */
  problemsOf(
    compiled: Compiled,
    progress: (done: number, total: number) => void,
  ): Problem[] {
    const changed = [...compiled.changes.values()].flatMap(({ old }) =>
      old ?? []
    );
    const paths = new Set([
      ...compiled.changes.keys(),
      ...Array.from(
        this.#plan.modules.dependentsOf(changed),
        ({ path }) => path,
      ),
    ]);
    const check = (isTroubled: boolean): Problem[] =>
      [...paths].filter((it) => this.#troubled.has(it) === isTroubled)
        .flatMap((path, i, batch) => {
          progress(i, batch.length);
          return this.problemsIn(path, compiled);
        });
    // An error is likeliest where one was.
    const again = check(true);
    const problems = again.length > 0 ? again : check(false);
    this.#troubled = new Set(problems.map(({ source }) => source.fileName));
    return problems;
  }

  problemsIn(path: string, { changes, programOf }: Compiled): Problem[] {
    const old = this.#plan.project.files.get(path);
    const program = programOf((old ?? changes.get(path)!.model).workspace);
    const source = program.getSourceFile(path);
    if (!source) return [];
    return [...groupBy(errorsIn(source, program), keyOf)]
      .flatMap(([key, errors]) =>
        errors.slice(old && this.#before(old).get(key)?.length)
      )
      .map(({ start = 0, messageText }) => ({
        source,
        program,
        position: start,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }));
  }
}

function errorsIn(source: TS.SourceFile, program: TS.Program): TS.Diagnostic[] {
  const { declaration, composite } = program.getCompilerOptions();
  return [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
    ...declaration || composite
      ? program.getDeclarationDiagnostics(source)
      : [],
  ].filter(({ category }) => category === ts.DiagnosticCategory.Error);
}

/** The same for an error that has moved, or whose message names other types. */
function keyOf({ code, file, start = 0, length = 0 }: TS.Diagnostic): string {
  const [text] = file?.text.slice(start, start + length).split(/\r?\n/) ?? [""];
  return `${code} ${text.replaceAll("Fpts", "")}`;
}
