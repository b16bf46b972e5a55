// Round trips through the boundary, put anywhere in a program, change neither
// its outcome nor the order of its side effects.

import { assertEquals } from "@std/assert";
import { Effect, Exit } from "effect";
import fc from "fast-check";
import type * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as interop from "@fpts-effect/interop";
import { capture, reasons, yieldNow } from "#testing";
import { Count, mapping, Name } from "./support/helpers.ts";

type Program = Effect.Effect<number, number, "Count">;
type Cross = (program: Program) => Program;
const toEffect = (
  rte: RTE.ReaderTaskEither<{ count: number }, number, number>,
) => interop.readerTaskEitherToEffect(rte, mapping);
const toFpts = (program: Program) =>
  interop.effectToReaderTaskEither(program, mapping);

const crossings = {
  none: (program) => program,
  value: (program) => toEffect(toFpts(program)),
  spread: (program) => toEffect((env) => toFpts(program)({ ...env })),
  rebuilt: (program) => toEffect(({ count }) => toFpts(program)({ count })),
  signal: (program) =>
    toEffect(
      interop.withAbortSignal(new AbortController().signal)(
        interop.effectToReaderTaskEither(program, mapping, {
          onInterrupt: () => -1,
        }),
      ),
    ),
  function: (program) =>
    interop.functionToEffect(
      interop.functionToFpts(() => program, mapping),
      mapping,
    )(),
  port: (program) =>
    interop.portToEffect(
      interop.portToFpts({ run: () => program }, { count: Count }),
      mapping,
    ).run(),
  task: (program) =>
    Effect.flatMap(
      capture<"Count">(),
      (runtime) =>
        interop.taskEitherToEffect(
          interop.effectToTaskEither(program, runtime),
        ),
    ),
} satisfies Record<string, Cross>;

const LEAVES = ["succeed", "fail", "die", "read"] as const;
const UNARY = ["delay", "yield", "map", "override"] as const;
const BINARY = ["flatMap", "recover", "recoverAll", "finalize"] as const;

interface Node {
  kind: (typeof LEAVES | typeof UNARY | typeof BINARY)[number];
  n: number;
  crossing: keyof typeof crossings;
  children: Node[];
}

const node = (kinds: readonly Node["kind"][], children: fc.Arbitrary<Node[]>) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    n: fc.nat(99),
    crossing: fc.oneof(
      fc.constant("none" as const),
      fc.constantFrom(...Object.keys(crossings) as Node["crossing"][]),
    ),
    children,
  });

const { tree } = fc.letrec<{ tree: Node }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 6, depthSize: "xlarge" },
    node(LEAVES, fc.constant([])),
    node(UNARY, fc.tuple(tie("tree"))),
    { weight: 2, arbitrary: node(BINARY, fc.tuple(tie("tree"), tie("tree"))) },
  ),
}));

function build(node: Node, events: unknown[], cross: boolean): Program {
  const { kind, n, children } = node;
  const [a, b] = children.map((child) => build(child, events, cross));
  const note = (value: unknown) =>
    Effect.sync(() => events.push([kind, value]));
  const then = (value: unknown) => Effect.andThen(note(value), b);
  const override: Program = cross
    ? toEffect((env) => toFpts(a)({ ...env, count: n }))
    : Effect.suspend(() => Effect.provideService(a, Count, n));
  const programs: Record<Node["kind"], () => Program> = {
    succeed: () => Effect.succeed(n),
    fail: () => Effect.fail(n),
    die: () => Effect.die(n),
    read: () => Effect.tap(Count, note),
    delay: () => Effect.andThen(Effect.promise(() => Promise.resolve()), a),
    yield: () => Effect.andThen(yieldNow, a),
    map: () => Effect.map(a, (value) => value + n),
    override: () => override,
    flatMap: () => Effect.flatMap(a, then),
    recover: () =>
      Effect.matchEffect(a, { onFailure: then, onSuccess: Effect.succeed }),
    recoverAll: () =>
      Effect.matchCauseEffect(a, {
        onFailure: (cause) => then(reasons(cause)),
        onSuccess: Effect.succeed,
      }),
    finalize: () => Effect.ensuring(a, Effect.orDie(b)),
  };
  return crossings[cross ? node.crossing : "none"](
    Effect.andThen(note(n), programs[kind]()),
  );
}

async function observe(node: Node, cross: boolean) {
  const events: unknown[] = [];
  const program = build(node, events, cross).pipe(
    Effect.provideService(Count, 0),
    Effect.provideService(Name, "Ada"),
  );
  const exit = await Effect.runPromiseExit(program);
  return {
    events,
    outcome: Exit.isSuccess(exit) ? exit.value : reasons(exit.cause),
  };
}

Deno.test("round trips keep the outcome and the order of side effects", async () => {
  const seen = new Set<string>();
  await fc.assert(
    fc.asyncProperty(tree, async (node) => {
      const expected = await observe(node, false);
      assertEquals(await observe(node, true), expected);
      const { outcome } = expected;
      seen.add(
        typeof outcome === "number"
          ? "success"
          : outcome.length > 1
          ? "compound"
          : String(outcome[0][0]),
      );
    }),
    { seed: 20261220, numRuns: 2_000 },
  );
  assertEquals([...seen].sort(), ["compound", "die", "fail", "success"]);
});
