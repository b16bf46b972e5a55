import { assertRejects } from "@std/assert";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

for (const major of MAJORS) {
  Deno.test(`a sandbox finds an error that takes the types of Effect ${major} and the bridge`, async () => {
    using project = Sandbox.deno(major, {
      "main.ts": 'import "./wrong.ts";\n',
      "wrong.ts": `import { taskToEffect } from "@fpts-effect/interop";
import type * as Effect from "effect/Effect";
export const wrong: Effect.Effect<string> = taskToEffect(async () => 1);\n`,
    });
    await assertRejects(
      () => project.printed("main.ts", "after"),
      Error,
      "wrong.ts(3,14): error TS2322",
    );
  });
}
