// Backs the table of reasons in docs/tool-reference.md. UPDATE=1 writes it.

import { REASONS } from "../src/reasons.ts";
import { assertListed } from "./support/manual.ts";

const PAGE = new URL("../../docs/tool-reference.md", import.meta.url);

Deno.test("the manual lists each reason for which code is left, under its code", () => {
  assertListed(PAGE, "reasons", [
    "| Code | Left, because |",
    "| - | - |",
    ...Object.entries(REASONS).filter(([code]) => !code.startsWith("plain-"))
      .map(([code, [reason]]) =>
        `| \`${code}\` | ${reason.replaceAll(/<\w+>/g, "…")} |`
      ),
  ]);
});
