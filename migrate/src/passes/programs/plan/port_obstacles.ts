// What keeps a port where it is, though its adapters could move.

import { isAtMost } from "../../../analysis/escapes.ts";
import { isMock, isTakenForMock } from "../../../analysis/mocks.ts";
import { idOf } from "../../../analysis/modules.ts";
import {
  argumentOf,
  identifiersIn,
  isFunction,
  outermost,
  rootOf,
  uncast,
} from "../../../analysis/syntax.ts";
import { groupBy, reachable } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import type { Implementation } from "./adapters.ts";
import type { Value } from "./moves.ts";
import { notAnother } from "./obstacles.ts";
import type { Plan } from "./plan.ts";
import type { Port } from "./ports.ts";

export function obstaclesToPorts(
  ports: readonly Port[],
  values: readonly Value[],
  implementations: readonly Implementation[],
  plan: Plan,
): [Port, Obstacle][] {
  // One that is a member itself needs no wrapper.
  const members = new Set<TS.Node>(values.map(({ node }) => node));
  const others = implementations.filter(({ node }) => !members.has(node));
  const adapters = groupBy(others, ({ member }) => member);
  return [
    ...values.flatMap((value): [Port, Obstacle][] => {
      const obstacle = obstacleAt(value, adapters.get(value.member), plan);
      return obstacle ? [[value.member.port, obstacle]] : [];
    }),
    ...others.filter((it) => wouldBeAnother(it, plan))
      .map(
        (
          { member, node },
        ): [Port, Obstacle] => [member.port, notAnother(node, plan)],
      ),
    ...seenFromOutside(ports, implementations, plan),
  ];
}

function obstacleAt(
  { file, node, member, depth, crosses }: Value,
  adapters: readonly Implementation[] = [],
  plan: Plan,
): Obstacle | undefined {
  if (crosses && ts.isCallExpression(node) && node.questionDotToken) {
    return because("optional-call", whereIs(file, node));
  }
  if (depth < member.depth) return undefined;

  // A function that an adapter takes from elsewhere may end up in a wrapper.
  const borrowed = adapters.filter(({ node, depth }) =>
    depth === member.depth && ts.isExpression(node) &&
    !isFunction(uncast(node)) && !isMock(node)
  );
  const hasProperties = ({ file, node }: Implementation): boolean =>
    plan.factsOf(file).checker.getTypeAtLocation(node).getProperties().length >
      0;
  const isNear = (other: ProjectFile): boolean =>
    other === file ||
    plan.modules.importsOf(file).some(({ target }) => target === other);
  const isNoticed = isTakenForMock(node)
    ? borrowed.some((it) => isNear(it.file) && hasProperties(it))
    : crosses
    ? !isAtMost(plan.escapes.fateOf(node), "probed")
    : borrowed.length > 0 && isInspected(node);
  return isNoticed ? notAnother(node, plan) : undefined;
}

/** Whether it is an fp-ts function from elsewhere, and goes where it is kept. */
function wouldBeAnother(
  { file, node, depth }: Implementation,
  plan: Plan,
): boolean {
  const declaration = depth > 0 && rootOf(node) &&
    plan.factsOf(file).symbols.declarationOf(node);
  // A twin gives way to its original, which is one function too.
  return !!declaration && !plan.isInTwin(declaration) &&
    !ts.isObjectLiteralElement(node.parent) &&
    !isAtMost(plan.escapes.fateOf(node), "probed");
}

/** Whether a function is compared with another, or asked for a property. */
function isInspected(value: TS.Node): boolean {
  const node = outermost(value);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    return !/^(call|apply|bind)$/.test(parent.name.text);
  }
  return ts.isBinaryExpression(parent)
    ? /^[!=]==?$/.test(parent.operatorToken.getText()) &&
      !/\b(null|undefined)$/.test(parent.getText())
    : /^(expect|assert)\b/.test(argumentOf(node)?.expression.getText() ?? "");
}

/** A caller that is not type-checked may have an adapter, or call a member. */
function seenFromOutside(
  ports: readonly Port[],
  implementations: readonly Implementation[],
  { exposure, mentions, modules }: Plan,
): [Port, Obstacle][] {
  const statementOf = (node: TS.Node): TS.Node =>
    ts.findAncestor(node, (it) => it.parent && ts.isSourceFile(it.parent)) ??
      node;
  const owners = groupBy(
    [
      ...ports.map((port) => ({ port, node: port.node })),
      ...implementations.map(({ member: { port }, node }) => ({ port, node })),
    ],
    ({ node }) => idOf(statementOf(node)),
  );
  const seen = new Set<string>();
  const isNew = (node: TS.Node): boolean =>
    !ts.isSourceFile(node) && modules.fileOf(node) !== undefined &&
    !seen.has(idOf(node)) && !!seen.add(idOf(node));
  const next = (statement: TS.Node): TS.Node[] =>
    identifiersIn(statement)
      .flatMap((it) => mentions.declarationOf(it) ?? []).map(statementOf)
      .filter(isNew);
  return exposure.hiddenCallers().filter(([, caller]) => caller.isUnchecked)
    .flatMap(
      ([declaration, { obstacle }]) =>
        [...reachable([statementOf(declaration)].filter(isNew), next)]
          .flatMap((it) => owners.get(idOf(it)) ?? [])
          .map(({ port }): [Port, Obstacle] => [port, obstacle]),
    );
}
