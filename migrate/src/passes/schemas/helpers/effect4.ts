// The helpers that meet Effect 4's parser. `effect3.ts` has their twins.

export const EFFECT_4: Readonly<Record<string, string>> = {
  SchemaOf: `/** A schema whose encoded side need not be known. */
export type SchemaOf<A, O = unknown> = Schema.Codec<A, O>;`,

  EVERY_ISSUE: `const EVERY_ISSUE: SchemaAST.ParseOptions = {
  errors: "all",
  reportInput: true,
};`,

  expected:
    `function expected(input: unknown, what: string): SchemaIssue.Issue {
  return new SchemaIssue.InvalidValue({ expected: what }, input, {
    reportInput: true,
  });
}`,

  ownIssue:
    `function ownIssue(input: unknown, message: string): SchemaIssue.Issue {
  return new SchemaIssue.InvalidValue({ message }, input);
}`,

  ownMessageOf:
    `function ownMessageOf(issue: SchemaIssue.Issue): string | undefined {
  return issue._tag === "InvalidValue" ? issue.annotations?.message : undefined;
}`,

  atKey:
    `function atKey(key: PropertyKey, issue: SchemaIssue.Issue): SchemaIssue.Issue {
  return new SchemaIssue.Pointer([key], issue);
}`,

  composite: `function composite(
  input: unknown,
  issues: readonly [SchemaIssue.Issue, ...SchemaIssue.Issue[]],
): SchemaIssue.Issue {
  return new SchemaIssue.Composite(Schema.Unknown.ast, issues, input);
}`,

  pathTo:
    `function pathTo(issue: SchemaIssue.Issue, path: Issue["path"]): Issue["path"] {
  return issue._tag === "Pointer" ? [...path, ...issue.path] : path;
}`,

  branchesOf:
    `function branchesOf(issue: SchemaIssue.Issue): readonly SchemaIssue.Issue[] {
  switch (issue._tag) {
    case "Pointer":
    case "Encoding":
      return [issue.issue];
    case "Composite":
    case "AnyOf":
      return issue.issues;
    default:
      return [];
  }
}`,

  textOfIssue: `const textOfIssue = SchemaIssue.makeFormatterDefault();`,

  settled:
    `/** What a function of the project's has thrown is thrown as it is. */
function settled<A>(
  exit: Exit.Exit<A, SchemaIssue.Issue>,
): Result.Result<A, SchemaIssue.Issue> {
  if (Exit.isSuccess(exit)) return Result.succeed(exit.value);
  const defect = Cause.findDefect(exit.cause);
  if (Result.isSuccess(defect)) throw defect.success;
  return Result.fail(Result.getOrThrow(Cause.findError(exit.cause)));
}`,

  runnerOf: `function runnerOf(schema: Schema.Codec<unknown>, way: Way): Parse {
  const run = way === "decode"
    ? SchemaParser.decodeUnknownExit(schema)
    : SchemaParser.encodeUnknownExit(schema);
  return (input, options) => settled(run(input, options));
}`,

  encodeWith: `/** Runs no refinement, and does not wrap what is thrown. */
export function encodeWith<S extends Schema.Codec<unknown>>(
  schema: S,
): (value: S["Type"]) => S["Encoded"] {
  const encode = SchemaParser.encodeExit(schema, { disableChecks: true });
  return (value) =>
    Result.getOrThrowWith(
      settled(encode(value)),
      (issue) => new Schema.SchemaError(issue),
    );
}`,

  sides: `const sides = Schema.Literal("encoded").transform("decoded");`,

  declared:
    `function declared<A, O>(parts: Behaviour, name?: string): Schema.Codec<A, O> {
  const behaviour = compiled(parts);
  const { ast } = Schema.declareConstructor()(
    [sides],
    ([side]) => {
      const given = side.ast._tag === "Literal" && side.ast.literal;
      const way = given === "decoded" ? "decode" : "encode";
      const only = side.ast.encoding ? undefined : given;
      const parse = parserFor(behaviour, way, only);
      return (input, _, options) => Effect.fromResult(parse(input, options));
    },
    name === undefined ? undefined : { identifier: name },
  );
  behaviours.set(ast, behaviour);
  return Schema.make(ast);
}`,

  retyped: `/** The same schema, under the types that the caller states. */
function retyped<A, O>(schema: Schema.Codec<unknown>): Schema.Codec<A, O> {
  return Schema.make(schema.ast);
}`,

  nameOfSchema:
    `export function nameOfSchema({ ast }: Schema.Codec<unknown>): string {
  return SchemaAST.resolveIdentifier(ast) ?? ast._tag;
}`,
};
