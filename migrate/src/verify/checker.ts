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
  /** The errors that each file had, by {@linkcode keyOf}. */
  readonly #before: (file: ProjectFile) => ReadonlyMap<string, unknown[]> =
    cached(
      ({ source, workspace }) =>
        groupBy(errorsIn(source, workspace.program()), keyOf),
    );

  constructor(plan: Plan) {
    this.#plan = plan;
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
