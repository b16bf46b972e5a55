// What the library, and Effect itself, add to a minified, gzipped bundle.

import { gzipSync } from "node:zlib";
import { PINNED, Project } from "../scripts/consumer.ts";
import { printTable } from "../scripts/table.ts";

// A small program in mid-migration: a service, a layer, a log, some fp-ts.
const PROGRAM = `
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import * as ManagedRuntime from "effect/ManagedRuntime";
const Name = Context.TAG("Name");
const runtime = ManagedRuntime.make(Layer.succeed(Name, "Ada"));
await runtime.runPromise(Effect.gen(function* () {
  yield* Effect.log(yield* Name, yield* Effect.promise(() => fetch("/")));
}));
`;
const FPTS_OPTION =
  'import * as O from "fp-ts/lib/Option.js"; console.log(O.none);';

export interface Addition {
  readonly bytes: number;
  /** The modules of effect and fp-ts that the program alone did not have. */
  readonly modules: string[];
}

async function bundle(project: Project, source: string): Promise<Addition> {
  project.write("entry.js", source);
  await project.run(
    ..."npx esbuild entry.js --bundle --minify --format=esm --outfile=out.js --metafile=meta.json"
      .split(" "),
  );
  const { outputs } = JSON.parse(
    Deno.readTextFileSync(project.path("meta.json")),
  );
  const inputs: Record<string, { bytesInOutput: number }> =
    outputs["out.js"].inputs;
  return {
    bytes: gzipSync(Deno.readFileSync(project.path("out.js")), { level: 9 })
      .length,
    modules: Object.keys(inputs).filter((path) =>
      /^node_modules\/(effect|fp-ts)\//.test(path) &&
      inputs[path].bytesInOutput > 0
    ),
  };
}

/** Measures importing `names`, or everything, in a project that has esbuild. */
export async function addition(
  project: Project,
  major: 3 | 4,
  names?: string,
): Promise<Addition> {
  // These need fp-ts's own `none`, from a module that an fp-ts program has.
  const program =
    PROGRAM.replace("TAG", major === 4 ? "Service" : "GenericTag") +
    (names && !names.includes("portToFpts") ? "" : FPTS_OPTION);
  const imports = names ? `{ ${names} }` : "* as all";
  const before = await bundle(project, program);
  const after = await bundle(
    project,
    `${program} import ${imports} from "@fpts-effect/interop"; console.log(${
      names ?? "all"
    });`,
  );
  return {
    bytes: after.bytes - before.bytes,
    modules: after.modules.filter((path) => !before.modules.includes(path)),
  };
}

/** The same small front end: on fp-ts, and as the tool writes it from the index and by module. */
const FRONT_ENDS: readonly (readonly [name: string, source: string])[] = [
  [
    "fp-ts",
    `import { pipe } from "fp-ts/function";
import * as O from "fp-ts/Option";
import * as TE from "fp-ts/TaskEither";
const id = pipe(O.fromNullable(location.hash), O.map(Number), O.getOrElse(() => 0));
pipe(TE.tryCatch(() => fetch("/" + id), String), TE.match(console.error, console.log))();`,
  ],
  ...[
    ["Effect's index", 'import { Effect, Option, pipe } from "effect";'],
    [
      "Effect's modules",
      `import * as Effect from "effect/Effect";
import { pipe } from "effect/Function";
import * as Option from "effect/Option";`,
    ],
  ].map(([name, imports]) =>
    [
      name,
      `${imports}
const id = pipe(Option.some(location.hash), Option.map(Number), Option.getOrElse(() => 0));
Effect.runPromise(pipe(
  Effect.tryPromise({ try: () => fetch("/" + id), catch: String }),
  Effect.match({ onFailure: console.error, onSuccess: console.log }),
));`,
    ] as const
  ),
];

if (import.meta.main) {
  const imports = [
    "eitherToFpts",
    "portToEffect",
    "portToFpts",
    "portToEffect, portToFpts",
    undefined,
  ];
  const rows = imports.map((names) => [names ?? "everything"]);
  const ends = FRONT_ENDS.map(([name]) => [name]);
  for (const major of [4, 3] as const) {
    using project = new Project();
    await project.installLine(major, PINNED.esbuild);
    for (const [i, names] of imports.entries()) {
      rows[i].push(`${(await addition(project, major, names)).bytes}`);
    }
    for (const [i, [, source]] of FRONT_ENDS.entries()) {
      ends[i].push(`${(await bundle(project, source)).bytes}`);
    }
  }
  console.log("Bytes added, minified and gzipped");
  printTable(["Imported", "Effect 4", "Effect 3"], rows);
  console.log("A small front end, in bytes");
  printTable(["Imports", "Effect 4", "Effect 3"], ends);
}
