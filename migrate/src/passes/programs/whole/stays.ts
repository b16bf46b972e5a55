// Where fp-ts stays. It is a combinator, a statement, a member or a file, and is then
// like the code of another package: what goes in and what comes out crosses.

import type { Codebase } from "../../../analysis/codebase.ts";
import type { Facts } from "../../../analysis/facts.ts";
import { isReference, kindOf } from "../../../analysis/kinds.ts";
import {
  callOf,
  findAll,
  identifiersIn,
  isDeclared,
  isFunction,
} from "../../../analysis/syntax.ts";
import { cached } from "../../../collections.ts";
import type { Unit } from "../../../emit/code/tree.ts";
import { Ledger } from "../../../engine/ledger.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import type { Style } from "../contracts/context.ts";
import { literalFormOf } from "../pipelines/chains.ts";

export const WHOLE_STYLES: readonly Style[] = [
  { generators: true, explicit: false },
  { generators: true, explicit: true },
  { generators: false, explicit: true },
];

export class Stays {
  readonly ledger: Ledger<Unit> = new Ledger();
  readonly #codebase: Codebase;
  readonly #movable: ReadonlySet<ProjectFile>;
  /** By the path of their file. Another workspace has other nodes for the same places. */
  readonly #left = new Map<string, TS.Node[]>();

  /** @param movable The files whose types can change. */
  constructor(codebase: Codebase, movable: ReadonlySet<ProjectFile>) {
    this.#codebase = codebase;
    this.#movable = movable;
  }

  /** The same object each time, so that it can be a key. */
  readonly unitAt: (node: TS.Node) => Unit = cached((node) => ({
    file: this.#codebase.modules.fileOf(node)!,
    node,
  }));

  readonly isLeft = (node: TS.Node): boolean => {
    // The compiler makes some declarations up, and those are in no file.
    const file = node.getSourceFile() && this.#codebase.modules.fileOf(node);
    if (!file || !this.#movable.has(file)) return true;
    return this.ledger.memo.read(() =>
      this.#left.get(file.path)?.some((it) =>
        it.pos <= node.pos && node.end <= it.end
      ) ?? false
    );
  };

  /** Whether it could not be written as one, so that each of its results is written by itself. */
  isTakenApart(node: TS.Node): boolean {
    return canBeTakenApart(node) && this.ledger.isSkipped(this.unitAt(node));
  }

  /** False, if it was left already. */
  leave(given: TS.Node, obstacle: Obstacle): boolean {
    if (this.isLeft(given)) return false;
    const file = this.#codebase.modules.fileOf(given)!;
    const [node = given] = findAll(
      file.source,
      (it): it is TS.Node =>
        it.pos === given.pos && it.end === given.end && it.kind === given.kind,
      (it) => it.pos <= given.pos && given.end <= it.end,
    );
    this.#left.set(file.path, [...this.#left.get(file.path) ?? [], node]);
    this.ledger.leave(this.unitAt(node), obstacle);
    return true;
  }

  /** Whether a combinator has given up its idiom for its literal form. */
  isLiteral(callee: TS.Node): boolean {
    return this.ledger.isSkipped(this.unitAt(callee));
  }

  /** A combinator takes its literal form, or else stays. False, if it was left already. */
  giveWay(callee: TS.Node, obstacle: Obstacle): boolean {
    const facts = this.#codebase.mentions.factsAt(callee)!;
    const whole = ts.isExpression(callee) && (callOf(callee) ?? callee);
    if (this.isLiteral(callee) || !whole || !literalFormOf(whole, facts)) {
      return this.leave(callee, obstacle);
    }
    this.ledger.skip(this.unitAt(callee));
    return true;
  }

  /** Leaves the code that declares a type or a value, which then keeps its fp-ts type. */
  leaveDeclaration(declaration: TS.Node, obstacle: Obstacle): boolean {
    return this.leave(holdersOf(declaration)[0], obstacle);
  }

  /** Gives up the least that may let `node` be written. False, if nothing is left to give up. */
  yieldAt(
    node: TS.Node,
    obstacle: Obstacle,
  ): boolean {
    if (
      canBeTakenApart(node) && !this.isLeft(node) && !this.isTakenApart(node)
    ) {
      this.ledger.skip(this.unitAt(node));
      return true;
    }
    const holders = holdersOf(node);
    // An adapter's other methods need not stay with it.
    const method = ts.findAncestor(
      node,
      (it) => it === holders[0] ? "quit" : isMethodOfObject(it),
    );
    return !!method && this.leave(method, obstacle) ||
      this.leave(holders[0], obstacle) ||
      this.#leaveBehind(node, obstacle) ||
      this.#leaveBehind(holders[0], obstacle) ||
      holders.slice(1).some((it) =>
        this.leave(it, obstacle) || this.#leaveBehind(it, obstacle)
      );
  }

  /** The declarations whose programs `node` has to do with, and cannot cross to. */
  #leaveBehind(node: TS.Node, cause: Obstacle): boolean {
    const { mentions, modules } = this.#codebase;
    const facts = mentions.factsAt(node)!;
    const obstacle = {
      ...because("caller-stays", cause, whereIs(modules.fileOf(node)!, node)),
      cause,
    };
    const names = identifiersIn(node).filter((it) => !isDeclared(it));
    const values = [
      ...names,
      ...findAll(node, ts.isCallOrNewExpression).flatMap((
        it,
      ) => [...it.arguments ?? []]),
    ];
    const held = (depth: number): TS.Node[] =>
      values.flatMap((it) => {
        const declaration = facts.symbols.declarationOf(it);
        if (declaration && ts.isSourceFile(declaration)) return [];
        const wanted = ts.isExpression(it) &&
          facts.checker.getContextualType(it);
        return [
          ...holdersOfPrograms(
            facts.checker.getTypeAtLocation(it),
            declaration,
            facts,
            depth,
          ),
          ...wanted ? holdersOfPrograms(wanted, undefined, facts, depth) : [],
        ];
      });
    return [1, 4].some((depth) =>
      held(depth).filter((it) => this.leaveDeclaration(it, obstacle)).length > 0
    );
  }
}

function canBeTakenApart(node: TS.Node): boolean {
  return isFunction(node) || ts.isConditionalExpression(node);
}

function isMethodOfObject(node: TS.Node): boolean {
  return ts.isPropertyAssignment(node) && isFunction(node.initializer);
}

/** The nearest statement or member around `node`, then the outermost, then its file. */
function holdersOf(node: TS.Node): TS.Node[] {
  const isMember = (it: TS.Node): boolean =>
    ts.isClassElement(it) ||
    (ts.isTypeElement(it) && !ts.findAncestor(it, ts.isFunctionLike));
  const source = node.getSourceFile();
  return [
    ts.findAncestor(
      node,
      (it) => (ts.isStatement(it) && !ts.isBlock(it)) || isMember(it),
    ) ?? source,
    ts.findAncestor(
      node,
      (it) => it.parent === source || ts.isClassElement(it),
    ) ?? source,
    source,
  ];
}

/** The declarations that give `type` its programs, down to `depth` members or parameters. */
export function holdersOfPrograms(
  type: TS.Type,
  declaration: TS.Node | undefined,
  { checker }: Facts,
  depth: number,
): TS.Node[] {
  const found = new Set<TS.Node>();
  const seen = new Map<TS.Type, number>();
  function visit(
    whole: TS.Type,
    around: TS.Node | undefined,
    levels: number,
  ): void {
    for (const it of whole.isUnionOrIntersection() ? whole.types : [whole]) {
      if (!(it.flags & ts.TypeFlags.Object)) continue;
      const alias = it.aliasSymbol?.declarations?.find((one) =>
        !one.getSourceFile().isDeclarationFile
      );
      if (kindOf(it)) {
        for (const one of [alias, around]) if (one) found.add(one);
        continue;
      }
      if ((seen.get(it) ?? -Infinity) >= levels) continue;
      seen.set(it, levels);
      const own = (node: TS.Node | undefined): TS.Node | undefined =>
        node?.getSourceFile()?.isDeclarationFile === false ? node : around;
      for (
        const signature of [
          ...it.getCallSignatures(),
          ...it.getConstructSignatures(),
        ].slice(0, 8)
      ) {
        const home = own(signature.declaration);
        if (levels < -4) continue;
        visit(signature.getReturnType(), home, levels - 1);
        for (const one of levels > 0 ? signature.parameters : []) {
          visit(checker.getTypeOfSymbol(one), home, levels - 1);
        }
      }
      if (levels <= 0) continue;
      const args = it.aliasTypeArguments ??
        (isReference(it) ? checker.getTypeArguments(it) : []);
      for (const one of args) visit(one, around, levels - 1);
      for (const property of it.getProperties()) {
        const [home] = property.declarations ?? [];
        if (home?.getSourceFile()?.isDeclarationFile === false) {
          visit(checker.getTypeOfSymbol(property), home, levels - 1);
        }
      }
    }
  }
  visit(type, declaration, depth);
  return [...found];
}
