// Where a workspace keeps its generated files, and the tags that it has already.

import { posix } from "node:path";
import { type TS, ts } from "../project/compiler.ts";
import { commonDir } from "../project/configs.ts";
import { readJson } from "../project/files.ts";
import { isCounted, type ProjectFile } from "../project/load.ts";
import { vacantPath } from "../project/vacant.ts";
import type { Obstacle } from "../reasons.ts";
import type { Codebase } from "./codebase.ts";
import type { Facts } from "./facts.ts";
import { findAll, identifiersIn, isDeclared, keyOf } from "./syntax.ts";

/** Ends the name of the constant that a tag extends, where it needs one. */
export const BASE_SUFFIX = "Base";

export interface Home {
  /** Any source file of the workspace, as a model of its style. */
  readonly sample: ProjectFile;
  /** Starts the id of each tag. */
  readonly prefix: string;
  /** The path of the file with the tags and the mapping. */
  readonly services: string;
  /** Where that file goes, unless it is elsewhere already. */
  readonly folder: string;
  /** The mapping in that file, once there is one. */
  readonly mapping: TS.ObjectLiteralExpression | undefined;
  /** The keys of the mapping, and the names that its file declares. */
  readonly keys: ReadonlySet<string>;
  readonly names: ReadonlySet<string>;
  readonly tags: readonly KnownTag[];
  /** Under `isolatedDeclarations`, each export has its type written out. */
  readonly isIsolated: boolean;
  /** Why tags cannot be added. */
  readonly obstacle: Obstacle | undefined;
}

export interface KnownTag {
  readonly key: string;
  readonly type: TS.Type;
  readonly name: string;
  /** The file that declares it. */
  readonly path: string;
  readonly isClass: boolean;
  /** The type of the tag itself, once it has been declared. */
  readonly own?: TS.Type;
  /** Whether it is the one that `mapping` has for its key. */
  readonly isMapped: boolean;
}

/** @param taken The paths that other workspaces have chosen. */
export function homeOf(
  sample: ProjectFile,
  codebase: Codebase,
  taken: ReadonlySet<string>,
): Home {
  const facts = codebase.factsOf(sample);
  const files = [...codebase.project.files.values()].filter((file) =>
    file.workspace === sample.workspace && isCounted(file)
  );
  // Near the end of a migration, only Effect is left to go by.
  const usingFpts = [/fp-ts|fpts-effect/, /["']effect["'/]/]
    .map((pattern) => files.filter(({ source }) => pattern.test(source.text)))
    .find(({ length }) => length > 0) ?? [];
  const src = `${sample.workspace.config.dir}/src`;
  const dir = usingFpts.some(({ path }) => path.startsWith(`${src}/`))
    ? src
    : commonDir(usingFpts.map(({ path }) => path)) ??
      posix.dirname(sample.path);
  const extension = /\.[cm]ts$/.exec(sample.path)?.[0] ?? ".ts";

  // A file that loads none of the project's can be imported from any of them.
  const [existing] = files.flatMap((file) => {
    const mapping = mappingIn(file, codebase, facts);
    return mapping && codebase.modules.loadedBy(file).size === 0
      ? [{ file, mapping }]
      : [];
  });
  const { name } = {
    ...readJson(`${sample.home}/deno.json`),
    ...readJson(`${sample.home}/package.json`),
  };
  return {
    sample,
    prefix: typeof name === "string" ? name : "app",
    services: existing?.file.path ??
      vacantPath(dir, "services", extension, taken),
    folder: dir,
    mapping: existing?.mapping,
    keys: new Set(
      existing?.mapping.properties.flatMap((it) => keyOf(it.name) ?? []),
    ),
    names: new Set(
      existing &&
        identifiersIn(existing.file.source).filter(isDeclared).map((it) =>
          it.text
        ),
    ),
    tags: knownTags(files, existing?.mapping, codebase, facts),
    isIsolated: sample.workspace.config.options.isolatedDeclarations === true,
    obstacle: existing?.file.obstacle,
  };
}

function mappingIn(
  file: ProjectFile,
  codebase: Codebase,
  facts: Facts,
): TS.ObjectLiteralExpression | undefined {
  if (!/\bmapping\b/.test(file.source.text)) return undefined;
  const [, declaration] = codebase.modules.exportsOf(file)
    .find(([name]) => name === "mapping") ?? [];
  const value = declaration?.getSourceFile() === file.source &&
    ts.isVariableDeclaration(declaration) && declaration.initializer;
  return value && ts.isObjectLiteralExpression(value) && isMapping(value, facts)
    ? value
    : undefined;
}

function isMapping(node: TS.ObjectLiteralExpression, facts: Facts): boolean {
  const { checker } = facts;
  const isSpread = (it: TS.Node): boolean => ts.isSpreadAssignment(it);
  return node.properties.some((it) => !isSpread(it)) &&
    node.properties.every((it) =>
      isSpread(it) || serviceOf(checker.getTypeAtLocation(it), facts)
    );
}

function serviceOf(type: TS.Type, { checker }: Facts): TS.Type | undefined {
  const service = type.getProperty("Service");
  return service && type.getProperty("key") && type.getProperty("Identifier")
    ? checker.getTypeOfSymbol(service)
    : undefined;
}

/**
 * A tag is taken for the key that some mapping gives it, or else for the key
 * that it is named after. Its type alone would not tell two databases apart.
 */
function knownTags(
  files: readonly ProjectFile[],
  own: TS.ObjectLiteralExpression | undefined,
  codebase: Codebase,
  facts: Facts,
): KnownTag[] {
  const { checker, symbols } = facts;
  const withEffect = files.filter(({ source }) =>
    /["']effect["'/]|fpts-effect/.test(source.text)
  );
  const mappings = withEffect.flatMap(({ source }) =>
    findAll(source, ts.isObjectLiteralExpression)
  ).filter((it) => it !== own && isMapping(it, facts));
  const entries = [...own ? [own] : [], ...mappings]
    .flatMap(({ properties }) => [...properties])
    .filter(ts.isPropertyAssignment);

  return withEffect.flatMap((file) =>
    codebase.modules.exportsOf(file).flatMap(([name, declaration]) => {
      const id = declaration.getSourceFile() === file.source &&
        ts.getNameOfDeclaration(declaration);
      const symbol = id && symbols.of(id);
      const type = symbol && serviceOf(checker.getTypeOfSymbol(symbol), facts);
      if (!type || name === "default") return [];
      const entry = entries.find((it) => symbols.of(it.initializer) === symbol);
      const key = keyOf(entry?.name) ??
        name.replace(/Tag$/, "").replace(/^./, (first) => first.toLowerCase());
      const isMapped = entry !== undefined && entry.parent === own;
      const isClass = ts.isClassDeclaration(declaration);
      return [{
        key,
        type,
        name,
        path: file.path,
        isClass,
        isMapped,
        own: checker.getTypeOfSymbol(symbol),
      }];
    })
  ).sort((a, b) => Number(b.isMapped) - Number(a.isMapped));
}
