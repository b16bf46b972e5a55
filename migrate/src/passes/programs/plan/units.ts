// The pieces of code that are converted, or left, as a whole.

import type { Facts } from "../../../analysis/facts.ts";
import type { Shape } from "../../../analysis/kinds.ts";
import {
  declaredBy,
  type FunctionNode,
  hasModifier,
  isFunction,
  isOrdinary,
  keyOf,
  resultsOf,
  unwrap,
  usesThis,
} from "../../../analysis/syntax.ts";
import type { Span, Unit } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Implementation } from "./adapters.ts";
import type { Caller } from "./callers.ts";
import type { Double } from "./mocking.ts";
import type { Port } from "./ports.ts";

/** A program, or a function that returns one. */
export interface Member extends Shape {
  readonly node: TS.Expression | FunctionNode;
}

/** A named function, value or object of functions. Its type becomes Effect. */
export interface Declaration {
  readonly form: "declaration";
  readonly file: ProjectFile;
  readonly name: string;
  /** The whole statement. */
  readonly node: TS.VariableStatement | TS.FunctionDeclaration;
  readonly declaration: TS.VariableDeclaration | TS.FunctionDeclaration;
  /** By key for an object, and otherwise just one, under {@linkcode ITSELF}. */
  readonly members: ReadonlyMap<string, Member>;
}

/** A pipeline whose surroundings want fp-ts, or that crosses already. */
export interface Edge {
  readonly form: "edge";
  readonly file: ProjectFile;
  readonly node: TS.CallExpression;
}

export type ProgramUnit =
  | Declaration
  | Edge
  | Port
  | Implementation
  | Caller
  | Double;

export const ITSELF = "";

/** The statement as a declaration of programs, if it is one. */
export function declarationIn(
  node: TS.Node,
  file: ProjectFile,
  facts: Facts,
): Declaration | undefined {
  if (!ts.isVariableStatement(node) && !ts.isFunctionDeclaration(node)) {
    return undefined;
  }
  const declaration = declaredBy(node);
  if (
    !declaration?.name || !ts.isIdentifier(declaration.name) ||
    hasModifier(node, ts.SyntaxKind.DefaultKeyword) ||
    !(ts.isSourceFile(node.parent) || ts.isBlock(node.parent))
  ) return undefined;
  const symbol = facts.symbols.of(declaration.name);
  const values = symbol?.declarations?.filter((it) =>
    !ts.isInterfaceDeclaration(it) && !ts.isTypeAliasDeclaration(it)
  );
  if (values?.length !== 1) return undefined;

  const value = ts.isFunctionDeclaration(declaration)
    ? declaration
    : declaration.initializer;
  if (!value) return undefined;
  const members = ts.isObjectLiteralExpression(value)
    ? !declaration.type && membersIn(value, facts)
    : memberMap([[ITSELF, memberAt(declaration.name, value, facts)]]);
  return members
    ? {
      form: "declaration",
      file,
      name: declaration.name.text,
      node,
      declaration,
      members,
    }
    : undefined;
}

function memberMap(
  entries: readonly [string | undefined, Member | undefined][],
): Map<string, Member> | undefined {
  const members = new Map<string, Member>();
  for (const [key, member] of entries) {
    if (key === undefined || !member) return undefined;
    members.set(key, member);
  }
  return members.size > 0 ? members : undefined;
}

/** A companion: an object of functions that each find their own environment. */
function membersIn(
  object: TS.ObjectLiteralExpression,
  facts: Facts,
): Map<string, Member> | undefined {
  return memberMap(object.properties.map((property) => {
    const value = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isMethodDeclaration(property) && property;
    const member = value ? memberAt(property.name!, value, facts) : undefined;
    const fits = member?.depth === 1 && member.kind === "ReaderTaskEither" &&
      facts.inert.test(member.node, 1) &&
      facts.kinds.partsOf([member.type], member.kind).envs
        .some((env) => env.getProperties().length > 0);
    return [keyOf(property.name), fits ? member : undefined];
  }));
}

function memberAt(
  name: TS.Node,
  node: TS.Expression | FunctionNode,
  { checker, kinds }: Facts,
): Member | undefined {
  const shape = kinds.shapeOf(checker.getTypeAtLocation(name));
  if (!shape) return undefined;
  if (
    isFunction(node) && shape.depth > 0 &&
    (!isOrdinary(node) || (!ts.isArrowFunction(node) && usesThis(node)))
  ) return undefined;
  return { ...shape, kind: kinds.deepest(shape), node };
}

/** Whether `node` is, or is part of, what implements a port. */
export function isInAdapter(node: TS.Node, facts: Facts): boolean {
  return ts.findAncestor(node, (it) => isAdapter(it, facts)) !== undefined;
}

/** The same, or is in a declaration that has to keep a named type of function. */
export function waitsForPorts(node: TS.Node, facts: Facts): boolean {
  return isInAdapter(node, facts) ||
    ts.findAncestor(node, (it) => hasNamedType(it, facts)) !== undefined;
}

function hasNamedType(node: TS.Node, { checker, kinds }: Facts): boolean {
  return typesWrittenIn(node).some((written) => {
    const isName = ts.isTypeReferenceNode(written) ||
      ts.isIndexedAccessTypeNode(written);
    const type = isName && checker.getTypeFromTypeNode(written);
    const holder = type && kinds.shapeOf(type)?.depth &&
      type.getCallSignatures()[0].declaration;
    const named = holder &&
      ts.findAncestor(holder, (it) => ts.isSourceFile(it.parent));
    return !!named && !named.getSourceFile().isDeclarationFile &&
      (ts.isTypeAliasDeclaration(named) || ts.isInterfaceDeclaration(named));
  });
}

/** The type of a declaration, and those that its functions return. */
function typesWrittenIn(node: TS.Node): TS.TypeNode[] {
  const declaration = declaredBy(node);
  const value = declaration && ts.isVariableDeclaration(declaration)
    ? declaration.initializer && unwrap(declaration.initializer)
    : declaration;
  return [
    declaration?.type,
    ...value && isFunction(value) ? returnTypes(value) : [],
  ]
    .filter((it) => it !== undefined);
}

/**
 * Whether a member is declared by one of the project's ports. A generic type,
 * such as `Command<T>`, is taken for the shape of a family of use cases.
 */
function isPort(member: TS.Declaration | undefined): boolean {
  const owner = ts.findAncestor(
    member,
    (it) => ts.isInterfaceDeclaration(it) || ts.isTypeAliasDeclaration(it),
  );
  return member !== undefined && !member.getSourceFile().isDeclarationFile &&
    !owner?.typeParameters;
}

function literalIn(type: TS.TypeNode): string {
  return (ts.isLiteralTypeNode(type) && keyOf(type.literal)) || "";
}

function isAdapter(node: TS.Node, { checker, kinds }: Facts): boolean {
  if (declaredBy(node)) {
    return typesWrittenIn(node).some((type) =>
      ts.isIndexedAccessTypeNode(type) &&
      isPort(
        checker.getTypeFromTypeNode(type.objectType).getProperty(
          literalIn(type.indexType),
        )?.declarations?.[0],
      ) &&
      kinds.shapeOf(checker.getTypeFromTypeNode(type)) !== undefined
    );
  }

  const isMember = ts.isMethodDeclaration(node) ||
    ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node);
  const key = isMember ? keyOf(node.name) : undefined;
  if (!isMember || key === undefined) return false;
  const { parent } = node;
  const implemented = ts.isObjectLiteralExpression(parent)
    ? [checker.getContextualType(parent), promisedAround(parent, checker)]
    : (parent.heritageClauses ?? []).flatMap(({ types }) => [...types])
      .map((type) => checker.getTypeAtLocation(type));
  return implemented.some((type) => {
    const property = type && checker.getAwaitedType(type)?.getProperty(key);
    const declared = property?.declarations?.[0];
    if (!property || !declared || declared.parent === parent) return false;
    const member = checker.getTypeOfSymbol(property);
    return isPort(declared) &&
      kinds.shapeOf(member) !== undefined;
  });
}

/** The type that is wanted of a call such as `Promise.resolve({ … })`. */
function promisedAround(
  node: TS.Node,
  checker: TS.TypeChecker,
): TS.Type | undefined {
  return ts.isCallExpression(node.parent)
    ? checker.getContextualType(node.parent)
    : undefined;
}

function returnTypes(fn: FunctionNode): (TS.TypeNode | undefined)[] {
  return [
    fn.type,
    ...resultsOf(fn).map(unwrap).filter(isFunctionValue).flatMap(returnTypes),
  ];
}

function isFunctionValue(
  node: TS.Node,
): node is TS.ArrowFunction | TS.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** Whether it is fp-ts code that is converted for its own sake. */
export function isPipeline(unit: Unit): unit is Declaration | Edge {
  return isProgramUnit(unit) &&
    (unit.form === "declaration" || unit.form === "edge");
}

export function isProgramUnit(unit: Unit): unit is ProgramUnit {
  return "form" in unit && unit.form !== "twin";
}

export function unitsOf(spans: readonly Span[]): ProgramUnit[] {
  return spans.map(({ unit }) => unit).filter(isProgramUnit);
}
