import { cached, groupBy, lazy, weaklyCached } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Symbols } from "./symbols.ts";
import { findAll, identifiersIn, isWrittenTo, keyOf } from "./syntax.ts";

const MUTATORS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;

/** What the project's code changes in place. */
const propertiesChangedIn = weaklyCached((source: TS.SourceFile) =>
  findAll(source, isAccess).flatMap(changedBy)
);

const assignmentsIn = weaklyCached((source: TS.SourceFile) =>
  findAll(source, ts.isPropertyAccessExpression).filter((it) =>
    changedBy(it).includes(it.name.text) &&
    ts.findAncestor(it, ts.isFunctionLike)
  )
);

export class Mutations {
  readonly #symbols: Symbols;
  readonly #assignments: () => ReadonlyMap<
    string,
    TS.PropertyAccessExpression[]
  >;
  readonly #properties: () => ReadonlySet<string>;

  constructor(symbols: Symbols, sources: readonly TS.SourceFile[]) {
    this.#symbols = symbols;
    this.#assignments = lazy(() =>
      groupBy(sources.flatMap(assignmentsIn), ({ name }) => name.text)
    );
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

  /** Where that very property is assigned to, inside a function. */
  assignmentOf(property: TS.Symbol): TS.Node | undefined {
    return this.#assignments().get(property.name)?.find((it) =>
      this.#symbols.of(it)?.declarations?.some((one) =>
        property.declarations?.includes(one)
      )
    );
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
