// Code that reads its environment.

import { needsItsFunction, unwrap } from "../../../analysis/syntax.ts";
import {
  arrow,
  call,
  code,
  effect,
  joined,
  library,
  literal,
  noted,
} from "../../../emit/code/build.ts";
import { isIdentifier } from "../../../emit/code/names.ts";
import { operator, then } from "../../../emit/code/pipeline.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import type { Callback, Keys } from "../contracts/rule.ts";
import { argument, arrowOf } from "../expressions/callbacks.ts";
import { mappingOf } from "../expressions/crossings.ts";
import { type EnvKey, keysOf } from "../services/keys.ts";
import { Generator } from "./generator.ts";

export class Environment implements Keys {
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

  requiredKeys(): string[] | undefined {
    return this.#keys.some(({ isOptional }) => isOptional)
      ? undefined
      : this.#keys.map(({ key }) => key);
  }

  read(key: string): Code {
    const { services } = this.#cx;
    const found = this.#keys.find((it) => it.key === key)!;
    if (found.isOptional) {
      return this.#reader(
        isIdentifier(key) ? `env.${key}` : code`env[${literal(key)}]`,
      );
    }
    const tag = services.tagFor(found);
    return noted(services.nameOf(tag), ...services.needing([tag]));
  }

  readAll(): Code {
    return this.#reader("env");
  }

  #reader(body: Code): Code {
    const cx = this.#cx;
    const types = this.#written
      ? [cx.keep(this.#written)]
      : this.#types.map((it) => cx.printType(it));
    const type = types.length > 0 ? joined(types, " & ") : "unknown";
    return call(
      library("readerToEffect"),
      arrow(code`env: ${type}`, body),
      mappingOf(cx, this.#types),
    );
  }
}

/** The Effect that calls `callback` with the environment, and runs the result. */
export function readEnvironment(
  cx: Context,
  callback: Callback,
  types: readonly TS.Type[],
): Code {
  const inline = attempt(() => inlineReading(cx, callback, types));
  if (!(inline instanceof Unsupported)) return inline;
  const env = cx.whole?.env;
  return then(
    env ? effect("succeed", env) : environmentOf(cx, callback, types).readAll(),
    [
      operator(
        callback.kind === "" && !callback.after ? "map" : "flatMap",
        argument(cx, callback),
      ),
    ],
  );
}

/** The same from the tags of the keys that it reads. Throws where it cannot be. */
export function inlineReading(
  cx: Context,
  callback: Callback,
  types: readonly TS.Type[],
): Code {
  const fn = arrowOf(callback);
  if (!fn || needsItsFunction(fn)) throw new Unsupported("not-statements");
  const generator = new Generator(cx, [fn]);
  if (cx.whole?.env) generator.startWith(cx.whole.env);
  else generator.startRecord(environmentOf(generator.cx, callback, types));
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
