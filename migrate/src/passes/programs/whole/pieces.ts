// The code that rules write as one.

import type { TS } from "../../../project/compiler.ts";
import type { Chain, Match } from "../contracts/chain.ts";
import type { Context } from "../contracts/context.ts";
import { chainOf, matchOf, resultOf, typesOf } from "../pipelines/chains.ts";

/** A pipeline, or a combinator with its arguments. */
export interface Piece {
  readonly chain: Chain | undefined;
  readonly match: Match;
  /** The expression that it is all of, if there is one. */
  readonly node: TS.Expression | undefined;
  /** How many calls lead from it to its program. */
  readonly depth: number;
  readonly types: readonly TS.Type[];
  /** The type of its program. */
  readonly programs: readonly TS.Type[];
}

export function pieceAt(cx: Context, node: TS.Expression): Piece | undefined {
  const chain = chainOf(node, cx);
  if (chain) return pieceOf(cx, chain, node);
  const match = matchOf(node, cx);
  if (match?.rule.role !== "source") return undefined;
  const depth = match.rule.depth - match.rest.length;
  const types = typesOf(node, cx);
  return depth < 0 ? undefined : {
    chain,
    match,
    node,
    depth,
    types,
    programs: cx.kinds.resultsOf(types, depth),
  };
}

/** Nothing, unless it ends in a combinator. */
export function pieceOf(
  cx: Context,
  chain: Chain,
  node?: TS.Expression,
): Piece | undefined {
  const last = chain.links.at(-1);
  if (!last?.match) return undefined;
  const programs = resultOf(cx, last);
  const types = chain.head
    ? programs
    : typesOf(node ?? chain.like ?? last.node, cx);
  return {
    chain,
    match: last.match,
    node,
    depth: chain.head ? 0 : 1,
    types,
    programs,
  };
}
