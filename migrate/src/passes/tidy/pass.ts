// The last pass of each command. It reads the changed code again as source, and so sees
// what no one stage could: that its code undoes that of another.

import type { Codebase } from "../../analysis/codebase.ts";
import { cached, lazy } from "../../collections.ts";
import { REMOVED, spliced } from "../../emit/code/splicing.ts";
import type { Code, FileDraft, Unit } from "../../emit/code/tree.ts";
import { DATA_HELPERS } from "../../emit/generated/data.ts";
import { NameResolver } from "../../emit/generated/name_resolver.ts";
import { isSchemaHelpers } from "../../emit/generated/schemas.ts";
import { conventionsIn } from "../../emit/imports/conventions.ts";
import { Blame, firstFound } from "../../engine/blame.ts";
import type { Draft } from "../../engine/draft.ts";
import { Ledger } from "../../engine/ledger.ts";
import type { Pass } from "../../engine/pass.ts";
import { obstacleOf, type Problem } from "../../engine/verifier/verifier.ts";
import type { TS } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { installedFor } from "../../project/requirements.ts";
import { withGenericArrays, writesGenericArrays } from "./arrays.ts";
import { unneededIn } from "./helpers.ts";
import { UnitKnowledge, withoutSpaces } from "./knowledge.ts";
import { declarationsIn, tidied, withDeclarations } from "./rewriting.ts";

/** How far from an error a declaration may be whose inferred type has caused it. */
const REACH = 3;

export class TidyPass implements Pass {
  readonly codebase: Codebase;
  readonly ledger: Ledger<Unit> = new Ledger();
  readonly #before: ReadonlyMap<string, string>;
  readonly #helpers: readonly ProjectFile[];
  readonly #retyped: (node: TS.Node) => Code | undefined;
  readonly #tidiedIn: (file: ProjectFile) => ReadonlyMap<Unit, Code>;

  /**
   * @param before The text that each changed file had before the first stage, by its path.
   * @param made The files that the stages have made.
   */
  constructor(
    codebase: Codebase,
    before: ReadonlyMap<string, string>,
    made: readonly ProjectFile[] = [],
  ) {
    const conventionsOf = conventionsIn(codebase.project);
    this.codebase = codebase;
    this.#before = before;
    this.#retyped = writesGenericArrays(before.values())
      ? withGenericArrays
      : () => undefined;
    this.#helpers = made.filter(({ source }) =>
      DATA_HELPERS.isIn(source) || isSchemaHelpers(source)
    );
    this.#tidiedIn = cached((file) => {
      const old = before.get(file.path)!;
      const oldText = lazy(() => withoutSpaces(old));
      const names = new NameResolver(() => installedFor(file).major, "", {});
      const all = declarationsIn(file.source);
      const layout = conventionsOf(file);
      const found = tidied(
        file.source,
        all.map((it) =>
          old.includes(it.getText())
            ? undefined
            : new UnitKnowledge(it, codebase.factsOf(file), names, oldText)
        ),
        file.isLeftUnbroken ? { ...layout, width: Infinity } : layout,
        names.major,
        this.#retyped,
      );
      return new Map([...found].map(([i, it]) => [{ file, node: all[i] }, it]));
    });
  }

  begin(): readonly ProjectFile[] {
    const { files } = this.codebase.project;
    return [
      ...[...this.#before.keys()].flatMap((path) => files.get(path) ?? [])
        .filter(({ source }) => /["']effect["'/]/.test(source.text)),
      ...this.#helpers,
    ];
  }

  draft(file: ProjectFile): Code | undefined {
    if (this.#helpers.includes(file)) {
      const unneeded = new Set<TS.Node>(unneededIn(file, this.codebase));
      return spliced(
        file.source,
        (it) => unneeded.has(it) ? REMOVED : this.#retyped(it),
      );
    }
    const spans = [...this.#tidiedIn(file)]
      .filter(([unit]) => !this.ledger.isLeft(unit))
      .map(([unit, code]): [Unit["node"], Code] => [
        unit.node,
        { is: "span", unit, node: unit.node, code, keepsTypes: true },
      ]);
    return withDeclarations(file.source, new Map(spans));
  }

  complete(drafts: readonly FileDraft[]): readonly FileDraft[] {
    return drafts;
  }

  /** The code was right before, so what may be at fault simply stays as it was. */
  retreat(problems: readonly Problem[], draft: Draft): boolean {
    const blamed = problems.flatMap((problem) => {
      const blame = new Blame(problem, draft, (units) => [...units]);
      return firstFound(
        () => blame.around(),
        () => blame.behind(blame.top, REACH),
      );
    });
    const all = blamed.length > 0
      ? blamed
      : draft.spans.map(({ unit }) => unit);
    for (const unit of all) this.ledger.leave(unit, obstacleOf(problems[0]));
    return all.length > 0;
  }
}
