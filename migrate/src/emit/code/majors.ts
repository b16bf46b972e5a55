// All that the tool writes differently for Effect 4 and Effect 3.

import {
  call,
  code,
  Effect,
  effect,
  generic,
  imported,
  literal,
  object,
} from "./build.ts";
import type { Code, Tree } from "./tree.ts";

function byMajor(four: Code, three: Code): Tree {
  return { is: "by major", 4: four, 3: three };
}

const Cause = imported("effect", "Cause");
const Context = imported("effect", "Context");

const NAMES_IN_3: Readonly<Record<string, string>> = {
  catch: "catchAll",
  result: "either",
};

/** The function of the `Effect` module that Effect 4 calls `name`. */
export function effectFunction(name: string): Tree {
  const older = NAMES_IN_3[name];
  return code`${Effect}.${older ? byMajor(name, older) : name}`;
}

/** The class of the failure that stands for `none`. */
export const NoSuchElement: Tree = code`${Cause}.${
  byMajor("NoSuchElementError", "NoSuchElementException")
}`;

/** The argument that gives a generator the `this` around it. */
export const SELF: Tree = byMajor(object({ self: "this" }), "this");

export function fromResult(result: Code): Tree {
  return byMajor(effect("fromResult", result), result);
}

/** The Effect that gives a tag's service. */
export function serviceOf(tag: Code): Tree {
  return byMajor(effect("service", tag), tag);
}

/** Starts a fiber that outlives its parent. */
export function detached(inner: Code): Tree {
  return byMajor(
    effect("forkDetach", inner, object({ startImmediately: "true" })),
    effect("forkDaemon", inner),
  );
}

/** The type of one of an Effect type's parts. */
export function partOf(
  part: "Success" | "Error" | "Services",
  type: Code,
): Tree {
  const older = `Effect.${part === "Services" ? "Context" : part}`;
  return generic(code`${Effect}.${byMajor(part, older)}`, type);
}

/** What the class of a tag extends. */
export function tagBase(name: string, service: Code, id: string): Tree {
  return byMajor(
    call(
      code`${generic(code`${Context}.Service`, name, service)}()`,
      literal(id),
    ),
    code`${generic(code`${Context}.Tag(${literal(id)})`, name, service)}()`,
  );
}

export function tagBaseType(name: string, service: Code, id: string): Tree {
  const type = code`${Context}.${byMajor("ServiceClass", "TagClass")}`;
  return generic(type, name, literal(id), service);
}
