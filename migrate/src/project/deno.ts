// Resolves imports as Deno does, by asking it. `deno info` runs no code.

import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { UsageError } from "../errors.ts";
import { denoCommand, run } from "./command.ts";
import { type TS, ts } from "./compiler.ts";
import { type Config, denoJsonsOf } from "./configs.ts";
import {
  ancestorsOf,
  isInside,
  readText,
  realPath,
  recordOf,
} from "./files.ts";

/** The part of `deno info --json` that is read. */
interface Graph {
  readonly modules: readonly {
    readonly specifier: string;
    readonly local?: string;
    readonly npmPackage?: string;
    /** What a script names as its types, with `@ts-self-types` or a header. */
    readonly typesDependency?: {
      readonly dependency?: { readonly specifier?: string };
    };
    readonly dependencies?: readonly {
      readonly specifier: string;
      readonly code?: { readonly specifier?: string };
      readonly type?: { readonly specifier?: string };
    }[];
  }[];
  readonly redirects: Readonly<Record<string, string>>;
  readonly npmPackages?: Readonly<Record<string, NpmPackage>>;
}

interface NpmPackage {
  readonly name: string;
  readonly dependencies: readonly string[];
  readonly localPath?: string;
}

/** Where the compiler is told that remote modules and Deno's own types are. */
const VIRTUAL = "/$deno";
export const DENO_TYPES = `${VIRTUAL}/deno.d.ts`;

export class DenoResolver {
  readonly #config: Config;
  readonly #graph: Graph;
  /** What each import of each file leads to. */
  readonly #imports = new Map<string, Map<string, string | undefined>>();
  /** The same for any file, so that a new import is found too. */
  readonly #bare = new Map<string, string | undefined>();
  readonly #packageIds = new Map<string, string>();
  readonly #types = new Map<string, string | undefined>();
  readonly #cachePaths = new Map<string, string>();

  /** `wanted` are the packages that rewritten code may import. */
  constructor(config: Config, wanted: readonly string[]) {
    this.#config = config;
    const map = Object.assign(
      {},
      ...denoJsonsOf(config.dir).map((json) => recordOf(json.imports)),
    );
    const aliases = wanted.map((name) =>
      /^(npm|jsr):/.test(map[name]) ? String(map[name]) : name
    );
    this.#graph = graphOf(config, aliases);

    for (const module of this.#graph.modules) {
      const path = pathOf(module.specifier);
      if (module.local) this.#cachePaths.set(path, module.local);
      this.#types.set(
        module.specifier,
        module.typesDependency?.dependency?.specifier,
      );
      if (module.npmPackage) {
        this.#packageIds.set(module.specifier, module.npmPackage);
      }
      const imports = new Map<string, string | undefined>();
      for (const { specifier, code, type } of module.dependencies ?? []) {
        const target = type?.specifier ?? code?.specifier;
        imports.set(specifier, target);
        if (target && !specifier.startsWith(".")) {
          this.#bare.set(specifier, target);
        }
      }
      this.#imports.set(path, imports);
    }
    wanted.forEach((name, i) =>
      this.#bare.set(name, this.#bare.get(aliases[i]))
    );
  }

  /** The text of a file that is not on the disk under that name. */
  read(path: string): string | undefined {
    if (path === DENO_TYPES) {
      return run([denoCommand(), "types"], this.#config.dir).stdout
        .replaceAll(/^\/\/\/ <reference .*$/gm, "");
    }
    const cachePath = isInside(VIRTUAL, path) && this.#cachePaths.get(path);
    return cachePath ? readText(cachePath) : undefined;
  }

  /** Returns nothing where the compiler's own rules apply. */
  resolve(specifier: string, from: string): TS.ResolvedModuleFull | undefined {
    const packages = this.#graph.npmPackages ?? {};
    const owner = Object.values(packages).find(({ localPath }) =>
      localPath && isInside(realPath(localPath), from)
    );
    if (owner) {
      const found = [owner, ...owner.dependencies.map((id) => packages[id])]
        .find(({ name }) => isInside(name, specifier));
      return found &&
        this.#inPackage(found, specifier.slice(found.name.length));
    }

    let target = this.#imports.get(from)?.get(specifier) ??
      this.#bare.get(specifier) ?? this.#besideKnown(specifier);
    if (!target) return undefined;
    for (let hops = 0; hops < 20 && target in this.#graph.redirects; hops++) {
      target = this.#graph.redirects[target];
    }
    const npm = /^npm:\/?((?:@[^/]+\/)?[^/@]+)[^/]*(.*)$/.exec(target);
    if (npm) {
      const found = packages[this.#packageIds.get(target) ?? ""] ??
        Object.values(packages).find(({ name }) => name === npm[1]);
      return found && this.#inPackage(found, npm[2]);
    }
    const path = pathOf(this.#types.get(target) ?? target);
    const extension = /(\.d)?\.([cm]?[tj]sx?|json)$/.exec(path)?.[0];
    return extension && this.#cachePaths.has(path)
      ? { resolvedFileName: path, extension }
      : undefined;
  }

  /** A module that nothing imports yet, in a package that something does. */
  #besideKnown(specifier: string): string | undefined {
    const name = /^(@[^/]+\/)?[^/.][^/]*/.exec(specifier)?.[0];
    return name &&
        [...this.#bare].some(([known, target]) =>
          isInside(name, known) && target?.startsWith("npm:")
        )
      ? `npm:${specifier}`
      : undefined;
  }

  /** Lets the compiler read the package's `exports`, as if it were installed. */
  #inPackage(
    { name, localPath }: NpmPackage,
    subpath: string,
  ): TS.ResolvedModuleFull | undefined {
    if (!localPath) return undefined;
    const real = (path: string): string =>
      path.replace(`${VIRTUAL}/node_modules/${name}`, () => localPath);
    return ts.resolveModuleName(
      name + subpath,
      `${VIRTUAL}/importer.ts`,
      this.#config.options,
      {
        fileExists: (path) => ts.sys.fileExists(real(path)),
        readFile: (path) => ts.sys.readFile(real(path)),
        realpath: (path) => realPath(real(path)),
      },
    ).resolvedModule;
  }
}

function pathOf(specifier: string): string {
  return specifier.startsWith("file:")
    ? realPath(fileURLToPath(specifier))
    : `${VIRTUAL}/${specifier.replace("://", "/")}`;
}

function graphOf(config: Config, packages: readonly string[]): Graph {
  const temporary = mkdtempSync(join(tmpdir(), "fpts-effect-"));
  try {
    const entry = join(temporary, "entry.ts");
    writeFileSync(
      entry,
      [...config.included.map((path) => pathToFileURL(path).href), ...packages]
        .map((specifier) => `import ${JSON.stringify(specifier)};\n`).join(""),
    );
    // A copy pins the same versions, and leaves the project's own untouched.
    const lock = join(temporary, "deno.lock");
    const own = ancestorsOf(config.dir).map((dir) => `${dir}/deno.lock`)
      .find((path) => existsSync(path));
    if (own) copyFileSync(own, lock);
    const { ok, stdout, problem } = run(
      [denoCommand(), "info", "--json", `--lock=${lock}`, entry],
      config.dir,
    );
    if (ok) return JSON.parse(stdout);
    throw new UsageError(
      `Cannot resolve the imports of ${config.path}, since \`deno info\` failed: ${problem}\nCheck that Deno is installed and that \`deno install\` works.`,
    );
  } finally {
    rmSync(temporary, { recursive: true, force: true });
  }
}
