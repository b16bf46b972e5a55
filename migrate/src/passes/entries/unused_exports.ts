// The imports, exports, constants and global aliases that only pass fp-ts on, and that nothing names any more.

import type { Codebase } from "../../analysis/codebase.ts";
import { fptsModuleOf } from "../../analysis/kinds.ts";
import { idOf } from "../../analysis/modules.ts";
import { publishedBy } from "../../analysis/published.ts";
import { aliasedBy, typeAliasedBy } from "../../analysis/symbols.ts";
import {
  bindingsOf,
  identifiersNamed,
  isDeclared,
  isExported,
  isLookedUp,
  keyOf,
} from "../../analysis/syntax.ts";
import { groupBy, lazy } from "../../collections.ts";
import { DATA_HELPERS } from "../../emit/generated/data.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";

type Export = TS.Declaration & { readonly name: TS.Node };

/** The nodes that go: each such export, and the entries that export it again. */
export function unusedExports(
  codebase: Codebase,
  files: readonly ProjectFile[],
): TS.Node[] {
  const { mentions, modules, exposure } = codebase;
  const published = lazy(() =>
    new Set(publishedBy(codebase).map((it) => idOf(it.declaration)))
  );

  function leadsTo(name: TS.Identifier, own: Export): boolean {
    const { checker, symbols } = mentions.factsAt(name)!;
    const { parent } = name;
    let symbol = ts.isExportSpecifier(parent) || ts.isImportSpecifier(parent)
      ? symbols.local(parent.name)
      : symbols.local(name);
    for (const seen = new Set(); symbol && !seen.has(symbol);) {
      if (symbol.declarations?.some((it) => idOf(it) === idOf(own))) {
        return true;
      }
      seen.add(symbol);
      symbol = symbol.flags & ts.SymbolFlags.Alias
        ? checker.getImmediateAliasedSymbol(symbol)
        : undefined;
    }
    return false;
  }

  const isWantedOutside = (declaration: TS.Declaration): boolean =>
    !!exposure.obstacleTo(declaration) || published().has(idOf(declaration));

  /** `export * from "fp-ts/Either"`, where no code names any of those. */
  function isUnusedStar(node: TS.Statement): boolean {
    if (!ts.isExportDeclaration(node) || node.exportClause) return false;
    const { checker } = mentions.factsAt(node)!;
    const module = checker.getSymbolAtLocation(node.moduleSpecifier!);
    return !!module && !!fptsModuleOf(module.valueDeclaration) &&
      checker.getExportsOfModule(module).every((symbol) => {
        const own = symbol.flags & ts.SymbolFlags.Alias
          ? checker.getAliasedSymbol(symbol)
          : symbol;
        return !own.declarations?.some(isWantedOutside) &&
          !mentions.named(symbol.name).some((it) =>
            fptsModuleOf(
              ts.isBindingElement(it.parent)
                ? mentions.sourceOf(it.parent)
                : mentions.declarationOf(it),
            )
          );
      });
  }

  const going = withEmptied(
    files.flatMap((file) =>
      exportsOfFpts(file, codebase).flatMap((own) => {
        const resolved =
          codebase.factsOf(file).symbols.declarationOf(own.name) ??
            own;
        const found = [...mentions.spellingsOf([own.name.getText()])]
          .flatMap((it) => mentions.named(it))
          .filter((it) =>
            it.parent !== own &&
            (!isDeclared(it) || ts.isImportSpecifier(it.parent) ||
              ts.isExportSpecifier(it.parent) || ts.isBindingElement(it.parent))
          )
          .filter((it) =>
            leadsTo(it, own) ||
            (ts.isBindingElement(it.parent) &&
              mentions.sourceOf(it.parent) === resolved)
          );
        const isUnused = !isWantedOutside(resolved) &&
          found.every((it) =>
            ts.isExportSpecifier(it.parent) &&
            files.includes(modules.fileOf(it)!)
          );
        if (!isUnused) return [];
        const node = ts.isVariableDeclaration(own)
          ? own.parent.parent
          : ts.isNamespaceExport(own)
          ? own.parent
          : own;
        return [node, ...found.map(({ parent }) => parent)];
      })
    ),
  );
  return [
    ...going,
    ...files.flatMap(({ source }) => source.statements.filter(isUnusedStar)),
    ...files.flatMap(unusedImports),
  ];
}

/** One that was never used would still fail once fp-ts is uninstalled. */
function unusedImports(file: ProjectFile): TS.Node[] {
  return file.source.statements.filter(ts.isImportDeclaration).filter((it) =>
    /^fp-ts(\/|$)/.test(keyOf(it.moduleSpecifier) ?? "") && it.importClause &&
    bindingsOf(it).every(({ name }) =>
      !identifiersNamed(file.source, name!.text).some(isLookedUp)
    )
  );
}

function exportsOfFpts(file: ProjectFile, codebase: Codebase): Export[] {
  if (!file.source.text.includes("fp-ts")) return [];
  const { checker, inert, symbols } = codebase.factsOf(file);
  const isFpts = (name: TS.Node | undefined): boolean =>
    !!name && fptsModuleOf(symbols.originOf(name)) !== undefined;
  const isLiteralForm = (node: TS.Node): boolean =>
    ts.isCallExpression(node) && node.arguments.length === 0 &&
    !!symbols.helper(node.expression, DATA_HELPERS.isIn);
  /** `sequenceT(TE.ApplyPar)`, `A.array.sequence(T.task)`, or an applicative for validation. */
  const instantiates = (value: TS.Expression | undefined): boolean =>
    !!value && ts.isCallExpression(value) &&
    (isFpts(value.expression) ||
      (ts.isPropertyAccessExpression(value.expression) &&
        isFpts(value.expression.expression))) &&
    value.arguments.every((it) => inert.test(it) || isLiteralForm(it)) &&
    (/^get\w*Validation$/.test(symbols.fpts(value.expression)?.name ?? "") ||
      value.arguments.some((it) =>
        checker.getTypeAtLocation(it).getProperty("URI")
      ));
  return file.source.statements.flatMap((node): Export[] => {
    if (ts.isExportDeclaration(node) && node.exportClause) {
      const { exportClause: clause } = node;
      return [...ts.isNamedExports(clause) ? clause.elements : [clause]].filter(
        ({ name }) => isFpts(name),
      );
    }
    if (ts.isTypeAliasDeclaration(node)) {
      if (typeAliasedBy(node)) return [node];
      return isExported(node) && ts.isTypeReferenceNode(node.type) &&
          isFpts(node.type.typeName)
        ? [node]
        : [];
    }
    const [only, other] = ts.isVariableStatement(node)
      ? node.declarationList.declarations
      : [];
    if (only && !other && ts.isObjectBindingPattern(only.name)) {
      const { elements } = only.name;
      return elements.every(({ name }) => symbols.fpts(name))
        ? [...elements]
        : [];
    }
    return only && !other && ts.isIdentifier(only.name) &&
        (isFpts(aliasedBy(only)) || instantiates(only.initializer))
      ? [only]
      : [];
  });
}

/** `nodes`, with a whole `export { … }` in place of all of its entries. */
function withEmptied(nodes: readonly TS.Node[]): TS.Node[] {
  const all = [...new Set(nodes)];
  const lists = groupBy(all.filter(ts.isExportSpecifier), (it) => it.parent);
  const emptied = [...lists].filter(([list, gone]) =>
    gone.length === list.elements.length
  );
  // A pattern such as `const { map, chain } = TE` goes whole, or not at all.
  const patterns = groupBy(all.filter(ts.isBindingElement), (it) => it.parent);
  return [
    ...all.filter((it) => !ts.isBindingElement(it)),
    ...emptied.map(([list]) => list.parent),
    ...[...patterns].filter(([list, gone]) =>
      gone.length === list.elements.length
    )
      .map(([list]) => list.parent.parent.parent),
  ];
}
