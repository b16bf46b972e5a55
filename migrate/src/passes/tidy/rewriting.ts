// Applies the rules to a file, parses the result, and applies them again, until none applies.

import { argumentOf, commentsIn } from "../../analysis/syntax.ts";
import { withoutAnchors } from "../../emit/code/anchors.ts";
import { code, imported, leaf, operand } from "../../emit/code/build.ts";
import { type Layout, print } from "../../emit/code/printer.ts";
import { spelled, textOf } from "../../emit/code/spelling.ts";
import { spliced } from "../../emit/code/splicing.ts";
import type { Code } from "../../emit/code/tree.ts";
import { parse, type TS, ts } from "../../project/compiler.ts";
import type { Major } from "../../project/requirements.ts";
import { UNNAMED, withoutSpaces } from "./knowledge.ts";
import { TIDY_RULES } from "./rules/index.ts";
import type { Knowledge } from "./rules/rule.ts";

/** A type, as the project writes it. */
type Retyped = (type: TS.Node) => Code | undefined;

/** Each rule takes something away, so this is only reached in a very deep nest. */
const MOST_SWEEPS = 12;

/** The statements of a file, and the members of its classes. No rule adds or removes one. */
export function declarationsIn(source: TS.SourceFile): TS.Node[] {
  return source.statements.flatMap((it): readonly TS.Node[] =>
    ts.isClassDeclaration(it) ? it.members : [it]
  );
}

/**
 * The new code for each declaration that has any.
 *
 * @param known By the number of each declaration. One that has none stays as it is.
 */
export function tidied(
  first: TS.SourceFile,
  known: readonly (Knowledge | undefined)[],
  layout: Layout,
  major: Major,
  retyped: Retyped,
): Map<number, Code> {
  const changed = new Set<number>();
  let source = first;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const all = declarationsIn(source);
    const edits = new Map(all.flatMap((node, i) => {
      const isOpen = sweep === 0 || changed.has(i);
      const own = isOpen && known[i] && swept(node, known[i], retyped);
      if (own) changed.add(i);
      return own ? [[node, own]] : [];
    }));
    if (edits.size === 0) break;
    const { text } = print(
      spelled(withDeclarations(source, edits)!, major),
      layout,
      ({ name }) => name + UNNAMED,
    );
    source = parse(source.fileName, withoutAnchors(text));
  }
  const all = declarationsIn(source);
  return new Map([...changed].map((i) => [i, named(all[i]) ?? leaf(all[i])]));
}

/** The file, with other code for some of its declarations. */
export function withDeclarations(
  source: TS.SourceFile,
  edits: ReadonlyMap<TS.Node, Code>,
): Code | undefined {
  return spliced(
    source,
    (node) =>
      ts.isClassDeclaration(node)
        ? spliced(node, (it) => edits.get(it))
        : edits.get(node),
  );
}

/** The innermost new code to which a rule applies comes first, so that it sees tidy parts. */
function swept(
  node: TS.Node,
  known: Knowledge,
  retyped: Retyped,
): Code | undefined {
  if (ts.isTypeNode(node) && !ts.isExpression(node)) {
    return known.isNew(node.getText()) ? retyped(node) : undefined;
  }
  const inner = spliced(node, (it) => swept(it, known, retyped));
  if (inner || !ts.isExpression(node)) return inner;
  for (const rule of Object.values(TIDY_RULES)) {
    const own = rule(node, known);
    if (own !== undefined && known.isNew(node.getText()) && keeps(own, node)) {
      return inPlaceOf(node, own);
    }
  }
}

function keeps(own: Code, node: TS.Node): boolean {
  const text = withoutSpaces(textOf(own));
  return commentsIn(node).every((it) => text.includes(withoutSpaces(it)));
}

/** In brackets, where an operator could take it apart, or where it would be read as a block. */
function inPlaceOf(node: TS.Node, own: Code): Code {
  const { parent } = node;
  const isFirst = ts.isArrowFunction(parent) ||
    ts.isExpressionStatement(parent);
  if (isFirst && textOf(own).startsWith("{")) return code`(${own})`;
  const isFree = !ts.isExpression(parent) && !ts.isSpreadElement(parent) ||
    ts.isArrowFunction(parent) || ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) || ts.isJsxExpression(parent) ||
    ts.isYieldExpression(parent) || argumentOf(node) ||
    (ts.isConditionalExpression(parent) && parent.condition !== node);
  return isFree || !ts.isLeftHandSideExpression(node) ? own : operand(own);
}

/** With the imports that the rules asked for. */
function named(node: TS.Node): Code | undefined {
  return ts.isIdentifier(node) && node.text.endsWith(UNNAMED)
    ? imported("effect", node.text.slice(0, -UNNAMED.length))
    : spliced(node, named);
}
