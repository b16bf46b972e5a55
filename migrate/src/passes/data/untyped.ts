// The proof, applied to data that is Effect's: that of code which has moved, and that
// of a draft, since the compiler does not mind a value that loses its type.

import { Codebase } from "../../analysis/codebase.ts";
import { argumentOf, keyOf } from "../../analysis/syntax.ts";
import { groupBy } from "../../collections.ts";
import type { Draft } from "../../engine/draft.ts";
import type { Problem } from "../../engine/verifier/verifier.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { projectAfter } from "../../project/load.ts";
import { dataFilesOf, proofOf } from "./premises.ts";
import { type Cause, explained } from "./proof/causes.ts";
import { effectShapeOf } from "./proof/shapes.ts";
import { isOfEffect } from "./proof/trust.ts";

/** The places where an Option or a Result of Effect's loses its type, or is claimed. */
export function lossesIn(codebase: Codebase): Cause[] {
  const files = dataFilesOf(codebase);
  const isOnEffect = files.some(({ source: { text } }) =>
    /["'](npm:)?effect\b/.test(text) &&
    /Option|Either|Result|\.(option|either|result)\b/.test(text)
  );
  if (!isOnEffect) return [];
  const { proof: { graph } } = proofOf(codebase, files, {
    isFpts: false,
    isUse: () => false,
    shapeOf: effectShapeOf,
    trusts: isOfEffect,
  });
  /** A `data.ts` may have `toStored` and its like, which convert at any depth. */
  const isConverted = (node: TS.Node): boolean => {
    const { symbols } = codebase.factsOf(codebase.modules.fileOf(node)!);
    const isHelper = (it: TS.Node): boolean => {
      const declaration = symbols.declarationOf(it);
      return !!declaration && graph.premises.isOurs(declaration) &&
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
  return [...new Set(graph.losses)].filter(({ node }) =>
    codebase.modules.fileOf(node) && !isConverted(node)
  );
}

/** Those of a draft that the code did not have before. */
export function newLosses(
  { project }: Codebase,
  { changes, programOf }: Draft,
  before: () => readonly Cause[],
): Problem[] {
  const codebase = new Codebase(
    projectAfter(project, [...changes.values()], programOf),
  );
  const kindOf = ({ node, reason }: Cause): string =>
    `${node.getSourceFile().fileName} ${reason}`;
  const placesOf = (
    all: readonly Cause[],
  ): TS.Node[] => [...new Set(all.map(({ node }) => node))];
  const now = groupBy(lossesIn(codebase), kindOf);
  const old = groupBy(now.size > 0 ? before() : [], kindOf);
  return [...now].flatMap(([key, all]) => {
    const [were, are] = [placesOf(old.get(key) ?? []), placesOf(all)];
    const texts = new Set(were.map((it) => it.getText()));
    return (are.length > were.length ? are : []).filter((it) =>
      !texts.has(it.getText())
    ).map((node) => ({
      path: node.getSourceFile().fileName,
      position: node.getStart(),
      message: `An Option or a Result of Effect's is here, and ${
        explained(all[0]).reason
      }.`,
    }));
  });
}
