// What could be converted, and every place that refers to it.

import {
  isOnlyRun,
  type Twin,
  TWIN_SUFFIX,
} from "../../../analysis/bridges.ts";
import { Codebase } from "../../../analysis/codebase.ts";
import { has } from "../../../analysis/kinds.ts";
import { isTakenForMock } from "../../../analysis/mocks.ts";
import { idOf } from "../../../analysis/modules.ts";
import {
  accessOf,
  identifiersIn,
  isLookedUp,
  isWithin,
} from "../../../analysis/syntax.ts";
import { usesIn } from "../../../analysis/uses.ts";
import { cached, groupBy, lazy } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  isCounted,
  type Project,
  type ProjectFile,
  whereIs,
} from "../../../project/load.ts";
import { LIBRARY } from "../../../project/workspace.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import { type Caller, callerAt } from "./callers.ts";
import { forwardersOf } from "./forwarders.ts";
import { type Double, mockingOf } from "./mocking.ts";
import { type Moves, movesOf } from "./moves.ts";
import { notAnother, obstacleTo } from "./obstacles.ts";
import { inlinePortsIn, namedPortsIn, portsNamed } from "./ports.ts";
import {
  type Declaration,
  declarationIn,
  type Edge,
  isInAdapter,
  type ProgramUnit,
  waitsForPorts,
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
  /** It is taken from a module that is held as a value, so it has no other name. */
  readonly isBound?: true;
}

export type Task =
  & (
    | { readonly command: "convert" | "finish" | "all" }
    /** With no names, all. */
    | { readonly command: "ports"; readonly names: readonly string[] }
  )
  /** Tests are converted like other code, where they are otherwise only kept working. */
  & { readonly takesTests?: boolean };

const CONSTRUCTORS = /^(some|of|none|zero)$/;

export class Plan extends Codebase {
  /**
   * Whether a `TaskOption` or an `IOOption` becomes an Effect of an Option. It does where every
   * program moves at once, and the project only makes and runs those.
   */
  readonly holdsOptions: () => boolean = lazy(() =>
    this.task.command === "all" &&
    [...this.project.files.values()].every((file) => {
      const { symbols } = this.factsOf(file);
      const { source } = file;
      return usesIn(source, symbols).every((it) => {
        const { kind, name } = symbols.program(it)!;
        return has(kind, "Option")
          ? CONSTRUCTORS.test(name)
          : !/(Task|IO)Option/.test(name);
      });
    })
  );

  readonly task: Task;
  /** The files whose code is to be converted. */
  readonly sources: ReadonlySet<ProjectFile>;
  /** By statement. */
  readonly declarations = new Map<TS.Node, Declaration>();
  readonly twins = new Map<TS.Node, Twin>();
  readonly references = new Map<TS.Node, Reference>();
  /** The entries of `export { … }` that lead to a declaration or a twin. */
  readonly exports = new Map<TS.ExportSpecifier, Reference>();
  /** The units that cannot change, whatever their code. */
  readonly obstacles = new Map<ProgramUnit, Obstacle>();
  /** The declarations that tests replace, and the code that stands in for them. */
  readonly mocked = new Set<Declaration>();
  readonly doubles = new Map<TS.Node, Double>();
  /** The references that are to cross for themselves, with no twin. */
  readonly callers = new Map<TS.Node, Caller>();

  /** Set if ports are to move. */
  readonly moves: Moves | undefined;
  /** The files that may change. */
  readonly affected: readonly ProjectFile[];

  readonly #targets = new Map<string, Declaration | Twin>();
  readonly #referencesTo: Map<Declaration | Twin, Reference[]>;

  constructor(
    project: Project,
    selected: ReadonlySet<ProjectFile>,
    task: Task,
  ) {
    super(project);
    this.task = task;
    this.sources = new Set(
      [...selected].filter((file) =>
        this.counts(file) && !file.obstacle && !file.source.isDeclarationFile
      ),
    );
    for (const file of task.command === "all" ? [] : project.files.values()) {
      this.#findTargets(file);
    }
    if (task.command === "ports") {
      const all = [...project.files.values()].filter((it) => this.counts(it))
        .flatMap(
          (file) => [
            ...namedPortsIn(file, this.factsOf(file)),
            ...inlinePortsIn(file, this),
          ],
        );
      const asked = portsNamed(all, task.names).filter(({ file }) =>
        selected.has(file)
      );
      this.moves = movesOf(asked, all, this);
      for (const unit of forwardersOf(this.moves, this)) this.#add(unit);
    }
    if (this.#targets.size > 0) this.#findReferences();
    this.#findDoubles();
    this.#referencesTo = groupBy(this.references.values(), (it) => it.target);
    for (const unit of this.declarations.values()) {
      const obstacle = obstacleTo(unit, this.#entries().get(unit) ?? [], this);
      if (obstacle && !this.obstacles.has(unit)) {
        this.obstacles.set(unit, obstacle);
      }
    }
    this.#findCallers();

    const referring = new Set([
      ...[
        ...this.references.values(),
        ...this.declarations.values(),
        ...this.doubles.values(),
      ].map(({ file }) => file),
      ...this.moves?.files ?? [],
      ...[...this.sources].filter(({ source }) =>
        task.command === "finish" && source.text.includes(LIBRARY)
      ),
    ]);
    this.affected = [...project.files.values()].filter((file) =>
      referring.has(file) ||
      (this.sources.has(file) && this.usesIn(file).length > 0)
    );
  }

  /** Whether a twin can go once the references that are known have gone. */
  isRemovable(twin: Twin): boolean {
    const entries = this.#entries().get(twin) ?? [];
    return twin.name === twin.original + TWIN_SUFFIX &&
      (this.referencesTo(twin).length > 0 || this.task.command === "finish") &&
      !this.obstacleToRemoving(twin) &&
      [twin, ...entries, ...this.referencesTo(twin)].every(({ file }) =>
        !file.obstacle
      );
  }

  /** Why a twin has to be called by its own name, if it has. */
  readonly obstacleToRemoving: (twin: Twin) => Obstacle | undefined = cached(
    (twin) => {
      const original = this.modules.exportNamed(twin.file, twin.original);
      const [at] = [
        ...[twin.declaration, original ?? twin.declaration]
          .flatMap((it) => this.exposure.replacementsOf(it)),
        ...this.referencesTo(twin).filter(({ isBound }) => isBound),
      ];
      return at
        ? because(
          "mocked-twin",
          { name: twin.original },
          whereIs(at.file, at.node),
        )
        : this.exposure.obstacleTo(twin.declaration);
    },
  );

  /** Whether `node` is a member of a port that may move. */
  isMoving(node: TS.Node): boolean {
    return this.moves?.values.has(node) ?? false;
  }

  /** Whether this task converts a pipeline whose surroundings want fp-ts. */
  takesEdge({ file, node }: Edge): boolean {
    if (isInAdapter(node, this.factsOf(file))) return false;
    const { command } = this.task;
    if (this.usesIn(file).filter((it) => isWithin(node, it)).length > 1) {
      return command === "convert";
    }
    // A lone step is worth a crossing only where there would be one anyway.
    const { symbols } = this.factsOf(file);
    const crosses = (it: TS.Node): boolean =>
      command === "ports" ? this.isMoving(it) : this.references.has(it) ||
        (ts.isCallExpression(it) && !!symbols.library(it.expression));
    const visit = (it: TS.Node): boolean =>
      crosses(it) || !!ts.forEachChild(it, visit);
    return visit(node) ||
      (command === "convert" && isOnlyRun(node, this.factsOf(file)));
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

  protected override counts(file: ProjectFile): boolean {
    return isCounted(this.task.takesTests ? { ...file, isTest: false } : file);
  }

  #findTargets(file: ProjectFile): void {
    const isSource = this.sources.has(file) && this.task.command === "convert";
    if (!isSource && !/ToFpts|effectTo/.test(file.source.text)) return;
    const facts = this.factsOf(file);
    const visit = (node: TS.Node, isInUnit: boolean): void => {
      const twin = ts.isStatement(node) && this.twinAt(node);
      if (twin) {
        this.twins.set(node, twin);
        this.#targets.set(idOf(twin.declaration), twin);
        return;
      }
      // In other functions, a constant is better left to cross where it is.
      const unit = isSource && (isInUnit || node.parent === file.source) &&
        declarationIn(node, file, facts);
      if (unit && !waitsForPorts(node, facts)) this.#add(unit);
      const inside = isInUnit || this.declarations.has(node);
      ts.forEachChild(node, (child) => visit(child, inside));
    };
    file.source.statements.forEach((statement) => visit(statement, false));
  }

  #add(unit: Declaration): void {
    this.declarations.set(unit.node, unit);
    this.#targets.set(idOf(unit.declaration), unit);
  }

  #findReferences(): void {
    const names = this.mentions.spellingsOf([
      ...[...this.#targets.values()].map(({ name }) => name),
      ...[...this.exposure.reached().values()].map(({ name }) => name.text),
    ]);
    for (const file of this.project.files.values()) {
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
    if (target) return { file, node, target, imported, via };

    const reached = this.exposure.reached();
    const taken = reached.get(idOf(node)) ??
      (declaration && reached.get(idOf(declaration)));
    const bound = taken && this.#targets.get(idOf(taken.declaration));
    return bound &&
      { file, node, target: bound, imported, via: [], isBound: true };
  }

  #findDoubles(): void {
    // Most projects mock none of their modules.
    const mayBeMocked = this.exposure.replacements().size > 0 ||
      [...this.references.keys()].some(isHandle);
    for (const unit of mayBeMocked ? this.declarations.values() : []) {
      const mocking = ts.isSourceFile(unit.node.parent) &&
        mockingOf(unit, this);
      if (!mocking) continue;
      this.mocked.add(unit);
      if (mocking.obstacle) this.obstacles.set(unit, mocking.obstacle);
      for (const double of mocking.doubles) {
        this.doubles.set(double.node, double);
      }
      for (const handle of mocking.handles) {
        if (this.references.get(handle)?.target !== unit) continue;
        this.references.delete(handle);
      }
    }
  }

  #findCallers(): void {
    for (const [target, references] of this.#referencesTo) {
      const isTwin = target.form === "twin";
      const crossing = references.filter(({ isBound }) =>
        isTwin
          ? this.task.command === "finish" && this.isRemovable(target)
          : isBound || this.mocked.has(target)
      ).map((it) => callerAt(it, this.factsOf(it.file)));
      for (const caller of crossing) this.callers.set(caller.node, caller);
      if (!isTwin) continue;
      const uncalled = crossing.filter(({ calls }) => calls === 0);
      for (const group of groupBy(uncalled, ({ key }) => key).values()) {
        for (
          const node of this.escapes.unwrappable(group.map((it) => it.node))
        ) {
          this.obstacles.set(this.callers.get(node)!, notAnother(node, this));
        }
      }
    }
  }

  readonly #entries: () => Map<Declaration | Twin, Reference[]> = lazy(() =>
    groupBy(this.exports.values(), ({ target }) => target)
  );
}

function isHandle(node: TS.Node): boolean {
  return ts.isIdentifier(node) && isTakenForMock(accessOf(node));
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
