// Changing the value or the failure.
//
//   pipe(user, TE.map(nameOf), TE.mapLeft(toProblem))
//
//   pipe(user, Effect.map(nameOf), Effect.mapError(toProblem))

import {
  argument,
  type Call,
  callback,
  type Code,
  code,
  expectNoPromise,
  imported,
  list,
  object,
  operator,
  plainArgument,
  type Rule,
  type Stage,
  typesOf,
} from "../for_rules.ts";

/** An operator that takes a function for each outcome. */
export function both(
  name: string,
  { node }: Call,
  onFailure: Code,
  onSuccess: Code,
): Stage {
  return operator(name, object({ onFailure, onSuccess }, node));
}

export const MAPPING: readonly Rule[] = [
  {
    role: "step",
    names: ["map"],
    becomes: "`Effect.map`",
    takes: [1],
    isLight: true,
    write: (cx, { args, kind }) => [
      operator("map", argument(cx, callback(cx, args[0], "", kind))),
    ],
    inline: (generator, { args, kind }) =>
      generator.replace(callback(generator.cx, args[0], "", kind)),
  },
  {
    role: "step",
    names: ["as"],
    becomes: "`Effect.as`",
    takes: [1],
    write(cx, { args, kind }) {
      expectNoPromise(cx, typesOf(args[0], cx), "", kind);
      return [operator("as", cx.keep(args[0]))];
    },
  },
  {
    role: "step",
    names: ["flap"],
    becomes: "`Effect.map`",
    takes: [1],
    write(cx, { args, kind, given }) {
      const { values } = cx.kinds.partsOf(given, kind);
      expectNoPromise(cx, cx.kinds.resultsOf(values), "", kind);
      const apply = imported("fp-ts:function", "apply");
      return [operator("map", code`${apply}${list("(", [cx.keep(args[0])])}`)];
    },
  },
  {
    role: "step",
    names: ["asUnit"],
    becomes: "`Effect.asVoid`",
    takes: [],
    write: () => [operator("asVoid")],
  },
  {
    role: "step",
    names: ["mapLeft", "mapError"],
    becomes: "`Effect.mapError`",
    takes: [1],
    write: (cx, { args }) => [operator("mapError", plainArgument(cx, args[0]))],
  },
  {
    role: "step",
    names: ["bimap", "mapBoth"],
    becomes: "`Effect.mapBoth`",
    takes: [2],
    write: (cx, call) => [
      both(
        "mapBoth",
        call,
        plainArgument(cx, call.args[0]),
        plainArgument(cx, call.args[1]),
      ),
    ],
  },
  {
    role: "step",
    names: ["swap"],
    becomes: "`Effect.flip`",
    takes: [],
    write: () => [operator("flip")],
  },
];
