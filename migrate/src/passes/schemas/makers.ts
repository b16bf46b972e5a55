// Writes the expressions that make a codec.

import { codecExportOf } from "../../analysis/codecs.ts";
import { commentsIn, keyOf } from "../../analysis/syntax.ts";
import {
  argumentsLike,
  call,
  comment,
  generic,
  joined,
  text,
} from "../../emit/code/build.ts";
import { REMOVED, spliced } from "../../emit/code/splicing.ts";
import { type Code, isRange } from "../../emit/code/tree.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { type Context, UnsupportedAt } from "./context.ts";
import { isCodec } from "./holdings.ts";
import { effectResult, fptsReader } from "./results.ts";
import { ruleFor } from "./rules/index.ts";
import { named, type Rule } from "./rules/rule.ts";
import { unknownName } from "./types.ts";

type Invocation = TS.CallExpression | TS.NewExpression;

/** `Decoder.struct`, or `PathReporter.PathReporter.report` for a member of an export. */
export function exportAt(
  node: TS.Node,
  { facts: { symbols } }: Context,
): string | undefined {
  const own = codecExportOf(symbols.of(node));
  if (own || !ts.isPropertyAccessExpression(node)) return own;
  const holder = codecExportOf(symbols.of(node.expression));
  return holder && node.name.text === "report" ? `${holder}.report` : undefined;
}

function ruleAt(node: TS.Node, name: string, cx: Context): Rule {
  const rule = ruleFor(name, cx.calls.settings);
  if (!rule) throw unknownName(node, name);
  if (rule.givesText) cx.remark("text", node);
  return rule;
}

/** An export that is not called here. */
export function referenceCode(node: TS.Node, name: string, cx: Context): Code {
  const { to, takesResult, decoder, expect } = ruleAt(node, name, cx);
  const isName = /^[\w.]+$/.test(to);
  if (!to || decoder !== undefined || expect) {
    throw new UnsupportedAt(
      node,
      name === "io-ts.Type" ? "inspected-codec" : "no-schema",
      node.getText(),
    );
  }
  if (!isName && ts.findAncestor(node, ts.isTypeQueryNode)) {
    throw new UnsupportedAt(node, "no-schema", node.getText());
  }
  return takesResult ? fptsReader(cx.fill(to)) : cx.fill(to);
}

export function callCode(node: Invocation, name: string, cx: Context): Code {
  if (name === "io-ts.recursion") return recursion(node, cx);
  const rule = ruleAt(node.expression, name, cx);
  const site = cx.calls.of(node);
  const { args } = site;
  if (args.some(ts.isSpreadElement) && (rule.call || rule.expect)) {
    throw new UnsupportedAt(node, "no-schema", node.expression.getText());
  }
  rule.expect?.(site);
  const label = args[rule.name ?? -1];
  const kept = label ? args.slice(0, rule.name) : args;
  const argumentAt = (it: TS.Expression, i: number): Code =>
    i === rule.decoder
      ? cx.decoderOf(it)
      : i === 0 && rule.takesResult
      ? effectResult(it, cx)
      : cx.codeOf(it);

  const comments = commentsAmong(node);
  const isIdiomatic = !cx.isPlain && !node.typeArguments &&
    comments.length === 0 && !args.some(ts.isSpreadElement);
  const own = (isIdiomatic ? rule.idiom?.(site, cx) : undefined) ??
    (rule.call === undefined
      ? withCallee(node, calleeOf(node, rule, cx), kept, argumentAt)
      : rearranged(rule.call, kept.map(argumentAt), comments, cx));
  return label ? named(own, label, cx) : own;
}

/** Those between the arguments, for which only the author's own brackets have a place. */
function commentsAmong(node: Invocation): string[] {
  const own = [node.expression, ...node.arguments ?? []].flatMap(commentsIn);
  return commentsIn(node).filter((it) => !own.includes(it));
}

/** `$*` in the template is all the arguments. The comments go before the first that it has. */
function rearranged(
  template: string,
  args: readonly Code[],
  comments: readonly string[],
  cx: Context,
): Code {
  const all = template.includes("$*") ? [joined(args, ", ")] : args;
  const own = template.replace("$*", () => "$0");
  const first = Number(/\$(\d)/.exec(own)![1]);
  const before = comments.flatMap((it) => [comment(it), "\n"]);
  return cx.fill(
    own,
    ...all.map((it, i) => i === first ? text(...before, it) : it),
  );
}

function calleeOf(
  { typeArguments }: Invocation,
  { to }: Rule,
  cx: Context,
): Code {
  if (!typeArguments) return cx.fill(to);
  const types = typeArguments.map(cx.codeOf);
  if (to.startsWith("Fpts.Either.")) types.unshift(cx.fillType("Issues"));
  return generic(cx.fill(to), ...types);
}

/** The author's brackets, comments and line breaks, after a new callee. */
export function withCallee(
  node: Invocation,
  callee: Code,
  kept: readonly TS.Expression[],
  argumentAt: (argument: TS.Expression, index: number) => Code,
): Code {
  const { arguments: args } = node;
  if (!args || args.length === 0) return call(callee);
  const whole = spliced(node, (child) => {
    const index = args.findIndex((it) => it === child);
    if (index < 0) return undefined;
    return index < kept.length ? argumentAt(args[index], index) : REMOVED;
  })!;
  const [first, ...rest] = whole.parts;
  const start = args.pos - 1;
  return isRange(first)
    ? { ...whole, parts: [callee, [start, first[1]], ...rest] }
    : text(callee, argumentsLike(node, kept.map(argumentAt)));
}

function recursion(node: Invocation, cx: Context): Code {
  const [name, definition] = node.arguments ?? [];
  const types = node.typeArguments?.slice(0, 2).map(cx.codeOf);
  const isThunk = ts.isArrowFunction(definition) &&
    definition.parameters.length === 0;
  const callee = types
    ? generic(cx.fill("recursive"), ...types)
    : cx.fill(isThunk && !cx.isPlain ? "Schema.suspend" : "recursive");
  const own = rearranged(
    "($0)",
    [cx.codeOf(definition)],
    commentsAmong(node),
    cx,
  );
  return named(text(callee, own), name, cx);
}

/** `{ encode }`, `{ decode }` or `{ is }`, where the interface of one of the modules is wanted. */
export function objectCode(
  node: TS.ObjectLiteralExpression,
  cx: Context,
): Code | undefined {
  const { checker } = cx.facts;
  const keys = node.properties.map(({ name }) => keyOf(name) ?? "");
  if (!keys.some((it) => /^(decode|encode|is)$/.test(it))) return undefined;
  const wanted = checker.getContextualType(node);
  if (!wanted || !isCodec(wanted)) return undefined;

  const schemas = new Map(node.properties.map((entry, i) => {
    const value = ts.isPropertyAssignment(entry)
      ? entry.initializer
      : ts.isShorthandPropertyAssignment(entry)
      ? entry.name
      : undefined;
    if (!value || !/^(decode|encode|is)$/.test(keys[i])) {
      throw new UnsupportedAt(entry, "inspected-codec");
    }
    return [keys[i], schemaFor(keys[i], value, cx)];
  }));
  const [decoder, encoder] = [schemas.get("decode"), schemas.get("encode")];
  if (schemas.size === 1) return [...schemas.values()][0];
  if (schemas.size === 2 && decoder && encoder) {
    return call(cx.fill("codecOf"), decoder, encoder);
  }
  throw new UnsupportedAt(node, "inspected-codec");
}

function schemaFor(key: string, fn: TS.Expression, cx: Context): Code {
  return key === "decode"
    ? call(cx.fill("decodeOnly"), cx.decoderOf(fn))
    : call(
      cx.fill(key === "is" ? "Schema.declare" : "encodeOnly"),
      cx.codeOf(fn),
    );
}
