import { cpSync, existsSync } from "node:fs";
import { Project } from "../../scripts/consumer.ts";
import { ROOT, shell } from "../../scripts/shell.ts";

export const MAJORS = [4, 3] as const;
export const SMOKE_MAIN = `
import { effectToTask, taskToEffect } from "@fpts-effect/interop";
import { enableAsyncContext } from "@fpts-effect/interop/async-context";
import * as Effect from "effect/Effect";
import { smoke } from "./smoke.js";
const result = await smoke();
enableAsyncContext();
const inner = effectToTask(Effect.orDie(Effect.currentSpan));
const later = taskToEffect(() => Promise.resolve().then(inner));
const span = await Effect.runPromise(Effect.withSpan(later, "request"));
console.log(span.name === "request" ? result : "The span was lost");
`;

const stopped = { _tag: "Left", left: "stopped" };
export const SMOKE_RESULT = JSON.stringify([
  { _tag: "Right", right: "quote".length },
  { _tag: "Left", left: "unknown" },
  stopped,
  "late",
  "bug",
  true,
  "asynchronous",
  false,
  true,
  "not built",
  2,
  [{ _tag: "None" }, 1],
  stopped,
  4,
]);

export function smokeSource(major: 3 | 4) {
  const source = Deno.readTextFileSync(`${ROOT}/tests/slow/smoke.ts`);
  return major === 4
    ? source
    : source.replace("Context.Service", "Context.GenericTag");
}

/** What a clone would hold if the working tree were committed now. */
export async function freshClone() {
  const clone = new Project();
  const files = await shell([
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ]);
  for (const file of files.split("\0")) {
    if (file && existsSync(`${ROOT}/${file}`)) {
      cpSync(`${ROOT}/${file}`, clone.path(file));
    }
  }
  await clone.run("git", "init", "-q");
  await clone.run("git", "add", ".");
  await clone.run(
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "-qm",
    "Snapshot",
  );
  return clone;
}
