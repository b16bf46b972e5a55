import { commentsIn } from "../analysis/syntax.ts";
import { Unsupported } from "../errors.ts";
import type { TS } from "../project/compiler.ts";

/** The comments of `node` that its new text lacks, each on a line. */
export function lostComments(node: TS.Node, text: string): string {
  let rest = text;
  return commentsIn(node).filter((comment) => {
    const before = rest;
    rest = rest.replace(comment, "");
    return rest === before;
  }).map((comment) => `${comment}\n`).join("");
}

export function expectNoSuppression(node: TS.Node): void {
  const source = node.getSourceFile();
  const isSuppressed =
    /\/[/*]\s*@ts-(ignore|expect-error)/.test(node.getFullText()) ||
    /\/\/\s*@ts-nocheck/.test(source.text.slice(0, source.getStart()));
  if (!isSuppressed) return;
  throw new Unsupported(
    "it hides errors from the compiler, so its rewrite cannot be checked",
    "Remove the @ts- comment, and run this again.",
  );
}
