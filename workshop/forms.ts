// Some tasks change neither behaviour nor types, and are judged by their form.

import { findAll, keyOf, type TS, ts } from "../migrate/src/for_workshop.ts";

export interface Form {
  readonly file: string;
  /** The name of a top-level declaration. With none, it is about the whole file. */
  readonly declaration?: string;
  /** A name that must be mentioned there, and names that must not. */
  readonly has?: string;
  readonly lacks?: RegExp;
  readonly todo: string;
}

/**
 * The names and strings in the code, each name as it was declared before any
 * `import … as`. Imports and comments are no mention.
 */
export function mentionsIn(
  source: TS.SourceFile,
  declaration: string | undefined,
  checker: TS.TypeChecker,
): Set<string> {
  const isWord = (
    node: TS.Node,
  ): node is TS.Identifier | TS.StringLiteralLike =>
    ts.isIdentifier(node) || ts.isStringLiteralLike(node);
  const roots = source.statements.filter((it) => !ts.isImportDeclaration(it))
    .flatMap((it): readonly TS.Node[] =>
      ts.isVariableStatement(it) ? it.declarationList.declarations : [it]
    )
    .filter((it) =>
      !declaration || keyOf(Reflect.get(it, "name")) === declaration
    );
  return new Set(
    roots.flatMap((it) => findAll(it, isWord)).map((word) => {
      const symbol = checker.getSymbolAtLocation(word);
      return symbol && symbol.flags & ts.SymbolFlags.Alias
        ? checker.getImmediateAliasedSymbol(symbol)?.name ?? word.text
        : word.text;
    }),
  );
}
