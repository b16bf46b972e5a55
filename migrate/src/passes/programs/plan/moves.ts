// Everything that has to change when ports move: their types, what implements
// them, and what calls them.

import type { Facts } from "../../../analysis/facts.ts";
import { isMock, isTakenForMock } from "../../../analysis/mocks.ts";
import {
  callOf,
  findAll,
  isWrittenTo,
  outermost,
} from "../../../analysis/syntax.ts";
import { groupBy } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Obstacle } from "../../../reasons.ts";
import { Adapters, type Implementation, type Moved } from "./adapters.ts";
import { obstacleFrom } from "./obstacles.ts";
import type { Plan } from "./plan.ts";
import { obstaclesToPorts } from "./port_obstacles.ts";
import { isNamedType, type Port, type PortMember } from "./ports.ts";
import { isName, Slots } from "./slots.ts";

export interface Moves {
  /** Those that were asked for, and those that are tied to them. */
  readonly ports: readonly Port[];
  /** The types to rewrite. */
  readonly types: ReadonlyMap<TS.Node, PortMember>;
  readonly implementations: ReadonlyMap<TS.Node, Implementation>;
  /** The expressions that will be Effect, each with as many calls as it has. */
  readonly values: ReadonlyMap<TS.Node, Value>;
  /** The twins that are declared with a member's type, by declaration. */
  readonly annotations: ReadonlyMap<TS.Node, Moved>;
  readonly obstacles: ReadonlyMap<Port, Obstacle>;
  readonly files: ReadonlySet<ProjectFile>;
  /** The ports that share an adapter with `port`, and `port` itself. */
  tiedTo(port: Port): ReadonlySet<Port>;
}

export interface Value extends Moved {
  readonly node: TS.Expression;
  /** fp-ts code would have to get it across the boundary. */
  readonly crosses: boolean;
}

export function movesOf(
  asked: readonly Port[],
  all: readonly Port[],
  plan: Plan,
): Moves {
  const { modules, factsOf, project: { files: project } } = plan;
  const twins = [...plan.twins.values()];
  /** An adapter need not import its port, so each one found widens the search. */
  function search(
    seen: ReadonlySet<ProjectFile>,
  ): [Slots, Adapters, ProjectFile[]] {
    const users = [...project.values()].filter((file) => seen.has(file));
    const slots = new Slots(all, twins);
    tieNamesakes(all, slots, factsOf);
    const adapters = new Adapters(slots, users, plan);
    const wider = modules.inSightOf([...seen, ...adapters.homes]);
    return wider.size > seen.size ? search(wider) : [slots, adapters, users];
  }
  const declaring = all.flatMap(({ members }) => members)
    .flatMap(
      ({ port, declaration, written }) => [port.node, declaration, written],
    )
    .flatMap((node) => project.get(node.getSourceFile().fileName) ?? []);
  const [slots, adapters, users] = search(modules.inSightOf(declaring));
  const everyValue = users.flatMap((file) =>
    valuesIn(file, slots, factsOf(file))
  );

  const moving = slots.tiedTo(asked);
  const isMoving = ({ member }: Moved): boolean => moving.has(member.port);
  const ports = all.filter((port) => moving.has(port));
  const members = ports.flatMap((port) => port.members);
  const implementations = [...adapters.implementations.values()]
    .filter(isMoving);
  const values = everyValue.filter(isMoving);
  const retyped = twins.flatMap(({ declaration, file }) => {
    const node = ts.isVariableDeclaration(declaration) && declaration.type;
    const member = node &&
      slots.ofType(factsOf(file).checker.getTypeFromTypeNode(node));
    return member && moving.has(member.port)
      ? [{ file, node, member, depth: member.depth }]
      : [];
  });
  const changes = [
    ...retyped,
    ...members.map((member) => ({ member, file: member.port.file })),
    ...implementations,
    ...values.filter(({ crosses }) => crosses),
  ];

  const obstacles = new Map([
    ...obstaclesToPorts(ports, values, implementations, plan),
    ...adapters.obstacles,
  ]);
  for (const { member, file } of changes) {
    const obstacle = obstacleFrom(file);
    if (obstacle) obstacles.set(member.port, obstacle);
  }

  return {
    ports,
    types: new Map(members.map((it) => [it.written, it])),
    implementations: new Map(implementations.map((it) => [it.node, it])),
    values: new Map(values.map((it) => [it.node, it])),
    annotations: new Map(retyped.map((it) => [it.node.parent, it])),
    obstacles,
    files: new Set(changes.map(({ file }) => file)),
    tiedTo: (port) => slots.tiedTo([port]),
  };
}

/** Copies of one port, each in the module that needs it, may share a tag. */
function tieNamesakes(
  ports: readonly Port[],
  slots: Slots,
  factsOf: (file: ProjectFile) => Facts,
): void {
  for (
    const group of groupBy(
      ports.filter(({ node }) => isNamedType(node)),
      ({ name }) => name,
    ).values()
  ) {
    for (const port of group) {
      const { checker } = factsOf(port.file);
      const alike = group.filter((other) =>
        other.file.workspace === port.file.workspace &&
        checker.isTypeAssignableTo(
          checker.getTypeAtLocation(port.node),
          checker.getTypeAtLocation(other.node),
        )
      );
      slots.tie(alike.map(({ members }) => members[0]));
    }
  }
}

function valuesIn(file: ProjectFile, slots: Slots, facts: Facts): Value[] {
  const { checker } = facts;
  return findAll(
    file.source,
    (it): it is TS.Expression => isName(it) || ts.isCallExpression(it),
    (it) =>
      !ts.isTypeNode(it) && !ts.isImportDeclaration(it) &&
      !ts.isExportDeclaration(it),
  ).flatMap((candidate) => {
    const member = !isWrittenTo(candidate) &&
      slots.ofExpression(candidate, facts);
    if (!member) return [];

    let [node, depth] = [candidate, member.depth];
    for (let call = callOf(node); call && depth > 0; call = callOf(call)) {
      [node, depth] = [call, depth - 1];
    }

    // A function crosses only to where another type of function is wanted.
    const wanted = depth > 0 &&
      !ts.isShorthandPropertyAssignment(node.parent) &&
      checker.getContextualType(node);
    const isOther = !!wanted &&
      wanted.getNonNullableType().getCallSignatures().length > 0 &&
      !slots.ofType(wanted) && wanted !== checker.getTypeAtLocation(node);
    // Behind a cast, the compiler would not see that the result has changed.
    const whole = outermost(node);
    const isDisguised = whole !== node && callOf(whole) !== undefined &&
      !slots.ofType(checker.getTypeAtLocation(whole));
    const crosses = depth === 0 ||
      ((isOther || isDisguised) && !isMock(node) && !isTakenForMock(node));
    return [{ file, node, member, depth, crosses }];
  });
}
