// What `status --json` prints. Fields may be added; any other change takes a
// new version.

export interface Status {
  readonly version: 1;
  /** The name of its folder. */
  readonly project: string;
  readonly uses: Uses;
  /** How many top-level declarations give a program of each side. */
  readonly functions: { readonly fpts: number; readonly effect: number };
  readonly twins: number;
  /** Each call of a twin is one. */
  readonly crossings: number;
  readonly folders: readonly Folder[];
  readonly ports: readonly PortStatus[];
  readonly left: readonly Piece[];
  /** Why code is left for the hand, with how many uses. */
  readonly reasons: readonly {
    readonly reason: string;
    readonly uses: number;
  }[];
  readonly next: readonly Step[];
  /** Where logs, traces and transactions may be lost. */
  readonly hazards: readonly Hazard[];
  /** Where an Option or a Result that is already Effect's loses its type. */
  readonly untyped: readonly Untyped[];
  /** What has to change before any rewrite can compile. */
  readonly settings: readonly {
    readonly file: string;
    readonly reason: string;
    readonly advice: string;
  }[];
  /** The commits of the baseline, about 100 at most. */
  readonly history: readonly Snapshot[];
  readonly data: readonly DataModule[];
  /** The files that still import fp-ts, tests included. */
  readonly importers: readonly string[];
  /** The installed packages that need fp-ts as a peer. */
  readonly peers: readonly {
    readonly name: string;
    readonly version: string;
    /** The files that import it. */
    readonly importers: readonly string[];
  }[];
}

/** Its uses and files are those outside tests. */
export interface DataModule {
  readonly name: string;
  readonly uses: number;
  readonly files: number;
}

export interface Uses {
  readonly total: number;
  /** Those that `convert` or `ports` has a rewrite for, before it is type-checked. */
  readonly convertible: number;
}

/** The file is from the project's root. Lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The files directly in one folder. */
export interface Folder {
  readonly path: string;
  readonly lines: number;
  readonly uses: Uses;
  /** The uses of data modules. */
  readonly data: number;
  /** How many of them import fp-ts. */
  readonly importers: number;
}

export interface PortStatus extends Place {
  readonly name: string;
  readonly side: "fpts" | "effect";
  readonly callers: readonly Caller[];
}

export interface Caller extends Place {
  readonly name: string | null;
  /** The call goes through the bridge. */
  readonly crosses: boolean;
}

/** fp-ts code that is converted, or left, as a whole. */
export interface Piece extends Place {
  readonly name: string | null;
  readonly uses: number;
  readonly by: "convert" | "ports" | "hand";
  /** Set if it is `by` hand. */
  readonly reason: string | null;
  readonly advice: string | null;
  /** Its first line. */
  readonly source: string;
}

/** What to run next, with the crossings and the uses that it removes. */
export interface Step {
  readonly command: "convert" | "ports" | "data" | "finish" | "all";
  readonly argument: string | null;
  readonly crossings: number;
  readonly uses: number;
}

export interface Hazard extends Place {
  readonly kind: "rebuilt-environment" | "no-runtime";
}

export interface Untyped extends Place {
  readonly reason: string;
}

export interface Snapshot {
  readonly commit: string;
  readonly date: string;
  readonly uses: number;
}
