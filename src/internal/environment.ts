// From services to an environment: what fp-ts code receives from an Effect.

import * as Context from "effect/Context";
import { isObject } from "./bad_input.ts";
import { isCarrierKey, REQUEST_KEYS } from "./carried.ts";
import type { MappingIndex } from "./mapping.ts";
import { copyOf, define, defineLazy, type Environment } from "./objects.ts";
import { ABSENT, Overlay, peek, type Services, Unread } from "./services.ts";
import type { Tag } from "./types.ts";

/**
 * A new plain object with the mapped services that are there. One that has not
 * been read yet is a getter. Under a `wholeEnvironment` it starts as a copy of
 * that service, which is returned as it is if it is no object.
 */
export function environmentOf(
  services: Services,
  index: MappingIndex,
): unknown {
  const whole = index.whole ? serviceOf(services, index.whole) : ABSENT;
  const base = whole instanceof Unread ? whole.read() : whole;
  if (base !== ABSENT && !isObject(base)) return base;
  let env: Environment = base === ABSENT
    ? { ...templateOf(index) }
    : copyOf(base, (key) => !isCarrierKey(key));
  let fromTemplate = base === ABSENT;

  const { entries } = index;
  const ready = services instanceof Overlay ? undefined : services;
  for (let i = 0; i < entries.length; i++) {
    const { key, tag, tagKey } = entries[i];
    const found = ready?.get(tagKey);
    if (found !== undefined) {
      env[key] = found;
      continue;
    }
    const service = serviceOf(services, tag);
    if (service === ABSENT) {
      // The template has too many keys, and deleting them is slow.
      if (fromTemplate) env = firstKeys(env, i, index);
      fromTemplate = false;
    } else if (service instanceof Unread) defineUnread(env, key, tag, service);
    else env[key] = service;
  }
  return env;
}

/** As `peek`, but a `Context.Reference` has its default. */
export function serviceOf(services: Services, tag: Tag): unknown {
  const service = peek(services, tag.key);
  return service === ABSENT ? defaultOf(tag) : service;
}

/** The default of a `Context.Reference`, or `ABSENT`. */
function defaultOf(tag: Tag): unknown {
  // The majors name the type of a tag differently, so ours is structural.
  const found = Context.getOption(Context.empty(), tag as never);
  return found._tag === "Some" ? found.value : ABSENT;
}

const templates = /* @__PURE__ */ new WeakMap<MappingIndex, Environment>();

/** Every key and no value. Cloning it is much faster than adding the keys. */
function templateOf(index: MappingIndex): Environment {
  let template = templates.get(index);
  if (!template) {
    template = {};
    for (const { key } of index.entries) define(template, key, undefined);
    for (const key of REQUEST_KEYS) define(template, key, undefined);
    templates.set(index, template);
  }
  return template;
}

function firstKeys(
  env: Environment,
  count: number,
  { entries }: MappingIndex,
): Environment {
  const first: Environment = {};
  for (const { key } of entries.slice(0, count)) {
    Object.defineProperty(
      first,
      key,
      Object.getOwnPropertyDescriptor(env, key)!,
    );
  }
  return first;
}

const unreads = /* @__PURE__ */ new WeakMap<object, Unread>();

function defineUnread(
  env: Environment,
  key: PropertyKey,
  tag: Tag,
  unread: Unread,
): void {
  function get(): unknown {
    const found = unread.read();
    const service = found === ABSENT ? defaultOf(tag) : found;
    if (service !== ABSENT) return service;
    Reflect.deleteProperty(env, key);
    return undefined;
  }
  unreads.set(get, unread);
  defineLazy(env, key, get);
}

/** What a getter made here stands for, so that recursion builds no chain. */
export function unreadBehind(
  property: PropertyDescriptor | undefined,
): Unread | undefined {
  return property?.get && unreads.get(property.get);
}
