// Whether each rule for arrays and records keeps the order of fp-ts's time and memory.
// ONLY takes a pattern of `Module.name`.

import { CASES, moduleOf } from "../migrate/tests/support/data_cases.ts";
import { MAJORS, Sandbox } from "../migrate/tests/support/sandbox.ts";
import { printTable } from "../scripts/table.ts";
import { median } from "./median.ts";

const SIZES = [1_000, 10_000];
/** A function is listed if, at the larger size, it costs more than this many times fp-ts's. */
const LIMIT = 2;

type Cost = readonly [milliseconds: number, bytes: number];

/** The first call of each function that takes a collection. The trees that are unfolded grow too fast. */
const cases = CASES.filter(({ key, code }, i) =>
  /\b(xs|record)\b|[( ]some[,)]/.test(code) && CASES[i - 1]?.key !== key &&
  !key.startsWith("Tree.unfold") &&
  new RegExp(Deno.env.get("ONLY") ?? "").test(key)
);

/** The young generation is large enough that nothing is collected during a call. */
const FLAGS = "--expose-gc,--min-semi-space-size=512,--max-semi-space-size=512";
const RUNNER = `import process from "node:process";
import { calls, cases } from "../cases.ts";

// The callbacks note their arguments here, which would cost more than the work.
calls.push = () => 0;
function inputOf(size) {
  const xs = Array.from({ length: size }, (_, i) => 2 + (i * 7919) % size);
  const record = Object.fromEntries(xs.map((it) => ["k" + it, it]));
  return { xs, ys: xs.toReversed(), some: xs, n: size / 2, m: 1, pair: [1, 2], key: "k2", text: "a", record };
}
// One that is quadratic in fp-ts gets fewer elements.
function scaleOf(run) {
  const takesOver = (size, milliseconds) => costOf(run, size)[0] > milliseconds;
  return takesOver(100, 0.2) ? 0.01 : takesOver(1_000, 0.5) ? 0.1 : 1;
}
function costOf(run, size) {
  const input = inputOf(size);
  const times = [];
  for (let total = 0; times.length < 3 || total < 15; total += times.at(-1)) {
    const start = performance.now();
    run(input);
    times.push(performance.now() - start);
  }
  gc({ type: "minor" });
  const { heapUsed } = process.memoryUsage();
  run(input);
  return [times.reduce((a, b) => Math.min(a, b)), process.memoryUsage().heapUsed - heapUsed];
}
const scales = JSON.parse(Deno.args[0]) ?? cases.map(scaleOf);
const costs = cases.map((run, i) => [${SIZES}].map((size) => costOf(run, size * scales[i])));
console.log(JSON.stringify({ scales, costs }));
`;

/** @param scales The share of each size that each case gets. With none, this run chooses. */
async function costsIn(
  project: Sandbox,
  scales: number[] | null,
): Promise<{ scales: number[]; costs: Cost[][] }> {
  return JSON.parse(
    await project.run(
      "deno",
      "run",
      "-q",
      `--v8-flags=${FLAGS}`,
      ".runner/run.js",
      JSON.stringify(scales),
    ),
  );
}

/** Below these, a figure is the measurement's own. */
const FLOOR: Cost = [0.01, 50_000];

const files = { "cases.ts": moduleOf(cases), ".runner/run.js": RUNNER };
using old = Sandbox.deno(4, files);
const { scales, costs: before } = await costsIn(old, null);

for (const major of MAJORS) {
  using project = Sandbox.deno(major, files);
  await project.data();
  const { costs: after } = await costsIn(project, scales);

  const rows = cases.map(({ key }, i) => ({
    key,
    ratios: FLOOR.flatMap((floor, what) =>
      SIZES.map((_, size) =>
        Math.max(after[i][size][what], floor) /
        Math.max(before[i][size][what], floor)
      )
    ),
  }));
  const all = rows[0].ratios.map((_, i) =>
    median(rows.map(({ ratios }) => ratios[i]))
  );
  const over = rows.filter(({ ratios: [, time, , memory] }) =>
    Math.max(time, memory) > LIMIT
  );
  printTable(
    [
      `Effect ${major}, over fp-ts`,
      ...["Time", "Memory"].flatMap((it) =>
        SIZES.map((size) => `${it}, ${size.toLocaleString("en")}`)
      ),
    ],
    [
      { key: `Median of ${rows.length}`, ratios: all },
      ...over,
    ]
      .map((
        { key, ratios },
      ) => [key, ...ratios.map((it) => `${it.toFixed(1)}×`)]),
  );
}
