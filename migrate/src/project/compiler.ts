import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type TS from "typescript";
import { installedAt, packageAt } from "./installed.ts";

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
  const manifest = installedAt("typescript/package.json", dir);
  return manifest !== undefined && parseInt(ts.version) < 6 &&
    parseInt(JSON.parse(readFileSync(manifest, "utf8")).version) >= 7;
}

function installedCompiler(dir: string): typeof TS | undefined {
  try {
    const load = createRequire(join(dir, "package.json"));
    const name = packageAt("typescript", dir) ?? "typescript";
    const { version } = load(`${name}/package.json`);
    // Effect needs 5.4, and 7 has another API.
    return /^(5\.([4-9]|\d\d)|6)\./.test(version) ? load(name) : undefined;
  } catch {
    return undefined;
  }
}

export function parse(path: string, text: string): TS.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}
