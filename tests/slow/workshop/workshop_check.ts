// The workshop's commands that judge code. verdicts_check.ts has the verdicts.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT, shell } from "../../../scripts/shell.ts";
import { Learner } from "../../support/workshop.ts";

const marks = (text: string) =>
  text.match(/(?<=^ {2})[✓→ ](?= [A-Z])/gm)?.join("");

Deno.test("a slip in one task takes no other away", async () => {
  using learner = new Learner();
  await learner.workshop("solve", "02", "--yes");
  learner.save(
    "progress.json",
    '{"version":1,"passed":{"02":["rename"]},"hints":{}}',
  );
  const solution = learner.read("02/foo_repository.ts");

  learner.edit("02/foo_repository.ts", 'import { Context } from "effect";', "");
  const { text } = await learner.workshop("check");
  assertEquals(marks(text), "✓→ ");
  assertStringIncludes(text, "has no Context. Import it");
  assertStringIncludes(
    (await learner.workshop("hint")).text,
    "Give each port a tag",
  );

  // The exercise is not solved while a task that passed is broken.
  learner.save("02/foo_repository.ts", solution);
  const service = learner.read("02/transform_foo_service.ts");
  learner.edit(
    "02/transform_foo_service.ts",
    /(?<=\n)export (const TransformFooServiceFpts)/,
    "$1",
  );
  learner.save(
    "02/transform_foo_use_case.ts",
    "export const transformFooUseCase = 1;",
  );
  await learner.workshop("check");
  assertStringIncludes((await learner.workshop("list")).text, "2 of 3 tasks");

  await learner.workshop("solve", "02", "--yes");
  learner.save(
    "02/transform_foo_service.ts",
    service.replace("transformFooService: TransformFooServiceTag,", ""),
  );
  assertEquals(marks((await learner.workshop("check", "02")).text), "✓✓→");
  assertStringIncludes((await learner.workshop("check")).text, "Exercise 03");
});

Deno.test("the last drill's command converts all but one function", async () => {
  using learner = new Learner();
  await learner.workshop("start", "10");
  const { text } = await learner.workshop("check");
  assertStringIncludes(text, "This workshop is on Effect 4");
  const [, args] = /^.* (fpts-effect convert .* --allow-dirty)$/m.exec(text)!;
  const words = args.match(/"[^"]*"|\S+/g)!.map((it) => it.replaceAll('"', ""));
  const printed = await shell(["deno", "task", "-q", ...words]);
  assertEquals(printed.match(/left `\w+`/g), ["left `checkAll`"]);
  assertEquals(learner.read("10/orders.ts").match(/\b(flow|\w+To\w+)(?=\()/g), [
    "flow",
    "effectToReaderTaskEither",
    "readerTaskEitherToEffect",
  ]);
  assertEquals(marks((await learner.workshop("check")).text), "✓→");
});

Deno.test("an editor sees the types of Do notation in the learner's folder", async () => {
  using learner = new Learner();
  await learner.workshop("start", "03");
  learner.save(
    "03/do.ts",
    `import "./foo_repository.ts";
import { function as F, readerTaskEither as RTE } from "fp-ts";
F.pipe(RTE.Do, RTE.bind("n", () => RTE.right(1)), RTE.bind("m", ({ n }) => RTE.right(n + 1)));`,
  );
  await shell(["deno", "check", "-q", "do.ts"], { cwd: learner.file("03") });
});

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
  assertStringIncludes((await learner.workshop("list")).text, "solved");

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

Deno.test("Ctrl-C, which reaches the child processes too, prints no error at any moment", async () => {
  using learner = new Learner();
  learner.save("07/checkout.ts", "while (Date.now());");
  for (let delay = 200; delay <= 1700; delay += 150) {
    const child = new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", "workshop/main.ts", "check", "07"],
      cwd: ROOT,
      env: { WORKSHOP_DIR: learner.work },
      stdout: "piped",
      stderr: "piped",
      detached: true,
    }).spawn();
    await new Promise((resolve) => setTimeout(resolve, delay));
    Deno.kill(-child.pid, "SIGINT");
    const { stdout, stderr } = await child.output();
    const text = new TextDecoder().decode(Uint8Array.of(...stdout, ...stderr));
    assertEquals(text.replace(/^\nStopped\. .*\n$/, ""), "");
  }
});
