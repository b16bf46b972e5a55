// The keys of an fp-ts environment, each of which becomes a service.

import type { Facts } from "../../../analysis/facts.ts";
import { fptsModuleOf } from "../../../analysis/kinds.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";

export interface EnvKey {
  readonly key: string;
  /** Without the `undefined` of an optional key. */
  readonly type: TS.Type;
  readonly isOptional: boolean;
  readonly declaration: TS.Declaration | undefined;
}

/** What is decided for the environments of a whole project. */
export interface Keying {
  /** Whether it is a type parameter that can stand for an Effect's requirements. */
  isPassedOn(type: TS.Type): boolean;
  /** With the type of its service, which may have more than this reader asks for. */
  widened(key: EnvKey): EnvKey;
  /** Whether the keys of all of `envs` become tags. Otherwise they stay a parameter. */
  isTagged(envs: readonly TS.Type[]): boolean;
  isTaggedReader(envs: readonly TS.Type[]): boolean;
}

export function partsOfEnvironment(env: TS.Type): readonly TS.Type[] {
  return env.isIntersection() ? env.types : [env];
}

/** The keys of all of `envs`. Throws unless each is a plain record. */
export function keysOf(
  envs: readonly TS.Type[],
  { checker, mutations, whole }: Facts & {
    readonly whole?: Omit<Keying, "isTagged" | "isTaggedReader">;
  },
): EnvKey[] {
  const { TypeFlags } = ts;
  return envs.flatMap((env) => {
    if (env.flags & (TypeFlags.Unknown | TypeFlags.Never)) return [];
    for (const part of partsOfEnvironment(env)) {
      if (whole?.isPassedOn(part)) continue;
      // One of fp-ts's own type parameters, which inference left open.
      if (
        part.isTypeParameter() && fptsModuleOf(part.symbol.declarations?.[0])
      ) continue;
      if (part.flags & TypeFlags.Any) {
        throw new Unsupported("any-environment");
      }
      if (part.flags & TypeFlags.Instantiable) {
        throw new Unsupported("generic-environment");
      }
      if (!isRecord(part, checker)) {
        throw new Unsupported("not-a-record", checker.typeToString(part));
      }
    }
    return env.getProperties().map((property) => {
      // A service is provided once, so a later step would not see the new value.
      if (mutations.assignmentOf(property)) {
        throw new Unsupported("assigned-key", property.name);
      }
      const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
      const type = checker.getTypeOfSymbol(property);
      const own = {
        key: property.name,
        type: isOptional ? withoutUndefined(type, checker) : type,
        isOptional,
        declaration: property.declarations?.[0],
      };
      return whole?.widened(own) ?? own;
    });
  });
}

function isRecord(type: TS.Type, checker: TS.TypeChecker): boolean {
  return (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)) !==
      0 &&
    type.getCallSignatures().length === 0 &&
    checker.getIndexInfosOfType(type).length === 0 &&
    !type.getSymbol()?.valueDeclaration?.getSourceFile().isDeclarationFile &&
    !((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) &&
    type.getProperties().every(({ name }) => !name.startsWith("__@"));
}

function withoutUndefined(type: TS.Type, checker: TS.TypeChecker): TS.Type {
  const hasNull = type.isUnion() &&
    type.types.some(({ flags }) => flags & ts.TypeFlags.Null);
  return hasNull || type.flags & ts.TypeFlags.Unknown
    ? type
    : checker.getNonNullableType(type);
}
