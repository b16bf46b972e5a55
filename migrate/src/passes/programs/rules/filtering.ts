// Failing unless the value passes a test.
//
//   TE.filterOrElse((member) => member.active, () => new Lapsed())
//
//   if (!member.active) return yield* Effect.fail(new Lapsed());

import { unwrap } from "../../../analysis/syntax.ts";
import { Unsupported } from "../../../errors.ts";
import { ts } from "../../../project/compiler.ts";
import {
  callback,
  effect,
  guard,
  negated,
  operator,
  plainArgument,
  type Rule,
  yielded,
} from "../for_rules.ts";
import { failsWithNone, TO_NONE } from "./constructors.ts";

export const FILTERING: readonly Rule[] = [
  {
    role: "step",
    names: ["filterOrElse"],
    becomes: "`Effect.filterOrFail`, or `if`",
    takes: [2],
    write: (cx, { args }) => [
      operator("filterOrFail", ...args.map((it) => plainArgument(cx, it))),
    ],
    inline(generator, { args }) {
      const { cx } = generator;
      const [predicate, onFalse] = args.map(unwrap);
      // Its statements would run whatever the test says.
      if (ts.isArrowFunction(onFalse) && ts.isBlock(onFalse.body)) {
        throw new Unsupported("not-statements");
      }
      const [test, error] = [predicate, onFalse]
        .map((it) => generator.call(callback(cx, it, "")).code);
      const body = ts.isArrowFunction(predicate) && !ts.isBlock(predicate.body)
        ? predicate.body
        : undefined;
      generator.statement(
        guard(negated(cx, test, body), yielded(effect("fail", error))),
      );
    },
  },
  {
    role: "step",
    names: ["filter"],
    becomes: "`Effect.filterOrFail`",
    takes: [1],
    only: failsWithNone,
    write: (cx, { args }) => [
      operator("filterOrFail", plainArgument(cx, args[0]), TO_NONE),
    ],
  },
];
