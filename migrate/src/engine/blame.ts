import { identifiersIn, isFunction, nodeAt } from "../analysis/syntax.ts";
import { reachable } from "../collections.ts";
import type { PrintedSpan } from "../emit/change.ts";
import type { Unit } from "../emit/code/tree.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Draft } from "./draft.ts";
import type { Problem } from "./verifier/verifier.ts";

/** Of the units in `node`, those that the pass would retreat from. */
export type Suspects<U> = (units: readonly Unit[], node: TS.Node) => U[];

/** The searches for the units that an error may be due to. A pass tries them from near to far. */
export class Blame<U extends Unit> {
  readonly problem: Problem;
  /** The draft's syntax at the error, and the statement of its file around that. */
  readonly node: TS.Node;
  readonly top: TS.Node;
  readonly #draft: Draft;
  readonly #program: TS.Program;
  readonly #suspects: Suspects<U>;

  constructor(problem: Problem, draft: Draft, suspects: Suspects<U>) {
    this.problem = problem;
    this.#draft = draft;
    this.#program = draft.programOf(draft.workspaceOf(problem.path));
    this.#suspects = suspects;
    const source = this.#program.getSourceFile(problem.path)!;
    this.node = nodeAt(source, problem.position);
    this.top = ts.findAncestor(this.node, (it) => it.parent === source) ??
      source;
  }

  /** The innermost new code that has the error. */
  get span(): PrintedSpan | undefined {
    const { path, position } = this.problem;
    // An inner span ends first, and so comes first.
    return this.#draft.changes.get(path)?.spans
      .find(({ start, end }) => start <= position && position < end);
  }

  /** Those whose code overlaps `node`, and those whose twins it names. */
  within(node: TS.Node): U[] {
    const { spans = [], calls = [] } =
      this.#draft.changes.get(node.getSourceFile().fileName) ?? {};
    return this.#suspects([
      ...spans.filter(({ start, end }) =>
        start < node.end && node.getStart() < end
      ).map(({ unit }) => unit),
      ...calls.filter(({ position }) =>
        node.pos < position && position <= node.end
      ).map(({ target }) => target),
    ], node);
  }

  /** Those in the nearest node around the error that has any, up to `top`. */
  around(isTried: (node: TS.Node) => boolean = () => true): U[] {
    for (let node = this.node;; node = node.parent) {
      const units = isTried(node) ? this.within(node) : [];
      if (units.length > 0 || node === this.top) return units;
    }
  }

  /** Those in the nearest declarations that `from` refers to, in at most `steps`. */
  behind(from: TS.Node, steps: number): U[] {
    const checker = this.#program.getTypeChecker();
    const seen = new Set([from]);
    for (let ring = [from]; ring.length > 0 && steps-- > 0;) {
      ring = ring.flatMap((it) => declarationsNamedIn(it, checker)).filter(
        (it) =>
          !it.getSourceFile().isDeclarationFile && !seen.has(it) &&
          seen.add(it),
      );
      const units = ring.flatMap((it) => this.within(it));
      if (units.length > 0) return units;
    }
    return [];
  }

  /** The statements of its file from which `top` infers types. */
  inferredFrom(): TS.Node[] {
    const source = this.top.getSourceFile();
    const checker = this.#program.getTypeChecker();
    return [
      ...reachable(
        [this.top],
        (from) =>
          declarationsNamedIn(from, checker).filter(isInferred).flatMap((it) =>
            ts.findAncestor(it, ({ parent }) => parent === source) ?? []
          ),
      ),
    ];
  }

  /** Those in a statement around the error, or else in what its own refers to. */
  nearStatement(): U[] {
    const statement = ts.findAncestor(this.node, ts.isStatement) ?? this.top;
    return firstFound(
      () => this.around(ts.isStatement),
      () => this.behind(statement, 1),
    );
  }
}

/** Without the errors that may have spread from another, through a type that is inferred in the same file. */
export function rootsAmong<U extends Unit>(
  blames: readonly Blame<U>[],
): readonly Blame<U>[] {
  const broken = new Set(blames.map(({ top }) => top));
  const roots = blames.filter((blame) =>
    broken.size === 1 ||
    !blame.inferredFrom().some((it) => it !== blame.top && broken.has(it))
  );
  return roots.length > 0 ? roots : blames;
}

/** Whether the compiler works out its type, or that of its result. */
export function isInferred(node: TS.Node): boolean {
  const isHolder = ts.isVariableDeclaration(node) ||
    ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node);
  const value = isHolder
    ? node.initializer
    : (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && node;
  return !!value && !Reflect.get(node, "type") &&
    !(isFunction(value) && value.type);
}

/** The result of the first search that has one. */
export function firstFound<A>(...searches: readonly (() => A[])[]): A[] {
  return searches.reduce(
    (found: A[], search) => found.length > 0 ? found : search(),
    [],
  );
}

/** Those of each name in `node`, through imports, but for whole modules. */
function declarationsNamedIn(
  node: TS.Node,
  checker: TS.TypeChecker,
): TS.Declaration[] {
  return identifiersIn(node).flatMap((name) => {
    const symbol = checker.getSymbolAtLocation(name);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)
      ?.declarations ?? [];
  }).filter((it) => !ts.isSourceFile(it));
}
