// To fp-ts a Task of an Either is a TaskEither. As Effects the two differ, and a generic
// function takes either, so that an error would become a success with no type error.
// A program or a list of them is converted. One that is deeper in a value stays on fp-ts.

import { holdingProgram } from "../../../analysis/holding.ts";
import { boundOf, type Pair, pairsIn } from "../../../analysis/pairs.ts";
import {
  argumentOf,
  findAll,
  identifiersIn,
  isFunction,
} from "../../../analysis/syntax.ts";
import { cached, weaklyCached } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import { because } from "../../../reasons.ts";
import type { ProgramFacts } from "../contracts/context.ts";
import { type Forms, haveOtherLayers } from "./forms.ts";
import type { Places } from "./places.ts";
import { isChoice, isStage, isValue } from "./positions.ts";
import { holdersOfPrograms, type Stays } from "./stays.ts";

/** What is converted on its way: the value if it is a program or gives one, or also its items. */
type Converted = "nothing" | "program" | "items";

type Homes = Pair["homes"];

/** Two types that take more to compare are taken to differ. */
const MOST_PAIRS = 500;

const holdingIn = weaklyCached(holdingProgram);

export function holdMixedLayers(
  file: ProjectFile,
  facts: ProgramFacts,
  forms: Forms,
  places: Places,
  stays: Stays,
): void {
  const { checker, kinds, symbols } = facts;
  const holdsProgram = holdingIn(checker);

  /** The declarations on the way to each two programs that differ. */
  function differing(start: Pair, at: Converted): Homes {
    const verdicts = cached((_: Converted) =>
      cached((_: TS.Type) => new Map<TS.Type, boolean>())
    );
    const found: Homes[] = [];
    let count = 0;
    function differs(pair: Pair, converted: Converted): boolean {
      const { given, wanted } = pair;
      const known = verdicts(converted)(given);
      if (!known.has(wanted)) {
        // A type may hold itself.
        known.set(wanted, false);
        const [from, to] = [given, wanted].map((it) =>
          forms.of([boundOf(it, checker)])
        );
        known.set(
          wanted,
          ++count > MOST_PAIRS ||
            (converted === "nothing" && haveOtherLayers(from, to)) ||
            pairsIn(given, wanted, checker).filter((it) =>
                mayDiffer(it) && differs(it, convertedIn(it, converted))
              ).length > 0,
        );
      }
      if (!known.get(wanted)) return false;
      const aliases = [given, wanted].map((it) => it.aliasSymbol);
      found.push(pair.homes, aliases.map((it) => it?.declarations?.[0]));
      return true;
    }
    differs(start, at);
    return found.flat();
  }

  function mayDiffer({ given, wanted }: Pair): boolean {
    return given !== wanted && holdsProgram(given) && holdsProgram(wanted);
  }

  function convertedIn(pair: Pair, around: Converted): Converted {
    const [own, other] = pair.homes;
    const isConverted = pair.by === "member"
      // An adapter's member is written in the form of its port's.
      ? own && other && pair.given.getCallSignatures().length > 0 &&
        !haveOtherLayers(
          places.ofMember(own, pair.given),
          places.ofMember(other, pair.wanted),
        )
      : pair.by === "call"
      ? around !== "nothing"
      : pair.by === "item" && around === "items";
    return isConverted ? "program" : "nothing";
  }

  /** The types that meet at `node`. A stage is given what the one before it gives. */
  function meetingAt(node: TS.Expression): Pair[] {
    const own = checker.getTypeAtLocation(node);
    const placed = holdsProgram(own) &&
      checker.getContextualType(node);
    if (!placed) return [];
    const homes = [symbols.declarationOf(node)];
    if (isStage(node, facts)) {
      return kinds.inputsOf([placed]).flatMap((given) =>
        kinds.inputsOf([own]).map((wanted) => ({
          given,
          wanted,
          by: "other",
          homes,
        }))
      );
    }
    const parameter = parameterFor(node, checker);
    return [placed, ...parameter ? [checker.getTypeAtLocation(parameter)] : []]
      .map((wanted): Pair => ({
        given: own,
        wanted,
        by: "other",
        homes: [...homes, parameter],
      }))
      // Each result of a function that is written here meets its place by itself.
      .flatMap((it) =>
        isFunction(node) && !node.type
          ? pairsIn(it.given, it.wanted, checker).filter(({ by }) =>
            by !== "call"
          )
          : [it]
      );
  }

  function convertedAt(node: TS.Expression): Converted {
    if (ts.isSpreadElement(node) || (isFunction(node) && !node.type)) {
      return "nothing";
    }
    const call = argumentOf(node);
    const takesList = isStage(node, facts)
      ? places.isTranslated(node) || places.inputOf(node)?.[0].isList
      : call && (places.isTranslated(call) || places.heldAt(node));
    return takesList ? "items" : "program";
  }

  for (const node of findAll(file.source, isHandedOver)) {
    const pairs = meetingAt(node).filter(mayDiffer);
    if (pairs.length === 0) continue;
    const converted = convertedAt(node);
    const homes = pairs.flatMap((it) => differing(it, converted));
    if (homes.length === 0) continue;
    const sources = symbols.declarationOf(node)
      ? []
      : identifiersIn(node).flatMap((it) =>
        holdersOfPrograms(
          checker.getTypeAtLocation(it),
          symbols.declarationOf(it),
          facts,
          4,
        )
      );
    const obstacle = because("mixed-layers", whereIs(file, node));
    for (const it of [node, ...homes, ...sources]) {
      if (it && !ts.isSourceFile(it) && !stays.isLeft(it)) {
        stays.leaveDeclaration(it, obstacle);
      }
    }
  }
}

/** Whether it goes to its place whole. The parts of a literal or a choice each have a place of their own. */
function isHandedOver(node: TS.Node): node is TS.Expression {
  return ts.isSpreadElement(node) || ts.isNewExpression(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (isValue(node) && ts.isExpression(node) && !isChoice(node) &&
      !ts.isParenthesizedExpression(node) &&
      !(ts.isPropertyAccessExpression(node.parent)));
}

/** The parameter as it is declared, where a type parameter still has its bound. */
function parameterFor(
  node: TS.Expression,
  checker: TS.TypeChecker,
): TS.Node | undefined {
  const call = argumentOf(node);
  const parameter = call &&
    checker.getResolvedSignature(call)?.parameters[call.arguments.indexOf(node)]
      ?.valueDeclaration;
  return parameter && ts.isParameter(parameter) && !parameter.dotDotDotToken &&
      !parameter.getSourceFile().isDeclarationFile
    ? parameter
    : undefined;
}
