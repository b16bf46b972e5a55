// Building a record, step by step. In a generator its fields are variables.
//
//   pipe(
//     TE.Do,
//     TE.bind("user", () => getUser(id)),
//     TE.let("name", ({ user }) => user.name),
//     TE.map(({ name }) => `Hello ${name}`),
//   )
//
//   Effect.gen(function* () {
//     const user = yield* getUser(id);
//     const name = user.name;
//     return `Hello ${name}`;
//   })

import type { Kind } from "../../../analysis/kinds.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  argument,
  type Call,
  callback,
  code,
  Effect,
  operator,
  type Rule,
} from "../for_rules.ts";

/** The name of a field, for a generator. */
export function fieldOf(name: TS.Expression): string {
  if (ts.isStringLiteralLike(name)) return name.text;
  throw new Unsupported("not-statements");
}

function binding(name: string, kindOf: (call: Call) => Kind): Rule {
  return {
    role: "step",
    names: [name],
    becomes: `\`Effect.${name}\`, or \`const\``,
    takes: [2],
    isField: true,
    write: (cx, call) => [operator(
      name,
      cx.keep(call.args[0]),
      argument(cx, callback(cx, call.args[1], kindOf(call))),
    )],
    inline: (generator, call) =>
      generator.bind(
        fieldOf(call.args[0]),
        callback(generator.cx, call.args[1], kindOf(call)),
      ),
  };
}

export const DO_NOTATION: readonly Rule[] = [
  {
    role: "source",
    names: ["Do"],
    becomes: "`Effect.Do`, or `Effect.gen`",
    takes: [],
    depth: 0,
    write: () => code`${Effect}.Do`,
    start: (generator) => generator.startRecord(),
  },
  binding("bind", ({ kind }) => kind),
  binding("let", () => ""),
  {
    role: "step",
    names: ["bindTo"],
    becomes: "`Effect.bindTo`, or `const`",
    takes: [1],
    write: (cx, { args }) => [operator("bindTo", cx.keep(args[0]))],
    inline: (generator, { args }) => generator.bindTo(fieldOf(args[0])),
  },
];
