// Programs on the parts of io-ts that the generator does not reach.

const SHOW = `const show = (label: string, value: unknown) =>
  console.log(label, Deno.inspect(value, { sorted: true, depth: 9, breakLength: Infinity }));
const valueOf = <A>(result: E.Either<unknown, A>) => E.isRight(result) ? result.right : "refused";`;

const FPTS = `import * as E from "fp-ts/lib/Either.js";
import { flow, pipe } from "fp-ts/lib/function.js";`;

export const STABLE_CASES = `${FPTS}
import * as O from "fp-ts/lib/Option.js";
import * as t from "io-ts";
import * as tt from "io-ts-types";
import { formatValidationErrors, reporter } from "io-ts-reporters";
import { failure, PathReporter } from "io-ts/lib/PathReporter.js";
import { iso, type Newtype } from "newtype-ts";
${SHOW}

const INPUTS = [undefined, null, 1, "a", "[1]", "{", {}, [], [1], [[1]], { a: 1 }, { a: "x", z: 0 }, { _tag: "Some", value: 1, z: 0 }, { _tag: "Left", left: 1 }];
function trial<A, O>(label: string, codec: t.Type<A, O, unknown>) {
  show(label, INPUTS.map((it) => [codec.is(it), valueOf(pipe(codec.decode(it), E.map(codec.encode)))]));
}
trial("void", t.void);
trial("object", t.object);
trial("Dictionary", t.Dictionary);
trial("dictionary", t.dictionary(t.string, t.number));
trial("any", t.record(t.string, t.any));
trial("readonly", t.readonly(t.interface({ a: t.number }, "Named")));
trial("refinement", t.refinement(t.array(t.number), (all) => all.length > 0));
show("instances", [tt.regexp.is(/a/), valueOf(t.record(t.string, t.unknown).decode(/a/)), valueOf(t.strict({}).decode(new Date(0)))]);
trial("Json", tt.Json);
trial("JsonArray", tt.JsonArray);
trial("JsonFromString", t.string.pipe(tt.JsonFromString, "Parsed"));
trial("nonEmptyArray", tt.nonEmptyArray(t.number));
trial("readonlyNonEmptyArray", tt.readonlyNonEmptyArray(t.number));
trial("option", tt.option(t.number));
trial("either", tt.either(t.number, t.string));
trial("withEncode", tt.withEncode(t.number, (n) => [n]));
trial("mapOutput", tt.mapOutput(t.number, (n) => n + 1));
trial("fromRefinement", tt.fromRefinement("Text", (it): it is string => typeof it === "string"));
trial("fallback tag", t.union([t.type({ a: tt.withFallback(t.literal(1), 1) }), t.type({ a: t.literal(2) })]));
show("never", t.never.is(1));

// Helpers that are generic in a codec.
const orDefault = <C extends t.Mixed>(codec: C, value: t.TypeOf<C>) =>
  tt.withValidate(codec, (input, context) =>
    pipe(codec.validate(input, context), E.orElse(() => t.success(value))));
trial("withValidate", orDefault(t.number, 5));
const event = <K extends string, P extends t.Props>(kind: K, payload: P): t.TypeC<P & { kind: t.LiteralC<K> }> =>
  t.type({ ...payload, kind: t.literal(kind) });
show("event", valueOf(event("paid", { sum: tt.NumberFromString }).decode({ kind: "paid", sum: "2" })));

type Nest = number | Nest[];
trial("recursion", t.recursion<Nest>("Nest", (self) => t.union([t.number, t.array(self)])));

class PathType extends t.Type<string> {
  readonly _tag = "PathType" as const;
  constructor(start: string) {
    super(
      "Path",
      (it): it is string => typeof it === "string" && it.startsWith(start),
      (it, context) => this.is(it) ? t.success(it) : t.failure(it, context),
      t.identity,
    );
  }
}
trial("class", new PathType("a"));

// A context goes through the project's own functions.
function positive(n: number, context: t.Context): t.Validation<number> {
  return n > 0 ? t.success(n) : t.failure(n, context, "Be positive");
}
const Positive = new t.Type<number, number, unknown>("Positive", t.number.is, (input, context) => {
  const result = t.number.validate(input, t.appendContext(context, "n", t.number));
  if (E.isLeft(result)) return t.failures(result.left);
  return positive(result.right, context);
}, t.identity);

const Form = t.strict({
  // The name is wanted.
  name: tt.withMessage(t.string, (input) => \`No name in \${typeof input}\`),
  ages: t.array(/* in years */ Positive),
});
const refused = Form.decode({ ages: [1, -1, -2] });
const lines = (all: readonly string[]) => all.map((it) => /No name in \\w+|Be positive/.exec(it)?.[0]).sort();
if (E.isLeft(refused)) show("messages", [failure(refused.left), lines(formatValidationErrors(refused.left))]);
show("report", [PathReporter.report(refused), pipe(Form.decode({ name: "", ages: [] }), PathReporter.report)]);
show("reporter", lines(reporter(refused)));
const firstMessage = (errors: unknown) => Array.isArray(errors) && !(errors instanceof Error) && errors[0].message;
show("untyped", pipe(refused, E.fold(firstMessage, () => false)));

// Methods that are passed on.
interface Command<T> { readonly decode: t.Type<T, T, unknown>["decode"] }
const command: Command<string> = { decode: t.string.decode };
show("passed", [["a", 1].map(command.decode).map(valueOf), ["a", 1].filter(t.string.is), [1, 2].map(tt.NumberFromString.encode)]);
show("dropped errors", flow(t.string.decode, O.fromEither, O.toNullable)(1));

// A field that is assigned to, a cast that is encoded, and a throw.
const Counter = t.strict({ count: t.number });
const counter: t.TypeOf<typeof Counter> = { count: 1 };
counter.count++;
show("cast", [Counter.encode(counter), tt.UUID.encode("no" as tt.UUID)]);
const thrown = new Error("thrown");
try {
  t.array(t.brand(t.number, (n): n is t.Branded<number, { readonly N: symbol }> => { if (n) throw thrown; return true; }, "N")).decode([1]);
} catch (error) {
  show("throw", error === thrown);
}
// An error's message is not among its keys, and a copy must have it.
const failed: unknown = Object.assign(new Error("failed"), { codes: [1] });
show("inherited", pipe(t.type({ message: t.string, codes: t.array(t.number) }).decode(failed), E.map((it) => it.message), valueOf));

type Euro = Newtype<{ readonly Euro: unique symbol }, number>;
const euro = iso<Euro>();
show("newtype", [euro.unwrap(euro.modify((n) => n + 1)(euro.wrap(1))), tt.fromNewtype<Euro>(t.number).is(1)]);
`;

export const MODULE_CASES = `${FPTS}
import * as C from "io-ts/lib/Codec.js";
import * as D from "io-ts/lib/Decoder.js";
import * as En from "io-ts/lib/Encoder.js";
import * as G from "io-ts/lib/Guard.js";
${SHOW}

const INPUTS = [undefined, null, 1, "a", "2", {}, [], [[]], { a: 1, z: 0 }];
function trial<A>(label: string, decoder: D.Decoder<unknown, A>) {
  show(label, INPUTS.map(flow(decoder.decode, valueOf)));
}
const Count: D.Decoder<unknown, number> = {
  decode: (input) => Number(input) > 0 ? D.success(Number(input)) : D.failure(input, "a count"),
};
type Nest = Nest[];
const Nest: D.Decoder<unknown, Nest> = D.lazy("Nest", () => D.array(Nest));
trial("literal", Count);
trial("lazy", Nest);
trial("type", D.readonly(D.type({ a: D.number })));
trial("compose", pipe(D.string, D.compose(Count)));
trial("alt", pipe(D.number, D.alt(() => Count)));
trial("fromGuard", D.fromGuard(G.string, "text"));
trial("UnknownArray", pipe(D.UnknownArray, D.nullable));
const drawn = (decoder: D.Decoder<unknown, number>) => pipe(decoder.decode("x"), E.fold(D.draw, String));
show("messages", [
  /a count/.test(drawn(Count)),
  /Count it[^]*a count/.test(drawn(pipe(Count, D.withMessage(() => "Count it")))),
  /changed/.test(drawn(pipe(Count, D.mapLeftWithInput((input) => D.error(input, "changed"))))),
]);

class Money {
  constructor(readonly cents: number) {}
  get euros() { return this.cents / 100; }
}
const text: En.Encoder<unknown, number> = { encode: (n) => \`\${n}\` };
const length: En.Encoder<number, string> = pipe(En.id<number>(), En.contramap((it: string) => it.length));
show("encoders", [
  En.struct({ euros: text }).encode(new Money(150)),
  En.partial({ a: length, b: length }).encode({ a: "abc", b: undefined }),
  En.array(En.nullable(length)).encode(["a", null]),
  En.record(En.tuple(length, text)).encode({ a: ["ab", 1] }),
  pipe(En.struct({ a: length }), En.intersect(En.struct({ b: text }))).encode({ a: "a", b: 1 }),
  En.lazy(() => length).encode("abc"),
]);

const roundTrip = <A>(codec: C.Codec<unknown, unknown, A>, input: unknown) =>
  valueOf(pipe(codec.decode(input), E.map(codec.encode)));
const Cents: C.Codec<unknown, string, number> = C.make(Count, { encode: (n: number) => n.toFixed(1) });
show("codecs", [roundTrip(Cents, "2"), roundTrip(C.fromDecoder(Count), "2"), roundTrip(C.lazy("Cents", () => Cents), 0)]);

const Odd: G.Guard<unknown, number> = { is: (it): it is number => typeof it === "number" && it % 2 === 1 };
show("guards", INPUTS.map((it) => G.lazy(() => G.nullable(Odd)).is(it)));
`;
