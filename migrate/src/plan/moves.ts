// Everything that has to change when ports move: what implements them, found by
// where values flow, and what calls them.

import type { Facts } from "../analysis/facts.ts";
import { flowsIn } from "../analysis/flows.ts";
import { membersOf } from "../analysis/kinds.ts";
import { idOf } from "../analysis/modules.ts";
import {
  findAll,
  type FunctionNode,
  isFunction,
  isLookedUp,
  isWrittenTo,
  keyOf,
  unwrap,
} from "../analysis/syntax.ts";
import { cached } from "../collections.ts";
import type { Obstacle } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import { behaviourIn, isMock, spiedBy, subjectOf } from "./doubles.ts";
import type { Port, PortMember } from "./ports.ts";

/** An expression that gives a member's program after `depth` calls. */
export interface Moved {
  readonly member: PortMember;
  readonly depth: number;
}

/** fp-ts code that has to become Effect: part of an adapter or a test double. */
export interface Implementation extends Moved {
  readonly form: "implementation";
  readonly file: ProjectFile;
  readonly node: TS.Expression | FunctionNode;
}

const DEEPEST = 3;

export class Moves {
  readonly ports: readonly Port[];
  /** The types to rewrite. */
  readonly types = new Map<TS.Node, PortMember>();
  readonly implementations = new Map<TS.Node, Implementation>();
  /** The expressions that will be Effect, each with as many calls as it has. */
  readonly values = new Map<TS.Node, Moved>();
  /** Those of them that fp-ts code would have to get across the boundary. */
  readonly crossings = new Set<TS.Node>();
  readonly obstacles = new Map<Port, Obstacle>();
  readonly files = new Set<ProjectFile>();

  readonly #all: ReadonlyMap<string, ProjectFile>;
  readonly #factsOf: (file: ProjectFile) => Facts;
  /** The declarations and signatures that stand for a member, by id. */
  readonly #slots = new Map<string, PortMember>();

  constructor(
    ports: readonly Port[],
    all: ReadonlyMap<string, ProjectFile>,
    factsOf: (file: ProjectFile) => Facts,
  ) {
    this.ports = ports;
    this.#all = all;
    this.#factsOf = factsOf;
    for (const member of ports.flatMap(({ members }) => members)) {
      this.types.set(member.written, member);
      this.#slots.set(idOf(member.declaration), member).set(
        idOf(member.written),
        member,
      );
      this.#touch(member, member.port.file);
    }
    const users = ports.length > 0 ? [...all.values()] : [];
    for (const file of users) this.#findAdapters(file);
    for (const file of users) this.#findFunctions(file);
    for (const file of users) this.#findCallers(file);
  }

  #touch({ port }: PortMember, file: ProjectFile): void {
    this.files.add(file);
    if (!file.obstacle) return;
    this.obstacles.set(port, {
      reason: "a file that refers to it cannot be changed",
      advice: file.obstacle.advice,
      detail: `${file.name}: ${file.obstacle.reason}`,
    });
  }

  #block({ port }: PortMember, at: TS.Node, file: ProjectFile): void {
    const { line } = file.source.getLineAndCharacterOfPosition(at.getStart());
    this.obstacles.set(port, {
      reason: "it has an adapter that can be neither converted nor wrapped",
      advice: "Write that as an object of the port's type, and run this again.",
      detail: `${file.name}:${line + 1}`,
    });
  }

  #byType(type: TS.Type | undefined): PortMember | undefined {
    return type && membersOf(type).flatMap((it) => it.getCallSignatures())
      .map(({ declaration }) =>
        declaration && this.#slots.get(idOf(declaration))
      )
      .find(Boolean);
  }

  #bySymbol(
    symbol: TS.Symbol | undefined,
    checker: TS.TypeChecker,
  ): PortMember | undefined {
    return symbol &&
      (symbol.declarations?.map((it) => this.#slots.get(idOf(it))).find(
        Boolean,
      ) ??
        (symbol.flags & ts.SymbolFlags.Value
          ? this.#byType(checker.getTypeOfSymbol(symbol))
          : undefined));
  }

  /** The members that can be reached from a type, by the path of keys to each. */
  readonly #pathsIn: (
    checker: TS.TypeChecker,
  ) => (type: TS.Type) => [string[], PortMember][] = cached((checker) => {
    const levels = Array.from(
      { length: DEEPEST },
      (_, level) =>
        cached((type: TS.Type): [string[], PortMember][] =>
          membersOf(type).filter(isOurs).flatMap((it) => it.getProperties())
            .flatMap((property) => {
              const member = this.#bySymbol(property, checker);
              const inner: [string[], PortMember][] = member
                ? [[[], member]]
                : levels[level + 1]?.(checker.getTypeOfSymbol(property)) ?? [];
              return inner.map((
                [path, it],
              ): [string[], PortMember] => [[property.name, ...path], it]);
            })
        ),
    );
    return levels[0];
  });

  /** Objects and classes that flow to where a port is wanted. */
  #findAdapters(file: ProjectFile): void {
    const { checker } = this.#factsOf(file);
    for (const [node, wanted] of flowsIn(file.source, checker)) {
      const paths = this.#pathsIn(checker)(
        checker.getAwaitedType(wanted) ?? wanted,
      );
      if (paths.length === 0) continue;
      const given = checker.getTypeAtLocation(node);
      for (const [path, member] of paths) {
        for (const type of membersOf(checker.getAwaitedType(given) ?? given)) {
          this.#follow(type, path, member, node, file);
        }
      }
    }
  }

  #follow(
    type: TS.Type,
    [key, ...rest]: readonly string[],
    member: PortMember,
    at: TS.Node,
    file: ProjectFile,
  ): void {
    const { checker } = this.#factsOf(file);
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) {
      return this.#block(member, at, file);
    }
    const property = checker.getApparentType(type).getProperty(key);
    if (!property) return;
    if (rest.length > 0) {
      return membersOf(checker.getTypeOfSymbol(property))
        .forEach((inner) => this.#follow(inner, rest, member, at, file));
    }
    const declaration = property.valueDeclaration ?? property.declarations?.[0];
    const isWritten = declaration && !ts.isTypeElement(declaration);
    if (isWritten && !this.#slots.has(idOf(declaration))) {
      if (!this.#adopt(declaration, member)) this.#block(member, at, file);
    } else if (!this.#bySymbol(property, checker)) {
      this.#block(member, at, file);
    }
  }

  /** Has a property, a method or a mock's variable move with `member`. */
  #adopt(declaration: TS.Declaration, member: PortMember): boolean {
    const file = this.#all.get(declaration.getSourceFile().fileName);
    // In a sibling's workspace it is another node, with the same place.
    const [own] = file
      ? findAll(
        file.source,
        (it): it is TS.Node =>
          it.pos === declaration.pos && it.end === declaration.end &&
          it.kind === declaration.kind,
        (it) => it.pos <= declaration.pos && declaration.end <= it.end,
      )
      : [];
    const value = own && valueOf(own);
    if (!file || !value) return false;
    this.#slots.set(idOf(own), member);
    this.#implement(value, member, member.depth, file);
    return true;
  }

  #implement(
    node: TS.Expression | FunctionNode,
    member: PortMember,
    depth: number,
    file: ProjectFile,
  ): void {
    this.#touch(member, file);
    if (isFunction(node) && depth === member.depth) {
      this.#slots.set(idOf(node), member);
    }
    if (ts.isExpression(node) && depth === member.depth) {
      // The mock itself stays, so that assertions on its calls hold.
      if (isMock(node)) {
        // A mock of a plain program is a function, which an Effect is not.
        if (depth === 0) return this.#block(member, node, file);
        this.#slots.set(idOf(subjectOf(node)), member);
        return;
      }
      const variable = this.#factsOf(file).symbols.declarationOf(unwrap(node));
      const holdsMock = variable && ts.isVariableDeclaration(variable) &&
        variable.initializer && isMock(variable.initializer);
      if (
        holdsMock &&
        (this.#slots.has(idOf(variable)) || this.#adopt(variable, member))
      ) return;
    }
    this.implementations.set(node, {
      form: "implementation",
      file,
      node,
      member,
      depth,
    });
  }

  /** Functions that flow to where a member is wanted, and what mocks are told. */
  #findFunctions(file: ProjectFile): void {
    const { checker } = this.#factsOf(file);
    for (const [node, wanted] of flowsIn(file.source, checker)) {
      const member = this.#byType(wanted);
      if (!member || !ts.isExpression(node) || this.implementations.has(node)) {
        continue;
      }
      const own = checker.getTypeAtLocation(node);
      const isFunction = own.getCallSignatures().length > 0 ||
        own.flags & ts.TypeFlags.Any;
      const isAbout = ts.isCallExpression(node.parent) &&
        behaviourIn(node.parent);
      if (isFunction && !isAbout && !this.#memberOf(subjectOf(node), file)) {
        this.#implement(node, member, member.depth, file);
      }
    }
    for (const call of findAll(file.source, ts.isCallExpression)) {
      const [given, skipped = 0] = behaviourIn(call) ?? [];
      const member = given && this.#memberOf(subjectOf(call), file);
      if (member) this.#implement(given, member, member.depth - skipped, file);
    }
  }

  /** The member that an expression is, before any call of it. */
  #memberOf(node: TS.Expression, file: ProjectFile): PortMember | undefined {
    const { checker, symbols } = this.#factsOf(file);
    const [object, key = ""] = spiedBy(node) ?? [];
    if (object) {
      return this.#bySymbol(
        checker.getTypeAtLocation(object).getProperty(key),
        checker,
      );
    }
    if (ts.isCallExpression(node)) {
      const [mocked] = isMock(node) ? node.typeArguments ?? [] : [];
      return this.#slots.get(idOf(node)) ??
        this.#byType(
          mocked
            ? checker.getTypeFromTypeNode(mocked)
            : checker.getTypeAtLocation(node),
        );
    }
    if (!isName(node)) return undefined;
    const declaration = symbols.declarationOf(node);
    if (declaration && ts.isBindingElement(declaration)) {
      const name = keyOf(declaration.propertyName ?? declaration.name) ?? "";
      return this.#bySymbol(
        checker.getTypeAtLocation(declaration.parent).getProperty(name),
        checker,
      );
    }
    const value = declaration && ts.isVariableDeclaration(declaration) &&
      declaration.initializer;
    const subject = value && value.getSourceFile() === file.source &&
      subjectOf(value);
    const isDouble = subject && (spiedBy(subject) || isMock(subject));
    return this.#bySymbol(symbols.of(node), checker) ??
      (isDouble
        ? this.#memberOf(subject, file)
        : this.#byType(checker.getTypeAtLocation(node)));
  }

  #findCallers(file: ProjectFile): void {
    const { checker } = this.#factsOf(file);
    const candidates = findAll(
      file.source,
      (it): it is TS.Expression => isName(it) || ts.isCallExpression(it),
      (it) =>
        !ts.isTypeNode(it) && !ts.isImportDeclaration(it) &&
        !ts.isExportDeclaration(it),
    );
    for (const candidate of candidates) {
      const member = !isWrittenTo(candidate) && this.#memberOf(candidate, file);
      if (!member) continue;
      let [node, depth] = [candidate, member.depth];
      while (
        depth > 0 && ts.isCallExpression(node.parent) &&
        node.parent.expression === node
      ) {
        [node, depth] = [node.parent, depth - 1];
      }
      this.values.set(node, { member, depth });
      // A function crosses only to where another type of function is wanted.
      const wanted = depth > 0 &&
        !ts.isShorthandPropertyAssignment(node.parent) &&
        checker.getContextualType(node);
      const isOther = wanted &&
        wanted.getNonNullableType().getCallSignatures().length > 0 &&
        !this.#byType(wanted) && wanted !== checker.getTypeAtLocation(node);
      if (depth > 0 && (!isOther || isMock(node))) continue;
      this.crossings.add(node);
      this.#touch(member, file);
    }
  }
}

function isName(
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

function valueOf(node: TS.Node): TS.Expression | FunctionNode | undefined {
  if (ts.isMethodDeclaration(node)) return node.body && node;
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  return ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) ||
      ts.isVariableDeclaration(node)
    ? node.initializer
    : undefined;
}
