// Every place in the project that names a variable, a function or a property.

import { cached, groupBy, lazy, reachable } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Project, ProjectFile } from "../project/load.ts";
import type { Exposure } from "./exposure.ts";
import type { Facts } from "./facts.ts";
import { isMock, isTakenForMock } from "./mocks.ts";
import { idOf } from "./modules.ts";
import {
  accessOf,
  findAll,
  identifiersNamed,
  isLookedUp,
  keyOf,
} from "./syntax.ts";

const WORDS = /[\p{IDC}$]+/gu;

export class Mentions {
  readonly #project: Project;
  readonly #exposure: Exposure;
  readonly #factsOf: (file: ProjectFile) => Facts;

  constructor(
    project: Project,
    exposure: Exposure,
    factsOf: (file: ProjectFile) => Facts,
  ) {
    this.#project = project;
    this.#exposure = exposure;
    this.#factsOf = factsOf;
  }

  /** The facts about the file that has `node`, if that is the project's. */
  factsAt(node: TS.Node): Facts | undefined {
    const file = this.#project.files.get(node.getSourceFile().fileName);
    return file && this.#factsOf(file);
  }

  /** `names`, and all that imports and exports rename them to. */
  spellingsOf(names: Iterable<string>): Set<string> {
    return reachable(
      names,
      (name) => (this.#renamed().get(name) ?? []).map((it) => it.name.text),
    );
  }

  readonly #renamed: () => Map<string | undefined, Specifier[]> = lazy(() =>
    groupBy(
      [...this.#project.files.values()]
        .flatMap(({ source }) => source.statements.flatMap(specifiersOf)),
      ({ propertyName }) => propertyName?.text,
    )
  );

  /** Each identifier of the project that is spelled `text`. */
  named(text: string): TS.Identifier[] {
    const [word = ""] = text.match(WORDS) ?? [];
    return (this.#sourcesByWord().get(word) ?? [])
      .flatMap((source) => identifiersNamed(source, text));
  }

  readonly #sourcesByWord: () => Map<string, TS.SourceFile[]> = lazy(() => {
    const index = new Map<string, TS.SourceFile[]>();
    for (const { source } of this.#project.files.values()) {
      for (const word of new Set(source.text.match(WORDS))) {
        if (!index.get(word)?.push(source)) index.set(word, [source]);
      }
    }
    return index;
  });

  /** Whether some test puts a mock under `key`, or takes what is there for one. */
  isMockedUnder(key: string): boolean {
    return this.named(key).some((name) =>
      ts.isPropertyAssignment(name.parent)
        ? isMock(name.parent.initializer)
        : isTakenForMock(accessOf(name))
    );
  }

  /** A variable that a pattern takes from it is followed too. */
  readonly of: (declaration: TS.Declaration) => TS.Identifier[] = cached(
    (declaration) => {
      const name = ts.getNameOfDeclaration(declaration);
      const key = keyOf(name);
      if (key === undefined) return [];
      const id = idOf(declaration);
      const isLocal = !ts.isObjectLiteralElement(declaration) &&
        ts.findAncestor(declaration.parent, ts.isFunctionLike);
      const own = this.#project.files.get(declaration.getSourceFile().fileName);
      const candidates = isLocal && own
        ? identifiersNamed(own.source, key)
        : [...this.spellingsOf([key])].flatMap((it) => this.named(it));
      return candidates.flatMap((it) => {
        const { parent } = it;
        const isTaken = ts.isBindingElement(parent) &&
          (parent.propertyName ?? parent.name) === it &&
          idOf(parent) !== id;
        const found = isTaken
          ? this.sourceOf(parent)
          : isReference(it) && this.declarationOf(it);
        if (!found || idOf(found) !== id) return [];
        return isTaken ? this.of(parent) : [it];
      });
    },
  );

  /** What `a` or the `b` of `a.b` names, even in a module that has no types. */
  declarationOf(name: TS.Node): TS.Declaration | undefined {
    return this.#exposure.reached().get(idOf(name))?.declaration ??
      this.factsAt(name)?.symbols.declarationOf(name);
  }

  /** The export or the property that an element of a pattern takes. */
  sourceOf(element: TS.BindingElement): TS.Declaration | undefined {
    const key = keyOf(element.propertyName ?? element.name);
    return this.#exposure.reached().get(idOf(element))?.declaration ??
      this.factsAt(element)?.checker.getTypeAtLocation(element.parent)
        .getProperty(key ?? "")?.valueDeclaration;
  }
}

type Specifier = TS.ImportSpecifier | TS.ExportSpecifier;

function specifiersOf(statement: TS.Statement): Specifier[] {
  if (ts.isImportDeclaration(statement)) {
    return findAll(statement, ts.isImportSpecifier);
  }
  return ts.isExportDeclaration(statement)
    ? findAll(statement, ts.isExportSpecifier)
    : [];
}

function isReference(node: TS.Identifier): boolean {
  const { parent } = node;
  return ts.isPropertyAccessExpression(parent) || ts.isQualifiedName(parent) ||
    (isLookedUp(node) && !ts.isExportSpecifier(parent));
}
