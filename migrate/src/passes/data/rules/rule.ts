// A rule for data is one line: a call of fp-ts, and what it becomes.
//
//   "chain|flatMap(toOption)(self)": "Option.flatMap(self, toOption)"
//
// On the left, a parameter with a capital stands for one of `instances.ts`, and one
// with a `?` may be left out. The right has Effect 4's names, which `emit/code/majors.ts` respells. It may use
//
// - the parameters, and the modifiers of `write/arguments.ts`, such as `unary`;
// - Effect's modules, with `Arr` for `Array`;
// - the functions of `emit/generated/data.ts`, and `<A>` for the author's type arguments.
//
// Of several forms, the first that fits is written. One that starts with `self.`
// fits only where the value is at hand, unless it is the last. Where none fits, or
// none type-checks, the last becomes the body of a generated function with fp-ts's
// signature: the literal form. One that starts with `=>` is only ever such a body.

export type Forms = string | readonly string[];

export interface DataRule {
  readonly modules: readonly string[];
  readonly names: readonly string[];
  /** The parameters of each call, for a curried function. */
  readonly calls: readonly (readonly string[])[];
  readonly forms: Readonly<Record<3 | 4, readonly string[]>>;
}

export function isLiteralOnly(form: string): boolean {
  return form.startsWith("=> ");
}

/**
 * The curried functions that also take all their arguments in one call, and whether
 * the data then comes first, as in `O.flatMap(option, f)`, or last, as in `A.lookup(0, items)`.
 */
export function joiningOf(
  module: string,
  name: string,
): "first" | "last" | undefined {
  const key = `${module}.${name}`;
  if (DATA_FIRST.some((it) => it.test(key))) return "first";
  return /\.(lookup|member|(?<!Tree\.)elem)$|Set\.union$/.test(key)
    ? "last"
    : undefined;
}

const DATA_FIRST = [
  /\.(flatMap|tap|as|zip|isSub(map|record)|subset)$|^ReadonlySet\.isSubset$/,
  /^(Readonly)?(Array\.union|(Array|Set)\.(difference|intersection))$/,
  /^Option\.orElse$|NonEmptyArray\.concat$/,
];

/** The minor version of fp-ts 2 from which a function does what its rule says. */
export function firstMinorOf(module: string, name: string): number {
  const isCounting =
    /^(range|makeBy|replicate|(take|drop)(Left|Right)|splitAt|chunksOf)$/.test(
      name,
    );
  return module.endsWith("Array") && isCounting ? 10 : 0;
}

type Table = Readonly<Record<string, Forms | Readonly<Record<3 | 4, Forms>>>>;

/**
 * For modules and their `Readonly` twins. Where nothing changes, a twin gives the very
 * value that it was given, and the other a copy. `same` says which, for an array.
 */
export function byMutability(
  modules: readonly string[],
  table: (same: (items: string) => string, isReadonly: boolean) => Table,
): DataRule[] {
  return [
    ...rulesFor(modules, table((it) => `${it}.slice()`, false)),
    ...rulesFor(modules.map((it) => `Readonly${it}`), table((it) => it, true)),
  ];
}

export function rulesFor(modules: readonly string[], table: Table): DataRule[] {
  return Object.entries(table).map(([call, becomes]) => {
    const formsFor = (major: 3 | 4): string[] =>
      [
        typeof becomes === "string" || "length" in becomes
          ? becomes
          : becomes[major],
      ].flat();
    return {
      modules,
      names: call.replace(/\(.*/, "").split("|"),
      calls: Array.from(
        call.matchAll(/\(([^)]*)\)/g),
        ([, list]) => list.split(", ").filter(Boolean),
      ),
      forms: { 3: formsFor(3), 4: formsFor(4) },
    };
  });
}

/** The rules that split a map or a record. `parted` is given the `Result` that a `key` and its `value` make. */
export function partitionsBy(
  parted: (side: string) => string,
): Record<string, string> {
  return {
    "separate(self)": parted("value"),
    "partitionMap(toEither)(self)": parted("toEither(value)"),
    "partitionMapWithIndex(toEither)(self)": parted("toEither(key, value)"),
    "partition(predicate)(self)": parted("sideOf(predicate(value), value)"),
    "partitionWithIndex(predicate)(self)": parted(
      "sideOf(predicate(key, value), value)",
    ),
  };
}
