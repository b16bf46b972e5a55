// When a run starts, and when it lets other code in. fp-ts takes a microtask for each
// step, where Effect goes on at once until it has to wait, or has done a lot.

import type { Facts } from "../../analysis/facts.ts";
import {
  identifiersIn,
  isDiscarded,
  isFunction,
  outermost,
  receiverOf,
  resultsOf,
  uncast,
} from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";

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
  const all: readonly TS.Node[] =
    (statement && Reflect.get(statement.parent, "statements")) ?? [];
  const next = all[all.indexOf(statement!) + 1];
  // The next thing that it does is to wait for that very Promise, or there is none.
  const name = receiverOf(node)?.getText();
  const waits = name && next &&
    /^(return |await |const \w+ = await )/.test(next.getText()) &&
    identifiersIn(next).some(({ text }) => text === name);
  return !!statement && !waits &&
    (!!next || !ts.isSourceFile(statement.parent));
}

/** They change how a result is given, or what is provided, and were no step in fp-ts. */
const WRAPPERS =
  /^(suspend|flatten|result|either|option|provide\w*|uninterruptible)$/;
const LEAVES = /^(promise|tryPromise|succeed|fail|failSync|void|from\w+)$/;

/**
 * Whether a program is known to have more than one step. fp-ts then starts even the first
 * in a microtask, where a Task by itself starts at once.
 */
export function hasSteps(
  value: TS.Node | undefined,
  factsAt: (node: TS.Node) => Facts | undefined,
  depth: number = 0,
): boolean {
  const facts = value && factsAt(value);
  if (!value || !facts || depth > 16) return false;
  const follow = (next: TS.Node | undefined): boolean =>
    hasSteps(next, factsAt, depth + 1);
  if (isFunction(value)) return resultsOf(value).some(follow);
  if (ts.isVariableDeclaration(value) || ts.isPropertyAssignment(value)) {
    return follow(value.initializer);
  }
  if (!ts.isExpression(value)) return false;
  const node = uncast(value);
  if (node !== value) return follow(node);
  const { symbols } = facts;
  if (ts.isConditionalExpression(node)) {
    return follow(node.whenTrue) || follow(node.whenFalse);
  }
  const [callee, args] = ts.isCallExpression(node)
    ? [node.expression, node.arguments]
    : [node, []];
  if (symbols.pipeOrFlow(node) || symbols.library(callee)) {
    return args.some(follow);
  }
  if (ts.isCallExpression(callee)) return follow(callee);
  if (!symbols.isFrom(callee, "effect")) {
    return follow(symbols.declarationOf(callee));
  }
  const name = symbols.of(callee)?.name ?? "";
  if (name === "pipe" && ts.isPropertyAccessExpression(callee)) {
    return [callee.expression, ...args].some(follow);
  }
  // `flatMap(fromResult)` only takes the Either out of what a Task gave.
  const isLift = name === "flatMap" &&
    /fromResult|fromOption|ToEffect/.test(
      symbols.of(args.at(-1) ?? node)?.name ?? "",
    );
  if (WRAPPERS.test(name) || isLift) return follow(args[0]);
  return !LEAVES.test(name) &&
    /\/Effect\.d\.ts$/.test(
      symbols.declarationOf(callee)?.getSourceFile().fileName ?? "",
    );
}

export function hasFakeTimers({ source }: ProjectFile): boolean {
  return /\b(useFakeTimers|FakeTime|FakeTimers\.install|timers\.enable)\b|\bfakeTimers\s*:/
    .test(source.text);
}
