// `pipe` and `flow` themselves.

import {
  identifiersIn,
  isDeclared,
  isLookedUp,
  isOrdinary,
  isWrittenTo,
  unwrap,
} from "../../../analysis/syntax.ts";
import { leaf } from "../../../emit/code/build.ts";
import { startsLine } from "../../../emit/code/printer.ts";
import { spliced } from "../../../emit/code/splicing.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  argumentTo,
  itemOf,
  type Knowledge,
  pipelineAt,
  rebuilt,
  type Rule,
} from "./rule.ts";

/** How many arguments the types of each allow. */
const MOST = { pipe: 20, method: 20, flow: 9 };

/** What the tool puts around a program that is run. */
const WRAPPERS = [
  "Effect.result",
  "Effect.option",
  "Effect.runPromise",
  "runPromise",
  "afterCaller",
  "withoutTimers",
];

export const PIPES = {
  //   pipe(pipe(x, f), g)    pipe(x, f, g)
  "pipe in a pipe": (node, known) => {
    const outer = pipelineAt(node, known);
    const inner = pipelineAt(outer?.head, known);
    if (!outer?.head || inner?.kind !== "pipe") return undefined;
    const all = [...inner.node.arguments, ...outer.stages];
    // The later stages come to be evaluated before the earlier ones are called.
    const isInOrder = outer.stages.every((it) => known.isInert(it)) ||
      inner.stages.every((it) => known.isInert(it, 1));
    if (!isInOrder || all.length > MOST.pipe) return undefined;
    const [first, ...rest] = all.map((it) => itemOf(it));
    const comments = [...itemOf(outer.head).comments!, ...first.comments!];
    const isBroken = outer.node.arguments.some(startsLine);
    return rebuilt(
      outer,
      [
        { ...first, comments, like: isBroken ? outer.head : first.like },
        ...rest,
      ],
      isBroken ? outer.node : inner.node,
    );
  },

  //   pipe(x, flow(f, g))    pipe(x, f, g)
  "flow in a pipeline": (node, known) => {
    const outer = pipelineAt(node, known);
    const inner = outer?.stages.map((it) => pipelineAt(it, known)).find((it) =>
      it?.kind === "flow" &&
      outer.node.arguments.length + it.stages.length - 1 <= MOST[outer.kind] &&
      // Effect 4's `pipe` calls a method with a `this`.
      !it.stages.some((one) => known.mayUseThis(one))
    );
    if (!outer || !inner) return undefined;
    const [first, ...rest] = inner.stages.map((it) => itemOf(it));
    const own = itemOf(inner.node, first.code);
    return rebuilt(
      outer,
      outer.node.arguments.flatMap((it) =>
        it === inner.node
          ? [
            { ...own, comments: [...own.comments!, ...first.comments!] },
            ...rest,
          ]
          : itemOf(it)
      ),
    );
  },

  //   pipe(names, (items) => items.slice(1))    names.slice(1)
  "function that is called at once": (node, known) => {
    const pipeline = pipelineAt(node, known);
    const [fn, ...rest] = pipeline?.stages ?? [];
    const head = pipeline?.head;
    const body = head && hasOneParameter(fn) && !ts.isBlock(fn.body) &&
      known.isNew(node.getText().slice(0, fn.body.pos - node.getStart())) &&
      withArgument(fn, unwrap(fn.body), head, known);
    const isInOrder = body &&
      (known.isInert(fn, 1) || rest.every((it) => known.isInert(it)));
    return isInOrder
      ? rebuilt(pipeline, [itemOf(head, body), ...rest.map((it) => itemOf(it))])
      : undefined;
  },

  //   ((env: Site) => load(env))(site)    load(site)
  "function that is called in place": (node, known) => {
    const fn = ts.isCallExpression(node) && unwrap(node.expression);
    return fn && hasOneParameter(fn) && !ts.isBlock(fn.body) &&
        node.arguments.length === 1 &&
        known.isNew(node.getText().slice(0, fn.body.pos - node.getStart()))
      ? withArgument(fn, unwrap(fn.body), node.arguments[0], known)
      : undefined;
  },

  //   () => pipe(row, (it) => { … })    () => { … }
  "block that is called at once": (node, known) => {
    const pipeline = ts.isArrowFunction(node) && pipelineAt(node.body, known);
    const [fn, other] = pipeline ? pipeline.stages : [];
    if (!pipeline || !pipeline.head || other || !hasOneParameter(fn)) {
      return undefined;
    }
    const taken = identifiersIn(fn.body).filter(isDeclared).map((it) =>
      it.text
    );
    const isFree = node.parameters.flatMap(identifiersIn)
      .every(({ text }) => !taken.includes(text));
    const start = pipeline.node.getStart();
    const body = ts.isBlock(fn.body) && isFree && isOrdinary(node) &&
      known.isNew(node.getSourceFile().text.slice(start, fn.body.pos)) &&
      withArgument(fn, fn.body, pipeline.head, known);
    return body
      ? spliced(node, (it) => it === node.body ? body : undefined)
      : undefined;
  },

  //   runPromise(Effect.result(pipe(x, f, g)))    pipe(x, f, g, Effect.result, runPromise)
  "call around a pipe": (node, known) => {
    const inner = pipelineAt(argumentTo(node, known, ...WRAPPERS), known);
    const all = inner?.node.arguments ?? [];
    return inner?.kind === "pipe" && ts.isCallExpression(node) &&
        inner.stages.length > 0 && all.length < MOST.pipe
      ? rebuilt(inner, [
        ...all.map((it) => itemOf(it)),
        { code: leaf(node.expression), like: all.at(-1) },
      ])
      : undefined;
  },
} satisfies Record<string, Rule>;

type Unary = TS.ArrowFunction & {
  readonly parameters: readonly [{ readonly name: TS.Identifier }];
};

/** `(a) => …`, with no type for its result. */
function hasOneParameter(node: TS.Node | undefined): node is Unary {
  if (!node || !ts.isArrowFunction(node)) return false;
  const [only, other] = node.parameters;
  return !!only && !other && ts.isIdentifier(only.name) &&
    !only.initializer && !only.dotDotDotToken && !node.type &&
    !node.typeParameters &&
    isOrdinary(node);
}

/** `body`, with the constant `given` in place of the parameter of `fn`. */
function withArgument(
  fn: Unary,
  body: TS.Node,
  given: TS.Expression,
  known: Knowledge,
): Code | undefined {
  if (!ts.isIdentifier(given) || !known.isConstant(given)) return undefined;
  const { text: name } = fn.parameters[0].name;
  const all = identifiersIn(body);
  const reads = all.filter((it) => it.text === name && isLookedUp(it));
  const isHidden = name !== given.text &&
    all.some((it) => isDeclared(it) && [name, given.text].includes(it.text));
  if (isHidden || reads.some(isWrittenTo)) return undefined;
  const renamed = (it: TS.Node): Code | undefined =>
    reads.some((read) => read === it) ? given.text : spliced(it, renamed);
  return renamed(body) ?? leaf(body);
}
