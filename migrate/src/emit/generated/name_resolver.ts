// The names in rules, types and helpers, as code that imports them.

import { lazy } from "../../collections.ts";
import type { Major } from "../../project/requirements.ts";
import { END, imported, literal, text } from "../code/build.ts";
import { keyIn, pathIn } from "../code/majors.ts";
import type { Code } from "../code/tree.ts";

/** Effect's modules. Those that would hide a global get another name. */
const MODULES: ReadonlyMap<string, string> = new Map([
  ["Arr", "Array as Arr"],
  ["Bool", "Boolean as Bool"],
  ["Str", "String as Str"],
  ...[
    "Brand",
    "Cause",
    "Context",
    "Effect",
    "Either",
    "Equivalence",
    "Exit",
    "Iterable",
    "Layer",
    "ManagedRuntime",
    "Option",
    "Order",
    "Ordering",
    "ParseResult",
    "Predicate",
    "Record",
    "Ref",
    "Result",
    "Scheduler",
    "Schema",
    "SchemaAST",
    "SchemaIssue",
    "SchemaParser",
    "Tuple",
  ].map((name) => [name, name] as const),
]);

const FUNCTIONS = /^(pipe|flow|identity)$/;

/** The values whose names could be those of types. */
const CAPITALIZED =
  /^(Scheduler|Schema|SchemaIssue|ParseResult)\.|\.(String|Boolean|Array|Struct|Do|SK)$/;

export class NameResolver {
  readonly #major: () => Major;
  readonly #home: string;
  readonly #helpers: Readonly<Record<string, unknown>>;

  /**
   * @param major Asked for only when needed, since `status` works with no Effect installed.
   * @param home The path of the file that has `helpers`.
   */
  constructor(
    major: () => Major,
    home: string,
    helpers: Readonly<Record<string, unknown>>,
  ) {
    this.#major = lazy(major);
    this.#home = home;
    this.#helpers = helpers;
  }

  get major(): Major {
    return this.#major();
  }

  /** `Option.some`, `Fpts.Option.some`, `pipe` or a helper. Nothing, for any other name. */
  named(path: string, use: "value" | "type" = "value"): Code | undefined {
    if (Object.hasOwn(this.#helpers, path)) {
      return imported(this.#home, path, use);
    }
    if (FUNCTIONS.test(path)) return imported("effect", path);
    const [, fpts, own] = /^Fpts\.(\w+)\.(\w+)$/.exec(path) ?? [];
    if (fpts) return imported(`fp-ts:${fpts}`, own, use);
    const [module, ...rest] = pathIn(this.major, path).split(".");
    // The index has only three of these, and the module's own name would hide a global.
    if (module === "Function" && rest.length === 1) {
      return imported("effect/Function", rest[0], use);
    }
    const name = rest.length > 0 && MODULES.get(module);
    return name
      ? text(imported("effect", name, use), `.${rest.join(".")}`)
      : undefined;
  }

  /** A tag or a field of an Either, or the key of a handler. */
  key(key: string): string {
    return keyIn(this.major, key);
  }

  /** A type, in which `A` and `B` stand for `args`. */
  type(template: string, args: readonly Code[]): Code {
    return text(
      ...template.split(/([\w.]+)/).map((part) =>
        part === "A" || part === "B"
          ? args[Number(part === "B")]
          : this.named(part, "type") ?? part
      ),
    );
  }

  /** A helper's source, in the file's own quotes and semicolons. */
  source(template: string): Code {
    const parts = template.split(
      /(\/\*[^]*?\*\/|\/\/.*|"[^"]*"|;$|\bon(?:Failure|Success)\b|\bidentity\b|\bflow(?=\()|\b[A-Z]\w*(?:\.\w+)+)/m,
    );
    return text(...parts.map((part, i) => {
      if (i % 2 === 0 || part.startsWith("/")) return part;
      if (part === ";") return END;
      if (part.startsWith('"')) return literal(part.slice(1, -1));
      const use = /\.[A-Z]\w*$/.test(part) && !CAPITALIZED.test(part)
        ? "type"
        : "value";
      return this.named(part, use) ?? this.key(part);
    }));
  }
}
