import { existsSync } from "node:fs";
import { posix } from "node:path";
// @ts-types="npm:@types/picomatch@4.0.3"
import picomatch from "picomatch";
import { cached, lazy } from "../collections.ts";
import { UsageError } from "../errors.ts";
import { because, type Obstacle } from "../reasons.ts";
import { type TS, ts } from "./compiler.ts";
import { TYPESCRIPT } from "./configs.ts";
import { ancestorsOf, isInside, obstacleToWriting, realPath } from "./files.ts";
import { obstacleOfSize, TOO_DEEP } from "./limits.ts";
import type { Links } from "./links.ts";
import { type Outsider, outsidersOf } from "./outsiders.ts";
import { hasGeneratedHeader, isTest, type Survey } from "./survey.ts";
import type { Workspace } from "./workspace.ts";

export interface Project {
  readonly root: string;
  readonly workspaces: readonly Workspace[];
  readonly files: ReadonlyMap<string, ProjectFile>;
  readonly links: Links;
  /** The imports that the compiler does not follow. */
  outsiders(): readonly Outsider[];
}

export interface ProjectFile {
  readonly path: string;
  /** The path from the project's root. */
  readonly name: string;
  readonly source: TS.SourceFile;
  readonly workspace: Workspace;
  /** The folder of its package. */
  readonly home: string;
  readonly isTest: boolean;
  /** Whether a configuration compiles it. Others are only kept working. */
  readonly isCompiled: boolean;
  /** Generated, or ignored by git: not the team's to edit. */
  readonly isGenerated: boolean;
  /** Why it must not be written. */
  readonly obstacle: Obstacle | undefined;
  /** A formatter will lay it out after the last stage, and would keep a line break of an earlier one. */
  readonly isLeftUnbroken?: boolean;
}

export function loadProject(survey: Survey): Project {
  const { root, workspaces, layout, listed, owners, isSource } = survey;
  const homeOf = cached((dir: string) =>
    ancestorsOf(dir).find((folder) =>
      isInside(root, folder) &&
      ["package.json", "deno.json", "deno.jsonc"]
        .some((name) => existsSync(`${folder}/${name}`))
    ) ?? root
  );
  const files = new Map<string, ProjectFile>();
  for (const workspace of workspaces) {
    const program = workspace.program();
    const own = workspace.unlisted;
    const imported = workspace.importedUnlisted();
    for (const source of program.getSourceFiles()) {
      const path = source.fileName;
      const name = posix.relative(root, path);
      const owner = owners.get(path);
      if (
        !isSource(path) || files.has(path) ||
        (owner
          ? owner !== workspace.config
          : listed.has(path) && !own.has(path))
      ) continue;
      const isGenerated = !listed.has(path) || hasGeneratedHeader(source.text);
      files.set(path, {
        path,
        name,
        source,
        workspace,
        home: homeOf(posix.dirname(path)),
        isTest: isTest(name),
        isCompiled: TYPESCRIPT.test(path) && (!!owner || imported.has(path)),
        isGenerated,
        obstacle: isGenerated
          ? because("generated")
          : workspace.tooDeep.has(path)
          ? TOO_DEEP
          : obstacleOfSize(source.text) ??
            obstacleToWriting(path, source.text) ??
            syntaxError(source, program),
      });
    }
  }
  const outsiders = lazy(() => outsidersOf(survey));
  return { root, workspaces, files, links: layout.links, outsiders };
}

/** A file that has changed or is new, with the file whose workspace and package it has. */
export interface Revised {
  readonly path: string;
  readonly text: string;
  readonly model: ProjectFile;
}

/** The project as it will be once `revised` are written. */
export function projectAfter(
  project: Project,
  revised: readonly Revised[],
  programOf: (workspace: Workspace) => TS.Program,
): Project {
  const texts = new Map(revised.map(({ path, text }) => [path, text]));
  const next = cached((workspace: Workspace) => {
    const isTouched = revised.some(({ path, model }) =>
      model.workspace === workspace || workspace.program().getSourceFile(path)
    );
    return isTouched ? workspace.after(texts, programOf(workspace)) : workspace;
  });
  const added = revised.filter(({ path }) => !project.files.has(path))
    .map(({ path, model }): ProjectFile => ({
      ...model,
      path,
      name: posix.relative(project.root, path),
      isTest: false,
      isCompiled: true,
      isGenerated: false,
      obstacle: undefined,
      isLeftUnbroken: false,
    }));
  const files = [...project.files.values(), ...added].flatMap((file) => {
    const workspace = next(file.workspace);
    const source = workspace.program().getSourceFile(file.path);
    return source ? [{ ...file, workspace, source }] : [];
  });
  return {
    ...project,
    workspaces: project.workspaces.map((it) => next(it)),
    files: new Map(files.map((it) => [it.path, it])),
  };
}

function syntaxError(
  source: TS.SourceFile,
  program: TS.Program,
): Obstacle | undefined {
  const [error] = program.getSyntacticDiagnostics(source);
  return error &&
    because(
      "syntax-error",
      `line ${source.getLineAndCharacterOfPosition(error.start).line + 1}: ${
        ts.flattenDiagnosticMessageText(error.messageText, " ")
      }`,
    );
}

/** `src/a.ts:12`. */
export function whereIs({ name, source }: ProjectFile, node: TS.Node): string {
  return `${name}:${
    source.getLineAndCharacterOfPosition(node.getStart()).line + 1
  }`;
}

/** The files that `paths` mean: files, folders or globs, from `cwd`. */
export function selectFiles(
  project: Project,
  paths: readonly string[],
  cwd: string,
): Set<ProjectFile> {
  const files = [...project.files.values()];
  if (paths.length === 0) return new Set(files);
  return new Set(paths.flatMap((given) => {
    const path = realPath(cwd, given);
    const matches = picomatch(given.replace(/^\.\//, ""), { dot: true });
    const found = files.filter((file) =>
      existsSync(path)
        ? isInside(path, file.path)
        : matches(file.path) || matches(posix.relative(cwd, file.path))
    );
    if (found.length > 0) return found;
    throw new UsageError(
      `"${given}" matches no source file of the project in ${project.root}. Give a file, a folder or a glob, from the current folder.`,
    );
  }));
}

/** Whether the uses in a file count towards progress. */
export function isCounted(file: ProjectFile): boolean {
  return file.isCompiled && !file.isTest && !file.isGenerated;
}
