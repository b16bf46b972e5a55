// Most of a program is the declarations of its packages, which the packages of
// a repository have in common. Each is parsed and bound once for all of them.

import { cached, weaklyCached } from "../collections.ts";
import { type TS, ts } from "./compiler.ts";

const byCompiler = weaklyCached((_: typeof TS) =>
  cached((_: string) => new Map<string, TS.SourceFile>())
);

/** The declaration files that were read as these options would read them. */
export function declarationsFor(
  options: TS.CompilerOptions,
): Map<string, TS.SourceFile> {
  // It is part of the compiler's key, and changes nothing in how a file is read.
  const { pathsBasePath: _, ...rest } = options;
  return byCompiler(ts)(
    ts.createDocumentRegistry().getKeyForCompilationSettings(rest),
  );
}
