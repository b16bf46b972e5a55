#!/usr/bin/env node
/**
 * The command `fpts-effect`, which rewrites an fp-ts codebase to Effect.
 *
 * ```sh
 * deno run -A jsr:@fpts-effect/migrate status
 * ```
 *
 * @module
 */

import process from "node:process";
import { needsRoom, runWithRoom } from "./src/heap.ts";

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error) => {
  if (Reflect.get(error, "code") !== "EPIPE") throw error;
});

const args = process.argv.slice(2);
process.exitCode = needsRoom(args)
  ? await runWithRoom(import.meta.url, args)
  : await (await import("./src/commands/cli.ts")).main(args);
