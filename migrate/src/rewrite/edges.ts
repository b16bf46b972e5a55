// A pipeline whose surroundings want fp-ts is converted, and crosses once.

import type { Facts } from "../analysis/facts.ts";
import type { Program } from "../analysis/kinds.ts";
import { uncast, unwrap } from "../analysis/syntax.ts";
import { kindBridgedBy } from "../plan/bridges.ts";
import { type TS, ts } from "../project/compiler.ts";
import {
  type Chain,
  chainOf,
  type Link,
  matchOf,
  resultOf,
  typesOf,
} from "./calls.ts";
import { translateChain } from "./chain.ts";
import {
  type Code,
  commented,
  composed,
  edited,
  print,
  type Stage,
  stagesOf,
  then,
  value,
} from "./code.ts";
import type { Context } from "./context.ts";
import { sealed, toFpts } from "./crossings.ts";
import { keptNarrow } from "./literals.ts";
import { gainsIn } from "./marks.ts";

/** A crossing for a single step would add more than it takes away. */
const GAINS_FOR_A_CROSSING = 2;

/** Whether it is, or has as a stage, a bridge towards Effect. */
export function crossesAlready(node: TS.CallExpression, facts: Facts): boolean {
  return [
    node.expression,
    ...facts.symbols.plumbing(node) ? node.arguments : [],
  ]
    .some((it) => kindBridgedBy(it, facts));
}

/** Whether there is any point in trying {@linkcode translateEdge}. */
export function mayBeEdge(node: TS.CallExpression, cx: Facts): boolean {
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

/** The call with its type unchanged. Nothing, if that would not be worth it. */
export function translateEdge(
  cx: Context,
  node: TS.CallExpression,
): string | undefined {
  const bridged = kindBridgedBy(node.expression, cx);
  if (bridged) {
    // An earlier run made this crossing, and what crosses may be Effect by now.
    const [program, mapping] = node.arguments;
    const text = print(cx.translate(program, { kind: bridged, depth: 0 }));
    return gainsIn(text) > 0 && cx.services.agreesWith(mapping, text)
      ? text
      : undefined;
  }

  const chain = chainOf(node, cx);
  const code = chain
    ? crossChain(cx, chain, node)
    : crossed(cx, typesOf(node, cx), 0, (kind) =>
      cx.translate(node, { kind, depth: 0 }));
  return code && sealed(print(code));
}

/** A chain of data, or of programs that the next function takes as fp-ts. */
export function keepChain(cx: Context, chain: Chain): Code {
  return crossChain(cx, chain) ?? then(
    chain.head
      ? commented(
        { ...value(cx.keep(chain.head)), isPiped: true },
        chain.comments,
      )
      : composed(),
    kept(cx, chain.links),
  );
}

/** A function as stages, so that more can follow with no `flow` in a `flow`. */
export function keepFunction(cx: Context, node: TS.Expression): Code {
  const chain = cx.symbols.plumbing(node) === "flow" && chainOf(node, cx);
  return chain && chain.links.every(({ match }) => !match)
    ? composed(...kept(cx, chain.links))
    : composed({
      text: keptNarrow(cx, node) ?? cx.keep(node),
      isDetached: isDetached(cx, node),
    });
}

/** Whether a call written after `node` would give it a `this` that it uses. */
export function isDetached(cx: Facts, node: TS.Expression): boolean {
  const inner = uncast(node);
  return (ts.isPropertyAccessExpression(inner) ||
    ts.isElementAccessExpression(inner)) && cx.receivers.mayUseThis(inner);
}

function kept(cx: Context, links: readonly Link[]): Stage[] {
  return links.map(({ node, comments }) => ({
    text: cx.keep(node),
    isDetached: isDetached(cx, node),
    comments,
  }));
}

/** Converts up to the last combinator, and keeps the links after it. */
function crossChain(
  cx: Context,
  chain: Chain,
  node?: TS.Node,
): Code | undefined {
  const depth = chain.head ? 0 : 1;
  const bridge = chain.links.findLastIndex(({ node }) =>
    kindBridgedBy(unwrap(node), cx)
  );
  if (bridge > 0) {
    const kind = kindBridgedBy(unwrap(chain.links[bridge].node), cx)!;
    const links = chain.links.slice(0, bridge);
    const code = translateChain(cx, { ...chain, links }, { kind, depth });
    return gainsIn(print(code)) > 0
      ? then(code, kept(cx, chain.links.slice(bridge + 1)))
      : undefined;
  }

  const end = chain.links.findLastIndex(({ match }) => match) + 1;
  const links = chain.links.slice(0, end);
  const last = links.at(-1);
  const code = last && crossed(
    cx,
    resultOf(cx, last),
    depth,
    (kind) => translateChain(cx, { ...chain, links }, { kind, depth }, node),
  );
  if (!code || end === chain.links.length) return code;
  return then({ ...code, isPiped: true }, kept(cx, chain.links.slice(end)));
}

function crossed(
  cx: Context,
  types: readonly TS.Type[],
  depth: 0 | 1,
  translate: (kind: Program) => Code,
): Code | undefined {
  const shape = types.length === 1 ? cx.kinds.shapeOf(types[0]) : undefined;
  if (shape?.depth !== 0) return undefined;
  const kind = cx.kinds.deepest(shape);
  const code = translate(kind);
  const text = print(code);
  if (gainsIn(text) < GAINS_FOR_A_CROSSING) return undefined;
  const crossing = toFpts(cx, kind, text);
  return depth === 0
    ? value(print(then(value(sealed(text)), [crossing])))
    : composed(...stagesOf(edited(code, sealed)), crossing);
}
