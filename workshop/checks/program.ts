import { expectEqual } from "./support.ts";

const OUTPUT = [
  'create foo-1: stored with label "plain"',
  'transform foo-1: stored with label "PLAIN"',
  'transform foo-2: failed: no Foo has the id "foo-2"',
];

/** Runs the learner's `main.ts`, once for each name of a run, and returns its lines. */
export async function runMain(run: string = ""): Promise<string[]> {
  const lines: string[] = [];
  const { log } = console;
  console.log = (...values) => void lines.push(...values.join(" ").split("\n"));
  try {
    await import(`#work/main.ts${run && `?${run}`}`);
  } finally {
    console.log = log;
  }
  return lines;
}

/** Other lines, such as the learner's own debugging, may come in between. */
export function expectSameOutput(lines: string[]): void {
  const reports = lines.filter((line) => /^(create|transform) foo-/.test(line));
  expectEqual(
    reports,
    OUTPUT,
    [
      "main.ts must still print:",
      ...OUTPUT,
      "\nIt printed:",
      ...lines.slice(0, 10),
    ].join("\n"),
  );
}
