// A consumer's module, copied into each install. It uses no platform API, and
// only what the lowest supported effect and fp-ts have.

import {
  abortSignal,
  CauseError,
  contextToFpts,
  effectToIO,
  effectToReaderTask,
  effectToTask,
  effectToTaskEither,
  type FptsAccess,
  type FptsConvertible,
  functionToEffect,
  functionToFpts,
  getFptsMapping,
  optionToFpts,
  portToEffect,
  portToFpts,
  runtimeToFpts,
  serviceFunctions,
  wholeEnvironment,
  withAbortSignal,
} from "@fpts-effect/interop";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import * as ManagedRuntime from "effect/ManagedRuntime";
import * as Option from "effect/Option";
import * as O from "fp-ts/lib/Option.js";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";

export interface Prices extends FptsConvertible<"prices"> {
  of(item: string): Effect.Effect<number, "unknown">;
}

// Exported without annotations, so that declaration files must name the types.
export const PricesTag = Context.Service<Prices>("Prices");
export const mapping = getFptsMapping(PricesTag, "prices");
export const Prices = serviceFunctions(PricesTag);
export const PricesFpts = portToFpts(Prices, mapping, {
  onInterrupt: () => "stopped" as const,
});
export const Quotes = portToEffect({
  of: (
    item: string,
  ): ReaderTaskEither<FptsAccess<Prices>, "unknown" | "stopped", number> =>
  (env) => PricesFpts.of(item)({ ...env }),
}, mapping);
export const quote = functionToFpts(
  (item: string) => Effect.withSpan(Quotes.of(item), "quote"),
  mapping,
);
export const quoteEffect = functionToEffect(quote, mapping);
export const tagOf = effectToReaderTask(PricesTag, mapping);
export const whole = { ...wholeEnvironment(PricesTag) };
export const Cache = portToEffect(
  {
    get: () => () => O.none,
    size: () => () => 1,
  },
  {},
  {
    returns: { get: "IOOption", size: "IO" },
  },
);
export const { get } = Cache;
export const CacheFpts = portToFpts(Cache, {}, {
  returns: { get: "TaskOption", size: "Task" },
});

let finalized = 0;
const endless = Effect.ensuring(Effect.never, Effect.sync(() => finalized++));
const adapter: Prices = {
  of: (item) =>
    item === "slow"
      ? endless
      : item === "tea"
      ? Effect.map(Effect.orDie(Effect.currentSpan), (span) => span.name.length)
      : Effect.fail("unknown"),
};
export const bare = contextToFpts(Context.make(PricesTag, adapter), mapping);

// @ts-expect-error: fails if the library's types have collapsed to `any`
export const refused = () => void portToFpts(Prices, {});

export async function smoke(): Promise<string> {
  const runtime = ManagedRuntime.make(Layer.succeed(PricesTag, adapter));
  const env = await runtimeToFpts(runtime, mapping);
  const slow = ManagedRuntime.make(Layer.effectDiscard(Effect.sleep(1)));
  const controller = new AbortController();
  const signalled = withAbortSignal(controller.signal)(PricesFpts.of("slow"))(
    bare,
  )();
  controller.abort();
  const results: unknown[] = [
    await quote("tea")(env)(),
    await quote("gin")(bare)(),
    await signalled,
    await runtime.runPromise(
      Effect.race(Quotes.of("slow"), Effect.delay(Effect.succeed("late"), 50)),
    ),
    await effectToTaskEither(Effect.die("bug"))().catch(String),
    await effectToTaskEither(Effect.interrupt)().catch((error) =>
      error instanceof CauseError
    ),
    await Promise.resolve().then(effectToIO(endless)).catch(() =>
      "asynchronous"
    ),
    abortSignal(env).aborted,
    optionToFpts(Option.none()) === O.none,
    await Promise.resolve().then(effectToIO(Effect.succeed(1), slow)).catch(
      () => "not built",
    ),
    await effectToTask(Effect.succeed(2), slow)(),
    [await CacheFpts.get()(), await CacheFpts.size()()],
  ];
  const disposed = PricesFpts.of("slow")(env)();
  await runtime.dispose();
  return JSON.stringify([...results, await disposed, finalized]);
}
