// Code that the compiler takes in its stride, and a process that is killed.

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { ROOT } from "../../scripts/shell.ts";
import { useCompilerOf } from "../src/project/compiler.ts";
import { loadProject } from "../src/project/load.ts";
import { survey } from "../src/project/survey.ts";
import { DOUBLE, nodeProject } from "./support/node_project.ts";

await useCompilerOf(ROOT);

const HEAD = `import { pipe } from "fp-ts/function";
import * as TE from "fp-ts/TaskEither";
`;
const OPTION = 'import * as O from "fp-ts/Option";\n';
const times = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join("");

Deno.test("a long chain of inferred types is converted", async () => {
  using project = await nodeProject({
    "a.ts": 'import { step300 } from "./steps";\nstep300(1)();\n',
    "steps.ts":
      `${HEAD}export const step0 = (n: number) => TE.right<string, number>(n);\n${
        times(300, (i) =>
          `export const step${
            i + 1
          } = (n: number) => pipe(step${i}(n), TE.map((x) => x + 1), TE.mapLeft(String));\n`)
      }`,
  });
  const { code, text } = await project.cli("all", "--allow-dirty");
  assertEquals([code, project.importers()], [0, []], text);
});

Deno.test("deep pipes and calls are converted or named, and the next file is converted", async () => {
  using project = await nodeProject({
    "a.ts": DOUBLE,
    "pipes.ts": `${HEAD}console.log(${times(200, () => "pipe(")}TE.right(1)${
      times(200, () => ", TE.map((n) => n + 1))")
    });\n`,
    "calls.ts":
      `${OPTION}const next = (n: number) => n + 1;\nconsole.log(O.isSome(O.some(${
        times(400, () => "next(")
      }1${")".repeat(400)})));\n`,
  });
  const { code, text } = await project.cli("all", "--allow-dirty");
  assertEquals(code, 0, text);
  for (const name of project.importers()) assertStringIncludes(text, name);
  assertStringIncludes(project.read("a.ts"), "Effect");
});

Deno.test("a type that grows as it unfolds is looked at once", async () => {
  const grown = (name: string) =>
    times(12, (i) => `k${i}?: ${name}<{ p${i}: A }>; `);
  using project = await nodeProject({
    "a.ts": `${OPTION}interface Bare<A> { at: A; ${grown("Bare")}}
type Noted<A> = { note: O.Option<A>; ${grown("Noted")}};
const bare: Bare<number> = { at: 1 };
const noted: Noted<number> = { note: O.none };
console.log(JSON.stringify([bare, noted]));
`,
  });
  assertEquals(
    (await project.data()).plain.map((it) => it.declaration.name)[0],
    "Noted.note",
  );
});

Deno.test("a huge script outside the configuration is not parsed, and is still a caller", async () => {
  using project = await nodeProject({
    "a.ts": DOUBLE,
    "public/bundle.js": `import { double } from "../a";${
      times(100_000, (i) => `function f${i}(){}`)
    }`,
  });
  const { files } = loadProject(await survey({ cwd: project.dir }));
  assertEquals([...files.values()].map(({ name }) => name), ["a.ts"]);
  assertEquals((await project.convert()).left.map(({ detail }) => detail), [
    "public/bundle.js",
  ]);
});

Deno.test("after a kill during the writing, the next run says what happened and what to do", async () => {
  using project = await nodeProject({ "a.ts": DOUBLE });
  await project.commit();
  project.write("a.ts.fpts-effect", "");
  const { message } = await assertRejects(
    () => project.convert(),
    Error,
    "was killed as it wrote",
  );
  await project.git(.../`git (.*?)`/.exec(message)![1].split(" "));
  assert((await project.convert()).writes.length > 0);
});

Deno.test("the tool writes nothing once its launcher has been killed", async () => {
  using project = await nodeProject({ "a.ts": DOUBLE });
  const args = [
    "run",
    "-qA",
    "-c",
    join(ROOT, "deno.json"),
    join(ROOT, "migrate/main.ts"),
    "all",
    "--allow-dirty",
  ];
  const launcher = spawn("deno", args, {
    cwd: project.dir,
    stdio: ["ignore", "ignore", "pipe"],
  });
  // The first line of progress is the child's, which holds the pipe open for as long as it lives.
  await once(launcher.stderr, "data");
  launcher.kill("SIGKILL");
  await once(launcher.stderr.resume(), "end");
  assertEquals(project.read("a.ts"), DOUBLE);
});
