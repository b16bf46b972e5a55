// Whether a type has a codec or io-ts's errors in it.

import { codecModuleOf } from "../../analysis/codecs.ts";
import { isReference, membersOf } from "../../analysis/kinds.ts";
import { cached } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";

/**
 * A search that reaches these finds nothing. The compiler then reports the code that
 * was missed, since a schema has none of a codec's methods.
 */
const [DEEPEST, WIDEST] = [7, 400];

export function isCodec(type: TS.Type): boolean {
  return membersOf(type).some((member) =>
    ["decode", "encode", "is"].some((name) =>
      codecModuleOf(
        (member.getConstraint() ?? member).getProperty(name)?.declarations?.[0],
      )
    )
  );
}

function isNamed(type: TS.Type, pattern: RegExp): boolean {
  const symbol = type.getSymbol();
  return !!symbol && pattern.test(symbol.name) &&
    !!codecModuleOf(symbol.declarations?.[0]);
}

/** io-ts's list of errors, one of them, or the tree of `Decoder`. */
export function isErrors(type: TS.Type): boolean {
  return membersOf(type).some((it) =>
    isNamed(it, /^(Errors|ValidationError|Of|Concat)$/) ||
    isNamed(it.getNumberIndexType() ?? it, /^ValidationError$/)
  );
}

/** The path that `validate` takes, which a schema keeps by itself. */
export function isContext(type: TS.Type): boolean {
  return isNamed(type, /^Context$/);
}

export class Holdings {
  readonly #checker: TS.TypeChecker;
  readonly #speaks: (source: TS.SourceFile) => boolean;

  /** @param speaks Whether a file can name a type of io-ts. */
  constructor(
    checker: TS.TypeChecker,
    speaks: (source: TS.SourceFile) => boolean,
  ) {
    this.#checker = checker;
    this.#speaks = speaks;
  }

  /** Codecs or errors, also in what it takes or gives as a function. */
  readonly holdsAny: (type: TS.Type) => boolean = cached((type) =>
    this.#finds(type, (it) => isCodec(it) || isErrors(it), true)
  );

  readonly holdsCodec: (type: TS.Type) => boolean = cached((type) =>
    this.#finds(type, isCodec, false)
  );

  readonly holdsErrors: (type: TS.Type) => boolean = cached((type) =>
    this.#finds(type, isErrors, false)
  );

  #finds(
    start: TS.Type,
    isIt: (type: TS.Type) => boolean,
    takesCalls: boolean,
  ): boolean {
    const seen = new Set([start]);
    let ring = [start];
    for (let depth = 0; depth < DEEPEST && seen.size < WIDEST; depth++) {
      if (ring.some((it) => !it.isUnion() && isIt(it))) return true;
      ring = ring.flatMap((it) => this.#partsOf(it, takesCalls))
        .filter((it) => !seen.has(it) && seen.add(it));
    }
    return false;
  }

  #partsOf(type: TS.Type, takesCalls: boolean): readonly TS.Type[] {
    const checker = this.#checker;
    if (type.isUnionOrIntersection()) return type.types;
    // An error has the codecs of its path.
    if (isErrors(type)) return [];
    if (!isObject(type)) {
      return [checker.getBaseConstraintOfType(type) ?? []].flat();
    }
    const given = [
      ...isReference(type) ? checker.getTypeArguments(type) : [],
      ...type.aliasTypeArguments ?? [],
    ];
    const source = type.getSymbol()?.declarations?.[0]?.getSourceFile();
    if (!source || !this.#speaks(source)) return given;
    const signatures = takesCalls
      ? [...type.getCallSignatures(), ...type.getConstructSignatures()]
      : [];
    return [
      ...given,
      ...[
        ...type.getProperties(),
        ...signatures.flatMap(({ parameters }) => parameters),
      ].map((it) => checker.getTypeOfSymbol(it)),
      ...signatures.map((it) => it.getReturnType()),
      ...checker.getIndexInfosOfType(type).map((it) => it.type),
    ];
  }
}

function isObject(type: TS.Type): type is TS.ObjectType {
  return (type.flags & ts.TypeFlags.Object) !== 0;
}
