// Code that throws or rejects, and waiting.
//
//   TE.tryCatch(() => fetch(url), E.toError)
//
//   Effect.tryPromise({ try: () => fetch(url), catch: E.toError })

import { has, type Program } from "../../../analysis/kinds.ts";
import {
  callOf,
  hasModifier,
  isFunction,
  rootOf,
  unwrap,
} from "../../../analysis/syntax.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  applyTo,
  argumentsLike,
  arrow,
  type Call,
  type Code,
  code,
  type Context,
  deepened,
  Effect,
  effect,
  joined,
  list,
  narrowType,
  object,
  operator,
  parameterFor,
  plainArgument,
  type Rule,
  text,
  typesOf,
} from "../for_rules.ts";
import { failsWithError, failsWithNone, TO_NONE } from "./constructors.ts";

function trying(cx: Context, { kind, args, node }: Call, thunk: Code): Code {
  const [fn] = args;
  const letsThrow = has(kind, "Task") && cx.installed.fptsMinor < 12 &&
    !(cx.whole && isFunction(fn) &&
      hasModifier(fn, ts.SyntaxKind.AsyncKeyword));
  if (letsThrow && !cx.whole) throw new Unsupported("old-try-catch");
  if (
    has(kind, "Task") && !failsWithNone(kind) && cx.installed.mayHangInCatch
  ) {
    throw new Unsupported("old-try-promise");
  }
  const onError = failsWithNone(kind) ? TO_NONE : plainArgument(cx, args[1]);
  if (letsThrow) {
    return text(
      cx.services.helper("catchRejection"),
      argumentsLike(node, [thunk, onError]),
    );
  }
  const name = has(kind, "Task") ? "tryPromise" : "try";
  const { errors: [error], values: [value] } = cx.kinds.partsOf(
    cx.style.explicit ? typesOf(node, cx) : [],
    kind,
  );
  const narrow = error && narrowType(cx, value);
  const types = narrow ? list("<", [narrow, cx.printType(error)]) : "";
  const options = object({ try: thunk, catch: onError }, node);
  return narrow
    ? code`${Effect}.${name}${types}${list("(", [options])}`
    : effect(name, options);
}

function expectInert(cx: Context, args: readonly TS.Expression[]): void {
  if (args.every((it) => cx.inert.test(it))) return;
  throw new Unsupported("evaluated-again");
}

/** For a function that is written in place, and would get no type from `...args`. */
function loneParameterType(cx: Context, fn: TS.Expression): Code | undefined {
  const [only, other] = ts.isArrowFunction(fn) && !fn.typeParameters
    ? fn.parameters
    : [];
  if (
    !only || other || only.dotDotDotToken || only.questionToken ||
    only.initializer
  ) return undefined;
  if (only.type) return cx.keep(only.type);
  const type = attempt(() => cx.printType(cx.checker.getTypeAtLocation(only)));
  return type instanceof Unsupported ? undefined : type;
}

function rules(only: (kind: Program) => boolean, count: number): Rule[] {
  return [{
    role: "source",
    names: ["tryCatch"],
    becomes: "`Effect.tryPromise` or `Effect.try`",
    takes: [count],
    depth: 0,
    only,
    write: (cx, call) => trying(cx, call, plainArgument(cx, call.args[0], 0)),
  }, {
    role: "source",
    names: ["tryCatchK"],
    becomes: "a function around `Effect.tryPromise` or `Effect.try`",
    takes: [count],
    depth: 1,
    only,
    write(cx, call) {
      expectInert(cx, call.args);
      const fn = unwrap(call.args[0]);
      const [signature] = cx.checker.getTypeAtLocation(fn).getCallSignatures();
      const others = call.args.slice(1).map((it) => cx.keep(it));
      // The parameters move out, unless evaluating them could throw.
      const movesOut = ts.isArrowFunction(fn) && !fn.type &&
        !fn.typeParameters &&
        fn.parameters.every(({ name, initializer }) =>
          ts.isIdentifier(name) && !initializer &&
          !cx.mutations.isAssigned(name) &&
          parameterFor(name.text, ...others) === name.text
        );
      if (movesOut) {
        const modifier = fn.modifiers ? "async " : "";
        const thunk = code`${modifier}() => ${cx.keep(fn.body)}`;
        const parameters = joined(fn.parameters.map((it) => cx.keep(it)), ", ");
        return arrow(parameters, trying(cx, call, thunk));
      }
      const type = loneParameterType(cx, fn);
      if (type) {
        const inner = cx.keepFunction(fn);
        const name = parameterFor("input", inner, ...others);
        return arrow(
          code`${name}: ${type}`,
          trying(cx, call, arrow("", applyTo(inner, [name]))),
        );
      }
      const own = cx.keepFunction(fn);
      const rest = `...${parameterFor("args", own, ...others)}`;
      // With a type from its place, the parameter needs none.
      const needsType = cx.style.explicit ||
        !cx.checker.getContextualType(call.node) && !callOf(call.node);
      const isTyped = rootOf(fn) &&
        (needsType || (ts.isIdentifier(fn) && !signature?.typeParameters)) &&
        (!signature?.typeParameters || (cx.whole && cx.style.explicit));
      return arrow(
        isTyped ? code`${rest}: Parameters<typeof ${cx.keep(fn)}>` : rest,
        trying(cx, call, arrow("", applyTo(own, [rest]))),
      );
    },
  }];
}

export const PROMISES: readonly Rule[] = [
  ...rules(failsWithError, 2),
  ...rules(failsWithNone, 1),
  {
    role: "source",
    names: ["taskify"],
    becomes: "`taskify`, which is generated",
    takes: [1],
    depth: 1,
    write: (cx, { args, node }) =>
      text(
        cx.services.helper("taskify"),
        argumentsLike(node, [cx.keep(args[0])]),
      ),
  },
  {
    role: "source",
    names: ["never"],
    becomes:
      "`Effect.promise` of a Promise that never settles, which holds no process open",
    takes: [],
    depth: 0,
    write: () =>
      effect("promise", arrow("", "new Promise<never>(() => undefined)")),
  },
  {
    role: "step",
    names: ["delay"],
    becomes: "`Effect.delay`",
    takes: [1],
    input: ({ kind }, wanted) => deepened(kind, wanted),
    output: ({ kind }, wanted) => deepened(kind, wanted),
    write: (cx, { args }) => [operator("delay", cx.keep(args[0]))],
  },
];
