// What fp-ts has and Effect lacks. Those that a project needs are written into it.
// Like the rules, they are in Effect 3's words.

export const HELPERS: Readonly<Record<string, string>> = {
  numberOrder: `/** Unlike Effect's own, it finds NaN equal to every number. */
export const numberOrder: Order.Order<number> = Order.make(
  (a: number, b: number) => (a < b ? -1 : a > b ? 1 : 0),
);`,

  dateOrder: `export const dateOrder: Order.Order<Date> = Order.mapInput(
  numberOrder,
  (date: Date) => date.valueOf(),
);`,

  lookup: `/** Unlike Effect's \`get\`, it does not round the index. */
export function lookup(
  index: number,
): <A>(items: readonly A[]) => Option.Option<A> {
  return <A>(items: readonly A[]) =>
    index < 0 || index >= items.length
      ? Option.none()
      : Option.some(elementAt(items, index));
}

function elementAt<A>(items: readonly A[], index: number): A;
function elementAt(items: readonly unknown[], index: number): unknown {
  return items[index];
}`,

  Separated: `export interface Separated<E, A> {
  readonly left: E;
  readonly right: A;
}`,

  separate: `export function separate<A, E>(
  items: readonly Either.Either<A, E>[],
): Separated<E[], A[]> {
  return { left: Arr.getLefts(items), right: Arr.getRights(items) };
}`,

  partition: `/** Those that pass go to the right. */
export function partition<A, B extends A>(
  test: (item: A) => item is B,
): (items: readonly A[]) => Separated<A[], B[]>;
export function partition<A>(
  test: (item: A) => boolean,
): <B extends A>(items: readonly B[]) => Separated<B[], B[]>;
export function partition<A>(test: (item: A) => boolean): unknown {
  return (items: readonly A[]) => {
    const parts: Separated<A[], A[]> = { left: [], right: [] };
    for (const item of items) {
      parts[test(item) ? "right" : "left"].push(item);
    }
    return parts;
  };
}`,

  tapEither: `/** Keeps the value, unless \`check\` fails on it. */
export function tapEither<A, F>(
  check: (value: A) => Either.Either<unknown, F>,
): <E>(self: Either.Either<A, E>) => Either.Either<A, E | F> {
  return Either.flatMap((value: A) => Either.map(check(value), () => value));
}`,

  allOrErrors: `type Checked = Either.Either<unknown, readonly unknown[]>;

/** Like Effect's \`all\`, but a failure has the errors of every one that failed. */
export function allOrErrors<
  const All extends readonly Checked[] | Record<string, Checked>,
>(
  all: All,
): Either.Either<
  { -readonly [K in keyof All]: Passed<All[K]> },
  Failed<All extends readonly unknown[] ? All[number] : All[keyof All]>
>;
export function allOrErrors(
  all: readonly Checked[] | Record<string, Checked>,
): unknown {
  const errors = Arr.getLefts(Object.values(all));
  return errors.length > 0 ? Either.left(Arr.flatten(errors)) : Either.all(all);
}

type Passed<T> = T extends Either.Either<infer A, unknown> ? A : never;
type Failed<T> = T extends Either.Either<unknown, infer E> ? E : never;`,

  toError: `export function toError(thrown: unknown): Error {
  try {
    return thrown instanceof Error ? thrown : new Error(String(thrown));
  } catch {
    return new Error();
  }
}`,

  bind: `/** Adds a field that is worked out from the others. */
export function bind<Name extends string, Scope extends object, A>(
  name: Name,
  make: (scope: Scope) => A,
): (scope: Scope) => Scope & Readonly<Record<Name, A>>;
export function bind(name: string, make: (scope: object) => unknown): unknown {
  return (scope: object) => ({ ...scope, [name]: make(scope) });
}`,

  Semigroup: `export interface Semigroup<A> {
  readonly concat: (first: A, second: A) => A;
}`,

  Monoid: `export interface Monoid<A> extends Semigroup<A> {
  readonly empty: A;
}`,

  Json: `export type Json =
  | boolean
  | number
  | string
  | null
  | readonly Json[]
  | { readonly [key: string]: Json };`,

  parseJson:
    `export function parseJson(text: string): Either.Either<Json, unknown> {
  return Either.try((): Json => JSON.parse(text));
}`,

  stringifyJson:
    `export function stringifyJson(value: unknown): Either.Either<string, unknown> {
  return Either.try(() => {
    const text: unknown = JSON.stringify(value);
    if (typeof text === "string") {
      return text;
    }
    throw new Error("Converting unsupported structure to JSON");
  });
}`,

  Atom: `/** What holds no other value, or none that is stored. */
export type Atom =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | void
  | Date
  | ((...args: never[]) => unknown);`,

  copyWith:
    `/** Copies plain data, and lets \`replace\` give another value for an object. */
export function copyWith(
  whole: unknown,
  replace: (value: object, copy: (inner: unknown) => unknown) => unknown,
): unknown {
  const copies = new Map<object, unknown>();
  function copy(value: unknown): unknown {
    if (typeof value !== "object" || value === null) {
      return value;
    }
    return copies.get(value) ?? replace(value, copy) ?? copyParts(value);
  }
  function copyParts(value: object): unknown {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (value instanceof Map) {
      const own = new Map<unknown, unknown>();
      copies.set(value, own);
      value.forEach((item, key) => own.set(copy(key), copy(item)));
      return own;
    }
    if (value instanceof Set) {
      const own = new Set<unknown>();
      copies.set(value, own);
      value.forEach((item) => own.add(copy(item)));
      return own;
    }
    // By its depth, since Object.prototype is another under Jest, or in a worker.
    const isPlain = prototype === null || !Object.getPrototypeOf(prototype);
    if (!Array.isArray(value) && !isPlain) {
      return value;
    }
    const own = Array.isArray(value) ? value.slice() : { ...value };
    copies.set(value, own);
    for (const [key, item] of Object.entries(own)) {
      Reflect.set(own, key, copy(item));
    }
    return own;
  }
  return copy(whole);
}`,

  Stored:
    `/** A value as it is outside the process, where it keeps fp-ts's shape. */
export type Stored<A> = unknown extends A
  ? A
  : A extends Atom
    ? A
    : A extends Option.Option<infer V>
      ? { _tag: "None" } | { _tag: "Some"; value: Stored<V> }
      : A extends Either.Either<infer V, infer E>
        ? { _tag: "Left"; left: Stored<E> } | { _tag: "Right"; right: Stored<V> }
        : { [K in keyof A]: Stored<A[K]> };`,

  toStored: `/** Call this on what leaves the process. */
export function toStored<A>(value: A): Stored<A>;
export function toStored(value: unknown): unknown {
  return copyWith(value, storedShape);
}`,

  storedShape: `export function storedShape(
  value: unknown,
  inner: (value: unknown) => unknown,
): object | undefined {
  if (Option.isOption(value)) {
    return Option.match(value, {
      onNone: () => ({ _tag: "None" }),
      onSome: (held) => ({ _tag: "Some", value: inner(held) }),
    });
  }
  if (!Either.isEither(value)) {
    return undefined;
  }
  return Either.match(value, {
    onLeft: (held) => ({ _tag: "Left", left: inner(held) }),
    onRight: (held) => ({ _tag: "Right", right: inner(held) }),
  });
}`,

  asStored:
    `/** For \`JSON.stringify\`. Unlike \`toStored\`, it sees into instances of classes. */
export function asStored(this: object, key: string, value: unknown): unknown {
  // The value itself has been through \`toJSON\` by now.
  const original: unknown = Reflect.get(this, key);
  return storedShape(original, identity) ?? storedShape(value, identity) ?? value;
}`,

  fromStored: `type Restored<A> = unknown extends A
  ? A
  : [A] extends [Atom]
    ? A
    : [A] extends [{ _tag: "Left" | "Right" }]
      ? Either.Either<Restored<At<A, "right">>, Restored<At<A, "left">>>
      : [A] extends [{ _tag: "None" | "Some" }]
        ? Option.Option<Restored<At<A, "value">>>
        : RestoredParts<A>;
type RestoredParts<A> = A extends Atom
  ? A
  : A extends { _tag: "Left" | "Right" | "None" | "Some" }
    ? Restored<A>
    : A extends Either.Either<unknown, unknown>
      ? A
      : { [K in keyof A]: Restored<A[K]> };
type At<A, Key extends string> = A extends Record<Key, infer V> ? V : never;

/** Call this on what comes back into the process. */
export function fromStored<A>(value: A): Restored<A>;
export function fromStored(whole: unknown): unknown {
  return copyWith(whole, (value, inner) => {
    // JSON leaves out a field that is undefined.
    const is = (tag: string, field?: string) =>
      Object.keys(value).includes("_tag") &&
      Reflect.get(value, "_tag") === tag &&
      Object.keys(value).every((key) => key === "_tag" || key === field);
    const at = (field: string) => inner(Reflect.get(value, field));
    if (is("Some", "value")) {
      return Option.some(at("value"));
    }
    if (is("Right", "right")) {
      return Either.right(at("right"));
    }
    if (is("Left", "left")) {
      return Either.left(at("left"));
    }
    return is("None") ? Option.none() : undefined;
  });
}`,

  storing: `/** For a function that is called from outside the process. */
export function storing<Args extends unknown[], A>(
  run: (...args: Args) => Promise<A>,
): (...args: { [K in keyof Args]: Stored<Args[K]> }) => Promise<Stored<A>>;
export function storing(run: (...args: unknown[]) => Promise<unknown>): unknown {
  return async (...args: unknown[]) => toStored(await run(...fromStored(args)));
}`,
};
