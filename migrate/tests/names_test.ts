// Backs the table of rules in docs/names.md. UPDATE=1 writes it.

import { assert, assertEquals } from "@std/assert";
import * as fpts from "fp-ts/lib/index.js";
import { isProgram, PROGRAMS, STATEFUL } from "../src/analysis/kinds.ts";
import { groupBy } from "../src/collections.ts";
import { DATA_RULES, dataRulesFor } from "../src/passes/data/rules/index.ts";

import { MODIFIERS } from "../src/passes/data/write/arguments.ts";
import { LOCAL_PARAMETER } from "../src/passes/programs/contracts/rule.ts";
import { isForState } from "../src/passes/programs/pipelines/chains.ts";
import { allRules, ruleFor } from "../src/passes/programs/rules/index.ts";

const PAGE = new URL("../../docs/names.md", import.meta.url);
const page = Deno.readTextFileSync(PAGE);
const namesIn = (text: string) =>
  [...text.matchAll(/`(\w+)`/g)].map(([, it]) => it);

const moduleOf = (kind: string) =>
  Reflect.get(fpts, kind.replace(/^IO|^./, (start) => start.toLowerCase()));
const exists = (name: string) =>
  name.startsWith("Console.") ? name.slice(8) in fpts.console : [
    ...PROGRAMS.map(moduleOf),
    fpts.stateReaderTaskEither,
    fpts.apply,
    fpts.readonlyArray,
  ].some((it) => name in it);

const namedRules = allRules().filter(({ names }) =>
  names[0] !== LOCAL_PARAMETER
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
  const items = [...groupBy(namedRules, ({ becomes }) => becomes)].map(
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
  assertEquals(namedRules.filter(({ names }) => !names.some(exists)), []);
});

/** Why a name has no rule. The first that fits is its reason. */
const REASONS: [reason: string, (name: string, value: unknown) => boolean][] = [
  ["Internal to fp-ts", (name) => /^(_|URI$)/.test(name)],
  [
    "For code that is generic in the monad, which stays on fp-ts. Where an instance is given to `traverse`, `sequence`, `sequenceS` or `sequenceT`, it goes with that call",
    (name, value) =>
      Object.hasOwn(Object(value), "URI") ||
      /^(pipeable|Apply)\.|\.(wilt|wither|filterE|toUnfoldable|fromFoldable\w*|chainRec\w+)$|\.get(Alt|Appl(icative|y$)|Chain|Monad|Compactable|Filterable|Foldable|Functor|Traversable|Witherable|\w*Validation$)/
        .test(name),
  ],
  [
    "Of a type class that Effect does not have",
    (name) => /Show$|Algebra$|Bounded$|Field$|Ring$|Semiring$|Magma/.test(name),
  ],
  ["With no rule yet", () => true],
];

Deno.test("the manual gives a reason for each export that has no rule", () => {
  const data = [...new Set(DATA_RULES.flatMap(({ modules }) => modules))];
  const hasRule = (module: string, name: string) =>
    module === STATEFUL
      ? isForState(name) && ruleFor("ReaderTaskEither", name)
      : isProgram(module)
      ? ruleFor(module, name)
      : dataRulesFor(module, name).length > 0;
  const unruled = [...PROGRAMS, STATEFUL, ...data].flatMap((module) =>
    Object.entries(moduleOf(module))
      .filter(([name]) => !hasRule(module, name.replace(/W$/, "")))
      .map(([name, value]) => ({
        module,
        name,
        reason: REASONS.findIndex(([, fits], i) =>
          fits(i === 0 ? name : `${module}.${name}`, value)
        ),
      }))
  );
  const byReason = groupBy(unruled, ({ reason }) => reason);
  assertListed(
    "no rule",
    REASONS.flatMap(([reason], i) => {
      const all = byReason.get(i)!;
      // The last are few enough to name, and are the ones that a reader looks for.
      const named = i < REASONS.length - 1
        ? []
        : [...groupBy(all, ({ module }) => module)];
      return [
        `- ${reason}: ${all.length} names.`,
        ...named.map(([module, own]) =>
          `  - **${module}**: ${
            own.filter(({ name }) => !name.endsWith("W")).map(({ name }) =>
              `\`${name}\``
            ).sort().join(", ")
          }`
        ),
      ];
    }),
  );
});
