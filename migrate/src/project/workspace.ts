import { cached, lazy, reachable } from "../collections.ts";
import { type TS, ts } from "./compiler.ts";
import { type Config, TYPESCRIPT } from "./configs.ts";
import { DENO_TYPES, DenoResolver } from "./deno.ts";
import { readJson, readText } from "./files.ts";
import { withinDepth } from "./limits.ts";
import { type Layout, Resolver } from "./resolver.ts";
import { specifiersLikelyIn } from "./specifiers.ts";

export const LIBRARY = "@fpts-effect/interop";

interface Sequel {
  readonly earlier: Workspace;
  readonly texts: ReadonlyMap<string, string>;
  readonly program: TS.Program;
}

/** It stands outside the class, so as to keep no earlier workspace alive. */
function programOf(
  known: TS.Program | undefined,
  workspace: Workspace,
): () => TS.Program {
  return lazy(() => known ?? workspace.programWith(new Map()));
}

/** One configuration, compiled: as it is on the disk, or with changes. */
export class Workspace {
  readonly config: Config;
  /** Files that no configuration names. They may be callers too. */
  readonly strays: ReadonlySet<string>;
  /** The files that were too deep to take, and so stand empty. */
  readonly tooDeep: Set<string>;
  readonly #roots: readonly string[];
  readonly #options: TS.CompilerOptions;
  readonly #resolver: Resolver;
  readonly #deno: DenoResolver | undefined;
  readonly #layout: Layout;
  readonly #parsed: Map<string, TS.SourceFile>;
  /** The files that earlier stages have changed or made, and not written yet. */
  readonly #texts: ReadonlyMap<string, string>;

  /** The program before the changes that are being drafted. */
  readonly program: () => TS.Program;

  constructor(
    config: Config,
    strays: readonly string[],
    layout: Layout,
    sequel?: Sequel,
  ) {
    const earlier = sequel?.earlier;
    this.config = config;
    this.strays = new Set(strays);
    this.tooDeep = earlier?.tooDeep ?? new Set();
    this.#layout = layout;
    this.#parsed = earlier ? earlier.#parsed : new Map();
    this.#texts = new Map([
      ...earlier ? earlier.#texts : [],
      ...sequel?.texts ?? [],
    ]);
    this.program = programOf(sequel?.program, this);
    this.#deno = earlier
      ? earlier.#deno
      : config.isDeno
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
    this.#resolver = earlier
      ? earlier.#resolver
      : new Resolver(config.dir, this.#options, layout, this.#deno);
  }

  /** @param program What `programWith(texts)` gave, with all that it has checked since. */
  after(texts: ReadonlyMap<string, string>, program: TS.Program): Workspace {
    const sequel = { earlier: this, texts, program };
    return new Workspace(this.config, [...this.strays], this.#layout, sequel);
  }

  get checker(): TS.TypeChecker {
    return this.program().getTypeChecker();
  }

  read(path: string): string | undefined {
    return this.#texts.get(path) ?? this.#deno?.read(path) ?? readText(path);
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

  #hostWith(drafted: ReadonlyMap<string, string>): TS.CompilerHost {
    const texts = new Map([...this.#texts, ...drafted]);
    const host = ts.createCompilerHost(this.#options, true);
    host.getCurrentDirectory = () => this.config.dir;
    // Doc comments are read only where they hold types, as tsc does.
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.getSourceFile = (path, version) =>
      this.#sourceAt(path, version, texts.get(path));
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
    changed: string | undefined,
  ): TS.SourceFile | undefined {
    // A draft is kept apart, since the next may leave its file as it was.
    const key = changed === undefined ? path : `${path}\0`;
    const known = this.#parsed.get(key);
    if (known && (changed ?? known.text) === known.text) return known;
    const settled = changed === this.#texts.get(path) &&
      changed !== undefined &&
      this.program().getSourceFile(path);
    if (settled) return settled;
    const text = changed ?? this.read(path);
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
    this.#parsed.set(key, source);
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
    return this.#resolver.resolve(specifier, from, mode, this.#texts);
  }
}
