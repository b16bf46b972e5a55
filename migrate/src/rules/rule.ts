// What a rule is. Each file beside this one holds the rules of one family.

import type { Kind, Program } from "../analysis/kinds.ts";
import type { TS } from "../project/compiler.ts";
import type { Callback } from "../rewrite/callbacks.ts";
import type { Code, Stage } from "../rewrite/code.ts";
import type { Context, Want } from "../rewrite/context.ts";
import type { Generator } from "../rewrite/generator.ts";
import type { Tag } from "../rewrite/services.ts";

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
  start?(generator: Generator, call: Call): void;
}

/** A step as it stands in its pipeline. */
export interface Placed extends Call {
  readonly input: Kind;
  readonly output: Kind;
  /** The types of the fp-ts program that it gave. */
  readonly result: readonly TS.Type[];
  /** The types of what it was applied to. */
  readonly given: readonly TS.Type[];
  /** The Effect that it is applied to, so far as its marks go. */
  readonly before: string;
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
  inline?(generator: Generator, call: Placed): void;
  /** Its last argument is a program, which `inline` can have built ahead. */
  readonly buildsAhead?: true;
  /** It only changes the value, and so is no reason to write a generator. */
  readonly isLight?: true;
}

export type Rule = Source | Step;

/** The wanted kind where that is the module's own with more layers inside. */
export function deepened(own: Kind, wanted: Kind): Kind {
  return wanted.startsWith(own) ? wanted : own;
}
