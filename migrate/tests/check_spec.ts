// `check`: the count, the baseline, and what is said when the count moves.

import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { renameSync } from "node:fs";
import { BASELINE } from "../src/baseline/baseline.ts";
import { check } from "../src/commands/check.ts";
import { status } from "../src/commands/status.ts";
import { UsageError } from "../src/errors.ts";
import { annotationsOf, checkReport, hasGrown } from "../src/report/check.ts";
import { DOUBLE, nodeProject, USER } from "./support/node_project.ts";
import type { Sandbox } from "./support/sandbox.ts";

const run = (project: Sandbox, update = false) =>
  check({ cwd: project.dir, update });

/** The format that teams have committed. Every later version has to read it. */
const FORMAT_1 = `{
  "version": 1,
  "files": {
    "src/a.ts": {
      "double": 2
    },

    "src/b.ts": {
      "user": 1
    }
  }
}
`;
const FORMAT_2 = FORMAT_1.replace("1", "2").replace(
  /\n}\n$/,
  `,
  "data": {
    "src/a.ts": {
      "double": 1
    }
  }
}
`,
);
const FILES = { "src/b.ts": USER, "src/a.ts": DOUBLE };

Deno.test("check --update records the uses outside tests and generated files", async () => {
  using project = await nodeProject({
    ...FILES,
    "src/a.test.ts": DOUBLE,
    "src/made.ts": `// @generated\n${DOUBLE}`,
  });
  await assertRejects(() => run(project), UsageError, "check --update");
  await run(project, true);
  assertEquals(project.read(BASELINE), FORMAT_1);
});

Deno.test("check counts a use however it is imported, as status does", async () => {
  const each = {
    named: 'import { of as unit } from "fp-ts/lib/Task";\nunit(1);',
    index: 'import { task } from "fp-ts";\ntask.of(1);',
    whole: 'import * as fp from "fp-ts";\nfp.task.of(1);',
    star: 'import { of } from "./barrel";\nof(1);',
    nested: 'import * as ours from "@/barrel";\nours.T.of(1);',
    again: 'import { T } from "./barrel";\nconst { of } = T;\nof(1);',
    module: 'import * as T from "fp-ts/Task";\nconst M = T;\nM.of(1);',
    alias: 'import { unit } from "./barrel";\nunit(1);',
    indexed: 'import * as T from "fp-ts/Task";\nT["of"](1);',
    required: 'import T = require("fp-ts/Task");\nT.of(1);',
    later:
      'export async function f() { const T = await import("fp-ts/Task"); return T.of(1); }',
    packaged: 'import { T } from "prelude";\nT.of(1);',
    // The barrel's own is the constant.
    barrel:
      'export * from "fp-ts/Task";\nimport * as T from "fp-ts/Task";\nexport { T };\nexport const unit = T.of;',
  };
  using project = await nodeProject({
    ...Object.fromEntries(
      Object.entries(each).map(([name, text]) => [`src/${name}.ts`, text]),
    ),
    "src/none.ts": `import * as T from "fp-ts/Task";
import * as E from "fp-ts/Either";
// T.of(1)
export const f = (T: { of: 1 }, task: T.Task<"T.of">) => E.of([T.of, task]);`,
    "node_modules/prelude/index.d.ts": 'export * as T from "fp-ts/Task";',
    "tsconfig.json":
      '{ "compilerOptions": { "strict": true, "module": "commonjs", "target": "es2022", "paths": { "@/*": ["./src/*"] } } }',
    [BASELINE]: '{ "version": 1, "files": {} }',
  });
  const expected = Object.keys(each).sort().map((
    name,
  ) => [`src/${name}.ts`, 1]);
  const { tallies: [{ growth }] } = await run(project);
  assertEquals(growth.map(({ file, added }) => [file, added]).sort(), expected);
  const { left } = await status({ cwd: project.dir });
  assertEquals(left.map(({ file, uses }) => [file, uses]).sort(), expected);
});

Deno.test("moved and renamed code is not growth, and is not blamed for any", async () => {
  using project = await nodeProject({ ...FILES, [BASELINE]: FORMAT_1 });
  renameSync(project.path("src/a.ts"), project.path("src/moved.ts"));
  project.write("src/b.ts", USER.replace("const user", "const name"));
  assertEquals(
    checkReport(await run(project), false),
    "3 uses of fp-ts programs, as in the baseline.\n",
  );

  project.write("src/a,b.ts", DOUBLE.replace("double", "triple"));
  const checked = await run(project);
  assertStringIncludes(
    checkReport(checked, false),
    `src/a,b.ts:6:5  \`triple\` adds 2 uses of fp-ts programs
  src/a,b.ts:6:5  TE.right
  src/a,b.ts:7:5  TE.map

5 uses of fp-ts programs, 2 more than the baseline had.`,
  );
  assertEquals(
    annotationsOf(checked, project.path("..")).replace(
      /file=[^/]*/,
      "file=app",
    ),
    "::error file=app/src/a%2Cb.ts,line=6,endLine=7,title=New fp-ts code::`triple` adds 2 uses of fp-ts programs. Write it in Effect.\n",
  );
  assertEquals(project.read(BASELINE), FORMAT_1);
});

Deno.test("branches that convert neighbouring files merge their baselines", async () => {
  using project = await nodeProject({ ...FILES, [BASELINE]: FORMAT_1 });
  await project.commit();
  await project.run("git", "branch", "other");
  for (const [file, branch] of [["src/a.ts", "one"], ["src/b.ts", "two"]]) {
    await project.run("git", "checkout", "-qb", branch, "other");
    project.write(file, "export {};\n");
    assertStringIncludes(
      checkReport(await run(project), false),
      "To lock that in, run `fpts-effect check --update`",
    );
    await run(project, true);
    await project.commit();
  }
  await project.git("merge", "-q", "--no-edit", "one");
  const { tallies: [{ recorded, uses }] } = await run(project);
  assertEquals([recorded, uses], [0, 0]);
});

Deno.test("a newer, damaged or conflicted baseline is named, and never overwritten", async () => {
  using project = await nodeProject(FILES);
  const faults = {
    "has format 3": FORMAT_1.replace("1", "3"),
    '"data" is not an object': FORMAT_1.replace("1", "2"),
    "has a merge conflict": `<<<<<<< HEAD\n${FORMAT_1}=======\n>>>>>>> other\n`,
    "is damaged": FORMAT_1.slice(0, 40),
    "it is not an object": "[]",
    "it has no format version": "{}",
    "double in src/a.ts has no count": FORMAT_1.replace(": 2", ": -2"),
  };
  for (const [message, text] of Object.entries(faults)) {
    project.write(BASELINE, text);
    await assertRejects(() => run(project, true), UsageError, message);
    assertEquals(project.read(BASELINE), text);
  }
});

Deno.test("data counts only once the team has opted in", async () => {
  using project = await nodeProject({ ...FILES, [BASELINE]: FORMAT_1 });
  const SOME =
    'import { some } from "fp-ts/Option";\nexport const one = some(1);\n';
  project.write("src/c.ts", SOME);
  assertEquals(hasGrown(await run(project)), false);
  await run(project, true);
  assertEquals(project.read(BASELINE), FORMAT_1);

  project.write("src/c.ts", "export {};\n");
  const withData = (update: boolean) =>
    check({ cwd: project.dir, update, data: true });
  await assertRejects(() => withData(false), UsageError, "goes with --update");
  await withData(true);
  await run(project, true);
  assertEquals(project.read(BASELINE), FORMAT_2);

  project.write("src/c.ts", SOME);
  assertStringIncludes(
    checkReport(await run(project), false),
    "src/c.ts:2:20  `one` adds 1 use of fp-ts data",
  );
  // A program may become data, and data may not become a program.
  project.write("src/b.ts", "export {};\n");
  assertEquals(hasGrown(await run(project)), false);
  project.add({
    "src/a.ts": DOUBLE.replace(/pipe\([^]*/, "[TE.of, TE.of, TE.of, TE.of];"),
    "src/c.ts": "export {};\n",
  });
  assertEquals(hasGrown(await run(project)), true);
});

Deno.test("check does not pass for want of fp-ts", async () => {
  using project = await nodeProject({ ...FILES, [BASELINE]: FORMAT_1 });
  Deno.removeSync(project.path("node_modules/fp-ts"));
  await assertRejects(() => run(project), UsageError, "is not installed");
});

Deno.test("check exits with 1 on growth alone", async () => {
  using project = await nodeProject({
    ...FILES,
    "src/c.ts": USER,
    [BASELINE]: FORMAT_1,
  });
  const codes = [];
  for (const flags of [[], ["--update"], []]) {
    codes.push((await project.cli("check", ...flags)).code);
  }
  assertEquals(codes, [1, 0, 0]);
});
