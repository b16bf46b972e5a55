// How the project's files import each other.

import {
  cached,
  groupBy,
  lazy,
  reachable,
  weaklyCached,
} from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import { TYPESCRIPT } from "../project/configs.ts";
import type { Project, ProjectFile } from "../project/load.ts";
import type { Facts } from "./facts.ts";
import { runnerMethodOf } from "./mocks.ts";
import { argumentOf, findAll } from "./syntax.ts";

export interface Import {
  readonly from: ProjectFile;
  readonly literal: TS.StringLiteralLike;
  /** Nothing, if it leads out of the project. */
  readonly target: ProjectFile | undefined;
}

export class Modules {
  readonly #project: Project;
  readonly #factsOf: (file: ProjectFile) => Facts;

  constructor(project: Project, factsOf: (file: ProjectFile) => Facts) {
    this.#project = project;
    this.#factsOf = factsOf;
  }

  readonly importsOf: (file: ProjectFile) => readonly Import[] = cached(
    (from) =>
      literalsIn(from.source).filter((it) => from.isTest || namesModule(it))
        .map(
          (literal) => ({
            from,
            literal,
            target: this.targetOf(literal.text, from),
          }),
        ),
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

  /** Every import of every file. */
  all(): Import[] {
    return [...this.#importers().values()].flat();
  }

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

  /** What a file exports under one name. A namespace is its source file. */
  exportNamed(file: ProjectFile, name: string): TS.Declaration | undefined {
    const { checker, symbols } = this.#factsOf(file);
    const module = checker.getSymbolAtLocation(file.source);
    const symbol = module && checker.tryGetMemberInModuleExports(name, module);
    const resolved = symbol && symbols.resolve(symbol);
    return resolved?.valueDeclaration ?? resolved?.declarations?.[0];
  }

  /** The file of the project that has `node`. */
  fileOf(node: TS.Node): ProjectFile | undefined {
    return this.#project.files.get(node.getSourceFile().fileName);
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

/** Those that name a module, or would in a test. Each stage asks, and few files change. */
const literalsIn = weaklyCached((source: TS.SourceFile) =>
  findAll(source, ts.isStringLiteralLike)
    .filter((it) => namesModule(it) || mayNameModule(it))
);

function namesModule(literal: TS.StringLiteralLike): boolean {
  const { parent } = literal;
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    (ts.isLiteralTypeNode(parent) && ts.isImportTypeNode(parent.parent)) ||
    (ts.isCallExpression(parent) && parent.arguments[0] === literal &&
      (/^(require|import|td\.replace\w*)$/.test(parent.expression.getText()) ||
        /mock|require|import/i.test(runnerMethodOf(parent) ?? "")));
}

/** A path that is given to some other mocking library, such as proxyquire. */
function mayNameModule(literal: TS.StringLiteralLike): boolean {
  const { parent, text } = literal;
  return /^\.\.?\/./.test(text) &&
    (argumentOf(literal)?.arguments[0] === literal ||
      (ts.isPropertyAssignment(parent) && parent.name === literal));
}
