// A rule that tidies: simpler code that does the same, or nothing if it does not apply.
// Each has a case under its name in `tidy_spec.ts`, with code that it must leave alone.

import { commentsAt, unwrap } from "../../../analysis/syntax.ts";
import { leaf, list, text } from "../../../emit/code/build.ts";
import type { Code, Item } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";

/** What a rule can ask. Paths such as `Result.fail` are Effect 4's. */
export interface Knowledge {
  /** Whether `node` names that function of Effect's, or that generated one. */
  is(node: TS.Node | undefined, ...paths: readonly string[]): boolean;
  named(path: string): Code;
  /** Whether to evaluate it, and call it `calls` times over, has no effect and always gives the same. */
  isInert(node: TS.Expression, calls?: number): boolean;
  /** Whether it is inert, and reads no name that may not have its value yet. */
  isReady(node: TS.Expression): boolean;
  /** Whether it is a parameter or a constant, and so keeps its value. */
  isConstant(node: TS.Node): boolean;
  isList(node: TS.Expression): boolean;
  mayUseThis(fn: TS.Expression): boolean;
  /** The name of the first parameter of each call of a curried function, where it has one. */
  parametersOf(fn: TS.Expression): (string | undefined)[];
  /** Whether the author did not write this text. */
  isNew(text: string): boolean;
}

export type Rule = (node: TS.Node, known: Knowledge) => Code | undefined;

/** A call of `pipe` or `flow`, or of the `pipe` of a generator. */
export interface Pipeline {
  readonly node: TS.CallExpression;
  /** Only for a call of the function `pipe`. */
  readonly head: TS.Expression | undefined;
  readonly stages: readonly TS.Expression[];
  readonly kind: "pipe" | "flow" | "method";
}

export function pipelineAt(
  node: TS.Node | undefined,
  known: Knowledge,
): Pipeline | undefined {
  if (
    !node || !ts.isCallExpression(node) || node.typeArguments ||
    node.arguments.length === 0 || node.arguments.some(ts.isSpreadElement)
  ) return undefined;
  const { expression: callee, arguments: all } = node;
  if (known.is(callee, "pipe")) {
    return { node, head: all[0], stages: all.slice(1), kind: "pipe" };
  }
  const isMethod = ts.isPropertyAccessExpression(callee) &&
    callee.name.text === "pipe" &&
    argumentsTo(callee.expression, known, "Effect.gen");
  return isMethod || known.is(callee, "flow")
    ? { node, head: undefined, stages: all, kind: isMethod ? "method" : "flow" }
    : undefined;
}

/** The arguments of `node`, if it calls one of `paths` with no type arguments. */
export function argumentsTo(
  node: TS.Node | undefined,
  known: Knowledge,
  ...paths: readonly string[]
): readonly TS.Expression[] | undefined {
  return node && ts.isCallExpression(node) && !node.typeArguments &&
      !node.arguments.some(ts.isSpreadElement) &&
      known.is(node.expression, ...paths)
    ? node.arguments
    : undefined;
}

/** The same, if there is just one. */
export function argumentTo(
  node: TS.Node | undefined,
  known: Knowledge,
  ...paths: readonly string[]
): TS.Expression | undefined {
  const all = argumentsTo(node, known, ...paths);
  return all?.length === 1 ? all[0] : undefined;
}

/** `x`, in `f(x)` or `pipe(x, f)`. */
export function givenTo(
  node: TS.Node,
  known: Knowledge,
  path: string,
): TS.Expression | undefined {
  const { head, stages: [only, other] = [] } = pipelineAt(node, known) ?? {};
  return known.is(only, path) && !other ? head : argumentTo(node, known, path);
}

/** An argument in its place, with the comments above it and, if given, with other code. */
export function itemOf(node: TS.Node, code: Code = leaf(node)): Item {
  const { following } = commentsAt(node.getSourceFile().text, node.pos);
  return { code, comments: following, like: node };
}

/** The pipeline with other arguments, or what is left of it. */
export function rebuilt(
  { node, kind }: Pipeline,
  items: readonly Item[],
  like: TS.CallExpression = node,
): Code | undefined {
  const { expression: callee } = node;
  const [only, other] = items;
  if (kind === "method" && !only && ts.isPropertyAccessExpression(callee)) {
    return leaf(callee.expression);
  }
  if (!only) return undefined;
  // A method that stood alone would get a `this`.
  const isAlone = !other && (kind === "pipe" ||
    (kind === "flow" &&
      !(only.like && ts.isPropertyAccessExpression(only.like))));
  return isAlone ? only.code : text(leaf(callee), list("(", items, { like }));
}

/** A rule for stages in a row. `change` says how many of the first to replace, and with what. */
export function forStages(
  change: (
    rest: readonly TS.Expression[],
    known: Knowledge,
  ) => [count: number, ...added: Code[]] | undefined,
): Rule {
  return (node, known) => {
    const pipeline = pipelineAt(node, known);
    if (!pipeline) return undefined;
    const all = pipeline.node.arguments;
    for (let i = all.length - pipeline.stages.length; i < all.length; i++) {
      const [count, ...added] = change(all.slice(i), known) ?? [];
      if (count === undefined) continue;
      const own = added.map((it, j): Item =>
        j === 0 ? itemOf(all[i], it) : { code: it }
      );
      return rebuilt(
        pipeline,
        all.map((it) => itemOf(it)).toSpliced(i, count, ...own),
      );
    }
    return undefined;
  };
}

/** What `() => value`, or `() => { return value; }`, gives. */
export function resultOfThunk(
  node: TS.Node | undefined,
): TS.Expression | undefined {
  if (!node || !ts.isArrowFunction(node) || node.parameters.length > 0) {
    return undefined;
  }
  if (!ts.isBlock(node.body)) return unwrap(node.body);
  const [only, other] = node.body.statements;
  return only && !other && ts.isReturnStatement(only)
    ? only.expression
    : undefined;
}
