// Where Schema's own combinators behave as io-ts's do.

import { keyOf, unwrap } from "../../../analysis/syntax.ts";
import {
  argumentsLike,
  joined,
  list,
  literal,
  text,
} from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Call, Writing } from "./rule.ts";
import {
  anyOf,
  holding,
  type Literal,
  NULL,
  SCALAR,
  type Traits,
  UNDEFINED,
  UNKNOWN,
} from "./traits.ts";

interface Field {
  readonly node: TS.Node;
  readonly key: string | undefined;
  readonly traits: Traits;
}

/** A spread, or an argument that is no literal, is one field of which nothing is known. */
function fieldsOf({ args: [fields], traitsOf }: Call): Field[] {
  const object = unwrap(fields);
  if (!ts.isObjectLiteralExpression(object)) {
    return [{ node: object, key: undefined, traits: UNKNOWN }];
  }
  return object.properties.map((node) => ({
    node,
    key: keyOf(node.name),
    traits: traitsOf(
      ts.isPropertyAssignment(node)
        ? node.initializer
        : ts.isShorthandPropertyAssignment(node)
        ? node.name
        : undefined,
    ),
  }));
}

export function partialTraits(call: Call): Traits {
  const parts = fieldsOf(call).map(({ traits }) => traits);
  return { ...holding(parts), tags: new Map() };
}

export function looseTraits(call: Call): Traits {
  const fields = fieldsOf(call);
  const tags = fields.flatMap(({ key, traits }): [string, Literal][] =>
    key === undefined || traits.literal === undefined
      ? []
      : [[key, traits.literal]]
  );
  const isPlain = fields.every(({ key }) => key !== undefined);
  return { ...partialTraits(call), tags: new Map(isPlain ? tags : []) };
}

/** `Struct({})` takes a string, and a `Struct` does not ask a field about a missing key. */
export function strictTraits(call: Call): Traits {
  const fields = fieldsOf(call);
  const isStruct = fields.length > 0 && !call.wantsPlainObjects &&
    fields.every(({ node, key, traits }) =>
      key !== undefined && !(key in Object.prototype) && !traits.hasMessage &&
      (call.major === 3 || !traits.takesUndefined) && !call.isAssigned(node)
    );
  return { ...looseTraits(call), transforms: true, isStruct };
}

export function struct(
  call: Call,
  { fill, codeOf }: Writing,
): Code | undefined {
  return strictTraits(call).isStruct
    ? fill("Schema.Struct($0)", codeOf(call.args[0]))
    : undefined;
}

export function mutable(array: string): (call: Call, writing: Writing) => Code {
  return ({ node, args: [item] }, { fill, codeOf }) =>
    fill(
      "Schema.mutable($0)",
      text(fill(array), argumentsLike(node, [codeOf(item)])),
    );
}

/** The items of the first argument, which is one unknown member unless it is a literal. */
export function membersOf({ args: [members], traitsOf }: Call): Traits[] {
  return ts.isArrayLiteralExpression(members)
    ? members.elements.map(traitsOf)
    : [UNKNOWN];
}

export function unionTraits(members: readonly Traits[]): Traits {
  return {
    ...anyOf(members),
    isScalar: members.every((it) => it.isScalar) && isUnion(members),
  };
}

/**
 * Effect 3 tries tagged members first, and `encode` takes the first member that does
 * not fail, with no refinement checked on Effect 4.
 */
function isUnion(members: readonly Traits[]): boolean {
  const rest = members.filter((it) => it !== NULL && it !== UNDEFINED);
  if (!anyOf(members).transforms) {
    return rest.filter((it) => it.takesObjects).length <= 1;
  }
  if (rest.length === 1) return !rest[0].encodesAnything;
  return rest.every((it) => it.isStruct) &&
    [...rest[0].tags?.keys() ?? []].some((key) => {
      const values = new Set(rest.map(({ tags }) => tags?.get(key)));
      return values.size === rest.length && !values.has(undefined);
    });
}

export function union(call: Call, writing: Writing): Code | undefined {
  const [array] = call.args;
  if (!ts.isArrayLiteralExpression(array)) return undefined;
  const { fill, codeOf, argumentsOf } = writing;
  return shortUnion(array.elements, call, writing) ??
    (!isUnion(membersOf(call))
      ? undefined
      : call.major === 4
      ? fill("Schema.Union($0)", codeOf(array))
      : text(fill("Schema.Union"), argumentsOf(array)));
}

/** The same, with the members as the arguments. */
export function spreadUnion(call: Call, writing: Writing): Code | undefined {
  const { fill, codeOf } = writing;
  return shortUnion(call.args, call, writing) ??
    (isUnion(call.args.map(call.traitsOf))
      ? fill("Schema.Union([$0])", joined(call.args.map(codeOf), ", "))
      : undefined);
}

/** `NullOr(x)`, `Literals([…])` and the like. They have no place for a comment. */
function shortUnion(
  nodes: readonly TS.Expression[],
  { traitsOf }: Call,
  { fill, codeOf }: Writing,
): Code | undefined {
  const members = nodes.map(traitsOf);
  if (!isUnion(members) || /\/[/*]/.test(nodes[0].parent.getText())) {
    return undefined;
  }
  const values = nodes.flatMap((it, i) =>
    members[i].literal !== undefined && ts.isCallExpression(it) &&
      it.arguments.length === 1 &&
      literalOf(it.arguments[0]) === members[i].literal
      ? [codeOf(it.arguments[0])]
      : []
  );
  if (values.length === nodes.length) return literals(values, fill);
  // A name may be in use nowhere else, so only io-ts's own can go.
  const isEmpty = (it: TS.Expression): boolean =>
    [NULL, UNDEFINED].includes(traitsOf(it)) &&
    ts.isPropertyAccessExpression(it);
  const [only, other] = nodes.filter((it) => !isEmpty(it));
  if (!only || other || nodes.length === 1) return undefined;
  const { takesNull, takesUndefined } = anyOf(
    nodes.filter(isEmpty).map(traitsOf),
  );
  const own = traitsOf(only);
  if (only !== nodes[0] && (own.takesNull || own.takesUndefined)) {
    return undefined;
  }
  const name = !takesNull
    ? "UndefinedOr"
    : takesUndefined
    ? "NullishOr"
    : "NullOr";
  return fill(`Schema.${name}($0)`, codeOf(only));
}

function literals(
  values: readonly Code[],
  fill: Writing["fill"],
): Code {
  return fill(
    values.length === 1 ? "Schema.Literal($0)" : "Schema.Literals([$0])",
    joined(values, ", "),
  );
}

function literalOf(node: TS.Expression): Literal | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  return node.kind === TrueKeyword ||
    (node.kind === FalseKeyword ? false : undefined);
}

export function literalTraits({ args: [value] }: Call): Traits {
  const own = literalOf(value);
  return own === undefined ? SCALAR : { ...SCALAR, literal: own };
}

/** `D.literal` takes several values, and `null` among them. */
export function literalsTraits(call: Call): Traits {
  const isSure = call.args.every((it) => literalOf(it) !== undefined);
  if (!isSure) return { ...NULL };
  return call.args.length === 1 ? literalTraits(call) : SCALAR;
}

export function spreadLiterals(
  call: Call,
  { fill, codeOf }: Writing,
): Code | undefined {
  return literalsTraits(call).takesNull && call.major === 4
    ? undefined
    : literals(call.args.map(codeOf), fill);
}

/** `keyof({ a: null, b: null })`. */
export function keys(
  { args: [object] }: Call,
  { fill }: Writing,
): Code | undefined {
  if (
    !ts.isObjectLiteralExpression(object) || /\/[/*]/.test(object.getText())
  ) {
    return undefined;
  }
  const names = object.properties.flatMap((it) =>
    ts.isPropertyAssignment(it) &&
      it.initializer.kind === ts.SyntaxKind.NullKeyword
      ? keyOf(it.name) ?? []
      : []
  );
  return names.length > 0 && names.length === object.properties.length
    ? literals(names.map(literal), fill)
    : undefined;
}

/** Effect 3 takes a string for a failure and `undefined` for a pass, and passes more arguments. */
export function isFilter(
  base: Traits,
  test: TS.Expression,
  call: Call,
): boolean {
  return !!base.isScalar && (call.major === 4 || call.isStrictTest(test));
}

export function refinedTraits(
  base: Traits,
  test: TS.Expression,
  call: Call,
): Traits {
  return {
    ...anyOf([base]),
    runsOwnCode: true,
    isScalar: isFilter(base, test, call),
  };
}

export function refinement(
  test: TS.Expression,
  name: TS.Expression | undefined,
  { fill, codeOf }: Writing,
): Code {
  return text(
    fill("Schema.refine"),
    list("(", [
      codeOf(test),
      ...name ? [fill("{ expected: $0 }", codeOf(name))] : [],
    ]),
  );
}
