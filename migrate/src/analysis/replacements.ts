// Which exports the tests replace, and with what.

import { posix } from "node:path";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Facts } from "./facts.ts";
import { mocksModule, runnerMethodOf } from "./mocks.ts";
import type { Reach } from "./module_values.ts";
import { idOf, type Modules } from "./modules.ts";
import { isFunction, keyOf, outermost, resultsOf, uncast } from "./syntax.ts";

export interface Replacement {
  /** The export, as the module declares it. */
  readonly declaration: TS.Declaration;
  readonly file: ProjectFile;
  readonly node: TS.Node;
  /**
   * The node is: a property of a factory's object or a declaration in
   * `__mocks__`; a call of `spyOn`; a call that has the runner make the mocks;
   * or something that cannot be followed.
   */
  readonly by: "double" | "spy" | "runner" | "unknown";
}

/** What the mocks and spies among `reaches` replace. */
export function replacementsBy(
  reaches: readonly Reach[],
  modules: Modules,
  factsOf: (file: ProjectFile) => Facts,
): Replacement[] {
  const kept = new Set(
    reaches.flatMap(({ how, node }) => how === "kept" ? [node] : []),
  );
  return reaches.flatMap((reach): Replacement[] => {
    const { from: file, module, node } = reach;
    const replacing = (
      by: Replacement["by"],
      at: TS.Node,
      name?: string,
    ): Replacement[] =>
      modules.exportsOf(module).filter(([it]) => it === (name ?? it))
        .map(([own, declaration]) => ({
          declaration,
          file,
          node: at,
          // The members of a namespace have no double of their own.
          by: by === "runner" ||
              modules.exportNamed(module, own) === declaration
            ? by
            : "unknown",
        }));
    if (reach.how === "spied") return replacing("spy", node, reach.name);
    if (reach.how !== "mocked") return [];

    const [, factory] = reach.node.arguments;
    const isOptions = factory && ts.isObjectLiteralExpression(factory) &&
      factory.properties.every(({ name }) => keyOf(name) === "spy");
    if (!mocksModule(node) || !factory || isOptions) {
      return replacing("runner", node);
    }
    function read(value: TS.Expression): Replacement[] {
      if (kept.has(outermost(value))) return [];
      const object = objectAt(value, factsOf(file));
      return object?.properties.flatMap((property) => {
        if (ts.isSpreadAssignment(property)) return read(property.expression);
        const by = ts.isAccessor(property) ? "unknown" : "double";
        const key = keyOf(property.name);
        return replacing(key === undefined ? "unknown" : by, property, key);
      }) ?? replacing("unknown", value);
    }
    return isFunction(factory)
      ? resultsOf(factory).flatMap(read)
      : replacing("unknown", factory);
  });
}

/** The object that a literal, a constant or `vi.hoisted` gives. */
function objectAt(
  value: TS.Expression,
  facts: Facts,
): TS.ObjectLiteralExpression | undefined {
  const node = uncast(value);
  if (ts.isObjectLiteralExpression(node)) return node;
  const declaration = ts.isIdentifier(node) &&
    facts.symbols.declarationOf(node);
  const inner = declaration && ts.isVariableDeclaration(declaration)
    ? declaration.getSourceFile() === node.getSourceFile() &&
      declaration.initializer
    : hoistedBy(node);
  return inner && !ts.isIdentifier(uncast(inner))
    ? objectAt(inner, facts)
    : undefined;
}

/** `value`, in `vi.hoisted(() => value)`. */
export function hoistedBy(node: TS.Node): TS.Expression | undefined {
  if (ts.isAwaitExpression(node)) return hoistedBy(node.expression);
  const make = ts.isCallExpression(node) &&
    runnerMethodOf(node) === "hoisted" && node.arguments[0];
  const [only, other] = make && isFunction(make) ? resultsOf(make) : [];
  return other ? undefined : only;
}

/** What a file in a `__mocks__` folder replaces. */
export function replacementsIn(
  file: ProjectFile,
  modules: Modules,
): Replacement[] {
  const [, name] = /\/__mocks__\/(.*)\.\w+$/.exec(file.path) ?? [];
  if (name === undefined) return [];
  const beside = `../${posix.basename(name)}`;
  const module = [beside, `${beside}.js`, name]
    .map((it) => modules.targetOf(it, file)).find((it) => it && it !== file);
  if (!module) return [];
  const isReadable = ts.isExternalModule(file.source) &&
    !file.source.statements.some((it) =>
      ts.isExportAssignment(it) && it.isExportEquals
    );
  return modules.exportsOf(module).flatMap(([own, declaration]) => {
    const node = isReadable ? modules.exportNamed(file, own) : file.source;
    if (!node || idOf(node) === idOf(declaration)) return [];
    const isPlain = node.getSourceFile() === file.source &&
      (ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node)) &&
      modules.exportNamed(module, own) === declaration;
    return [
      isPlain
        ? { declaration, file, node, by: "double" }
        : { declaration, file, node: file.source, by: "unknown" },
    ];
  });
}
