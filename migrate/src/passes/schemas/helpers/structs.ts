// The structs and records that Schema lacks.

export const STRUCTS: Readonly<Record<string, string>> = {
  Fields: `export type Fields = Record<string, Schema.Codec<unknown>>;`,

  HasFields: `export interface HasFields<F extends Fields = Fields> {
  readonly fields: F;
}`,

  Tags: `/** The fields that can have only one value. */
type Tags = ReadonlyMap<string, unknown>;`,

  tagsByAst: `const tagsByAst = new WeakMap<SchemaAST.AST, Tags>();`,

  originals:
    `/** For a schema that only decodes in another way than its original, that original. */
const originals = new WeakMap<SchemaAST.AST, SchemaAST.AST>();`,

  originalOf: `function originalOf(ast: SchemaAST.AST): SchemaAST.AST {
  return originals.get(ast) ?? ast;
}`,

  tagsOf: `function tagsOf(schema: Schema.Codec<unknown>): Tags {
  const ast = originalOf(schema.ast);
  const tags = new Map<string, unknown>(tagsByAst.get(ast));
  if (ast._tag !== "Objects") return tags;
  for (const { name, type } of ast.propertySignatures) {
    if (type._tag === "Literal") tags.set(String(name), type.literal);
  }
  return tags;
}`,

  withFields:
    `function withFields<S extends Schema.Codec<unknown>, F extends Fields>(
  schema: S,
  fields: F,
  tags: Tags,
): S & HasFields<F> {
  tagsByAst.set(schema.ast, tags);
  return Object.assign(schema, { fields });
}`,

  copyWith:
    `/** A copy that also has those of \`keys\` which are inherited, such as an error's \`name\`. */
function copyWith(input: Dictionary, keys: readonly string[]): Dictionary {
  const output: Dictionary = {};
  // With that key in place, the assignment cannot reach the prototype.
  if (hasKey(input, "__proto__")) setKey(output, "__proto__", undefined);
  Object.assign(output, input);
  for (const key of keys) {
    if (input[key] !== output[key]) setKey(output, key, input[key]);
  }
  return output;
}`,

  fieldsOf:
    `/** \`absent\` says what becomes of a field that is missing or undefined. */
function fieldsOf(
  fields: Fields,
  absent: "required" | "tried" | "skipped",
): Behaviour {
  const keys = Object.keys(fields);
  const entries = Object.entries(fields);
  const isRequired = absent === "required";
  return {
    guard: () => {
      const guards = entries.map(([key, it]) => ({ key, is: guardOf(it) }));
      return (input) =>
        isDictionary(input) &&
        guards.every(({ key, is }) => {
          if (input[key] !== undefined) return is(input[key]);
          return !isRequired || (hasKey(input, key) && is(undefined));
        });
    },
    parser: (way) => {
      const all = entries.map(([key, it]) => ({ key, parse: parserOf(it, way) }));
      const skips = !isRequired && (absent === "skipped" || way === "encode");
      return (input, options) => {
        if (!isDictionary(input)) return refused(input, "an object");
        const issues: SchemaIssue.Issue[] = [];
        let output = input;
        for (const { key, parse } of all) {
          const value = input[key];
          if (value === undefined && skips) continue;
          const result = parse(value, options);
          if (Result.isFailure(result)) {
            if (value === undefined && !isRequired) continue;
            issues.push(atKey(key, result.failure));
            if (options.errors !== "all") break;
          } else if (
            result.success !== value ||
            (value === undefined && isRequired && !hasKey(input, key))
          ) {
            if (output === input) output = copyWith(input, keys);
            setKey(output, key, result.success);
          }
        }
        return issues.length > 0
          ? Result.fail(together(input, issues))
          : Result.succeed(output);
      };
    },
  };
}`,

  LooseStruct:
    `export interface LooseStruct<F extends Fields> extends Schema.Codec<
  { [K in keyof F]: F[K]["Type"] },
  { [K in keyof F]: F[K]["Encoded"] }
> {
  readonly fields: F;
}`,

  looseStruct:
    `/** A struct that keeps unknown keys, and takes a missing one for \`undefined\`. */
export function looseStruct<F extends Fields>(
  fields: F,
  name?: string,
): LooseStruct<F> {
  const tags = new Map<string, unknown>();
  for (const [key, field] of Object.entries(fields)) {
    const ast = originalOf(field.ast);
    if (ast._tag === "Literal") tags.set(key, ast.literal);
  }
  const schema = declared<LooseStruct<F>["Type"], LooseStruct<F>["Encoded"]>(
    fieldsOf(fields, "required"),
    name,
  );
  return withFields(schema, fields, tags);
}`,

  LoosePartial:
    `export interface LoosePartial<F extends Fields> extends Schema.Codec<
  { [K in keyof F]?: F[K]["Type"] },
  { [K in keyof F]?: F[K]["Encoded"] }
> {
  readonly fields: F;
}`,

  partialOf: `function partialOf<F extends Fields>(
  fields: F,
  absent: "tried" | "skipped",
  name?: string,
): LoosePartial<F> {
  const schema = declared<LoosePartial<F>["Type"], LoosePartial<F>["Encoded"]>(
    fieldsOf(fields, absent),
    name,
  );
  return withFields(schema, fields, new Map());
}`,

  loosePartial:
    `/** A struct of optional fields that keeps unknown keys. A field may fill itself in. */
export function loosePartial<F extends Fields>(
  fields: F,
  name?: string,
): LoosePartial<F> {
  return partialOf(fields, "tried", name);
}`,

  Exact: `export interface Exact<S extends Schema.Codec<unknown> & HasFields>
  extends Schema.Codec<S["Type"], S["Encoded"]> {
  readonly fields: S["fields"];
}`,

  picking:
    `/** An instance with nothing to drop is kept, if \`keepsInstances\`. */
function picking<S extends Schema.Codec<unknown> & HasFields>(
  schema: S,
  keepsInstances: boolean,
  name?: string,
): Exact<S> {
  const keys = Object.keys(schema.fields);
  const isKept = (input: Dictionary): boolean =>
    keepsInstances && Object.getPrototypeOf(input) !== Object.prototype &&
    Object.getOwnPropertyNames(input).every((key) => keys.includes(key));
  const known = (input: unknown): unknown => {
    if (!isDictionary(input) || isKept(input)) return input;
    const output: Dictionary = {};
    for (const key of keys) {
      if (key in input) setKey(output, key, input[key]);
    }
    return output;
  };
  const behaviour: Behaviour = {
    guard: () => guardOf(schema),
    parser: (way) => {
      const parse = parserOf(schema, way);
      return way === "decode"
        ? (input, options) => Result.map(parse(input, options), known)
        : (input, options) => parse(known(input), options);
    },
  };
  return withFields(
    declared<S["Type"], S["Encoded"]>(behaviour, name),
    schema.fields,
    tagsOf(schema),
  );
}`,

  exactStruct: `/** Drops unknown keys. */
export function exactStruct<S extends Schema.Codec<unknown> & HasFields>(
  schema: S,
  name?: string,
): Exact<S> {
  return picking(schema, true, name);
}`,

  pickedStruct:
    `/** Unlike \`Schema.Struct\`, it is mutable, and gives a missing key to its field as \`undefined\`. */
export function pickedStruct<F extends Fields>(
  fields: F,
): Exact<LooseStruct<F>> {
  return picking(looseStruct(fields), false);
}`,

  strictStruct:
    `/** Unlike \`Schema.Struct\`, it is mutable, and gives a missing key to its field as \`undefined\`. */
export function strictStruct<F extends Fields>(
  fields: F,
  name?: string,
): Exact<LooseStruct<F>> {
  return exactStruct(looseStruct(fields), name);
}`,

  strictPartial:
    `/** A struct of optional fields that drops unknown keys. A field may fill itself in. */
export function strictPartial<F extends Fields>(
  fields: F,
  name?: string,
): Exact<LoosePartial<F>> {
  return exactStruct(loosePartial(fields), name);
}`,

  optionalStruct: `/** A struct of optional fields that drops unknown keys. */
export function optionalStruct<F extends Fields>(
  fields: F,
): Exact<LoosePartial<F>> {
  return picking(partialOf(fields, "skipped"), false);
}`,

  literalsOf: `function literalsOf(given: SchemaAST.AST): unknown[] {
  const ast = originalOf(given);
  if (ast._tag === "Union") return ast.types.flatMap(literalsOf);
  return [ast._tag === "Literal" ? ast.literal : undefined];
}`,

  recordOf:
    `/** Literal keys must all be there. A key that \`key\` refuses is dropped. */
export function recordOf<
  K extends Schema.Codec<unknown>,
  V extends Schema.Codec<unknown>,
>(key: K, value: V): Schema.Codec<
  { [P in Extract<K["Type"], PropertyKey>]: V["Type"] },
  { [P in Extract<K["Encoded"], PropertyKey>]: V["Encoded"] }
> {
  const literals = literalsOf(key.ast);
  if (literals.every(Predicate.isString)) {
    const fields = Object.fromEntries(literals.map((it) => [it, value]));
    return retyped(strictStruct(fields));
  }
  const takes = (input: unknown): boolean =>
    value.ast === Schema.Any.ast && Array.isArray(input);
  return declared({
    guard: () => {
      const [isKey, isValue] = [guardOf(key), guardOf(value)];
      return (input) =>
        isDictionary(input)
          ? Object.keys(input).every((it) => !isKey(it) || isValue(input[it]))
          : takes(input);
    },
    parser: (way) => {
      const [parseKey, parse] = [parserOf(key, way), parserOf(value, way)];
      const isKey = guardOf(key);
      return (input, options) => {
        if (!isDictionary(input)) {
          return takes(input)
            ? Result.succeed(input)
            : refused(input, "an object");
        }
        const issues: SchemaIssue.Issue[] = [];
        const output: Dictionary = {};
        for (const name of Object.keys(input)) {
          if (way === "encode" && !isKey(name)) continue;
          const parsedKey = parseKey(name, options);
          if (Result.isFailure(parsedKey)) continue;
          const result = parse(input[name], options);
          if (Result.isSuccess(result)) {
            setKey(output, String(parsedKey.success), result.success);
            continue;
          }
          issues.push(atKey(name, result.failure));
          if (options.errors !== "all") break;
        }
        if (issues.length > 0) return Result.fail(together(input, issues));
        const isKept = Object.getPrototypeOf(input) !== Object.prototype &&
          isCopyOf(output, input);
        return Result.succeed(isKept ? input : output);
      };
    },
  });
}`,

  keyOf:
    `export function keyOf<K extends Dictionary>(keys: K): Schema.Codec<keyof K> {
  return retyped(Schema.Literals(Object.keys(keys)));
}`,

  UnknownRecord: `export const UnknownRecord = Schema.declare(isDictionary, {
  expected: "an object",
});`,
};
