// One program after another.
//
//   pipe(
//     load(id),
//     TE.chainEitherK(validate),
//     TE.chainFirst((order) => save(order)),
//     TE.map((order) => order.id),
//   )
//
//   Effect.gen(function* () {
//     const draft = yield* load(id);
//     const order = yield* eitherToEffect(validate(draft));
//     yield* save(order);
//     return order.id;
//   })

import { unwrap } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  argument,
  arrowOf,
  type Callback,
  callback,
  code,
  type Context,
  deepened,
  flattening,
  followedBy,
  imported,
  isIdentity,
  list,
  opening,
  operator,
  type Placed,
  plainArgument,
  type Rule,
  stage,
  type Step,
  toEffect,
} from "../for_rules.ts";
import { failsWithError, failsWithNone, throughData } from "./constructors.ts";
import { LIFTED, lifted } from "./lifting.ts";

type Next = (cx: Context, call: Placed) => Callback;

function chaining(
  next: Next,
): Pick<Step, "role" | "becomes" | "write" | "inline"> {
  return {
    role: "step",
    becomes: "`Effect.flatMap`, or `yield*`",
    write: (cx, call) => [operator("flatMap", argument(cx, next(cx, call)))],
    inline: (generator, call) => generator.replace(next(generator.cx, call)),
  };
}

/**
 * A function that returns an `Option` or a nullable. The other argument says
 * what to fail with, and `from` names the function of `Either` that takes it.
 */
function withData(
  name: string,
  takes: readonly number[],
  from: "Option" | "Nullable",
): Rule {
  const isCurried = takes.length === 2;
  const argsOf = ({ args }: Placed): readonly TS.Expression[] =>
    isCurried ? args.toReversed() : args;
  const next: Next = (cx, call) => {
    const [fn, onNone] = argsOf(call);
    const [handler] = cx.checker.getTypeAtLocation(onNone).getCallSignatures();
    if (!isCurried && handler?.parameters.length !== 0) {
      // It wants the value too.
      return {
        kind: call.kind,
        write: (cx) => throughData(cx, call, `lift${from}`, takes),
      };
    }
    const isLazy = from === "Nullable" && !isCurried;
    return followedBy(callback(cx, fn, ""), (cx) => [
      ...isLazy
        ? [stage(code`${imported("fp-ts:Option", "*O")}.fromNullable`)]
        : [],
      ...throughData(
        cx,
        { ...call, args: [onNone] },
        isLazy ? "fromOption" : `from${from}`,
        [1],
      ).stages,
    ]);
  };
  return {
    ...chaining(next),
    names: [name],
    takes,
    only: failsWithError,
    inline(generator, call) {
      const { cx } = generator;
      const [option, handler] = argsOf(call).map((it) => callback(cx, it, ""));
      const onNone = arrowOf(handler);
      if (
        from !== "Option" || !onNone || onNone.parameters.length > 0 ||
        ts.isBlock(onNone.body)
      ) {
        return generator.replace(next(cx, call));
      }
      const error = unwrap(onNone.body);
      if (!isIdentity(cx, option)) {
        generator.replace({ ...option, isFollowed: true });
      }
      generator.unwrapOption(cx.keep(error));
    },
  };
}

export const SEQUENCING: readonly Rule[] = [
  {
    // `T.chain` may go on with a `TaskEither`, and then that is what it gives.
    ...chaining((cx, { args, output }) => callback(cx, args[0], output)),
    names: ["chain", "flatMap"],
    takes: [1],
    output: ({ kind }, wanted) => deepened(kind, wanted),
  },
  {
    ...chaining((cx, call) => lifted(cx, call, call.args[0])),
    names: LIFTED.flatMap((kind) => [`chain${kind}K`, `flatMap${kind}`]),
    takes: [1],
  },
  {
    ...chaining((cx, call) => lifted(cx, call, call.args[0])),
    names: ["chainOptionK", "flatMapOption"],
    takes: [1],
    only: failsWithNone,
  },
  {
    ...chaining((_, call) => ({
      kind: call.kind,
      write: (cx) => throughData(cx, call, "fromNullableK", [1]),
    })),
    names: ["chainNullableK", "flatMapNullable"],
    takes: [1],
    only: failsWithNone,
  },
  {
    ...chaining((cx, { args: [onNone, fn] }) =>
      followedBy(
        callback(cx, fn, "TaskOption"),
        (cx) => [operator("mapError", plainArgument(cx, onNone, 0))],
      )
    ),
    names: ["chainTaskOptionK"],
    takes: [1, 1],
  },
  {
    ...chaining((cx, { args }) => callback(cx, args[0], "Option")),
    names: ["filterMap"],
    takes: [1],
  },
  {
    ...chaining((cx, { args: [fn, onNone] }) => {
      const [handler] = cx.checker.getTypeAtLocation(onNone)
        .getCallSignatures();
      const next = callback(cx, fn, "TaskOption");
      return handler?.parameters.length === 0
        ? followedBy(
          next,
          (cx) => [operator("mapError", plainArgument(cx, onNone, 0))],
        )
        : {
          kind: "TaskEither",
          write: (cx) =>
            code`${cx.services.helper("failingWith")}${
              list("(", [next.write(cx), cx.keep(onNone)])
            }`,
        };
    }),
    names: ["flatMapTaskOption"],
    takes: [2],
  },
  {
    role: "step",
    names: ["compact"],
    becomes: "`Effect.flatMap`, with a bridge",
    takes: [],
    write: (cx) => [flattening([toEffect(cx, "Option")])],
  },
  withData("chainOptionK", [1, 1], "Option"),
  withData("flatMapOption", [2], "Option"),
  withData("chainNullableK", [1, 1], "Nullable"),
  withData("flatMapNullable", [2], "Nullable"),
  {
    role: "step",
    names: [
      "chainFirst",
      "tap",
      ...LIFTED.flatMap((kind) => [`chainFirst${kind}K`, `tap${kind}`]),
    ],
    becomes: "`Effect.tap`, or `yield*`",
    takes: [1],
    write: (
      cx,
      call,
    ) => [operator("tap", argument(cx, lifted(cx, call, call.args[0], true)))],
    inline: (generator, call) =>
      generator.tap(lifted(generator.cx, call, call.args[0])),
  },
  {
    role: "step",
    names: ["flatten"],
    becomes: "`Effect.flatMap`, with a bridge",
    takes: [],
    write: (cx, { kind, result }) => [flattening(opening(cx, kind, result))],
  },
];
