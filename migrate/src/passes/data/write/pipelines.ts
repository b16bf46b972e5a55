// A `pipe` or a `flow`, with a conversion before each stage that needs one.

import { commentsIn, unwrap } from "../../../analysis/syntax.ts";
import {
  call,
  joined,
  list,
  operand,
  property,
} from "../../../emit/code/build.ts";
import { startsLine } from "../../../emit/code/printer.ts";
import { REMOVED } from "../../../emit/code/splicing.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { isSteady } from "./arguments.ts";
import { type Application, methodOn } from "./calls.ts";
import type { Context } from "./context.ts";
import {
  converterAt,
  converterCode,
  crossed,
  crosser,
  firstCrosser,
  operatorAround,
} from "./crossings.ts";
import type { Conversion } from "./decisions.ts";
import type { Argument } from "./template.ts";

export interface Stages {
  /** The rule for `node`, if it is to be converted. */
  applicationAt(node: TS.Node): Application | undefined;
  stagesOf(applied: Application): Code[] | undefined;
  /** Whether the `pipe` or the `flow` itself is to go. */
  readonly mayDissolve: boolean;
  /** Marks `own` as the code of these uses, so that an error in it is blamed on them. */
  charge(applied: readonly Application[], own: Code): Code;
}

export function pipelineOf(
  node: TS.CallExpression,
  cx: Context,
  at: Stages,
): Code {
  const isPipe = cx.symbols.pipeOrFlow(node) === "pipe";
  const args = [...node.arguments];
  const head = isPipe ? args.shift() : undefined;
  const written = new Map<TS.Node, Code[]>();
  if (head) written.set(head, [cx.keep(head)]);
  const isConverted = args.some((it) =>
    cx.decisions.conversionsAt(unwrap(it)).length > 0
  );
  const fused = isConverted ? undefined : fuse(args, head, cx, at);
  if (fused) {
    written.set(head!, [fused.code]);
    for (const it of args.splice(0, fused.count)) written.set(it, []);
  }
  for (const arg of args) {
    const stage = unwrap(arg);
    const own: Code[] = [];
    written.set(arg, own);
    for (
      const { via: [, ...via], ...rest } of cx.decisions.conversionsAt(stage)
    ) {
      const isFirst = head && arg === args[0] && via.length === 0 &&
        own.length === 0 && rest.direction === "FromFpts";
      if (isFirst) {
        written.set(head, [
          crossed(written.get(head)![0], { ...rest, via }, cx),
        ]);
      } else {
        const write = !head && arg === args[0] ? firstCrosser : crosser;
        own.push(write({ ...rest, via }, cx));
      }
    }
    if (converterAt(stage, cx)) own.push(...converterCode(stage, cx));
    else if (!isIdle(stage, cx)) {
      const applied = at.applicationAt(stage);
      const stages = applied && applied.open.length === 1 &&
        at.stagesOf(applied);
      own.push(...stages || [cx.bare(arg)]);
    }
  }
  for (const it of lastStagesOf(node, cx)) {
    written.get(node.arguments.at(-1)!)!.push(
      crosser({ ...it, via: it.via.slice(isPipe ? 0 : 1) }, cx),
    );
  }

  const [only, other] = [...written.values()].flat();
  if (only === undefined) return cx.names.named("identity")!;
  const hasShrunk = other === undefined && written.size > 1;
  if (hasShrunk && commentsAround(node) === 0) {
    return fused || isAlone(node) ? only : operand(only);
  }
  return cx.inside(node, (it) => {
    const own = written.get(it);
    if (!own || own.length === 1) return own?.[0];
    return own.length === 0
      ? REMOVED
      : joined(own, startsLine(it) ? ",\n" : ", ");
  });
}

/** The conversions of what a pipeline gives, which are written as stages of it. */
export function lastStagesOf(node: TS.Node, cx: Context): Conversion[] {
  return cx.symbols.pipeOrFlow(node) && !cx.isBare(node)
    ? cx.decisions.conversionsAt(node).filter(({ via }) => via[0] !== "takes")
    : [];
}

function isAlone({ parent }: TS.Node): boolean {
  return !ts.isPropertyAccessExpression(parent) &&
    !ts.isAwaitExpression(parent) &&
    !ts.isBinaryExpression(parent) && !ts.isAssertionExpression(parent) &&
    !ts.isPrefixUnaryExpression(parent) &&
    !ts.isConditionalExpression(parent) &&
    !ts.isCallExpression(parent) && !ts.isArrowFunction(parent);
}

function commentsAround(node: TS.CallExpression): number {
  return commentsIn(node).length -
    node.arguments.flatMap(commentsIn).length;
}

/** `Effect.map(eitherToFpts)`, which has nothing left to do. */
export function isIdle(stage: TS.Node, cx: Context): boolean {
  const [only, other] = ts.isCallExpression(stage) ? stage.arguments : [];
  return !!only && !other && operatorAround(only, cx) === "map" &&
    converterAt(only, cx)?.direction === "ToFpts" &&
    converterCode(only, cx).length === 0;
}

/** The head and the stages after it as one expression, where that reads better. */
function fuse(
  stages: readonly TS.Expression[],
  head: TS.Expression | undefined,
  cx: Context,
  at: Stages,
): { code: Code; count: number } | undefined {
  if (!head || stages.length === 0) return undefined;
  const whole = head.parent;
  if (!ts.isCallExpression(whole) || commentsAround(whole) > 0) return;
  const all = stages.map((it) => at.applicationAt(unwrap(it)));
  const gathered = gather(at.applicationAt(head), all, cx, at);
  if (gathered) return gathered;

  // A chain of methods on one line is no longer than the pipe was.
  const isShort = stages.length === 1 || !whole.getText().includes("\n");
  if (!at.mayDissolve || !isShort) return undefined;
  let self: Argument = { code: cx.keep(head), isSteady: isSteady(cx, head) };
  for (const applied of all) {
    const own: Code | undefined = applied && methodOn(self, applied, cx, whole);
    if (own === undefined) return undefined;
    self = { code: own, isSteady: false };
  }
  return {
    code: at.charge(all.flatMap((it) => it ?? []), self.code),
    count: stages.length,
  };
}

/** `Do` and the `apS` after it are Effect's `all`. */
function gather(
  start: Application | undefined,
  stages: readonly (Application | undefined)[],
  cx: Context,
  at: Stages,
): { code: Code; count: number } | undefined {
  if (start?.use.name !== "Do" || cx.literalFor(start.use)) return undefined;
  const fields = new Map<string, Code>();
  const used = [start];
  for (const applied of stages) {
    const [name, value] = applied && /^apSW?$/.test(applied.use.name) &&
        ts.isCallExpression(applied.node) && applied.node.arguments || [];
    // Keys such as "1" come first in an object, whenever they were added.
    if (!value || !ts.isStringLiteral(name) || /^\d|^__/.test(name.text)) break;
    fields.set(name.text, cx.keep(value));
    used.push(applied!);
  }
  const entries = [...fields].map(([key, value]) => property(key, value));
  const record = list("{", entries, { isBroken: startsLine(start.node) });
  const all = cx.names.named(
    `${start.use.module.replace("Either", "Result")}.all`,
  );
  return all && fields.size > 0
    ? { code: at.charge(used, call(all, record)), count: fields.size }
    : undefined;
}
