// The plain programs that are given to a parameter which is a port.

import { findAll, uncurry } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Plan } from "./plan.ts";
import type { PortMember } from "./ports.ts";
import type { Slots } from "./slots.ts";

export interface Argument {
  readonly node: TS.Expression;
  readonly member: PortMember;
  /** If the node is a pipeline, the stage that takes the program. */
  readonly taker?: TS.Node;
}

export function argumentsIn(
  file: ProjectFile,
  slots: Slots,
  plan: Plan,
): Argument[] {
  if (!slots.hasPlainParameters) return [];
  const { checker, symbols } = plan.factsOf(file);
  const memberAt = (parameter: TS.Node | undefined): PortMember[] => {
    const member = parameter && slots.at(parameter);
    return member?.depth === 0 ? [member] : [];
  };

  /** Those of a twin are its original's, though its type may not say so. */
  function parametersOf(fn: TS.Expression): readonly TS.Node[] {
    const { callee, calls } = uncurry(fn);
    const own = symbols.declarationOf(callee);
    const twin = own && slots.twinAt(own);
    const original =
      twin?.file.workspace === file.workspace && twin.originalName || undefined;
    const types = plan.factsOf(file).kinds.resultsOf(
      [checker.getTypeAtLocation(original ?? fn)],
      original ? calls.length : 0,
    );
    return types[0]?.getNonNullableType().getCallSignatures()[0]?.declaration
      ?.parameters ?? [];
  }

  const isCall = (it: TS.Node): it is TS.CallExpression | TS.NewExpression =>
    ts.isCallExpression(it) || ts.isNewExpression(it);
  const given = findAll(file.source, isCall).flatMap((call): Argument[] => {
    const args = call.arguments ?? [];
    if (symbols.pipeOrFlow(call)) {
      return args.slice(1).flatMap((taker) =>
        memberAt(parametersOf(taker)[0])
          .map((member) => ({ node: call, member, taker }))
      );
    }
    const parameters = ts.isNewExpression(call)
      ? checker.getResolvedSignature(call)?.declaration?.parameters ?? []
      : parametersOf(call.expression);
    return args.flatMap((node, i) =>
      memberAt(parameters[i]).map((member) => ({ node, member }))
    );
  });
  const defaults = findAll(file.source, ts.isParameter).flatMap((it) =>
    memberAt(it).flatMap((member) =>
      it.initializer ? [{ node: it.initializer, member }] : []
    )
  );
  return [...given, ...defaults];
}
