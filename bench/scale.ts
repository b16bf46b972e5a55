// The tool's time and memory, beside a cold `tsc` on the same generated project.

import { rmSync } from "node:fs";
import { sum } from "../migrate/src/collections.ts";
import { PINNED, Project } from "../scripts/consumer.ts";
import { shell } from "../scripts/shell.ts";
import { printTable } from "../scripts/table.ts";
import { median } from "./median.ts";
import { projectOf } from "./scale/project.ts";

const FEATURES = [8, 80];
const TSC = ["node_modules/typescript/bin/tsc", "--noEmit"];
const TOOL = "node_modules/@fpts-effect/migrate/main.js";

/** Each Node process of a command adds its own peak, in kilobytes, as it ends. */
const PEAKS = `process.on("exit", () =>
  require("fs").appendFileSync(__dirname + "/peaks", process.resourceUsage().maxRSS + "\\n"));`;

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
  readonly printed: string;
}

async function costOf(
  project: Project,
  args: readonly string[],
  runs: number,
): Promise<Cost> {
  const costs: Cost[] = [];
  for (let run = 0; run < runs; run++) {
    project.write("peaks", "");
    const start = performance.now();
    const printed = await shell(["node", ...args], {
      cwd: project.dir,
      env: { NODE_OPTIONS: `--require ${project.path("peaks.cjs")}` },
    });
    const seconds = (performance.now() - start) / 1000;
    const peaks = Deno.readTextFileSync(project.path("peaks")).split("\n");
    costs.push({ seconds, megabytes: sum(peaks.map(Number)) / 1024, printed });
  }
  return {
    seconds: median(costs.map((it) => it.seconds)),
    megabytes: median(costs.map((it) => it.megabytes)),
    printed: costs[0].printed,
  };
}

using project = new Project();
await project.installLine(4, PINNED.typescript, await project.packTool());
project.write("peaks.cjs", PEAKS);

for (const features of FEATURES) {
  const files = projectOf(features);
  const reset = (): void => {
    rmSync(project.path("src"), { recursive: true, force: true });
    for (const [name, text] of files) project.write(name, text);
  };
  const rewrite = (command: string): Promise<Cost> =>
    costOf(project, [TOOL, command, "--allow-dirty"], 1);

  reset();
  await project.run("node", TOOL, "check", "--update");
  const stages = {
    "`tsc`": await costOf(project, TSC, 3),
    "`check`": await costOf(project, [TOOL, "check"], 3),
    "`status`": await costOf(project, [TOOL, "status"], 1),
    "`convert`": await rewrite("convert"),
    "`ports`": await rewrite("ports"),
    "`data`": await rewrite("data"),
    "`finish`": await rewrite("finish"),
  };
  reset();
  const costs = {
    ...stages,
    "`all`": await rewrite("all"),
    "`tsc` after `all`": await costOf(project, TSC, 1),
  };

  const lines = sum([...files.values()].map((it) => it.split("\n").length - 1));
  console.log(
    `${
      lines.toLocaleString("en")
    } lines in ${files.size} files, with ${features} ports`,
  );
  for (const { printed } of Object.values(costs)) {
    printed.match(/^(Converted|Moved|Removed|Uses of|Files that) .*/gm)
      ?.forEach((it) => console.log(it));
  }
  const tsc = costs["`tsc`"];
  printTable(
    ["Command", "Time", "To `tsc`", "Peak memory", "To `tsc`"],
    Object.entries(costs).map(([name, { seconds, megabytes }]) => [
      name,
      `${seconds.toFixed(1)} s`,
      `${(seconds / tsc.seconds).toFixed(2)}×`,
      `${megabytes.toFixed(0)} MB`,
      `${(megabytes / tsc.megabytes).toFixed(2)}×`,
    ]),
  );
}
