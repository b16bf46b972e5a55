import { isTag } from "#effect";
import { badArgument, isObject } from "./bad_input.ts";
import type { Tag } from "./types.ts";

/** The key under which a mapping has the tag of the whole environment. */
export const WHOLE = "~@fpts-effect/interop/wholeEnvironment";

interface Entry {
  readonly key: PropertyKey;
  readonly tag: Tag;
  /** `tag.key`, which is slow to read: each tag is a class of its own. */
  readonly tagKey: string;
}

/** A checked mapping, searchable from both ends. */
export interface MappingIndex {
  /** The mapping as it was given. */
  readonly all: readonly Entry[];
  /** The tag of each environment key. */
  readonly entries: readonly Entry[];
  /** The tag of the environment as a whole. */
  readonly whole?: Tag | undefined;
  /** The environment keys of each tag, by the tag's own key. */
  readonly keys: ReadonlyMap<string, readonly PropertyKey[]>;
}

export const NO_MAPPING: MappingIndex = {
  all: [],
  entries: [],
  keys: new Map(),
};

const indexes = /* @__PURE__ */ new WeakMap<object, MappingIndex>();

/** Checks and indexes a mapping, once however many converters share it. */
export function indexMapping(mapping: unknown): MappingIndex {
  const known = isObject(mapping) && indexes.get(mapping);
  if (known) return known;
  if (!isObject(mapping) || isTag(mapping)) {
    throw badArgument("the mapping", "an object of tags", mapping);
  }
  const all: Entry[] = [];
  const keys = new Map<string, PropertyKey[]>();
  for (const key of Reflect.ownKeys({ ...mapping })) {
    const tag = expectTag(`mapping key "${String(key)}"`, mapping[key]);
    all.push({ key, tag, tagKey: tag.key });
    keys.set(tag.key, [...keys.get(tag.key) ?? [], key]);
  }
  const entries = all.filter(({ key }) => key !== WHOLE);
  const whole = all.find(({ key }) => key === WHOLE)?.tag;
  const index = { all, entries, whole, keys };
  indexes.set(mapping, index);
  return index;
}

export function expectTag(name: string, value: unknown): Tag {
  if (!isTag(value)) throw badArgument(name, "a tag", value);
  return value as Tag;
}
