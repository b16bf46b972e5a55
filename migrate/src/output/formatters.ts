// Finds the formatter that the project uses for a file.

import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { posix } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { cached, reachable } from "../collections.ts";
import { denoCommand, start } from "../project/command.ts";
import {
  ancestorsOf,
  declaredIn,
  readJson,
  recordOf,
} from "../project/files.ts";
import { installedAt, packageAt } from "../project/installed.ts";
import { queueOf } from "./queue.ts";

/** Gives nothing for a file that the project does not have it format. */
export type Formatter = (
  path: string,
  text: string,
) => Promise<string | undefined>;

interface Prettier {
  getFileInfo(path: string, options: object): Promise<{ ignored: boolean }>;
  resolveConfig(path: string, options: object): Promise<object | null>;
  format(text: string, options: object): Promise<string> | string;
}

const onACore = queueOf(availableParallelism());
/** Prettier runs in this process, and with its current folder. */
const inTurn = queueOf(1);

/** Those of the folder nearest to `dir` that has any, up to the top of its repository. */
export const formattersFor: (dir: string) => Formatter[] = cached((dir) => {
  const has = (...names: string[]): boolean =>
    names.some((name) => existsSync(`${dir}/${name}`));
  const found = [
    formatsWithBiome(dir) &&
    command(
      dir,
      installedAt(".bin/biome", dir) ?? "biome",
      (path) => ["format", `--stdin-file-path=${path}`],
    ),
    has("dprint.json", ".dprint.json", "dprint.jsonc", ".dprint.jsonc") &&
    command(
      dir,
      installedAt(".bin/dprint", dir) ?? "dprint",
      (path) => ["fmt", "--stdin", path],
    ),
    usesPrettier(dir) && prettier(dir),
  ].filter((it) => it !== false);
  if (found.length > 0) return found;
  if (has("deno.json", "deno.jsonc")) {
    return [command(
      dir,
      denoCommand(),
      (path) => ["fmt", `--ext=${posix.extname(path).slice(1)}`, "-"],
    )];
  }
  const [, parent] = ancestorsOf(dir);
  return parent && !has(".git") ? formattersFor(parent) : [];
});

/** Many projects have Biome only as a linter. */
function formatsWithBiome(dir: string): boolean {
  const [path] = biomeConfigsIn(dir);
  if (!path) return false;
  const configs = [...reachable([path], biomeBasesOf)].map(readJson);
  const [isEnabled = true] = [
    ...configs.map(({ javascript }) => recordOf(javascript)),
    ...configs,
  ].flatMap(({ formatter }) => recordOf(formatter).enabled ?? []);
  return isEnabled !== false;
}

function biomeConfigsIn(dir: string): string[] {
  return [`${dir}/biome.json`, `${dir}/biome.jsonc`].filter(existsSync);
}

/** What a configuration extends, the one that prevails first. */
function biomeBasesOf(path: string): string[] {
  const dir = posix.dirname(path);
  return [readJson(path).extends ?? []].flat().map(String).reverse().flatMap(
    (base) => {
      if (base === "//") {
        return ancestorsOf(dir).slice(1).flatMap(biomeConfigsIn);
      }
      if (existsSync(posix.resolve(dir, base))) return posix.resolve(dir, base);
      try {
        return createRequire(path).resolve(base);
      } catch {
        return []; // Biome itself will say so.
      }
    },
  );
}

function command(
  dir: string,
  name: string,
  argsFor: (path: string) => string[],
): Formatter {
  return async (path, text) => {
    const { ok, stdout, problem } = await onACore(() =>
      start([name, ...argsFor(path)], dir, text)
    );
    if (ok && stdout !== "") return stdout;
    throw new Error(problem);
  };
}

function usesPrettier(dir: string): boolean {
  return "prettier" in readJson(`${dir}/package.json`) ||
    declaredIn(dir).includes("prettier") ||
    readdirSync(dir).some((name) =>
      /^(\.prettierrc|prettier\.config\.)/.test(name)
    );
}

function prettier(dir: string): Formatter {
  const format: Formatter = async (path, text) => {
    const entry = createRequire(path).resolve(
      packageAt("prettier", posix.dirname(path)) ?? "prettier",
    );
    const loaded = await import(pathToFileURL(entry).href);
    const api: Prettier = loaded.default ?? loaded;
    const { ignored } = await api.getFileInfo(path, {
      ignorePath: `${dir}/.prettierignore`,
    });
    if (ignored) return undefined;
    const options = await api.resolveConfig(path, { editorconfig: true });
    // Prettier looks for its plugins from the current folder.
    const cwd = process.cwd();
    process.chdir(dir);
    try {
      return await api.format(text, { ...options, filepath: path });
    } finally {
      process.chdir(cwd);
    }
  };
  return (path, text) => inTurn(() => format(path, text));
}
