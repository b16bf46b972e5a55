// What a name in the source means, however it was imported.

import { cached } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import { fptsModuleOf, isProgram, type Program } from "./kinds.ts";
import { identifiersNamed, isLookedUp, rootOf, unwrap } from "./syntax.ts";

/** An export of fp-ts. */
export interface FptsName {
  readonly module: string;
  readonly name: string;
}

export class Symbols {
  readonly #checker: TS.TypeChecker;
  readonly #library: ReadonlyMap<TS.Symbol, string>;

  /** @param library The entry files of the interop library that are loaded. */
  constructor(checker: TS.TypeChecker, library: readonly TS.SourceFile[] = []) {
    this.#checker = checker;
    this.#library = new Map(
      library.flatMap((entry) => checker.getSymbolAtLocation(entry) ?? [])
        .flatMap((module) => checker.getExportsOfModule(module))
        .map((symbol) => [this.resolve(symbol), symbol.name]),
    );
  }

  /** The symbol that is in scope under this name, which may be an import. */
  local(node: TS.Node): TS.Symbol | undefined {
    const { parent } = node;
    if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
      return this.#checker.getShorthandAssignmentValueSymbol(parent);
    }
    return this.#checker.getSymbolAtLocation(node);
  }

  resolve(symbol: TS.Symbol): TS.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias
      ? this.#checker.getAliasedSymbol(symbol)
      : symbol;
  }

  /** What `x` or `a.x` is declared as. */
  readonly of: (node: TS.Node) => TS.Symbol | undefined = cached((node) => {
    if (ts.isParenthesizedExpression(node)) return this.of(node.expression);
    if (ts.isPropertyAccessExpression(node)) return this.of(node.name);
    if (ts.isQualifiedName(node)) return this.of(node.right);
    const symbol = ts.isIdentifier(node) && this.local(node);
    return symbol ? this.resolve(symbol) : undefined;
  });

  declarationOf(node: TS.Node): TS.Declaration | undefined {
    const symbol = this.of(node);
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  /** Where the variable or parameter `name` is mentioned in its own file. */
  mentionsOf(name: TS.Identifier): TS.Identifier[] {
    const symbol = this.of(name);
    return identifiersNamed(name.getSourceFile(), name.text)
      .filter((it) => isLookedUp(it) && this.of(it) === symbol);
  }

  /** The declaration, through constants such as `const mapTE = TE.map`. */
  originOf(node: TS.Node): TS.Declaration | undefined {
    const seen = new Set<TS.Node>();
    let declaration = this.declarationOf(node);
    while (declaration && !seen.has(declaration)) {
      seen.add(declaration);
      const value = aliasedBy(declaration) ?? typeAliasedBy(declaration);
      if (!value) break;
      declaration = ts.isStringLiteralLike(value)
        ? this.#checker.getSymbolAtLocation(value)?.valueDeclaration
        : this.declarationOf(value);
    }
    return declaration;
  }

  /** Also sees through `const { map } = RTE`. */
  fpts(node: TS.Node): FptsName | undefined {
    let declaration = this.originOf(node);
    if (
      declaration && ts.isBindingElement(declaration) &&
      ts.isObjectBindingPattern(declaration.parent)
    ) {
      declaration = this.#checker.getTypeAtLocation(declaration.parent)
        .getProperty((declaration.propertyName ?? declaration.name).getText())
        ?.valueDeclaration;
    }
    const module = fptsModuleOf(declaration);
    if (!module || !declaration) return undefined;
    const isTopLevel = ts.isVariableDeclaration(declaration) ||
      ts.isSourceFile(declaration.parent ?? declaration) &&
        !ts.isSourceFile(declaration);
    const name = isTopLevel && ts.getNameOfDeclaration(declaration)?.getText();
    if (!name) return undefined;
    // `let` is a keyword, so it is declared under another name.
    return { module, name: /^_?let_?$/.test(name) ? "let" : name };
  }

  /** The name, if it is from a program module. */
  program(node: TS.Node): { kind: Program; name: string } | undefined {
    const found = this.fpts(node);
    return found && isProgram(found.module)
      ? { kind: found.module, name: found.name }
      : undefined;
  }

  /** The name, if it is an export of the interop library. */
  library(node: TS.Node): string | undefined {
    const symbol = this.of(node);
    return symbol && this.#library.get(symbol);
  }

  /** The name that it is declared under, if that is in a file of the kind that `isHome` knows. */
  helper(
    node: TS.Node,
    isHome: (source: TS.SourceFile) => boolean,
  ): string | undefined {
    const declaration = this.declarationOf(node);
    return declaration && isHome(declaration.getSourceFile())
      ? ts.getNameOfDeclaration(declaration)?.getText()
      : undefined;
  }

  isFrom(node: TS.Node, packageName: string): boolean {
    const path = this.declarationOf(node)?.getSourceFile().fileName ?? "";
    return new RegExp(
      `/node_modules/${packageName}/|/${packageName}/\\d[^/]*/`,
    ).test(path);
  }

  /** Whether `node` calls `pipe` or `flow`, of either library. */
  pipeOrFlow(node: TS.Node): "pipe" | "flow" | undefined {
    if (!ts.isCallExpression(node)) return undefined;
    const callee = unwrap(node.expression);
    const name = this.of(callee)?.name;
    return (name === "pipe" || name === "flow") &&
        node.arguments.length > 0 && !node.arguments.some(ts.isSpreadElement) &&
        (this.fpts(callee) !== undefined ||
          (ts.isIdentifier(callee) && this.isFrom(callee, "effect")))
      ? name
      : undefined;
  }
}

/** The name, or the specifier of `await import(…)`, that a constant stands for. */
export function aliasedBy(declaration: TS.Node): TS.Expression | undefined {
  const value = ts.isVariableDeclaration(declaration) && !declaration.type &&
    declaration.parent.flags & ts.NodeFlags.Const && declaration.initializer;
  if (!value) return undefined;
  const call = ts.isAwaitExpression(value) && value.expression;
  if (
    call && ts.isCallExpression(call) &&
    call.expression.kind === ts.SyntaxKind.ImportKeyword
  ) {
    return call.arguments.find(ts.isStringLiteralLike);
  }
  return rootOf(value) && value;
}

/** The name behind a global such as `type Task<A> = import("fp-ts/Task").Task<A>`. */
export function typeAliasedBy(declaration: TS.Node): TS.EntityName | undefined {
  if (
    !ts.isTypeAliasDeclaration(declaration) ||
    !declaration.getSourceFile().isDeclarationFile
  ) return undefined;
  const { type, typeParameters = [] } = declaration;
  if (
    !ts.isImportTypeNode(type) || !type.argument.getText().includes("fp-ts")
  ) return undefined;
  const isSame = String(typeParameters.map((it) => it.getText())) ===
    String(type.typeArguments?.map((it) => it.getText()) ?? []);
  return isSame ? type.qualifier : undefined;
}
