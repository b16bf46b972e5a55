// Effects that go a long way round.

import {
  contains,
  hasModifier,
  keyOf,
  needsItsFunction,
  unwrap,
} from "../../../analysis/syntax.ts";
import { arrow, call, leaf } from "../../../emit/code/build.ts";
import { keyIn } from "../../../emit/code/majors.ts";
import { spliced } from "../../../emit/code/splicing.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  argumentsTo,
  argumentTo,
  forStages,
  givenTo,
  itemOf,
  type Knowledge,
  pipelineAt,
  rebuilt,
  resultOfThunk,
  type Rule,
} from "./rule.ts";

/** The constructors of a Result, each with the Effect for a value and that for a function. */
const OUTCOMES = [
  ["Result.succeed", "Effect.succeed", "Effect.sync"],
  ["Result.fail", "Effect.fail", "Effect.failSync"],
] as const;

export const EFFECTS = {
  //   Effect.fromResult(Result.fail(e))    Effect.fail(e)
  "result that is lifted at once": (node, known) => {
    const held = givenTo(node, known, "Effect.fromResult");
    const [value, made] = outcomeOf(held, known) ?? [];
    return value && call(known.named(made![1]), leaf(value));
  },

  //   Effect.option(Effect.succeed(a))    Effect.succeedSome(a)
  "option of a known outcome": (node, known) => {
    const held = givenTo(node, known, "Effect.option");
    const value = argumentTo(held, known, "Effect.succeed");
    if (value) return call(known.named("Effect.succeedSome"), leaf(value));
    const error = resultOfThunk(argumentTo(held, known, "Effect.failSync"));
    return error && ts.isNewExpression(error) && !error.arguments?.length &&
        known.is(error.expression, "Cause.NoSuchElementError")
      ? known.named("Effect.succeedNone")
      : undefined;
  },

  //   Effect.flatten(Effect.promise(async () => Either.right(a)))    Effect.succeed(a)
  "promise of a known outcome": (node, known) => {
    const [first, second] = argumentsTo(node, known, "Effect.flatMap") ?? [];
    const promise = known.is(second, "Effect.fromResult")
      ? first
      : argumentTo(node, known, "Effect.flatten");
    const thunk = argumentTo(promise, known, "Effect.promise");
    const result = resultOfThunk(thunk);
    const isAsync = thunk && hasModifier(thunk, ts.SyntaxKind.AsyncKeyword);
    const [value, made] = outcomeOf(
      argumentTo(result, known, "Promise.resolve") ??
        (isAsync ? result : undefined),
      known,
    ) ?? [];
    if (!value || needsItsFunction(value)) return undefined;
    return known.isInert(value)
      ? call(known.named(made![1]), leaf(value))
      : call(known.named(made![2]), arrow("", leaf(value)));
  },

  //   pipe(Effect.succeed(x), Effect.flatMap(f), g)    pipe(f(x), g)
  "success that goes on at once": (node, known) => {
    const pipeline = pipelineAt(node, known);
    const [first, ...rest] = pipeline?.stages ?? [];
    const value = argumentTo(pipeline?.head, known, "Effect.succeed");
    const fn = argumentTo(first, known, "Effect.flatMap");
    // `flatMap` gives its function no `this`, and one that is written in place needs its type.
    if (!pipeline?.head || !value || !fn || !ts.isIdentifier(fn)) return;
    // Later stages could run it twice, or catch the defect that it throws.
    const isRunAtOnce = rest.length === 0 && ts.isYieldExpression(node.parent);
    if (!isRunAtOnce && !known.isInert(fn, 1)) return undefined;
    const own = itemOf(pipeline.head, call(leaf(fn), leaf(value)));
    return rebuilt(pipeline, [own, ...rest.map((it) => itemOf(it))]);
  },

  //   return yield* Effect.succeed(a)    return a
  "success that is returned at once": (node, known) => {
    const isReturned = ts.isYieldExpression(node) && node.asteriskToken &&
      ts.isReturnStatement(node.parent);
    const value = isReturned &&
      argumentTo(node.expression, known, "Effect.succeed");
    return value ? leaf(value) : undefined;
  },

  //   Effect.result, Effect.map(Result.map(f)), Effect.flatMap(Effect.fromResult)
  //   Effect.map(f)
  "result that is changed and opened": forStages(([first, ...rest], known) => {
    if (!known.is(first, "Effect.result")) return undefined;
    const end = rest.findIndex((it) => !argumentTo(it, known, "Effect.map"));
    const changes = rest.slice(0, end).map((it) =>
      asOperator(argumentTo(it, known, "Effect.map"), known)
    );
    const isOpened = known.is(rest[end], "Effect.flatten") ||
      known.is(
        argumentTo(rest[end], known, "Effect.flatMap"),
        "Effect.fromResult",
      );
    return isOpened && changes.every((it) => it !== undefined)
      ? [end + 2, ...changes]
      : undefined;
  }),

  //   Effect.result, Effect.map(Result.match({ onFailure, onSuccess }))
  //   Effect.match({ onFailure, onSuccess })
  "result that is matched": forStages(([first, second], known) => {
    const fn = argumentTo(second, known, "Effect.map", "Effect.flatMap");
    const handlers = argumentTo(fn, known, "Result.match");
    if (
      !known.is(first, "Effect.result") || !handlers ||
      !ts.isObjectLiteralExpression(handlers) ||
      !handlers.properties.every(ts.isPropertyAssignment)
    ) return undefined;
    const own = spliced(
      handlers,
      (it) =>
        spliced(
          it,
          (part) =>
            ts.isPropertyAssignment(it) && part === it.name
              ? keyIn(4, keyOf(part) ?? part.getText())
              : undefined,
        ),
    );
    const isPlain = !!argumentTo(second, known, "Effect.map");
    const name = isPlain ? "Effect.match" : "Effect.matchEffect";
    return [2, call(known.named(name), own ?? leaf(handlers))];
  }),

  //   Effect.flatMap(flow(Result.liftPredicate(p, e), Effect.fromResult))
  //   Effect.filterOrFail(p, e)
  "predicate that is lifted": forStages(([first], known) => {
    const fn = argumentTo(first, known, "Effect.flatMap");
    const flow = pipelineAt(fn, known);
    const [lift, opener, other] = flow?.kind === "flow" ? flow.stages : [fn];
    const args = argumentsTo(lift, known, "Result.liftPredicate");
    return args?.length === 2 && !other &&
        (!opener || known.is(opener, "Effect.fromResult"))
      ? [1, call(known.named("Effect.filterOrFail"), ...args.map(leaf))]
      : undefined;
  }),

  //   Effect.map(f), Effect.flatten    Effect.flatMap(f)
  "map that is flattened": forStages(([first, second], known) => {
    const fn = argumentTo(first, known, "Effect.map");
    return fn && known.is(second, "Effect.flatten")
      ? [2, call(known.named("Effect.flatMap"), leaf(fn))]
      : undefined;
  }),

  //   Effect.map(constVoid)    Effect.asVoid
  "map to nothing": forStages(([first], known) =>
    known.is(argumentTo(first, known, "Effect.map"), "constVoid")
      ? [1, known.named("Effect.asVoid")]
      : undefined
  ),

  //   Effect.map(constant(a))    Effect.as(a)
  "map to a constant": forStages(([first], known) => {
    const fn = argumentTo(first, known, "Effect.map");
    const value = argumentTo(fn, known, "constant");
    return value && [1, call(known.named("Effect.as"), leaf(value))];
  }),

  //   Effect.succeed(constVoid())    Effect.void
  "success with nothing": (node, known) =>
    argumentsTo(argumentTo(node, known, "Effect.succeed"), known, "constVoid")
        ?.length === 0
      ? known.named("Effect.void")
      : undefined,

  //   Effect.suspend(() => Effect.promise(f))    Effect.promise(f)
  "Effect that need not wait": (node, known) => {
    const thunk = argumentTo(node, known, "Effect.suspend");
    const inner = resultOfThunk(thunk);
    // A name may not have its value yet, as in a recursion.
    return inner && thunk && !Reflect.get(thunk, "type") &&
        known.isReady(inner)
      ? leaf(inner)
      : undefined;
  },

  //   Effect.gen(function* () { return a + b; })    Effect.sync(() => { return a + b; })
  "generator that runs nothing": (node, known) => {
    const fn = argumentTo(node, known, "Effect.gen");
    if (!fn || !ts.isFunctionExpression(fn) || fn.type) return undefined;
    const isIdle = !needsItsFunction(fn.body) &&
      !contains(fn.body, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
    return isIdle
      ? call(known.named("Effect.sync"), arrow("", blockOf(fn.body)))
      : undefined;
  },
} satisfies Record<string, Rule>;

/** The value in `Result.succeed(value)` or `Result.fail(value)`, and which of the two it is. */
function outcomeOf(
  node: TS.Node | undefined,
  known: Knowledge,
): [TS.Expression, typeof OUTCOMES[number]] | undefined {
  for (const made of OUTCOMES) {
    const value = argumentTo(node, known, made[0]);
    if (value) return [unwrap(value), made];
  }
}

/** The stage that does to an Effect what `fn` does to its Result. */
function asOperator(
  fn: TS.Node | undefined,
  known: Knowledge,
): Code | undefined {
  for (const name of ["map", "mapError"]) {
    const change = argumentTo(fn, known, `Result.${name}`);
    if (change) return call(known.named(`Effect.${name}`), leaf(change));
  }
}

/** As the body of an arrow function. */
function blockOf(body: TS.Block): Code {
  const [only, other] = body.statements;
  return only && !other && ts.isReturnStatement(only) && only.expression
    ? leaf(only.expression)
    : { is: "block", statements: body.statements.map(leaf) };
}
