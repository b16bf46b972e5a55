// Type-checks the learner's folder. It stays in this process, so that Effect's
// types are read once and not on every save.

import { join } from "node:path";
import {
  cached,
  DENO_TYPES,
  DenoResolver,
  isInside,
  lazy,
  loadConfigs,
  realPath,
  type TS,
  ts,
  useCompilerOf,
} from "../migrate/src/for_workshop.ts";
import { ROOT } from "../scripts/shell.ts";
import { readSource } from "./files.ts";

const WORK_PREFIX = "#work/";

/** Everything but the learner's files. */
const libraries = lazy(async () => {
  const root = realPath(ROOT);
  await useCompilerOf(root);
  const [config] = loadConfigs(root, `${root}/deno.json`, [
    `${root}/mod.ts`,
    `${root}/src/async_context.ts`,
  ]);
  const deno = new DenoResolver(config, [
    "effect",
    "@fpts-effect/interop",
    "@fpts-effect/interop/async-context",
  ]);
  const options = { ...config.options, allowJs: false };
  const resolverFor = cached((dir: string) =>
    cached((specifier: string) => deno.resolve(specifier, `${dir}/importer.ts`))
  );
  const sourceAt = cached((path: string) => {
    const text = deno.read(path) ?? ts.sys.readFile(path);
    return text === undefined ? undefined : ts.createSourceFile(path, text, {
      languageVersion: ts.ScriptTarget.ESNext,
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    });
  });
  return { options, resolverFor, sourceAt };
});

/** @param folder A real path, which the checks know as `#work/`. */
export async function compile(
  folder: string,
  roots: readonly string[],
): Promise<TS.Program> {
  const { options, resolverFor, sourceAt } = await libraries();
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (path, version) =>
    isInside(folder, path)
      ? ts.createSourceFile(path, readSource(path), version, true)
      : sourceAt(path);
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => {
      const specifier = text.startsWith(WORK_PREFIX)
        ? join(folder, text.slice(WORK_PREFIX.length))
        : text;
      const isPath = specifier !== text || text.startsWith(".");
      return {
        resolvedModule: isPath
          ? ts.resolveModuleName(specifier, from, options, ts.sys)
            .resolvedModule
          : resolverFor(from.slice(0, from.lastIndexOf("/")))(text),
      };
    });
  return ts.createProgram([...roots, DENO_TYPES], options, host);
}

/** Node's types are not loaded, so an import of one of its modules is no error. */
export function errorsIn(program: TS.Program, path: string): TS.Diagnostic[] {
  const source = program.getSourceFile(path);
  return [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]
    .filter((it) => !/^["']node:/.test(textAt(it)));
}

/** The code that an error points at. */
export function textAt({ file, start = 0, length = 0 }: TS.Diagnostic): string {
  return file?.text.slice(start, start + length) ?? "";
}

export function messageOf({ messageText }: TS.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(messageText, "\n");
}

/** The message, the line with a mark under it, and the place. */
export function describe(error: TS.Diagnostic): string {
  const { file, start = 0 } = error;
  const { line, character } = file!.getLineAndCharacterOfPosition(start);
  const [marked] = textAt(error).split("\n");
  return [
    messageOf(error),
    file!.text.split("\n")[line],
    " ".repeat(character) + "~".repeat(marked.length || 1),
    `    at ${file!.fileName}:${line + 1}:${character + 1}`,
  ].join("\n");
}
