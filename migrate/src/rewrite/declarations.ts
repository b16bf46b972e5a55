import { isFunction } from "../analysis/syntax.ts";
import type { Declaration } from "../plan/units.ts";
import { type TS, ts } from "../project/compiler.ts";
import { print } from "./code.ts";
import type { Context } from "./context.ts";
import { translateFunction } from "./functions.ts";
import { effectType } from "./signatures.ts";

/** The statement as Effect code, and the code of each of its members. */
export function translateDeclaration(
  cx: Context,
  { node: statement, declaration, members }: Declaration,
): { text: string; members: Map<string, string> } {
  const edits = new Map<TS.Node, string>();
  const codes = new Map<string, string>();
  for (const [key, { node, kind, depth }] of members) {
    const want = { kind, depth };
    let code = ts.isExpression(node)
      ? print(cx.translate(node, want))
      : translateFunction(cx, node, want);
    edits.set(node, code);
    if (!isFunction(declaration) && declaration.type) {
      const type = effectType(cx, declaration.type, want, code);
      edits.set(declaration.type, type);
      code += type;
    }
    codes.set(key, code);
  }
  return { text: cx.splice(statement, (it) => edits.get(it)), members: codes };
}
