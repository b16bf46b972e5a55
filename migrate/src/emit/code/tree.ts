// New code is a small tree, whose leaves are spans of the author's text. Building
// one has no side effects, so a draft can be thrown away. What is only known at
// the end, such as the local name of an import, is left to the printer.

import type { Kind } from "../../analysis/kinds.ts";
import type { Unsupported } from "../../errors.ts";
import type { TS } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";

/** A string is new text. Its lines are indented from the one that it starts on. */
export type Code = string | Tree;

export type Tree = Shape & { readonly notes?: readonly Note[] };

type Shape =
  | Source
  | { readonly is: "text"; readonly parts: readonly Code[] }
  | Name
  | { readonly is: "string"; readonly value: string }
  | { readonly is: "semicolon" }
  | { readonly is: "by major"; readonly 3: Code; readonly 4: Code }
  | List
  | { readonly is: "union"; readonly members: readonly Code[] }
  | { readonly is: "property"; readonly key: string; readonly value: Code }
  | { readonly is: "arrow"; readonly parameters: Code; readonly body: Code }
  /** In brackets, unless `(` or `.` can follow it as it is. */
  | { readonly is: "operand"; readonly code: Code }
  | Pipeline
  /** In the body of a stage, its argument. */
  | { readonly is: "hole" }
  | Generator
  | { readonly is: "yield"; readonly effect: Code }
  | Statement
  /** `if (test) return result`. */
  | { readonly is: "guard"; readonly test: Code; readonly result: Code }
  | { readonly is: "block"; readonly statements: readonly Code[] }
  | { readonly is: "comment"; readonly text: string }
  | Span;

/** A fact about the code that carries it. */
export type Note =
  /** A use of fp-ts, or a crossing, has gone. */
  | { readonly is: "gain" }
  /** The Effect around this needs the service of a tag. */
  | { readonly is: "need"; readonly tag: string }
  /** It has crossed, so its gains and needs are not those of the code around it. */
  | { readonly is: "seal" }
  /** Statements that go before the `return` which it stands in. */
  | { readonly is: "before"; readonly statements: readonly Code[] }
  /** Comments that no rule has placed. They go above the line that it starts on. */
  | { readonly is: "comments"; readonly texts: readonly string[] }
  /** A tag has to be declared. */
  | { readonly is: "tag"; readonly tag: string }
  /** A name for the services of a whole environment has to be. */
  | { readonly is: "services"; readonly name: string; readonly type: Code }
  /** A declaration has to be exported. */
  | { readonly is: "export"; readonly path: string; readonly start: number }
  /** It names the twin of `target`, through the entries of `export { … }` in `via`. */
  | {
    readonly is: "twin";
    readonly target: Unit;
    readonly via: readonly string[];
  }
  /** It stands for an alias as an Effect type, and is `asWritten` if the alias becomes that. */
  | {
    readonly is: "alias";
    readonly alias: TS.TypeAliasDeclaration;
    readonly asWritten: Code;
  };

export type Range = readonly [start: number, end: number];

/** The author's text for a node, with new code in place of some of it. */
export interface Source {
  readonly is: "source";
  readonly node: TS.Node;
  readonly parts: readonly (Range | Code)[];
  /** The node is a call of `pipe` or `flow`. */
  readonly isPipeOrFlow?: boolean;
}

/**
 * A name from a module: a package, a file of the project by its path,
 * `fp-ts:Module`, or `=` and a specifier as the file has it. The name `*E` is
 * the whole module as `E`, `default:X` its default export, and `a as b` what
 * that says.
 */
export interface Name {
  readonly is: "name";
  readonly module: string;
  readonly name: string;
  /** The last three are the statements that load it inside a function, at once or by an `await`, and its use there. */
  readonly use: "value" | "type" | "load" | "load later" | "loaded";
}

export interface List {
  readonly is: "list";
  readonly open: "(" | "[" | "{" | "<";
  readonly items: readonly Item[];
  /** The call whose line breaks it copies. */
  readonly like?: TS.CallExpression | undefined;
  /** It has an item on each line, even if they would fit on one. */
  readonly isBroken?: boolean | undefined;
}

export interface Item {
  readonly code: Code;
  readonly comments?: readonly string[] | undefined;
  /** The argument whose place it takes. */
  readonly like?: TS.Node | undefined;
}

/** A value that goes through stages or, with no head, the stages composed. */
export interface Pipeline {
  readonly is: "pipeline";
  readonly head?: Code | undefined;
  readonly stages: readonly Stage[];
  /** The source was a `pipe`, so this is one even with a single stage. */
  readonly isPiped?: boolean | undefined;
  /** The head reads best with `.pipe` after it. */
  readonly isMethod?: boolean | undefined;
  /** They stand before the head, if that is in a `pipe`. */
  readonly comments?: readonly string[] | undefined;
  /** The `pipe` or `flow` whose layout it copies. */
  readonly like?: TS.CallExpression | undefined;
}

/** A function of one argument, in a pipeline. */
export type Stage = StageShape & Omit<Item, "code"> & {
  /** It reads best as a call: at the start of a pipeline, or anywhere. */
  readonly wraps?: "start" | "always" | undefined;
  /** The call whose layout it copies, where it is written as one. */
  readonly call?: TS.Node | undefined;
  /** The tags that the Effect before it no longer needs from outside. */
  readonly provides?: readonly string[] | undefined;
};

type StageShape =
  | {
    readonly is: "function";
    readonly code: Code;
    /** It is a method that was taken off its object, and must get no `this`. */
    readonly isDetached?: boolean | undefined;
  }
  /** `Effect.name(…args)`, which also takes the Effect first. Effect 4 names it. */
  | {
    readonly is: "operator";
    readonly name: string;
    readonly args: readonly Code[];
  }
  /** One of the library's converters. */
  | {
    readonly is: "crossing";
    readonly to: "effect" | "fpts";
    readonly kind: Kind;
    readonly mapping?: Code | undefined;
  }
  /** Code that is written around its argument, which is the hole in `body`. */
  | {
    readonly is: "around";
    readonly parameter: string;
    readonly type?: Code | undefined;
    readonly body: Code;
    /** The argument is evaluated at once, and the body on each run. */
    readonly isDeferred?: boolean | undefined;
    /** Why it can only be applied, and not stand as a function. */
    readonly unless?: Unsupported | undefined;
  };

export interface Generator {
  readonly is: "generator";
  readonly statements: readonly Code[];
  readonly hasThis: boolean;
  /** Statements that go before the `return` which it stands in. */
  readonly before: readonly Code[];
  /** It was written to end another generator, and takes none of that one's names. */
  readonly isTail?: boolean | undefined;
}

export interface Statement {
  readonly is: "statement";
  /** `return`, or what `const` binds. With neither, the value is discarded. */
  readonly returns?: boolean | undefined;
  readonly binds?: Code | undefined;
  readonly value: Code;
}

/** A piece of code that is rewritten, or left, as a whole. */
export interface Unit {
  readonly file: ProjectFile;
  readonly node: TS.Node;
}

/** New code on the account of one unit, which gets the blame for its errors. */
export interface Span {
  readonly is: "span";
  readonly unit: Unit;
  /** What it replaces. */
  readonly node: TS.Node;
  readonly code: Code;
  /** No simplification may change a type in it. */
  readonly keepsTypes: boolean;
}

/** `code`, if it is that kind of tree. */
export function as<Is extends Tree["is"]>(
  is: Is,
  code: Code | Range | undefined,
): Extract<Tree, { is: Is }> | undefined {
  const isIt = (it: Tree): it is Extract<Tree, { is: Is }> => it.is === is;
  return typeof code === "object" && !isRange(code) && isIt(code)
    ? code
    : undefined;
}

export function isRange(part: Range | Code): part is Range {
  return Array.isArray(part);
}

/** All the code of a file that changes, or of a new one. */
export interface FileDraft {
  readonly path: string;
  /** That file, or for a new one a neighbour. */
  readonly model: ProjectFile;
  readonly code: Code;
}
