// Going on after a failure. A defect passes all of these by, as a rejection did.
//
//   pipe(load(id), TE.orElseFirstIOK(log), TE.orElse(() => fallback))
//
//   pipe(
//     load(id),
//     Effect.tapError(flow(log, ioToEffect)),
//     Effect.catch(() => fallback),
//   )

import { type Kind, without } from "../../../analysis/kinds.ts";
import { commentsIn, isOrdinary } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  argument,
  arrow,
  type Call,
  callback,
  code,
  type Context,
  Effect,
  followedBy,
  operator,
  type Placed,
  type Rule,
  type Stage,
} from "../for_rules.ts";
import { failsWithError } from "./constructors.ts";
import { lifted } from "./lifting.ts";

/** The kind that is left when the failure has been dealt with. */
export function infallible({ kind }: Call): Kind {
  return without(kind, "Either", "Option");
}

/** A handler gets the error, but `none` has nothing to give. */
export function handlerArity({ kind, name }: Call): 0 | 1 {
  return failsWithError(kind) && name !== "alt" ? 1 : 0;
}

/** Whether `node` is `(error) => { throw error; }`. */
function rethrows(node: TS.Expression): boolean {
  if (!ts.isArrowFunction(node) || !ts.isBlock(node.body)) return false;
  const [first] = node.body.statements;
  return isOrdinary(node) && first !== undefined &&
    ts.isThrowStatement(first) &&
    first.expression.getText() === node.parameters[0]?.name.getText() &&
    commentsIn(node).length === 0;
}

function catching(cx: Context, call: Placed): Stage[] {
  const [handler] = call.args;
  return [
    rethrows(handler) ? operator("orDie") : operator(
      "catch",
      argument(cx, callback(cx, handler, call.output), handlerArity(call)),
    ),
  ];
}

export const RECOVERY: readonly Rule[] = [
  {
    role: "step",
    names: ["orElse", "alt"],
    becomes: "`Effect.catch`",
    takes: [1],
    write: catching,
  },
  {
    role: "step",
    names: ["getOrElse"],
    becomes: "`Effect.catch`",
    takes: [1],
    output: infallible,
    write: catching,
  },
  {
    role: "step",
    names: ["orElseFirst", "tapError", "orElseFirstIOK", "orElseFirstTaskK"],
    becomes: "`Effect.tapError`",
    takes: [1],
    write: (cx, call) => [
      operator("tapError", argument(cx, lifted(cx, call, call.args[0], true))),
    ],
  },
  {
    role: "step",
    names: ["orLeft"],
    becomes: "`Effect.catch`, then `Effect.fail`",
    takes: [1],
    write(cx, call) {
      const handler = callback(cx, call.args[0], infallible(call));
      const failing = [operator("flatMap", code`${Effect}.fail`)];
      return [operator(
        "catch",
        argument(cx, followedBy(handler, () => failing)),
      )];
    },
  },
  ...[["toNullable", "null"], ["toUndefined", "undefined"]].map((
    [name, value],
  ): Rule => ({
    role: "step",
    names: [name],
    becomes: "`Effect.orElseSucceed`",
    takes: [],
    output: infallible,
    write: () => [operator("orElseSucceed", arrow("", value))],
  })),
  {
    role: "step",
    names: ["toUnion"],
    becomes: "`Effect.catch` with `Effect.succeed`",
    takes: [],
    output: infallible,
    write: () => [operator("catch", code`${Effect}.succeed`)],
  },
];
