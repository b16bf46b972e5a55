import { isEffect } from "effect/Effect";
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
 * How test runners and printers recognise matchers, mocks, DOM nodes and the
 * like. These are methods only of a port that lists them.
 */
const PROBES =
  /^(asymmetricMatch|toAsymmetricMatcher|\$\$typeof|nodeType|_isMock\w+|_tag|_op|__esModule|@@.*|~.*)$/;

/** The keys of `port`, and the methods and getters that it inherits. */
function namesOf(port: object): string[] {
  const names = Object.keys(port);
  for (
    let link: object | null = port;
    link && !Object.hasOwn(link, "isPrototypeOf");
    link = Object.getPrototypeOf(link)
  ) {
    // Where the prototypes of a function end, in whichever realm.
    if (typeof link === "function" && Object.hasOwn(link, "apply")) break;
    for (const name of Object.getOwnPropertyNames(link)) {
      const { value, get } = Object.getOwnPropertyDescriptor(link, name) ?? {};
      if (get || typeof value === "function" || isEffect(value)) {
        names.push(name);
      }
    }
  }
  return names;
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
  for (const name of namesOf(port)) {
    if (!isReserved(name)) listed[name] ??= convert(name, port);
  }
  const unlisted = new Map<string | symbol, unknown>();
  // The caller's signature says which of the names are worth asking for.
  return new Proxy(listed, {
    get(_, name): unknown {
      const known = listed[name] ?? unlisted.get(name);
      if (known || isReserved(name) || PROBES.test(name)) return known;
      const member = convert(name, port);
      unlisted.set(name, member);
      return member;
    },
    has: (_, name) =>
      name in listed ||
      (!isReserved(name) && !PROBES.test(name) && name in port),
  }) as Companion;
}
