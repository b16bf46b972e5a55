// The name of a declaration's twin, or of a twin's original, at a reference.

import { type Twin, TWIN_SUFFIX } from "../../../analysis/bridges.ts";
import { isLookedUp, keyOf } from "../../../analysis/syntax.ts";
import { imported, noted } from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { ts } from "../../../project/compiler.ts";
import type { Context, Converted } from "../contracts/context.ts";
import { needsOf } from "../expressions/crossings.ts";
import type { Reference } from "../plan/plan.ts";
import { ITSELF } from "../plan/units.ts";

/** A name beside the one referred to, which is reached in the same way. */
export function renamed(
  { node, imported: specifier }: Reference,
  rename: (name: string) => string,
): Code {
  if (!specifier) return rename(node.text);
  const { moduleSpecifier } = specifier.parent.parent.parent;
  const { name, propertyName } = specifier;
  return imported(
    `=${keyOf(moduleSpecifier)}`,
    [...propertyName ? [propertyName] : [], name]
      .map(({ text }) => rename(text)).join(" as "),
    ts.isTypeOnlyImportDeclaration(specifier) ? "type" : "value",
  );
}

/** @param cx That of the twin's file. */
export function originalOf(
  cx: Context,
  reference: Reference,
  twin: Twin,
  key: string,
): Converted | undefined {
  const { checker, kinds } = cx;
  const whole = checker.getTypeAtLocation(twin.declaration);
  const property = key === ITSELF ? undefined : whole.getProperty(key);
  const shape = kinds.shapeOf(
    property ? checker.getTypeOfSymbol(property) : whole,
  );
  if (!shape || (key !== ITSELF && !property)) return undefined;

  const isSuffixed = twin.name === twin.original + TWIN_SUFFIX &&
    (reference.imported?.propertyName ?? reference.node).text.endsWith(
      TWIN_SUFFIX,
    );
  if (!isSuffixed && !isLookedUp(reference.node)) return undefined;
  const name = isSuffixed
    ? renamed(
      reference,
      (it) => it.replace(new RegExp(`${TWIN_SUFFIX}\\d*$`), ""),
    )
    : imported(twin.file.path, twin.original);
  const needs = needsOf(cx, { ...shape, kind: twin.kind });
  return cx.services.agreesWith(twin.mapping, noted("", ...needs))
    ? { name, needs, kind: twin.kind, depth: shape.depth }
    : undefined;
}
