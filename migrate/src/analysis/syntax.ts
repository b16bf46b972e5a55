// Questions that the syntax alone answers.

import { groupBy, weaklyCached } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";

export type FunctionNode =
  | TS.ArrowFunction
  | TS.FunctionExpression
  | TS.FunctionDeclaration
  | TS.MethodDeclaration;

export function isFunction(node: TS.Node): node is FunctionNode {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node) ||
    ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node);
}

/** Without its brackets, unless they hold a comma together. */
export function unwrap(node: TS.Expression): TS.Expression {
  if (!ts.isParenthesizedExpression(node)) return node;
  const { expression } = node;
  return ts.isBinaryExpression(expression) &&
      expression.operatorToken.kind === ts.SyntaxKind.CommaToken
    ? node
    : unwrap(expression);
}

/** The nodes under `root`, and itself, that pass. `enter` can prune the search. */
export function findAll<N extends TS.Node>(
  root: TS.Node,
  test: (node: TS.Node) => node is N,
  enter: (node: TS.Node) => boolean = () => true,
): N[] {
  const found: N[] = [];
  function visit(node: TS.Node): void {
    if (test(node)) found.push(node);
    if (node === root || enter(node)) ts.forEachChild(node, visit);
  }
  visit(root);
  return found;
}

export function contains(
  root: TS.Node,
  test: (node: TS.Node) => boolean,
  enter?: (node: TS.Node) => boolean,
): boolean {
  return findAll(root, (node): node is TS.Node => test(node), enter).length > 0;
}

export function isWithin(outer: TS.Node, node: TS.Node): boolean {
  return outer.pos <= node.pos && node.end <= outer.end &&
    outer.getSourceFile() === node.getSourceFile();
}

export function hasModifier(node: TS.Node, kind: TS.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) &&
    (ts.getModifiers(node) ?? []).some((modifier) => modifier.kind === kind);
}

/** It is under `declare`, so its value comes from code that is not read. */
export function isAmbient(node: TS.Node): boolean {
  return ts.findAncestor(
    node,
    (it) =>
      hasModifier(it, ts.SyntaxKind.DeclareKeyword) &&
      !ts.isPropertyDeclaration(it) &&
      !ts.isInterfaceDeclaration(it) && !ts.isTypeAliasDeclaration(it),
  ) !== undefined;
}

export function isExported(statement: TS.Node): boolean {
  return hasModifier(statement, ts.SyntaxKind.ExportKeyword) &&
    !hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
}

/** Neither `async` nor a generator. */
export function isOrdinary(fn: FunctionNode): boolean {
  return !fn.asteriskToken && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
}

export function returnsIn(body: TS.Node): TS.ReturnStatement[] {
  return findAll(
    body,
    ts.isReturnStatement,
    (node) => !ts.isFunctionLike(node),
  );
}

/** The expressions that a function returns. */
export function resultsOf(fn: TS.SignatureDeclaration): TS.Expression[] {
  const body: TS.ConciseBody | undefined = Reflect.get(fn, "body");
  if (!body) return [];
  return ts.isBlock(body)
    ? returnsIn(body).flatMap(({ expression }) => expression ?? [])
    : [body];
}

function sharesThis(node: TS.Node): boolean {
  return ts.isArrowFunction(node) ||
    !(ts.isFunctionLike(node) || ts.isClassLike(node));
}

export function usesThis(node: TS.Node): boolean {
  return contains(
    node,
    ({ kind }) => kind === ts.SyntaxKind.ThisKeyword,
    sharesThis,
  );
}

/** Whether `node` would mean something else inside a generator function. */
export function needsItsFunction(node: TS.Node): boolean {
  return contains(
    node,
    (inner) =>
      inner.kind === ts.SyntaxKind.SuperKeyword || ts.isMetaProperty(inner) ||
      (ts.isIdentifier(inner) && inner.text === "arguments"),
    sharesThis,
  ) || contains(
    node,
    (inner) => ts.isAwaitExpression(inner) || ts.isYieldExpression(inner),
    (inner) => !ts.isFunctionLike(inner),
  );
}

/** Whether an identifier is the name in a declaration of a variable or type. */
export function isDeclared(node: TS.Identifier): boolean {
  const { parent } = node;
  return (ts.isVariableDeclaration(parent) || ts.isParameter(parent) ||
    ts.isBindingElement(parent) || ts.isFunctionDeclaration(parent) ||
    ts.isFunctionExpression(parent) || ts.isClassLike(parent) ||
    ts.isInterfaceDeclaration(parent) || ts.isTypeAliasDeclaration(parent) ||
    ts.isEnumDeclaration(parent) || ts.isModuleDeclaration(parent) ||
    ts.isTypeParameterDeclaration(parent) || ts.isImportClause(parent) ||
    ts.isImportSpecifier(parent) || ts.isNamespaceImport(parent) ||
    ts.isImportEqualsDeclaration(parent)) && parent.name === node;
}

/** Whether an identifier is looked up in scope, unlike a property's name. */
export function isLookedUp(node: TS.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier &&
      (parent.propertyName ?? parent.name) === node;
  }
  if (ts.isQualifiedName(parent)) return parent.left === node;
  return !["name", "propertyName", "label", "qualifier"]
    .some((role) => Reflect.get(parent, role) === node);
}

export function identifiersIn(node: TS.Node): TS.Identifier[] {
  return findAll(node, ts.isIdentifier);
}

const indexOf = weaklyCached((source: TS.SourceFile) =>
  groupBy(identifiersIn(source), (it) => it.text)
);

/** Each identifier of a file that is spelled `text`. */
export function identifiersNamed(
  source: TS.SourceFile,
  text: string,
): readonly TS.Identifier[] {
  return source.text.includes(text) ? indexOf(source).get(text) ?? [] : [];
}

/** Whether an expression is assigned to, updated or deleted. */
export function isWrittenTo(node: TS.Node): boolean {
  const { parent } = node;
  const { SyntaxKind } = ts;
  if (ts.isBinaryExpression(parent)) {
    return parent.left === node &&
      parent.operatorToken.kind >= SyntaxKind.FirstAssignment &&
      parent.operatorToken.kind <= SyntaxKind.LastAssignment;
  }
  if (
    ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)
  ) {
    return parent.operator === SyntaxKind.PlusPlusToken ||
      parent.operator === SyntaxKind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    return parent.initializer === node;
  }
  if (ts.isPropertyAssignment(parent)) {
    return parent.initializer === node && isWrittenTo(parent.parent);
  }
  if (
    ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent)
  ) {
    return isWrittenTo(parent.parent);
  }
  return ts.isDeleteExpression(parent) ||
    ((ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent) ||
      ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) &&
      isWrittenTo(parent));
}

/** The key of a property, unless it is computed. */
export function keyOf(name: TS.Node | undefined): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name))
    ? name.text
    : undefined;
}

/** `f(a)(b)` as `f` and its two calls. */
export function uncurry(
  node: TS.Expression,
): { callee: TS.Expression; calls: TS.CallExpression[] } {
  const inner = unwrap(node);
  if (!ts.isCallExpression(inner) || inner.questionDotToken) {
    return { callee: inner, calls: [] };
  }
  const { callee, calls } = uncurry(inner.expression);
  return { callee, calls: [...calls, inner] };
}

/** The comments between `from`, the end of a token, and the next token. */
export function commentsAt(
  text: string,
  from: number,
): { sameLine: string[]; following: string[] } {
  const [sameLine, following] = rangesAt(text, from).map((ranges) =>
    ranges.map(({ pos, end }) => text.slice(pos, end))
  );
  return { sameLine, following };
}

function rangesAt(text: string, from: number): TS.TextRange[][] {
  const trailing = ts.getTrailingCommentRanges(text, from) ?? [];
  const leading = (ts.getLeadingCommentRanges(text, from) ?? [])
    .filter(({ pos }) => !trailing.some((other) => other.pos === pos));
  return [trailing, leading];
}

/** Every comment between the first and last token of `node`. */
export function commentsIn(node: TS.Node): string[] {
  const { text } = node.getSourceFile();
  return commentRangesIn(node).map(({ pos, end }) => text.slice(pos, end));
}

export function commentRangesIn(node: TS.Node): TS.TextRange[] {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  if (!/\/[/*]/.test(text.slice(start, node.end))) return [];
  function visit(inner: TS.Node): TS.TextRange[] {
    if (ts.isJSDoc(inner) || ts.isJsxText(inner)) return [];
    if (!ts.isToken(inner)) return inner.getChildren().flatMap(visit);
    return inner.pos < start ? [] : rangesAt(text, inner.pos).flat();
  }
  return visit(node);
}

/** The function that returns `node`, if statements can be put before that. */
export function returnerOf({ parent }: TS.Node): TS.Node | undefined {
  if (ts.isArrowFunction(parent)) return parent;
  return ts.isReturnStatement(parent) && ts.isBlock(parent.parent)
    ? ts.findAncestor(parent, ts.isFunctionLike)
    : undefined;
}

/** The names that a statement or a pattern adds to the scope that it is in. */
export function namesDeclaredBy(node: TS.Node): string[] {
  return identifiersIn(node).filter((name) => {
    if (!isDeclared(name)) return false;
    const scope = ts.findAncestor(
      name.parent.parent,
      (it) => ts.isFunctionLike(it) || ts.isBlock(it),
    );
    const isVar = ts.isVariableDeclaration(name.parent) &&
      !(name.parent.parent.flags & ts.NodeFlags.BlockScoped);
    return isVar || !scope || scope.pos < node.pos || scope.end > node.end;
  }).map(({ text }) => text);
}

/** `a`, in `a` or `a.b.c`. */
export function rootOf(node: TS.Node): TS.Identifier | undefined {
  if (ts.isPropertyAccessExpression(node)) return rootOf(node.expression);
  return ts.isIdentifier(node) ? node : undefined;
}

/** The call whose callee is `node`. */
export function callOf(node: TS.Node): TS.CallExpression | undefined {
  const { parent } = node;
  return ts.isCallExpression(parent) && parent.expression === node
    ? parent
    : undefined;
}

/** The call that has `node` among its arguments. */
export function argumentOf(node: TS.Node): TS.CallExpression | undefined {
  const { parent } = node;
  return ts.isCallExpression(parent) && parent.expression !== node
    ? parent
    : undefined;
}

type Wrapper =
  | TS.ParenthesizedExpression
  | TS.AssertionExpression
  | TS.SatisfiesExpression
  | TS.NonNullExpression;

function isWrapper(node: TS.Node): node is Wrapper {
  return ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node);
}

/** Without its brackets and casts, none of which is there when it runs. */
export function uncast(node: TS.Expression): TS.Expression {
  return isWrapper(node) ? uncast(node.expression) : node;
}

/** With the brackets and casts around it. */
export function outermost(node: TS.Node): TS.Node {
  const { parent } = node;
  return isWrapper(parent) && parent.expression === node
    ? outermost(parent)
    : node;
}

/** Whether the value of `parent` may be that of `node`. */
export function passesOn(parent: TS.Node, node: TS.Node): boolean {
  const { SyntaxKind } = ts;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (!ts.isBinaryExpression(parent)) {
    return ts.isParenthesizedExpression(parent);
  }
  const { kind } = parent.operatorToken;
  return kind === SyntaxKind.QuestionQuestionToken ||
    kind === SyntaxKind.BarBarToken ||
    (kind === SyntaxKind.AmpersandAmpersandToken && parent.right === node);
}

/** `a.b`, for its `b`, and otherwise the name itself. */
export function accessOf(name: TS.Identifier): TS.Expression {
  const { parent } = name;
  return ts.isPropertyAccessExpression(parent) && parent.name === name
    ? parent
    : name;
}

/** What `node` is the value of: `a`, in `const a = node` or `a = node`. */
export function receiverOf(node: TS.Node): TS.Node | undefined {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) {
    return parent.initializer === node ? parent.name : undefined;
  }
  return ts.isBinaryExpression(parent) && parent.right === node &&
      parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      ts.isExpressionStatement(outermost(parent).parent)
    ? parent.left
    : undefined;
}

/** Whether nothing is done with the value of `node`. */
export function isDiscarded({ parent }: TS.Node): boolean {
  return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
}

/** The function that gives `node` as its result. */
export function giverOf(node: TS.Node): TS.Node | undefined {
  const { parent } = node;
  if (ts.isArrowFunction(parent)) {
    return parent.body === node ? parent : undefined;
  }
  return ts.isReturnStatement(parent)
    ? ts.findAncestor(parent, ts.isFunctionLike)
    : undefined;
}

type Binding = TS.ImportSpecifier | TS.NamespaceImport | TS.ImportClause;

/** What a statement imports. */
export function bindingsOf(statement: TS.Node): Binding[] {
  return ts.isImportDeclaration(statement)
    ? findAll(
      statement,
      (it): it is Binding =>
        ts.isImportSpecifier(it) || ts.isNamespaceImport(it) ||
        (ts.isImportClause(it) && it.name !== undefined),
    )
    : [];
}

/** What a function declaration, or a statement with one constant, declares. */
export function declaredBy(
  node: TS.Node,
): TS.VariableDeclaration | TS.FunctionDeclaration | undefined {
  if (ts.isFunctionDeclaration(node)) return node.body && node;
  if (!ts.isVariableStatement(node)) return undefined;
  const { declarations, flags } = node.declarationList;
  return declarations.length === 1 &&
      (flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const
    ? declarations[0]
    : undefined;
}

/** The innermost node at `position`. */
export function nodeAt(node: TS.Node, position: number): TS.Node {
  const child = ts.forEachChild(
    node,
    (it) => it.pos <= position && position < it.end ? it : undefined,
  );
  return child ? nodeAt(child, position) : node;
}
