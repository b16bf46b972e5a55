import { assertEquals } from "@std/assert";
import type { Generated } from "./programs.ts";
import type { Sandbox } from "./sandbox.ts";

/** All that happens in each run of each program, turn by turn. */
export async function tracesOf(
  project: Sandbox,
  programs: readonly Generated[],
) {
  const printed = await project.run("deno", "run", "-q", "driver.spec.ts");
  return (JSON.parse(printed) as string[][][][]).map((runs, i) =>
    runs.map((turns) =>
      programs[i].isParallel ? turns.map((it) => it.sort()) : turns
    )
  );
}

/** Shows the first program that differs, as it was and as it is. */
export async function assertSameTraces(
  project: Sandbox,
  programs: readonly Generated[],
  before: Awaited<ReturnType<typeof tracesOf>>,
) {
  const after = await tracesOf(project, programs);
  const converted = project.read("programs.ts").split(
    /^(?=export const f\d+ )/m,
  ).slice(1);
  programs.forEach(({ source }, i) =>
    assertEquals(
      after[i],
      before[i],
      [
        source,
        converted[i],
        JSON.stringify(before[i]),
        JSON.stringify(after[i]),
      ].join("\n\n"),
    )
  );
}
