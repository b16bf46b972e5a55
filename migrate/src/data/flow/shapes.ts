// The data types of fp-ts whose values are shaped differently in Effect. Each moves
// for the whole project at once, or not at all.

import { fptsModuleOf, membersOf } from "../../analysis/kinds.ts";
import { cached } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";

export const SHAPES = ["Option", "Either", "Ord", "Eq"] as const;
export type Shape = typeof SHAPES[number];

/** What is found in a type, at any depth. */
export type Mark =
  | Shape
  /** One of those is inside an instance of a class. */
  | "class"
  /** It is inside an instance of a class of that package, as in a typed table. */
  | `${Shape} in ${string}`
  /** A part of it is `any`, `unknown` or a type parameter, and may be anything. */
  | "opaque"
  /** It has a type of the project's own with a tag such as `"None"`. */
  | "lookalike"
  /** It has an Option or an Either of Effect's. */
  | "effect"
  /** It has been read from outside the process. */
  | "outside";

export const SHAPE_OF_TAG: ReadonlyMap<string, Shape> = new Map([
  ["Some", "Option"],
  ["None", "Option"],
  ["Left", "Either"],
  ["Right", "Either"],
]);

/** Nothing, one of the project's classes, or one of that package's. */
type Within = "" | "class" | string;

type Pair = readonly [wanted: TS.Type, given: TS.Type];

const DEEPEST = 12;

function classOf(type: TS.Type): Within | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class)) return undefined;
  return packageOf(symbol.declarations?.[0]) ?? "class";
}

/** The package that declares `node`, unless the project does. */
export function packageOf(node: TS.Node | undefined): string | undefined {
  const source = node?.getSourceFile();
  if (!source) return undefined;
  const [, name] = /.*\/(?:node_modules|jsr\.io)\/((?:@[^/]+\/)?[^/]+)/.exec(
    source.fileName,
  ) ?? [];
  return name ?? (source.isDeclarationFile ? source.fileName : undefined);
}

/** As the package `own` sees them: what is in another's class is data like any other. */
export function seenBy(
  own: string | undefined,
  marks: ReadonlySet<Mark>,
): Set<Mark> {
  return new Set([...marks].flatMap((mark): Mark[] => {
    const [shape, home] = mark.split(" in ");
    return isShape(shape) && home && home !== own ? [shape, "class"] : [mark];
  }));
}

export function isShape(name: string | undefined): name is Shape {
  return SHAPES.some((it) => it === name);
}

function shapeOfMember(type: TS.Type): Shape | undefined {
  if (type.isIntersection()) return type.types.map(shapeOfMember).find(Boolean);
  const symbol = type.getSymbol();
  const module = fptsModuleOf(symbol?.declarations?.[0]);
  const name = symbol && (SHAPE_OF_TAG.get(symbol.name) ?? symbol.name);
  return isShape(module) && name === module ? module : undefined;
}

/** The shape that every value of `type` has. */
export function shapeOf(type: TS.Type): Shape | undefined {
  const [first, ...others] = membersOf(type).map(shapeOfMember);
  return others.every((it) => it === first) ? first : undefined;
}

/** Whether some value of `type` has it. */
export function mayBe(type: TS.Type, shape: Shape): boolean {
  return membersOf(type.getConstraint() ?? type)
    .some((it) => shapeOfMember(it) === shape);
}

function isOpaque(type: TS.Type): boolean {
  const { Any, Unknown, Instantiable, NonPrimitive, StringLike } = ts.TypeFlags;
  return (type.flags & (Any | Unknown | Instantiable | NonPrimitive)) !== 0 &&
    (type.flags & StringLike) === 0;
}

/** `any`, `unknown`, `object`, or an array or a record of those. */
export function isUntyped(type: TS.Type): boolean {
  return membersOf(type).some((it) => {
    const held = it.flags & ts.TypeFlags.Object &&
      (it.getNumberIndexType() ?? it.getStringIndexType());
    const own = held || it;
    return isOpaque(own) && !(own.flags & ts.TypeFlags.Instantiable);
  });
}

/** Looks into the values of types. A function holds nothing. */
export class Contents {
  readonly #checker: TS.TypeChecker;

  constructor(checker: TS.TypeChecker) {
    this.#checker = checker;
  }

  readonly of: (type: TS.Type) => ReadonlySet<Mark> = cached((whole) => {
    const marks = new Set<Mark>();
    const seen = new Map<Within, Set<TS.Type>>();
    let ring: { type: TS.Type; within: Within }[] = [{
      type: whole,
      within: "",
    }];
    for (let depth = 0; ring.length > 0 && depth < DEEPEST; depth++) {
      ring = ring.flatMap(({ type, within }) => {
        const known = seen.get(within) ?? new Set();
        if (known.has(type)) return [];
        seen.set(within, known.add(type));
        const mark = this.#markOf(type);
        const isTheirs = within !== "" && within !== "class";
        if (isShape(mark) && isTheirs) marks.add(`${mark} in ${within}`);
        else if (mark && !isTheirs) marks.add(mark);
        if (isShape(mark) && within === "class") marks.add("class");
        const inner = isTheirs ? within : classOf(type) ?? within;
        return this.#partsOf(type).map((it) => ({ type: it, within: inner }));
      });
    }
    return marks;
  });

  /** What a value of the type `actual` holds where `declared` does not say. */
  erased(declared: TS.Type, actual: TS.Type): readonly Mark[] {
    return this.#erasedBy(declared)(actual);
  }

  readonly #erasedBy: (declared: TS.Type) => (actual: TS.Type) => Mark[] =
    cached((declared) =>
      cached((actual) => {
        const marks = new Set<Mark>();
        const seen = cached((_: TS.Type) => new Set<TS.Type>());
        let ring: Pair[] = [[declared, actual]];
        for (let depth = 0; ring.length > 0; depth++) {
          ring = ring.flatMap(([wanted, given]) => {
            // Where it holds nothing, it can hide nothing.
            if (
              wanted === given || seen(wanted).has(given) ||
              this.of(given).size === 0
            ) return [];
            seen(wanted).add(given);
            if (!this.of(wanted).has("opaque")) return [];
            if (
              depth < DEEPEST / 2 && this.#markOf(wanted) !== "opaque"
            ) return this.#pairsOf(wanted, given);
            for (const mark of this.of(given)) marks.add(mark);
            return [];
          });
        }
        return [...marks];
      })
    );

  /** The parts of two types that stand in the same place. */
  #pairsOf(wanted: TS.Type, given: TS.Type): Pair[] {
    const checker = this.#checker;
    if (wanted.isUnion() || given.isUnion()) {
      return membersOf(wanted).flatMap((a) =>
        membersOf(given).map((b): Pair => [a, b])
      );
    }
    const isAlike = isObject(wanted) && isReference(wanted) &&
      isObject(given) &&
      isReference(given) && wanted.target === given.target;
    const held = wanted.getNumberIndexType() ?? wanted.getStringIndexType();
    const pairs = isAlike
      ? checker.getTypeArguments(wanted).map((
        it,
        i,
      ) => [it, checker.getTypeArguments(given)[i]])
      : held
      ? this.#partsOf(given).map((it) => [held, it])
      : wanted.getProperties().map((it) =>
        [it, given.getProperty(it.name)].map((own) =>
          own && checker.getTypeOfSymbol(own)
        )
      );
    return pairs.flatMap(([a, b]): Pair[] => a && b ? [[a, b]] : []);
  }

  /** The same for what it takes and gives, if it is or has a function. */
  mentions(whole: TS.Type, shape: Shape): boolean {
    const seen = new Set([whole]);
    let ring = [whole];
    for (let depth = 0; depth <= DEEPEST / 3; depth++) {
      if (ring.some((it) => seenBy(undefined, this.of(it)).has(shape))) {
        return true;
      }
      ring = ring.flatMap((type) => [
        ...[...type.getCallSignatures(), ...type.getConstructSignatures()]
          .flatMap((it) => [
            it.getReturnType(),
            ...it.parameters.map((one) => this.#checker.getTypeOfSymbol(one)),
          ]),
        ...this.#partsOf(type),
      ]).filter((it) => !seen.has(it) && seen.add(it));
    }
    return false;
  }

  #markOf(type: TS.Type): Mark | undefined {
    if (isOpaque(type)) return "opaque";
    if (!(type.flags & ts.TypeFlags.Object)) return undefined;
    const shape = shapeOfMember(type);
    if (shape) return shape;
    const tag = type.getProperty("_tag");
    const path = type.getSymbol()?.declarations?.[0]?.getSourceFile().fileName;
    if (/\/effect\/.*\/(Option|Either|Result)\.d\.ts$/.test(path ?? "")) {
      return "effect";
    }
    if (!tag) {
      const isEmpty = type.getProperties().length === 0 &&
        type.getCallSignatures().length === 0 && !type.getStringIndexType();
      return isEmpty && !this.#isInferred(type) ? "opaque" : undefined;
    }
    const tags = membersOf(this.#checker.getTypeOfSymbol(tag));
    // `{ _tag: string }` takes an Either too.
    if (tags.some((it) => it.flags & ts.TypeFlags.String)) return "opaque";
    return tags.some((it) => it.isStringLiteral() && SHAPE_OF_TAG.has(it.value))
      ? "lookalike"
      : undefined;
  }

  #isInferred(type: TS.Type): boolean {
    return type.getSymbol()?.declarations?.some(ts.isObjectLiteralExpression) ??
      false;
  }

  readonly #partsOf: (type: TS.Type) => readonly TS.Type[] = cached((type) => {
    const checker = this.#checker;
    if (type.isUnionOrIntersection()) return type.types;
    if (type.flags & ts.TypeFlags.TypeParameter) {
      return [type.getConstraint() ?? []].flat();
    }
    if (!isObject(type)) return [];
    const held = isReference(type) ? checker.getTypeArguments(type) : [];
    const [declaration] = type.getSymbol()?.declarations ?? [];
    // Of another package's class or interface, only the type arguments are ours.
    const isTheirs = packageOf(declaration) &&
      !(type.objectFlags & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped));
    if (isTheirs || checker.isArrayLikeType(type)) {
      const own = isReference(type) && type.target.typeParameters?.length;
      return type.getCallSignatures().length > 0 ? [] : held.slice(0, own || 0);
    }
    if (declaration && ts.isSourceFile(declaration)) return [];
    return [
      ...type.getProperties().flatMap((it) => {
        // A library's `_` and `$type` are there for the compiler alone.
        if (/^[_$~]/.test(it.name) && packageOf(it.declarations?.[0])) {
          return [];
        }
        const own = checker.getTypeOfSymbol(it);
        return it.name === "toJSON"
          ? own.getCallSignatures().map((one) => one.getReturnType())
          : own;
      }),
      ...checker.getIndexInfosOfType(type).map((it) => it.type),
    ];
  });
}

function isObject(type: TS.Type): type is TS.ObjectType {
  return (type.flags & ts.TypeFlags.Object) !== 0;
}

function isReference(type: TS.ObjectType): type is TS.TypeReference {
  return (type.objectFlags & ts.ObjectFlags.Reference) !== 0;
}
