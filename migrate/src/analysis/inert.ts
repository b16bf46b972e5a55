// fp-ts evaluates the arguments of a pipeline once, when it is built. A
// generator evaluates them later, and on each run. Only inert code may move.

import { type TS, ts } from "../project/compiler.ts";
import {
  fptsModuleOf,
  fptsNameOf,
  isProgram,
  kindOf,
  membersOf,
  STATEFUL,
} from "./kinds.ts";
import type { Mutations } from "./mutations.ts";
import type { Replacement } from "./replacements.ts";
import type { Symbols } from "./symbols.ts";
import {
  type FunctionNode,
  isFunction,
  isOrdinary,
  keyOf,
  uncurry,
} from "./syntax.ts";

/** Combinators that call their function argument before any program runs. */
const EAGER = /^(from(.*K|Option|Predicate)|lift.*|traverse.*)$/;
const PURE_GLOBALS = /^(String|Number|Boolean|encodeURIComponent)$/;

export class Inertness {
  readonly #checker: TS.TypeChecker;
  readonly #symbols: Symbols;
  readonly #mutations: Mutations;
  readonly #replacementsOf: (declaration: TS.Node) => readonly Replacement[];
  readonly #known = new Map<TS.Node, boolean[]>();

  constructor(
    checker: TS.TypeChecker,
    symbols: Symbols,
    mutations: Mutations,
    replacementsOf: (declaration: TS.Node) => readonly Replacement[],
  ) {
    this.#replacementsOf = replacementsOf;
    this.#checker = checker;
    this.#symbols = symbols;
    this.#mutations = mutations;
  }

  /**
   * Whether evaluating `node`, then calling the result `calls` times over, has
   * no effect and gives the same whenever it is done. In doubt, it does not.
   */
  test(node: TS.Node, calls: number = 0): boolean {
    const known = this.#known.get(node) ?? [];
    this.#known.set(node, known);
    if (known[calls] === undefined) {
      known[calls] = false; // While it is being decided, for recursion.
      known[calls] = !(calls > 0 && this.#isProgram(node)) &&
        this.#decide(node, calls);
    }
    return known[calls];
  }

  #isProgram(node: TS.Node): boolean {
    return ts.isExpression(node) &&
      membersOf(this.#checker.getTypeAtLocation(node)).some((it) =>
        kindOf(it) || fptsNameOf(it) === STATEFUL
      );
  }

  #all(nodes: readonly TS.Node[], calls: number = 0): boolean {
    return nodes.every((node) => this.test(node, calls));
  }

  #decide(node: TS.Node, calls: number): boolean {
    if (isFunction(node)) return calls === 0 || this.#body(node, calls - 1);
    if (ts.isCallExpression(node)) return this.#call(node, calls);
    if (
      ts.isParenthesizedExpression(node) || ts.isAsExpression(node) ||
      ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node) ||
      ts.isExpressionWithTypeArguments(node)
    ) return this.test(node.expression, calls);
    if (ts.isConditionalExpression(node)) {
      return this.test(node.condition) &&
        this.#all([node.whenTrue, node.whenFalse], calls);
    }
    if (ts.isIdentifier(node)) {
      return !this.#mutations.isAssigned(node) && this.#named(node, calls);
    }
    if (ts.isPropertyAccessExpression(node)) {
      return this.test(node.expression) && this.#isSteady(node) &&
        this.#named(node, calls);
    }
    return calls === 0 && this.#data(node);
  }

  #isSteady(node: TS.PropertyAccessExpression): boolean {
    const declaration = this.#symbols.declarationOf(node);
    if (!declaration || ts.isAccessor(declaration)) return false;
    if (ts.isVariableDeclaration(declaration)) {
      return ts.isIdentifier(node.name) &&
        !this.#mutations.isAssigned(node.name);
    }
    if (ts.isFunctionLike(declaration) || ts.isSourceFile(declaration)) {
      return true;
    }
    // Another package's object may change by itself, as a Map's size does.
    return !declaration.getSourceFile().isDeclarationFile &&
      !this.#mutations.isChanged(node.name.text);
  }

  #named(node: TS.Node, calls: number): boolean {
    const declaration = this.#symbols.declarationOf(node);
    // A mock notes when it is called, and a spy comes and goes.
    const replacements = declaration ? this.#replacementsOf(declaration) : [];
    if (calls === 0) return !replacements.some(({ by }) => by === "spy");
    if (this.#isKnown(node)) return true;
    if (!declaration || replacements.length > 0) return false;
    if (ts.isFunctionDeclaration(declaration)) {
      return this.test(declaration, calls);
    }
    // A member is known only in a constant, since an interface has many bodies.
    const isMember = ts.isPropertyAccessExpression(node) &&
      ts.isObjectLiteralExpression(declaration.parent) &&
      declaration.parent.parent ===
        this.#symbols.declarationOf(node.expression);
    if (isMember && isFunction(declaration)) {
      return this.test(declaration, calls);
    }
    return (ts.isVariableDeclaration(declaration) ||
      (isMember && ts.isPropertyAssignment(declaration))) &&
      declaration.initializer !== undefined &&
      this.test(declaration.initializer, calls);
  }

  /** A function that does nothing itself but call its arguments. */
  #isKnown(node: TS.Node): boolean {
    const name = this.#symbols.of(node)?.name ?? "";
    const fpts = this.#symbols.fpts(node);
    if (fpts) return !/^(run|absurd|hole|unsafe.*)$/.test(name);
    if (this.#symbols.isFrom(node, "ts-pattern")) return true;
    if (this.#symbols.library(node)) return /ToEffect$|^effectTo/.test(name);
    if (this.#isEffect(node)) return !/^run|unsafe/i.test(name);
    return PURE_GLOBALS.test(name) &&
      this.#symbols.declarationOf(node)?.getSourceFile().isDeclarationFile ===
        true;
  }

  #isEffect(node: TS.Node): boolean {
    return this.#symbols.isFrom(node, "effect") &&
      /\/(Effect|Pipeable|Function|Unify)\.d\.ts$/.test(
        this.#symbols.declarationOf(node)?.getSourceFile().fileName ?? "",
      );
  }

  #call(node: TS.CallExpression, calls: number): boolean {
    const args = node.arguments;
    const plumbing = this.#symbols.pipeOrFlow(node);
    if (plumbing === "flow" && calls === 0) return this.#all(args);
    if (plumbing) {
      const [head] = args;
      const stages = plumbing === "pipe" ? args.slice(1) : [...args];
      const last = stages.pop();
      return last === undefined ? this.test(head, calls) : this.test(head) &&
        this.#all(stages, 1) &&
        this.test(last, plumbing === "pipe" ? calls + 1 : calls);
    }

    const { callee } = uncurry(node);
    if (calls === 0 && this.#gathers(node)) {
      return args.every((it) => this.#isTraversal(it) || this.test(it));
    }
    if (!this.test(node.expression, calls + 1)) return false;
    const fpts = this.#symbols.fpts(callee);
    const defers = fpts && (isProgram(fpts.module) || fpts.module === STATEFUL)
      ? !EAGER.test(fpts.name) || calls === 0 && !this.#isProgram(node)
      : this.#symbols.library(callee) !== undefined ||
        (this.#isEffect(callee) && this.#symbols.of(callee)?.name !== "pipe");
    // The project's own functions are inert only if they call no parameter.
    const mayCall = this.#isKnown(callee) && !defers &&
      !(fpts && calls === 0 && this.#awaitsMore(node));
    return args.every((arg) =>
      this.test(arg, mayCall && this.#isCallable(arg) ? 1 : 0) ||
      (mayCall && this.#isProgram(arg) && this.#isProgram(node) &&
        this.test(arg))
    );
  }

  /** `A.map(f)`, which calls nothing until it has its data. */
  #awaitsMore(node: TS.CallExpression): boolean {
    const result = this.#checker.getResolvedSignature(node)?.declaration?.type;
    return !!result && !!fptsModuleOf(result) &&
      (ts.isFunctionTypeNode(result) ||
        (ts.isTypeLiteralNode(result) &&
          result.members.every(ts.isCallSignatureDeclaration)));
  }

  /** Whether it makes one Effect of several, as a converted traversal does. */
  #gathers({ expression }: TS.CallExpression): boolean {
    const declaration = this.#symbols.declarationOf(expression);
    return declaration !== undefined &&
      (isInParallel(declaration) ||
        (this.#isEffect(expression) &&
          this.#symbols.of(expression)?.name === "all"));
  }

  /** `items.map(make)`, which is as inert as the traversal that it was. */
  #isTraversal(node: TS.Node): boolean {
    if (!ts.isCallExpression(node)) return false;
    const { expression: callee, arguments: args } = node;
    return ts.isPropertyAccessExpression(callee) &&
      callee.name.text === "map" && this.test(callee.expression) &&
      this.#checker.isArrayLikeType(
        this.#checker.getTypeAtLocation(callee.expression),
      ) && this.#all(args, 1);
  }

  #isCallable(node: TS.Node): boolean {
    return membersOf(this.#checker.getTypeAtLocation(node))
      .some((type) => type.getCallSignatures().length > 0);
  }

  #body(fn: FunctionNode, calls: number): boolean {
    return fn.body !== undefined && isOrdinary(fn) &&
      fn.parameters.every((parameter) => this.#binding(parameter)) &&
      (ts.isBlock(fn.body)
        ? this.#statement(fn.body, calls)
        : this.test(fn.body, calls));
  }

  #binding(
    node: TS.ParameterDeclaration | TS.VariableDeclaration | TS.BindingElement,
  ): boolean {
    const { name, initializer } = node;
    if (initializer && !this.test(initializer)) return false;
    // Each call would make a variable of its own, for the function that it gives to change.
    if (ts.isIdentifier(name) && this.#mutations.isAssigned(name)) return false;
    return ts.isIdentifier(name) || ts.isObjectBindingPattern(name) &&
        name.elements.every((element) =>
          !this.#mutations.isChanged(
            keyOf(element.propertyName ?? element.name) ?? "",
          ) && this.#binding(element)
        );
  }

  #statement(node: TS.Statement | undefined, calls: number): boolean {
    if (!node || ts.isFunctionDeclaration(node)) return true;
    const all = (statements: readonly TS.Statement[]): boolean =>
      statements.every((statement) => this.#statement(statement, calls));
    if (ts.isBlock(node)) return all(node.statements);
    if (ts.isReturnStatement(node)) {
      return !node.expression || this.test(node.expression, calls);
    }
    if (ts.isVariableStatement(node)) {
      return node.declarationList.declarations.every((it) => this.#binding(it));
    }
    if (ts.isIfStatement(node)) {
      return this.test(node.expression) &&
        this.#statement(node.thenStatement, calls) &&
        this.#statement(node.elseStatement, calls);
    }
    return ts.isSwitchStatement(node) && this.test(node.expression) &&
      node.caseBlock.clauses.every((clause) =>
        (ts.isDefaultClause(clause) || this.test(clause.expression)) &&
        all(clause.statements)
      );
  }

  #data(node: TS.Node): boolean {
    const { SyntaxKind } = ts;
    if (ts.isRegularExpressionLiteral(node)) return false; // It has a position.
    if (ts.isLiteralExpression(node)) return true;
    if (ts.isTemplateExpression(node)) {
      return this.#all(node.templateSpans.map(({ expression }) => expression));
    }
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      return (kind < SyntaxKind.FirstAssignment ||
        kind > SyntaxKind.LastAssignment) &&
        this.#all([node.left, node.right]);
    }
    if (ts.isPrefixUnaryExpression(node)) return this.test(node.operand);
    if (ts.isTypeOfExpression(node)) return this.test(node.expression);
    // A new object could be changed by one run, and the next would see that.
    if (ts.isArrayLiteralExpression(node)) {
      return this.#all(node.elements) &&
        (node.elements.length > 0 &&
            node.elements.every((it) => this.#isProgram(it)) ||
          !this.#mutations.isChanged("length"));
    }
    if (ts.isObjectLiteralExpression(node)) {
      return node.properties.length > 0 && node.properties.every((property) => {
        const key = keyOf(property.name);
        if (key === undefined || this.#mutations.isChanged(key)) return false;
        return ts.isShorthandPropertyAssignment(property)
          ? this.test(property.name)
          : ts.isPropertyAssignment(property) &&
            this.test(property.initializer);
      });
    }
    return [
      SyntaxKind.TrueKeyword,
      SyntaxKind.FalseKeyword,
      SyntaxKind.NullKeyword,
      SyntaxKind.ThisKeyword,
    ].includes(node.kind);
  }
}

/** Whether it declares the helper that the tool generates. */
export function isInParallel(node: TS.Node): boolean {
  return ts.isFunctionDeclaration(node) && node.name?.text === "inParallel" &&
    node.getSourceFile().text.includes("Fiber.join");
}
