// Which uses a run is to convert, and which shapes move.

import type { Codebase } from "../../analysis/codebase.ts";
import { cached } from "../../collections.ts";
import { TypePrinter } from "../../emit/type_printer.ts";
import { UsageError } from "../../errors.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Workspace } from "../../project/workspace.ts";
import type { Obstacle } from "../../reasons.ts";
import { dataFilesOf, proofOf } from "./premises.ts";
import type { Proof } from "./proof/proof.ts";
import { fptsShapeOf, type Shape, SHAPES } from "./proof/shapes.ts";
import { dataUsesIn, shapesOf, type Use } from "./proof/uses.ts";
import { DATA_RULES } from "./rules/index.ts";

export class DataPlan {
  readonly codebase: Codebase;
  /** The files that may be rewritten. */
  readonly files: readonly ProjectFile[];
  readonly moving: ReadonlySet<Shape>;
  readonly proof: Proof;
  /** The files that stay as they are, and why. */
  readonly unproved: ReadonlyMap<ProjectFile, Obstacle>;
  readonly #modules: readonly string[];
  readonly #within: ReadonlySet<ProjectFile> | undefined;

  /**
   * @param modules With none, all.
   * @param within The only files to convert. No shape can move for a part of a project.
   */
  constructor(
    codebase: Codebase,
    modules: readonly string[],
    within?: ReadonlySet<ProjectFile>,
  ) {
    this.codebase = codebase;
    this.files = dataFilesOf(codebase);
    this.#within = within;
    this.#modules = modules;
    const uses = this.files.flatMap(this.usesIn);
    expectKnown(modules, uses);
    const named = uses.filter(({ module }) => this.#isNamed(module));
    // With no use of its own module left, a shape has moved already, but for these.
    this.moving = new Set(SHAPES.filter((shape) => {
      const isMet = (it: Use): boolean => this.shapesOf(it).includes(shape);
      return this.#isNamed(shape) && !within
        ? modules.length > 0 || uses.some(isMet) || this.#isBridged(shape)
        : named.some(isMet) && uses.every(({ module }) => module !== shape);
    }));
    const nodes = new Set(uses.map(({ node }) => node));
    const { proof, unproved } = proofOf(
      codebase,
      this.moving.size > 0 ? this.files : [],
      {
        isFpts: true,
        isUse: (node) => nodes.has(node),
        shapeOf: (type) => {
          const shape = fptsShapeOf(type);
          return shape && this.moving.has(shape) ? shape : undefined;
        },
      },
    );
    this.proof = proof;
    this.unproved = unproved;
  }

  readonly usesIn: (file: ProjectFile) => readonly Use[] = cached((file) =>
    dataUsesIn(file, this.codebase.factsOf(file).symbols)
  );

  readonly typesOf: (workspace: Workspace) => TypePrinter = cached((
    workspace,
  ) =>
    new TypePrinter(
      this.codebase,
      workspace,
      this.codebase.factsOf(
        this.files.find((it) => it.workspace === workspace)!,
      ),
    )
  );

  readonly shapesOf: (use: Use) => readonly Shape[] = cached((use) =>
    shapesOf(use, this.codebase.factsOf(use.file))
  );

  /** Whether it is of a module that was named, or has to go with one. */
  isAsked(use: Use): boolean {
    if (this.#within?.has(use.file) === false) return false;
    return this.#isNamed(use.module) ||
      this.shapesOf(use).some((it) => this.moving.has(it) && this.#isNamed(it));
  }

  /** The shapes that it waits for. */
  shapesAwaitedBy(use: Use): Shape[] {
    return this.shapesOf(use).filter((it) => !this.moving.has(it));
  }

  isChosen(use: Use): boolean {
    return this.isAsked(use) && this.shapesAwaitedBy(use).length === 0;
  }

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
