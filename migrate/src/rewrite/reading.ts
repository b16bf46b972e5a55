// Code that reads its environment.

import { needsItsFunction, unwrap } from "../analysis/syntax.ts";
import { attempt, Unsupported } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import { argument, arrowOf, type Callback } from "./callbacks.ts";
import { type Code, operator, then, value } from "./code.ts";
import type { Context } from "./context.ts";
import { mappingOf } from "./crossings.ts";
import { type EnvKey, keysOf } from "./environments.ts";
import { Generator } from "./generator.ts";
import { arrow, library, member } from "./names.ts";
import { staysACallback } from "./variables.ts";

/** Writes the Effects that read from an environment. */
export class Environment {
  readonly #cx: Context;
  readonly #types: readonly TS.Type[];
  readonly #written: TS.TypeNode | undefined;
  readonly #keys: readonly EnvKey[];

  constructor(cx: Context, types: readonly TS.Type[], written?: TS.TypeNode) {
    this.#cx = cx;
    this.#types = types;
    this.#written = written;
    this.#keys = keysOf(types, cx);
  }

  has(key: string): boolean {
    return this.#keys.some((it) => it.key === key);
  }

  /** Nothing, if some are optional. */
  requiredKeys(): string[] | undefined {
    return this.#keys.some(({ isOptional }) => isOptional)
      ? undefined
      : this.#keys.map(({ key }) => key);
  }

  read(key: string): string {
    const { services } = this.#cx;
    const found = this.#keys.find((it) => it.key === key)!;
    if (found.isOptional) return this.#reader(member("env", key));
    const tag = services.tagFor(found);
    return services.nameOf(tag) + services.needing([tag]);
  }

  /** For fp-ts code, which may hand it on to an Effect: it carries the context. */
  readAll(): string {
    return this.#reader("env");
  }

  #reader(body: string): string {
    const cx = this.#cx;
    const type = this.#written
      ? cx.keep(this.#written)
      : this.#types.map((it) => cx.printType(it)).join(" & ") || "unknown";
    return `${library("readerToEffect")}(${arrow(`env: ${type}`, body)}, ${
      mappingOf(cx, this.#types)
    })`;
  }
}

/** The Effect that calls `callback` with the environment, and runs the result. */
export function readEnvironment(
  cx: Context,
  callback: Callback,
  types: readonly TS.Type[],
): Code {
  const code = attempt(() => inlineReading(cx, callback, types));
  if (!(code instanceof Unsupported)) return code;
  return then(value(environmentOf(cx, callback, types).readAll()), [
    operator(
      callback.kind === "" && !callback.after ? "map" : "flatMap",
      argument(cx, callback),
    ),
  ]);
}

/** The same from the tags of the keys that it reads. Throws where it cannot be. */
export function inlineReading(
  cx: Context,
  callback: Callback,
  types: readonly TS.Type[],
): Code {
  const fn = arrowOf(callback);
  if (!fn || needsItsFunction(fn)) throw staysACallback();
  const generator = new Generator(cx, [fn]);
  generator.startRecord(environmentOf(generator.cx, callback, types));
  generator.replace(callback);
  return generator.finish();
}

function environmentOf(
  cx: Context,
  callback: Callback,
  types: readonly TS.Type[],
): Environment {
  const fn = arrowOf(callback) ??
    (callback.node && unwrap(callback.node));
  const written = fn && ts.isFunctionLike(fn) && fn.parameters[0]?.type;
  return written
    ? new Environment(cx, [cx.checker.getTypeFromTypeNode(written)], written)
    : new Environment(cx, types);
}
