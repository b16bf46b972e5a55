import { unwrap } from "../../../analysis/syntax.ts";
import { code, operand } from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";

const OPPOSITES: Readonly<Record<string, string>> = {
  "===": "!==",
  "!==": "===",
  "==": "!=",
  "!=": "==",
};

/** The opposite of `test`, which is the code for `node` if that is given. */
export function negated(cx: Context, test: Code, node?: TS.Expression): Code {
  const inner = node && unwrap(node);
  if (
    inner && ts.isPrefixUnaryExpression(inner) &&
    inner.operator === ts.SyntaxKind.ExclamationToken
  ) return cx.keep(unwrap(inner.operand));
  const opposite = inner && ts.isBinaryExpression(inner) &&
    OPPOSITES[inner.operatorToken.getText()];
  return opposite
    ? cx.splice(
      inner,
      (it) => it === inner.operatorToken ? opposite : undefined,
    )
    : code`!${operand(test)}`;
}
