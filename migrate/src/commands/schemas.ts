import { deliver } from "../output/deliver.ts";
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
function hasMovedEithers({ files }: Project): boolean {
  const count = (pattern: RegExp): number =>
    [...files.values()].filter(({ source }) => pattern.test(source.text))
      .length;
  const own = count(/fp-ts\/(lib\/|es6\/)?Either|\beither\b[^;]*["']fp-ts["']/);
  return own === 0 ||
    own < count(/\b(eitherFromFpts|fromPlainEither|PlainEither)\b/);
}
