// Compiles one line of the library for npm. `deno pack` cannot: it neither
// resolves the "#effect" alias nor writes peer dependencies.
//
// 4.x goes to dist/esm, under the root package.json, and is ESM only, as Effect
// 4 is. 3.x goes to dist/v3, with a package.json of its own, and adds CommonJS.

import { cpSync, readdirSync, rmSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import v3 from "../deno.v3.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };
import { ROOT } from "./shell.ts";
import { writeFile } from "./write_file.ts";

function compile(major: string, module: ts.ModuleKind, outDir: string): void {
  const own = `src/internal/effect_v${major}.ts`;
  const sources = ["src", "src/internal"]
    .flatMap((dir) =>
      readdirSync(join(ROOT, dir)).map((name) => `${dir}/${name}`)
    )
    .filter((path) => path.endsWith(".ts"))
    .filter((path) => !path.includes("/effect_v") || path === own);
  rmSync(outDir, { recursive: true, force: true });
  for (const fileName of ["mod.ts", ...sources]) {
    const alias = `./${posix.relative(posix.dirname(fileName), own)}`;
    const source = Deno.readTextFileSync(join(ROOT, fileName))
      .replaceAll('from "#effect"', `from "${alias}"`)
      .replaceAll(/(from "\.[^"]*)\.ts"/g, '$1.js"');
    const options = {
      fileName,
      reportDiagnostics: true,
      compilerOptions: { module, target: ts.ScriptTarget.ES2022 },
    };
    const outputs = {
      ".js": ts.transpileModule(source, options),
      ".d.ts": ts.transpileDeclaration(source, options),
    };
    for (
      const [extension, { outputText, diagnostics }] of Object.entries(outputs)
    ) {
      if (diagnostics?.length) {
        const problem = ts.flattenDiagnosticMessageText(
          diagnostics[0].messageText,
          "\n",
        );
        throw new Error(`Cannot compile ${fileName}: ${problem}`);
      }
      writeFile(join(outDir, fileName.replace(/\.ts$/, extension)), outputText);
    }
  }
}

function buildV3(dir: string): void {
  compile("3", ts.ModuleKind.ES2022, join(dir, "esm"));
  compile("3", ts.ModuleKind.CommonJS, join(dir, "cjs"));
  writeFile(
    join(dir, "cjs/package.json"),
    '{ "type": "commonjs", "sideEffects": false }\n',
  );
  for (const file of ["README.md", "LICENSE"]) {
    cpSync(join(ROOT, file), join(dir, file));
  }

  const { scripts: _, typesVersions: __, ...shared } = manifest;
  const entry = (format: string, file: string = "mod") => ({
    types: `./${format}/${file}.d.ts`,
    default: `./${format}/${file}.js`,
  });
  const both = (file: string) => ({
    import: entry("esm", file),
    require: entry("cjs", file),
  });
  const asyncContext = "src/async_context";
  // For `moduleResolution: node` and older Jest, which do not read `exports`.
  writeFile(
    join(dir, "async-context/package.json"),
    JSON.stringify({
      main: `.${entry("cjs", asyncContext).default}`,
      types: `.${entry("cjs", asyncContext).types}`,
    }),
  );
  writeFile(
    join(dir, "package.json"),
    JSON.stringify(
      {
        ...shared,
        version: v3.version,
        main: entry("cjs").default,
        types: entry("cjs").types,
        exports: {
          ...shared.exports,
          ".": both("mod"),
          "./async-context": both(asyncContext),
        },
        files: ["esm", "cjs", "async-context"],
        peerDependencies: {
          ...shared.peerDependencies,
          effect: v3.imports.effect.replace("npm:effect@", ""),
        },
      },
      null,
      2,
    ),
  );
}

if (Deno.args[0] === "4") {
  compile("4", ts.ModuleKind.ES2022, join(ROOT, "dist/esm"));
} else if (Deno.args[0] === "3") buildV3(join(ROOT, "dist/v3"));
else throw new Error(`Cannot build line "${Deno.args[0]}": expected 3 or 4`);
