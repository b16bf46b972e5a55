// The content of the workshop. Exercise and task ids are stored in learners'
// progress files, so they never change.

import type { Form } from "./forms.ts";

export interface Task {
  /** With the exercise's id, names the check: `checks/02_tags.ts`. */
  readonly id: string;
  readonly title: string;
  /** `{tool}` stands for the command that converts the learner's folder. */
  readonly brief: string;
  /** What the learner edits. The last task needs every file to compile. */
  readonly files: readonly string[];
  /** From a nudge to nearly the answer. */
  readonly hints: readonly string[];
  /** Runs the check with `checks/spy_repository.ts` in place. */
  readonly spy?: true;
  readonly forms?: readonly Form[];
}

export interface Exercise {
  readonly id: string;
  readonly title: string;
  /** The folders of the starting point and the solution, from the root. */
  readonly start: string;
  readonly solution: string;
  readonly tasks: readonly Task[];
  readonly learnt: string;
  /** Its folder gets a `deno.json`, which the migration tool needs. */
  readonly isProject?: true;
}

const REPOSITORY = "foo_repository.ts";
const SERVICE = "transform_foo_service.ts";
const USE_CASE = "transform_foo_use_case.ts";

const PORTS = [
  { file: REPOSITORY, name: "FooRepository", key: /^fooRepository$/ },
  { file: SERVICE, name: "TransformFooService", key: /^transformFooService$/ },
];

function step(id: string): Pick<Exercise, "id" | "start" | "solution"> {
  return { id, start: `steps/0${Number(id) - 1}`, solution: `steps/${id}` };
}

function drill(id: string): Pick<Exercise, "id" | "start" | "solution"> {
  const folder = `workshop/drills/${id}`;
  return { id, start: `${folder}/start`, solution: `${folder}/solution` };
}

export const EXERCISES: readonly Exercise[] = [{
  ...step("02"),
  title: "Effect proxies",
  tasks: [{
    id: "rename",
    title: "Free the plain names",
    brief:
      "Rename the companion objects to FooRepositoryFpts and TransformFooServiceFpts, and update the use cases. The interfaces keep their names.",
    files: [REPOSITORY, SERVICE, "create_foo_use_case.ts", USE_CASE],
    hints: [
      "Each port file has an interface and a const of the same name. Only the const changes.",
      "Rename the two consts, then the imports and calls in both use cases.",
      "export const FooRepositoryFpts = { … }, and in a use case FooRepositoryFpts.store",
    ],
  }, {
    id: "tags",
    title: "Give each port a tag",
    brief:
      "Effect finds a service by its tag. Export FooRepositoryTag and TransformFooServiceTag.",
    files: [REPOSITORY, SERVICE],
    hints: [
      'Tags are made by Context.Service: import { Context } from "effect".',
      "It takes the port as a type argument, and a string that no other tag has.",
      'export const FooRepositoryTag = Context.Service<FooRepository>("FooRepository");',
    ],
  }, {
    id: "companions",
    title: "Make the Effect companions",
    brief:
      "Convert the fp-ts companions with portToEffect from @fpts-effect/interop, and export the results as FooRepository and TransformFooService.",
    files: [REPOSITORY, SERVICE],
    hints: [
      "portToEffect takes the fp-ts companion and a mapping.",
      "A mapping is an object from environment key to tag. The key is the one in the Access interface.",
      "export const FooRepository = portToEffect(FooRepositoryFpts, { fooRepository: FooRepositoryTag });",
    ],
  }],
  learnt:
    "A tag and a mapping are all that Effect code needs to call an fp-ts port. No adapter changed, so this step is safe to do for every port at once.",
}, {
  ...step("03"),
  title: "An Effect use case",
  tasks: [{
    id: "use_case",
    title: "Write the use case in Effect",
    brief:
      "Rewrite transformFooUseCase with the Effect companions: get, transform, store, and return the transformed Foo. main.ts breaks until the next task.",
    files: [USE_CASE],
    hints: [
      'Effect.fn("name")(function* (id: string) { … }) makes a function that returns an Effect.',
      "In the generator, yield* runs an Effect and gives its value, as await does for a Promise. Import FooRepository, not FooRepositoryFpts.",
      "const foo = yield* FooRepository.getById(id); then the same for transform and store; then return the transformed Foo.",
    ],
  }, {
    id: "twin",
    title: "Keep the fp-ts caller working",
    brief:
      "Export transformFooUseCaseFpts, made with functionToFpts, and call it from main.ts.",
    files: [USE_CASE, "main.ts"],
    hints: [
      "functionToFpts takes the Effect function and a mapping.",
      "The mapping needs a key for each service that the use case uses, spelt as in main's env.",
      "functionToFpts(transformFooUseCase, { fooRepository: FooRepositoryTag, transformFooService: TransformFooServiceTag })",
    ],
  }],
  learnt:
    "A use case moves without its callers: they get a twin with the old type. createFooUseCase is still fp-ts, and both work on the same adapters.",
}, {
  ...step("04"),
  title: "Effect ports",
  tasks: [{
    id: "repository",
    title: "Move FooRepository",
    brief:
      "Make the port and its adapter return Effects. Then turn the bridge round: build FooRepository with serviceFunctions, and FooRepositoryFpts with portToFpts.",
    files: [REPOSITORY],
    hints: [
      "Start with the interface: ReaderTaskEither<unknown, Error, Foo> becomes Effect.Effect<Foo, Error>.",
      "In the adapter, Effect.sync wraps a side effect, and Effect.suspend wraps a choice between Effect.succeed and Effect.fail.",
      "export const FooRepository = serviceFunctions(FooRepositoryTag);\nexport const FooRepositoryFpts = portToFpts(FooRepository, { fooRepository: FooRepositoryTag });",
    ],
  }, {
    id: "service",
    title: "Move TransformFooService",
    brief:
      "Do the same for the other port. Leave main.ts and the use cases as they are.",
    files: [SERVICE],
    hints: [
      "The same three edits: the interface, the adapter, the two companions.",
      "RTE.right becomes Effect.succeed. Declare the Effect companion before the fp-ts one that is built from it.",
      "export const TransformFooService = serviceFunctions(TransformFooServiceTag); then portToFpts with the key transformFooService.",
    ],
  }],
  learnt:
    "Both companions kept their names and types, so a port moves in one file and no caller notices. The bridge now serves only the fp-ts code that is left.",
}, {
  ...step("05"),
  title: "A ManagedRuntime",
  tasks: [{
    id: "layers",
    title: "Turn the adapters into Layers",
    brief:
      "Replace the make… functions with Layers named FooRepositoryLive and TransformFooServiceLive. main.ts breaks until the next task.",
    files: [REPOSITORY, SERVICE],
    hints: [
      'A Layer is a recipe for a service: import { Layer } from "effect".',
      "Layer.succeed(tag, service) suits an adapter with no state. Layer.sync(tag, () => service) makes a new one at each build.",
      "export const FooRepositoryLive = Layer.sync(FooRepositoryTag, () => { const foos = new Map<string, Foo>(); return { getById, store }; });",
    ],
  }, {
    id: "runtime",
    title: "Run both sides on one runtime",
    brief:
      "In main.ts, make a ManagedRuntime from the Layers. Run transformFooUseCase on it, and give createFooUseCase an environment from runtimeToFpts.",
    files: ["main.ts"],
    spy: true,
    hints: [
      "ManagedRuntime.make takes one Layer, and Layer.mergeAll joins several.",
      "runtimeToFpts takes the runtime and a mapping, and gives a Promise. report needs an Either: Effect.result and eitherToFpts make one.",
      "const env = await runtimeToFpts(runtime, { fooRepository: FooRepositoryTag });\nconst result = await runtime.runPromise(Effect.result(transformFooUseCase(id)));\nreport(`transform ${id}`, eitherToFpts(result));",
    ],
  }, {
    id: "dispose",
    title: "Release the services",
    brief:
      "Dispose of the runtime at the end of main.ts, even if something throws.",
    files: ["main.ts"],
    spy: true,
    hints: [
      "A runtime keeps its services open until it is told otherwise.",
      "try { … } finally { await runtime.dispose(); }",
    ],
  }],
  learnt:
    "One runtime builds each service once, for both sides, and releases it. The environment also carries the runtime's logger and tracer, so pass it whole.",
}, {
  ...step("06"),
  title: "Tag mappings (bonus)",
  tasks: [{
    id: "keys",
    title: "State each key once",
    brief:
      "Make each port extend FptsConvertible with its environment key, and derive its access type with FptsAccess.",
    files: [REPOSITORY, SERVICE],
    hints: [
      "Both are types from @fpts-effect/interop. The adapters do not change.",
      'export interface FooRepository extends FptsConvertible<"fooRepository"> { … }\nexport type FooRepositoryAccess = FptsAccess<FooRepository>;',
    ],
    forms: PORTS.map(({ file, name, key }) => ({
      file,
      declaration: `${name}Access`,
      lacks: key,
      todo:
        `Derive ${name}Access with FptsAccess: it still spells the key by hand.`,
    })),
  }, {
    id: "mappings",
    title: "Give each port its mapping",
    brief:
      "Export FooRepositoryMapping and TransformFooServiceMapping, made with getFptsMapping, and pass them to portToFpts.",
    files: [REPOSITORY, SERVICE],
    hints: [
      "getFptsMapping takes a tag and a key. Try a wrong key, and see what the compiler says.",
      'export const FooRepositoryMapping = getFptsMapping(FooRepositoryTag, "fooRepository");',
    ],
    forms: PORTS.flatMap(({ file, name, key }) => [{
      file,
      declaration: `${name}Mapping`,
      has: "getFptsMapping",
      todo:
        `Make ${name}Mapping with getFptsMapping, which holds its key to the port's.`,
    }, {
      file,
      declaration: `${name}Fpts`,
      lacks: key,
      todo:
        `Pass ${name}Mapping to portToFpts, in place of the written-out mapping.`,
    }]),
  }, {
    id: "spread",
    title: "Combine the mappings",
    brief:
      "In main.ts, build the application's mapping from those of the ports.",
    files: ["main.ts"],
    spy: true,
    hints: [
      "A mapping is a plain object.",
      "{ ...FooRepositoryMapping, ...TransformFooServiceMapping }",
    ],
    forms: PORTS.map(({ name }) => ({
      file: "main.ts",
      has: `${name}Mapping`,
      todo: `In main.ts, spread ${name}Mapping in too.`,
    })),
  }],
  learnt:
    "A port can state its key once, and the compiler holds every mapping to it. One mapping can serve a whole application: each function still asks only for what it uses.",
}, {
  ...drill("07"),
  title: "Drill: a rejection is not a Left",
  tasks: [{
    id: "left",
    title: "Make the refusal a value",
    brief:
      "A refused card crashes checkout and leaves the gateway session open, although the types promise a Declined. Fix both with one change.",
    files: ["checkout.ts"],
    hints: [
      "What does the Promise from gateway.charge do when the card is refused, and who catches that?",
      "TE.fromTask is for Promises that never reject. A rejection skips bracket's release, and is a defect in Effect.",
      'TE.tryCatch(() => gateway.charge(cents), (cause) => ({ _tag: "Declined", cause }))',
    ],
  }],
  learnt:
    "A Left is a failure, and a rejection is a defect: recovery, retries and fp-ts's bracket all pass it by. Turn expected rejections into a Left where the Promise is made.",
}, {
  ...drill("08"),
  title: "Drill: the lost logger",
  tasks: [{
    id: "spread",
    title: "Keep what the environment carries",
    brief:
      "The log line of the welcome mail never reaches the application's logger. Find where the logger is dropped.",
    files: ["welcome.ts"],
    hints: [
      "The logger travels from the outer Effect to the inner one inside the fp-ts environment.",
      "It is kept under a symbol. Which line makes a new environment without it?",
      "RTE.local((env: Env) => ({ ...env, sender: … }))",
    ],
  }],
  learnt:
    "The environment carries the logger, the trace and cancellation. A spread keeps them, and an object built key by key silently drops them.",
}, {
  ...drill("09"),
  title: "Drill: the request that outlives its timeout",
  tasks: [{
    id: "signal",
    title: "Abort the request",
    brief:
      "priceOrNothing gives up after 50 ms, but its HTTP request runs on. Make the timeout abort it.",
    files: ["quotes.ts"],
    hints: [
      "fp-ts code is never cut short. It has to ask whether its caller has given up.",
      "abortSignal, from @fpts-effect/interop, reads an AbortSignal from the environment.",
      "env.http(url, { signal: abortSignal(env) })",
    ],
  }, {
    id: "opt_in",
    title: "Stop the inner Effect",
    brief:
      "stockOrNothing gives up too, but the warehouse query below the fp-ts code runs on. Make the timeout interrupt it.",
    files: ["quotes.ts"],
    hints: [
      "A converted Effect runs to its end unless you say which Left its caller gets when it is stopped.",
      'portToFpts(port, mapping, { onInterrupt: () => new Error("cancelled") })',
    ],
  }],
  learnt:
    "Stopping is opt-in, and arrives as a value so that bracket still releases: abortSignal for Promises, onInterrupt for Effects. Leave writes and clean-up out of it.",
}, {
  ...drill("10"),
  title: "Drill: let the tool do it",
  isProject: true,
  tasks: [{
    id: "convert",
    title: "Run the migration tool",
    brief:
      "In a second terminal, at the top of the clone, read the diff that this prints, and which function it leaves:\n{tool} --dry-run\nThen run it for real. The folder is not in git, hence the flag:\n{tool} --allow-dirty",
    files: ["orders.ts"],
    hints: [
      "--dry-run writes nothing. The second command rewrites orders.ts, and adds services.ts with a tag and a mapping.",
      "In the diff, look for two crossings: effectToReaderTaskEither inside checkAll, and readerTaskEitherToEffect around its call. Both are there only because checkAll stays fp-ts.",
    ],
  }, {
    id: "by_hand",
    title: "Finish what it left",
    brief:
      "The tool has no rule for fp-ts's validation, and left checkAll. Rewrite that in Effect. Then remove the crossings that it needed.",
    files: ["orders.ts"],
    hints: [
      "Effect.forEach stops at the first failure. checkAll has to report them all.",
      "Effect.validate runs a function on each item, and fails with an array of every error.",
      "return Effect.validate(items, checkItem); then call checkAll(items) directly in order, and delete the unused imports.",
    ],
    forms: [{
      file: "orders.ts",
      lacks: /ToFpts$|ToEffect$|^effectTo/,
      todo: "Remove the last crossings: no fp-ts program is left to need them.",
    }],
  }],
  learnt:
    "The tool does the routine part, and names what it cannot keep the same. Read its diff, finish the rest by hand, and the bridge goes with the last fp-ts function. Here only pipe is left. On a codebase of your own, fpts-effect all moves that too, and io-ts as well with --schemas. Its report ends with what is left, or with what you can uninstall.",
}];
