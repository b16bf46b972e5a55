// Why a value is plain, and the comment with which a team overrules that.

import { type TS, ts } from "../../../project/compiler.ts";
import { because, type Obstacle, type ReasonCode } from "../../../reasons.ts";

type Suffix<Code> = Code extends `plain-${infer Rest}` ? Rest : never;

export type Reason = Suffix<ReasonCode>;

export interface Cause {
  readonly node: TS.Node;
  readonly reason: Reason;
}

export function explained({ reason }: Pick<Cause, "reason">): Obstacle {
  return because(`plain-${reason}`);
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
