// Where an Option of Effect's loses its type, given what schemas are known to do with one.

import type { Codebase } from "../../../analysis/codebase.ts";
import type { Facts } from "../../../analysis/facts.ts";
import { callOf, namesDeclaredBy } from "../../../analysis/syntax.ts";
import { groupBy } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { dataFilesOf, proofOf } from "../premises.ts";
import type { Cause } from "../proof/causes.ts";
import { effectShapeOf } from "../proof/shapes.ts";
import { isOfEffect } from "../proof/trust.ts";
import { isSchemaHelpers } from "../../../emit/generated/schemas.ts";

/**
 * These hand each part of a value to its own schema and to no other, and take no decoded
 * value from `unknown`. A guard does, and a union may encode with a member that lacks the field.
 */
const HELPERS =
  /^(nullableOption|optionFromNullable|(loose|strict|exact|picked|optional)Struct|(loose|strict)Partial|(mutable|nonEmpty)Array|recordOf|asReadonly|orNull|decode(All|First)|encodeWith)$/;
const COMBINATORS =
  /^(Struct|Array\$?|NonEmptyArray|NullOr|mutable|encodeSync)$/;

/** By file and text, with an entry for each Option that is lost there. */
export type Losses = ReadonlyMap<string, readonly Cause[]>;

/** Nothing, if some code could not be followed. */
export function lossesOfOptions(codebase: Codebase): Losses | undefined {
  const { proof: { graph }, unproved } = proofOf(
    codebase,
    dataFilesOf(codebase).filter((it) => !isSchemaHelpers(it.source)),
    {
      isFpts: false,
      isUse: () => false,
      shapeOf: (type) =>
        effectShapeOf(type) === "Option" ? "Option" : undefined,
      followsSchemas: true,
      losesWhatIsAsserted: true,
      trusts: (declaration, node) => isKnown(declaration, node, codebase),
    },
  );
  if (graph.failure || unproved.size > 0) return undefined;
  return groupBy(
    graph.losses.filter(({ node }) => codebase.modules.fileOf(node)),
    ({ node }) => `${node.getSourceFile().fileName} ${node.getText()}`,
  );
}

function isKnown(
  declaration: TS.Node,
  node: TS.Node,
  codebase: Codebase,
): boolean {
  const source = declaration.getSourceFile();
  const top = ts.findAncestor(declaration, (it) => it.parent === source);
  if (!top) return false;
  const isHelper = isSchemaHelpers(source);
  if (
    !isHelper &&
    !(isOfEffect(top) && /\/(Schema|ParseResult)\.d\.ts$/.test(source.fileName))
  ) {
    return false;
  }
  if (!ts.isFunctionDeclaration(top) && !ts.isVariableStatement(top)) {
    return true;
  }
  const [name] = namesDeclaredBy(top);
  if (!isHelper) return COMBINATORS.test(name);
  if (name !== "allOf") return HELPERS.test(name);
  const file = codebase.modules.fileOf(node);
  const call = ts.isCallExpression(node) ? node : callOf(node);
  return !!file && !!call &&
    shareNoKey(call.arguments[0], codebase.factsOf(file));
}

function shareNoKey(members: TS.Expression, { checker }: Facts): boolean {
  if (!ts.isArrayLiteralExpression(members)) return false;
  const keys = members.elements.map((it) => {
    const fields = checker.getTypeAtLocation(it).getProperty("fields");
    return fields && checker.getTypeOfSymbol(fields).getProperties();
  });
  const names = keys.flatMap((it) => it ?? []).map(({ name }) => name);
  return keys.every(Boolean) && new Set(names).size === names.length;
}
