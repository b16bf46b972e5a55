// The places where an Option or a Result that is already Effect's loses its type.

import { argumentOf, keyOf } from "../analysis/syntax.ts";
import { REASONS, VOUCHER } from "../data/proof/causes.ts";
import { effectShapeOf } from "../data/proof/shapes.ts";
import { dataFilesOf, proofOf } from "../data/setting.ts";
import type { Plan } from "../plan/plan.ts";
import { type TS, ts } from "../project/compiler.ts";
import { placeOf } from "./places.ts";
import type { Untyped } from "./shape.ts";

export const UNTYPED = "An Option or a Result of Effect's loses its type";

export const UNTYPED_REMEDY =
  `Its JSON is not fp-ts's, and a clone of it has no tag. Use a plain value there, or put \`// ${VOUCHER}\` above a place that only passes it on.`;

export function untypedIn(plan: Plan): Untyped[] {
  const files = dataFilesOf(plan);
  const isOnEffect = files.some(({ source: { text } }) =>
    /["'](npm:)?effect\b/.test(text) &&
    /Option|Either|Result|\.(option|either|result)\b/.test(text)
  );
  if (!isOnEffect) return [];
  const { proof: { graph } } = proofOf(plan, files, {
    isFpts: false,
    isUse: () => false,
    shapeOf: effectShapeOf,
  });
  /** A `data.ts` may have `toStored` and its like, which convert at any depth. */
  const isConverted = (node: TS.Node): boolean => {
    const { symbols } = plan.factsOf(plan.modules.fileOf(node)!);
    const isHelper = (it: TS.Node): boolean => {
      const declaration = symbols.declarationOf(it);
      return !!declaration && graph.setting.isOurs(declaration) &&
        /^((to|from|as)Stored|storing)$/.test(
          keyOf(ts.getNameOfDeclaration(declaration)) ?? "",
        );
    };
    return !!argumentOf(node)?.arguments.some(isHelper) ||
      !!ts.findAncestor(
        node,
        (it) => ts.isCallExpression(it) && isHelper(it.expression),
      );
  };
  const found = new Map(
    [...graph.losses].flatMap(({ node, reason }) => {
      const file = plan.modules.fileOf(node);
      if (!file || isConverted(node)) return [];
      const place = placeOf(file, node);
      return [
        [`${place.file}:${place.line}`, {
          ...place,
          reason: REASONS[reason],
        }] as const,
      ];
    }).reverse(),
  );
  return [...found.values()].sort((a, b) =>
    a.file < b.file ? -1 : a.file > b.file ? 1 : a.line - b.line
  );
}
