// Whether anything looks at the errors of a decode. If nothing does, the first will do.

import type { Symbols } from "../../analysis/symbols.ts";
import { argumentOf, isExported, uncurry } from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";

const DROPPING = /^(Either\.(isLeft|isRight)|Option\.(fromEither|getRight))$/;
/** Their first argument takes the errors. */
const HANDLING = /^Either\.(fold|match|mapLeft|bimap|getOrElse|orElse)W?$/;
const KEEPING = /^Either\.map$/;

/** @param node The result of a decode, or the stage of a `pipe` or a `flow` that gives it. */
export function areErrorsRead(
  node: TS.Expression,
  isStage: boolean,
  symbols: Symbols,
): boolean {
  const call = argumentOf(node);
  const kind = call && symbols.pipeOrFlow(call);
  const index = call?.arguments.indexOf(node) ?? -1;
  if (call && kind && (isStage || (kind === "pipe" && index === 0))) {
    const next = call.arguments.slice(index + 1)
      .find((it) => !KEEPING.test(nameOf(uncurry(it).callee, symbols)));
    return !next || !drops(next, symbols);
  }
  if (isStage) return true;
  if (call) return !drops(call.expression, symbols);

  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    return !/^(_tag|right)$/.test(parent.name.text);
  }
  if (
    !ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name) ||
    parent.type || isExported(parent.parent.parent) ||
    !(parent.parent.flags & ts.NodeFlags.Const)
  ) return true;
  return symbols.mentionsOf(parent.name).some((it) =>
    areErrorsRead(it, false, symbols)
  );
}

function drops(fn: TS.Expression, symbols: Symbols): boolean {
  const { callee, calls } = uncurry(fn);
  const name = nameOf(callee, symbols);
  if (calls.length === 0) return DROPPING.test(name);
  const [handler] = calls[0].arguments;
  return HANDLING.test(name) && ts.isArrowFunction(handler) &&
    handler.parameters.length === 0;
}

function nameOf(node: TS.Node, symbols: Symbols): string {
  const found = symbols.fpts(node);
  return found ? `${found.module}.${found.name}` : "";
}
