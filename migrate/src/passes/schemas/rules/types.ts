// The types of io-ts and its companions. `$1?$0` is the second argument, or else the first.

const DECODE = "(input: $0) => Fpts.Either.Either<Issues, $1>";
const ANY = "Schema.Codec<unknown>";

function under(
  module: string,
  types: Readonly<Record<string, string>>,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(types).map(([name, it]) => [`${module}.${name}`, it]),
  );
}

const TYPE_OF = '$0["Type"]';
const OUTPUT_OF = '$0["Encoded"]';

export const TYPES: Readonly<Record<string, string>> = {
  ...under("io-ts", {
    TypeOf: TYPE_OF,
    OutputOf: OUTPUT_OF,
    Type: "Schema.Codec<$0, $1?$0>",
    Decoder: "SchemaOf<$1>",
    Encoder: "Schema.Codec<$0, $1>",
    Any: ANY,
    Mixed: ANY,
    Props: "Fields",
    AnyProps: "Fields",
    Errors: "Issues",
    Validation: "Fpts.Either.Either<Issues, $0>",
    Decode: DECODE,
    Validate: DECODE,
    Is: "(input: unknown) => input is $0",
    Encode: "(value: $0) => $1",
    Branded: "Branded<$0, $1>",
    Brand: "HasBrand<$0>",
    Int: "Int",
    mixed: "unknown",
    StringC: "typeof Schema.String",
    NumberC: "typeof Schema.Number",
    BooleanC: "typeof Schema.Boolean",
    NullC: "typeof Schema.Null",
    UndefinedC: "typeof Schema.Undefined",
    UnknownC: "typeof Schema.Unknown",
    LiteralC: "LiteralSchema<$0>",
    TypeC: "LooseStruct<$0>",
    PartialC: "LoosePartial<$0>",
    ExactC: "Exact<$0>",
    UnionC: "FirstOf<$0>",
    IntersectionC: "AllOf<$0>",
    TupleC: "LooseTuple<$0>",
    ArrayC: 'Schema.Codec<$0["Type"][], $0["Encoded"][]>',
    ReadonlyArrayC:
      'Schema.Codec<readonly $0["Type"][], readonly $0["Encoded"][]>',
    BrandC: 'Schema.Codec<Branded<$0["Type"], $1>, $0["Encoded"]>',
  }),
  ...under("io-ts-types", {
    UUID: "UUID",
    NonEmptyString: "NonEmptyString",
    Json: "JsonValue",
    JsonRecord: "JsonObject",
    JsonArray: "ReadonlyArray<JsonValue>",
    NonEmptyStringC: "typeof NonEmptyString",
    NumberFromStringC: "typeof NumberFromString",
    IntFromStringC: "typeof IntFromString",
    BooleanFromStringC: "typeof BooleanFromString",
    DateFromISOStringC: "typeof Schema.DateFromString",
    DateFromNumberC: "typeof DateFromNumber",
  }),
  ...under("Decoder", {
    Decoder: "SchemaOf<$1>",
    TypeOf: TYPE_OF,
    DecodeError: "Issues",
  }),
  ...under("Codec", {
    Codec: "Schema.Codec<$2, $1>",
    TypeOf: TYPE_OF,
    OutputOf: OUTPUT_OF,
  }),
  ...under("Encoder", {
    Encoder: "Schema.Codec<$1, $0>",
    TypeOf: TYPE_OF,
    OutputOf: OUTPUT_OF,
  }),
  ...under("Guard", { Guard: "SchemaOf<$1>", TypeOf: TYPE_OF }),
  ...under("newtype-ts", {
    Newtype: "Newtype<$0, $1>",
    AnyNewtype: "Newtype<unknown, unknown>",
  }),
};

/** `Codec["decode"]` and the like, with the schema as `$0`. */
export const MEMBER_TYPES: Readonly<Record<string, string>> = {
  _A: TYPE_OF,
  _O: OUTPUT_OF,
  props: '$0["fields"]',
  decode: `(input: unknown) => Fpts.Either.Either<Issues, ${TYPE_OF}>`,
  encode: `(value: ${TYPE_OF}) => ${OUTPUT_OF}`,
  is: `(input: unknown) => input is ${TYPE_OF}`,
};

/** The brands that a library declares, by each of the names that has one. */
export const BRANDS: Readonly<Record<string, string>> = {
  "io-ts.Int": "Int",
  "io-ts-types.IntFromString": "Int",
  "io-ts-types.UUID": "UUID",
  "io-ts-types.NonEmptyString": "NonEmptyString",
};
