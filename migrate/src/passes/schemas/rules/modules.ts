// The rules for `Decoder`, `Codec`, `Encoder` and `Guard`. Each of the four becomes a schema.

import { Unsupported } from "../../../errors.ts";
import {
  isFilter,
  literalsTraits,
  partialTraits,
  refinedTraits,
  refinement,
  spreadLiterals,
  spreadUnion,
  unionTraits,
} from "./idioms.ts";
import type { Call, Rule, Rules } from "./rule.ts";
import { ARRAY, copying, STRICT, UNKNOWN_ARRAY } from "./stable.ts";
import { anyOf, holding, NULL, OBJECT, SCALAR } from "./traits.ts";

/** The helpers have one notion of an object, and an older io-ts had two. */
function expect({ wantsPlainObjects }: Call): void {
  if (wantsPlainObjects) throw new Unsupported("old-io-ts");
}

const STRUCT: Rule = { ...STRICT, to: "pickedStruct", expect };

const PARTIAL: Rule = {
  to: "optionalStruct",
  expect,
  traits: (call) => ({ ...partialTraits(call), transforms: true }),
};

const SHARED: Rules = {
  string: { to: "Schema.String", traits: SCALAR },
  number: { to: "NonNaN", traits: SCALAR },
  boolean: { to: "Schema.Boolean", traits: SCALAR },
  UnknownArray: UNKNOWN_ARRAY,
  UnknownRecord: { to: "UnknownRecord", traits: OBJECT },
  literal: { to: "oneOf", traits: literalsTraits, idiom: spreadLiterals },
  struct: STRUCT,
  type: STRUCT,
  partial: PARTIAL,
  array: { ...ARRAY, traits: copying },
  record: {
    to: "",
    call: "recordOf(Schema.String, $0)",
    traits: copying,
    expect,
  },
  tuple: {
    to: "paddedTuple",
    traits: ({ args, traitsOf }) => ({
      ...holding(args.map(traitsOf)),
      transforms: true,
    }),
  },
  nullable: {
    to: "orNull",
    traits: ({ args, traitsOf }) => anyOf([NULL, traitsOf(args[0])]),
    // `NullOr` asks its argument first.
    idiom: ({ args: [codec], traitsOf }, { fill, codeOf }) => {
      const { takesNull, encodesAnything } = traitsOf(codec);
      return takesNull || encodesAnything
        ? undefined
        : fill("Schema.NullOr($0)", codeOf(codec));
    },
  },
  intersect: {
    to: "intersectWith",
    traits: ({ args, subject, traitsOf }) => ({
      ...anyOf([subject, traitsOf(args[0])]),
      transforms: true,
    }),
  },
  sum: { to: "taggedBy" },
  readonly: { to: "asReadonly" },
};

const REFINE: Rule = {
  to: "refinedBy",
  traits: (call) => refinedTraits(call.subject, call.args[0], call),
  idiom: (call, writing) =>
    isFilter(call.subject, call.args[0], call)
      ? refinement(call.args[0], call.args[1], writing)
      : undefined,
};

const UNION: Rule = {
  to: "",
  call: "firstOf([$*])",
  traits: ({ args, traitsOf }) => unionTraits(args.map(traitsOf)),
  idiom: spreadUnion,
};

const NAMED_LAZY: Rule = { to: "", call: "Schema.suspend($1)" };
const LAZY: Rule = { to: "Schema.suspend" };

export const DECODER: Rules = {
  ...SHARED,
  refine: REFINE,
  union: UNION,
  lazy: NAMED_LAZY,
  map: { to: "mapDecoded" },
  parse: { to: "parseDecoded", decoder: 0 },
  compose: { to: "composeWith" },
  alt: { to: "orElseDecoder" },
  withMessage: { to: "addMessage" },
  mapLeftWithInput: { to: "mapIssues" },
  fromRefinement: { to: "", call: "Schema.declare($0, { expected: $1 })" },
  fromGuard: { to: "", call: "Schema.declare(guardFor($0), { expected: $1 })" },
  success: { to: "Fpts.Either.right" },
  error: { to: "invalid" },
  draw: { to: "drawIssues", givesText: true },
};

export const CODEC: Rules = {
  ...SHARED,
  refine: REFINE,
  lazy: NAMED_LAZY,
  make: { to: "codecOf" },
  fromDecoder: { to: "encodedAsIs" },
  imap: { to: "mapBothWays" },
  compose: { to: "composeWith" },
  mapLeftWithInput: { to: "mapIssues" },
};

export const ENCODER: Rules = {
  ...SHARED,
  lazy: LAZY,
  id: { to: "unchanged" },
  contramap: { to: "beforeEncoding" },
};

export const GUARD: Rules = {
  ...SHARED,
  refine: REFINE,
  union: UNION,
  lazy: LAZY,
};
