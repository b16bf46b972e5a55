// Programs that a rewrite could change without a type error. Each must print the same after.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { nodeProject } from "./support/node_project.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

const HEAD = `import * as A from "fp-ts/lib/Array.js"
import * as E from "fp-ts/lib/Either.js"
import { pipe } from "fp-ts/lib/function.js"
import * as RTE from "fp-ts/lib/ReaderTaskEither.js"
import * as TE from "fp-ts/lib/TaskEither.js"
`;

/** With no semicolons, which is one of the cases. */
const PROGRAMS = {
  "a callback that is assigned another gets no index":
    `let read = (text: string) => Number(text)
const tools = { read }
if (Date.now() > 0) { read = parseInt; tools.read = parseInt }
console.log(pipe(["10", "10"], A.map(read)), pipe(["10", "10"], A.map(tools.read)))`,

  "a method gains no this":
    `const till = { open(this: unknown) { return typeof this } }
console.log(E.toUnion(E.tryCatch(till.open, String)))`,

  "a statement that comes to start with a bracket stays one":
    `const rows = async () => [1, 2]
const limit = JSON.parse("2")
pipe(await rows(), A.map((n: number) => console.log(n + limit)))`,

  "a key that is assigned during a run is seen":
    `interface Job { isStopped: boolean; readonly step: () => Promise<void> }
const work = pipe(
  RTE.asks((job: Job) => job.step),
  RTE.chainTaskK((step) => step),
  RTE.chain(() => RTE.asks((job: Job) => job.isStopped)),
)
const job: Job = { isStopped: false, step: async () => { job.isStopped = true } }
console.log(E.toUnion(await work(job)()))`,

  "the steps of a run that is kept or dropped come after the caller's next statement":
    `const seen: string[] = []
const note = (text: string) => pipe(TE.right<string, string>(text), TE.map((it) => seen.push(it)), TE.mapLeft(String))
const kept = note("kept")()
seen.push("after kept")
await kept
void note("dropped")()
seen.push("after dropped")
await new Promise((resolve) => setTimeout(resolve))
console.log(seen)`,

  "a Task by itself still starts at once": `const asked: string[] = []
const ask = (): TE.TaskEither<string, number> => TE.tryCatch(async () => asked.push("asked"), String)
const asking = ask()()
console.log([...asked], E.toUnion(await asking))`,

  "the first of several steps starts after the caller's next statement too":
    `const sent: string[] = []
const send = () => pipe(TE.tryCatch(async () => sent.push("sent"), String), TE.map((n) => n + 1), TE.map(String))
const sending = send()()
console.log([...sent], E.toUnion(await sending))`,

  "a function that a helper keeps and compares is one function":
    `const charge = (n: number) => pipe(TE.right<string, number>(n), TE.map((x) => x * 2), TE.map(String))
type Hook = (n: number) => () => Promise<unknown>
const hooks: Hook[] = []
const hook = (it: Hook) => hooks.push(it)
const isHooked = (it: Hook) => hooks.some((one) => one === it)
hook(charge)
console.log(isHooked(charge))`,
};

/** Its timers never fire, as fake ones do not. */
const FAKED = `${HEAD}
const useFakeTimers = () => Reflect.set(globalThis, "setImmediate", () => {})
const double = (n: number) => pipe(TE.right<string, number>(n), TE.map((x) => x * 2), TE.mapLeft(String))
const all = (ns: number[]) => pipe(ns, TE.traverseSeqArray(double), TE.map((done) => done.length))
useFakeTimers()
console.log(E.toUnion(await all(Array(3000).fill(1))()))
`;

for (const major of MAJORS) {
  for (const stages of [["all"], ["convert", "finish"]] as const) {
    Deno.test(`programs do what they did after ${stages.join(" and ")}, on Effect ${major}`, async () => {
      const all = Object.entries(PROGRAMS);
      using project = Sandbox.deno(major, {
        ...Object.fromEntries(
          all.map(([, code], i) => [`p${i}.ts`, `${HEAD}${code}\n`]),
        ),
        "faked.spec.ts": FAKED,
      });
      async function outputs() {
        const found = [[
          "fake timers",
          await project.run("deno", "run", "-q", "faked.spec.ts"),
        ]];
        for (const [i, [name]] of all.entries()) {
          found.push([
            name,
            await project.run("deno", "run", "-q", `p${i}.ts`),
          ]);
        }
        return found;
      }
      const before = await outputs();
      for (const stage of stages) await project[stage]();
      assertEquals(await outputs(), before);
    });
  }
}

Deno.test("a function that an older fp-ts has otherwise is left, and the version is named", async () => {
  using project = await nodeProject({
    "a.ts":
      'import * as A from "fp-ts/lib/Array";\nconsole.log(A.takeLeft(-1)([1]), A.reverse([1]));\n',
  }, ["fp-ts@2.9.5"]);
  const { left } = await project.data();
  assertEquals(left.map(({ name, detail }) => [name, detail]), [[
    "Array.takeLeft",
    "fp-ts 2.9",
  ]]);
  assertStringIncludes(project.read("a.ts"), "Arr.reverse([1])");
});
