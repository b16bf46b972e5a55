// Backs the table of rules in docs/names.md. UPDATE=1 writes it.

import { assert, assertEquals } from "@std/assert";
import * as fpts from "fp-ts/lib/index.js";
import { isProgram, PROGRAMS, STATEFUL } from "../src/analysis/kinds.ts";
import { groupBy } from "../src/collections.ts";
import { DATA_RULES, dataRulesFor } from "../src/passes/data/rules/index.ts";
import { INSTANCES } from "../src/passes/data/rules/instances.ts";
import type { DataRule } from "../src/passes/data/rules/rule.ts";
import { MODIFIERS } from "../src/passes/data/write/arguments.ts";
import { LOCAL_PARAMETER } from "../src/passes/programs/contracts/rule.ts";
import { literalFor } from "../src/passes/programs/pipelines/literals.ts";
import { allRules, ruleFor } from "../src/passes/programs/rules/index.ts";
import { assertListed } from "./support/manual.ts";

const PAGE = new URL("../../docs/names.md", import.meta.url);
const page = Deno.readTextFileSync(PAGE);
const namesIn = (text: string) =>
  [...text.matchAll(/`(\w+)`/g)].map(([, it]) => it);

const moduleOf = (kind: string) =>
  Reflect.get(fpts, kind.replace(/^IO|^./, (start) => start.toLowerCase()));
const exists = (name: string) =>
  name.includes(".") ? name.split(".")[1] in moduleOf(name.split(".")[0]) : [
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

Deno.test("the manual lists each rule, with what it writes", () => {
  const items = [...groupBy(namedRules, ({ becomes }) => becomes)].map(
    ([becomes, rules]) => {
      const names = new Set(rules.flatMap((rule) => rule.names).filter(exists));
      return `- ${[...names].map((it) => `\`${it}\``).join(", ")} → ${becomes}`;
    },
  );
  assertListed(PAGE, "rules", items);
});

/** The one function of Effect's that a rule writes, if it writes no more than that for any instance. */
function counterpartOf({ calls, forms }: DataRule) {
  if (calls.flat().some((it) => it in INSTANCES)) return undefined;
  return forms[4].map((form) =>
    /^([A-Z]\w*\.\w+)(\([^()]*\))*$/.exec(form.replaceAll(MODIFIED, "$1"))?.[1]
  ).find(Boolean);
}

Deno.test("the manual lists each rule for data, with its counterpart", () => {
  const listOf = (rules: readonly DataRule[]) =>
    [...new Set(rules.flatMap(({ names }) => names))].map((it) => `\`${it}\``)
      .join(", ");
  const familyOf = ({ modules: [first] }: DataRule) =>
    first.replace(/^Readonly/, "");
  const items = [...groupBy(DATA_RULES, familyOf)].map(([family, rules]) => {
    const direct = groupBy(rules.filter(counterpartOf), counterpartOf);
    const isNamesake = ([to, own]: [string | undefined, DataRule[]]) =>
      listOf(own) === `\`${to!.split(".")[1]}\``;
    const named = new Set(
      [...direct.values()].flat().flatMap((it) => it.names),
    );
    const rest = rules.map((it) => ({
      ...it,
      names: it.names.filter((name) => !named.has(name)),
    }));
    const sentences = [
      [
        "Alike: ",
        listOf([...direct].filter(isNamesake).flatMap(([, own]) => own)),
      ],
      [
        "",
        [...direct].filter((it) => !isNamesake(it)).map(([to, own]) =>
          `${listOf(own)} → \`${to}\``
        ).join("; "),
      ],
      ["Written out: ", listOf(rest)],
    ].filter(([, list]) => list).map(([label, list]) => `${label}${list}.`);
    return `- **${family}.** ${sentences.join(" ")}`;
  });
  assertListed(PAGE, "data rules", items);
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
const REASONS: [
  reason: string,
  fits: (name: string, value: unknown) => boolean,
][] = [
  [
    "For code that is generic in the monad, which stays on fp-ts. Where an instance is given to `traverse`, `sequence`, `sequenceS` or `sequenceT`, it goes with that call",
    (name, value) =>
      Object.hasOwn(Object(value), "URI") ||
      /^(pipeable|Apply)\.|\.(URI|wilt|wither|filterE|toUnfoldable|fromFoldable|chainRec\w+|unfold\w+M)$|^(\w*Tuple|Identity|Tree)\.(traverse|sequence)$|\.get(Alt|Appl(icative|y$)|Chain|Monad|Compactable|Filterable|Foldable|Functor|Traversable|Witherable|\w*Validation$)/
        .test(name),
  ],
  [
    "Of a type class that Effect does not have",
    (name) =>
      /Show$|Algebra$|Bounded$|Field$|Ring$|Semiring$|Magma|^Monoid\.(min|max|get(Join|Meet)Monoid)$/
        .test(name),
  ],
  [
    "A monoid of programs, which has to know how fp-ts runs them. Use `Effect.zipWith` or `Effect.race`",
    (name) => /^(Reader|Task|IO)\w*\.get\w*(Monoid|Semigroup)$/.test(name),
  ],
  [
    "Two programs that each run the one that was given. Run it once, and branch",
    (name) => /^(Task|IO)Option\.(partition(Map)?|separate)$/.test(name),
  ],
  [
    "A `Reader` as an arrow, whose environment is an argument and no services. Write the function",
    (name) =>
      /^Reader\.(compose|first|second|left|right|id|promap)$/.test(name),
  ],
  [
    "A deprecated way to run a program. Call it instead",
    (name) => name.endsWith(".run"),
  ],
];

/** Those that the module's types declare. The rest is internal. */
function exportsOf(module: string): [name: string, value: unknown][] {
  const path = import.meta.resolve(`fp-ts/lib/${module}.js`);
  const declared = Deno.readTextFileSync(new URL(path.replace(/js$/, "d.ts")));
  return Object.entries(moduleOf(module)).filter(([name]) =>
    new RegExp(`declare (const|function) ${name}\\b| as ${name}\\b`).test(
      declared,
    )
  );
}

Deno.test("each export has a rule, a literal form, or a reason in the manual", () => {
  const data = [...new Set(DATA_RULES.flatMap(({ modules }) => modules))];
  const hasRule = (module: string, name: string) =>
    module === STATEFUL
      ? literalFor({ module, name }) || ruleFor("ReaderTaskEither", name)
      : isProgram(module)
      ? ruleFor(module, name)
      : dataRulesFor(module, name).length > 0 ||
        ruleFor("IO", `${module}.${name}`);
  const unruled = [...PROGRAMS, STATEFUL, "Console", "Random", ...data].flatMap(
    (module) =>
      exportsOf(module)
        .filter(([name]) => !hasRule(module, name.replace(/W$/, "")))
        .map(([name, value]) => ({
          name: `${module}.${name}`,
          reason: REASONS.findIndex(([, fits]) =>
            fits(`${module}.${name}`, value)
          ),
        })),
  );
  const byReason = groupBy(unruled, ({ reason }) => reason);
  assertEquals(byReason.get(-1)?.map(({ name }) => name), undefined);
  assertListed(
    PAGE,
    "no rule",
    REASONS.map(([reason], i) => {
      const all = byReason.get(i)!.map(({ name }) => `\`${name}\``);
      return `- ${reason}: ${
        all.length > 30 ? `${all.length} names` : all.join(", ")
      }.`;
    }),
  );
});
