// What the converters cost the compiler, against signatures that are written out.

import { PINNED, Project } from "../scripts/consumer.ts";
import { printTable } from "../scripts/table.ts";
import { application, type Shape } from "./application.ts";
import { median } from "./median.ts";

const ROUNDS = 3;
const SHAPES: Shape[] = [80, 800].flatMap((ports): Shape[] => {
  const size = { ports, useCases: 5 * ports };
  return [
    { ...size, bridge: "annotated", tags: "class" },
    { ...size, bridge: "shared", tags: "class" },
    { ...size, bridge: "own", tags: "class" },
    { ...size, bridge: "shared", tags: "interface" },
  ];
});
const LABELS = {
  annotated: "written out",
  shared: "one mapping",
  own: "a mapping each",
};

using project = new Project();
await project.installLine(4, PINNED.typescript);

for (const [i, shape] of SHAPES.entries()) {
  for (const [name, text] of Object.entries(application(shape))) {
    project.write(`app${i}/${name}`, text);
  }
  const compilerOptions = {
    noEmit: true,
    strict: true,
    skipLibCheck: true,
    module: "nodenext",
  };
  project.write(`app${i}/tsconfig.json`, JSON.stringify({ compilerOptions }));
}

async function check(
  i: number,
): Promise<{ seconds: number; instantiations: number }> {
  // Throws on any compiler error, "excessively deep" among them.
  const report = await project.run(
    "node",
    "node_modules/typescript/bin/tsc",
    "--extendedDiagnostics",
    "--project",
    `app${i}`,
  );
  const figure = (name: string): number =>
    parseFloat(report.split(`${name}:`)[1]);
  return {
    seconds: figure("Check time"),
    instantiations: figure("Instantiations"),
  };
}

const runs = SHAPES.map(() => ({ seconds: [] as number[], instantiations: 0 }));
for (let round = 0; round < ROUNDS; round++) {
  for (const i of SHAPES.keys()) {
    const { seconds, instantiations } = await check(i);
    runs[i].seconds.push(seconds);
    runs[i].instantiations = instantiations;
  }
}

console.log(`${PINNED.typescript}, median of ${ROUNDS} interleaved runs`);
printTable(
  ["Ports", "Use cases", "Signatures", "Check time", "Ratio", "Instantiations"],
  SHAPES.map(({ ports, useCases, bridge, tags }, i) => {
    const seconds = median(runs[i].seconds);
    const baseline = median(
      runs[SHAPES.findIndex((shape) => shape.ports === ports)].seconds,
    );
    return [
      `${ports}`,
      `${useCases}`,
      LABELS[bridge] + (tags === "class" ? "" : ", tags that are no classes"),
      `${seconds.toFixed(2)} s`,
      `${(seconds / baseline).toFixed(2)}×`,
      runs[i].instantiations.toLocaleString("en"),
    ];
  }),
);
