// The pass of `data`. An error, or a new loss of a type, costs the code that is nearest
// to it: a declaration becomes plain, or a use goes back to fp-ts.

import type { Codebase } from "../../analysis/codebase.ts";
import { lazy } from "../../collections.ts";
import type { Code, FileDraft } from "../../emit/code/tree.ts";
import { DATA_HELPERS } from "../../emit/generated/data.ts";
import { HelperFiles } from "../../emit/generated/files.ts";
import type { Draft } from "../../engine/draft.ts";
import { Ledger } from "../../engine/ledger.ts";
import type { Pass } from "../../engine/pass.ts";
import type { Problem } from "../../engine/verifier/verifier.ts";
import type { ProjectFile } from "../../project/load.ts";
import { because } from "../../reasons.ts";
import type { DataPlan } from "./plan.ts";
import { explained } from "./proof/causes.ts";
import { isTagged } from "./proof/shapes.ts";
import type { Use } from "./proof/uses.ts";
import { DataRetreat } from "./retreat.ts";
import { lossesIn, newLosses } from "./untyped.ts";
import { DataWriter } from "./writer.ts";

export class DataPass implements Pass<Use> {
  readonly plan: DataPlan;
  readonly codebase: Codebase;
  readonly ledger: Ledger<Use> = new Ledger();
  readonly advice = "Name fewer modules at a time.";
  readonly #helpers: HelperFiles;
  readonly #sources = { ...DATA_HELPERS.sources };
  readonly #kept = new Map<ProjectFile, readonly Use[]>();
  readonly #oldLosses = lazy(() => lossesIn(this.codebase));

  constructor(plan: DataPlan) {
    const { codebase, files, usesIn } = plan;
    const models = files.filter((it) => !it.isTest && usesIn(it).length > 0);
    this.plan = plan;
    this.codebase = codebase;
    this.#helpers = new HelperFiles(
      { ...DATA_HELPERS, sources: this.#sources },
      codebase,
      [
        ...models,
        ...files,
      ],
    );
    for (const [file, obstacle] of plan.unproved) {
      for (const use of usesIn(file)) this.ledger.leave(use, obstacle);
    }
    // The proof does not follow a value through this one, and so takes its result to be plain.
    const { reason } = explained({ reason: "foreign" });
    for (const use of files.flatMap(usesIn)) {
      if (use.name !== "stringifyJSON") continue;
      this.ledger.leave(use, because("takes-plain", reason));
    }
  }

  /** The uses that are still in the last draft. */
  get kept(): Use[] {
    const { files, usesIn } = this.plan;
    return files.flatMap((it) => this.#kept.get(it) ?? usesIn(it));
  }

  /** What a use that stays takes and gives is plain, and a use that has to take a plain value stays. */
  begin(): readonly ProjectFile[] {
    const { plan, ledger, ledger: { left } } = this;
    const { proof } = plan;
    const uses = plan.files.flatMap(plan.usesIn);
    const goes = (use: Use): boolean => plan.isChosen(use) && !left.has(use);
    for (let count = -1; count < left.size;) {
      count = left.size;
      for (const use of uses.filter((it) => !goes(it))) {
        this.#chooseFormOf(use);
        proof.leave(use.node);
      }
      proof.settle();
      for (const use of uses.filter(goes)) {
        const { conflict } = proof.graph.owned.get(use.node)?.owner ?? {};
        if (!conflict) continue;
        ledger.leave(use, because("takes-plain", explained(conflict).reason));
      }
    }
    for (const use of left.keys()) this.#chooseFormOf(use);
    return plan.files.filter((it) => !plan.unproved.has(it));
  }

  /** A use with plain values needs no fp-ts, unless it has to give back the very ones that it takes. */
  #chooseFormOf(use: Use): void {
    const { owner, place } = this.plan.proof.graph.owned.get(use.node) ?? {};
    if (!owner || !place) return;
    const shapes = this.plan.shapesOf(use);
    owner.isPlainLiteral = /^(takes-plain|type-error)$/.test(
      this.ledger.left.get(use)?.code ?? "",
    ) &&
      !this.ledger.isSkipped(use) && shapes.length > 0 &&
      shapes.every(isTagged) && !place.isCompared;
  }

  draft(file: ProjectFile): Code | undefined {
    const writer = new DataWriter(
      file,
      this.plan,
      this.ledger,
      this.#helpers.namesFor(file),
      this.#sources,
    );
    const code = writer.write();
    this.#kept.set(file, [...writer.kept]);
    return code;
  }

  complete(drafts: readonly FileDraft[]): FileDraft[] {
    return [...drafts, ...this.#helpers.draftsFor(drafts)];
  }

  faultsIn(draft: Draft): Problem[] {
    return this.plan.moving.size > 0 && draft.changes.size > 0
      ? newLosses(this.codebase, draft, this.#oldLosses)
      : [];
  }

  retreat(problems: readonly Problem[], draft: Draft): boolean {
    return new DataRetreat(this.plan, this.ledger, draft).from(problems);
  }
}
