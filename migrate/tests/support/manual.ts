import { assertEquals } from "@std/assert";

/** One line for each item or row, whatever the formatter has wrapped or padded. */
const linesOf = (text: string) =>
  text.trim().replaceAll(/\n +(?![- ])/g, " ").replaceAll(/ +/g, " ")
    .replaceAll(/-{2,}/g, "-").split("\n");

/** A page has these lines between the two comments of `mark`. UPDATE=1 writes them there. */
export function assertListed(
  page: URL,
  mark: string,
  lines: readonly string[],
) {
  const [open, close] = [`<!-- ${mark} -->`, `<!-- /${mark} -->`];
  const [start, rest] = Deno.readTextFileSync(page).split(open);
  const [listed, end] = rest.split(close);
  const text = lines.join("\n");
  if (Deno.env.get("UPDATE")) {
    Deno.writeTextFileSync(
      page,
      `${start}${open}\n\n${text}\n\n${close}${end}`,
    );
  } else assertEquals(linesOf(listed), linesOf(text));
}
