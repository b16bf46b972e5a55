import { type TS, ts } from "../project/compiler.ts";
import { isReference, kindOf } from "./kinds.ts";

/** Tells whether a value may have a program anywhere in it that the project's code has put there. */
export function holdingProgram(
  checker: TS.TypeChecker,
): (type: TS.Type) => boolean {
  const known = new Map<TS.Type, boolean>();

  /** A generic type is taken as its declaration and its arguments, which cannot grow as its members may. */
  function partsOf(type: TS.Type): readonly TS.Type[] {
    const [symbol, args] = type.aliasTypeArguments
      ? [type.aliasSymbol, type.aliasTypeArguments]
      : [type.getSymbol(), isReference(type) && checker.getTypeArguments(type)];
    const isForeign = isDeclaredElsewhere(symbol) || checker.isTupleType(type);
    if (args && isForeign) return args;
    const declared = args && symbol && checker.getDeclaredTypeOfSymbol(symbol);
    if (declared && declared !== type) return [declared, ...args];
    if (type.isUnionOrIntersection()) return type.types;
    if (!(type.flags & ts.TypeFlags.Object)) {
      return type.flags & ts.TypeFlags.Instantiable
        ? [checker.getBaseConstraintOfType(type) ?? type]
        : [];
    }
    if (isForeign && type.isClassOrInterface()) return [];
    return [
      ...checker.getIndexInfosOfType(type).map((it) => it.type),
      ...type.getProperties().map((it) => checker.getTypeOfSymbol(it)),
      ...type.getCallSignatures().flatMap((it) => [
        it.getReturnType(),
        ...it.parameters.map((one) => checker.getTypeOfSymbol(one)),
      ]),
    ];
  }

  return (type) => {
    const seen = new Set(known.has(type) ? [] : [type]);
    for (const it of seen) {
      if (known.get(it) || kindOf(it) || seen.size > MOST_TYPES) {
        known.set(type, true);
        return true;
      }
      if (known.has(it)) continue;
      for (const part of partsOf(it)) seen.add(part);
    }
    for (const it of seen) known.set(it, false);
    return known.get(type)!;
  };
}

/** One with more parts than this may hold anything. */
const MOST_TYPES = 5_000;

export function isDeclaredElsewhere(symbol: TS.Symbol | undefined): boolean {
  return !!symbol?.declarations?.[0]?.getSourceFile()?.isDeclarationFile;
}
