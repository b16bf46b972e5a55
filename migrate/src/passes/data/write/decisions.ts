// What the proof says of one file.

import { unwrap } from "../../../analysis/syntax.ts";
import type { Memo } from "../../../engine/memo.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import { cellsIn } from "../proof/cells.ts";
import type { Site, Step } from "../proof/graph.ts";
import type { Place } from "../proof/places.ts";
import type { Proof } from "../proof/proof.ts";
import type { Prover, Slot } from "../proof/prover.ts";
import type { Converter, Direction } from "../proof/runs.ts";
import { isTagged, type Shape } from "../proof/shapes.ts";

export interface Conversion {
  readonly shape: Shape;
  readonly via: readonly Step[];
  readonly direction: Direction;
  /** The plain end is a package's, which speaks fp-ts, so the bridge converts it. */
  readonly isBridged: boolean;
}

export class Decisions {
  readonly #proof: Proof;
  readonly #prover: Prover;
  readonly #memo: Memo;

  constructor(proof: Proof, file: ProjectFile, memo: Memo) {
    this.#proof = proof;
    this.#prover = proof.proverOf(file);
    this.#memo = memo;
  }

  /** Whether the data right in an expression, a pattern or a written type is plain. */
  isPlain(node: TS.Node, only?: Shape): boolean {
    const { slots, types } = this.#prover;
    return slots.objectsIn(this.#slotOf(node), node).some(
      ([{ place }, type]) => {
        const shape = types.shapeOf(type);
        return shape && (only ?? shape) === shape &&
          this.#isPlain(place.cell(shape));
      },
    );
  }

  /** Whether a literal in fp-ts's shape is to be one of Effect's values. */
  isConstructed(node: TS.ObjectLiteralExpression): boolean {
    return this.#proof.files.length > 0 &&
      !!this.#prover.slots.shapeOf(this.#slotOf(node)) &&
      !this.isPlain(node);
  }

  conversionsAt(node: TS.Node): Conversion[] {
    const all = this.#proof.sitesAt(node).flatMap((it) =>
      this.#conversionFor(it) ?? []
    );
    // A value that goes into a union is followed once for each member.
    return all.filter((it, i) =>
      all.findIndex(({ via }) => String(via) === String(it.via)) === i
    );
  }

  /** Whether an assertion has to be given a plain copy of `node`. */
  isCopied(node: TS.Node): boolean {
    const slot = this.#proof.graph.asserted.get(node);
    const cells = slot && cellsIn(this.#prover, slot, node, "walked");
    return !!slot &&
      (!cells ||
        cells.some(({ shape, cell }) =>
          isTagged(shape) && !this.#isPlain(cell)
        ));
  }

  isPlainLiteral(use: TS.Node): boolean {
    const { owner } = this.#proof.graph.owned.get(use) ?? {};
    return this.#memo.read(() => owner?.isPlainLiteral ?? false);
  }

  isDirect(run: TS.Node): boolean {
    const { place } = this.#proof.graph.owned.get(run) ?? {};
    return !!place && !this.#isPlain(place);
  }

  /** What the fp-ts end of one of the bridge's converters has become. */
  endOf(
    node: TS.Node,
    { shape, direction }: Converter,
  ): "effect" | "plain" | "fpts" {
    const cell = this.#proof.graph.owned.get(node)?.place
      .part(direction === "ToFpts" ? "result" : "p0").cell(shape);
    if (cell && !this.#isPlain(cell)) return "effect";
    return cell?.marks.cause?.reason !== "fpts" && cell && isTagged(shape)
      ? "plain"
      : "fpts";
  }

  #conversionFor(site: Site): Conversion | undefined {
    const { shape, via, from, to, isOneWay, isLibrary } = site;
    const [isFrom, isTo] = [from, to].map((it) => this.#isPlain(it));
    if (isFrom === isTo || (isFrom && isOneWay)) return undefined;
    // Only the bridge has fp-ts's own `none`.
    const isSame = isTo && to.watched === "compared" &&
      to.marks.cause?.reason === "fpts";
    return {
      shape,
      via,
      direction: isFrom ? "FromFpts" : "ToFpts",
      isBridged: !isTagged(shape) || this.#memo.read(isLibrary[Number(isTo)]) ||
        isSame,
    };
  }

  #isPlain(place: Place): boolean {
    return this.#memo.read(() => place.isPlain);
  }

  #slotOf(node: TS.Node): Slot {
    const { expressions } = this.#prover;
    if (ts.isObjectBindingPattern(node)) {
      return expressions.declared(node.parent);
    }
    if (ts.isTypeNode(node) && !ts.isExpression(node)) {
      return expressions.written(node);
    }
    return ts.isExpression(node)
      ? expressions.slotOf(unwrap(node))
      : expressions.declared(node);
  }
}
