import type { Facts } from "../../../analysis/facts.ts";
import type { Code } from "../../../emit/code/tree.ts";
import type { NameResolver } from "../../../emit/generated/name_resolver.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Obstacle } from "../../../reasons.ts";
import type { Shape } from "../proof/shapes.ts";
import type { Use } from "../proof/uses.ts";
import type { Decisions } from "./decisions.ts";

/** What the code of one file is written with. */
export interface Context extends Facts {
  readonly names: NameResolver;
  readonly moving: ReadonlySet<Shape>;
  readonly decisions: Decisions;
  readonly fptsMinor: number;
  /** Whether a use is to have its types written out, since Effect infers less than fp-ts did. */
  isTyped(use: Use): boolean;
  /** Why a use is to take its literal form, if it is. */
  literalFor(use: Use): Obstacle | undefined;
  /** Whether that is to take any list with a first item for a non-empty one. */
  isLoose(use: Use): boolean;
  /** Adds a function to the generated file, and gives its name. */
  define(name: string, source: Code): Code;
  /** Nothing, if the type has no name in this file, or has fp-ts's data in it. */
  printType(type: TS.Type, at: TS.Node): Code | undefined;
  /** The new code for `node`, with any conversion that its place needs. */
  keep(node: TS.Node): Code;
  /** The same with no conversion, for code that makes its own or needs none. */
  bare(node: TS.Expression): Code;
  isBare(node: TS.Node): boolean;
  /** The new code for what is under `node`, with `replace` to go first. */
  inside(node: TS.Node, replace?: (it: TS.Node) => Code | undefined): Code;
}
