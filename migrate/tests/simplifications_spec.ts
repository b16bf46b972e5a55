// Each simplification: a tree that it changes, and a like one that it must not.

import { assert, assertEquals } from "@std/assert";
import { findAll } from "../src/analysis/syntax.ts";
import {
  code,
  constant,
  discarding,
  effect,
  generator,
  guard,
  leaf,
  object,
  replacing,
  returning,
  yielded,
} from "../src/emit/code/build.ts";
import {
  around,
  composed,
  constructor,
  HOLE,
  operator,
  stage,
  then,
} from "../src/emit/code/pipeline.ts";
import { SIMPLIFICATIONS } from "../src/emit/code/simplifications.ts";
import { simplified } from "../src/emit/code/simplify.ts";
import { textOf } from "../src/emit/code/spelling.ts";
import type { Code, Stage, Tree, Unit } from "../src/emit/code/tree.ts";
import { parse, ts, useCompilerOf } from "../src/project/compiler.ts";

await useCompilerOf(".");

function expressionOf(text: string) {
  const [{ expression }] = findAll(
    parse("a.ts", text),
    ts.isExpressionStatement,
  );
  return expression;
}
const source = (text: string) => leaf(expressionOf(text));
/** The author's `(a) => …`, with new code for its body. */
const returns = (body: Code) => replacing(source("(a) => old"), 7, 10, body);
const arrowGiving = (body: Code): Tree => {
  const { parts, ...rest } = returns(body);
  return { ...rest, parts: parts.slice(0, -1) };
};
const piped = (head: Code, ...stages: Stage[]): Tree => (
  { is: "pipeline", head, stages, isPiped: true }
);
const crossing = (to: "effect" | "fpts", kind: "Task" | "Either"): Stage => (
  { is: "crossing", to, kind, wraps: to === "fpts" ? "always" : "start" }
);
const opening = operator("flatMap", composed(crossing("effect", "Either")));
const [f, g] = [stage("f"), stage("g")];

/** The author's `pipe(x, y)`, with a `flow` or other code for one argument. */
function authorsPipe(index: number, inner: Code = composed(f, g)): Tree {
  const node = expressionOf("pipe(x, y)");
  assert(ts.isCallExpression(node));
  const own = node.arguments[index];
  const span: Tree = {
    is: "span",
    unit: {} as Unit,
    node: own,
    code: inner,
    keepsTypes: false,
  };
  return {
    ...replacing(leaf(node), own.getStart(), own.end, span),
    isPipeOrFlow: true,
  };
}

const deferred: Stage = {
  ...around("items", code`all(${HOLE})`),
  isDeferred: true,
};
const ending = (isTail: boolean) =>
  generator([
    constant("a", "1"),
    returning(yielded({
      is: "generator",
      statements: [returning("a")],
      hasThis: false,
      before: [],
      isTail,
    })),
  ], false);
const curried = (fn: Code) => then(fn, [g], 2);

const trying = (onThrow: string) =>
  effect("try", object({ try: "x", catch: source(onThrow) }));
const both = operator("mapBoth", object({ onFailure: "f", onSuccess: "g" }));

const CASES: Record<keyof typeof SIMPLIFICATIONS, [Code, string, Code]> = {
  "lone stage": [piped("x"), "x", piped("x", f)],
  "pipe in a pipe": [
    piped(piped("x", f), g),
    "pipe(x, f, g)",
    piped(composed(f, g), g),
  ],
  "flow in a pipeline": [
    piped("x", stage(composed(f, g))),
    "pipe(x, f, g)",
    piped("x", stage(piped("y", f))),
  ],
  "flow in the author's pipe": [
    authorsPipe(1),
    "pipe(x, f, g)",
    authorsPipe(0),
  ],
  "pipe in the author's pipe": [
    authorsPipe(0, piped("a", f, g)),
    "pipe(a, f, g, y)",
    authorsPipe(1, piped("a", f, g)),
  ],
  "flow of a flow": [
    curried(source("view")),
    "(...args: Parameters<typeof view>) => flow(view(...args), g)",
    curried(source("changing")),
  ],
  "flow of a written function": [
    composed(stage(source("(a) => f(a)")), crossing("effect", "Either")),
    "(a) => eitherToEffect(f(a))",
    composed(stage(source("async (a) => f(a)")), crossing("effect", "Either")),
  ],
  "there and back": [
    piped("x", crossing("fpts", "Task"), crossing("effect", "Task")),
    "x",
    piped("x", crossing("fpts", "Task"), crossing("effect", "Either")),
  ],
  "result and back": [
    piped(
      "x",
      operator("result"),
      operator("map", composed(crossing("fpts", "Either"))),
      opening,
    ),
    "x",
    piped("x", operator("result"), operator("map", "f"), opening),
  ],
  "success that is opened at once": [
    piped("x", constructor("succeed"), opening),
    "eitherToEffect(x)",
    // It would be called sooner.
    piped("x", constructor("succeed"), operator("flatMap", "f")),
  ],
  "flatMap that only succeeds": [
    piped(
      "x",
      operator("flatMap", arrowGiving(then("{ a }", [constructor("succeed")]))),
    ),
    "pipe(x, Effect.map((a) => ({ a })))",
    piped(
      "x",
      operator("flatMap", arrowGiving(then("a", [constructor("fail")]))),
    ),
  ],
  "catch that only fails": [
    piped("x", operator("catch", composed(f, constructor("fail")))),
    "pipe(x, Effect.mapError(f))",
    piped("x", operator("catch", composed(f, constructor("succeed")))),
  ],
  "error that is mapped at once": [
    piped(trying("identity"), both),
    "pipe(Effect.try({try: x, catch: f}), Effect.map(g))",
    piped(trying("(e) => e as Error"), both),
  ],
  "success with nothing": [
    piped("undefined", constructor("succeed")),
    "Effect.void",
    piped("null", constructor("succeed")),
  ],
  "map to nothing": [
    piped("x", operator("map", source("() => undefined"))),
    "pipe(x, Effect.asVoid)",
    piped("x", operator("map", source("() => void f()"))),
  ],
  "deferred constant": [
    piped(source("ids"), deferred),
    "Effect.suspend(() => all(ids))",
    piped(source("changing"), deferred),
  ],
  "void that is discarded": [
    discarding(yielded(piped("x", operator("asVoid")))),
    "yield* x",
    returning(yielded(piped("x", operator("asVoid")))),
  ],
  "return of nothing": [
    generator([discarding(yielded("x")), returning("undefined")], false),
    "Effect.gen(function* () {\nyield* x\n})",
    generator([guard("a", "b"), returning("undefined")], false),
  ],
  "generator in a generator": [
    ending(true),
    "Effect.gen(function* () {\nconst a = 1\nreturn a\n})",
    // Its names may clash with those around it.
    ending(false),
  ],
};

const knowledge = {
  keepsTypes: false,
  isSteady: (node: { getText(): string }) => node.getText() !== "changing",
  isPipe: () => true,
  isIdentity: (node: { getText(): string }) => node.getText() === "identity",
};

for (const [name, simplify] of Object.entries(SIMPLIFICATIONS)) {
  Deno.test(`the simplification "${name}" applies where it should, and only there`, () => {
    const [tree, expected, other] = Reflect.get(CASES, name);
    assert(simplify(tree, knowledge) !== undefined);
    assertEquals(textOf(simplified(tree, knowledge)), expected);
    assertEquals(simplify(other, knowledge), undefined);
  });
}

Deno.test("a simplification loses no comment, and changes no type where it must not", () => {
  const commented = piped(
    "x",
    { ...crossing("fpts", "Task"), comments: ["// Why."] },
    crossing("effect", "Task"),
  );
  assertEquals(simplified(commented, knowledge), commented);
  for (const name of ["success with nothing", "map to nothing"] as const) {
    const [tree] = CASES[name];
    assertEquals(
      textOf(simplified(tree, { ...knowledge, keepsTypes: true })),
      textOf(tree),
    );
  }
});

Deno.test("a pipe that loses its crossing joins the pipe around it, and the author's own nesting stays", () => {
  const joinedIn = (text: string) => {
    const [, inner] = findAll(expressionOf(text), ts.isCallExpression);
    return textOf(simplified(piped(leaf(inner), g), knowledge));
  };
  assertEquals(joinedIn("effectToTask(pipe(x, f))"), "pipe(x, f, g)");
  assertEquals(joinedIn("pipe(pipe(x, f), g)"), "pipe(pipe(x, f), g)");
});
