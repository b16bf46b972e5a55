import { assertEquals } from "@std/assert";
import { ROOT, shell } from "../../scripts/shell.ts";

const OUTPUT = `create foo-1: stored with label "plain"
transform foo-1: stored with label "PLAIN"
transform foo-2: failed: no Foo has the id "foo-2"
`;
const STEPS = ["01", "02", "03", "04", "05", "06"];
const read = (step: string, file: string) =>
  Deno.readTextFileSync(`${ROOT}/steps/${step}/${file}`);

Deno.test("all six steps print the same text", async () => {
  for (const step of STEPS) {
    assertEquals(
      await shell(["deno", "run", "-A", `steps/${step}/main.ts`]),
      OUTPUT,
    );
  }
});

Deno.test("step 04 leaves main and the use cases alone, and createFooUseCase stays to the end", () => {
  for (const file of ["main.ts", "transform_foo_use_case.ts"]) {
    assertEquals(read("04", file), read("03", file));
  }
  assertEquals(
    new Set(STEPS.slice(1).map((step) => read(step, "create_foo_use_case.ts")))
      .size,
    1,
  );
});

Deno.test("the tour shows each step's title, sides and output", async () => {
  const tour = await shell(["deno", "task", "start"]);
  const stages = tour.matchAll(
    /^Step (\d\d): .+\n {2}fp-ts: .+\n {2}Effect: .+\n\n((?: {2}> .+\n)+)/gm,
  );
  assertEquals(
    [...stages].map((
      [, step, output],
    ) => [step, output.replaceAll("  > ", "")]),
    STEPS.map((step) => [step, OUTPUT]),
  );
});

Deno.test("each step's README shows its change as the files have it", () => {
  const squeezed = (text: string) => text.replaceAll(/\s+/g, " ");
  for (const [i, step] of STEPS.entries()) {
    const blocks = [
      ...read(step, "README.md").matchAll(
        /^(Before|After), in `(.*)`:\n\n```ts ignore\n([^]*?)```/gm,
      ),
    ];
    assertEquals(
      [...new Set(blocks.map(([, when]) => when))],
      i === 0 ? ["Before"] : ["Before", "After"],
      step,
    );
    for (const [, when, file, code] of blocks) {
      const [own, other] = when === "After"
        ? [step, STEPS[i - 1]]
        : [STEPS[i - 1] ?? step, i > 0 && step];
      const isIn = (it: string) =>
        code.split("// …").every((part) =>
          squeezed(read(it, file)).includes(squeezed(part).trim())
        );
      assertEquals(
        [isIn(own), !!other && isIn(other)],
        [true, false],
        `${step}: ${when}, in ${file}`,
      );
    }
  }
});
