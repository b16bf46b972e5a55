// Holds the stand-ins to what the real packages refuse. Runs against both.

import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { rejects } from "node:assert/strict";

const throwing = () => {
  throw new RangeError("far");
};
const rejecting = () => Promise.reject(new RangeError("far"));

const refused: Record<string, () => unknown> = {
  "a falsy value": () => assert(0),
  "loosely equal values": () => assertEquals<unknown>({ a: 1 }, { a: "1" }),
  "an extra undefined key": () => assertEquals<unknown>({ a: undefined }, {}),
  "another prototype": () => assertEquals<unknown>(new (class {})(), {}),
  "a copy": () => assertStrictEquals({}, {}),
  "missing text": () => assertStringIncludes("abc", "d"),
  "another class": () => assertInstanceOf(new Error(), RangeError),
  "no throw": () => assertThrows(() => {}, Error),
  "a throw of another class": () => assertThrows(throwing, TypeError),
  "a throw with another text": () => assertThrows(throwing, Error, "near"),
  "no rejection": () => assertRejects(() => Promise.resolve(), Error),
  "a throw for a rejection": () => assertRejects(throwing, Error),
  "a rejection with another text": () =>
    assertRejects(rejecting, Error, "near"),
};

for (const [name, check] of Object.entries(refused)) {
  Deno.test(`the assertions refuse ${name}`, () =>
    rejects(async () => await check()));
}

Deno.test("IsExact tells any and near misses apart", () => {
  assertType<IsExact<ReturnType<typeof JSON.parse>, unknown>>(false);
  assertType<IsExact<{ a?: 1 }, { a: 1 }>>(false);
  assertType<IsExact<1 | 2, 1>>(false);
});
