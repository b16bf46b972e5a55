// A program for each element, and collections of programs.
//
//   TE.traverseArray(load)(ids)       inParallel(ids.map((id) => load(id)))
//   TE.traverseSeqArray(load)(ids)    Effect.forEach(ids, load)
//   sequenceS(TE.ApplyPar)({ a, b })  inParallel({ a, b })

import { canFail, fptsNameOf, has } from "../../../analysis/kinds.ts";
import { unwrap } from "../../../analysis/syntax.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  applyTo,
  argument,
  around,
  arrow,
  arrowOf,
  type Call,
  type Callback,
  callback,
  type Code,
  code,
  composed,
  type Context,
  effect,
  HOLE,
  imported,
  library,
  list,
  makerOf,
  opening,
  operand,
  operator,
  parameterFor,
  parametersOf,
  type Rule,
  type Stage,
  stage,
  then,
  toFpts,
  typesOf,
  type Want,
} from "../for_rules.ts";
import { runsTogether } from "./parallel.ts";

/** Whether a failure must keep none of the others from running, though `inParallel` is not for it. */
function runsAll(cx: Context, { kind, name, semigroup }: Call): boolean {
  return !!semigroup ||
    (!!cx.whole && canFail(kind) && !has(kind, "Task") &&
      !name.includes("Seq"));
}

function isInTurn(call: Call): boolean {
  return (call.isSequential ?? call.name.includes("Seq")) ||
    !runsTogether(call);
}

/** It may be written in another file, where the applicative is made. */
function semigroupIn(cx: Context, { node }: Call, own: TS.Expression): Code {
  const maker = own.getSourceFile() !== node.getSourceFile() &&
    makerOf(own, cx);
  return maker
    ? code`${imported(`fp-ts:${maker.module}`, maker.name)}()`
    : cx.keep(own);
}

/** Runs a collection of Effects as the call ran its programs. */
function running(cx: Context, call: Call, effects: Code): Code {
  if (runsAll(cx, call)) {
    const { semigroup, kind, isSequential } = call;
    const how = has(kind, "Task") && !isSequential
      ? [cx.services.helper("inParallel")]
      : [];
    return code`${cx.services.helper("runAll")}${
      list("(", [
        effects,
        ...semigroup ? [semigroupIn(cx, call, semigroup), ...how] : [],
      ])
    }`;
  }
  return isInTurn(call)
    ? effect("all", effects)
    : code`${cx.services.helper("inParallel")}${list("(", [effects])}`;
}

/** Says that there is a result, where Effect would not take fp-ts's non-empty list for one. */
function nonEmptiness(
  cx: Context,
  { kind, node }: Call,
): Stage[] {
  const programs = cx.kinds.resultsOf(typesOf(node, cx));
  const { values } = cx.kinds.partsOf(programs, kind);
  const isNonEmpty = values.length > 0 &&
    values.every((it) => fptsNameOf(it)?.endsWith("NonEmptyArray"));
  return isNonEmpty && cx.style.explicit
    ? [operator("map", cx.services.helper("asNonEmpty"))]
    : [];
}

/** The function, taking what `map` and `forEach` pass and fp-ts would have. */
function perElement(
  cx: Context,
  { name, args }: Call,
  isSuspended: boolean,
  fn: Callback,
): Code {
  const hasIndex = name.includes("WithIndex");
  if (!hasIndex && !isSuspended) return argument(cx, fn, 1, true);
  if (!cx.inert.test(args[0])) throw new Unsupported("evaluated-again");
  const own = unwrap(args[0]);
  if (
    !hasIndex && ts.isArrowFunction(own) && arrowOf(fn) === own &&
    !ts.isBlock(own.body)
  ) {
    const want = { kind: fn.kind, depth: 0, isImmediate: true };
    const suspended = effect(
      "suspend",
      arrow("", cx.translate(own.body, want)),
    );
    return cx.splice(own, (it) => it === own.body ? suspended : undefined);
  }
  const [first, second] = ts.isArrowFunction(own) ? own.parameters : [];
  if (hasIndex && second && !isSuspended && ts.isArrowFunction(own)) {
    const swapped = cx.nested();
    swapped.substitutions.set(first, cx.keep(second)).set(
      second,
      cx.keep(first),
    );
    return fn.write(swapped);
  }
  const written = fn.write(cx);
  const element = parameterFor(
    parametersOf(cx, args[0])[hasIndex ? 1 : 0],
    written,
  );
  const index = parameterFor("index", written, element);
  const body = applyTo(written, hasIndex ? [index, element] : [element]);
  return arrow(
    hasIndex ? `${element}, ${index}` : element,
    isSuspended ? effect("suspend", arrow("", body)) : body,
  );
}

/** When fp-ts calls the function for an element. */
function timing(
  { kind, isSequential, isStateful }: Call,
): "at once" | "all at the start" | "in turn" {
  if (isSequential !== undefined) return "at once";
  return has(kind, "Reader") && kind !== "Reader" && !isStateful
    ? "all at the start"
    : "in turn";
}

function traverse(cx: Context, call: Call, want: Want): Code {
  const { kind, args: [fn] } = call;
  const when = cx.inert.test(fn, 1) ? "any time" : timing(call);
  const isOneByOne = !runsAll(cx, call) && isInTurn(call) &&
    (when === "in turn" || when === "any time");
  const isSuspended = !isOneByOne && when === "in turn";
  const isImmediate = isOneByOne || isSuspended;
  const each = perElement(cx, call, isSuspended, {
    ...callback(cx, fn, kind),
    write: (cx) => cx.translate(fn, { kind, depth: 1, isImmediate }),
  });
  // The elements are evaluated now, and the function is called on each run.
  const isDeferred = !isOneByOne && when === "all at the start" &&
    !want.isImmediate;
  const body = isOneByOne
    ? effect("forEach", HOLE, each)
    : running(cx, call, code`${operand(HOLE)}.map${list("(", [each])}`);
  const { parent } = call.node;
  // Where it is all of a declaration, nothing else gives its parameter a type.
  const [type] = ts.isVariableDeclaration(parent) && !parent.type
    ? cx.kinds.inputsOf(typesOf(call.node, cx))
    : [];
  const unless = cx.inert.test(fn)
    ? undefined
    : new Unsupported("evaluated-again");
  if (unless && isDeferred) throw unless;
  return composed({
    ...around("items", body),
    type: type && cx.printType(type),
    isDeferred,
    unless,
  }, ...nonEmptiness(cx, call));
}

/** `Option.traverse` and `Either.sequence`, say. fp-ts calls the function at once. */
function transposing(shape: "Option" | "Either", takes: number[]): Rule {
  const helper = `transpose${shape}`;
  return {
    role: "source",
    names: [`${shape}.${takes.length > 0 ? "traverse" : "sequence"}`],
    becomes: `\`${helper}\`, which is generated`,
    takes,
    depth: 1,
    write(cx, { args: [fn], kind, node }) {
      const held = cx.kinds.partsOf(
        cx.kinds.inputsOf(typesOf(node, cx)),
        shape,
      );
      const opened = fn ? [] : opening(cx, kind, held.values);
      const each = fn
        ? cx.translate(fn, { kind, depth: 1 })
        : opened.length > 0 && composed(...opened);
      const map = code`${imported(`fp-ts:${shape}`, `*${shape[0]}`)}.map`;
      return composed(
        ...each ? [stage(code`${map}${list("(", [each])}`)] : [],
        stage(library(`${shape.toLowerCase()}FromFpts`)),
        stage(cx.services.helper(helper)),
        operator("map", composed(toFpts(cx, shape))),
      );
    },
  };
}

function traverseRecord(cx: Context, call: Call): Code {
  const { kind, args: [fn], node } = call;
  const values = cx.kinds.inputsOf(typesOf(node, cx)).flatMap((it) => [
    ...it.getProperties().map((key) => cx.checker.getTypeOfSymbol(key)),
    ...it.getStringIndexType() ? [it.getStringIndexType()!] : [],
  ]);
  const each = fn
    ? perElement(cx, call, false, {
      ...callback(cx, fn, kind),
      write: (cx) => cx.translate(fn, { kind, depth: 1 }),
    })
    : arrow("program", then("program", opening(cx, kind, values)));
  const run = arrow("effects", running(cx, call, "effects"));
  return composed({
    ...around(
      "record",
      code`${cx.services.helper("traverseRecord")}${
        list("(", [HOLE, each, run])
      }`,
    ),
    unless: !fn || cx.inert.test(fn)
      ? undefined
      : new Unsupported("evaluated-again"),
  });
}

export const TRAVERSING: readonly Rule[] = [
  {
    role: "source",
    names: [
      "traverseArray",
      "traverseArrayWithIndex",
      "traverseReadonlyArrayWithIndex",
      "traverseReadonlyNonEmptyArrayWithIndex",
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
      "traverseReadonlyNonEmptyArrayWithIndexSeq",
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
    ) => [
      around("effects", running(cx, call, HOLE)),
      ...nonEmptiness(cx, call),
    ],
  },
  ...(["Option", "Either"] as const).flatMap((it) => [
    transposing(it, []),
    transposing(it, [1]),
  ]),
  ...[["sequence"], ["traverse", "traverseWithIndex"]].map((
    names,
    i,
  ): Rule => ({
    role: "source",
    names: names.map((it) => `Record.${it}`),
    becomes: "`traverseRecord`, which is generated",
    takes: i === 0 ? [] : [1],
    depth: 1,
    write: traverseRecord,
  })),
  {
    role: "source",
    names: ["sequenceT"],
    becomes: "`inParallel`, or `Effect.all` in sequence",
    takes: ["any"],
    depth: 0,
    write(cx, call) {
      const { args, kind } = call;
      const all = args.map((it) => cx.translate(it, { kind, depth: 0 }));
      return running(
        cx,
        call,
        list("[", all, {
          isBroken: args.some((it) => it.getFullText().includes("\n")),
        }),
      );
    },
  },
];
