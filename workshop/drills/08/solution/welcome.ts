import { functionToEffect, functionToFpts } from "@fpts-effect/interop";
import { Context, Effect } from "effect";
import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";

export class Sender extends Context.Service<Sender, string>()("Sender") {}

const mapping = { sender: Sender };

interface Env {
  readonly sender: string;
}

// Already in Effect.
const send = functionToFpts(
  (to: string) =>
    Sender.use((from) => Effect.log(`mail from ${from} to ${to}`)),
  mapping,
);

// Still in fp-ts.
function sendWelcome(to: string): RTE.ReaderTaskEither<Env, never, void> {
  return pipe(
    send(to),
    RTE.local((env: Env) => ({ ...env, sender: `welcome+${env.sender}` })),
  );
}

// In Effect again.
export const signUp = functionToEffect(sendWelcome, mapping);
