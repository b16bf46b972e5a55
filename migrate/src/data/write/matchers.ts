// Assertions about data: what an expected value is compared with, and the matchers
// of @relmify/jest-fp-ts as those that every runner has.

import { membersOf } from "../../analysis/kinds.ts";
import { argumentOf, keyOf, outermost } from "../../analysis/syntax.ts";
import { Unsupported } from "../../errors.ts";
import { type TS, ts } from "../../project/compiler.ts";
import {
  argumentsLike,
  call,
  code,
  list,
  literal,
  property,
} from "../../rewrite/code/build.ts";
import type { Code } from "../../rewrite/code/tree.ts";
import { nameOf } from "../flow/callees.ts";
import { type Shape, SHAPE_OF_TAG } from "../flow/shapes.ts";
import type { Context } from "./context.ts";

/** A place in an expected value, or in a pattern of ts-pattern. */
export interface Expectation {
  readonly subject: TS.Expression;
  readonly matcher: string;
  /** The subject's type, once awaited. */
  readonly whole: TS.Type;
  /** The type of the part that is at this place, if that can be told. */
  readonly type: TS.Type | undefined;
  /** Fields that are not named here are not compared. */
  readonly isPartial: boolean;
}

const PARTIAL = /^(toMatchObject|assertObjectMatch|with|objectContaining)$/;
const ASSERTION = /^(assert\w*(Equals|Match)|(deep)?([sS]trict)?[eE]qual)$/;

export function expectationOf(
  value: TS.Node,
  cx: Context,
): Expectation | undefined {
  const node = outermost(value);
  const { parent } = node;
  const holder = ts.isPropertyAssignment(parent)
    ? parent.parent
    : ts.isArrayLiteralExpression(parent) && parent;
  if (holder) {
    const outer = expectationOf(holder, cx);
    const key = ts.isPropertyAssignment(parent)
      ? keyOf(parent.name)
      : undefined;
    return outer && { ...outer, type: partOf(outer.type, key, cx) };
  }
  const outer = argumentOf(node);
  if (!outer) return undefined;
  const matcher = nameOf(outer.expression);
  if (/^(objectContaining|arrayContaining)$/.test(matcher)) {
    const around = expectationOf(outer, cx);
    return around && { ...around, isPartial: PARTIAL.test(matcher) };
  }
  const subject = ASSERTION.test(matcher)
    ? outer.arguments[1] === node && outer.arguments[0]
    : /^(to[A-Z]|with$)/.test(matcher) && subjectOf(outer);
  if (!subject) return undefined;
  const own = cx.checker.getTypeAtLocation(subject);
  const whole = cx.checker.getAwaitedType(own) ?? own;
  const isDirect = !/^to(Contain|Have)/.test(matcher);
  return {
    subject,
    matcher,
    whole,
    type: isDirect ? whole : undefined,
    isPartial: PARTIAL.test(matcher),
  };
}

function partOf(
  type: TS.Type | undefined,
  key: string | undefined,
  { checker }: Context,
): TS.Type | undefined {
  const [only, other] = new Set((type ? membersOf(type) : []).flatMap((it) => {
    const found = key === undefined ? undefined : it.getProperty(key);
    return found
      ? checker.getTypeOfSymbol(found)
      : (key === undefined ? it.getNumberIndexType() : undefined) ?? [];
  }));
  return other ? undefined : only;
}

/** `a`, in `expect(a).not.toBe(b)` and in `match(a).with(b, c)`. */
function subjectOf(outer: TS.CallExpression): TS.Expression | undefined {
  let node: TS.Expression = outer.expression;
  while (ts.isPropertyAccessExpression(node) || ts.isCallExpression(node)) {
    if (
      ts.isCallExpression(node) &&
      /^(expect|match)$/.test(nameOf(node.expression))
    ) {
      return node.arguments[0];
    }
    node = node.expression;
  }
  return undefined;
}

const MATCHER =
  /^to(Be|Equal|StrictEqual|SubsetEqual)(Some|None|Left|Right|Option|Either)(WithErrorsMatching)?$/;

/** The shape that `node` asserts with one of that package's matchers. */
export function shapeAssertedBy(node: TS.Node): Shape | undefined {
  const [, , tag] = ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      MATCHER.exec(node.expression.name.text) || [];
  return tag === "Option" || tag === "Either"
    ? tag
    : SHAPE_OF_TAG.get(tag ?? "");
}

export function matcherCode(node: TS.CallExpression, cx: Context): Code {
  const { expression: callee, arguments: [expected] } = node;
  const [, how, tag, errors] = MATCHER.exec(nameOf(callee))!;
  const isPlain = ts.isPropertyAccessExpression(callee) && !errors &&
    SHAPE_OF_TAG.has(tag) && subjectOf(node) && (how === "Be") === !expected;
  if (!isPlain) throw new Unsupported("it has no plain equivalent");
  const { words } = cx;
  const assert = (name: string, ...args: readonly Code[]): Code =>
    code`${cx.inside(callee, (it) => it === callee.name ? name : undefined)}${
      argumentsLike(node, args)
    }`;
  const own = literal(words.respelled(tag));
  if (how === "Be") return assert("toHaveProperty", literal("_tag"), own);
  const field = tag === "Some" ? "value" : tag.toLowerCase();
  if (how === "SubsetEqual") {
    const fields = [
      property("_tag", own),
      property(words.respelled(field), cx.keep(expected)),
    ];
    return assert("toMatchObject", list("{", fields));
  }
  const make = words.named(tag === "Some" ? "Option.some" : `Either.${field}`)!;
  return assert(`to${how}`, call(make, cx.keep(expected)));
}
