import { expectSameOutput, runMain } from "./program.ts";
import { seen } from "./spy_notes.ts";
import { expect } from "./support.ts";

export default async function check(): Promise<void> {
  const lines = await runMain();
  expect(
    seen.mappingReads > 0,
    "In main.ts, spread the ports' own mappings together in place of the written-out one.",
  );
  expectSameOutput(lines);
}
