// What other files can see of a file, read from its syntax alone: the text behind
// each name, and which names that text rests on.

import {
  bindingsOf,
  findAll,
  hasModifier,
  identifiersIn,
  isDeclared,
  isExported,
  isLookedUp,
} from "../../analysis/syntax.ts";
import { weaklyCached } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { TYPESCRIPT } from "../../project/configs.ts";
import { specifiersLikelyIn } from "../../project/specifiers.ts";

/** A local name, an {@linkcode exported} one, or one of the three below. */
export type Key = string;

/** Whatever the file exports, under any name. */
export const EVERY: Key = exported("*");
/** What every file sees, with no import. */
export const GLOBAL: Key = "(global)";
/** The statements that declare nothing. They can narrow or extend what they name. */
const LOOSE: Key = "(loose)";

export function exported(name: string): Key {
  return `export ${name}`;
}

export function isExport(key: Key): boolean {
  return key.startsWith("export ");
}

export interface Link {
  readonly specifier: string;
  /** What is taken from that module. */
  readonly taken: Key;
  /** What rests on it here. With `export *`, the key that was taken. */
  readonly keys: readonly Key[] | "same";
}

export const outlineOf: (source: TS.SourceFile) => Outline = weaklyCached(
  (source) => new Outline(source),
);

export class Outline {
  readonly texts = new Map<Key, string>();
  /** The keys whose text names a key. */
  readonly users = new Map<Key, Set<Key>>();
  readonly links: Link[] = [];

  constructor(source: TS.SourceFile) {
    if (!TYPESCRIPT.test(source.fileName)) {
      // JavaScript has other ways to import, export and give types.
      this.#addText([EVERY], source.text);
      for (const specifier of specifiersLikelyIn(source.text)) {
        this.links.push({ specifier, taken: EVERY, keys: [EVERY] });
      }
      return;
    }
    for (const statement of source.statements) {
      if (ts.isImportDeclaration(statement)) this.#addImport(statement);
      else if (ts.isExportDeclaration(statement)) this.#addExport(statement);
      else this.#addStatement(statement, source);
    }
  }

  #addImport(statement: TS.ImportDeclaration): void {
    const specifier = statement.moduleSpecifier.getText().slice(1, -1);
    const isTypeOnly = statement.importClause?.isTypeOnly;
    for (const binding of bindingsOf(statement)) {
      const taken = ts.isImportSpecifier(binding)
        ? exported((binding.propertyName ?? binding.name).text)
        : EVERY;
      const keys = [binding.name!.text];
      this.#addText(keys, `${specifier} ${isTypeOnly} ${binding.getText()}`);
      this.links.push({ specifier, taken, keys });
    }
  }

  #addExport(statement: TS.ExportDeclaration): void {
    const { exportClause: clause, moduleSpecifier, isTypeOnly } = statement;
    const specifier = moduleSpecifier?.getText().slice(1, -1);
    if (!clause || ts.isNamespaceExport(clause)) {
      const key = clause ? exported(clause.name.text) : EVERY;
      this.#addText([key], statement.getText());
      const keys = clause ? [key] : "same";
      this.links.push({ specifier: specifier ?? "", taken: EVERY, keys });
      return;
    }
    for (const element of clause.elements) {
      const key = exported(element.name.text);
      const { text: name } = element.propertyName ?? element.name;
      this.#addText([key], `${specifier} ${isTypeOnly} ${element.getText()}`);
      if (specifier !== undefined) {
        this.links.push({ specifier, taken: exported(name), keys: [key] });
      } else {
        // Whether a type is exported decides whether a declaration can name it.
        this.#addText([name], key);
        this.#addUse(name, key);
      }
    }
  }

  #addStatement(statement: TS.Statement, source: TS.SourceFile): void {
    const keys = keysOf(statement, source);
    const isShown = (node: TS.Node): boolean => !isHiddenBody(node);
    const hidden = findAll(statement, isHiddenBody, isShown);
    const cuts = [
      statement.getStart(),
      ...hidden.flatMap(({ pos, end }) => [pos, end]),
      statement.end,
    ];
    for (let i = 0; i < cuts.length; i += 2) {
      this.#addText(keys, source.text.slice(cuts[i], cuts[i + 1]));
    }
    // What it declares counts too: other statements can add to that.
    const names = findAll(statement, ts.isIdentifier, isShown)
      .filter((it) => isShown(it) && (isLookedUp(it) || isDeclared(it)));
    for (const { text } of names) {
      for (const key of keys) this.#addUse(text, key);
    }
    for (const { text } of keys.includes(LOOSE) ? touchedBy(statement) : []) {
      this.#addUse(LOOSE, text);
    }
    if (!/\b(import|require)\b/.test(statement.getText())) return;
    for (const literal of findAll(statement, ts.isStringLiteralLike)) {
      if (!isImported(literal)) continue;
      this.links.push({ specifier: literal.text, taken: EVERY, keys });
    }
  }

  #addText(keys: readonly Key[], text: string): void {
    for (const key of keys) {
      this.texts.set(key, `${this.texts.get(key) ?? ""}\0${text}`);
    }
  }

  #addUse(used: Key, user: Key): void {
    this.users.set(used, (this.users.get(used) ?? new Set<Key>()).add(user));
  }
}

function keysOf(statement: TS.Statement, source: TS.SourceFile): Key[] {
  const isAugmentation = ts.isModuleDeclaration(statement) &&
    (ts.isStringLiteral(statement.name) ||
      statement.flags & ts.NodeFlags.GlobalAugmentation);
  if (isAugmentation || !ts.isExternalModule(source)) return [GLOBAL];
  if (ts.isExportAssignment(statement)) {
    return [statement.isExportEquals ? EVERY : exported("default")];
  }
  const names = namesOf(statement);
  if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) {
    return [...names, exported("default")];
  }
  // A declaration file can export what it does not mark.
  return names.length === 0
    ? [LOOSE]
    : isExported(statement) || source.isDeclarationFile
    ? [...names, ...names.map(exported)]
    : names;
}

function namesOf(statement: TS.Statement): string[] {
  const declared = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
      .flatMap(({ name }) => identifiersIn(name))
    : findAll(statement, ts.isIdentifier, () => false);
  return declared.filter(isDeclared).map(({ text }) => text);
}

/** The variables that a statement may narrow, extend or declare for those after it. */
function touchedBy(statement: TS.Statement): TS.Identifier[] {
  return findAll(
    statement,
    ts.isIdentifier,
    (it) => !ts.isFunctionLike(it) && !ts.isTypeNode(it),
  ).filter((it) =>
    (isLookedUp(it) || isDeclared(it)) &&
    !(ts.isCallOrNewExpression(it.parent) && it.parent.expression === it)
  );
}

/** The body of a function whose result type is written. No type depends on it. */
function isHiddenBody(node: TS.Node): node is TS.Node {
  const { parent } = node;
  return ts.isFunctionLike(parent) && parent.type !== undefined &&
    "body" in parent && parent.body === node;
}

function isImported({ parent }: TS.Node): boolean {
  return ts.isExternalModuleReference(parent) ||
    ts.isImportDeclaration(parent) ||
    ts.isImportTypeNode(parent.parent) ||
    (ts.isCallExpression(parent) &&
      parent.expression.kind === ts.SyntaxKind.ImportKeyword);
}
