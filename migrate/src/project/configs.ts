// Finds the project's configurations, and which files each one compiles.

import { statSync } from "node:fs";
import { posix } from "node:path";
import { UsageError } from "../errors.ts";
import { hasLaterCompiler, type TS, ts } from "./compiler.ts";
import {
  ancestorsOf,
  isInside,
  readJson,
  realPath,
  recordOf,
} from "./files.ts";

/** A `tsconfig.json` or a `deno.json`. */
export interface Config {
  readonly path: string;
  readonly dir: string;
  readonly isDeno: boolean;
  readonly options: TS.CompilerOptions;
  /** The files that it names. */
  readonly included: readonly string[];
  /** The source of each declaration file that it emits. */
  readonly sources: ReadonlyMap<string, string>;
}

export const TYPESCRIPT = /\.[cm]?tsx?$/;
const DENO = /\/deno\.jsonc?$/;

/** The folder that `--project` means, and the configuration if it names one. */
export function locate(project: string): { root: string; named?: string } {
  const path = realPath(project);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) {
    throw new UsageError(
      `Cannot open the project: ${path} does not exist. Give --project a folder, a tsconfig.json or a deno.json.`,
    );
  }
  return stats.isDirectory()
    ? { root: path }
    : { root: posix.dirname(path), named: path };
}

/** The innermost come first: a file belongs to the first that includes it. */
export function loadConfigs(
  root: string,
  named: string | undefined,
  files: readonly string[],
): Config[] {
  const configs = new Map<string, Config>();
  function load(path: string): void {
    if (configs.has(path) || !isInside(root, path)) return;
    if (DENO.test(path)) return void configs.set(path, denoConfig(path, files));
    const parsed = parse(path);
    configs.set(path, tsConfig(path, parsed));
    for (const reference of parsed.projectReferences ?? []) {
      load(realPath(ts.resolveProjectReferencePath(reference)));
    }
  }

  const tsconfigs = files.filter((path) => path.endsWith("/tsconfig.json"));
  const denos = files.filter((path) =>
    DENO.test(path) &&
    !tsconfigs.includes(`${posix.dirname(path)}/tsconfig.json`)
  );
  (named ? [named] : [...tsconfigs, ...denos]).forEach(load);
  if (configs.size === 0) {
    throw new UsageError(
      `Found no tsconfig.json or deno.json in ${root}. Run this in your project's folder, or name its configuration with --project.`,
    );
  }
  return [...configs.values()].sort((a, b) => b.dir.length - a.dir.length);
}

function parse(path: string): TS.ParsedCommandLine {
  function fail({ messageText }: TS.Diagnostic): never {
    throw new UsageError(
      `Cannot read ${path}: ${
        ts.flattenDiagnosticMessageText(messageText, " ")
      }\nCorrect it, or install the dependencies if it extends a package.`,
    );
  }
  const { error } = ts.readConfigFile(path, ts.sys.readFile);
  if (error) fail(error);
  const isLater = hasLaterCompiler(posix.dirname(path));
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    // A `target` or a `lib` that this compiler does not know would count as none.
    readFile: (name) =>
      ts.sys.readFile(name)?.replaceAll(
        /"es(20\d\d)(\.\w+)?"/gi,
        (all, year) =>
          isLater && !(`ES${year}` in ts.ScriptTarget) ? '"esnext"' : all,
      ),
    onUnRecoverableConfigFileDiagnostic: fail,
  })!;
  // A base that cannot be found or read. Unknown options do no harm.
  parsed.errors.filter(({ code }) => code === 6053 || code === 5083)
    .forEach(fail);
  return isLater
    ? { ...parsed, options: withLaterDefaults(parsed.options) }
    : parsed;
}

/** What TypeScript 7 takes for an option that is not set. */
function withLaterDefaults(options: TS.CompilerOptions): TS.CompilerOptions {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  const { module = ModuleKind.ESNext, types = [] } = options;
  const isNode = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  // This compiler takes CommonJS only with the resolution that 7 has dropped.
  const isBundled = !isNode &&
    (options.moduleResolution ?? ModuleResolutionKind.Bundler) ===
      ModuleResolutionKind.Bundler;
  const { types: _, ...rest } = options;
  return {
    strict: true,
    target: ScriptTarget.ESNext,
    esModuleInterop: true,
    noUncheckedSideEffectImports: true,
    ...rest,
    module: isBundled && module === ModuleKind.CommonJS
      ? ModuleKind.Preserve
      : module,
    ...isBundled && { moduleResolution: ModuleResolutionKind.Bundler },
    ...!types.includes("*") && { types },
  };
}

function tsConfig(path: string, parsed: TS.ParsedCommandLine): Config {
  const { options, fileNames } = parsed;
  const sources = new Map<string, string>();
  if (options.outDir ?? options.declarationDir) {
    const emitting = { ...parsed, options: { ...options, declaration: true } };
    const root = options.rootDir ??
      (options.composite ? posix.dirname(path) : commonDir(fileNames));
    // With no root given, the compiler would work it out again for each file.
    emitting.options.rootDir = root;
    for (const source of fileNames) {
      for (const output of ts.getOutputFileNames(emitting, source, false)) {
        if (/\.d\.[cm]?ts$/.test(output)) sources.set(output, source);
      }
    }
  }
  const dir = posix.dirname(path);
  return { path, dir, isDeno: false, options, included: fileNames, sources };
}

/** The deepest folder that holds every source file among `paths`. */
export function commonDir(paths: readonly string[]): string | undefined {
  const sources = paths.filter((path) => !/\.d\.[cm]?ts$/.test(path));
  return sources.length === 0
    ? undefined
    : ancestorsOf(posix.dirname(sources[0]))
      .find((dir) => sources.every((path) => isInside(dir, path)));
}

/** The `deno.json` of `dir`, after that of the workspace above it, if any. */
export function denoJsonsOf(dir: string): Record<string, unknown>[] {
  const [own, ...above] = ancestorsOf(dir).map((folder) => ({
    ...readJson(`${folder}/deno.jsonc`),
    ...readJson(`${folder}/deno.json`),
  }));
  return [...above.filter((json) => "workspace" in json).slice(0, 1), own];
}

function denoConfig(path: string, files: readonly string[]): Config {
  const dir = posix.dirname(path);
  const { lib: _, types: __, ...own } = Object.assign(
    {},
    ...denoJsonsOf(dir).map((json) => recordOf(json.compilerOptions)),
  );
  const { options } = ts.convertCompilerOptionsFromJson({
    strict: true,
    noImplicitOverride: true,
    jsx: "react",
    ...own,
    target: "esnext",
    module: "preserve",
    moduleResolution: "bundler",
    moduleDetection: "force",
    lib: ["esnext", "dom", "dom.iterable"],
    types: [],
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    noEmit: true,
  }, dir);
  const included = files.filter((file) =>
    isInside(dir, file) && TYPESCRIPT.test(file)
  );
  return { path, dir, isDeno: true, options, included, sources: new Map() };
}
