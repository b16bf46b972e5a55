// The job, apart from how it is run: its data, its policy and its HTTP rules.

export interface User {
  readonly id: string;
  readonly name: string;
}

export type FetchError =
  | { readonly _tag: "NotFound"; readonly id: string }
  | { readonly _tag: "Timeout" }
  | {
    readonly _tag: "Upstream";
    readonly transient: boolean;
    readonly cause: unknown;
  };

export interface Cancelled {
  readonly _tag: "Cancelled";
}

export type Result<E = FetchError | Cancelled> =
  | { readonly ok: true; readonly user: User }
  | { readonly ok: false; readonly error: E };

export interface Policy {
  readonly attempts: number;
  /** The wait before the second attempt. Each later one is twice as long. */
  readonly backoffMs: number;
  /** For each attempt, reading the body included. */
  readonly timeoutMs: number;
}

export const POLICY: Policy = { attempts: 3, backoffMs: 100, timeoutMs: 2000 };
export const TIMEOUT: FetchError = { _tag: "Timeout" };
export const CANCELLED: Cancelled = { _tag: "Cancelled" };

export function isTransient(error: FetchError | Cancelled): boolean {
  return error._tag === "Timeout" ||
    (error._tag === "Upstream" && error.transient);
}

export function networkError(cause: unknown): FetchError {
  return { _tag: "Upstream", transient: true, cause };
}

/** One request. Rejects if the network fails or `signal` aborts. */
export async function request(
  origin: string,
  id: string,
  signal: AbortSignal,
): Promise<Result<FetchError>> {
  // In the query, since a URL path would resolve an id such as "..".
  const response = await fetch(
    `${origin}/user?${new URLSearchParams({ id })}`,
    { signal },
  );
  const body = await response.text();
  if (response.status === 404) {
    return { ok: false, error: { _tag: "NotFound", id } };
  }
  if (!response.ok) {
    const transient = response.status >= 500 || response.status === 429;
    return {
      ok: false,
      error: { _tag: "Upstream", transient, cause: response.status },
    };
  }
  try {
    return { ok: true, user: parseUser(body) };
  } catch (cause) {
    return { ok: false, error: { _tag: "Upstream", transient: false, cause } };
  }
}

function parseUser(body: string): User {
  const { id, name }: Record<string, unknown> = JSON.parse(body);
  if (typeof id === "string" && typeof name === "string") return { id, name };
  throw new TypeError(`Cannot read a user from ${body}`);
}
