import { assert, assertEquals } from "@std/assert";
import { addition } from "../../bench/bundle.ts";
import { PINNED, Project } from "../../scripts/consumer.ts";
import { runInBrowser } from "./browser.ts";
import {
  freshClone,
  MAJORS,
  SMOKE_MAIN,
  SMOKE_RESULT,
  smokeSource,
} from "./installs.ts";

const RESOLUTIONS = { nodenext: "nodenext", bundler: "esnext" };

async function compile(
  project: Project,
  compiler: string,
  resolution: keyof typeof RESOLUTIONS,
  file = "smoke.ts",
) {
  await project.run(
    "node",
    `node_modules/${compiler}/bin/tsc`,
    file,
    ...`--strict --declaration --skipLibCheck --target es2022 --module ${
      RESOLUTIONS[resolution]
    } --moduleResolution ${resolution}`.split(" "),
  );
  const declarations = Deno.readTextFileSync(
    project.path(file.replace(".", ".d.")),
  );
  assertEquals(declarations.match(/.*(\bany\b|node_modules|\/src\/).*/g), null);
}

async function assertSmoke(project: Project, major: 3 | 4) {
  project.write("smoke.ts", smokeSource(major));
  project.write("main.js", SMOKE_MAIN);
  await compile(project, "typescript", "nodenext");
  assertEquals((await project.run("node", "main.js")).trim(), SMOKE_RESULT);
}

for (const major of MAJORS) {
  Deno.test(`the ${major}.x tarball`, async (t) => {
    using clone = await freshClone();
    await clone.run("npm", "ci");
    await clone.run(
      "npm",
      ...major === 4 ? ["pack"] : ["run", "task", "--", "pack:v3"],
    );
    assertEquals(await clone.run("git", "status", "--porcelain"), "");
    const tarball = clone.path(
      [...Deno.readDirSync(clone.dir)].find(({ name }) =>
        name.endsWith(".tgz")
      )!.name,
    );

    using project = new Project();
    const tools = [
      "newest@npm:typescript@latest",
      "bun@1.5.0",
      "jest@30.5.2",
      "publint@0.3.25",
      "@arethetypeswrong/cli@0.18.5",
    ];
    await project.install(
      tarball,
      PINNED[major],
      PINNED.fpts,
      PINNED.typescript,
      PINNED.esbuild,
      ...tools,
    );

    await t.step("holds one line, with effect and fp-ts as peers", async () => {
      const files = await project.run("tar", "-tf", tarball);
      assertEquals(
        new Set(files.match(/effect_v\d/g)),
        new Set([`effect_v${major}`]),
      );
      const manifest = JSON.parse(
        await project.run("tar", "-xOf", tarball, "package/package.json"),
      );
      assertEquals(
        [manifest.version[0], manifest.dependencies, manifest.peerDependencies],
        [`${major}`, undefined, { effect: `^${major}.0.0`, "fp-ts": "^2.3.0" }],
      );
    });

    await t.step("passes publint and attw", async () => {
      await project.run("npx", "publint", "--strict", tarball);
      await project.run(
        "npx",
        "attw",
        tarball,
        "--profile",
        major === 4 ? "esm-only" : "strict",
      );
    });

    await t.step("runs in Node", () => assertSmoke(project, major));

    await t.step(
      "compiles on both TypeScripts, under both resolutions",
      async () => {
        await compile(project, "typescript", "bundler");
        await compile(project, "newest", "bundler");
        await compile(project, "newest", "nodenext");
      },
    );

    await t.step(
      "has declarations that compile without skipLibCheck",
      async () => {
        const entry = `node_modules/@fpts-effect/interop/${
          major === 4 ? "dist/" : ""
        }esm/mod.d.ts`;
        await project.run(
          "node",
          "node_modules/typescript/bin/tsc",
          entry,
          ..."--noEmit --strict --module nodenext --target esnext".split(" "),
        );
      },
    );

    await t.step("runs in Bun", async () => {
      // npm may skip the install script that puts the binary in place.
      await project.run("node", "node_modules/bun/install.js");
      assertEquals(
        (await project.run("npx", "bun", "main.js")).trim(),
        SMOKE_RESULT,
      );
    });

    await t.step("runs in Chromium", async () => {
      project.write(
        "page.js",
        'import { smoke } from "./smoke.js"; fetch("/", { method: "POST", body: await smoke().catch(String) });',
      );
      const script = await project.run(
        "npx",
        "esbuild",
        "page.js",
        "--bundle",
        "--format=esm",
        "--platform=browser",
      );
      assertEquals(
        await runInBrowser(script, project.path("profile")),
        SMOKE_RESULT,
      );
    });

    await t.step("adds little to a bundle", async () => {
      for (const name of ["portToEffect", "portToFpts"]) {
        const { bytes, modules } = await addition(project, major, name);
        assert(
          bytes <= (name === "portToEffect" ? 4500 : 5700),
          `${name} adds ${bytes} bytes`,
        );
        assertEquals(
          modules.filter((path) =>
            !/effect\/.*\/(Cause|DefaultServices|Exit|Fiber\w*|Option|Runtime\w*)\.js$/i
              .test(
                path,
              )
          ),
          [],
        );
      }
    });

    if (major === 4) return;
    await t.step("loads with require, in Node and in Jest", async () => {
      project.write("common.cts", smokeSource(major));
      await compile(project, "typescript", "nodenext", "common.cts");
      const printed = await project.run(
        "node",
        "--no-experimental-require-module",
        "--input-type=commonjs",
        "-e",
        'require("./common.cjs").smoke().then(console.log)',
      );
      assertEquals(printed.trim(), SMOKE_RESULT);
      project.write(
        "common.test.cjs",
        `test("smoke", () => expect(require("./common.cjs").smoke()).resolves.toBe(${
          JSON.stringify(SMOKE_RESULT)
        }));`,
      );
      await project.run("npx", "jest", "common.test.cjs");
    });
  });

  Deno.test(`the ${major}.x line runs on the lowest effect and fp-ts`, async () => {
    using project = new Project();
    await project.installLine(major, PINNED.typescript);
    await project.run("npm", "install", `effect@${major}.0.0`, "fp-ts@2.3.0");
    await assertSmoke(project, major);
  });
}

Deno.test("a clone installs from git", async () => {
  using clone = await freshClone();
  using project = new Project();
  await project.install(
    `git+file://${clone.dir}`,
    PINNED[4],
    PINNED.fpts,
    PINNED.typescript,
  );
  await assertSmoke(project, 4);
});
