// Writes what is done with a codec: `decode`, `is`, `encode` and the rest of its members.

import { codecModuleOf, isCodecMember } from "../../analysis/codecs.ts";
import { argumentOf, callOf, isWrittenTo } from "../../analysis/syntax.ts";
import { call, code, operand } from "../../emit/code/build.ts";
import type { Code } from "../../emit/code/tree.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { type Context, UnsupportedAt } from "./context.ts";
import { isCodec } from "./holdings.ts";
import { areErrorsRead } from "./readers.ts";
import { named } from "./rules/rule.ts";

/** The name of the member, if `node` takes one that io-ts has declared. */
export function memberAt(node: TS.Node, cx: Context): string | undefined {
  return ts.isPropertyAccessExpression(node) &&
      isCodecMember(cx.facts.symbols.of(node))
    ? node.name.text
    : undefined;
}

export function isDecoder(
  node: TS.Node,
  cx: Context,
): node is TS.PropertyAccessExpression {
  return /^(decode|validate)$/.test(memberAt(node, cx) ?? "");
}

/** Whether it is called with one argument, which Schema's own functions need. */
function isApplied(node: TS.Expression, { facts }: Context): boolean {
  const outer = argumentOf(node);
  const kind = outer && facts.symbols.pipeOrFlow(outer);
  return !!callOf(node) || (!!kind && outer.arguments[0] !== node);
}

/** `codec.decode`, as a function to Effect's Either. */
export function decoderAt(
  node: TS.PropertyAccessExpression,
  cx: Context,
): Code {
  expectPlain(node);
  const own = callOf(node);
  const { tags } = cx.calls.traitsOf(node.expression);
  const [input] = own?.arguments ?? [];
  if (tags && input && cx.facts.checker.getTypeAtLocation(input).isClass()) {
    throw new UnsupportedAt(input, "decoded-instance");
  }
  const schema = cx.codeOf(node.expression);
  const isRead = cx.isPlain ||
    areErrorsRead(own ?? node, !own, cx.facts.symbols);
  return cx.fill(isRead ? "decodeAll($0)" : "decodeFirst($0)", schema);
}

function expectPlain(node: TS.PropertyAccessExpression): void {
  if (ts.isOptionalChain(node) || isWrittenTo(node)) {
    throw new UnsupportedAt(node, "inspected-codec");
  }
}

/** A call of a member that is not written as a call of what the member becomes. */
export function methodCall(
  node: TS.CallExpression,
  cx: Context,
): Code | undefined {
  const { expression: callee, arguments: [first, second] } = node;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const schema = (): Code => operand(cx.codeOf(callee.expression));
  switch (memberAt(callee, cx)) {
    case "asDecoder":
    case "asEncoder":
      return schema();
    case "pipe": {
      const piped = cx.fill(
        "$0.pipe(composeWith($1))",
        schema(),
        cx.codeOf(first),
      );
      return second ? named(piped, second, cx) : piped;
    }
    case "encode":
      return isIdentity(callee, cx) && !ts.isSpreadElement(first)
        ? ts.isArrowFunction(node.parent) ||
            ts.isExpressionStatement(node.parent)
          ? operand(cx.codeOf(first))
          : cx.codeOf(first)
        : undefined;
    default:
      return undefined;
  }
}

/** A codec that is made on the spot may run code, and so is not dropped. */
function isIdentity(
  { expression }: TS.PropertyAccessExpression,
  cx: Context,
): boolean {
  return !cx.isPlain && !cx.calls.traitsOf(expression).transforms &&
    !ts.isCallExpression(expression);
}

/** Any member but `decode` and `validate`. */
export function memberCode(
  node: TS.PropertyAccessExpression,
  cx: Context,
): Code {
  const { checker, symbols } = cx.facts;
  const { expression: subject, name: { text: member } } = node;
  if (!isCodec(checker.getTypeAtLocation(subject))) {
    const isNewtype =
      codecModuleOf(symbols.declarationOf(node)) === "newtype-ts";
    throw new UnsupportedAt(
      node,
      isNewtype ? "inspected-codec" : "read-errors",
    );
  }
  expectPlain(node);
  const schema = (): Code => cx.codeOf(subject);
  switch (member) {
    case "is":
      return cx.fill(cx.isPlain ? "guardFor($0)" : "Schema.is($0)", schema());
    case "encode":
      if (isIdentity(node, cx)) return cx.fill("identity");
      if (!cx.calls.traitsOf(subject).isOwnEncoder) cx.remark("encode", node);
      // Only for a codec that is known: Schema's own would take the encoded side of a `SchemaOf` for `any`.
      return cx.calls.settings.major === 3 && isApplied(node, cx) &&
          !cx.isPlain &&
          !cx.calls.traitsOf(subject).runsOwnCode
        ? cx.fill("Schema.encodeSync($0)", schema())
        : cx.fill("encodeWith($0)", schema());
    case "props":
      return code`${operand(withoutType(subject, cx))}.fields`;
    case "name":
      cx.remark("text", node);
      return call(cx.fill("nameOfSchema"), schema());
    default:
      throw new UnsupportedAt(node, "inspected-codec");
  }
}

/** `strict.type.props` has the fields that the strict struct has itself. */
function withoutType(codec: TS.Expression, cx: Context): Code {
  const { checker } = cx.facts;
  const isInner = ts.isPropertyAccessExpression(codec) &&
    memberAt(codec, cx) === "type" &&
    /^Exact(C|Type)$/.test(
      checker.getTypeAtLocation(codec.expression).getSymbol()?.name ?? "",
    );
  return cx.codeOf(isInner ? codec.expression : codec);
}
