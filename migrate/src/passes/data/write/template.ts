// Fills in one form of a rule, as a value or as the stages of a pipeline.

import {
  identifiersIn,
  isDeclared,
  isFunction,
  isLookedUp,
  isWithin,
  rootOf,
  unwrap,
} from "../../../analysis/syntax.ts";
import { cached } from "../../../collections.ts";
import {
  argumentsLike,
  arrow,
  code,
  list,
  literal,
  operand,
  property,
  text,
} from "../../../emit/code/build.ts";
import { parameterFor } from "../../../emit/code/names.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { DUAL } from "../../../emit/generated/updates.ts";
import { Unsupported } from "../../../errors.ts";
import { parse, type TS, ts } from "../../../project/compiler.ts";
import { isSteady, MODIFIERS } from "./arguments.ts";
import type { Context } from "./context.ts";

/** The author's expressions, several for a rest parameter, or new code. */
export type Argument =
  | { readonly nodes: readonly TS.Expression[] }
  | { readonly code: Code; readonly isSteady: boolean };

const parsed = cached((form: string): TS.Expression => {
  const [statement] = parse("form.ts", `(${form})`).statements;
  if (!ts.isExpressionStatement(statement)) {
    throw new Error(`Bad rule: ${form}`);
  }
  return unwrap(statement.expression);
});

export class Template {
  readonly #cx: Context;
  readonly #root: TS.Expression;
  /** In the order in which the author's code evaluates them. */
  readonly #args: ReadonlyMap<string, Argument>;
  /** The call whose layout new calls copy. */
  readonly #like: TS.CallExpression | undefined;

  constructor(
    cx: Context,
    form: string,
    args: ReadonlyMap<string, Argument>,
    like?: TS.CallExpression,
  ) {
    this.#cx = cx;
    this.#root = parsed(form);
    this.#args = args;
    this.#like = like;
  }

  /** Whether it can stand before `.` or `(` with no brackets. */
  get isOperand(): boolean {
    return ts.isLeftHandSideExpression(this.#root) &&
      !ts.isObjectLiteralExpression(this.#root);
  }

  /** With every parameter given. */
  value(): Code {
    this.#expectSameEvaluation(false);
    return this.#code(this.#root);
  }

  /** Functions that, one after the other, take the parameters `open`. */
  stages(open: readonly string[]): Code[] | undefined {
    const found = this.#peel(this.#root, open);
    if (found) this.#expectSameEvaluation(false);
    return found?.map((write) => write());
  }

  /** A new function that takes the parameter `open`. */
  lambda(open: string, wanted: string, type?: Code): Code {
    this.#expectSameEvaluation(true);
    const name = parameterFor(wanted, ...this.#given());
    const args = new Map(this.#args).set(open, { code: name, isSteady: true });
    const form = this.#root.getText();
    return arrow(
      type ? code`${name}: ${type}` : name,
      new Template(this.#cx, form, args).#code(this.#root),
    );
  }

  /** The function that takes all of `open`, if Effect's is curried as fp-ts's is. */
  reference(open: readonly (readonly string[])[]): Code | undefined {
    const names = [...open.at(-1)!, ...open.slice(0, -1).flat()];
    return open.length === 2 && this.#isCallOf(this.#root, names) &&
        this.#isDual(this.#root.expression)
      ? this.#code(this.#root.expression)
      : undefined;
  }

  #isCallOf(
    node: TS.Node,
    names: readonly string[],
  ): node is TS.CallExpression {
    return ts.isCallExpression(node) &&
      String(node.arguments.map((it) => it.getText())) === String(names);
  }

  #isDual(callee: TS.Expression): boolean {
    return DUAL.test(callee.getText()) ||
      ts.isPropertyAccessExpression(callee) &&
        this.#cx.names.named(callee.getText()) !== undefined;
  }

  #peel(
    node: TS.Expression,
    open: readonly string[],
  ): (() => Code)[] | undefined {
    const mentions = open.flatMap((it) => this.#mentionsOf(it));
    if (ts.isIdentifier(node) && node.text === open[0]) return [];
    if (!ts.isCallExpression(node) || mentions.length !== open.length) return;
    const { expression: callee, arguments: [first, ...rest] } = node;
    if (mentions.some((it) => isWithin(callee, it))) return undefined;
    if (this.#isCallOf(node, open)) return [() => this.#code(callee)];
    if (open.length > 1 || !first || !isWithin(first, mentions[0])) return;
    const before = this.#peel(first, open);
    if (!before || (rest.length > 0 && !this.#isDual(callee))) return undefined;
    return [
      ...before,
      () => rest.length === 0 ? this.#code(callee) : this.#call(callee, rest),
    ];
  }

  #mentionsOf(name: string): TS.Identifier[] {
    return identifiersIn(this.#root).filter((it) =>
      it.text === name && isLookedUp(it) && !this.#binderOf(it)
    );
  }

  /** The template's own function that declares `name`. */
  #binderOf(name: TS.Identifier): TS.Node | undefined {
    return ts.findAncestor(name, (it) =>
      ts.isArrowFunction(it) &&
      it.parameters.flatMap(identifiersIn).some((own) =>
        own.text === name.text && isDeclared(own)
      ));
  }

  /** An argument that can do something is still evaluated once, and in its turn. */
  #expectSameEvaluation(isDeferred: boolean): void {
    const positions = [...this.#args].flatMap(([name, arg]) => {
      const mentions = this.#mentionsOf(name);
      const nodes = "nodes" in arg ? arg.nodes : [];
      const isRepeated = mentions.length > 1;
      const isCalled = mentions.some((it) =>
        ts.isCallExpression(it.parent) && it.parent.expression === it
      );
      // It would read badly, or be called with a `this`.
      const cannotBeInlined = nodes.some((it) =>
        isFunction(unwrap(it))
          ? isRepeated
          : isCalled && this.#cx.receivers.mayUseThis(it)
      );
      if (cannotBeInlined) throw new Unsupported("evaluated-again");
      const steady = "nodes" in arg
        ? nodes.every((it) => isSteady(this.#cx, it))
        : arg.isSteady;
      if (steady) return [];
      const isLate = mentions.length !== 1 || isDeferred ||
        ts.findAncestor(
          mentions[0],
          (it) => ts.isArrowFunction(it) || ts.isConditionalExpression(it),
        );
      if (isLate) throw new Unsupported("evaluated-again");
      return mentions[0].pos;
    });
    if (positions.some((it, i) => it < positions[i - 1])) {
      throw new Unsupported("argument-order");
    }
  }

  #given(): Code[] {
    return [...this.#args.values()].flatMap((it) =>
      "nodes" in it ? it.nodes.map((node) => this.#cx.keep(node)) : [it.code]
    );
  }

  #argumentAt(node: TS.Node): Argument | undefined {
    return ts.isIdentifier(node) && !this.#binderOf(node)
      ? this.#args.get(node.text)
      : undefined;
  }

  #code(node: TS.Node): Code {
    const { names } = this.#cx;
    if (ts.isIdentifier(node)) return this.#name(node);
    if (ts.isStringLiteral(node)) return literal(node.text);
    const root = rootOf(node);
    const named = root && !this.#argumentAt(root) &&
      names.named(node.getText());
    if (named) return named;
    if (
      ts.isCallExpression(node) && node.typeArguments?.[0].getText() === "A"
    ) {
      const given = this.#like?.typeArguments?.map((it) => this.#cx.keep(it));
      return text(
        this.#code(node.expression),
        given ? list("<", given) : "",
        "()",
      );
    }
    if (ts.isCallExpression(node) && !node.typeArguments) {
      const modifier = MODIFIERS.get(node.expression.getText());
      const arg = modifier && this.#argumentAt(node.arguments[0]);
      if (!modifier) return this.#call(node.expression, node.arguments);
      if (arg && "nodes" in arg) return modifier(this.#cx, arg.nodes[0]);
      throw new Unsupported("evaluated-again");
    }
    if (ts.isArrayLiteralExpression(node)) {
      return list("[", node.elements.flatMap((it) => this.#items(it)));
    }
    if (ts.isObjectLiteralExpression(node)) {
      return list(
        "{",
        node.properties.map((it) =>
          property(
            it.name!.getText().replace(/^on.*/, (key) => names.key(key)),
            this.#code(ts.isPropertyAssignment(it) ? it.initializer : it.name!),
          )
        ),
        { isBroken: this.#like?.arguments.some(isOnLinesOfItsOwn) },
      );
    }
    const [first, second] = ts.isArrowFunction(node) ? node.parameters : [];
    if (ts.isArrowFunction(node) && first && !second && !first.type) {
      return arrow(this.#code(first), this.#code(node.body));
    }
    const { text: whole } = node.getSourceFile();
    const parts: Code[] = [];
    let position = node.getStart();
    ts.forEachChild(node, (child) => {
      parts.push(whole.slice(position, child.getStart()), this.#code(child));
      position = child.end;
    });
    return text(...parts, whole.slice(position, node.end));
  }

  #items(node: TS.Expression): Code[] {
    const arg = ts.isSpreadElement(node) && this.#argumentAt(node.expression);
    const isRest = arg && "nodes" in arg &&
      node.expression.getText() !== "self";
    return isRest
      ? arg.nodes.map((it) => this.#cx.keep(it))
      : [this.#code(node)];
  }

  #call(callee: TS.Expression, args: readonly TS.Expression[]): Code {
    return text(
      this.#code(callee),
      argumentsLike(this.#like, args.map((it) => this.#code(it))),
    );
  }

  #name(node: TS.Identifier): Code {
    const { parent } = node;
    if (this.#binderOf(node) && (isLookedUp(node) || isDeclared(node))) {
      return parameterFor(node.text, ...this.#given());
    }
    if (!isLookedUp(node)) return node.text;
    const arg = this.#argumentAt(node);
    if (!arg) return this.#cx.names.named(node.text) ?? node.text;
    const own = "nodes" in arg ? this.#cx.keep(arg.nodes[0]) : arg.code;
    const isWhole = ts.isObjectLiteralElement(parent) ||
      ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent) ||
      (ts.isCallExpression(parent) && parent.expression !== node);
    return isWhole ? own : operand(own);
  }
}

function isOnLinesOfItsOwn(node: TS.Node): boolean {
  return node.getFullText().includes("\n");
}
