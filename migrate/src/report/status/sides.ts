// The functions and ports on each side, and the crossings between them.

import { bridgesIn, INWARD, OUTWARD } from "../../analysis/bridges.ts";
import type { Facts } from "../../analysis/facts.ts";
import { idOf } from "../../analysis/modules.ts";
import {
  declaredBy,
  findAll,
  identifiersIn,
  isDeclared,
  keyOf,
} from "../../analysis/syntax.ts";
import type { Plan } from "../../passes/programs/plan/plan.ts";
import {
  elementsOf,
  isNamedType,
  namedPortsIn,
} from "../../passes/programs/plan/ports.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { LIBRARY } from "../../project/workspace.ts";
import { nameAround } from "../left.ts";
import { placeOf } from "./places.ts";
import type { Caller, PortStatus, Status } from "./shape.ts";

/** A mention of one of the library's converters of programs. */
export interface Crossing {
  readonly file: ProjectFile;
  readonly node: TS.Node;
  readonly converter: string;
}

export function crossingsIn(file: ProjectFile): Crossing[] {
  return bridgesIn(file.source).flatMap(([name, converter]) => {
    const node = ts.isPropertyAccessExpression(name.parent)
      ? name.parent
      : name;
    return INWARD.test(converter) || OUTWARD.test(converter)
      ? { file, node, converter }
      : [];
  });
}

/** The top-level declarations that give a program. A twin is on neither side. */
export function functionsOf(
  plan: Plan,
  files: readonly ProjectFile[],
): Status["functions"] {
  const sides = files.flatMap((file) => {
    const facts = plan.factsOf(file);
    return file.source.statements.flatMap((node) => {
      if (plan.declarations.has(node)) return "fpts";
      const name = !plan.twins.has(node) && mayHoldEffect(file) &&
        declaredBy(node)?.name;
      return name && givesEffect(facts.checker.getTypeAtLocation(name))
        ? "effect"
        : [];
    });
  });
  const fpts = sides.filter((side) => side === "fpts").length;
  return { fpts, effect: sides.length - fpts };
}

function mayHoldEffect({ source }: ProjectFile): boolean {
  return /["'](npm:)?effect["'/@]/.test(source.text) ||
    source.text.includes(LIBRARY);
}

function givesEffect(type: TS.Type, calls: number = 3): boolean {
  const symbol = type.getSymbol();
  const path = symbol?.declarations?.[0]?.getSourceFile().fileName ?? "";
  return (symbol?.name === "Effect" && path.includes("/effect/")) ||
    (calls > 0 &&
      type.getCallSignatures().some((it) =>
        givesEffect(it.getReturnType(), calls - 1)
      ));
}

export function portsOf(
  plan: Plan,
  files: readonly ProjectFile[],
  crossings: readonly Crossing[],
): PortStatus[] {
  const fpts = new Set<TS.Node>(
    files.flatMap((it) => namedPortsIn(it, plan.factsOf(it))).map(({ node }) =>
      node
    ),
  );
  const holders = files.flatMap(({ source }) =>
    findAll(source, ts.isPropertySignature)
  );
  const keysHolding = (name: string): string[] =>
    holders.flatMap((it) =>
      it.type && ts.isTypeReferenceNode(it.type) &&
        it.type.typeName.getText() === name
        ? keyOf(it.name) ?? []
        : []
    );

  const ports = files.flatMap((file) =>
    file.source.statements.filter(isNamedType).flatMap((node) => {
      if (!fpts.has(node) && !mayHoldEffect(file)) return [];
      const { checker, kinds } = plan.factsOf(file);
      const givesProgram = (name: TS.Node | undefined): boolean => {
        const type = name &&
          checker.getTypeAtLocation(name).getNonNullableType();
        return !!type &&
          (kinds.shapeOf(type) !== undefined || givesEffect(type));
      };
      const isFunction = ts.isTypeAliasDeclaration(node) &&
        ts.isFunctionTypeNode(node.type);
      const keys = isFunction
        ? givesProgram(node.name) ? keysHolding(node.name.text) : []
        : elementsOf(node).filter((it) =>
          isOwnMember(it, plan.factsOf(file)) && givesProgram(it.name)
        )
          .flatMap(({ name }) => keyOf(name) ?? []);
      const callers: Caller[] = [];
      return keys.length > 0 || fpts.has(node)
        ? [{ file, node, keys, callers }]
        : [];
    })
  );

  const byId = new Map(ports.map((port) => [idOf(port.node), port]));
  const keys = new Set(ports.flatMap((port) => port.keys));
  const bridges = new Set(crossings.map(({ node }) => node.parent));
  for (const file of files) {
    for (const name of identifiersIn(file.source)) {
      if (!keys.has(name.text) || !isRead(name)) continue;
      const port = ownersOf(name, plan.factsOf(file)).map((it) =>
        byId.get(idOf(it))
      ).find(Boolean);
      const around = ts.findAncestor(
        name,
        (it) => ts.isStatement(it) || ts.isFunctionLike(it) || bridges.has(it),
      );
      port?.callers.push({
        ...placeOf(file, name),
        name: nameAround(
          ts.findAncestor(name, (it) => ts.isSourceFile(it.parent))!,
        ) ?? nameAround(name) ?? null,
        crosses: around !== undefined && bridges.has(around),
      });
    }
  }
  return ports.map(({ file, node, callers }) => ({
    name: node.name.text,
    side: fpts.has(node) ? "fpts" : "effect",
    ...placeOf(file, node),
    callers,
  }));
}

/** Unlike a key that names a type of function, which is a port by itself. */
function isOwnMember(member: TS.TypeElement, { checker }: Facts): boolean {
  const type = ts.isPropertySignature(member) ? member.type : undefined;
  return !type || !checker.getTypeFromTypeNode(type).aliasSymbol?.declarations
    ?.some((it) => !it.getSourceFile().isDeclarationFile);
}

function isRead(name: TS.Identifier): boolean {
  const { parent } = name;
  return ts.isPropertyAccessExpression(parent)
    ? parent.name === name
    : !isDeclared(name) && ts.isCallExpression(parent);
}

/** The named types that declare what `name` is, or its signature. */
function ownersOf(name: TS.Identifier, { checker, symbols }: Facts): TS.Node[] {
  return [
    ...checker.getTypeAtLocation(name).getNonNullableType().getCallSignatures()
      .map((it) => it.declaration),
    ...symbols.of(name)?.declarations ?? [],
  ].flatMap((it) => ts.findAncestor(it, isNamedType) ?? []);
}
