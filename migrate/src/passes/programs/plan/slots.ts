// Which member of a port a declaration, a type or an expression stands for.

import type { Twin } from "../../../analysis/bridges.ts";
import type { Facts } from "../../../analysis/facts.ts";
import { membersOf } from "../../../analysis/kinds.ts";
import {
  isMock,
  isTakenForMock,
  spiedBy,
  subjectOf,
} from "../../../analysis/mocks.ts";
import { idOf } from "../../../analysis/modules.ts";
import { isLookedUp, keyOf } from "../../../analysis/syntax.ts";
import { cached, groupBy, reachable } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Port, PortMember } from "./ports.ts";

/** A member, and the keys that lead to it. */
export type Path = readonly [keys: readonly string[], PortMember];

const DEEPEST = 3;

export class Slots {
  /** By the id of a declaration or a signature. */
  readonly #slots = new Map<string, PortMember>();
  readonly #byKey: ReadonlyMap<string | undefined, PortMember[]>;
  readonly #ties: (port: Port) => Set<Port> = cached(() => new Set());

  /** By id. They stay fp-ts even if they have a member's type. */
  readonly #twins: ReadonlyMap<string, Twin>;
  /** Whether some parameter takes a plain program. */
  readonly hasPlainParameters: boolean;

  constructor(ports: readonly Port[], twins: readonly Twin[]) {
    this.#twins = new Map(twins.map((it) => [idOf(it.declaration), it]));
    const members = ports.flatMap((port) => port.members);
    this.hasPlainParameters = members.some(({ depth, declaration }) =>
      depth === 0 && ts.isParameter(declaration)
    );
    this.#byKey = groupBy(members, ({ key }) => key);
    for (const member of members) {
      this.add(member.declaration, member);
      const isMethod = ts.isMethodSignature(member.declaration);
      let [type, depth] = [member.written, member.depth - Number(isMethod)];
      for (
        ;
        ts.isFunctionTypeNode(type) && depth > 0;
        type = type.type, depth--
      ) {
        const isPartial = depth < member.depth;
        this.add(type, isPartial ? { ...member, depth, isPartial } : member);
      }
    }
  }

  at(node: TS.Node): PortMember | undefined {
    return this.#slots.get(idOf(node));
  }

  add(node: TS.Node, member: PortMember): void {
    this.#slots.set(idOf(node), member);
  }

  twinAt(declaration: TS.Node | undefined): Twin | undefined {
    return declaration && this.#twins.get(idOf(declaration));
  }

  named(key: string): readonly PortMember[] {
    return this.#byKey.get(key) ?? [];
  }

  /** Records that one value serves as all of `members`, and gives the first. */
  tie(members: readonly (PortMember | undefined)[]): PortMember | undefined {
    const [first, ...others] = members.filter((it) => it !== undefined);
    for (const { port } of others) {
      this.#ties(first.port).add(port);
      this.#ties(port).add(first.port);
    }
    return first;
  }

  /** `ports`, and those that can only move or stay along with them. */
  tiedTo(ports: Iterable<Port>): Set<Port> {
    return reachable(ports, this.#ties);
  }

  ofType(type: TS.Type | undefined): PortMember | undefined {
    return type && this.tie(
      membersOf(type).flatMap((it) => it.getCallSignatures())
        .map(({ declaration }) => declaration && this.at(declaration)),
    );
  }

  ofSymbol(
    symbol: TS.Symbol | undefined,
    checker: TS.TypeChecker,
  ): PortMember | undefined {
    const declared = this.tie(
      symbol?.declarations?.map((it) => this.at(it)) ?? [],
    );
    if (declared || !symbol || !(symbol.flags & ts.SymbolFlags.Value)) {
      return declared;
    }
    const type = checker.getTypeOfSymbol(symbol);
    // A plain program has no signature of its own to be known by, so in an
    // environment that is derived from the mapping it is known by its key.
    const isDerived = symbol.flags & ts.SymbolFlags.Transient &&
      !symbol.valueDeclaration;
    return this.ofType(type) ?? this.tie(
      this.named(symbol.name).filter((it) =>
        isDerived && it.depth === 0 && it.type === type
      ),
    );
  }

  /** The member that an expression is, before any call of it. */
  ofExpression(node: TS.Expression, facts: Facts): PortMember | undefined {
    const { checker, symbols } = facts;
    const ofProperty = (object: TS.Node, key: string): PortMember | undefined =>
      this.ofSymbol(
        checker.getTypeAtLocation(object).getProperty(key),
        checker,
      );

    const spied = spiedBy(node);
    if (spied) return ofProperty(...spied);
    if (ts.isCallExpression(node)) {
      const [mocked] = isMock(node) ? node.typeArguments ?? [] : [];
      return this.at(node) ?? this.ofType(
        mocked
          ? checker.getTypeFromTypeNode(mocked)
          : checker.getTypeAtLocation(node),
      );
    }
    if (!isName(node)) return undefined;

    const declaration = symbols.declarationOf(node);
    if (this.twinAt(declaration)) return undefined;
    if (declaration && ts.isBindingElement(declaration)) {
      const key = keyOf(declaration.propertyName ?? declaration.name);
      return ofProperty(declaration.parent, key ?? "");
    }
    const given = declaration && this.#givenTo(declaration, checker);
    if (given) return given;
    const value = declaration && ts.isVariableDeclaration(declaration) &&
      declaration.initializer;
    const subject = value && value.getSourceFile() === node.getSourceFile() &&
      subjectOf(value);
    const isDouble = subject &&
      (spiedBy(subject) || isMock(subject) || isTakenForMock(subject));
    return this.ofSymbol(symbols.of(node), checker) ??
      (isDouble
        ? this.ofExpression(subject, facts)
        : this.ofType(checker.getTypeAtLocation(node)));
  }

  /** What a parameter with no type of its own is given, by the type of its function. */
  #givenTo(node: TS.Node, checker: TS.TypeChecker): PortMember | undefined {
    if (!ts.isParameter(node) || node.type || !ts.isExpression(node.parent)) {
      return undefined;
    }
    const [signature] =
      checker.getContextualType(node.parent)?.getCallSignatures() ?? [];
    const own = signature?.declaration
      ?.parameters[node.parent.parameters.indexOf(node)];
    return own && this.at(own);
  }

  /** The members that can be reached from a type. */
  readonly pathsIn: (checker: TS.TypeChecker) => (type: TS.Type) => Path[] =
    cached((checker) => {
      const levels = Array.from(
        { length: DEEPEST },
        (_, level) =>
          cached((type: TS.Type): Path[] =>
            membersOf(type).filter(isOurs).flatMap((it) => it.getProperties())
              .flatMap((property) => {
                const member = this.ofSymbol(property, checker);
                const inner: Path[] = member
                  ? [[[], member]]
                  : levels[level + 1]?.(checker.getTypeOfSymbol(property)) ??
                    [];
                return inner.map(
                  ([keys, it]): Path => [[property.name, ...keys], it],
                );
              })
          ),
      );
      return levels[0];
    });
}

export function isName(
  node: TS.Node,
): node is TS.Identifier | TS.PropertyAccessExpression {
  return ts.isPropertyAccessExpression(node) ||
    (ts.isIdentifier(node) && isLookedUp(node));
}

/** A record that the project could have written, unlike another package's class. */
function isOurs(type: TS.Type): boolean {
  if (type.isIntersection()) return type.types.some(isOurs);
  const [declaration] = type.getSymbol()?.declarations ?? [];
  return (type.flags & ts.TypeFlags.Object) !== 0 &&
    (!declaration || ts.isMappedTypeNode(declaration) ||
      !declaration.getSourceFile().isDeclarationFile);
}
