// How `schemas.ts` is known. The pass that writes it has its helpers.

import type { TS } from "../../project/compiler.ts";

export const SCHEMAS_HEADER =
  "// The schemas that io-ts has and Effect lacks. This file is yours to edit.";

export function isSchemaHelpers({ text }: TS.SourceFile): boolean {
  return text.includes(SCHEMAS_HEADER);
}
