// Proves the workshop's checks, and the runner's handling of broken code.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT } from "../../scripts/shell.ts";
import { checkTasks } from "../../workshop/checker.ts";
import { EXERCISES } from "../../workshop/exercises.ts";
import { Learner } from "../support/workshop.ts";

const REPOSITORY = "foo_repository.ts";
const USE_CASE = "transform_foo_use_case.ts";

/** For each task, how its complaint about the untouched exercise begins. */
const UNTOUCHED: Record<string, string[]> = {
  "02": [
    "Rename the companion object FooRepository",
    "Export a tag named FooRepositoryTag",
    "Export a companion FooRepository",
  ],
  "03": ["Rewrite transformFooUseCase", "Export transformFooUseCaseFpts"],
  "04": ["Make the port FooRepository", "Make the port TransformFooService"],
  "05": [
    "Export a Layer named FooRepositoryLive",
    "In main.ts, take the services",
    "Dispose of the runtime",
  ],
  "06": [
    "Make the interface FooRepository extend",
    "Export FooRepositoryMapping",
    "In main.ts, spread",
  ],
  "07": ["A refused card must reach the recovery"],
  "08": ["The line that send logs must reach"],
  "09": [
    "Give the request a signal",
    "Let the timeout stop the warehouse query",
  ],
};

/** An edit of a solution, and the complaint it earns. With none, it must pass. */
type Variant = [
  id: string,
  name: string,
  file: string,
  from: string | RegExp,
  to: string,
  todo?: string,
];

const VARIANTS: Variant[] = [
  [
    "02",
    "a class tag",
    REPOSITORY,
    /export const FooRepositoryTag = .*/,
    'export class FooRepositoryTag extends Context.Service<FooRepositoryTag, FooRepository>()("Foos") {}',
  ],
  [
    "02",
    "one string for both tags",
    REPOSITORY,
    '("FooRepository")',
    '("TransformFooService")',
    "different strings",
  ],
  [
    "02",
    "a cast to any",
    REPOSITORY,
    "portToEffect(FooRepositoryFpts",
    "portToEffect(FooRepositoryFpts as any",
    "Remove the `any`",
  ],
  [
    "02",
    "an any that is not spelt out",
    REPOSITORY,
    "export const FooRepository =",
    "export const FooRepository: ReturnType<typeof JSON.parse> =",
    "must return Effect<Foo, Error, FooRepository>",
  ],
  [
    "02",
    "a muted compiler",
    REPOSITORY,
    /^/,
    "// @ts-nocheck\n",
    "Remove the @ts- comment",
  ],
  [
    "03",
    "a pipeline",
    USE_CASE,
    /Effect\.fn\("[^]*?\n\);/,
    "(id: string) => FooRepository.getById(id).pipe(Effect.flatMap(TransformFooService.transform), Effect.tap(FooRepository.store));",
  ],
  [
    "03",
    "a forgotten yield*",
    USE_CASE,
    "yield* FooRepository.store",
    "FooRepository.store",
    "Is a yield* missing?",
  ],
  [
    "03",
    "main left as it was",
    "main.ts",
    /transformFooUseCaseFpts/g,
    "transformFooUseCase",
    "Call transformFooUseCaseFpts in main.ts",
  ],
  [
    "04",
    "a throw for a failure",
    REPOSITORY,
    "Effect.fail(",
    "Effect.die(",
    "a throw is a defect",
  ],
  [
    "04",
    "an eager store",
    REPOSITORY,
    "Effect.sync(() => void",
    "Effect.succeed(void",
    "store must not change the map",
  ],
  [
    "05",
    "runtimeToFpts",
    "main.ts",
    /contextToFpts(,[^]*)contextToFpts\(await runtime.context\(\)/,
    "runtimeToFpts$1await runtimeToFpts(runtime",
  ],
  [
    "05",
    "a second runtime",
    "main.ts",
    "await runtime.context()",
    "await ManagedRuntime.make(Layer.merge(FooRepositoryLive, TransformFooServiceLive)).context()",
    "Build the Layers once",
  ],
  [
    "05",
    "a rebuilt environment",
    "main.ts",
    '("foo-1")(env)',
    '("foo-1")({ fooRepository: env.fooRepository })',
    "one built by hand",
  ],
  [
    "05",
    "no disposal",
    "main.ts",
    "await runtime.dispose();",
    "",
    "Dispose of the runtime",
  ],
  [
    "06",
    "another key",
    REPOSITORY,
    /"fooRepository"/g,
    '"repository"',
    "with its environment key",
  ],
  [
    "07",
    "catching the defect outside",
    "checkout.ts",
    /TE\.tryCatch\([^]*?\n {2}\);([^]*)Effect\.catchTag\("Declined", /,
    "TE.fromTask(() => gateway.charge(cents));$1Effect.orDie, Effect.catchDefect(",
    "The session stays open",
  ],
  [
    "08",
    "dropping the override",
    "welcome.ts",
    /\(\{ \.\.\.env.*\}\)\)/,
    "env)",
    "from the welcome address",
  ],
  [
    "09",
    "a timer of its own",
    "quotes.ts",
    "abortSignal(env)",
    "AbortSignal.timeout(50)",
    "not a timer of your own",
  ],
  [
    "09",
    "a signal that nobody aborts",
    "quotes.ts",
    "abortSignal(env)",
    "new AbortController().signal",
    "aborts when the timeout fires",
  ],
];

async function complaints(id: string, folder: string) {
  const exercise = EXERCISES.find((exercise) => exercise.id === id)!;
  return (await Array.fromAsync(checkTasks(exercise, folder))).map((
    [, problem],
  ) => problem?.todo);
}

for (const { id, start, solution, tasks } of EXERCISES) {
  Deno.test(`exercise ${id}: each task fails untouched, for its own reason, and passes solved`, async () => {
    const untouched = await complaints(id, `${ROOT}/${start}`);
    assertEquals(
      untouched.map((todo, i) => todo?.slice(0, UNTOUCHED[id][i].length)),
      UNTOUCHED[id],
    );
    assertEquals(
      await complaints(id, `${ROOT}/${solution}`),
      tasks.map(() => undefined),
    );
    assert(
      VARIANTS.some((variant) => variant[0] === id && variant[5]),
      "No wrong answer is tried",
    );
  });
}

for (const [id, name, file, from, to, todo] of VARIANTS) {
  Deno.test(`exercise ${id} ${todo ? "refuses" : "accepts"} ${name}`, async () => {
    using learner = new Learner();
    await learner.workshop("solve", id, "--yes");
    learner.edit(`${id}/${file}`, from, to);
    const { code, text } = await learner.workshop("check", id);
    assertStringIncludes(text.replaceAll("\n", " "), todo ?? "Solved.");
    assertEquals(code, todo ? 1 : 0);
  });
}

Deno.test("broken code gets a clear message, and stays as it is", async () => {
  using learner = new Learner();
  await learner.workshop("solve", "07", "--yes");
  const solution = learner.read("07/checkout.ts");
  const cases = {
    "const = ;": "Fix the syntax error",
    'import "./nowhere.ts"; export * from "./nowhere.ts";': "nowhere.ts",
    'const n: number = "";': "does not compile yet",
    'throw new Error("oops");': "Error: oops",
    "Deno.exit(0);": "ended the process",
    'while (Date.now()) console.log("again");': "Look for an endless loop",
  };
  for (const [line, message] of Object.entries(cases)) {
    learner.save("07/checkout.ts", solution + line);
    const { code, text } = await learner.workshop("check", "07");
    assertStringIncludes(text.replaceAll("\n", " "), message);
    assertEquals([code, learner.read("07/checkout.ts")], [1, solution + line]);
  }
  Deno.removeSync(learner.file("07/checkout.ts"));
  assertStringIncludes(
    (await learner.workshop("check", "07")).text.replaceAll("\n", " "),
    "checkout.ts is missing",
  );
  assertStringIncludes((await learner.workshop("list")).text, "0 of 1 tasks");

  learner.save("07/checkout.ts", `\uFEFF${solution.replaceAll("\n", "\r\n")}`);
  assertEquals((await learner.workshop("check", "07")).code, 0);
});

Deno.test("with no terminal, the workshop moves on and then stops at the open task", async () => {
  using learner = new Learner();
  await learner.workshop("solve", "07", "--yes");
  Deno.removeSync(learner.file("progress.json"));
  // A late joiner, who had tried the set-up beforehand.
  assertStringIncludes((await learner.workshop()).text, "Exercise 02");
  await learner.workshop("start", "07");
  const { code, text } = await learner.workshop();
  assertEquals(text.match(/^(Exercise \d+|Solved)/gm), [
    "Exercise 07",
    "Solved",
    "Exercise 08",
  ]);
  assertEquals(code, 1);

  const hints = [];
  for (let i = 0; i < 4; i++) {
    hints.push((await learner.workshop("hint", "08")).text.slice(0, 11));
  }
  assertEquals(hints, [
    "Hint 1 of 3",
    "Hint 2 of 3",
    "Hint 3 of 3",
    "Hint 3 of 3",
  ]);
});

Deno.test("Ctrl-C ends a check with a message, and loses nothing", async () => {
  using learner = new Learner();
  learner.save("07/checkout.ts", "while (Date.now());");
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "workshop/main.ts", "check", "07"],
    cwd: ROOT,
    env: { WORKSHOP_DIR: learner.work },
    stdout: "piped",
  }).spawn();
  await new Promise((resolve) => setTimeout(resolve, 5000));
  child.kill("SIGINT");
  const { code, stdout } = await child.output();
  assertStringIncludes(new TextDecoder().decode(stdout), "Your work is safe");
  assertEquals([code, learner.read("07/checkout.ts")], [
    130,
    "while (Date.now());",
  ]);
});
