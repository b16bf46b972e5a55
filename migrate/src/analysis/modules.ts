// How the project's files import each other.

import { posix } from "node:path";
import { cached, groupBy, lazy, reachable } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import { TYPESCRIPT } from "../project/configs.ts";
import { isInside, readJson, readText } from "../project/files.ts";
import type { Project, ProjectFile } from "../project/load.ts";
import { specifiersLikelyIn } from "../project/specifiers.ts";
import type { Facts } from "./facts.ts";
import { findAll, identifiersIn, isLookedUp } from "./syntax.ts";

interface Import {
  readonly from: ProjectFile;
  readonly literal: TS.StringLiteralLike;
  /** Nothing, if it leads out of the project. */
  readonly target: ProjectFile | undefined;
}

/** Calls that name a module: `jest.mock`, `vi.importActual`, `require`… */
const LOADERS =
  /^(require|import|(jest|vi|mock|td)\.\w*(mock|require|import|module|replace)\w*)$/i;

export class Modules {
  readonly #project: Project;
  readonly #factsOf: (file: ProjectFile) => Facts;

  constructor(project: Project, factsOf: (file: ProjectFile) => Facts) {
    this.#project = project;
    this.#factsOf = factsOf;
  }

  readonly importsOf: (file: ProjectFile) => readonly Import[] = cached((
    from,
  ) =>
    findAll(from.source, ts.isStringLiteralLike).filter(namesModule).map((
      literal,
    ) => ({ from, literal, target: this.targetOf(literal.text, from) }))
  );

  targetOf(specifier: string, from: ProjectFile): ProjectFile | undefined {
    return this.#project.files.get(
      from.workspace.resolveFrom(specifier, from.source) ?? "",
    );
  }

  readonly #importers: () => Map<ProjectFile | undefined, Import[]> = lazy(() =>
    groupBy(
      [...this.#project.files.values()].flatMap(this.importsOf),
      ({ target }) => target,
    )
  );

  /** `files`, and all that import them, directly or not. */
  dependentsOf(files: Iterable<ProjectFile>): Set<ProjectFile> {
    return reachable(
      files,
      (file) => (this.#importers().get(file) ?? []).map(({ from }) => from),
    );
  }

  /** The files in which a type that one of `files` declares can turn up. */
  inSightOf(files: Iterable<ProjectFile>): Set<ProjectFile> {
    const all = [...this.#project.files.values()];
    const isTyped = ({ path }: ProjectFile): boolean => TYPESCRIPT.test(path);
    // JavaScript can import a type in a comment.
    const found = this.dependentsOf([
      ...files,
      ...all.filter((it) => !isTyped(it)),
    ]);
    return [...found].filter(isTyped).some(isAmbient) ? new Set(all) : found;
  }

  /** `files`, and all that they import, directly or not. */
  dependenciesOf(files: Iterable<ProjectFile>): Set<ProjectFile> {
    return reachable(
      files,
      (file) => this.importsOf(file).flatMap(({ target }) => target ?? []),
    );
  }

  /** The files that may be loaded when `file` is. It is among them in a cycle. */
  readonly loadedBy: (file: ProjectFile) => ReadonlySet<ProjectFile> = cached(
    (file) => reachable(this.#loads(file), this.#loads),
  );

  readonly #loads: (file: ProjectFile) => ProjectFile[] = cached((file) =>
    this.importsOf(file).flatMap(({ literal: { parent }, target }) => {
      const isErased = ts.isLiteralTypeNode(parent) ||
        (ts.isImportDeclaration(parent) && parent.importClause?.isTypeOnly) ||
        (ts.isExportDeclaration(parent) && parent.isTypeOnly);
      return target && !isErased ? [target] : [];
    })
  );

  /**
   * The declarations that are reached in a way that the checker cannot follow,
   * by {@linkcode idOf}, each with the place. A new name would break there.
   */
  readonly pinned: () => ReadonlyMap<string, string> = lazy(() => {
    const pinned = new Map<string, string>();
    const pin = (file: ProjectFile, by: string, names?: string[]): void => {
      for (const [name, declaration] of this.exportsOf(file)) {
        if (names?.includes(name) ?? true) pinned.set(idOf(declaration), by);
      }
    };
    for (const [target, imports] of this.#importers()) {
      for (const found of imports) {
        if (target && this.#escapes(found)) pin(target, found.from.name);
        if (target) continue;
        // A sibling package that is imported through a bundle.
        const { parent, text } = found.literal;
        const names = findAll(parent, ts.isImportSpecifier)
          .map((it) => (it.propertyName ?? it.name).text);
        for (const file of this.#packageNamed(text)) {
          pin(file, found.from.name, names.length > 0 ? names : undefined);
        }
      }
    }
    for (const path of this.#project.opaque) {
      for (const specifier of specifiersLikelyIn(readText(path) ?? "")) {
        for (const workspace of this.#project.workspaces) {
          const target = this.#project.files.get(
            workspace.resolve(specifier, path)?.resolvedFileName ?? "",
          );
          if (target) pin(target, posix.relative(this.#project.root, path));
        }
      }
    }
    return pinned;
  });

  readonly #packages: () => [unknown, ProjectFile[]][] = lazy(() =>
    [...groupBy(this.#project.files.values(), ({ home }) => home)]
      .map(([home, files]) => [readJson(`${home}/package.json`).name, files])
  );

  #packageNamed(specifier: string): ProjectFile[] {
    return this.#packages().flatMap(([name, files]) =>
      typeof name === "string" && isInside(name, specifier) ? files : []
    );
  }

  /** What a file exports. A namespace that it exports is flattened. */
  exportsOf(
    file: ProjectFile,
    seen: Set<ProjectFile> = new Set(),
  ): [name: string, TS.Declaration][] {
    const { checker, symbols } = this.#factsOf(file);
    const module = checker.getSymbolAtLocation(file.source);
    if (!module || seen.has(file)) return [];
    seen.add(file);
    return checker.getExportsOfModule(module).flatMap((symbol) => {
      const { valueDeclaration, declarations } = symbols.resolve(symbol);
      const declaration = valueDeclaration ?? declarations?.[0];
      if (!declaration) return [];
      const inner = ts.isSourceFile(declaration) &&
        this.#project.files.get(declaration.fileName);
      return (inner
        ? this.exportsOf(inner, seen).map(([, it]) => it)
        : [declaration])
        .map((it): [string, TS.Declaration] => [symbol.name, it]);
    });
  }

  /** Whether an import hands the module over whole, or replaces it. */
  #escapes({ from, literal: { parent } }: Import): boolean {
    if (ts.isLiteralTypeNode(parent)) {
      return ts.isImportTypeNode(parent.parent) && parent.parent.isTypeOf;
    }
    if (ts.isExportDeclaration(parent)) return false;
    if (!ts.isImportDeclaration(parent)) return true;
    const bindings = parent.importClause?.namedBindings;
    if (!bindings) return false;
    const { symbols } = this.#factsOf(from);
    const namespaces =
      (ts.isNamespaceImport(bindings)
        ? [bindings.name]
        : bindings.elements.map(({ name }) => name)).filter((name) => {
          const declaration = symbols.declarationOf(name);
          return declaration && ts.isSourceFile(declaration);
        }).map(({ text }) => text);
    return namespaces.length > 0 &&
      identifiersIn(from.source).some((node) =>
        namespaces.includes(node.text) && isLookedUp(node) &&
        !ts.isPropertyAccessExpression(node.parent) &&
        !ts.isQualifiedName(node.parent) && !ts.isExportSpecifier(node.parent)
      );
  }
}

/** Names a declaration in a way that holds in every workspace. */
export function idOf(node: TS.Node): string {
  return `${node.getSourceFile().fileName}:${node.pos}:${node.end}`;
}

/** Whether it declares something that other files see with no import of it. */
function isAmbient({ source }: ProjectFile): boolean {
  return !ts.isExternalModule(source) ||
    source.statements.filter(ts.isModuleDeclaration).some(({ name, flags }) =>
      ts.isStringLiteral(name) || flags & ts.NodeFlags.GlobalAugmentation
    );
}

function namesModule(literal: TS.StringLiteralLike): boolean {
  const { parent } = literal;
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    (ts.isLiteralTypeNode(parent) && ts.isImportTypeNode(parent.parent)) ||
    (ts.isCallExpression(parent) && parent.arguments[0] === literal &&
      LOADERS.test(parent.expression.getText()));
}
