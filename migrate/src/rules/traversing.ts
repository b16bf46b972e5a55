// A program for each element, and collections of programs.
//
//   TE.traverseArray(load)(ids)       inParallel(ids.map((id) => load(id)))
//   TE.traverseSeqArray(load)(ids)    Effect.forEach(ids, load)
//   sequenceS(TE.ApplyPar)({ a, b })  inParallel({ a, b })

import { has } from "../analysis/kinds.ts";
import { unwrap } from "../analysis/syntax.ts";
import { madeAgain } from "../errors.ts";
import {
  argument,
  arrowOf,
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
import { ts } from "../project/compiler.ts";
import { typesOf } from "../rewrite/calls.ts";
import type { Context, Want } from "../rewrite/context.ts";
import { arrow, Effect, isIdentifier, parameterFor } from "../rewrite/names.ts";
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
function perElement(
  cx: Context,
  { name, args }: Call,
  isSuspended: boolean,
  fn: Callback,
): string {
  const hasIndex = name.includes("WithIndex");
  if (!hasIndex && !isSuspended) return argument(cx, fn, 1, true);
  if (!cx.inert.test(args[0])) throw madeAgain();
  const own = unwrap(args[0]);
  if (
    !hasIndex && ts.isArrowFunction(own) && arrowOf(fn) === own &&
    !ts.isBlock(own.body)
  ) {
    const body = print(
      cx.translate(own.body, { kind: fn.kind, depth: 0, isImmediate: true }),
    );
    const suspended = `${Effect}.suspend(${arrow("", body)})`;
    return cx.splice(own, (it) => it === own.body ? suspended : undefined);
  }
  const [first, second] = ts.isArrowFunction(own) ? own.parameters : [];
  if (hasIndex && second && !isSuspended && ts.isArrowFunction(own)) {
    const swapped = cx.nested();
    swapped.substitutions.set(first, cx.keep(second)).set(
      second,
      cx.keep(first),
    );
    return print(fn.write(swapped));
  }
  const code = fn.write(cx);
  const element = parameterFor(
    parametersOf(cx, args[0])[hasIndex ? 1 : 0],
    print(code),
  );
  const index = parameterFor("index", print(code), element);
  const body = print(applyTo(code, hasIndex ? [index, element] : [element]));
  return arrow(
    hasIndex ? `${element}, ${index}` : element,
    isSuspended ? `${Effect}.suspend(${arrow("", body)})` : body,
  );
}

/** When fp-ts calls the function for an element. */
function timing(
  { kind, isSequential }: Call,
): "at once" | "all at the start" | "in turn" {
  if (isSequential !== undefined) return "at once";
  return has(kind, "Reader") && kind !== "Reader"
    ? "all at the start"
    : "in turn";
}

function traverse(cx: Context, call: Call, want: Want): Code {
  const { kind, args: [fn] } = call;
  const run = runner(cx, call);
  const when = cx.inert.test(fn, 1) ? "any time" : timing(call);
  const isOneByOne = run === `${Effect}.all` &&
    (when === "in turn" || when === "any time");
  const isSuspended = !isOneByOne && when === "in turn";
  const isImmediate = isOneByOne || isSuspended;
  const each = perElement(cx, call, isSuspended, {
    ...callback(cx, fn, kind),
    write: (cx) => cx.translate(fn, { kind, depth: 1, isImmediate }),
  });
  const waits = when === "all at the start" && !want.isImmediate;
  function over(items: string): string {
    if (isOneByOne) return `${Effect}.forEach(${items}, ${each})`;
    if (!waits) return `${run}(${operand(items)}.map(${each}))`;
    if (
      isIdentifier(items) &&
      !cx.mutations.hasAssigned(fn.getSourceFile(), items)
    ) {
      return `${Effect}.suspend(() => ${run}(${items}.map(${each})))`;
    }
    // The elements are evaluated now, and the function is called on each run.
    const all = parameterFor("items", each);
    return `${Effect}.flatMap(${Effect}.succeed(${items}), ${
      arrow(all, `${run}(${all}.map(${each}))`)
    })`;
  }
  const { parent } = call.node;
  const items = parameterFor("items", each);
  // Where it is all of a declaration, nothing else gives its parameter a type.
  const [type] = ts.isVariableDeclaration(parent) && !parent.type
    ? cx.kinds.inputsOf(typesOf(call.node, cx))
    : [];
  const stage = {
    ...around(items, over),
    ...type && { text: arrow(`${items}: ${cx.printType(type)}`, over(items)) },
  };
  if (cx.inert.test(fn)) return composed(stage);
  if (waits) throw madeAgain();
  return composed({ ...stage, unless: madeAgain() });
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
