// Decides what an expression is, and so who writes it as Effect code.

import { has, isProgram, without } from "../analysis/kinds.ts";
import { surelyPromises } from "../analysis/promises.ts";
import { isOrdinary, uncurry, unwrap } from "../analysis/syntax.ts";
import { Unsupported } from "../errors.ts";
import { ITSELF } from "../plan/units.ts";
import { type TS, ts } from "../project/compiler.ts";
import { noRuleFor } from "../rules/index.ts";
import { translateBranches } from "./branches.ts";
import { callback } from "./callbacks.ts";
import {
  type Chain,
  chainOf,
  type Match,
  matchOf,
  typesOf,
  wrappedBy,
} from "./calls.ts";
import { translateChain } from "./chain.ts";
import {
  applyTo,
  around,
  type Code,
  composed,
  expression,
  gaining,
  operand,
  print,
  then,
  value,
} from "./code.ts";
import { translateCollection } from "./collections.ts";
import type { Context, Want } from "./context.ts";
import { coerce, coercion, needsOf, toEffect } from "./crossings.ts";
import { isDetached, keepChain, keepFunction } from "./edges.ts";
import { translateFunction } from "./functions.ts";
import { GAIN } from "./marks.ts";
import { Effect } from "./names.ts";
import { readEnvironment } from "./reading.ts";
import { effectType } from "./signatures.ts";

export function translate(cx: Context, outer: TS.Expression, want: Want): Code {
  const node = unwrap(outer);
  if (!isProgram(want.kind)) return bridged(cx, node, want);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
    if (want.depth === 0) return writtenOut(cx, node, want);
    if (isOrdinary(node)) {
      return composed({ text: translateFunction(cx, node, want) });
    }
  }
  if (ts.isSatisfiesExpression(node)) {
    const code = print(translate(cx, node.expression, want));
    return value(
      `(${code} satisfies ${effectType(cx, node.type, want, code)})`,
    );
  }

  if (
    want.isDiscarded &&
    wrappedBy(cx, node, want.kind)?.getText() === "undefined"
  ) {
    return gaining(value(`${Effect}.void`));
  }

  const chain = chainOf(node, cx);
  const crossed = !want.isCollection && alreadyEffect(cx, node, chain, want);
  if (crossed) return gaining(crossed);
  const isStep = want.depth === 1 && !want.isCollection;
  if (chain && (chain.head || (chain.isPiped ? want.depth > 0 : isStep))) {
    return translateChain(cx, chain, want, node);
  }
  const code = want.isCollection
    ? translateCollection(cx, node, want)
    : ofPort(cx, node, want) ?? fromSource(cx, matchOf(node, cx), want) ??
      native(cx, node, want) ??
      translateBranches(cx, node, want) ?? appliedFlow(cx, node, want);
  if (code) return code;

  const unknown = cx.symbols.program(uncurry(node).callee);
  if (unknown && !matchOf(node, cx)) throw noRuleFor(unknown);
  return bridged(cx, node, want);
}

/** Code that stays fp-ts, and crosses. */
export function bridged(cx: Context, node: TS.Expression, want: Want): Code {
  const { kind, depth } = want;
  const types = cx.kinds.resultsOf(typesOf(node, cx), depth);
  const kept = depth === 0 ? value(cx.keep(node)) : keepFunction(cx, node);
  if (!want.isCollection) return then(kept, [toEffect(cx, kind, types)], depth);

  const elements = types.map((type) => {
    const element = type.getNumberIndexType();
    if (element) return element;
    throw new Unsupported(
      "it combines a record of programs that is made elsewhere",
    );
  });
  const each = toEffect(cx, kind, elements).text;
  const all = around("programs", (it) => `${operand(it)}.map(${each})`);
  return then(kept, [all], depth);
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
  const code = rule.write(cx, call, { ...want, kind, depth: rule.depth });
  const [args] = rest;
  const applied = args ? applyTo(code, args.map((it) => cx.keep(it))) : code;
  return gaining(then(applied, coerce(cx, kind, want.kind), want.depth));
}

/** What an earlier run took across to fp-ts, in the same kind as is wanted. */
function alreadyEffect(
  cx: Context,
  node: TS.Expression,
  chain: Chain | undefined,
  want: Want,
): Code | undefined {
  const { kind, depth } = want;
  const isConverter = (it: TS.Node): boolean =>
    cx.symbols.library(it) === `effectTo${kind}`;
  const last = chain?.links.at(-1);
  if (
    chain && last && isConverter(last.node) && depth === (chain.head ? 0 : 1)
  ) {
    return keepChain(cx, { ...chain, links: chain.links.slice(0, -1) });
  }
  if (
    !ts.isCallExpression(node) || !isConverter(node.expression) ||
    !isProgram(kind)
  ) return undefined;
  // A runtime, an `onInterrupt` or another mapping makes a difference.
  const [effect, mapping] = node.arguments;
  const needs = needsOf(cx, {
    kind,
    depth,
    type: cx.checker.getTypeAtLocation(node),
  });
  const isPlain = depth === 0 &&
    node.arguments.length === (has(kind, "Reader") ? 2 : 1);
  return isPlain && cx.services.agreesWith(mapping, needs)
    ? value(cx.keep(effect) + needs)
    : undefined;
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
  const text = cx.inside(node) + needsOf(cx, moved.member) + GAIN;
  return then(
    want.depth === 0
      ? value(text)
      : composed({ text, isDetached: isDetached(cx, node) }),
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
  const text = own + target.needs + GAIN;
  return then(
    expression(text, want.depth),
    stages,
    want.depth,
  );
}

/** `flow(f, g)(x)`. */
function appliedFlow(
  cx: Context,
  node: TS.Expression,
  want: Want,
): Code | undefined {
  return ts.isCallExpression(node) && want.depth === 0 &&
      cx.symbols.plumbing(unwrap(node.expression)) === "flow"
    ? applyTo(
      translate(cx, node.expression, { ...want, depth: 1 }),
      node.arguments.map((it) => cx.keep(it)),
    )
    : undefined;
}

/** A program that is written as the function that it is. */
function writtenOut(
  cx: Context,
  node: TS.ArrowFunction | TS.FunctionExpression,
  want: Want,
): Code {
  const { kind } = want;
  if (has(kind, "Reader")) {
    const envs = cx.kinds.inputsOf(typesOf(node, cx));
    return readEnvironment(
      cx,
      callback(cx, node, without(kind, "Reader")),
      envs,
    );
  }
  if ((kind !== "IO" && kind !== "Task") || node.parameters.length > 0) {
    return bridged(cx, node, want);
  }
  const text = cx.keep(node);
  if (kind === "IO") return value(`${Effect}.sync(${text})`);
  // fp-ts takes a plain value too, as a bare stub gives, and Effect does not.
  const modifier = surelyPromises(node, cx) ? "" : "async ";
  return value(`${Effect}.promise(${modifier}${text})`);
}
