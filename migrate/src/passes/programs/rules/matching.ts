// One result from either outcome.
//
//   TE.match(toProblem, toPage)
//
//   Effect.match({ onFailure: toProblem, onSuccess: toPage })

import type { Kind } from "../../../analysis/kinds.ts";
import {
  argument,
  callback,
  type Context,
  deepened,
  type Placed,
  type Rule,
  type Stage,
} from "../for_rules.ts";
import { both } from "./mapping.ts";
import { handlerArity, infallible } from "./recovery.ts";

function matching(
  cx: Context,
  call: Placed,
  name: string,
  kind: Kind,
): Stage[] {
  const [onFailure, onSuccess] = call.args
    .map((it) => callback(cx, it, kind, call.output));
  return [
    both(
      name,
      call,
      argument(cx, onFailure, handlerArity(call)),
      argument(cx, onSuccess),
    ),
  ];
}

export const MATCHING: readonly Rule[] = [
  {
    role: "step",
    names: ["match"],
    becomes: "`Effect.match`",
    takes: [2],
    output: infallible,
    write: (cx, call) => matching(cx, call, "match", ""),
  },
  {
    role: "step",
    names: ["matchE", "fold"],
    becomes: "`Effect.matchEffect`",
    takes: [2],
    output: (call, wanted) => deepened(infallible(call), wanted),
    write: (cx, call) => matching(cx, call, "matchEffect", call.output),
  },
];
