// No comment is lost. Where a rule has no place for one, it goes on a line of its
// own, above the new line that has the code which it was about.

import { commentRangesIn, findAll, isWithin } from "../analysis/syntax.ts";
import { cached } from "../collections.ts";
import { parse, type TS, ts } from "../project/compiler.ts";
import { anchorsIn, withoutAnchors } from "./code/anchors.ts";
import { noted } from "./code/build.ts";
import { DIRECTIVE, type Printed } from "./code/printer.ts";
import { textOf } from "./code/spelling.ts";
import type { Code, Tree } from "./code/tree.ts";
import { transformed, treesIn } from "./code/walk.ts";

type Host = Extract<Tree, { is: "source" | "span" }>;

/** With a note for each comment of the rewritten code that is not in `printed`, its text. */
export function notingLostComments(
  tree: Code,
  printed: string,
  source: TS.SourceFile,
): Code {
  const hosts = treesIn(tree).filter((it): it is Host =>
    (it.is === "source" || it.is === "span") &&
    it.node.getSourceFile() === source
  );
  const spans = hosts.filter(({ is }) => is === "span");
  const ranges = new Map(
    spans.flatMap(({ node }) => commentRangesIn(node))
      .map((it) => [it.pos, it]),
  );
  if (ranges.size === 0) return tree;

  const [before, after] = [source.text, printed].map(squeezed);
  const missing = cached((text: string) => ({
    count: before.split(text).length - after.split(text).length,
  }));
  const lost = new Map<TS.Node, string[]>();
  for (const range of [...ranges.values()].sort((a, b) => a.pos - b.pos)) {
    const text = source.text.slice(range.pos, range.end);
    const own = missing(squeezed(text));
    if (own.count <= 0) continue;
    const span = spans.findLast(({ node }) =>
      node.getStart() <= range.pos && range.end <= node.end
    )!;
    const written = squeezed(textOf(span));
    // What is removed takes its comments along.
    if (written === "" || written.includes(squeezed(text))) continue;
    own.count--;
    const line = lineAbout(range, source);
    const { node } = hosts.find(({ node }) =>
      isWithin(span.node, node) && lineAt(node.getStart(), source) === line
    ) ?? span;
    lost.set(node, [...lost.get(node) ?? [], text]);
  }
  return lost.size === 0 ? tree : transformed(tree, (it) => {
    const node = (it.is === "source" || it.is === "span") && it.node;
    const texts = node && lost.get(node);
    if (!texts) return it;
    lost.delete(node);
    return noted(it, { is: "comments", texts });
  });
}

/** With the comments that were noted. */
export function withLostComments(
  { text, marked }: Printed,
  path: string,
): string {
  const lost = anchorsIn(text).flatMap(({ id, index }) =>
    marked[id].notes?.flatMap((it) =>
      it.is === "comments" ? { index, texts: it.texts } : []
    ) ?? []
  );
  if (lost.length === 0) return text;
  const starts = freeLinesIn(parse(path, text));
  return lost.reduceRight((whole, { index, texts }) => {
    const start = starts.findLast((it) => it <= index) ?? 0;
    const [indent] = /^[ \t]*/.exec(text.slice(start))!;
    const lines = texts.map((it) =>
      `${indent}${it.replaceAll(/\n[ \t]*(?=\*)/g, `\n${indent} `)}\n`
    );
    return whole.slice(0, start) + lines.join("") + whole.slice(start);
  }, text);
}

/** Where the lines start above which a comment changes nothing. */
function freeLinesIn(source: TS.SourceFile): number[] {
  const { text } = source;
  const startOf = (position: number): number =>
    text.lastIndexOf("\n", position - 1) + 1 || Number(text[0] === "\uFEFF");
  return findAll(
    source,
    (it): it is TS.Node => it !== source,
    (it) => !ts.isTemplateLiteral(it) && !isJsx(it),
  ).flatMap((node) => {
    const start = startOf(node.getStart());
    if (withoutAnchors(text.slice(start, node.getStart())).trim()) return [];
    const above = startOf(start - 1);
    return DIRECTIVE.test(text.slice(above, start)) &&
        /^\s*\/[/*]/.test(text.slice(above, start))
      ? above
      : start;
  });
}

function isJsx(node: TS.Node): boolean {
  return ts.isJsxElement(node) || ts.isJsxFragment(node);
}

/** That of the code before it, or if it starts its line, that of the code after it. */
function lineAbout({ pos }: TS.TextRange, source: TS.SourceFile): number {
  const { text } = source;
  if (text.slice(text.lastIndexOf("\n", pos) + 1, pos).trim()) {
    return lineAt(pos, source);
  }
  const trivia = /(\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
  trivia.lastIndex = pos;
  return lineAt(pos + trivia.exec(text)![0].length, source);
}

function lineAt(position: number, source: TS.SourceFile): number {
  return source.getLineAndCharacterOfPosition(position).line;
}

function squeezed(text: string): string {
  return text.replaceAll(/\s+/g, "");
}
