// Why a value is plain, and the comment with which a team overrules that.

import { type TS, ts } from "../../../project/compiler.ts";

/** Each ends the sentence "It is plain, because here…". */
export const REASONS = {
  untyped: "it goes into `unknown`, `any` or `object`",
  widened: "it goes into a type that does not have it",
  claimed: "it comes out of an `any`, a cast or a guard",
  thrown: "it is thrown",
  walked: "it is spread, printed or has its keys listed",
  foreign: "it goes to or comes from another package",
  fpts: "it goes to or comes from code that speaks fp-ts",
  ambient: "it is declared for code that cannot be seen",
  unimported: "it is exported, and no file imports it",
  boundary: 'it crosses a "use server" or "use client" boundary',
  unwritable: "code that cannot be rewritten uses it",
  decorated: "it is handed to a decorator",
  asserted: "a matcher looks at it where no copy can be made",
  run: "Effect 3 would run it as an Effect",
  limit: "its type is too large to follow",
  check: "Effect's type does not type-check",
} as const;

export type Reason = keyof typeof REASONS;

export interface Cause {
  readonly node: TS.Node;
  readonly reason: Reason;
}

export const VOUCHER = "fpts-effect-trust";

/** Whether the comment is on the line where `node` starts, or on one above its statement or itself. */
export function isVouchedFor(node: TS.Node): boolean {
  const source = node.getSourceFile();
  if (!source.text.includes(VOUCHER)) return false;
  const statement = ts.findAncestor(
    node,
    (it) => ts.isStatement(it) || ts.isClassElement(it),
  );
  const starts = source.getLineStarts();
  const textOf = (line: number): string =>
    line < 0 ? "" : source.text.slice(starts[line], starts[line + 1]);
  const comment = new RegExp(`(//|/\\*)\\s*${VOUCHER}\\b`);
  const isAbove = (line: number): boolean =>
    /^\s*(\/\/|\{?\/\*)/.test(textOf(line)) &&
    (comment.test(textOf(line)) || isAbove(line - 1));
  return [node, statement ?? node].some((it) => {
    const { line } = source.getLineAndCharacterOfPosition(it.getStart());
    return (it === node && comment.test(textOf(line))) || isAbove(line - 1);
  });
}
