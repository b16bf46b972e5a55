import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import type TS from "typescript";

export type { TS };

/**
 * The compiler in use. Its enums differ between versions, so read them from
 * here when they are needed, and never while a module loads.
 */
export let ts: typeof TS;

/** Takes the compiler that is installed for `dir`, if it has the classic API. */
export async function useCompilerOf(dir: string): Promise<void> {
  ts = installedCompiler(dir) ?? (await import("typescript")).default;
}

/** Whether the project in `dir` has a later compiler than the one that reads it here. */
export function hasLaterCompiler(dir: string): boolean {
  const manifest = join(installedAs("typescript", dir), "package.json");
  return isAbsolute(manifest) && parseInt(ts.version) < 6 &&
    parseInt(JSON.parse(readFileSync(manifest, "utf8")).version) >= 7;
}

function installedCompiler(dir: string): typeof TS | undefined {
  try {
    const load = createRequire(join(dir, "package.json"));
    const name = installedAs("typescript", dir);
    const { version } = load(`${name}/package.json`);
    // Effect needs 5.4, and 7 has another API.
    return /^(5\.([4-9]|\d\d)|6)\./.test(version) ? load(name) : undefined;
  } catch {
    return undefined;
  }
}

/** What to `require` a package of the project by. For its name, Deno would give the tool's own. */
export function installedAs(name: string, dir: string): string {
  const folder = resolve(dir, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return folder;
  const parent = resolve(dir, "..");
  return parent === resolve(dir) ? name : installedAs(name, parent);
}

export function parse(path: string, text: string): TS.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}
