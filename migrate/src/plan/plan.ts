// What could be converted, and every place that refers to it.

import { type Facts, factsFor } from "../analysis/facts.ts";
import { idOf, Modules } from "../analysis/modules.ts";
import {
  findAll,
  identifiersIn,
  isDeclared,
  isLookedUp,
} from "../analysis/syntax.ts";
import { usesIn } from "../analysis/uses.ts";
import { cached, groupBy, lazy, reachable } from "../collections.ts";
import type { Obstacle } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Project, ProjectFile } from "../project/load.ts";
import { LIBRARY } from "../project/workspace.ts";
import { type Twin, twinIn } from "./bridges.ts";
import { type Moves, movesOf } from "./moves.ts";
import { type Caller, callerAt } from "./callers.ts";
import { portsIn, portsNamed } from "./ports.ts";
import {
  type Declaration,
  declarationIn,
  type Edge,
  isInAdapter,
  TWIN_SUFFIX,
} from "./units.ts";

/** A mention of a declaration or a twin, as a value or under `typeof`. */
export interface Reference {
  readonly file: ProjectFile;
  readonly node: TS.Identifier;
  readonly target: Declaration | Twin;
  /** The import that brings it, unless it is local or in a namespace. */
  readonly imported: TS.ImportSpecifier | undefined;
  /** The `export { … }` entries that it comes through, by {@linkcode idOf}. */
  readonly via: readonly string[];
}

export type Task =
  | { readonly command: "convert" | "finish" }
  /** With no names, all. */
  | { readonly command: "ports"; readonly names: readonly string[] };

export class Plan {
  readonly task: Task;
  readonly project: Project;
  readonly modules: Modules;
  /** The files whose code is to be converted. */
  readonly sources: ReadonlySet<ProjectFile>;
  /** By statement. */
  readonly declarations = new Map<TS.Node, Declaration>();
  readonly twins = new Map<TS.Node, Twin>();
  readonly references = new Map<TS.Node, Reference>();
  /** The entries of `export { … }` that lead to a declaration or a twin. */
  readonly exports = new Map<TS.ExportSpecifier, Reference>();
  /** The declarations that cannot change their type, whatever their code. */
  readonly obstacles = new Map<Declaration, Obstacle>();

  /** Set if ports are to move. */
  readonly moves: Moves | undefined;
  /** Set if twins are to go. */
  readonly callers: ReadonlyMap<TS.Node, Caller> | undefined;
  /** The files that may change. */
  readonly affected: readonly ProjectFile[];

  readonly factsOf: (file: ProjectFile) => Facts;
  readonly #targets = new Map<string, Declaration | Twin>();
  readonly #referencesTo: Map<Declaration | Twin, Reference[]>;

  constructor(
    project: Project,
    selected: ReadonlySet<ProjectFile>,
    task: Task,
  ) {
    const facts = factsFor(project);
    this.task = task;
    this.project = project;
    this.factsOf = (file) => facts(file.workspace);
    this.modules = new Modules(project, this.factsOf);
    this.sources = new Set(
      [...selected].filter((file) =>
        isCounted(file) && !file.obstacle && !file.source.isDeclarationFile
      ),
    );
    for (const file of project.files.values()) this.#findTargets(file);
    if (task.command === "ports") {
      const all = portsIn(
        [...project.files.values()].filter(isCounted),
        this.factsOf,
      );
      const asked = portsNamed(all, task.names);
      this.moves = movesOf(
        asked,
        all,
        [...this.twins.values()],
        project.files,
        this.modules,
        this.factsOf,
      );
    }
    this.#findReferences();
    this.#referencesTo = groupBy(this.references.values(), (it) => it.target);
    for (const unit of this.declarations.values()) {
      const obstacle = this.#obstacleTo(unit);
      if (obstacle) this.obstacles.set(unit, obstacle);
    }
    const referring = new Set(
      [...this.references.values()].map(({ file }) => file),
    );
    for (const { file } of this.declarations.values()) referring.add(file);
    for (const file of this.moves?.files ?? []) referring.add(file);
    if (task.command === "finish") {
      const callers = [...this.references.values()]
        .filter(({ target }) =>
          target.form === "twin" && this.isRemovable(target)
        )
        .map((it) => callerAt(it, this.factsOf(it.file)));
      this.callers = new Map(callers.map((it) => [it.node, it]));
      for (const file of this.sources) {
        if (file.source.text.includes(LIBRARY)) referring.add(file);
      }
    }
    this.affected = [...project.files.values()].filter((file) =>
      referring.has(file) ||
      (this.sources.has(file) && this.usesIn(file).length > 0)
    );
  }

  readonly usesIn: (file: ProjectFile) => readonly TS.Identifier[] = cached((
    file,
  ) => isCounted(file) ? usesIn(file.source, this.factsOf(file).symbols) : []);

  /** Whether a twin can go once the references that are known have gone. */
  isRemovable(twin: Twin): boolean {
    const entries = this.#entries().get(twin) ?? [];
    return twin.name === twin.original + TWIN_SUFFIX &&
      (this.referencesTo(twin).length > 0 || this.task.command === "finish") &&
      !this.modules.pinned().has(idOf(twin.declaration)) &&
      [twin, ...entries, ...this.referencesTo(twin)].every(({ file }) =>
        !file.obstacle
      );
  }

  isInTwin(node: TS.Node): boolean {
    return ts.findAncestor(node, (it) => this.twins.has(it)) !== undefined;
  }

  referencesTo(target: Declaration | Twin): readonly Reference[] {
    return this.#referencesTo.get(target) ?? [];
  }

  /** The same object each time, so that it can be a key. */
  readonly edgeAt: (node: TS.CallExpression) => Edge = cached((node) => ({
    form: "edge",
    node,
    file: this.project.files.get(node.getSourceFile().fileName)!,
  }));

  #findTargets(file: ProjectFile): void {
    const isSource = this.sources.has(file) && this.task.command === "convert";
    if (!isSource && !/ToFpts|effectTo/.test(file.source.text)) return;
    const facts = this.factsOf(file);
    const visit = (node: TS.Node, isInUnit: boolean): void => {
      const twin = ts.isStatement(node) && twinIn(node, file, facts);
      if (twin) {
        this.twins.set(node, twin);
        this.#targets.set(idOf(twin.declaration), twin);
        return;
      }
      // In other functions, a constant is better left to cross where it is.
      const unit = isSource && (isInUnit || node.parent === file.source) &&
        declarationIn(node, file, facts);
      if (unit && !isInAdapter(node, facts)) {
        this.declarations.set(node, unit);
        this.#targets.set(idOf(unit.declaration), unit);
      }
      const inside = isInUnit || this.declarations.has(node);
      ts.forEachChild(node, (child) => visit(child, inside));
    };
    file.source.statements.forEach((statement) => visit(statement, false));
  }

  #findReferences(): void {
    const files = [...this.project.files.values()];
    const renamed = groupBy(
      files.flatMap(({ source }) => source.statements.flatMap(specifiersOf)),
      ({ propertyName }) => propertyName?.text,
    );
    const names = reachable(
      [...this.#targets.values()].map(({ name }) => name),
      (name) => (renamed.get(name) ?? []).map((it) => it.name.text),
    );
    for (const file of files) {
      for (const node of identifiersIn(file.source)) {
        if (!names.has(node.text)) continue;
        const { parent } = node;
        const isEntry = ts.isExportSpecifier(parent);
        if (isEntry ? parent.name !== node : !isValueName(node)) continue;
        const reference = this.#follow(node, file);
        if (!reference) continue;
        if (isEntry) this.exports.set(parent, reference);
        else this.references.set(node, reference);
      }
    }
  }

  #follow(node: TS.Identifier, file: ProjectFile): Reference | undefined {
    const { checker, symbols } = this.factsOf(file);
    const via: string[] = [];
    let symbol = symbols.local(node);
    const isLocalEntry = ts.isExportSpecifier(node.parent) &&
      !node.parent.parent.parent.moduleSpecifier;
    const imported =
      (isLocalEntry
        ? checker.getExportSpecifierLocalTargetSymbol(node.parent)
        : symbol)?.declarations?.find(ts.isImportSpecifier);
    const seen = new Set<TS.Symbol>();
    while (symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol)) {
      seen.add(symbol);
      const [alias] = symbol.declarations ?? [];
      // `export default f` is itself a reference, and stays fp-ts.
      if (!alias || ts.isExportAssignment(alias)) return undefined;
      if (ts.isExportSpecifier(alias)) via.push(idOf(alias));
      symbol = checker.getImmediateAliasedSymbol(symbol);
    }
    const declaration = symbol?.valueDeclaration;
    const target = declaration && this.#targets.get(idOf(declaration));
    return target && { file, node, target, imported, via };
  }

  #obstacleTo(unit: Declaration): Obstacle | undefined {
    const pinnedBy = this.modules.pinned().get(idOf(unit.declaration));
    if (pinnedBy) {
      return {
        reason: "its module is mocked, or used as a whole",
        advice: "Import it by name there, and run this again.",
        detail: `in ${pinnedBy}`,
      };
    }
    const entries = this.#entries().get(unit) ?? [];
    if (entries.some(({ node }) => node.text === "default")) {
      return {
        reason: "it is a default export",
        advice: "Export it by name, and run this again.",
      };
    }
    const fixed = [...this.referencesTo(unit), ...entries]
      .find(({ file }) => file.obstacle)?.file;
    if (fixed?.obstacle) {
      return {
        reason: "a file that refers to it cannot be changed",
        advice: fixed.obstacle.advice,
        detail: `${fixed.name}: ${fixed.obstacle.reason}`,
      };
    }
    const twinName = unit.name + TWIN_SUFFIX;
    return unit.file.source.text.includes(twinName) &&
        identifiersIn(unit.file.source)
          .some((node) => node.text === twinName && isDeclared(node))
      ? {
        reason: "the name of its twin is taken",
        advice: `Rename ${twinName}, and run this again.`,
      }
      : undefined;
  }

  readonly #entries: () => Map<Declaration | Twin, Reference[]> = lazy(() =>
    groupBy(this.exports.values(), ({ target }) => target)
  );
}

/** Whether the uses in a file count towards progress. */
export function isCounted(file: ProjectFile): boolean {
  return file.isCompiled && !file.isTest && !file.isGenerated;
}

function specifiersOf(
  statement: TS.Statement,
): (TS.ImportSpecifier | TS.ExportSpecifier)[] {
  if (ts.isImportDeclaration(statement)) {
    return findAll(statement, ts.isImportSpecifier);
  }
  return ts.isExportDeclaration(statement)
    ? findAll(statement, ts.isExportSpecifier)
    : [];
}

/** `f` or `namespace.f` as a value, where a type of that name may exist too. */
function isValueName(node: TS.Identifier): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) {
    return ts.isTypeQueryNode(
      ts.findAncestor(parent, (it) => !ts.isQualifiedName(it))!,
    );
  }
  const whole = ts.isPropertyAccessExpression(parent) ? parent : node;
  const clause = whole.parent.parent;
  if (
    ts.isTypeReferenceNode(parent) || (clause && ts.isHeritageClause(clause))
  ) {
    return false;
  }
  return ts.isPropertyAccessExpression(parent) || isLookedUp(node);
}
