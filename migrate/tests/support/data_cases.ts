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
const keyedState = keyed(toState);
const toTree = (n: number): Tree_.Tree<number> => noting([n], { value: n * 2, forest: n > 1 ? [{ value: 1, forest: [] }] : [] });
const treeOf = (n: number, below: number[]): Tree_.Tree<number> =>
  ({ value: n, forest: below.map((it, i) => treeOf(it, below.slice(i + 2, i + 6))) });
const mapOf = <A>(record: Record<string, A>) => new Map(Object.entries(record));
const recordOf = <A>(all: A[]): Record<string, A> => Object.fromEntries(all.map((it, i) => [["b", "10", "2", "a"][i % 4], it]));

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
  Reader: "Reader_.Apply",
  readersByKey: "{ b: (it: number) => f(it), a: (it: number) => f(it + m) }",
  Listed: "ReadonlyArray_.Foldable",
  toEntry: '(it: number): [string, number] => noting([it], ["k" + it % 3, it])',
  toSet: "(it: number) => new Set(toArray(it))",
  sameError: "string_.Eq",
  errors: "string_.Semigroup",
  eitherOption: "Either_.map(optionOf)(eitherOf(n + 1))",
  ofRest: "(rest: unknown) => noting([rest], 1)",
  ofTree: "(tree: Tree_.Tree<number>) => noting([tree], tree.forest.length)",
  cut:
    "(all: readonly number[]): [number, number[]] => noting([all], [all[0], all.slice(2)])",
  lists: "[xs, ys]",
  make: "combine",
  accepts: "(a: number, b: number) => noting([a, b], a > b)",
  "forest?": "[toTree(n)]",
  branch:
    "(it: number): [number, number[]] => noting([it], [it, it > 1 ? [it - 2, it - 3] : []])",
  onNode:
    "(value: number, below: number[]) => noting([value, below], value + below.length)",
  drawing: "Tree_.map(String)(treeOf(n, xs))",
  drawings: "Tree_.map(String)(treeOf(n, xs)).forest",
  states: "xs.map((it) => toState(it))",
  curried: "(a: number, b: number) => a - b",
  compare: "order.compare",
  "...someOrders": "order, string_.Ord",
  "...someEqs": "eq, string_.Eq",
  "...someMonoids": "monoid, string_.Monoid",
  recover: "(error: string) => eitherOf(error.length - m)",
  ...Object.fromEntries(
    "None Some Left Right False True Throw Empty NonEmpty Split Less Equal Greater"
      .split(" ")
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
  [/Array\./, {
    self: "xs",
    scope: "xs.map((a) => ({ a }))",
    functions: "xs.map((it) => (other: number) => combine(it, other))",
  }],
  [/NonEmptyArray\./, {
    self: "some",
    that: "([m, ...ys] as typeof some)",
    nested: "[some, some] as [typeof some, typeof some]",
    pairs: "[[n, key]] as [[number, string]]",
    scope: "NonEmptyArray_.map((a: number) => ({ a }))(some)",
    functions: "NonEmptyArray_.map(() => f)(some)",
    more: "(): typeof some => [m, ...ys]",
    options: "NonEmptyArray_.map(optionOf)(some)",
    eithers: "NonEmptyArray_.map(eitherOf)(some)",
    checks: "NonEmptyArray_.map(checkOf)(some)",
  }],
  // With `NaN`, fp-ts never ends.
  [/\.(rotate|chunksOf)$/, { count: "(n || 0)" }],
  [/Record\./, {
    self: "record",
    that: "recordOf(ys)",
    functions: "recordOf([f, f])",
  }],
  [/Record\.separate$/, { self: "recordOf(xs.map(eitherOf))" }],
  [/^Record\.fromFoldable/, { Listed: "Array_.Foldable" }],
  [/Map\./, {
    self: "mapOf(record)",
    that: "mapOf(recordOf(ys))",
    functions: "mapOf({ a: f })",
  }],
  [/Map\.compact$/, { self: "mapOf(recordOf(xs.map(optionOf)))" }],
  [/Map\.separate$/, { self: "mapOf(recordOf(xs.map(eitherOf)))" }],
  [/Set\./, { self: "new Set(xs)", that: "new Set(ys)" }],
  [/Set\.compact$/, { self: "new Set(xs.map(optionOf))" }],
  [/Set\.separate$/, { self: "new Set(xs.map(eitherOf))" }],
  [/Tuple\./, {
    self: "pair",
    that: "[m, key] as [number, string]",
    functions: "[f, n] as [typeof f, number]",
  }],
  [/^Separated\./, {
    self: "Separated_.separated(n, m)",
    functions: "Separated_.separated(n, f)",
  }],
  [/^Tree\./, {
    ...scoped("Tree", "toTree"),
    self: "treeOf(n, xs)",
    that: "treeOf(m, ys)",
  }],
  [/^string\./, { self: "text" }],
  [/^boolean\./, { self: "n > m" }],
  [/^Option\./, scoped("Option", "optionOf")],
  [/^Either\./, scoped("Either", "eitherOf")],
  [/\.filterOrElse$/, { onFalse: "(...args: unknown[]) => noting(args, key)" }],
  [/^Either\.flatMap(Option|Nullable)$/, { onFalse: "noted" }],
  [/^Option\.extend$/, { ofRest: "Option_.isSome" }],
  [/^Either\.extend$/, { ofRest: "Either_.isRight" }],
  [/^Semigroup\./, { "...someMonoids": "monoid, string_.Semigroup" }],
  [/^Either\.chainOptionK/, { onNone: "() => key" }],
  [/^State\./, scoped("State", "toState")],
  [/(Record|Map)\.reduce(Right)?WithIndex$/, {
    indexFirst:
      "(key: string, total: number, it: number) => key.length + total * 2 - it",
  }],
  [/^(Option\.getRefinement|Refinement\.fromOptionK)$/, {
    toOption: "optionOf",
  }],
  [/^Refinement\.fromEitherK$/, { toEither: "eitherOf" }],
  [/^Identity\./, { scope: "{ a: n }" }],
  [/\.(bind|let)W?$/, {
    f: "({ a }) => f(a)",
    toOption: "({ a }) => toOption(a)",
    toEither: "({ a }) => toEither(a)",
    toArray: "({ a }) => toArray(a)",
    toTree: "({ a }) => toTree(a)",
    toState: "({ a }) => toState(a)",
  }],
  [/WithIndex$/, {
    predicate: "keyedTest",
    toOption: "keyedOption",
    toEither: "keyedEither",
    toCheck: "keyedCheck",
    toArray: "keyedArray",
    toState: "keyedState",
  }],
  [/^Refinement\./, {
    predicate: "(it: unknown): it is number => typeof it === 'number'",
    second: "(it: unknown): it is 2 => it === 2",
  }],
];

/** How to get a value out of what is a function or an instance. `$` stands for it. */
const PROBES: [RegExp, string][] = [
  ...[
    ["^(Readonly)?Array", "xs", "ys"],
    ["NonEmptyArray", "some", "[m, ...ys]"],
    ["Record", "record", "recordOf(ys)"],
    ["Map", "mapOf(record)", "mapOf(recordOf(ys))"],
    ["Set", "new Set(xs)", "new Set(ys)"],
    ["^Option", "optionOf(n)", "optionOf(m)"],
    ["^Either", "eitherOf(n)", "eitherOf(m)"],
    ["^Tree", "treeOf(n, xs)", "treeOf(m, xs)"],
  ].flatMap(([module, a, b]): [RegExp, string][] => [
    [new RegExp(`${module}\\.get\\w*Semigroup$`), `$.concat(${a}, ${b})`],
    [
      new RegExp(`${module}\\.get\\w*Monoid$`),
      `[$.concat(${a}, ${b}), $.concat($.empty, ${a})]`,
    ],
    [
      new RegExp(`${module}\\.getEq$`),
      `[$.equals(${a}, ${b}), $.equals(${a}, ${a})]`,
    ],
  ]),
  [/^(Semigroup|Monoid)\.(tuple|getTuple)/, "$.concat([n, key], [m, text])"],
  [/^Ord\.(tuple|getTupleOrd)$/, "$.compare([n, key], [m, text])"],
  [/^Eq\.(tuple|getTupleEq)$/, "$.equals([n, key], [m, key])"],
  [/^Eq\.get(Semigroup|Monoid)$/, "$.concat(eq, number_.Eq).equals(n, m)"],
  [/^Eq\.strictEqual$/, "$"],
  [/^Ord\.trivial$/, "$.compare(n, m)"],
  [/^Ordering\.(Eq|eq)/, "$.equals(order.compare(n, m), 0)"],
  [/^Ordering\.([Ss]emigroup|[Mm]onoid)/, "$.concat(order.compare(n, m), 1)"],
  [/^Date\.eq/, "$.equals(new Date(n * 1e10), new Date(m * 1e10))"],
  [/^Predicate\.get/, "$.concat(predicate, second)(n)"],
  [
    /^(function|Endomorphism)\.get|\.get(Function|Endomorphism)/,
    "$.concat(f, (it: number) => it - m)(n)",
  ],
  [/\.getObjectSemigroup$/, "$.concat({ a: n, b: n }, { b: m })"],
  [/Void$(?<!constVoid)/, "$.concat(undefined, undefined)"],
  [/^Semigroup\.fold$/, "$"],
  // Nothing converts what is inside a value that is lost, so these are taken apart.
  [/^Option\.duplicate$/, "Option_.flatten($)"],
  [/^Either\.duplicate$/, "Either_.flatten($)"],
  [
    /^Option\.(separate|partition(Map)?)$/,
    "[Option_.toNullable($.left), Option_.toNullable($.right)]",
  ],
  [/^Either\.(sequence|traverse)$/, "pipe($, Option_.map(Either_.toUnion))"],
  [/^Identity\.getEq$/, "$.equals(n, m)"],
  [/^function\.SK$/, "$(n, m)"],
  [/^function\.hole$/, "typeof $"],
  [/^function\.flip$/, "$(n, m)"],
  [/^State\.(?!eval|exec)/, "$(n)"],
  [/Ord\.(lt|gt|leq|geq|min|max)$/, "$(n, m)"],
  [/^Option\.(sequence|traverse)$/, "pipe($, Either_.map(Option_.toNullable))"],
  [
    /^Ord\.get(Semigroup|Monoid)$/,
    "$.concat(Ord_.contramap((it: number) => it % 2)(order), order).compare(n, m)",
  ],
  [/Array\.getOrd$/, "$.compare(xs, ys)"],
  [
    /\.(struct|getStruct)(?<!Eq\.struct)(Semigroup|Monoid)?$/,
    "$.concat({ a: n }, { a: m })",
  ],
  [/\.(semigroup|monoid)(All|Any)$/, "$.concat(n > 1, m > 1)"],
  [/\.(semigroup|monoid)String$/, "$.concat(key, text)"],
  [
    /^Semigroup\.(?!concatAll)|^Monoid\.(monoid|reverse|getDual)/,
    "$.concat(n, m)",
  ],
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
    /^(Predicate|Refinement)\.|\.(not|identity|fromNullableK|is[A-Z](?!mpty|utOfBound|ub)\w+)$|^Option\.(some|of)$/,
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
  const byInstance: Table = { Orders: "$.compare(n, m)", Reader: "$(n)" };
  const [, probe = byInstance[rule.calls[0]?.[0]] ?? "$"] =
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
    variants.push({ from: "2", to: "5" }, { from: "3", to: "0" });
  }
  // Nothing else says what such an instance is for.
  const isOpen = /^(get|first$|last$|id$)/.test(name);
  const typeArguments = name === "getObjectSemigroup" ? "<object>" : "<number>";
  const codes = variants.flatMap((own) => {
    const calls = rule.calls.map((names) =>
      names.map((it) => own[it] ?? it).join(", ")
    );
    const applied = (all: string[]) =>
      `${module}_.${name}${
        all.map((it) => `${it === "" && isOpen ? typeArguments : ""}(${it})`)
          .join("")
      }`;
    const [only, other] = rule.calls.at(-1) ?? [];
    const last = calls.at(-1);
    const stage = applied(calls.slice(0, -1));
    const isPiped = only && !other && !only.startsWith("...") &&
      key !== "function.flip";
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
  const own = [...new Set([...codes, ...others])].map((it) =>
    probe.replaceAll("$", () => it)
  );
  if (key === "function.flip") {
    own.push("function_.flip((a: number) => (b: number) => a - b)(n)(m)");
  }
  return own.map((code) => ({ key, code }));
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
  const modules = new Set([
    ...DATA_RULES.flatMap((it) => it.modules),
    "Reader",
  ]);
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
