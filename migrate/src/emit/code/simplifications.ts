// Each entry gives simpler code that does the same, or nothing if it does not
// apply. Each has a case under its name in `simplifications_spec.ts`.

import { argumentOf, commentsIn, rootOf } from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { arrow, code, Effect, effect, joined, leaf, noted } from "./build.ts";
import { isIdentifier, parameterFor } from "./names.ts";
import { operator, stage } from "./pipeline.ts";
import { startsLine } from "./printer.ts";
import { textOf } from "./spelling.ts";
import {
  as,
  type Code,
  isRange,
  type Pipeline,
  type Range,
  type Stage,
  type Tree,
} from "./tree.ts";
import { filled, plainText, withChildren } from "./walk.ts";

export interface Knowledge {
  /** `undefined` must not become `void`. */
  readonly keepsTypes: boolean;
  /** Whether a name gives the same whenever it is read. */
  isSteady(node: TS.Node): boolean;
  isPipe(node: TS.Node): boolean;
  /** Whether it is fp-ts's `identity`. */
  isIdentity(node: TS.Node): boolean;
}

type Simplification = (tree: Tree, knowledge: Knowledge) => Code | undefined;

/** New code, or a `pipe` that a crossing was around until now. */
function pipelineIn(
  inner: Code | undefined,
  { isPipe }: Knowledge,
): (Tree & Pipeline) | undefined {
  const { node, parts: [only, other] = [] } = as("source", inner) ?? {};
  const isFreed = node && ts.isCallExpression(node) && only && !other &&
    isRange(only) &&
    /^effectTo/.test(argumentOf(node)?.expression.getText() ?? "") &&
    isPipe(node) &&
    commentsIn(node).length === 0;
  if (!isFreed) return as("pipeline", inner);
  const [head, ...rest] = node.arguments;
  const stages = rest.map((it) => ({ ...stage(leaf(it)), like: it }));
  return {
    is: "pipeline",
    head: leaf(head),
    stages,
    isPiped: true,
    like: node,
  };
}

export const SIMPLIFICATIONS = {
  /** A pipeline with nothing in it. */
  "lone stage": (tree) => {
    if (tree.is !== "pipeline") return undefined;
    const [only, other] = tree.stages;
    if (!only) return tree.head;
    const isLone = tree.head === undefined && !other &&
      only.is === "function" && !only.comments?.length && !only.isDetached;
    return isLone ? only.code : undefined;
  },

  /** `pipe(pipe(x, f), g)` is `pipe(x, f, g)`. */
  "pipe in a pipe": (tree, knowledge) => {
    const inner = pipelineIn(as("pipeline", tree)?.head, knowledge);
    if (tree.is !== "pipeline" || inner?.head === undefined) return undefined;
    // A lone call at the start reads best as it is.
    const isCall = !inner.isPiped && inner.stages.length === 1 &&
      !inner.isMethod && !as("generator", inner.head);
    const own = inner.stages.map((it): Stage =>
      isCall ? { ...it, wraps: it.wraps ?? "start" } : it
    );
    return {
      ...inner,
      stages: [...own, ...tree.stages],
      isPiped: tree.isPiped || inner.isPiped,
      comments: [...tree.comments ?? [], ...inner.comments ?? []],
      like: inner.like ?? tree.like,
    };
  },

  /** `pipe(x, flow(f, g))` is `pipe(x, f, g)`. */
  "flow in a pipeline": stages(([first]) => {
    const inner = first.is === "function" && as("pipeline", first.code);
    if (!inner || inner.head !== undefined) return undefined;
    const [start, ...rest] = inner.stages;
    const comments = [...first.comments ?? [], ...start.comments ?? []];
    return [1, [{ ...start, comments, like: first.like }, ...rest]];
  }),

  /** The same, where the `pipe` or `flow` is the author's. */
  "flow in the author's pipe": (tree) => {
    if (tree.is !== "source" || !tree.isPipeOrFlow) return undefined;
    const { node } = tree;
    const parts = tree.parts.map((part) => {
      const span = as("span", part);
      const inner = as("pipeline", span?.code);
      const isStage = span && ts.isCallExpression(node) &&
        node.arguments.some((it, i) =>
          it === span.node && (i > 0 || /flow$/.test(node.expression.getText()))
        );
      if (!isStage || !inner || inner.head !== undefined) return part;
      if (inner.stages.length < 2) return part;
      const each = inner.stages.map((it): Code => ({
        is: "pipeline",
        stages: [it],
      }));
      return {
        ...span,
        code: joined(each, startsLine(span.node) ? ",\n" : ", "),
      };
    });
    return parts.some((it, i) => it !== tree.parts[i])
      ? { ...tree, parts }
      : undefined;
  },

  /** `pipe(pipe(x, f), g)`, where the outer one is the author's. */
  "pipe in the author's pipe": (tree, knowledge) => {
    if (
      tree.is !== "source" || !tree.isPipeOrFlow ||
      !ts.isCallExpression(tree.node)
    ) return undefined;
    const { expression: callee, arguments: [head] } = tree.node;
    const span = as(
      "span",
      tree.parts.find((it) => as("span", it)?.node === head),
    );
    const inner = pipelineIn(span?.code, knowledge);
    const isFlat = inner?.isPiped && !inner.comments?.length &&
      inner.stages.every((it) =>
        (it.is === "function" || it.is === "operator") && !it.wraps &&
        !it.comments?.length
      );
    if (
      !span || !isFlat || inner.head === undefined ||
      /flow$/.test(callee.getText())
    ) return undefined;
    const each = inner.stages.map((it): Code => ({
      is: "pipeline",
      stages: [it],
    }));
    const flat = noted(
      joined([inner.head, ...each], startsLine(head) ? ",\n" : ", "),
      ...inner.notes ?? [],
    );
    return {
      ...tree,
      parts: tree.parts.map((it) => it === span ? { ...span, code: flat } : it),
    };
  },

  /** `flow(f, (make) => flow(make, g))` is `(...args) => flow(f(...args), g)`. */
  "flow of a flow": (tree, { isSteady }) => {
    if (tree.is !== "pipeline" || tree.head !== undefined) return undefined;
    const [first, second, third] = tree.stages;
    const fn = first.is === "function" && !first.isDetached && first.code;
    const source = fn ? as("source", fn) : undefined;
    const isName = fn &&
      (as("name", fn) || isIdentifier(plainText(fn) ?? "") && !source ||
        (source && rootOf(source.node) && isSteady(source.node)));
    const isCurried = second?.is === "around" && !third &&
      as("pipeline", second.body) &&
      as("pipeline", second.body)?.head === undefined;
    if (!isName || !isCurried) return undefined;
    const args = parameterFor("args", tree);
    return arrow(
      code`...${args}: Parameters<typeof ${fn}>`,
      filled(second.body, code`${fn}(...${args})`),
    );
  },

  /** `flow((a) => f(a), eitherToEffect)` is `(a) => eitherToEffect(f(a))`. */
  "flow of a written function": (tree) => {
    if (tree.is !== "pipeline" || tree.head !== undefined) return undefined;
    const [first, ...stages] = tree.stages;
    const isShort = first.is === "function" && !first.comments?.length &&
      stages.every((it) => it.is === "crossing" && !it.mapping);
    return isShort && stages.length > 0
      ? withBody(first.code, (head) => ({ is: "pipeline", head, stages }))
      : undefined;
  },

  /** A crossing, and the one that takes it back. */
  "there and back": stages(([first, second]) => {
    const isPair = first.is === "crossing" && second?.is === "crossing" &&
      first.to !== second.to && first.kind === second.kind &&
      textOf(first.mapping ?? "") === textOf(second.mapping ?? "");
    return isPair ? [2, []] : undefined;
  }),

  /** An outcome that is made an `Either`, and then an outcome again. */
  "result and back": stages(([first, second, third]) => {
    const isRound = isOperator(first, "result") &&
      crossingIn(second, "map")?.to === "fpts" &&
      crossingIn(third, "flatMap")?.kind === "Either";
    return isRound ? [3, []] : undefined;
  }),

  /** `Effect.succeed, Effect.flatMap(eitherToEffect)` is `eitherToEffect`. */
  "success that is opened at once": stages(([first, second]) => {
    const crossing = isOperator(first, "succeed") &&
      crossingIn(second, "flatMap");
    return crossing
      ? [2, [{ ...crossing, like: first.like, comments: first.comments }]]
      : undefined;
  }),

  /** `Effect.flatMap((a) => Effect.succeed(b))` is `Effect.map((a) => b)`. */
  "flatMap that only succeeds": unwrapping("flatMap", "succeed", "map"),

  /** `Effect.catch((e) => Effect.fail(f))` is `Effect.mapError((e) => f)`. */
  "catch that only fails": unwrapping("catch", "fail", "mapError"),

  /** `catch: identity`, and then `Effect.mapError(f)`, is `catch: f`. */
  "error that is mapped at once": (tree, { isIdentity }) => {
    if (tree.is !== "pipeline" || tree.head === undefined) return undefined;
    const [first, ...rest] = tree.stages;
    const caught = catchOf(tree.head);
    const node = as("source", caught?.value)?.node;
    if (
      !node || first?.is !== "operator" || first.comments?.length ||
      !(isIdentity(node) || /^\(?(\w+)\)? => \1$/.test(node.getText()))
    ) return undefined;
    const [onFailure, onSuccess] = first.name === "mapBoth"
      ? propertiesOf(first.args[0]).map(({ value }) => value)
      : first.name === "mapError"
      ? first.args
      : [];
    const swap = (it: Code): Code =>
      it === caught
        ? { ...caught, value: onFailure }
        : typeof it === "string"
        ? it
        : withChildren(it, swap);
    return onFailure && {
      ...tree,
      head: swap(tree.head),
      stages: onSuccess
        ? [{ ...first, ...operator("map", onSuccess) }, ...rest]
        : rest,
    };
  },

  /** `Effect.succeed(undefined)` is `Effect.void`. */
  "success with nothing": (tree, { keepsTypes }) => {
    if (tree.is !== "pipeline" || keepsTypes) return undefined;
    const [first, ...stages] = tree.stages;
    return isNothing(tree.head) && isOperator(first, "succeed")
      ? { ...tree, head: code`${Effect}.void`, stages }
      : undefined;
  },

  /** `Effect.map(() => undefined)` is `Effect.asVoid`. */
  "map to nothing": stages(([first], { keepsTypes }) => {
    if (first.is !== "operator" || keepsTypes) return undefined;
    const [given] = first.args;
    const isVoid = first.name === "as"
      ? isNothing(given)
      : first.name === "map" &&
        /^((\(_?\)|_) =>\s*(undefined|void 0|{\s*})|(\w+\.)?const(Void|Undefined))$/
          .test(textOf(given));
    return isVoid ? [1, [{ ...first, name: "asVoid", args: [] }]] : undefined;
  }),

  /** A constant need not be evaluated before the Effect that reads it runs. */
  "deferred constant": (tree, { isSteady }) => {
    if (tree.is !== "pipeline" || tree.head === undefined) return undefined;
    const [first, ...stages] = tree.stages;
    const source = as("source", tree.head);
    const isConstant = isIdentifier(plainText(tree.head) ?? "") &&
      (!source || isSteady(source.node));
    if (first?.is !== "around" || !first.isDeferred || !isConstant) {
      return undefined;
    }
    const head = effect("suspend", arrow("", filled(first.body, tree.head)));
    return { ...tree, head, stages };
  },

  /** `yield* Effect.asVoid(x)`, whose value nothing reads, is `yield* x`. */
  "void that is discarded": (tree) => {
    if (tree.is !== "statement" || tree.returns || tree.binds) return undefined;
    const inner = as("pipeline", as("yield", tree.value)?.effect);
    if (!inner || !isOperator(inner.stages.at(-1), "asVoid")) return undefined;
    const rest = { ...inner, stages: inner.stages.slice(0, -1) };
    return { ...tree, value: { is: "yield", effect: rest } };
  },

  /** A generator need not end with `return undefined`. */
  "return of nothing": (tree, { keepsTypes }) => {
    if (tree.is !== "generator" || keepsTypes) return undefined;
    const last = as("statement", tree.statements.at(-1));
    // With an earlier `return`, `noImplicitReturns` would ask for this one.
    const earlier = tree.statements.slice(0, -1);
    const isIdle = last?.returns && isNothing(last.value) &&
      earlier.length > 0 &&
      earlier.every((it) => !as("guard", it) && !as("source", it));
    return isIdle ? { ...tree, statements: earlier } : undefined;
  },

  /** A generator that ends by running another takes in its statements. */
  "generator in a generator": (tree) => {
    if (tree.is !== "generator") return undefined;
    const last = as("statement", tree.statements.at(-1));
    const inner = as("generator", as("yield", last?.value)?.effect);
    if (!last?.returns || !inner?.isTail) return undefined;
    return {
      ...tree,
      statements: [...tree.statements.slice(0, -1), ...inner.statements],
      hasThis: tree.hasThis || inner.hasThis,
    };
  },
} satisfies Record<string, Simplification>;

/** @param change How many of the stages at the start to replace, and with what. */
function stages(
  change: (
    rest: readonly Stage[],
    knowledge: Knowledge,
  ) => [count: number, added: Stage[]] | undefined,
): Simplification {
  return (tree, knowledge) => {
    if (tree.is !== "pipeline") return undefined;
    for (const i of tree.stages.keys()) {
      const found = change(tree.stages.slice(i), knowledge);
      if (!found) continue;
      const [count, added] = found;
      const all = tree.stages.toSpliced(i, count, ...added);
      const losesComment = commentsOf(all) < commentsOf(tree.stages);
      // A `flow` of nothing has no spelling.
      if (losesComment || (all.length === 0 && tree.head === undefined)) {
        continue;
      }
      return { ...tree, stages: all };
    }
    return undefined;
  };
}

function commentsOf(all: readonly Stage[]): number {
  return all.flatMap(({ comments = [] }) => comments).length;
}

function isOperator(it: Stage | undefined, name: string): boolean {
  return it?.is === "operator" && it.name === name;
}

function isNothing(it: Code | undefined): boolean {
  return /^(undefined|void 0)$/.test(plainText(it) ?? "");
}

type Property = Tree & { is: "property" };

function propertiesOf(object: Code | undefined): Property[] {
  return as("list", object)?.items
    .flatMap((it) => as("property", it.code) ?? []) ?? [];
}

/** The `catch` of a new `Effect.tryPromise` or `Effect.try`. */
function catchOf(call: Code): Property | undefined {
  const [callee = "", args] = as("text", call)?.parts ?? [];
  return /^Effect\.try(Promise)?$/.test(args ? textOf(callee) : "")
    ? propertiesOf(as("list", args)?.items[0]?.code)
      .find(({ key }) => key === "catch")
    : undefined;
}

/** The crossing that is all that is given to the operator `name`. */
function crossingIn(
  it: Stage | undefined,
  name: string,
): (Stage & { is: "crossing" }) | undefined {
  const inner = it?.is === "operator" && it.name === name &&
    as("pipeline", it.args[0]);
  const [only, other] = inner && inner.head === undefined ? inner.stages : [];
  return only?.is === "crossing" && !other ? only : undefined;
}

/** Takes `constructor` off what the function of the operator `from` returns. */
function unwrapping(
  from: string,
  constructor: string,
  to: string,
): Simplification {
  function opened(result: Code | undefined): Pipeline | undefined {
    const inner = as("pipeline", result);
    const last = inner?.stages.at(-1);
    return inner && isOperator(last, constructor) && !last?.comments?.length
      ? { ...inner, stages: inner.stages.slice(0, -1) }
      : undefined;
  }
  function openedFunction(fn: Code): Code | undefined {
    const flow = opened(fn);
    if (flow) {
      return flow.head === undefined && flow.stages[0] ? flow : undefined;
    }
    return withBody(fn, (body) => {
      const value = opened(body);
      return value?.head === undefined ? undefined : value;
    });
  }
  return stages(([first], { keepsTypes }) => {
    const fn = first.is === "operator" && first.name === from && !keepsTypes &&
      openedFunction(first.args[0]);
    return fn ? [1, [{ ...first, ...operator(to, fn) }]] : undefined;
  });
}

/** The author's `(a) => body`, with another body. */
function withBody(
  fn: Code,
  change: (body: Code) => Code | undefined,
): Code | undefined {
  const source = as("source", fn);
  const node = source?.node;
  if (
    !source || !node || !ts.isArrowFunction(node) || node.type ||
    node.modifiers || ts.isBlock(node.body) || as("block", source.parts.at(-1))
  ) return undefined;
  const start = node.body.getStart();
  const at = source.parts.findIndex((it) =>
    isRange(it) && it[0] < start && start <= it[1]
  );
  const split = source.parts[at];
  if (split === undefined || !isRange(split)) return undefined;
  const rest = [
    ...start < split[1] ? [[start, split[1]] satisfies Range] : [],
    ...source.parts.slice(at + 1),
  ];
  const [only, other] = rest;
  const body = change(
    other === undefined && !isRange(only)
      ? only
      : { is: "source", node: node.body, parts: rest },
  );
  return body && {
    ...source,
    parts: [
      ...source.parts.slice(0, at),
      [split[0], start],
      textOf(body).startsWith("{") ? code`(${body})` : body,
    ],
  };
}
