// Whether each rule for collections keeps within twice fp-ts's time and memory.
// ONLY takes a pattern of `Module.name`.

import { CASES, moduleOf } from "../migrate/tests/support/data_cases.ts";
import { MAJORS, Sandbox } from "../migrate/tests/support/sandbox.ts";
import { printTable } from "../scripts/table.ts";
import { median } from "./median.ts";

const LIMIT = 2;
/** The milliseconds for each function. Only those over the limit get the next, in a new process. */
const BUDGETS = [15, 100, 400];

type Cost = readonly [milliseconds: number, bytes: number];

/** Below these, a figure is the measurement's own. */
const FLOOR: Cost = [0.01, 50_000];

/** The first call of each function that takes a collection. The trees that are unfolded grow too fast. */
const cases = CASES.filter(({ key, code }, i) =>
  /\b(xs|record)\b|[( ]some[,)]/.test(code) && CASES[i - 1]?.key !== key &&
  !key.startsWith("Tree.unfold") &&
  new RegExp(Deno.env.get("ONLY") ?? "").test(key)
);

/** The young generation is large enough that nothing is collected during a call. */
const FLAGS = "--expose-gc,--min-semi-space-size=128,--max-semi-space-size=128";
const RUNNER = `import process from "node:process";
import { calls, cases } from "../cases.ts";

// The callbacks note their arguments here, which would cost more than the work.
calls.push = () => 0;
function inputOf(size) {
  const xs = Array.from({ length: size }, (_, i) => 2 + (i * 7919) % size);
  const record = Object.fromEntries(xs.map((it) => ["k" + it, it]));
  return { xs, ys: xs.toReversed(), some: xs, n: size / 2, m: 1, pair: [1, 2], key: "k2", text: "a", record };
}
function timeOf(run, input, budget) {
  let best = Infinity;
  for (let count = 0, total = 0; count < 3 || total < budget; count++) {
    const start = performance.now();
    globalThis.kept = run(input);
    const time = performance.now() - start;
    best = Math.min(best, time);
    total += time;
  }
  return best;
}
// One that is quadratic in fp-ts gets fewer elements.
function sizeFor(run) {
  const takesOver = (size, limit) => timeOf(run, inputOf(size), 2) > limit;
  return takesOver(100, 0.2) ? 100 : takesOver(1_000, 0.5) ? 1_000 : 10_000;
}
function bytesOf(run, input) {
  gc({ type: "minor" });
  const { heapUsed } = process.memoryUsage();
  globalThis.kept = run(input);
  return process.memoryUsage().heapUsed - heapUsed;
}
const { chosen, sizes = cases.map(sizeFor), budget } = JSON.parse(Deno.args[0]);
const costs = chosen.map((i) => {
  const input = inputOf(sizes[i]);
  const time = timeOf(cases[i], input, budget);
  const [, bytes] = [0, 1, 2].map(() => bytesOf(cases[i], input)).sort((a, b) => a - b);
  return [time, bytes];
});
console.log(JSON.stringify({ sizes, costs }));
`;

/** @param sizes How many elements each case gets. With none, this run chooses. */
async function costsIn(
  project: Sandbox,
  chosen: readonly number[],
  budget: number,
  sizes?: readonly number[],
): Promise<{ sizes: number[]; costs: Cost[] }> {
  return JSON.parse(
    await project.run(
      "deno",
      "run",
      "-q",
      `--v8-flags=${FLAGS}`,
      ".runner/run.js",
      JSON.stringify({ chosen, sizes, budget }),
    ),
  );
}

function ratiosOf(after: Cost, before: Cost): number[] {
  return FLOOR.map((floor, i) =>
    Math.max(after[i], floor) / Math.max(before[i], floor)
  );
}

const files = { "cases.ts": moduleOf(cases), ".runner/run.js": RUNNER };
const all = [...cases.keys()];
using old = Sandbox.deno(4, files);
const first = await costsIn(old, all, BUDGETS[0]);

for (const major of MAJORS) {
  using project = Sandbox.deno(major, files);
  await project.data();
  const ratios: number[][] = [];
  let over = all;
  for (const budget of BUDGETS) {
    const before = over === all
      ? first
      : await costsIn(old, over, budget, first.sizes);
    const after = await costsIn(project, over, budget, first.sizes);
    over.forEach((at, i) => {
      ratios[at] = ratiosOf(after.costs[i], before.costs[i]);
    });
    over = over.filter((at) => Math.max(...ratios[at]) > LIMIT);
  }
  const medians = FLOOR.map((_, i) => median(ratios.map((it) => it[i])));
  const row = (name: string, own: readonly number[]): string[] => [
    name,
    ...own.map((it) => `${it.toFixed(1)}×`),
  ];
  printTable([`Effect ${major}, over fp-ts`, "Time", "Memory"], [
    row(`Median of ${cases.length}`, medians),
    ...over.map((at) => row(cases[at].key, ratios[at])),
  ]);
}
