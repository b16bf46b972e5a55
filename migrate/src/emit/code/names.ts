// How new code makes the names of its own.

import { ts } from "../../project/compiler.ts";
import { textOf } from "./spelling.ts";
import type { Code } from "./tree.ts";

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

export function isVariableName(name: string): boolean {
  const keyword = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  const isReserved = keyword !== undefined &&
    keyword <= ts.SyntaxKind.LastFutureReservedWord;
  return isIdentifier(name) && !isReserved &&
    !["await", "arguments", "eval", "undefined"].includes(name);
}

export function pascalCase(text: string): string {
  return text.split(/[^\p{L}\p{N}]+/u)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

export function camelCase(text: string): string {
  return pascalCase(text).replace(
    /^\p{Lu}+(?!\p{Ll})|^./u,
    (start) => start.toLowerCase(),
  );
}

/** `wanted`, or one of `others`, or the nearest name that is free. */
export function freeName(
  wanted: string,
  isTaken: (name: string) => boolean,
  others: readonly string[] = [],
): string {
  const base = isVariableName(wanted) ? wanted : camelCase(`the ${wanted}`);
  const candidates = [base, ...others, camelCase(`next ${base}`)]
    .filter(isVariableName);
  for (let i = 0;; i++) {
    const name = candidates[i] ?? `${base}${i - candidates.length + 2}`;
    if (!isTaken(name)) return name;
  }
}

/** A name for the parameter of a new function that has `inner` in its body. */
export function parameterFor(
  wanted: string,
  ...inner: readonly Code[]
): string {
  const words = new Set(
    inner.map(textOf).join(" ").match(/(?<![^.]\.)\b[\w$]+/g),
  );
  return freeName(wanted, (name) => words.has(name), ["input", "given"]);
}

/** What a module is called: `users`, for `src/users/index.ts`. */
export function placeOf(path: string): string {
  return /([^/:]+?)(\/index)?((\.d)?\.[cm]?[tj]sx?)?$/.exec(path)?.[1].replace(
    /^\d+/,
    "",
  ) ?? "";
}
