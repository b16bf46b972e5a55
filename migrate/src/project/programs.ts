import { cached } from "../collections.ts";
import { type TS, ts } from "./compiler.ts";
import type { Config } from "./configs.ts";
import { declarationsFor } from "./declarations.ts";
import { DENO_TYPES, DenoResolver } from "./deno.ts";
import { readText } from "./files.ts";
import { withinDepth } from "./limits.ts";
import { type Layout, Resolver } from "./resolver.ts";
import { inferInOrder } from "./stack.ts";

/** What stands in place of, or beside, the files on the disk. */
export interface Overlay {
  readonly texts: ReadonlyMap<string, string>;
  /** Those of the texts that an earlier program has parsed. */
  readonly sources: ReadonlyMap<string, TS.SourceFile>;
}

/**
 * Makes the programs of one configuration, and reads, parses and resolves once for
 * all of them. Each program keeps this alive, so this must keep no program.
 */
export class Programs {
  readonly options: TS.CompilerOptions;
  readonly resolver: Resolver;
  /** The files that were too deep to take, and so stand empty. */
  readonly tooDeep = new Set<string>();
  readonly #roots: readonly string[];
  readonly #deno: DenoResolver | undefined;
  readonly #onDisk: TS.CompilerHost;
  readonly #declarations: Map<string, TS.SourceFile>;
  readonly #parsed = new Map<string, TS.SourceFile>();

  /** @param packages What a rewrite may come to import. */
  constructor(
    config: Config,
    unlisted: readonly string[],
    layout: Layout,
    packages: readonly string[],
  ) {
    this.#deno = config.isDeno ? new DenoResolver(config, packages) : undefined;
    this.#roots = [
      ...config.included,
      ...unlisted,
      ...config.isDeno ? [DENO_TYPES] : [],
    ];
    this.options = {
      ...config.options,
      // A sibling's source stands in for its build, and so is outside both.
      rootDir: undefined,
      composite: false,
      declaration: config.options.declaration || config.options.composite,
      allowJs: config.options.allowJs ||
        unlisted.some((path) => /\.[cm]?jsx?$/.test(path)),
    };
    this.#declarations = declarationsFor(this.options);
    this.resolver = new Resolver(config.dir, this.options, layout, this.#deno);
    const host = ts.createCompilerHost(this.options, true);
    this.#onDisk = {
      ...host,
      getCurrentDirectory: () => config.dir,
      // Doc comments are read only where they hold types, as tsc does.
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getModuleResolutionCache: () => this.resolver.cache,
      fileExists: cached(host.fileExists),
      readFile: cached(host.readFile),
      directoryExists: cached(ts.sys.directoryExists),
      getDirectories: cached(ts.sys.getDirectories),
      ...host.realpath && { realpath: cached(host.realpath) },
    };
  }

  read(path: string): string | undefined {
    return this.#deno?.read(path) ?? readText(path);
  }

  make(
    overlay: Overlay,
    roots: readonly string[] = this.#roots,
    options: TS.CompilerOptions = this.options,
  ): TS.Program {
    const program = ts.createProgram(roots, options, {
      ...this.#onDisk,
      getSourceFile: (path, version) => this.#sourceAt(path, version, overlay),
      resolveModuleNameLiterals: (literals, from, _, own, source) =>
        literals.map((literal) => ({
          resolvedModule: this.resolver.resolve(
            literal.text,
            from,
            ts.getModeForUsageLocation(source, literal, own),
            overlay.texts,
          ),
        })),
    });
    const path = roots === this.#roots ? inferInOrder(program) : undefined;
    if (path === undefined) return program;
    if (overlay.texts.has(path)) {
      throw new RangeError("Maximum call stack size exceeded");
    }
    this.tooDeep.add(path);
    this.#parsed.delete(path);
    return this.make(overlay, roots, options);
  }

  #sourceAt(
    path: string,
    version: TS.ScriptTarget | TS.CreateSourceFileOptions,
    { texts, sources }: Overlay,
  ): TS.SourceFile | undefined {
    const changed = texts.get(path);
    // A draft is kept apart, since the next may leave its file as it was.
    const key = changed === undefined ? path : `${path}\0`;
    const known = [sources.get(path), this.#parsed.get(key)]
      .find((it) => it && (changed ?? it.text) === it.text);
    if (known) return known;
    const text = changed ?? this.read(path);
    if (text === undefined) return undefined;

    const isDeclaration = /\.d\.[cm]?ts$/.test(path);
    const format = typeof version === "object" && version.impliedNodeFormat;
    const shared = this.#declarations.get(`${format} ${path}`);
    // The project's own doc comments have to move with their code.
    const options = typeof version === "object" && !isDeclaration
      ? { ...version, jsDocParsingMode: ts.JSDocParsingMode.ParseAll }
      : version;
    const parse = (it: string): TS.SourceFile =>
      ts.createSourceFile(path, it, options, true);
    const whole = this.tooDeep.has(path) && changed === undefined
      ? undefined
      : shared?.text === text
      ? shared
      : withinDepth(() => parse(text));
    if (!whole) this.tooDeep.add(path);
    else if (isDeclaration) this.#declarations.set(`${format} ${path}`, whole);
    const source = whole ?? parse("export {};");
    this.#parsed.set(key, source);
    return source;
  }
}
