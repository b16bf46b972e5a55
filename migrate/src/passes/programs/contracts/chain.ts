// An fp-ts pipeline, however it is written.

import type { TS } from "../../../project/compiler.ts";
import type { Call, Rule } from "./rule.ts";

/** A combinator that has a rule. */
export interface Match {
  readonly rule: Rule;
  readonly call: Call;
  /** The arguments of each further call: the data, and anything after it. */
  readonly rest: readonly (readonly TS.Expression[])[];
}

export interface Link {
  readonly node: TS.Expression;
  /** Set if the node is a combinator that waits for its data. */
  readonly match?: Match | undefined;
  readonly comments: readonly string[];
  /** The call that gives it its data, unless `pipe` or `flow` does. */
  readonly applied?: TS.Expression | undefined;
  /** The next link, if this one stands for both. */
  readonly ending?: Link;
}

/** A value that goes through functions or, with no head, those composed. */
export interface Chain {
  readonly head: TS.Expression | undefined;
  readonly links: readonly Link[];
  readonly isPiped: boolean;
  /** The `pipe` or `flow` that it is written as. */
  readonly like?: TS.CallExpression | undefined;
  /** The comments of the head. */
  readonly comments: readonly string[];
}
