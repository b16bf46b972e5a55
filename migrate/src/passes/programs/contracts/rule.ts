// What a rule is. Each file of `rules` holds those of one family.

import type { Kind, Program } from "../../../analysis/kinds.ts";
import type { Code, Stage } from "../../../emit/code/tree.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Tag } from "../services/tags.ts";
import type { Context, Want } from "./context.ts";

/** A combinator with the arguments that come before the data. */
export interface Call {
  /** The module that it is from. */
  readonly kind: Program;
  /** Without its `W`. */
  readonly name: string;
  /** Of all its calls, in order. */
  readonly args: readonly TS.Expression[];
  /** The combinator and those calls. */
  readonly node: TS.Expression;
  /** Whether it was given an `ApplySeq`, for those that take an instance. */
  readonly isSequential?: boolean;
  /** What joins the errors, if that instance is one for validation. */
  readonly semigroup?: TS.Expression;
  /** It is from `StateReaderTaskEither`, whose steps take their turns with the state. */
  readonly isStateful?: boolean;
}

interface Common {
  /** Each also stands for its `W` variant. */
  readonly names: readonly string[];
  /** For the table in the manual. */
  readonly becomes: string;
  /** How many arguments each of its calls takes. `"any"` is any number. */
  readonly takes: readonly (number | "any")[];
  /** The modules that it is for, if a name means different things. */
  readonly only?: (kind: Program) => boolean;
}

/** Makes a program, as `tryCatch(f, g)`, or a function, as `fromIOK(f)`. */
export interface Source extends Common {
  readonly role: "source";
  /** How many more calls it takes to reach the program. */
  readonly depth: 0 | 1;
  /** The kind that it can be written as, given the one wanted. Else its own. */
  readonly output?: (call: Call, wanted: Kind) => Kind;
  /** `want` has the kind that `output` gave. */
  write(cx: Context, call: Call, want: Want): Code;
  /** As the function that it was given, which a generator can then take in. */
  asCallback?(cx: Context, call: Call, isDiscarded: boolean): Callback;
  /** Starts a generator. With this, even a short pipeline becomes one. */
  start?(generator: Statements, call: Call): void;
}

/** A step as it stands in its pipeline. */
export interface Placed extends Call {
  readonly input: Kind;
  readonly output: Kind;
  /** The types of the fp-ts program that it gave. */
  readonly result: readonly TS.Type[];
  /** The types of what it was applied to. */
  readonly given: readonly TS.Type[];
  /** The Effect that it is applied to. */
  readonly before: Code;
  /** Nothing happens before it when the pipeline runs. */
  readonly isFirst: boolean;
  /** The steps around it that are written as stages too. */
  readonly previous?: Call | undefined;
  readonly following: readonly Call[];
}

/** Makes a program of another, as `map(f)`. */
export interface Step extends Common {
  readonly role: "step";
  /** The kinds of its input and output, where they are not its module's. */
  readonly input?: (call: Call, wanted: Kind) => Kind;
  readonly output?: (call: Call, wanted: Kind) => Kind;
  /** Its input is an array or a record of programs. */
  readonly collects?: true;
  write(cx: Context, call: Placed): Stage[];
  /** The tags that the Effect before it no longer needs from outside. */
  provides?(cx: Context, call: Placed): readonly Tag[];
  /** The same as statements. It may throw, and is then written as a stage. */
  inline?(generator: Statements, call: Placed): void;
  /** Its last argument is a program, which `inline` can have built ahead. */
  readonly buildsAhead?: true;
  /** It only changes the program's type, and so writes nothing. */
  readonly isLift?: true;
  /** It adds a field to a record, as Do notation does, and so is always one. */
  readonly isField?: true;
  /** It only changes the value, and so is no reason to write a generator. */
  readonly isLight?: true;
}

export type Rule = Source | Step;

/** The name of the rule for `local`, where an environment stays a parameter. */
export const LOCAL_PARAMETER = "local parameter";

/** A function that a combinator takes. */
export interface Callback {
  /** The kind of what it returns. */
  readonly kind: Kind;
  /** Its source, unless the rule has made it out of several arguments. */
  readonly node?: TS.Expression;
  /** The only part of what it returns that is wanted. */
  readonly body?: TS.Expression;
  /** The rule has more statements for its result, so it must not return. */
  readonly isFollowed?: true;
  /** What then makes an Effect of its result. */
  readonly after?: (cx: Context) => readonly Stage[];
  /** As a function that returns an Effect, or for the kind `""` a value. */
  write(cx: Context): Code;
}

/** The generator that a step is written into. */
export interface Statements {
  /** It has the substitutions for the parameters that were taken over. */
  readonly cx: Context;
  statement(line: Code): void;
  /** Builds an Effect ahead of all statements, and gives its variable. */
  build(program: Code, hint: string): string;
  /** The pipeline now holds an empty record, or the environment. */
  startRecord(env?: Keys): void;
  /** The pipeline now holds what a variable does. */
  startWith(variable: string): void;
  /** Calls a function with what the pipeline holds, which it goes on holding. */
  call(callback: Callback): Pending;
  /** The same, for the function's effect. */
  tap(callback: Callback): void;
  /** The same, and the pipeline holds the result. */
  replace(callback: Callback): void;
  /** Fails with `error` unless the pipeline holds a `some`, and opens that. */
  unwrapOption(error: Code): void;
  /** Adds a field to the record that the pipeline holds. */
  bind(key: string, callback: Callback): void;
  /** Makes a record of what the pipeline holds. */
  bindTo(key: string): void;
  /** Starts an Effect together with all before it. With a key, it adds a field. */
  branch(key: string | undefined, branch: Branch, isParallel: boolean): void;
}

/** An expression that has still to be evaluated, and run if it is an Effect. */
export interface Pending {
  readonly code: Code;
  readonly isEffect: boolean;
  /** A name for its result. */
  readonly hint: string;
  /** The source that gives it, for other names. */
  readonly from?: TS.Expression | undefined;
  /** Evaluating it does nothing that could be noticed. */
  readonly isInert?: boolean;
  readonly comments?: readonly string[];
}

/** One of several Effects that fp-ts would start together. */
export interface Branch {
  readonly code: Code;
  /** What running it can do. */
  readonly does: "nothing" | "fail" | "anything";
}

/** The Effects that read from an environment. */
export interface Keys {
  has(key: string): boolean;
  /** Nothing, if some are optional. */
  requiredKeys(): string[] | undefined;
  read(key: string): Code;
  /** For fp-ts code, which may hand it on to an Effect: it carries the context. */
  readAll(): Code;
}

/** The wanted kind where that is the module's own with more layers inside. */
export function deepened(own: Kind, wanted: Kind): Kind {
  return wanted.startsWith(own) ? wanted : own;
}
