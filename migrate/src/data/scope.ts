// Which uses a run is to convert, and which shapes move.

import { cached, lazy } from "../collections.ts";
import { UsageError } from "../errors.ts";
import type { Plan } from "../plan/plan.ts";
import type { ProjectFile } from "../project/load.ts";
import { installedFor, writableIn } from "../project/requirements.ts";
import type { Workspace } from "../project/workspace.ts";
import { searchActions } from "./flow/actions.ts";
import { Cargo, type Reader } from "./flow/cargo.ts";
import { Exits } from "./flow/exits.ts";
import { Findings, type Hold } from "./flow/findings.ts";
import { searchHazards, searchUnwritable } from "./flow/hazards.ts";
import { Contents, type Shape, SHAPES } from "./flow/shapes.ts";
import { dataUsesIn, shapesOf, type Use } from "./flow/uses.ts";
import { DATA_RULES } from "./rules/index.ts";
import { isHelperFile } from "./write/helper_file.ts";

export class Scope {
  readonly plan: Plan;
  /** The files that may be rewritten. */
  readonly files: readonly ProjectFile[];
  /** Why shapes that were to move do not. It only grows. */
  readonly holds: Hold[] = [];
  readonly #modules: readonly string[];
  readonly #within: ReadonlySet<ProjectFile> | undefined;
  readonly #wanted: ReadonlySet<Shape>;

  /**
   * @param modules With none, all.
   * @param within The only files to convert. No shape can move for a part of a project.
   */
  constructor(
    plan: Plan,
    modules: readonly string[],
    within?: ReadonlySet<ProjectFile>,
  ) {
    this.plan = plan;
    this.files = writableIn(plan.project).filter((it) => !isHelperFile(it));
    this.#within = within;
    this.#modules = modules;
    const uses = this.files.flatMap(this.usesIn);
    expectKnown(modules, uses);
    const named = uses.filter(({ module }) => this.#isNamed(module));
    // With no use of its own module left, a shape has moved already, but for these.
    this.#wanted = new Set(SHAPES.filter((shape) => {
      const isMet = (it: Use): boolean => this.shapesOf(it).includes(shape);
      return this.#isNamed(shape) && !within
        ? modules.length > 0 || uses.some(isMet) || this.#isBridged(shape)
        : named.some(isMet) && uses.every(({ module }) => module !== shape);
    }));
  }

  readonly usesIn: (file: ProjectFile) => readonly Use[] = cached((file) =>
    dataUsesIn(file, this.plan.factsOf(file).symbols)
  );

  readonly shapesOf: (use: Use) => readonly Shape[] = cached((use) =>
    shapesOf(use, this.plan.factsOf(use.file))
  );

  readonly readerOf: (file: ProjectFile) => Reader = cached((file) => ({
    ...this.plan.factsOf(file),
    contents: this.#contentsOf(file.workspace),
    isForeign: (node) => !this.#ownPaths().has(node.getSourceFile().fileName),
  }));

  readonly #ownPaths: () => ReadonlySet<string> = lazy(() =>
    new Set(
      [
        ...this.files,
        ...[...this.plan.project.files.values()].filter((it) =>
          isHelperFile(it)
        ),
      ]
        .map(({ path }) => path),
    )
  );

  get moving(): ReadonlySet<Shape> {
    return new Set(
      [...this.#wanted].filter((it) =>
        this.holds.every(({ shape }) => shape !== it)
      ),
    );
  }

  /** Whether it is of a module that was named, or has to go with one. */
  isAsked(use: Use): boolean {
    if (this.#within?.has(use.file) === false) return false;
    return this.#isNamed(use.module) ||
      this.shapesOf(use).some((it) =>
        this.#wanted.has(it) && this.#isNamed(it)
      );
  }

  /** The shapes that it waits for. */
  blockersOf(use: Use, moving: ReadonlySet<Shape>): Shape[] {
    return this.shapesOf(use).filter((it) => !moving.has(it));
  }

  /** Searches the project, until the shapes that still move have nothing against them. */
  findings(): Findings {
    const stores = new Set<string | undefined>();
    while (true) {
      const known = stores.size;
      const found = new Findings(this.moving, stores);
      if (found.moving.size > 0) this.#search(found);
      if (stores.size > known) continue;
      if (found.holds.length === 0) return found;
      this.holds.push(...found.holds);
    }
  }

  #search(found: Findings): void {
    const { project, exposure } = this.plan;
    const writable = new Set(this.files);
    if (found.moving.has("Option") || found.moving.has("Either")) {
      for (const file of this.files) {
        new Exits(file, this.readerOf(file), this.#cargo(), found).search();
      }
      searchActions(this.files, this.readerOf, found);
    }
    for (const file of project.files.values()) {
      const reader = this.readerOf(file);
      if (writable.has(file)) {
        const { major } = installedFor(file);
        searchHazards(file, reader, this.#cargo(), major, found);
      } else if (!isHelperFile(file)) searchUnwritable(file, reader, found);
    }
    for (const [node, { module, obstacle, isUnchecked }] of exposure.pins()) {
      const { checker, contents } = this.readerOf(module);
      const type = isUnchecked && checker.getTypeAtLocation(node);
      for (const shape of found.moving) {
        if (!type || !contents.mentions(type, shape)) continue;
        found.holds.push({ file: module, node, shape, obstacle });
      }
    }
  }

  readonly #cargo: () => Cargo = lazy(() =>
    new Cargo(this.files, this.readerOf)
  );

  readonly #contentsOf: (workspace: Workspace) => Contents = cached((it) =>
    new Contents(it.checker)
  );

  #isNamed(module: string): boolean {
    return this.#modules.length === 0 || this.#modules.includes(module);
  }

  #isBridged(shape: Shape): boolean {
    const converter = new RegExp(
      `\\b${shape.toLowerCase()}To|effectTo\\w+${shape}`,
    );
    return this.files.some(({ source }) => converter.test(source.text));
  }
}

function expectKnown(modules: readonly string[], uses: readonly Use[]): void {
  const known = new Set([
    ...DATA_RULES.flatMap((it) => it.modules),
    ...uses.map(({ module }) => module),
  ]);
  const unknown = modules.find((it) => !known.has(it));
  if (unknown === undefined) return;
  throw new UsageError(
    `"${unknown}" is not one of fp-ts's data modules. Name one of ${
      [...known].sort().join(", ")
    }. For programs, such as TaskEither, run \`fpts-effect convert\`.`,
  );
}
