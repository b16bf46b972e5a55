// What has to be installed before code can be converted.

import { posix } from "node:path";
import { cached } from "../collections.ts";
import { UsageError } from "../errors.ts";
import { ts } from "./compiler.ts";
import { TYPESCRIPT } from "./configs.ts";
import { ancestorsOf, declaredIn } from "./files.ts";
import { installedAt } from "./installed.ts";
import { installSteps } from "./installing.ts";
import type { Project, ProjectFile } from "./load.ts";
import { LIBRARY } from "./workspace.ts";

export type Major = 3 | 4;

/** Those that `schemas` replaces. */
export const CODEC_PACKAGES: readonly string[] = [
  "io-ts",
  "io-ts-types",
  "io-ts-reporters",
  "newtype-ts",
];

/** The packages that a file's rewrite is written for. */
export interface Installed {
  readonly major: Major;
  /** The minor version of fp-ts 2. */
  readonly fptsMinor: number;
  /** Before 3.6.4, `Effect.tryPromise` never ends if its `catch` throws. */
  readonly mayHangInCatch: boolean;
}

/** The specifiers that a file imports or re-exports. */
export function specifiersIn({ source }: ProjectFile): string[] {
  return source.statements.flatMap((statement) =>
    (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) &&
      statement.moduleSpecifier && ts.isStringLiteral(statement.moduleSpecifier)
      ? [statement.moduleSpecifier.text]
      : []
  );
}

/** `io-ts`, for `io-ts/Decoder` or `npm:io-ts@2`. */
export function packageOf(specifier: string): string {
  return /^(?:npm:\/?)?((?:@[^/]+\/)?[^/@]+)/.exec(specifier)?.[1] ?? "";
}

export function isFptsSpecifier(specifier: string): boolean {
  return /^(npm:\/?)?fp-ts($|[/@])/.test(specifier);
}

/** By its look, so that it can be asked of text that has not been parsed. */
export function importsFpts(text: string): boolean {
  return text.includes("fp-ts") &&
    ts.preProcessFile(text, true, true).importedFiles
      .some(({ fileName }) => isFptsSpecifier(fileName));
}

/** Throws unless the project uses fp-ts, and what `selected` import is installed. */
export function expectDependencies(
  files: readonly ProjectFile[],
  selected: ReadonlySet<ProjectFile>,
): void {
  // One that has come all the way has Effect, and has yet to uninstall fp-ts.
  const isOnItsWay = (file: ProjectFile): boolean =>
    specifiersIn(file).some((it) =>
      isFptsSpecifier(it) || it === LIBRARY ||
      CODEC_PACKAGES.includes(packageOf(it)) ||
      (/^effect($|\/)/.test(it) && resolve(file, "fp-ts") !== undefined)
    );
  if (!files.some(isOnItsWay)) {
    throw new UsageError(
      "No file of this project imports fp-ts, so there is nothing to migrate. If the code is elsewhere, name its folder with --project.",
    );
  }
  const dependenciesOf = cached((home: string) =>
    declaredIn(home, ["dependencies"])
  );
  const seen = new Set<string>();
  // An example with a package.json of its own is seldom installed.
  const matters = (it: ProjectFile): boolean =>
    !it.isTest && (it.isCompiled || isOnItsWay(it));
  for (const file of [...selected].filter(matters)) {
    const declared = dependenciesOf(file.home);
    for (const specifier of specifiersIn(file)) {
      const name = packageOf(specifier);
      if (!(declared.includes(name) || isFptsSpecifier(specifier))) continue;
      if (seen.has(`${file.home}\0${name}`)) continue;
      seen.add(`${file.home}\0${name}`);
      const isThere = resolve(file, specifier) ??
        installedAt(name, file.home);
      if (isThere) continue;
      throw new UsageError(
        `${file.name} imports "${specifier}", which is not installed. Install the project's dependencies, since the tool works from their types.`,
      );
    }
  }
}

/** The TypeScript that may be rewritten, with the scripts that no configuration names. */
export function writableIn({ files }: Project): ProjectFile[] {
  return [...files.values()].filter((it) =>
    !it.obstacle && !it.source.isDeclarationFile &&
    (it.isCompiled || (TYPESCRIPT.test(it.path) && canImportEffect(it)))
  );
}

/** And the library, without which nothing is rewritten. */
export function canImportEffect(file: ProjectFile): boolean {
  return ["effect", LIBRARY].every((it) => resolve(file, it) !== undefined);
}

/** Throws unless `file` can import Effect and the library that goes with it. */
export function installedFor(file: ProjectFile): Installed {
  const [effect, library] = ["effect", LIBRARY].map((name) => {
    const entry = resolve(file, name);
    if (entry) return entry;
    throw new UsageError(
      installedAt(name, file.home)
        ? `${file.name} cannot import ${name}, though it is installed. Version 4 is ESM only, and needs a "moduleResolution" of "bundler" or "nodenext" in ${
          posix.basename(file.workspace.config.path)
        }. For a CommonJS project, take version 3:\n${stepsFor(file, 3)}`
        : `${name} is not installed for ${file.name}. To install Effect and the library:\n${
          stepsFor(file, likeliestMajor(file))
        }`,
    );
  });
  const [major, minor, patch] = versionAt(effect, file);
  if (major !== 3 && major !== 4) {
    throw new UsageError(
      `Cannot write for Effect ${major}. Install version 3 or 4.`,
    );
  }
  const [line] = versionAt(library, file);
  if (library.includes("/node_modules/") && line !== major) {
    throw new UsageError(
      `${LIBRARY} ${line} does not go with Effect ${major}. To install the one that does:\n${
        stepsFor(file, major)
      }`,
    );
  }
  const mayHangInCatch = major === 3 && (minor < 6 || minor === 6 && patch < 4);
  return { ...assumedFor(file), major, mayHangInCatch };
}

/** Nothing, if `file` cannot import Effect. */
export function effectVersionFor(file: ProjectFile): number[] | undefined {
  return versionOf("effect", file);
}

/** Nothing, if `file` cannot import that package. */
export function versionOf(
  name: string,
  file: ProjectFile,
): number[] | undefined {
  const entry = resolve(file, name);
  return entry ? versionAt(entry, file) : undefined;
}

/** That of the Effect which is there, or else the one that `file` could import. */
function likeliestMajor(file: ProjectFile): Major {
  const effect = resolve(file, "effect");
  if (effect) return versionAt(effect, file)[0] === 3 ? 3 : 4;
  const { isDeno, options: { moduleResolution, module } } =
    file.workspace.config;
  const isModern = isDeno || module === ts.ModuleKind.Preserve ||
    moduleResolution === ts.ModuleResolutionKind.Bundler ||
    file.source.impliedNodeFormat === ts.ModuleKind.ESNext;
  return isModern ? 4 : 3;
}

function stepsFor(file: ProjectFile, major: Major): string {
  return installSteps(major, file.home, file.workspace.config.isDeno);
}

/** What to try rewrites for, in a project that may have no Effect yet. */
export function assumedFor(file: ProjectFile): Installed {
  const fpts = resolve(
    file,
    specifiersIn(file).find(isFptsSpecifier) ?? "fp-ts",
  );
  const fptsMinor = fpts ? versionAt(fpts, file)[1] : Infinity;
  return { major: 4, fptsMinor, mayHangInCatch: false };
}

function resolve(file: ProjectFile, specifier: string): string | undefined {
  return file.workspace.resolveFrom(specifier, file.source);
}

/** The version of the package that holds the file `entry`. */
function versionAt(entry: string, { workspace }: ProjectFile): number[] {
  const { version } = ancestorsOf(posix.dirname(entry))
    .map(workspace.manifestIn)
    .find((manifest) => "version" in manifest) ?? {};
  return String(version).split(".").map((part) => parseInt(part));
}
