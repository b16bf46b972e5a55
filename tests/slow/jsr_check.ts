import { assertEquals } from "@std/assert";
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
});
