// The learner's progress. Every released format must keep opening.

import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import * as Option from "effect/Option";
import * as Schema from "effect/Schema";
import { readSource, WORK } from "./files.ts";
import { Refusal, shown } from "./terminal.ts";

const FILE = join(WORK, "progress.json");

const Versioned = Schema.fromJsonString(Schema.Struct({ version: Schema.Int }));
const Stored = Schema.fromJsonString(Schema.Struct({
  version: Schema.Literal(1),
  /** The exercise of the last `start`, from which the workshop resumes. */
  from: Schema.optionalKey(Schema.String),
  /** By exercise, the tasks that have passed. */
  passed: Schema.Record(Schema.String, Schema.Array(Schema.String)),
  /** By "exercise/task", how many hints have been shown. */
  hints: Schema.Record(Schema.String, Schema.Int),
}));

export type Progress = typeof Stored.Type;

export function loadProgress(): Progress {
  if (existsSync(FILE)) {
    const text = readSource(FILE);
    const progress = Schema.decodeUnknownOption(Stored)(text);
    if (Option.isSome(progress)) return progress.value;
    if (
      Option.exists(
        Schema.decodeUnknownOption(Versioned)(text),
        ({ version }) => version > 1,
      )
    ) {
      throw new Refusal(
        `${
          shown(FILE)
        } is from a newer workshop. Update this checkout to go on.`,
      );
    }
    const kept = `${FILE}.${Date.now()}.damaged`;
    renameSync(FILE, kept);
    console.error(
      `Your progress file was damaged, and is kept as ${
        shown(kept)
      }.\nYour code is untouched: exercises count again as they are checked.`,
    );
  }
  return { version: 1, passed: {}, hints: {} };
}

export function record<Field extends "passed" | "hints">(
  field: Field,
  key: string,
  value: Progress[Field][string],
): void {
  update((progress) => ({
    ...progress,
    [field]: { ...progress[field], [key]: value },
  }));
}

export function resumeFrom(id: string): void {
  update((progress) => ({ ...progress, from: id }));
}

/** Reads afresh and writes in one move, as a second terminal may be open. */
function update(change: (progress: Progress) => Progress): void {
  const next = change(loadProgress());
  const draft = `${FILE}.${Deno.pid}.tmp`;
  mkdirSync(WORK, { recursive: true });
  Deno.writeTextFileSync(draft, `${JSON.stringify(next, null, 2)}\n`);
  renameSync(draft, FILE);
}
