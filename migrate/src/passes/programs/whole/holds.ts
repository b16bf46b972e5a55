// What has to keep its fp-ts type, although the compiler would accept Effect's.

import type { Codebase } from "../../../analysis/codebase.ts";
import type { Facts } from "../../../analysis/facts.ts";
import { membersOf } from "../../../analysis/kinds.ts";
import {
  accessOf,
  bindingsOf,
  callOf,
  findAll,
  identifiersNamed,
  nodeAt,
  uncast,
} from "../../../analysis/syntax.ts";
import { usesIn } from "../../../analysis/uses.ts";
import { lazy } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import { obstacleFrom } from "../plan/obstacles.ts";
import type { Form, Forms } from "./forms.ts";
import { holdersOfPrograms, type Stays } from "./stays.ts";

type FormsOf = (file: ProjectFile) => Forms;

/** @param unwritable The files that can see a program, and cannot be changed. */
export function holdBack(
  codebase: Codebase,
  files: readonly ProjectFile[],
  unwritable: readonly ProjectFile[],
  stays: Stays,
  formsOf: FormsOf,
): void {
  const { exposure, mentions, factsOf } = codebase;
  const imported = lazy(() =>
    new Set(codebase.modules.all().map(({ target }) => target))
  );
  function hold(
    node: TS.Node,
    declaration: TS.Node | undefined,
    obstacle: Obstacle,
  ): void {
    const facts = mentions.factsAt(node);
    const holders = facts
      ? holdersOfPrograms(
        facts.checker.getTypeAtLocation(node),
        declaration,
        facts,
        4,
      )
      : [];
    for (const it of holders) stays.leaveDeclaration(it, obstacle);
  }
  for (
    const [declaration, { obstacle, isUnchecked }] of exposure.hiddenCallers()
  ) {
    if (!isUnchecked || ts.isSourceFile(declaration)) continue;
    const name = ts.getNameOfDeclaration(declaration) ?? declaration;
    hold(name, declaration, obstacle);
  }
  for (
    const file of unwritable.filter(({ source }) => !source.isDeclarationFile)
  ) {
    const obstacle = obstacleFrom(file) ?? because("unread-caller", file.name);
    for (const { name } of file.source.statements.flatMap(bindingsOf)) {
      const declaration = factsOf(file).symbols.declarationOf(name!);
      if (declaration && codebase.modules.fileOf(declaration)) {
        hold(name!, declaration, obstacle);
      }
    }
  }
  for (const file of files) {
    const facts = factsOf(file);
    const forms = formsOf(file);
    const formAt = (node: TS.Node): Form | undefined =>
      forms.of([facts.checker.getTypeAtLocation(node)]);
    for (
      const node of suppressedIn(
        file.source,
        (it) => formAt(it)?.kind !== undefined,
        facts,
      )
    ) {
      stays.leaveDeclaration(node, because("suppression"));
    }
    // `R.local(…)`, on another package's program.
    for (
      const name of usesIn(file.source, facts.symbols, (it) => it === "Reader")
    ) {
      const call = callOf(accessOf(name));
      const type = call && facts.checker.getContextualType(call);
      if (type && forms.of([type])?.isFpts) {
        stays.leave(accessOf(name), because("foreign-program"));
      }
    }
    const isProgram = (type: TS.Type): boolean => forms.of([type])?.depth === 0;
    // A framework calls it.
    for (const node of file.source.statements.filter(ts.isExportAssignment)) {
      const isTaken =
        isProgram(facts.checker.getTypeAtLocation(node.expression)) &&
        !imported().has(file);
      if (isTaken) {
        stays.leave(node, because("function-program", whereIs(file, node)));
      }
    }
    // JSON leaves a function out, and would not an Effect.
    for (const name of identifiersNamed(file.source, "stringify")) {
      const [value] = callOf(accessOf(name))?.arguments ?? [];
      for (
        const it of value
          ? fieldsIn(facts.checker.getTypeAtLocation(value), facts, 3)
          : []
      ) {
        if (!isProgram(facts.checker.getTypeOfSymbol(it))) continue;
        stays.leaveDeclaration(
          it.declarations![0],
          because("function-program", whereIs(file, name)),
        );
      }
    }
    for (const node of findAll(file.source, isTelling)) {
      if (ts.isDecorator(node)) {
        const isHanded = ts.isClassElement(node.parent) &&
          formAt(node.parent)?.kind !== undefined;
        if (isHanded) stays.leave(node.parent, because("decorated"));
        continue;
      }
      const value = uncast(
        ts.isTypeOfExpression(node) ? node.expression : node.left,
      );
      if (formAt(value)?.kind === undefined || formAt(value)?.depth !== 0) {
        continue;
      }
      const obstacle = because("function-program", whereIs(file, node));
      stays.leaveDeclaration(node, obstacle);
      hold(value, facts.symbols.declarationOf(value), obstacle);
    }
  }
}

/** Those that the project declares, down to `levels` objects. */
function fieldsIn(type: TS.Type, facts: Facts, levels: number): TS.Symbol[] {
  return levels === 0
    ? []
    : membersOf(type).flatMap((it) => membersOf(it.getNumberIndexType() ?? it))
      .flatMap((it) => it.getProperties())
      .filter(({ declarations }) =>
        declarations?.[0]?.getSourceFile()?.isDeclarationFile === false
      )
      .flatMap((
        it,
      ) => [
        it,
        ...fieldsIn(facts.checker.getTypeOfSymbol(it), facts, levels - 1),
      ]);
}

/** Code that may find out that a program is a function. */
function isTelling(
  node: TS.Node,
): node is TS.Decorator | TS.TypeOfExpression | TS.BinaryExpression {
  return ts.isDecorator(node) ||
    (ts.isTypeOfExpression(node) &&
      !/["'](undefined|string|number|boolean)["']/.test(
        node.parent.getText(),
      )) ||
    (ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword &&
      /^(Function|Object)$/.test(node.right.getText()));
}

/** The programs whose new code the compiler would not check, or whose `@ts-` comment might move. */
function suppressedIn(
  source: TS.SourceFile,
  isProgram: (node: TS.Node) => boolean,
  { symbols }: Facts,
): TS.Node[] {
  const { text } = source;
  if (!text.includes("@ts-")) return [];
  if (/\/\/\s*@ts-nocheck/.test(text.slice(0, source.getStart()))) {
    return [source];
  }
  return [...text.matchAll(/\/[/*]\s*@ts-(?:ignore|expect-error).*\n\s*(.*)/g)]
    .flatMap(({ index, 0: whole, 1: line }) => {
      const [start, end] = [
        index + whole.length - line.length,
        index + whole.length,
      ];
      const first = nodeAt(source, start);
      const onLine = findAll(
        source,
        (it): it is TS.Node =>
          ts.isIdentifier(it) && start < it.end && it.end <= end,
        (it) => it.pos < end && start < it.end,
      );
      const isPiped = !!ts.findAncestor(
        first,
        (it) =>
          it.getStart() < start && !!symbols.pipeOrFlow(it) && isProgram(it),
      );
      return isPiped || onLine.some((it) => symbols.program(it)) ? [first] : [];
    });
}
