import { cpSync } from "node:fs";
import { join } from "node:path";
import { PINNED } from "../../../scripts/consumer.ts";
import { ROOT } from "../../../scripts/shell.ts";
import { cachedPackage, type Files, Sandbox } from "./sandbox.ts";

export const DOUBLE = `import { pipe } from "fp-ts/function";
import * as TE from "fp-ts/TaskEither";

export const double = (n: number) =>
  pipe(
    TE.right(n),
    TE.map((it) => it * 2),
  );
`;

export const USER = `import * as R from "fp-ts/Reader";

export const user = R.asks((env: { user: string }) => env.user.length);
`;

const TSCONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    module: "commonjs",
    target: "es2022",
    skipLibCheck: true,
  },
});

const folders = new Map<string, Promise<string>>();

/**
 * A CommonJS project on Effect 3. Its packages are links, as pnpm's are, and
 * the library is there as source, which is all that the compiler needs.
 */
export async function nodeProject(files: Files, packages: string[] = []) {
  const hasConfig = Object.keys(files).some((name) =>
    name.endsWith("tsconfig.json")
  );
  const project = new Sandbox().add({
    ".gitignore": "node_modules\n",
    ...hasConfig ? {} : { "tsconfig.json": TSCONFIG },
    ...files,
  });
  const ids = new Map(
    [PINNED[3], PINNED.fpts, ...packages].map((id) => [id.split("@")[0], id]),
  );
  for (const [name, id] of ids) {
    if (!folders.has(id)) folders.set(id, cachedPackage(id));
    project.link(`node_modules/${name}`, await folders.get(id)!);
  }

  const library = "node_modules/@fpts-effect/interop";
  project.write(
    `${library}/package.json`,
    '{ "version": "3.0.0", "types": "mod.ts" }',
  );
  for (const path of ["mod.ts", "src"]) {
    cpSync(join(ROOT, path), project.path(`${library}/${path}`), {
      recursive: true,
    });
  }
  project.write(
    "node_modules/#effect/index.ts",
    `export * from "../@fpts-effect/interop/src/internal/effect_v3.ts";\n`,
  );
  return project;
}
