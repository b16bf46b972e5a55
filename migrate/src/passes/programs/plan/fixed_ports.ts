// The ports, and members of ports, that `ports` never tries to move.

import type { Facts } from "../../../analysis/facts.ts";
import { fptsModuleOf, kindOf } from "../../../analysis/kinds.ts";
import { findAll, keyOf } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { isCounted, type ProjectFile } from "../../../project/load.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import type { Plan } from "./plan.ts";
import { elementsOf, type Port } from "./ports.ts";

export interface FixedPort {
  readonly file: ProjectFile;
  readonly node: TS.Node;
  readonly name: string;
  readonly obstacle: Obstacle;
}

/** The ports of other packages, each where the project first names it. */
export function foreignPorts(plan: Plan): FixedPort[] {
  const seen = new Set<TS.Symbol>();
  return [...plan.project.files.values()].filter(isCounted).flatMap((file) => {
    const facts = plan.factsOf(file);
    return findAll(file.source, namesType).flatMap((node) => {
      const symbol = facts.symbols.of(
        ts.isTypeReferenceNode(node) ? node.typeName : node.expression,
      );
      if (!symbol || seen.has(symbol)) return [];
      seen.add(symbol);
      const isPort = symbol.declarations?.some((it) =>
        !plan.project.files.has(it.getSourceFile().fileName) &&
        !fptsModuleOf(it) &&
        elementsOf(it).some((element) => givesProgram(element, facts))
      );
      return isPort
        ? [{ file, node, name: symbol.name, obstacle: because("foreign-port") }]
        : [];
    });
  });
}

/** The members that give programs, and stay when `port` moves. */
export function irregularMembers(port: Port, facts: Facts): FixedPort[] {
  const seen = new Set(port.members.map(({ key }) => key));
  return elementsOf(port.node).flatMap((node) => {
    const key = keyOf(node.name);
    const isIrregular = ts.isMethodSignature(node) ||
      (node.questionToken && node.name &&
        kindOf(
          facts.checker.getTypeAtLocation(node.name).getNonNullableType(),
        ));
    if (seen.has(key) || !isIrregular || !givesProgram(node, facts)) return [];
    seen.add(key);
    const name = `${port.name}.${key}`;
    return [{
      file: port.file,
      node,
      name,
      obstacle: because("irregular-member"),
    }];
  });
}

function namesType(
  node: TS.Node,
): node is TS.TypeReferenceNode | TS.ExpressionWithTypeArguments {
  return ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node);
}

function givesProgram(
  { name }: TS.TypeElement,
  { checker, kinds }: Facts,
): boolean {
  const type = name && checker.getTypeAtLocation(name).getNonNullableType();
  return !!type &&
    [type, ...kinds.resultsOf([type])].some((it) => kinds.shapeOf(it));
}
