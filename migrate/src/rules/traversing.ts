// A program for each element, and collections of programs.
//
//   TE.traverseArray(load)(ids)       inParallel(ids.map((id) => load(id)))
//   TE.traverseSeqArray(load)(ids)    Effect.forEach(ids, load)
//   sequenceS(TE.ApplyPar)({ a, b })  inParallel({ a, b })

import { has } from "../analysis/kinds.ts";
import { madeAgain } from "../errors.ts";
import {
  argument,
  type Callback,
  callback,
  parametersOf,
} from "../rewrite/callbacks.ts";
import {
  applyTo,
  around,
  type Code,
  composed,
  constructor,
  operand,
  print,
  value,
} from "../rewrite/code.ts";
import type { Context } from "../rewrite/context.ts";
import { arrow, Effect, parameterFor } from "../rewrite/names.ts";
import { inParallel } from "../rewrite/parallel_file.ts";
import { runsTogether } from "./parallel.ts";
import type { Call, Rule } from "./rule.ts";

/** What runs a collection of Effects as the call ran its programs. */
function runner(cx: Context, call: Call): string {
  const isSequential = call.isSequential ?? call.name.includes("Seq");
  return !isSequential && runsTogether(call.kind)
    ? inParallel(cx)
    : `${Effect}.all`;
}

/** The function, taking what `map` and `forEach` pass and fp-ts would have. */
function perElement(cx: Context, { name, args }: Call, fn: Callback): string {
  if (!name.includes("WithIndex")) return argument(cx, fn);
  const code = fn.write(cx);
  const element = parameterFor(parametersOf(cx, args[0])[1], print(code));
  const index = parameterFor("index", print(code), element);
  return arrow(`${element}, ${index}`, print(applyTo(code, [index, element])));
}

function traverse(cx: Context, call: Call): Code {
  const { kind, name, args: [fn] } = call;
  const run = runner(cx, call);
  // Most of these call the function for every element before any program runs.
  const isLazy = name.includes("Seq") && !has(kind, "Reader");
  const isOneByOne = isLazy ||
    (run === `${Effect}.all` && cx.inert.test(fn, 1));
  const each = perElement(cx, call, {
    ...callback(cx, fn, kind),
    write: (cx) =>
      cx.translate(fn, { kind, depth: 1, isImmediate: isOneByOne }),
  });
  const stage = around(
    "items",
    (items) =>
      isOneByOne
        ? `${Effect}.forEach(${items}, ${each})`
        : `${run}(${operand(items)}.map(${each}))`,
  );
  if (cx.inert.test(fn)) return composed(stage);
  const unless = madeAgain();
  if (name.includes("WithIndex")) throw unless;
  return composed({ ...stage, unless });
}

export const TRAVERSING: readonly Rule[] = [
  {
    role: "source",
    names: [
      "traverseArray",
      "traverseArrayWithIndex",
      "traverseReadonlyArrayWithIndex",
      "traverse",
      "traverseWithIndex",
    ],
    becomes: "`inParallel`, or `Effect.all` for an `ApplicativeSeq`",
    takes: [1],
    depth: 1,
    write: traverse,
  },
  {
    role: "source",
    names: [
      "traverseSeqArray",
      "traverseSeqArrayWithIndex",
      "traverseReadonlyArrayWithIndexSeq",
    ],
    becomes: "`Effect.forEach`",
    takes: [1],
    depth: 1,
    write: traverse,
  },
  {
    role: "step",
    names: ["sequenceArray", "sequenceSeqArray", "sequence", "sequenceS"],
    becomes: "`inParallel`, or `Effect.all` in sequence",
    takes: [],
    collects: true,
    write: (
      cx,
      call,
    ) => [{ ...constructor(runner(cx, call)), wraps: "always" }],
  },
  {
    role: "source",
    names: ["sequenceT"],
    becomes: "`inParallel`, or `Effect.all` in sequence",
    takes: ["any"],
    depth: 0,
    write(cx, call) {
      const { args, kind } = call;
      const all = args.map((it) => print(cx.translate(it, { kind, depth: 0 })));
      return value(`${runner(cx, call)}([${all.join(", ")}])`);
    },
  },
];
