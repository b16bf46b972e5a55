// Makes pipelines, and adds to them. The printer decides how to spell one.

import type { TS } from "../../project/compiler.ts";
import { call, code, operand } from "./build.ts";
import { parameterFor } from "./names.ts";
import { wantsPipe } from "./spelling.ts";
import { as, type Code, type Pipeline, type Stage, type Tree } from "./tree.ts";
import { plainText } from "./walk.ts";

export const HOLE: Tree = { is: "hole" };

export function composed(...stages: readonly Stage[]): Pipeline {
  return { is: "pipeline", stages };
}

/** Any function, as a stage. */
export function stage(fn: Code): Stage & { is: "function" } {
  return { is: "function", code: fn };
}

export function operator(name: string, ...args: readonly Code[]): Stage {
  return { is: "operator", name, args };
}

/** `Effect.name`, which makes an Effect of something else. */
export function constructor(name: string): Stage {
  return { is: "operator", name, args: [], wraps: "start" };
}

/** A stage that is written around its argument, which is the `HOLE` in `body`. */
export function around(name: string, body: Code): Stage & { is: "around" } {
  const parameter = parameterFor(name, body);
  return { is: "around", parameter, body, wraps: "always" };
}

/** The program `inner` as a pipeline, which it may be already. */
export function pipelineOf(inner: Code): Tree & Pipeline {
  const own = as("pipeline", inner);
  return own?.head !== undefined && !isSealed(own)
    ? own
    : { is: "pipeline", head: inner, stages: [] };
}

/** The function `fn` as one. */
export function flowOf(fn: Code): Tree & Pipeline {
  const own = as("pipeline", fn);
  return own && own.head === undefined && !isSealed(own)
    ? own
    : composed(stage(fn));
}

function isSealed({ notes = [] }: Tree): boolean {
  return notes.some(({ is }) => is === "seal");
}

/** Adds stages to what `inner` gives after `depth` calls. */
export function then(
  inner: Code,
  stages: readonly Stage[],
  depth: number = 0,
): Code {
  if (stages.length === 0) return inner;
  if (depth > 1) {
    return then(inner, [around("make", then(HOLE, stages, depth - 1))], 1);
  }
  const own = depth === 0 ? pipelineOf(inner) : flowOf(inner);
  return { ...own, stages: [...own.stages, ...stages] };
}

/** Gives what `data` gives after `depth` calls to the function `fn`. */
export function into(data: Code, fn: Code, depth: number = 0): Code {
  const { stages, notes = [] } = flowOf(fn);
  const whole = then(data, stages, depth);
  return typeof whole === "string"
    ? whole
    : { ...whole, notes: [...whole.notes ?? [], ...notes] };
}

/** Calls a function, with the layout of the call `like`. */
export function applyTo(fn: Code, args: readonly Code[], like?: TS.Node): Code {
  const { like: _, ...own } = flowOf(fn);
  const [first, ...rest] = own.stages;
  if (!first) return { ...own, head: args[0] };
  if (args.length === 1 && !plainText(args[0])?.startsWith("...")) {
    return wantsPipe(first) ? { ...own, head: args[0], isPiped: true } : {
      ...own,
      head: args[0],
      stages: [
        { ...first, wraps: first.wraps ?? "start", call: like },
        ...rest,
      ],
    };
  }
  const callee = first.is === "function" && first.isDetached
    ? code`(0, ${first.code})`
    : operand(composed(first));
  return { ...own, head: call(callee, ...args), stages: rest };
}
