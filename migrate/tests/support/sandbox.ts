import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  symlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { PINNED, Project } from "../../../scripts/consumer.ts";
import { attempt, ROOT, shell } from "../../../scripts/shell.ts";
import { reachable } from "../../src/collections.ts";
import { convert, type ConvertOptions } from "../../src/commands/convert.ts";
import { data } from "../../src/commands/data.ts";
import { finish, type FinishOptions } from "../../src/commands/finish.ts";
import { type SchemaOptions, schemas } from "../../src/commands/schemas.ts";
import { ts } from "../../src/project/compiler.ts";
import { isInside } from "../../src/project/files.ts";
import { importsFpts } from "../../src/project/requirements.ts";
import { survey } from "../../src/project/survey.ts";
import { installOf } from "./installs.ts";

export const MAJORS = [4, 3] as const;
export type Major = typeof MAJORS[number];
export type Files = Record<string, string>;

/** Copied, since Deno would otherwise apply this checkout's import map to them. */
const LIBRARY = ["mod.ts", "src", "tests/std/assert.ts", "tests/std/bdd.ts"];
const CODECS = {
  "io-ts": "npm:io-ts@2.2.22",
  "io-ts-types": "npm:io-ts-types@0.5.19",
  "io-ts-reporters": "npm:io-ts-reporters@2.0.1",
  "newtype-ts": "npm:newtype-ts@0.3.5",
  "monocle-ts": "npm:monocle-ts@2.3.13",
};
const url = (path: string) => `./.library/${path}`;

/** A project to convert, in a temporary folder. */
export class Sandbox extends Project {
  /** A Deno project that imports the library from this checkout. */
  static deno(major: Major, files: Files, more: Record<string, string> = {}) {
    const packages = {
      "effect": `npm:${PINNED[major]}`,
      "fp-ts": `npm:${PINNED.fpts}`,
      "ts-pattern": "npm:ts-pattern@5.9.0",
      ...Object.values(files).some((it) => it.includes("io-ts")) && CODECS,
      ...more,
    };
    const imports = {
      ...packages,
      "@fpts-effect/interop": url("mod.ts"),
      "#effect": url(`src/internal/effect_v${major}.ts`),
      "@std/assert": url("tests/std/assert.ts"),
      "@std/testing/bdd": url("tests/std/bdd.ts"),
    };
    const config = { imports, lock: false, nodeModulesDir: "auto" };
    const project = new Sandbox();
    project.link("node_modules", installOf(packages));
    for (const path of LIBRARY) {
      cpSync(join(ROOT, path), project.path(url(path)), { recursive: true });
    }
    // It has its own check, which would take a third of each sandbox's.
    for (
      const name of readdirSync(project.path(url("src")), { recursive: true })
    ) {
      const path = url(`src/${name}`);
      if (!path.endsWith(".ts")) continue;
      project.write(path, `// @ts-nocheck\n${project.read(path)}`);
    }
    return project.add({
      ...files,
      "deno.json": JSON.stringify(config),
      ".gitignore": "node_modules\n.library\n",
    });
  }

  add(files: Files) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    return this;
  }

  link(name: string, target: string) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    symlinkSync(target, this.path(name), "dir");
  }

  read(name: string) {
    return new TextDecoder("utf-8", { ignoreBOM: true })
      .decode(Deno.readFileSync(this.path(name)));
  }

  has(name: string) {
    return existsSync(this.path(name));
  }

  /** The text of every file of the project's own. */
  snapshot(dir = "."): Files {
    return Object.assign(
      {},
      ...readdirSync(this.path(dir), { withFileTypes: true }).map((entry) => {
        const name = join(dir, entry.name);
        if (entry.isFile()) return { [name]: this.read(name) };
        return entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)
          ? this.snapshot(name)
          : {};
      }),
    );
  }

  /** The TypeScript files that import fp-ts. */
  importers() {
    return Object.entries(this.snapshot())
      .filter(([name, text]) => name.endsWith(".ts") && importsFpts(text)).map((
        [name],
      ) => name);
  }

  convert(options: Partial<ConvertOptions> = {}) {
    return convert({ cwd: this.dir, allowDirty: true, ...options });
  }

  data(...modules: string[]) {
    return data({ cwd: this.dir, allowDirty: true, modules });
  }

  finish() {
    return finish({ cwd: this.dir, allowDirty: true });
  }

  all(...paths: string[]) {
    return finish({ cwd: this.dir, allowDirty: true, all: { paths } });
  }

  schemas(options: Partial<SchemaOptions> = {}) {
    return schemas({ cwd: this.dir, allowDirty: true, ...options });
  }

  allWithSchemas(options: Partial<FinishOptions> = {}) {
    return finish({
      cwd: this.dir,
      allowDirty: true,
      all: { paths: [] },
      codecs: { dropsUnknownKeys: false },
      ...options,
    });
  }

  /** What a file prints. The types are checked too, once the tool has changed them. */
  async printed(file: string, when: "before" | "after") {
    if (when === "after") await this.expectNoTypeError(file);
    return this.run("deno", "run", "-qA", file);
  }

  /**
   * Checks a file as it is on the disk, and all of the project that it imports. `deno check`
   * would spend ten times as long, on reading Effect again.
   */
  async expectNoTypeError(file: string) {
    const [workspace] = (await survey({ cwd: this.dir })).workspaces;
    const program = workspace.program();
    const isOwn = (path: string) =>
      isInside(this.dir, path) &&
      ![".library", "node_modules"].some((it) => isInside(this.path(it), path));
    const errors = [
      ...reachable(
        [this.path(file)],
        (path) => workspace.importsOf(path).filter(isOwn),
      ),
    ]
      .map((path) => program.getSourceFile(path)!)
      .flatMap((source) => [
        ...program.getSyntacticDiagnostics(source),
        ...program.getSemanticDiagnostics(source),
      ])
      // Only Deno has the types of these.
      .filter((it) => !`${it.messageText}`.includes("find module 'node:"));
    const host = ts.createCompilerHost({});
    if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
  }

  /** Deno would remove the packages from the install that other sandboxes use. */
  uninstall(command: string) {
    Deno.removeSync(this.path("node_modules"));
    return this.run(...command.split(" "));
  }

  /** Runs the command line here, as a user would. */
  cli(...args: string[]) {
    const main = ["-c", join(ROOT, "deno.json"), join(ROOT, "migrate/main.ts")];
    return attempt(["deno", "run", "-qA", ...main, ...args], { cwd: this.dir });
  }

  git(...args: string[]) {
    const who = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
    return this.run("git", ...who, ...args);
  }

  async commit() {
    await this.git("init", "-q");
    await this.git("add", ".");
    await this.git("commit", "-qm", "Snapshot");
  }

  /** Type-checks and runs tests, and gives whether each one passed. */
  async test(...args: string[]) {
    const { text, stdout } = await attempt(
      ["deno", "test", "-qA", "--reporter=tap", ...args],
      { cwd: this.dir },
    );
    const results = [...stdout.matchAll(/^(not )?ok \d+ - (.*)/gm)]
      .map(([, not, name]) => ({ name, passed: !not }));
    if (results.length === 0) throw new Error(`No test ran:\n${text}`);
    return { results, text };
  }
}

/** The files directly in a folder of this checkout. */
export function filesIn(dir: string): Files {
  return Object.fromEntries(
    readdirSync(join(ROOT, dir)).map((name) => [
      name,
      Deno.readTextFileSync(join(ROOT, dir, name)),
    ]),
  );
}

/** The folder of an npm package in Deno's cache. */
export async function cachedPackage(name: string) {
  const graph = await shell(["deno", "info", "--json", `npm:${name}`]);
  return JSON.parse(graph).npmPackages[name].localPath as string;
}
