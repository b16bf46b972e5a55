// Whether a formatter has changed nothing but the layout. Some change a string.

import { parse, type TS, ts } from "../project/compiler.ts";

export function hasSameTokens(path: string, a: string, b: string): boolean {
  return a === b || tokensOf(path, a) === tokensOf(path, b);
}

/** Less what formatters choose: quotes, brackets, commas, semicolons, and the order of imports. */
function tokensOf(path: string, text: string): string {
  const tokens: string[] = [];
  const listed: string[] = [];
  function visit(node: TS.Node, into: string[]): void {
    const isList = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
    const token = isList ? undefined : tokenOf(node);
    if (token) into.push(token);
    ts.forEachChild(node, (it) => visit(it, isList ? listed : into));
  }
  visit(parse(path, text), tokens);
  // That covers comments too.
  const beyondAscii = text.match(/[^\0-\x7f\s]/gu) ?? [];
  return JSON.stringify([
    tokens,
    [...new Set(listed)].sort(),
    beyondAscii.sort(),
  ]);
}

function tokenOf(node: TS.Node): string | undefined {
  if (ts.isJsxText(node)) return node.text.replaceAll(/\s/g, "");
  if (ts.isTemplateLiteralToken(node)) {
    return `\`${node.rawText?.replaceAll("\r", "")}`;
  }
  const { parent } = node;
  if (ts.isStringLiteral(node)) {
    // `{" "}` in JSX is a space, and an attribute may spell a quote as an entity.
    if (ts.isJsxExpression(parent) && node.text === " ") return undefined;
    return ts.isJsxAttribute(parent)
      ? node.text.replaceAll(/&quot;|&apos;|["']/g, "'")
      : `:${node.text}`;
  }
  if (ts.isMemberName(node) || ts.isNumericLiteral(node)) {
    return `:${node.text}`;
  }
  if (ts.isLiteralExpression(node)) {
    return [...node.text.toLowerCase()].sort().join("");
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    return `${node.operator}`;
  }
  const isKept = (ts.isToken(node) && !ts.isModifier(node)) ||
    ts.isCallExpression(node) ||
    (ts.isStatement(node) && !ts.isEmptyStatement(node) && !ts.isBlock(node));
  return isKept ? `${node.kind}` : undefined;
}
