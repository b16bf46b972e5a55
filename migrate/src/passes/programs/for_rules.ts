// All that a rule may use of the rewriter.

export {
  argumentsLike,
  arrow,
  code,
  constant,
  discarding,
  Effect,
  effect,
  generator,
  generic,
  guard,
  imported,
  joined,
  library,
  list,
  object,
  operand,
  property,
  returning,
  text,
  yielded,
} from "../../emit/code/build.ts";
export { NoSuchElement } from "../../emit/code/majors.ts";
export { freeName, parameterFor } from "../../emit/code/names.ts";
export {
  applyTo,
  around,
  composed,
  constructor,
  HOLE,
  operator,
  stage,
  then,
} from "../../emit/code/pipeline.ts";
export type { Code, Pipeline, Stage } from "../../emit/code/tree.ts";
export type { Context, Want } from "./contracts/context.ts";
export {
  type Branch,
  type Call,
  type Callback,
  deepened,
  LOCAL_PARAMETER,
  type Placed,
  type Rule,
  type Source,
  type Statements,
  type Step,
} from "./contracts/rule.ts";
export { keptNarrow, narrowType } from "./expressions/annotations.ts";
export {
  argument,
  arrowOf,
  callback,
  followedBy,
  isIdentity,
  parametersOf,
  plainArgument,
} from "./expressions/callbacks.ts";
export { negated } from "./expressions/conditions.ts";
export {
  expectNoPromise,
  flattening,
  mappingOf,
  opening,
  toEffect,
  toFpts,
} from "./expressions/crossings.ts";
export { type EnvKey, keysOf } from "./services/keys.ts";
export type { Tag } from "./services/tags.ts";
export {
  Environment,
  inlineReading,
  readEnvironment,
} from "./generators/environment.ts";
export { Scope, use, type Variable } from "./generators/variables.ts";
export { chainOf, makerOf, matchOf, typesOf } from "./pipelines/chains.ts";
