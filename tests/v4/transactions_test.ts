// Real transactions, which exist in this form on Effect 4 alone.

import { SqliteClient } from "@effect/sql-sqlite-node";
import { assertEquals } from "@std/assert";
import { Effect, ManagedRuntime, TxQueue } from "effect";
import { SqlClient } from "effect/sql";
import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import {
  effectToReaderTaskEither,
  effectToTaskEither,
  readerTaskEitherToEffect,
  runtimeToFpts,
  taskEitherToEffect,
} from "@fpts-effect/interop";
import { enableAsyncContext } from "@fpts-effect/interop/async-context";
import { run, settle, stoppable } from "../support/helpers.ts";

const Sql = SqlClient.SqlClient;
const insert = (name: string) =>
  Sql.use((sql) => sql`insert into members values (${name})`);
const database = () =>
  ManagedRuntime.make(SqliteClient.layer({ filename: ":memory:" }));

/** Runs `join` in a transaction that commits, and in one that rolls back. */
const membersAfter = (
  join: (name: string) => Effect.Effect<unknown, unknown>,
) =>
  Effect.gen(function* () {
    const sql = yield* Sql;
    yield* sql`create table members (name text)`;
    yield* sql.withTransaction(join("kept"));
    const failure = yield* Effect.flip(
      sql.withTransaction(
        Effect.andThen(join("undone"), Effect.fail("declined")),
      ),
    );
    assertEquals(failure, "declined");
    return (yield* sql`select name from members`).map(({ name }) => name);
  });

Deno.test("a write made through TaskEither code is rolled back with its transaction", async () => {
  const disable = enableAsyncContext();
  await using runtime = database();
  const join = (name: string) =>
    pipe(
      TE.fromTask(settle),
      TE.chainW(() => effectToTaskEither(insert(name), runtime)),
    );
  try {
    assertEquals(
      await runtime.runPromise(
        membersAfter((name) => taskEitherToEffect(join(name))),
      ),
      ["kept"],
    );
  } finally {
    disable();
  }
});

Deno.test("a write made under a merged environment is rolled back with its transaction", async () => {
  await using runtime = database();
  const services = await runtimeToFpts(runtime, { sql: Sql });
  const join = (name: string) =>
    pipe(
      effectToReaderTaskEither(insert(name), { sql: Sql }),
      RTE.local((env: unknown) => ({ ...Object(env), ...services })),
    );
  assertEquals(
    await runtime.runPromise(
      membersAfter((name) => readerTaskEitherToEffect(join(name), {})),
    ),
    ["kept"],
  );
});

Deno.test("a retry of Effect.tx waits, and is no cancellation", async () => {
  const queue = await run(Effect.tx(TxQueue.unbounded<string>()));
  const take = readerTaskEitherToEffect(
    effectToReaderTaskEither(TxQueue.take(queue), {}, stoppable),
    {},
  );
  const taken = run(Effect.tx(take));
  await settle();
  await run(Effect.tx(TxQueue.offer(queue, "job")));
  assertEquals(await taken, "job");
});
