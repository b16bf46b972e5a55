// Values that leave the process, and come back.

import { pipe } from "fp-ts/lib/function.js";
import * as O from "fp-ts/lib/Option.js";

export interface User {
  readonly nick: O.Option<string>;
  readonly friends: readonly O.Option<O.Option<undefined>>[];
}

export const ada: User = {
  nick: O.some("ada"),
  friends: [O.none, O.some(O.some(undefined))],
};

interface Store {
  save(key: string, value: unknown): void;
  load<A>(key: string): A;
}

export const disk = new Map<string, string>([[
  "old",
  '{"nick":{"_tag":"None"},"friends":[]}',
]]);

const store: Store = {
  save: (key, value) => void disk.set(key, JSON.stringify({ value }.value)),
  load: (key) => JSON.parse(disk.get(key) ?? "null"),
};

const wrapped = <A>(body: A) => ({ version: 1, body });
const text = <A>(value: A) => JSON.stringify(wrapped(value), null, 1);

class Account {
  readonly nick = ada.nick;
}

const nickOf = (user: User) =>
  pipe(user.nick, O.map((it) => it + "!"), O.toNullable);

export function roundTrips() {
  store.save("ada", ada);
  const parsed = JSON.parse(text(ada)) as { body: User };
  return [
    text(ada),
    pipe(ada, JSON.stringify),
    JSON.stringify(new Account()),
    nickOf(parsed.body),
    nickOf(store.load<User>("ada")),
    nickOf(store.load("old")),
    nickOf(structuredClone(ada)),
    store.load<User>("ada").friends.map(O.flatten).map(O.isSome),
  ];
}
