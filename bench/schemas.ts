// How long a decode takes after `schemas`, beside io-ts's.

import { MAJORS, Sandbox } from "../migrate/tests/support/sandbox.ts";
import { printTable } from "../scripts/table.ts";

const fields = (module: string, struct: string): string =>
  `${module}.${struct}({
    id: ${module}.string,
    paid: ${module}.boolean,
    customer: ${module}.${struct}({ name: ${module}.string, age: ${module}.number }),
    lines: ${module}.array(${module}.${struct}({ sku: ${module}.string, count: ${module}.number })),
  })`;

const events = Array.from(
  { length: 20 },
  (_, i) =>
    `t.type({ id: t.literal("e${i}"), paid: t.boolean, customer: t.unknown })`,
);

const CODECS = {
  "t.type": fields("t", "type"),
  "t.strict": fields("t", "strict"),
  "a union of 20": `t.union([${events}])`,
  "an intersection": `t.intersection([${
    fields("t", "type")
  }, t.partial({ note: t.string })])`,
  "D.struct": fields("D", "struct"),
};

const KINDS = ["Valid", "Invalid", "Invalid, errors read"];

const CASES = `import * as E from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import * as D from "io-ts/lib/Decoder.js";
import { failure } from "io-ts/lib/PathReporter.js";

const lines = [1, 2, 3, 4, 5].map((count) => ({ sku: "a", count }));
const valid: unknown = { id: "e19", paid: true, customer: { name: "Ann", age: 30 }, lines };
const invalid: unknown = { id: "e19", paid: 1, customer: { name: "Ann", age: "30" }, lines };

${Object.values(CODECS).map((it, i) => `const c${i} = ${it};`).join("\n")}

export const cases = [${
  Object.values(CODECS).map((it, i) =>
    `[
  () => { const result = c${i}.decode(valid); return E.isRight(result) || result.left; },
  () => E.isRight(c${i}.decode(invalid)),
  () => { const result = c${i}.decode(invalid); return E.isLeft(result) && ${
      it.startsWith("D.") ? "D.draw" : "failure"
    }(result.left); },
]`
  )
}];
`;

/** The best of several batches, in microseconds for each call. */
const RUNNER = `import { cases } from "../cases.ts";

function timeOf(run) {
  let best = Infinity;
  for (let batch = 0; batch < 15; batch++) {
    const start = performance.now();
    for (let i = 0; i < 5000; i++) globalThis.kept = run();
    best = Math.min(best, performance.now() - start);
  }
  return best / 5;
}
console.log(JSON.stringify(cases.map((all) => all.map(timeOf))));
`;

async function timesIn(project: Sandbox): Promise<number[][]> {
  return JSON.parse(await project.run("deno", "run", "-q", ".runner/run.js"));
}

for (const major of MAJORS) {
  using project = Sandbox.deno(major, {
    "cases.ts": CASES,
    ".runner/run.js": RUNNER,
  });
  const before = await timesIn(project);
  await project.allWithSchemas();
  const after = await timesIn(project);
  printTable(
    [`Effect ${major}, over io-ts`, ...KINDS],
    Object.keys(CODECS).map((name, i) => [
      name,
      ...after[i].map((it, j) =>
        `${it.toFixed(2)} µs (${(it / before[i][j]).toFixed(1)}×)`
      ),
    ]),
  );
}
