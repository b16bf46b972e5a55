// The matchers of @relmify/jest-fp-ts, as those that every runner has.

import {
  argumentsLike,
  code,
  list,
  literal,
  property,
} from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { assertionOf } from "../proof/assertions.ts";
import { SHAPE_OF_TAG } from "../proof/shapes.ts";
import type { Context } from "./context.ts";

const MATCHER = /^to(Be|Equal|StrictEqual|SubsetEqual)(Some|None|Left|Right)$/;

/** Nothing, for any other call. That package's other matchers work on a plain copy as they are. */
export function matcherCode(
  node: TS.CallExpression,
  cx: Context,
): Code | undefined {
  const { expression: callee, arguments: [expected] } = node;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const [, how, tag] = MATCHER.exec(callee.name.text) ?? [];
  const isKnown = tag && cx.moving.has(SHAPE_OF_TAG.get(tag)!) &&
    (how === "Be") === !expected && assertionOf(node, cx);
  if (!isKnown) return undefined;
  const assert = (name: string, ...args: readonly Code[]): Code =>
    code`${cx.inside(callee, (it) => it === callee.name ? name : undefined)}${
      argumentsLike(node, args)
    }`;
  if (how === "Be") {
    return assert("toHaveProperty", literal("_tag"), literal(tag));
  }
  const fields = [
    property("_tag", literal(tag)),
    property(tag === "Some" ? "value" : tag.toLowerCase(), cx.keep(expected)),
  ];
  return assert(
    how === "SubsetEqual" ? "toMatchObject" : `to${how}`,
    list("{", fields),
  );
}
