// A state stays a parameter. While a pipeline runs, it is in a `Ref`.
//
//   pipe(SRTE.modify((n: number) => n + 1), SRTE.chain(() => SRTE.get()))
//
//   withState((state: Ref.Ref<number>) =>
//     pipe(Ref.update(state, (n) => n + 1), Effect.flatMap(() => Ref.get(state)))
//   )

import { Unsupported } from "../../../errors.ts";
import type { TS } from "../../../project/compiler.ts";
import {
  around,
  arrow,
  type Code,
  code,
  composed,
  type Context,
  HOLE,
  imported,
  list,
  opening,
  operand,
  operator,
  plainArgument,
  type Rule,
  stage,
  then,
  typesOf,
} from "../for_rules.ts";

function ref(cx: Context, name: string, ...args: readonly Code[]): Code {
  if (!cx.whole?.state) throw new Unsupported("program-as-value");
  return code`${imported("effect", "Ref")}.${name}${
    list("(", [cx.whole.state, ...args])
  }`;
}

/** The function `fn` is called with the state on each run. */
function calling(cx: Context, name: string, fn: TS.Expression): Code {
  return ref(cx, name, plainArgument(cx, fn));
}

function ending(name: string, part: string, pattern: string): Rule {
  return {
    role: "source",
    names: [name],
    becomes: "a call with the first state, then `Effect.map`",
    takes: [1],
    depth: 1,
    write(cx, { args: [first], kind, node }) {
      const programs = cx.kinds.resultsOf(cx.kinds.inputsOf(typesOf(node, cx)));
      const start = around(
        "program",
        code`${operand(HOLE)}${list("(", [cx.keep(first)])}`,
      );
      return composed(
        cx.inert.test(first) ? start : stage(
          code`${imported("fp-ts:function", "apply")}${
            list("(", [cx.keep(first)])
          }`,
        ),
        ...opening(cx, kind, programs),
        operator("map", arrow(pattern, part)),
      );
    },
  };
}

export const STATE: readonly Rule[] = [
  {
    role: "source",
    names: ["get"],
    becomes: "`Ref.get`",
    takes: [0],
    depth: 0,
    write: (cx) => ref(cx, "get"),
  },
  {
    role: "source",
    names: ["gets"],
    becomes: "`Ref.get`, then `Effect.map`",
    takes: [1],
    depth: 0,
    write: (cx, { args }) =>
      then(ref(cx, "get"), [operator("map", plainArgument(cx, args[0]))]),
  },
  {
    role: "source",
    names: ["put"],
    becomes: "`Ref.set`",
    takes: [1],
    depth: 0,
    // On Effect 4 it gives the `Ref`'s inner cell, whatever its type says.
    write: (cx, { args }) =>
      then(ref(cx, "set", cx.keep(args[0])), [operator("asVoid")]),
  },
  {
    role: "source",
    names: ["modify"],
    becomes: "`Ref.update`",
    takes: [1],
    depth: 0,
    write: (cx, { args }) => calling(cx, "update", args[0]),
  },
  {
    role: "source",
    names: ["fromState", "rightState"],
    becomes: "`Ref.modify`",
    takes: [1],
    depth: 0,
    write: (cx, { args }) => calling(cx, "modify", args[0]),
  },
  ending("evaluate", "value", "[value]"),
  ending("execute", "last", "[, last]"),
];
