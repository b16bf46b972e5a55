// What an entry point needs beside Effect itself. A project gets those that it uses.

import { type Helpers, helpersUnder } from "./files.ts";

const SOURCES = {
  Tag: `interface Tag {
  readonly key: string;
  readonly Identifier: unknown;
  readonly Service: unknown;
}`,

  Provided: `type Provided<Env, Tags extends Record<keyof Tags, Tag>> = {
  [Key in keyof Tags & keyof Env]: Env[Key] extends Tags[Key]["Service"]
    ? Tags[Key]["Identifier"]
    : never;
}[keyof Tags & keyof Env];`,

  Services: `type Services<Tags extends Record<keyof Tags, Tag>> = {
  readonly [Key in keyof Tags]?: Tags[Key]["Service"];
};`,

  contextOf:
    `/** The services in a record, each under the tag that \`tags\` has for its key. */
export function contextOf<
  // \`Services\` gives its types to a service that is written in place.
  Env extends Services<Tags> | object | undefined,
  Tags extends Record<keyof Tags, Tag>,
>(env: Env, tags: Tags): Context.Context<Provided<Env, Tags>> {
  const services = new Map<string, unknown>();
  for (const key in tags) {
    services.set(tags[key].key, Reflect.get(Object(env), key));
  }
  return Context.makeUnsafe(services);
}`,

  valueOrThrow:
    `/** It throws what was thrown, which Effect's own runners would wrap. */
export function valueOrThrow<A>(exit: Exit.Exit<A, unknown>): A {
  if (Exit.isSuccess(exit)) {
    return exit.value;
  }
  throw Cause.originalError(Cause.squash(exit.cause));
}`,

  afterCaller:
    `/** It starts once the caller's own statements have run, as the steps of a Task do. */
export function afterCaller<A, E, R>(
  effect: Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> {
  return Effect.flatMap(
    Effect.promise(() => Promise.resolve()),
    () => effect,
  );
}`,

  withoutTimers:
    `const microtasks = new Scheduler.MixedScheduler("async", (task) => {
  let isWanted = true;
  void Promise.resolve().then(() => isWanted && task());
  return () => {
    isWanted = false;
  };
});

/** Effect's own scheduler pauses a long program on a timer, which a test's fake ones never fire. */
export function withoutTimers<A, E, R>(
  effect: Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> {
  return Effect.provideService(effect, Scheduler.Scheduler, microtasks);
}`,

  runPromise:
    `export function runPromise<A>(effect: Effect.Effect<A, unknown>): Promise<A> {
  return Effect.runPromiseExit(effect).then(valueOrThrow);
}`,

  runSync: `export function runSync<A>(effect: Effect.Effect<A, unknown>): A {
  return valueOrThrow(Effect.runSyncExit(effect));
}`,
};

export const RUN_HELPERS: Helpers = helpersUnder(
  "// For the places where Effects are run.",
  "run",
  SOURCES,
);
