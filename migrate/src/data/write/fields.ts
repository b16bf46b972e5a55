// Plain code that reads or writes the fields of an Option, an Either, an Ord or an Eq.

import { membersOf } from "../../analysis/kinds.ts";
import {
  argumentOf,
  giverOf,
  isLookedUp,
  keyOf,
  outermost,
  uncast,
  usesThis,
} from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import {
  call,
  code,
  leaf,
  list,
  literal,
  operand,
} from "../../rewrite/code/build.ts";
import type { Code } from "../../rewrite/code/tree.ts";
import { passesOn } from "../flow/borders.ts";
import { mayBe, SHAPE_OF_TAG, shapeOf } from "../flow/shapes.ts";
import type { Context } from "./context.ts";
import { type Expectation, expectationOf } from "./matchers.ts";

const CONSTRUCTORS: Readonly<Record<string, [path: string, field?: string]>> = {
  Some: ["Option.some", "value"],
  None: ["Option.none"],
  Left: ["Either.left", "left"],
  Right: ["Either.right", "right"],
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
  if (cx.words.major === 3 || !cx.moving.has("Either")) return undefined;
  if (ts.isStringLiteralLike(node) && isWordOfEither(node, cx)) {
    const [word, ...rest] = node.text.split(".");
    return literal([cx.words.respelled(word), ...rest].join("."));
  }
  if (
    ts.isBindingElement(node) && !node.propertyName && isField(node.name, cx)
  ) {
    return code`${cx.words.respelled(node.name.getText())}: ${cx.inside(node)}`;
  }
  if (ts.isShorthandPropertyAssignment(node) && isField(node.name, cx)) {
    return code`${cx.words.respelled(node.name.text)}: ${leaf(node.name)}`;
  }
  const isRenamed = ts.isIdentifier(node) && !isLookedUp(node) &&
    !(ts.isBindingElement(node.parent) && node.parent.name === node) &&
    isField(node, cx);
  return isRenamed ? cx.words.respelled(node.text) : tagAsText(node, cx);
}

/**
 * `if (isLeft(found)) return found` passes for an Either of anything in fp-ts. Effect's
 * `Left` still has the type of the `Right` that it is not.
 */
function madeAnew(node: TS.Identifier, cx: Context): Code | undefined {
  const { checker, symbols, words } = cx;
  const whole = ts.findAncestor(node, (it) => !passesOn(it.parent, it))!;
  const isGiven = isLookedUp(node) && (giverOf(whole) || whole !== node);
  const type = isGiven && checker.getTypeAtLocation(node);
  const shape = type && !type.isUnion() && shapeOf(type);
  const symbol = shape && cx.moving.has(shape) && symbols.of(node);
  if (!type || !symbol || cx.borders.gives(node)) return undefined;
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
    words.named(path)!,
    ...field ? [code`${leaf(node)}.${words.respelled(field)}`] : [],
  );
}

/** `order.compare` and `eq.equals`: in Effect, the value is that function. */
function isFunctionOf(node: TS.PropertyAccessExpression, cx: Context): boolean {
  const shape = { compare: "Ord", equals: "Eq" }[node.name.text];
  const own = shape && shapeOf(cx.checker.getTypeAtLocation(node.expression));
  return !!own && own === shape && cx.moving.has(own) &&
    !cx.borders.gives(node.expression);
}

function isEither(node: TS.Node, cx: Context): boolean {
  return mayBe(cx.checker.getTypeAtLocation(node), "Either") &&
    !(ts.isExpression(node) && cx.borders.isForeignVariable(uncast(node)));
}

/** The name `left` or `right`, in a read, a pattern or an expected value. */
function isField(name: TS.Node, cx: Context): boolean {
  if (!/^(left|right)$/.test(keyOf(name) ?? "")) return false;
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent)) {
    return isEither(parent.expression, cx);
  }
  if (ts.isBindingElement(parent)) {
    return ts.isObjectBindingPattern(parent.parent) &&
      isEither(parent.parent, cx);
  }
  return ts.isObjectLiteralElement(parent) && parent.name === name &&
    ts.isObjectLiteralExpression(parent.parent) &&
    isPatternOfEither(parent.parent, cx);
}

/** `{ _tag: "Left" }`, for `toMatchObject` or ts-pattern. */
function isPatternOfEither(
  node: TS.ObjectLiteralExpression,
  cx: Context,
): boolean {
  const expected = expectationOf(node, cx);
  if (!expected?.isPartial) return false;
  return expected.type
    ? mayBe(expected.type, "Either")
    : SHAPE_OF_TAG.get(tagIn(node) ?? "") === "Either" &&
      holdsOnly(expected, "Either", cx);
}

function holdsOnly(
  { subject }: Expectation,
  shape: "Option" | "Either",
  cx: Context,
): boolean {
  const marks = cx.contents.of(cx.checker.getTypeAtLocation(subject));
  return marks.has(shape) && !marks.has("lookalike");
}

function tagIn({ properties }: TS.ObjectLiteralExpression): string | undefined {
  const tag = properties.find((it) => keyOf(it.name) === "_tag");
  const value = tag && ts.isPropertyAssignment(tag) && uncast(tag.initializer);
  return value && ts.isStringLiteralLike(value) ? value.text : undefined;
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
  const expected = expectationOf(whole, cx);
  if (expected && argumentOf(whole)) return [expected.subject];
  const outer = argumentOf(whole);
  const matcher = outer && ts.isPropertyAccessExpression(outer.parent) &&
    ts.findAncestor(outer.parent, ts.isCallExpression);
  return [...matcher ? matcher.arguments : outer?.arguments ?? []]
    .filter((it) => expectationOf(it, cx)?.subject === whole);
}

function isWordOfEither(node: TS.StringLiteralLike, cx: Context): boolean {
  if (!/^(Left|Right|(left|right)(\..*)?)$/.test(node.text)) return false;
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
  if (ts.isPropertyAssignment(parent) && keyOf(parent.name) === "_tag") {
    return isPatternOfEither(parent.parent, cx);
  }
  const expected = expectationOf(node, cx);
  if (expected?.matcher === "toHaveProperty" && ts.isCallExpression(parent)) {
    const [key] = parent.arguments;
    return (key === node || keyOf(key) === "_tag") &&
      mayBe(expected.whole, "Either");
  }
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
  const tag = tagIn(node) ?? "";
  const [path, field] = Object.hasOwn(CONSTRUCTORS, tag)
    ? CONSTRUCTORS[tag]
    : [];
  const fn = ["compare", "equals"].map((key) =>
    valueAt(key) ??
      node.properties.filter(ts.isMethodDeclaration).find((it) =>
        keyOf(it.name) === key
      )
  ).find(Boolean);
  if (!path && !fn) return undefined;
  const context = cx.checker.getContextualType(node)?.getNonNullableType();
  if (!path) {
    const shape = context && shapeOf(context);
    const isOwn = shape && cx.moving.has(shape) && /^(Ord|Eq)$/.test(shape) &&
      node.properties.length === (shape === "Ord" ? 2 : 1);
    if (!isOwn || !fn || !ts.isMethodDeclaration(fn)) {
      return isOwn && fn ? cx.keep(fn) : undefined;
    }
    const parameters = list("(", fn.parameters.map((it) => cx.inside(it)));
    return usesThis(fn)
      ? undefined
      : code`${parameters} => ${cx.keep(fn.body!)}`;
  }
  const shape = SHAPE_OF_TAG.get(tag) === "Option" ? "Option" : "Either";
  const value = valueAt(field);
  const expected = expectationOf(node, cx);
  const outer = argumentOf(outermost(node));
  const isOne = expected
    ? !expected.isPartial &&
      (expected.type
        ? mayBe(expected.type, shape)
        : holdsOnly(expected, shape, cx))
    : (context && mayBe(context, shape)) ||
      (cx.isTest &&
        /\.mock(Return|Resolved)Value/.test(outer?.expression.getText() ?? ""));
  const isWhole = node.properties.length === (field ? 2 : 1) &&
    (!field || value);
  const isForeign = typeof cx.borders.wants(node) === "object";
  return isOne && isWhole && !isForeign && cx.moving.has(shape)
    ? call(cx.words.named(path)!, ...value ? [cx.keep(value)] : [])
    : undefined;
}

/** `isLeft(x)` of a variable that stays fp-ts's, which a crossing would no longer narrow. */
export function tagTest(
  node: TS.CallExpression,
  name: string,
  cx: Context,
): Code | undefined {
  const [, tag] = /^is(Left|Right|Some|None)$/.exec(name) ?? [];
  const [subject] = node.arguments;
  if (!tag || !subject || !cx.borders.isForeignVariable(subject)) {
    return undefined;
  }
  const test = code`${leaf(subject)}._tag === ${literal(tag)}`;
  const isBound = ts.isPrefixUnaryExpression(node.parent) ||
    ts.isAssertionExpression(node.parent) ||
    ts.isPropertyAccessExpression(node.parent) ||
    ts.isAwaitExpression(node.parent) ||
    (ts.isBinaryExpression(node.parent) &&
      !/^(&&|\|\||=)$/.test(node.parent.operatorToken.getText()));
  return isBound ? code`(${test})` : test;
}
