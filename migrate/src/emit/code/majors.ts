// All that the tool writes differently for Effect 4 and Effect 3. Rules and helpers
// use Effect 4's names.

import type { Major } from "../../project/requirements.ts";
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

const NAMES_IN_3: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Arr: {
    getFailures: "getLefts",
    modifyHeadNonEmpty: "modifyNonEmptyHead",
    modifyLastNonEmpty: "modifyNonEmptyLast",
    setHeadNonEmpty: "setNonEmptyHead",
    setLastNonEmpty: "setNonEmptyLast",
    getSuccesses: "getRights",
    isArrayNonEmpty: "isNonEmptyArray",
    isReadonlyArrayEmpty: "isEmptyReadonlyArray",
    isReadonlyArrayNonEmpty: "isNonEmptyReadonlyArray",
  },
  Cause: { NoSuchElementError: "NoSuchElementException" },
  Context: { makeUnsafe: "unsafeMake" },
  Effect: { catch: "catchAll", result: "either" },
  Equivalence: {
    Array: "array",
    Boolean: "boolean",
    String: "string",
    Struct: "struct",
    strictEqual: "strict",
  },
  Option: {
    flatMapNullishOr: "flatMapNullable",
    fromNullishOr: "fromNullable",
    liftNullishOr: "liftNullable",
    makeEquivalence: "getEquivalence",
    makeOrder: "getOrder",
  },
  Order: {
    Array: "array",
    Boolean: "boolean",
    String: "string",
    flip: "reverse",
    isBetween: "between",
    isGreaterThan: "greaterThan",
    isGreaterThanOrEqualTo: "greaterThanOrEqualTo",
    isLessThan: "lessThan",
    isLessThanOrEqualTo: "lessThanOrEqualTo",
  },
  Result: {
    Failure: "Left",
    Result: "Either",
    Success: "Right",
    fail: "left",
    filterOrFail: "filterOrLeft",
    fromNullishOr: "fromNullable",
    getFailure: "getLeft",
    getSuccess: "getRight",
    isFailure: "isLeft",
    isResult: "isEither",
    isSuccess: "isRight",
    mapError: "mapLeft",
    succeed: "right",
  },
};

/** @param path A module and a name in it, such as `Result.fail`. */
export function pathIn(major: Major, path: string): string {
  return major === 4 ? path : path.replace(
    /^(\w+)\.(\w+)/,
    (_, module: string, name: string) =>
      `${module === "Result" ? "Either" : module}.${
        NAMES_IN_3[module]?.[name] ?? name
      }`,
  );
}

/** The tags and fields of a `Result` and the keys of its handlers, and those of an `Either`. */
const KEYS: readonly Readonly<Record<Major, string>>[] = [
  { 4: "Failure", 3: "Left" },
  { 4: "Success", 3: "Right" },
  { 4: "failure", 3: "left" },
  { 4: "success", 3: "right" },
  { 4: "onFailure", 3: "onLeft" },
  { 4: "onSuccess", 3: "onRight" },
];

/** @param key As either major spells it. fp-ts spells it as Effect 3 does. */
export function keyIn(major: Major, key: string): string {
  return KEYS.find((it) => it[3] === key || it[4] === key)?.[major] ?? key;
}

/** The function of the `Effect` module that Effect 4 calls `name`. */
export function effectFunction(name: string): Tree {
  const older = NAMES_IN_3.Effect[name];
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
