// The form of a rule. Its text is written for Effect 4: `$0` stands for the first
// argument, and `Fpts.Either.left` for that export of fp-ts.

import type { Code } from "../../../emit/code/tree.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Major } from "../../../project/requirements.ts";
import type { Traits } from "./traits.ts";

export interface Rule {
  /** What stands for the name, and takes the same arguments. It keeps all behaviour. */
  readonly to: string;
  /** What stands for a call, where that takes other arguments. */
  readonly call?: string;
  /** The argument that names the codec. It becomes an annotation. */
  readonly name?: number;
  /** The argument that is a function to an Either. */
  readonly decoder?: number;
  /** It takes an Either. */
  readonly takesResult?: boolean;
  /** It gives text that the library has made. */
  readonly givesText?: boolean;
  /** What stands for it when unknown keys are to be dropped. */
  readonly dropping?: string;
  /** With none, nothing is known. */
  readonly traits?: Traits | ((call: Call) => Traits);
  /** The call as a Schema user would write it, where that behaves the same. */
  readonly idiom?: (call: Call, writing: Writing) => Code | undefined;
  /** Throws if no schema would behave as this call does. */
  readonly expect?: (call: Call) => void;
}

export interface Settings {
  readonly major: Major;
  /** The version of io-ts, as `[2, 2, 22]`. */
  readonly version: readonly number[];
  /** Before 2.2.19, io-ts's index took no date, map or error for an object. */
  readonly wantsPlainObjects: boolean;
  readonly dropsUnknownKeys: boolean;
}

export interface Call extends Settings {
  readonly node: TS.Node;
  readonly args: readonly TS.Expression[];
  /** In a `pipe`, the codec that the result of the call is applied to. */
  readonly subject: Traits;
  traitsOf(codec: TS.Expression | undefined): Traits;
  /** Whether a function gives `true` or `false`, and takes only one argument. */
  isStrictTest(test: TS.Expression | undefined): boolean;
  /** Whether any code assigns to the field that this entry of a struct declares. */
  isAssigned(field: TS.Node): boolean;
}

export interface Writing {
  codeOf(node: TS.Node): Code;
  /** The items of an array literal or the arguments of a call, in round brackets. */
  argumentsOf(node: TS.ArrayLiteralExpression | TS.CallExpression): Code;
  fill(template: string, ...args: readonly Code[]): Code;
}

export type Rules = Readonly<Record<string, Rule>>;

/** Whether io-ts is older than 2.2.`patch`. */
export function isBefore(
  patch: number,
  { version }: Pick<Settings, "version">,
): boolean {
  const [major, minor, own] = version;
  return (major - 2 || minor - 2 || own - patch) < 0;
}

export function named(
  schema: Code,
  name: TS.Expression,
  writing: Pick<Writing, "codeOf" | "fill">,
): Code {
  return writing.fill(
    "$0.annotate({ identifier: $1 })",
    schema,
    writing.codeOf(name),
  );
}
