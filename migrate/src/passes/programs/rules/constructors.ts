// Programs that hold a value, or a failure, from the start.
//
//   TE.right(user)                      Effect.succeed(user)
//   TE.left(error)                      Effect.fail(error)
//   TE.fromNullable(missing)(user)      eitherToEffect(E.fromNullable(missing)(user))

import { has, type Kind, type Program } from "../../../analysis/kinds.ts";
import { callOf } from "../../../analysis/syntax.ts";
import {
  argumentsLike,
  arrow,
  type Call,
  callback,
  type Code,
  code,
  composed,
  constructor,
  type Context,
  Effect,
  effect,
  followedBy,
  generic,
  imported,
  joined,
  keptNarrow,
  narrowType,
  NoSuchElement,
  type Pipeline,
  type Rule,
  type Source,
  stage,
  type Step,
  toEffect,
  typesOf,
} from "../for_rules.ts";

export function failsWithError(kind: Program): boolean {
  return has(kind, "Either");
}

export function failsWithNone(kind: Program): boolean {
  return has(kind, "Option");
}

/** A function that makes the failure which stands for `none`. */
export const TO_NONE: Code = arrow("", code`new ${NoSuchElement}()`);

/**
 * The function of this name from `Either` or `Option`, which are data and stay,
 * followed by the step into Effect.
 */
export function throughData(
  cx: Context,
  { kind, args, node }: Call,
  name: string,
  takes: readonly number[],
): Pipeline {
  const data: Kind = failsWithNone(kind) ? "Option" : "Either";
  const texts = args.map((it) => keptNarrow(cx, it) ?? cx.keep(it));
  const calls = takes.map((count) =>
    argumentsLike(node, texts.splice(0, count))
  );
  const fn = code`${imported(`fp-ts:${data}`, `*${data[0]}`)}.${name}${
    joined(calls, "")
  }`;
  return composed({ ...stage(fn), wraps: "start" }, toEffect(cx, data));
}

function fromData(
  names: readonly string[],
  takes: readonly number[],
  only: (kind: Program) => boolean,
): Source {
  return {
    role: "source",
    names,
    becomes: only === failsWithNone
      ? "its namesake in `Option`, then `optionToEffect`"
      : "its namesake in `Either`, then `eitherToEffect`",
    takes,
    depth: 1,
    only,
    write: (cx, call) => throughData(cx, call, call.name, takes),
  };
}

const SUCCEEDING: Omit<Step, "names"> = {
  role: "step",
  becomes: "`Effect.succeed`",
  takes: [],
  input: () => "",
  write: () => [],
};

export const CONSTRUCTORS: readonly Rule[] = [
  { ...SUCCEEDING, names: ["of", "some"] },
  // `Reader.right` is something else.
  { ...SUCCEEDING, names: ["right"], only: failsWithError },
  {
    role: "source",
    names: ["left", "throwError"],
    becomes: "`Effect.fail`",
    takes: [],
    depth: 1,
    only: failsWithError,
    write(cx, { kind, node }) {
      const call = callOf(node);
      const types = call ? typesOf(call, cx) : [];
      const type = narrowType(cx, cx.kinds.partsOf(types, kind).errors[0]);
      return composed(
        type
          ? { ...stage(generic(code`${Effect}.fail`, type)), wraps: "start" }
          : constructor("fail"),
      );
    },
  },
  {
    role: "source",
    names: ["ApT"],
    becomes: "`Effect.succeed`",
    takes: [],
    depth: 0,
    write: () => effect("succeed", "[] as const"),
  },
  {
    role: "source",
    names: ["none"],
    becomes: "`Effect.failSync`",
    takes: [],
    depth: 0,
    write: () => effect("failSync", TO_NONE),
  },
  {
    role: "source",
    names: ["zero"],
    becomes: "`Effect.failSync`",
    takes: [0],
    depth: 0,
    write: () => effect("failSync", TO_NONE),
  },
  fromData(["fromOption", "fromNullable"], [1], failsWithError),
  fromData(
    ["fromPredicate", "liftNullable", "liftOption"],
    [2],
    failsWithError,
  ),
  {
    ...fromData(["fromOptionK", "fromNullableK"], [1, 1], failsWithError),
    asCallback: (cx, { args: [onNone, fn], ...call }) =>
      followedBy(
        callback(cx, fn, ""),
        (cx) =>
          throughData(cx, { ...call, args: [onNone] }, call.name.slice(0, -1), [
            1,
          ]).stages,
      ),
  },
  fromData(["fromNullable", "guard"], [], failsWithNone),
  fromData(["fromPredicate", "fromNullableK"], [1], failsWithNone),
];
