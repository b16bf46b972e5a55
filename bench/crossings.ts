// The cost of a crossing, against the same work with no bridge at all.

import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import type { Either } from "fp-ts/lib/Either.js";
import * as E from "fp-ts/lib/Either.js";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
import { portToEffect, portToFpts } from "@fpts-effect/interop";
import { contextOf, MAJOR, runnerOn, tag } from "#testing";
import { printTable } from "../scripts/table.ts";
import { median } from "./median.ts";

const ROUNDS = 61;
const ROUND_MS = 15;

interface Service {
  next(n: number): number;
}
type Env = { s0: Service };
/** Does its work `calls` times. */
type Case = (calls: number) => Promise<unknown>;
/** The first case of a group is its floor. */
type Group = Record<string, Case>;

function repeat(call: () => Promise<unknown>): Case {
  return async (calls) => {
    for (let i = 0; i < calls; i++) await call();
  };
}

function groupsFor(size: number): Record<string, Group> {
  const keys = Array.from({ length: size }, (_, i) => `s${i}`);
  const tags = keys.map((key) => [key, tag<Service>(key)] as const);
  const mapping = { ...Object.fromEntries(tags), s0: tags[0][1] };
  const ids = tags.map(([key, tag]) => [key, tag.key] as const);
  const service: Service = { next: (n) => n + 1 };
  const env = {
    ...Object.fromEntries(keys.map((key) => [key, service])),
    s0: service,
  };
  const run = runnerOn(contextOf<Service>(new Map(Object.entries(env))));

  const fptsPort = {
    next: (n: number): ReaderTaskEither<Env, never, number> => (env) => () =>
      Promise.resolve(E.right(env.s0.next(n))),
  };
  const effectPort = {
    next: (n: number): Effect.Effect<number, never, Service> =>
      Effect.map(mapping.s0, (found) => found.next(n)),
  };
  const asEffect = portToEffect(fptsPort, mapping);
  // The tags share one type, so the compiler asks for an index signature.
  const asFpts = portToFpts(effectPort, mapping as Pick<typeof mapping, "s0">);
  const there = portToEffect(asFpts, mapping);

  const unwrap = (either: Either<never, number>): Effect.Effect<number> =>
    either._tag === "Right"
      ? Effect.succeed(either.right)
      : Effect.fail(either.left);
  const handToEffect = (
    rte: ReaderTaskEither<Env, never, number>,
  ): Effect.Effect<number, never, Service> =>
    Effect.flatMap(Effect.context<Service>(), (context) => {
      const built: Record<string, unknown> = {};
      for (const [key, tag] of tags) built[key] = Context.get(context, tag);
      return Effect.flatMap(Effect.promise(() => rte(built as Env)()), unwrap);
    });
  const handToFpts =
    (n: number): ReaderTaskEither<Env, never, number> => (env) => async () => {
      const services = new Map<string, unknown>();
      for (const [key, id] of ids) services.set(id, env[key as "s0"]);
      const exit = await runnerOn(contextOf<Service>(services))(
        effectPort.next(n),
      );
      if (exit._tag === "Failure") throw exit.cause;
      return E.right(exit.value);
    };

  // Towards Effect, all calls share one fiber, so that its cost hides nothing.
  const inFiber =
    (call: () => Effect.Effect<unknown, never, Service>): Case =>
    async (calls) => {
      const exit = await run(Effect.gen(function* () {
        for (let i = 0; i < calls; i++) yield* call();
      }));
      if (exit._tag === "Failure") throw exit.cause;
    };
  const bare = (): Promise<unknown> => run(effectPort.next(1));
  const spread = portToEffect({
    next: (n: number) => (env: Env) => asFpts.next(n)({ ...env }),
  }, mapping);

  return {
    "towards Effect": {
      floor: inFiber(() => Effect.promise(() => fptsPort.next(1)(env)())),
      hand: inFiber(() => handToEffect(fptsPort.next(1))),
      ours: inFiber(() => asEffect.next(1)),
    },
    "towards fp-ts": {
      floor: repeat(bare),
      hand: repeat(() => handToFpts(1)(env)()),
      ours: repeat(() => asFpts.next(1)(env)()),
    },
    "towards fp-ts, new object": {
      floor: repeat(bare),
      hand: repeat(() => handToFpts(1)({ ...env })()),
      ours: repeat(() => asFpts.next(1)({ ...env })()),
    },
    "whole request": {
      floor: repeat(() => run(Effect.promise(bare))),
      hand: repeat(() => run(handToEffect(handToFpts(1)))),
      ours: repeat(() => run(there.next(1))),
    },
    "whole request, spread": {
      floor: repeat(() => run(Effect.promise(bare))),
      hand: repeat(() => run(handToEffect((env) => handToFpts(1)({ ...env })))),
      ours: repeat(() => run(spread.next(1))),
    },
  };
}

async function nanosPerCall(run: Case, calls: number): Promise<number> {
  const start = performance.now();
  await run(calls);
  return (performance.now() - start) * 1e6 / calls;
}

/** Interleaved, so that a slow moment of the machine hits every case alike. */
async function measure(group: Group): Promise<number[][]> {
  const cases = [];
  for (const run of Object.values(group)) {
    let calls = 100;
    for (let warmUp = 0; warmUp < 5; warmUp++) {
      calls = Math.ceil(ROUND_MS * 1e6 / await nanosPerCall(run, calls));
    }
    cases.push({ run, calls, samples: [] as number[] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    // Each inherits the garbage of the one before it, so they take turns.
    for (
      const { run, calls, samples } of round % 2 ? cases.toReversed() : cases
    ) {
      samples.push(await nanosPerCall(run, calls));
    }
  }
  return cases.map(({ samples }) => samples);
}

async function heapInMegabytes(): Promise<string> {
  await new Promise((resolve) => setTimeout(resolve));
  Reflect.get(globalThis, "gc")();
  return (Deno.memoryUsage().heapUsed / 2 ** 20).toFixed(1);
}

console.log(`Effect ${MAJOR}: median ns per call, and ours ÷ hand-written`);
// Discarded: the heap is still growing, which would count against the first case.
await measure(groupsFor(3)["towards Effect"]);
const rows: string[][] = [];
for (
  const size of Deno.args.length > 0 ? Deno.args.map(Number) : [3, 80, 800]
) {
  for (const [name, group] of Object.entries(groupsFor(size))) {
    const [floor, hand, ours] = await measure(group);
    // Round by round, since the machine's speed drifts between them.
    const ratio = median(ours.map((ns, round) => ns / hand[round]));
    const times = [floor, hand, ours].map((ns) => median(ns).toFixed(0));
    rows.push([name, `${size}`, ...times, `${ratio.toFixed(2)}×`]);
  }
}
printTable(
  ["Crossing", "Services", "Floor", "Hand-written", "Ours", "Ratio"],
  rows.toSorted(([a], [b]) => a.localeCompare(b)),
);

const requests = groupsFor(3)["whole request, spread"].ours;
const heap = [await heapInMegabytes()];
for (let step = 0; step < 4; step++) {
  await requests(125_000);
  heap.push(await heapInMegabytes());
}
console.log(`Heap in MB, every 250,000 crossings: ${heap.join(", ")}\n`);
