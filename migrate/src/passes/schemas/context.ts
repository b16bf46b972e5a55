// What the parts of the writer share.

import type { Facts } from "../../analysis/facts.ts";
import { imported, literal, text } from "../../emit/code/build.ts";
import type { Code } from "../../emit/code/tree.ts";
import type { NameResolver } from "../../emit/generated/name_resolver.ts";
import { Unsupported } from "../../errors.ts";
import type { TS } from "../../project/compiler.ts";
import { because, type WholeCode } from "../../reasons.ts";
import type { Calls } from "./calls.ts";
import { inMajor } from "./helpers/index.ts";
import type { Writing } from "./rules/rule.ts";

/** What a reader of the diff has to check. */
export type Remark = "text" | "encode";

export interface Context extends Writing {
  readonly facts: Facts;
  readonly calls: Calls;
  /** The idioms of this statement did not type-check, so it takes the helpers. */
  readonly isPlain: boolean;
  /** Nothing, if `node` stays as it is. */
  changed(node: TS.Node): Code | undefined;
  /** For the name of a type. */
  fillType(template: string, ...args: readonly Code[]): Code;
  remark(remark: Remark, node: TS.Node): void;
  /** The function `fn`, which gives fp-ts's Either, as one that gives Effect's. */
  decoderOf(fn: TS.Expression): Code;
}

/** An obstacle, with the place that it is at. */
export class UnsupportedAt extends Unsupported {
  readonly node: TS.Node;

  constructor(node: TS.Node, code: WholeCode, detail?: string) {
    super(because(code, detail));
    this.node = node;
  }
}

/** The code for a rule's text. */
export function filled(
  names: NameResolver,
  use: "value" | "type",
  template: string,
  args: readonly Code[],
): Code {
  const parts = inMajor(names.major, template)
    .split(/(\$\d|"[^"]*"|(?<!\.)\b[A-Za-z][\w.]*\b(?![:\w]))/);
  return text(...parts.map((part, i) => {
    if (i % 2 === 0) return part;
    if (part.startsWith("$")) return args[Number(part[1])];
    if (part.startsWith('"')) return literal(part.slice(1, -1));
    if (part === "identity") return imported("fp-ts:function", part);
    const isQueried = parts[i - 2] === "typeof";
    return names.named(part, isQueried ? "value" : use) ?? part;
  }));
}
