// Babel moves the factory of `jest.mock` above the imports, and refuses one that
// refers to any. Vitest runs that of `vi.hoisted` before them. So new code in such a factory loads what it needs by itself.

import { factoryAround, runnerMethodOf } from "../../analysis/mocks.ts";
import {
  bindingsOf,
  identifiersIn,
  isLookedUp,
} from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { ancestorsOf, declaredIn } from "../../project/files.ts";
import type { ProjectFile } from "../../project/load.ts";
import { installedFor } from "../../project/requirements.ts";
import {
  block,
  END,
  imported,
  replacing,
  returning,
  text,
} from "../code/build.ts";
import { spelled } from "../code/spelling.ts";
import { as, type Code, isRange } from "../code/tree.ts";
import { findIn, transformed } from "../code/walk.ts";

const OTHER_TRANSFORMERS = ["ts-jest", "@swc/jest"];

/** `own`, the code for `node`, with its imports inside if it needs that. */
export function withOwnImports(
  file: ProjectFile,
  node: TS.Node,
  own: Code,
): Code {
  const factory = node.parent;
  if (Reflect.get(factory, "body") !== node) return own;
  const isHoisted = ts.isFunctionLike(factory) &&
    runnerMethodOf(factory.parent) === "hoisted";
  const isForJest = file.isTest && factoryAround(factory) === factory &&
    isForBabel(file, factory);
  if (!isHoisted && !isForJest) return own;
  // A pipeline names its imports only once it is spelled.
  const whole = spelled(own, installedFor(file).major);
  const names = new Map(
    findIn("name", whole).filter(({ use }) => use === "value")
      .map(
        ({ module, name }) => [
          `${module} ${name}`,
          imported(module, name, isHoisted ? "load later" : "load"),
        ],
      ),
  );
  if (names.size === 0) return own;
  const loads = [...names.values()].map((it) => text(it, END));
  const body = transformed(
    whole,
    (it) =>
      it.is === "name" && it.use === "value" ? { ...it, use: "loaded" } : it,
  );
  const source = as("source", body);
  if (!source || !ts.isBlock(node)) return block([...loads, returning(body)]);
  // The first statement may have been the one that loaded fp-ts, and have gone.
  const isKept = (at: number): boolean =>
    source.parts.some((it) => isRange(it) && it[0] < at && at <= it[1]);
  const starts = node.statements.map((it) => it.getStart());
  const start = starts.find(isKept) ?? starts[0];
  return replacing(
    source,
    start,
    start,
    text(...loads.flatMap((it) => [it, "\n"])),
  );
}

function isForBabel(file: ProjectFile, factory: TS.Node): boolean {
  const imports = file.source.statements.flatMap(bindingsOf)
    .filter((it) => !ts.isTypeOnlyImportDeclaration(it))
    .map(({ name }) => name!.text).filter((name) => name !== "jest");
  const hasOther = ancestorsOf(file.home).flatMap((it) => declaredIn(it)).some(
    (it) => OTHER_TRANSFORMERS.includes(it),
  );
  return factory.parent.getText().startsWith("jest") &&
    runnerMethodOf(factory.parent) === "mock" && !hasOther &&
    !identifiersIn(factory).some((it) =>
      isLookedUp(it) && imports.includes(it.text) &&
      !ts.findAncestor(it, ts.isTypeNode)
    );
}
