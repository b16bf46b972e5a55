import * as Effect from "effect/Effect";

/** Stops some work, and returns promises for the finalizers that now run. */
type Watcher = (reason?: unknown) => Promise<unknown>[];

/**
 * The moment at which a caller gives up. Most crossings never reach it and
 * nobody watches them, so all its parts are made on first use.
 */
export class Cancellation {
  readonly #source: AbortSignal | undefined;
  #controller: AbortController | undefined;
  #watchers: Set<Watcher> | undefined;
  #listener: (() => void) | undefined;

  /** With a `source`, follows that signal through a single listener. */
  constructor(source?: AbortSignal) {
    this.#source = source;
  }

  get signal(): AbortSignal {
    return this.#source ?? (this.#controller ??= new AbortController()).signal;
  }

  get aborted(): boolean {
    return (this.#source ?? this.#controller?.signal)?.aborted ?? false;
  }

  /** Calls `watcher` on abort, until the returned function is called. */
  watch(watcher: Watcher): () => void {
    const source = this.#source;
    const watchers = this.#watchers ??= new Set();
    const listener = this.#listener ??= () => this.abort(source?.reason);
    if (watchers.size === 0) source?.addEventListener("abort", listener);
    watchers.add(watcher);
    if (this.aborted) watcher(this.signal.reason);
    return () => {
      watchers.delete(watcher);
      if (watchers.size === 0) source?.removeEventListener("abort", listener);
    };
  }

  /** Aborts; a repeated call still returns the finalizers that are running. */
  abort(reason?: unknown): Promise<unknown>[] {
    (this.#controller ??= new AbortController()).abort(reason);
    return [...this.#watchers ?? []].flatMap((watcher) => watcher(reason));
  }
}

/** Aborts, and waits for the finalizers of the Effects that opted in. */
export function cancel(cancellation: Cancellation): Effect.Effect<void> {
  const finalizers = cancellation.abort();
  return finalizers.length > 0
    ? Effect.asVoid(Effect.promise(() => Promise.all(finalizers)))
    : Effect.void;
}
