// The fp-ts program types, as the crossings need to know them. At run time they
// are all functions, so the caller has to say which one it has.

import type { ProgramType } from "./program_types.ts";

export interface Shape {
  readonly name: string;
  /** Names such a program in errors. */
  readonly action: string;
  /** Whether it takes an environment first. */
  readonly reader: boolean;
  /** What it is once it has any environment. */
  readonly effect: "Task" | "IO" | "none";
  readonly holds: "Either" | "Option" | "value";
}

function shape(
  name: string,
  effect: Shape["effect"],
  holds: Shape["holds"],
): Shape {
  const reader = name.startsWith("Reader");
  return { name, action: `run the ${name}`, reader, effect, holds };
}

export const SHAPES: Readonly<Record<ProgramType, Shape>> = {
  ReaderTaskEither: /* @__PURE__ */ shape("ReaderTaskEither", "Task", "Either"),
  ReaderTask: /* @__PURE__ */ shape("ReaderTask", "Task", "value"),
  ReaderEither: /* @__PURE__ */ shape("ReaderEither", "none", "Either"),
  ReaderIO: /* @__PURE__ */ shape("ReaderIO", "IO", "value"),
  Reader: /* @__PURE__ */ shape("Reader", "none", "value"),
  TaskEither: /* @__PURE__ */ shape("TaskEither", "Task", "Either"),
  TaskOption: /* @__PURE__ */ shape("TaskOption", "Task", "Option"),
  Task: /* @__PURE__ */ shape("Task", "Task", "value"),
  IOEither: /* @__PURE__ */ shape("IOEither", "IO", "Either"),
  IOOption: /* @__PURE__ */ shape("IOOption", "IO", "Option"),
  IO: /* @__PURE__ */ shape("IO", "IO", "value"),
};
