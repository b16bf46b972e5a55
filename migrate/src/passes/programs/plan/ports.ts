// The project's ports: the types, parameters and fields through which its code is
// given programs.

import type { Facts } from "../../../analysis/facts.ts";
import type { Shape } from "../../../analysis/kinds.ts";
import {
  findAll,
  giverOf,
  isFunction,
  isWithin,
  keyOf,
} from "../../../analysis/syntax.ts";
import { UsageError } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Plan } from "./plan.ts";

export interface Port {
  readonly form: "port";
  readonly file: ProjectFile;
  /** For one that has no name, that of the declaration that it is in. */
  readonly name: string;
  readonly node: TS.Node;
  readonly members: readonly PortMember[];
}

/** A method, a property or a plain program. A function type is its own member. */
export interface PortMember extends Shape {
  readonly port: Port;
  /** Nothing, for a function type or a parameter. */
  readonly key: string | undefined;
  readonly declaration: TS.Node;
  /** Its type or, for a method, its return type. */
  readonly written: TS.TypeNode;
  /** It is what a curried member gives after some of its calls. */
  readonly isPartial?: true;
}

type NamedType = TS.InterfaceDeclaration | TS.TypeAliasDeclaration;

export function isNamedType(node: TS.Node): node is NamedType {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** The interfaces and aliases that are ports. */
export function namedPortsIn(file: ProjectFile, facts: Facts): Port[] {
  return file.source.statements.filter(isNamedType).flatMap((node) => {
    const isFunction = ts.isTypeAliasDeclaration(node) &&
      ts.isFunctionTypeNode(node.type);
    const parts = isFunction ? [node] : elementsOf(node);
    return portOf(file, node, node.name.text, parts, facts);
  });
}

/** The parameters, the fields and the services whose types are written in place. */
export function inlinePortsIn(file: ProjectFile, plan: Plan): Port[] {
  if (!/Task|IO|Reader|\w+</.test(file.source.text)) return [];
  const facts = plan.factsOf(file);
  const covered = new Set<TS.Node>(
    file.source.statements.filter(isNamedType).flatMap(elementsOf)
      .map(({ parent }) => parent),
  );
  const isCandidate = (node: TS.Node): node is TS.Node =>
    ts.isParameter(node) || ts.isPropertyDeclaration(node) ||
    (ts.isTypeLiteralNode(node) && !covered.has(node)) || isService(node);
  return findAll(file.source, isCandidate).flatMap((node) => {
    const owner = ownerOf(node);
    const name = owner && keyOf(ts.getNameOfDeclaration(owner));
    if (!owner || !name) return [];
    const parts = ts.isTypeLiteralNode(node) ? node.members : [node];
    return portOf(file, node, name, parts, facts).filter(() =>
      // A function that is still fp-ts would only cross back, and a mock of it
      // may run what it is given with no type to say so.
      plan.usesIn(file).filter((it) => isWithin(owner, it)).length < 2 &&
      plan.exposure.replacementsOf(owner).length === 0 &&
      !(ts.isTypeElement(owner) && plan.mentions.isMockedUnder(name))
    );
  });
}

/** The type of function in `class Tag extends Context.Service<Tag, (…) => …>`. */
function isService(node: TS.Node): boolean {
  return ts.isFunctionTypeNode(node) && ts.isCallExpression(node.parent) &&
    ts.findAncestor(node, ts.isHeritageClause) !== undefined;
}

/** The named declaration that decides a type, unlike a callback, whose caller does. */
export function ownerOf({ parent }: TS.Node): TS.Declaration | undefined {
  if (ts.isConstructorDeclaration(parent)) return parent.parent;
  if (ts.isArrowFunction(parent) || ts.isFunctionExpression(parent)) {
    let outer: TS.Node = parent;
    while (giverOf(outer) && ts.isExpression(outer)) outer = giverOf(outer)!;
    if (isFunction(outer) && !ts.isExpression(outer)) return outer;
    const holder = outer.parent;
    return ts.isVariableDeclaration(holder) ||
        ts.isPropertyAssignment(holder) ||
        ts.isPropertyDeclaration(holder)
      ? holder
      : undefined;
  }
  if (
    isFunction(parent) || isNamedType(parent) || ts.isClassLike(parent) ||
    ts.isMethodSignature(parent) || ts.isPropertySignature(parent)
  ) return parent;
  const isPassing = ts.isTypeNode(parent) || ts.isParameter(parent) ||
    ts.findAncestor(parent, ts.isHeritageClause);
  return isPassing ? ownerOf(parent) : undefined;
}

function portOf(
  file: ProjectFile,
  node: TS.Node,
  name: string,
  parts: readonly TS.Node[],
  facts: Facts,
): Port[] {
  const members: PortMember[] = [];
  const port: Port = { form: "port", file, name, node, members };
  for (const part of parts) {
    const member = memberOf(part, facts);
    if (member) members.push({ ...member, port });
  }
  return members.length > 0 ? [port] : [];
}

export function elementsOf(node: TS.Node): readonly TS.TypeElement[] {
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) {
    return node.members;
  }
  if (ts.isTypeAliasDeclaration(node)) return elementsOf(node.type);
  if (ts.isIntersectionTypeNode(node)) return node.types.flatMap(elementsOf);
  const isReadonly = ts.isTypeReferenceNode(node) &&
    node.typeName.getText() === "Readonly";
  return isReadonly ? node.typeArguments?.flatMap(elementsOf) ?? [] : [];
}

function memberOf(
  declaration: TS.Node,
  { checker, kinds }: Facts,
): Omit<PortMember, "port"> | undefined {
  const isMember = ts.isPropertySignature(declaration) ||
    ts.isMethodSignature(declaration) || ts.isParameter(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isTypeAliasDeclaration(declaration);
  const written = isMember
    ? declaration.type
    : ts.isFunctionTypeNode(declaration) && declaration;
  if (!written) return undefined;
  const type = checker.getTypeAtLocation(isMember ? declaration.name : written);
  const shape = kinds.shapeOf(type.getNonNullableType());
  if (shape?.depth === 0 && shape.type !== type) return undefined;
  const key = ts.isTypeElement(declaration)
    ? keyOf(declaration.name)
    : undefined;
  // A key that names a type of function moves with that type.
  const isOwn =
    (shape?.depth === 0 && !ts.isPropertyDeclaration(declaration)) ||
    ts.isMethodSignature(declaration) ||
    ts.isFunctionTypeNode(written);
  return shape && isOwn
    ? { ...shape, kind: kinds.deepest(shape), key, declaration, written }
    : undefined;
}

/** With no names, all. */
export function portsNamed(
  ports: readonly Port[],
  names: readonly string[],
): readonly Port[] {
  const known = [...new Set(ports.map(({ name }) => name))].sort();
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) {
    return ports.filter(({ name }) =>
      names.length === 0 || names.includes(name)
    );
  }
  throw new UsageError(
    `The project has no fp-ts port named "${unknown}": it has moved, belongs to another package or is spelled differently. ${
      known.length > 0
        ? `The ports are ${known.join(", ")}.`
        : "No port is left."
    }`,
  );
}
