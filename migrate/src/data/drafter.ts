// The whole project with its data moved, in memory.

import { cached, groupBy } from "../collections.ts";
import type { Obstacle } from "../errors.ts";
import { homeOf } from "../plan/home.ts";
import type { ProjectFile } from "../project/load.ts";
import { installedFor } from "../project/requirements.ts";
import type { Workspace } from "../project/workspace.ts";
import { findIn } from "../rewrite/code/walk.ts";
import { type Change, changeOf } from "../rewrite/draft/change.ts";
import type { FileDraft } from "../rewrite/draft/related_edits.ts";
import { conventionsIn } from "../rewrite/imports/conventions.ts";
import type { Findings } from "./flow/findings.ts";
import type { Use } from "./flow/uses.ts";
import type { Scope } from "./scope.ts";
import {
  helperFile,
  isHelperFile,
  vacantPathBeside,
} from "./write/helper_file.ts";
import { Rewriter } from "./write/rewriter.ts";
import { Words } from "./write/words.ts";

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
  readonly #paths = new Set<string>();
  #found: Findings | undefined;
  #written = new Map<ProjectFile, Written>();

  constructor(scope: Scope) {
    this.#scope = scope;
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
      const helpers = [...groupBy(drafts, ({ model }) => model.workspace)]
        .flatMap(([workspace, own]) => this.#helpers(workspace, own) ?? []);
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
        words: this.#homeOf(file.workspace).words,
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

  #helpers(
    workspace: Workspace,
    drafts: readonly FileDraft[],
  ): Change | undefined {
    const { path, model, words } = this.#homeOf(workspace);
    const wanted = drafts.flatMap(({ code }) => findIn("name", code))
      .filter(({ module }) => module === path).map(({ name }) => name);
    const draft = helperFile(path, model, wanted, words);
    return draft && this.#changeOf(draft);
  }

  readonly #homeOf: (
    workspace: Workspace,
  ) => { path: string; model: ProjectFile; words: Words } = cached(
    (workspace) => {
      const { plan, files, usesIn } = this.#scope;
      const own = files.filter((it) => it.workspace === workspace);
      const existing = [...plan.project.files.values()].find((it) =>
        it.workspace === workspace && isHelperFile(it)
      );
      const model = existing ??
        own.find((it) => !it.isTest && usesIn(it).length > 0) ?? own[0];
      const path = existing?.path ??
        vacantPathBeside(homeOf(model, plan, new Set()).parallel, this.#paths);
      this.#paths.add(path);
      return { path, model, words: new Words(installedFor(model).major, path) };
    },
  );
}
