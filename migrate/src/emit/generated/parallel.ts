// Effect has no combinator that runs things together the way fp-ts does, so the
// tool writes one into the project. It needs nothing but Effect.

import { isInParallel } from "../../analysis/inert.ts";
import {
  arrow,
  block,
  call,
  code,
  comment,
  constant,
  Effect,
  effect,
  END,
  generator,
  generic,
  guard,
  imported,
  list,
  literal,
  object,
  returning,
  yielded,
} from "../code/build.ts";
import {
  detached,
  effectFunction,
  fromResult,
  partOf,
} from "../code/majors.ts";
import type { Code } from "../code/tree.ts";
import type { Helpers } from "./files.ts";

const Fiber = imported("effect", "Fiber");
const EITHER_FORM = "readonly AnyEffect[] | Record<string, AnyEffect>";

export const PARALLEL_HELPERS: Helpers = {
  name: "parallel",
  header:
    code`type AnyEffect = ${Effect}.Effect<unknown, unknown, unknown>${END}`,
  sources: { inParallel: inParallel() },
  isIn: ({ statements }) => statements.some(isInParallel),
  folderIn: ({ folder }) => folder,
};

function inParallel(): Code {
  const body = block([
    constant(
      "finished",
      effect("uninterruptibleMask", arrow("restore", starting())),
    ),
    comment("// The signatures above give it its type."),
    constant("all: unknown", gathering()),
    returning("all"),
  ]);
  return code`/**
 * Starts every Effect, lets them all finish, and fails with the first failure
 * in order. A defect is reported at once, and the others still run to their end.
 *
 * Where the others may be interrupted instead, use \`Effect.all\` with
 * \`concurrency\`.
 */
${overload("readonly AnyEffect[]", "All[number]")}
${overload("Record<string, AnyEffect>", "All[keyof All]")}
export function inParallel${
    list("(", [`effects: ${EITHER_FORM}`])
  }: unknown ${body}`;
}

function overload(constraint: string, each: string): Code {
  const values = list("{", [
    code`-readonly [K in keyof All]: ${partOf("Success", "All[K]")}`,
  ]);
  const parameters = list("(", ["effects: All"], { isBroken: true });
  return code`export function inParallel<const All extends ${constraint}>${parameters}: ${
    generic(
      code`${Effect}.Effect`,
      values,
      partOf("Error", each),
      partOf("Services", each),
    )
  }${END}`;
}

function starting(): Code {
  const start = detached(
    call("restore", call(effectFunction("result"), "effect")),
  );
  const join = effect(
    "interruptible",
    effect("sandbox", code`${Fiber}.join(fiber)`),
  );
  const joinAll = effect(
    "all",
    "joins",
    object({ concurrency: literal("unbounded") }),
  );
  const afterwards = list("(", [
    effect("onInterrupt", arrow("", code`${Fiber}.interruptAll(fibers)`)),
    call(effectFunction("catch"), code`${Effect}.failCause`),
  ], { isBroken: true });
  return generator([
    constant("start", arrow("effect: AnyEffect", start)),
    constant(
      "fibers",
      yielded(effect("forEach", "Object.values(effects)", "start")),
    ),
    comment(
      "// A defect interrupts the waiting for the others, and not the others.",
    ),
    constant("joins", call("fibers.map", arrow("fiber", join))),
    constant("joined", joinAll),
    returning(yielded(code`restore(joined).pipe${afterwards}`)),
  ], false);
}

function gathering(): Code {
  const push = code`values.push(${yielded(fromResult("result"))})${END}`;
  return generator([
    constant("values: unknown[]", "[]"),
    code`for (const result of yield* finished) ${block([push])}`,
    guard("Array.isArray(effects)", "values"),
    constant("keys", "Object.keys(effects)"),
    // `Object.fromEntries` would need the library of ES2019.
    returning(call(
      code`${imported("effect", "Record")}.fromEntries`,
      call("keys.map", arrow("key, i", "[key, values[i]]")),
    )),
  ], false);
}
