// Effect code as a pipeline, before it is decided how to spell it.

import type { Unsupported } from "../errors.ts";
import { GAIN, visible } from "./marks.ts";
import { arrow, Effect, flow, parameterFor, pipe } from "./names.ts";

/** A function of one argument, in a pipeline. */
export interface Stage {
  readonly text: string;
  /** How it is called, where that is not `text(argument)`. */
  readonly apply?: (argument: string) => string;
  /** It reads best as a call: at the start of a pipeline, or anywhere. */
  readonly wraps?: "start" | "always";
  /** It is a method that was taken off its object, and must get no `this`. */
  readonly isDetached?: boolean;
  /** Why it can only be applied, and not stand as a function. */
  readonly unless?: Unsupported | undefined;
  readonly comments?: readonly string[];
}

/** A value that goes through stages or, with no head, the stages composed. */
export interface Code {
  readonly head?: string | undefined;
  readonly stages: readonly Stage[];
  /** The source was a `pipe`, so this is one even with a single stage. */
  readonly isPiped?: boolean;
  /** The head is long, and reads best with `.pipe` after it. */
  readonly isGenerator?: boolean;
  /** They stand before the head, if that is in a `pipe`. */
  readonly comments?: readonly string[];
}

export function value(head: string): Code {
  return { head, stages: [] };
}

export function commented(code: Code, comments: readonly string[]): Code {
  return { ...code, comments: [...comments, ...code.comments ?? []] };
}

export function composed(...stages: Stage[]): Code {
  return { stages };
}

/** Text that is a program, or a function that gives one after `depth` calls. */
export function expression(text: string, depth: number): Code {
  return depth === 0 ? value(text) : composed({ text });
}

/** `Effect.name(…args)`, which also takes the Effect first. */
export function operator(name: string, ...args: string[]): Stage {
  const callee = `${Effect}.${name}`;
  return {
    text: args.length > 0 ? `${callee}(${args.join(", ")})` : callee,
    apply: (self) => `${callee}(${[self, ...args].join(", ")})`,
  };
}

/** A function that makes an Effect of something else. */
export function constructor(text: string): Stage {
  return { text, wraps: "start" };
}

/** A stage that is written around its argument. */
export function around(
  name: string,
  apply: (argument: string) => string,
): Stage {
  const parameter = parameterFor(name, apply(""));
  return { text: arrow(parameter, apply(parameter)), apply, wraps: "always" };
}

/** Adds stages to what `code` gives after `depth` calls. */
export function then(code: Code, stages: readonly Stage[], depth = 0): Code {
  if (stages.length === 0) return code;
  if (depth > 1) {
    const outer = around(
      "make",
      (make) => print(then(composed({ text: make }), stages, depth - 1)),
    );
    return then(code, [outer], 1);
  }
  return depth === 1 && code.head !== undefined
    ? composed({ text: print(code) }, ...stages)
    : { ...code, stages: [...code.stages, ...stages] };
}

/** Counts a use that has gone. */
export function gaining(code: Code): Code {
  if (code.head !== undefined) return { ...code, head: code.head + GAIN };
  const [first, ...others] = code.stages;
  return composed(editedStage(first, (text) => text + GAIN), ...others);
}

/** Changes all the text that `code` has so far. */
export function edited(code: Code, edit: (text: string) => string): Code {
  return {
    ...code,
    head: code.head === undefined ? undefined : edit(code.head),
    stages: code.stages.map((stage) => editedStage(stage, edit)),
  };
}

function editedStage(stage: Stage, edit: (text: string) => string): Stage {
  const { text, apply } = stage;
  return {
    ...stage,
    text: edit(text),
    ...apply && { apply: (it: string) => edit(apply(it)) },
  };
}

/** The stages of a function. */
export function stagesOf(code: Code): readonly Stage[] {
  return code.head === undefined ? code.stages : [{ text: print(code) }];
}

/** Calls a function. */
export function applyTo(fn: Code, args: readonly string[]): Code {
  const [first, ...rest] = stagesOf(fn);
  return args.length === 1 && wantsPipe(first)
    ? { head: args[0], stages: [first, ...rest], isPiped: true }
    : { head: call(first, args.join(", ")), stages: rest };
}

function call(stage: Stage, argument: string): string {
  const { text, apply, isDetached, comments = [] } = stage;
  const commented = comments.length > 0
    ? ["", ...comments, argument].join("\n")
    : argument;
  return apply?.(commented) ??
    `${isDetached ? `(0, ${text})` : operand(text)}(${commented})`;
}

/** Whether its argument has to stand first: for its types, or to give no `this`. */
function wantsPipe({ text, apply, isDetached }: Stage): boolean {
  return !apply &&
    (isDetached || isArrow(text) || /^flow\(|(?<!\(\)) =>/.test(visible(text)));
}

function isArrow(text: string): boolean {
  return /^(async\b|function\b|[\w$]+\s*=>|[(<])/.test(visible(text));
}

/** The text with brackets, unless `(` or `.` can follow it as it is. */
export function operand(text: string): string {
  let flat = visible(text).replaceAll(/(["'`])(?:\\.|(?!\1).)*\1/g, "");
  for (let before = ""; before !== flat;) {
    before = flat;
    flat = flat.replaceAll(/\([^()]*\)/g, "");
  }
  return !isArrow(text) &&
      /^[\w$][\w$.!]*$/.test(flat.replaceAll(/\s+\./g, "."))
    ? text
    : `(${text})`;
}

export function print(code: Code): string {
  const { head, stages, isPiped, isGenerator } = code;
  if (head === undefined) {
    return stages.length === 1 && !stages[0].comments?.length
      ? textOf(stages[0])
      : `${flow}${list(stages)}`;
  }

  let self = head;
  let pending: Stage[] = [];
  let isMethod = isGenerator;
  const comments = [...code.comments ?? []];
  function flush(): string {
    if (pending.length === 0) return self;
    if (isMethod) return `${self}.pipe${list(pending)}`;
    const [only, other] = pending;
    return other || isPiped || wantsPipe(only)
      ? `${pipe}${
        list([{ text: self, comments: comments.splice(0) }, ...pending])
      }`
      : call(only, self);
  }
  for (const stage of stages) {
    if (
      stage.wraps === "always" ||
      (stage.wraps && pending.length === 0 && !wantsPipe(stage))
    ) {
      [self, pending, isMethod] = [call(stage, flush()), [], false];
    } else pending.push(stage);
  }
  return flush();
}

function textOf({ text, unless }: Stage): string {
  if (unless) throw unless;
  return text;
}

function list(stages: readonly Stage[]): string {
  const items = stages.map((stage) =>
    [...stage.comments ?? [], textOf(stage)].join("\n")
  );
  const line = items.join(", ");
  return visible(line).length <= 60 && !line.includes("\n")
    ? `(${line})`
    : `(\n${items.join(",\n")},\n)`;
}
