// A file that is reached through a symbolic link is one module when it runs, and
// two to the compiler. The tool takes it as one, under its real path.

import { existsSync, lstatSync } from "node:fs";
import { posix } from "node:path";
import { cached } from "../collections.ts";
import { isInside, realPath } from "./files.ts";

export class Links {
  readonly #root: string;
  /** What each link that has been met leads to. */
  readonly #targets = new Map<string, string>();

  constructor(root: string) {
    this.#root = root;
  }

  /** The real path, if that is one of the project's, and otherwise `path`. */
  follow(path: string): string {
    const real = this.#real(path);
    return isInside(this.#root, real) &&
        !real.includes("/node_modules/", this.#root.length)
      ? real
      : path;
  }

  /** The other paths under which the compiler would take `path`. */
  aliasesOf(path: string): string[] {
    return [...this.#targets].filter(([, target]) => isInside(target, path))
      .map(([link, target]) => link + path.slice(target.length));
  }

  /** An alias of `from` where a relative import of `to` would lead astray. */
  aliasThatMisses(from: string, to: string): string | undefined {
    const specifier = posix.relative(posix.dirname(from), to);
    return this.aliasesOf(from)
      .find((alias) => realPath(posix.dirname(alias), specifier) !== to);
  }

  readonly #real: (path: string) => string = cached((path) => {
    const parent = posix.dirname(path);
    if (parent === path || parent === ".") return path;
    const own = posix.join(this.#real(parent), posix.basename(path));
    if (!existsSync(own) || !lstatSync(own).isSymbolicLink()) return own;
    const target = realPath(own);
    if (!own.includes("/node_modules/")) this.#targets.set(own, target);
    return target;
  });
}
