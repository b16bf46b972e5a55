// The rules for io-ts's index.

import { Unsupported } from "../../../errors.ts";
import {
  isFilter,
  keys,
  literalTraits,
  looseTraits,
  membersOf,
  mutable,
  partialTraits,
  refinedTraits,
  refinement,
  strictTraits,
  struct,
  union,
  unionTraits,
} from "./idioms.ts";
import { type Call, isBefore, named, type Rule, type Rules } from "./rule.ts";
import {
  anyOf,
  ANYTHING,
  holding,
  NULL,
  OBJECT,
  SCALAR,
  type Traits,
  UNDEFINED,
} from "./traits.ts";

/** Its `encode` gives a copy, which the caller may change. */
export function copying(call: Call): Traits {
  return { ...ofItems(call), transforms: true };
}

function ofItems({ args: [item], traitsOf }: Call): Traits {
  return holding([traitsOf(item)]);
}

export const ARRAY: Rule = {
  to: "mutableArray",
  name: 1,
  traits: ofItems,
  idiom: mutable("Schema.Array"),
};

export const UNKNOWN_ARRAY: Rule = {
  to: "Schema.mutable(Schema.Array(Schema.Unknown))",
  traits: OBJECT,
};

export const STRICT: Rule = {
  to: "strictStruct",
  traits: strictTraits,
  idiom: (call, writing) => {
    const [own, name] = [struct(call, writing), call.args[1]];
    return own && name ? named(own, name, writing) : own;
  },
};

const RECORD: Rule = {
  to: "recordOf",
  name: 2,
  traits: ({ args: [key, value], traitsOf }) => ({
    ...holding([key, value].map(traitsOf)),
    transforms: true,
  }),
  // Older versions refuse a key that newer ones drop.
  expect: (call) => {
    const { isEveryString, runsOwnCode } = call.traitsOf(call.args[0]);
    const isEvery = isEveryString && !runsOwnCode;
    if (isBefore(21, call) && !isEvery) throw new Unsupported("old-io-ts");
  },
};

export const STABLE: Rules = {
  string: { to: "Schema.String", traits: { ...SCALAR, isEveryString: true } },
  number: { to: "Schema.Number", traits: SCALAR },
  boolean: { to: "Schema.Boolean", traits: SCALAR },
  bigint: { to: "Schema.BigInt", traits: SCALAR },
  nullType: { to: "Schema.Null", traits: NULL },
  undefinedType: { to: "Schema.Undefined", traits: UNDEFINED },
  voidType: { to: "Void", traits: { ...UNDEFINED } },
  unknown: { to: "Schema.Unknown", traits: ANYTHING },
  any: { to: "Schema.Any", traits: ANYTHING },
  never: { to: "Schema.Never", traits: SCALAR },
  object: { to: "AnyObject", traits: OBJECT },
  Int: { to: "Int", traits: SCALAR },
  Integer: { to: "Integer", traits: SCALAR },
  UnknownArray: UNKNOWN_ARRAY,
  UnknownRecord: { to: "UnknownRecord", traits: OBJECT },
  Dictionary: { to: "UnknownRecord", traits: OBJECT },

  literal: { to: "Schema.Literal", name: 1, traits: literalTraits },
  keyof: { to: "keyOf", name: 1, traits: SCALAR, idiom: keys },
  array: ARRAY,
  readonlyArray: { to: "Schema.Array", name: 1, traits: ofItems },
  readonly: {
    to: "asReadonly",
    name: 1,
    traits: ({ args, traitsOf }) => anyOf([traitsOf(args[0])]),
  },
  tuple: {
    to: "looseTuple",
    name: 1,
    traits: (call) => holding(membersOf(call)),
  },
  record: RECORD,
  dictionary: RECORD,

  type: { to: "looseStruct", traits: looseTraits, dropping: "io-ts.strict" },
  partial: {
    to: "loosePartial",
    traits: partialTraits,
    dropping: "io-ts.strictPartial",
  },
  strict: STRICT,
  // io-ts has no such name.
  strictPartial: {
    to: "strictPartial",
    traits: (call) => ({ ...partialTraits(call), transforms: true }),
  },
  exact: {
    to: "exactStruct",
    traits: (call) => ({ ...ofItems(call), transforms: true, tags: new Map() }),
  },
  union: {
    to: "firstOf",
    name: 1,
    traits: (call) => unionTraits(membersOf(call)),
    idiom: union,
  },
  intersection: {
    to: "allOf",
    traits: (call) => {
      const members = membersOf(call);
      const hasFields = members.some(({ tags }) => tags);
      return { ...anyOf(members), ...hasFields && { tags: new Map() } };
    },
  },

  brand: {
    to: "refined",
    traits: (call) =>
      refinedTraits(call.traitsOf(call.args[0]), call.args[1], call),
    idiom: (call, writing) => {
      const [base, test, name] = call.args;
      return isFilter(call.traitsOf(base), test, call)
        ? writing.fill(
          "$0.pipe($1)",
          writing.codeOf(base),
          refinement(test, name, writing),
        )
        : undefined;
    },
  },
  refinement: {
    to: "filtered",
    traits: ({ args, traitsOf }) => ({
      ...anyOf([traitsOf(args[0])]),
      runsOwnCode: true,
    }),
  },
  Type: { to: "customSchema", decoder: 2 },
  identity: { to: "identity" },
  success: { to: "Fpts.Either.right" },
  failures: { to: "Fpts.Either.left" },
};
