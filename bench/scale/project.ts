// Generates an fp-ts application. Each feature has one port with its adapter,
// five use cases with their tests and handlers, a domain, and some trouble.

import { domainFile, lines, range } from "./domain.ts";
import { troubleOf } from "./trouble.ts";

const DOMAIN_FILES = 41;
const USE_CASES = 5;

const IMPORTS = `import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as TE from "fp-ts/lib/TaskEither.js";`;

function port(f: number): string {
  const model = `Model${f}x0`;
  return `import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import type { ${model} } from "./domain/model0.js";

export class Failure${f} extends Error {
  readonly _tag = "Failure${f}";
}

export interface Store${f} {
  get(id: string): TaskEither<Failure${f}, ${model}>;
  list(limit: number): TaskEither<Failure${f}, readonly ${model}[]>;
  save(model: ${model}): TaskEither<Failure${f}, void>;
  remove: (id: string) => TaskEither<Failure${f}, boolean>;
  readonly size: TaskEither<Failure${f}, number>;
}

export interface Store${f}Env {
  readonly store${f}: Store${f};
}
`;
}

function adapter(f: number): string {
  const model = `Model${f}x0`;
  const failure = `() => new Failure${f}()`;
  return `import { pipe } from "fp-ts/lib/function.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import type { Table } from "../../table.js";
import type { ${model} } from "./domain/model0.js";
import { Failure${f}, type Store${f} } from "./port.js";

export const makeStore${f} = (table: Table<${model}>): Store${f} => ({
  get: (id) =>
    pipe(
      TE.tryCatch(() => table.find(id), ${failure}),
      TE.flatMapNullable((row) => row, ${failure}),
    ),
  list: (limit) =>
    pipe(
      TE.tryCatch(() => table.all(), ${failure}),
      TE.map((rows) => rows.slice(0, limit)),
    ),
  save: (model) => TE.tryCatch(() => table.put(model), ${failure}),
  remove: (id) => TE.tryCatch(() => table.delete(id), ${failure}),
  size: pipe(
    TE.tryCatch(() => table.all(), ${failure}),
    TE.map((rows) => rows.length),
  ),
});
`;
}

/** The features whose ports a use case reads: its own, and one to four more. */
function usedBy(f: number, u: number, features: number): number[] {
  return [
    ...new Set(range(2 + (f + u) % 4).map((i) => (f + i * (u + 1)) % features)),
  ];
}

/** Each way of writing a step from a model to a model, with the port `p`. */
const STEPS: readonly ((p: number) => string)[] = [
  (p) =>
    `RTE.tap(({ id }) =>
      RTE.asksReaderTaskEither(({ store${p} }: Store${p}Env) =>
        RTE.fromTaskEither(store${p}.remove(id))
      )
    )`,
  (p) =>
    `RTE.chainW((model) =>
      pipe(
        RTE.ask<Store${p}Env>(),
        RTE.bindW("other", ({ store${p} }) => RTE.fromTaskEither(store${p}.get(model.id))),
        // The size may have changed since.
        RTE.bindW("size", ({ store${p} }) => RTE.fromTaskEither(store${p}.size)),
        RTE.let("total", ({ other, size }) => other.amount * size),
        RTE.map(({ total }) => ({ ...model, amount: total })),
      )
    )`,
  (p) =>
    `RTE.chainFirstW(() =>
      pipe(
        RTE.ask<Store${p}Env>(),
        RTE.chainTaskEitherK(({ store${p} }) =>
          pipe(
            store${p}.list(10),
            TE.chain(TE.traverseArray((row) => store${p}.save(row))),
          )
        ),
      )
    )`,
  (p) =>
    `RTE.flatMap((model) =>
      pipe(
        RTE.ask<Store${p}Env>(),
        RTE.flatMapTaskEither(({ store${p} }) =>
          pipe(
            TE.Do,
            TE.apS("first", store${p}.get("first")),
            TE.apS("last", store${p}.get("last")),
            TE.map(({ first, last }) => last.amount - first.amount),
            TE.orElse(() => store${p}.size),
          )
        ),
        RTE.map((amount) => ({ ...model, amount })),
      )
    )`,
];

function useCase(f: number, u: number, features: number): string {
  const used = usedBy(f, u, features);
  const callsEarlier = u > 0 && (f + u) % 2 === 0;
  const steps = [
    `RTE.chainTaskEitherK(({ store${f} }) => store${f}.get(id))`,
    `RTE.chainEitherKW(validate${f}x0)`,
    `RTE.filterOrElseW(
      ({ amount }) => amount < limit,
      ({ amount }) => ({ _tag: "TooMuch" as const, amount }),
    )`,
    ...used.map((p, i) => STEPS[(u + i) % STEPS.length](p)),
    ...callsEarlier
      ? [`RTE.chainFirstW(() => run${f}x${u - 1}(id, limit))`]
      : [],
    `RTE.map((model) => new View${f}x${
      u + 1
    }().add({ id, amount: model.amount }).page0(limit))`,
  ];
  return `${
    steps.join().includes(" TE.") ? IMPORTS : IMPORTS.replace(/\n.*$/, "")
  }
${
    used.map((p) =>
      `import type { Store${p}Env } from "../feature${p}/port.js";`
    ).join("\n")
  }
import { validate${f}x0 } from "./domain/model0.js";
import { View${f}x${u + 1} } from "./domain/model${u + 1}.js";
${
    callsEarlier
      ? `import { run${f}x${u - 1} } from "./use_case${u - 1}.js";\n`
      : ""
  }
export const run${f}x${u} = (id: string, limit: number) =>
  pipe(
    RTE.ask<Store${f}Env>(),
${steps.map((step) => `    ${step},`).join("\n")}
  );
`;
}

function test(f: number, u: number): string {
  return `import * as TE from "fp-ts/lib/TaskEither.js";
import { env } from "../../env.js";
import { expect, test } from "../../testing.js";
import { Failure${f} } from "./port.js";
import { run${f}x${u} } from "./use_case${u}.js";
${
    lines(4, (i) => `
test("case ${i}", async () => {
  const result = await run${f}x${u}("id", ${i})({
    ...env,
    store${f}: {
      ...env.store${f},
      get: (id) => ${
      i % 2 === 0
        ? `TE.right({ id, amount: ${i} })`
        : `TE.left(new Failure${f}())`
    },
    },
  })();
  expect(result._tag).toBe("Left");
});`)
  }
`;
}

function handlers(f: number): string {
  return `import { env } from "../../env.js";
${lines(USE_CASES, (u) => `import { run${f}x${u} } from "./use_case${u}.js";`)}
${
    lines(USE_CASES, (u) => `
export async function handle${u}(id: string): Promise<string> {
  const result = await run${f}x${u}(id, 100)(env)();
  return result._tag === "Right" ? JSON.stringify(result.right) : "failed";
}`)
  }
`;
}

export function projectOf(features: number): Map<string, string> {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2022",
    module: "nodenext",
  };
  return new Map([
    ["tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] })],
    [
      "src/table.ts",
      `export interface Table<Row> {
  find(id: string): Promise<Row | undefined>;
  all(): Promise<Row[]>;
  put(row: Row): Promise<void>;
  delete(id: string): Promise<boolean>;
}
export declare function table<Row>(name: string): Table<Row>;
`,
    ],
    [
      "src/testing.ts",
      `export declare function test(name: string, body: () => Promise<void>): void;
export declare function expect<A>(actual: A): { toBe(expected: A): void };
export declare const vi: {
  mock(path: string): void;
  mocked<F extends (...args: never[]) => unknown>(
    fn: F,
  ): F & { mockReturnValue(value: ReturnType<F>): void };
};
`,
    ],
    [
      "src/env.ts",
      `${
        lines(features, (f) =>
          `import { makeStore${f} } from "./features/feature${f}/adapter.js";`)
      }
import { table } from "./table.js";

export const env = {
${lines(features, (f) => `  store${f}: makeStore${f}(table("table${f}")),`)}
};
`,
    ],
    ...range(features).flatMap((f) =>
      [
        ["port.ts", port(f)],
        ["adapter.ts", adapter(f)],
        ["handlers.ts", handlers(f)],
        ...range(USE_CASES).flatMap((u) => [
          [`use_case${u}.ts`, useCase(f, u, features)],
          [`use_case${u}.test.ts`, test(f, u)],
        ]),
        ...troubleOf(f),
        ...range(DOMAIN_FILES).map((
          n,
        ) => [`domain/model${n}.ts`, domainFile(f, n)]),
      ].map((
        [name, text],
      ): [string, string] => [`src/features/feature${f}/${name}`, text])
    ),
  ]);
}
