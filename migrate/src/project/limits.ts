// The largest and the deepest file that the tool takes on.

import { statSync } from "node:fs";
import { because, type Obstacle } from "../reasons.ts";
import { type TS, ts } from "./compiler.ts";

const LONGEST = 5_000_000;
const HUGE = 1_000_000;
const DEEPEST = 500;

export const TOO_DEEP: Obstacle = because("too-deep", { levels: DEEPEST });

/** A script of that size which no configuration names is only searched for its imports. */
export function isHuge(path: string): boolean {
  return (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > HUGE;
}

export function obstacleOfSize(text: string): Obstacle | undefined {
  return text.length > LONGEST
    ? because("too-long", { length: LONGEST.toLocaleString("en") })
    : undefined;
}

/** Nothing, if the file is so deep that a walk of it could overflow the stack. */
export function withinDepth(
  parse: () => TS.SourceFile,
): TS.SourceFile | undefined {
  const isDeeper = (node: TS.Node, levels: number): boolean =>
    levels < 0 || !!ts.forEachChild(node, (it) => isDeeper(it, levels - 1));
  try {
    const source = parse();
    return source.isDeclarationFile || !isDeeper(source, DEEPEST)
      ? source
      : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
