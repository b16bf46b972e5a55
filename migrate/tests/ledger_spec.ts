// The decisions of a pass, what has read them, and their reasons.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/shell.ts";
import type { Unit } from "../src/emit/code/tree.ts";
import { Ledger } from "../src/engine/ledger.ts";
import { Unsupported } from "../src/errors.ts";
import { because, REASONS } from "../src/reasons.ts";

const [a, b, c] = [{}, {}, {}] as Unit[];
const [own, tied] = [because("type-error"), because("tied-port")];

Deno.test("what is tied to a unit is left with it, and keeps its first reason", () => {
  const next = new Map([[a, b], [b, c], [c, a]]);
  const ledger = new Ledger<Unit>((it) => [[next.get(it)!, tied]]);
  ledger.leave(a, own);
  ledger.spread();
  assertEquals([a, b, c].map((it) => ledger.left.get(it)), [own, tied, tied]);
});

Deno.test("a unit that is reopened starts from its first style", () => {
  const ledger = new Ledger();
  ledger.restyle(a, own);
  ledger.leave(a, own);
  assertEquals([ledger.styleOf(a), ledger.isLeft(a)], [1, true]);
  ledger.reopen(a);
  assertEquals([ledger.styleOf(a), ledger.isLeft(a)], [0, false]);
});

Deno.test("a value is computed again only once its input or a read has changed", () => {
  const ledger = new Ledger();
  let count = 0;
  const read = ledger.memo.cached((unit: Unit, input: number[]) => {
    count++;
    return `${ledger.isLeft(unit)} ${input}`;
  });
  assertEquals([read(a, [1]), read(a, [1]), count], ["false 1", "false 1", 1]);
  ledger.leave(b, own);
  assertEquals([read(a, [1]), count], ["false 1", 1]);
  ledger.leave(a, own);
  assertEquals([read(a, [1]), read(a, [2]), count], ["true 1", "true 2", 3]);
});

Deno.test("what a reused value has taken, it takes again in its turn", () => {
  const { memo } = new Ledger();
  let taken: string[] = [];
  const numberOf = (key: string) =>
    taken.includes(key) ? taken.indexOf(key) : taken.push(key) - 1;
  const named = memo.cached((key: string) =>
    `${key}${memo.derive(() => numberOf(key))}`
  );
  assertEquals([named("a"), named("b")], ["a0", "b1"]);
  taken = [];
  assertEquals([named("a"), named("b"), taken], ["a0", "b1", ["a", "b"]]);
  taken = [];
  assertEquals([named("b"), taken], ["b0", ["b"]]);
});

Deno.test("a refusal is thrown again, until the decision behind it changes", () => {
  const ledger = new Ledger();
  const write = ledger.memo.cached((unit: Unit) => {
    if (ledger.styleOf(unit) === 0) throw new Unsupported(own);
    return "written";
  });
  assertThrows(() => write(a), Unsupported);
  assertThrows(() => write(a), Unsupported);
  ledger.restyle(a, own);
  assertEquals(write(a), "written");
});

Deno.test("a sweep does not hold if it has changed a decision that it read", () => {
  const ledger = new Ledger();
  const sweep = () => {
    ledger.isLeft(a);
    ledger.leave(a, own);
  };
  assertEquals([1, 2].map(() => ledger.memo.holdsThrough(sweep)), [
    false,
    true,
  ]);
});

Deno.test("a reason has its blanks filled in, and its detail apart", () => {
  assertEquals(because("too-deep", { levels: 9 }, "a.ts:1"), {
    code: "too-deep",
    reason: "it is nested more than 9 levels deep",
    advice: REASONS["too-deep"][1],
    detail: "a.ts:1",
  });
});

Deno.test("each reason is given somewhere, and none twice over", () => {
  const root = join(ROOT, "migrate/src");
  const source = readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((it) => it.endsWith(".ts") && it !== "reasons.ts")
    .map((it) => Deno.readTextFileSync(join(root, it))).join("\n");
  assertEquals(
    Object.keys(REASONS).filter((it) =>
      !source.includes(`"${it.replace("plain-", "")}"`)
    ),
    [],
  );
  const texts = Object.values(REASONS).map(String);
  assert(new Set(texts).size === texts.length);
});
