// Every rule, in every module that has its name, does what fp-ts does.

import { assertEquals } from "@std/assert";
import * as fpts from "fp-ts/lib/index.js";
import {
  canFail,
  has,
  type Program,
  PROGRAMS,
  without,
} from "../src/analysis/kinds.ts";
import { allRules, ruleFor } from "../src/passes/programs/rules/index.ts";
import { Sandbox } from "./support/sandbox.ts";

const nameOf = (kind: string) =>
  kind.replace(/^IO|^./, (start) => start.toLowerCase());

/** For each kind, a program that notes its run, and fails below 1 if it can. */
const MAKERS = [...PROGRAMS, "Either" as const, "Option" as const].map(
  (kind) => {
    const args = [
      ...has(kind, "Reader") ? ["Env"] : [],
      ...has(kind, "Either") ? ["string"] : [],
      "number",
    ];
    const read = has(kind, "Reader") ? "env.base" : "0";
    let body = `note(id, n, ${read})`;
    if (has(kind, "Either")) {
      body = `(${body} > 0 ? fp.either.right(n) : fp.either.left(id))`;
    }
    if (has(kind, "Option")) {
      body = `(${body} > 0 ? fp.option.some(n) : fp.option.none)`;
    }
    if (has(kind, "Task")) body = `async () => ${body}`;
    if (has(kind, "IO")) body = `() => ${body}`;
    if (has(kind, "Reader")) body = `(env) => ${body}`;
    return `export const ${kind} = (id: string, n: number): fp.${
      nameOf(kind)
    }.${kind}<${args}> => ${body};`;
  },
);

const helpers = (keys: string) =>
  `import * as fp from "fp-ts/lib/index.js";
export interface Env { ${keys} }
export const events: string[] = [];
export const note = (id: string, n: number, base: number) => (events.push([id, n, base].join()), n);
export const risky = (n: number) => { if (n < 1) throw "thrown"; return n; };
${MAKERS.join("\n")}`;

/** An expression that uses `name`, from a number `n`. */
function useOf(kind: Program, name: string, suffix: string) {
  const M = `fp.${nameOf(kind)}`;
  const it = `${M}.${name}${suffix}`;
  const inner = /(?:Reader|Task|IO|Either|Option)+/.exec(name)?.[0] ?? kind;
  const make = (of: string, n = "n", id = "source") =>
    `make.${of}("${id}", ${n})`;
  const next = (of: string) => `(a: number) => ${make(of, "a - 1", "next")}`;
  const step = (args = "") => `pipe(${make(kind)}, ${it}${args})`;
  const errs = has(kind, "Either");
  const safe = without(kind, "Either", "Option");
  const onNone = errs ? `(() => "none")` : "";
  const nullable = "(a: number) => a > 1 ? a : null";
  const thunk = has(kind, "Task") ? "async " : "";
  const onThrow = errs ? ", String" : "";
  const cases: [RegExp, string][] = [
    [/^(of|right|some|left|throwError)$/, `${it}(n)`],
    [/^(none|Do)$/, it],
    [/^ApT$/, it],
    [
      /^flap$/,
      `pipe(${make(kind)}, ${M}.map((a) => (b: number) => [a, b]), ${it}(7))`,
    ],
    [/^compact$/, `pipe(${make(kind)}, ${M}.map(${next("Option")}), ${it})`],
    [
      /^flatMapTaskOption$/,
      step(`(${next("TaskOption")}, (a) => "none " + a)`),
    ],
    [/^zero$/, `${it}<number>()`],
    [/^guard$/, `${it}(n > 1)`],
    [
      /^never$/,
      `pipe(${make(kind)}, ${M}.chain((a) => a > 9 ? ${it} : ${M}.of(a)))`,
    ],
    [
      /^taskify$/,
      `${it}((a: number, done: (e: string | null, r?: number) => void) => done(a > 1 ? null : "e", make.risky(a + 1)))(n)`,
    ],
    [/^fromTaskOptionK$/, `${it}${onNone}(${next("TaskOption")})(n)`],
    [/^chainTaskOptionK$/, step(`${onNone}(${next("TaskOption")})`)],
    [/^filterMap$/, step(`(${next("Option")})`)],
    [/^to(Nullable|Undefined)$/, step()],
    [
      /^ap$/,
      `pipe(${make(kind)}, ${M}.map((a) => (b: number) => [a, b]), ${it}(${
        make(kind, "n - 1", "next")
      }))`,
    ],
    [/^from(Task)?Option$/, `${it}${onNone}(${make(inner)})`],
    [/^fromOptionK$/, `${it}${onNone}(${next("Option")})(n)`],
    [/^fromNullable$/, `${it}${errs ? '("null")' : ""}(n > 0 ? n : null)`],
    [/^fromNullableK$/, `${it}${errs ? '("null")' : ""}(${nullable})(n)`],
    [/^fromPredicate$/, `${it}((a: number) => a > 0${onThrow})(n)`],
    [/^liftNullable$/, `${it}(${nullable}, String)(n)`],
    [/^liftOption$/, `${it}(${next("Option")}, String)(n)`],
    [/^from.*K$/, `${it}(${next(inner)})(n)`],
    [/^(from|right|left)/, `${it}(${make(inner)})`],
    [/^tryCatch$/, `${it}(${thunk}() => make.risky(n)${onThrow})`],
    [/^tryCatchK$/, `${it}(${thunk}(a: number) => make.risky(a)${onThrow})(n)`],
    [/^(delay|as)$/, step("(1)")],
    [/^(asUnit|swap|toUnion)$/, step()],
    [/^(map|mapLeft|mapError)$/, step("((a) => [a])")],
    [/^(bimap|mapBoth)$/, step("((e) => [e], (a) => a + 1)")],
    [/^chainOptionK$/, step(`${onNone}(${next("Option")})`)],
    [
      /^flatMapOption$/,
      step(`(${next("Option")}${errs ? ', (a) => "none " + a' : ""})`),
    ],
    [/^chainNullableK$/, step(`${errs ? '("null")' : ""}(${nullable})`)],
    [/^flatMapNullable$/, step(`(${nullable}${errs ? ', () => "null"' : ""})`)],
    [/^(orElse|alt|tapError)/, step(`(() => ${make(inner, "n + 1", "next")})`)],
    [/^(chain|flatMap|tap)/, step(`(${next(inner)})`)],
    [/^flatten$/, `pipe(${make(kind)}, ${M}.map(${next(kind)}), ${it})`],
    [/^filter/, step(`((a) => a > 1${onThrow})`)],
    [/^(getOrElse|orLeft)$/, step(`(() => ${make(safe, "7", "next")})`)],
    [/^match$/, step("(() => -1, (a) => a + 1)")],
    [
      /^(matchE|fold)$/,
      step(`(() => ${make(safe, "7", "next")}, ${next(safe)})`),
    ],
    [/^bindTo$/, step('("a")')],
    [
      /^bind$/,
      `pipe(${make(kind)}, ${M}.bindTo("a"), ${it}("b", ({ a }) => ${
        make(kind, "a - 1", "next")
      }))`,
    ],
    [
      /^let$/,
      `pipe(${make(kind)}, ${M}.bindTo("a"), ${it}("b", ({ a }) => a - 1))`,
    ],
    [
      /^apS$/,
      `pipe(${make(kind)}, ${M}.bindTo("a"), ${it}("b", ${
        make(kind, "n - 1", "next")
      }))`,
    ],
    [/^ap/, step(`(${make(kind, "n - 1", "next")})`)],
    [
      /^traverse.*WithIndex/,
      `${it}((i, a: number) => ${make(kind, "a - i", "next")})([n, n, 3])`,
    ],
    [/^traverse/, `${it}(${next(kind)})([3, n, 3])`],
    [/^sequence/, `${it}([${make(kind)}, ${make(kind, "n - 1", "next")}])`],
    [/^ask$/, `pipe(${it}<Env>(), ${M}.map((env) => env.base + n))`],
    [/^asks$/, `${it}((env: Env) => env.base + n)`],
    [/^asks/, `${it}((env: Env) => ${make(kind, "env.base - 10 + n")})`],
    [/^local$/, step("((env: Env) => ({ ...env, base: env.base + n }))")],
    [
      /^bracket$/,
      `${it}(${make(kind)}, ${next(kind)}, (a) => ${M}.asUnit(${
        make(kind, "a % 3", "release")
      }))`,
    ],
  ];
  const [, source] = cases.find(([pattern]) => pattern.test(name))!;
  const result = /^(to[A-Z]\w+|getOrElse|match|matchE|fold)$/.test(name)
    ? safe
    : kind;
  return { id: `${kind}_${name}${suffix}`, source, result };
}

const uses = PROGRAMS.flatMap((kind) =>
  [...new Set(allRules().flatMap(({ names }) => names))]
    .filter((name) => ruleFor(kind, name))
    .flatMap((name) =>
      ["", "W"].filter((suffix) =>
        name + suffix in Reflect.get(fpts, nameOf(kind))
      )
        .map((suffix) => ({ kind, name, ...useOf(kind, name, suffix) }))
    )
);

/** A function for each use, since the compiler's flow analysis is quadratic in a long block. */
const DRIVER = `import { events } from "./make.ts";
import * as all from "./uses.ts";
const traces: Record<string, unknown[]> = {};
async function trace(id: string, run: (n: number) => Promise<unknown>) {
  traces[id] = [];
  for (const n of [0, 1, 2, 3]) traces[id].push(await run(n), events.splice(0));
}
${
  uses.map(({ id, result }) =>
    `await trace("${id}", async (n) => await all.${id}(n)${
      has(result, "Reader") ? "({ base: 10 })" : ""
    }${/Task|IO/.test(result) ? "()" : ""});`
  ).join("\n")
}
console.log(JSON.stringify(traces));`;

const KEYS = "readonly base: number";
const WAYS = [
  [4, "through convert", KEYS],
  [3, "through convert", KEYS],
  [4, "through all", KEYS],
  [
    3,
    "through all, where the environment stays a parameter",
    `${KEYS}; readonly other?: string`,
  ],
] as const;

for (const [major, way, keys] of WAYS) {
  Deno.test(`each of the rules keeps behaviour in each module, ${way}, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "make.ts": helpers(keys),
      "uses.ts": `import { pipe } from "fp-ts/lib/function.js";
import * as fp from "fp-ts/lib/index.js";
import type { Env } from "./make.ts";
import * as make from "./make.ts";
${
        uses.map(({ id, source }) =>
          `export const ${id} = (n: number) => ${source};`
        ).join("\n")
      }`,
      "driver.spec.ts": DRIVER,
    });
    async function traces() {
      const all = JSON.parse(
        await project.run("deno", "run", "-q", "driver.spec.ts"),
      );
      // Parallel programs start in no promised order.
      for (const { id, name } of uses) {
        if (/^ap/.test(name)) {
          all[id].forEach((it: string[], i: number) => i % 2 && it.sort());
        }
      }
      return all;
    }
    const before = await traces();
    if (way !== "through convert") {
      const { left } = await project.all();
      assertEquals(await traces(), before);
      return assertEquals(left.map(({ name, code }) => `${name}: ${code}`), []);
    }
    const { left } = await project.convert({ paths: ["uses.ts"] });
    assertEquals(await traces(), before);

    const runAll = uses.filter(({ kind, name }) =>
      canFail(kind) && !has(kind, "Task") &&
      /^(ap|traverse|sequence)/.test(name) && !name.includes("Seq")
    );
    assertEquals(left.map(({ name }) => name), runAll.map(({ id }) => id));
  });
}
