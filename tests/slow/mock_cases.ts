// Tests that mock a module, each in another way. Every case gets a folder with
// the modules below, and its test runs before and after each command.

export const MODULES = {
  "price.ts": `import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";

export const price = (n: number): TE.TaskEither<string, number> =>
  pipe(TE.right(n), TE.map((it) => it * 2));
export const rate = (n: number): RTE.ReaderTaskEither<{ tax: number }, string, number> =>
  pipe(RTE.ask<{ tax: number }>(), RTE.map(({ tax }) => tax + n));
export const fee: TE.TaskEither<string, number> = pipe(TE.right(2), TE.map((it) => it + 1));
`,
  "index.ts": 'export * from "./price.js";\n',
  "total.ts": `import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { fee, price, rate } from "./index.js";

export const total = (n: number) =>
  pipe(price(n), TE.chain((it) => TE.right(it + 1)), TE.chain((it) => TE.right(it)), TE.map(String));
export const taxed = (n: number) => pipe(rate(n), RTE.map(String));
export const charged = () => pipe(fee, TE.map(String));
export const direct = async (n: number) => await price(n)();
`,
};

export const HEAD = `import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import * as app from "./total.js";
`;

export interface Case {
  readonly test: string;
  readonly files?: Record<string, string>;
  /** The exports of `price.ts` that stay fp-ts. */
  readonly held?: readonly string[];
  /** The runners that it is for, if not all. */
  readonly only?: RegExp;
}

const ELEVEN = `expect(await app.total(1)()).toEqual(E.right("11"));
  expect(await app.direct(1)).toEqual(E.right(10));`;

/** In Vitest's words. For another runner, `vi` is respelled. */
export const CASES: Record<string, Case> = {
  forwarded: {
    test: `const mockPrice = vi.fn();
vi.mock("./index.js", () => ({ price: (...args: unknown[]) => mockPrice(...args) }));
test("it", async () => {
  mockPrice.mockReturnValueOnce(TE.left("no")).mockImplementation(() => TE.right(10));
  expect(await app.total(1)()).toEqual(E.left("no"));
  ${ELEVEN}
  expect(mockPrice).toHaveBeenCalledTimes(3);
  expect(mockPrice.mock.calls[0]).toEqual([1]);
});`,
  },
  typed: {
    test: `import type { Mock } from "vitest";
const mockPrice: Mock<(n: number) => TE.TaskEither<string, number>> = vi.fn();
vi.mock("./index.js", () => ({ price: (n: number): TE.TaskEither<string, number> => mockPrice(n) }));
test("it", async () => {
  mockPrice.mockReturnValue(TE.right(10));
  ${ELEVEN}
});`,
    only: /vitest/,
  },
  typedInJest: {
    only: /jest/,
    test: `const mockPrice = jest.fn<TE.TaskEither<string, number>, [number]>();
vi.mock("./index.js", () => ({ price: (n: number) => mockPrice(n) }));
test("it", async () => {
  mockPrice.mockReturnValue(TE.right(10));
  ${ELEVEN}
});`,
  },
  inFactory: {
    test: `import { price } from "./price.js";
vi.mock("./price.js", () => ({ price: vi.fn(() => async () => ({ _tag: "Right", right: 10 })) }));
test("it", async () => {
  ${ELEVEN}
  expect(price).toHaveBeenLastCalledWith(1);
});`,
  },
  eagerFactory: {
    only: /vitest|ts-jest/,
    test:
      `vi.mock("./price.js", () => ({ price: vi.fn().mockReturnValue(TE.right(10)), fee: TE.right(7) }));
test("it", async () => {
  ${ELEVEN}
  expect(await app.charged()()).toEqual(E.right("7"));
});`,
  },
  loadsFpts: {
    only: /vitest/,
    test: `vi.mock("./price.js", async () => {
  const { right } = await import("fp-ts/lib/TaskEither.js");
  return { price: vi.fn(() => right(10)) };
});
test("it", async () => {
  ${ELEVEN}
});`,
  },
  requiresFpts: {
    only: /jest/,
    test:
      `vi.mock("./price.js", () => ({ price: () => require("fp-ts/lib/TaskEither.js").right(10) }));
test("it", async () => {
  ${ELEVEN}
});`,
  },
  partial: {
    only: /vitest/,
    test: `import { price } from "./price.js";
vi.mock(import("./price.js"), async (importOriginal) => {
  const actual = await importOriginal();
  return { ...actual, price: vi.fn(actual.price) };
});
test("it", async () => {
  expect(await app.total(1)()).toEqual(E.right("3"));
  vi.mocked(price).mockReturnValue(TE.right(10));
  ${ELEVEN}
  expect(await app.taxed(1)({ tax: 2 })()).toEqual(E.right("3"));
});`,
  },
  partialInJest: {
    only: /jest/,
    test: `import { price } from "./price.js";
vi.mock("./price.js", () => ({ ...jest.requireActual("./price.js"), price: vi.fn() }));
const mocked = price as jest.MockedFunction<typeof price>;
test("it", async () => {
  mocked.mockReturnValue(TE.right(10));
  ${ELEVEN}
  expect(await app.taxed(1)({ tax: 2 })()).toEqual(E.right("3"));
  expect(mocked).toHaveBeenCalledTimes(2);
});`,
  },
  noFactory: {
    held: ["fee"],
    test: `import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as prices from "./price.js";
import { price } from "./price.js";
vi.mock("./price.js");
test("it", async () => {
  vi.mocked(price).mockImplementation((n) => n > 1 ? TE.left("dear") : TE.right(10));
  vi.mocked(prices).rate.mockReturnValue(RTE.asks(({ tax }: { tax: number }) => tax));
  ${ELEVEN}
  expect(await app.taxed(1)({ tax: 2 })()).toEqual(E.right("2"));
  expect(prices.rate).toHaveBeenCalledWith(1);
  expect(await price(2)()).toEqual(E.left("dear"));
});`,
  },
  folder: {
    files: {
      "__mocks__/price.ts": `import * as TE from "fp-ts/lib/TaskEither.js";
export const price = vi.fn((_: number) => TE.right(10));
export function rate(n: number) {
  return () => TE.right(n);
}
`,
    },
    held: ["fee"],
    test: `import { price } from "./price.js";
vi.mock("./price.js");
test("it", async () => {
  ${ELEVEN}
  expect(await app.taxed(4)({ tax: 2 })()).toEqual(E.right("4"));
  expect(price).toHaveBeenCalledTimes(2);
});`,
  },
  spy: {
    only: /vitest|ts-jest/,
    test: `import * as prices from "./price.js";
afterEach(() => void vi.restoreAllMocks());
test("it", async () => {
  const spy = vi.spyOn(prices, "price").mockReturnValue(TE.right(10));
  ${ELEVEN}
  expect(spy).toHaveBeenCalledWith(1);
  spy.mockRestore();
  expect(await app.total(1)()).toEqual(E.right("3"));
});`,
  },
  hoisted: {
    only: /vitest/,
    test: `const mocks = vi.hoisted(() => ({ price: vi.fn() }));
const { rate } = vi.hoisted(() => ({ rate: vi.fn() }));
vi.mock("./price.js", () => ({ price: mocks.price, rate }));
test("it", async () => {
  mocks.price.mockReturnValue(TE.right(10));
  rate.mockReturnValue(() => TE.left("no"));
  ${ELEVEN}
  expect(await app.taxed(1)({ tax: 2 })()).toEqual(E.left("no"));
  expect(mocks.price).toHaveBeenCalledTimes(2);
});`,
  },
  shared: {
    test: `const mockBoth = vi.fn();
vi.mock("./index.js", () => ({
  price: (n: number) => mockBoth(n),
  rate: (n: number) => () => mockBoth(n),
}));
test("it", async () => {
  const result = TE.right(10);
  mockBoth.mockReturnValue(result);
  ${ELEVEN}
  expect(await app.taxed(1)({ tax: 2 })()).toEqual(E.right("10"));
  expect(mockBoth).toHaveReturnedWith(result);
});`,
  },
  helper: {
    held: ["price"],
    test: `import { price } from "./price.js";
vi.mock("./price.js", () => ({ price: vi.fn() }));
const give = (mock: unknown, n: number) =>
  (mock as { mockReturnValue(it: unknown): void }).mockReturnValue(TE.right(n));
test("it", async () => {
  give(price, 10);
  ${ELEVEN}
});`,
  },
  results: {
    held: ["price"],
    test: `import { price } from "./price.js";
vi.mock("./price.js", () => ({ price: vi.fn() }));
test("it", async () => {
  vi.mocked(price).mockReturnValue(TE.right(10));
  ${ELEVEN}
  expect(await vi.mocked(price).mock.results[0]?.value()).toEqual(E.right(10));
});`,
  },
  plainProgram: {
    held: ["fee"],
    test: `import { fee } from "./price.js";
vi.mock("./price.js", () => ({ fee: vi.fn() }));
test("it", async () => {
  vi.mocked(fee).mockResolvedValue(E.right(7));
  expect(await app.charged()()).toEqual(E.right("7"));
});`,
  },
  bareStubs: {
    files: {
      "log.ts": `import * as IO from "fp-ts/lib/IO.js";
export const log = (line: string): IO.IO<void> => IO.map(console.log)(IO.of(line));
`,
      "pay.ts": `import { pipe } from "fp-ts/lib/function.js";
import type { Task } from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { log } from "./log.js";
export interface Bell { ring(n: number): Task<void> }
export const pay = (bell: Bell, send: (n: number) => Promise<void>) =>
  pipe(TE.right(1), TE.tapIO(() => log("paid")), TE.tapTask(bell.ring), TE.tapTask((n) => () => send(n)));
`,
    },
    test: `import { pay } from "./pay.js";
vi.mock("./log.js");
test("it", async () => {
  expect(await pay({ ring: vi.fn() }, vi.fn())()).toEqual(E.right(1));
});`,
  },
  adapter: {
    files: {
      "shelf.ts": `import * as TE from "fp-ts/lib/TaskEither.js";
export interface Shelf { count(item: string): TE.TaskEither<string, number> }
export const makeShelf = (): Shelf => ({ count: (item) => TE.right(item.length) });
`,
      "count.ts": `import { makeShelf } from "./shelf.js";
export const count = async (item: string) => await makeShelf().count(item)();
`,
    },
    test: `import { count } from "./count.js";
const mockCount = vi.fn();
vi.mock("./shelf.js", () => ({ makeShelf: () => ({ count: mockCount }) }));
test("it", async () => {
  mockCount.mockReturnValue(TE.right(10));
  expect(await count("tea")).toEqual(E.right(10));
  expect(mockCount).toHaveBeenCalledWith("tea");
});`,
  },
  castMember: {
    files: {
      "save.ts": `import type { TaskEither } from "fp-ts/lib/TaskEither.js";
export interface Store { readonly put: (n: number) => TaskEither<string, number> }
export const save = (n: number) => (store: Store) => store.put(n + 1);
`,
    },
    test: `import { save, type Store } from "./save.js";
type Mock = ReturnType<typeof vi.fn>;
test("it", async () => {
  const store: Store = { put: vi.fn() };
  const put = store.put as Mock;
  put.mockReturnValueOnce(TE.left("full"));
  (store.put as unknown as Mock).mockReturnValue(TE.right(0));
  expect([await save(1)(store)(), await save(2)(store)()]).toEqual([E.left("full"), E.right(0)]);
  expect((store.put as Mock).mock.calls).toEqual([[2], [3]]);
});`,
  },
};
