// Writes a combinator as the generated function that has its signature.

import { unwrap } from "../../../analysis/syntax.ts";
import {
  argumentsLike,
  gaining,
  leaf,
  text,
} from "../../../emit/code/build.ts";
import { pipelineOf, stage } from "../../../emit/code/pipeline.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import {
  instantiatedBy,
  literalAt,
  type LiteralCall,
} from "../pipelines/chains.ts";
import { lifted } from "../rules/lifting.ts";

export function inLiteralForm(
  cx: Context,
  outer: TS.Expression,
  { helper, name, calls, lifts, afterData }: LiteralCall,
): Code {
  const node = unwrap(outer);
  const call = calls.at(-1);
  if (node !== outer || ts.isExpressionWithTypeArguments(node)) {
    return cx.inside(outer);
  }
  if (lifts !== undefined && !hasCalls(node, lifts + 1 - calls.length)) {
    throw new Unsupported("unapplied");
  }
  const held = instantiatedBy(node, cx);
  // That constant has this form as its value.
  if (held && literalAt(held, cx)) return leaf(node);
  if (!call) return gaining(cx.services.helper(helper));

  const args = [...call.arguments];
  const data = calls.length === 1 && args.length - 1 === afterData
    ? args.shift()
    : undefined;
  const isLifted = lifts === calls.length - 1;
  if (!data && !isLifted) return cx.inside(node);
  const combinator = { kind: "ReaderTaskEither", name, args, node } as const;
  const own = text(
    cx.keep(call.expression),
    argumentsLike(
      call,
      args.map((it, i) =>
        isLifted && i === 0 ? lifted(cx, combinator, it).write(cx) : cx.keep(it)
      ),
    ),
  );
  if (!data) return own;
  const head = pipelineOf(cx.keep(data));
  return { ...head, stages: [...head.stages, stage(own)], isPiped: true };
}

/** Whether it is called `count` times over. */
function hasCalls(node: TS.Node, count: number): boolean {
  const { parent } = node;
  return count <= 0 ||
    (ts.isCallExpression(parent) && parent.expression === node &&
      hasCalls(parent, count - 1));
}
