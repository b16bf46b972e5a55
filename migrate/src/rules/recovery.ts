// Going on after a failure. A defect passes all of these by, as a rejection did.
//
//   pipe(load(id), TE.orElseFirstIOK(log), TE.orElse(() => fallback))
//
//   pipe(
//     load(id),
//     Effect.tapError(flow(log, ioToEffect)),
//     Effect.catch(() => fallback),
//   )

import { type Kind, without } from "../analysis/kinds.ts";
import { argument, callback } from "../rewrite/callbacks.ts";
import { operator, then } from "../rewrite/code.ts";
import { Effect } from "../rewrite/names.ts";
import { failsWithError } from "./constructors.ts";
import { lifted } from "./lifting.ts";
import type { Call, Rule } from "./rule.ts";

/** The kind that is left when the failure has been dealt with. */
export function infallible({ kind }: Call): Kind {
  return without(kind, "Either", "Option");
}

/** A handler gets the error, but `none` has nothing to give. */
export function handlerArity({ kind, name }: Call): 0 | 1 {
  return failsWithError(kind) && name !== "alt" ? 1 : 0;
}

export const RECOVERY: readonly Rule[] = [
  {
    role: "step",
    names: ["orElse", "alt"],
    becomes: "`Effect.catch`",
    takes: [1],
    write: (cx, call) => [operator(
      cx.dialect.catch,
      argument(cx, callback(cx, call.args[0], call.kind), handlerArity(call)),
    )],
  },
  {
    role: "step",
    names: ["getOrElse"],
    becomes: "`Effect.catch`",
    takes: [1],
    output: infallible,
    write: (cx, call) => [operator(
      cx.dialect.catch,
      argument(cx, callback(cx, call.args[0], call.output), handlerArity(call)),
    )],
  },
  {
    role: "step",
    names: ["orElseFirst", "tapError", "orElseFirstIOK", "orElseFirstTaskK"],
    becomes: "`Effect.tapError`",
    takes: [1],
    write: (cx, call) => [
      operator("tapError", argument(cx, lifted(cx, call, call.args[0]))),
    ],
  },
  {
    role: "step",
    names: ["orLeft"],
    becomes: "`Effect.catch`, then `Effect.fail`",
    takes: [1],
    write(cx, call) {
      const handler = callback(cx, call.args[0], infallible(call));
      const failing = [operator("flatMap", `${Effect}.fail`)];
      return [operator(
        cx.dialect.catch,
        argument(cx, {
          ...handler,
          write: (cx) => then(handler.write(cx), failing, 1),
        }),
      )];
    },
  },
  {
    role: "step",
    names: ["toUnion"],
    becomes: "`Effect.catch` with `Effect.succeed`",
    takes: [],
    output: infallible,
    write: (cx) => [operator(cx.dialect.catch, `${Effect}.succeed`)],
  },
];
