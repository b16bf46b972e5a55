// `convert`, `ports` and `finish`: what each moves, and what it leaves.

import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import type { ConvertOptions } from "../src/commands/convert.ts";
import { UsageError } from "../src/errors.ts";
import { nodeProject } from "./support/node_project.ts";

type Stage = Partial<ConvertOptions>;
const ports = (...names: string[]): Stage => ({
  task: { command: "ports", names },
});

const CLOCK = `import type { Task } from "fp-ts/Task";
export interface Clock { now(): Task<number> }
export const read = (env: { clock: Clock }) => env.clock.now();
`;

Deno.test("a port whose adapter cannot be seen is left, with the place", async () => {
  using project = await nodeProject({
    "src/clock.ts": CLOCK,
    "src/main.ts":
      'import { read } from "./clock";\n\nread({ clock: JSON.parse("{}") });\n',
  });
  const { writes, left } = await project.convert(ports());
  assertEquals(writes, []);
  assertEquals(left.map(({ name, reason, detail }) => [name, reason, detail]), [
    [
      "Clock",
      "it has an adapter that can be neither converted nor wrapped",
      "src/main.ts:3",
    ],
  ]);
  await assertRejects(
    () => project.convert(ports("Clok")),
    UsageError,
    "The ports are Clock.",
  );
});

Deno.test("a port whose plain program is itself a mock is left, and the others move", async () => {
  using project = await nodeProject({
    "src/clock.ts": CLOCK,
    "src/ids.ts":
      'import type { IO } from "fp-ts/IO";\nexport interface Ids { next: IO<number> }\n',
    "src/ids.test.ts": `import type { Ids } from "./ids";
declare const jest: { fn<F extends () => unknown>(fn: F): F };
const next = jest.fn<Ids["next"]>(() => 1);
export const ids: Ids = { next };
`,
  });
  const outcome = await project.convert(ports());
  assertEquals(outcome.ports, ["Clock"]);
  assertEquals(outcome.left.map(({ name, detail }) => [name, detail]), [[
    "Ids",
    "src/ids.test.ts:3",
  ]]);
});

Deno.test("code that does not import a port still follows its move", async () => {
  const caller = (of: string) =>
    `import * as T from "fp-ts/Task";
export const later = T.delay(1)(${of}.now());
`;
  const ways = {
    "through its adapter": {
      "src/system.ts":
        'import * as T from "fp-ts/Task";\nexport const system = { now: () => T.of(1) };\n',
      "src/main.ts":
        'import { read } from "./clock";\nimport { system } from "./system";\nread({ clock: system });\n',
      "src/later.ts": 'import { system } from "./system";\n' + caller("system"),
    },
    "through a global": {
      "src/globals.ts":
        'import type { Clock } from "./clock";\ndeclare global { const clock: Clock }\n',
      "src/later.ts": caller("clock"),
    },
  };
  for (const [way, files] of Object.entries(ways)) {
    using project = await nodeProject({ "src/clock.ts": CLOCK, ...files });
    assertEquals((await project.convert(ports())).ports, ["Clock"], way);
    assertStringIncludes(project.read("src/later.ts"), "effectToTask(");
  }
});

Deno.test("an adapter that has no rule is wrapped", async () => {
  using project = await nodeProject({
    "src/clock.ts": CLOCK,
    "src/main.ts": `import * as T from "fp-ts/Task";
import type { Clock } from "./clock";

export const clock: Clock = { now: () => T.getRaceMonoid<number>().empty };
`,
  });
  assertEquals((await project.convert(ports())).ports, ["Clock"]);
  assertStringIncludes(
    project.read("src/main.ts"),
    "taskToEffect(T.getRaceMonoid<",
  );
});

Deno.test("finish removes crossings that cancel out, and unused tags, and says what remains", async () => {
  using project = await nodeProject({
    "src/services.ts": `import { Context } from "effect";

export class UserTag extends Context.Tag("user")<UserTag, string>() {}

/** Nothing needs it. */
export class IdleTag extends Context.Tag("idle")<IdleTag, string>() {}

export const mapping = { user: UserTag, idle: IdleTag };
`,
    "src/a.ts":
      `import { effectToTask, taskToEffect } from "@fpts-effect/interop";
import { Effect } from "effect";
import { UserTag } from "./services";

export const name = Effect.map(UserTag, (user) => user.trim());
export const one = taskToEffect(effectToTask(Effect.succeed(1)));
export const entry = effectToTask(one);
`,
  });
  const { left } = await project.finish();
  assertStringIncludes(project.read("src/a.ts"), "one = Effect.succeed(1);");
  assertEquals(
    project.read("src/services.ts"),
    'import { Context } from "effect";\n\nexport class UserTag extends Context.Tag("user")<UserTag, string>() {}\n',
  );
  assertEquals(
    left.map(({ name, place, reason }) => [name, place?.line, reason]),
    [
      ["entry", 7, "an Effect is handed to code that wants an fp-ts program"],
    ],
  );
});

const READER = (name: string) =>
  `import type { Task } from "fp-ts/Task";
export interface ${name} { now(): Task<number> }
export const read = (env: ${name}) => env.now();
`;

Deno.test("ports that share an adapter move together, or stay together", async () => {
  const files = {
    "src/a.ts": READER("Clock"),
    "src/b.ts": READER("Watch"),
    "src/main.ts": `import * as T from "fp-ts/Task";
import * as a from "./a";
import * as b from "./b";

const both = { now: () => T.of(1) };
export const times = [a.read(both), b.read(both)];
`,
  };
  using project = await nodeProject(files);
  const moved = await project.convert({ ...ports("Clock"), dryRun: true });
  assertEquals(moved.ports, ["Clock", "Watch"]);

  project.write(
    "src/c.ts",
    'import { read } from "./b";\nread(JSON.parse(""));\n',
  );
  const { writes, left } = await project.convert(ports());
  assertEquals(writes, []);
  assertEquals(left.map(({ name, detail }) => [name, detail]), [
    ["Watch", "src/c.ts:2"],
    ["Clock", "Watch, src/b.ts:2"],
  ]);
});

Deno.test("an adapter that `local` puts in the environment moves", async () => {
  using project = await nodeProject({
    "src/a.ts": READER("Clock"),
    "src/main.ts": `import { pipe } from "fp-ts/function";
import * as R from "fp-ts/Reader";
import * as T from "fp-ts/Task";
import { read } from "./a";

const widen = R.local((env: { start: number }) => ({
  ...env,
  zone: "UTC",
  now: () => T.of(env.start),
}));
export const time = pipe(read, widen);
`,
  });
  assertEquals((await project.convert(ports())).ports, ["Clock"]);
  assertStringIncludes(
    project.read("src/main.ts"),
    "now: () => Effect.succeed(env.start),",
  );
});

Deno.test("generic ports and optional members move, and what cannot is reported", async () => {
  using project = await nodeProject({
    "node_modules/mail/index.d.ts": `import type { Task } from "fp-ts/Task";
export interface Post { send(to: string): Task<void> }
`,
    "src/store.ts": `import * as T from "fp-ts/Task";
import type { Post } from "mail";

export interface Store<A> {
  first(): T.Task<A>;
  echo<B>(value: B): T.Task<B>;
  close?: () => T.Task<void>;
  find(id: number): T.Task<A>;
  find(id: string): T.Task<A>;
}
export const store: Store<number> = {
  first: () => T.of(1),
  echo: (value) => T.of(value),
  close: () => T.of(undefined),
  find: () => T.of(2),
};
export const post: Post = { send: () => T.of(undefined) };
`,
  });
  const { left, after } = await project.convert(ports());
  assertEquals(after.uses, 2);
  assertEquals(left.map(({ name, reason }) => [name, reason]), [
    ["Store.find", "it is an overloaded member, or an optional plain program"],
    ["Post", "it is a port of another package"],
  ]);
});

Deno.test("finish removes a twin whose type is asked for, and cannot be written out", async () => {
  using project = await nodeProject({
    "node_modules/ids/index.d.ts":
      "interface Brand { id: true }\nexport declare const id: string & Brand;\nexport {};",
    "src/a.ts": `import * as R from "fp-ts/Reader";
import { id } from "ids";

export const label = (n: number) => R.asks((env: { user: string }) => ({ id, n, ...env }));
export const env: Parameters<ReturnType<typeof label>>[0] = { user: "Ada" };
`,
  });
  await project.convert();
  assertEquals((await project.finish()).twins, 1);
  assertStringIncludes(
    project.read("src/a.ts"),
    '{ user: (typeof UserTag)["Service"] }',
  );
});

Deno.test("finish removes a curried twin whose type is asked for with type arguments", async () => {
  using project = await nodeProject({
    "src/keep.ts": `import { pipe } from "fp-ts/function";
import * as TE from "fp-ts/TaskEither";

export enum Status { Missing, Gone }
export const keep = <A>(value: A) => (n: number): TE.TaskEither<Status.Gone, A> =>
  pipe(TE.right(n), TE.filterOrElse((it) => it > 0, (): Status.Gone => Status.Gone), TE.map(() => value));
`,
    "src/keep.test.ts": `import { keep } from "./keep";

export const kept: ReturnType<typeof keep<string>> = keep("a");
`,
  });
  await project.convert();
  assertStringIncludes(project.read("src/keep.test.ts"), "keepFpts<string>");
  await project.finish();
  assertEquals(project.read("src/keep.ts").match(/\w+Fpts/g), null);
});

Deno.test("a function that has the type of a port's member keeps it, and needs no twin", async () => {
  using project = await nodeProject({
    "src/a.ts": `import * as T from "fp-ts/Task";

export interface Job<A> { run: (input: A) => T.Task<A> }
const run: Job<number>["run"] = (n) => T.of(n + 1);
export const job: Job<number> = { run };
export const first = run(0)();
`,
  });
  await project.convert();
  assertEquals((await project.convert(ports())).ports, ["Job"]);
  assertStringIncludes(
    project.read("src/a.ts"),
    'const run: Job<number>["run"] = (n) => Effect.succeed(n + 1);\nexport',
  );
  assertStringIncludes(project.read("src/a.ts"), "Job<number> = { run };");
});
