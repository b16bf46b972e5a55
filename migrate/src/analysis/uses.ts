// A use is one reference to a value of a program module.

import { type TS, ts } from "../project/compiler.ts";
import { fptsModuleOf, isProgram } from "./kinds.ts";
import { aliasedBy, type Symbols } from "./symbols.ts";
import {
  findAll,
  identifiersIn,
  isDeclared,
  isLookedUp,
  rootOf,
} from "./syntax.ts";

/** Every module of fp-ts that is not a program module, or its index. */
export function isData(module: string): boolean {
  return !isProgram(module) && module !== "index";
}

/**
 * It asks for the type of nothing but modules, so a sketch of a program will do.
 *
 * @param counts Which modules count, if not the program modules.
 */
export function usesIn(
  source: TS.SourceFile,
  symbols: Symbols,
  counts: (module: string) => boolean = isProgram,
): TS.Identifier[] {
  const isCounted = (module: string | undefined): boolean =>
    module !== undefined && counts(module);
  const isModule = (node: TS.Node): boolean => {
    const origin = symbols.originOf(node);
    return origin !== undefined && ts.isSourceFile(origin);
  };
  const isUse = (node: TS.Node): boolean =>
    isCounted(symbols.fpts(node)?.module) &&
    (symbols.of(node)!.flags & ts.SymbolFlags.Value) !== 0;

  const names = namesIn(source, (it) => isModule(it) || isUse(it));
  if (names.size === 0) return [];
  return findAll(
    source,
    (node): node is TS.Identifier =>
      ts.isIdentifier(node) && names.has(node.text),
    (node) =>
      !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node) &&
      (!ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)),
  ).filter(isLookedUp).flatMap((root) => {
    let [node, name]: [TS.Node, TS.Identifier] = [root, root];
    while (
      ts.isPropertyAccessExpression(node.parent) &&
      ts.isIdentifier(node.parent.name) && isModule(node)
    ) {
      [node, name] = [node.parent, node.parent.name];
    }
    const isIndexed = ts.isElementAccessExpression(node.parent) &&
      node.parent.expression === node && isModule(node) &&
      isCounted(fptsModuleOf(symbols.originOf(node)));
    return isIndexed || isUse(name) ? [name] : [];
  });
}

/** The imports that pass `test`, and the variables that are taken from them. */
function namesIn(
  source: TS.SourceFile,
  test: (name: TS.Identifier) => boolean,
): Set<string> {
  const declaredIn = (node: TS.Node): TS.Identifier[] =>
    identifiersIn(node).filter(isDeclared);
  const names = new Set(
    source.statements
      .filter((it) =>
        ts.isImportDeclaration(it) || ts.isImportEqualsDeclaration(it)
      )
      .flatMap(declaredIn).filter(test).map(({ text }) => text),
  );
  if (names.size === 0 && !source.text.includes("await import")) return names;

  const variables = findAll(source, ts.isVariableDeclaration);
  for (let size = -1; size !== names.size;) {
    size = names.size;
    for (const variable of variables) {
      const value = aliasedBy(variable) ?? variable.initializer;
      const isTaken = value &&
        (value !== variable.initializer ||
          names.has(rootOf(value)?.text ?? ""));
      if (!isTaken) continue;
      for (const { text } of declaredIn(variable.name)) names.add(text);
    }
  }
  return names;
}
