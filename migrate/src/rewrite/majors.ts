// All that the tool writes differently for Effect 4 and Effect 3.

import type { Major } from "../project/requirements.ts";
import { imported, literal } from "./marks.ts";
import { Effect } from "./names.ts";

export interface Dialect {
  /** Recovers from every failure. */
  readonly catch: string;
  /** Puts the failure in the value. */
  readonly result: string;
  readonly fromResult: (result: string) => string;
  /** The class of the failure that stands for `none`. */
  readonly NoSuchElement: string;
  /** The Effect that gives a tag's service. */
  readonly service: (tag: string) => string;
  /** The argument that gives a generator the `this` around it. */
  readonly self: string;
  /** Starts a fiber that outlives its parent. */
  readonly detach: (effect: string) => string;
  /** The type of one of an Effect type's parts. */
  readonly partOf: (
    part: "value" | "error" | "services",
    type: string,
  ) => string;
  /** What the class of a tag extends, and the type of that. */
  readonly tagBase: (name: string, service: string, id: string) => string;
  readonly tagBaseType: string;
}

const Cause = imported("effect", "Cause");
const Context = imported("effect", "Context");

export const DIALECTS: Readonly<Record<Major, Dialect>> = {
  4: {
    catch: "catch",
    result: "result",
    fromResult: (result) => `${Effect}.fromResult(${result})`,
    NoSuchElement: `${Cause}.NoSuchElementError`,
    service: (tag) => `${Effect}.service(${tag})`,
    self: "{ self: this }",
    detach: (effect) =>
      `${Effect}.forkDetach(${effect}, { startImmediately: true })`,
    partOf: (part, type) =>
      `${Effect}.${
        { value: "Success", error: "Error", services: "Services" }[part]
      }<${type}>`,
    tagBase: (name, service, id) =>
      `${Context}.Service<${name}, ${service}>()(${literal(id)})`,
    tagBaseType: `${Context}.ServiceClass`,
  },
  3: {
    catch: "catchAll",
    result: "either",
    fromResult: (result) => result,
    NoSuchElement: `${Cause}.NoSuchElementException`,
    service: (tag) => tag,
    self: "this",
    detach: (effect) => `${Effect}.forkDaemon(${effect})`,
    partOf: (part, type) =>
      `${Effect}.Effect.${
        { value: "Success", error: "Error", services: "Context" }[part]
      }<${type}>`,
    tagBase: (name, service, id) =>
      `${Context}.Tag(${literal(id)})<${name}, ${service}>()`,
    tagBaseType: `${Context}.TagClass`,
  },
};
