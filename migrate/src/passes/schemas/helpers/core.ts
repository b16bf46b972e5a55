// What the other helpers are built on, and how issues are made and read.

export const CORE: Readonly<Record<string, string>> = {
  Issue: `/** One reason why an input was refused. */
export interface Issue {
  readonly path: readonly PropertyKey[];
  /** Set if the project has given one. */
  readonly message: string | undefined;
  readonly cause: SchemaIssue.Issue;
}`,

  Issues: `export type Issues = Issue[];`,

  Parsed: `type Parsed = Result.Result<unknown, SchemaIssue.Issue>;`,

  Parse:
    `type Parse = (input: unknown, options: SchemaAST.ParseOptions) => Parsed;`,

  Way: `type Way = "decode" | "encode";`,

  Guard: `type Guard = (input: unknown) => boolean;`,

  Unchecked:
    `/** A function that is trusted to get the input that it declares. */
type Unchecked<A> = { run(input: unknown): A }["run"];`,

  Behaviour:
    `/** What a schema does. Its parts may refer to schemas that are defined later. */
interface Behaviour {
  readonly guard: () => Guard;
  readonly parser: (way: Way) => Parse;
}`,

  Dictionary: `type Dictionary = Record<string, unknown>;`,

  hasKey: `function hasKey(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}`,

  setKey: `/** Assigning to \`__proto__\` would change the prototype. */
function setKey(object: Dictionary, key: string, value: unknown): void {
  if (key === "__proto__") {
    const flags = { configurable: true, enumerable: true, writable: true };
    Object.defineProperty(object, key, { ...flags, value });
  } else {
    object[key] = value;
  }
}`,

  once: `function once<A>(make: () => A): () => A {
  let made: { readonly value: A } | undefined;
  return () => {
    made = made ?? { value: make() };
    return made.value;
  };
}`,

  behaviours: `/** Through this, one of these schemas calls another directly. */
const behaviours = new WeakMap<SchemaAST.AST, Behaviour>();`,

  PRIMITIVES: `const PRIMITIVES = new Map<SchemaAST.AST, Guard>([
  [Schema.String.ast, Predicate.isString],
  [Schema.Number.ast, Predicate.isNumber],
  [Schema.Boolean.ast, Predicate.isBoolean],
]);`,

  parserOf: `function parserOf(schema: Schema.Codec<unknown>, way: Way): Parse {
  const own = behaviours.get(schema.ast)?.parser(way);
  if (own) return own;
  const run = runnerOf(schema, way);
  // The commonest fields need not go through Schema's parser.
  const is = PRIMITIVES.get(schema.ast);
  if (is === undefined) return run;
  return (input, options) =>
    is(input) ? Result.succeed(input) : run(input, options);
}`,

  guardOf: `function guardOf(schema: Schema.Codec<unknown>): Guard {
  const guard = behaviours.get(schema.ast)?.guard();
  return guard ?? Schema.is(schema);
}`,

  compiled: `function compiled({ guard, parser }: Behaviour): Behaviour {
  const parsers = {
    decode: once(() => parser("decode")),
    encode: once(() => parser("encode")),
  };
  return { guard: once(guard), parser: (way) => parsers[way]() };
}`,

  parserFor:
    `/** For \`is\`, Schema keeps one side of each type parameter. \`only\` is what it kept of \`sides\`. */
function parserFor(behaviour: Behaviour, way: Way, only: unknown): Parse {
  if (only === undefined) return behaviour.parser(way);
  if (only === "encoded") {
    const parse = behaviour.parser("decode");
    return (input, options) => Result.map(parse(input, options), () => input);
  }
  const guard = behaviour.guard();
  return (input) =>
    guard(input) ? Result.succeed(input) : refused(input, "a valid value");
}`,

  guardFor: `export function guardFor<S extends Schema.Codec<unknown>>(
  schema: S,
): (input: unknown) => input is S["Type"] {
  const is = guardOf(schema);
  return (input): input is S["Type"] => is(input);
}`,

  issuesIn: `function issuesIn(root: SchemaIssue.Issue): Issues {
  const issues: Issues = [];
  const visit = (tree: SchemaIssue.Issue, path: Issue["path"]): void => {
    const branches = branchesOf(tree);
    for (const branch of branches) visit(branch, pathTo(tree, path));
    if (branches.length > 0) return;
    issues.push({ path, message: ownMessageOf(tree), cause: tree });
  };
  visit(root, []);
  return issues;
}`,

  treeOf: `function treeOf(input: unknown, issues: Issues): SchemaIssue.Issue {
  const branchOf = ({ path, cause }: Issue): SchemaIssue.Issue =>
    path.reduceRight((inner, key) => atKey(key, inner), cause);
  return together(input, issues.map(branchOf));
}`,

  invalid: `/** The failure of a decoder of the project's own. */
export function invalid(input: unknown, message?: string): Issues {
  return issuesIn(
    message === undefined
      ? expected(input, "a valid value")
      : ownIssue(input, message),
  );
}`,

  refused: `function refused(input: unknown, what: string): Parsed {
  return Result.fail(expected(input, what));
}`,

  together: `function together(
  input: unknown,
  issues: readonly SchemaIssue.Issue[],
): SchemaIssue.Issue {
  const [first, ...rest] = issues;
  if (first === undefined) return expected(input, "a valid value");
  return rest.length === 0 ? first : composite(input, [first, ...rest]);
}`,

  decoding: `function decoding<A>(
  schema: Schema.Codec<unknown>,
  options: SchemaAST.ParseOptions,
): (input: unknown) => Result.Result<A, SchemaIssue.Issue> {
  const trust: Unchecked<Result.Result<A, SchemaIssue.Issue>> = (
    result: Result.Result<A, SchemaIssue.Issue>,
  ) => result;
  return (input) => trust(parserOf(schema, "decode")(input, options));
}`,

  decodeAll: `/** Decodes, and gives every issue. */
export function decodeAll<S extends Schema.Codec<unknown>>(
  schema: S,
): (input: unknown) => Result.Result<S["Type"], Issues> {
  const decode = decoding<S["Type"]>(schema, EVERY_ISSUE);
  return (input) => Result.mapError(decode(input), issuesIn);
}`,

  decodeFirst: `/** Stops at the first issue, and makes no error of it. */
export function decodeFirst<S extends Schema.Codec<unknown>>(
  schema: S,
): (input: unknown) => Result.Result<S["Type"], SchemaIssue.Issue> {
  return decoding(schema, {});
}`,

  describeIssue:
    `function describeIssue({ path, message, cause }: Issue): string {
  const text = message ?? textOfIssue(cause);
  return path.length > 0 ? \`\${path.map(String).join(".")}: \${text}\` : text;
}`,

  describeIssues: `/** A line for each issue, with its path. */
export function describeIssues(issues: Readonly<Issues>): string[] {
  return issues.map(describeIssue);
}`,

  drawIssues: `export function drawIssues(issues: Readonly<Issues>): string {
  return describeIssues(issues).join("\\n");
}`,

  messagesOf:
    `/** A line for each issue. A message of the project's own stands as it is. */
export function messagesOf(issues: Readonly<Issues>): string[] {
  return issues.map((issue) => issue.message ?? describeIssue(issue));
}`,

  reportMessages: `export function reportMessages(
  result: Result.Result<unknown, Issues>,
): string[] {
  return Result.isFailure(result) ? messagesOf(result.failure) : ["No errors!"];
}`,

  reportIssues:
    `export function reportIssues(result: Result.Result<unknown, Issues>): string[] {
  return Result.isFailure(result) ? describeIssues(result.failure) : [];
}`,
};
