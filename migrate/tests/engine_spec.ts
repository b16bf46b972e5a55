// The loop over rounds, with the real passes and a verifier that finds what it is told to.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { basename } from "node:path";
import { Codebase } from "../src/analysis/codebase.ts";
import { open } from "../src/commands/open.ts";
import type { Unit } from "../src/emit/code/tree.ts";
import type { Draft } from "../src/engine/draft.ts";
import type { Pass } from "../src/engine/pass.ts";
import { verified } from "../src/engine/rounds.ts";
import { UsageError } from "../src/errors.ts";
import { DataPass } from "../src/passes/data/pass.ts";
import { DataPlan } from "../src/passes/data/plan.ts";
import { ProgramPass } from "../src/passes/programs/pass.ts";
import { Plan } from "../src/passes/programs/plan/plan.ts";
import { because } from "../src/reasons.ts";
import { Sandbox } from "./support/sandbox.ts";

const IMPORTS = `import * as O from "fp-ts/lib/Option.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as S from "fp-ts/lib/string.js";
import { pipe } from "fp-ts/lib/function.js";
`;

const reader = (name: string, key: string, type: string) =>
  `${IMPORTS}
export const ${name} = (id: string) =>
  pipe(
    RTE.ask<{ ${key}: () => ${type} }>(),
    RTE.map(({ ${key} }) => [id, ${key}()]),
  );
`;

const FILES = {
  "a_callee.ts": reader("callee", "clock", "number"),
  "b_caller.ts": `${IMPORTS}import { callee } from "./a_callee.ts";
export const caller = (id: string) =>
  pipe(callee(id), RTE.map((it) => it.length), RTE.map(String));
`,
  "c_first.ts": reader("first", "store", "number"),
  "c_second.ts": reader("second", "store", "string"),
  "d_apart.ts": `${IMPORTS}
export const apart = (id: string) =>
  pipe(RTE.right(id), RTE.map((it) => it.length), RTE.map(String));
`,
  "e_text.ts": `${IMPORTS}export const text = S.trim(" a ");\n`,
  "f_option.ts": `${IMPORTS}export const size = O.toNullable(O.some(1));\n`,
};

const sandbox = Sandbox.deno(4, FILES);
addEventListener("unload", () => sandbox[Symbol.dispose]());
const { project, chosen } = await open({ cwd: sandbox.dir, allowDirty: true });

const programs = () =>
  new ProgramPass(new Plan(project, chosen, { command: "convert" }));

/** The files that each round has drafted, if all new code in `failing` has an error. */
function roundsOf<U extends Unit>(pass: Pass<U>, failing: string) {
  const rounds: string[][] = [];
  const drafted = new Set<string>();
  const draftFile = pass.draft.bind(pass);
  pass.draft = (file) => (drafted.add(file.name), draftFile(file));
  const draft = verified(pass, () => {}, {
    problemsOf({ changes }) {
      rounds.push([...drafted].sort());
      drafted.clear();
      return [...changes.values()].filter((it) => basename(it.path) === failing)
        .flatMap(({ path, spans }) =>
          spans.map(({ start }) => ({ path, position: start, message: "No." }))
        );
    },
  });
  return { rounds, draft };
}

const textOf = ({ texts }: Draft, name: string) =>
  [...texts].find(([path]) => basename(path) === name)?.[1];

Deno.test("a unit that nothing depends on costs its own file alone", () => {
  const { rounds: [first, ...later], draft } = roundsOf(
    programs(),
    "d_apart.ts",
  );
  assert(first.length >= 4);
  assertEquals(new Set(later.map(String)), new Set(["d_apart.ts"]));
  assertEquals(textOf(draft, "d_apart.ts"), undefined);
});

Deno.test("a unit that is left redrafts its own file and its callers'", () => {
  const pass = programs();
  const { rounds } = roundsOf(pass, "a_callee.ts");
  assertEquals(rounds.at(-1), ["a_callee.ts", "b_caller.ts"]);
  assertEquals(
    Array.from(pass.ledger.left, ([{ file }, { code }]) => [file.name, code]),
    [["a_callee.ts", "type-error"]],
  );
});

Deno.test("a tag's name goes to the next in line, as it would in a first draft", () => {
  const { rounds, draft } = roundsOf(programs(), "c_first.ts");
  assertEquals(rounds.at(-1), ["c_first.ts", "c_second.ts"]);
  assert(/\bStoreTag\b/.test(textOf(draft, "c_second.ts")!));

  const fresh = programs();
  for (const unit of fresh.assess().converted) {
    if (unit.file.name !== "c_first.ts") continue;
    fresh.ledger.leave(unit, because("type-error"));
  }
  assertEquals(draft.texts, roundsOf(fresh, "none").draft.texts);
});

Deno.test("a use of data that fails redrafts its own file alone", () => {
  const pass = new DataPass(new DataPlan(new Codebase(project), []));
  const { rounds: [first, ...later], draft } = roundsOf(pass, "e_text.ts");
  assertEquals(first, Object.keys(FILES));
  assertEquals(new Set(later.flat()), new Set(["e_text.ts"]));
  assert(textOf(draft, "f_option.ts")!.includes("Option.getOrNull"));
});

Deno.test("an error that no retreat can mend stops the run, with the pass's advice", () => {
  const pass = programs();
  pass.retreat = () => false;
  assertThrows(
    () => roundsOf(pass, "d_apart.ts"),
    UsageError,
    "d_apart.ts, so nothing was changed: No.\nConvert fewer paths at a time.",
  );
});
