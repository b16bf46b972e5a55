// What the proof asks of a type by itself, wherever its values are.

import { isReference, membersOf } from "../../../analysis/kinds.ts";
import { findAll } from "../../../analysis/syntax.ts";
import {
  cached,
  groupBy,
  reachable,
  weaklyCached,
} from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Shape } from "./shapes.ts";
import { isOfEffect, isTrusted, packageOf, RUNNERS } from "./trust.ts";

export type Sort =
  /** A primitive, which holds nothing. */
  | "inert"
  /** `any`, `unknown` or `object`. */
  | "opaque"
  /** A type parameter, or a type that is computed from one. */
  | "generic"
  | "object";

/** How many types one search looks at, before it gives the safe answer. */
const WIDEST = 2000;

/** With more instances of itself in it, a generic type is taken to have no end. */
const MOST_INSTANCES = 40;

export class Types {
  /** The shape of a type that is no union, if the proof is about that shape. */
  readonly shapeOf: (type: TS.Type) => Shape | undefined;
  readonly #checker: TS.TypeChecker;
  readonly #isOwn: (node: TS.Node) => boolean;

  constructor(
    checker: TS.TypeChecker,
    isOwn: (node: TS.Node) => boolean,
    shapeOf: (type: TS.Type) => Shape | undefined,
  ) {
    this.#checker = checker;
    this.#isOwn = isOwn;
    this.shapeOf = cached(shapeOf);
  }

  readonly sortOf: (type: TS.Type) => Sort = cached((type) => {
    const { Any, Unknown, NonPrimitive, Object, InstantiableNonPrimitive } =
      ts.TypeFlags;
    if (type.flags & (Any | Unknown | NonPrimitive)) return "opaque";
    if (type.flags & InstantiableNonPrimitive) return "generic";
    if (type.isIntersection()) {
      const sorts = type.types.map(this.sortOf);
      return (["inert", "generic"] as const).find((it) => sorts.includes(it)) ??
        "object";
    }
    if (!(type.flags & Object)) return "inert";
    return this.#parametersIn(keysOf(type)).length > 0 ? "generic" : "object";
  });

  /** The type parameters that a generic type is, or is computed from. */
  readonly parametersOf: (type: TS.Type) => readonly TS.Type[] = cached(
    (type) => this.#parametersIn([type]),
  );

  #parametersIn(types: readonly TS.Type[]): TS.Type[] {
    const all = reachable(types, (type): readonly TS.Type[] => {
      if (type.isUnionOrIntersection()) return type.types;
      const written = innerOf(type, "root").length > 0 ||
        keysOf(type).length > 0;
      const node: TS.Node | undefined = Reflect.get(type, "root")?.node ??
        type.getSymbol()?.declarations?.[0];
      return [
        ...type.aliasTypeArguments ?? [],
        ...this.argumentsOf(type),
        ...["objectType", "checkType", "baseType", "type"]
          .flatMap((key) => innerOf(type, key)),
        ...keysOf(type),
        ...written && node && !type.aliasSymbol
          ? findAll(node, ts.isTypeReferenceNode)
            .map((it) => this.#checker.getTypeFromTypeNode(it))
            .filter((it) => it.isTypeParameter())
          : [],
      ];
    });
    return [...all].filter((it) => it.flags & ts.TypeFlags.TypeParameter);
  }

  /** Whether it is yet to be worked out from a type parameter, and may come to have data in it. */
  isComputed(type: TS.Type): boolean {
    return !type.isUnionOrIntersection() && this.sortOf(type) === "generic" &&
      !(type.flags & ts.TypeFlags.TypeParameter);
  }

  /** The generic interface or class that `type` is an instance of. */
  targetOf(type: TS.Type): TS.GenericType | undefined {
    return isReference(type) ? type.target : undefined;
  }

  argumentsOf(type: TS.Type): readonly TS.Type[] {
    return isReference(type)
      ? this.#checker.getTypeArguments(type)
        .slice(0, type.target.typeParameters?.length ?? 0)
      : [];
  }

  /** Whether it is an interface or a class, which has a name to go by. */
  isNominal(type: TS.Type): boolean {
    return isReference(type) || type.isClassOrInterface();
  }

  /** Of another package's interface or class, only the type arguments are ours. */
  isSealed(type: TS.Type): boolean {
    return this.isNominal(type) &&
      !type.getSymbol()?.declarations?.every(this.#isOwn);
  }

  /** A mock function or a spy of a test runner. */
  readonly isMock: (type: TS.Type) => boolean = cached((type) =>
    type.isIntersection() ? type.types.some(this.isMock) : RUNNERS.test(
      packageOf(type.getSymbol()?.declarations?.[0]) ?? "",
    ) && type.getProperty("mockImplementation") !== undefined
  );

  /** Whether its values are code, which shows nothing to one who walks an object. */
  isCode(type: TS.Type): boolean {
    const all = membersOf(type).filter((it) => this.sortOf(it) !== "inert");
    return all.length > 0 &&
      all.every((it) =>
        (signaturesOf(it).length > 0 && !this.decodedBy(it)) ||
        this.isMock(it) ||
        (it.getSymbol()?.name === "Effect" &&
          packageOf(it.getSymbol()?.declarations?.[0]) === "effect")
      );
  }

  /** The `Type` of a schema of Effect's, which may have a signature so that a class can extend it. */
  decodedBy(type: TS.Type): TS.Symbol | undefined {
    return type.getProperty("ast")?.declarations?.every(isOfEffect)
      ? type.getProperty("Type")
      : undefined;
  }

  /** A package's method is judged where it is called, and is no part of the value. */
  isTheirMethod(member: TS.Symbol): boolean {
    const all = member.declarations ?? [];
    return all.length > 0 &&
      !all.some((it) => this.#isOwn(it) || isOption(it)) &&
      ((member.flags & ts.SymbolFlags.Method) !== 0 ||
        all.every(isWrittenAsCode) ||
        this.isCode(this.#checker.getTypeOfSymbol(member)));
  }

  /** The type of a member as its declaration has it, with no type argument filled in. */
  declaredTypeOf(type: TS.Type, member: TS.Symbol, at: TS.Node): TS.Type {
    const own = this.isNominal(type) &&
      (this.targetOf(type) ?? type).getProperty(member.name);
    return this.isNominal(type)
      ? this.#checker.getTypeOfSymbol(own || member)
      : this.#checker.getTypeAtLocation(at);
  }

  /**
   * Whether it has data in a field that its type takes for a primitive or for `never`.
   * `{ ...row, id: O.some(row.id) }`, with a generic `row`, has a `string & Option<string>`.
   */
  readonly hidesData: (type: TS.Type) => boolean = cached((type) => {
    const typeOf = (it: TS.Symbol): TS.Type =>
      this.#checker.getTypeOfSymbol(it);
    const parts = type.isIntersection() ? type.types : [];
    const fields = groupBy(
      parts.flatMap((it) => it.getProperties()),
      (it) => it.name,
    );
    return [...fields].some(([name, all]) => {
      if (all.length < 2 || !all.map(typeOf).some(this.matters)) return false;
      const field = type.getProperty(name);
      return !field || !this.matters(typeOf(field)) ||
        membersOf(typeOf(field)).some((it) =>
          this.sortOf(it) === "inert" && this.matters(it)
        );
    });
  });

  /** Whether a tag tells the two apart, as it does a `Left` and a `Right`. */
  areDisjoint(a: TS.Type, b: TS.Type): boolean {
    return a.getProperties().some((it) => {
      const [own, other] = [it, b.getProperty(it.name)]
        .map((one) => one && this.#checker.getTypeOfSymbol(one));
      return !!own?.isStringLiteral() && !!other?.isStringLiteral() &&
        own.value !== other.value;
    });
  }

  /** Whether both have the same members, but for primitives. */
  isAlike(a: readonly TS.Type[], b: readonly TS.Type[]): boolean {
    const isIn = (all: readonly TS.Type[]) => (it: TS.Type): boolean =>
      all.includes(it) || this.sortOf(it) === "inert";
    return a.every(isIn(b)) && b.every(isIn(a));
  }

  /** The project's declarations of a member, if they say all there is to say of it. */
  declarationsOf(type: TS.Type, member: TS.Symbol): TS.Declaration[] {
    const actual = membersOf(this.#checker.getTypeOfSymbol(member));
    const all = member.declarations ?? [];
    const isDeclared = (it: TS.Node): boolean =>
      this.#isOwn(it) &&
      this.isAlike(actual, membersOf(this.declaredTypeOf(type, member, it)));
    return all.every(isDeclared) ? all : [];
  }

  /** The same for a signature. */
  readonly declarationOf: (signature: TS.Signature) => TS.Node | undefined =
    cached((signature) => {
      const { declaration } = signature;
      const declared = declaration && !ts.isJSDocSignature(declaration) &&
        this.#isOwn(declaration) &&
        this.#checker.getSignatureFromDeclaration(declaration);
      if (!declared) return undefined;
      const [a, b] = [declared, signature].map((it) => this.#typesIn(it));
      return a.length === b.length && a.every((it, i) => it === b[i])
        ? declaration
        : undefined;
    });

  /** Whether it may have data at a position that no declaration of the project stands for. */
  readonly isOpen: (type: TS.Type) => boolean = searcher(
    (it) =>
      this.shapeOf(it) !== undefined || this.isMock(it) ||
      this.isComputed(it) || (this.grows(it) && this.matters(it)),
    (it) => this.#partsOf(it, "undeclared"),
  );

  /** Whether data can be reached from it at all. A type parameter may stand for some. */
  readonly matters: (type: TS.Type) => boolean = searcher(
    (it) =>
      this.shapeOf(it) !== undefined || this.isMock(it) ||
      (!it.isUnion() && this.sortOf(it) === "generic") ||
      this.#declaresData(it),
    (it) => this.#partsOf(it, "all"),
  );

  /** Whether one of its fields or signatures, at any depth, has data. */
  readonly mentionsData: (type: TS.Type) => boolean = searcher(
    (it) => this.shapeOf(it) !== undefined,
    (
      it,
    ) => [...this.#partsOf(it, "all"), ...[this.#genericOf(it) ?? []].flat()],
  );

  /** Whether it is one of the project's that has ever new instances of itself in it. */
  grows(type: TS.Type): boolean {
    const generic = this.#genericOf(type) ?? (type.aliasTypeArguments && type);
    return !!generic && !this.isSealed(type) && this.#grows(generic);
  }

  readonly #grows: (generic: TS.Type) => boolean = cached((generic) => {
    const nameOf = (it: TS.Type): TS.Symbol | undefined =>
      it.aliasSymbol ?? it.getSymbol();
    if (!nameOf(generic)?.declarations?.every(this.#isOwn)) return false;
    const seen = new Set([generic]);
    let instances = 0;
    for (const type of seen) {
      if (nameOf(type) === nameOf(generic) && ++instances > MOST_INSTANCES) {
        return true;
      }
      if (seen.size > WIDEST) return false;
      const isOwn = this.sortOf(type) === "object" && !this.isSealed(type);
      const fields = isOwn
        ? type.getProperties().map((it) => this.#checker.getTypeOfSymbol(it))
        : [];
      for (
        const it of type.isUnionOrIntersection()
          ? type.types
          : [...this.argumentsOf(type), ...fields]
      ) seen.add(it);
    }
    return false;
  });

  #declaresData(type: TS.Type): boolean {
    const generic = this.#genericOf(type);
    return generic !== undefined && this.mentionsData(generic);
  }

  /** What an instance of one of the project's generic types is looked at as, since it may grow as it unfolds. */
  #genericOf(type: TS.Type): TS.Type | undefined {
    const { aliasSymbol, aliasTypeArguments } = type;
    if (this.sortOf(type) !== "object" || this.isSealed(type)) return undefined;
    const isAliased = !this.isNominal(type) && aliasTypeArguments &&
      aliasSymbol?.declarations?.every(this.#isOwn);
    const generic = isAliased
      ? this.#checker.getDeclaredTypeOfSymbol(aliasSymbol!)
      : this.targetOf(type);
    const isLiteral = generic &&
      (!isAliased || isObject(generic, ts.ObjectFlags.Anonymous));
    return isLiteral && generic !== type ? generic : undefined;
  }

  /** A type of a package that knows nothing of such data has some only by its type arguments. */
  #onlyArgumentsOf(type: TS.Type): readonly TS.Type[] | undefined {
    const isNamed = type.aliasSymbol ||
      !isObject(type, ts.ObjectFlags.Instantiated);
    const home = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
    const isBlind = isNamed && home && !this.#isOwn(home) &&
      !mayNameData(home.getSourceFile()) &&
      (type.aliasSymbol || signaturesOf(type).length === 0);
    return isBlind ? type.aliasTypeArguments ?? [] : undefined;
  }

  #typesIn(signature: TS.Signature): TS.Type[] {
    return [
      signature.getReturnType(),
      ...signature.parameters.map((it) => this.#checker.getTypeOfSymbol(it)),
      ...signature.typeParameters?.flatMap((it) => constraintOf(it) ?? []) ??
        [],
    ];
  }

  #partsOf(type: TS.Type, which: "all" | "undeclared"): readonly TS.Type[] {
    if (type.isUnionOrIntersection()) return type.types;
    if (this.sortOf(type) !== "object") return [];
    if (this.isSealed(type)) return this.argumentsOf(type);
    const isAll = which === "all";
    if (!isAll && this.grows(type) && !this.isNominal(type)) return [];
    if (this.#genericOf(type)) {
      if (isAll || this.isNominal(type)) {
        return this.isNominal(type)
          ? this.argumentsOf(type)
          : type.aliasTypeArguments!;
      }
      if (!this.matters(type)) return [];
    }
    const held = this.#onlyArgumentsOf(type);
    if (held && (isAll || !held.some(this.matters))) return isAll ? held : [];
    const home = type.getSymbol()?.valueDeclaration;
    // Another package's module or class has nothing of the project's in it.
    const isTheirs = home && !this.#isOwn(home) &&
      (ts.isSourceFile(home) || ts.isModuleDeclaration(home) ||
        ts.isClassLike(home));
    return isTheirs ? [] : [
      ...this.argumentsOf(type),
      ...isAll && type.aliasTypeArguments || [],
      ...type.getProperties().filter((it) => !this.isTheirMethod(it))
        .filter((it) => isAll || this.declarationsOf(type, it).length === 0)
        .map((it) => this.#checker.getTypeOfSymbol(it)),
      ...this.#checker.getIndexInfosOfType(type).map((it) => it.type),
      ...signaturesOf(type).filter((it) => isAll || !this.declarationOf(it))
        .flatMap((it) => this.#typesIn(it)),
    ];
  }
}

const mayNameData = weaklyCached(({ text }: TS.SourceFile) =>
  /fp-ts|io-ts|["']effect|\b(Option|Either|Result|Ord|Eq)</.test(text)
);

/** As it is written, where `getConstraint` would see through another type parameter. */
export function constraintOf(parameter: TS.Type): TS.Type | undefined {
  const declaration = parameter.getSymbol()?.declarations?.[0];
  const base = parameter.getConstraint();
  return declaration && ts.isTypeParameterDeclaration(declaration) &&
      declaration.constraint
    ? innerOf(parameter, "constraint")[0] ?? base
    : undefined;
}

/** It saves working out the member's type, which in some packages is huge. */
function isWrittenAsCode(member: TS.Node): boolean {
  const isCode = ({ kind }: TS.Node): boolean =>
    kind === ts.SyntaxKind.FunctionType ||
    kind === ts.SyntaxKind.MethodSignature;
  return isCode(member) ||
    (ts.isPropertySignature(member) && !!member.type && isCode(member.type));
}

/** `onFailure`, in the options that a trusted function takes. */
function isOption(member: TS.Node): boolean {
  return !!member.parent && ts.isTypeLiteralNode(member.parent) &&
    (isTrusted(member) || isOfEffect(member));
}

export function signaturesOf(type: TS.Type): readonly TS.Signature[] {
  return [...type.getCallSignatures(), ...type.getConstructSignatures()];
}

function isObject(type: TS.Type, flags: TS.ObjectFlags): boolean {
  return (type.flags & ts.TypeFlags.Object) !== 0 &&
    (Reflect.get(type, "objectFlags") & flags) !== 0;
}

function innerOf(type: TS.Type, key: string): TS.Type[] {
  const inner: TS.Type | undefined = Reflect.get(type, key);
  return inner ? [inner] : [];
}

/** The keys of a mapped type, which the compiler works out with its members. */
function keysOf(type: TS.Type): TS.Type[] {
  if (!isObject(type, ts.ObjectFlags.Mapped)) return [];
  type.getProperties();
  return innerOf(type, "constraintType");
}

/** Whether a type leads to one that passes. Past its limit, it says so. */
function searcher(
  test: (type: TS.Type) => boolean,
  partsOf: (type: TS.Type) => readonly TS.Type[],
): (type: TS.Type) => boolean {
  const known = new Map<TS.Type, boolean>();
  return (start) => {
    const answer = known.get(start);
    if (answer !== undefined) return answer;
    const seen = new Set([start]);
    for (const type of seen) {
      if (known.get(type) === false) continue;
      if (known.get(type) || test(type) || seen.size > WIDEST) {
        known.set(start, true);
        return true;
      }
      for (const part of partsOf(type)) seen.add(part);
    }
    for (const type of seen) known.set(type, false);
    return false;
  };
}
