import { Unsupported } from "../../../errors.ts";
import type { TS } from "../../../project/compiler.ts";

export function expectNoSuppression(node: TS.Node): void {
  const source = node.getSourceFile();
  const isSuppressed =
    /\/[/*]\s*@ts-(ignore|expect-error)/.test(node.getFullText()) ||
    /\/\/\s*@ts-nocheck/.test(source.text.slice(0, source.getStart()));
  if (!isSuppressed) return;
  throw new Unsupported("suppression");
}
