// What implements the ports, found by where values flow.

import type { Facts } from "../../../analysis/facts.ts";
import { flowsIn } from "../../../analysis/flows.ts";
import { membersOf } from "../../../analysis/kinds.ts";
import {
  behaviourIn,
  isBare,
  isMock,
  subjectOf,
} from "../../../analysis/mocks.ts";
import {
  findAll,
  type FunctionNode,
  isFunction,
  keyOf,
  uncurry,
  unwrap,
} from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import { argumentsIn } from "./arguments.ts";
import { trailOf } from "./doubles.ts";
import type { Plan } from "./plan.ts";
import { isNamedType, type Port, type PortMember } from "./ports.ts";
import type { Slots } from "./slots.ts";
import { mayStayBare } from "./stubs.ts";

/** An expression that gives a member's program after `depth` calls. */
export interface Moved {
  readonly file: ProjectFile;
  readonly member: PortMember;
  readonly depth: number;
}

/** fp-ts code that has to become Effect: part of an adapter or a test double. */
export interface Implementation extends Moved {
  readonly form: "implementation";
  readonly node: TS.Expression | FunctionNode;
  /** If the node is a pipeline, the stage that takes the program. */
  readonly taker?: TS.Node | undefined;
}

type Flows = readonly [TS.Node, TS.Type][];

export class Adapters {
  readonly implementations = new Map<TS.Node, Implementation>();
  readonly obstacles = new Map<Port, Obstacle>();
  /** The files that declare a member of an adapter, or a mock for one. */
  readonly homes = new Set<ProjectFile>();

  readonly #slots: Slots;
  /** The mocks that are made with nothing to return. */
  readonly #stubs: { file: ProjectFile; node: TS.Node; member: PortMember }[] =
    [];
  readonly #files: ReadonlyMap<string, ProjectFile>;
  readonly #factsOf: (file: ProjectFile) => Facts;

  /** @param users The files that can see a port. */
  constructor(slots: Slots, users: readonly ProjectFile[], plan: Plan) {
    const { factsOf, project: { files } } = plan;
    this.#slots = slots;
    this.#files = files;
    this.#factsOf = factsOf;
    const flows = users.map((file): [ProjectFile, Flows] => [
      file,
      flowsIn(file.source, factsOf(file).checker),
    ]);
    flows.push(...this.#fromMockedModules(plan));
    for (const [file, own] of flows) this.#findObjects(file, own);
    for (const file of files.values()) this.#findEnvironments(file);
    for (const [file, own] of flows) this.#findFunctions(file, own);
    for (const file of users) this.#findArguments(file, plan);
    this.#leaveForStubs();
  }

  /** A plain program has no signature to be known by, so its parameter is. */
  #findArguments(file: ProjectFile, plan: Plan): void {
    for (
      const { node, member, taker } of argumentsIn(file, this.#slots, plan)
    ) {
      // If it only hands on what another parameter gives, both move or neither.
      const from = this.#slots.ofExpression(
        uncurry(node).callee,
        this.#factsOf(file),
      );
      if (from && !isNamedType(from.port.node)) this.#slots.tie([member, from]);
      if (this.implementations.has(node)) this.#block(member, node, file);
      else if (!taker) this.#implement(node, member, 0, file);
      else {
        const unit = { file, node, member, depth: 0, taker };
        this.implementations.set(node, { ...unit, form: "implementation" });
      }
    }
  }

  #leaveForStubs(): void {
    const told = [...this.implementations.values()];
    for (const { file, node, member } of this.#stubs) {
      const { port } = member;
      const isTold = told.some((it) =>
        it.member === member && it.file === file
      );
      if (isTold || !mayStayBare(member, this.#factsOf(port.file))) continue;
      this.obstacles.set(port, because("bare-stub", whereIs(file, node)));
    }
  }

  #block({ port }: PortMember, at: TS.Node, file: ProjectFile): void {
    this.obstacles.set(port, because("unwrappable-adapter", whereIs(file, at)));
  }

  /** No type says what a module's mock has to give, so the export's own is taken. */
  #fromMockedModules(plan: Plan): [ProjectFile, Flows][] {
    const fileOf = (node: TS.Node): ProjectFile => plan.modules.fileOf(node)!;
    return [...plan.exposure.replacements().values()].flatMap(
      (replacements) => {
        const [{ declaration }] = replacements;
        const home = plan.modules.fileOf(declaration);
        const found = home && this.#portsGivenBy(declaration, home);
        if (!found) return [];
        const { type, depth, members } = found;
        const quarry = { declaration, replacements, depth, isAwaited: true };
        const { given, lostAt } = trailOf(quarry, plan.mentions);
        const stuck = lostAt ??
          given.find(({ node, depth }) =>
            depth > 0 || fileOf(node).workspace !== home.workspace
          )?.node;
        if (stuck) {
          members.forEach((it) => this.#block(it, stuck, fileOf(stuck)));
        }
        return stuck ? [] : given.map(({ node }): [ProjectFile, Flows] => [
          fileOf(node),
          [[node, type]],
        ]);
      },
    );
  }

  /** The members in what an export is, or gives after `depth` calls. */
  #portsGivenBy(
    declaration: TS.Declaration,
    file: ProjectFile,
  ): { type: TS.Type; depth: number; members: PortMember[] } | undefined {
    const { checker, symbols } = this.#factsOf(file);
    const symbol = symbols.of(
      ts.getNameOfDeclaration(declaration) ?? declaration,
    );
    let type = symbol?.valueDeclaration && checker.getTypeOfSymbol(symbol);
    for (let depth = 0; type && depth < 3; depth++) {
      const own = this.#slots.ofType(type);
      const [made] = type.getConstructSignatures();
      const members = own
        ? [own]
        : this.#slots.pathsIn(checker)(type).map(([, it]) => it);
      if (members.length > 0 && !made) return { type, depth, members };
      const result = (made ?? type.getCallSignatures()[0])?.getReturnType();
      type = result && checker.getAwaitedType(result);
    }
    return undefined;
  }

  /** Objects and classes that flow to where a port is wanted. */
  #findObjects(file: ProjectFile, flows: Flows): void {
    const { checker } = this.#factsOf(file);
    const pathsIn = this.#slots.pathsIn(checker);
    for (const [node, wanted] of flows) {
      this.#findSupplied(node, wanted, file);
      const paths = pathsIn(checker.getAwaitedType(wanted) ?? wanted);
      if (paths.length === 0) continue;
      const given = checker.getTypeAtLocation(node);
      for (const [keys, member] of paths) {
        for (const type of membersOf(checker.getAwaitedType(given) ?? given)) {
          this.#follow(type, keys, member, node, file);
        }
      }
    }
  }

  /** What a reader will be given, if it flows to `(env: typeof adapters) => …`. */
  #findSupplied(node: TS.Node, wanted: TS.Type, file: ProjectFile): void {
    const { checker, kinds } = this.#factsOf(file);
    const [given] = kinds.inputsOf([wanted]);
    if (!given?.symbol?.valueDeclaration) return;
    const reads = kinds.inputsOf([checker.getTypeAtLocation(node)]);
    for (const [keys, member] of reads.flatMap(this.#slots.pathsIn(checker))) {
      if (!reads.includes(given)) this.#follow(given, keys, member, node, file);
    }
  }

  /**
   * The keys of `{ ...env, key }` that fit a member. Such an object reaches its
   * reader through a function like `local`, where no type says what is wanted.
   */
  #findEnvironments(file: ProjectFile): void {
    const { checker } = this.#factsOf(file);
    for (const object of findAll(file.source, ts.isObjectLiteralExpression)) {
      for (const property of object.properties) {
        const key = keyOf(property.name) ?? "";
        const members = this.#slots.named(key);
        if (members.length === 0 || this.#slots.at(property)) continue;
        const wanted = checker.getContextualType(object)?.getProperty(key);
        if (wanted?.declarations?.[0] !== property) continue;

        // Widened, since a fresh object may have no keys to spare.
        const given = checker.getWidenedType(checker.getTypeAtLocation(object));
        const member = this.#slots.tie(
          members.filter(({ port }) =>
            port.file.workspace === file.workspace &&
            checker.isTypeAssignableTo(
              given,
              checker.getTypeAtLocation(port.node),
            )
          ),
        );
        if (member) this.#follow(given, [key], member, property, file);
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
    if (isWritten && !this.#slots.at(declaration)) {
      if (!this.#adopt(declaration, member)) this.#block(member, at, file);
      return;
    }
    const known = this.#slots.ofSymbol(property, checker);
    if (known) this.#slots.tie([known, member]);
    else this.#block(member, at, file);
  }

  /** Has a property, a method or a mock's variable move with `member`. */
  #adopt(declaration: TS.Declaration, member: PortMember): boolean {
    const file = this.#files.get(declaration.getSourceFile().fileName);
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
    this.homes.add(file);
    this.#slots.add(own, member);
    this.#implement(value, member, member.depth, file);
    return true;
  }

  #implement(
    node: TS.Expression | FunctionNode,
    member: PortMember,
    depth: number,
    file: ProjectFile,
  ): void {
    const slots = this.#slots;
    const facts = this.#factsOf(file);
    if (isFunction(node) && depth === member.depth) slots.add(node, member);
    if (ts.isExpression(node) && depth === member.depth) {
      slots.tie([member, slots.ofExpression(subjectOf(node), facts)]);
      // The mock itself stays, so that assertions on its calls hold.
      if (isMock(node)) {
        // A mock of a plain program is a function, which an Effect is not.
        if (depth === 0) return this.#block(member, node, file);
        if (isBare(node)) this.#stubs.push({ file, node, member });
        return slots.add(subjectOf(node), member);
      }
      const variable = facts.symbols.declarationOf(unwrap(node));
      const holdsMock = variable && ts.isVariableDeclaration(variable) &&
        variable.initializer && isMock(variable.initializer);
      if (holdsMock && (slots.at(variable) || this.#adopt(variable, member))) {
        return;
      }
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
  #findFunctions(file: ProjectFile, flows: Flows): void {
    const facts = this.#factsOf(file);
    for (const [node, wanted] of flows) {
      const member = this.#slots.ofType(wanted);
      if (!member || member.isPartial) continue;
      if (!ts.isExpression(node) || this.implementations.has(node)) continue;
      const own = facts.checker.getTypeAtLocation(node);
      const isCallable = own.getCallSignatures().length > 0 ||
        own.flags & ts.TypeFlags.Any;
      const isAbout = ts.isCallExpression(node.parent) &&
        behaviourIn(node.parent);
      if (!isCallable || isAbout || this.#slots.twinAt(node.parent)) continue;
      const known = this.#slots.ofExpression(subjectOf(node), facts);
      if (known) this.#slots.tie([known, member]);
      else this.#implement(node, member, member.depth, file);
    }

    for (const call of findAll(file.source, ts.isCallExpression)) {
      const [mocked] = /^mock(Deep)?$/.test(call.expression.getText()) &&
          call.typeArguments || [];
      const paths = mocked &&
        this.#slots.pathsIn(facts.checker)(
          facts.checker.getTypeFromTypeNode(mocked),
        );
      for (const [, member] of paths ?? []) {
        this.#stubs.push({ file, node: call, member });
      }
      const [given, skipped = 0] = behaviourIn(call) ?? [];
      const member = given && this.#slots.ofExpression(subjectOf(call), facts);
      if (member) this.#implement(given, member, member.depth - skipped, file);
    }
  }
}

function valueOf(node: TS.Node): TS.Expression | FunctionNode | undefined {
  if (ts.isMethodDeclaration(node)) return node.body && node;
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  return ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node) ||
      ts.isVariableDeclaration(node)
    ? node.initializer
    : undefined;
}
