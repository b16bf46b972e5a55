// Backs the table of rules in docs/names.md. UPDATE=1 writes it.

import { assert, assertEquals } from "@std/assert";
import * as fpts from "fp-ts/lib/index.js";
import { PROGRAMS } from "../src/analysis/kinds.ts";
import { groupBy } from "../src/collections.ts";
import { allRules, ruleFor } from "../src/rules/index.ts";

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

Deno.test("the manual lists each rule, with what it writes", () => {
  const items = [...groupBy(allRules(), ({ becomes }) => becomes)].map(
    ([becomes, rules]) => {
      const names = new Set(rules.flatMap((rule) => rule.names).filter(exists));
      return `- ${[...names].map((it) => `\`${it}\``).join(", ")} → ${becomes}`;
    },
  );
  const [start, rest] = page.split("<!-- rules -->");
  const [listed, end] = rest.split("<!-- /rules -->");
  if (Deno.env.get("UPDATE")) {
    Deno.writeTextFileSync(
      PAGE,
      `${start}<!-- rules -->\n\n${items.join("\n")}\n\n<!-- /rules -->${end}`,
    );
  } else {assertEquals(
      listed.trim().replaceAll(/\n +/g, " ").split("\n"),
      items,
    );}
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
