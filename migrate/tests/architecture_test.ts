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
  "plan",
  "rewrite/code",
  "rewrite/generated",
  "rewrite/contracts",
  "rewrite/pipelines",
  "rewrite/expressions",
  "rewrite/generators",
  "rewrite/programs",
  "rewrite/imports",
  "rewrite/declarations",
  "rewrite/ports",
  "rewrite/draft",
  "rewrite",
  "rules",
  "verify",
  "output",
  "data/rules",
  "data/proof",
  "data/write",
  "data",
  "entries",
  "ending",
  "ratchet",
  "status",
  "page",
];
const SHARED = /^(collections|errors|launcher|signals)\.ts$/;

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
  const layerOf = (path: string) =>
    SHARED.test(path)
      ? -1
      : path.includes("/")
      ? LAYERS.indexOf(posix.dirname(path))
      : LAYERS.length;
  assertEquals(
    new Set(imports.map(({ from }) => posix.dirname(from))),
    new Set([".", ...LAYERS]),
  );
  assertEquals(
    imports.filter(({ from, to }) => layerOf(from) < layerOf(to)),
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
      imports.filter(({ from }) => from.startsWith("rules/")),
      /^(rewrite|plan)\//,
    ),
    new Set(["rewrite/for_rules.ts"]),
  );
  assertEquals(
    entries(importsUnder("workshop"), /^\w/),
    new Set(["for_workshop.ts"]),
  );
});
