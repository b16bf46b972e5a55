// The project's ports: the types through which it reaches the outside.

import type { Facts } from "../analysis/facts.ts";
import type { Shape } from "../analysis/kinds.ts";
import { idOf } from "../analysis/modules.ts";
import { findAll, keyOf } from "../analysis/syntax.ts";
import { UsageError } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";

export interface Port {
  readonly form: "port";
  readonly file: ProjectFile;
  readonly name: string;
  readonly node: TS.InterfaceDeclaration | TS.TypeAliasDeclaration;
  readonly members: readonly PortMember[];
}

/** A method, a property or a plain program. A function type is its own member. */
export interface PortMember extends Shape {
  readonly port: Port;
  /** Nothing, for a function type. */
  readonly key: string | undefined;
  readonly declaration: TS.Declaration;
  /** Its type or, for a method, its return type. */
  readonly written: TS.TypeNode;
}

export function portsIn(
  files: readonly ProjectFile[],
  factsOf: (file: ProjectFile) => Facts,
): Port[] {
  const keyTypes = new Set(
    files.flatMap((file) =>
      findAll(file.source, ts.isPropertySignature).flatMap(({ type }) =>
        type && ts.isTypeReferenceNode(type)
          ? factsOf(file).symbols.of(type.typeName)?.declarations?.map(idOf) ??
            []
          : []
      )
    ),
  );
  return files.flatMap((file) =>
    file.source.statements.flatMap((node) => {
      const isType = ts.isInterfaceDeclaration(node) ||
        ts.isTypeAliasDeclaration(node);
      if (!isType) return [];
      const members: PortMember[] = [];
      const port: Port = {
        form: "port",
        file,
        name: node.name.text,
        node,
        members,
      };
      const isFunction = ts.isTypeAliasDeclaration(node) &&
        ts.isFunctionTypeNode(node.type);
      const declarations = !isFunction
        ? elementsOf(node)
        : keyTypes.has(idOf(node))
        ? [node]
        : [];
      for (const declaration of declarations) {
        const member = memberOf(declaration, factsOf(file));
        if (member) members.push({ ...member, port });
      }
      return members.length > 0 ? [port] : [];
    })
  );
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
  declaration: TS.Declaration,
  { checker, kinds }: Facts,
): Omit<PortMember, "port"> | undefined {
  const isMember = ts.isPropertySignature(declaration) ||
    ts.isMethodSignature(declaration) ||
    ts.isTypeAliasDeclaration(declaration);
  const written = isMember && declaration.type;
  if (!written) return undefined;
  const type = checker.getTypeAtLocation(declaration.name);
  const shape = kinds.shapeOf(type.getNonNullableType());
  if (shape?.depth === 0 && shape.type !== type) return undefined;
  const key = ts.isTypeElement(declaration)
    ? keyOf(declaration.name)
    : undefined;
  // A key that names a type of function moves with that type.
  const isOwn = shape?.depth === 0 || ts.isMethodSignature(declaration) ||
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
