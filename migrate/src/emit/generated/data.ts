// What fp-ts has and Effect lacks. Those that a project needs are written into it.

import { type Helpers, helpersUnder } from "./files.ts";
import { LITERALS } from "./literals.ts";
import { UPDATES } from "./updates.ts";

const SOURCES: Readonly<Record<string, string>> = {
  ...UPDATES,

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
}`,

  makeBy: `/** Unlike Effect's, it makes none for a count of 0 or less. */
export function makeBy<A>(count: number, make: (index: number) => A): A[] {
  return count <= 0 ? [] : Arr.makeBy(count || 1, make);
}`,

  replicate: `/** Unlike Effect's, it makes none for a count of 0 or less. */
export function replicate<A>(count: number, value: A): A[] {
  return count <= 0 ? [] : Arr.replicate(value, count || 1);
}`,

  minOf:
    `/** Effect's \`min\` gives the same, and takes several times as long. */
export function minOf<A>(
  order: Order.Order<A>,
): (items: readonly A[] & { readonly 0: A }) => A {
  return (items) =>
    items.reduce((a, b) => (a === b || order(a, b) < 1 ? a : b));
}`,

  maxOf:
    `/** Effect's \`max\` gives the same, and takes several times as long. */
export function maxOf<A>(
  order: Order.Order<A>,
): (items: readonly A[] & { readonly 0: A }) => A {
  return (items) =>
    items.reduce((a, b) => (a === b || order(a, b) > -1 ? a : b));
}`,

  elementAt: `function elementAt<A>(items: readonly A[], index: number): A;
function elementAt(items: readonly unknown[], index: number): unknown {
  return items[index];
}`,

  Separated: `export interface Separated<E, A> {
  readonly left: E;
  readonly right: A;
}`,

  separate: `export function separate<A, E>(
  items: readonly Result.Result<A, E>[],
): Separated<E[], A[]> {
  return { left: Arr.getFailures(items), right: Arr.getSuccesses(items) };
}`,

  partition: `/** Those that pass go to the right. */
export function partition<A, B extends A>(
  predicate: (item: A) => item is B,
): (items: readonly A[]) => Separated<A[], B[]>;
export function partition<A>(
  predicate: (item: A) => boolean,
): <B extends A>(items: readonly B[]) => Separated<B[], B[]>;
export function partition<A>(predicate: (item: A) => boolean): unknown {
  return (items: readonly A[]) => {
    const parts: Separated<A[], A[]> = { left: [], right: [] };
    for (const item of items) {
      parts[predicate(item) ? "right" : "left"].push(item);
    }
    return parts;
  };
}`,

  tapEither: `/** Keeps the value, unless \`check\` fails on it. */
export function tapEither<A, F>(
  check: (value: A) => Result.Result<unknown, F>,
): <E>(self: Result.Result<A, E>) => Result.Result<A, E | F> {
  return Result.flatMap((value: A) => Result.map(check(value), () => value));
}`,

  allOrErrors: `type Checked = Result.Result<unknown, readonly unknown[]>;

/** Like Effect's \`all\`, but a failure has the errors of every one that failed. */
export function allOrErrors<
  const All extends readonly Checked[] | Record<string, Checked>,
>(
  all: All,
): Result.Result<
  { -readonly [K in keyof All]: Passed<All[K]> },
  Failed<All extends readonly unknown[] ? All[number] : All[keyof All]>
>;
export function allOrErrors(
  all: readonly Checked[] | Record<string, Checked>,
): unknown {
  const errors = Arr.getFailures(Object.values(all));
  return errors.length > 0 ? Result.fail(Arr.flatten(errors)) : Result.all(all);
}

type Passed<T> = T extends Result.Result<infer A, unknown> ? A : never;
type Failed<T> = T extends Result.Result<unknown, infer E> ? E : never;`,

  sequenceTValidation:
    `export function sequenceTValidation<const All extends readonly Checked[]>(
  ...all: All
): ReturnType<typeof allOrErrors<All>> {
  return allOrErrors(all);
}`,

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

  NonEmptyItems:
    `/** Unlike Effect's \`NonEmptyArray\` it is no tuple, so another package's passes for it. */
export interface NonEmptyItems<A> extends Array<A> {
  0: A;
}`,

  ReadonlyNonEmptyItems:
    `export type ReadonlyNonEmptyItems<A> = readonly A[] & { readonly 0: A };`,

  Tree: `export interface Tree<A> {
  readonly value: A;
  readonly forest: Array<Tree<A>>;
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
    `export function parseJson(text: string): Result.Result<Json, unknown> {
  const parse: (text: string) => Json = JSON.parse;
  return Result.try(() => parse(text));
}`,

  stringifyJson:
    `export function stringifyJson(value: unknown): Result.Result<string, unknown> {
  return Result.try(() => {
    const text: unknown = JSON.stringify(value);
    if (typeof text === "string") {
      return text;
    }
    throw new Error("Converting unsupported structure to JSON");
  });
}`,

  ...LITERALS,
  PlainNone: `export interface PlainNone {
  readonly _tag: "None";
  readonly pipe?: never;
}`,

  PlainSome: `export interface PlainSome<A> {
  readonly _tag: "Some";
  readonly value: A;
  readonly pipe?: never;
}`,

  PlainOption: `/**
 * An Option as it is stored, sent or cloned: a plain object, as fp-ts made it. It has
 * no \`pipe\`, so that the compiler lets none of Effect's pass for one.
 */
export type PlainOption<A> = PlainNone | PlainSome<A>;`,

  fromPlain:
    `export function fromPlain<A = never>(plain: PlainOption<A>): Option.Option<A> {
  return plain._tag === "None" ? Option.none() : Option.some(plain.value);
}`,

  plainNone: `export const plainNone: PlainOption<never> = { _tag: "None" };`,

  plainSome: `export function plainSome<A>(value: A): PlainOption<A> {
  return { _tag: "Some", value };
}`,

  toPlain:
    `export function toPlain<A>(option: Option.Option<A>): PlainOption<A> {
  return Option.isNone(option)
    ? plainNone
    : { _tag: "Some", value: option.value };
}`,

  PlainLeft: `export interface PlainLeft<E> {
  readonly _tag: "Left";
  readonly left: E;
  readonly pipe?: never;
}`,

  PlainRight: `export interface PlainRight<A> {
  readonly _tag: "Right";
  readonly right: A;
  readonly pipe?: never;
}`,

  PlainEither: `/**
 * A result as it is stored, sent or cloned: a plain object, as fp-ts made it. It has
 * no \`pipe\`, so that the compiler lets none of Effect's pass for one.
 */
export type PlainEither<E, A> = PlainLeft<E> | PlainRight<A>;`,

  plainLeft:
    `export function plainLeft<E = never, A = never>(left: E): PlainEither<E, A> {
  return { _tag: "Left", left };
}`,

  plainRight:
    `export function plainRight<E = never, A = never>(right: A): PlainEither<E, A> {
  return { _tag: "Right", right };
}`,

  fromPlainEither: `export function fromPlainEither<E = never, A = never>(
  plain: PlainEither<E, A>,
): Result.Result<A, E> {
  return plain._tag === "Left"
    ? Result.fail(plain.left)
    : Result.succeed(plain.right);
}`,

  toPlainEither: `export function toPlainEither<A, E>(
  self: Result.Result<A, E>,
): PlainEither<E, A> {
  return Result.match(self, {
    onFailure: (left): PlainEither<E, A> => ({ _tag: "Left", left }),
    onSuccess: (right): PlainEither<E, A> => ({ _tag: "Right", right }),
  });
}`,

  plainCopy: `/**
 * For assertions, since test runners do not look into Effect's values as they do into
 * plain ones. What holds none of those is given back as it is.
 */
export function plainCopy(value: Promise<unknown>): Promise<unknown>;
export function plainCopy(value: object): object;
export function plainCopy(value: unknown): unknown;
export function plainCopy(whole: unknown): unknown {
  if (whole instanceof Promise) {
    return whole.then((value: unknown) => plainCopy(value));
  }
  const copies = new Map<object, unknown>();
  function copy(value: unknown): unknown {
    if (!isObject(value) || !holdsEffectData(value)) {
      return value;
    }
    if (copies.has(value)) {
      return copies.get(value);
    }
    const source = plainShapeOf(value) ?? value;
    const own = emptyLike(source);
    copies.set(value, own);
    if (source instanceof Map && own instanceof Map) {
      source.forEach((item, key) => {
        own.set(copy(key), copy(item));
      });
    } else if (source instanceof Set && own instanceof Set) {
      source.forEach((item) => {
        own.add(copy(item));
      });
    }
    for (const key of Reflect.ownKeys(source)) {
      const field = Reflect.getOwnPropertyDescriptor(source, key);
      const isRead = field?.enumerable && !("value" in field);
      Reflect.defineProperty(own, key, {
        ...(isRead ? { enumerable: true } : field),
        ...(isRead || (field && "value" in field)
          ? { value: copy(Reflect.get(source, key)) }
          : {}),
      });
    }
    return own;
  }
  return copy(whole);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function plainShapeOf(value: object): object | undefined {
  if (Option.isOption(value)) {
    return toPlain(value);
  }
  return Result.isResult(value) ? toPlainEither(value) : undefined;
}

function emptyLike(value: object): object {
  const empty = Array.isArray(value)
    ? []
    : value instanceof Map
      ? new Map()
      : value instanceof Set
        ? new Set()
        : {};
  Reflect.setPrototypeOf(empty, Reflect.getPrototypeOf(value));
  return empty;
}

function holdsEffectData(whole: object): boolean {
  const found = new Set([whole]);
  const add = (part: unknown): unknown => isObject(part) && found.add(part);
  let holds = false;
  found.forEach((value) => {
    holds = holds || plainShapeOf(value) !== undefined;
    if (holds || ArrayBuffer.isView(value)) {
      return;
    }
    if (value instanceof Map || value instanceof Set) {
      value.forEach((item: unknown, key: unknown) => {
        [item, key].forEach(add);
      });
    }
    for (const key of Reflect.ownKeys(value)) {
      const field = Reflect.getOwnPropertyDescriptor(value, key);
      add(field?.enumerable ? Reflect.get(value, key) : field?.value);
    }
  });
  return holds;
}`,
};

export const DATA_HELPERS: Helpers = helpersUnder(
  "// What fp-ts has, and Effect lacks.",
  "data",
  SOURCES,
);
