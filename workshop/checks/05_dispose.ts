import { runMain } from "./program.ts";
import { faults, seen } from "./spy_notes.ts";
import { expect, pause } from "./support.ts";

export default async function check(): Promise<void> {
  await runMain();
  await pause();
  expect(seen.released > 0, "Dispose of the runtime when main.ts ends.");

  for (const method of ["store", "getById"] as const) {
    faults.method = method;
    await runMain(method).catch(() => {});
    await pause();
    expect(
      seen.released === seen.built,
      `When the repository's ${method} throws, the runtime is not disposed of. Do that in a finally, around all that uses it.`,
    );
  }
}
