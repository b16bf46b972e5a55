// A call of each rule for data, in each module and form, over one record of inputs.

import * as fpts from "fp-ts/lib/index.js";
import { DATA_RULES } from "../../src/passes/data/rules/index.ts";
import { type DataRule, joiningOf } from "../../src/passes/data/rules/rule.ts";

/** The callbacks note all that they are given, so that an extra index shows. */
const PRELUDE = `
export const calls: unknown[] = [];
const noting = <A>(args: readonly unknown[], result: A): A => (calls.push(args), result);
const f = (n: number, ...rest: unknown[]) => noting([n, ...rest], n * 2);
const predicate = (n: number, ...rest: unknown[]) => noting([n, ...rest], n > 1);
const truthy = (n: number): any => n;
const flags: Record<number, boolean> = { 2: true, 3: false };
const flagged = (n: number) => flags[n];
const passing = <A, B>(value: A, stage: (value: A) => B) => stage(value);
const second = (n: number) => noting([n], n < 5);
const optionOf = (n: number): Option_.Option<number> => n > 0 ? Option_.some(n) : Option_.none;
const eitherOf = (n: number): Either_.Either<string, number> =>
  n > 0 ? Either_.right(n) : Either_.left("e" + n);
const checkOf = (n: number): Either_.Either<string[], number> =>
  n > 0 ? Either_.right(n) : Either_.left(["e" + n]);
const toOption = (n: number, ...rest: unknown[]) => noting([n, ...rest], optionOf(n - 1));
const toEither = (n: number, ...rest: unknown[]) => noting([n, ...rest], eitherOf(n - 1));
const toCheck = (n: number, ...rest: unknown[]) => noting([n, ...rest], checkOf(n - 1));
const toArray = (n: number, ...rest: unknown[]): [number, number] => noting([n, ...rest], [n, 1]);
const toKey = (n: number, ...rest: unknown[]) => noting([n, ...rest], "k" + n % 2);
const toNullable = (n: number) => noting([n], n > 1 ? n : null);
const noted = (...args: unknown[]) => noting(args, args.length);
const combine = (a: number, b: number, ...rest: unknown[]) => noting([a, b, ...rest], a * 2 - b);
const thrower = (n: number) => () => { if (n > 1) return n; throw n; };
const keyed = <A>(make: (n: number) => A) => (key: unknown, n: number, ...rest: unknown[]) =>
  noting([key, n, ...rest], make(n));
const withIndex = keyed(f), keyedOption = keyed(toOption), keyedEither = keyed(toEither);
const keyedCheck = keyed(toCheck), keyedTest = keyed(predicate), keyedArray = keyed(toArray);
const order = Ord_.reverse(number_.Ord);
const eq = Eq_.contramap((n: number) => Math.abs(n))(number_.Eq);
const toState = (n: number): State_.State<number, number> => (state) => noting([n, state], [n + state, state * 2]);
const toNext = (n: number): Option_.Option<[number, number]> => n < 4 ? Option_.some([n, n + 1]) : Option_.none;
const monoid = { concat: combine, empty: 3 };

export interface Input {
  xs: number[]; ys: number[]; some: [number, ...number[]]; n: number; m: number;
  pair: [number, number]; key: string; text: string; record: Record<string, number>;
}
`;

type Table = Record<string, string>;

const ARGUMENTS: Table = {
  Option: "Option_.Applicative",
  Either: "Either_.Applicative",
  Validation: "Either_.getApplicativeValidation(Array_.getSemigroup<string>())",
  Sum: "number_.MonoidSum",
  Text: "string_.Monoid",
  Arrays: "Array_.getMonoid<number>()",
  Orders: "Ord_.getMonoid<number>()",
  attempt: "thrower(n)",
  byKey: "string_.Ord",
  sameKey: "string_.Eq",
  count: "n",
  index: "n",
  value: "m",
  initial: "m",
  from: "n",
  to: "m",
  error: "key",
  name: '"field"',
  nullable: "(n > 1 ? n : null)",
  option: "optionOf(n)",
  either: "eitherOf(n)",
  optionalEither: "Option_.map(eitherOf)(optionOf(n + 1))",
  items: "xs",
  that: "ys",
  nested: "[xs, ys]",
  texts: "xs.map(String)",
  text: "key",
  replacement: '"$&!"',
  orders: "[Ord_.contramap((it: number) => it % 2)(number_.Ord), order]",
  pairs: "xs.map((it): [number, string] => [it, key])",
  entries: 'xs.map((it): [string, number] => ["k" + it % 3, it])',
  eqsByKey: "{ a: eq }",
  options: "xs.map((it) => optionOf(it))",
  eithers: "xs.map((it) => eitherOf(it))",
  checks: "xs.map((it) => checkOf(it))",
  "...options": "optionOf(n), optionOf(m)",
  "...eithers": "eitherOf(n), eitherOf(m)",
  "...checks": "checkOf(n), checkOf(m)",
  optionsByKey: "{ b: optionOf(n), a: optionOf(m) }",
  eithersByKey: "{ b: eitherOf(n), a: eitherOf(m) }",
  checksByKey: "{ b: checkOf(n), a: checkOf(m) }",
  withKey: "withIndex",
  indexFirst: "(i: number, total: number, it: number) => i + total * 2 - it",
  flag: "n > m",
  ordering: "order.compare(n, m)",
  more: "() => ys",
  monoidsByKey: "{ a: monoid }",
  recover: "(error: string) => eitherOf(error.length - m)",
  ...Object.fromEntries(
    "None Some Left Right False True Throw Empty NonEmpty Split".split(" ")
      .map((it) => [`on${it}`, "noted"]),
  ),
};

function scoped(module: string, make: string): Table {
  return {
    self: `${make}(n)`,
    that: `${make}(m)`,
    other: `(...args: unknown[]) => noting(args, ${make}(m))`,
    nested: `${module}_.map(${make})(${make}(n + 1))`,
    scope: `${module}_.map((a: number) => ({ a }))(${make}(n))`,
    functions: `${module}_.map(() => f)(${make}(n))`,
  };
}

/** By a pattern of `Module.name`. The later ones win. */
const OVERRIDES: [RegExp, Table][] = [
  [/Array\./, { self: "xs" }],
  [/NonEmptyArray\./, {
    self: "some",
    that: "([m, ...ys] as typeof some)",
    nested: "[some, some] as [typeof some, typeof some]",
    pairs: "[[n, key]] as [[number, string]]",
  }],
  [/Record\./, { self: "record" }],
  [/Map\./, { self: "new Map(Object.entries(record))" }],
  [/Set\./, { self: "new Set(xs)" }],
  [/Tuple\./, { self: "pair" }],
  [/^Separated\./, { self: "Separated_.separated(n, m)" }],
  [/^string\./, { self: "text" }],
  [/^boolean\./, { self: "n > m" }],
  [/^Option\./, scoped("Option", "optionOf")],
  [/^Either\./, scoped("Either", "eitherOf")],
  [/\.filterOrElse$/, { onFalse: "(...args: unknown[]) => noting(args, key)" }],
  [/^Either\.flatMap(Option|Nullable)$/, { onFalse: "noted" }],
  [/^Either\.chainOptionK/, { onNone: "() => key" }],
  [/^State\./, { self: "toState(n)" }],
  [/Record\.reduceWithIndex$/, {
    indexFirst:
      "(key: string, total: number, it: number) => key.length + total * 2 - it",
  }],
  [/^(Option\.getRefinement|Refinement\.fromOptionK)$/, {
    toOption: "optionOf",
  }],
  [/^Identity\./, { scope: "{ a: n }" }],
  [/\.(bind|let)W?$/, {
    f: "({ a }) => f(a)",
    toOption: "({ a }) => toOption(a)",
    toEither: "({ a }) => toEither(a)",
  }],
  [/WithIndex$/, {
    predicate: "keyedTest",
    toOption: "keyedOption",
    toEither: "keyedEither",
    toCheck: "keyedCheck",
    toArray: "keyedArray",
  }],
  [/^Refinement\./, {
    predicate: "(it: unknown): it is number => typeof it === 'number'",
    second: "(it: unknown): it is 2 => it === 2",
  }],
];

/** How to get a value out of what is a function or an instance. `$` stands for it. */
const PROBES: [RegExp, string][] = [
  [/Ord\.(lt|gt|leq|geq|min|max)$/, "$(n, m)"],
  [/^Option\.(sequence|traverse)$/, "pipe($, Either_.map(Option_.toNullable))"],
  [/^State\.(of|gets?|put|modify|map|chain|flatMap|traverseArray)$/, "$(n)"],
  [/Array\.get(Semigroup|Monoid)$/, "$.concat(some, some)"],
  [
    /^Ord\.get(Semigroup|Monoid)$/,
    "$.concat(Ord_.contramap((it: number) => it % 2)(order), order).compare(n, m)",
  ],
  [/Array\.getOrd$/, "$.compare(xs, ys)"],
  [/NonEmptyArray\.getEq$/, "[$.equals(some, some), $.equals(some, [n])]"],
  [
    /\.(struct|getStruct)(?<!Eq\.struct)(Semigroup|Monoid)?$/,
    "$.concat({ a: n }, { a: m })",
  ],
  [/\.(semigroup|monoid)(All|Any)$/, "$.concat(n > 1, m > 1)"],
  [/\.(semigroup|monoid)String$/, "$.concat(key, text)"],
  [/^Semigroup\.(?!concatAll)|^Monoid\.monoid/, "$.concat(n, m)"],
  [/^Ord\.ordBoolean$/, "$.compare(n > 1, m > 1)"],
  [/^Eq\.eqBoolean$/, "$.equals(n > 1, m > 1)"],
  [/^Eq\.eqDate$/, "$.equals(new Date(n), new Date(m))"],
  [
    /\.(from(Option|Either)K|getRefinement)$|^Identity\.(of|extract|flatten|duplicate)$/,
    "$(n)",
  ],
  [
    /^Ord\.fromCompare$/,
    "Array_.sort($((a: number, b: number) => a < b ? 1 : -1))(xs)",
  ],
  [
    /^Eq\.fromEquals$/,
    "Array_.uniq($((a: number, b: number) => a % 2 === b % 2))(xs)",
  ],
  [/^Option\.getOrd$/, "$.compare(optionOf(n), optionOf(m))"],
  [/^Option\.getEq$/, "$.equals(optionOf(n), optionOf(m))"],
  [/Array\.getEq$/, "[$.equals(xs, ys), $.equals(xs, xs.slice())]"],
  [/^Eq\.(struct|getStructEq)$/, "$.equals({ a: n }, { a: m })"],
  [/^(string\.Ord|Ord\.ordString)$/, "$.compare(key, text)"],
  [/^(string\.Eq|Eq\.eqString)$/, "$.equals(key, text)"],
  [/^boolean\.Ord$/, "$.compare(n > 1, m > 1)"],
  [/^boolean\.Eq$/, "$.equals(n > 1, m > 1)"],
  [/^(Date\.Ord|Ord\.ordDate)$/, "$.compare(new Date(n), new Date(m))"],
  [/^Date\.Eq$/, "$.equals(new Date(n), new Date(m))"],
  [
    /^(number\.Ord|Ord\.(contramap|reverse|getDualOrd|ordNumber))$/,
    "$.compare(n, m)",
  ],
  [/^(number\.Eq|Eq\.)/, "$.equals(n, m)"],
  [/^number\.(Monoid|Semigroup)/, "$.concat(n, m)"],
  [/^boolean\.(Monoid|Semigroup)/, "$.concat(n > 1, m > 1)"],
  [/^string\.(Monoid|Semigroup)/, "$.concat(key, text)"],
  [/\.is(Some|None)$/, "$(optionOf(n))"],
  [/\.is(Left|Right)$/, "$(eitherOf(n))"],
  [/\.isNonEmpty$/, "$(xs)"],
  [/^Option\.fromNullable$/, "$(n > 1 ? n : null)"],
  [/\.tryCatchK$/, "$()"],
  [/^Either\.lift/, "$(n)"],
  [/^Json\.parse$/, "Either_.mapLeft(String)($(text))"],
  [
    /^Json\.stringify$/,
    "Either_.mapLeft(String)($(n > 1 ? [record, optionOf(m)] : undefined))",
  ],
  [/^Either\.toError$/, "String($(n > 1 ? new RangeError(key) : key))"],
  [/\.pipe$/, "$(n, f, f)"],
  [/\.flow$/, "$(combine, f)(n, m)"],
  [/\.constant$/, "$(n)()"],
  [/\.const[A-Z]/, "$()"],
  [/\.tupled$/, "$((a: number, b: number) => a - b)([n, m])"],
  [/\.untupled$/, "$(([a, b]: [number, number]) => a - b)(n, m)"],
  [/^function\.apply$/, "$(f)"],
  [/^function\.tuple$/, "$(n, key)"],
  [/^function\.absurd$/, "typeof $"],
  [
    /^(Predicate|Refinement)\.|\.(not|identity|fromNullableK|is[A-Z](?!mpty|utOfBound)\w+)$|^Option\.(some|of)$/,
    "$(n)",
  ],
];

export interface Case {
  readonly key: string;
  readonly code: string;
}

function exportsOf(module: string): object {
  return Reflect.get(
    fpts,
    module.replace(/^./, (first) => first.toLowerCase()),
  );
}

function casesOf(rule: DataRule, module: string, name: string): Case[] {
  const key = `${module}.${name}`;
  const table = Object.assign(
    { ...ARGUMENTS },
    ...OVERRIDES.filter(([it]) => it.test(key)).map(([, own]) => own),
  );
  const isOrders = rule.calls[0]?.[0] === "Orders";
  const [, probe = isOrders ? "$.compare(n, m)" : "$"] =
    PROBES.find(([it]) => it.test(key)) ?? [];
  const others: string[] = [];
  // A literal has another form than a number that could be anything.
  const variants = [
    table,
    ...["0", "2"].map((it) => ({ ...table, count: it, index: it })),
  ];
  if (
    rule.calls.flat().includes("predicate") &&
    !/WithIndex$|^Refinement/.test(key)
  ) {
    variants.push(
      ...["truthy", "flagged"].map((it) => ({ ...table, predicate: it })),
    );
  }
  if (/Array\.sort$/.test(key) && !module.includes("NonEmpty")) {
    const sorted =
      `(<A>(order: Ord_.Ord<A>, all: A[]) => ${module}_.sort(order)(all))`;
    others.push(
      `${sorted}(Ord_.fromCompare<number | undefined>((a, b) => (a ?? 0) < (b ?? 0) ? -1 : 1), [undefined, ...xs])`,
    );
  }
  // Nothing is known of a function that is worked out in place.
  if (/^(Readonly)?Array\.map$/.test(key)) {
    variants.push({ ...table, f: "[f].find(Boolean)!" });
  }
  if (name === "range") {
    variants.splice(0, 3, { from: "2", to: "5" }, { from: "3", to: "0" });
  }
  if (name === "chunksOf") variants.splice(0, 2);
  if (name === "splitAt") variants.splice(0, 1);
  const codes = variants.flatMap((own) => {
    const calls = rule.calls.map((names) =>
      names.map((it) => own[it] ?? it).join(", ")
    );
    const applied = (all: string[]) =>
      `${module}_.${name}${rule.forms[4][0].includes("<A>") ? "<number>" : ""}${
        all.map((it) => `(${it})`).join("")
      }`;
    const [only, other] = rule.calls.at(-1) ?? [];
    const last = calls.at(-1);
    const stage = applied(calls.slice(0, -1));
    const isPiped = only && !other && !only.startsWith("...");
    const joining = calls.length > 1 && joiningOf(module, name);
    const joined = joining === "first" ? [last, calls.at(-2)] : calls.slice(-2);
    return [
      ...joining ? [applied([...calls.slice(0, -2), joined.join(", ")])] : [],
      // Only a pipe gives the callback of `bind` its types.
      ...only === "scope" ? [] : [applied(calls)],
      ...isPiped
        ? [
          `pipe(${last}, ${stage})`,
          `pipe(${last}, ${stage}, (it) => it)`,
          `passing(${last}, ${stage})`,
        ]
        : [],
    ];
  });
  return [...new Set([...codes, ...others])].map((it) => ({
    key,
    code: probe.replaceAll("$", () => it),
  }));
}

export const CASES: readonly Case[] = DATA_RULES.flatMap((rule) =>
  rule.modules.flatMap((module) =>
    rule.names.flatMap((name) => [name, `${name}W`])
      .filter((name) => name in exportsOf(module))
      .flatMap((name) => casesOf(rule, module, name))
  )
);

/** A module that exports `cases`, a function of an `Input` for each. */
export function moduleOf(cases: readonly Case[]): string {
  const modules = new Set(DATA_RULES.flatMap((it) => it.modules));
  return [
    ...[...modules].map((it) =>
      `import * as ${it}_ from "fp-ts/lib/${it}.js";`
    ),
    'import { pipe } from "fp-ts/lib/function.js";',
    PRELUDE,
    ...cases.map(({ code }, i) =>
      `function case${i}({ xs, ys, some, n, m, pair, key, text, record }: Input) {\n  return ${code};\n}`
    ),
    // A tuple, since the union of so many results is more than the compiler can represent.
    `export const cases = [${
      cases.map((_, i) => `case${i}`).join(", ")
    }] as const;\n`,
  ].join("\n");
}
