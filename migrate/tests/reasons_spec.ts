// Backs the table of reasons in docs/tool-reference.md. UPDATE=1 writes it.

import { assertEquals } from "@std/assert";
import { REASONS } from "../src/reasons.ts";

const PAGE = new URL("../../docs/tool-reference.md", import.meta.url);
const [OPEN, CLOSE] = ["<!-- reasons -->", "<!-- /reasons -->"];

const rows = Object.entries(REASONS)
  .filter(([code]) => !code.startsWith("plain-"))
  .map(([code, [reason]]) =>
    `| \`${code}\` | ${reason.replaceAll(/<\w+>/g, "…")} |`
  );

Deno.test("the manual lists each reason for which code is left, under its code", () => {
  const [start, rest] = Deno.readTextFileSync(PAGE).split(OPEN);
  const [listed, end] = rest.split(CLOSE);
  if (Deno.env.get("UPDATE")) {
    const table = ["| Code | Left, because |", "| - | - |", ...rows].join("\n");
    Deno.writeTextFileSync(
      PAGE,
      `${start}${OPEN}\n\n${table}\n\n${CLOSE}${end}`,
    );
  } else {
    assertEquals(
      listed.trim().replaceAll(/ +/g, " ").split("\n").slice(2),
      rows,
    );
  }
});
