// The learner's folders. Nothing here overwrites a file without a backup.

import { createTwoFilesPatch } from "diff";
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { ROOT } from "../scripts/shell.ts";
import type { Exercise } from "./exercises.ts";
import { importsFrom } from "./imports.ts";

export const WORK: string = resolve(
  Deno.env.get("WORKSHOP_DIR") || join(ROOT, "workshop", "work"),
);

export function folderOf(exercise: Exercise): string {
  return join(WORK, exercise.id);
}

/** The program's files in a folder, without its tests. */
export function sourcesIn(folder: string): string[] {
  return readdirSync(folder).filter((name) =>
    name.endsWith(".ts") && !name.endsWith("_test.ts")
  ).sort();
}

export function missingFiles(exercise: Exercise, folder: string): string[] {
  return sourcesIn(join(ROOT, exercise.start)).filter((name) =>
    !existsSync(join(folder, name))
  );
}

/**
 * Adds the `deno.json` that editors and the migration tool go by, if there is
 * none. Without `node_modules`, Deno would lose the types of Do notation.
 */
export function configure(exercise: Exercise): void {
  for (const dir of exercise.isProject ? [WORK, folderOf(exercise)] : [WORK]) {
    const path = join(dir, "deno.json");
    if (existsSync(path)) continue;
    const steps = relative(Deno.realPathSync(dir), Deno.realPathSync(ROOT))
      .split(sep);
    const imports = importsFrom(
      `./${steps.map(encodeURIComponent).join("/")}/`,
    );
    const config = { nodeModulesDir: "auto", lock: false, imports };
    Deno.writeTextFileSync(path, `${JSON.stringify(config, null, 2)}\n`);
  }
}

/** Adds the files that are missing, and returns their names. */
export function setUp(exercise: Exercise): string[] {
  const folder = folderOf(exercise);
  mkdirSync(folder, { recursive: true });
  const missing = missingFiles(exercise, folder);
  for (const name of missing) {
    cpSync(join(ROOT, exercise.start, name), join(folder, name), {
      force: false,
    });
  }
  configure(exercise);
  return missing;
}

/** Replaces the learner's files. Returns their backup, if there were any. */
export function replace(
  exercise: Exercise,
  by: "start" | "solution",
): string | undefined {
  const folder = folderOf(exercise);
  let backup: string | undefined;
  if (existsSync(folder)) {
    const time = new Date().toISOString().replaceAll(":", "-");
    backup = join(WORK, "backups", `${exercise.id}-${time}`);
    cpSync(folder, backup, {
      recursive: true,
      force: false,
      errorOnExist: true,
      filter: (path) => basename(path) !== "node_modules",
    });
    // The folder itself stays, since an editor or a shell may be in it.
    for (const name of readdirSync(folder)) {
      rmSync(join(folder, name), { recursive: true });
    }
  }
  const source = join(ROOT, exercise[by]);
  for (const name of sourcesIn(source)) {
    cpSync(join(source, name), join(folder, name));
  }
  configure(exercise);
  return backup;
}

/** A file's text, without a byte-order mark or CRLF. Empty if it is missing. */
export function readSource(path: string): string {
  if (!existsSync(path)) return "";
  const bytes = Deno.readFileSync(path);
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes).replaceAll(
    "\r\n",
    "\n",
  );
}

/** All of the learner's code, to tell whether any of it has changed. */
export function contents(exercise: Exercise): string {
  const folder = folderOf(exercise);
  if (!existsSync(folder)) return "";
  return sourcesIn(folder).map((name) => name + readSource(join(folder, name)))
    .join();
}

/** The patch from the learner's files to the solution. */
export function difference(exercise: Exercise): string {
  const folders = [folderOf(exercise), join(ROOT, exercise.solution)];
  return [...new Set(folders.flatMap(sourcesIn))].map((name) => {
    const [yours, solution] = folders.map((folder) =>
      readSource(join(folder, name))
    );
    return yours === solution ? "" : createTwoFilesPatch(
      `yours/${name}`,
      `solution/${name}`,
      yours,
      solution,
    );
  }).join("");
}
