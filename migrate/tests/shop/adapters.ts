import { pipe } from "fp-ts/lib/function.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import type { GetPrice, Journal, Mailer } from "./ports.ts";

/** It does not say that it implements `Stock`. */
export class Shelf {
  readonly warehouse = "north";
  #left: number;

  constructor(left: number) {
    this.#left = left;
  }

  take(_item: string): TE.TaskEither<"sold out", number> {
    return pipe(
      TE.fromIO(() => this.#left),
      TE.filterOrElse((left) => left > 0, () => "sold out" as const),
      TE.map(() => --this.#left),
    );
  }

  readonly size = T.fromIO(() => this.#left);
}

const send = (outbox: string[]): Mailer["send"] => (to) => (text) =>
  to.includes("@")
    ? TE.fromIO(() => void outbox.push(text))
    : TE.left("bounced");

export const makeMailer = (outbox: string[]): Mailer => ({
  send: send(outbox),
});

export const priceList = (prices: Record<string, number>): GetPrice => (item) =>
  TE.fromNullable("unknown" as const)(prices[item]);

export class MemoryJournal implements Journal {
  readonly events: string[] = [];

  note(event: string) {
    return () => void this.events.push(event);
  }
}
