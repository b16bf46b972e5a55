// The commands that judge no code. tests/slow/workshop/ has the rest.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { existsSync, readdirSync } from "node:fs";
import { Learner } from "../support/workshop.ts";

Deno.test("workshop start never overwrites, and restores a deleted file", async () => {
  using learner = new Learner();
  await learner.workshop("start", "4");
  learner.save("04/main.ts", "mine");
  Deno.removeSync(learner.file("04/foo.ts"));
  assertStringIncludes(
    (await learner.workshop("start", "04")).text,
    "Added foo.ts.",
  );
  assertEquals(learner.read("04/main.ts"), "mine");
});

Deno.test("workshop solve and reset need consent, and back up every file", async () => {
  for (const command of ["solve", "reset"]) {
    using learner = new Learner();
    learner.save("02/main.ts", "mine");
    learner.save("02/notes/todo.txt", "notes");
    const refused = await learner.workshop(command, "02");
    assertEquals([refused.code, learner.read("02/main.ts")], [2, "mine"]);
    assertStringIncludes(refused.text, "--yes");

    assertEquals((await learner.workshop(command, "02", "--yes")).code, 0);
    const [backup] = readdirSync(learner.file("backups"));
    assertEquals(learner.read(`backups/${backup}/main.ts`), "mine");
    assertEquals(learner.read(`backups/${backup}/notes/todo.txt`), "notes");
    assertEquals(
      learner.read("02/foo_repository.ts").includes("portToEffect"),
      command === "solve",
    );
  }
});

Deno.test("workshop diff ignores CRLF, a byte-order mark and UTF-16", async () => {
  using learner = new Learner();
  await learner.workshop("solve", "03", "--yes");
  Deno.writeFileSync(
    learner.file("03/report.ts"),
    Buffer.from(`\uFEFF${learner.read("03/report.ts")}`, "utf16le"),
  );
  learner.save(
    "03/main.ts",
    `\uFEFF${learner.read("03/main.ts").replaceAll("\n", "\r\n")}`,
  );
  assertStringIncludes(
    (await learner.workshop("diff", "03")).text,
    "the same as the solution",
  );
  learner.edit("03/foo.ts", "plain", "fancy");
  const { text } = await learner.workshop("diff", "03");
  assertEquals(
    text.match(/^[+-] .*/gm)?.map((line) => line[0] + /plain|fancy/.exec(line)),
    ["-fancy", "+plain"],
  );
});

Deno.test("workshop names what it cannot understand, and changes nothing", async () => {
  using learner = new Learner();
  const cases = {
    "check 01": 'There is no exercise "01". Choose one of 02,',
    "reset": '"reset" needs an exercise',
    "constructor": 'Cannot understand "constructor"',
    "reset 02 --force": 'Cannot understand "--force"',
    "hint 05": "start 05",
  };
  for (const [line, message] of Object.entries(cases)) {
    const { code, text } = await learner.workshop(...line.split(" "));
    assertEquals(code, 2);
    assertStringIncludes(text, message);
  }
  assertStringIncludes((await learner.workshop("--help")).text, "solve NN");
  assert(!existsSync(learner.work));
});

Deno.test("workshop opens progress of format 1, and keeps all of it", async () => {
  using learner = new Learner();
  const stored = {
    version: 1,
    from: "03",
    passed: { "02": ["rename", "tags", "companions"], "03": ["use_case"] },
    hints: { "03/twin": 2 },
  };
  learner.save("progress.json", `\uFEFF${JSON.stringify(stored)}\r\n`);
  learner.save("03/main.ts", "");
  const { text } = await learner.workshop("list");
  assertEquals(
    text.split("\n").slice(0, 3).map((line) => line.split(/ {2,}/).at(-1)),
    ["solved", "1 of 2 tasks", "not started"],
  );
  await learner.workshop("reset", "04", "--yes");
  assertEquals(JSON.parse(learner.read("progress.json")), {
    ...stored,
    passed: { ...stored.passed, "04": [] },
  });
});

Deno.test("workshop keeps progress that is damaged or from a newer release", async () => {
  using learner = new Learner();
  learner.save("progress.json", '{"version":2}');
  assertStringIncludes(
    (await learner.workshop("reset", "02", "--yes")).text,
    "newer workshop",
  );
  assertEquals(readdirSync(learner.work), ["progress.json"]);

  learner.save("progress.json", '{"version":1,"pas');
  assertStringIncludes((await learner.workshop("list")).text, "was damaged");
  assertEquals(readdirSync(learner.work).map((name) => learner.read(name)), [
    '{"version":1,"pas',
  ]);
});
