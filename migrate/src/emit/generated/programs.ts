// The literal forms of programs: what fp-ts does with them that no idiom of Effect does.

import { type Helpers, helpersUnder } from "./files.ts";
import { STEPS } from "./steps.ts";

const SOURCES = {
  fromTask:
    `/** Unlike Effect's \`promise\`, it passes no signal, and takes a plain value too. */
export function fromTask<A>(task: () => A | PromiseLike<A>): Effect.Effect<A> {
  return Effect.promise(() => Promise.resolve(task()));
}`,
  catchRejection:
    `/** Only a rejection is a failure. A throw before there is a Promise is a defect. */
export function catchRejection<A, E>(
  start: () => Promise<A>,
  onRejected: (reason: unknown) => E,
): Effect.Effect<A, E> {
  return Effect.flatMap(Effect.sync(() => start()), (promise) =>
    Effect.tryPromise({ try: () => promise, catch: onRejected }));
}`,
  taskify:
    `/** A function that takes a callback last, as Node's do, as one that gives an Effect. */
export function taskify<Args extends unknown[], E, A>(
  start: (...args: [...Args, (error: E | null | undefined, value?: A) => void]) => void,
): (...args: Args) => Effect.Effect<A, E>;
export function taskify(start: (...args: never) => void): unknown {
  return (...args: unknown[]) =>
    Effect.flatten(Effect.promise(() =>
      new Promise<Effect.Effect<unknown, unknown>>((resolve) => {
        const done = (error: unknown, value: unknown) =>
          resolve(error === null || error === undefined ? Effect.succeed(value) : Effect.fail(error));
        Reflect.apply(start, null, [...args, done]);
      })));
}`,
  runAll: `type AnyEffect = Effect.Effect<unknown, unknown, unknown>;
type AnyEffects = readonly AnyEffect[] | Record<string, AnyEffect>;
type Each<All> = All extends readonly unknown[] ? All[number] : All[keyof All];
type PartsOf<Each> = Each extends Effect.Effect<infer A, infer E, infer R> ? [A, E, R] : never;

/** Runs every Effect, even after a failure. It fails with the errors joined, or else with the first. */
export function runAll<const All extends AnyEffects, E = PartsOf<Each<All>>[1]>(
  effects: All,
  errors?: { readonly concat: (first: E, second: E) => E },
  run?: (effects: readonly AnyEffect[]) => AnyEffect,
): Effect.Effect<{ -readonly [K in keyof All]: PartsOf<All[K]>[0] }, E, PartsOf<Each<All>>[2]>;
export function runAll(
  effects: AnyEffects,
  errors?: { readonly concat: (first: unknown, second: unknown) => unknown },
  run: (effects: readonly AnyEffect[]) => AnyEffect = (all) => Effect.all(all),
): unknown {
  return Effect.suspend(() => {
    const outcomes: Result.Result<unknown, unknown>[] = [];
    const noting = Object.values(effects).map((effect, i) =>
      Effect.map(Effect.result(effect), (outcome) => (outcomes[i] = outcome)));
    return Effect.flatMap(run(noting), (): AnyEffect => {
      const [values, failures] = [Arr.getSuccesses(outcomes), Arr.getFailures(outcomes)];
      if (failures.length > 0) {
        return Effect.fail(failures.reduce((all, next) => errors ? errors.concat(all, next) : all));
      }
      return Effect.succeed(Array.isArray(effects) ? values : Record.fromEntries(Arr.zip(Object.keys(effects), values)));
    });
  });
}`,
  transposeOption: `export function transposeOption<A, E, R>(
  option: Option.Option<Effect.Effect<A, E, R>>,
): Effect.Effect<Option.Option<A>, E, R> {
  return Option.isNone(option) ? Effect.succeed(Option.none()) : Effect.map(option.value, Option.some);
}`,
  transposeEither: `export function transposeEither<A, F, E, R>(
  result: Result.Result<Effect.Effect<A, E, R>, F>,
): Effect.Effect<Result.Result<A, F>, E, R> {
  return Result.match(result, {
    onFailure: (error): Effect.Effect<Result.Result<A, F>, E, R> => Effect.succeed(Result.fail(error)),
    onSuccess: (effect) => Effect.map(effect, Result.succeed),
  });
}`,
  traverseRecord:
    `/** It makes an Effect for each key, in their sorted order, and gives those to \`run\`. */
export function traverseRecord<K extends string, A, B, E, R, F>(
  record: Readonly<Record<K, A>>,
  effectFor: (value: A, key: K) => Effect.Effect<B, E, R>,
  run: (effects: Effect.Effect<B, E, R>[]) => Effect.Effect<readonly B[], F, R>,
): Effect.Effect<Record<K, B>, F, R>;
export function traverseRecord<A, B, E, R, F>(
  record: Readonly<Record<string, A>>,
  effectFor: (value: A, key: string) => Effect.Effect<B, E, R>,
  run: (effects: Effect.Effect<B, E, R>[]) => Effect.Effect<readonly B[], F, R>,
): unknown {
  const entries = Arr.sortWith(Record.toEntries(record), ([key]) => key, Order.String);
  return Effect.map(run(entries.map(([key, value]) => effectFor(value, key))), (values) => {
    const all: Record<string, B> = {};
    Arr.zip(entries, values).forEach(([[key], value]) => {
      all[key] = value;
    });
    return all;
  });
}`,
  failingWith:
    `/** Where \`find\` fails on a value, this does with what \`onNone\` makes of that. */
export function failingWith<A, B, E>(
  find: (value: A) => Effect.Effect<B, unknown>,
  onNone: (value: A) => E,
): (value: A) => Effect.Effect<B, E> {
  return (value) => Effect.mapError(find(value), () => onNone(value));
}`,
  randomInt: `/** From \`low\` to \`high\`, both included. */
export function randomInt(low: number, high: number): Effect.Effect<number> {
  return Effect.sync(() => Math.floor(low + Math.random() * (high - low + 1)));
}`,
  randomRange:
    `export function randomRange(low: number, high: number): Effect.Effect<number> {
  return Effect.sync(() => low + Math.random() * (high - low));
}`,
  randomElem:
    `export function randomElem<A>(items: readonly A[] & { readonly 0: A }): Effect.Effect<A>;
export function randomElem(items: readonly unknown[]): unknown {
  return Effect.map(randomInt(0, items.length - 1), (index) => items[index]);
}`,
  asNonEmpty: `/** For what was made of each item of a list that has some. */
export function asNonEmpty<A>(items: readonly A[]): Arr.NonEmptyArray<A>;
export function asNonEmpty(items: readonly unknown[]): unknown {
  return items;
}`,
  localEnv:
    `/** For a program that takes its environment as a parameter: it gets what \`change\` makes of that. */
export function localEnv<Outer, Inner>(
  change: (env: Outer) => Inner,
): <A>(program: (env: Inner) => A) => (env: Outer) => A {
  return (program) => (env) => program(change(env));
}`,
  mapEffect:
    `/** Unlike Effect's \`map\`, it has one signature, and so can be passed on. */
export function mapEffect<A, B>(
  change: (value: A) => B,
): <E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<B, E, R> {
  return (effect) => Effect.map(effect, (value) => change(value));
}`,
  mapErrorEffect: `export function mapErrorEffect<E, F>(
  change: (error: E) => F,
): <A, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, F, R> {
  return (effect) => Effect.mapError(effect, (error) => change(error));
}`,
  flatMapEffect: `export function flatMapEffect<A, B, F>(
  next: (value: A) => Effect.Effect<B, F>,
): <E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<B, E | F, R> {
  return (effect) => Effect.flatMap(effect, (value) => next(value));
}`,
  mapReader: `export function mapReader<A, B>(
  f: (value: A) => B,
): <Env>(read: (env: Env) => A) => (env: Env) => B {
  return (read) => (env) => f(read(env));
}`,
  structReader: `/** Gives one environment to each function of a record. */
export function structReader<Env, Values>(
  readers: { [K in keyof Values]: (env: never) => Values[K] } & Record<string, (env: Env) => unknown>,
): (env: Env) => Values;
export function structReader<Env>(
  readers: Record<string, (env: Env) => unknown>,
): (env: Env) => Record<string, unknown> {
  return (env) => Record.map(readers, (read) => read(env));
}`,
  flatMapReader:
    `/** For functions of an environment: the second is chosen by what the first gives. */
export function flatMapReader<A, Second, B>(
  next: (value: A) => (env: Second) => B,
): <First>(read: (env: First) => A) => (env: First & Second) => B {
  return (read) => (env) => next(read(env))(env);
}`,
  withState:
    `/** Gives \`use\` a state of its own on each run, and ends with what it left there. */
export function withState<S, A, E, R>(
  use: (state: Ref.Ref<S>) => Effect.Effect<A, E, R>,
): (first: S) => Effect.Effect<[A, S], E, R> {
  return (first) =>
    Effect.flatMap(Ref.make(first), (state) =>
      Effect.zip(use(state), Ref.get(state)));
}`,
  inState:
    `/** Runs a step from the present state, and keeps the state that it ends with. */
export function inState<S>(
  state: Ref.Ref<S>,
): <A, E, R>(
  step: (first: S) => Effect.Effect<[A, S], E, R>,
) => Effect.Effect<A, E, R> {
  return (step) =>
    Effect.flatMap(Effect.flatMap(Ref.get(state), step), ([value, next]) =>
      Effect.as(Ref.set(state, next), value));
}`,
};

export const PROGRAM_HELPERS: Helpers = helpersUnder(
  "// What fp-ts does with programs, and Effect has no function for.",
  "programs",
  { ...SOURCES, ...STEPS },
);
