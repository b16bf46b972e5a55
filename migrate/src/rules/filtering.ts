// Failing unless the value passes a test.
//
//   TE.filterOrElse((member) => member.active, () => new Lapsed())
//
//   if (!member.active) return yield* Effect.fail(new Lapsed());

import { unwrap } from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";
import { callback, plainArgument } from "../rewrite/callbacks.ts";
import { operand, operator } from "../rewrite/code.ts";
import { END } from "../rewrite/marks.ts";
import { Effect } from "../rewrite/names.ts";
import { staysACallback } from "../rewrite/variables.ts";
import type { Context } from "../rewrite/context.ts";
import { failsWithNone, toNone } from "./constructors.ts";
import type { Rule } from "./rule.ts";

const OPPOSITES: Readonly<Record<string, string>> = {
  "===": "!==",
  "!==": "===",
  "==": "!=",
  "!=": "==",
};

/** `text` is the test that `predicate` makes, with its parameter taken over. */
function negation(cx: Context, predicate: TS.Expression, text: string): string {
  const body = ts.isArrowFunction(predicate) && !ts.isBlock(predicate.body) &&
    unwrap(predicate.body);
  if (body && ts.isPrefixUnaryExpression(body) && text.startsWith("!")) {
    return cx.keep(unwrap(body.operand));
  }
  const opposite = body && ts.isBinaryExpression(body) &&
    OPPOSITES[body.operatorToken.getText()];
  return opposite
    ? cx.splice(body, (it) => it === body.operatorToken ? opposite : undefined)
    : `!${operand(text)}`;
}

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
        throw staysACallback();
      }
      const [test, error] = [predicate, onFalse]
        .map((it) => generator.call(callback(cx, it, "")).text);
      generator.statement(
        `if (${
          negation(cx, predicate, test)
        }) return yield* ${Effect}.fail(${error})${END}`,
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
      operator("filterOrFail", plainArgument(cx, args[0]), toNone(cx)),
    ],
  },
];
