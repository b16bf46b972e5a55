// Writes every file or none.

import {
  chmodSync,
  existsSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import process from "node:process";
import { messageOf, UsageError } from "../errors.ts";
import { bytesFor, readText } from "../project/files.ts";
import { TEMPORARY } from "../project/leftovers.ts";
import { SIGNALS } from "../signals.ts";

export interface Write {
  readonly path: string;
  /** Nothing, for a new file. */
  readonly before: string | undefined;
  readonly after: string;
}

export function writeAll(writes: readonly Write[]): void {
  const stale = writes.find(({ path, before }) => readText(path) !== before);
  if (stale) {
    throw new UsageError(
      `${stale.path} changed while the tool was working, so nothing was written. Run it again.`,
    );
  }
  // While a signal has a listener it cannot stop synchronous code.
  const wait = (): void => {};
  for (const signal of SIGNALS) process.on(signal, wait);
  const replaced: Write[] = [];
  try {
    // A full disk shows here, before any of the project's files is touched.
    for (const { path, after } of writes) {
      writeFileSync(temporary(path), bytesFor(path, after));
      if (existsSync(path)) chmodSync(temporary(path), statSync(path).mode);
    }
    for (const write of writes) {
      renameSync(temporary(write.path), write.path);
      replaced.push(write);
    }
  } catch (error) {
    for (const { path } of writes) {
      if (statSync(temporary(path), { throwIfNoEntry: false })?.isFile()) {
        rmSync(temporary(path));
      }
    }
    for (const { path, before } of replaced) {
      if (before === undefined) rmSync(path);
      else writeFileSync(path, bytesFor(path, before));
    }
    throw new UsageError(
      `Cannot write the changes, so the project is as it was: ${
        messageOf(error)
      }`,
    );
  } finally {
    for (const signal of SIGNALS) process.off(signal, wait);
  }
}

function temporary(path: string): string {
  return path + TEMPORARY;
}
