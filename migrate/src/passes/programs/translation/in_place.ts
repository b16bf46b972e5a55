// A pipeline whose surroundings want fp-ts is converted in place, and crosses
// once, at its edge.

import { kindBridgedBy } from "../../../analysis/bridges.ts";
import type { Facts } from "../../../analysis/facts.ts";
import type { Program } from "../../../analysis/kinds.ts";
import { unwrap } from "../../../analysis/syntax.ts";
import { sealed } from "../../../emit/code/build.ts";
import { composed, then } from "../../../emit/code/pipeline.ts";
import type { Code, Stage } from "../../../emit/code/tree.ts";
import { gainsIn } from "../../../emit/code/walk.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Chain, Link } from "../contracts/chain.ts";
import type { Context, ProgramFacts } from "../contracts/context.ts";
import { keptNarrow } from "../expressions/annotations.ts";
import { functionStage } from "../expressions/callbacks.ts";
import { toFpts } from "../expressions/crossings.ts";
import { chainOf, matchOf, resultOf, typesOf } from "../pipelines/chains.ts";
import { laidOutAs, translateChain } from "./steps.ts";

/** A crossing for a single step would add more than it takes away. */
const GAINS_FOR_A_CROSSING = 2;

/** Whether it is, or has as a stage, a bridge towards Effect. */
export function crossesAlready(node: TS.CallExpression, facts: Facts): boolean {
  return [
    node.expression,
    ...facts.symbols.pipeOrFlow(node) ? node.arguments : [],
  ]
    .some((it) => kindBridgedBy(it, facts));
}

/** Whether there is any point in trying {@linkcode translateEdge}. */
export function mayBeEdge(node: TS.CallExpression, cx: ProgramFacts): boolean {
  if (crossesAlready(node, cx)) return true;
  const chain = chainOf(node, cx);
  if (chain) {
    return (chain.head !== undefined || chain.isPiped) &&
      chain.links.some((it) => it.match);
  }
  const match = matchOf(node, cx);
  return match?.rule.role === "source" &&
    match.rule.depth === match.rest.length;
}

/**
 * The call with its type unchanged. Nothing, if that would not be worth it.
 *
 * @param isPassing Whether `finish` will take the crossing away, so that any gain is worth it.
 */
export function translateEdge(
  cx: Context,
  node: TS.CallExpression,
  isPassing: boolean,
): Code | undefined {
  const bridged = kindBridgedBy(node.expression, cx);
  if (bridged) {
    // An earlier run made this crossing, and what crosses may be Effect by now.
    const [program, mapping] = node.arguments;
    const own = cx.translate(program, { kind: bridged, depth: 0 });
    return gainsIn(own) > 0 && cx.services.agreesWith(mapping, own)
      ? own
      : undefined;
  }

  const chain = chainOf(node, cx);
  const least = isPassing ? 1 : GAINS_FOR_A_CROSSING;
  const whole = chain
    ? crossChain(cx, chain, node, least)
    : crossed(cx, typesOf(node, cx), 0, (kind) =>
      cx.translate(node, { kind, depth: 0 }), least);
  return whole && sealed(whole);
}

export function keepChain(cx: Context, chain: Chain): Code {
  const start = chain.head ? cx.keep(chain.head) : composed();
  return crossChain(cx, chain) ?? then(
    laidOutAs({ ...chain, isPiped: true }, start, chain.comments),
    kept(cx, chain.links),
    chain.head ? 0 : 1,
  );
}

/** As stages, so that more can follow with no `flow` in a `flow`. */
export function keepFunction(cx: Context, node: TS.Expression): Code {
  const chain = cx.symbols.pipeOrFlow(node) === "flow" && chainOf(node, cx);
  return chain && chain.links.every(({ match }) => !match)
    ? { ...composed(...kept(cx, chain.links)), like: chain.like }
    : composed(functionStage(cx, node, keptNarrow(cx, node) ?? cx.keep(node)));
}

function kept(cx: Context, links: readonly Link[]): Stage[] {
  return links.map(({ node, comments }) => ({
    ...functionStage(cx, node, cx.keep(node)),
    comments,
    like: node,
  }));
}

/** The links before `end` as an Effect, which the next one now takes. */
export function translateUpTo(
  cx: Context,
  chain: Chain,
  kind: Program,
  end: number,
): Code {
  const depth = chain.head ? 0 : 1;
  const links = chain.links.slice(0, end);
  const own = translateChain(cx, { ...chain, links }, { kind, depth });
  return then(laidOutAs(chain, own), kept(cx, chain.links.slice(end)), depth);
}

/** Converts up to the last combinator, and keeps the links after it. */
function crossChain(
  cx: Context,
  chain: Chain,
  node?: TS.Node,
  least?: number,
): Code | undefined {
  const depth = chain.head ? 0 : 1;
  const bridge = chain.links.findLastIndex(({ node }) =>
    kindBridgedBy(unwrap(node), cx)
  );
  if (bridge > 0 || (bridge === 0 && chain.head)) {
    const kind = kindBridgedBy(unwrap(chain.links[bridge].node), cx)!;
    const links = chain.links.toSpliced(bridge, 1);
    const own = translateUpTo(cx, { ...chain, links }, kind, bridge);
    return gainsIn(own) > 0 ? own : undefined;
  }

  const end = chain.links.findLastIndex(({ match }) => match) + 1;
  const links = chain.links.slice(0, end);
  const last = links.at(-1);
  const own = last && crossed(
    cx,
    resultOf(cx, last),
    depth,
    (kind) => translateChain(cx, { ...chain, links }, { kind, depth }, node),
    least,
  );
  if (!own || end === chain.links.length) return own;
  const rest = kept(cx, chain.links.slice(end));
  return then(laidOutAs({ ...chain, isPiped: true }, own), rest, depth);
}

function crossed(
  cx: Context,
  types: readonly TS.Type[],
  depth: 0 | 1,
  translate: (kind: Program) => Code,
  least: number = GAINS_FOR_A_CROSSING,
): Code | undefined {
  const shape = types.length === 1 ? cx.kinds.shapeOf(types[0]) : undefined;
  if (shape?.depth !== 0) return undefined;
  const kind = cx.kinds.deepest(shape);
  const own = translate(kind);
  return gainsIn(own) < least
    ? undefined
    : sealed(then(own, [toFpts(cx, kind, own)], depth));
}
