import type { TS } from "../../project/compiler.ts";
import type { Code } from "../../rewrite/code/tree.ts";
import type { Borders } from "../flow/borders.ts";
import type { Reader } from "../flow/cargo.ts";
import type { Shape } from "../flow/shapes.ts";
import type { Words } from "./words.ts";

/** What the code of one file is written with. */
export interface Context extends Reader {
  readonly words: Words;
  readonly moving: ReadonlySet<Shape>;
  readonly borders: Borders;
  readonly isTest: boolean;
  readonly fptsMinor: number;
  /** The new code for `node`, with any crossing that its place needs. */
  keep(node: TS.Node): Code;
  /** The same for what is under `node`, with `replace` to go first. */
  inside(node: TS.Node, replace?: (it: TS.Node) => Code | undefined): Code;
}
