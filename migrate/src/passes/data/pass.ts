// The whole project with its data moved, in memory.

import { lazy } from "../../collections.ts";
import { type Change, changeOf } from "../../emit/change.ts";
import { DATA_HELPERS, HelperFiles } from "../../emit/generated/files.ts";
import { conventionsIn } from "../../emit/imports/conventions.ts";
import type { Obstacle } from "../../errors.ts";
import type { ProjectFile } from "../../project/load.ts";
import { installedFor } from "../../project/requirements.ts";
import type { FileDraft } from "../programs/related_edits.ts";
import { REASONS } from "./proof/causes.ts";
import type { Use } from "./proof/uses.ts";
import type { Scope } from "./scope.ts";
import { Decisions } from "./write/decisions.ts";
import { Rewriter } from "./write/writer.ts";

export interface Draft {
  readonly changes: readonly Change[];
  /** The uses that are still there. */
  readonly kept: readonly Use[];
}

interface Written {
  readonly draft: FileDraft | undefined;
  change(): Change | undefined;
  readonly kept: readonly Use[];
  readonly decisions: Decisions;
  /** How many of the file's uses were left by then. */
  readonly left: number;
}

export class Drafter {
  /** The uses that stay fp-ts, and why. */
  readonly left = new Map<Use, Obstacle>();
  readonly #scope: Scope;
  readonly #conventionsOf: ReturnType<typeof conventionsIn>;
  readonly #helpers: HelperFiles;
  readonly #written = new Map<ProjectFile, Written>();

  constructor(scope: Scope) {
    const { plan, files, usesIn } = scope;
    const models = files.filter((it) => !it.isTest && usesIn(it).length > 0);
    this.#scope = scope;
    this.#helpers = new HelperFiles(DATA_HELPERS, plan, [...models, ...files]);
    this.#conventionsOf = conventionsIn(scope.plan.project);
    for (const [file, obstacle] of scope.unproved) {
      for (const use of usesIn(file)) this.left.set(use, obstacle);
    }
  }

  /** A use that is left changes the code around it, so this goes on until none is. */
  draft(): Draft {
    let all: Written[];
    let count: number;
    do {
      this.#settle();
      count = this.left.size;
      all = this.#scope.files.map((file) => this.#write(file));
    } while (
      this.left.size > count || all.some((it) => it.decisions.hasChanged)
    );
    const drafts = all.flatMap(({ draft }) => draft ?? []);
    const helpers = this.#helpers.draftsFor(drafts).flatMap((it) =>
      this.#changeOf(it) ?? []
    );
    return {
      changes: [...all.flatMap(({ change }) => change() ?? []), ...helpers],
      kept: all.flatMap(({ kept }) => kept),
    };
  }

  /** What a use that stays takes and gives is plain, and a use that has to take a plain value stays. */
  #settle(): void {
    const scope = this.#scope;
    const { proof } = scope;
    const uses = scope.files.flatMap(scope.usesIn);
    for (let count = -1; count < this.left.size;) {
      count = this.left.size;
      for (const use of uses) {
        if (this.left.has(use) || !scope.isChosen(use)) proof.leave(use.node);
      }
      proof.settle();
      for (
        const use of uses.filter((it) =>
          scope.isChosen(it) && !this.left.has(it)
        )
      ) {
        const { conflict } = proof.graph.owned.get(use.node)?.owner ?? {};
        if (!conflict) continue;
        this.left.set(use, {
          reason: "it takes or gives a plain value where none can be converted",
          advice: "Call it in a function of your own, and run this again.",
          detail: REASONS[conflict.reason],
        });
      }
    }
  }

  #write(file: ProjectFile): Written {
    const scope = this.#scope;
    const uses = scope.usesIn(file);
    const left = uses.filter((it) => this.left.has(it)).length;
    const known = this.#written.get(file);
    if (known?.left === left && !known.decisions.hasChanged) return known;
    const decisions = new Decisions(scope.proof, file);
    if (scope.unproved.has(file)) {
      return {
        draft: undefined,
        change: () => undefined,
        kept: uses,
        decisions,
        left,
      };
    }
    const rewriter = new Rewriter({
      file,
      facts: scope.plan.factsOf(file),
      words: this.#helpers.wordsFor(file),
      moving: scope.moving,
      decisions,
      uses,
      left: this.left,
      isOwn: scope.proof.graph.setting.isOwn,
      isChosen: (use) => scope.isChosen(use),
    });
    const code = rewriter.rewrite();
    const draft = code && { path: file.path, model: file, code };
    const change = lazy(() => draft && this.#changeOf(draft));
    const own = { draft, change, kept: [...rewriter.kept], decisions, left };
    this.#written.set(file, own);
    return own;
  }

  #changeOf(draft: FileDraft): Change | undefined {
    return changeOf(draft, this.#conventionsOf(draft.model), {
      plan: this.#scope.plan,
      installedFor,
    });
  }
}
