import * as C from "fp-ts/lib/Console.js";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import type { IO } from "fp-ts/lib/IO.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";

export interface Ledger {
  balance(owner: string): TE.TaskEither<string, number>;
}

export abstract class Account {
  static readonly fee: TE.TaskEither<string, number> = TE.right(2);
  readonly #ledger: Ledger;

  constructor(ledger: Ledger, readonly owner: string) {
    this.#ledger = ledger;
  }

  get balance() {
    return this.#ledger.balance(this.owner);
  }

  abstract limit(): T.Task<number>;

  withdraw(sum: number): TE.TaskEither<string, number> {
    return pipe(
      TE.Do,
      TE.bind("held", () => this.balance),
      TE.bind("fee", () => Account.fee),
      TE.bindW("limit", () => TE.fromTask(this.limit())),
      TE.filterOrElse(({ held, limit }) => held + limit >= sum, () => "low"),
      TE.map(({ held, fee }) => held - sum - fee),
    );
  }
}

export class Overdraft extends Account {
  limit(): T.Task<number> {
    return () => Promise.resolve(10);
  }

  override withdraw(sum: number) {
    return pipe(
      super.withdraw(sum),
      TE.mapLeft((it) => `${this.owner}: ${it}`),
    );
  }

  statement = (): TE.TaskEither<string, string> => async () => {
    const held = await this.balance();
    if (E.isLeft(held)) return held;
    const title = await Promise.resolve(this.owner.toUpperCase());
    return E.right(`${title} ${held.right}`);
  };
}

/** It has no type until it is handed over, and its program is written out. */
export const paper = {
  balance: (owner: string) => () =>
    Promise.resolve(owner ? E.right(5) : E.left("nobody")),
};

export const chime = (log: string[]): IO<void> => () => void log.push("ding");

/** Its Task holds an Either, which is a failure to its callers. */
export const audit = (account: Account): T.Task<E.Either<string, number>> =>
  pipe(account.balance, T.delay(1));

export default function twice(account: Account) {
  return pipe(audit(account), TE.chain(() => account.withdraw(1)));
}

interface Branch {
  readonly bell: { readonly count: IO<number> };
}

/** Its plain function is taken for a program only where `announce` is called. */
export const branch = { bell: { count: () => 3 } };

export const announce = ({ bell }: Branch) =>
  pipe(
    T.fromIO(bell.count),
    T.chainFirstIOK(C.log),
    T.chain((n) => T.traverseSeqArray(T.fromIOK(C.info))([n, n + 1])),
  );
