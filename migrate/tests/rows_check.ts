// Steps that start together are written as one list, and do what fp-ts's nest of them did.

import { assertEquals } from "@std/assert";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

const NAMES = ["apFirst", "apSecond"];
const ROWS = NAMES.flatMap((a) =>
  NAMES.flatMap((b) => NAMES.map((c) => [a, b, c]))
).map((row) => row.map((it, i) => `TE.${it}(job(${i + 1}, failing))`).join());

const FLAT = [
  ...ROWS.map((it) => `job(0, failing), ${it}`),
  "TE.of<string, typeof join>(join), TE.ap(job(1, failing)), TE.ap(job(2, failing)), TE.ap(job(3, failing))",
];
const OTHERS = [
  // One job needs no list.
  "TE.of<string, typeof twice>(twice), TE.ap(job(1, failing))",
  // The step of `Task` keeps or drops a whole Either.
  "job(0, failing), T.apFirst(job(1, failing)), TE.apFirst(job(2, failing)), T.apFirst(job(3, failing))",
  "job(0, failing), TE.apSecond(job(1, failing)), T.apSecond(job(2, failing))",
  // Its first call is seen, also if a later job fails.
  "TE.of<string, typeof noted>(noted), TE.ap(job(1, failing)), TE.ap(job(2, failing))",
];

const program = (pipelines: string[]) =>
  `import * as E from "fp-ts/lib/Either.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { pipe } from "fp-ts/lib/function.js";
const seen: string[] = [];
const job = (n: number, failing: number): TE.TaskEither<string, number> =>
  TE.tryCatch(async () => {
    await new Promise((resolve) => setTimeout(resolve, 3 - n));
    seen.push("job " + n);
    if (failing & (1 << n)) throw n;
    return n;
  }, String);
export const join = (a: number) => (b: number) => (c: number) => a * 100 + b * 10 + c;
export const noted = (a: number) => (seen.push("noted"), (b: number) => a * 10 + b);
export const twice = (a: number) => a * 2;
export const same = T.of(0);
${
    pipelines.map((it, i) =>
      `export const row${i} = (failing: number) => pipe(${it});
for (let failing = 0; failing < 16; failing++) {
  const result = await row${i}(failing)();
  console.log(E.isRight(result) ? result.right : "error " + result.left, seen.splice(0).sort().join());
}`
    ).join("\n")
  }
`;

for (const major of MAJORS) {
  Deno.test(`a row of steps that start together is one list, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "flat.ts": program(FLAT),
      "others.ts": program(OTHERS),
    });
    const printed = async (when: "before" | "after") => [
      await project.printed("flat.ts", when),
      await project.printed("others.ts", when),
    ];
    const before = await printed("before");
    await project.all();
    assertEquals(await printed("after"), before);
    assertEquals(project.importers(), []);
    assertEquals(
      project.read("flat.ts").match(/inParallel\(/g)?.length,
      FLAT.length,
    );
  });
}
