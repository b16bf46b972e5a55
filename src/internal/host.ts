// What Node, Deno and Bun can tell and a browser cannot. The modules are looked
// up, not imported, so that a bundler finds nothing to resolve.

interface BuiltIns {
  "node:util": { types: { isProxy(value: unknown): boolean } };
  "node:async_hooks": { AsyncResource: new (type: string) => Place };
}

interface Host {
  readonly process?: {
    getBuiltinModule?<Id extends keyof BuiltIns>(id: Id): BuiltIns[Id];
  };
}

/** A point in the program, with the `AsyncLocalStorage` stores that it has. */
export interface Place {
  runInAsyncScope<A>(action: () => A): A;
}

function builtIn<Id extends keyof BuiltIns>(id: Id): BuiltIns[Id] | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.(id);
}

const util = /* @__PURE__ */ builtIn("node:util");
const hooks = /* @__PURE__ */ builtIn("node:async_hooks");

export function here(): Place | undefined {
  return hooks && new hooks.AsyncResource("@fpts-effect/interop");
}

/** Whether `object` is known to answer for no more than its own properties. */
export function isPlain(object: object): boolean {
  if (util?.types.isProxy(object) !== false) return false;
  const prototype = Object.getPrototypeOf(object);
  // By shape, since a test runner's sandbox has its own `Object.prototype`.
  return !prototype || prototype === Object.prototype ||
    (Object.hasOwn(prototype, "isPrototypeOf") &&
      !Object.getPrototypeOf(prototype));
}
