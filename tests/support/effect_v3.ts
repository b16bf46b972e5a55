// What the tests and benchmarks spell differently on Effect 3 ("#testing").

// Pins the one version of the API that the SDK and the bridge both accept.
import "@opentelemetry/api";
import * as bridge from "@effect/opentelemetry/Tracer";
import * as sdk from "@opentelemetry/sdk-trace";
import {
  Cause,
  Config,
  ConfigProvider,
  Context,
  Deferred,
  Effect,
  Either,
  identity,
  Layer,
  Logger,
  LogLevel,
  Runtime,
  TestClock,
  TestContext,
} from "effect";
import type { LogEntry } from "./log_entry.ts";

export const MAJOR: number = 3;
export const tag = <Service, Id = Service>(key: string) =>
  Context.GenericTag<Id, Service>(key);
export const classTag = Context.Tag;
export const reference = <A>(key: string, value: A) =>
  Context.Reference<"reference">()(key, { defaultValue: () => value });

export type Outcome<A, E> = Either.Either<A, E>;
export const success = Either.right;
export const failure = Either.left;
export const yieldNow = Effect.yieldNow();
export const capture = Effect.runtime;
export const combine = Cause.parallel;
export const contextOf = Context.unsafeMake;
export const runnerOn = <R>(context: Context.Context<R>) =>
  Runtime.runPromiseExit(Runtime.make({ ...Runtime.defaultRuntime, context }));

/** By their names on Effect 4. */
export const renamed = {
  catch: Effect.catchAll,
  fromNullishOr: Effect.fromNullable,
  fromOption: identity,
  fromResult: identity,
};

export const testClock = TestContext.TestContext;
export const adjustClock = TestClock.adjust;
export const readConfig = Config.string;
export const configLayer = (values: Record<string, string>) =>
  Layer.setConfigProvider(ConfigProvider.fromJson(values));

export const reasons = (cause: Cause.Cause<unknown>): unknown[][] =>
  Cause.match<unknown[][], unknown>(cause, {
    onEmpty: [],
    onFail: (error) => [["fail", error]],
    onDie: (defect) => [["die", defect]],
    onInterrupt: () => [["interrupt"]],
    onSequential: (left, right) => [...left, ...right],
    onParallel: (left, right) => [...left, ...right],
  });

export const loggerLayer = (logs: LogEntry[]) =>
  Logger.replace(
    Logger.defaultLogger,
    Logger.make(({ message, cause, annotations }) => {
      logs.push({
        message: String(message),
        reasons: reasons(cause),
        annotations: Object.fromEntries(annotations),
      });
    }),
  );

export const withDebugLogs = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Logger.withMinimumLogLevel(effect, LogLevel.Debug);

export function openTelemetry() {
  const exporter = new sdk.InMemorySpanExporter();
  const provider = new sdk.BasicTracerProvider({
    spanProcessors: [new sdk.SimpleSpanProcessor(exporter)],
  });
  return { bridge, exporter, provider };
}

export const scopedLayer = Layer.scoped;
export const forkDetached = Effect.forkDaemon;
export const semaphore = Effect.unsafeMakeSemaphore;
export const NoSuchElement = Cause.NoSuchElementException;
export type NoSuchElement = Cause.NoSuchElementException;
export const completeUnsafe = Deferred.unsafeDone;
