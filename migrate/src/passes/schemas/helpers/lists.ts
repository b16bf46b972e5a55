// The tuples, unions and intersections that Schema lacks.

export const LISTS: Readonly<Record<string, string>> = {
  Members: `type Members = readonly Schema.Codec<unknown>[];`,

  mutableArray: `export function mutableArray<S extends Schema.Codec<unknown>>(
  item: S,
): Schema.Codec<S["Type"][], S["Encoded"][]> {
  return retyped(Schema.mutable(Schema.Array(item)));
}`,

  nonEmptyArray:
    `export function nonEmptyArray<S extends Schema.Codec<unknown>>(
  item: S,
): Schema.Codec<
  Fpts.NonEmptyArray.NonEmptyArray<S["Type"]>,
  Fpts.NonEmptyArray.NonEmptyArray<S["Encoded"]>
> {
  return retyped(Schema.NonEmptyArray(item));
}`,

  LooseTuple: `export type LooseTuple<M extends Members> = Schema.Codec<
  { -readonly [K in keyof M]: M[K]["Type"] },
  { -readonly [K in keyof M]: M[K]["Encoded"] }
>;`,

  itemsOf: `function itemsOf(members: Members, pads: boolean): Behaviour {
  return {
    guard: () => {
      const guards = members.map(guardOf);
      return (input) =>
        isList(input) && input.length === guards.length &&
        guards.every((is, index) => is(input[index]));
    },
    parser: (way) => {
      const all = members.map((it, index) => ({ index, parse: parserOf(it, way) }));
      return (input, options) => {
        if (!isList(input)) return refused(input, "an array");
        const issues: SchemaIssue.Issue[] = [];
        const output = input.slice(0, all.length);
        for (const { index, parse } of all) {
          const result = parse(input[index], options);
          if (Result.isFailure(result)) {
            issues.push(atKey(index, result.failure));
            if (options.errors !== "all") break;
          } else if (pads || result.success !== input[index]) {
            output[index] = result.success;
          }
        }
        return issues.length > 0
          ? Result.fail(together(input, issues))
          : Result.succeed(output);
      };
    },
  };
}`,

  isList: `function isList(input: unknown): input is readonly unknown[] {
  return Array.isArray(input);
}`,

  looseTuple:
    `/** A tuple that cuts off extra items, and takes a missing one for \`undefined\`. */
export function looseTuple<M extends Members>(
  members: readonly [...M],
): LooseTuple<M> {
  return declared(itemsOf(members, false));
}`,

  paddedTuple:
    `/** A tuple that cuts off extra items, and fills in a missing one with \`undefined\`. */
export function paddedTuple<M extends Members>(...members: M): LooseTuple<M> {
  return declared(itemsOf(members, true));
}`,

  tagAmong: `/** The field by which the members can all be told apart. */
function tagAmong(members: Members): string | undefined {
  const all = members.map(tagsOf);
  return Array.from(all[0]?.keys() ?? []).find((key) =>
    all.every((tags) => tags.has(key)) &&
    new Set(all.map((tags) => tags.get(key))).size === all.length
  );
}`,

  switchOn: `function switchOn(
  tag: string,
  members: Members,
  indexOf: (value: unknown) => number,
): Behaviour {
  return {
    guard: () => {
      const guards = members.map(guardOf);
      return (input) =>
        isDictionary(input) && (guards[indexOf(input[tag])]?.(input) ?? false);
    },
    parser: (way) => {
      const parsers = members.map((it) => parserOf(it, way));
      return (input, options) => {
        if (!isDictionary(input)) return refused(input, "an object");
        return parsers[indexOf(input[tag])]?.(input, options) ??
          Result.fail(atKey(tag, expected(input[tag], "a known tag")));
      };
    },
  };
}`,

  inOrder: `function inOrder(members: Members): Behaviour {
  return {
    guard: () => {
      const guards = members.map(guardOf);
      return (input) => guards.some((is) => is(input));
    },
    parser: (way) => {
      const all = members.map((it) => ({
        is: way === "encode" ? guardOf(it) : undefined,
        parse: parserOf(it, way),
      }));
      return (input, options) => {
        const issues: SchemaIssue.Issue[] = [];
        for (const { is, parse } of all) {
          if (is && !is(input)) continue;
          const result = parse(input, options);
          if (is || Result.isSuccess(result)) return result;
          issues.push(result.failure);
        }
        return Result.fail(together(input, issues));
      };
    },
  };
}`,

  FirstOf: `export type FirstOf<M extends Members> = Schema.Codec<
  M[number]["Type"],
  M[number]["Encoded"]
>;`,

  firstOf:
    `/** A union that decodes in order, and encodes with the first member that a value is of. */
export function firstOf<M extends Members>(members: M): FirstOf<M> {
  const tag = tagAmong(members);
  if (tag === undefined) return declared(inOrder(members));
  const values = members.map((it) => tagsOf(it).get(tag));
  return declared(switchOn(tag, members, (value) => values.indexOf(value)));
}`,

  taggedBy: `/** A union whose member is chosen by the field \`tag\`. */
export function taggedBy(
  tag: string,
): <F extends Fields>(
  members: F,
) => Schema.Codec<F[keyof F]["Type"], F[keyof F]["Encoded"]> {
  return (members) => {
    const keys = Object.keys(members);
    const indexOf = (value: unknown): number => keys.indexOf(String(value));
    return declared(switchOn(tag, Object.values(members), indexOf));
  };
}`,

  orNull: `export function orNull<S extends Schema.Codec<unknown>>(
  schema: S,
): Schema.Codec<S["Type"] | null, S["Encoded"] | null> {
  return retyped(Schema.Union([Schema.Null, schema]));
}`,

  everyOf: `function everyOf(
  members: Members,
  merge: (outputs: readonly unknown[], input: unknown) => unknown,
): Behaviour {
  return {
    guard: () => {
      const guards = members.map(guardOf);
      return (input) => guards.every((is) => is(input));
    },
    parser: (way) => {
      const parsers = members.map((it) => parserOf(it, way));
      return (input, options) => {
        const issues: SchemaIssue.Issue[] = [];
        const outputs: unknown[] = [];
        for (const parse of parsers) {
          const result = parse(input, options);
          if (Result.isSuccess(result)) {
            outputs.push(result.success);
            continue;
          }
          issues.push(result.failure);
          if (options.errors !== "all") break;
        }
        return issues.length > 0
          ? Result.fail(together(input, issues))
          : Result.succeed(merge(outputs, input));
      };
    },
  };
}`,

  isCopyOf: `function isCopyOf(copy: unknown, original: unknown): boolean {
  if (copy === original) return true;
  if (isList(copy) && isList(original)) {
    return copy.length === original.length &&
      copy.every((it, index) => isCopyOf(it, original[index]));
  }
  if (!isDictionary(copy) || !isDictionary(original)) return false;
  const keys = Object.keys(copy);
  return Object.getPrototypeOf(copy) === Object.prototype &&
    keys.length === Object.keys(original).length &&
    keys.every((key) => hasKey(original, key) && isCopyOf(copy[key], original[key]));
}`,

  mergeChanges:
    `/** Of two values for a key, the later wins, unless it is the input's own. */
function mergeChanges(outputs: readonly unknown[], input: unknown): unknown {
  if (outputs.every((it) => it === input)) return input;
  const parts = outputs.filter(isDictionary);
  if (parts.length === 0) return outputs[outputs.length - 1];
  const merged: Dictionary = {};
  for (const part of parts) {
    for (const key of Object.keys(part)) {
      const isNews = !hasKey(merged, key) || !isDictionary(input) ||
        (merged[key] === input[key] || !isCopyOf(part[key], input[key]));
      if (isNews) setKey(merged, key, part[key]);
    }
  }
  return merged;
}`,

  Merged: `type Merged<M, Side extends "Type" | "Encoded"> = M extends
  readonly [infer First extends Schema.Codec<unknown>, ...infer Rest]
  ? First[Side] & Merged<Rest, Side>
  : unknown;`,

  AllOf: `export interface AllOf<M extends Members>
  extends Schema.Codec<Merged<M, "Type">, Merged<M, "Encoded">> {
  /** They are known only if those of each member are. */
  readonly fields: M[number] extends HasFields ? Fields : unknown;
}`,

  allOf: `/** An intersection. It keeps unknown keys if any member does. */
export function allOf<M extends Members>(
  members: readonly [...M],
  name?: string,
): AllOf<M> {
  const fields: Fields = {};
  const tags = new Map<string, unknown>();
  for (const member of members) {
    Object.assign(fields, Reflect.get(member, "fields"));
    tagsOf(member).forEach((value, key) => {
      tags.set(key, value);
    });
  }
  const schema = declared<Merged<M, "Type">, Merged<M, "Encoded">>(
    everyOf(members, mergeChanges),
    name,
  );
  const trust: Unchecked<AllOf<M>> = (whole: AllOf<M>) => whole;
  return trust(withFields(schema, fields, tags));
}`,

  mergeBoth: `function mergeBoth([left, right]: readonly unknown[]): unknown {
  if (left === undefined || right === undefined) return right;
  const parts = [left, right].filter((it) => typeof it === "object" && it);
  if (parts.length === 0) return right;
  const merged: Dictionary = {};
  // With that key in place, the assignments cannot reach the prototype.
  if (parts.some((it) => isDictionary(it) && hasKey(it, "__proto__"))) {
    setKey(merged, "__proto__", undefined);
  }
  return Object.assign(merged, left, right);
}`,

  intersectWith: `/** An intersection, in which \`right\` has the last word. */
export function intersectWith<R extends Schema.Codec<unknown>>(
  right: R,
): <L extends Schema.Codec<unknown>>(
  left: L,
) => Schema.Codec<L["Type"] & R["Type"], L["Encoded"] & R["Encoded"]> {
  return (left) => declared(everyOf([left, right], mergeBoth));
}`,

  recursive: `export function recursive<A, O = A>(
  define: (self: Schema.Codec<A, O>) => Schema.Codec<A, O>,
): Schema.Codec<A, O> {
  const self: Schema.Codec<A, O> = Schema.suspend(() => define(self));
  return self;
}`,

  asReadonly: `export function asReadonly<S extends Schema.Codec<unknown>>(
  schema: S,
): Schema.Codec<Readonly<S["Type"]>, Readonly<S["Encoded"]>> {
  return retyped(schema);
}`,

  LiteralSchema:
    `export type LiteralSchema<L extends string | number | boolean> = Schema.Codec<L>;`,

  oneOf: `export function oneOf<L extends string | number | boolean | null>(
  ...values: L[]
): Schema.Codec<L> {
  const members = values.map((it) => it === null ? Schema.Null : Schema.Literal(it));
  return retyped(firstOf(members));
}`,
};
