// Writes a chain: its source, then its steps, some of them as a generator.

import type { Kind } from "../analysis/kinds.ts";
import { needsItsFunction, returnerOf, unwrap } from "../analysis/syntax.ts";
import { attempt, Unsupported } from "../errors.ts";
import type { TS } from "../project/compiler.ts";
import type { Placed, Step } from "../rules/rule.ts";
import { type Chain, type Link, matchOf, resultOf, typesOf } from "./calls.ts";
import {
  type Code,
  commented,
  composed,
  edited,
  gaining,
  print,
  type Stage,
  stagesOf,
  then,
} from "./code.ts";
import type { Context, Want } from "./context.ts";
import { coerce, expectNoPromise, toEffect } from "./crossings.ts";
import { keepChain } from "./edges.ts";
import { Generator } from "./generator.ts";
import { GAIN } from "./marks.ts";
import { nameFor } from "./variables.ts";

/** A link that is a step, and what the next one wants of it. */
interface Planned {
  readonly link: Link;
  readonly rule: Step;
  readonly call: Omit<Placed, "before" | "isFirst" | "following">;
  readonly wanted: Kind;
}

/** The links before the steps, and what the first step wants of them. */
interface Start {
  readonly chain: Chain;
  readonly want: Want;
  /** The function that returns the chain, if statements can go before it. */
  readonly around?: TS.Node | undefined;
}

const STEPS_FOR_A_GENERATOR = 3;

/** @param node The expression that the chain is, if it is all of one. */
export function translateChain(
  cx: Context,
  chain: Chain,
  want: Want,
  node?: TS.Node,
): Code {
  const links = [...chain.links];
  const steps: Planned[] = [];
  let next = want;
  while (want.depth === (chain.head ? 0 : 1) && !next.isCollection) {
    const link = links.at(-1);
    if (link?.match?.rule.role !== "step") break;
    const { rule, call } = link.match;
    const input = rule.input?.(call, next.kind) ?? call.kind;
    const output = rule.output?.(call, next.kind) ?? call.kind;
    const previous = links.at(-2);
    const given = previous
      ? resultOf(cx, previous)
      : chain.head
      ? typesOf(chain.head, cx)
      : cx.kinds.inputsOf(typesOf(call.node, cx));
    expectNoPromise(cx, given, input, output);
    steps.unshift({
      link,
      rule,
      call: { ...call, input, output, given, result: resultOf(cx, link) },
      wanted: next.kind,
    });
    const { depth, isImmediate } = want;
    next = { kind: input, depth, isImmediate, isCollection: rule.collects };
    links.pop();
  }
  const around = node && !want.isImmediate ? returnerOf(node) : undefined;
  const start = { chain: { ...chain, links }, want: next, around };

  if (chain.head && cx.style.generators) {
    for (const from of steps.keys()) {
      const code = withGenerator(cx, start, steps, from);
      if (code) return code;
    }
  }
  return piped(cx, start, steps);
}

/** The source and `steps`, with no generator. */
function piped(cx: Context, start: Start, steps: readonly Planned[]): Code {
  const code = sourceOf(cx, start, steps[0]?.call.given ?? []);
  const isPiped = start.chain.isPiped &&
    (start.chain.links.length > 0 ||
      steps.some(({ rule }) => rule.takes.length));
  return withSteps(
    cx,
    { ...code, isPiped: isPiped || code.isPiped === true },
    steps,
    startOf(cx, start) !== undefined,
  );
}

function sourceOf(
  cx: Context,
  { chain, want }: Start,
  given: readonly TS.Type[],
): Code {
  const { head, links } = chain;
  const last = links.at(-1);
  if (!last) {
    if (head) return commented(cx.translate(head, want), chain.comments);
    if (want.isCollection) {
      throw new Unsupported("it combines programs that it is given");
    }
    return composed(toEffect(cx, want.kind, given));
  }

  const isOnly = !head && links.length === 1;
  const depth = head ? want.depth + 1 : want.depth;
  const [first, ...others] = stagesOf(
    cx.translate(last.node, { ...want, depth }),
  );
  const stages = [{ ...first, comments: last.comments }, ...others];
  if (isOnly) return composed(...stages);
  const data = keepChain(cx, { ...chain, links: links.slice(0, -1) });
  return then(data, stages);
}

function withSteps(
  cx: Context,
  source: Code,
  steps: readonly Planned[],
  isFirst: boolean,
): Code {
  let code = source;
  for (const [i, { link, rule, call, wanted }] of steps.entries()) {
    const before = [code.head, ...code.stages.map(({ text }) => text)].join(
      " ",
    );
    const placed = {
      ...call,
      before,
      isFirst: isFirst && i === 0,
      previous: steps[i - 1]?.call,
      following: steps.slice(i + 1).map((it) => it.call),
    };
    const provided = rule.provides?.(cx, placed);
    if (provided) {
      code = edited(code, (it) => cx.services.satisfying(provided, it));
    }
    const stages: Stage[] = [
      ...rule.write(cx, placed),
      ...coerce(cx, call.output, wanted),
    ];
    if (stages[0]) stages[0] = { ...stages[0], comments: link.comments };
    code = gaining(then(code, stages));
  }
  return code;
}

/** How to start a generator, if the source is `Do` or `ask()`. */
function startOf(
  cx: Context,
  { chain, want }: Start,
): ((generator: Generator) => void) | undefined {
  const match = chain.head && chain.links.length === 0 &&
    matchOf(unwrap(chain.head), cx);
  if (!match || match.rest.length > 0 || match.call.kind !== want.kind) {
    return undefined;
  }
  const { rule, call } = match;
  return rule.role === "source" && rule.start
    ? (generator) => rule.start?.(generator, call)
    : undefined;
}

/** The chain with a generator for the steps from `from` on, if one is due. */
function withGenerator(
  cx: Context,
  start: Start,
  steps: readonly Planned[],
  from: number,
): Code | undefined {
  const { chain, want, around } = start;
  const begin = from === 0 ? startOf(cx, start) : undefined;
  const canBuild = around !== undefined || want.isImmediate === true;
  const fits = ({ rule, call, wanted }: Planned): boolean =>
    rule.inline !== undefined && call.output === wanted &&
    call.args.every((it) =>
      !needsItsFunction(it) &&
      (cx.inert.test(it) || (canBuild && rule.buildsAhead))
    );
  if (from > 0 && fits(steps[from - 1])) return undefined;
  let end = from;
  while (end < steps.length && fits(steps[end])) end++;

  const before = [
    ...chain.links,
    ...steps.slice(0, from).map(({ link }) => link),
  ];
  const nodes = [chain.head!, ...before.map(({ node }) => node)];
  const isInert = cx.inert.test(chain.head!) &&
    before.every(({ node, applied }) =>
      applied ? cx.inert.test(applied) : cx.inert.test(node, 1)
    );
  if (nodes.some(needsItsFunction)) return undefined;

  while (true) {
    const run = steps.slice(from, end);
    const isDue = begin
      ? run.length > 0
      : run.length >= STEPS_FOR_A_GENERATOR &&
        run.some(({ rule }) => !rule.isLight);
    const builds = run.some(({ link }) => !cx.inert.test(link.node));
    // Building may wait for the run only if nothing else is built in between.
    const isInOrder = (isInert && !builds) || around !== undefined ||
      canBuild &&
        steps.slice(end).every(({ link }) => cx.inert.test(link.node));
    if (!isDue || !isInOrder) return undefined;

    const source = [...nodes, ...run.flatMap(({ call }) => call.args)];
    const generator = new Generator(cx, source, around);
    generator.nextStep(chain.comments, run.map(({ call }) => call.args));
    if (begin) begin(generator);
    else {
      const bare = { want, chain: { ...chain, comments: [] } };
      const isAhead = !isInert && (builds || around !== undefined);
      startWith(generator, bare, steps.slice(0, from), nodes.at(-1)!, isAhead);
    }
    const failed = run.findIndex(({ link, rule, call }, i) => {
      generator.nextStep(link.comments, run.slice(i).map((it) => it.call.args));
      const placed = { ...call, before: "", isFirst: false, following: [] };
      return attempt(() => rule.inline?.(generator, placed)) instanceof
        Unsupported;
    });
    if (failed < 0) {
      const code = run.reduce(gaining, gaining(generator.finish()));
      return withSteps(
        cx,
        { ...code, isPiped: chain.isPiped },
        steps.slice(end),
        false,
      );
    }
    end = from + failed;
  }
}

/** @param isAhead The source is to be built before the generator runs. */
function startWith(
  generator: Generator,
  start: Start,
  steps: readonly Planned[],
  last: TS.Expression,
  isAhead: boolean,
): void {
  const { cx } = generator;
  const { head, links } = start.chain;
  if (
    !isAhead && start.want.kind === "" && links.length === 0 &&
    steps.length === 1
  ) {
    const text = cx.keep(head!) + GAIN;
    return generator.become({
      text,
      isEffect: false,
      hint: nameFor(head!),
      isInert: cx.inert.test(head!),
    });
  }
  const hint = matchOf(last, cx) ? "value" : nameFor(last);
  const effect = print(piped(cx, start, steps));
  const text = isAhead
    ? generator.build(effect, generator.nameAhead() ?? hint)
    : effect;
  generator.become({ text, isEffect: true, hint });
}
