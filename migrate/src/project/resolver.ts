import { posix } from "node:path";
import { cached } from "../collections.ts";
import { type TS, ts } from "./compiler.ts";
import type { DenoResolver } from "./deno.ts";
import { isInside, realPath } from "./files.ts";
import type { Links } from "./links.ts";

/** How the project's packages reach each other. */
export interface Layout {
  /** The source of each declaration file that the project emits. */
  readonly sources: ReadonlyMap<string, string>;
  /** The folder of each package, by its name. */
  readonly packages: ReadonlyMap<string, string>;
  readonly links: Links;
}

/**
 * What an import leads to. A sibling package's build output stands for its
 * source, so that the callers of a function are found before the next build.
 */
export class Resolver {
  /** The compiler's own, which shares a package among the folders under it. */
  readonly cache: TS.ModuleResolutionCache;
  readonly #dir: string;
  readonly #options: TS.CompilerOptions;
  readonly #layout: Layout;
  readonly #deno: DenoResolver | undefined;
  readonly #onDisk = new Map<string, TS.ResolvedModuleFull | undefined>();
  readonly #exists: (path: string) => boolean = cached((path) =>
    ts.sys.fileExists(path)
  );
  readonly #real: (path: string) => string = cached((path) => realPath(path));

  constructor(
    dir: string,
    options: TS.CompilerOptions,
    layout: Layout,
    deno: DenoResolver | undefined,
  ) {
    this.#dir = dir;
    this.#options = options;
    this.#layout = layout;
    this.#deno = deno;
    this.cache = ts.createModuleResolutionCache(dir, (path) => path, options);
  }

  /** @param texts Files that are not on the disk yet. */
  resolve(
    specifier: string,
    from: string,
    mode: TS.ResolutionMode,
    texts?: ReadonlyMap<string, string>,
  ): TS.ResolvedModuleFull | undefined {
    const attempt = (
      host: TS.ModuleResolutionHost,
      cache?: TS.ModuleResolutionCache,
      importer: string = from,
    ): TS.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(
        specifier,
        importer,
        this.#options,
        host,
        cache,
        undefined,
        mode,
      ).resolvedModule;

    const key = `${mode}\0${posix.dirname(from)}\0${specifier}`;
    if (!this.#onDisk.has(key)) {
      const linked = this.#linking(specifier);
      const host = this.#host((path) => path);
      const found = this.#deno?.resolve(specifier, from) ??
        attempt(host, this.cache) ??
        (linked && attempt(this.#host(linked))) ??
        this.#layout.links.aliasesOf(from)
          .map((alias) => attempt(host, this.cache, alias)).find(Boolean);
      this.#onDisk.set(key, found && this.#asSource(found));
    }
    return this.#onDisk.get(key) ??
      (texts?.size
        ? attempt({
          fileExists: (path) => texts.has(path),
          readFile: () => undefined,
        })
        : undefined);
  }

  #asSource(found: TS.ResolvedModuleFull): TS.ResolvedModuleFull {
    const { sources, links } = this.#layout;
    const { resolvedFileName: path, isExternalLibraryImport } = found;
    const isReal = isExternalLibraryImport && !this.#options.preserveSymlinks;
    const real = isReal ? path : links.follow(path);
    const source = sources.get(real) ?? real;
    return source === path
      ? found
      : { resolvedFileName: source, extension: extensionOf(source) };
  }

  /** A sibling is found even from a package whose links are not installed. */
  #linking(specifier: string): ((path: string) => string) | undefined {
    const [name, home] =
      [...this.#layout.packages].find(([it]) => isInside(it, specifier)) ?? [];
    return home === undefined ? undefined : (path) => {
      const [, inner] = path.split(`/node_modules/${name}/`);
      return inner === undefined ? path : `${home}/${inner}`;
    };
  }

  #host(actual: (path: string) => string): TS.ModuleResolutionHost {
    const { sources } = this.#layout;
    return {
      fileExists: (path) =>
        this.#exists(actual(path)) ||
        (sources.size > 0 && /\.d\.[cm]?ts$/.test(path) &&
          sources.has(this.#real(actual(path)))),
      readFile: (path) => ts.sys.readFile(actual(path)),
      realpath: (path) => this.#real(actual(path)),
      getCurrentDirectory: () => this.#dir,
    };
  }
}

function extensionOf(path: string): string {
  return /\.d\.[cm]?ts$/.exec(path)?.[0] ?? posix.extname(path);
}
