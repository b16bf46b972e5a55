// A codec is a border, so a field that it decodes to an Option can have Effect's type.
// `data` takes each for plain. This pass tries Effect's, and keeps it where none is lost.

import { Codebase } from "../../../analysis/codebase.ts";
import { cached, groupBy, lazy } from "../../../collections.ts";
import { call, imported, leaf, text } from "../../../emit/code/build.ts";
import { REMOVED, spliced } from "../../../emit/code/splicing.ts";
import type { Code, FileDraft, Unit } from "../../../emit/code/tree.ts";
import { HelperFiles, type Helpers } from "../../../emit/generated/files.ts";
import { Blame, firstFound } from "../../../engine/blame.ts";
import type { Draft } from "../../../engine/draft.ts";
import { Ledger } from "../../../engine/ledger.ts";
import type { Pass } from "../../../engine/pass.ts";
import { obstacleOf, type Problem } from "../../../engine/verifier/verifier.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { projectAfter, type ProjectFile } from "../../../project/load.ts";
import type { Workspace } from "../../../project/workspace.ts";
import { dataFilesOf } from "../premises.ts";
import { type Conversion, type Field, fieldsIn } from "./fields.ts";
import { lossesOfOptions } from "./losses.ts";

/** How many references from a fault its field is looked for. */
const REACH = 4;
/** Each round proves the whole project again. After this many, every field stays plain. */
const MOST_RETREATS = 4;

export interface OptionTask {
  /** A schema that was there before this run stays as its team has it. */
  hasNewSchemas(file: ProjectFile): boolean;
  /** Those of `schemas.ts`. */
  helpersFor(file: ProjectFile): Helpers;
}

export class OptionPass implements Pass<Field> {
  readonly codebase: Codebase;
  readonly ledger: Ledger<Field> = new Ledger();
  readonly #task: OptionTask;
  readonly #fields: readonly Field[];
  readonly #edits: ReadonlyMap<ProjectFile, [Field, Field | Conversion][]>;
  readonly #helpers = new Map<Workspace, HelperFiles>();
  readonly #before = lazy(() => lossesOfOptions(this.codebase));
  #retreats = 0;

  constructor(codebase: Codebase, task: OptionTask) {
    this.#task = task;
    this.codebase = codebase;
    this.#fields = fieldsIn(codebase, dataFilesOf(codebase)).filter((
      { file },
    ) => task.hasNewSchemas(file));
    this.#edits = groupBy(
      this.#fields.flatMap((field) =>
        [field, ...field.conversions]
          .map((it): [Field, Field | Conversion] => [field, it])
      ),
      ([, { file }]) => file,
    );
  }

  begin(): readonly ProjectFile[] {
    return [...this.#edits.keys()];
  }

  draft(file: ProjectFile): Code | undefined {
    const edits = groupBy(
      this.#edits.get(file)!.filter(([field]) => !this.ledger.isLeft(field)),
      ([, { node }]) => node,
    );
    const changed = (node: TS.Node): Code | undefined => {
      const here = edits.get(node);
      if (!here) return spliced(node, changed);
      const [unit] = here[0];
      const conversions = here.flatMap(([, it]) => "helper" in it ? it : []);
      const code = conversions.length > 0
        ? unconverted(node, conversions, changed)
        : this.#helpersOf(file).namesFor(file).named("nullableOption")!;
      return { is: "span", unit, node, code, keepsTypes: false };
    };
    return spliced(file.source, changed);
  }

  #helpersOf(file: ProjectFile): HelperFiles {
    return cached(
      (_: Workspace) =>
        new HelperFiles(this.#task.helpersFor(file), this.codebase, [file]),
      this.#helpers,
    )(file.workspace);
  }

  complete(drafts: readonly FileDraft[]): readonly FileDraft[] {
    return [
      ...drafts,
      ...[...this.#helpers.values()].flatMap((it) => it.draftsFor(drafts)),
    ];
  }

  faultsIn({ changes, programOf }: Draft): Problem[] {
    if (changes.size === 0) return [];
    const all = [...changes.values()];
    const now = lossesOfOptions(
      new Codebase(projectAfter(this.codebase.project, all, programOf)),
    );
    const message = "An Option of Effect's may lose its type.";
    if (!now) return all.map(({ path }) => ({ path, position: 0, message }));
    return [...now]
      .filter(([key, { length }]) =>
        length > (this.#before()?.get(key)?.length ?? 0)
      )
      .map(([, [{ node }]]) => ({
        path: node.getSourceFile().fileName,
        position: node.getStart(),
        message,
      }));
  }

  retreat(problems: readonly Problem[], draft: Draft): boolean {
    const open = this.#fields.filter((it) => !this.ledger.left.has(it));
    const suspects = (units: readonly Unit[]): Field[] =>
      open.filter((it) => units.includes(it));
    const isLast = ++this.#retreats >= MOST_RETREATS;
    for (const problem of problems) {
      const blame = new Blame(problem, draft, suspects);
      const blamed = isLast ? open : firstFound(
        () => blame.behind(blame.node.parent ?? blame.node, REACH),
        () => blame.around(),
        () => blame.behind(blame.top, REACH),
        () => blame.behind(blame.top.getSourceFile(), REACH),
        () => open,
      );
      for (const field of blamed) this.ledger.leave(field, obstacleOf(problem));
    }
    return open.length > 0;
  }
}

/** `node` without its conversions, of which a pipe may have one at each end. */
function unconverted(
  node: TS.Node,
  conversions: readonly Conversion[],
  changed: (node: TS.Node) => Code | undefined,
): Code {
  const option = (name: string): Code =>
    text(imported("effect", "Option"), `.${name}`);
  if (!ts.isCallExpression(node)) return call(option("none"));
  const own = new Map<TS.Node, Code>(conversions.map((
    { callee, helper },
  ) => [callee, helper === "plainSome" ? option("some") : REMOVED]));
  const [only, other] = node.arguments.filter((it) => own.get(it) !== REMOVED);
  const isMade = conversions.some(({ helper }) => helper === "plainSome");
  return !other && !isMade
    ? changed(only) ?? leaf(only)
    : spliced(node, (it) => own.get(it) ?? changed(it))!;
}
