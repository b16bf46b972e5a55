// Sandboxes with the same packages share one install, so that the tool parses
// their declarations once for each test file. No test may add to it or remove from
// it, since others are reading it.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../../scripts/shell.ts";

const INSTALLS = join(ROOT, "dist/installs");

/** A `node_modules` with the packages of an import map. */
export function installOf(imports: Record<string, string>) {
  const config = JSON.stringify({
    imports,
    lock: false,
    nodeModulesDir: "auto",
  });
  const key = createHash("sha1").update(Deno.version.deno + config);
  const dir = join(INSTALLS, key.digest("hex"));
  if (!existsSync(dir)) install(config, dir);
  return join(dir, "node_modules");
}

/** Test files run at the same time, so it appears whole or not at all. */
function install(config: string, dir: string) {
  mkdirSync(INSTALLS, { recursive: true });
  const cwd = Deno.makeTempDirSync({ dir: INSTALLS });
  try {
    Deno.writeTextFileSync(join(cwd, "deno.json"), config);
    const { success, stderr } = new Deno.Command("deno", {
      args: ["install", "-q", "-c", "deno.json"],
      cwd,
    }).outputSync();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    renameSync(cwd, dir);
  } catch (error) {
    rmSync(cwd, { recursive: true, force: true });
    if (!existsSync(dir)) throw error;
  }
}
