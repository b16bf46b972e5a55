// The migration tool as it ships: its tarball, under Node, in an npm project.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { Sandbox } from "../../migrate/tests/support/sandbox.ts";
import { PINNED, Project } from "../../scripts/consumer.ts";
import { shell } from "../../scripts/shell.ts";
import { assertMigrates, GREET, GREET_MAIN, GREETED } from "./tool.ts";

// 3.x also serves CommonJS, and TypeScript 6 has the same API as 5.
const INSTALLS = [
  { major: 4, type: "module", typescript: "typescript@6", runtime: "node@24" },
  {
    major: 3,
    type: "commonjs",
    typescript: PINNED.typescript,
    runtime: "node@20",
  },
  {
    major: 4,
    type: "module",
    typescript: PINNED.typescript,
    runtime: "bun@1.5.0",
  },
] as const;

for (const { major, type, typescript, runtime } of INSTALLS) {
  Deno.test(`under ${runtime}, the tool's tarball migrates a project of type ${type}, on Effect ${major}`, async () => {
    using project = new Sandbox();
    await project.installLine(
      major,
      typescript,
      runtime,
      await project.packTool(),
    );
    await project.run("npm", "pkg", "set", `type=${type}`);
    project.write(".gitignore", "node_modules\n");
    project.write("src/greet.ts", GREET);
    project.write("src/main.ts", GREET_MAIN);
    project.write(
      "tsconfig.json",
      JSON.stringify({
        compilerOptions: {
          strict: true,
          noUnusedLocals: true,
          noUncheckedIndexedAccess: true,
          exactOptionalPropertyTypes: true,
          declaration: true,
          skipLibCheck: true,
          module: "nodenext",
          target: "es2022",
          rootDir: "src",
          outDir: "dist",
        },
      }),
    );

    await project.commit();
    const bin = (name: string) => project.path(`node_modules/.bin/${name}`);
    await assertMigrates((...args) =>
      project.run(bin(runtime.split("@")[0]), bin("fpts-effect"), ...args)
    );
    await project.run("npx", "fpts-effect", "check");
    await project.run("node", "node_modules/typescript/bin/tsc");
    assertEquals((await project.run("node", "dist/main.js")).trim(), GREETED);
  });
}

Deno.test("example:migrate takes step 01 to the uninstall", async () => {
  const printed = await shell(["deno", "task", "-q", "example:migrate"]);
  assertStringIncludes(printed, "tests included: 7 before, 0 after");
  assertStringIncludes(
    printed,
    "The tests pass, with neither fp-ts nor the bridge",
  );
});

const LOOKUP = `import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";

export interface Users { find(id: number): TaskEither<string, string> }
export const lookUp = (id: number) =>
  RTE.asksReaderTaskEither(({ users }: { users: Users }) => RTE.fromTaskEither(users.find(id)));
`;

const DOUBLES = `import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { expect, test, vi } from "vitest";
import { mock } from "vitest-mock-extended";
import { lookUp, type Users } from "./users.js";

async function expectAda(users: Users) {
  expect(await lookUp(1)({ users })()).toEqual(E.right("Ada"));
  expect(users.find).toHaveBeenCalledWith(1);
}

test("untyped", () => expectAda({ find: vi.fn().mockReturnValue(TE.right("Ada")) }));
test("with a function", () => expectAda({ find: vi.fn(() => TE.right("Ada")) }));
test("in a variable", () => {
  const find = vi.fn();
  find.mockImplementationOnce(() => TE.right("Ada"));
  return expectAda({ find });
});
test("typed", () => {
  const find = vi.fn<Users["find"]>(() => TE.left("never"));
  vi.mocked(find).mockReturnValueOnce(TE.right("Ada"));
  return expectAda({ find });
});
test("extended", () => {
  const users = mock<Users>();
  users.find.calledWith(1).mockReturnValue(TE.right("Ada"));
  return expectAda(users);
});
test("spied on", () => {
  const users: Users = { find: () => TE.left("never") };
  vi.spyOn(users, "find").mockReturnValue(TE.right("Ada"));
  return expectAda(users);
});
`;

const RUNNERS = {
  vitest: {
    major: 4,
    packages: ["vitest@3", "vite@6", "vitest-mock-extended@3"],
    doubles: DOUBLES,
    commands: [["vitest", "run"]],
  },
  jest: {
    major: 3,
    packages: [
      "jest@29",
      "@jest/globals@29",
      "@types/jest@29",
      "jest-mock-extended@3",
    ],
    // An untyped mock of Jest's own types takes any program, as Vitest's does.
    doubles: DOUBLES.replace('import { expect, test, vi } from "vitest";\n', "")
      .replace(
        'vi.fn<Users["find"]>',
        'vi.fn<ReturnType<Users["find"]>, [number]>',
      )
      .replaceAll(/\bvi(test)?\b/g, "jest"),
    commands: [["tsc", "--outDir", "out"], ["jest", "out"]],
  },
} as const;

for (
  const [name, { major, packages, doubles, commands }] of Object.entries(
    RUNNERS,
  )
) {
  Deno.test(`${name}'s doubles move with their port, and assertions on their calls hold`, async () => {
    using project = new Project();
    await project.installLine(major, PINNED.typescript, ...packages);
    await project.run(
      "npm",
      "pkg",
      "set",
      `type=${major === 4 ? "module" : "commonjs"}`,
    );
    project.write("src/users.ts", LOOKUP);
    project.write("src/users.test.ts", doubles);
    project.write(
      "tsconfig.json",
      '{ "compilerOptions": { "strict": true, "module": "nodenext", "skipLibCheck": true }, "include": ["src"] }',
    );
    for (const command of ["convert", "ports", "finish", "all"]) {
      await shell([
        "deno",
        "run",
        "-A",
        "migrate/main.ts",
        command,
        "--allow-dirty",
        "--project",
        project.dir,
      ]);
      for (const args of commands) await project.run("npx", ...args);
    }
    assertEquals(
      Deno.readTextFileSync(project.path("src/users.test.ts")).match(
        /\bTE\b|Fpts/g,
      ),
      null,
    );
  });
}

Deno.test("a compiler that finds errors in Effect's declarations is reported before any rewrite", async () => {
  using project = new Sandbox();
  await project.installLine(3, "typescript@5.5");
  const config = (skipLibCheck: boolean) =>
    JSON.stringify({
      compilerOptions: { strict: true, module: "nodenext", skipLibCheck },
    });
  project.add({ "src/greet.ts": GREET, "tsconfig.json": config(false) });
  await project.run("npx", "tsc", "--noEmit");

  const said = "tsconfig.json: with TypeScript 5.5.4 and no `skipLibCheck`";
  const refused = await project.cli("convert", "--allow-dirty");
  assertEquals([refused.code, project.read("src/greet.ts")], [2, GREET]);
  assertStringIncludes(refused.text, said);
  assertStringIncludes((await project.cli("status")).text, said);

  project.write("tsconfig.json", config(true));
  assertEquals((await project.cli("convert", "--allow-dirty")).code, 0);
  await project.run("npx", "tsc", "--noEmit");
});
