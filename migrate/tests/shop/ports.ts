import type { IO } from "fp-ts/lib/IO.js";
import type { Task } from "fp-ts/lib/Task.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";

export interface Stock {
  /** Not a program, so it stays. */
  readonly warehouse: string;
  take(item: string): TaskEither<"sold out", number>;
  readonly size: Task<number>;
}

export type Mailer = Readonly<{
  send: (to: string) => (text: string) => TaskEither<"bounced", void>;
}>;

export type GetPrice = (item: string) => TaskEither<"unknown", number>;

export interface Journal {
  note(event: string): IO<void>;
}

export interface Env {
  readonly stock: Stock;
  readonly mailer: Mailer;
  readonly getPrice: GetPrice;
  readonly journal: Journal;
}
