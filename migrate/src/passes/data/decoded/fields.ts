// The fields that a schema decodes to a plain Option, and the places that convert them.

import type { Codebase } from "../../../analysis/codebase.ts";
import type { Facts } from "../../../analysis/facts.ts";
import { idOf } from "../../../analysis/modules.ts";
import { findAll, keyOf, unwrap } from "../../../analysis/syntax.ts";
import type { Unit } from "../../../emit/code/tree.ts";
import { DATA_HELPERS } from "../../../emit/generated/data.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import { isSchemaHelpers } from "../../../emit/generated/schemas.ts";

const PLAIN_FIELD = "optionFromNullable";

/** `nick: optionFromNullable(…)`. Its node is the name of that helper. */
export interface Field extends Unit {
  readonly conversions: Conversion[];
}

/** A helper of `data.ts` that the field needs only while it is plain. */
export interface Conversion extends Unit {
  readonly helper: string;
  /** `node` is this helper's call, or a pipe of which it is a step. */
  readonly callee: TS.Expression;
}

export function fieldsIn(
  codebase: Codebase,
  files: readonly ProjectFile[],
): Field[] {
  const fields = new Map<string, Field>();
  for (const file of files) {
    if (!file.source.text.includes(PLAIN_FIELD)) continue;
    const facts = codebase.factsOf(file);
    for (const key of findAll(file.source, ts.isPropertyAssignment)) {
      if (!ts.isCallExpression(key.initializer)) continue;
      const node = key.initializer.expression;
      if (facts.symbols.helper(node, isSchemaHelpers) !== PLAIN_FIELD) continue;
      fields.set(idOf(key), { file, node, conversions: [] });
    }
  }
  const fieldOf = (symbol: TS.Symbol | undefined): Field | undefined => {
    const [only, other] = symbol?.declarations ?? [];
    return only && !other ? fields.get(idOf(only)) : undefined;
  };
  for (const file of fields.size > 0 ? files : []) {
    if (!/(from|to)Plain|plain(Some|None)/.test(file.source.text)) continue;
    const facts = codebase.factsOf(file);
    for (const node of findAll(file.source, ts.isCallExpression)) {
      const isPipe = facts.symbols.pipeOrFlow(node) === "pipe";
      const [value, step] = node.arguments;
      const callee = isPipe ? step : node.expression;
      const helper = value && callee && dataHelperOf(callee, facts);
      if (helper !== "fromPlain") continue;
      fieldOf(readBy(value, facts))?.conversions
        .push({ file, node, helper, callee });
    }
    for (const key of findAll(file.source, ts.isPropertyAssignment)) {
      const found = writesIn(key.initializer, file, facts);
      const wanted = found.length > 0 &&
        facts.checker.getContextualType(key.parent)?.getNonNullableType();
      if (!wanted) continue;
      fieldOf(wanted.getProperty(keyOf(key.name) ?? ""))?.conversions
        .push(...found);
    }
  }
  return [...fields.values()];
}

function dataHelperOf(node: TS.Node, facts: Facts): string | undefined {
  return facts.symbols.helper(node, DATA_HELPERS.isIn);
}

/** The property that `value` is: `user.nick`, or `nick` after `({ nick })`. */
function readBy(
  value: TS.Expression,
  { checker, symbols }: Facts,
): TS.Symbol | undefined {
  const declaration = ts.isIdentifier(value) && symbols.declarationOf(value);
  if (!declaration || !ts.isBindingElement(declaration)) {
    return symbols.of(value);
  }
  const { parent, propertyName, name } = declaration;
  return checker.getTypeAtLocation(parent)
    .getProperty(keyOf(propertyName ?? name) ?? "");
}

/** Where `value` is made plain. */
function writesIn(
  value: TS.Expression,
  file: ProjectFile,
  facts: Facts,
): Conversion[] {
  const node = unwrap(value);
  if (ts.isConditionalExpression(node)) {
    return [node.whenTrue, node.whenFalse]
      .flatMap((it) => writesIn(it, file, facts));
  }
  const callee = !ts.isCallExpression(node)
    ? node
    : facts.symbols.pipeOrFlow(node) === "pipe"
    ? node.arguments.at(-1)
    : node.expression;
  const helper = callee && dataHelperOf(callee, facts);
  return callee && helper && /^(toPlain|plain(Some|None))$/.test(helper)
    ? [{ file, node, helper, callee }]
    : [];
}
