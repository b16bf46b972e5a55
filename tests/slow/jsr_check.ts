import { assertEquals } from "@std/assert";
import { dirname } from "node:path";
import { Sandbox } from "../../migrate/tests/support/sandbox.ts";
import { Project } from "../../scripts/consumer.ts";
import { shell } from "../../scripts/shell.ts";
import {
  freshClone,
  MAJORS,
  SMOKE_MAIN,
  SMOKE_RESULT,
  smokeSource,
} from "./installs.ts";
import { startRegistry } from "./registry.ts";
import { assertMigrates, GREET, GREET_MAIN, GREETED } from "./tool.ts";

const CONFIGS = { 4: "deno.json", 3: "deno.v3.json" };

Deno.test("JSR", async (t) => {
  using clone = await freshClone();
  using storage = new Project();
  await using registry = startRegistry(storage.dir);
  // A cache of its own, so that no earlier run's package can be served.
  const env = { JSR_URL: registry.url, DENO_DIR: storage.path("cache") };

  for (const major of MAJORS) {
    await t.step(
      `publishes ${major}.x with nothing but its library, README and licence`,
      async () => {
        await shell([
          "deno",
          "publish",
          "-c",
          CONFIGS[major],
          "--token",
          "x",
          "--no-provenance",
        ], { cwd: clone.dir, env });
        const [[version, files]] = [...registry.versions].slice(-1);
        assertEquals(version[0], `${major}`);
        assertEquals(
          Object.keys(files).filter((path) =>
            !/^\/src\/(?!internal\/effect_v)/.test(path)
          ).sort(),
          [
            "/LICENSE",
            "/README.md",
            `/${CONFIGS[major]}`,
            "/mod.ts",
            `/src/internal/effect_v${major}.ts`,
          ],
        );
      },
    );
  }

  for (const major of MAJORS) {
    await t.step(
      `installs, checks and runs ${major}.x with one copy of effect`,
      async () => {
        using project = new Project();
        const deno = (...args: string[]) =>
          shell(["deno", ...args], { cwd: project.dir, env });
        project.write("deno.json", "{}");
        await deno(
          "add",
          `jsr:@fpts-effect/interop@${major}`,
          `npm:effect@${major}`,
          "npm:fp-ts",
        );
        project.write("smoke.ts", smokeSource(major));
        project.write("main.ts", SMOKE_MAIN.replace(".js", ".ts"));
        assertEquals(
          (await deno("run", "--check", "--allow-env", "main.ts")).trim(),
          SMOKE_RESULT,
        );
        const { npmPackages } = JSON.parse(
          await deno("info", "--json", "main.ts"),
        );
        assertEquals(
          Object.keys(npmPackages).filter((id) => id.startsWith("effect@")).map(
            (id) => id.split(".")[0],
          ),
          [`effect@${major}`],
        );
      },
    );
  }

  await t.step(
    "publishes the tool, which takes a Deno project through every command",
    async () => {
      await shell([
        "deno",
        "publish",
        "-c",
        "deno.migrate.json",
        "--token",
        "x",
        "--no-provenance",
      ], { cwd: clone.dir, env });
      using project = new Sandbox().add({
        "deno.json": '{ "nodeModulesDir": "auto" }',
        ".gitignore": "node_modules\n",
        "greet.ts": GREET,
        "main.ts": GREET_MAIN.replace(".js", ".ts"),
      });
      const run = (...command: string[]) =>
        shell(command, {
          cwd: project.dir,
          env: {
            ...env,
            PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`,
          },
        });
      await run(
        "deno",
        "add",
        "jsr:@fpts-effect/interop@4",
        "npm:effect@4",
        "npm:fp-ts",
      );
      await run(
        "deno",
        "install",
        "-gA",
        "--root",
        storage.dir,
        "-n",
        "fpts-effect",
        "jsr:@fpts-effect/migrate",
      );
      await run("deno", "check", "main.ts");
      await project.commit();
      await assertMigrates((...args) =>
        run(storage.path("bin/fpts-effect"), ...args)
      );
      assertEquals(
        (await run("deno", "run", "--check", "--allow-env", "main.ts")).trim(),
        GREETED,
      );
    },
  );
});
