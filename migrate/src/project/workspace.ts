import { cached, lazy, reachable } from "../collections.ts";
import { type TS, ts } from "./compiler.ts";
import { type Config, TYPESCRIPT } from "./configs.ts";
import { DENO_TYPES, DenoResolver } from "./deno.ts";
import { readJson, readText } from "./files.ts";
import { withinDepth } from "./limits.ts";
import { type Layout, Resolver } from "./resolver.ts";
import { specifiersLikelyIn } from "./specifiers.ts";

export const LIBRARY = "@fpts-effect/interop";

/** One configuration, compiled: as it is on the disk, or with changes. */
export class Workspace {
  readonly config: Config;
  /** Files that no configuration names. They may be callers too. */
  readonly strays: ReadonlySet<string>;
  /** The files that were too deep to take, and so stand empty. */
  readonly tooDeep = new Set<string>();
  readonly #roots: readonly string[];
  readonly #options: TS.CompilerOptions;
  readonly #resolver: Resolver;
  readonly #deno: DenoResolver | undefined;
  readonly #parsed = new Map<string, TS.SourceFile>();

  /** The program as it is on the disk. */
  readonly program: () => TS.Program = lazy(() => this.programWith(new Map()));

  constructor(
    config: Config,
    strays: readonly string[],
    layout: Layout,
  ) {
    this.config = config;
    this.strays = new Set(strays);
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
    this.#resolver = new Resolver(
      config.dir,
      this.#options,
      layout,
      this.#deno,
    );
  }

  get checker(): TS.TypeChecker {
    return this.program().getTypeChecker();
  }

  read(path: string): string | undefined {
    return this.#deno?.read(path) ?? readText(path);
  }

  readonly manifestIn: (dir: string) => Record<string, unknown> = cached((
    dir,
  ) => readJson(`${dir}/package.json`));

  /** The files of the project, or of its packages, that `path` may import. */
  readonly importsOf: (path: string) => readonly string[] = cached((path) =>
    specifiersLikelyIn(this.read(path) ?? "").flatMap((specifier) =>
      (this.resolve(specifier, path) ??
        this.resolve(specifier, path, ts.ModuleKind.ESNext))
        ?.resolvedFileName ?? []
    )
  );

  /** The strays that are compiled after all, since a named file imports them. */
  importedStrays(): ReadonlySet<string> {
    const next = (path: string): string[] =>
      this.importsOf(path).filter((it) => this.strays.has(it));
    const isAny = [...this.strays].some((path) => TYPESCRIPT.test(path));
    return reachable(isAny ? this.config.included.flatMap(next) : [], next);
  }

  /** The program with `texts` in place of, or beside, the files on the disk. */
  programWith(texts: ReadonlyMap<string, string>): TS.Program {
    return ts.createProgram(this.#roots, this.#options, this.#hostWith(texts));
  }

  /** A program of `paths` alone: enough to follow names, and not to know types. */
  sketchOf(paths: readonly string[]): TS.Program {
    // Without the standard library, `await import(…)` would give no module.
    const noLib = !paths.some((path) =>
      /await import\(\s*["'][^"']*fp-ts/.test(this.read(path) ?? "")
    );
    const options = { ...this.#options, noResolve: noLib, noLib, types: [] };
    return ts.createProgram(paths, options, this.#hostWith(new Map()));
  }

  #hostWith(texts: ReadonlyMap<string, string>): TS.CompilerHost {
    const host = ts.createCompilerHost(this.#options, true);
    host.getCurrentDirectory = () => this.config.dir;
    // Doc comments are read only where they hold types, as tsc does.
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.getSourceFile = (path, version) => {
      const changed = texts.get(path);
      return changed === undefined
        ? this.#sourceAt(path, version)
        : ts.createSourceFile(path, changed, version, true);
    };
    host.resolveModuleNameLiterals = (literals, from, _, options, source) =>
      literals.map((literal) => ({
        resolvedModule: this.#resolver.resolve(
          literal.text,
          from,
          ts.getModeForUsageLocation(source, literal, options),
          texts,
        ),
      }));
    return host;
  }

  #sourceAt(
    path: string,
    version: TS.ScriptTarget | TS.CreateSourceFileOptions,
  ): TS.SourceFile | undefined {
    const known = this.#parsed.get(path);
    if (known) return known;
    const text = this.read(path);
    if (text === undefined) return undefined;

    // The project's own doc comments have to move with their code.
    const options = typeof version === "object" && !/\.d\.[cm]?ts$/.test(path)
      ? { ...version, jsDocParsingMode: ts.JSDocParsingMode.ParseAll }
      : version;
    const parse = (it: string): TS.SourceFile =>
      ts.createSourceFile(path, it, options, true);
    const whole = withinDepth(() => parse(text));
    if (!whole) this.tooDeep.add(path);
    const source = whole ?? parse("export {};");
    this.#parsed.set(path, source);
    return source;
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

  resolve(
    specifier: string,
    from: string,
    mode?: TS.ResolutionMode,
  ): TS.ResolvedModuleFull | undefined {
    return this.#resolver.resolve(specifier, from, mode);
  }
}
