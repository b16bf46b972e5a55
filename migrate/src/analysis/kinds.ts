// fp-ts's program types are stacks of up to three layers, and are transparent:
// a ReaderTaskEither is also a ReaderTask of an Either, and a Reader of a
// TaskEither. A kind says how many of the layers an Effect stands for.

import { type TS, ts } from "../project/compiler.ts";

export const PROGRAMS = [
  "ReaderTaskEither",
  "ReaderTask",
  "ReaderEither",
  "ReaderIO",
  "Reader",
  "TaskEither",
  "TaskOption",
  "Task",
  "IOEither",
  "IOOption",
  "IO",
] as const;

/** Baselines count it as data, and only `all` moves it. */
export const STATEFUL = "StateReaderTaskEither";

export type Program = typeof PROGRAMS[number];
/** `""` is a plain value. */
export type Kind = Program | "Either" | "Option" | "";
export type Layer = "Reader" | "Task" | "IO" | "Either" | "Option";

export function isProgram(name: string): name is Program {
  return PROGRAMS.some((program) => program === name);
}

export function isKind(name: string): name is Kind {
  return isProgram(name) || ["Either", "Option", ""].includes(name);
}

export function has(kind: Kind, layer: Layer): boolean {
  return kind.includes(layer);
}

export function canFail(kind: Kind): boolean {
  return has(kind, "Either") || has(kind, "Option");
}

export function without(kind: Kind, ...layers: Layer[]): Kind {
  const rest = layers.reduce<string>((name, it) => name.replace(it, ""), kind);
  return isKind(rest) ? rest : "";
}

/** What an `outer` holds when it is a `whole`, if it can be one. */
export function heldBy(outer: Kind, whole: Kind): Kind | undefined {
  const rest = whole.slice(outer.length);
  return whole.startsWith(outer) && isKind(rest) ? rest : undefined;
}

/** The fp-ts module that declares `node`. */
export function fptsModuleOf(node: TS.Node | undefined): string | undefined {
  return node && fptsModuleAt(node.getSourceFile().fileName);
}

export function fptsModuleAt(path: string): string | undefined {
  return /\/fp-ts\/(?:[^/]+\/)?(?:lib|es6)\/(\w+)\.d\.ts$/.exec(path)?.[1];
}

export function membersOf(type: TS.Type): readonly TS.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function fptsNameOf(type: TS.Type): string | undefined {
  const [declaration] = type.getSymbol()?.declarations ?? [];
  // Inference can carry a type parameter into a program, which loses its name.
  const owner = declaration && ts.isInterfaceDeclaration(declaration)
    ? declaration
    : type.getCallSignatures()[0]?.declaration?.parent;
  return owner && fptsModuleOf(owner) && ts.isInterfaceDeclaration(owner)
    ? owner.name.text
    : undefined;
}

/** The kind that a type is declared as. The members of a union must agree. */
export function kindOf(type: TS.Type): Program | undefined {
  const [first = "", ...others] = new Set(membersOf(type).map(fptsNameOf));
  return others.length === 0 && isProgram(first) ? first : undefined;
}

/** A program, or a function that returns one after `depth` calls. */
export interface Shape {
  readonly kind: Program;
  readonly depth: number;
  /** The program's type. */
  readonly type: TS.Type;
}

/** The types in a program. A union of programs has several of each. */
export interface Parts {
  readonly envs: readonly TS.Type[];
  readonly errors: readonly TS.Type[];
  readonly values: readonly TS.Type[];
}

/** Reads programs out of types. */
export class Kinds {
  readonly #checker: TS.TypeChecker;

  constructor(checker: TS.TypeChecker) {
    this.#checker = checker;
  }

  shapeOf(type: TS.Type, depth: number = 0): Shape | undefined {
    const kind = kindOf(type);
    if (kind) return { kind, depth, type };
    const [signature, other] = type.getCallSignatures();
    return signature && !other && depth < 3 && type.getProperties().length === 0
      ? this.shapeOf(signature.getReturnType(), depth + 1)
      : undefined;
  }

  /** A `Reader` of a `TaskEither` is best taken as a `ReaderTaskEither`. */
  deepest({ kind, type }: Pick<Shape, "kind" | "type">): Program {
    if (canFail(kind)) return kind;
    const [first, ...others] = new Set(
      this.partsOf([type], kind).values.flatMap(membersOf).map((held) =>
        fptsNameOf(held)?.replace(/^(Left|Right)$/, "Either")
      ),
    );
    const deeper = `${kind}${first}`;
    return others.length === 0 && isProgram(deeper)
      ? this.deepest({ kind: deeper, type })
      : kind;
  }

  /** What calling each of `types` returns. */
  resultsOf(types: readonly TS.Type[], calls: number = 1): readonly TS.Type[] {
    if (calls === 0) return types;
    return this.resultsOf(
      types.flatMap(membersOf).flatMap((type) =>
        type.flags & ts.TypeFlags.Any
          ? [type]
          : this.#signaturesOf(type).map((it) => it.getReturnType())
      ),
      calls - 1,
    );
  }

  /** The first parameter of each of `types`. */
  inputsOf(types: readonly TS.Type[]): readonly TS.Type[] {
    return types.flatMap(membersOf).flatMap((type) =>
      type.flags & ts.TypeFlags.Any
        ? [type]
        : this.#signaturesOf(type).filter((it) => it.parameters.length > 0)
          .map((it) => it.getTypeParameterAtPosition(0))
    );
  }

  partsOf(types: readonly TS.Type[], kind: Kind): Parts {
    const envs = has(kind, "Reader") ? this.inputsOf(types) : [];
    let held = has(kind, "Reader") ? this.resultsOf(types) : types;
    if (has(kind, "Task") || has(kind, "IO")) held = this.resultsOf(held);
    if (has(kind, "Task")) {
      held = held.flatMap((type) => this.#checker.getAwaitedType(type) ?? []);
    }
    const field = (name: string): TS.Type[] =>
      held.flatMap(membersOf).flatMap((type) => {
        const property = type.getProperty(name);
        return property ? [this.#checker.getTypeOfSymbol(property)] : [];
      });
    return {
      envs,
      errors: has(kind, "Either") ? field("left") : [],
      values: canFail(kind)
        ? field(has(kind, "Either") ? "right" : "value")
        : held,
    };
  }

  isThenable(type: TS.Type): boolean {
    return membersOf(type).some((member) => {
      const then = this.#checker.getApparentType(member).getProperty("then");
      return then !== undefined &&
        this.#checker.getTypeOfSymbol(then).getCallSignatures().length > 0;
    });
  }

  #signaturesOf(type: TS.Type): readonly TS.Signature[] {
    return this.#checker.getApparentType(type).getCallSignatures();
  }
}

/** Whether it is a generic interface, class or tuple, or an instance of one. */
export function isReference(type: TS.Type): type is TS.TypeReference {
  return (type.flags & ts.TypeFlags.Object) !== 0 &&
    (Reflect.get(type, "objectFlags") & ts.ObjectFlags.Reference) !== 0;
}
