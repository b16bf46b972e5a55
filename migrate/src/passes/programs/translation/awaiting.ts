// An `async` function that stands for a program, and runs other programs, is a generator.
//
//   async () => {                             Effect.gen(function* () {
//     const found = await load(id)();           const found = yield* Effect.result(load(id));
//     await cache.put(id);                      yield* Effect.promise(async () => cache.put(id));
//     return E.right(found);                    return found;
//   }                                         })

import {
  canFail,
  fptsNameOf,
  has,
  kindOf,
  type Program,
  without,
} from "../../../analysis/kinds.ts";
import {
  argumentOf,
  contains,
  findAll,
  identifiersIn,
  isDiscarded,
  isOrdinary,
  needsItsFunction,
  resultsOf,
  unwrap,
  usesThis,
} from "../../../analysis/syntax.ts";
import {
  arrow,
  code,
  effect,
  gaining,
  operand,
  yielded,
} from "../../../emit/code/build.ts";
import { NoSuchElement, SELF } from "../../../emit/code/majors.ts";
import { operator, then } from "../../../emit/code/pipeline.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context, Replace } from "../contracts/context.ts";
import { toEffect, toFpts } from "../expressions/crossings.ts";

/** Nothing, if it runs no program, or if a generator could not do the same. */
export function asGenerator(
  cx: Context,
  fn: TS.ArrowFunction | TS.FunctionExpression,
  kind: Program,
): Code | undefined {
  const { body } = fn;
  const own = (node: TS.Node): boolean =>
    !ts.isFunctionLike(node) && !ts.isClassLike(node);
  const awaits = findAll(body, ts.isAwaitExpression, own);
  const results = resultsOf(fn).map(unwrap);
  // A defect passes `catch` by, and an interruption `finally`.
  const isGuarded = contains(
    body,
    (it) =>
      ts.isTryStatement(it) ||
      (ts.isForOfStatement(it) && !!it.awaitModifier) ||
      it.kind === ts.SyntaxKind.SuperKeyword,
    own,
  );
  const fits = cx.whole && cx.style.generators && ts.isArrowFunction(fn) &&
    ts.isBlock(body) && !isOrdinary(fn) && !isGuarded &&
    !identifiersIn(body).some(({ text }) => text === "arguments") &&
    awaits.some((it) => runBy(cx, it.expression)) &&
    awaits.every((it) =>
      runBy(cx, it.expression) || !needsItsFunction(it.expression)
    ) &&
    results.every((it) =>
      !cx.kinds.isThenable(cx.checker.getTypeAtLocation(it)) ||
      runBy(cx, it)?.kind === kind
    );
  if (!fits) return undefined;

  const replace = (node: TS.Node): Code | undefined => {
    if (ts.isAwaitExpression(node) && awaits.includes(node)) {
      return awaited(cx, node);
    }
    return ts.isExpression(node) && results.includes(node)
      ? returned(cx, node, kind, replace)
      : undefined;
  };
  return gaining(
    effect(
      "gen",
      ...usesThis(body) ? [SELF] : [],
      code`function* () ${cx.inside(body, replace)}`,
    ),
  );
}

/** The program that `node` runs, if it is `program()`. */
function runBy(
  cx: Context,
  node: TS.Expression,
): { program: TS.Expression; kind: Program } | undefined {
  const call = unwrap(node);
  if (
    !ts.isCallExpression(call) || call.arguments.length > 0 ||
    call.questionDotToken || needsItsFunction(call)
  ) return undefined;
  const kind = kindOf(cx.checker.getTypeAtLocation(call.expression));
  return kind?.startsWith("Task")
    ? { program: call.expression, kind }
    : undefined;
}

function awaited(cx: Context, node: TS.AwaitExpression): Code {
  const run = runBy(cx, node.expression);
  const isUnread = isDiscarded(node);
  const value = !run
    ? yielded(
      effect("promise", code`async ${arrow("", cx.keep(node.expression))}`),
    )
    : yielded(
      then(
        cx.translate(run.program, {
          kind: run.kind,
          depth: 0,
          isImmediate: true,
          isYielded: !canFail(run.kind),
        }),
        canFail(run.kind)
          ? [{
            ...operator(has(run.kind, "Either") ? "result" : "option"),
            wraps: "always",
          }]
          : [],
      ),
    );
  if (run && canFail(run.kind) && !isUnread) {
    return then(value, [toFpts(cx, without(run.kind, "Task"))]);
  }
  const { parent } = node;
  const isAlone = isUnread && !ts.isVoidExpression(parent) ||
    ts.isVariableDeclaration(parent) || ts.isParenthesizedExpression(parent) ||
    ts.isReturnStatement(parent) || ts.isPropertyAssignment(parent) ||
    !!argumentOf(node);
  return isAlone ? value : code`(${value})`;
}

function returned(
  cx: Context,
  node: TS.Expression,
  kind: Program,
  replace: Replace,
): Code | undefined {
  const run = runBy(cx, ts.isAwaitExpression(node) ? node.expression : node);
  if (run?.kind === kind) {
    return yielded(
      cx.translate(run.program, {
        kind,
        depth: 0,
        isImmediate: true,
        isYielded: true,
      }),
    );
  }
  if (!canFail(kind)) return undefined;
  const inner = (it: TS.Expression): Code =>
    ts.isAwaitExpression(it)
      ? awaited(cx, it)
      : cx.splice(it, (one) => one === it ? undefined : replace(one));
  const made = ts.isCallExpression(node) && node.arguments.length === 1 &&
    cx.symbols.fpts(node.expression);
  const name = made && `${made.module}.${made.name}`;
  if (name && ts.isCallExpression(node)) {
    if (/^(Either\.(right|of)|Option\.(some|of))$/.test(name)) {
      return inner(node.arguments[0]);
    }
    if (name === "Either.left") {
      return yielded(effect("fail", inner(node.arguments[0])));
    }
  }
  // `if (E.isLeft(found)) return found`, which passes for an Either of anything only in fp-ts.
  const tag = fptsNameOf(cx.checker.getTypeAtLocation(node));
  if (tag === "Left") {
    return yielded(effect("fail", code`${operand(inner(node))}.left`));
  }
  if (tag === "None" && cx.inert.test(node)) {
    return yielded(effect("failSync", arrow("", code`new ${NoSuchElement}()`)));
  }
  return yielded(then(inner(node), [toEffect(cx, without(kind, "Task"))]));
}
