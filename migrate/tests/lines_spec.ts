import { assertEquals } from "@std/assert";
import { linesAfter } from "../src/emit/lines.ts";

function moved(before: string, after: string) {
  const text = (it: string) => [...it].join("\n");
  const at = linesAfter({ before: text(before), after: text(after) });
  return Array.from(before, (_, i) => at(i)).join("");
}

Deno.test("a line is found again after a rewrite", () => {
  assertEquals(moved("abc", "abc"), "012");
  assertEquals(moved("abc", "xaybc"), "134");
  assertEquals(moved("abcd", "xaBCyd"), "1235");
  assertEquals(moved("a}b}", "A}xB}"), "0124");
  assertEquals(moved("abc", "ABC"), "012");
});
