// The whole project with its data moved, in memory.

import type { Obstacle } from "../errors.ts";
import type { ProjectFile } from "../project/load.ts";
import { installedFor } from "../project/requirements.ts";
import { type Change, changeOf } from "../rewrite/draft/change.ts";
import type { FileDraft } from "../rewrite/draft/related_edits.ts";
import { conventionsIn } from "../rewrite/imports/conventions.ts";
import type { Findings } from "./flow/findings.ts";
import type { Use } from "./flow/uses.ts";
import type { Scope } from "./scope.ts";
import { DATA_HELPERS, HelperFiles } from "./write/helper_file.ts";
import { Rewriter } from "./write/rewriter.ts";

export interface Draft {
  readonly changes: readonly Change[];
  readonly found: Findings;
  /** The uses that are still there. */
  readonly kept: readonly Use[];
}

interface Written {
  readonly draft: FileDraft | undefined;
  readonly change: Change | undefined;
  readonly kept: readonly Use[];
  /** How many of the file's uses were left by then. */
  readonly left: number;
}

export class Drafter {
  /** The uses that stay fp-ts, and why. */
  readonly left = new Map<Use, Obstacle>();
  readonly #scope: Scope;
  readonly #conventionsOf: ReturnType<typeof conventionsIn>;
  readonly #helpers: HelperFiles;
  #found: Findings | undefined;
  #written = new Map<ProjectFile, Written>();

  constructor(scope: Scope) {
    const { plan, files, usesIn } = scope;
    const models = files.filter((it) => !it.isTest && usesIn(it).length > 0);
    this.#scope = scope;
    this.#helpers = new HelperFiles(DATA_HELPERS, plan, [...models, ...files]);
    this.#conventionsOf = conventionsIn(scope.plan.project);
  }

  draft(): Draft {
    const scope = this.#scope;
    while (true) {
      if (this.#found?.moving.size !== scope.moving.size) {
        this.#found = scope.findings();
        this.#written = new Map();
      }
      const found = this.#found;
      const all = scope.files.map((file) => this.#write(file, found));
      if (found.holds.length > 0) {
        scope.holds.push(...found.holds);
        continue;
      }
      const drafts = all.flatMap(({ draft }) => draft ?? []);
      const helpers = this.#helpers.draftsFor(drafts).flatMap((it) =>
        this.#changeOf(it) ?? []
      );
      return {
        changes: [...all.flatMap(({ change }) => change ?? []), ...helpers],
        found,
        kept: all.flatMap(({ kept }) => kept),
      };
    }
  }

  /** A use that is left changes the code around it, so go on until none is. */
  #write(file: ProjectFile, found: Findings): Written {
    const scope = this.#scope;
    const uses = scope.usesIn(file);
    const count = (): number => uses.filter((it) => this.left.has(it)).length;
    const known = this.#written.get(file);
    if (known?.left === count()) return known;
    while (true) {
      const left = count();
      const rewriter = new Rewriter({
        file,
        reader: scope.readerOf(file),
        words: this.#helpers.wordsFor(file),
        found,
        uses,
        left: this.left,
        isChosen: (use) =>
          scope.isAsked(use) &&
          scope.blockersOf(use, found.moving).length === 0,
      });
      const code = rewriter.rewrite();
      if (left !== count()) continue;
      const draft = code && { path: file.path, model: file, code };
      const change = draft && this.#changeOf(draft);
      const own = { draft, change, kept: [...rewriter.kept], left };
      this.#written.set(file, own);
      return own;
    }
  }

  #changeOf(draft: FileDraft): Change | undefined {
    return changeOf(draft, this.#conventionsOf(draft.model), {
      plan: this.#scope.plan,
      installedFor,
    });
  }
}
