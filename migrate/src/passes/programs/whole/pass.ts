// The pass of `all`: every program of the project moves in one draft, with no twins.

import { isProgram, STATEFUL } from "../../../analysis/kinds.ts";
import { Symbols } from "../../../analysis/symbols.ts";
import { usesIn } from "../../../analysis/uses.ts";
import { groupBy } from "../../../collections.ts";
import type { Code, FileDraft, Unit } from "../../../emit/code/tree.ts";
import type { Draft } from "../../../engine/draft.ts";
import type { Ledger } from "../../../engine/ledger.ts";
import type { Pass } from "../../../engine/pass.ts";
import type { Problem } from "../../../engine/verifier/verifier.ts";
import { Unsupported } from "../../../errors.ts";
import { ts } from "../../../project/compiler.ts";
import {
  type Project,
  type ProjectFile,
  whereIs,
} from "../../../project/load.ts";
import { because } from "../../../reasons.ts";
import type { Plan } from "../plan/plan.ts";
import { generatedFor } from "../related_edits.ts";
import { WholePlan } from "./plan.ts";
import { WholeRetreat } from "./retreat.ts";
import { WholeWriter } from "./writer.ts";

/** With declarations on fp-ts in more of the files than this, crossings would be all over the code. */
const MOST_STAYING = 0.15;
const FEW_FILES = 4;

export class WholePass implements Pass {
  readonly codebase: Plan;
  readonly ledger: Ledger<Unit>;
  readonly #whole: WholePlan;
  /** How many files the first draft changed. */
  #written: number | undefined;

  constructor(project: Project) {
    this.#whole = new WholePlan(project);
    this.codebase = this.#whole.plan;
    this.ledger = this.#whole.stays.ledger;
  }

  begin(): readonly ProjectFile[] {
    this.#whole.services.reset();
    return this.#whole.files;
  }

  draft(file: ProjectFile): Code | undefined {
    return new WholeWriter(file, this.#whole).write();
  }

  complete(drafts: readonly FileDraft[]): FileDraft[] {
    const { plan, services, obstacle } = this.#whole;
    if (obstacle) throw new Unsupported(obstacle);
    const { edits, files } = generatedFor(
      this.#whole,
      drafts.map(({ model, code }) => [model, code]),
      [],
    );
    const all = new Map(drafts.map((it) => [it.model, it]));
    for (
      const [model, own] of groupBy(
        edits,
        ([node]) => plan.modules.fileOf(node)!,
      )
    ) {
      const code = new WholeWriter(
        model,
        this.#whole,
        groupBy(own, ([node]) => node),
      ).write()!;
      all.set(model, { path: model.path, model, code });
    }
    const whole = [...all.values(), ...files];
    return [...whole, ...services.helpersFor(whole)];
  }

  /** Whether a type or a use has gone. Otherwise it has only spelled crossings anew. */
  gains({ spans, changes, programOf }: Draft): boolean {
    const counts = (it: string): boolean => isProgram(it) || it === STATEFUL;
    return spans.some(({ node }) => ts.isTypeNode(node)) ||
      [...changes.values()].some(({ old, path }) => {
        const program = old && programOf(old.workspace);
        return program &&
          usesIn(
              program.getSourceFile(path)!,
              new Symbols(program.getTypeChecker()),
              counts,
            ).length <
            usesIn(old.source, this.codebase.factsOf(old).symbols, counts)
              .length;
      });
  }

  /** Throws where so much has to stay that the translation is better given up. */
  retreat(problems: readonly Problem[], draft: Draft): boolean {
    const hasRetreated = new WholeRetreat(this.#whole, draft).from(problems);
    const staying = [...this.ledger.left].filter(([{ node }, { code }]) =>
      !ts.isExpression(node) && /^(type-error|caller-stays)$/.test(code)
    );
    const files = new Set(staying.map(([{ file }]) => file));
    this.#written ??= draft.changes.size;
    const most = this.#written * MOST_STAYING;
    const whole = staying.filter(([{ node }]) => ts.isSourceFile(node));
    if (files.size > Math.max(FEW_FILES, most) || whole.length > most) {
      throw new Unsupported(
        because(
          "too-entangled",
          { files: files.size },
          whereIs(staying[0][0].file, staying[0][0].node),
        ),
      );
    }
    return hasRetreated;
  }
}
