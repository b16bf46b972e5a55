// Where an expression's value can be converted, its two ends need not share a decision.

import { isWithin } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Site, Step } from "./graph.ts";
import { Place } from "./places.ts";
import type { Prover, Slot } from "./prover.ts";
import { isTagged, type Shape } from "./shapes.ts";

/** A position in the value of an expression. */
export interface Opening {
  readonly via: readonly Step[];
  /** The expression reads a variable or a field. */
  readonly isRead: boolean;
  /** It is a stage of a `pipe`, before which another can be put. */
  readonly isStage: boolean;
  /** The data here has its site, so another can only be in what it holds. */
  readonly isInside?: boolean;
}

/** The two ends that are left once a site has been put between them, if one can be. */
export function cut(
  prover: Prover,
  from: Slot,
  to: Slot,
  opening: Opening,
  node: TS.Node,
): [from: Slot, to: Slot] | undefined {
  const { slots, graph } = prover;
  const shape = slots.shapeOf(from) ?? slots.shapeOf(to);
  if (!shape) return undefined;
  const [source, target] = [from, to].map((it) =>
    slots.shapesIn(it).includes(shape) ? it.place.cell(shape) : undefined
  );
  const adaptive = [source, target].filter((it) => it?.marks.isAdaptive);
  for (const it of adaptive) it!.set("isAdaptive", false);
  if (adaptive.length > 0 || !mayConvert(source, target, opening, node)) {
    return undefined;
  }
  // A conversion takes no `undefined`, and gives no narrower type than the whole.
  if (source && slots.shapeOf(from) !== shape) return undefined;
  if (target && !isWhole(prover, to, shape)) return undefined;

  const end = source ? from : to;
  const between = { ...end, place: new Place() };
  for (const type of end.types) {
    const held = slots.argumentsOf(between, type);
    slots.argumentsOf(end, type).forEach(({ types, place }, i) => {
      if (types.some(prover.types.isOpen)) place.merge(held[i].place);
    });
  }
  const cell = between.place.cell(shape);
  const site: Site = {
    node,
    shape,
    via: opening.via,
    from: source ?? cell,
    to: source ? cell : target!,
    isOneWay: !target,
    isLibrary: [isLibrary(source, node), isLibrary(target, node)],
  };
  graph.sites.push(site);
  return source ? [between, to] : [from, between];
}

/** `flatten` wants Effect's data inside its own, which `map` can convert. */
export function inside(
  { slots }: Prover,
  to: Slot,
  opening: Opening,
): Opening | undefined {
  const shape = slots.shapeOf(to);
  return shape && isOwned(to.place.cell(shape))
    ? { ...opening, isInside: true }
    : undefined;
}

export function isHeld(via: readonly Step[]): boolean {
  return via.includes("some") || via.includes("right");
}

function isOwned(cell: Place | undefined): boolean {
  return !!cell && cell.marks.owners.length > 0;
}

/** Whether a package declares it right here, and it is not only tied to such a place. */
function isFpts(cell: Place | undefined, node: TS.Node): boolean {
  const cause = cell?.marks.cause;
  const statement = cause?.reason === "fpts" &&
    ts.findAncestor(cause.node, ts.isStatement);
  return !!statement && isWithin(statement, node);
}

function isLibrary(cell: Place | undefined, node: TS.Node): () => boolean {
  const [isDeclared, owners] = [isFpts(cell, node), cell?.marks.owners ?? []];
  return () =>
    isDeclared || owners.some((it) => !it.isRun && !it.isPlainLiteral);
}

function mayConvert(
  source: Place | undefined,
  target: Place | undefined,
  { via, isRead, isStage }: Opening,
  node: TS.Node,
): boolean {
  if (isHeld(via)) return isOwned(target);
  // What is claimed, or read only to be lost, is plain where it is declared.
  if (!source) return isOwned(target);
  if (!target && isRead && via.length === 0) return isOwned(source);
  // It is better left as a run of fp-ts's, than made Effect's and taken back.
  if (source.marks.owners.some((it) => it.isRun) && isFpts(target, node)) {
    return false;
  }
  // A list or a record is copied only for a function of Effect's, which does not keep it.
  if (via.includes("values")) return isOwned(target);
  if (via.includes("each")) return isOwned(source) || isOwned(target);
  return via.length === 0 || (isStage && via.length === 1) ||
    [source, target].some((it) => isOwned(it) || isFpts(it, node));
}

function isWhole({ types }: Prover, slot: Slot, shape: Shape): boolean {
  const names = slot.types.filter((it) => types.shapeOf(it) === shape)
    .map((it) => it.getSymbol()?.name);
  return !names.includes(undefined) &&
    new Set(names).size === (isTagged(shape) ? 2 : 1);
}
