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

import {
  needsItsFunction,
  unwrap,
  usesThis,
} from "../../../analysis/syntax.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  applyTo,
  arrow,
  type Call,
  type Code,
  constant,
  type Context,
  discarding,
  generator,
  operator,
  parametersOf,
  returning,
  type Rule,
  Scope,
  then,
  toEffect,
  toFpts,
  use,
  type Variable,
  yielded,
} from "../for_rules.ts";

/** `fn`, called with `args`: its body, where it is a short arrow function. */
function called(
  cx: Context,
  scope: Scope,
  { kind }: Call,
  node: TS.Expression,
  args: readonly Variable[],
): Code {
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
    return cx.translate(fn.body, want);
  }
  const [signature] = cx.checker.getTypeAtLocation(fn).getCallSignatures();
  const given = args.slice(0, signature?.parameters.length).map(use);
  return applyTo(
    cx.translate(fn, { kind, depth: 1, isImmediate: true }),
    given,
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
      throw new Unsupported("evaluated-again");
    }
    const cx = outer.nested();
    const scope = new Scope(cx, [work, release]);
    const [named] = parametersOf(cx, work);
    const resource = scope.declare(named === "value" ? "resource" : named);
    const outcome = scope.declare("outcome");
    const result = then(called(cx, scope, call, work, [resource]), [
      { ...operator("result"), wraps: "always" },
    ]);
    const body = generator([
      constant(outcome.name, then(yielded(result), [toFpts(cx, "Either")])),
      discarding(
        yielded(called(cx, scope, call, release, [resource, outcome])),
      ),
      returning(yielded(then(outcome.name, [toEffect(cx, "Either")]))),
    ], [work, release].some(usesThis));
    // An interruption between the steps would skip the release.
    return then(outer.translate(acquire, { kind: call.kind, depth: 0 }), [
      operator("flatMap", arrow(resource.isUsed ? resource.name : "", body)),
      operator("uninterruptible"),
    ]);
  },
}];
