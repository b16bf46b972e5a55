// Where a type is computed from others, as `Awaited<A>` or `Pick<A, K>` is, its
// data came from theirs. Which came from where is told by the types alone.

import type { TS } from "../../../project/compiler.ts";
import { cellsIn } from "./cells.ts";
import type { Place } from "./places.ts";
import type { Prover, Slot } from "./prover.ts";
import { SHAPES } from "./shapes.ts";

/** How many places are searched. Data that is not found among them is taken to be made anew. */
const WIDEST = 1000;

/**
 * @param maker The place whose data any is that none of `sources` has.
 * @param isMade The data right in `slot` is that place's in any case.
 */
export function mix(
  prover: Prover,
  sources: readonly Slot[],
  slot: Slot,
  maker: Place | undefined,
  node: TS.Node,
  isMade: boolean = false,
): void {
  const { types, slots } = prover;
  const seen = new Set<TS.Type>();
  const open = [slot];
  for (const own of open) {
    if (open.length > WIDEST && maker) return slot.place.merge(maker);
    for (const type of own.types.filter(types.isOpen)) {
      if (types.isComputed(type)) {
        postpone(
          prover,
          sources,
          own,
          isMade || namesData(type) ? maker : undefined,
          node,
        );
        continue;
      }
      const shape = types.shapeOf(type);
      const isOwn = isMade && own === slot && shape;
      const found = isOwn
        ? []
        : find(prover, sources, node, (it) => it === type);
      if (!shape && found.length > 0) {
        for (const it of found) it.place.merge(own.place);
        continue;
      }
      if (shape) {
        // `None`, and the `Left` of any success type, fit many.
        const isTelling = types.argumentsOf(type).length > 0 ||
          own.types.length === 1;
        const all = own.types.filter((it) => types.shapeOf(it) === shape);
        const exact = found.filter((it) =>
          all.every((one) => it.types.includes(one))
        );
        const kin = exact.length > 0 || isOwn || !isTelling
          ? exact
          : find(prover, sources, node, (it) =>
            all.includes(it) && types.argumentsOf(it).length > 0);
        const places = kin.length > 0
          ? kin.map((it) => it.place)
          : isTelling && maker
          ? [maker]
          : [];
        for (const it of places) it.cell(shape).merge(own.place.cell(shape));
      }
      if (seen.has(type)) continue;
      seen.add(type);
      open.push(...partsOf(prover, own, type, node, false));
      for (const it of type.getCallSignatures()) {
        open.push(...slots.constraintsOf(slots.callable(own, type, it, node)));
      }
    }
  }
}

/** Whether a computed type is written with data of its own in it. */
function namesData(type: TS.Type): boolean {
  const node: TS.Node | undefined = Reflect.get(type, "root")?.node ??
    (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
  return /\b(Option|Either|Result|Validation|Ord|Eq|Kind\d?|URItoKind\d?)</
    .test(node?.getText() ?? "");
}

/** Which data a type will have is not yet known, so all that could get there is as one. */
function postpone(
  prover: Prover,
  sources: readonly Slot[],
  { place }: Slot,
  maker: Place | undefined,
  node: TS.Node,
): void {
  const cells = sources.flatMap((it) => cellsIn(prover, it, node, "own") ?? []);
  const pending = sources.filter((it) =>
    it.types.some((one) => prover.types.isComputed(one))
  );
  for (const shape of SHAPES) {
    const own = cells.filter((it) => it.shape === shape).map(({ cell }) =>
      cell
    );
    const made = maker ? [maker] : [];
    for (
      const it of [
        ...own,
        ...[...made, ...pending.map((it) => it.place)].map((it) =>
          it.cell(shape)
        ),
      ]
    ) {
      it.merge(place.cell(shape));
    }
  }
}

/** The places with such a type. It looks at declared members only if no other has one. */
function find(
  prover: Prover,
  sources: readonly Slot[],
  node: TS.Node,
  test: (type: TS.Type) => boolean,
): Slot[] {
  const { types } = prover;
  for (const isDeep of [false, true]) {
    const found: Slot[] = [];
    const seen = new Set<TS.Type>();
    const open = [...sources];
    for (const slot of open) {
      if (slot.types.some(test)) found.push(slot);
      for (
        const type of slot.types.filter(
          isDeep ? types.mentionsData : types.isOpen,
        )
      ) {
        const isClosed = !types.isOpen(type);
        if (
          test(type) || open.length > WIDEST || (isClosed && seen.has(type))
        ) continue;
        seen.add(type);
        open.push(...partsOf(prover, slot, type, node, isDeep));
      }
    }
    if (found.length > 0) return found;
  }
  return [];
}

function partsOf(
  { slots, types }: Prover,
  slot: Slot,
  type: TS.Type,
  node: TS.Node,
  isDeep: boolean,
): Slot[] {
  return [
    ...slots.contentsOf(slot, type, node),
    ...slots.membersOf(type)
      .filter((it) => isDeep || types.declarationsOf(type, it).length === 0)
      .map((it) => slots.member(slot, type, it, node)),
  ];
}
