// Schema needs a `TextEncoder` to load, and Jest's jsdom has none. A test that runs
// there and loads a schema first imports a generated file that adds one.

import { posix } from "node:path";
import type { Codebase } from "../../analysis/codebase.ts";
import { code, END, literal, replacing, text } from "../../emit/code/build.ts";
import { as, type FileDraft, type Source } from "../../emit/code/tree.ts";
import { conventionsIn } from "../../emit/imports/conventions.ts";
import type { ProjectFile } from "../../project/load.ts";
import { runsInJsdom } from "../../project/runtimes.ts";
import { vacantPath } from "../../project/vacant.ts";

const HEADER =
  "// Effect's Schema needs these to load, and Jest's jsdom has neither.";

const SOURCE = code`${HEADER}

import { TextDecoder, TextEncoder } from ${literal("node:util")}${END}

if (!(${literal("TextEncoder")} in globalThis)) {
  Object.assign(globalThis, { TextDecoder, TextEncoder })${END}
}
`;

/** `drafts`, with that import in each test that needs it, and with its file. */
export function withTextEncoder(
  drafts: readonly FileDraft[],
  { project, modules }: Codebase,
): readonly FileDraft[] {
  const files = [...project.files.values()];
  const byPath = new Map(drafts.map((it) => [it.path, it]));
  const known = files.find(({ source }) => source.text.includes(HEADER));
  const tests = files.filter((it) =>
    it.isTest && !it.obstacle &&
    [it, ...modules.loadedBy(it)].some(({ path }) => byPath.has(path)) &&
    runsInJsdom(it) &&
    !modules.importsOf(it).some(({ target }) => known && target === known)
  );
  if (tests.length === 0) return drafts;

  // Among the tests, Jest could take it for one.
  const { path: beside } = drafts.findLast(({ model }) => !model.isTest) ??
    drafts[0];
  const path = known?.path ??
    vacantPath(
      posix.dirname(beside),
      "text-encoder",
      ".ts",
      new Set(byPath.keys()),
    );
  const conventionsOf = conventionsIn(project);
  for (const model of tests) {
    const specifier = conventionsOf(model).specifierFor(model.path, path);
    const start = model.source.statements[0].getStart();
    const line = text("import ", literal(specifier), END, "\n");
    const whole = as("source", byPath.get(model.path)?.code) ?? wholeOf(model);
    byPath.set(model.path, {
      path: model.path,
      model,
      code: replacing(whole, start, start, line),
    });
  }
  return [
    ...byPath.values(),
    ...known ? [] : [{ path, model: tests[0], code: SOURCE }],
  ];
}

function wholeOf({ source }: ProjectFile): Source {
  return { is: "source", node: source, parts: [[0, source.end]] };
}
