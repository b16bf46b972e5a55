// Writes a type of the checker as source text, with the imports that it takes.

import type { Codebase } from "../analysis/codebase.ts";
import type { Facts } from "../analysis/facts.ts";
import { fptsModuleOf, isProgram, STATEFUL } from "../analysis/kinds.ts";
import { findAll, isExported, isWithin } from "../analysis/syntax.ts";
import { cached, lazy } from "../collections.ts";
import { Unsupported } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Workspace } from "../project/workspace.ts";
import {
  code,
  generic,
  importedType,
  list,
  literal,
  noted,
  text as textFrom,
} from "./code/build.ts";
import { NoSuchElement } from "./code/majors.ts";
import type { Code, Range } from "./code/tree.ts";

/** Longer than this, a reviewer would rather write a name for it. */
const LONGEST = 1500;

export const FPTS_OPTION: Code = code`${
  importedType("fp-ts:Option", "*O")
}.Option`;

interface WholeTypes {
  /** Whether a `TaskOption` becomes an Effect of an Option. */
  holdsOptions(): boolean;
}

export class TypePrinter {
  readonly #codebase: Codebase;
  readonly #whole: WholeTypes | undefined;
  #scope: TS.Node | undefined;
  readonly #workspace: Workspace;
  readonly #facts: Facts;

  /** @param whole Set where every program type of fp-ts is to be written as Effect's. */
  constructor(
    codebase: Codebase,
    workspace: Workspace,
    facts: Facts,
    whole?: WholeTypes,
  ) {
    this.#codebase = codebase;
    this.#whole = whole;
    this.#workspace = workspace;
    this.#facts = facts;
  }

  /** `type` as it is written in the file at `path`, which may not exist yet. */
  print(type: TS.Type, path: string): Code {
    // The checker forgets a name such as `type User = t.TypeOf<typeof codec>`.
    const named = this.#named().get(type);
    if (named && !this.#isInside(named)) return this.nameOf(named, path);
    const { aliasSymbol, aliasTypeArguments: args } = type;
    if (aliasSymbol && args?.length) {
      return generic(
        this.nameOf(aliasSymbol, path),
        ...args.map((it) => this.print(it, path)),
      );
    }
    return this.#print(
      this.#facts.checker.typeToTypeNode(type, undefined, typeFlags()),
      path,
    );
  }

  /** An alias cannot be written as itself. */
  #isInside({ declarations = [] }: TS.Symbol): boolean {
    return declarations.some((it) => this.#scope && isWithin(it, this.#scope));
  }

  /** What `print` gives, unless it names a type parameter that is not in scope at `node`. */
  within(node: TS.Node, print: () => Code): Code {
    const outer = this.#scope;
    this.#scope = node;
    try {
      return print();
    } finally {
      this.#scope = outer;
    }
  }

  /** A type that is written in another file, with the names that it has here. */
  copy(
    node: TS.Node,
    path: string,
    replace: (node: TS.Node) => Code | undefined = () => undefined,
  ): Code {
    const replaced = replace(node);
    if (replaced !== undefined) return replaced;
    if (node.kind === ts.SyntaxKind.AnyKeyword || ts.isImportTypeNode(node)) {
      throw new Unsupported("unnameable-type", node.getText());
    }
    const { parent } = node;
    if (ts.isStringLiteral(node)) return literal(node.text);
    const isName = ts.isEntityName(node) &&
      (ts.isTypeReferenceNode(parent) || ts.isTypeQueryNode(parent));
    const symbol = isName && this.#facts.symbols.of(node);
    if (symbol && this.#movedKindOf(symbol)) {
      throw new Unsupported("unnameable-type", symbol.name);
    }
    if (symbol) return this.nameOf(symbol, path);
    const parts: (Range | Code)[] = [];
    let position = node.getStart();
    ts.forEachChild(node, (child) => {
      parts.push([position, child.getStart()], this.copy(child, path, replace));
      position = child.end;
    });
    return { is: "source", node, parts: [...parts, [position, node.end]] };
  }

  /** The project's aliases of types that have no name of their own. */
  readonly #named: () => Map<TS.Type, TS.Symbol> = lazy(() => {
    const { checker, symbols } = this.#facts;
    const aliases = [...this.#codebase.project.files.values()]
      .filter(({ workspace, isTest }) =>
        workspace === this.#workspace && !isTest
      )
      .flatMap(({ source }) =>
        source.statements.filter(ts.isTypeAliasDeclaration)
      )
      .filter((it) => !it.typeParameters && ts.isTypeReferenceNode(it.type));
    return new Map(
      aliases.reverse().flatMap(({ name }) => {
        const symbol = symbols.of(name)!;
        const type = checker.getDeclaredTypeOfSymbol(symbol);
        const isAnonymous = type.flags & ts.TypeFlags.StructuredType &&
          !type.aliasSymbol && (type.symbol?.name ?? "__").startsWith("__") &&
          !(type.flags & ts.TypeFlags.Boolean);
        return isAnonymous ? [[type, symbol]] : [];
      }),
    );
  });

  /** The type parameters and parameters of a function type. */
  printSignature(signature: TS.Signature, path: string): Code {
    const isPlain = !signature.typeParameters && !signature.thisParameter &&
      signature.parameters.every(({ valueDeclaration: it }) =>
        it && ts.isParameter(it) && ts.isIdentifier(it.name) &&
        !it.dotDotDotToken && !it.questionToken && !it.initializer
      );
    if (isPlain) {
      const parameters = signature.parameters.map((it) =>
        code`${it.name}: ${
          this.print(this.#facts.checker.getTypeOfSymbol(it), path)
        }`
      );
      return list("(", parameters);
    }
    const node = this.#facts.checker.signatureToSignatureDeclaration(
      signature,
      ts.SyntaxKind.FunctionType,
      undefined,
      typeFlags(),
    );
    return this.#print(
      node && ts.factory.createFunctionTypeNode(
        node.typeParameters,
        node.parameters,
        ts.factory.createKeywordTypeNode(ts.SyntaxKind.VoidKeyword),
      ),
      path,
      / => void$/,
    );
  }

  /** @param omitted What to leave out of its text. */
  #print(node: TS.Node | undefined, path: string, omitted: RegExp = /^/): Code {
    if (!node) throw new Unsupported("unnameable-type");
    const names: Code[] = [];
    const placeholder = (name: Code): TS.Identifier =>
      ts.factory.createIdentifier(`$name${names.push(name) - 1}$`);
    const nameOf = (name: TS.EntityName): TS.EntityName => {
      const symbol = symbolOf(name);
      if (symbol) return placeholder(this.nameOf(symbol, path));
      // But not on an enum's member.
      return ts.isQualifiedName(name)
        ? ts.factory.createQualifiedName(nameOf(name.left), name.right)
        : name;
    };
    const visit = (inner: TS.Node): TS.Node => {
      if (inner.kind === ts.SyntaxKind.AnyKeyword) {
        throw new Unsupported("unnameable-type", "any");
      }
      if (ts.isLiteralTypeNode(inner) && ts.isStringLiteral(inner.literal)) {
        return ts.factory.createTypeReferenceNode(
          placeholder(literal(inner.literal.text)),
        );
      }
      const next = ts.visitEachChild(inner, visit, undefined);
      const named = ts.isTypeReferenceNode(next) || ts.isImportTypeNode(next)
        ? next
        : undefined;
      const name = named &&
        (ts.isImportTypeNode(named) ? named.qualifier : named.typeName);
      const kind = name && this.#movedKindOf(symbolOf(name));
      if (kind) {
        if (kind.includes("Reader")) {
          throw new Unsupported("unnameable-type", kind);
        }
        const of = (own: Code, args?: readonly TS.TypeNode[]): TS.TypeNode =>
          ts.factory.createTypeReferenceNode(placeholder(own), args);
        const args = [...named.typeArguments ?? []].reverse();
        return of(
          code`${importedType("effect", "Effect")}.Effect`,
          !kind.endsWith("Option")
            ? args
            : this.#whole?.holdsOptions()
            ? [of(FPTS_OPTION, args)]
            : [...args, of(NoSuchElement)],
        );
      }
      if (ts.isTypeReferenceNode(next)) {
        const { typeName, typeArguments } = next;
        return ts.factory.createTypeReferenceNode(
          nameOf(typeName),
          typeArguments,
        );
      }
      if (ts.isImportTypeNode(next)) {
        if (!next.qualifier || next.isTypeOf) {
          throw new Unsupported("unnameable-type");
        }
        const { qualifier, typeArguments } = next;
        return ts.factory.createTypeReferenceNode(
          nameOf(qualifier),
          typeArguments,
        );
      }
      return ts.isTypeQueryNode(next)
        ? ts.factory.createTypeQueryNode(nameOf(next.exprName))
        : next;
    };
    const text = ts.createPrinter({
      removeComments: true,
      newLine: ts.NewLineKind.LineFeed,
    }).printNode(
      ts.EmitHint.Unspecified,
      visit(node),
      ts.createSourceFile("", "", ts.ScriptTarget.Latest),
    );
    if (text.length > LONGEST) throw new Unsupported("unnameable-type");
    const pieces = text.replace(omitted, "").replaceAll(/\s*\n\s*/g, " ")
      .replaceAll("; }", " }").split(/\$name(\d+)\$/);
    return textFrom(...pieces.map((it, i) => i % 2 ? names[Number(it)] : it));
  }

  /** The name of a program type of fp-ts, where all of those become Effect's. */
  #movedKindOf(symbol: TS.Symbol | undefined): string | undefined {
    if (!symbol || !this.#whole) return undefined;
    const { name, declarations } = this.#facts.symbols.resolve(symbol);
    return (isProgram(name) || name === STATEFUL) &&
        fptsModuleOf(declarations?.[0])
      ? name
      : undefined;
  }

  /** The name of a type in the file at `path`. */
  nameOf(symbol: TS.Symbol, path: string): Code {
    const { checker } = this.#facts;
    const exported = checker.getExportSymbolOfSymbol(symbol);
    const inScope = this.#importsOf(path).get(exported);
    const [declaration] = exported.declarations ?? [];
    if (inScope || !declaration) return inScope ?? symbol.name;
    if (ts.isTypeParameterDeclaration(declaration)) {
      if (!this.#scope || isWithin(declaration.parent, this.#scope)) {
        return symbol.name;
      }
      throw new Unsupported("unnameable-type", symbol.name);
    }

    const source = declaration.getSourceFile();
    const own = source.fileName === path;
    const fromPackage = this.#packageExports().get(exported);
    const file = this.#codebase.project.files.get(source.fileName);
    const isLocal = file?.home === this.#codebase.project.files.get(path)?.home;
    if (fromPackage && !own && !(file && isLocal)) {
      return importedType(...fromPackage);
    }

    const statement = ts.isVariableDeclaration(declaration)
      ? declaration.parent.parent
      : declaration;
    const outer = ts.findAncestor(
      statement.parent,
      (it) => ts.isModuleDeclaration(it) || ts.isEnumDeclaration(it),
    );
    const outerName = outer && ts.getNameOfDeclaration(outer);
    if (outerName?.getText() === "global") return symbol.name;
    const namespace = outerName && ts.isIdentifier(outerName) &&
      checker.getSymbolAtLocation(outerName);
    if (namespace) return code`${this.nameOf(namespace, path)}.${symbol.name}`;
    if (own || (!ts.isExternalModule(source) && !outer)) return symbol.name;

    const fpts = fptsModuleOf(declaration);
    if (fpts) return importedType(`fp-ts:${fpts}`, symbol.name);
    if (!file || statement.parent !== source) {
      throw new Unsupported("unnameable-type", symbol.name);
    }
    const [name] = this.#codebase.modules.exportsOf(file)
      .find(([, it]) => it.pos === declaration.pos) ?? [];
    if (name ?? isExported(statement)) {
      return importedType(file.path, name ?? symbol.name);
    }
    if (file.obstacle) throw new Unsupported("unnameable-type", symbol.name);
    return noted(importedType(file.path, symbol.name), {
      is: "export",
      path: file.path,
      start: statement.getStart(),
    });
  }

  /** The names under which a file already imports things. */
  readonly #importsOf: (path: string) => Map<TS.Symbol, string> = cached(
    (path) => {
      const source = this.#workspace.program().getSourceFile(path);
      const imports = source?.statements.filter(ts.isImportDeclaration) ?? [];
      const names = new Map<TS.Symbol, string>();
      for (
        const { name } of imports.flatMap((it) =>
          findAll(it, ts.isNamespaceImport)
        )
      ) {
        for (
          const [symbol, key] of this.#exportsOf(this.#facts.symbols.of(name))
        ) {
          names.set(symbol, `${name.text}.${key}`);
        }
      }
      for (
        const { name } of imports.flatMap((it) =>
          findAll(it, ts.isImportSpecifier)
        )
      ) {
        const symbol = this.#facts.symbols.of(name);
        if (symbol) names.set(symbol, name.text);
      }
      return names;
    },
  );

  /** What the packages that the project imports export. */
  readonly #packageExports: () => Map<TS.Symbol, [string, string]> = lazy(
    () => {
      const { checker, symbols } = this.#facts;
      const found = new Map<TS.Symbol, [string, string]>();
      const seen = new Set<string>();
      for (const file of this.#codebase.project.files.values()) {
        if (file.workspace !== this.#workspace || file.isTest) continue;
        for (
          const { literal, target } of this.#codebase.modules.importsOf(file)
        ) {
          if (target?.home === file.home || literal.text.startsWith(".")) {
            continue;
          }
          if (seen.has(literal.text) || /^fp-ts/.test(literal.text)) continue;
          seen.add(literal.text);
          const exports = this.#exportsOf(checker.getSymbolAtLocation(literal));
          const binding = ts.isImportDeclaration(literal.parent) &&
            literal.parent.importClause?.name;
          const byDefault = binding && symbols.of(binding);
          if (byDefault) {
            exports.unshift([byDefault, `default:${binding.text}`]);
          }
          for (const [symbol, name] of exports) {
            if (!found.has(symbol)) found.set(symbol, [literal.text, name]);
          }
        }
      }
      return found;
    },
  );

  #exportsOf(module: TS.Symbol | undefined): [TS.Symbol, string][] {
    return module && module.flags & ts.SymbolFlags.Module
      ? this.#facts.checker.getExportsOfModule(module)
        .filter(({ name }) => name !== "default")
        .map((symbol) => [this.#facts.symbols.resolve(symbol), symbol.name])
      : [];
  }
}

export function typeFlags(): TS.NodeBuilderFlags {
  return ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.IgnoreErrors |
    ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;
}

/** The checker leaves on each identifier the symbol that it stands for. */
export function symbolOf(name: TS.EntityName): TS.Symbol | undefined {
  return Reflect.get(ts.isQualifiedName(name) ? name.right : name, "symbol");
}
