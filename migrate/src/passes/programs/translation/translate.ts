// Decides what an expression is, and so who writes it as Effect code.

import { has, isProgram, kindOf } from "../../../analysis/kinds.ts";
import { isOrdinary, uncurry, unwrap } from "../../../analysis/syntax.ts";
import {
  code,
  Effect,
  gaining,
  noted,
  operand,
} from "../../../emit/code/build.ts";
import { applyTo, composed, then } from "../../../emit/code/pipeline.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Chain, Match } from "../contracts/chain.ts";
import type { Context, Want } from "../contracts/context.ts";
import { functionStage } from "../expressions/callbacks.ts";
import {
  coerce,
  coercion,
  needsOf,
  toEffect,
} from "../expressions/crossings.ts";
import { effectType } from "../expressions/signatures.ts";
import {
  chainOf,
  matchOf,
  noRuleFor,
  typesOf,
  wrappedBy,
} from "../pipelines/chains.ts";
import { ITSELF } from "../plan/units.ts";
import { translateBranches } from "./branches.ts";
import { openingEach, translateCollection } from "./collections.ts";
import { translateFunction } from "./functions.ts";
import { translateChain } from "./steps.ts";
import { namedThunk, writtenOut } from "./written_out.ts";

export function translate(cx: Context, outer: TS.Expression, want: Want): Code {
  const node = unwrap(outer);
  const { kind, depth, isCollection } = want;
  if (!isProgram(kind)) return bridged(cx, node, want);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
    if (depth === 0) {
      return writtenOut(cx, node, kind) ?? bridged(cx, node, want);
    }
    if (isOrdinary(node)) return translateFunction(cx, node, want);
  }
  const typed = withType(cx, node, want);
  if (typed) return typed;
  if (
    want.isDiscarded && wrappedBy(cx, node, kind)?.getText() === "undefined"
  ) {
    return gaining(code`${Effect}.void`);
  }

  const chain = chainOf(node, cx);
  const crossed = !isCollection && alreadyEffect(cx, node, chain, want);
  if (crossed) return gaining(crossed);
  const isStep = depth === 1 && !isCollection;
  if (chain && (chain.head || (chain.isPiped ? depth > 0 : isStep))) {
    return translateChain(cx, chain, want, node);
  }
  const own = isCollection
    ? translateCollection(cx, node, want)
    : ofPort(cx, node, want) ?? fromSource(cx, matchOf(node, cx), want) ??
      native(cx, node, want) ?? translateBranches(cx, node, want) ??
      calledInPlace(cx, node, want);
  if (own) return own;

  const unknown = cx.symbols.program(uncurry(node).callee);
  if (unknown && !cx.whole && !matchOf(node, cx)) throw noRuleFor(unknown);
  return depth === 0 && !isCollection && namedThunk(cx, node, kind) ||
    bridged(cx, node, want);
}

/** Code that stays fp-ts, and crosses. */
export function bridged(cx: Context, node: TS.Expression, want: Want): Code {
  if (cx.whole && !want.isCollection) return cx.whole.adapted(cx, node, want);
  const { kind, depth } = want;
  const types = cx.kinds.resultsOf(typesOf(node, cx), depth);
  const kept = depth === 0 ? cx.keep(node) : cx.keepFunction(node);
  if (!want.isCollection) return then(kept, [toEffect(cx, kind, types)], depth);

  return then(kept, openingEach(cx, kind, types), depth);
}

/** `program satisfies T`, or a cast that only widens a program's type. */
function withType(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Code | undefined {
  const isCast = ts.isAsExpression(node) && want.depth === 0 &&
    !want.isCollection &&
    [node, node.expression].every((it) =>
      kindOf(cx.checker.getTypeAtLocation(it)) === want.kind
    );
  if (!isCast && !ts.isSatisfiesExpression(node)) return undefined;
  const own = cx.translate(node.expression, { ...want, endsScope: undefined });
  const type = effectType(cx, node.type, want, own);
  const whole = cx.inside(
    node,
    (it) =>
      it === node.type
        ? type
        : it !== node.expression
        ? undefined
        : want.depth > 0
        ? operand(own)
        : own,
  );
  return want.isYielded || want.depth > 0 ? code`(${whole})` : whole;
}

function fromSource(
  cx: Context,
  match: Match | undefined,
  want: Want,
): Code | undefined {
  if (match?.rule.role !== "source") return undefined;
  const { rule, call, rest } = match;
  if (rule.depth - rest.length !== want.depth) return undefined;
  const kind = rule.output?.(call, want.kind) ?? call.kind;
  const own = rule.write(cx, call, { ...want, kind, depth: rule.depth });
  const [args] = rest;
  const applied = args
    ? applyTo(own, args.map((it) => cx.keep(it)), args[0]?.parent)
    : own;
  return gaining(then(applied, coerce(cx, kind, want.kind), want.depth));
}

/** What an earlier run took across to fp-ts, in the same kind as is wanted. */
function alreadyEffect(
  cx: Context,
  node: TS.Expression,
  chain: Chain | undefined,
  want: Want,
): Code | undefined {
  const { depth } = want;
  const kindMadeBy = (it: TS.Node): string =>
    cx.symbols.library(it)?.replace(/^effectTo/, "") ?? "";
  const last = chain?.links.at(-1);
  const isStage = chain && last && depth === (chain.head ? 0 : 1);
  const kind = isStage
    ? kindMadeBy(last.node)
    : ts.isCallExpression(node) && depth === 0 && kindMadeBy(node.expression);
  const stages = kind && isProgram(kind) && coercion(cx, kind, want.kind);
  if (!stages) return undefined;
  if (isStage) {
    const own = cx.keepChain({ ...chain, links: chain.links.slice(0, -1) });
    return then(own, stages, depth);
  }

  // A runtime, an `onInterrupt` or another mapping makes a difference.
  const args = ts.isCallExpression(node) ? node.arguments : [];
  const type = cx.checker.getTypeAtLocation(node);
  const own = noted(cx.keep(args[0]), ...needsOf(cx, { kind, depth, type }));
  const isPlain = args.length === (has(kind, "Reader") ? 2 : 1) &&
    cx.services.agreesWith(args[1], own);
  return isPlain ? then(own, stages) : undefined;
}

/** A member of a port that is moving, or a call of one. */
function ofPort(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Code | undefined {
  const moved = cx.moved(node);
  const stages = moved?.depth === want.depth &&
    coercion(cx, moved.member.kind, want.kind);
  if (!stages) return undefined;
  const own = gaining(noted(cx.inside(node), ...needsOf(cx, moved.member)));
  return then(
    want.depth === 0 ? own : composed(functionStage(cx, node, own)),
    stages,
    want.depth,
  );
}

/** A converted declaration, or a call of one. */
function native(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Code | undefined {
  const { callee, calls } = uncurry(node);
  const nameIn = (it: TS.Expression): TS.Node =>
    ts.isPropertyAccessExpression(it) ? it.name : it;
  const [name, key] = cx.plan.references.has(nameIn(callee)) ||
      !ts.isPropertyAccessExpression(callee)
    ? [nameIn(callee), ITSELF]
    : [nameIn(callee.expression), callee.name.text];
  const reference = cx.plan.references.get(name);
  const target = reference && cx.converted(reference, key);
  if (!target || target.depth !== calls.length + want.depth) return undefined;
  const stages = coercion(cx, target.kind, want.kind);
  if (!stages) return undefined;
  const own = node === name
    ? target.name
    : cx.inside(node, (it) => it === name ? target.name : undefined);
  return then(gaining(noted(own, ...target.needs)), stages, want.depth);
}

/** `flow(f, g)(x)`, or a function that is called where it is written. */
function calledInPlace(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Code | undefined {
  if (!ts.isCallExpression(node) || want.depth > 0) return undefined;
  const callee = unwrap(node.expression);
  const inner = { ...want, depth: 1, endsScope: undefined };
  if (cx.symbols.pipeOrFlow(callee) === "flow") {
    const args = node.arguments.map((it) => cx.keep(it));
    return applyTo(cx.translate(callee, inner), args);
  }
  if (!ts.isArrowFunction(callee) || !isOrdinary(callee)) return undefined;
  const own = translateFunction(cx, callee, { ...inner, isImmediate: false });
  return cx.inside(node, (it) => it === callee ? own : undefined);
}
