import { functionToEffect } from "@fpts-effect/interop";
import { Context, Effect } from "effect";
import * as TE from "fp-ts/lib/TaskEither.js";

export interface Gateway {
  open(): void;
  /** Gives a receipt, or rejects when the card is refused. */
  charge(cents: number): Promise<string>;
  close(): void;
}

export const Gateway = Context.Service<Gateway>("Gateway");

export interface Declined {
  readonly _tag: "Declined";
  readonly cause: unknown;
}

function charge(
  gateway: Gateway,
  cents: number,
): TE.TaskEither<Declined, string> {
  return TE.tryCatch(
    () => gateway.charge(cents),
    (cause) => ({ _tag: "Declined", cause }),
  );
}

const pay =
  (cents: number) =>
  ({ gateway }: { gateway: Gateway }): TE.TaskEither<Declined, string> =>
    TE.bracket(
      TE.fromIO(() => gateway.open()),
      () => charge(gateway, cents),
      () => TE.fromIO(() => gateway.close()),
    );

const payEffect = functionToEffect(pay, { gateway: Gateway });

export function checkout(cents: number): Effect.Effect<string, never, Gateway> {
  return payEffect(cents).pipe(
    Effect.map((receipt) => `paid: ${receipt}`),
    Effect.catchTag("Declined", () => Effect.succeed("try another card")),
  );
}
