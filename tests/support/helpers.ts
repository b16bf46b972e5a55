import { assert, assertEquals, assertInstanceOf } from "@std/assert";
import { Effect, Exit, Fiber } from "effect";
import {
  effectToReaderTaskEither,
  readerTaskEitherToEffect,
} from "@fpts-effect/interop";
import { reasons, reference, tag } from "#testing";
import type { LogEntry } from "./log_entry.ts";

export type { LogEntry };

export const Name = tag<string, "Name">("Name");
export const Count = tag<number, "Count">("Count");
export const mapping = { name: Name, count: Count };
export const stoppable = { onInterrupt: () => "stopped" as const };

export const run = Effect.runPromise;

/** Effect → fp-ts → Effect, for an Effect that needs no mapped service. */
export const roundTrip = <A, E>(effect: Effect.Effect<A, E>) =>
  readerTaskEitherToEffect(effectToReaderTaskEither(effect, {}), {});

export const interrupt = (fiber: Fiber.Fiber<unknown, unknown>) =>
  run(Fiber.interrupt(fiber));

/** Lets every callback that is already due run. */
export const settle = () => new Promise((resolve) => setTimeout(resolve));

/** A promise that the test opens by hand. */
export function gate() {
  const { promise, resolve } = Promise.withResolvers<void>();
  return {
    promise,
    open: () => resolve(),
    wait: Effect.promise(() => promise),
  };
}

export async function reasonsFrom(effect: Effect.Effect<unknown, unknown>) {
  const exit = await Effect.runPromiseExit(effect);
  assert(Exit.isFailure(exit), "Expected the Effect not to succeed");
  return reasons(exit.cause);
}

export async function defectFrom(effect: Effect.Effect<unknown, unknown>) {
  const all = await reasonsFrom(effect);
  assertEquals(all.map(([kind]) => kind), ["die"]);
  return all[0][1];
}

export async function messageFrom(effect: Effect.Effect<unknown, unknown>) {
  const defect = await defectFrom(effect);
  assertInstanceOf(defect, TypeError);
  return defect.message;
}

export const defectsIn = (logs: LogEntry[]) =>
  logs.flatMap((log) => log.reasons).filter(([kind]) => kind === "die");

export const rejectionOf = (promise: Promise<unknown>) =>
  promise.then(
    () => assert(false, "Expected a rejection"),
    (error: unknown) => error,
  );

/** What a JavaScript caller can pass. */
export const untyped = <T = never>(value: unknown) => value as T;

/** An SQL client finds the open transaction in this way. */
export const Transaction = reference("Transaction", "autocommit");
export const inTransaction = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  id = "tx",
) => Effect.provideService(effect, Transaction, id);
