// When a run starts, and when it lets other code in. fp-ts takes a microtask for each
// step, where Effect goes on at once until it has to wait, or has done a lot.

import type { Facts } from "../analysis/facts.ts";
import {
  isDiscarded,
  isFunction,
  outermost,
  receiverOf,
  resultsOf,
  uncast,
} from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";

/** Whether the caller goes on to another statement, with the Promise of `run` kept or dropped. */
export function goesOnAfter(run: TS.Node): boolean {
  const node = outermost(run);
  const { parent } = node;
  const isChained = ts.isPropertyAccessExpression(parent) &&
    ts.isCallExpression(parent.parent);
  if (isChained) return goesOnAfter(parent.parent);
  // `pending.set(key, run())`.
  const isStored = ts.isCallExpression(parent) && isDiscarded(parent);
  if (!isDiscarded(node) && !receiverOf(node) && !isStored) return false;
  const statement = ts.findAncestor(node, ts.isStatement);
  return !!statement &&
    (!ts.isSourceFile(statement.parent) ||
      statement !== statement.parent.statements.at(-1));
}

const WAITS = /^(promise|tryPromise|async|callback|sleep)$/;
const AT_HAND =
  /^(succeed|fail|failSync|sync|void|Do|fromResult|fromOption|fromNullable|fromNullishOr|liftPredicate|try)$/;

/**
 * Whether the first step of a program is known to wait for nothing, so that Effect would
 * run the next ones at once. In fp-ts, such a step did nothing that can be seen before the caller's next.
 */
export function startsAtHand(
  value: TS.Node | undefined,
  factsAt: (node: TS.Node) => Facts | undefined,
  depth: number = 0,
): boolean {
  const facts = value && factsAt(value);
  if (!value || !facts || depth > 16) return false;
  const follow = (next: TS.Node | undefined): boolean =>
    startsAtHand(next, factsAt, depth + 1);
  if (isFunction(value)) {
    const first = value.asteriskToken && firstYieldIn(value.body);
    const results = first ? [first.expression] : resultsOf(value);
    return results.length > 0 && results.every(follow);
  }
  if (ts.isVariableDeclaration(value)) return follow(value.initializer);
  if (!ts.isExpression(value)) return false;
  const node = uncast(value);
  if (node !== value) return follow(node);
  const { symbols } = facts;
  if (ts.isConditionalExpression(node)) {
    return follow(node.whenTrue) && follow(node.whenFalse);
  }
  const [callee, [first]] = ts.isCallExpression(node)
    ? [node.expression, node.arguments]
    : [node, []];
  if (
    symbols.plumbing(node) === "pipe" ||
    symbols.library(callee)?.startsWith("effectTo")
  ) return follow(first);
  if (!symbols.isFrom(callee, "effect")) {
    return follow(symbols.declarationOf(callee));
  }
  const name = symbols.of(callee)?.name ?? "";
  if (name === "pipe" && ts.isPropertyAccessExpression(callee)) {
    return follow(callee.expression);
  }
  // Any other takes its Effect, or the function that makes one, first.
  return AT_HAND.test(name) || (!WAITS.test(name) && follow(first));
}

function firstYieldIn(
  node: TS.Node | undefined,
): TS.YieldExpression | undefined {
  if (!node || ts.isFunctionLike(node)) return undefined;
  return ts.forEachChild(node, firstYieldIn) ??
    (ts.isYieldExpression(node) ? node : undefined);
}

export function hasFakeTimers({ source }: ProjectFile): boolean {
  return /\b(useFakeTimers|FakeTime|FakeTimers\.install|timers\.enable)\b|\bfakeTimers\s*:/
    .test(source.text);
}
