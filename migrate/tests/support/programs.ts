// Generates small fp-ts programs as source text. Each is a function of a number
// `n`, and gives a number or fails with a string.

import fc from "fast-check";

/** The helpers that the programs call. They note all that happens. */
export const HELPERS = `
import * as E from "fp-ts/lib/Either.js";
import * as O from "fp-ts/lib/Option.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";

export interface Jobs {
  get(id: string, n: number): TaskEither<string, number>;
}

export interface Env {
  readonly base: number;
  readonly port: Jobs;
}

export const events: string[] = [];
/** The delays that are waiting. The driver ends them one at a time. */
export const waiting = new Map<string, () => void>();

export function note(id: string, ...args: number[]): number {
  events.push(id + "(" + args + ")");
  const mixed = ([...id + args].reduce((a, c) => a * 31 + c.charCodeAt(0), 7) % 101 + 101) % 101;
  if (mixed < 2) throw "bug";
  return mixed % 23;
}
export const pure = (n: number) => (n * 7 + 3) % 23;
export const either = (id: string, n: number): E.Either<string, number> => {
  const result = note(id, n);
  return result < 3 ? E.left(id) : E.right(result);
};
export const option = (id: string, n: number) => O.fromEither(either(id, n));
export const promise = (id: string, n: number) =>
  new Promise<void>((resolve) => {
    events.push(id + " waits with " + n);
    let key = id + n;
    while (waiting.has(key)) key += "+";
    waiting.set(key, resolve);
  }).then(() => note(id, n));
/** Does something when it is built, and again when it runs. */
export const job = (id: string, n: number): TaskEither<string, number> => {
  events.push(id + " built with " + n);
  return () => promise(id, n).then((result) => result < 3 ? E.left(id) : E.right(result));
};
/** Notes every argument, so that one too many would show. */
export const spy = (...args: [number]) => job("spy", args.length * 100 + args[0]);
/** Its type says that it gives a Promise, as that of a bare stub does. */
export const stub = note as unknown as typeof promise;
export const stubTask = (id: string, n: number) => () => stub(id, n);
/** Each method notes whether it was given a \`this\`. */
export const till = {
  number(this: unknown, n: number) { return note("till " + typeof this, n); },
  test(this: unknown, n: number) { return note("till " + typeof this, n) > 2; },
  either(this: unknown, n: number) { return either("till " + typeof this, n); },
  promise(this: unknown, n: number = 0) { return promise("till " + typeof this, n); },
  job(this: unknown, n: number) { return job("till " + typeof this, n); },
};
`;

export const IMPORTS = `
import { sequenceS, sequenceT } from "fp-ts/lib/Apply.js";
import * as E from "fp-ts/lib/Either.js";
import { flow, pipe } from "fp-ts/lib/function.js";
import * as N from "fp-ts/lib/number.js";
import * as O from "fp-ts/lib/Option.js";
import * as RT from "fp-ts/lib/ReaderTask.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
import * as T from "fp-ts/lib/Task.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { either, type Env, job, note, option, promise, pure, spy, stub, stubTask, till } from "./helpers.ts";
`;

export interface Generated {
  readonly source: string;
  readonly module: "RTE" | "TE";
  /** Then the order within one turn of the event loop is not promised. */
  readonly isParallel: boolean;
}

/** `count` functions named `f0`, `f1`… Later ones may call earlier ones. */
export function generate(
  seed: number,
  count: number,
  { withData = false } = {},
): Generated[] {
  const choices = fc.sample(fc.nat(), {
    seed,
    numRuns: count * 400,
    unbiased: true,
  });
  let taken = 0;
  const pick = <A>(...items: A[]) =>
    items[choices[taken++ % choices.length] % items.length];
  const all: Generated[] = [];
  let isParallel = false;
  const id = () => `"s${taken++}"`;
  const together = (text: string) => (isParallel = true, text);

  /** A number from the variables in scope, which may do something. */
  const number = (scope: string[]) => {
    const v = pick(...scope);
    return pick(
      () => v,
      () => `pure(${v})`,
      () => `${v} + ${pick(...scope)}`,
      () => `note(${id()}, ${v})`,
      ...withData ? [() => datum(v), () => datum(v)] : [],
    )();
  };

  /** A number by way of fp-ts's data. */
  const datum = (v: string) =>
    pick(
      () =>
        `pipe(option(${id()}, ${v}), O.map(pure), O.filter(till.test), O.getOrElse(() => note(${id()})))`,
      () =>
        `pipe(either(${id()}, ${v}), E.chain((it) => either(${id()}, it)), E.match((it) => it.length, till.number))`,
      () =>
        `pipe([${v}, 5, 1], RA.filterMap((it) => option(${id()}, it)), RA.sort(N.Ord), RA.takeLeft(${v} % 3 - 1), RA.reduce(0, (x, y) => x * 2 + y))`,
      () =>
        `pipe([${v}, 2], E.traverseArray((it) => either(${id()}, it)), O.fromEither, O.chain(RA.last), O.toNullable, Number)`,
      () =>
        `pipe(sequenceS(E.Apply)({ x: either(${id()}, ${v}), y: either(${id()}, 1) }), (it) => it._tag === "Left" ? 0 : it.right.x)`,
      () =>
        `JSON.stringify([option(${id()}, ${v}), either(${id()}, ${v})]).length`,
    )();

  function leaf(M: Generated["module"], scope: string[]): string {
    const n = number(scope);
    const lift = (task: string) =>
      M === "TE" ? task : `RTE.fromTaskEither(${task})`;
    const typed = M === "TE" ? "<string, number>" : "<Env, string, number>";
    const earlier = all.flatMap((it, i) =>
      it.module === M || it.module === "TE" ? [i] : []
    );
    return pick(
      () => `${M}.right${typed}(${n})`,
      () => `${M}.fromEither(either(${id()}, ${n}))`,
      () => lift(`job(${id()}, ${n})`),
      () => lift(`job(${id()}, ${n})`),
      () => lift(`TE.tryCatch(() => promise(${id()}, ${n}), String)`),
      () =>
        lift(pick(
          `TE.fromTask<number, string>(() => stub(${id()}, ${n}))`,
          `TE.fromTask<number, string>(stubTask(${id()}, ${n}))`,
          `TE.tryCatch(() => stub(${id()}, ${n}), (error) => typeof error + "")`,
          "TE.tryCatch(till.promise, String)",
          `pipe(${n}, TE.tryCatchK(till.promise, String))`,
        )),
      () => lift(`TE.fromIO<number, string>(() => note(${id()}, ${n}))`),
      () =>
        lift(
          `pipe(option(${id()}, ${n}), TE.fromOption(() => String("none")))`,
        ),
      () =>
        M === "TE"
          ? `TE.fromTask<number, string>(() => promise(${id()}, ${n}))`
          : `pipe(RTE.ask<Env>(), RTE.flatMapTaskEither(({ port, base }) => port.get(${id()}, base + ${n})))`,
      () => {
        if (earlier.length === 0) return lift(`spy(${n})`);
        const i = pick(...earlier);
        isParallel ||= all[i].isParallel;
        return all[i].module === M ? `f${i}(${n})` : lift(`f${i}(${n})`);
      },
    )();
  }

  function step(
    M: Generated["module"],
    scope: string[],
    depth: number,
  ): string {
    // Names repeat, so that they hide each other.
    const v = pick("n", "a", "b", "value");
    const inner = [...new Set([...scope, v])];
    const next = () => `(${v}) => ${program(M, inner, depth - 1)}`;
    const W = M === "RTE" ? "W" : pick("", "W");
    const task = M === "TE" ? "T" : "RT";
    return pick(
      () => `${M}.map((${v}) => ${number(inner)})`,
      () => `${M}.map(pure)`,
      () =>
        pick(
          `${M}.map(till.number)`,
          `${M}.map(flow(till.number, pure))`,
          `${M}.chainEitherKW(till.either)`,
          `${M}.filterOrElseW(till.test, String)`,
          M === "TE" ? "TE.chainW(till.job)" : "RTE.tapTaskEither(till.job)",
          `${M}.chainTaskK((${v}) => () => stub(${id()}, ${v}))`,
        ),
      () => `${M}.chain${W}(${next()})`,
      () => `${M}.flatMap(${next()})`,
      () =>
        `${M}.flatMap((${v}) => { const local = ${number(inner)}; return ${
          program(M, [...inner, "local"].slice(-2), depth - 1)
        }; })`,
      () =>
        `${M}.flatMap((${v}) => ${v} % 2 === 0 ? ${leaf(M, inner)} : ${
          leaf(M, inner)
        })`,
      () => `${M}.${pick(`chainFirst${W}`, "tap")}(${next()})`,
      () =>
        `${M}.${
          pick("chainEitherKW", "flatMapEither", "tapEither")
        }((${v}) => either(${id()}, ${number(inner)}))`,
      () =>
        `${M}.${
          pick("chainIOK", "chainFirstIOK", "tapIO")
        }((${v}) => () => note(${id()}, ${v}))`,
      () =>
        `${M}.${
          pick("chainTaskK", "tapTask")
        }((${v}) => () => promise(${id()}, ${v}))`,
      () =>
        `${M}.flatMapOption((${v}) => option(${id()}, ${v}), () => String("none"))`,
      () => M === "TE" ? "TE.chainW(spy)" : "RTE.chainTaskEitherKW(spy)",
      () =>
        `${M}.filterOrElseW((${v}) => ${
          number(inner)
        } !== 5, (${v}) => "not " + ${number(inner)})`,
      () => `${M}.mapLeft((error) => error + ${number(scope)})`,
      () => `${M}.bimap((error) => error + "!", (${v}) => ${number(inner)})`,
      () =>
        `${M}.${pick("orElseW", "orElseFirstW", "tapError")}(() => ${
          program(M, scope, depth - 1)
        })`,
      () => `${M}.altW(() => ${leaf(M, scope)})`,
      () => `${task}.map(E.map((${v}) => ${number(inner)}))`,
      () =>
        `${M}.matchW((error) => E.left(String(error)), (${v}) => either(${id()}, ${v}))`,
      () =>
        together(`${M}.${pick("apFirstW", "apSecondW")}(${leaf(M, scope)})`),
      () =>
        M === "TE"
          ? `flow(TE.map(pure), TE.chainW(${next()}))`
          : `RTE.local((env: Env) => ({ ...env, base: env.base + ${
            pick(...scope)
          } }))`,
    )();
  }

  function program(
    M: Generated["module"],
    scope: string[],
    depth: number,
  ): string {
    if (depth <= 0) return leaf(M, scope);
    const part = (inner = scope) => program(M, inner, depth - 1);
    const steps = () =>
      Array.from({ length: pick(1, 2, 3, 4) }, () => step(M, scope, depth))
        .join(", ");
    const sum = `${M}.map((all) => all.reduce((x, y) => x * 2 + y, 0))`;
    const field = (name: string, known: string[]) =>
      pick(
        () =>
          `${M}.bindW("${name}", ({ ${known} }) => ${
            part([...new Set([...scope, ...known])])
          })`,
        () =>
          `${M}.let("${name}", (state) => ${
            number([...scope, ...known.map((it) => `state.${it}`)])
          })`,
        () => together(`${M}.apSW("${name}", ${part()})`),
      )();
    const lifted = (text: string) =>
      M === "TE" ? text : `RTE.fromTaskEither(${text})`;
    return pick(
      () => `pipe(${part()}, ${steps()})`,
      () => `pipe(${leaf(M, scope)}, ${steps()})`,
      () => `pipe(${leaf(M, scope)}, ${steps()})`,
      () =>
        `${M}.flatMap(${leaf(M, scope)}, (a) => ${
          part([...new Set([...scope, "a"])])
        })`,
      () =>
        `pipe(${M}.Do, ${field("a", [])}, ${field("b", ["a"])}, ${
          field("c", ["a", "b"])
        }, ${M}.map(({ a, b, c }) => a + 2 * b + 3 * c), ${steps()})`,
      () =>
        `pipe(${part()}, ${M}.bindTo("a"), ${
          field("b", ["a"])
        }, ${M}.map((state) => state.a - state.b))`,
      () =>
        together(
          `pipe([1, ${number(scope)}], ${M}.traverseArray((item) => ${
            part(["item"])
          }), ${sum})`,
        ),
      () =>
        `pipe([1, ${number(scope)}, 3], ${M}.traverseSeqArray((item) => ${
          part(["item"])
        }), ${sum})`,
      () =>
        lifted(
          `pipe([${number(scope)}, 2], TE.traverseSeqArray(${
            pick("spy", "till.job")
          }), TE.map((all) => all[0]))`,
        ),
      () =>
        together(
          `pipe(sequenceT(TE.ApplyPar)(${leaf("TE", scope)}, ${
            leaf("TE", scope)
          }), TE.map(([x, y]) => x - y)${
            M === "TE" ? "" : ", RTE.fromTaskEither"
          })`,
        ),
      () =>
        lifted(
          `pipe(sequenceS(TE.ApplySeq)({ x: ${leaf("TE", scope)}, y: ${
            leaf("TE", scope)
          } }), TE.map(({ x, y }) => x - y))`,
        ),
      () =>
        lifted(
          `TE.bracketW(${leaf("TE", scope)}, (held) => ${
            program("TE", ["held"], depth - 1)
          }, (held, outcome) => pipe(job(${id()}, E.isLeft(outcome) ? held : outcome.right), TE.asUnit))`,
        ),
    )();
  }

  for (let i = 0; i < count; i++) {
    const module = pick("RTE" as const, "TE" as const);
    isParallel = false;
    const body = program(module, ["n"], pick(1, 1, 2));
    const type = module === "TE"
      ? "TE.TaskEither<string, number>"
      : "RTE.ReaderTaskEither<Env, string, number>";
    const source = `export const f${i} = (n: number): ${type} => ${body};`;
    all.push({ source, module, isParallel });
  }
  return all;
}

/** The same programs, as the methods of an adapter named `all`. */
export function asAdapter(programs: readonly Generated[]): string {
  const parts = programs.map(({ source }) =>
    /^export const (\w+) = (.*?) => (.*);$/.exec(source)!
  );
  return `export interface Programs {
${parts.map(([, name, type]) => `${name}${type};`).join("\n")}
}
export const all: Programs = {
${
    parts.map(([, name, , body]) =>
      `${name}: (n) => ${body.replaceAll(/\bf\d+\(/g, "all.$&")},`
    ).join("\n")
  }
};
`;
}

/** Code that can tell the function `F` from a wrapper. Each gives a string. */
const KEEPERS = [
  "String(new Set([F]).delete(F))",
  "String([F].includes(F))",
  "String(F === F)",
  "((hooks) => String(hooks.has(F)))(new Map([[F, 0]]))",
  "(({ held }) => String(held === F))({ held: F })",
  "((get) => String(get() === get()))(() => F)",
  "((kept) => String(kept.indexOf(F)))([0, F])",
];

/** Runs each program twice on some numbers, and prints all that happened. */
export function driver(
  programs: readonly Generated[],
  all = "* as all",
): string {
  // They would hold a port where it is.
  const keepers = programs.map((_, i) =>
    (all === "* as all" && KEEPERS[i] || '""').replaceAll(/\bF\b/g, `all.f${i}`)
  );
  const entries = programs.map(({ module }, i) =>
    module === "TE"
      ? `(n: number) => all.f${i}(n)`
      : `(n: number) => supplied(all.f${i}(n))`
  );
  return `
import { events, job, waiting } from "./helpers.ts";
import ${all} from "./programs.ts";

const env = { base: 1, port: { get: job } };
const supplied = (program: (r: typeof env) => () => Promise<unknown>) => () => program(env)();
const idle = async () => {
  for (let i = 0; i < 12; i++) await new Promise((resolve) => setImmediate(resolve));
};

async function trace(make: (n: number) => () => Promise<unknown>, n: number) {
  const turns: string[][] = [];
  try {
    const program = make(n);
    turns.push(events.splice(0));
    for (const _ of [1, 2]) {
      Promise.try(program).then(
        (result) => events.push("gives " + JSON.stringify(result)),
        (error) => events.push("rejects with " + error),
      );
      while (true) {
        await idle();
        turns.push(events.splice(0));
        const key = [...waiting.keys()].sort().at(n % 2 - 1);
        if (key === undefined) break;
        waiting.get(key)!();
        waiting.delete(key);
      }
    }
  } catch (error) {
    turns.push([...events.splice(0), "throws " + error]);
  }
  return turns;
}

const traces = [];
const kept = [${keepers.join(", ")}];
for (const [i, make] of [${entries.join(", ")}].entries()) {
  traces.push([await trace(make, 1), await trace(make, 4), await trace(make, 9), [[kept[i]]]]);
}
console.log(JSON.stringify(traces));
`;
}
