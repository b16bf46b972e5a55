// Where a value of one type is taken for another, which of their parts stand for each other.

import { type TS, ts } from "../project/compiler.ts";
import { isDeclaredElsewhere } from "./holding.ts";
import { isReference, kindOf, membersOf } from "./kinds.ts";

export interface Pair {
  readonly given: TS.Type;
  readonly wanted: TS.Type;
  /** How the two are reached from the pair around them. */
  readonly by: "call" | "item" | "member" | "other";
  /** The declarations of the two members, parameters or signatures, where they have any. */
  readonly homes: readonly (TS.Node | undefined)[];
}

/** The pairs that are one step inside two types. */
export function pairsIn(
  given: TS.Type,
  wanted: TS.Type,
  checker: TS.TypeChecker,
): Pair[] {
  const targets = objectsOf(wanted, checker);
  return objectsOf(given, checker).filter((it) => !targets.includes(it))
    .flatMap((one) => targets.flatMap((other) => partsOf(one, other, checker)));
}

/** A type parameter stands for its bound. */
export function boundOf(type: TS.Type, checker: TS.TypeChecker): TS.Type {
  return type.flags & ts.TypeFlags.Instantiable &&
      checker.getBaseConstraintOfType(type) || type;
}

function objectsOf(type: TS.Type, checker: TS.TypeChecker): TS.Type[] {
  return membersOf(boundOf(type, checker)).filter((it) =>
    it.isIntersection()
      ? it.types.every(({ flags }) => flags & ts.TypeFlags.StructuredType) ||
        it.getCallSignatures().length > 0
      : it.flags & ts.TypeFlags.Object
  );
}

function partsOf(
  one: TS.Type,
  other: TS.Type,
  checker: TS.TypeChecker,
): Pair[] {
  const pair = (by: Pair["by"], given?: TS.Type, wanted?: TS.Type): Pair[] =>
    given && wanted ? [{ given, wanted, by, homes: [] }] : [];
  const [own, others] = [one, other].map((it) =>
    isReference(it) ? checker.getTypeArguments(it) : []
  );
  const isAlike = isReference(one) && isReference(other) &&
    one.target === other.target;
  if (!isAlike && one.getNumberIndexType() && other.getNumberIndexType()) {
    return pair("item", one.getNumberIndexType(), other.getNumberIndexType());
  }
  if (isAlike) {
    const by = checker.isArrayLikeType(one) ? "item" : "other";
    return own.flatMap((it, i) => pair(by, it, others[i]));
  }
  const calls = callsOf(one, other, checker);
  // All that a `Map` and a `ReadonlyMap`, say, have of the project's is in their type arguments.
  if (isForeign(one) && isForeign(other) && !kindOf(one)) {
    return [
      ...calls,
      ...own.flatMap((it) => others.flatMap((arg) => pair("other", it, arg))),
    ];
  }
  const values = other.getStringIndexType();
  return [
    ...calls,
    ...pair("other", one.getStringIndexType(), values),
    ...one.getProperties().flatMap((property): Pair[] => {
      const match = checker.getPropertyOfType(other, property.name);
      if ([property, match].every(isForeignMethod)) return [];
      const wanted = match ? checker.getTypeOfSymbol(match) : values;
      return wanted
        ? [{
          given: checker.getTypeOfSymbol(property),
          wanted,
          by: "member",
          homes: [property.declarations?.[0], match?.declarations?.[0]],
        }]
        : [];
    }),
  ];
}

function callsOf(
  one: TS.Type,
  other: TS.Type,
  checker: TS.TypeChecker,
): Pair[] {
  return one.getCallSignatures().flatMap((own) =>
    other.getCallSignatures().flatMap((theirs): Pair[] => {
      const homes = [own.declaration, theirs.declaration];
      return [
        {
          given: checker.getReturnTypeOfSignature(own),
          wanted: checker.getReturnTypeOfSignature(theirs),
          by: "call",
          homes,
        },
        ...own.parameters.map((_, i): Pair => ({
          given: theirs.getTypeParameterAtPosition(i),
          wanted: own.getTypeParameterAtPosition(i),
          by: "other",
          homes,
        })),
      ];
    })
  );
}

function isForeign(type: TS.Type): boolean {
  return isReference(type) && isDeclaredElsewhere(type.getSymbol());
}

function isForeignMethod(symbol: TS.Symbol | undefined): boolean {
  return isDeclaredElsewhere(symbol) &&
    (symbol!.flags & ts.SymbolFlags.Method) !== 0;
}
