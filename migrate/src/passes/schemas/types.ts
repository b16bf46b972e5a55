// Writes the types that name io-ts.

import { codecExportOf } from "../../analysis/codecs.ts";
import { code } from "../../emit/code/build.ts";
import { textOf } from "../../emit/code/spelling.ts";
import type { Code } from "../../emit/code/tree.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { type Context, UnsupportedAt } from "./context.ts";
import { isCodec } from "./holdings.ts";
import { MEMBER_TYPES, TYPES } from "./rules/types.ts";

/** Nothing, for a type whose own parts are all that changes. */
export function typeCode(node: TS.Node, cx: Context): Code | undefined {
  if (ts.isIndexedAccessTypeNode(node)) return memberType(node, cx);
  if (ts.isTypeQueryNode(node)) return queriedMember(node, cx);
  const reference = referenceIn(node);
  const name = reference && codecExportOf(cx.facts.symbols.of(reference.name));
  if (!reference || !name) return undefined;
  if (!TYPES[name]) throw unknownName(reference.name, name);

  const { args } = reference;
  const written = TYPES[name].replaceAll(
    /\$(\d)\?(\$\d)/g,
    (_, index, other) => index < args.length ? `$${index}` : other,
  );
  // Effect 3's schemas are invariant, where io-ts's let a codec write any narrower type.
  const [, encoded] = /^Schema\.Codec<\$\d, \$(\d)>$/.exec(written) ?? [];
  const isWide = cx.calls.settings.major === 3 &&
    !ts.isExpressionWithTypeArguments(node) &&
    args[Number(encoded)]?.kind === ts.SyntaxKind.UnknownKeyword;
  const template = isWide
    ? written.replace(/Schema\.Codec<(\$\d).*/, "SchemaOf<$1>")
    : written;
  return sideOf(template, args[0], cx) ??
    bracketed(
      node,
      cx.fillType(
        template,
        ...args.map((it, i) => template.includes(`$${i}`) ? cx.codeOf(it) : ""),
      ),
    );
}

export function unknownName(node: TS.Node, name: string): UnsupportedAt {
  const isOfErrors =
    /^(DecodeError|FreeSemigroup)\.|\.(ValidationError|Context|ContextEntry|formatValidationError)$/
      .test(name);
  return isOfErrors
    ? new UnsupportedAt(node, "read-errors")
    : new UnsupportedAt(node, "no-schema", node.getText());
}

function referenceIn(
  node: TS.Node,
): { name: TS.Node; args: readonly TS.TypeNode[] } | undefined {
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
    ? node.qualifier
    : ts.isExpressionWithTypeArguments(node) && ts.isPartOfTypeNode(node)
    ? node.expression
    : undefined;
  const args: readonly TS.TypeNode[] = Reflect.get(node, "typeArguments") ?? [];
  return name && { name, args };
}

/** `typeof User.Type`, which an interface cannot extend. */
function sideOf(
  template: string,
  schema: TS.TypeNode | undefined,
  cx: Context,
): Code | undefined {
  const [, side] = /^\$0\["(Type|Encoded)"\]$/.exec(template) ?? [];
  if (!side || !schema) return undefined;
  if (ts.isExpressionWithTypeArguments(schema.parent)) {
    const holder = side === "Type" ? "Schema.Schema" : "Schema.Codec";
    return cx.fillType(`${holder}.${side}<$0>`, cx.codeOf(schema));
  }
  if (ts.isTypeQueryNode(schema) && !schema.typeArguments) {
    return bracketed(schema.parent, code`${cx.codeOf(schema)}.${side}`);
  }
  const isOperand = ts.isTypeReferenceNode(schema) ||
    ts.isIndexedAccessTypeNode(schema);
  return isOperand ? undefined : cx.fillType(
    `Schema.${side === "Type" ? "Schema" : "Codec"}.${side}<$0>`,
    cx.codeOf(schema),
  );
}

function memberType(
  node: TS.IndexedAccessTypeNode,
  cx: Context,
): Code | undefined {
  const { objectType, indexType } = node;
  if (!isCodec(cx.facts.checker.getTypeAtLocation(objectType))) {
    return undefined;
  }
  const key = indexType.getText().slice(1, -1);
  if (!Object.hasOwn(MEMBER_TYPES, key)) {
    throw new UnsupportedAt(node, "inspected-codec");
  }
  const reference = referenceIn(objectType);
  const [decoded, , input] = reference?.args ?? [];
  const isWritten = key === "decode" && decoded &&
    codecExportOf(cx.facts.symbols.of(reference!.name)) === "io-ts.Type";
  return bracketed(
    node,
    isWritten
      ? cx.fillType(
        TYPES["io-ts.Decode"],
        input ? cx.codeOf(input) : "unknown",
        cx.codeOf(decoded),
      )
      : cx.fillType(MEMBER_TYPES[key], cx.codeOf(objectType)),
  );
}

/** `typeof User.decode`. */
function queriedMember(node: TS.TypeQueryNode, cx: Context): Code | undefined {
  const { exprName: name } = node;
  if (
    !ts.isQualifiedName(name) ||
    !isCodec(cx.facts.checker.getTypeAtLocation(name.left))
  ) return undefined;
  if (!Object.hasOwn(MEMBER_TYPES, name.right.text)) {
    throw new UnsupportedAt(node, "inspected-codec");
  }
  return bracketed(
    node,
    cx.fillType(
      MEMBER_TYPES[name.right.text],
      code`(typeof ${cx.codeOf(name.left)})`,
    ),
  );
}

/** A function type or a query binds more loosely than the name that it replaces. */
function bracketed({ parent }: TS.Node, own: Code): Code {
  const written = textOf(own);
  const isAccessed = ts.isArrayTypeNode(parent) ||
    ts.isIndexedAccessTypeNode(parent);
  const isJoined = ts.isUnionTypeNode(parent) ||
    ts.isIntersectionTypeNode(parent) ||
    ts.isTypeOperatorNode(parent) || ts.isOptionalTypeNode(parent) ||
    (ts.isConditionalTypeNode(parent) && written.startsWith("("));
  return (isAccessed && /^(typeof |\()/.test(written)) ||
      (isJoined && written.startsWith("("))
    ? code`(${own})`
    : own;
}
