// Where the logger, the trace and the transaction would be lost in silence.

import { INWARD } from "../../analysis/bridges.ts";
import type { Facts } from "../../analysis/facts.ts";
import { has, kindOf } from "../../analysis/kinds.ts";
import { changesOf } from "../../analysis/locals.ts";
import {
  callOf,
  findAll,
  identifiersIn,
  isWithin,
  rootOf,
  unwrap,
} from "../../analysis/syntax.ts";
import { cached, reachable } from "../../collections.ts";
import type { Plan } from "../../passes/programs/plan/plan.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { LIBRARY } from "../../project/workspace.ts";
import { placeOf } from "./places.ts";
import type { Hazard } from "./shape.ts";
import type { Crossing } from "./sides.ts";

export const HAZARDS: Readonly<Record<Hazard["kind"], string>> = {
  "rebuilt-environment": "an environment is rebuilt key by key above an Effect",
  "no-runtime": "an Effect is run with no environment and no runtime",
};

export const REMEDY =
  "Logs, traces and transactions are lost there. Spread the environment, pass a runtime, or call enableAsyncContext().";

export function hazardsOf(
  plan: Plan,
  files: readonly ProjectFile[],
  crossings: readonly Crossing[],
): Hazard[] {
  const inward = crossings.filter(({ converter }) => INWARD.test(converter));
  if (inward.length === 0 || files.some(enablesAsyncContext)) return [];

  const readers = new Set(
    inward.filter(takesEnvironment).map(({ node }) => statementOf(node)),
  );
  const referredToBy = cached((root: TS.Node): TS.Node[] => {
    const file = plan.project.files.get(root.getSourceFile().fileName);
    return identifiersIn(root).flatMap((name) => {
      const target = file && plan.factsOf(file).symbols.declarationOf(name);
      const isValue = target &&
        (ts.isVariableDeclaration(target) ||
          ts.isFunctionDeclaration(target)) &&
        !isWithin(root, target) &&
        plan.project.files.has(target.getSourceFile().fileName);
      if (!isValue) return [];
      return ts.isVariableDeclaration(target) ? target.parent.parent : target;
    });
  });
  const isAboveEffect = (node: TS.Node): boolean =>
    inward.some((it) => takesEnvironment(it) && isWithin(node, it.node)) ||
    [...reachable([node], referredToBy)].some((it) => readers.has(it));

  return [
    ...files.flatMap((file) =>
      findAll(file.source, ts.isCallExpression).flatMap((call): Hazard[] => {
        const program = readerOfRebuilt(call, plan.factsOf(file));
        return program && isAboveEffect(program)
          ? [{ kind: "rebuilt-environment", ...placeOf(file, call) }]
          : [];
      })
    ),
    ...inward.filter((it) => !takesEnvironment(it) && !hasRuntime(it))
      .map(({ file, node }): Hazard => ({
        kind: "no-runtime",
        ...placeOf(file, node),
      })),
  ];
}

function statementOf(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(node, (it) => ts.isSourceFile(it.parent));
}

function enablesAsyncContext({ source }: ProjectFile): boolean {
  if (!source.text.includes(`${LIBRARY}/async-context`)) return false;
  const names = findAll(source, ts.isImportSpecifier)
    .filter((it) => it.propertyName?.text === "enableAsyncContext").map(
      ({ name }) => name.text,
    );
  return findAll(source, ts.isCallExpression).some(({ expression }) => {
    const callee = expression.getText();
    return names.includes(callee) || /\benableAsyncContext$/.test(callee);
  });
}

function argumentsOf({ node }: Crossing): readonly TS.Expression[] {
  return callOf(node)?.arguments ?? [];
}

function takesEnvironment(crossing: Crossing): boolean {
  if (crossing.converter.startsWith("effectTo")) {
    return crossing.converter.includes("Reader");
  }
  return !/\breturns\s*:[^]*["'](Task|IO)\w*["']/.test(
    argumentsOf(crossing)[2]?.getText() ?? "",
  );
}

function hasRuntime(crossing: Crossing): boolean {
  const [, second, options] = argumentsOf(crossing);
  return crossing.converter.startsWith("effectTo")
    ? second !== undefined
    : /\bruntime\b|\.\.\./.test(options.getText());
}

/** The code that gets an environment which `call` makes anew from another. */
function readerOfRebuilt(
  call: TS.CallExpression,
  facts: Facts,
): TS.Node | undefined {
  const { symbols, checker } = facts;
  const [first] = call.arguments;
  if (!first) return undefined;
  if (symbols.program(call.expression)?.name === "local") {
    return changesOf(first, facts)?.keepsRest === false
      ? call.parent
      : undefined;
  }

  // By hand: `({ repo }) => next({ repo })`.
  const object = unwrap(first);
  if (
    !ts.isObjectLiteralExpression(object) ||
    object.properties.some(ts.isSpreadAssignment)
  ) return undefined;
  const isHandedOn = object.properties.some((property) => {
    const value = ts.isPropertyAssignment(property)
      ? property.initializer
      : property.name;
    const root = value && rootOf(value);
    const declaration = root && symbols.declarationOf(root);
    const isKey = declaration &&
      (root !== value || ts.isBindingElement(declaration));
    return isKey && ts.findAncestor(declaration, ts.isParameter) !== undefined;
  });
  const kind = isHandedOn && kindOf(checker.getTypeAtLocation(call.expression));
  return kind && has(kind, "Reader") ? call.expression : undefined;
}
