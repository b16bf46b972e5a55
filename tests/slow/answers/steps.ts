// Other answers to the tasks of exercises 02 to 06.

import { type Answers, type Edit, top } from "./answer.ts";

const REPOSITORY = "foo_repository.ts";
const SERVICE = "transform_foo_service.ts";
const USE_CASE = "transform_foo_use_case.ts";
const CREATE = "create_foo_use_case.ts";
const MAIN = "main.ts";

const RTE = 'import * as RTE from "fp-ts/lib/ReaderTaskEither.js";';
const library = (file: string, names: string) =>
  top(file, `import { ${names} } from "@fpts-effect/interop";`);
const tag = (
  text: string,
): Edit => [REPOSITORY, /export const FooRepositoryTag = .*/, text];
const useCase = (
  text: string,
): Edit => [USE_CASE, /Effect\.fn\("[^]*?\n\);/, `${text};`];
const twin = (
  text: string,
): Edit => [USE_CASE, /functionToFpts\(transformFooUseCase, [^]*/, `${text};`];
const access = (
  text: string,
): Edit => [REPOSITORY, /export type FooRepositoryAccess.*/, text];
const STORE = "yield* FooRepository.store(transformed)";
const FINALLY = /\} finally \{[^]*/;
const MAPPING =
  "{ fooRepository: FooRepositoryTag, transformFooService: TransformFooServiceTag }";

export const STEPS: Record<string, Answers> = {
  "02/rename": {
    untouched: "Rename the companion object FooRepository",
    right: {
      "Do notation": [[
        CREATE,
        /RTE\.right\([^]*store\),/,
        `RTE.Do,
        RTE.apS("name", RTE.right(id)),
        RTE.let("foo", ({ name }) => Foo.make(name)),
        RTE.bindW("stored", ({ foo }) => FooRepositoryFpts.store(foo)),
        RTE.bind("n", () => RTE.right(1)),
        RTE.bind("m", ({ n }) => RTE.right(n + 1)),
        RTE.map(({ foo }) => foo),`,
      ]],
      "fp-ts's index": [[
        CREATE,
        RTE,
        'import { readerTaskEither as RTE } from "fp-ts";',
      ]],
    },
    wrong: {
      "one companion of two": [
        "TransformFooService to TransformFooServiceFpts",
        [SERVICE, /TransformFooServiceFpts/g, "Old"],
      ],
      "a use case left on the old name": [
        "Update an import",
        [CREATE, /FooRepositoryFpts/g, "FooRepository"],
        [REPOSITORY, /export const FooRepository =[^]*?\}\);/, ""],
      ],
      "a short path of fp-ts": ["Deno needs the full path", [
        CREATE,
        "fp-ts/lib/function.js",
        "fp-ts/function",
      ]],
    },
  },
  "02/tags": {
    untouched: "Export a tag named FooRepositoryTag",
    right: {
      "a class": [
        tag(
          'export class FooRepositoryTag extends Context.Service<FooRepositoryTag, FooRepository>()("Foos") {}',
        ),
      ],
      "an identifier of its own": [
        tag(
          'export const FooRepositoryTag = Context.Service<"foos", FooRepository>("foos");',
        ),
      ],
    },
    wrong: {
      "one string for both": ["different strings", [
        REPOSITORY,
        '("FooRepository")',
        '("TransformFooService")',
      ]],
      "the access type as the service": [
        "must be the interface FooRepository",
        [REPOSITORY, "Service<FooRepository>", "Service<FooRepositoryAccess>"],
      ],
      "GenericTag": ["Context.GenericTag is from Effect 3", [
        REPOSITORY,
        "Context.Service",
        "Context.GenericTag",
      ]],
      "Context.Tag": [
        "Context.Tag is from Effect 3",
        tag(
          'export class FooRepositoryTag extends Context.Tag("Foos")<FooRepositoryTag, FooRepository>() {}',
        ),
      ],
      "no import": ["has no Context. Import it", [
        REPOSITORY,
        'import { Context } from "effect";',
        "",
      ]],
    },
  },
  "02/companions": {
    untouched: "Export a companion FooRepository",
    right: {
      "method by method": [library(REPOSITORY, "functionToEffect"), [
        REPOSITORY,
        /portToEffect\(Foo[^]*?\}\);/,
        `{
          getById: functionToEffect(FooRepositoryFpts.getById, { fooRepository: FooRepositoryTag }),
          store: functionToEffect(FooRepositoryFpts.store, { fooRepository: FooRepositoryTag }),
        };`,
      ]],
      "a mapping with a key to spare": [
        top(SERVICE, 'import { FooRepositoryTag } from "./foo_repository.ts";'),
        [
          SERVICE,
          /\{\n {2}transformFooService: TransformFooServiceTag,\n\}/,
          MAPPING,
        ],
      ],
    },
    wrong: {
      "another key": ["check the key in the mapping", [
        REPOSITORY,
        "fooRepository: FooRepositoryTag",
        "repository: FooRepositoryTag",
      ]],
      "a cast to any": ["Remove the `any`", [
        REPOSITORY,
        "portToEffect(FooRepositoryFpts",
        "portToEffect(FooRepositoryFpts as any",
      ]],
      "an any that is not spelt out": [
        "must return Effect<Foo, Error, FooRepository>",
        [
          REPOSITORY,
          "export const FooRepository =",
          "export const FooRepository: ReturnType<typeof JSON.parse> =",
        ],
      ],
      "a muted compiler": [
        "Remove the @ts- comment",
        top(REPOSITORY, "// @ts-nocheck"),
      ],
    },
  },
  "03/use_case": {
    untouched: "Rewrite transformFooUseCase",
    right: {
      "a pipeline": [useCase(
        "(id: string) => FooRepository.getById(id).pipe(Effect.flatMap(TransformFooService.transform), Effect.tap(FooRepository.store))",
      )],
      "Effect.gen": [useCase(`(id: string) => Effect.gen(function* () {
        const transformed = yield* TransformFooService.transform(yield* FooRepository.getById(id));
        return yield* Effect.as(FooRepository.store(transformed), transformed);
      })`)],
    },
    wrong: {
      "a forgotten yield*": ["Is a yield* missing?", [
        USE_CASE,
        "yield* FooRepository.store",
        "FooRepository.store",
      ]],
      "a swallowed failure of store": ["When store fails", [
        USE_CASE,
        STORE,
        `${STORE}.pipe(Effect.ignore)`,
      ]],
      "a failure of store as a defect": ["When store fails", [
        USE_CASE,
        STORE,
        `${STORE}.pipe(Effect.orDie)`,
      ]],
      "a swallowed failure of transform": [
        "When transform fails",
        [
          USE_CASE,
          ".transform(foo)",
          ".transform(foo).pipe(Effect.orElseSucceed(() => foo))",
        ],
      ],
      "catchAll": ["Effect.catchAll is from Effect 3", [
        USE_CASE,
        STORE,
        `${STORE}.pipe(Effect.catchAll(Effect.fail))`,
      ]],
      "await in a generator": ["Write yield* in place of await", [
        USE_CASE,
        "yield* FooRepository.getById",
        "await FooRepository.getById",
      ]],
      "an async function": [
        "await does not run an Effect",
        useCase(
          "async (id: string) => { const foo = await FooRepository.getById(id); return foo; }",
        ),
      ],
    },
  },
  "03/twin": {
    untouched: "Export transformFooUseCaseFpts",
    right: {
      "effectToReaderTaskEither": [
        library(USE_CASE, "effectToReaderTaskEither"),
        twin(
          `(id: string) => effectToReaderTaskEither(transformFooUseCase(id), ${MAPPING})`,
        ),
      ],
      "portToFpts": [
        library(USE_CASE, "portToFpts"),
        twin(`portToFpts({ run: transformFooUseCase }, ${MAPPING}).run`),
      ],
    },
    wrong: {
      "main left as it was": ["Call transformFooUseCaseFpts in main.ts", [
        MAIN,
        /transformFooUseCaseFpts/g,
        "transformFooUseCase",
      ]],
      "a key missing": ["check the keys in the mapping", [
        USE_CASE,
        "transformFooService: TransformFooServiceTag,",
        "",
      ]],
      "failures as defects": [
        "give a failure as a Left",
        twin(
          `functionToFpts((id: string) => Effect.orDie(transformFooUseCase(id)), ${MAPPING})`,
        ),
      ],
    },
  },
  "04/repository": {
    untouched: "Make the port FooRepository",
    right: {
      "a generator in the adapter": [[
        REPOSITORY,
        /Effect\.suspend[^]*?\}\),/,
        'Effect.gen(function* () { return foos.get(id) ?? (yield* Effect.fail(new Error(`no Foo has the id "${id}"`))); }),',
      ]],
      "a companion by hand": [[
        REPOSITORY,
        "serviceFunctions(FooRepositoryTag)",
        "{ getById: (id: string) => FooRepositoryTag.use((it) => it.getById(id)), store: (foo: Foo) => FooRepositoryTag.use((it) => it.store(foo)) }",
      ]],
    },
    wrong: {
      "a throw for a failure": ["a throw is a defect", [
        REPOSITORY,
        "Effect.fail(",
        "Effect.die(",
      ]],
      "an eager store": ["store must not change the map", [
        REPOSITORY,
        "Effect.sync(() => void",
        "Effect.succeed(void",
      ]],
      "Effect.serviceFunctions": [
        "Effect.serviceFunctions is from Effect 3",
        [REPOSITORY, "= serviceFunctions(", "= Effect.serviceFunctions("],
      ],
    },
  },
  "04/service": {
    untouched: "Make the port TransformFooService",
    right: {
      "Effect.sync": [[
        SERVICE,
        /Effect\.succeed\((.*)\),/,
        "Effect.sync(() => ($1)),",
      ]],
      "functionToFpts": [library(SERVICE, "functionToFpts"), [
        SERVICE,
        /portToFpts\(Tr[^]*?\}\);/,
        "{ transform: functionToFpts(TransformFooService.transform, { transformFooService: TransformFooServiceTag }) };",
      ]],
    },
    wrong: {
      "a label that stays as it is": ["must still become upper case", [
        SERVICE,
        ".toUpperCase()",
        "",
      ]],
      "a companion that skips the tag": [
        "must call the service behind its tag",
        [
          SERVICE,
          "serviceFunctions(TransformFooServiceTag)",
          "{ transform: (foo: Foo) => Effect.succeed({ ...foo, label: foo.label.toUpperCase() }) }",
        ],
      ],
      "another key": ["Build TransformFooServiceFpts", [
        SERVICE,
        "transformFooService: TransformFooServiceTag",
        "service: TransformFooServiceTag",
      ]],
    },
  },
  "05/layers": {
    untouched: "Export a Layer named FooRepositoryLive",
    right: {
      "Layer.effect": [[
        REPOSITORY,
        /Layer\.sync\(FooRepositoryTag, ([^]*)\);/,
        "Layer.effect(FooRepositoryTag, Effect.sync((): FooRepository $1));",
      ], [
        REPOSITORY,
        "FooRepository () =>",
        "FooRepository =>",
      ]],
      "the curried form": [[
        SERVICE,
        "succeed(TransformFooServiceTag, ",
        "succeed(TransformFooServiceTag)(",
      ]],
    },
    wrong: {
      "one map for every build": [
        "each build has a store of its own",
        [REPOSITORY, /(export const FooRepositoryLive.*\n)(.*\n)/, "$2$1"],
      ],
      "a function that makes a Layer": [
        "Export a Layer named TransformFooServiceLive",
        [SERVICE, "= Layer.succeed", "= () => Layer.succeed"],
      ],
      "Layer.scoped": ["Layer.scoped is from Effect 3", [
        REPOSITORY,
        "Layer.sync",
        "Layer.scoped",
      ]],
    },
  },
  "05/runtime": {
    untouched: "In main.ts, take the services",
    right: {
      "contextToFpts": [library(MAIN, "contextToFpts"), [
        MAIN,
        "await runtimeToFpts(runtime",
        "contextToFpts(await runtime.context()",
      ]],
      "only the key that fp-ts needs": [[
        MAIN,
        "transformFooService: TransformFooServiceTag,",
        "",
      ]],
    },
    wrong: {
      "a second runtime": [
        "Build the Layers once",
        [
          MAIN,
          "runtimeToFpts(runtime",
          "runtimeToFpts(ManagedRuntime.make(Layer.merge(FooRepositoryLive, TransformFooServiceLive))",
        ],
      ],
      "a rebuilt environment": ["one built by hand", [
        MAIN,
        '("foo-1")(env)',
        '("foo-1")({ fooRepository: env.fooRepository })',
      ]],
      "runtime.runtime()": [
        "runtime.runtime is from Effect 3",
        library(MAIN, "contextToFpts"),
        [
          MAIN,
          "await runtimeToFpts(runtime",
          "contextToFpts((await runtime.runtime()).context",
        ],
      ],
    },
  },
  "05/dispose": {
    untouched: "Dispose of the runtime",
    right: {
      "await using": [[MAIN, "const runtime", "await using runtime"], [
        MAIN,
        "try {",
        "{",
      ], [MAIN, FINALLY, "}"]],
      "a Promise's finally": [[MAIN, "try {", "await (async () => {"], [
        MAIN,
        FINALLY,
        "})().finally(() => runtime.dispose());",
      ]],
    },
    wrong: {
      "no disposal": ["Dispose of the runtime", [
        MAIN,
        "await runtime.dispose();",
        "",
      ]],
      "a disposal that a throw skips": ["When the repository's store throws", [
        MAIN,
        "try {",
        "{",
      ], [MAIN, FINALLY, "}\nawait runtime.dispose();"]],
      "a try around the loop alone": ["When the repository's store throws", [
        MAIN,
        "try {",
        "",
      ], [MAIN, "for (const", "try { for (const"]],
    },
  },
  "06/keys": {
    untouched: "Make the interface FooRepository extend",
    right: {
      "an interface": [
        access(
          "export interface FooRepositoryAccess extends FptsAccess<FooRepository> {}",
        ),
      ],
      "another name for FptsAccess": [
        library(REPOSITORY, "type FptsAccess as Access"),
        access(
          "// It was { fooRepository }.\nexport type FooRepositoryAccess = Access<FooRepository>;",
        ),
      ],
    },
    wrong: {
      "another key": ["with its environment key", [
        REPOSITORY,
        /"fooRepository"/g,
        '"repository"',
      ]],
      "an access type by hand": [
        "Derive FooRepositoryAccess",
        access(
          "// FptsAccess\nexport interface FooRepositoryAccess { fooRepository: FooRepository }",
        ),
      ],
      "a Record": [
        "Derive FooRepositoryAccess",
        access(
          'export type FooRepositoryAccess = Record<"fooRepository", FooRepository>;',
        ),
      ],
    },
  },
  "06/mappings": {
    untouched: "Export FooRepositoryMapping",
    right: {
      "satisfies Mapping": [library(REPOSITORY, "type Mapping"), [
        REPOSITORY,
        /("fooRepository",\n\));/,
        "$1 satisfies Mapping;",
      ]],
      "a spread for portToFpts": [[
        REPOSITORY,
        "  FooRepositoryMapping,\n",
        "{ ...FooRepositoryMapping },",
      ]],
    },
    wrong: {
      "an annotation": [
        "remove the annotation",
        library(REPOSITORY, "type Mapping"),
        [
          REPOSITORY,
          "FooRepositoryMapping =",
          "FooRepositoryMapping: Mapping =",
        ],
      ],
      "a mapping by hand": ["with getFptsMapping", [
        REPOSITORY,
        /getFptsMapping\([^]*?\);/,
        "{ fooRepository: FooRepositoryTag };",
      ]],
      "portToFpts left as it was": [
        "Pass FooRepositoryMapping to portToFpts",
        [
          REPOSITORY,
          "  FooRepositoryMapping,\n",
          "{ fooRepository: FooRepositoryTag },",
        ],
      ],
    },
  },
  "06/spread": {
    untouched: "In main.ts, spread",
    right: {
      "a constant": [[
        MAIN,
        /(try \{[^]*runtime, )(\{[^]*?\})\)/,
        "const mapping = $2;\n$1mapping)",
      ]],
      "Object.assign": [[
        MAIN,
        /\{\n +\.\.\.Foo[^]*?\}/,
        "Object.assign({}, FooRepositoryMapping, TransformFooServiceMapping)",
      ]],
    },
    wrong: {
      "one mapping of two": [
        "spread TransformFooServiceMapping in too",
        top(
          MAIN,
          'import { TransformFooServiceTag } from "./transform_foo_service.ts";',
        ),
        [
          MAIN,
          "...TransformFooServiceMapping",
          "transformFooService: TransformFooServiceTag",
        ],
      ],
      "no spread": ["expected a tag", [MAIN, /\.\.\./g, ""]],
    },
  },
};
