// The compiler infers a type when it is first asked for it, and so all those that it
// rests on, in one stack. `tsc` asks from the top of the first file, and the tool in any order.

import { UsageError } from "../errors.ts";
import { type TS, ts } from "./compiler.ts";

let isInOrder = false;

/** After an overflow, runs `work` again with each program's types inferred in order. That is slower. */
export async function withinStack<A>(work: () => Promise<A>): Promise<A> {
  try {
    return await work();
  } catch (error) {
    if (!isOverflow(error)) throw error;
    if (isInOrder) {
      throw new UsageError(
        "Some code is nested too deeply for the tool, so nothing was changed. Name a part of the project at a time to find it, and give its inner parts names and types.",
      );
    }
    isInOrder = true;
    return withinStack(work).finally(() => isInOrder = false);
  }
}

export function isOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}

/** The file that overflows the stack even in order, after which `program` is of no use. */
export function inferInOrder(program: TS.Program): string | undefined {
  if (!isInOrder) return undefined;
  const checker = program.getTypeChecker();
  function infer(node: TS.Node): void {
    if (ts.isFunctionLike(node)) {
      checker.getSignatureFromDeclaration(node)?.getReturnType();
    } else {
      if (ts.isVariableDeclaration(node)) checker.getTypeAtLocation(node);
      ts.forEachChild(node, infer);
    }
  }
  // A file comes after those that it imports.
  for (
    const source of program.getSourceFiles().filter((it) =>
      !it.isDeclarationFile
    )
  ) {
    try {
      infer(source);
    } catch (error) {
      if (isOverflow(error)) return source.fileName;
      throw error;
    }
  }
}
