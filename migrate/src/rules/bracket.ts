// Acquire, use, release. `Effect.acquireUseRelease` differs: it also releases
// after a defect, hands over an `Exit`, and lets no release replace the result.
//
//   TE.bracket(open, (file) => read(file), (file, outcome) => close(file))
//
//   Effect.uninterruptible(Effect.flatMap(open, (file) =>
//     Effect.gen(function* () {
//       const outcome = eitherToFpts(yield* Effect.result(read(file)));
//       yield* close(file);
//       return yield* eitherToEffect(outcome);
//     })
//   ))

import { needsItsFunction, unwrap, usesThis } from "../analysis/syntax.ts";
import { madeAgain } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import { parametersOf } from "../rewrite/callbacks.ts";
import { applyTo, operator, print, then } from "../rewrite/code.ts";
import type { Context } from "../rewrite/context.ts";
import { generatorOf } from "../rewrite/body.ts";
import { END } from "../rewrite/marks.ts";
import { arrow, Effect, library } from "../rewrite/names.ts";
import { Scope, use, type Variable } from "../rewrite/variables.ts";
import type { Call, Rule } from "./rule.ts";

/** `fn`, called with `args`: its body, where it is a short arrow function. */
function called(
  cx: Context,
  scope: Scope,
  { kind }: Call,
  node: TS.Expression,
  args: readonly Variable[],
): string {
  const fn = unwrap(node);
  const names = ts.isArrowFunction(fn) &&
    fn.parameters.map((it) => it.dotDotDotToken ? it : it.name);
  if (
    names && names.every(ts.isIdentifier) && !ts.isBlock(fn.body) &&
    !fn.modifiers
  ) {
    names.forEach((name, i) =>
      scope.substitute(scope.readsOf(name, fn.body), args[i], fn.body)
    );
    const want = { kind, depth: 0, isImmediate: true, isYielded: true };
    return print(cx.translate(fn.body, want));
  }
  const [signature] = cx.checker.getTypeAtLocation(fn).getCallSignatures();
  const given = args.slice(0, signature?.parameters.length).map(use);
  return print(
    applyTo(cx.translate(fn, { kind, depth: 1, isImmediate: true }), given),
  );
}

export const BRACKET: readonly Rule[] = [{
  role: "source",
  names: ["bracket"],
  becomes: "`Effect.gen`, under `Effect.uninterruptible`",
  takes: [3],
  depth: 0,
  write(outer, call) {
    const [acquire, work, release] = call.args;
    if (
      [work, release].some((it) =>
        !outer.inert.test(it) || needsItsFunction(it)
      )
    ) {
      throw madeAgain();
    }
    const cx = outer.nested();
    const scope = new Scope(cx, [work, release]);
    const [named] = parametersOf(cx, work);
    const resource = scope.declare(named === "value" ? "resource" : named);
    const outcome = scope.declare("outcome");
    const result = `${Effect}.${cx.dialect.result}(${
      called(cx, scope, call, work, [resource])
    })`;
    const block = [
      `{\nconst ${outcome.name} = ${library("eitherToFpts")}(yield* ${result})`,
      `yield* ${called(cx, scope, call, release, [resource, outcome])}`,
      `return yield* ${library("eitherToEffect")}(${outcome.name})`,
      "}",
    ].join(`${END}\n`);
    const body = generatorOf(cx, block, [work, release].some(usesThis));
    // An interruption between the steps would skip the release.
    return then(outer.translate(acquire, { kind: call.kind, depth: 0 }), [
      operator("flatMap", arrow(resource.isUsed ? resource.name : "", body)),
      operator("uninterruptible"),
    ]);
  },
}];
