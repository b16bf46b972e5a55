// From one program type into another. Effect has one type, so little is left.
//
//   RTE.fromTaskEither(repo.get(id))    taskEitherToEffect(repo.get(id))
//   RTE.fromTaskEither(converted(id))   converted(id)
//   TE.fromIO(() => now())              Effect.sync(() => now())
//   RTE.fromEitherK(parse)              flow(parse, eitherToEffect)

import {
  has,
  isKind,
  type Kind,
  type Program,
} from "../../../analysis/kinds.ts";
import { Unsupported } from "../../../errors.ts";
import type { TS } from "../../../project/compiler.ts";
import {
  type Call,
  type Callback,
  callback,
  code,
  type Context,
  Effect,
  expectNoPromise,
  followedBy,
  operator,
  plainArgument,
  type Rule,
  type Stage,
  then,
  typesOf,
} from "../for_rules.ts";
import { failsWithError, failsWithNone, TO_NONE } from "./constructors.ts";

/** What fp-ts lifts with no further argument. */
export const LIFTED = [
  "Either",
  "IO",
  "IOEither",
  "Task",
  "TaskEither",
  "Reader",
  "ReaderEither",
  "ReaderIO",
  "ReaderTask",
  "ReaderTaskEither",
] as const;

const VALUED = ["IO", "Task", "Reader", "ReaderIO", "ReaderTask"] as const;

/** The kind in a name such as `chainTaskEitherK`, or else the module's own. */
export function kindNamed({ name, kind }: Call): Kind {
  const named = /(?:Reader|Task|IO|Either|Option)+/.exec(name)?.[0];
  return named && isKind(named) ? named : kind;
}

/** In an `Option` module, any failure is `none`. */
function forgetting(inner: Kind, outer: Program): Stage[] {
  return has(inner, "Either") && failsWithNone(outer)
    ? [operator("mapError", TO_NONE)]
    : [];
}

/** A function that returns the kind in the combinator's name. */
export function lifted(
  cx: Context,
  call: Call,
  node: TS.Expression,
  isDiscarded: boolean = false,
): Callback {
  const inner = kindNamed(call);
  const own = callback(cx, node, inner, call.kind, isDiscarded);
  const stages = forgetting(inner, call.kind);
  return stages.length === 0 ? own : followedBy(own, () => stages);
}

export const LIFTING: readonly Rule[] = [
  {
    role: "step",
    names: [
      ...LIFTED.map((kind) => `from${kind}`),
      ...VALUED.map((kind) => `right${kind}`),
    ],
    becomes: "its argument, converted or bridged",
    takes: [],
    input: kindNamed,
    write: (_, { input, kind }) => forgetting(input, kind),
    isLift: true,
    inline(_, { input, kind }) {
      if (forgetting(input, kind).length > 0) {
        throw new Unsupported("not-statements");
      }
    },
  },
  {
    role: "step",
    names: ["fromOption"],
    becomes: "`optionToEffect`",
    takes: [],
    only: failsWithNone,
    input: kindNamed,
    write: () => [],
  },
  {
    role: "step",
    names: VALUED.map((kind) => `left${kind}`),
    becomes: "`Effect.flatMap` with `Effect.fail`",
    takes: [],
    input: kindNamed,
    write: () => [operator("flatMap", code`${Effect}.fail`)],
  },
  {
    role: "step",
    names: ["fromTaskOption"],
    becomes: "`Effect.mapError`",
    takes: [1],
    only: failsWithError,
    input: kindNamed,
    write: (
      cx,
      { args },
    ) => [operator("mapError", plainArgument(cx, args[0], 0))],
  },
  {
    role: "source",
    names: ["fromOptionK"],
    becomes: "its function, converted or bridged",
    takes: [1],
    depth: 1,
    only: failsWithNone,
    write: (cx, { args }, want) =>
      cx.translate(args[0], { ...want, kind: "Option" }),
  },
  {
    role: "source",
    names: ["fromTaskOptionK"],
    becomes: "its function, then `Effect.mapError`",
    takes: [1, 1],
    depth: 1,
    write: (cx, { args: [onNone, fn] }, want) =>
      then(cx.translate(fn, { ...want, kind: "TaskOption" }), [
        operator("mapError", plainArgument(cx, onNone, 0)),
      ], 1),
  },
  {
    role: "source",
    names: LIFTED.map((kind) => `from${kind}K`),
    becomes: "its function, converted or bridged",
    takes: [1],
    depth: 1,
    asCallback: (cx, call, isDiscarded) =>
      lifted(cx, call, call.args[0], isDiscarded),
    write(cx, call, want) {
      const [fn] = call.args;
      const kind = kindNamed(call);
      expectNoPromise(cx, cx.kinds.resultsOf(typesOf(fn, cx)), kind, call.kind);
      const own = cx.translate(fn, { ...want, kind });
      return then(own, forgetting(kind, call.kind), 1);
    },
  },
];
