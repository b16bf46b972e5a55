// Programs that hold a value, or a failure, from the start.
//
//   TE.right(user)                      Effect.succeed(user)
//   TE.left(error)                      Effect.fail(error)
//   TE.fromNullable(missing)(user)      eitherToEffect(E.fromNullable(missing)(user))

import { callOf } from "../analysis/syntax.ts";
import { has, type Kind, type Program } from "../analysis/kinds.ts";
import { typesOf } from "../rewrite/calls.ts";
import { callback, followedBy } from "../rewrite/callbacks.ts";
import { type Code, composed, constructor, value } from "../rewrite/code.ts";
import type { Context } from "../rewrite/context.ts";
import { toEffect } from "../rewrite/crossings.ts";
import { keptNarrow, narrowType } from "../rewrite/literals.ts";
import { imported } from "../rewrite/marks.ts";
import { Effect } from "../rewrite/names.ts";
import type { Call, Rule, Source, Step } from "./rule.ts";

export function failsWithError(kind: Program): boolean {
  return has(kind, "Either");
}

export function failsWithNone(kind: Program): boolean {
  return has(kind, "Option");
}

/** A function that makes the failure which stands for `none`. */
export function toNone(cx: Context): string {
  return `() => new ${cx.dialect.NoSuchElement}()`;
}

/**
 * The function of this name from `Either` or `Option`, which are data and stay,
 * followed by the step into Effect.
 */
export function throughData(
  cx: Context,
  { kind, args }: Call,
  name: string,
  takes: readonly number[],
): Code {
  const data: Kind = failsWithNone(kind) ? "Option" : "Either";
  const texts = args.map((it) => keptNarrow(cx, it) ?? cx.keep(it));
  const calls = takes.map((count) => `(${texts.splice(0, count).join(", ")})`);
  const text = `${imported(`fp-ts:${data}`, `*${data[0]}`)}.${name}${
    calls.join("")
  }`;
  return composed(constructor(text), toEffect(cx, data, []));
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
      return composed(constructor(`${Effect}.fail${type ? `<${type}>` : ""}`));
    },
  },
  {
    role: "source",
    names: ["none"],
    becomes: "`Effect.failSync`",
    takes: [],
    depth: 0,
    write: (cx) => value(`${Effect}.failSync(${toNone(cx)})`),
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
  fromData(["fromNullable"], [], failsWithNone),
  fromData(["fromPredicate", "fromNullableK"], [1], failsWithNone),
];
