// The flows of declarations and statements: initial values, patterns, returns,
// overloads, base classes and decorators.

import { aliasedBy } from "../../../analysis/symbols.ts";
import {
  hasModifier,
  isAmbient,
  isFunction,
  isLookedUp,
  keyOf,
  resultsOf,
} from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { annotate } from "./annotations.ts";
import { callableAt, registerArguments } from "./calls.ts";
import { Bindings } from "./generics.ts";
import { spread } from "./literals.ts";
import { flowSignatures } from "./objects.ts";
import { compare, test } from "./operators.ts";
import { type Callable, type Prover, type Slot, slotAt } from "./prover.ts";
import { isOfEffect } from "./trust.ts";

/** Adds all the flows of a file to the graph. */
export function visit(prover: Prover, source: TS.SourceFile): void {
  const open: TS.Node[] = [source];
  for (let node = open.pop(); node; node = open.pop()) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) continue;
    visitNode(prover, node);
    const children: TS.Node[] = [];
    ts.forEachChild(node, (it) => void children.push(it));
    open.push(...children.reverse());
  }
}

/** Whether `node` is evaluated, unlike a name that is declared or is part of a type. */
export function isValue(node: TS.Node): node is TS.Expression {
  if (ts.isIdentifier(node)) {
    const { parent } = node;
    return isLookedUp(node) && !ts.isTypeNode(parent) &&
        !ts.isQualifiedName(parent) &&
        !ts.isExportSpecifier(parent) && !ts.isJsxClosingElement(parent) ||
      ts.isExpressionWithTypeArguments(parent) &&
        !ts.isHeritageClause(parent.parent);
  }
  return ts.isExpression(node) && !ts.isLiteralExpression(node) &&
    !ts.isSpreadElement(node) &&
    !ts.isOmittedExpression(node) && !ts.isJsxExpression(node) &&
    !ts.isJsxAttributes(node) &&
    !ts.isJsxOpeningElement(node) && !ts.isJsxOpeningFragment(node) &&
    !ts.isJsxClosingFragment(node) &&
    !ts.isHeritageClause(node.parent) &&
    node.kind !== ts.SyntaxKind.ImportKeyword;
}

function visitNode(prover: Prover, node: TS.Node): void {
  const { expressions, flows } = prover;
  if (isValue(node)) expressions.visit(node);
  else if (
    ts.isTypeNode(node) && !ts.isToken(node) && !ts.isTypePredicateNode(node)
  ) annotate(prover, node);

  if (ts.isFunctionLike(node)) visitFunction(prover, node);
  else if (isHolder(node)) visitHolder(prover, node);
  else if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) {
    visitHeritage(prover, node);
  } else if (ts.isDecorator(node)) visitDecorator(prover, node);
  else if (ts.isThrowStatement(node)) {
    expressions.escape(node.expression, "thrown", "walked");
  } else if (ts.isExportAssignment(node)) {
    expressions.put(node.expression, exported(prover, node));
  } else if (ts.isIfStatement(node) || ts.isWhileStatement(node)) {
    test(prover, node.expression);
  } else if (ts.isSwitchStatement(node)) {
    compare(prover, [
      node.expression,
      ...node.caseBlock.clauses.filter(ts.isCaseClause).map((it) =>
        it.expression
      ),
    ]);
  } else if (ts.isForInStatement(node)) {
    expressions.walked(node.expression);
  } else if (ts.isForOfStatement(node)) {
    const { initializer: target } = node;
    const to = ts.isVariableDeclarationList(target)
      ? expressions.declared(target.declarations[0])
      : expressions.slotOf(target);
    flows.spread(expressions.slotOf(node.expression), to, node.expression);
  } else if (ts.isPropertyAccessExpression(node) && node.questionDotToken) {
    test(prover, node.expression);
  }
}

function exported({ checker, graph }: Prover, node: TS.ExportAssignment): Slot {
  return slotAt(
    checker.getTypeAtLocation(node.expression),
    graph.placeOf(node),
  );
}

export type Holder =
  | TS.VariableDeclaration
  | TS.ParameterDeclaration
  | TS.PropertyDeclaration
  | TS.PropertySignature
  | TS.BindingElement;

export function isHolder(node: TS.Node): node is Holder {
  return ts.isVariableDeclaration(node) || ts.isParameter(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignature(node) || ts.isBindingElement(node);
}

function visitHolder(prover: Prover, node: Holder): void {
  const { expressions, graph, losses } = prover;
  const own = expressions.declared(node);
  const type: TS.TypeNode | undefined = Reflect.get(node, "type");
  const value: TS.Expression | undefined = Reflect.get(node, "initializer");
  if (type) own.place.merge(graph.placeOf(type));
  if (value && !isAlias(prover, node)) expressions.put(value, own);
  if (isAmbient(node)) losses.lose(own, { node, reason: "ambient" }, "claimed");
  if (
    ts.isObjectBindingPattern(node.name) || ts.isArrayBindingPattern(node.name)
  ) {
    destructure(prover, node.name, own);
  }
}

/** `const some = O.some`, each mention of which is a use of its own. */
export function isAlias(
  { graph, types, checker, symbols }: Prover,
  node: TS.Node,
): boolean {
  const value = aliasedBy(node);
  const origin = value && symbols.originOf(value);
  return !!value &&
    (graph.premises.isUse(value) ||
      (!graph.premises.isFpts && !!origin && isOfEffect(origin))) &&
    types.isCode(checker.getTypeAtLocation(value));
}

function destructure(
  prover: Prover,
  pattern: TS.BindingPattern,
  from: Slot,
): void {
  const { expressions, flows, checker } = prover;
  pattern.elements.forEach((node, i) => {
    if (ts.isOmittedExpression(node)) return;
    const to = expressions.declared(node);
    const type = checker.getTypeAtLocation(node);
    if (ts.isArrayBindingPattern(pattern)) {
      const isList = from.types.every((it) =>
        checker.isArrayLikeType(it) || prover.types.sortOf(it) === "inert"
      );
      const own = isList && !node.dotDotDotToken
        ? expressions.read(from, `${i}`, type, node)
        : flows.derived(type, [from], node);
      flows.flow(own, to, { node, mode: "exact" });
    } else if (node.dotDotDotToken) spread(prover, from, to, node);
    else {
      const name = node.propertyName ?? node.name;
      const own = expressions.read(
        from,
        ts.isNumericLiteral(name) ? name.text : keyOf(name),
        type,
        node,
      );
      flows.flow(own, to, { node, mode: "exact" });
    }
  });
}

export function callableOf(
  { checker, graph }: Prover,
  node: TS.SignatureDeclaration,
): Callable | undefined {
  const signature = checker.getSignatureFromDeclaration(node);
  return signature && { signature, place: graph.placeOf(node) };
}

function visitFunction(prover: Prover, node: TS.SignatureDeclaration): void {
  const { expressions, slots, graph, losses, checker, flows } = prover;
  const own = !ts.isIndexSignatureDeclaration(node) && callableOf(prover, node);
  if (!own) return;
  const result = slots.resultOf(own);
  if (node.type) result.place.merge(graph.placeOf(node.type));
  const body: TS.Node | undefined = Reflect.get(node, "body");
  const all = [result, ...slots.parametersOf(own)];
  if (isAmbient(node)) {
    for (const it of all) losses.lose(it, { node, reason: "ambient" });
  }
  if (node.type && ts.isTypePredicateNode(node.type) && node.type.type) {
    const name = node.type.parameterName.getText();
    const tested = node.parameters.find((it) => it.name.getText() === name);
    const to = expressions.written(node.type.type);
    if (tested) {
      flows.flow(expressions.declared(tested), to, {
        node: node.type,
        mode: "cast",
        keepsRest: true,
      });
    }
  }
  if (!body) return;
  if (
    !ts.isArrowFunction(node) && /\barguments\b/.test(body.getText()) &&
    usesArguments(body)
  ) {
    for (const it of all.slice(1)) losses.lose(it, { node, reason: "untyped" });
  }

  const isGenerator = Reflect.get(node, "asteriskToken") !== undefined;
  const isAsync = !isGenerator && hasModifier(node, ts.SyntaxKind.AsyncKeyword);
  const returned = isGenerator
    ? slots.argumentsOf(result, result.types[0])[1]
    : isAsync
    ? expressions.awaited(result, node)
    : result;
  const values = ts.isConstructorDeclaration(node) ? [] : resultsOf(node);
  // An async function may give a promise of its result too.
  const orPromised = isAsync ? result : undefined;
  for (const value of values) {
    if (returned) expressions.put(value, returned, { orPromised });
    else expressions.escape(value, "widened");
  }
  const symbol = node.name ? checker.getSymbolAtLocation(node.name) : undefined;
  const overloads = ts.isConstructorDeclaration(node)
    ? node.parent.members.filter(ts.isConstructorDeclaration)
    : symbol?.declarations ?? [];
  for (const it of overloads) {
    const other = it !== node && it.kind === node.kind &&
      ts.isFunctionLike(it) && callableOf(prover, it);
    if (!other) continue;
    const bindings = new Bindings(own.signature.typeParameters ?? []);
    flowSignatures(prover, { ...own, bindings }, other, {
      node: it,
      mode: "cast",
    });
    bindings.settle();
  }
}

function usesArguments(node: TS.Node): boolean {
  return (ts.isIdentifier(node) && node.text === "arguments" &&
    isLookedUp(node)) ||
    (!(isFunction(node) && !ts.isArrowFunction(node)) &&
      !!ts.forEachChild(node, usesArguments));
}

function visitHeritage(
  prover: Prover,
  node: TS.ClassLikeDeclaration | TS.InterfaceDeclaration,
): void {
  const { checker, expressions, flows, losses, slots, graph, types } = prover;
  const symbol = checker.getTypeAtLocation(node).getSymbol();
  if (!symbol) return;
  const own = slotAt(checker.getDeclaredTypeOfSymbol(symbol));
  for (const { token, types: bases } of node.heritageClauses ?? []) {
    for (const written of bases) {
      const base = expressions.written(written);
      flows.flow(own, base, { node: written, mode: "assign", keepsRest: true });
      if (
        token !== ts.SyntaxKind.ExtendsKeyword ||
        ts.isInterfaceDeclaration(node)
      ) continue;
      registerArguments(prover, base, written);
      // The code of a base class has the whole instance as its `this`.
      for (
        const type of base.types.flatMap((it) =>
          it.isIntersection() ? it.types : [it]
        )
      ) {
        const home = type.getSymbol()?.declarations?.[0];
        const declared = types.targetOf(type) ?? type;
        if (
          home && graph.premises.isOwn(home) && declared.isClass() &&
          declared.thisType
        ) {
          flows.register(declared.thisType, own, written);
          if (symbol.flags & ts.SymbolFlags.Class) {
            inherit(prover, declared.thisType, own);
          }
        } else if (!home || !slots.trusts(home, written)) {
          losses.lose(own, { node: written, reason: "foreign" });
        }
      }
    }
  }
}

/** What a base class does with its `this`, it does with that of every class below. */
function inherit(
  { graph }: Prover,
  base: TS.Type,
  { types: [type] }: Slot,
): void {
  const own = type.isClass() && type.thisType;
  if (own) {
    graph.parameters.listen(
      base,
      (fate, cause) => graph.parameters.tell(own, fate, cause),
    );
  }
}

function visitDecorator(prover: Prover, node: TS.Decorator): void {
  const { checker, expressions, losses, slots, flows, graph, types } = prover;
  const target = node.parent;
  const cause = { node, reason: "decorated" } as const;
  const value = expressions.declared(target);
  // One of the project's own that is generic in a method is code like any other.
  const callee = expressions.slotOf(node.expression);
  const declaration = checker.getResolvedSignature(node)?.declaration;
  const [first] = declaration && graph.premises.isOwn(declaration)
    ? declaration.parameters
    : [];
  const parameter = first && checker.getTypeAtLocation(first);
  if (
    parameter?.isTypeParameter() &&
    (ts.isMethodDeclaration(target) || ts.isClassLike(target)) &&
    declaration!.parameters.length < 3 && callableAt(prover, node, callee)
  ) {
    return flows.register(parameter, value, node);
  }
  if (!ts.isClassLike(target)) return losses.lose(value, cause, "handed");
  for (const type of value.types.filter(types.matters)) {
    for (const it of slots.contentsOf(value, type, node)) {
      losses.lose(it, cause);
    }
  }
}
