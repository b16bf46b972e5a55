// Writes a chain: its source, then its steps, some of them as a generator.

import { has, type Kind } from "../../../analysis/kinds.ts";
import {
  needsItsFunction,
  returnerOf,
  unwrap,
} from "../../../analysis/syntax.ts";
import { gaining } from "../../../emit/code/build.ts";
import {
  composed,
  flowOf,
  into,
  pipelineOf,
} from "../../../emit/code/pipeline.ts";
import type { Code, Pipeline, Stage, Tree } from "../../../emit/code/tree.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Chain, Link } from "../contracts/chain.ts";
import type { Context, Want } from "../contracts/context.ts";
import type { Placed, Step } from "../contracts/rule.ts";
import { coerce, expectNoPromise, opening } from "../expressions/crossings.ts";
import { Generator } from "../generators/generator.ts";
import { nameFor } from "../generators/naming.ts";
import {
  matchOf,
  resultOf,
  typesOf,
  withoutFlatten,
} from "../pipelines/chains.ts";
import { openingEach } from "./collections.ts";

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
  readonly endsScope?: Want["endsScope"];
}

const STEPS_FOR_A_GENERATOR = 3;

/** @param node The expression that the chain is, if it is all of one. */
export function translateChain(
  cx: Context,
  chain: Chain,
  want: Want,
  node?: TS.Node,
): Code {
  const links = withoutFlatten(cx, chain.links);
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
  const start = {
    chain: { ...chain, links },
    want: next,
    around,
    endsScope: want.endsScope,
  };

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
  const { chain } = start;
  const source = sourceOf(cx, start, steps[0]?.call.given ?? []);
  const isPiped = chain.isPiped &&
    (chain.links.length > 0 || steps.some(({ rule }) => rule.takes.length));
  return withSteps(
    cx,
    laidOutAs({ ...chain, isPiped }, source),
    steps,
    startOf(cx, start) !== undefined,
  );
}

/** `inner`, as the start of a pipeline that is written as `chain` was. */
export function laidOutAs(
  { head, isPiped, like }: Chain,
  inner: Code,
  comments: readonly string[] = [],
): Pipeline & Tree {
  const own = head ? pipelineOf(inner) : flowOf(inner);
  return {
    ...own,
    isPiped: isPiped || own.isPiped,
    like: like ?? own.like,
    comments: [...comments, ...own.comments ?? []],
  };
}

function sourceOf(
  cx: Context,
  { chain, want }: Start,
  given: readonly TS.Type[],
): Code {
  const { head, links } = chain;
  const last = links.at(-1);
  if (!last) {
    if (head) {
      const own = pipelineOf(cx.translate(head, want));
      return { ...own, comments: [...chain.comments, ...own.comments ?? []] };
    }
    if (want.isCollection) {
      if (cx.whole) return composed(...openingEach(cx, want.kind, given));
      throw new Unsupported("given-programs");
    }
    return composed(...opening(cx, want.kind, given));
  }

  const depth = head ? want.depth + 1 : want.depth;
  const own = flowOf(cx.translate(last.node, { ...want, depth }));
  // What was a stage of the author's `pipe` stays one.
  const stages = own.stages.map((it) =>
    it.is === "function" && chain.isPiped ? { ...it, wraps: undefined } : it
  );
  const fn = { ...own, stages: placedAt(last, stages) };
  if (!head && links.length === 1) return fn;
  const data = cx.keepChain({ ...chain, links: links.slice(0, -1) });
  return into(data, fn, head ? 0 : 1);
}

/** The first of `stages` takes the place, and the comments, of `link`. */
function placedAt({ node, comments }: Link, stages: readonly Stage[]): Stage[] {
  return stages.map((it, i) => i === 0 ? { ...it, comments, like: node } : it);
}

function withSteps(
  cx: Context,
  source: Pipeline & Tree,
  steps: readonly Planned[],
  isFirst: boolean,
): Code {
  return steps.reduce((before, { link, rule, call, wanted }, i) => {
    const placed = {
      ...call,
      before,
      isFirst: isFirst && i === 0,
      previous: steps[i - 1]?.call,
      following: steps.slice(i + 1).map((it) => it.call),
    };
    const provides = rule.provides?.(cx, placed).map(({ id }) => id);
    const stages = placedAt(link, [
      ...rule.write(cx, placed).map((it, i) =>
        i === 0 ? { ...it, provides } : it
      ),
      ...coerce(cx, call.output, wanted),
    ]);
    // A step that writes nothing lends its layout to the crossing before it.
    const last = before.stages.at(-1);
    const earlier = stages.length === 0 && last && !last.like && !last.call
      ? before.stages.with(-1, { ...last, like: link.node, call: link.applied })
      : before.stages;
    return {
      ...before,
      stages: [...earlier, ...stages],
      notes: [...before.notes ?? [], { is: "gain" }],
    };
  }, source);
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
  // A lift at the start is part of the source, as in `TE.right(1)`.
  const fits = ({ link, rule, call, wanted }: Planned): boolean =>
    rule.inline !== undefined &&
    (begin !== undefined || link !== steps[0].link || !rule.isLift) &&
    call.output === wanted &&
    call.args.every((it) =>
      !needsItsFunction(it) &&
      (cx.inert.test(it) || (canBuild && rule.buildsAhead))
    );
  // Otherwise an earlier start was tried, and this one would fare no better.
  const isFresh = from === 0 || !fits(steps[from - 1]) ||
    (steps[from].rule.isField && !steps[from - 1].rule.isField);
  if (!isFresh) return undefined;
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
    // The steps that end a generator are statements like those before them.
    const endsScope = end === steps.length && chain.isPiped
      ? start.endsScope
      : undefined;
    const own = run.filter(({ rule }) => !rule.isLift);
    const isDue = begin || endsScope || run.some(({ rule }) => rule.isField)
      ? own.length > 0
      : own.length >= STEPS_FOR_A_GENERATOR &&
        own.some(({ rule }) => !rule.isLight);
    const builds = run.some(({ link }) => !cx.inert.test(link.node));
    // Building may wait for the run only if nothing else is built in between.
    const isInOrder = (isInert && !builds) || around !== undefined ||
      canBuild &&
        steps.slice(end).every(({ link }) => cx.inert.test(link.node));
    // One that stops before a like step would say in two ways what a `pipe` says in one.
    const { rule: next, call: after } = steps[end] ?? {};
    const isHalf = next?.inline && (next.isField || next.isLight) &&
      after.output === steps[end].wanted &&
      !run.some(({ rule }) => rule.buildsAhead) &&
      !(begin && has(want.kind, "Reader"));
    if (!isDue || !isInOrder || isHalf) return undefined;

    const source = [...nodes, ...run.flatMap(({ call }) => call.args)];
    const generator = new Generator(cx, source, { around, endsScope });
    generator.nextStep(chain.comments, run.map(({ call }) => call.args));
    if (begin) begin(generator);
    else {
      const bare = { want, chain: { ...chain, comments: [] } };
      const isAhead = !isInert && (builds || around !== undefined);
      startWith(generator, bare, steps.slice(0, from), nodes.at(-1)!, isAhead);
    }
    const failed = run.findIndex(({ link, rule, call }, i) => {
      const gap = link.node.getFullText().slice(
        0,
        link.node.getLeadingTriviaWidth(),
      );
      generator.nextStep(
        [.../\n\s*\n/.test(gap) ? [""] : [], ...link.comments],
        run.slice(i).map((it) => it.call.args),
        cx.kinds.partsOf(call.given, call.input).values,
      );
      const placed = { ...call, before: "", isFirst: false, following: [] };
      return attempt(() => rule.inline?.(generator, placed)) instanceof
        Unsupported;
    });
    if (failed < 0) {
      const whole = run.reduce(
        (it) => gaining(it),
        gaining(generator.finish()),
      );
      return end === steps.length
        ? whole
        : withSteps(cx, laidOutAs(chain, whole), steps.slice(end), false);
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
    return generator.become({
      code: gaining(cx.keep(head!)),
      isEffect: false,
      hint: nameFor(head!),
      isInert: cx.inert.test(head!),
    });
  }
  // A lift, such as `TE.fromEither`, says less than what it lifts.
  const [from] = [
    head!,
    ...links.map(({ node }) => node),
    ...steps.filter(({ rule }) => !rule.isLift).map(({ call }) =>
      call.args.at(-1) ?? last
    ),
  ]
    .slice(-1).map((it) => matchOf(it, cx)?.rest[0]?.[0] ?? it)
    .filter((it) => !matchOf(it, cx));
  const hint = from ? nameFor(from) : "value";
  const effect = piped(cx, start, steps);
  const code = isAhead
    ? generator.build(effect, generator.nameAhead() ?? hint)
    : effect;
  generator.become({ code, isEffect: true, hint, from });
}
