// What a reviewer expects of the code that all three commands leave.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { reportOf } from "../src/report/programs.ts";
import { nodeProject } from "./support/node_project.ts";
import { Sandbox } from "./support/sandbox.ts";

const IMPORTS = `import { pipe } from "fp-ts/lib/function.js";
import * as TE from "fp-ts/lib/TaskEither.js";
`;

Deno.test("what takes programs moves with its callers, and named types keep their names", async () => {
  using project = Sandbox.deno(4, {
    "types.ts": `import type { TaskEither } from "fp-ts/lib/TaskEither.js";
export type Result<A> = TaskEither<string, A>;
export type View<A> = (site: string) => (id: number) => Result<A>;
export interface Users { find(id: number): Result<string> }
`,
    "helpers.ts":
      `${IMPORTS}import type { Result, Users, View } from "./types.ts";
export const framed = <A>(view: View<A>) => pipe(view("shop")(1), TE.map((page) => [page]));
export const twice = <A>(work: Result<A>): Result<A> => pipe(work, TE.chain(() => work));
export function inTransaction<A>(log: string[], work: (tx: number) => TE.TaskEither<string, A>) {
  return pipe(work(7), TE.map((result) => (log.push("commit"), result)));
}
export const greet = (options: { load: (id: number) => Result<string> }) =>
  pipe(options.load(2), TE.map((name) => "Hi " + name));
export const named = (users: Users) => (id: number) => users.find(id);
`,
    "app.ts": `import * as E from "fp-ts/lib/Either.js";
import * as T from "fp-ts/lib/Task.js";
${IMPORTS}import { framed, greet, inTransaction, named, twice } from "./helpers.ts";
import type { Result, Users, View } from "./types.ts";

export const log: string[] = [];
const users: Users = { find: (id) => TE.right("user" + id) };
const home: View<string> = (site) => (id) => TE.right(site + id);
const connect = async () => await 3;
const tick = (): Result<number> => TE.fromIO(() => log.push("tick"));

export const all = () =>
  pipe(
    T.Do,
    T.bind("db", () => connect),
    TE.fromTask,
    TE.bind("page", () => framed(home)),
    TE.bind("ticks", () => pipe(tick(), twice)),
    TE.bind("saved", ({ db }) => inTransaction(log, (tx) => TE.right(tx + db))),
    TE.bind("hello", () => greet({ load: named(users) })),
  );
export const parsed = (n: number) =>
  pipe(
    E.Do,
    E.bind("a", () => n > 0 ? E.right(n) : E.left("low")),
    TE.fromEither,
    TE.bindW("b", ({ a }) => twice(TE.right(a + 1))),
    TE.map(({ a, b }) => a * b),
  );
`,
    "main.spec.ts": `import { all, log, parsed } from "./app.ts";
console.log(JSON.stringify([await all()(), await parsed(2)(), await parsed(0)(), log]));
`,
  });
  const before = await project.printed("main.spec.ts", "before");
  await project.convert();
  const ports = await project.convert({
    task: { command: "ports", names: [] },
  });
  assertEquals([ports.left, (await project.finish()).after.uses], [[], 0]);
  assertEquals(await project.printed("main.spec.ts", "after"), before);

  const [types, helpers, app] = ["types", "helpers", "app"]
    .map((it) => project.read(`${it}.ts`));
  assertEquals(
    (types + helpers + app).match(
      /\bTE?\.|effectTo|task\w*ToEffect|Fpts|ResultEffect|Effect\.bind/g,
    ),
    null,
    types + helpers + app,
  );
  assertStringIncludes(types, "type Result<A> = Effect.Effect<A, string>;");
  assertStringIncludes(app, "const home: View<string> =");
  assertStringIncludes(app, "const tick = (): Result<number> =>");
  assertStringIncludes(app, "const { a } = yield* pipe(");
  assertEquals(app.match(/Effect\.gen/g)?.length, 2);
});

Deno.test("with no formatter, the author's layout and imports stay, and new code copies them", async () => {
  using project = await nodeProject({
    "eslint.config.js": "export default []\n",
    "src/a.ts": `import * as TE from 'fp-ts/TaskEither'
import {pipe} from 'fp-ts/function'

import {zebra as z, apple} from './fruit'

export const short = (n: number) => pipe(TE.right(n), TE.map(it => it * z), TE.mapLeft(String))

export const hanging = (n: number) => pipe(TE.right(n),
    TE.map(it =>
        it   +   apple
    ))

export const steps = (n: number) => pipe(
    short(n),
    TE.chainW(text => hanging(text)),

    // Kept as it is.
    TE.chainFirstW(sum => short(\`a
  \${sum}\`.length)),
    TE.chainW(sum => sum > 0 ? short(sum) : TE.left('low')),
    TE.map(total => ({
        total,   sum: [1,
            2]
    }))
)
`,
    "src/fruit.ts": "export const zebra = 1\nexport const apple = 2\n",
  });
  const outcome = await project.convert();
  assertEquals(outcome.left, []);
  assertEquals(
    project.read("src/a.ts"),
    `import * as Effect from 'effect/Effect'
import {pipe} from 'fp-ts/function'

import {zebra as z, apple} from './fruit'

export const short = (n: number) =>
    pipe(Effect.succeed(n), Effect.map(it => it * z), Effect.mapError(String))

export const hanging = (n: number) => pipe(Effect.succeed(n),
    Effect.map(it =>
        it   +   apple
    ))

export const steps = (n: number) => Effect.gen(function* () {
    const text = yield* short(n)
    const sum = yield* hanging(text)

    // Kept as it is.
    yield* short(\`a
  \${sum}\`.length)
    if (!(sum > 0)) return yield* Effect.fail('low')
    const total = yield* short(sum)
    return {
        total,   sum: [1,
            2]
    }
})
`,
  );
  assertStringIncludes(reportOf(outcome), "run `npx eslint --fix .`");
});

Deno.test("finish removes the twin of a traversal, and reports a crossing that only has a twin's name", async () => {
  using project = Sandbox.deno(4, {
    "a.ts": `import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
const price = (id: number) => RTE.asks((env: { rate: number }) => env.rate * id);
export const total = (ids: readonly number[]) =>
  pipe(ids, RTE.traverseArray((id) => price(id)), RTE.map(String));
`,
    "own.ts": `import { functionToFpts } from "@fpts-effect/interop";
import { Effect } from "effect";
export const roll = () => Effect.succeed(Math.random());
export const rollFpts = functionToFpts(roll, {});
`,
    "main.ts": `import { total } from "./a.ts";
console.log(await total([1, 2])({ rate: 3 })());
`,
  });
  await project.convert();
  assertStringIncludes(project.read("a.ts"), "totalFpts = functionToFpts(");
  const { left } = await project.finish();
  assertEquals(project.read("a.ts").match(/Fpts/), null);
  assertEquals(
    left.filter(({ name }) => name === "rollFpts").map(({ reason }) => reason),
    [
      "an Effect is handed to code that wants an fp-ts program",
    ],
  );
});
