// fp-ts calls a function that it is given with no `this`. In `object.method(x)`
// it would gain one, and Effect passes an object of its own.

import { groupBy, lazy } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Symbols } from "./symbols.ts";
import { findAll, isFunction, keyOf, uncast, usesThis } from "./syntax.ts";

export class Receivers {
  readonly #checker: TS.TypeChecker;
  readonly #symbols: Symbols;
  /** The project's functions that use `this`, by the key that they stand under. */
  readonly #byKey: () => Map<string | undefined, TS.Node[]>;

  constructor(
    checker: TS.TypeChecker,
    symbols: Symbols,
    sources: readonly TS.SourceFile[],
  ) {
    this.#checker = checker;
    this.#symbols = symbols;
    this.#byKey = lazy(() =>
      groupBy(
        sources.filter(({ text }) => text.includes("this"))
          .flatMap((source) => findAll(source, isFunction)).filter(readsThis),
        (fn) => keyOf(ts.getNameOfDeclaration(fn)),
      )
    );
  }

  /** Whether it is known to. Effect 4's `pipe` gives each stage a `this`, and fp-ts's none. */
  usesThis(value: TS.Expression): boolean {
    return this.#checker.getTypeAtLocation(value).getCallSignatures()
      .some(({ declaration: fn, thisParameter }) =>
        !!fn && isFunction(fn) && !!fn.body &&
        (!!thisParameter || readsThis(fn))
      );
  }

  /** Whether the function that `value` gives could tell how it is called. */
  mayUseThis(value: TS.Expression): boolean {
    const node = uncast(value);
    if (isFunction(node)) return readsThis(node);
    if (
      this.#symbols.pipeOrFlow(node) === "flow" && ts.isCallExpression(node)
    ) {
      return this.mayUseThis(node.arguments[0]);
    }
    // A codec binds its methods, though its types do not say so.
    if (this.#symbols.isFrom(node, "io-ts")) return false;
    const key = ts.isPropertyAccessExpression(node)
      ? node.name.text
      : ts.isElementAccessExpression(node) && keyOf(node.argumentExpression);
    return this.#checker.getTypeAtLocation(node).getCallSignatures().some(
      ({ declaration: fn, thisParameter }) => {
        if (thisParameter) return true;
        if (!fn) return false;
        if (isFunction(fn) && fn.body) return readsThis(fn);
        // A type does not say. It may be that of any function under this key.
        return ts.isMethodDeclaration(fn) || (!!key && this.#byKey().has(key));
      },
    );
  }
}

function readsThis(fn: TS.Node): boolean {
  return !ts.isArrowFunction(fn) && usesThis(fn);
}
