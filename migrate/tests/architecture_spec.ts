// The imports of the tool's source run one way.

import { assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { ROOT } from "../../scripts/shell.ts";
import { reachable } from "../src/collections.ts";

/** From the bottom. A folder imports only from itself and those before it. */
const LAYERS = [
  "project",
  "analysis",
  "emit/code",
  "emit/generated",
  "emit/imports",
  "emit",
  "engine",
  "output",
  "passes/programs/plan",
  "passes/programs/services",
  "passes/programs/contracts",
  "passes/programs/pipelines",
  "passes/programs/expressions",
  "passes/programs/generators",
  "passes/programs/translation",
  "passes/programs/declarations",
  "passes/programs",
  "passes/programs/whole",
  "passes/data/rules",
  "passes/data/proof",
  "passes/data/write",
  "passes/data",
  "passes/data/decoded",
  "passes/entries",
  "passes/schemas/rules",
  "passes/schemas/helpers",
  "passes/schemas",
  "passes/tidy/rules",
  "passes/tidy",
  "baseline",
  "report",
  "report/status",
  "report/page",
  "commands",
];
/** They are of one layer with the folder that they are in. */
const PARTS = /^(engine(?=\/verifier)|passes\/programs(?=\/rules))/;
const SHARED = /^(collections|errors|launcher|reasons|signals|version)\.ts$/;

function importsUnder(dir: string) {
  const root = posix.join(ROOT, "migrate/src");
  const folder = posix.join(ROOT, dir);
  return readdirSync(folder, {
    recursive: dir !== "workshop",
    encoding: "utf8",
  })
    .filter((name) => name.endsWith(".ts")).flatMap((name) => {
      const path = posix.join(folder, name);
      const found = Deno.readTextFileSync(path)
        .matchAll(/^(?:import|export) (type )?{[^}]*} from "(\.[^"]*)";/gm);
      return Array.from(found, ([, type, specifier]) => ({
        from: posix.relative(root, path),
        to: posix.relative(root, posix.join(path, "..", specifier)),
        isType: type !== undefined,
      }));
    });
}

const imports = importsUnder("migrate/src");

Deno.test("each folder imports only from those below it", () => {
  const folderOf = (path: string) =>
    PARTS.exec(path)?.[0] ?? posix.dirname(path);
  const layerOf = (path: string) =>
    SHARED.test(path) ? -1 : [...LAYERS, "."].indexOf(folderOf(path));
  assertEquals(
    new Set(imports.map(({ from }) => folderOf(from))),
    new Set([".", ...LAYERS]),
  );
  assertEquals(
    imports.filter(({ from, to }) => layerOf(from) < layerOf(to)),
    [],
  );
});

Deno.test("no pass imports another", () => {
  const passOf = (path: string) => /^passes\/(\w+)/.exec(path)?.[1];
  assertEquals(
    imports.filter(({ from, to }) =>
      passOf(from) && passOf(to) && passOf(from) !== passOf(to)
    ),
    [],
  );
});

Deno.test("no values are imported in a circle", () => {
  const loads = (file: string) =>
    imports.filter((it) => it.from === file && !it.isType).map(({ to }) => to);
  const files = [...new Set(imports.map(({ from }) => from))];
  assertEquals(files.filter((it) => reachable(loads(it), loads).has(it)), []);
});

Deno.test("rules, and the workshop, each have one way in", () => {
  const entries = (found: typeof imports, pattern: RegExp) =>
    new Set(found.map(({ to }) => to).filter((it) => pattern.test(it)));
  assertEquals(
    entries(
      imports.filter(({ from }) => from.startsWith("passes/programs/rules/")),
      /^(emit|engine|passes(?!\/programs\/rules\/))/,
    ),
    new Set(["passes/programs/for_rules.ts"]),
  );
  assertEquals(
    entries(importsUnder("workshop"), /^\w/),
    new Set(["for_workshop.ts"]),
  );
});

Deno.test("each quick test of the tool is in one suite", () => {
  const dir = new URL(".", import.meta.url);
  const imported = ["on_deno_test.ts", "on_node_test.ts"].flatMap((suite) =>
    Deno.readTextFileSync(new URL(suite, dir)).match(/\w+_spec\.ts/g) ?? []
  );
  assertEquals(
    imported.sort(),
    Array.from(Deno.readDirSync(dir), ({ name }) => name)
      .filter((it) => it.endsWith("_spec.ts")).sort(),
  );
});
