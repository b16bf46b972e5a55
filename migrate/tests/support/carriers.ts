// Seeded programs that pass an Option or an Either through a chain of carriers to
// an end, and then read it back. What they print must survive `data`.

import fc from "fast-check";
import type { Files } from "./sandbox.ts";

/** A value in a constant, and how to get from one of its type to the data in it. */
interface Held {
  name: string;
  type: string;
  back(from: string): string;
}

/** `n` makes its names unique. */
type Carrier = (
  inner: Held,
  n: string,
) => [setup: string, type: string, value: string, back: (it: string) => string];

const CARRIERS: Record<string, Carrier> = {
  field: (
    { name, type },
    n,
  ) => [
    `interface F${n} { held: ${type} }`,
    `F${n}`,
    `{ held: ${name} }`,
    (it) => `${it}.held`,
  ],
  optional: (
    { name, type },
    n,
  ) => [
    `type P${n} = { held?: ${type}; id: number };`,
    `P${n}`,
    `{ held: ${name}, id: 1 }`,
    (it) => `${it}.held!`,
  ],
  inferred: (
    { name },
    n,
  ) => [
    `const made${n} = () => ({ held: ${name} });`,
    `ReturnType<typeof made${n}>`,
    `made${n}()`,
    (it) => `${it}["held"]`,
  ],
  spread: (
    { name, type },
    n,
  ) => [
    `const part${n} = { held: ${name} };`,
    `{ held: ${type}; id: number }`,
    `{ ...part${n}, id: 1 }`,
    (it) => `(({ held }) => held)(${it})`,
  ],
  picked: (
    { name, type },
    n,
  ) => [
    `interface K${n} { held: ${type}; id: number }`,
    `Readonly<Pick<K${n}, "held">>`,
    `{ held: ${name} }`,
    (it) => `${it}.held`,
  ],
  array: (
    { name, type },
  ) => ["", `Array<${type}>`, `[${name}]`, (it) => `${it}[0]`],
  mapped: (
    { name, type },
  ) => [
    "",
    `ReadonlyArray<${type}>`,
    `[1, 2].map(() => ${name})`,
    (it) => `${it}.filter(() => true).at(-1)!`,
  ],
  piped: (
    { name, type },
  ) => [
    "",
    `ReadonlyArray<${type}>`,
    `pipe([${name}], RA.map((it) => it))`,
    (it) => `pipe(${it}, RA.reverse)[0]`,
  ],
  tuple: (
    { name, type },
  ) => ["", `[number, ${type}]`, `[1, ${name}]`, (it) => `${it}[1]`],
  record: (
    { name, type },
  ) => [
    "",
    `Record<string, ${type}>`,
    `{ key: ${name} }`,
    (it) => `Object.values(${it})[0]`,
  ],
  map: (
    { name, type },
  ) => [
    "",
    `Map<string, ${type}>`,
    `new Map([["key", ${name}]])`,
    (it) => `${it}.get("key")!`,
  ],
  set: (
    { name, type },
  ) => ["", `Set<${type}>`, `new Set([${name}])`, (it) => `[...${it}][0]`],
  option: (
    { name, type },
  ) => [
    "",
    `O.Option<${type}>`,
    `O.some(${name})`,
    (it) => `pipe(${it}, O.match(missing, (it) => it))`,
  ],
  either: (
    { name, type },
  ) => [
    "",
    `E.Either<${type}, number>`,
    `E.left(${name})`,
    (it) => `pipe(${it}, E.match((it) => it, missing))`,
  ],
  generic: (
    { name, type },
  ) => ["", `Box<${type}>`, `box(${name})`, (it) => `unbox(${it})`],
  alias: (
    { name, type },
  ) => ["", `Page<${type}>`, `{ items: [${name}] }`, (it) => `${it}.items[0]`],
  passed: ({ name, type }) => ["", type, `same(${name})`, (it) => it],
  chosen: (
    { name, type },
    n,
  ) => [
    `const pick${n} = (it: ${type}, or?: ${type}) => or ?? it;`,
    type,
    `Date.now() > 0 ? pick${n}(${name}) : ${name}`,
    (it) => it,
  ],
  callback: (
    { name, type },
    n,
  ) => [
    `let seen${n}!: ${type};\nconst each${n} = (on: (it: ${type}) => void) => on(${name});\neach${n}((it) => { seen${n} = it; });`,
    type,
    `seen${n}`,
    (it) => it,
  ],
  thunk: (
    { name, type },
  ) => ["", `(() => ${type})`, `() => ${name}`, (it) => `${it}()`],
  method: (
    { name, type },
    n,
  ) => [
    `interface M${n} { get(): ${type} }`,
    `M${n}`,
    `{ get() { return ${name}; } }`,
    (it) => `${it}.get()`,
  ],
  class: (
    { name, type },
    n,
  ) => [
    `class C${n} { constructor(readonly held: ${type}) {} }`,
    `C${n}`,
    `new C${n}(${name})`,
    (it) => `${it}.held`,
  ],
  getter: (
    { name, type },
    n,
  ) => [
    `class G${n} { #held: ${type} = ${name}; get held() { return this.#held; } toJSON() { return [this.#held]; } }`,
    `G${n}`,
    `new G${n}()`,
    (it) => `${it}.held`,
  ],
  cell: (
    { name, type },
  ) => ["", `Cell<${type}>`, `new Cell(${name})`, (it) => `${it}.get()`],
  implemented: (
    { name, type },
    n,
  ) => [
    `interface I${n} { held: ${type} }\nclass J${n} implements I${n} { held = ${name}; }`,
    `I${n}`,
    `new J${n}()`,
    (it) => `${it}.held`,
  ],
  derived: (
    { name, type },
    n,
  ) => [
    `class D${n} extends Entity { held: ${type} = ${name}; }\nsay(new D${n}().text());`,
    `D${n}`,
    `new D${n}()`,
    (it) => `${it}.held`,
  ],
  promise: (
    { name, type },
    n,
  ) => [
    `const later${n} = async () => ${name};`,
    `Promise<${type}>`,
    `later${n}().then((it) => it)`,
    (it) => `(await ${it})`,
  ],
  union: (
    { name, type },
    n,
  ) => [
    `type U${n} = { is: "full"; held: ${type} } | { is: "empty" };\nconst open${n} = (it: U${n}) => it.is === "full" ? it.held : missing();`,
    `U${n}`,
    `{ is: "full", held: ${name} }`,
    (it) => `open${n}(${it})`,
  ],
  subtype: (
    { name, type },
    n,
  ) => [
    `interface S${n} extends Tagged { held: ${type} }\nconst sub${n}: S${n} = { type: "a", held: ${name} };`,
    "Tagged",
    `sub${n}`,
    (it) => `(${it} as S${n}).held`,
  ],
  unknown: (
    { name, type },
  ) => ["", "unknown", name, (it) => `(${it} as ${type})`],
  guarded: (
    { name, type },
    n,
  ) => [
    `const is${n} = (it: unknown): it is { held: ${type} } => it !== null;\nconst take${n} = (it: object) => is${n}(it) ? it.held : missing();`,
    "object",
    `{ held: ${name} }`,
    (it) => `take${n}(${it})`,
  ],
};

/** Statements that do something with the value, and the expression to read it back from. */
type End = (held: Held) => [statements: string, from: string];

const ENDS: Record<string, End> = {
  nothing: ({ name }) => ["", name],
  kept: ({ name }) => ["", `same(${name})`],
  compared: (
    { name, back },
  ) => [
    `const first = ${back(name)};\nconst second = ${
      back(name)
    };\nsay(first === second, [first].includes(second));`,
    name,
  ],
  json: ({ name }) => [`say(JSON.stringify(${name}));`, name],
  piped: ({ name }) => [`say(pipe(${name}, JSON.stringify));`, name],
  parsed: (
    { name, type },
  ) => [`const parsed: ${type} = JSON.parse(text(${name}));`, "parsed"],
  loaded: ({ name, type }) => [`save(${name});`, `load<${type}>()`],
  clone: ({ name }) => ["", `structuredClone(${name})`],
  walker: ({ name }) => [`say(keysIn(${name}));`, `deepCopy(${name})`],
  thrown: (
    { name },
  ) => [`try { throw ${name}; } catch (thrown) { say(keysIn(thrown)); }`, name],
  printed: (
    { name, back },
  ) => [`say(\`\${${back(name)}}\`, Object.keys({ ...${back(name)} }));`, name],
  mutation: (
    { name, type },
  ) => [
    `const list: Array<${type}> = [];\nregistry.set("list", list);\n(registry.get("list") as Array<${type}>).push(${name});\nsay(list.length, list[0] === ${name});`,
    "list[0]",
  ],
  package: ({ name }) => [`say(wire.send(${name}));`, `wire.echo(${name})`],
  property: (
    { name },
  ) => [
    `const reply = new wire.Reply();\nreply.body = ${name};\nsay(reply.text());`,
    name,
  ],
  handler: (
    { name, type },
  ) => [
    `say(wire.serve({ handle: () => ${name} }));\nlet heard!: ${type};\nwire.listen(text(${name}), (it: ${type}) => { heard = it; });`,
    "heard",
  ],
  matcher: ({ name, back }) => [
    [
      `assert.deepStrictEqual(${back(name)}, expected)`,
      `assert.deepStrictEqual(${back(name)}, other)`,
      `assert.strictEqual(${back(name)}, ${back(name)})`,
      `jest(${name}).toEqual(${name})`,
      `jest([${back(name)}]).toStrictEqual([other])`,
      `jest({ at: ${back(name)} }).not.toHaveProperty("at.left")`,
      `oldJest(${back(name)}).toEqual(other)`,
      `chai({ at: ${back(name)} }).to.deep.equal({ at: other })`,
      `chai(${back(name)}).to.eql(expected)`,
    ].map((it) => `try { ${it}; say("passes"); } catch { say("fails"); }`).join(
      "\n",
    ),
    name,
  ],
};

const DATA = [
  ["O.Option<string>", 'O.some("a")', "O.none", '{ _tag: "Some", value: "a" }'],
  [
    "O.Option<string>",
    "O.fromNullable(nothing)",
    'O.some("b")',
    '{ _tag: "None" }',
  ],
  [
    "E.Either<string, number>",
    'E.left("no")',
    'E.left("other")',
    '{ _tag: "Left", left: "no" }',
  ],
  [
    "E.Either<string, number>",
    "pipe(E.right(1), E.map((n) => n + 1))",
    "E.right(3)",
    '{ _tag: "Right", right: 2 }',
  ],
];

const READS: Record<string, string[]> = {
  O: [
    'pipe(got, O.map((it) => it + "!"), O.getOrElse(() => "none"))',
    'O.isSome(got) ? got.value : "none"',
    "got._tag",
  ],
  E: [
    'pipe(got, E.match((e) => "left " + e, (n) => "right " + n))',
    "E.isLeft(got) ? got.left : got.right",
    'got._tag === "Right" ? got.right : got._tag',
  ],
};

const SHARED =
  `export const say = (...all: unknown[]) => console.log(all.map(String).join(" "));
export const nothing = [""].find(Boolean);
export const missing = (): never => { throw new Error("missing"); };
export const same = <A>(value: A): A => value;
export interface Box<A> { readonly boxed: A }
export const box = <A>(boxed: A): Box<A> => ({ boxed });
export const unbox = <A>({ boxed }: Box<A>) => boxed;
export type Page<A> = { items: A[] };
export interface Tagged { type: string }
export class Cell<A> { constructor(private value: A) {} get() { return this.value; } }
export class Entity { text() { return JSON.stringify(this); } }
export const registry = new Map<string, unknown>();
export const text = <A>(value: A) => JSON.stringify([value][0]) ?? "null";
let disk = "";
export function save<A>(value: A) { disk = text(value); }
export function load<A>(): A { return JSON.parse(disk); }
export const keysIn = (value: unknown): string =>
  typeof value === "object" && value !== null
    ? Object.entries(value).map(([key, item]) => key + "(" + keysIn(item) + ")").join()
    : "";
export const deepCopy = <A>(value: A): A =>
  typeof value === "object" && value !== null
    ? (Object.fromEntries(Object.entries(value).map(([key, item]) => [key, deepCopy(item)])) as A)
    : value;
`;

/** Code that cannot be rewritten is as foreign as a package. */
const WIRE = `// @generated
export const send = <A>(value: A) => JSON.stringify(value);
export const echo = <A>(value: A): A => structuredClone(value);
export const serve = <A>({ handle }: { handle(): A }) => JSON.stringify(handle());
export const listen = (text: string, on: (message: any) => void) => on(JSON.parse(text));
export class Reply { body: unknown; text() { return JSON.stringify(this.body); } }
`;

export const MATCHERS = {
  "chai": "npm:chai@5.2.0",
  "expect": "npm:expect@29.7.0",
  "expect-27": "npm:expect@27.5.1",
};

const HEAD = `import assert from "node:assert";
import { expect as chai } from "chai";
import { expect as jest } from "expect";
import oldJest from "expect-27";
import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as O from "fp-ts/lib/Option.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
import * as wire from "./wire.ts";
import { box, Cell, deepCopy, Entity, keysIn, load, missing, nothing, registry, same, save, say, text, unbox } from "./shared.ts";
import type { Box, Page, Tagged } from "./shared.ts";
`;

const cases = fc.record({
  data: fc.constantFrom(...DATA),
  chain: fc.array(
    fc.tuple(fc.constantFrom(...Object.keys(CARRIERS)), fc.boolean()),
    { minLength: 1, maxLength: 4 },
  ),
  end: fc.constantFrom(...Object.keys(ENDS), "nothing", "matcher"),
  read: fc.nat(2),
}).filter(({ chain, end }) =>
  // A promise comes back as `{}`, which is no Option or Either, whatever its type says.
  !/^(parsed|loaded|handler|walker)$/.test(end) ||
  chain.every(([it]) => it !== "promise")
);

/** A project whose `main.ts` prints, for each program, its name and what it finds. */
export function carrying(seed: number, count: number): Files {
  const programs = fc.sample(cases, { seed, numRuns: count, unbiased: true })
    .map(({ data, chain, end, read }, i) => {
      const [type, value, other, expected] = data;
      let held: Held = { name: "v0", type, back: (it) => it };
      const lines = [`const v0 = ((): ${type} => ${value})();`];
      for (const [j, [carrier, isTyped]] of chain.entries()) {
        const inner = held;
        const [setup, own, made, back] = CARRIERS[carrier](inner, `${j}`);
        held = {
          name: `v${j + 1}`,
          type: own,
          back: (it) => inner.back(back(it)),
        };
        // Through a function, so that the compiler does not narrow it to its first value.
        lines.push(
          setup,
          isTyped
            ? `const ${held.name} = ((): ${own} => (${made}))();`
            : `const ${held.name} = same<${own}>(${made});`,
        );
      }
      const [statements, from] = ENDS[end](held);
      return `say("# ${i}: ${chain.map(([it]) => it).join(", ")}, to ${end}");
try {
${
        [
          ...lines,
          end === "matcher"
            ? `const other: ${type} = ${other};\nconst expected = ${expected};`
            : "",
          statements,
          `const got = ${held.back(from)};`,
          `say(${READS[type[0]][read]});`,
        ].filter(Boolean).join("\n")
      }
} catch { say("throws"); }
`;
    });
  return {
    "main.ts": `${HEAD}\n${
      programs.map((it) => `await (async () => {\n${it}})();\n`).join("\n")
    }`,
    "shared.ts": SHARED,
    "wire.ts": WIRE,
  };
}
