// Babel moves the factory of `jest.mock` above the imports, and refuses one that
// refers to any. So new code in such a factory loads what it needs by itself.

import { factoryAround, runnerMethodOf } from "../analysis/mocks.ts";
import { identifiersIn, isLookedUp } from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";
import { ancestorsOf, recordOf } from "../project/files.ts";
import type { ProjectFile } from "../project/load.ts";
import { bindingsOf } from "./imports.ts";
import { END, mark, marksIn, replaceMarks } from "./marks.ts";

const OTHER_TRANSFORMERS = ["ts-jest", "@swc/jest", "next"];

/** `text`, which is that of `node`, with its imports inside if it needs that. */
export function withOwnImports(
  file: ProjectFile,
  node: TS.Node,
  text: string,
): string {
  const factory = node.parent;
  if (
    !file.isTest || Reflect.get(factory, "body") !== node ||
    factoryAround(factory) !== factory || !isForBabel(file, factory)
  ) return text;
  const loads = new Set(
    marksIn(text, "import").filter(([, , use]) => use === "value")
      .map(([module, name]) => `${mark("load", module, name)}${END}\n`),
  );
  if (loads.size === 0) return text;
  const body = replaceMarks(
    text,
    "import",
    (fields) => mark(fields[2] === "value" ? "loaded" : "import", ...fields),
  );
  const statements = [...loads].join("");
  return ts.isBlock(node)
    ? body.replace(/^{\s*/, () => `{\n${statements}`)
    : `{\n${statements}return ${body.replace(/^\((.*)\)$/s, "$1")}${END}\n}`;
}

function isForBabel(file: ProjectFile, factory: TS.Node): boolean {
  const imports = file.source.statements.flatMap(bindingsOf)
    .filter((it) => !ts.isTypeOnlyImportDeclaration(it))
    .map(({ name }) => name!.text).filter((name) => name !== "jest");
  const hasOther = ancestorsOf(file.home).map(file.workspace.manifestIn).some((
    { dependencies, devDependencies },
  ) =>
    OTHER_TRANSFORMERS.some((it) =>
      it in recordOf(dependencies) || it in recordOf(devDependencies)
    )
  );
  return factory.parent.getText().startsWith("jest") &&
    runnerMethodOf(factory.parent) === "mock" && !hasOther &&
    !identifiersIn(factory).some((it) =>
      isLookedUp(it) && imports.includes(it.text) &&
      !ts.findAncestor(it, ts.isTypeNode)
    );
}
