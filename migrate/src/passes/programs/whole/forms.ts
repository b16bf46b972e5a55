// What a value of each type is, once programs are Effects.

import type { Facts } from "../../../analysis/facts.ts";
import {
  fptsModuleOf,
  fptsNameOf,
  has,
  isProgram,
  type Kind,
  kindOf,
  membersOf,
  type Program,
  STATEFUL,
  without,
} from "../../../analysis/kinds.ts";
import { isFunction } from "../../../analysis/syntax.ts";
import { cached, lazy } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Plan } from "../plan/plan.ts";
import type { Environments } from "./environments.ts";

type Keying =
  & Pick<Environments, "isTagged" | "isTaggedReader" | "statesTakeEnv">
  & Pick<Plan, "holdsOptions">;

/** A function or a program, as it is in the new code. */
export interface Form {
  /** The layers that its Effect stands for. Nothing, for a function with no program in it. */
  readonly kind: Kind | undefined;
  /** How many calls lead to that Effect, or how often such a function can be called. */
  readonly depth: number;
  /** Its program stays fp-ts's. */
  readonly isFpts: boolean;
  /** The value is a list of programs of this form. */
  readonly isList?: true;
  /** Those that it has in the old code. */
  readonly types: readonly TS.Type[];
}

export type EffectForm = Form & { readonly kind: Kind };

export function isEffect(
  form: Form | undefined,
): form is EffectForm & { readonly isFpts: false } {
  return form?.kind !== undefined && !form.isFpts;
}

/** Whether one Effect has in its value what the other has in its error channel, or has already run. */
export function haveOtherLayers(
  one: Form | undefined,
  other: Form | undefined,
): boolean {
  return isEffect(one) && isEffect(other) &&
    without(one.kind, "Reader") !== without(other.kind, "Reader");
}

export const DEEPEST = 5;

export class Forms {
  readonly #facts: Facts;
  readonly #keying: Keying;
  readonly #known = Array.from(
    { length: DEEPEST + 1 },
    (_, level) => cached((type: TS.Type) => this.#of(membersOf(type), level)),
  );

  constructor(facts: Facts, keying: Keying) {
    this.#facts = facts;
    this.#keying = keying;
  }

  /** The forms where no environment has tags, as in the signature of a literal form. */
  readonly untagged: () => Forms = lazy(() =>
    new Forms(this.#facts, {
      ...this.#keying,
      isTagged: () => false,
      isTaggedReader: () => false,
      statesTakeEnv: () => true,
    })
  );

  /** Nothing, if none of `types` can be called. */
  of(types: readonly TS.Type[], level: number = 0): Form | undefined {
    if (level > DEEPEST) return undefined;
    return types.length === 1
      ? this.#known[level](types[0])
      : this.#of(types.flatMap(membersOf), level);
  }

  /**
   * The forms of the programs in two lists, if they differ. A list of Tasks of Eithers is
   * one of TaskEithers to fp-ts, and a generic function would take either list of Effects.
   */
  heldBy(given: TS.Type, wanted: TS.Type): readonly [Form, Form] | undefined {
    const { checker } = this.#facts;
    const [from, to] = [given, wanted].map((type) => {
      const items = checker.getNonNullableType(type).getNumberIndexType();
      return items && this.of([items]);
    });
    return from && to && haveOtherLayers(from, to)
      ? [{ ...from, isList: true }, { ...to, isList: true }]
      : undefined;
  }

  /** What a function of this form gives. */
  called(
    form: Form,
    types: readonly TS.Type[] = this.#facts.kinds.resultsOf(form.types),
  ): Form | undefined {
    return form.kind === undefined || form.depth === 0
      ? this.of(types)
      : { ...form, depth: form.depth - 1, types };
  }

  #of(members: readonly TS.Type[], level: number): Form | undefined {
    const { kinds } = this.#facts;
    const types = members.filter(isCallable);
    if (types.length === 0) return undefined;
    if (
      types.some((it) => fptsNameOf(it) === STATEFUL) &&
      this.#keying.statesTakeEnv()
    ) return { kind: "TaskEither", depth: 2, isFpts: false, types };
    const programs = types.filter(kindOf);
    const program = programs.length > 0 && this.#ofPrograms(programs);
    // A `Reader` that has only a parameter is a function like any other.
    const hasTags = program && program.kind !== "";
    if (hasTags && program.kind !== "Reader") {
      return { ...program, isFpts: false, types };
    }
    const inner = this.of(kinds.resultsOf(types), level + 1);
    // One that gives another package's program is part of that.
    if (hasTags && !inner?.isFpts) return { ...program, isFpts: false, types };
    const own = {
      kind: inner?.kind,
      depth: (inner?.depth ?? 0) + 1,
      isFpts: inner?.kind !== undefined &&
        (inner.isFpts || types.some((it) => this.#isForeign(it, level))),
      types,
    };
    if (own.isFpts) return own;
    // An alias whose environment is generic has made it a parameter, whatever it is given.
    const declared = !program && level < DEEPEST && types.length === 1 &&
      this.#declaredOf(types[0]);
    const generic = declared && own.kind && this.of([declared], level + 1);
    return generic && generic.kind !== undefined && generic.depth > own.depth
      ? { ...generic, types }
      : own;
  }

  /** Another package's own type of function to a program, such as a middleware, is fp-ts's wherever it goes. */
  #isForeign(type: TS.Type, level: number): boolean {
    const [{ declaration }] = type.getCallSignatures();
    const declared = declaration &&
      ts.isCallSignatureDeclaration(declaration) &&
      declaration.getSourceFile()?.isDeclarationFile &&
      !fptsModuleOf(declaration) &&
      this.#facts.checker.getSignatureFromDeclaration(declaration);
    // A mock gives whatever its type argument does.
    return !!declared &&
      this.of([declared.getReturnType()], level + 1)?.kind !== undefined;
  }

  #ofPrograms(programs: readonly TS.Type[]): Pick<Form, "kind" | "depth"> {
    const { kinds } = this.#facts;
    const [kind] = programs.map((it) => this.#kindOf(it)).sort((a, b) =>
      b.length - a.length
    );
    const declared = programs.map((it) => this.#declaredOf(it)).filter((it) =>
      it && kindOf(it)
    );
    const envs = kinds.inputsOf([
      ...programs,
      ...declared.filter((it) => it !== undefined),
    ]);
    const { isTagged, isTaggedReader } = this.#keying;
    return has(kind, "Reader") &&
        !(kind === "Reader" ? isTaggedReader : isTagged)(envs)
      ? { kind: without(kind, "Reader"), depth: 1 }
      : { kind, depth: 0 };
  }

  /** A `Reader` of a `TaskEither` is one Effect. A `Task` of an `Either` holds that. */
  #kindOf(program: TS.Type): Program {
    const own = kindOf(program)!;
    if (has(own, "Option") && this.#keying.holdsOptions()) {
      return has(own, "Task") ? "Task" : "IO";
    }
    const [held, other] = own === "Reader"
      ? this.#facts.kinds.resultsOf([program])
      : [];
    const deeper = `${own}${held && !other && kindOf(held) || ""}`;
    return isProgram(deeper) ? deeper : own;
  }

  /** The generic type that `type` is an instance of, if the project declares that. */
  #declaredOf(type: TS.Type): TS.Type | undefined {
    const { checker } = this.#facts;
    const symbol = type.aliasTypeArguments && type.aliasSymbol;
    const signature = type.getCallSignatures()[0]?.declaration;
    const declared = symbol
      ? checker.getDeclaredTypeOfSymbol(symbol)
      : signature?.parent &&
        signature.getSourceFile()?.isDeclarationFile === false &&
        (ts.isFunctionTypeNode(signature) || ts.isMethodSignature(signature) ||
          isFunction(signature)) &&
        checker.getTypeAtLocation(signature);
    return declared && declared !== type ? declared : undefined;
  }
}

export function isCallable(type: TS.Type): boolean {
  return (type.flags & ts.TypeFlags.StructuredOrInstantiable) !== 0 &&
    type.getCallSignatures().length > 0;
}

/** Whether the type says nothing of what its values are. */
export function isOpaque({ flags }: TS.Type): boolean {
  return (flags &
    (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never)) !== 0;
}

/** A `Reader` of something that is no program. */
export function isPlainReader(type: TS.Type, { kinds }: Facts): boolean {
  return kindOf(type) === "Reader" &&
    !kinds.resultsOf([type]).some((it) =>
      isProgram(`Reader${kindOf(it) ?? "Other"}`)
    );
}
