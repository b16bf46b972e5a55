// Mocked modules, under the runners themselves.

import { assertEquals } from "@std/assert";
import { Sandbox } from "../../migrate/tests/support/sandbox.ts";
import { PINNED } from "../../scripts/consumer.ts";
import { CASES, HEAD, MODULES } from "./mock_cases.ts";

const JEST = ["jest@29", "@types/jest@29", "@types/node@20"];
const jest = (transform: unknown) => ({
  "jest.config.json": JSON.stringify({
    transform: { "\\.ts$": transform },
    moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
  }),
});

const RUNNERS = {
  "vitest": {
    major: 4,
    packages: ["vitest@3", "vite@6"],
    types: ["vitest/globals"],
    files: {},
    command: ["vitest", "run", "--globals"],
  },
  "ts-jest": {
    major: 3,
    packages: [...JEST, "ts-jest@29"],
    types: ["jest", "node"],
    files: jest(["ts-jest", { diagnostics: false }]),
    command: ["jest", "-i"],
  },
  "babel-jest": {
    major: 3,
    packages: [
      ...JEST,
      "@babel/preset-typescript@7",
      "@babel/plugin-transform-modules-commonjs@7",
    ],
    types: ["jest", "node"],
    files: jest(["babel-jest", {
      presets: ["@babel/preset-typescript"],
      plugins: ["@babel/plugin-transform-modules-commonjs"],
    }]),
    command: ["jest", "-i"],
  },
} as const;

for (const [runner, setup] of Object.entries(RUNNERS)) {
  Deno.test(`under ${runner}, mocked functions are converted with their doubles, or held alone`, async () => {
    const { major, packages, types, files, command } = setup;
    const cases = Object.entries(CASES)
      .filter(([, { only }]) => only?.test(runner) ?? true);
    using project = new Sandbox();
    await project.installLine(major, PINNED.typescript, ...packages);
    if (major === 3) await project.run("npm", "pkg", "delete", "type");
    project.add({
      ...files,
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          strict: true,
          module: major === 4 ? "nodenext" : "commonjs",
          target: "es2022",
          skipLibCheck: true,
          noEmit: true,
          types,
        },
      }),
    });
    for (const [name, { test, files }] of cases) {
      const own = { ...MODULES, ...files, "it.test.ts": HEAD + test };
      for (const [path, text] of Object.entries(own)) {
        project.write(
          `src/${name}/${path}`,
          major === 4 ? text : text.replaceAll(/\bvi\./g, "jest."),
        );
      }
    }

    const expectGreen = async () => {
      await project.run("npx", "tsc");
      await project.run("npx", ...command);
    };
    await expectGreen();
    const { left } = await project.convert();
    assertEquals(
      left.filter(({ file }) => file.endsWith("price.ts"))
        .map(({ file, name }) => `${file.split("/")[1]} ${name}`).sort(),
      cases.flatMap(([name, { held = [] }]) =>
        held.map((it) => `${name} ${it}`)
      ).sort(),
      JSON.stringify(left, null, 2),
    );
    await expectGreen();
    const moved = await project.convert({
      task: { command: "ports", names: [] },
    });
    assertEquals(moved.ports, ["Shelf", "Store"], JSON.stringify(moved.left));
    await expectGreen();
    await project.finish();
    await expectGreen();
  });
}
