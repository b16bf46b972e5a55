// The helpers that meet Effect 3's parser. `effect4.ts` has their twins.

export const EFFECT_3: Readonly<Record<string, string>> = {
  SchemaOf:
    `/** Unlike \`Schema.Schema\`, it takes a schema with a narrower encoded side. */
export interface SchemaOf<A, O = unknown> extends Schema.Schema<
  A,
  Schema.Schema.Encoded<Schema.Schema.AnyNoContext>
> {
  readonly Encoded: O;
}`,

  EVERY_ISSUE: `const EVERY_ISSUE: SchemaAST.ParseOptions = { errors: "all" };`,

  expectations: `const expectations = new Map<string, SchemaAST.AST>();`,

  expected:
    `function expected(input: unknown, what: string): ParseResult.ParseIssue {
  const ast = expectations.get(what) ??
    Schema.Unknown.annotations({ identifier: what }).ast;
  expectations.set(what, ast);
  return new ParseResult.Type(ast, input);
}`,

  ownIssue:
    `function ownIssue(input: unknown, message: string): ParseResult.ParseIssue {
  return new ParseResult.Type(Schema.Never.ast, input, message);
}`,

  ownMessageOf:
    `function ownMessageOf(issue: ParseResult.ParseIssue): string | undefined {
  return issue._tag === "Type" && issue.ast === Schema.Never.ast
    ? issue.message
    : undefined;
}`,

  atKey: `function atKey(
  key: PropertyKey,
  issue: ParseResult.ParseIssue,
): ParseResult.ParseIssue {
  return new ParseResult.Pointer(key, undefined, issue);
}`,

  composite: `function composite(
  input: unknown,
  issues: readonly [ParseResult.ParseIssue, ...ParseResult.ParseIssue[]],
): ParseResult.ParseIssue {
  return new ParseResult.Composite(Schema.Unknown.ast, input, issues);
}`,

  pathTo: `function pathTo(
  issue: ParseResult.ParseIssue,
  path: Issue["path"],
): Issue["path"] {
  return issue._tag === "Pointer" ? path.concat(issue.path) : path;
}`,

  branchesOf: `function branchesOf(
  issue: ParseResult.ParseIssue,
): readonly ParseResult.ParseIssue[] {
  switch (issue._tag) {
    case "Pointer":
    case "Refinement":
    case "Transformation":
      return [issue.issue];
    case "Composite":
      return "_tag" in issue.issues ? [issue.issues] : issue.issues;
    default:
      return [];
  }
}`,

  textOfIssue: `function textOfIssue(issue: ParseResult.ParseIssue): string {
  return ParseResult.TreeFormatter.formatIssueSync(issue);
}`,

  runnerOf:
    `function runnerOf(schema: Schema.Schema.AnyNoContext, way: Way): Parse {
  return way === "decode"
    ? ParseResult.decodeUnknownEither(schema)
    : ParseResult.encodeUnknownEither(schema);
}`,

  encodeWith:
    `/** Unlike Schema's own, it takes no options, and so can be passed on. */
export function encodeWith<S extends Schema.Schema.AnyNoContext>(
  schema: S,
): (value: Schema.Schema.Type<S>) => S["Encoded"] {
  const encode = Schema.encodeSync<Schema.Schema.Type<S>, S["Encoded"]>(schema);
  return (value) => encode(value);
}`,

  sides: `const sides = Schema.transformLiteral("encoded", "decoded");`,

  declared:
    `function declared<A, O>(parts: Behaviour, name?: string): Schema.Schema<A, O> {
  const behaviour = compiled(parts);
  const parser = (way: Way) => (side: Schema.Schema.AnyNoContext): Parse => {
    const only = side.ast._tag === "Literal" ? side.ast.literal : undefined;
    // A schema may be used before those that it refers to are defined.
    const parse = once(() => parserFor(behaviour, way, only));
    return (input, options) => parse()(input, options);
  };
  const { ast } = Schema.declare(
    [sides],
    { decode: parser("decode"), encode: parser("encode") },
    name === undefined ? undefined : { identifier: name },
  );
  behaviours.set(ast, behaviour);
  return Schema.make(ast);
}`,

  retyped: `/** The same schema, under the types that the caller states. */
function retyped<A, O>(
  schema: { readonly ast: SchemaAST.AST },
): Schema.Schema<A, O> {
  return Schema.make(schema.ast);
}`,

  nameOfSchema:
    `export function nameOfSchema(schema: Schema.Schema.AnyNoContext): string {
  return String(schema.ast);
}`,
};
