import { runMain } from "./program.ts";
import { seen } from "./spy_notes.ts";
import { expect } from "./support.ts";

export default async function check(): Promise<void> {
  await runMain();
  expect(seen.released > 0, "Dispose of the runtime when main.ts ends.");
}
