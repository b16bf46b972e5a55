// Each rule for data against fp-ts itself, on seeded inputs that seek the corners.
// SEED tries others, and ONLY takes a pattern of `Module.name`.

import { assert, assertEquals } from "@std/assert";
import { Codebase } from "../src/analysis/codebase.ts";
import { open } from "../src/commands/open.ts";
import { verified } from "../src/engine/rounds.ts";
import { DataPass } from "../src/passes/data/pass.ts";
import { DataPlan } from "../src/passes/data/plan.ts";
import { because } from "../src/reasons.ts";
import { DATA_RULES } from "../src/passes/data/rules/index.ts";
import { literalNameOf } from "../src/passes/data/write/literals.ts";
import { CASES as ALL, moduleOf } from "./support/data_cases.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

const CASES = ALL.filter(({ key }) =>
  new RegExp(Deno.env.get("ONLY") ?? "").test(key)
);

/** Prints the inputs, then for each case its results and its callbacks' arguments in one spelling. */
const RUNNER = `import { calls, cases } from "./cases.ts";

let seed = ${Number(Deno.env.get("SEED") ?? 20)};
const pick = (all) => all[(seed = seed * 48271 % 2147483647) % all.length];
const number = () => pick([-2, -1, -0.5, 0, 0.5, 1, 1, 1.5, 2, 2, 3, 7, NaN]);
const numbers = () => Array.from({ length: pick([0, 1, 2, 3, 5]) }, number);
const word = () => pick(["b", "a", "", "10", "2", "Z", " a b ", "[1]"]);
const inputs = Array.from({ length: 150 }, () => ({
  xs: numbers(), ys: numbers(), some: [number(), ...numbers()], n: number(), m: number(),
  pair: [number(), number()], key: word(), text: word() + word(),
  record: Object.fromEntries(numbers().map((it) => [pick([word(), word(), "__proto__"]), it])),
}));

const TAGS = { Success: "Right", Failure: "Left" };
function show(value) {
  if (typeof value !== "object" || value === null) return typeof value + ":" + String(value);
  if ("_tag" in value) return [TAGS[value._tag] ?? value._tag, ...Object.entries(value).filter(([key]) => key !== "_tag").map(([, it]) => show(it))];
  if (Symbol.iterator in value) return [value.constructor.name, ...Array.from(value, show)];
  return Object.entries(value).map(([key, it]) => [key, show(it)]);
}
/** The input that the result is, or that an Option holds. A list of one may be copied or not. */
function inputIn(found, input) {
  const value = found?._tag === "Some" ? found.value : found;
  return Object.keys(input).find((key) => typeof value === "object" && input[key] === value && !(value.length <= 1));
}
const copyOf = (it) => typeof it !== "object" ? it : Array.isArray(it) ? [...it] : { ...it };
function isCopy(copy, it) {
  if (typeof it !== "object") return Object.is(copy, it);
  const [keys, own] = [Object.keys(it), Object.keys(copy)];
  return keys.length === own.length && keys.every((key, i) => key === own[i] && Object.is(it[key], copy[key]));
}
console.log(JSON.stringify(inputs));
for (const run of cases) {
  console.log(JSON.stringify(inputs.map((input, i) => {
    const own = {};
    for (const key in input) own[key] = copyOf(input[key]);
    calls.length = 0;
    let result, same;
    try { const found = run(own); result = show(found); same = inputIn(found, own); } catch (error) { result = "throws " + error.name; }
    const isKept = Object.keys(input).every((key) => isCopy(own[key], input[key]));
    return { result, same, calls: show(calls), after: isKept ? undefined : show(own) };
  })));
}
`;

Deno.test("each rule has a case", () => {
  const keys = new Set(ALL.map(({ key }) => key));
  assertEquals(
    DATA_RULES.filter(({ modules, names }) =>
      !modules.some((module) => names.some((it) => keys.has(`${module}.${it}`)))
    ),
    [],
  );
});

Deno.test("no two rules have one name for their literal forms", () => {
  const named = DATA_RULES.flatMap((rule) =>
    rule.modules.flatMap((module) =>
      rule.names.map((name) => ({
        rule,
        key: `${module}.${name}(${rule.calls.join(")(")})`,
        literal: literalNameOf({ module, name }, rule),
      }))
    )
  ).filter(({ literal }) => literal);
  assertEquals(
    [...Map.groupBy(named, ({ literal }) => literal).values()]
      .filter((all) => all.some(({ rule }) => rule !== all[0].rule))
      .map((all) => all.map(({ key }) => key).join(", ")),
    [],
  );
});

async function asIdioms(project: Sandbox) {
  const { left } = await project.data();
  const lines = project.read("cases.ts").split("\n");
  return left.map((it) =>
    `${it.name}: ${it.reason} (${it.detail}) ${lines[it.place!.line - 1]}`
  );
}

/** As if no idiom had type-checked. It gives the uses whose literal form did not either. */
async function asLiterals(project: Sandbox) {
  const opened = await open({ cwd: project.dir, allowDirty: true });
  const plan = new DataPlan(new Codebase(opened.project), []);
  const pass = new DataPass(plan);
  const forced = because("type-error", "forced");
  for (const use of plan.files.flatMap(plan.usesIn)) {
    if (use.isType || NO_LITERAL.test(`${use.module}.${use.name}`)) continue;
    for (const _ of ["typed", "literal"]) pass.ledger.restyle(use, forced);
  }
  for (const [path, text] of verified(pass, () => {}).texts) {
    Deno.writeTextFileSync(path, text);
  }
  return [
    ...new Set(Array.from(
      // Such a one is written as the literal form on plain values.
      [...pass.ledger.left].filter(([{ name }]) => name !== "stringifyJSON"),
      ([{ module, name }, { detail }]) => `${module}.${name}: ${detail}`,
    )),
  ];
}

/** Their idiom is a generated function already, or they are for an instance that has a type of its own. */
const NO_LITERAL =
  /^Json\.|^State\.(gets?|put|modify|map|flatMap)$|^Either\.tap$|\.(pipe|flow|tuple|struct|get(Tuple|Struct)\w+|fromFoldable\w*|comprehension)$|^(Readonly)?Array\.intercalate$/;

/** One for each name, since a literal form is the same however it is called. */
const DIRECT = [
  ...Map.groupBy(
    CASES.filter(({ code }) => !code.includes("getApplicativeValidation")),
    ({ key, code }) =>
      key + /\w+_\.(Appl\w+)/.exec(code)?.[0] + /W\(/.test(code),
  ).values(),
].map((all) =>
  all.findLast(({ code }) => /^(?!.*(passing|\(it\) => it\)))/.test(code))!
);

const WAYS = [
  ["", CASES, asIdioms],
  [" in its literal form", DIRECT, asLiterals],
] as const;

async function linesOf(project: Sandbox) {
  // As on Node, where assigning to `__proto__` sets the prototype.
  const flags = ["-q", "--unstable-unsafe-proto"];
  const output = await project.run("deno", "run", ...flags, ".runner/run.js");
  return output.trim().split("\n");
}

for (const [way, cases, rewrite] of WAYS) {
  Deno.test(`each rule gives what fp-ts gives${way}`, async (t) => {
    const files = {
      "cases.ts": moduleOf(cases),
      ".runner/run.js": RUNNER.replace("./cases", "../cases"),
    };
    using old = Sandbox.deno(4, files);
    await old.expectNoTypeError("cases.ts");
    const [inputs, ...before] = await linesOf(old);
    assertEquals(before.length, cases.length);

    for (const major of MAJORS) {
      await t.step(`on Effect ${major}`, async () => {
        using project = Sandbox.deno(major, files);
        assertEquals(await rewrite(project), []);
        await project.expectNoTypeError("cases.ts");
        const [, ...after] = await linesOf(project);
        const differences = cases.flatMap(({ key, code }, i) => {
          if (before[i] === after[i]) return [];
          const all = [inputs, before[i], after[i]].map((it): string[] =>
            JSON.parse(it).map((it: unknown) => JSON.stringify(it))
          );
          const at = all[1].findIndex((it, j) => it !== all[2][j]);
          return [
            [key, [code, ...all.map((it) => it[at])].join("\n")] as const,
          ];
        });
        const onePerName = [...new Map(differences).values()];
        assert(differences.length === 0, onePerName.join("\n\n"));
      });
    }
  });
}
