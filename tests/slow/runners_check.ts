// Converted ports under real matchers, and real deep mocks as environments.

import { PINNED, Project } from "../../scripts/consumer.ts";

const TESTS = `
const { effectToReaderTaskEither, portToEffect, portToFpts, readerTaskEitherToEffect, serviceFunctions, uninterruptible, withAbortSignal } = lib;
const Mailer = (Context.GenericTag ?? Context.Service)("Mailer");
const mapping = { mailer: Mailer };
class Repository { count() { return () => Promise.resolve({ _tag: "Right", right: 1 }); } }
const ports = {
  "a class": () => portToEffect(new Repository(), {}),
  "a companion": () => portToFpts(serviceFunctions(Mailer), mapping),
  "a deep mock": () => portToEffect(mockDeep(), {}),
};

for (const [source, convert] of Object.entries(ports)) {
  test("the port from " + source + " is compared and printed as an object", () => {
    const port = convert();
    const spy = fn();
    spy({ port });
    expect(spy).toHaveBeenCalledWith({ port });
    expect(spy).toHaveBeenCalledWith(expect.objectContaining({ port }));
    expect(spy).not.toHaveBeenCalledWith({ port: 1 });
    for (const matcher of ["toEqual", "toStrictEqual", "toMatchObject"]) {
      expect({ port })[matcher]({ port });
      expect({ port }).not[matcher]({ port: { other: 1 } });
      expect(() => expect({ port })[matcher]({ port: 1 })).toThrow(/expect/);
    }
    expect({ port: 1 }).not.toEqual({ port });
    expect([1]).not.toContainEqual(port);
    expect(() => expect(port).toBeUndefined()).toThrow(/undefined/i);
  });
}

test("an environment is matched by its keys, as the manual says, and not whole", async () => {
  const mailer = {};
  const handler = fn(() => async () => ({ _tag: "Right", right: 1 }));
  await Effect.runPromise(Effect.provideService(readerTaskEitherToEffect(handler, mapping), Mailer, mailer));
  const [[env]] = handler.mock.calls;
  expect(env).not.toEqual({ mailer });
  expect(env).toMatchObject({ mailer });
  expect(handler).toHaveBeenCalledWith(expect.objectContaining({ mailer }));
});

test("a deep mock is an environment, under a signal and through a round trip", async () => {
  const env = mockDeep();
  env.mailer.send.mockReturnValue(Effect.succeed("sent"));
  const signalled = withAbortSignal(new AbortController().signal);
  const send = portToFpts(serviceFunctions(Mailer), mapping).send("ada");
  const direct = (env) => async () => ({ _tag: "Right", right: Effect.runSync(env.mailer.send("ada")) });
  const traced = (rte) => effectToReaderTaskEither(Effect.withSpan(readerTaskEitherToEffect(rte, mapping), "span"), mapping);
  for (const rte of [send, signalled(uninterruptible(send)), signalled(direct), traced(send), signalled(traced(direct))]) {
    expect(await rte(env)()).toEqual({ _tag: "Right", right: "sent" });
  }
  expect(env.mailer.send).toHaveBeenCalledTimes(5);

  const untouched = mockDeep();
  const found = await signalled(effectToReaderTaskEither(Mailer, mapping))(untouched)();
  expect(found.right).toBe(untouched.mailer);
});
`;

Deno.test("the 4.x line under Vitest", async () => {
  using project = new Project();
  await project.installLine(
    4,
    "vitest@3.2.4",
    "vitest-mock-extended@3.1.0",
    PINNED.typescript,
  );
  project.write(
    "ports.test.js",
    `
    import * as lib from "@fpts-effect/interop";
    import { Context, Effect } from "effect";
    import { expect, test, vi } from "vitest";
    import { mockDeep } from "vitest-mock-extended";
    const { fn } = vi;
    ${TESTS}`,
  );
  await project.run("npx", "vitest", "run");
});

Deno.test("the 3.x line under Jest", async () => {
  using project = new Project();
  await project.installLine(
    3,
    "jest@30.5.2",
    "jest-mock-extended@4.0.2",
    PINNED.typescript,
  );
  project.write(
    "ports.test.cjs",
    `
    const lib = require("@fpts-effect/interop");
    const { Context, Effect } = require("effect");
    const { mockDeep } = require("jest-mock-extended");
    const { fn } = jest;
    require("@fpts-effect/interop/async-context").enableAsyncContext();
    ${TESTS}`,
  );
  await project.run("npx", "jest");
});
