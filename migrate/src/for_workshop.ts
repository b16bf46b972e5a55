// All that the workshop uses of the tool: it, too, compiles and reads a project.

export { findAll, isFunction, keyOf } from "./analysis/syntax.ts";
export { cached, lazy } from "./collections.ts";
export { UsageError } from "./errors.ts";
export { type TS, ts, useCompilerOf } from "./project/compiler.ts";
export { loadConfigs } from "./project/configs.ts";
export { DENO_TYPES, DenoResolver } from "./project/deno.ts";
export { isInside, realPath } from "./project/files.ts";
