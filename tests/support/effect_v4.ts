// What the tests and benchmarks spell differently on Effect 4 ("#testing").

import * as bridge from "@effect/opentelemetry/OtelTracer";
import * as sdk from "@opentelemetry/sdk-trace";
import {
  Cause,
  Config,
  ConfigProvider,
  Context,
  Deferred,
  Effect,
  Layer,
  Logger,
  References,
  Result,
  Semaphore,
} from "effect";
import { TestClock } from "effect/testing";
import type { LogEntry } from "./log_entry.ts";

export const MAJOR: number = 4;
export const tag = <Service, Id = Service>(key: string) =>
  Context.Service<Id, Service>(key);
export const classTag =
  <const Key extends string>(key: Key) => <Self, Service>() =>
    Context.Service<Self, Service>()(key);
export const reference = <A>(key: string, value: A) =>
  Context.Reference(key, { defaultValue: () => value });

export type Outcome<A, E> = Result.Result<A, E>;
export const success = Result.succeed;
export const failure = Result.fail;
export const yieldNow = Effect.yieldNow;
export const capture = Effect.context;
export const combine = Cause.combine;
export const contextOf = Context.makeUnsafe;
export const runnerOn = <R>(context: Context.Context<R>) =>
  Effect.runPromiseExitWith(context);

export const renamed = {
  catch: Effect.catch,
  fromNullishOr: Effect.fromNullishOr,
  fromOption: Effect.fromOption,
  fromResult: Effect.fromResult,
};

export const testClock = TestClock.layer();
export const adjustClock = TestClock.adjust;
export const readConfig = Config.String;
export const configLayer = (values: Record<string, string>) =>
  ConfigProvider.layer(ConfigProvider.fromUnknown(values));

export const reasons = (cause: Cause.Cause<unknown>): unknown[][] =>
  cause.reasons.map((reason) =>
    reason._tag === "Fail"
      ? ["fail", reason.error]
      : reason._tag === "Die"
      ? ["die", reason.defect]
      : ["interrupt"]
  );

export const loggerLayer = (logs: LogEntry[]) =>
  Logger.layer([Logger.make(({ message, cause, fiber }) => {
    logs.push({
      message: String(message),
      reasons: reasons(cause),
      annotations: { ...fiber.getRef(References.CurrentLogAnnotations) },
    });
  })]);

export const withDebugLogs = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.provideService(effect, References.MinimumLogLevel, "Debug");

export function openTelemetry() {
  const exporter = new sdk.InMemorySpanExporter();
  const provider = new sdk.TracerProvider({
    spanProcessors: [new sdk.SimpleSpanProcessor({ exporter })],
  });
  return { bridge, exporter, provider };
}

export const scopedLayer = Layer.effect;
export const forkDetached = Effect.forkDetach;
export const semaphore = Semaphore.makeUnsafe;
export const NoSuchElement = Cause.NoSuchElementError;
export type NoSuchElement = Cause.NoSuchElementError;
export const completeUnsafe = Deferred.doneUnsafe;
