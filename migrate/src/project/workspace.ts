import { cached, lazy, reachable, weaklyCached } from "../collections.ts";
import { type TS, ts } from "./compiler.ts";
import { type Config, TYPESCRIPT } from "./configs.ts";
import { readJson } from "./files.ts";
import { type Overlay, Programs } from "./programs.ts";
import type { Layout } from "./resolver.ts";
import { specifiersLikelyIn } from "./specifiers.ts";

export const LIBRARY = "@fpts-effect/interop";

/** One configuration, compiled: as it is on the disk, or with changes. */
export class Workspace {
  readonly config: Config;
  /** Files that no configuration names. They may be callers too. */
  readonly unlisted: ReadonlySet<string>;
  readonly #programs: Programs;
  /** The files that earlier stages have changed or made, and not written yet. */
  readonly #overlay: Overlay;

  /** The program before the changes that are being drafted. */
  readonly program: () => TS.Program;

  private constructor(
    config: Config,
    unlisted: ReadonlySet<string>,
    programs: Programs,
    overlay: Overlay,
    program?: TS.Program,
  ) {
    this.config = config;
    this.unlisted = unlisted;
    this.#programs = programs;
    this.#overlay = overlay;
    this.program = lazy(() => program ?? programs.make(overlay));
  }

  static of(
    config: Config,
    unlisted: readonly string[],
    layout: Layout,
  ): Workspace {
    const programs = new Programs(config, unlisted, layout, [
      "effect",
      LIBRARY,
    ]);
    const overlay = { texts: new Map(), sources: new Map() };
    return new Workspace(config, new Set(unlisted), programs, overlay);
  }

  /** @param program What `programWith(changed)` gave, with all that it has checked since. */
  after(changed: ReadonlyMap<string, string>, program: TS.Program): Workspace {
    const { texts } = this.#overlayWith(changed);
    const sources = new Map(
      program.getSourceFiles().filter((it) => texts.has(it.fileName))
        .map((it) => [it.fileName, it]),
    );
    const { config, unlisted } = this;
    const overlay = { texts, sources };
    return new Workspace(config, unlisted, this.#programs, overlay, program);
  }

  /** The files that were too deep to take, and so stand empty. */
  get tooDeep(): ReadonlySet<string> {
    return this.#programs.tooDeep;
  }

  get checker(): TS.TypeChecker {
    return remembering(this.program().getTypeChecker());
  }

  read(path: string): string | undefined {
    return this.#overlay.texts.get(path) ?? this.#programs.read(path);
  }

  readonly manifestIn: (dir: string) => Record<string, unknown> = cached(
    (dir) => readJson(`${dir}/package.json`),
  );

  /** The files of the project, or of its packages, that `path` may import. */
  readonly importsOf: (path: string) => readonly string[] = cached((path) =>
    specifiersLikelyIn(this.read(path) ?? "").flatMap((specifier) =>
      (this.resolve(specifier, path) ??
        this.resolve(specifier, path, ts.ModuleKind.ESNext))
        ?.resolvedFileName ?? []
    )
  );

  /** The unlisted files that are compiled after all, since a named file imports them. */
  importedUnlisted(): ReadonlySet<string> {
    const next = (path: string): string[] =>
      this.importsOf(path).filter((it) => this.unlisted.has(it));
    const isAny = [...this.unlisted].some((path) => TYPESCRIPT.test(path));
    return reachable(isAny ? this.config.included.flatMap(next) : [], next);
  }

  /** The program with `texts` in place of, or beside, the files on the disk. */
  programWith(texts: ReadonlyMap<string, string>): TS.Program {
    return this.#programs.make(this.#overlayWith(texts));
  }

  /** A program of `paths` alone: enough to follow names, and not to know types. */
  sketchOf(paths: readonly string[]): TS.Program {
    // Without the standard library, `await import(…)` would give no module.
    const noLib = !paths.some((path) =>
      /await import\(\s*["'][^"']*fp-ts/.test(this.read(path) ?? "")
    );
    const { options } = this.#programs;
    const own = { ...options, noResolve: noLib, noLib, types: [] };
    return this.#programs.make(this.#overlay, paths, own);
  }

  #overlayWith(drafted: ReadonlyMap<string, string>): Overlay {
    const { texts, sources } = this.#overlay;
    return { texts: new Map([...texts, ...drafted]), sources };
  }

  /**
   * The file that a static import in `source` would lead to.
   * @param drafted The texts of a draft, which may have new files.
   */
  resolveFrom(
    specifier: string,
    source: TS.SourceFile,
    drafted?: ReadonlyMap<string, string>,
  ): string | undefined {
    const { options, resolver } = this.#programs;
    const { moduleResolution, module = ts.ModuleKind.None } = options;
    const isNode = module >= ts.ModuleKind.Node16 &&
      module <= ts.ModuleKind.NodeNext &&
      moduleResolution !== ts.ModuleResolutionKind.Bundler;
    const mode = isNode ? source.impliedNodeFormat : undefined;
    return (this.resolve(specifier, source.fileName, mode) ??
      (drafted && resolver.resolve(specifier, source.fileName, mode, drafted)))
      ?.resolvedFileName;
  }

  resolve(
    specifier: string,
    from: string,
    mode?: TS.ResolutionMode,
  ): TS.ResolvedModuleFull | undefined {
    const { texts } = this.#overlay;
    return this.#programs.resolver.resolve(specifier, from, mode, texts);
  }
}

/** The compiler works out the type of an expression anew each time that it is asked. */
const remembering = weaklyCached((checker: TS.TypeChecker): TS.TypeChecker => ({
  ...checker,
  getTypeAtLocation: cached(checker.getTypeAtLocation),
  getSymbolAtLocation: cached(checker.getSymbolAtLocation),
  getContextualType: cached(checker.getContextualType),
}));
