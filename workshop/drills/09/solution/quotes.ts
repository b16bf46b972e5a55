import {
  abortSignal,
  functionToEffect,
  portToFpts,
  serviceFunctions,
} from "@fpts-effect/interop";
import { Context, Effect, Option } from "effect";
import * as E from "fp-ts/lib/Either.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";

export type Http = (
  url: string,
  init?: { signal?: AbortSignal },
) => Promise<number>;
export const Http = Context.Service<Http>("Http");

export interface Warehouse {
  count(item: string): Effect.Effect<number, Error>;
}
export const Warehouse = Context.Service<Warehouse>("Warehouse");

const mapping = { http: Http, warehouse: Warehouse };

const WarehouseFpts = portToFpts(serviceFunctions(Warehouse), mapping, {
  onInterrupt: () => new Error("cancelled"),
});

function price(
  item: string,
): RTE.ReaderTaskEither<{ http: Http }, Error, number> {
  return (env) =>
    TE.tryCatch(
      () => env.http(`/prices/${item}`, { signal: abortSignal(env) }),
      E.toError,
    );
}

function inStock(
  item: string,
): RTE.ReaderTaskEither<{ warehouse: Warehouse }, Error, boolean> {
  return RTE.map((count: number) => count > 0)(WarehouseFpts.count(item));
}

function orNothing<A, R>(
  effect: Effect.Effect<A, Error, R>,
): Effect.Effect<A | undefined, Error, R> {
  return Effect.map(Effect.timeoutOption(effect, 50), Option.getOrUndefined);
}

export function priceOrNothing(
  item: string,
): Effect.Effect<number | undefined, Error, Http> {
  return orNothing(functionToEffect(price, mapping)(item));
}

export function stockOrNothing(
  item: string,
): Effect.Effect<boolean | undefined, Error, Warehouse> {
  return orNothing(functionToEffect(inStock, mapping)(item));
}
