import { Codebase } from "../analysis/codebase.ts";
import type { Symbols } from "../analysis/symbols.ts";
import { findAll } from "../analysis/syntax.ts";
import { usesIn } from "../analysis/uses.ts";
import { DATA_HELPERS } from "../emit/generated/data.ts";
import { deliver } from "../output/deliver.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Project } from "../project/load.ts";
import { packagesOf } from "../project/uninstalling.ts";
import type { SchemaOutcome } from "../report/ending.ts";
import { begin, figuresNow, textsAfter } from "./begin.ts";
import type { Options } from "./open.ts";
import { Stages } from "./stages.ts";
import { tidy } from "./tidy.ts";

export interface SchemaOptions extends Options {
  /** With none, everything. */
  readonly paths?: readonly string[];
  readonly dropsUnknownKeys?: boolean | undefined;
}

/** Load, rewrite and verify, format, write. */
export async function schemas(options: SchemaOptions): Promise<SchemaOutcome> {
  const { paths = [], dropsUnknownKeys = false, dryRun = false } = options;
  const { progress = () => {} } = options;
  const { pending, warnings, isSelected, isFit } = await begin(options, paths);
  const before = figuresNow(pending.project);
  const stages = new Stages(pending, progress);
  const texts = stages.texts();

  // The stage gives the project fp-ts's Eithers, as io-ts did.
  const hasMoved = hasMovedEithers(pending.project);
  if (stages.schemas(isSelected, isFit, dropsUnknownKeys) && hasMoved) {
    stages.data();
    stages.options();
  }
  tidy(pending, progress);

  const { project } = pending;
  const delivered = await deliver(project, pending.edits(), dryRun, progress);
  const found = stages.schemaFindings(textsAfter(delivered, texts))!;
  return {
    ...delivered,
    ...packagesOf(project),
    before,
    after: figuresNow(project),
    left: found.left,
    schemas: found,
    changedExports: [...stages.changedExports],
    warnings: [...warnings, ...delivered.warnings],
  };
}

/** Whether `data` has run: more files have Effect's Either or a plain one than have fp-ts's. */
function hasMovedEithers(project: Project): boolean {
  const codebase = new Codebase(project);
  const count = (
    has: (source: TS.SourceFile, symbols: Symbols) => boolean,
  ): number =>
    [...project.files.values()]
      .filter((it) => has(it.source, codebase.factsOf(it).symbols)).length;
  const own = count((source, symbols) =>
    usesIn(source, symbols, (it) => it === "Either").length > 0
  );
  const isMoved = (name: TS.Node, symbols: Symbols): boolean =>
    symbols.library(name) === "eitherFromFpts" ||
    /^(fromPlainEither|PlainEither)$/.test(
      symbols.helper(name, DATA_HELPERS.isIn) ?? "",
    );
  return own === 0 ||
    own <
      count((source, symbols) =>
        findAll(source, ts.isImportSpecifier).some(({ name }) =>
          isMoved(name, symbols)
        )
      );
}
