// What is known of a codec, to tell where Schema's own combinator behaves as it does.

export type Literal = string | number | boolean;

/** Each flag is set if it may be so. */
export interface Traits {
  readonly takesUndefined: boolean;
  readonly takesNull: boolean;
  readonly takesObjects: boolean;
  /** `encode` gives something else than it takes. */
  readonly transforms: boolean;
  /** As a schema, it encodes a value that is not of its type. */
  readonly encodesAnything: boolean;
  /** A message of the project's own is given for the whole of it. */
  readonly hasMessage: boolean;
  /** It calls the project's functions, at any depth. */
  readonly runsOwnCode: boolean;
  /** Set only if it is surely a string, a number or the like, which Schema can refine. */
  readonly isScalar?: boolean;
  /** Set only if it surely takes each string, as it is. */
  readonly isEveryString?: boolean;
  /** Set only if it surely is this one value. */
  readonly literal?: Literal;
  /** Set only if it surely has fields. These can have only one value. */
  readonly tags?: ReadonlyMap<string, Literal>;
  /** Set only if all that `encode` does is to call the project's function. */
  readonly isOwnEncoder?: boolean;
  /** Set only if it becomes a `Schema.Struct`. */
  readonly isStruct?: boolean;
}

export const UNKNOWN: Traits = {
  takesUndefined: true,
  takesNull: true,
  takesObjects: true,
  transforms: true,
  encodesAnything: true,
  hasMessage: true,
  runsOwnCode: true,
};

const NOTHING: Traits = {
  takesUndefined: false,
  takesNull: false,
  takesObjects: false,
  transforms: false,
  encodesAnything: false,
  hasMessage: false,
  runsOwnCode: false,
};

export const SCALAR: Traits = { ...NOTHING, isScalar: true };
export const NULL: Traits = { ...NOTHING, takesNull: true };
export const UNDEFINED: Traits = { ...NOTHING, takesUndefined: true };
export const OBJECT: Traits = { ...NOTHING, takesObjects: true };
export const CONVERTED: Traits = { ...NOTHING, transforms: true };
export const ANYTHING: Traits = {
  ...OBJECT,
  takesUndefined: true,
  takesNull: true,
  encodesAnything: true,
};

/** An array or an object of these. */
export function holding(parts: readonly Traits[]): Traits {
  const { transforms, runsOwnCode } = anyOf(parts);
  return { ...OBJECT, transforms, runsOwnCode };
}

/** With each flag that one of these has. */
export function anyOf(members: readonly Traits[]): Traits {
  return {
    takesUndefined: members.some((it) => it.takesUndefined),
    takesNull: members.some((it) => it.takesNull),
    takesObjects: members.some((it) => it.takesObjects),
    transforms: members.some((it) => it.transforms),
    encodesAnything: members.some((it) => it.encodesAnything),
    hasMessage: members.some((it) => it.hasMessage),
    runsOwnCode: members.some((it) => it.runsOwnCode),
  };
}
