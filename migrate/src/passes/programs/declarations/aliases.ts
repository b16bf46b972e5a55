// The Effect type for an alias of a program, and the alias that holds it.

import { leaf, replacing } from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Context } from "../contracts/context.ts";
import { effectType } from "../expressions/signatures.ts";
import { ALIAS_SUFFIX } from "../plan/aliases.ts";
import { expectImportable } from "./importable.ts";

/** Nothing, if the alias cannot be given a second one. */
export function effectAliasFor(
  cx: Context,
  file: ProjectFile,
  alias: TS.TypeAliasDeclaration,
): Code | undefined {
  const shape = cx.kinds.shapeOf(cx.checker.getTypeAtLocation(alias.name));
  const fits = shape && !file.obstacle && ts.isSourceFile(alias.parent) &&
    ts.isTypeReferenceNode(alias.type);
  if (!fits) return undefined;
  const type = effectType(cx, alias.type, {
    kind: cx.kinds.deepest(shape),
    depth: 0,
  });
  expectImportable(cx, file, alias, type);
  return type;
}

/** The declaration of `alias`, with the suffix and `type` for its own. */
export function secondAlias(alias: TS.TypeAliasDeclaration, type: Code): Code {
  const { name } = alias;
  return replacing(
    replacing(leaf(alias), alias.type.getStart(), alias.type.end, type),
    name.end,
    name.end,
    ALIAS_SUFFIX,
  );
}
