// Seeded programs of nested codecs. Each prints what its codecs accept and give, for
// valid inputs and near misses, and states their static types.

import fc from "fast-check";
import type { Files } from "./sandbox.ts";

/** The source of an input: a text, or a list or an object of such. */
type Input = string | Input[] | { [key: string]: Input };

interface Codec {
  source: string;
  type: string;
  valid: fc.Arbitrary<Input>;
}

const of = (...inputs: string[]) => fc.constantFrom<Input>(...inputs);
const leaf = (source: string, type: string, ...valid: string[]): Codec => ({
  source,
  type,
  valid: of(...valid),
});

const ID = '"123e4567-e89b-02d3-c456-426614174000"';
const ODD = [
  ...[
    "undefined",
    "null",
    "NaN",
    "0",
    "-0",
    "1.5",
    "2 ** 53",
    "Infinity",
    "true",
  ],
  ...[
    '""',
    '" "',
    '"a"',
    '"NaN"',
    '"2"',
    '"0x1f"',
    '"true"',
    "[]",
    "{}",
    "[1]",
  ],
  ...['{ a: "a" }'],
];

const STABLE_LEAVES = [
  leaf("t.string", "string", '"a"', '""'),
  leaf("t.number", "number", "1", "NaN", "1.5"),
  leaf("t.boolean", "boolean", "true", "false"),
  leaf("t.null", "null", "null"),
  leaf("t.undefined", "undefined", "undefined"),
  leaf("t.unknown", "unknown", "1", "{ z: 1 }", "undefined"),
  leaf("t.bigint", "bigint", "1n"),
  leaf("t.Int", "t.Int", "1", "2 ** 53"),
  leaf("t.Integer", "number", "1"),
  leaf("t.UnknownRecord", "Record<string, unknown>", "{ z: 1 }"),
  leaf("t.UnknownArray", "unknown[]", "[1]"),
  leaf('t.literal("a")', '"a"', '"a"'),
  leaf("t.literal(1)", "1", "1"),
  leaf("t.keyof({ a: null, b: null })", '"a" | "b"', '"a"', '"b"'),
  leaf("t.keyof(SIZES)", '"s" | "m"', '"s"'),
  leaf('t.union([t.literal("a"), t.literal(1)])', '"a" | 1', '"a"', "1"),
  leaf("tt.UUID", "tt.UUID", ID),
  leaf("tt.NonEmptyString", "tt.NonEmptyString", '"a"', '" "'),
  leaf("tt.NumberFromString", "number", '"1.5"', '" 2 "', '"Infinity"'),
  leaf("tt.IntFromString", "t.Int", '"2"'),
  leaf("tt.BigIntFromString", "bigint", '"2"'),
  leaf("tt.BooleanFromString", "boolean", '"true"', '"false"'),
  leaf("tt.BooleanFromNumber", "boolean", "0", "2"),
  leaf(
    "tt.DateFromISOString",
    "Date",
    '"2020-01-02T00:00:00Z"',
    '"2020-01-02"',
  ),
  leaf("tt.DateFromNumber", "Date", "0", "1.5"),
  leaf("tt.DateFromUnixTime", "Date", "10"),
  leaf("tt.date", "Date", "new Date(5)"),
  leaf("tt.JsonRecord", "tt.JsonRecord", "{ z: [1, null] }"),
  leaf("t.string.pipe(tt.NumberFromString)", "number", '"3"'),
  leaf("tt.withFallback(tt.NumberFromString, 7)", "number", '"3"', "undefined"),
  leaf('tt.fromNullable(t.string, "none")', "string", '"a"', "null"),
  leaf("Even", "t.Branded<number, EvenBrand>", "2"),
  leaf("Known", "t.Branded<string, KnownBrand>", '"a"'),
  leaf("Csv", "string[]", '"a,b"'),
  leaf("Tree", "Tree", '{ size: "1", kids: [{ size: "2", kids: [] }] }'),
];

const PRELUDE = `const SIZES = { s: 1, m: 2 };
interface EvenBrand { readonly Even: unique symbol }
const Even = t.brand(t.number, (n): n is t.Branded<number, EvenBrand> => n % 2 === 0, "Even");
// Its predicate gives a string or nothing.
const KNOWN: Record<string, boolean> = JSON.parse('{ "a": "yes" }');
interface KnownBrand { readonly Known: unique symbol }
const Known = t.brand(t.string, (s): s is t.Branded<string, KnownBrand> => KNOWN[s], "Known");
const Csv = new t.Type<string[], string, unknown>(
  "Csv",
  (input): input is string[] => Array.isArray(input) && input.every(t.string.is),
  (input, context) => typeof input === "string" && input ? t.success(input.split(",")) : t.failure(input, context, "own: csv"),
  (items) => items.join(),
);
interface Tree { size: number; kids: Tree[] }
interface StoredTree { size: string; kids: StoredTree[] }
const Tree: t.Type<Tree, StoredTree> = t.recursion("Tree", () => t.type({ size: tt.NumberFromString, kids: t.array(Tree) }));
`;

type Fields = [string, Codec][];
const KEYS = ["a", "b", "c"];

const sourceOf = (fields: Fields) =>
  `{ ${fields.map(([key, it]) => `${key}: ${it.source}`).join(", ")} }`;
const typeOf = (fields: Fields, mark = "") =>
  `{ ${fields.map(([key, it]) => `${key}${mark}: ${it.type}`).join("; ")} }`;
const validOf = (fields: Fields, isPartial: boolean) =>
  (isPartial ? fc.subarray(fields) : fc.constant(fields)).chain((present) =>
    fc.tuple(
      ...present.map(([key, it]) => it.valid.map((own) => [key, own] as const)),
    )
  ).map((all): Input => Object.fromEntries(all));

function fieldsOf(
  inner: fc.Arbitrary<Codec>,
  keys = KEYS,
): fc.Arbitrary<Fields> {
  return fc.subarray(keys).chain((chosen) =>
    fc.tuple(
      ...chosen.map((key) => inner.map((it): [string, Codec] => [key, it])),
    )
  );
}

const struct = (maker: string, fields: Fields): Codec => ({
  source: maker.replace("$", () => sourceOf(fields)),
  type: typeOf(fields, maker.includes("partial") ? "?" : ""),
  valid: validOf(fields, maker.includes("partial")),
});

const either = (members: Codec[], source: string): Codec => ({
  source,
  type: `(${members.map((it) => it.type).join(" | ")})`,
  valid: fc.oneof(...members.map((it) => it.valid)),
});

const both = (a: Codec, b: Codec, source: string): Codec => ({
  source,
  type: `(${a.type} & ${b.type})`,
  valid: fc.tuple(a.valid, b.valid).map(([x, y]) => Object.assign({}, x, y)),
});

const listed = (members: Codec[]) => members.map((it) => it.source).join(", ");
const around = (
  it: Codec,
  source: string,
  type: string,
  valid = it.valid,
): Codec => ({
  source: source.replace("$", () => it.source),
  type: type.replace("$", () => it.type),
  valid,
});
const items = (it: Codec, minLength = 0) =>
  fc.array(it.valid, { minLength, maxLength: 2 });
const entries = (it: Codec) => it.valid.map((a): Input => ({ a }));
const tupleOf = (members: Codec[], source: string): Codec => ({
  source,
  type: `[${members.map((it) => it.type).join(", ")}]`,
  valid: fc.tuple(...members.map((it) => it.valid)),
});
const tag = (module: string, value: string): [string, Codec] => [
  "kind",
  leaf(`${module}.literal("${value}")`, `"${value}"`, `"${value}"`),
];

function stable(depth: number): fc.Arbitrary<Codec> {
  const leaves = fc.constantFrom(...STABLE_LEAVES);
  if (depth === 0) return leaves;
  const inner = stable(depth - 1);
  const makers = fc.constantFrom(
    "t.type($)",
    "t.strict($)",
    "t.strict($)",
    "t.partial($)",
    "t.exact(t.partial($))",
  );
  const structs = (keys = KEYS, from = inner) =>
    fc.tuple(makers, fieldsOf(from, keys)).map((it) => struct(...it));
  const tagged = (value: string) =>
    fc.tuple(fc.constantFrom("t.type($)", "t.strict($)"), fieldsOf(inner))
      .map(([maker, fields]) => struct(maker, [tag("t", value), ...fields]));
  const union = (members: Codec[]) =>
    either(members, `t.union([${listed(members)}])`);
  const intersection = ([a, b]: Codec[]) =>
    both(a, b, `t.intersection([${listed([a, b])}])`);
  const unknown = fc.constant(
    STABLE_LEAVES.find((it) => it.type === "unknown")!,
  );
  return fc.oneof(
    { arbitrary: leaves, weight: 3 },
    { arbitrary: structs(), weight: 5 },
    {
      arbitrary: fc.array(inner, { minLength: 2, maxLength: 3 }).map(union),
      weight: 2,
    },
    fc.tuple(structs(), structs()).map(union),
    fc.tuple(tagged("x"), tagged("y")).map(union),
    fc.tuple(structs(), tagged("x")).map(union),
    fc.tuple(inner, fc.constantFrom(STABLE_LEAVES[3], STABLE_LEAVES[4])).map(
      union,
    ),
    fc.tuple(structs(["a", "b"]), structs(["c", "d"])).map(intersection),
    fc.tuple(structs(KEYS, unknown), structs()).map(intersection),
    fc.tuple(fieldsOf(inner, ["a"]), fieldsOf(inner, ["b"]))
      .map(([a, b]) =>
        intersection([struct("t.type($)", a), struct("t.partial($)", b)])
      )
      .map((it) => around(it, "t.exact($)", "$")),
    fc.tuple(fieldsOf(inner, ["a"]), fieldsOf(inner, ["b"])).map(([a, b]) => ({
      ...struct("$", [...a, ...b]),
      source: `t.strict({ ...t.type(${sourceOf(a)}).props, ...t.strict(${
        sourceOf(b)
      }).type.props })`,
    })),
    inner.map((it) => around(it, "t.array($)", "Array<$>", items(it))),
    inner.map((it) =>
      around(it, "t.readonlyArray($)", "ReadonlyArray<$>", items(it))
    ),
    inner.map((it) =>
      around(it, "t.record(t.string, $)", "Record<string, $>", entries(it))
    ),
    inner.map((it) =>
      around(it, "t.record(t.keyof({ a: null }), $)", "{ a: $ }", entries(it))
    ),
    inner.map((it) =>
      around(
        it,
        "t.record(Known, $)",
        "Record<t.Branded<string, KnownBrand>, $>",
        entries(it),
      )
    ),
    fc.array(inner, { minLength: 1, maxLength: 2 }).map((it) =>
      tupleOf(it, `t.tuple([${listed(it)}])`)
    ),
    inner.map((it) =>
      around(
        it,
        "tt.optionFromNullable($)",
        '({ readonly _tag: "None" } | { readonly _tag: "Some"; readonly value: $ })',
      )
    ),
    inner.map((it) =>
      around(it, 'tt.withMessage($, () => "own: message")', "$")
    ),
  );
}

type Module = "D" | "C" | "G";

function modular(m: Module, depth: number): fc.Arbitrary<Codec> {
  const name = m === "G" ? "" : ', "Positive"';
  const leaves = fc.constantFrom(
    leaf(`${m}.string`, "string", '"a"'),
    leaf(`${m}.number`, "number", "1"),
    leaf(`${m}.boolean`, "boolean", "true"),
    leaf(`${m}.UnknownRecord`, "Record<string, unknown>", "{ z: 1 }"),
    leaf(`${m}.literal("a", 1)`, '"a" | 1', '"a"', "1"),
    leaf(`${m}.literal("a", null)`, '"a" | null', "null"),
    leaf(
      `pipe(${m}.number, ${m}.refine((n: number): n is number => n > 0${name}))`,
      "number",
      "2",
    ),
    ...m === "D"
      ? [
        leaf("pipe(D.string, D.map((s) => s.length))", "number", '"abc"'),
        leaf(
          'pipe(D.string, D.parse((s) => s ? D.success([s]) : D.failure(s, "own: text")))',
          "string[]",
          '"a"',
        ),
        leaf(
          "D.fromRefinement((u): u is undefined => u === undefined, 'nothing')",
          "undefined",
          "undefined",
        ),
      ]
      : [],
    ...m === "C"
      ? [
        leaf(
          "pipe(C.string, C.imap((s) => [s], (all) => all.join()))",
          "string[]",
          '"a"',
        ),
        leaf(
          "C.make(pipe(D.string, D.map((s) => s.length)), { encode: (n) => 'x'.repeat(n) })",
          "number",
          '"abc"',
        ),
      ]
      : [],
  );
  if (depth === 0) return leaves;
  const inner = modular(m, depth - 1);
  const structs = (keys = KEYS) =>
    fc.tuple(
      fc.constantFrom(`${m}.struct($)`, `${m}.partial($)`),
      fieldsOf(inner, keys),
    )
      .map((it) => struct(...it));
  const tagged = (value: string) =>
    fieldsOf(inner).map((it) =>
      struct(`${m}.struct($)`, [tag(m, value), ...it])
    );
  return fc.oneof(
    { arbitrary: leaves, weight: 2 },
    { arbitrary: structs(), weight: 3 },
    inner.map((it) => around(it, `${m}.array($)`, "Array<$>", items(it))),
    inner.map((it) =>
      around(it, `${m}.record($)`, "Record<string, $>", entries(it))
    ),
    inner.map((it) =>
      around(
        it,
        `${m}.nullable($)`,
        "($ | null)",
        fc.oneof(it.valid, of("null")),
      )
    ),
    fc.array(inner, { minLength: 1, maxLength: 2 }).map((it) =>
      tupleOf(it, `${m}.tuple(${listed(it)})`)
    ),
    fc.tuple(structs(["a", "b"]), structs(["c"])).map(([a, b]) =>
      both(a, b, `pipe(${a.source}, ${m}.intersect(${b.source}))`)
    ),
    fc.tuple(tagged("x"), tagged("y")).map((it) =>
      either(it, `${m}.sum("kind")({ x: ${it[0].source}, y: ${it[1].source} })`)
    ),
    ...m === "C" ? [] : [
      fc.array(inner, { minLength: 2, maxLength: 3 }).map((it) =>
        either(it, `${m}.union(${listed(it)})`)
      ),
    ],
  );
}

/** `input` with one thing wrong, somewhere in it. */
function nearMiss(input: Input): fc.Arbitrary<Input> {
  if (typeof input === "string") return of(...ODD);
  if (Array.isArray(input)) {
    return fc.oneof(
      fc.constant<Input>([...input, "1"]),
      fc.constant<Input>(input.slice(0, -1)),
      of("{}", "undefined"),
      ...input.map((it, i) => nearMiss(it).map((own) => input.with(i, own))),
    );
  }
  return fc.oneof(
    fc.constant<Input>({ ...input, extra: '"extra"' }),
    fc.constant<Input>({ ...input, '["__proto__"]': "{ polluted: true }" }),
    of("[]", '""', "null"),
    ...Object.entries(input).flatMap(([key, it]) => [
      fc.constant<Input>(
        Object.fromEntries(
          Object.entries(input).filter(([own]) => own !== key),
        ),
      ),
      fc.constant<Input>({ ...input, [key]: "undefined" }),
      nearMiss(it).map((own) => ({ ...input, [key]: own })),
    ]),
  );
}

function print(input: Input): string {
  if (typeof input === "string") return input;
  return Array.isArray(input)
    ? `[${input.map(print).join(", ")}]`
    : `{ ${
      Object.entries(input).map(([key, it]) => `${key}: ${print(it)}`).join(
        ", ",
      )
    } }`;
}

const SHOW = `import { inspect } from "node:util";

// PathReporter prints its input as JSON.
Object.assign(BigInt.prototype, { toJSON: () => "big" });

// The order of keys is not kept. Where io-ts copies, it makes a \`__proto__\` key the prototype.
export function show(value: unknown): string {
  if (value instanceof Date) return \`Date(\${value.getTime()})\`;
  if (Array.isArray(value)) return \`[\${value.map(show).join()}]\`;
  if (typeof value !== "object" || value === null) return inspect(value);
  const own = Object.entries(value).filter(([key]) => !/^(__proto__|polluted)$/.test(key));
  return \`{\${own.map(([key, it]) => \`\${key}:\${show(it)}\`).sort().join()}}\`;
}

export function isPolluted(value: unknown): boolean {
  return typeof value === "object" && value !== null &&
    ("polluted" in value && !Object.hasOwn(value, "polluted") || Object.values(value).some(isPolluted));
}

export function attempt(run: () => unknown): string {
  try {
    return show(run());
  } catch {
    return "throws";
  }
}

/** The messages of the project's own, each once. */
export const own = (lines: string[]) =>
  [...new Set(lines.join("\\n").match(/own: \\w+/g))].sort().join();

type HasAny<T, Depth extends unknown[] = []> = 0 extends 1 & T ? true
  : Depth["length"] extends 5 ? never
  : T extends Date | string | number ? never
  : T extends readonly (infer Item)[] ? HasAny<Item, [...Depth, 0]>
  : T extends object ? { [K in keyof T]-?: HasAny<T[K], [...Depth, 0]> }[keyof T]
  : never;

export type Mutual<A, B> = true extends HasAny<A> ? false
  : [A] extends [B] ? [B] extends [A] ? true : false : false;
`;

const TRIALS = {
  t: (c: string) =>
    `  const result = ${c}.decode(input);
  console.log(show(input), !!${c}.is(input), E.isRight(${c}.decode(input)), E.isRight(result)
    ? [show(result.right), !!${c}.is(result.right), attempt(() => ${c}.encode(result.right))].join(" ")
    : own(failure(result.left)));
  if (E.isRight(result) && isPolluted(result.right)) console.log("polluted");`,
  D: (c: string) =>
    `  const result = ${c}.decode(input);
  console.log(show(input), E.isRight(${c}.decode(input)), E.isRight(result) ? show(result.right) : own([D.draw(result.left)]));
  if (E.isRight(result) && isPolluted(result.right)) console.log("polluted");`,
  C: (c: string) =>
    `  const result = ${c}.decode(input);
  console.log(show(input), E.isRight(result) && [show(result.right), attempt(() => ${c}.encode(result.right))].join(" "));
  if (E.isRight(result) && isPolluted(result.right)) console.log("polluted");`,
  G: (c: string) => `  console.log(show(input), ${c}.is(input));`,
};

const cases = fc.oneof(
  { arbitrary: stable(3).map((it) => ["t", it] as const), weight: 6 },
  ...(["D", "C", "G"] as const).map((m) =>
    modular(m, 2).map((it) => [m, it] as const)
  ),
).chain(([module, codec]) =>
  fc.tuple(
    fc.array(codec.valid, { minLength: 3, maxLength: 3 }),
    fc.array(codec.valid.chain(nearMiss), { minLength: 14, maxLength: 14 }),
  ).map((inputs) => ({ module, codec, inputs: inputs.flat() }))
);

/** `main.ts` prints a section for each codec, which starts with `# ` and its number. */
export function withCodecs(seed: number, count: number): Files {
  const sections = fc.sample(cases, { seed, numRuns: count, unbiased: true })
    .map(({ module, codec, inputs }, i) =>
      `const c${i} = ${codec.source};
export const same${i}: Mutual<${module}.TypeOf<typeof c${i}>, ${codec.type}> = true;
console.log("# ${i}");
for (const input of [${inputs.map(print).join(", ")}] as unknown[]) {
${TRIALS[module](`c${i}`)}
}`
    );
  return {
    "show.ts": SHOW,
    "main.ts": `import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as t from "io-ts";
import * as tt from "io-ts-types";
import * as C from "io-ts/lib/Codec.js";
import * as D from "io-ts/lib/Decoder.js";
import * as G from "io-ts/lib/Guard.js";
import { failure } from "io-ts/lib/PathReporter.js";
import { attempt, isPolluted, type Mutual, own, show } from "./show.ts";
${PRELUDE}
${sections.join("\n\n")}
`,
  };
}
