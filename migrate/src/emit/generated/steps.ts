// The literal forms of `StateReaderTaskEither`, on a function of the state and the
// environment. The type parameters are in fp-ts's order, so that written ones stay.

/** The function `name`, which widens, under the signature of one that does not, and so infers more. */
function narrowed(name: string, signature: string): Record<string, string> {
  return { [name]: `export const ${name}: ${signature} = ${name}W;` };
}

const FIELDS =
  "{ readonly [Key in keyof Scope | Name]: Key extends keyof Scope ? Scope[Key] : B }";

const STARTING = {
  Step:
    `/** A program that reads an environment, and ends with the next state. */
export type Step<S, R, E, A> = (state: S) => (env: R) => Effect.Effect<[A, S], E>;`,
  succeedStep:
    `export function succeedStep<S, R = unknown, E = never, A = never>(value: A): Step<S, R, E, A> {
  return (state) => () => Effect.succeed([value, state]);
}`,
  failStep:
    `export function failStep<S, R, E, A = never>(error: E): Step<S, R, E, A> {
  return () => () => Effect.fail(error);
}`,
  liftStep:
    `export function liftStep<S, R = unknown, E = never, A = never>(effect: Effect.Effect<A, E>): Step<S, R, E, A> {
  return liftReaderStep(() => effect);
}`,
  liftStepK: `export function liftStepK<E, Args extends readonly unknown[], A>(
  make: (...args: Args) => Effect.Effect<A, E>,
): <S, R = unknown>(...args: Args) => Step<S, R, E, A> {
  return (...args) => liftStep(make(...args));
}`,
  liftValueStep:
    `/** For an Effect that cannot fail, so that the error's type is that of the steps around it. */
export function liftValueStep<A, S, R = unknown, E = never>(effect: Effect.Effect<A>): Step<S, R, E, A> {
  return liftStep(effect);
}`,
  liftValueStepK:
    `export function liftValueStepK<Args extends readonly unknown[], A>(
  make: (...args: Args) => Effect.Effect<A>,
): <S, R = unknown, E = never>(...args: Args) => Step<S, R, E, A> {
  return (...args) => liftStep(make(...args));
}`,
  liftReaderStep:
    `export function liftReaderStep<R, E, A, S>(read: (env: R) => Effect.Effect<A, E>): Step<S, R, E, A> {
  return (state) => (env) => Effect.map(read(env), (value): [A, S] => [value, state]);
}`,
  liftReaderStepK:
    `export function liftReaderStepK<R, E, Args extends readonly unknown[], A>(
  make: (...args: Args) => (env: R) => Effect.Effect<A, E>,
): <S>(...args: Args) => Step<S, R, E, A> {
  return (...args) => liftReaderStep(make(...args));
}`,
  liftStateStep:
    `export function liftStateStep<S, A, R = unknown, E = never>(change: (state: S) => [A, S]): Step<S, R, E, A> {
  return (state) => {
    const outcome = change(state);
    return () => Effect.succeed(outcome);
  };
}`,
  liftStateStepK:
    `export function liftStateStepK<Args extends readonly unknown[], S, A>(
  make: (...args: Args) => (state: S) => [A, S],
): <R = unknown, E = never>(...args: Args) => Step<S, R, E, A> {
  return (...args) => liftStateStep(make(...args));
}`,
  failStateStep:
    `export function failStateStep<S, R, E, A = never>(change: (state: S) => [E, S]): Step<S, R, E, A> {
  return (state) => failStep<S, R, E, A>(change(state)[0])(state);
}`,
  failReaderStep:
    `export function failReaderStep<S, R, E, A = never>(read: (env: R) => E): Step<S, R, E, A> {
  return () => (env) => Effect.fail(read(env));
}`,
  getStep: `export function getStep<S, R, E = never>(): Step<S, R, E, S> {
  return (state) => () => Effect.succeed([state, state]);
}`,
  getsStep:
    `export function getsStep<S, R, E = never, A = never>(read: (state: S) => A): Step<S, R, E, A> {
  return liftStateStep((state: S): [A, S] => [read(state), state]);
}`,
  putStep:
    `export function putStep<S, R, E = never>(next: S): Step<S, R, E, void> {
  return () => () => Effect.succeed([undefined, next]);
}`,
  modifyStep:
    `export function modifyStep<S, R, E = never>(change: (state: S) => S): Step<S, R, E, void> {
  return liftStateStep((state: S): [void, S] => [undefined, change(state)]);
}`,
  askStep: `export function askStep<S, R, E = never>(): Step<S, R, E, R> {
  return (state) => (env) => Effect.succeed([env, state]);
}`,
  asksStep:
    `export function asksStep<S, R, A, E = never>(read: (env: R) => A): Step<S, R, E, A> {
  return (state) => (env) => Effect.succeed([read(env), state]);
}`,
  asksStepK: `export function asksStepK<Args extends readonly unknown[], R, A>(
  make: (...args: Args) => (env: R) => A,
): <S, E = never>(...args: Args) => Step<S, R, E, A> {
  return (...args) => asksStep(make(...args));
}`,
  withEnvStepW: `export function withEnvStepW<R1, S, R2, E, A>(
  choose: (env: R1) => Step<S, R2, E, A>,
): Step<S, R1 & R2, E, A> {
  return (state) => (env) => choose(env)(state)(env);
}`,
  ...narrowed(
    "withEnvStep",
    "<R, S, E, A>(choose: (env: R) => Step<S, R, E, A>) => Step<S, R, E, A>",
  ),
};

const CHANGING = {
  throughStep:
    `/** The step, with \`change\` applied to the Effect of each of its runs. */
export function throughStep<S, R, E, A, F, B>(
  step: Step<S, R, E, A>,
  change: (effect: Effect.Effect<[A, S], E>, env: R, state: S) => Effect.Effect<[B, S], F>,
): Step<S, R, F, B> {
  return (state) => {
    const read = step(state);
    return (env) => change(read(env), env, state);
  };
}`,
  mapStep: `export function mapStep<A, B>(
  change: (value: A) => B,
): <S, R, E>(step: Step<S, R, E, A>) => Step<S, R, E, B> {
  return <S, R, E>(step: Step<S, R, E, A>) =>
    throughStep(step, (effect) => Effect.map(effect, ([value, state]): [B, S] => [change(value), state]));
}`,
  mapErrorStep: `export function mapErrorStep<E, F>(
  change: (error: E) => F,
): <S, R, A>(step: Step<S, R, E, A>) => Step<S, R, F, A> {
  return (step) => throughStep(step, (effect) => Effect.mapError(effect, (error) => change(error)));
}`,
  mapBothStep: `export function mapBothStep<E, F, A, B>(
  changeError: (error: E) => F,
  change: (value: A) => B,
): <S, R>(step: Step<S, R, E, A>) => Step<S, R, F, B> {
  return (step) => mapStep(change)(mapErrorStep(changeError)(step));
}`,
  asStep: `export function asStep<B>(
  value: B,
): <S, R, E, A>(step: Step<S, R, E, A>) => Step<S, R, E, B> {
  return mapStep(() => value);
}`,
  asVoidStep:
    `export function asVoidStep<S, R, E, A>(step: Step<S, R, E, A>): Step<S, R, E, void> {
  return asStep(undefined)(step);
}`,
  flapStep: `export function flapStep<A>(
  value: A,
): <S, R, E, B>(step: Step<S, R, E, (value: A) => B>) => Step<S, R, E, B> {
  return <S, R, E, B>(step: Step<S, R, E, (value: A) => B>) =>
    mapStep((use: (value: A) => B) => use(value))(step);
}`,
  filterOrFailStep: `export function filterOrFailStep<A, B extends A, F>(
  predicate: (value: A) => value is B,
  onFalse: (value: A) => F,
): <S, R, E>(step: Step<S, R, E, A>) => Step<S, R, E | F, B>;
export function filterOrFailStep<A, F>(
  predicate: (value: A) => boolean,
  onFalse: (value: A) => F,
): <S, R, E, B extends A>(step: Step<S, R, E, B>) => Step<S, R, E | F, B>;
export function filterOrFailStep<A, F>(
  predicate: (value: A) => boolean,
  onFalse: (value: A) => F,
): <S, R, E>(step: Step<S, R, E, A>) => Step<S, R, E | F, A>;
export function filterOrFailStep<A, F>(predicate: (value: A) => boolean, onFalse: (value: A) => F): unknown {
  return chainEffectStep((value: A): Effect.Effect<A, F> =>
    predicate(value) ? Effect.succeed(value) : Effect.fail(onFalse(value)));
}`,
  localStep: `export function localStep<Outer, Inner>(
  change: (env: Outer) => Inner,
): <S, E, A>(step: Step<S, Inner, E, A>) => Step<S, Outer, E, A> {
  return (step) => (state) => {
    const read = step(state);
    return (env) => read(change(env));
  };
}`,
  orElseStepW:
    `/** The other step starts from the state that the failed one did. */
export function orElseStepW<S, R2, E2, B>(
  other: () => Step<S, R2, E2, B>,
): <R1, E1, A>(step: Step<S, R1, E1, A>) => Step<S, R1 & R2, E2, A | B> {
  return <R1, E1, A>(step: Step<S, R1, E1, A>) =>
    throughStep<S, R1 & R2, E1, A | B, E2, A | B>(step, (effect, env, state) =>
      Effect.catch(effect, () => other()(state)(env)));
}`,
  ...narrowed(
    "orElseStep",
    "<S, R, E, A>(other: () => Step<S, R, E, A>) => (step: Step<S, R, E, A>) => Step<S, R, E, A>",
  ),
  evaluateStep: `export function evaluateStep<S>(
  first: S,
): <R, E, A>(step: Step<S, R, E, A>) => (env: R) => Effect.Effect<A, E> {
  return (step) => {
    const read = step(first);
    return (env) => Effect.map(read(env), ([value]) => value);
  };
}`,
  executeStep: `export function executeStep<S>(
  first: S,
): <R, E, A>(step: Step<S, R, E, A>) => (env: R) => Effect.Effect<S, E> {
  return (step) => {
    const read = step(first);
    return (env) => Effect.map(read(env), ([, last]) => last);
  };
}`,
};

/** The forms that go on with another kind of program, which `lift` makes a step of. */
function through(
  name: string,
  lift: string,
  [own, result, env, error]: readonly string[],
): Record<string, string> {
  const rest = own.startsWith("S") ? "R, E" : "S, R, E";
  const form = (prefix: string, value: string, base: string): string[] => [
    `${prefix}${name}Step`,
    `export function ${prefix}${name}Step<${own}>(
  next: (value: A) => ${result},
): <${rest}>(step: Step<S, R, E, A>) => Step<S, ${env}, ${error}, ${value}> {
  return <${rest}>(step: Step<S, R, E, A>) =>
    ${base}((value: A): Step<S, ${env}, ${error}, B> => ${lift}(next(value)))(step);
}`,
  ];
  return Object.fromEntries([
    form("chain", "B", "chainStepW"),
    form("tap", "A", "tapStepW"),
  ]);
}

const SEQUENCING = {
  chainStepW: `export function chainStepW<S, R2, E2, A, B>(
  next: (value: A) => Step<S, R2, E2, B>,
): <R1, E1>(step: Step<S, R1, E1, A>) => Step<S, R1 & R2, E1 | E2, B> {
  return <R1, E1>(step: Step<S, R1, E1, A>) =>
    throughStep<S, R1 & R2, E1, A, E1 | E2, B>(step, (effect, env) =>
      Effect.flatMap(effect, ([value, state]) => next(value)(state)(env)));
}`,
  ...narrowed(
    "chainStep",
    "<S, R, E, A, B>(next: (value: A) => Step<S, R, E, B>) => (step: Step<S, R, E, A>) => Step<S, R, E, B>",
  ),
  tapStepW: `export function tapStepW<S, R2, E2, A, B>(
  next: (value: A) => Step<S, R2, E2, B>,
): <R1, E1>(step: Step<S, R1, E1, A>) => Step<S, R1 & R2, E1 | E2, A> {
  return chainStepW((value: A) => asStep(value)(next(value)));
}`,
  ...narrowed(
    "tapStep",
    "<S, R, E, A, B>(next: (value: A) => Step<S, R, E, B>) => (step: Step<S, R, E, A>) => Step<S, R, E, A>",
  ),
  ...through("Effect", "liftStep", [
    "F, A, B",
    "Effect.Effect<B, F>",
    "R",
    "E | F",
  ]),
  ...through("Reader", "liftReaderStep", [
    "Env, F, A, B",
    "(env: Env) => Effect.Effect<B, F>",
    "R & Env",
    "E | F",
  ]),
  ...through("Asks", "asksStep", [
    "Env, A, B",
    "(env: Env) => B",
    "R & Env",
    "E",
  ]),
  ...through("State", "liftStateStep", [
    "S, A, B",
    "(state: S) => [B, S]",
    "R",
    "E",
  ]),
  chainOptionStep:
    `/** Where \`find\` fails, this does with what \`onNone\` gives. */
export function chainOptionStep<A, F, B>(
  find: (value: A) => Effect.Effect<B, unknown>,
  onNone: (value: A) => F,
): <S, R, E>(step: Step<S, R, E, A>) => Step<S, R, E | F, B> {
  return chainEffectStep((value: A) => Effect.mapError(find(value), () => onNone(value)));
}`,
  chainOptionStepK: `export function chainOptionStepK<F>(
  onNone: () => F,
): <A, B>(find: (value: A) => Effect.Effect<B, unknown>) => <S, R, E>(step: Step<S, R, E, A>) => Step<S, R, E | F, B> {
  return (find) => chainOptionStep(find, () => onNone());
}`,
  flattenStepW: `export function flattenStepW<S, R1, E1, R2, E2, A>(
  nested: Step<S, R1, E1, Step<S, R2, E2, A>>,
): Step<S, R1 & R2, E1 | E2, A> {
  return chainStepW((inner: Step<S, R2, E2, A>) => inner)(nested);
}`,
  ...narrowed(
    "flattenStep",
    "<S, R, E, A>(nested: Step<S, R, E, Step<S, R, E, A>>) => Step<S, R, E, A>",
  ),
  applyStep: `export function applyStep<S, R2, E2, A>(
  argument: Step<S, R2, E2, A>,
): <R1, E1, B>(step: Step<S, R1, E1, (value: A) => B>) => Step<S, R1 & R2, E1 | E2, B> {
  return <R1, E1, B>(step: Step<S, R1, E1, (value: A) => B>) =>
    chainStepW((use: (value: A) => B) => mapStep(use)(argument))(step);
}`,
  zipLeftStep: `export function zipLeftStep<S, R2, E2, B>(
  second: Step<S, R2, E2, B>,
): <R1, E1, A>(step: Step<S, R1, E1, A>) => Step<S, R1 & R2, E1 | E2, A> {
  return <R1, E1, A>(step: Step<S, R1, E1, A>) => tapStepW<S, R2, E2, A, B>(() => second)(step);
}`,
  zipRightStep: `export function zipRightStep<S, R2, E2, B>(
  second: Step<S, R2, E2, B>,
): <R1, E1, A>(step: Step<S, R1, E1, A>) => Step<S, R1 & R2, E1 | E2, B> {
  return chainStepW(() => second);
}`,
};

const GATHERING = {
  bindToStep: `export function bindToStep<Name extends string>(
  name: Name,
): <S, R, E, A>(step: Step<S, R, E, A>) => Step<S, R, E, { readonly [Key in Name]: A }>;
export function bindToStep(name: string): unknown {
  return mapStep((value) => ({ [name]: value }));
}`,
  bindStepW:
    `export function bindStepW<Name extends string, Scope, S, R2, E2, B>(
  name: Exclude<Name, keyof Scope>,
  next: (scope: Scope) => Step<S, R2, E2, B>,
): <R1, E1>(step: Step<S, R1, E1, Scope>) => Step<S, R1 & R2, E1 | E2, ${FIELDS}>;
export function bindStepW<S, R, E>(name: string, next: (scope: object) => Step<S, R, E, unknown>): unknown {
  return chainStepW((scope: object) => mapStep((value) => ({ ...scope, [name]: value }))(next(scope)));
}`,
  ...narrowed(
    "bindStep",
    `<Name extends string, Scope, S, R, E, B>(
  name: Exclude<Name, keyof Scope>,
  next: (scope: Scope) => Step<S, R, E, B>,
) => (step: Step<S, R, E, Scope>) => Step<S, R, E, ${FIELDS}>`,
  ),
  letStep: `export function letStep<Name extends string, Scope, B>(
  name: Exclude<Name, keyof Scope>,
  make: (scope: Scope) => B,
): <S, R, E>(step: Step<S, R, E, Scope>) => Step<S, R, E, ${FIELDS}>;
export function letStep(name: string, make: (scope: object) => unknown): unknown {
  return mapStep((scope: object) => ({ ...scope, [name]: make(scope) }));
}`,
  addStepW: `export function addStepW<Scope, Name extends string, S, R2, E2, B>(
  name: Exclude<Name, keyof Scope>,
  field: Step<S, R2, E2, B>,
): <R1, E1>(step: Step<S, R1, E1, Scope>) => Step<S, R1 & R2, E1 | E2, ${FIELDS}> {
  return bindStepW<Name, Scope, S, R2, E2, B>(name, () => field);
}`,
  ...narrowed(
    "addStep",
    `<Name extends string, Scope, S, R, E, B>(
  name: Exclude<Name, keyof Scope>,
  field: Step<S, R, E, B>,
) => (step: Step<S, R, E, Scope>) => Step<S, R, E, ${FIELDS}>`,
  ),
  forEachIndexStep:
    `/** It makes the step for an item when that one's turn has come. */
export function forEachIndexStep<S, R, E, A, B>(
  stepFor: (index: number, item: A) => Step<S, R, E, B>,
): <Items extends readonly A[]>(items: Items) => Step<S, R, E, { -readonly [Index in keyof Items]: B }>;
export function forEachIndexStep<S, R, E, A, B>(stepFor: (index: number, item: A) => Step<S, R, E, B>): unknown {
  return (items: readonly A[]): Step<S, R, E, B[]> => (first) => (env) =>
    Effect.suspend(() => {
      let state = first;
      const values = Effect.forEach(items, (item, index) =>
        Effect.map(stepFor(index, item)(state)(env), ([value, next]) => {
          state = next;
          return value;
        }));
      return Effect.map(values, (all): [B[], S] => [all, state]);
    });
}`,
  forEachStep: `export function forEachStep<S, R, E, A, B>(
  stepFor: (item: A) => Step<S, R, E, B>,
): (items: readonly A[]) => Step<S, R, E, B[]> {
  return forEachIndexStep((_, item: A) => stepFor(item));
}`,
  allSteps:
    `export function allSteps<S, R, E, A>(steps: readonly Step<S, R, E, A>[]): Step<S, R, E, A[]> {
  return forEachStep((step: Step<S, R, E, A>) => step)(steps);
}`,
  allNonEmptySteps: `export function allNonEmptySteps<S, R, E, A>(
  steps: Arr.NonEmptyReadonlyArray<Step<S, R, E, A>>,
): Step<S, R, E, Arr.NonEmptyArray<A>> {
  return forEachIndexStep((_, step: Step<S, R, E, A>) => step)(steps);
}`,
  StepValues: `export type StepValues<Steps> = {
  [Key in keyof Steps]: Steps[Key] extends (state: never) => (env: never) => Effect.Effect<[infer A, unknown], unknown>
    ? A
    : never;
};`,
  tupleStep:
    `export function tupleStep<S, R, E, Steps extends Step<S, R, E, unknown>[]>(
  ...steps: Steps & { readonly 0: Step<S, R, E, unknown> }
): Step<S, R, E, StepValues<Steps>>;
export function tupleStep<S, R, E>(...steps: Step<S, R, E, unknown>[]): unknown {
  return allSteps(steps);
}`,
  structStep:
    `export function structStep<S, R, E, Steps extends Record<string, Step<S, R, E, unknown>>>(
  steps: Steps & Record<string, Step<S, R, E, unknown>>,
): Step<S, R, E, StepValues<Steps>>;
export function structStep<S, R, E>(steps: Record<string, Step<S, R, E, unknown>>): unknown {
  const keys = Object.keys(steps);
  return mapStep((values: unknown[]) => Record.fromEntries(Arr.zip(keys, values)))(allSteps(Record.values(steps)));
}`,
};

export const STEPS: Readonly<Record<string, string>> = {
  ...STARTING,
  ...CHANGING,
  ...SEQUENCING,
  ...GATHERING,
};
