// Runs one check, in a process of its own, and prints the verdict last.

import { Todo } from "./checks/support.ts";

export type Verdict =
  | { readonly kind: "passed" }
  | { readonly kind: "todo" | "threw"; readonly text: string };

const { log } = console;
// The learner's own logging would bury the verdict, without end in a loop.
for (const level of ["log", "info", "warn", "error", "debug"] as const) {
  console[level] = () => {};
}

function finish(verdict: Verdict): never {
  log(`\n${JSON.stringify(verdict)}`);
  Deno.exit();
}

function fail(error: unknown): never {
  if (error instanceof Todo) finish({ kind: "todo", text: error.message });
  if (error instanceof SyntaxError && error.message.includes("export")) {
    finish({ kind: "todo", text: `Update an import. ${error.message}.` });
  }
  const frames = error instanceof Error
    ? error.stack?.match(/^ +at .*$/gm)
    : [];
  const own = frames?.find((frame) => frame.includes(Deno.args[1]));
  finish({ kind: "threw", text: [String(error), own ?? []].flat().join("\n") });
}

addEventListener("unhandledrejection", (event) => fail(event.reason));
// Keeps a Promise that never settles waiting for the runner's time limit.
setInterval(() => {}, 1000);
await import(Deno.args[0]).then((check) => check.default()).catch(fail);
finish({ kind: "passed" });
