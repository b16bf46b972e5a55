// A pipeline whose environment or state stays a parameter is written inside a function
// of that. The same rules write it, with the parameter in scope.
//
//   pipe(RTE.ask<number>(), RTE.chain(scale))
//
//   (env: number) => pipe(Effect.succeed(env), Effect.flatMap((n) => scale(n)(env)))

import {
  isKind,
  type Kind,
  STATEFUL,
  without,
} from "../../../analysis/kinds.ts";
import { identifiersIn, returnerOf, unwrap } from "../../../analysis/syntax.ts";
import {
  arrow,
  call,
  code,
  constant,
  importedType,
  joined,
  noted,
} from "../../../emit/code/build.ts";
import { freeName } from "../../../emit/code/names.ts";
import { applyTo, into, stage, then } from "../../../emit/code/pipeline.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { plainText } from "../../../emit/code/walk.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Chain, Match } from "../contracts/chain.ts";
import type { Context, Want } from "../contracts/context.ts";
import { nameFor } from "../generators/naming.ts";
import { chainOf, matchOf, typesOf } from "../pipelines/chains.ts";
import { literalFor } from "../pipelines/literals.ts";
import { kindNamed } from "../rules/lifting.ts";
import { translateChain } from "../translation/steps.ts";
import { translate } from "../translation/translate.ts";
import { typedParameter } from "./conversions.ts";
import { type EffectForm, type Form, isCallable, isEffect } from "./forms.ts";
import type { Piece } from "./pieces.ts";

export interface InScope {
  readonly env?: string | undefined;
  readonly state?: string | undefined;
}

/** What the writer does for {@linkcode bound}. */
export interface Binder {
  /** A context with these in scope, and with substitutions of its own. */
  within(parameters: InScope): Context;
  /** The node, in the form that it has. */
  own(node: TS.Expression): Code;
  /** That form. */
  given(node: TS.Expression): Form | undefined;
}

/** The kind of the Effect that is written for it, with the parameters in scope. */
function kindIn({ kind }: EffectForm, hasEnv: boolean): Kind {
  const own = hasEnv ? `Reader${kind}` : kind;
  return isKind(own) ? own : kind;
}

/** @param form That of its program, which is a function. */
export function bound(
  cx: Context,
  binder: Binder,
  piece: Piece,
  form: EffectForm,
  isImmediate: boolean,
): Code {
  const { chain, match, node, depth, programs } = piece;
  const { kinds } = cx;
  const hasState = !!match.call.isStateful;
  const hasEnv = form.depth > Number(hasState);
  if (hasState && hasEnv) return asStep(cx, piece);
  const lift = !hasState && asLifted(cx, binder, piece);
  if (lift) return lift;
  const taken = new Set(
    nodesOf(piece).flatMap(identifiersIn).map(({ text }) => text),
  );
  for (const it of cx.substitutions.values()) taken.add(plainText(it) ?? "");
  const fresh = (...names: string[]): string => {
    const name = names.find((it) => !taken.has(it)) ??
      freeName(names[0], (it) => taken.has(it));
    taken.add(name);
    return name;
  };
  const env = hasEnv ? fresh("env", "deps", "environment") : undefined;
  const state = hasState ? fresh("state", "stateRef") : undefined;
  const inner = binder.within({ env, state });
  const want = { kind: kindIn(form, hasEnv), depth };

  // fp-ts evaluates these once, before there is an environment or a state.
  const early: [name: string, Code][] = [];
  const hoist = (value: Code, hint: string): string => {
    early.push([fresh(hint === "value" ? "program" : hint), value]);
    return early.at(-1)![0];
  };
  const wrapped = (body: Code): Code => {
    const isRead = (name: string): boolean =>
      new RegExp(`\\b${name}\\b`).test(textOf(body));
    const named = (name: string): string => isRead(name) ? name : `_${name}`;
    const lambda = arrow(
      state
        ? code`${named(state)}: ${importedType("effect", "Ref")}.Ref<${
          cx.printType(kinds.inputsOf(programs)[0])
        }>`
        : typedParameter(cx, named(env!), kinds.inputsOf(programs)),
      body,
    );
    return state ? call(cx.services.helper("withState"), lambda) : lambda;
  };
  const isEager = !isImmediate && !isLazy(match) &&
    !match.call.name.includes("Reader") &&
    match.call.isSequential === undefined &&
    !(node && cx.inert.test(node, depth));
  if (isEager) {
    // It reads neither parameter, so it is made where it was.
    const name = fresh("program");
    const own = withoutParameters(cx, piece, want);
    return then(own, [stage(arrow(name, wrapped(name)))], depth);
  }
  const split = isImmediate || !chain
    ? 0
    : chain.links.findLastIndex((it) => !it.match || !isLazy(it.match)) + 1;
  const before = chain && { ...chain, links: chain.links.slice(0, split) };
  const isSplit = before && split > 0 &&
    !(before.links.every((it) => cx.inert.test(it.node, 1)) &&
      (!before.head || cx.inert.test(before.head)));
  if (isSplit && split === chain.links.length) {
    throw new Unsupported("evaluated-again");
  }
  if (isSplit && !chain.head) {
    const links = chain.links.slice(split);
    const later = {
      ...piece,
      chain: { ...chain, links, like: undefined },
      node: undefined,
      types: typesOf(links[0].node, cx),
    };
    return then(cx.keepChain(before), [
      stage(bound(cx, binder, later, form, false)),
    ], 1);
  }
  const start = isSplit ? hoist(cx.keepChain(before), "value") : undefined;
  const rest = chain && isSplit
    ? {
      ...chain,
      head: undefined,
      comments: [],
      links: chain.links.slice(split),
    }
    : chain;
  const eager = isImmediate
    ? []
    : rest
    ? eagerInChain(cx, rest)
    : eagerIn(cx, node!);
  if (node && eager.includes(node)) throw new Unsupported("evaluated-again");
  for (const it of eager) {
    inner.substitutions.set(it, hoist(binder.own(it), nameFor(it)));
  }

  const written = !rest
    ? translate(inner, node!, want)
    : translateChain(inner, rest, { ...want, depth: rest.head ? 0 : 1 });
  const parameters = depth === 0 ? [] : parametersOfPiece(cx, piece, fresh);
  if (depth > 0 && !rest && !cx.inert.test(node!, 1)) {
    throw new Unsupported("evaluated-again");
  }
  const body = start
    ? into(start, written)
    : depth === 0
    ? written
    : applyTo(written, parameters.map(([name]) => name));
  const program = wrapped(body);
  const whole = depth === 0
    ? program
    : arrow(joined(parameters.map(([, it]) => it), ", "), program);
  return early.length > 0 && node && returnerOf(node)
    ? noted(whole, {
      is: "before",
      statements: early.map(([name, value]) => constant(name, value)),
    })
    : early.reduceRight(
      (after: Code, [name, value]) => then(value, [stage(arrow(name, after))]),
      whole,
    );
}

/** `RTE.fromReaderTaskK(f)` is `f`, if that takes its environment as a parameter too. */
function asLifted(
  cx: Context,
  binder: Binder,
  { chain, match: { call, rest } }: Piece,
): Code | undefined {
  const [fn] = call.args;
  const form = /^fromReader(Task|Either)K$/.test(call.name) && binder.given(fn);
  if (!form || !isEffect(form) || form.depth !== 2) return undefined;
  if (form.kind !== without(kindNamed(call), "Reader")) return undefined;
  const own = cx.keepFunction(fn);
  if (!chain) {
    const [args] = rest;
    return args ? applyTo(own, args.map((it) => cx.keep(it))) : own;
  }
  const before = cx.keepChain({ ...chain, links: chain.links.slice(0, -1) });
  return into(before, own, chain.head ? 0 : 1);
}

/** With both parameters, only what reads neither has an idiom, which is then lifted. */
function asStep(cx: Context, piece: Piece): Code {
  const { chain, match, depth } = piece;
  if (literalFor({ module: STATEFUL, name: match.call.name })) {
    throw new Unsupported("generic-environment");
  }
  const own = withoutParameters(cx, piece, { kind: "ReaderTaskEither", depth });
  const helper = /^(from|right)(IO|Task)K?$/.test(match.call.name)
    ? "liftValueStep"
    : "liftStep";
  if (depth > 0 && match.call.name.endsWith("K") && !chain?.isPiped) {
    return call(cx.services.helper(`${helper}K`), own);
  }
  // As a stage its state is inferred from what follows, and as a call from its place.
  const lift = cx.services.helper(helper);
  const isCalled = chain ? chain.links.at(-1)!.applied : depth === 0;
  return isCalled ? call(lift, own) : then(own, [stage(lift)], depth);
}

/** The Effect of a piece that reads neither its environment nor its state. */
function withoutParameters(
  cx: Context,
  { chain, node }: Piece,
  want: Want,
): Code {
  if (!chain) return translate(cx, node!, want);
  const last = unwrap(chain.links.at(-1)!.node);
  // Its last combinator would otherwise be given the parameters too.
  return translateChain(
    {
      ...cx,
      translate: (it, inner) =>
        unwrap(it) === last
          ? translate(cx, it, inner)
          : cx.translate(it, inner),
    },
    chain,
    want,
  );
}

function parametersOfPiece(
  cx: Context,
  { types }: Piece,
  fresh: (name: string) => string,
): [name: string, written: Code][] {
  const [signature] = types[0].getCallSignatures();
  return signature.parameters.map((_, i) => {
    const type = signature.getTypeParameterAtPosition(i);
    const name = fresh(isCallable(type) ? "program" : "value");
    return [name, typedParameter(cx, name, [type])];
  });
}

function nodesOf({ chain, node }: Piece): TS.Node[] {
  const own = node ? [node] : [
    ...chain!.head ? [chain!.head] : [],
    ...chain!.links.map((it) => it.node),
  ];
  // What is hoisted goes into the function around it.
  return node && returnerOf(node) ? [returnerOf(node)!] : own;
}

/** Whether it calls none of its arguments until its program runs. */
function isLazy({ rule, call }: Match): boolean {
  return rule.role === "step" ||
    (call.isSequential === undefined &&
      !/^(from(.*K|Option|Nullable|Predicate)|lift.*)$/.test(call.name));
}

/** The parts of `node` that do something when it is evaluated. */
function eagerIn(cx: Context, outer: TS.Expression): TS.Expression[] {
  const node = unwrap(outer);
  if (cx.inert.test(node)) return [];
  const chain = chainOf(node, cx);
  if (chain) {
    return chain.links.every((it) => it.match && isLazy(it.match))
      ? eagerInChain(cx, chain)
      : [node];
  }
  const match = matchOf(node, cx);
  return match && isLazy(match)
    ? [...match.call.args, ...match.rest.flat()].flatMap((it) =>
      eagerIn(cx, it)
    )
    : [node];
}

function eagerInChain(cx: Context, { head, links }: Chain): TS.Expression[] {
  return [
    ...head ? [head] : [],
    ...links.flatMap(({ match }) => match?.call.args ?? []),
  ].flatMap((it) => eagerIn(cx, it));
}

/** A `Reader` that only reads and maps is a `flow`. Nothing, for any other. */
export function asPlainReader(
  cx: Context,
  { chain, match, depth, programs }: Piece,
): Code | undefined {
  const links = chain?.links ?? [];
  if (
    depth > 0 ||
    !links.every((it) =>
      it.match?.call.name === "map" && it.match.call.kind === "Reader"
    )
  ) return undefined;
  const start = chain ? matchOf(chain.head!, cx) : match;
  const first = start?.call.name === "asks"
    ? start.call.args[0]
    : start?.call.name === "ask"
    ? undefined
    : chain?.head;
  const isTyped = first &&
    (!ts.isArrowFunction(first) || first.parameters.every(({ type }) => type));
  if (first ? !isTyped : start?.call.name !== "ask") return undefined;
  const head = first
    ? cx.keepFunction(first)
    : arrow(typedParameter(cx, "env", cx.kinds.inputsOf(programs)), "env");
  return then(
    head,
    links.map((it) => ({
      ...stage(cx.keep(it.match!.call.args[0])),
      comments: it.comments,
    })),
    1,
  );
}
