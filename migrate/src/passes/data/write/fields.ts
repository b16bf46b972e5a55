// Plain code that reads or writes the fields of an Option, an Either, an Ord or an Eq.

import { membersOf } from "../../../analysis/kinds.ts";
import {
  argumentOf,
  giverOf,
  isLookedUp,
  keyOf,
  outermost,
  passesOn,
  uncast,
  unwrap,
  usesThis,
} from "../../../analysis/syntax.ts";
import {
  call,
  code,
  leaf,
  list,
  literal,
  operand,
} from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { assertionOf } from "../proof/assertions.ts";
import { variantOf } from "../proof/literals.ts";
import { mayBe, shapeOf } from "../proof/shapes.ts";
import type { Context } from "./context.ts";

const CONSTRUCTORS: Readonly<Record<string, [path: string, field?: string]>> = {
  Some: ["Option.some", "value"],
  None: ["Option.none"],
  Left: ["Result.fail", "left"],
  Right: ["Result.succeed", "right"],
};

/** Nothing, if `node` is not such code. */
export function fieldCode(node: TS.Node, cx: Context): Code | undefined {
  if (ts.isObjectLiteralExpression(node)) return constructed(node, cx);
  if (ts.isPropertyAccessExpression(node) && isFunctionOf(node, cx)) {
    return operand(cx.keep(node.expression));
  }
  const again = ts.isIdentifier(node) ? madeAnew(node, cx) : undefined;
  if (again) return again;
  // Only a Result has other words than fp-ts.
  if (cx.names.major === 3 || !cx.moving.has("Either")) return undefined;
  if (ts.isStringLiteralLike(node) && isWordOfEither(node, cx)) {
    return literal(cx.names.key(node.text));
  }
  if (
    ts.isBindingElement(node) && !node.propertyName && isField(node.name, cx)
  ) {
    return code`${cx.names.key(node.name.getText())}: ${cx.inside(node)}`;
  }
  const isRenamed = ts.isIdentifier(node) && !isLookedUp(node) &&
    !(ts.isBindingElement(node.parent) && node.parent.name === node) &&
    isField(node, cx);
  return isRenamed ? cx.names.key(node.text) : tagAsText(node, cx);
}

/**
 * `if (isLeft(found)) return found` passes for an Either of anything in fp-ts. Effect's
 * `Left` still has the type of the `Right` that it is not.
 */
function madeAnew(node: TS.Identifier, cx: Context): Code | undefined {
  const { checker, symbols, names } = cx;
  const whole = ts.findAncestor(node, (it) => !passesOn(it.parent, it))!;
  const isGiven = isLookedUp(node) && (giverOf(whole) || whole !== node);
  const type = isGiven && checker.getTypeAtLocation(node);
  const shape = type && !type.isUnion() && shapeOf(type);
  const symbol = shape && cx.moving.has(shape) && symbols.of(node);
  if (!type || !symbol || cx.decisions.isPlain(node)) return undefined;
  const [path, field] = CONSTRUCTORS[type.getSymbol()?.name ?? ""] ?? [];
  const othersIn = (union: TS.Type | undefined): TS.Type[] =>
    membersOf(union ? checker.getAwaitedType(union) ?? union : type)
      .filter((it) =>
        shapeOf(it) === shape && it.getSymbol() !== type.getSymbol()
      );
  const [other] = othersIn(checker.getTypeOfSymbol(symbol));
  const fits = !other ||
    othersIn(checker.getContextualType(node)).includes(other);
  if (!path || field === "value" || fits) return undefined;
  return call(
    names.named(path)!,
    ...field ? [code`${leaf(node)}.${names.key(field)}`] : [],
  );
}

/** `order.compare` and `eq.equals`: in Effect, the value is that function. */
function isFunctionOf(node: TS.PropertyAccessExpression, cx: Context): boolean {
  const shape = { compare: "Ord", equals: "Eq" }[node.name.text];
  const own = shape && shapeOf(cx.checker.getTypeAtLocation(node.expression));
  return !!own && own === shape && cx.moving.has(own) &&
    !cx.decisions.isPlain(node.expression);
}

/** Whether it is one of Effect's now. */
function isEither(node: TS.Node, cx: Context): boolean {
  return mayBe(cx.checker.getTypeAtLocation(node), "Either") &&
    !cx.decisions.isPlain(node, "Either");
}

/** The name `left` or `right`, in a read or a pattern. */
function isField(name: TS.Node, cx: Context): boolean {
  if (!/^(left|right)$/.test(keyOf(name) ?? "")) return false;
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent)) {
    return isEither(parent.expression, cx);
  }
  return ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) && isEither(parent.parent, cx);
}

/** Whether it is the `_tag` of an Either. */
function isTag(value: TS.Node, cx: Context): boolean {
  const node = ts.isExpression(value) ? uncast(value) : value;
  if (ts.isPropertyAccessExpression(node)) {
    return node.name.text === "_tag" && isEither(node.expression, cx);
  }
  if (ts.isElementAccessExpression(node)) {
    return keyOf(node.argumentExpression) === "_tag" &&
      ts.isStringLiteralLike(node.argumentExpression) &&
      isEither(node.expression, cx);
  }
  const bound = ts.isIdentifier(node) && isLookedUp(node) &&
    cx.symbols.declarationOf(node);
  return !!bound && ts.isBindingElement(bound) &&
    keyOf(bound.propertyName ?? bound.name) === "_tag" &&
    isEither(bound.parent, cx);
}

/** What `node` is compared with: by an operator, a `switch` or an assertion. */
function counterpartsOf(node: TS.Node, cx: Context): readonly TS.Node[] {
  const whole = outermost(node);
  const { parent } = whole;
  if (ts.isCaseClause(parent)) return [parent.parent.parent.expression];
  if (ts.isSwitchStatement(parent)) {
    return parent.caseBlock.clauses.filter(ts.isCaseClause)
      .map((it) => it.expression);
  }
  if (
    ts.isBinaryExpression(parent) &&
    /^[!=]==?$/.test(parent.operatorToken.getText())
  ) {
    return [parent.left === whole ? parent.right : parent.left];
  }
  const outer = argumentOf(whole);
  const { subject, matchers: [only, other] = [] } =
    (outer && assertionOf(outer, cx)) ?? {};
  const isEquality = subject && only && !other &&
    /^(toBe|to(Strict)?Equal|(strictE|e)qual|assert(Strict)?Equals)$/.test(
      only.name,
    );
  const sides = isEquality ? [subject, ...only.expected.slice(0, 1)] : [];
  return sides.some((it) => it === whole)
    ? sides.filter((it) => it !== whole)
    : [];
}

function isWordOfEither(node: TS.StringLiteralLike, cx: Context): boolean {
  if (!/^(Left|Right|left|right)$/.test(node.text)) return false;
  const { parent } = outermost(node);
  if (ts.isElementAccessExpression(parent)) {
    return isEither(parent.expression, cx);
  }
  if (
    ts.isBinaryExpression(parent) && parent.operatorToken.getText() === "in"
  ) {
    return isEither(parent.right, cx);
  }
  if (ts.isLiteralTypeNode(parent)) return isInTypeOfEither(parent, cx);
  return /^[LR]/.test(node.text) &&
    counterpartsOf(node, cx).some((it) => isTag(it, cx));
}

/** `Outcome["right"]` and `Extract<Outcome, { _tag: "Right" }>`. */
function isInTypeOfEither({ parent }: TS.Node, cx: Context): boolean {
  if (ts.isIndexedAccessTypeNode(parent)) {
    return isEither(parent.objectType, cx);
  }
  const filter = ts.isPropertySignature(parent) &&
    keyOf(parent.name) === "_tag" && parent.parent.parent;
  return !!filter && ts.isTypeReferenceNode(filter) &&
    /^(Extract|Exclude)$/.test(filter.typeName.getText()) &&
    isEither(filter.typeArguments![0], cx);
}

/** A tag that is logged, stored or used as a key keeps its text. */
function tagAsText(node: TS.Node, cx: Context): Code | undefined {
  if (!ts.isExpression(node) || uncast(node) !== node || !isTag(node, cx)) {
    return;
  }
  const others = counterpartsOf(node, cx);
  const isCompared = others.length > 0 &&
    others.every((it) =>
      isTag(it, cx) ||
      (ts.isExpression(it) && ts.isStringLiteralLike(uncast(it)))
    );
  if (isCompared) return undefined;
  const type = cx.checker.getTypeAtLocation(node);
  const [only, other] = membersOf(type);
  if (!other && only.isStringLiteral()) return literal(only.value);
  const own = cx.inside(node);
  return code`({ Failure: ${literal("Left")}, Success: ${
    literal("Right")
  } } as const)[${own}]`;
}

/** An object that is written in fp-ts's shape, where it is one of its values. */
function constructed(
  node: TS.ObjectLiteralExpression,
  cx: Context,
): Code | undefined {
  const valueAt = (key: string | undefined): TS.Expression | undefined => {
    const found = node.properties.find((it) => keyOf(it.name) === key);
    if (found && ts.isPropertyAssignment(found)) return found.initializer;
    return found && ts.isShorthandPropertyAssignment(found)
      ? found.name
      : undefined;
  };
  const variant = variantOf(node);
  if (!variant || !cx.decisions.isConstructed(node)) return undefined;
  const [path, field] = CONSTRUCTORS[variant] ?? [];
  const key = path ? field : variant === "Ord" ? "compare" : "equals";
  const value = valueAt(key);
  if (path) {
    return call(cx.names.named(path)!, ...value ? [cx.keep(value)] : []);
  }
  const fn = node.properties.filter(ts.isMethodDeclaration).find((it) =>
    keyOf(it.name) === key
  );
  if (!fn) return value && cx.keep(value);
  const parameters = list("(", fn.parameters.map((it) => cx.inside(it)));
  return usesThis(fn) ? undefined : code`${parameters} => ${cx.keep(fn.body!)}`;
}

/**
 * `isLeft(x)` as a test of the tag. A conversion would no longer narrow a plain `x`,
 * and Effect's guards cannot infer a union of two success types.
 */
export function tagTest(
  node: TS.CallExpression,
  name: string,
  cx: Context,
): Code | undefined {
  const [, tag] = /^is(Left|Right|Some|None)$/.exec(name) ?? [];
  const [subject] = node.arguments;
  if (!tag || !subject) return undefined;
  const isPlain = cx.decisions.conversionsAt(unwrap(subject)).length > 0;
  if (!isPlain && !hasRivals(subject, cx)) return undefined;
  const word = isPlain ? tag : cx.names.key(tag);
  const test = code`${operand(cx.bare(subject))}._tag === ${literal(word)}`;
  const isBound = ts.isPrefixUnaryExpression(node.parent) ||
    ts.isAssertionExpression(node.parent) ||
    ts.isPropertyAccessExpression(node.parent) ||
    ts.isAwaitExpression(node.parent) ||
    (ts.isBinaryExpression(node.parent) &&
      !/^(&&|\|\||=)$/.test(node.parent.operatorToken.getText()));
  return isBound ? code`(${test})` : test;
}

/** Whether its type has two `Right`s, or two of another tag, that hold something. */
function hasRivals(node: TS.Node, { checker }: Context): boolean {
  const tags = membersOf(checker.getTypeAtLocation(node)).filter((type) =>
    type.getProperties().every((it) =>
      !(checker.getTypeOfSymbol(it).flags & ts.TypeFlags.Never)
    )
  ).map((it) => it.getSymbol()?.name);
  return new Set(tags).size < tags.length;
}
