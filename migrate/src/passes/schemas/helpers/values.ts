// The schemas of single values, where Schema's namesake differs or it has none.

export const VALUES: Readonly<Record<string, string>> = {
  Integer: `/** Unlike \`Schema.Int\`, it takes those from 2⁵³ on. */
export const Integer = Schema.Number.pipe(
  Schema.refine((n): n is number => Number.isInteger(n), {
    expected: "an integer",
  }),
);`,

  Int: `export type Int = number & Brand.Brand<"Int">;
/** Unlike \`Schema.Int\`, it takes those from 2⁵³ on. */
export const Int = Schema.Number.pipe(
  Schema.refine((n): n is Int => Number.isInteger(n), {
    expected: "an integer",
  }),
);`,

  NonNaN: `export const NonNaN = Schema.Number.pipe(
  Schema.refine((n): n is number => !Number.isNaN(n), { expected: "a number" }),
);`,

  NonEmptyString:
    `export type NonEmptyString = string & Brand.Brand<"NonEmptyString">;
export const NonEmptyString = Schema.String.pipe(
  Schema.refine((text): text is NonEmptyString => text.length > 0, {
    expected: "a non-empty string",
  }),
);`,

  UUID: `export type UUID = string & Brand.Brand<"UUID">;
export const UUID = Schema.String.pipe(
  Schema.refine(
    (text): text is UUID => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text),
    { expected: "a UUID" },
  ),
);`,

  Void: `export const Void = retyped<void, void>(Schema.Undefined);`,

  AnyObject: `export const AnyObject = Schema.declare(
  (input): input is object => typeof input === "object" && input !== null,
  { expected: "an object" },
);`,

  converted: `/** \`parse\` gives \`undefined\` to refuse. */
function converted<S extends Schema.Codec<unknown>, A, O>(
  from: S,
  what: string,
  is: (input: unknown) => input is A,
  parse: (input: S["Type"]) => A | undefined,
  print: (value: A) => O,
): Schema.Codec<A, O> {
  const run: Unchecked<A | undefined> = parse;
  const decode: Parse = (input) => {
    const value = run(input);
    return value === undefined ? refused(input, what) : Result.succeed(value);
  };
  const encode: Parse = (value) =>
    is(value) ? Result.succeed(print(value)) : refused(value, what);
  return declared({
    guard: () => is,
    parser: (way) =>
      way === "decode" ? inTurn(parserOf(from, way), decode) : encode,
  });
}`,

  NumberFromString: `/** Unlike Schema's own, it refuses a blank and NaN. */
export const NumberFromString = converted(
  Schema.String,
  "a number",
  Predicate.isNumber,
  (text) => text.trim() === "" || Number.isNaN(+text) ? undefined : +text,
  String,
);`,

  IntFromString: `export const IntFromString = refined(
  NumberFromString,
  (n): n is number & Brand.Brand<"Int"> => Number.isInteger(n),
  "an integer",
);`,

  BigIntFromString: `export const BigIntFromString = converted(
  Schema.String,
  "a big integer",
  Predicate.isBigInt,
  (text) =>
    text.trim() === ""
      ? undefined
      : Result.getOrUndefined(Result.try(() => BigInt(text))),
  String,
);`,

  BooleanFromString: `export const BooleanFromString = converted(
  Schema.Literals(["true", "false"]),
  "a boolean",
  Predicate.isBoolean,
  (text) => text === "true",
  String,
);`,

  BooleanFromNumber: `export const BooleanFromNumber = converted(
  Schema.Number,
  "a boolean",
  Predicate.isBoolean,
  (n) => n !== 0,
  Number,
);`,

  validDate: `function validDate(time: number): Date | undefined {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? undefined : date;
}`,

  DateFromNumber: `export const DateFromNumber = converted(
  Schema.Number,
  "a date",
  Predicate.isDate,
  validDate,
  (date) => date.getTime(),
);`,

  DateFromUnixTime: `export const DateFromUnixTime = converted(
  Integer,
  "a date",
  Predicate.isDate,
  (seconds) => validDate(seconds * 1000),
  (date) => Math.floor(date.getTime() / 1000),
);`,

  optionFromNullable:
    `/** Gives none for \`null\`, \`undefined\` and a missing key, and stores none as \`null\`. */
export function optionFromNullable<S extends Schema.Codec<unknown>>(
  schema: S,
): Schema.Codec<Fpts.Option.Option<S["Type"]>, S["Encoded"] | null> {
  const none = Result.succeed({ _tag: "None" });
  return declared({
    guard: () => guardOf(storedOption(schema)),
    parser: (way) => {
      const parse = parserOf(schema, way);
      if (way === "decode") {
        return (input, options) =>
          input === null || input === undefined
            ? none
            : Result.map(parse(input, options), (value) => ({ _tag: "Some", value }));
      }
      return (input, options) => {
        if (!isDictionary(input)) return refused(input, "an option");
        const { _tag: tag, value } = input;
        return tag === "None" ? Result.succeed(null) : parse(value, options);
      };
    },
  });
}`,

  nullableOption:
    `/** Gives none for \`null\`, \`undefined\` and a missing key, and stores none as \`null\`. */
export function nullableOption<S extends Schema.Codec<unknown>>(
  schema: S,
): Schema.Codec<Option.Option<S["Type"]>, S["Encoded"] | null> {
  return declared({
    guard: () => {
      const is = guardOf(schema);
      return (input) =>
        Option.isOption(input) && (Option.isNone(input) || is(input.value));
    },
    parser: (way) => {
      const parse = parserOf(schema, way);
      if (way === "decode") {
        return (input, options) =>
          input === null || input === undefined
            ? Result.succeed(Option.none())
            : Result.map(parse(input, options), Option.some);
      }
      return (input, options) => {
        if (!Option.isOption(input)) return refused(input, "an option");
        return Option.isNone(input)
          ? Result.succeed(null)
          : parse(input.value, options);
      };
    },
  });
}`,

  storedOption: `export function storedOption<S extends Schema.Codec<unknown>>(
  schema: S,
): Schema.Codec<
  Fpts.Option.Option<S["Type"]>,
  Fpts.Option.Option<S["Encoded"]>
> {
  return retyped(
    firstOf([
      strictStruct({ _tag: Schema.Literal("None") }),
      strictStruct({ _tag: Schema.Literal("Some"), value: schema }),
    ]),
  );
}`,

  storedEither: `export function storedEither<
  L extends Schema.Codec<unknown>,
  R extends Schema.Codec<unknown>,
>(left: L, right: R): Schema.Codec<
  Fpts.Either.Either<L["Type"], R["Type"]>,
  Fpts.Either.Either<L["Encoded"], R["Encoded"]>
> {
  return retyped(
    firstOf([
      strictStruct({ _tag: Schema.Literal("Left"), left }),
      strictStruct({ _tag: Schema.Literal("Right"), right }),
    ]),
  );
}`,

  JsonValue: `export type JsonValue =
  | boolean
  | number
  | string
  | null
  | readonly JsonValue[]
  | JsonObject;`,

  JsonObject: `export interface JsonObject {
  readonly [key: string]: JsonValue;
}`,

  isJson: `function isJson(input: unknown): input is JsonValue {
  if (isList(input)) return input.every(isJson);
  if (isDictionary(input)) return Object.values(input).every(isJson);
  return input === null || /^(boolean|number|string)$/.test(typeof input);
}`,

  Json: `export const Json = Schema.declare(isJson, { expected: "JSON" });`,

  JsonRecord: `export const JsonRecord = Schema.declare(
  (input): input is JsonObject => isDictionary(input) && isJson(input),
  { expected: "an object of JSON" },
);`,

  JsonArray: `export const JsonArray = Schema.Array(Json);`,

  JsonFromString:
    `export const JsonFromString = customSchema<JsonValue, string, string>(
  "JsonFromString",
  isJson,
  (text) => {
    const trust: Unchecked<JsonValue> = (value: JsonValue) => value;
    return Result.try({
      try: () => trust(JSON.parse(text)),
      catch: () => issuesIn(expected(text, "JSON")),
    });
  },
  (value) => JSON.stringify(value),
);`,
};
