// Compiles the migration tool for npm, into dist/migrate.

import { chmodSync, cpSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import config from "../deno.migrate.json" with { type: "json" };
import library from "../package.json" with { type: "json" };
import { ROOT } from "./shell.ts";
import { writeFile } from "./write_file.ts";

const from = join(ROOT, "migrate");
const to = join(ROOT, "dist/migrate");
rmSync(to, { recursive: true, force: true });

const sources = readdirSync(join(from, "src"), {
  recursive: true,
  encoding: "utf8",
})
  .filter((path) => path.endsWith(".ts")).map((path) => `src/${path}`);
for (const fileName of ["main.ts", ...sources]) {
  const { outputText } = ts.transpileModule(
    Deno.readTextFileSync(join(from, fileName)),
    {
      fileName,
      compilerOptions: {
        module: ts.ModuleKind.ES2022,
        target: ts.ScriptTarget.ES2022,
        rewriteRelativeImportExtensions: true,
      },
    },
  );
  writeFile(
    join(to, fileName.replace(/\.ts$/, ".js")),
    outputText.replace(
      'import("typescript")',
      'import("../../compiler/typescript.js")',
    ),
  );
}

// As a dependency, the compiler would have a say in which version a project gets.
const compiler = dirname(ts.getDefaultLibFilePath({}));
for (const name of readdirSync(compiler)) {
  if (/^(typescript\.js|lib\..*d\.ts)$/.test(name)) {
    cpSync(join(compiler, name), join(to, "compiler", name));
  }
}
for (const name of ["LICENSE.txt", "ThirdPartyNoticeText.txt"]) {
  cpSync(join(compiler, "..", name), join(to, "compiler", name));
}
writeFile(join(to, "compiler/package.json"), '{ "type": "commonjs" }\n');

chmodSync(join(to, "main.js"), 0o755);
cpSync(join(from, "README.md"), join(to, "README.md"));
cpSync(join(ROOT, "LICENSE"), join(to, "LICENSE"));

writeFile(
  join(to, "package.json"),
  JSON.stringify(
    {
      name: config.name,
      version: config.version,
      description: "Rewrite an fp-ts codebase to Effect, one part at a time",
      license: library.license,
      type: "module",
      bin: { "fpts-effect": "main.js" },
      engines: library.engines,
      dependencies: Object.fromEntries(
        Object.entries(config.imports).filter(([name]) => name !== "typescript")
          .map((
            [name, specifier],
          ) => [name, specifier.replace(`npm:${name}@`, "")]),
      ),
    },
    null,
    2,
  ),
);
