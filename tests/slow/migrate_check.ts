// The migration tool as it ships: its tarball, under Node, in an npm project.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { PINNED, Project } from "../../scripts/consumer.ts";
import { shell } from "../../scripts/shell.ts";
import { MAJORS } from "./installs.ts";

const GREET = `import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";

export const greet = (name: string) =>
  pipe(
    RTE.ask<{ greeting: string }>(),
    RTE.apSW("first", RTE.fromIO(() => name)),
    RTE.apSW("mark", RTE.fromTask(() => Promise.resolve("!"))),
    RTE.map(({ greeting, first, mark }) => greeting + first + mark),
  );
`;

const MAIN = `import { greet } from "./greet.js";

void greet("Ada")({ greeting: "Hello " })().then((it) => console.log(JSON.stringify(it)));
`;

for (const major of MAJORS) {
  // 3.x also serves CommonJS, and TypeScript 6 has the same API as 5.
  const [type, typescript] = major === 4
    ? ["module", "typescript@6"]
    : ["commonjs", PINNED.typescript];

  Deno.test(`the tool's tarball converts a project of type ${type}, on Effect ${major}`, async () => {
    using project = new Project();
    await shell(["deno", "run", "-A", "scripts/build_migrate.ts"]);
    const tarball = await shell([
      "npm",
      "pack",
      "-s",
      "./dist/migrate",
      "--pack-destination",
      project.dir,
    ]);
    await project.installLine(major, typescript, project.path(tarball.trim()));
    await project.run("npm", "pkg", "set", `type=${type}`);
    project.write("src/greet.ts", GREET);
    project.write("src/main.ts", MAIN);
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

    assertStringIncludes(
      await project.run("npx", "fpts-effect", "convert", "--allow-dirty"),
      "6 before, 0 after",
    );
    await project.run("node", "node_modules/typescript/bin/tsc");
    assertEquals(
      JSON.parse(await project.run("node", "dist/main.js")),
      { _tag: "Right", right: "Hello Ada!" },
    );
  });
}
