// Removes the imports and local types that were used, and no longer are.

import type MagicString from "magic-string";
import {
  bindingsOf,
  identifiersIn,
  isExported,
  isLookedUp,
  keyOf,
} from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { DIRECTIVE } from "../code/printer.ts";

/** The names that `statements` look up, apart from each one's own. */
function namesUsedBy(statements: readonly TS.Statement[]): TS.Identifier[] {
  return statements.filter((it) => !ts.isImportDeclaration(it)).flatMap(
    (statement) =>
      identifiersIn(statement).filter((it) =>
        isLookedUp(it) &&
        !(isLocalType(statement) && statement.name.text === it.text)
      ),
  );
}

function isLocalType(
  node: TS.Node,
): node is TS.InterfaceDeclaration | TS.TypeAliasDeclaration {
  return (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) &&
    !node.modifiers?.length && !isExported(node);
}

function isValue(node: TS.Identifier): boolean {
  return !ts.findAncestor(node, (it) =>
    ts.isTypeNode(it) &&
    !(ts.isExpressionWithTypeArguments(it) && !ts.isPartOfTypeNode(it)));
}

function binds(statement: TS.Node, { text }: TS.Identifier): boolean {
  return bindingsOf(statement).some(({ name }) => name!.text === text);
}

export function removeUnused(
  edit: MagicString,
  source: TS.SourceFile,
  old: TS.SourceFile,
  marksTypes: boolean,
): void {
  const usedBefore = namesUsedBy(old.statements);
  const before = new Set(usedBefore.map(({ text }) => text));
  let kept = [...source.statements];
  let used = namesUsedBy(kept);
  const isGone = (name: TS.Identifier): boolean =>
    before.has(name.text) && !used.some(({ text, parent }) =>
      // A type parameter may be called `E` too.
      text === name.text &&
      !(ts.isNamespaceImport(name.parent) && ts.isTypeReferenceNode(parent))
    );
  for (
    let dead;
    (dead = kept.find((it) => isLocalType(it) && isGone(it.name)));
  ) {
    removeStatement(edit, dead, true);
    kept = kept.filter((it) => it !== dead);
    used = namesUsedBy(kept);
  }

  const imports = kept.filter(ts.isImportDeclaration);
  /** It was there before, and a new import has taken its name. */
  const isReplaced = (
    name: TS.Identifier,
    own: TS.ImportDeclaration,
  ): boolean =>
    imports.some((it) =>
      it !== own && binds(it, name) &&
      (keyOf(it.moduleSpecifier) !== keyOf(own.moduleSpecifier) ||
        own.importClause?.isTypeOnly)
    ) &&
    old.statements.filter(ts.isImportDeclaration).some((it) =>
      binds(it, name) &&
      keyOf(it.moduleSpecifier) === keyOf(own.moduleSpecifier)
    );
  for (const statement of imports) {
    const bindings = bindingsOf(statement);
    const gone = bindings.filter(({ name }) =>
      isGone(name!) || isReplaced(name!, statement)
    );
    if (gone.length > 0 && gone.length === bindings.length) {
      removeStatement(edit, statement, false);
      continue;
    }
    const named = statement.importClause?.namedBindings;
    if (named && ts.isNamedImports(named)) {
      removeElements(edit, named.elements, (it) => gone.includes(it));
    }
    const [only, other] = bindings;
    const wasValue = (it: TS.Identifier): boolean =>
      it.text === only.name!.text && isValue(it);
    if (
      marksTypes && only && !other && ts.isNamespaceImport(only) &&
      !only.parent.isTypeOnly && usedBefore.some(wasValue) &&
      !used.some(wasValue)
    ) edit.appendLeft(only.getStart(), "type ");
  }
}

/** Removes a statement with its line, and with the blank line that set it off. */
export function removeStatement(
  edit: MagicString,
  statement: TS.Node,
  withComments: boolean,
): void {
  const { text } = statement.getSourceFile();
  // A directive would otherwise come to be about the next statement.
  const last = ts.getLeadingCommentRanges(text, statement.pos)?.at(-1);
  let start = Math.min(
    statement.getStart(undefined, withComments),
    last && DIRECTIVE.test(text.slice(last.pos, last.end))
      ? last.pos
      : Infinity,
  );
  start -=
    /[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))![0].length;
  const [, line, blank = ""] = /^([ \t]*(?:\r?\n)?)([ \t]*\r?\n)?/.exec(
    text.slice(statement.end, statement.end + 200),
  )!;
  const isSetOff = /\n[ \t]*\r?\n$/.test(
    text.slice(Math.max(0, start - 200), start),
  );
  edit.remove(
    start,
    statement.end + line.length + (isSetOff ? blank.length : 0),
  );
}

/** Removes entries from a list with commas. */
export function removeElements<N extends TS.Node>(
  edit: MagicString,
  elements: readonly N[],
  isGone: (element: N) => boolean,
): void {
  const lastKept = elements.findLastIndex((it) => !isGone(it));
  elements.forEach((element, i) => {
    if (!isGone(element)) return;
    if (i < lastKept) {
      edit.remove(element.getStart(), elements[i + 1].getStart());
    } else edit.remove(elements[i - 1]?.end ?? element.getStart(), element.end);
  });
}
