// Use cases, and adapters that count how often they are built.

import { pipe } from "fp-ts/lib/function.js";
import * as R from "fp-ts/lib/Reader.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";

export interface Stock {
  count(item: string): TE.TaskEither<string, number>;
}

export interface Env {
  readonly stock: Stock;
  readonly user: string;
}

/** As a framework throws to redirect. */
export const REDIRECT = { to: "/login" };
export const built: string[] = [];

export function makeStock(name: string): Stock {
  built.push(name);
  return { count: (item) => item ? TE.right(item.length) : TE.left("no item") };
}

function admitted(user: string): string {
  if (user === "") throw REDIRECT;
  return user;
}

export const order = (item: string) =>
  pipe(
    RTE.ask<Env>(),
    RTE.bindW("count", ({ stock }) => RTE.fromTaskEither(stock.count(item))),
    RTE.map(({ user, count }) => `${admitted(user)} gets ${count}`),
  );

export const greeting = pipe(
  R.asks((env: Pick<Env, "user">) => env.user),
  R.map(admitted),
);
