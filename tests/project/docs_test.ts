import { assert, assertEquals } from "@std/assert";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import v4 from "../../deno.json" with { type: "json" };
import v3 from "../../deno.v3.json" with { type: "json" };
import npm from "../../package.json" with { type: "json" };
import { ROOT } from "../../scripts/shell.ts";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`),
  ...readdirSync(join(ROOT, "steps")).map((step) => `steps/${step}/README.md`),
].filter((page) => page.endsWith(".md")).map((page) => join(ROOT, page));

const anchorsOf = (page: string) =>
  [...Deno.readTextFileSync(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replaceAll(/[^\w -]/g, "").replaceAll(" ", "-")
  );

Deno.test("every link and task that the docs name exists", () => {
  for (const page of pages) {
    const text = Deno.readTextFileSync(page);
    for (
      const [link, path, anchor] of text.matchAll(
        /\]\((?!https:)([^)#]*)#?([^)]*)\)/g,
      )
    ) {
      const target = path ? join(dirname(page), path) : page;
      assert(
        existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)),
        `${page}: ${link}`,
      );
    }
    for (
      const [, task] of text.matchAll(
        /(?:deno task|run task --) ([a-z][\w:-]*)/g,
      )
    ) {
      assert(task in v4.tasks, `${page}: ${task}`);
    }
  }
});

Deno.test("the three manifests agree on the version and on fp-ts", () => {
  assertEquals([npm.version, v3.version], [
    v4.version,
    v4.version.replace("4", "3"),
  ]);
  const range = `npm:fp-ts@${npm.peerDependencies["fp-ts"]}`;
  assertEquals([v4.imports["fp-ts"], v3.imports["fp-ts"]], [range, range]);
});
