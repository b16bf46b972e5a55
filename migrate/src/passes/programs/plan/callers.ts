import type { Facts } from "../../../analysis/facts.ts";
import type { Shape } from "../../../analysis/kinds.ts";
import { callOf } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Reference } from "./plan.ts";
import { ITSELF } from "./units.ts";

/** A place that is to cross for itself, and not through a twin. */
export interface Caller {
  readonly form: "caller";
  readonly file: ProjectFile;
  /** The reference, with the calls that lead towards the program. */
  readonly node: TS.Node;
  readonly reference: Reference;
  /** The member, for the twin of an object. */
  readonly key: string;
  readonly calls: number;
}

export function callerAt(
  reference: Reference,
  { checker, kinds }: Facts,
): Caller {
  const { file, target } = reference;
  const common = { form: "caller", file, reference } as const;
  const query = ts.findAncestor(reference.node, (it) => !ts.isEntityName(it));
  if (query && ts.isTypeQueryNode(query)) {
    return { ...common, node: query, key: ITSELF, calls: 0 };
  }

  let node: TS.Node = reference.node;
  if (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node) {
    node = node.parent;
  }
  let key = ITSELF;
  // What `require` gives has no type, so a declaration's own is taken.
  const shapeAt = (it: TS.Node): Shape | undefined =>
    target.form === "twin"
      ? kinds.shapeOf(checker.getTypeAtLocation(it))
      : target.members.get(key);
  if (!shapeAt(node) && ts.isPropertyAccessExpression(node.parent)) {
    [key, node] = [node.parent.name.text, node.parent];
  }
  const depth = shapeAt(node)?.depth ?? 0;
  let calls = 0;
  while (calls < depth && callOf(node)) {
    [node, calls] = [node.parent, calls + 1];
  }
  return { ...common, node, key, calls };
}
