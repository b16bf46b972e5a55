// Programs that start together. Each starts with all that stands before it in
// the pipeline, all finish, and the first failure in order is reported.
//
//   pipe(TE.Do, TE.apS("user", getUser), TE.apS("plan", getPlan), …)
//
//   const { user, plan } = yield* inParallel({ user: getUser, plan: getPlan });

import { canFail, has, type Program } from "../analysis/kinds.ts";
import { madeAgain, Unsupported } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import { chainOf, matchOf } from "../rewrite/calls.ts";
import { around, operator, print, type Stage } from "../rewrite/code.ts";
import type { Context } from "../rewrite/context.ts";
import type { Branch } from "../rewrite/generator.ts";
import { arrow, freeName, property } from "../rewrite/names.ts";
import { inParallel } from "../rewrite/parallel_file.ts";
import { fieldOf } from "./do_notation.ts";
import type { Placed, Rule } from "./rule.ts";

/** Whether `Effect.all` will not do for programs of this kind. */
export function runsTogether(kind: Program): boolean {
  if (has(kind, "Task") || !canFail(kind)) return has(kind, "Task");
  throw new Unsupported(
    "it combines synchronous programs that all run even if one fails",
  );
}

function branchOf(cx: Context, node: TS.Expression, kind: Program): Branch {
  const last = chainOf(node, cx)?.links.at(-1)?.match ?? matchOf(node, cx);
  const name = last?.call.name ?? "";
  return {
    text: print(cx.translate(node, { kind, depth: 0 })),
    does: /^(of|right|some)$/.test(name)
      ? "nothing"
      : /^(left|none|from(Either|Option|Nullable|Predicate))$/.test(name)
      ? "fail"
      : "anything",
  };
}

/** @param combine The result, from the two values under `names`. */
function together(
  cx: Context,
  { kind, isFirst }: Placed,
  other: TS.Expression,
  names: readonly string[],
  combine: string,
): Stage[] {
  const { text, does } = branchOf(cx, other, kind);
  if (isFirst || does !== "anything" || !runsTogether(kind)) {
    return [operator("zipWith", text, arrow(names.join(", "), combine))];
  }
  const pair = around(
    "effect",
    (self) => `${inParallel(cx)}([${self}, ${text}])`,
  );
  const unless = cx.inert.test(other) ? undefined : madeAgain();
  return [
    { ...pair, unless },
    operator("map", arrow(`[${names.join(", ")}]`, combine)),
  ];
}

export const PARALLEL: readonly Rule[] = [
  {
    role: "step",
    names: ["apS"],
    becomes: "`inParallel`",
    takes: [2],
    write(cx, call) {
      const [key, other] = call.args;
      if (!ts.isStringLiteralLike(key)) {
        throw new Unsupported("it computes the name of a field");
      }
      const name = freeName(key.text, (it) => it === "state");
      const record = `{ ...state, ${property(key.text, name)} }`;
      return together(cx, call, other, ["state", name], record);
    },
    inline(generator, { args: [key, other], kind }) {
      const branch = branchOf(generator.cx, other, kind);
      const field = fieldOf(key);
      const text = generator.cx.inert.test(other)
        ? branch.text
        : generator.build(branch.text, field);
      generator.branch(field, { ...branch, text }, runsTogether(kind));
    },
    buildsAhead: true,
  },
  {
    role: "step",
    names: ["apFirst", "apSecond"],
    becomes: "`inParallel`",
    takes: [1],
    write: (cx, call) =>
      call.name === "apFirst"
        ? together(cx, call, call.args[0], ["first"], "first")
        : together(cx, call, call.args[0], ["_", "second"], "second"),
  },
];
