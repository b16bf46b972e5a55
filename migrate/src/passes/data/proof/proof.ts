// The proof for a whole project: which of its data can be Effect's, and where a
// value has to be converted. It only ever finds more to be plain.

import type { Codebase } from "../../../analysis/codebase.ts";
import { groupBy } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Workspace } from "../../../project/workspace.ts";
import type { Cause } from "./causes.ts";
import { visit } from "./declarations.ts";
import { loseExports, tieModuleMocks } from "./exports.ts";
import { Expressions } from "./expressions.ts";
import { Flows } from "./flows.ts";
import { Graph, type Premises, type Site } from "./graph.ts";
import { Losses } from "./losses.ts";
import { Mocks } from "./mocks.ts";
import type { Prover } from "./prover.ts";
import { SHAPES } from "./shapes.ts";
import { isHeld } from "./sites.ts";
import { Slots } from "./slots.ts";
import { Types } from "./types.ts";

/** The proof has met a limit in a file, or a fault of its own. */
export class Unproved extends Error {
  override name = "Unproved";
  readonly file: ProjectFile;

  constructor(file: ProjectFile, cause: unknown) {
    super(`Cannot follow the data in ${file.name}`, { cause });
    this.file = file;
  }
}

export class Proof {
  readonly graph: Graph;
  readonly files: readonly ProjectFile[];
  readonly #codebase: Codebase;
  readonly #provers = new Map<Workspace, Prover>();
  readonly #sites: ReadonlyMap<TS.Node, readonly Site[]>;

  constructor(
    codebase: Codebase,
    files: readonly ProjectFile[],
    premises: Premises,
  ) {
    this.#codebase = codebase;
    this.files = files;
    this.graph = new Graph(premises);
    for (const file of files) {
      try {
        tieModuleMocks(codebase, file, this.proverOf(file));
        visit(this.proverOf(file), file.source);
      } catch (error) {
        throw new Unproved(file, error);
      }
    }
    loseExports(codebase, files, this.proverOf);
    for (const it of this.#provers.values()) it.mocks.settle();
    this.#sites = groupBy(this.graph.sites, ({ node }) => node);
    this.settle();
  }

  readonly proverOf: (file: ProjectFile) => Prover = (file) => {
    const known = this.#provers.get(file.workspace) ??
      proverFor(this.#codebase, file, this.graph);
    this.#provers.set(file.workspace, known);
    return known;
  };

  sitesAt(node: TS.Node): readonly Site[] {
    return this.#sites.get(node) ?? [];
  }

  /** The use or the run at `node` stays as it is, and so takes and gives fp-ts's values. */
  leave(node: TS.Node): void {
    const place = ts.isTypeNode(node) && !ts.isExpression(node)
      ? this.graph.placeOf(node)
      : this.graph.owned.get(node)?.place;
    const { isPlainLiteral, conflict } = this.graph.owned.get(node)?.owner ??
      {};
    const cause = isPlainLiteral
      ? conflict ?? { node, reason: "check" as const }
      : { node, reason: "fpts" as const };
    if (!ts.isTypeReferenceNode(node) && !ts.isImportTypeNode(node)) {
      place?.makePlain(cause);
    } else for (const shape of SHAPES) place?.cell(shape).makePlain(cause);
  }

  /** Takes away the conversions that a watched value would pass, and leaves the runs that must stay. */
  settle(): void {
    const { sites, owned, failure } = this.graph;
    if (failure) this.#giveUp(failure);
    const takers = groupBy(
      sites.flatMap((site) =>
        site.to.marks.owners.map((owner) => ({ owner, site }))
      ),
      ({ owner }) => owner,
    );
    for (let isChanged = true; isChanged;) {
      isChanged = false;
      for (const { from, to, via } of sites) {
        // Only Effect's `map` gets inside, so a use that stays takes that as it is.
        if (isHeld(via) && to.isPlain && !from.isPlain) {
          from.merge(to);
          isChanged = true;
        }
        if (!to.watched || from.root === to.root) continue;
        // A function such as `alt` may give back the very value that it takes.
        const taken = from.marks.owners.flatMap((it) => takers.get(it) ?? [])
          .filter(({ site }) =>
            to.watched === "compared" && to.isPlain && site.from.isPlain
          );
        if (from.marks.owners.length > 0 && taken.length === 0) continue;
        for (const { site } of taken) site.to.watch("compared");
        from.merge(to);
        isChanged = true;
      }
      for (const [node, { owner, place }] of owned) {
        if (!owner?.isRun || !owner.conflict || place.isPlain) continue;
        this.leave(node);
        isChanged = true;
      }
    }
  }

  /** Nothing is proved, so every value that can be plain is. */
  #giveUp(cause: Cause): void {
    for (const place of this.graph.declared()) place.makePlain(cause);
  }
}

function proverFor(
  codebase: Codebase,
  file: ProjectFile,
  graph: Graph,
): Prover {
  const facts = codebase.factsOf(file);
  const { isOwn, shapeOf } = graph.premises;
  // The parts call each other, so each is made once the whole is there.
  const prover: Prover = {
    ...facts,
    graph,
    types: new Types(facts.checker, isOwn, shapeOf),
    get slots() {
      return slots;
    },
    get flows() {
      return flows;
    },
    get losses() {
      return losses;
    },
    get mocks() {
      return mocks;
    },
    get expressions() {
      return expressions;
    },
  };
  const slots: Slots = new Slots(prover);
  const flows: Flows = new Flows(prover);
  const losses: Losses = new Losses(prover);
  const mocks: Mocks = new Mocks(prover);
  const expressions: Expressions = new Expressions(prover);
  return prover;
}
