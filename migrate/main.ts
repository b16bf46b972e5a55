#!/usr/bin/env node
import process from "node:process";
import { main } from "./src/cli.ts";

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error) => {
  if (Reflect.get(error, "code") !== "EPIPE") throw error;
});
process.exitCode = await main(process.argv.slice(2));
