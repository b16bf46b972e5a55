// A wrapper is another function, and so is a program that has crossed. Whether
// that can be noticed depends on what becomes of the value.

import { type TS, ts } from "../project/compiler.ts";
import type { Facts } from "./facts.ts";
import type { Mentions } from "./mentions.ts";
import { isTakenForMock } from "./mocks.ts";
import {
  accessOf,
  argumentOf,
  callOf,
  giverOf,
  isDiscarded,
  isFunction,
  isWrittenTo,
  keyOf,
  outermost,
  receiverOf,
  uncurry,
} from "./syntax.ts";

/** From the most harmless. */
const FATES = [
  "called",
  /** It is put under a key, and wherever that key is read it is called. */
  "stored",
  /** Some test takes what is under that key for a mock. */
  "probed",
  /** It goes where it may be compared with another. */
  "kept",
  /** One of its properties is read. */
  "read",
] as const;

export type Fate = typeof FATES[number];

export function isAtMost(fate: Fate, limit: Fate): boolean {
  return FATES.indexOf(fate) <= FATES.indexOf(limit);
}

function worst(fates: readonly Fate[]): Fate {
  return FATES.findLast((it) => fates.includes(it)) ?? "called";
}

/** What keeps a function, even in a library whose other functions only call. */
const KEEPS =
  /^(on|off|once|has|(add|remove|delete|(un)?(subscribe|register|listen))\w*)$/;

export class Escapes {
  readonly #mentions: Mentions;
  readonly #known = new Map<TS.Node, Fate[]>();

  constructor(mentions: Mentions) {
    this.#mentions = mentions;
  }

  /**
   * Those of `nodes`, which are all the references to one value, that must not
   * get a wrapper each. A single wrapper that is made once does no harm.
   */
  unwrappable(nodes: readonly TS.Node[]): TS.Node[] {
    const held = nodes.filter((it) => this.fateOf(it) !== "called");
    const fate = worst(held.map((it) => this.fateOf(it)));
    const isSole = fate === "kept" && held.length === 1 && runsOnce(held[0]);
    return isSole || isAtMost(fate, "probed") ? [] : held;
  }

  /** What becomes of the value that `node` gives after `calls` calls. */
  fateOf(node: TS.Node, calls: number = 0): Fate {
    const known = this.#known.get(node) ?? [];
    this.#known.set(node, known);
    if (known[calls] === undefined) {
      known[calls] = "called"; // While it is being decided, for recursion.
      known[calls] = calls > 4 ? "kept" : this.#decide(outermost(node), calls);
    }
    return known[calls];
  }

  #decide(node: TS.Node, calls: number): Fate {
    const { parent } = node;
    const { SyntaxKind } = ts;
    if (isDiscarded(node) || isTested(node)) return "called";
    if (callOf(node)) return calls ? this.fateOf(parent, calls - 1) : "called";
    if (ts.isPropertyAccessExpression(parent) && parent.expression === node) {
      if (/^(call|apply|bind)$/.test(parent.name.text)) return "called";
      return calls ? "called" : "read";
    }
    const receiver = receiverOf(node);
    if (receiver) return this.#inVariable(receiver, calls);
    const giver = giverOf(node);
    if (giver) return this.#ofFunction(giver, calls + 1);
    const call = argumentOf(node);
    if (call) return this.#asArgument(node, call, calls);
    if (
      ts.isPropertyAssignment(parent) ||
      ts.isShorthandPropertyAssignment(parent)
    ) return this.#inObject(parent, calls);
    if (ts.isArrayLiteralExpression(parent)) {
      const isRun = argumentOf(outermost(parent)) &&
        this.fateOf(parent, calls) === "called";
      return isRun ? "called" : "kept";
    }
    const isChoice = ts.isConditionalExpression(parent) ||
      ts.isExpressionWithTypeArguments(parent) ||
      ts.isBinaryExpression(parent) && [
          SyntaxKind.QuestionQuestionToken,
          SyntaxKind.BarBarToken,
          SyntaxKind.AmpersandAmpersandToken,
        ].includes(parent.operatorToken.kind);
    if (isChoice) return this.fateOf(parent, calls);
    const isDefault = ts.isParameter(parent) || ts.isBindingElement(parent);
    return isDefault ? this.#inVariable(parent.name, calls) : "kept";
  }

  #inVariable(name: TS.Node, calls: number): Fate {
    if (ts.isPropertyAccessExpression(name)) {
      return this.#underKey(name.name.text, calls);
    }
    if (ts.isObjectBindingPattern(name)) return calls ? "called" : "read";
    const declaration = ts.isIdentifier(name) &&
      this.#mentions.declarationOf(name);
    return declaration ? this.#ofMentions(declaration, calls) : "kept";
  }

  #ofMentions(declaration: TS.Declaration, calls: number): Fate {
    return worst(
      this.#mentions.of(declaration).map(accessOf)
        .filter((it) => !isWrittenTo(it)).map((it) => this.fateOf(it, calls)),
    );
  }

  #ofFunction(fn: TS.Node, calls: number): Fate {
    if (ts.isFunctionDeclaration(fn)) return this.#ofMentions(fn, calls);
    if (ts.isExpression(fn)) return this.fateOf(fn, calls);
    const key = ts.isMethodDeclaration(fn) ? keyOf(fn.name) : undefined;
    return key === undefined ? "kept" : this.#underKey(key, calls);
  }

  #inObject(property: TS.ObjectLiteralElement, calls: number): Fate {
    const key = keyOf(property.name);
    let object = outermost(property.parent);
    while (ts.isPropertyAssignment(object.parent)) {
      object = outermost(object.parent.parent);
    }
    // Another package may compare it, as `toEqual` does.
    const call = argumentOf(object);
    const isHandedOver = call && this.#isForeign(call) &&
      this.fateOf(object) !== "called";
    return key === undefined || isHandedOver
      ? "kept"
      : this.#underKey(key, calls);
  }

  #isForeign(call: TS.CallExpression): boolean {
    const declaration = this.#mentions.factsAt(call)?.checker
      .getResolvedSignature(call)?.declaration;
    const callee = uncurry(call).callee;
    return !declaration || declaration.getSourceFile().isDeclarationFile &&
        // A reader is given its environment.
        !/\/fp-ts\//.test(declaration.getSourceFile().fileName) &&
        !this.#mentions.factsAt(call)?.symbols.fpts(callee);
  }

  /** By the key alone, since objects are passed on in ways that types hide. */
  #underKey(key: string, calls: number): Fate {
    return worst([
      "stored",
      ...this.#mentions.named(key).map((name): Fate => {
        const { parent } = name;
        const isTaken = ts.isBindingElement(parent) &&
          (parent.propertyName ?? parent.name) === name;
        const access = accessOf(name);
        if (!isTaken && (access === name || isWrittenTo(access))) {
          return "called";
        }
        const type = this.#mentions.factsAt(name)!.checker
          .getTypeAtLocation(isTaken ? parent.name : access);
        if (type.getNonNullableType().getCallSignatures().length === 0) {
          return "called";
        }
        if (isTaken) return this.#ofMentions(parent, calls);
        return isTakenForMock(access) ? "probed" : this.fateOf(access, calls);
      }),
    ]);
  }

  #asArgument(node: TS.Node, call: TS.CallExpression, calls: number): Fate {
    const facts = this.#mentions.factsAt(call)!;
    const index = call.arguments.findIndex((it) => it === node);
    if (ts.isExpression(node) && isTakenForMock(node)) return "probed";
    const plumbing = facts.symbols.pipeOrFlow(call);
    if (plumbing && (plumbing === "flow" || index > 0)) {
      const isLast = index === call.arguments.length - 1;
      if (calls === 0 || !isLast) return "called";
      return this.fateOf(call, plumbing === "flow" ? calls : calls - 1);
    }
    const stage = plumbing && call.arguments[1];
    if (plumbing && !stage) return this.fateOf(call, calls);
    const { callee } = uncurry(stage || call);
    if (facts.symbols.library(callee)) return "called";
    const signature = stage
      ? facts.checker.getTypeAtLocation(stage).getCallSignatures()[0]
      : facts.checker.getResolvedSignature(call);
    const fn = signature?.declaration;
    if (!fn || ts.isJSDocSignature(fn)) return "kept";
    const last = fn.parameters.at(-1);
    const parameter = fn.parameters[index] ?? (last?.dotDotDotToken && last);
    if (!parameter) return "called";
    if (isFunction(fn) && fn.body && this.#mentions.factsAt(fn)) {
      return parameter.dotDotDotToken || !ts.isIdentifier(parameter.name)
        ? "kept"
        : this.#ofMentions(parameter, calls);
    }
    return onlyCalls(callee, parameter, facts) ? "called" : "kept";
  }
}

/** Whether a function of another package does nothing with it but call it. */
function onlyCalls(
  callee: TS.Expression,
  { type }: TS.ParameterDeclaration,
  { checker, symbols }: Facts,
): boolean {
  const source = type?.getSourceFile();
  if (!type || !source?.isDeclarationFile) return false;
  const isCombinator = /\bfp-ts\b/.test(source.fileName + source.text) ||
    /\/(effect|ts-pattern)\/|\/lib\.es\w*(\.\w+)*\.d\.ts$/.test(
      source.fileName,
    );
  const declared = checker.getTypeFromTypeNode(type);
  // `push(...items: T[])` keeps what it gets, as `includes(item: T)` compares it.
  const held = declared.getNumberIndexType() ?? declared;
  const isData = held.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) ||
    (held.isTypeParameter() && !held.getConstraint() &&
      (held === declared || !/\/(fp-ts|effect)\//.test(source.fileName)));
  return isCombinator && !isData && !KEEPS.test(symbols.of(callee)?.name ?? "");
}

/** Whether the code around `node` only asks if it is there, or for its type. */
function isTested(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent)) {
    const other = parent.left === node ? parent.right : parent.left;
    return /^[!=]==?$/.test(parent.operatorToken.getText()) &&
      /^(null|undefined)$/.test(other.getText());
  }
  return ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent) ||
    ts.findAncestor(node, ts.isTypeQueryNode) !== undefined;
}

function runsOnce(node: TS.Node): boolean {
  return !ts.findAncestor(
    node,
    (it) =>
      ts.isFunctionLike(it) || ts.isClassLike(it) ||
      ts.isIterationStatement(it, false),
  );
}
