import { commentsIn } from "../../../analysis/syntax.ts";
import { comment, text } from "../../../emit/code/build.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";

/** `own`, after those comments of `node` that it lacks. */
export function withComments(node: TS.Node, own: Code): Code {
  const all = commentsIn(node);
  let rest = all.length > 0 ? textOf(own) : "";
  const comments = all.filter((it) => {
    const before = rest;
    rest = rest.replace(it, "");
    return rest === before;
  });
  if (comments.length === 0) return own;
  const commented = text(...comments.flatMap((it) => [comment(it), "\n"]), own);
  // After `return`, a line break would end the statement.
  return ts.isExpression(node) ? text("(\n  ", commented, "\n)") : commented;
}

export function expectNoSuppression(node: TS.Node): void {
  const source = node.getSourceFile();
  const isSuppressed =
    /\/[/*]\s*@ts-(ignore|expect-error)/.test(node.getFullText()) ||
    /\/\/\s*@ts-nocheck/.test(source.text.slice(0, source.getStart()));
  if (!isSuppressed) return;
  throw new Unsupported("suppression");
}
