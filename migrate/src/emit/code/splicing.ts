// The author's text for a node, with new code in place of some nodes under it.

import { type TS, ts } from "../../project/compiler.ts";
import { bracketedAt } from "./brackets.ts";
import { block, property, returning, text } from "./build.ts";
import {
  as,
  type Code,
  isRange,
  type Range,
  type Source,
  type Tree,
} from "./tree.ts";
import { filled, takeHoisted } from "./walk.ts";

/** In place of a statement, or an entry of a list, that is taken out. */
export const REMOVED: Tree = text();

/** Nothing, if `changed` gives nothing for any child. */
export function spliced(
  node: TS.Node,
  changed: (child: TS.Node) => Code | undefined,
): Source | undefined {
  const { text } = node.getSourceFile();
  const parts: (Range | Code)[] = [];
  let position = -1;
  ts.forEachChild(node, (child) => {
    const own = child.pos < child.end ? changed(child) : undefined;
    if (own === undefined) return;
    if (position < 0) position = ts.isSourceFile(node) ? 0 : node.getStart();
    if (own === REMOVED) {
      return void (position = remove(child, position, parts));
    }

    // The brace of a new block stays on the line of its arrow.
    const isOpened = as("block", own) && ts.isArrowFunction(node) &&
      text.slice(child.pos, child.getStart()).trim() === "";
    parts.push([position, isOpened ? child.pos : child.getStart()]);
    parts.push(...isOpened ? [" "] : [], bracketedAt(child, own));
    position = child.end;
  });
  if (position < 0) return undefined;
  const all = [...parts, [position, node.end] satisfies Range]
    .filter((it) => !isRange(it) || it[0] < it[1]);
  return { is: "source", node, parts: shorthand(node, all) ?? all };
}

/** Keeps the text before `child` but for what set it off, and says where to go on. */
function remove(child: TS.Node, from: number, parts: (Range | Code)[]): number {
  const { text } = child.getSourceFile();
  const start = child.getStart(undefined, true);
  const comma = /^,\s*/.exec(text.slice(child.end, child.end + 200))?.[0];
  if (comma && !/^[}\])]/.test(text[child.end + comma.length])) {
    if (from < start) parts.push([from, start]);
    return child.end + comma.length;
  }
  // The comma before it may be in the text that is kept before another that went.
  const last = parts.at(-1);
  const [first, end] = from === start && last !== undefined && isRange(last)
    ? (parts.pop(), last)
    : [from, start];
  const kept = text.slice(first, end).replace(
    ts.isStatement(child) ? /\s*$/ : /,?\s*$/,
    "",
  );
  parts.push([first, first + kept.length]);
  return child.end;
}

/** `{ run }` may need its value spelled out, and `run: runFpts` may not. */
function shorthand(
  node: TS.Node,
  parts: readonly (Range | Code)[],
): Code[] | undefined {
  const value = parts.at(-1)!;
  const isPlain = ts.isShorthandPropertyAssignment(node)
    ? parts.length === 1
    : ts.isPropertyAssignment(node) && parts.length === 2 &&
      node.getText().startsWith(`${node.name.getText()}: `);
  const key = ts.isObjectLiteralElement(node) && node.name;
  return isPlain && key && ts.isIdentifier(key) && !isRange(value)
    ? [property(key.text, value)]
    : undefined;
}

/** With the statements that wait in it, if `node` is where they can go. */
export function withHoisted(node: TS.Node, own: Code): Code {
  const isBody = ts.isArrowFunction(node.parent) && node.parent.body === node;
  if (!isBody && !ts.isReturnStatement(node)) return own;
  const [statements, rest] = takeHoisted(own);
  if (statements.length === 0) return own;
  return isBody
    ? block([...statements, returning(rest)])
    : text(...statements.flatMap((it) => [it, "\n"]), rest);
}

/** New code for a node. Its hole stands for the code that the node has otherwise. */
export type Edit = readonly [TS.Node, Code];

export function withEdits(own: Code, edits: readonly Edit[]): Code {
  return edits.reduce(
    (it, [, edit]) => it === REMOVED ? it : filled(edit, it),
    own,
  );
}
