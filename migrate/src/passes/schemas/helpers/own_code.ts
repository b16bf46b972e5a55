// The schemas that run functions of the project's own, and its brands.

export const OWN_CODE: Readonly<Record<string, string>> = {
  Decode: `export type Decode<I, A> = (input: I) => Result.Result<A, Issues>;`,

  parsing: `function parsing<I>(decode: Decode<I, unknown>): Parse {
  const run: Unchecked<Result.Result<unknown, Issues>> = decode;
  return (input) =>
    Result.mapError(run(input), (issues) => treeOf(input, issues));
}`,

  converting: `function converting<A>(convert: (value: A) => unknown): Parse {
  const run: Unchecked<unknown> = convert;
  return (input) => Result.succeed(run(input));
}`,

  inTurn: `function inTurn(first: Parse, second: Parse): Parse {
  return (input, options) => {
    const result = first(input, options);
    return Result.isFailure(result) ? result : second(result.success, options);
  };
}`,

  oneWay: `function oneWay(way: Way, parser: () => Parse): Behaviour {
  return {
    guard: () => () => true,
    parser: (asked) =>
      asked === way
        ? parser()
        : (input) => refused(input, \`a schema that can \${asked}\`),
  };
}`,

  customSchema:
    `/** \`encode\` is given any value, so take \`firstOf\` for a union with this. */
export function customSchema<A, O = A, I = unknown>(
  name: string,
  is: (input: unknown) => input is A,
  decode: Decode<I, A>,
  encode: (value: A) => O,
): Schema.Codec<A, O> {
  return declared({
    guard: () => is,
    parser: (way) => way === "decode" ? parsing(decode) : converting(encode),
  }, name);
}`,

  changing: `/** \`schema\`, with another parser for one way. */
function changing<A, O>(
  schema: Schema.Codec<unknown>,
  way: Way,
  change: (parse: Parse) => Parse,
): Schema.Codec<A, O> {
  return declared({
    guard: () => guardOf(schema),
    parser: (asked) =>
      asked === way ? change(parserOf(schema, way)) : parserOf(schema, asked),
  });
}`,

  Same: `export type Same<S extends Schema.Codec<unknown>> = Schema.Codec<
  S["Type"],
  S["Encoded"]
>;`,

  redecoding: `function redecoding<S extends Schema.Codec<unknown>>(
  schema: S,
  change: (parse: Parse) => Parse,
): Same<S> {
  const changed: Same<S> = changing(schema, "decode", change);
  originals.set(changed.ast, originalOf(schema.ast));
  return changed;
}`,

  withMessage:
    `/** Gives this message in place of the issues, also for a missing key. */
export function withMessage<S extends Schema.Codec<unknown>>(
  schema: S,
  message: (input: unknown) => string,
): Same<S> {
  return redecoding(schema, (parse) => (input, options) =>
    Result.mapError(parse(input, options), () => ownIssue(input, message(input))));
}`,

  withFallback:
    `/** Gives \`fallback\` for any input that is refused, also for a missing key. */
export function withFallback<S extends Schema.Codec<unknown>>(
  schema: S,
  fallback: S["Type"],
): Same<S> {
  return redecoding(schema, (parse) => (input) => {
    const result = parse(input, {});
    return Result.isSuccess(result) ? result : Result.succeed(fallback);
  });
}`,

  withDefault:
    `/** Gives \`value\` for \`null\`, \`undefined\` and a missing key. */
export function withDefault<S extends Schema.Codec<unknown>>(
  schema: S,
  value: S["Type"],
): Same<S> {
  return redecoding(schema, (parse) => (input, options) =>
    input === null || input === undefined
      ? Result.succeed(value)
      : parse(input, options));
}`,

  withDecode: `export function withDecode<S extends Schema.Codec<unknown>>(
  schema: S,
  decode: Decode<unknown, S["Type"]>,
): Same<S> {
  return redecoding(schema, () => parsing(decode));
}`,

  withEncode: `export function withEncode<S extends Schema.Codec<unknown>, O>(
  schema: S,
  encode: (value: S["Type"]) => O,
): Schema.Codec<S["Type"], O> {
  return changing(schema, "encode", () => converting(encode));
}`,

  mapEncoded: `export function mapEncoded<S extends Schema.Codec<unknown>, O>(
  schema: S,
  change: (encoded: S["Encoded"]) => O,
): Schema.Codec<S["Type"], O> {
  return changing(schema, "encode", (parse) => inTurn(parse, converting(change)));
}`,

  mapIssues: `export function mapIssues(
  change: (input: unknown, issues: Issues) => Issues,
): <S extends Schema.Codec<unknown>>(schema: S) => Same<S> {
  return (schema) =>
    changing(schema, "decode", (parse) => (input, options) =>
      Result.mapError(
        parse(input, options),
        (tree) => treeOf(input, change(input, issuesIn(tree))),
      ));
}`,

  addMessage: `/** Puts this message before the issues. */
export function addMessage(
  message: (input: unknown, issues: Issues) => string,
): <S extends Schema.Codec<unknown>>(schema: S) => Same<S> {
  return mapIssues((input, issues) => [
    ...invalid(input, message(input, issues)),
    ...issues,
  ]);
}`,

  checked: `function checked<A, B, O>(
  schema: Schema.Codec<unknown>,
  predicate: (value: A) => unknown,
  name: string,
): Schema.Codec<B, O> {
  const holds: Unchecked<unknown> = predicate;
  const check: Parse = (value) =>
    holds(value) ? Result.succeed(value) : refused(value, name);
  return declared({
    guard: () => {
      const is = guardOf(schema);
      return (input) => is(input) && Boolean(holds(input));
    },
    parser: (way) =>
      way === "decode"
        ? inTurn(parserOf(schema, way), check)
        : parserOf(schema, way),
  }, name);
}`,

  refined:
    `/** Unlike a filter, it takes any truthy result for a pass, and is not run to encode. */
export function refined<S extends Schema.Codec<unknown>, B extends S["Type"]>(
  schema: S,
  refinement: (value: S["Type"]) => value is B,
  name: string,
): Schema.Codec<B, S["Encoded"]> {
  return checked(schema, refinement, name);
}`,

  filtered:
    `/** Unlike a filter, it takes any truthy result for a pass, and is not run to encode. */
export function filtered<S extends Schema.Codec<unknown>>(
  schema: S,
  predicate: (value: S["Type"]) => boolean,
  name = "a valid value",
): Same<S> {
  return checked(schema, predicate, name);
}`,

  refinedBy:
    `/** Unlike a filter, it takes any truthy result for a pass, and is not run to encode. */
export function refinedBy<A, B extends A>(
  refinement: (value: A) => value is B,
  name = "a valid value",
): <O>(schema: SchemaOf<A, O>) => Schema.Codec<B, O> {
  return (schema) => checked(schema, refinement, name);
}`,

  composeWith:
    `/** Gives what one schema decodes to \`next\`, with no check between them. */
export function composeWith<T extends Schema.Codec<unknown>>(
  next: T,
): <S extends Schema.Codec<unknown>>(
  schema: S,
) => Schema.Codec<T["Type"], S["Encoded"]> {
  return (schema) =>
    declared({
      guard: () => guardOf(next),
      parser: (way) =>
        way === "decode"
          ? inTurn(parserOf(schema, way), parserOf(next, way))
          : inTurn(parserOf(next, way), parserOf(schema, way)),
    });
}`,

  decodeOnly:
    `export function decodeOnly<I, A>(decode: Decode<I, A>): SchemaOf<A> {
  return declared(oneWay("decode", () => parsing(decode)));
}`,

  parseDecoded: `export function parseDecoded<A, B>(
  parse: Decode<A, B>,
): (schema: SchemaOf<A>) => SchemaOf<B> {
  return (schema) =>
    declared(
      oneWay("decode", () => inTurn(parserOf(schema, "decode"), parsing(parse))),
    );
}`,

  mapDecoded: `export function mapDecoded<A, B>(
  change: (value: A) => B,
): (schema: SchemaOf<A>) => SchemaOf<B> {
  return parseDecoded((value: A) => Result.succeed(change(value)));
}`,

  orElseDecoder: `export function orElseDecoder<A>(
  other: () => SchemaOf<A>,
): (schema: SchemaOf<A>) => SchemaOf<A> {
  return (schema) => retyped(firstOf([schema, Schema.suspend(other)]));
}`,

  encodeOnly:
    `export function encodeOnly<A, O>(encode: (value: A) => O): Schema.Codec<A, O> {
  return declared(oneWay("encode", () => converting(encode)));
}`,

  unchanged: `export function unchanged<A>(): Schema.Codec<A> {
  return retyped(Schema.Unknown);
}`,

  beforeEncoding: `export function beforeEncoding<A, B>(
  change: (value: B) => A,
): <O>(schema: SchemaOf<A, O>) => Schema.Codec<B, O> {
  return (schema) =>
    declared(
      oneWay("encode", () => inTurn(converting(change), parserOf(schema, "encode"))),
    );
}`,

  codecOf: `/** Decodes with one schema, and encodes with another. */
export function codecOf<A, O>(
  decoder: SchemaOf<A>,
  encoder: SchemaOf<A, O>,
): Schema.Codec<A, O> {
  return changing(decoder, "encode", () => parserOf(encoder, "encode"));
}`,

  encodedAsIs:
    `export function encodedAsIs<A>(decoder: SchemaOf<A>): Schema.Codec<A> {
  return changing(decoder, "encode", () => Result.succeed);
}`,

  mapBothWays: `export function mapBothWays<A, B>(
  decode: (value: A) => B,
  encode: (value: B) => A,
): <O>(schema: SchemaOf<A, O>) => Schema.Codec<B, O> {
  return (schema) =>
    codecOf(mapDecoded(decode)(schema), beforeEncoding(encode)(schema));
}`,

  brandKey: `declare const brandKey: unique symbol;`,

  HasBrand: `export interface HasBrand<B> {
  readonly [brandKey]: B;
}`,

  Branded: `export type Branded<A, B> = A & HasBrand<B>;`,

  Newtype: `export interface Newtype<URI, A> {
  readonly _URI: URI;
  readonly _A: A;
}`,

  NewtypeIso:
    `export interface NewtypeIso<N extends Newtype<unknown, unknown>> {
  readonly wrap: (value: N["_A"]) => N;
  readonly unwrap: (value: N) => N["_A"];
  readonly from: (value: N["_A"]) => N;
  readonly to: (value: N) => N["_A"];
  readonly reverseGet: (value: N["_A"]) => N;
  readonly get: (value: N) => N["_A"];
  readonly modify: (change: (value: N["_A"]) => N["_A"]) => (value: N) => N;
}`,

  iso: `/** A newtype is its value, under another type. */
export function iso<N extends Newtype<unknown, unknown>>(): NewtypeIso<N> {
  const wrap: Unchecked<N> = (value: N) => value;
  const unwrap: Unchecked<N["_A"]> = (value) => value;
  return {
    wrap,
    unwrap,
    from: wrap,
    to: unwrap,
    reverseGet: wrap,
    get: unwrap,
    modify: (change) => (value) => wrap(change(unwrap(value))),
  };
}`,

  fromNewtype:
    `export function fromNewtype<N extends Newtype<unknown, unknown>>(
  schema: Schema.Codec<N["_A"]>,
): Schema.Codec<N, N["_A"]> {
  return retyped(schema);
}`,
};
