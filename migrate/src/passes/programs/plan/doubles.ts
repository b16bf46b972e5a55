// Follows the doubles of a mocked export to all the code that says what they
// give. The mocks themselves stay, so that assertions on their calls hold.

import { kindOf } from "../../../analysis/kinds.ts";
import type { Mentions } from "../../../analysis/mentions.ts";
import {
  behaviourIn,
  castsAround,
  factoryAround,
  isAskedForCalls,
  isMock,
  isTakenForMock,
  linkAfter,
  methodOf,
  spiedBy,
  subjectOf,
} from "../../../analysis/mocks.ts";
import { idOf } from "../../../analysis/modules.ts";
import { hoistedBy, type Replacement } from "../../../analysis/replacements.ts";
import {
  accessOf,
  argumentOf,
  type FunctionNode,
  giverOf,
  identifiersIn,
  isDiscarded,
  isFunction,
  isOrdinary,
  isWrittenTo,
  outermost,
  receiverOf,
  resultsOf,
  uncast,
} from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";

/** Code that gives, after `depth` calls, what the export gives in the end. */
export interface Given {
  readonly node: TS.Expression | FunctionNode;
  readonly depth: number;
}

export interface Trail {
  readonly given: readonly Given[];
  /** The types that are written for its mocks. */
  readonly types: readonly TS.TypeNode[];
  /** The mentions of the export that are about its mock, and so stay as they are. */
  readonly handles: ReadonlySet<TS.Node>;
  /** Where the trail is lost, if it is. */
  readonly lostAt: TS.Node | undefined;
}

export interface Quarry {
  readonly declaration: TS.Declaration;
  readonly replacements: readonly Replacement[];
  /** How many calls lead from the export to what is sought. */
  readonly depth: number;
  /** What is sought may come in a Promise. */
  readonly isAwaited?: boolean;
}

export function trailOf(quarry: Quarry, mentions: Mentions): Trail {
  const whole = new Follower(quarry, mentions, true).follow();
  // In `(...args) => fake(...args)`, `fake` can also stay as it is, behind a bridge.
  return whole.lostAt ? new Follower(quarry, mentions, false).follow() : whole;
}

const HARMLESS = /^(mock(Clear|Reset|Restore|Name|Implementation)|calledWith)$/;

class Follower {
  readonly #quarry: Quarry;
  readonly #mentions: Mentions;
  readonly #passesThrough: boolean;
  readonly #given: Given[] = [];
  readonly #handles = new Set<TS.Node>();
  readonly #types: TS.TypeNode[] = [];
  readonly #lost: TS.Node[] = [];
  /** The expressions that were reached as the value of a double. */
  readonly #reached = new Set<TS.Node>();
  /** Where a mock goes on to, which is lost unless it is one of those. */
  readonly #ends: TS.Node[] = [];
  /** The mocks and their variables, each with its depth. */
  readonly #seen = new Map<TS.Node, number>();

  constructor(quarry: Quarry, mentions: Mentions, passesThrough: boolean) {
    this.#quarry = quarry;
    this.#mentions = mentions;
    this.#passesThrough = passesThrough;
  }

  follow(): Trail {
    const { declaration, replacements, depth } = this.#quarry;
    for (const { by, node } of replacements) {
      if (by === "unknown") this.#lost.push(node);
      else if (by === "spy") this.#mock(node, depth);
      else if (by === "double") this.#double(node, depth);
    }
    for (const name of this.#mentions.of(declaration)) {
      const access = accessOf(name);
      if (!isTakenForMock(access)) continue;
      this.#handles.add(name);
      this.#mock(access, depth);
    }
    return {
      given: this.#given,
      types: this.#types,
      handles: this.#handles,
      lostAt: this.#lost[0] ?? this.#ends.find((it) => !this.#reached.has(it)),
    };
  }

  #double(node: TS.Node, depth: number): void {
    if (isFunction(node)) return this.#function(node, depth);
    const [value] = valuesOf(node, this.#mentions);
    if (!value) this.#lost.push(node);
    else if (depth > 0 && this.#isMock(value)) this.#holder(node, depth);
    else this.#value(value, depth);
  }

  #value(whole: TS.Expression, depth: number): void {
    const node = uncast(whole);
    const subject = subjectOf(node);
    this.#reached.add(node);
    if (depth > 0 && (isMock(node) || this.#isSpy(subject))) {
      return this.#mock(subject, depth);
    }
    if (this.#isQuarry(subject) && depth === this.#quarry.depth) {
      this.#handles.add(nameOf(subject));
      return this.#mock(subject, depth);
    }
    const holder = depth > 0 && this.#holderOf(subject);
    if (holder) return this.#holder(holder, depth);
    if (ts.isCallExpression(node) && this.#forwards(node, depth)) {
      return this.#value(node.expression, depth + 1);
    }
    if (depth > 0 && isFunction(node)) return this.#function(node, depth);
    // A function from elsewhere may be a mock, which a wrapper would hide.
    if (depth > 0 && !this.#isPlainFunction(node)) {
      return void this.#lost.push(node);
    }
    const { checker } = this.#mentions.factsAt(node)!;
    const isCastToProgram = kindOf(checker.getTypeAtLocation(whole));
    this.#given.push({ node: isCastToProgram ? whole : node, depth });
  }

  #forwards(call: TS.CallExpression, depth: number): boolean {
    const callee = uncast(call.expression);
    return this.#isQuarry(callee)
      ? depth + 1 === this.#quarry.depth
      : this.#passesThrough && this.#holderOf(callee) !== undefined;
  }

  #function(fn: FunctionNode, depth: number): void {
    if (depth === 0 || !(isOrdinary(fn) || this.#quarry.isAwaited)) {
      this.#lost.push(fn);
    } else if (fn.type && !this.#quarry.isAwaited) {
      this.#given.push({ node: fn, depth });
    } else for (const it of resultsOf(fn)) this.#value(it, depth - 1);
  }

  /** Whether `node` is new at this depth. One mock cannot serve at two. */
  #meets(node: TS.Node, depth: number): boolean {
    const known = this.#seen.get(node);
    if ((known ?? depth) !== depth || depth === 0) this.#lost.push(node);
    this.#seen.set(node, depth);
    return known === undefined && depth > 0;
  }

  /** What is done with a mock, from `node` outwards. */
  #mock(node: TS.Node, depth: number): void {
    if (!ts.isExpression(node) || !this.#meets(node, depth)) return;
    this.#keepTypes(castsAround(node));
    if (ts.isCallExpression(node)) this.#told(node, depth);
    const next = linkAfter(node);
    if (next) return this.#mock(next, depth);

    const whole = outermost(node);
    const receiver = receiverOf(whole);
    const variable = receiver && ts.isIdentifier(receiver) &&
      this.#mentions.declarationOf(receiver);
    // As in `afterEach(() => spy.mockRestore())`.
    const giver = ts.isCallExpression(node) && methodOf(node) && giverOf(whole);
    if (variable) this.#holder(variable, depth);
    else if (
      !isDiscarded(whole) && !isAskedForCalls(node) &&
      !(giver && argumentOf(giver)) && !ts.findAncestor(node, ts.isTypeNode)
    ) this.#ends.push(node);
  }

  #told(call: TS.CallExpression, depth: number): void {
    this.#keepTypes(call.typeArguments ?? []);
    const [given, skipped = 0] = behaviourIn(call) ?? [];
    const method = methodOf(call)?.name.text;
    if (given) return this.#value(given, depth - skipped);
    if (method === undefined || HARMLESS.test(method)) return;
    const [first] = call.arguments;
    if (!this.#quarry.isAwaited || !/^mockRe(solved|jected)/.test(method)) {
      this.#lost.push(call);
    } else if (first && method.includes("Resolved")) {
      this.#value(first, depth - 1);
    }
  }

  /** A variable or a property that holds a mock. */
  #holder(declaration: TS.Node, depth: number): void {
    if (!isHolder(declaration) || !this.#meets(declaration, depth)) return;
    if (ts.isVariableDeclaration(declaration)) {
      this.#keepTypes(declaration.type ? [declaration.type] : []);
    } else this.#expectInSight(declaration.parent);
    for (const it of valuesOf(declaration, this.#mentions)) {
      this.#value(it, depth);
    }
    for (const name of this.#mentions.of(declaration)) {
      if (!isWrittenTo(accessOf(name))) this.#mock(accessOf(name), depth);
    }
  }

  /** An object of mocks that is passed on could be used for anything. */
  #expectInSight(object: TS.Node): void {
    const whole = outermost(object);
    const giver = giverOf(whole);
    const hoisted = giver && hoistedBy(giver.parent) && giver.parent;
    const receiver = receiverOf(outermost(hoisted || whole));
    const variable = receiver && ts.isIdentifier(receiver) &&
      this.#mentions.declarationOf(receiver);
    const places = variable ? this.#mentions.of(variable) : [hoisted || whole];
    this.#lost.push(
      ...places.map(outermost).filter((it) =>
        !ts.isPropertyAccessExpression(it.parent) && !factoryAround(it) &&
        !ts.isObjectBindingPattern(receiverOf(it) ?? it) &&
        argumentOf(it)?.expression.getText() !== "Object.values"
      ),
    );
  }

  #keepTypes(types: readonly TS.TypeNode[]): void {
    this.#types.push(...types);
    for (const name of types.flatMap(identifiersIn)) this.#handles.add(name);
  }

  /** Through the patterns that take a variable from an object or a module. */
  #declarationOf(node: TS.Node): TS.Declaration | undefined {
    const found = this.#mentions.declarationOf(nameOf(node));
    return found && ts.isBindingElement(found)
      ? this.#mentions.sourceOf(found)
      : found;
  }

  #isQuarry(node: TS.Node): boolean {
    const found = this.#declarationOf(node);
    return !!found && idOf(found) === idOf(this.#quarry.declaration);
  }

  #isSpy(node: TS.Node): boolean {
    return this.#quarry.replacements.some((it) => it.node === node);
  }

  #holderOf(node: TS.Node, hops: number = 0): TS.Node | undefined {
    const found = this.#declarationOf(node);
    return found && hops < 5 && this.#mentions.factsAt(found) &&
        valuesOf(found, this.#mentions).some((it) => this.#isMock(it, hops + 1))
      ? found
      : undefined;
  }

  #isMock(node: TS.Expression, hops: number = 0): boolean {
    const subject = subjectOf(node);
    return isMock(node) || spiedBy(subject) !== undefined ||
      isTakenForMock(subject) || this.#holderOf(subject, hops) !== undefined;
  }

  #isPlainFunction(node: TS.Expression): boolean {
    const found = this.#declarationOf(node);
    if (this.#mentions.factsAt(node)?.symbols.fpts(node)) return true;
    const values = found ? valuesOf(found, this.#mentions).map(uncast) : [];
    return found !== undefined &&
      (values.length > 0 ? values.every(isFunction) : isFunction(found));
  }
}

type Holder =
  | TS.VariableDeclaration
  | TS.PropertyAssignment
  | TS.ShorthandPropertyAssignment;

function isHolder(node: TS.Node): node is Holder {
  return ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node);
}

/** All that a variable or a property is given. */
function valuesOf(node: TS.Node, mentions: Mentions): TS.Expression[] {
  if (!isHolder(node)) return [];
  const first = ts.isShorthandPropertyAssignment(node)
    ? node.name
    : node.initializer;
  const later = mentions.of(node).map(accessOf).filter(isWrittenTo)
    .flatMap(({ parent }) => ts.isBinaryExpression(parent) ? parent.right : []);
  return [...first ? [hoistedBy(first) ?? first] : [], ...later];
}

function nameOf(node: TS.Node): TS.Node {
  return ts.isPropertyAccessExpression(node) ? node.name : node;
}
