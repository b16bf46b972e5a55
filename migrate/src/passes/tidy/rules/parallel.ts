// Effects that start together, in a nest that one list can say.

import { arrow, call, leaf, list } from "../../../emit/code/build.ts";
import { freeName } from "../../../emit/code/names.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  argumentTo,
  itemOf,
  type Knowledge,
  pipelineAt,
  rebuilt,
  type Rule,
} from "./rule.ts";

/** As the rule for `ap` writes it. */
const APPLIES = /^\(\[\s*use,\s*value,?\s*\]\)\s*=>\s*use\(\s*value,?\s*\)$/;

/** A curried function that is given the results of `effects`, one by one. */
interface Row {
  readonly fn: TS.Expression;
  readonly effects: readonly TS.Expression[];
}

export const PARALLEL = {
  //   pipe(inParallel([pipe(inParallel([Effect.succeed(add), a]), applied), b]), applied)
  //   pipe(inParallel([a, b]), Effect.map(([x, y]) => add(x)(y)))
  "row of applications": (node, known) => {
    const pipeline = pipelineAt(node, known);
    if (!pipeline?.head || !ts.isCallExpression(pipeline.head)) {
      return undefined;
    }
    const { fn, effects = [] } = rowAt(node, known) ?? {};
    if (!fn || !ts.isIdentifier(fn)) return undefined;
    // Only the whole row, in which each call but the last now waits for all the results.
    const outer = ts.findAncestor(
      node.parent,
      (it) => !!pipelineAt(it, known),
    );
    if (rowAt(outer, known)?.fn === fn) return undefined;
    if (!known.isInert(fn, effects.length - 1)) return undefined;

    const wanted = known.parametersOf(fn);
    const names: string[] = [];
    for (const i of effects.keys()) {
      const isTaken = (it: string): boolean => [fn.text, ...names].includes(it);
      names.push(freeName(wanted[i] ?? "value", isTaken));
    }
    const applied = names.reduce<Code>((own, it) => call(own, it), leaf(fn));
    const all = list("[", effects.map((it) => itemOf(it)));
    const [head, results] = effects.length === 1
      ? [leaf(effects[0]), names[0]]
      : [call(leaf(pipeline.head.expression), all), `[${names.join(", ")}]`];
    const [first, ...rest] = pipeline.stages;
    return rebuilt(pipeline, [
      itemOf(pipeline.head, head),
      itemOf(first, call(known.named("Effect.map"), arrow(results, applied))),
      ...rest.map((it) => itemOf(it)),
    ]);
  },
} satisfies Record<string, Rule>;

/** The row with which the pipeline `node` starts. */
function rowAt(node: TS.Node | undefined, known: Knowledge): Row | undefined {
  const { head, stages: [first] = [] } = pipelineAt(node, known) ?? {};
  const pair = argumentTo(head, known, "inParallel");
  const combine = argumentTo(first, known, "Effect.map");
  if (
    !pair || !ts.isArrayLiteralExpression(pair) || pair.elements.length !== 2 ||
    pair.elements.some(ts.isSpreadElement) ||
    !APPLIES.test(combine?.getText() ?? "")
  ) return undefined;
  const [earlier, last] = pair.elements;
  const fn = argumentTo(earlier, known, "Effect.succeed");
  if (fn) return { fn, effects: [last] };
  const row = pipelineAt(earlier, known)?.stages.length === 1 &&
    rowAt(earlier, known);
  return row ? { ...row, effects: [...row.effects, last] } : undefined;
}
