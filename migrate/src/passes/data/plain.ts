// The declarations that have an Option or an Either, and which of them are plain.

import { findAll, keyOf } from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Cause } from "./proof/causes.ts";
import { cellsIn } from "./proof/cells.ts";
import { callableOf, isAlias, isHolder } from "./proof/declarations.ts";
import type { Proof } from "./proof/proof.ts";
import type { Prover, Slot } from "./proof/prover.ts";
import { isTagged } from "./proof/shapes.ts";

export interface Declared {
  readonly file: ProjectFile;
  readonly node: TS.Node;
  /** `Member.nick` for a field, and `find()` for a return type. */
  readonly name: string;
  /** Why it is plain, if it is. */
  readonly cause: Cause | undefined;
}

export function declarationsIn(proof: Proof): Declared[] {
  return proof.files.flatMap((file) => {
    const prover = proof.proverOf(file);
    return findAll(file.source, (_): _ is TS.Node => true).flatMap((node) => {
      const slot = slotOf(node, prover);
      const cells = (slot && cellsIn(prover, slot, node, "own") || [])
        .filter(({ shape }) => isTagged(shape));
      const cause = cells.map(({ cell }) => cell.marks.cause).find(Boolean);
      return cells.length > 0 ? { file, node, name: nameOf(node), cause } : [];
    });
  });
}

/** A key of a literal is not counted beside the field that it fills. */
function slotOf(node: TS.Node, prover: Prover): Slot | undefined {
  const { expressions, slots, checker, types } = prover;
  if (ts.isFunctionLike(node)) {
    const callable = !ts.isIndexSignatureDeclaration(node) &&
      callableOf(prover, node);
    return callable ? slots.resultOf(callable) : undefined;
  }
  if (isAlias(prover, node)) return undefined;
  const isKey = ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node);
  if (
    !isKey &&
    !(isHolder(node) && !ts.isObjectBindingPattern(node.name) &&
      !ts.isArrayBindingPattern(node.name))
  ) {
    return undefined;
  }
  const slot = expressions.declared(node);
  const fills = isKey && slot.types.some(types.isOpen) &&
    checker.getContextualType(node.parent)
      ?.getProperty(keyOf(node.name) ?? "")?.declarations?.some((it) =>
        it !== node
      );
  return fills ? undefined : slot;
}

function nameOf(node: TS.Node): string {
  const nameAt = (it: TS.Node): string | undefined =>
    Reflect.get(it, "name")?.getText();
  const around = (from: TS.Node): string | undefined => {
    const named = ts.findAncestor(
      from,
      (it) => /^[\w$#]+$/.test(nameAt(it) ?? ""),
    );
    return named && nameAt(named);
  };
  if (ts.isFunctionLike(node)) return `${around(node) ?? "function"}()`;
  const isMember = ts.isClassElement(node) || ts.isTypeElement(node) ||
    ts.isObjectLiteralElement(node);
  return [isMember && around(node.parent), nameAt(node)].filter(Boolean).join(
    ".",
  );
}
