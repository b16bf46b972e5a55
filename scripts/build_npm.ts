// Compiles one line of the library for npm. `deno pack` cannot: it neither
// resolves the "#effect" alias nor writes peer dependencies.
//
// 4.x goes to dist/esm, under the root package.json, and is ESM only, as Effect
// 4 is. 3.x goes to dist/v3, with a package.json of its own, and adds CommonJS.

import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import v3 from "../deno.v3.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };
import { ROOT } from "./shell.ts";
import { writeFile } from "./write_file.ts";

function compile(major: string, module: ts.ModuleKind, outDir: string): void {
  const own = `effect_v${major}.ts`;
  const sources = [...Deno.readDirSync(join(ROOT, "src"))]
    .filter(({ name }) => !name.startsWith("effect_v") || name === own)
    .map(({ name }) => `src/${name}`);
  rmSync(outDir, { recursive: true, force: true });
  for (const fileName of ["mod.ts", ...sources]) {
    const alias = fileName === "mod.ts" ? `./src/${own}` : `./${own}`;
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

  const { scripts: _, ...shared } = manifest;
  const entry = (format: string) => ({
    types: `./${format}/mod.d.ts`,
    default: `./${format}/mod.js`,
  });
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
          ".": { import: entry("esm"), require: entry("cjs") },
        },
        files: ["esm", "cjs"],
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
