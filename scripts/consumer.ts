// Throwaway npm projects that use the library as it ships.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { exclusively } from "./exclusive.ts";
import { shell } from "./shell.ts";
import { writeFile } from "./write_file.ts";

/** The versions that the checks and benchmarks install. */
export const PINNED = {
  3: "effect@3.22.6",
  4: "effect@4.2.1",
  fpts: "fp-ts@2.16.11",
  typescript: "typescript@5.9.3",
  esbuild: "esbuild@0.28.2",
} as const;

const builds = new Map<string, Promise<string>>();

/** Once for each test file, since a build takes longer than most of its tests. */
function build(script: readonly string[]): Promise<string> {
  const key = script.join(" ");
  if (!builds.has(key)) {
    builds.set(key, shell(["deno", "run", "-A", ...script]));
  }
  return builds.get(key)!;
}

/** A folder outside the checkout, removed at the end of its `using` block. */
export class Project implements Disposable {
  readonly dir: string = Deno.realPathSync(
    Deno.makeTempDirSync({ prefix: "interop-" }),
  );

  path(file: string): string {
    return join(this.dir, file);
  }

  write(file: string, text: string): void {
    writeFile(this.path(file), text);
  }

  run(...command: string[]): Promise<string> {
    return shell(command, { cwd: this.dir });
  }

  async install(...packages: string[]): Promise<void> {
    this.write("package.json", '{ "private": true, "type": "module" }');
    await this.run("npm", "install", "--no-audit", "--no-fund", ...packages);
  }

  /** Installs one line, compiled from the working tree, beside `packages`. */
  async installLine(major: 3 | 4, ...packages: string[]): Promise<void> {
    const tarball = await this.#pack(
      major === 3 ? "./dist/v3" : ".",
      ["scripts/build_npm.ts", `${major}`],
    );
    await this.install(tarball, PINNED[major], PINNED.fpts, ...packages);
  }

  /** The tarball of the migration tool, compiled from the working tree. */
  packTool(): Promise<string> {
    return this.#pack("./dist/migrate", ["scripts/build_migrate.ts"]);
  }

  /** A build empties its folder, which another test file may be packing. */
  #pack(source: string, script: readonly string[]): Promise<string> {
    return exclusively("build", async () => {
      await build(script);
      const name = await shell([
        "npm",
        "pack",
        "-s",
        "--ignore-scripts",
        source,
        "--pack-destination",
        this.dir,
      ]);
      return this.path(name.trim());
    });
  }

  [Symbol.dispose](): void {
    rmSync(this.dir, { recursive: true, force: true });
  }
}
