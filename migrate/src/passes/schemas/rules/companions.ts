// The rules for io-ts-types, the reporters and newtype-ts.

import { mutable } from "./idioms.ts";
import type { Call, Rule, Rules } from "./rule.ts";
import { copying } from "./stable.ts";
import {
  anyOf,
  ANYTHING,
  CONVERTED,
  OBJECT,
  SCALAR,
  type Traits,
  UNKNOWN,
} from "./traits.ts";

/** It encodes as its first argument does, and may decode anything. */
function recovering({ args: [codec], traitsOf }: Call): Traits {
  const { takesUndefined, takesNull, takesObjects } = UNKNOWN;
  return {
    ...anyOf([traitsOf(codec)]),
    takesUndefined,
    takesNull,
    takesObjects,
  };
}

const JSON_DATA: Traits = { ...OBJECT, transforms: true };

const converted = (to: string): Rule => ({ to, traits: CONVERTED });

export const TYPES_PACKAGE: Rules = {
  UUID: { to: "UUID", traits: SCALAR },
  NonEmptyString: { to: "NonEmptyString", traits: SCALAR },
  date: { to: "Schema.instanceOf(Date)", traits: OBJECT },
  regexp: { to: "Schema.instanceOf(RegExp)", traits: OBJECT },
  DateFromISOString: converted("Schema.DateFromString"),
  DateFromNumber: converted("DateFromNumber"),
  DateFromUnixTime: converted("DateFromUnixTime"),
  NumberFromString: converted("NumberFromString"),
  IntFromString: converted("IntFromString"),
  BigIntFromString: converted("BigIntFromString"),
  BooleanFromString: converted("BooleanFromString"),
  BooleanFromNumber: converted("BooleanFromNumber"),
  Json: { to: "Json", traits: { ...JSON_DATA, takesNull: true } },
  JsonRecord: { to: "JsonRecord", traits: JSON_DATA },
  JsonArray: { to: "JsonArray", traits: JSON_DATA },
  JsonFromString: { to: "JsonFromString" },

  nonEmptyArray: {
    to: "nonEmptyArray",
    name: 1,
    traits: copying,
    idiom: mutable("Schema.NonEmptyArray"),
  },
  readonlyNonEmptyArray: {
    to: "Schema.NonEmptyArray",
    name: 1,
    traits: copying,
  },
  optionFromNullable: {
    to: "optionFromNullable",
    name: 1,
    traits: (call) => ({
      ...anyOf([recovering(call), ANYTHING]),
      transforms: true,
    }),
  },
  option: { to: "storedOption", name: 1 },
  either: { to: "storedEither", name: 2 },

  withFallback: {
    to: "withFallback",
    name: 2,
    traits: (call) => ({ ...recovering(call), hasMessage: false }),
  },
  fromNullable: { to: "withDefault", name: 2, traits: recovering },
  withMessage: {
    to: "withMessage",
    traits: ({ args, traitsOf }) => ({
      ...anyOf([traitsOf(args[0])]),
      hasMessage: true,
      runsOwnCode: true,
    }),
  },
  withValidate: {
    to: "withDecode",
    name: 2,
    decoder: 1,
    traits: (call) => ({
      ...recovering(call),
      hasMessage: true,
      runsOwnCode: true,
    }),
  },
  withEncode: { to: "withEncode", name: 2 },
  mapOutput: { to: "mapEncoded", name: 2 },
  fromNewtype: { to: "fromNewtype", name: 1 },
  fromRefinement: { to: "", call: "Schema.declare($1, { expected: $0 })" },
};

export const PATH_REPORTER: Rules = {
  failure: { to: "messagesOf", givesText: true },
  "PathReporter.report": {
    to: "reportMessages",
    takesResult: true,
    givesText: true,
  },
};

const REPORT: Rule = {
  to: "reportIssues",
  call: "reportIssues($0)",
  takesResult: true,
  givesText: true,
};

export const REPORTERS: Rules = {
  formatValidationErrors: {
    to: "describeIssues",
    call: "describeIssues($0)",
    givesText: true,
  },
  reporter: REPORT,
  "prettyReporter.report": REPORT,
};

export const NEWTYPE: Rules = { iso: { to: "iso" } };
