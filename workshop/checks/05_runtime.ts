import { expectSameOutput, runMain } from "./program.ts";
import { seen } from "./spy_notes.ts";
import { expect } from "./support.ts";

export default async function check(): Promise<void> {
  const lines = await runMain();
  expect(
    seen.built > 0,
    "In main.ts, take the services from a ManagedRuntime made of the two Layers.",
  );
  expect(
    seen.built === 1,
    "Build the Layers once: each build has its own store, and both use cases need the same one.",
  );
  expectSameOutput(lines);
  expect(
    seen.storesHadContext.every(Boolean),
    "Make the fp-ts environment with runtimeToFpts: one built by hand leaves the rest of the context behind.",
  );
}
