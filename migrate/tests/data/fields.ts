// Plain code that reads and writes the fields.

import * as E from "fp-ts/lib/Either.js";
import type { Option } from "fp-ts/lib/Option.js";
import { match } from "ts-pattern";

export type Parsed = E.Either<string, number>;

export const parse = (text: string): Parsed =>
  /^\d+$/.test(text)
    ? E.right(Number(text))
    : { _tag: "Left", left: `not ${text}` };

export function described(parsed: Parsed): string {
  switch (parsed._tag) {
    case "Left":
      return parsed.left;
    case "Right": {
      const { right } = parsed;
      return `${parsed._tag} ${right}`;
    }
  }
}

export const doubled = (text: string): E.Either<string, string> => {
  const parsed = parse(text);
  if (E.isLeft(parsed)) return parsed;
  return E.right(String(parsed.right * 2));
};

export const logged = (parsed: Parsed) => `got ${parsed._tag}`;
export const isGood = (parsed: Parsed) =>
  "right" in parsed && parsed["right"] > 1;
export const orZero = (count: Option<number>) =>
  count._tag === "Some" ? count.value : 0;

export const matched = (parsed: Parsed) =>
  match(parsed)
    .with({ _tag: "Right", right: 1 }, () => "one")
    .with({ _tag: "Right" }, ({ right: count }) => `${count}`)
    .with({ _tag: "Left" }, ({ left }) => left)
    .exhaustive();

type Side = { _tag: "Left" | "Right"; left: number };
export const turn = (side: Side) => side._tag === "Left" ? side.left : 0;
