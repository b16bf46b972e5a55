// Backs the table of rules in docs/names.md. UPDATE=1 writes it.

import { assert, assertEquals } from "@std/assert";
import * as fpts from "fp-ts/lib/index.js";
import { PROGRAMS } from "../src/analysis/kinds.ts";
import { groupBy } from "../src/collections.ts";
import { DATA_RULES } from "../src/passes/data/rules/index.ts";

import { MODIFIERS } from "../src/passes/data/write/arguments.ts";
import { allRules, ruleFor } from "../src/passes/programs/rules/index.ts";

const PAGE = new URL("../../docs/names.md", import.meta.url);
const page = Deno.readTextFileSync(PAGE);
const namesIn = (text: string) =>
  [...text.matchAll(/`(\w+)`/g)].map(([, it]) => it);

const moduleOf = (kind: string) =>
  Reflect.get(fpts, kind.replace(/^IO|^./, (start) => start.toLowerCase()));
const exists = (name: string) =>
  [...PROGRAMS.map(moduleOf), fpts.apply, fpts.readonlyArray].some((it) =>
    name in it
  );

/** `unary(f)` and the like, which only say how an argument is passed. */
const MODIFIED = new RegExp(
  `(?<![.\\w])(?:${[...MODIFIERS.keys()].join("|")})\\((\\w+)\\)`,
  "g",
);

function assertListed(mark: string, items: readonly string[]) {
  const [open, close] = [`<!-- ${mark} -->`, `<!-- /${mark} -->`];
  const [start, rest] = Deno.readTextFileSync(PAGE).split(open);
  const [listed, end] = rest.split(close);
  if (Deno.env.get("UPDATE")) {
    const list = items.join("\n");
    Deno.writeTextFileSync(
      PAGE,
      `${start}${open}\n\n${list}\n\n${close}${end}`,
    );
  } else {
    assertEquals(
      listed.trim().replaceAll(/\n +(?![- ])/g, " ").split("\n"),
      items,
    );
  }
}

Deno.test("the manual lists each rule, with what it writes", () => {
  const items = [...groupBy(allRules(), ({ becomes }) => becomes)].map(
    ([becomes, rules]) => {
      const names = new Set(rules.flatMap((rule) => rule.names).filter(exists));
      return `- ${[...names].map((it) => `\`${it}\``).join(", ")} → ${becomes}`;
    },
  );
  assertListed("rules", items);
});

Deno.test("the manual lists each rule for data, with what it writes", () => {
  const code = (text: string) => `\`${text}\``;
  const items = [...groupBy(DATA_RULES, ({ modules }) => modules.join(", "))]
    .flatMap(([modules, rules]) => [
      `- **${modules}**`,
      ...rules.map(({ names, calls, forms }) => {
        const [first, ...others] = names;
        const call = first + calls.map((it) => `(${it.join(", ")})`).join("");
        const written = forms[4].map((form) => form.replaceAll(MODIFIED, "$1"));
        return `  - ${[call, ...others].map(code).join(", ")} → ${
          [...new Set(written)].map(code).join(" or ")
        }`;
      }),
    ]);
  assertListed("data rules", items);
});

Deno.test("each name that the manual teaches by hand has a rule", () => {
  const rows = [...page.split("## Traps")[0].matchAll(/^\| (`[^|]*)\|/gm)];
  assert(rows.length > 30);
  const names = rows.flatMap(([, cell]) => namesIn(cell)).filter((it) =>
    it !== "ApplyPar"
  );
  assertEquals(
    names.filter((it) => !ruleFor("ReaderTaskEither", it.replace(/W$/, ""))),
    [],
  );
});

Deno.test("each rule is for some function of fp-ts", () => {
  assertEquals(allRules().filter(({ names }) => !names.some(exists)), []);
});
