// The references to fp-ts's data modules, as values and as types.

import type { Facts } from "../../../analysis/facts.ts";
import type { FptsName, Symbols } from "../../../analysis/symbols.ts";
import {
  accessOf,
  callOf,
  findAll,
  uncurry,
  unwrap,
} from "../../../analysis/syntax.ts";
import { isData, usesIn } from "../../../analysis/uses.ts";
import type { Unit } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import { isShape, type Shape, SHAPE_OF_TAG } from "./shapes.ts";

export interface Use extends Unit, FptsName {
  /** `E.map`, or for a type the whole of `E.Either<string, number>`. */
  readonly node: TS.Node;
  readonly isType: boolean;
  /** It is `O.option.map` or the like, which takes its data first. */
  readonly isMethod?: true;
}

export function dataUsesIn(file: ProjectFile, symbols: Symbols): Use[] {
  const { source } = file;
  const values = usesIn(source, symbols, isData).map(accessOf);
  const types = findAll(
    source,
    (it): it is TS.TypeReferenceNode | TS.ImportTypeNode =>
      ts.isTypeReferenceNode(it) || ts.isImportTypeNode(it),
  );
  const useAt = (node: TS.Node, name: TS.Node): Use[] => {
    const found = symbols.fpts(name);
    return found && isData(found.module)
      ? [{ file, node, ...found, isType: node !== name }]
      : [];
  };
  return [
    ...values.flatMap((it) => useAt(it, it)).map(asMethod),
    ...types.flatMap((it) => {
      const name = ts.isImportTypeNode(it) ? it.qualifier : it.typeName;
      return name ? useAt(it, name) : [];
    }),
  ];
}

/** The deprecated instances that have every function of their module. */
const WHOLE_INSTANCE =
  /^(option|either|array|readonlyArray|(readonlyN|n)onEmptyArray|tree)$/;
const METHOD =
  /^(of|map|mapWithIndex|chain|filter|filterMap|mapLeft|bimap|reduce|reduceRight|alt|ap|sequence)$/;

/** `O.option.map` is `O.map`. Any other use is itself. */
function asMethod(use: Use): Use {
  const { parent } = use.node;
  return WHOLE_INSTANCE.test(use.name) &&
      ts.isPropertyAccessExpression(parent) && METHOD.test(parent.name.text) &&
      callOf(parent)
    ? { ...use, node: parent, name: parent.name.text, isMethod: true }
    : use;
}

/** The shapes that it takes or gives, so that it has to move with them. */
export function shapesOf(use: Use, facts: Facts): Shape[] {
  const { node, module, name } = use;
  if (use.isType) {
    return [SHAPE_OF_TAG.get(name) ?? name].filter(isShape);
  }
  const declared = facts.symbols.originOf(node);
  const words = declared?.getSourceFile().isDeclarationFile
    ? declared.getText().replaceAll(/\/\*[^]*?\*\//g, "").match(/\w+/g) ?? []
    : [];
  // An instance brings its own module in.
  const instance = ts.isCallExpression(node.parent) &&
    node.parent.arguments[0] && instanceOf(node.parent.arguments[0], facts);
  const isInstance = instance &&
    /^\w+\.((get)?(Appl|Monad|Valid)|option$|either$)/.test(instance);
  return [...new Set([module, ...words, isInstance && instance.split(".")[0]])]
    .flatMap((it) => it && isShape(it) ? [it] : []);
}

/** `Either.getValidation(Array.getMonoid())`, however its names are imported. */
export function instanceOf(
  value: TS.Expression,
  facts: Facts,
): string | undefined {
  const { callee, calls: [call, other] } = uncurry(value);
  const name = ts.isExpressionWithTypeArguments(callee)
    ? callee.expression
    : callee;
  const found = facts.symbols.fpts(name);
  if (!found) {
    const held = call ? undefined : constantAt(name, facts);
    return held && instanceOf(held, facts);
  }
  const args = call?.arguments.map((it) => instanceOf(it, facts));
  return other || args?.includes(undefined)
    ? undefined
    : `${found.module}.${found.name}${args ? `(${args.join(", ")})` : ""}`;
}

/** The value of the constant that `node` names. */
export function constantAt(
  node: TS.Node,
  { symbols }: Facts,
): TS.Expression | undefined {
  const declaration = symbols.declarationOf(node);
  const value = declaration && ts.isVariableDeclaration(declaration) &&
    declaration.parent.flags & ts.NodeFlags.Const && declaration.initializer;
  return value && !ts.findAncestor(node, (it) => it === value)
    ? unwrap(value)
    : undefined;
}
