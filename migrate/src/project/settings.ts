// The settings under which no rewrite could compile, or run. They are the project's
// fault, and not that of any one function, so they are reported once.

import { posix } from "node:path";
import { UsageError } from "../errors.ts";
import { because, type Obstacle } from "../reasons.ts";
import { type TS, ts } from "./compiler.ts";
import { declaredIn, readJson, recordOf } from "./files.ts";
import { installedAt } from "./installed.ts";
import type { Project, ProjectFile } from "./load.ts";
import { isFptsSpecifier, specifiersIn } from "./requirements.ts";
import { jestCannotLoadEffect, sharesStorage } from "./runtimes.ts";
import type { Workspace } from "./workspace.ts";

export interface BadSetting extends Pick<Obstacle, "reason" | "advice"> {
  /** The configuration to change, from the project's root. */
  readonly file: string;
}

/** Those of each workspace that has fp-ts code among `files`, if it has any. */
export function badSettingsOf(
  { root, files: all }: Project,
  files: Iterable<ProjectFile>,
): Map<Workspace, BadSetting[]> {
  const samples = new Map(
    [...files].filter(hasFpts).map((it) => [it.workspace, it]),
  );
  return new Map([...samples].flatMap(([workspace, sample]) => {
    const settings = [
      ...faultsOf(sample),
      ...faultsInRuns(sample, [...all.values()]),
    ].map(([key, { reason, advice }]) => {
      const file = posix.relative(
        root,
        key === PACKAGE
          ? `${sample.home}/${key}`
          : fileThatSets(key, workspace),
      );
      return { file, reason, advice };
    });
    return settings.length > 0 ? [[workspace, settings]] : [];
  }));
}

/** Each setting once, though several configurations may extend its file. */
export function distinct(
  settings: ReadonlyMap<unknown, BadSetting[]>,
): BadSetting[] {
  const all = [...settings.values()].flat();
  return [...new Map(all.map((it) => [lineOf(it), it])).values()];
}

/** Throws if `settings` leave none of the fp-ts code in `files` to work on. */
export function expectSomeFit(
  settings: ReadonlyMap<Workspace, BadSetting[]>,
  files: Iterable<ProjectFile>,
): void {
  const isFit = (file: ProjectFile): boolean =>
    hasFpts(file) && !settings.has(file.workspace);
  if (settings.size === 0 || [...files].some(isFit)) return;
  throw new UsageError([
    "Effect code would not work under these settings.",
    ...distinct(settings).map(lineOf),
  ].join("\n"));
}

function hasFpts(file: ProjectFile): boolean {
  return file.isCompiled && !file.isTest &&
    specifiersIn(file).some(isFptsSpecifier);
}

export function lineOf({ file, reason, advice }: BadSetting): string {
  return `${file}: ${reason}. ${advice}`;
}

const PACKAGE = "package.json";

type Fault = [key: string, Obstacle];

function faultsOf(sample: ProjectFile): Fault[] {
  const { checker, config: { options } } = sample.workspace;
  const faults: Fault[] = [];
  if (
    targetOf(options) < ts.ScriptTarget.ES2015 && !options.downlevelIteration
  ) {
    faults.push([
      "target",
      because("old-target"),
    ]);
  }
  const object = checker.resolveName(
    "ObjectConstructor",
    undefined,
    ts.SymbolFlags.Type,
    false,
  );
  if (
    options.lib && !object?.members?.has(ts.escapeLeadingUnderscores("assign"))
  ) {
    faults.push([
      "lib",
      because("no-iterators"),
    ]);
  }
  const version = declaredCompilerOf(sample) ?? "";
  if (parseInt(version) < 5) {
    faults.push([
      PACKAGE,
      because("old-typescript", { version }),
    ]);
  }
  const errors = options.skipLibCheck || faults.length > 0
    ? 0
    : errorsInEffect(sample);
  if (errors > 0) {
    faults.push([
      "skipLibCheck",
      because("lib-check", {
        version: ts.version,
        errors: `${errors} ${errors === 1 ? "error" : "errors"}`,
      }),
    ]);
  }
  return faults;
}

function faultsInRuns(
  sample: ProjectFile,
  files: readonly ProjectFile[],
): Fault[] {
  const user = sharesStorage(sample) &&
    files.find(({ source }) => source.text.includes("AsyncLocalStorage"));
  return [
    user && because("shared-storage", { where: `and ${user.name} has one` }),
    jestCannotLoadEffect(sample) && because("jest-without-esm"),
  ].flatMap((it) => it ? [[PACKAGE, it]] : []);
}

/** The version that is installed, if the package asks for one itself. */
function declaredCompilerOf({ home }: ProjectFile): string | undefined {
  const manifest = declaredIn(home).includes("typescript") &&
    installedAt(`typescript/${PACKAGE}`, home);
  return manifest ? String(readJson(manifest).version) : undefined;
}

/** Before TypeScript 6, ES5 is the default, unless `module` implies another. */
function targetOf({ target, module }: TS.CompilerOptions): TS.ScriptTarget {
  const isModern = parseInt(ts.version) >= 6 ||
    (module !== undefined && module >= ts.ModuleKind.Node16 &&
      module <= ts.ModuleKind.NodeNext);
  return target ?? (isModern ? ts.ScriptTarget.ES2022 : ts.ScriptTarget.ES5);
}

/** In the declarations that `import "effect"` would add to the program. */
function errorsInEffect({ workspace, source }: ProjectFile): number {
  const entry = workspace.resolveFrom("effect", source);
  const before = workspace.program();
  if (!entry || before.getSourceFile(entry)) return 0;
  const { fileName, text } = source;
  const after = workspace.programWith(
    new Map([[fileName, `${text}\nimport "effect";\n`]]),
  );
  return after.getSourceFiles()
    .filter((it) => !before.getSourceFile(it.fileName))
    .flatMap((it) => after.getSemanticDiagnostics(it))
    .filter(({ category }) => category === ts.DiagnosticCategory.Error).length;
}

/** The workspace's own configuration, or the one of the project's that it takes `key` from. */
function fileThatSets(key: string, { config }: Workspace): string {
  const source = ts.readJsonConfigFile(config.path, ts.sys.readFile);
  const host = { ...ts.sys, readDirectory: (): string[] => [] };
  ts.parseJsonSourceFileConfigFileContent(source, host, config.dir);
  const found = [config.path, ...source.extendedSourceFiles ?? []]
    .find((path) => key in recordOf(readJson(path).compilerOptions));
  return found && !found.includes("/node_modules/") ? found : config.path;
}
