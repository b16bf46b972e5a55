// Stands in for @std/assert where JSR cannot be reached.

import node from "node:assert/strict";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export function assert(value: unknown, message?: string): asserts value {
  node.ok(value, message ?? "Expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, message?: string) {
  node.deepEqual(actual, expected, message);
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
): asserts actual is T {
  node.equal(actual, expected);
}

export function assertStringIncludes(actual: string, expected: string) {
  assert(actual.includes(expected), `Expected "${expected}" in: ${actual}`);
}

export function assertInstanceOf<T>(
  actual: unknown,
  type: ErrorClass<T>,
): asserts actual is T {
  assert(actual instanceof type, `Expected a ${type.name}: ${String(actual)}`);
}

function matching<E extends Error>(
  error: unknown,
  type: ErrorClass<E>,
  text = "",
) {
  assertInstanceOf(error, type);
  assertStringIncludes(error.message, text);
  return error;
}

export function assertThrows<E extends Error>(
  fn: () => unknown,
  type: ErrorClass<E>,
  text?: string,
): E {
  try {
    fn();
  } catch (error) {
    return matching(error, type, text);
  }
  node.fail("Expected the function to throw");
}

export async function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  type: ErrorClass<E>,
  text?: string,
): Promise<E> {
  return await fn().then(
    () => node.fail("Expected the function to reject"),
    (error) => matching(error, type, text),
  );
}

export function assertMatch(actual: string, expected: RegExp): void {
  node.match(actual, expected);
}
