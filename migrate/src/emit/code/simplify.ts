// The one pass that tidies new code. Rules may write what is plainly correct, and
// leave it to this to make it what a reviewer expects.

import { noted } from "./build.ts";
import { type Knowledge, SIMPLIFICATIONS } from "./simplifications.ts";
import type { Code } from "./tree.ts";
import { withChildren } from "./walk.ts";

/** From the leaves up, and again wherever something has changed. */
export function simplified(code: Code, knowledge: Knowledge): Code {
  const done = new WeakSet<object>();
  function visit(inner: Code, around: Knowledge): Code {
    if (typeof inner === "string" || done.has(inner)) return inner;
    const own = inner.is === "span"
      ? { ...around, keepsTypes: around.keepsTypes || inner.keepsTypes }
      : around;
    const tree = withChildren(inner, (it) => visit(it, own));
    for (const simplify of Object.values(SIMPLIFICATIONS)) {
      const simpler = simplify(tree, own);
      if (simpler === undefined) continue;
      const lost = tree.notes?.filter((it) =>
        typeof simpler === "string" || !simpler.notes?.includes(it)
      );
      return visit(lost?.length ? noted(simpler, ...lost) : simpler, own);
    }
    done.add(tree);
    return tree;
  }
  return visit(code, knowledge);
}
