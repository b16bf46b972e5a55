import { badArgument, isObject } from "./bad_input.ts";

/**
 * Names that a companion never treats as methods, because `await`, loggers and
 * `JSON.stringify` probe for them.
 *
 * @internal
 */
// deno-lint-ignore ban-types -- the members of Object.prototype are meant
export type Reserved = keyof Object | "then" | "toJSON" | symbol;

function isReserved(key: string | symbol): key is symbol {
  return typeof key === "symbol" || key === "then" || key === "toJSON" ||
    key in Object.prototype;
}

/**
 * An object that answers every name with `convert(name)`, made once. A port may
 * be a Proxy with no keys, so its methods cannot be listed in advance.
 */
export function companion<Companion>(
  port: unknown,
  convert: (name: string, port: Record<string, unknown>) => unknown,
): Companion {
  if (!isObject(port)) throw badArgument("the port", "an object", port);
  const listed: Record<PropertyKey, unknown> = {};
  for (const name of Object.keys(port)) {
    if (!isReserved(name)) listed[name] = convert(name, port);
  }
  const unlisted = new Map<string | symbol, unknown>();
  // The caller's signature says which of the names are worth asking for.
  return new Proxy(listed, {
    get(_, name): unknown {
      const known = listed[name] ?? unlisted.get(name);
      if (known || isReserved(name)) return known;
      const member = convert(name, port);
      unlisted.set(name, member);
      return member;
    },
    has: (_, name) => name in listed || (!isReserved(name) && name in port),
  }) as Companion;
}
