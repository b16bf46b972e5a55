import { cached, lazy, weaklyCached } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Symbols } from "./symbols.ts";
import { findAll, identifiersIn, isWrittenTo, keyOf } from "./syntax.ts";

const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;

/** What the project's code changes in place. */
const propertiesChangedIn = weaklyCached((source: TS.SourceFile) =>
  findAll(source, isAccess).flatMap(changedBy)
);

export class Mutations {
  readonly #symbols: Symbols;
  readonly #properties: () => ReadonlySet<string>;

  constructor(symbols: Symbols, sources: readonly TS.SourceFile[]) {
    this.#symbols = symbols;
    this.#properties = lazy(() =>
      new Set(sources.flatMap(propertiesChangedIn))
    );
  }

  readonly #variablesIn: (source: TS.SourceFile) => Set<TS.Symbol | undefined> =
    cached((source) =>
      new Set(
        identifiersIn(source).filter(isWrittenTo).map(this.#symbols.of),
      )
    );

  /** Whether the variable that `node` names is ever assigned to. */
  isAssigned(node: TS.Identifier): boolean {
    const declaration = this.#symbols.declarationOf(node);
    if (!declaration) return false;
    return this.#variablesIn(declaration.getSourceFile())
      .has(this.#symbols.of(node));
  }

  /** Whether any variable of this name in `source` is. */
  hasAssigned(source: TS.SourceFile, name: string): boolean {
    return [...this.#variablesIn(source)].some((it) => it?.name === name);
  }

  /** Whether any property of this name is, other than in a constructor. */
  isChanged(key: string): boolean {
    return this.#properties().has(key);
  }
}

type Access = TS.PropertyAccessExpression | TS.ElementAccessExpression;

function isAccess(node: TS.Node): node is Access {
  return ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node);
}

function changedBy(access: Access): string[] {
  const key = ts.isPropertyAccessExpression(access)
    ? access.name.text
    : keyOf(access.argumentExpression);
  if (key === undefined) return [];
  if (MUTATORS.test(key)) return ["length"];
  const initialises = access.expression.kind === ts.SyntaxKind.ThisKeyword &&
    ts.findAncestor(access, ts.isFunctionLike)?.kind ===
      ts.SyntaxKind.Constructor;
  return isWrittenTo(access) && !initialises ? [key] : [];
}
