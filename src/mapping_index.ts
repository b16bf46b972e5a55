import { isTag } from "#effect";
import { badArgument, isObject } from "./bad_input.ts";
import type { Tag } from "./types.ts";

/** A checked mapping, searchable from both ends. */
export interface MappingIndex {
  /** The tag of each environment key. */
  readonly tags: ReadonlyMap<PropertyKey, Tag>;
  /** The environment keys of each tag, by the tag's own key. */
  readonly keys: ReadonlyMap<string, readonly PropertyKey[]>;
}

export const NO_MAPPING: MappingIndex = { tags: new Map(), keys: new Map() };

const indexes = /* @__PURE__ */ new WeakMap<object, MappingIndex>();

/** Checks and indexes a mapping, once however many converters share it. */
export function indexMapping(mapping: object): MappingIndex {
  const known = indexes.get(mapping);
  if (known) return known;
  if (!isObject(mapping) || isTag(mapping)) {
    throw badArgument("the mapping", "an object of tags", mapping);
  }
  const tags = new Map<PropertyKey, Tag>();
  const keys = new Map<string, PropertyKey[]>();
  for (const key of Reflect.ownKeys({ ...mapping })) {
    const tag = expectTag(`mapping key "${String(key)}"`, mapping[key]);
    tags.set(key, tag);
    keys.set(tag.key, [...keys.get(tag.key) ?? [], key]);
  }
  const index = { tags, keys };
  indexes.set(mapping, index);
  return index;
}

export function expectTag(name: string, value: unknown): Tag {
  if (!isTag(value)) throw badArgument(name, "a tag", value);
  return value as Tag;
}

/** Whether no environment key means one tag in `a` and another in `b`. */
export function agree(a: MappingIndex, b: MappingIndex): boolean {
  if (a === b) return true;
  if (a.tags.size > b.tags.size) return agree(b, a);
  for (const [key, tag] of a.tags) {
    if ((b.tags.get(key) ?? tag).key !== tag.key) return false;
  }
  return true;
}
