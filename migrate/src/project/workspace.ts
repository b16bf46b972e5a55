import { posix } from "node:path";
import { lazy } from "../collections.ts";
import { type TS, ts } from "./compiler.ts";
import type { Config } from "./configs.ts";
import { DENO_TYPES, DenoResolver } from "./deno.ts";
import { isInside, readText, realPath } from "./files.ts";

export const LIBRARY = "@fpts-effect/interop";

/** How the project's packages reach each other. */
export interface Layout {
  /** The source of each declaration file that the project emits. */
  readonly sources: ReadonlyMap<string, string>;
  /** The folder of each package, by its name. */
  readonly packages: ReadonlyMap<string, string>;
}

/** One configuration, compiled: as it is on the disk, or with changes. */
export class Workspace {
  readonly config: Config;
  readonly #roots: readonly string[];
  readonly #options: TS.CompilerOptions;
  readonly #layout: Layout;
  readonly #deno: DenoResolver | undefined;
  readonly #parsed = new Map<string, TS.SourceFile>();
  readonly #resolved = new Map<string, TS.ResolvedModuleFull>();

  /** The program as it is on the disk. */
  readonly program: () => TS.Program = lazy(() => this.programWith(new Map()));

  /** @param strays Files that no configuration names. They may be callers too. */
  constructor(
    config: Config,
    strays: readonly string[],
    layout: Layout,
  ) {
    this.config = config;
    this.#layout = layout;
    this.#deno = config.isDeno
      ? new DenoResolver(config, ["effect", LIBRARY])
      : undefined;
    this.#roots = [
      ...config.included,
      ...strays,
      ...config.isDeno ? [DENO_TYPES] : [],
    ];
    this.#options = {
      ...config.options,
      // A sibling's source stands in for its build, and so is outside both.
      rootDir: undefined,
      composite: false,
      declaration: config.options.declaration || config.options.composite,
      allowJs: config.options.allowJs ||
        strays.some((path) => /\.[cm]?jsx?$/.test(path)),
    };
  }

  get checker(): TS.TypeChecker {
    return this.program().getTypeChecker();
  }

  /** The program with `texts` in place of, or beside, the files on the disk. */
  programWith(texts: ReadonlyMap<string, string>): TS.Program {
    const host = ts.createCompilerHost(this.#options, true);
    host.getCurrentDirectory = () => this.config.dir;
    host.getSourceFile = (path, version) => {
      const changed = texts.get(path);
      const known = changed === undefined && this.#parsed.get(path);
      if (known) return known;
      const text = changed ?? this.#deno?.read(path) ?? readText(path);
      if (text === undefined) return undefined;
      const source = ts.createSourceFile(path, text, version, true);
      if (changed === undefined) this.#parsed.set(path, source);
      return source;
    };
    host.resolveModuleNameLiterals = (literals, from, _, options, source) =>
      literals.map((literal) => ({
        resolvedModule: this.resolve(
          literal.text,
          from,
          ts.getModeForUsageLocation(source, literal, options),
          texts,
        ),
      }));
    return ts.createProgram(this.#roots, this.#options, host);
  }

  /** The file that a static import in `source` would lead to. */
  resolveFrom(specifier: string, source: TS.SourceFile): string | undefined {
    const { moduleResolution, module = ts.ModuleKind.None } = this.#options;
    const isNode = module >= ts.ModuleKind.Node16 &&
      module <= ts.ModuleKind.NodeNext &&
      moduleResolution !== ts.ModuleResolutionKind.Bundler;
    const mode = isNode ? source.impliedNodeFormat : undefined;
    return this.resolve(specifier, source.fileName, mode)?.resolvedFileName;
  }

  /**
   * What an import leads to. A sibling package's build output stands for its
   * source, so that the callers of a function are found before the next build.
   */
  resolve(
    specifier: string,
    from: string,
    mode?: TS.ResolutionMode,
    texts?: ReadonlyMap<string, string>,
  ): TS.ResolvedModuleFull | undefined {
    const key = `${mode}\0${posix.dirname(from)}\0${specifier}`;
    const known = this.#resolved.get(key);
    if (known) return known;

    const { sources, packages } = this.#layout;
    const attempt = (
      real: (path: string) => string,
    ): TS.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(
        specifier,
        from,
        this.#options,
        {
          fileExists: (path) =>
            texts?.has(path) || ts.sys.fileExists(real(path)) ||
            (sources.size > 0 && /\.d\.[cm]?ts$/.test(path) &&
              sources.has(realPath(real(path)))),
          readFile: (path) => ts.sys.readFile(real(path)),
          realpath: (path) => realPath(real(path)),
          getCurrentDirectory: () => this.config.dir,
        },
        undefined,
        undefined,
        mode,
      ).resolvedModule;
    // A sibling is found even from a package whose links are not installed.
    const [name, home] =
      [...packages].find(([it]) => isInside(it, specifier)) ?? [];
    const found = this.#deno?.resolve(specifier, from) ??
      attempt((path) => path) ??
      (home === undefined ? undefined : attempt((path) => {
        const [, inner] = path.split(`/node_modules/${name}/`);
        return inner === undefined ? path : `${home}/${inner}`;
      }));
    if (!found) return undefined;
    const source = sources.get(found.resolvedFileName);
    const resolved = source
      ? { resolvedFileName: source, extension: posix.extname(source) }
      : found;
    if (!texts?.has(resolved.resolvedFileName)) {
      this.#resolved.set(key, resolved);
    }
    return resolved;
  }
}
