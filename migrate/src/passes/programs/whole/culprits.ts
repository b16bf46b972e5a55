// Which combinator a failure to write is due to, so that it alone stays on fp-ts.

import type { Program } from "../../../analysis/kinds.ts";
import { uncurry } from "../../../analysis/syntax.ts";
import { cached } from "../../../collections.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { findIn } from "../../../emit/code/walk.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import type { Placed, Rule } from "../contracts/rule.ts";
import { ruleFor } from "../rules/index.ts";

const culprits = new WeakMap<Unsupported, TS.Node>();

export function culpritOf(failure: Unsupported): TS.Node | undefined {
  return culprits.get(failure);
}

/** A stage may fail only once it is known to stand as a function. */
export function blameStagesIn(written: Code): void {
  for (
    const it of findIn("pipeline", written).flatMap(({ stages }) => stages)
  ) {
    if (
      it.is !== "around" || !it.unless || !it.like || !ts.isExpression(it.like)
    ) continue;
    culprits.set(it.unless, uncurry(it.like).callee);
  }
}

/** What `write` gives. A failure is due to `combinator`, unless it is to one inside that. */
export function blaming<A>(combinator: TS.Expression, write: () => A): A {
  const own = attempt(write);
  if (!(own instanceof Unsupported)) return own;
  if (!culprits.has(own)) culprits.set(own, uncurry(combinator).callee);
  throw own;
}

const blamed = cached((rule: Rule): Rule =>
  rule.role === "step"
    ? {
      ...rule,
      write: (cx: Context, call: Placed) =>
        blaming(call.node, () => rule.write(cx, call)),
    }
    : {
      ...rule,
      write: (cx, call, want) =>
        blaming(call.node, () => rule.write(cx, call, want)),
    }
);

export function blamedRuleFor(kind: Program, name: string): Rule | undefined {
  const rule = ruleFor(kind, name);
  return rule && blamed(rule);
}
