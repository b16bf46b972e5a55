// A class that only calls the constructor of `Type` becomes a function that gives a schema.

import { codecExportOf } from "../../analysis/codecs.ts";
import { findAll, hasModifier } from "../../analysis/syntax.ts";
import {
  block,
  code,
  constant,
  generic,
  joined,
  leaf,
  list,
  returning,
  text,
} from "../../emit/code/build.ts";
import { parameterFor } from "../../emit/code/names.ts";
import type { Code } from "../../emit/code/tree.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { type Context, UnsupportedAt } from "./context.ts";
import { withCallee } from "./makers.ts";
import { STABLE } from "./rules/stable.ts";

/** What it extends, if that is a class of io-ts. */
export function codecBaseOf(
  node: TS.Node | undefined,
  { facts }: Context,
): TS.ExpressionWithTypeArguments | undefined {
  const base = node && ts.isClassLike(node)
    ? node.heritageClauses?.find(({ token }) =>
      token === ts.SyntaxKind.ExtendsKeyword
    )
      ?.types[0]
    : undefined;
  return base && codecExportOf(facts.symbols.of(base.expression))
    ? base
    : undefined;
}

/** What the function calls its schema, in place of `this`. */
export function selfIn(node: TS.Node): string {
  return parameterFor("schema", leaf(node));
}

export function classCode(
  node: TS.ClassLikeDeclaration,
  base: TS.ExpressionWithTypeArguments,
  cx: Context,
): Code {
  const [made, ...others] = node.members.filter((it) => !isLabel(it));
  const [only, other] = made && ts.isConstructorDeclaration(made)
    ? made.body?.statements ?? []
    : [];
  const start = only && ts.isExpressionStatement(only)
    ? only.expression
    : undefined;
  if (
    !ts.isClassDeclaration(node) || !node.name || !base.typeArguments ||
    codecExportOf(cx.facts.symbols.of(base.expression)) !== "io-ts.Type" ||
    others.length > 0 || other || !start || !ts.isCallExpression(start) ||
    !ts.isConstructorDeclaration(made) ||
    made.parameters.some((it) => it.modifiers) ||
    hasModifier(node, ts.SyntaxKind.AbstractKeyword) || ts.getDecorators(node)
  ) throw new UnsupportedAt(node, "codec-class");

  const types = base.typeArguments.map(cx.codeOf);
  const type = generic(cx.fillType("Schema.Codec"), ...types.slice(0, 2));
  const { to, decoder } = STABLE.Type;
  const schema = withCallee(
    start,
    generic(cx.fill(to), ...types),
    start.arguments,
    (it, i) => i === decoder ? cx.decoderOf(it) : cx.codeOf(it),
  );
  const self = selfIn(node);
  const hasThis =
    findAll(start, (it): it is TS.Node => it.kind === ts.SyntaxKind.ThisKeyword)
      .length > 0;
  return text(
    ...(node.modifiers ?? []).map((it) => `${it.getText()} `),
    `function ${node.name.text}`,
    node.typeParameters
      ? code`<${joined(node.typeParameters.map(cx.codeOf), ", ")}>`
      : "",
    list("(", made.parameters.map(cx.codeOf)),
    code`: ${type} `,
    block(
      hasThis
        ? [constant(code`${self}: ${type}`, schema), returning(self)]
        : [returning(schema)],
    ),
  );
}

/** `readonly _tag = "Name"`. Code that reads it will not compile. */
function isLabel(member: TS.ClassElement): boolean {
  return ts.isPropertyDeclaration(member) && member.name.getText() === "_tag";
}
