import { cached } from "../collections.ts";
import type { Change, PrintedSpan } from "../emit/change.ts";
import type { TS } from "../project/compiler.ts";
import type { Project } from "../project/load.ts";
import type { Workspace } from "../project/workspace.ts";

/** The whole project, rewritten in memory. */
export class Draft {
  readonly changes: ReadonlyMap<string, Change>;
  readonly texts: ReadonlyMap<string, string>;
  readonly spans: readonly PrintedSpan[];
  readonly programOf: (workspace: Workspace) => TS.Program;
  readonly #project: Project;

  constructor(project: Project, changes: readonly Change[]) {
    this.#project = project;
    this.changes = new Map(changes.map((change) => [change.path, change]));
    this.texts = new Map(changes.map(({ path, text }) => [path, text]));
    this.spans = changes.flatMap(({ spans }) => spans);
    this.programOf = cached((workspace) => workspace.programWith(this.texts));
  }

  workspaceOf(path: string): Workspace {
    return (this.#project.files.get(path) ?? this.changes.get(path)!.model)
      .workspace;
  }
}
