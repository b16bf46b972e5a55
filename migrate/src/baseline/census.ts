// Finds the uses without type-checking, and parses only files that can hold one.

import { posix } from "node:path";
import { fptsModuleAt } from "../analysis/kinds.ts";
import { Symbols } from "../analysis/symbols.ts";
import { keyOf } from "../analysis/syntax.ts";
import { usesIn } from "../analysis/uses.ts";
import { cached, groupBy, reachable } from "../collections.ts";
import { UsageError } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import { TYPESCRIPT } from "../project/configs.ts";
import { isFptsSpecifier } from "../project/requirements.ts";
import { specifiersLikelyIn } from "../project/specifiers.ts";
import { hasGeneratedHeader, isTest, type Survey } from "../project/survey.ts";
import type { Workspace } from "../project/workspace.ts";

export interface CountedUse {
  /** From the project's root. */
  readonly file: string;
  /** The name of the top-level declaration that it is in. */
  readonly holder: string;
  readonly line: number;
  readonly column: number;
  /** As it is written: `TE.map`. */
  readonly text: string;
}

export interface Census {
  readonly uses: readonly CountedUse[];
  /** The files that were too deep to count. */
  readonly skipped: readonly string[];
}

/** An export list, or a constant that only names something. */
const MAY_PASS_ON =
  /\bexport\s*(\*|\{|import\b|default\s+[\w$.]+\s*(;|$)|const\s+(\{|[\w$]+\s*=\s*[\w$.]+\s*([;,/]|$)))/m;

/** @param counts Which of fp-ts's modules count. */
export function censusOf(
  survey: Survey,
  counts: (module: string) => boolean,
): Census {
  const nameOf = (path: string): string => posix.relative(survey.root, path);
  const seen = new Set<string>();
  const uses = survey.workspaces.flatMap((workspace) => {
    const own = [
      ...workspace.config.included.filter((path) =>
        survey.owners.get(path) === workspace.config
      ),
      ...workspace.importedUnlisted(),
    ].filter((path) =>
      TYPESCRIPT.test(path) && survey.isSource(path) &&
      survey.listed.has(path) &&
      !isTest(nameOf(path)) && !seen.has(path) && seen.add(path)
    );
    expectFpts(own, workspace, nameOf);

    const providers = providersFor(own, workspace, counts);
    const holders = own.filter((path) =>
      workspace.importsOf(path).some((it) => providers.has(it))
    );
    const program = workspace.sketchOf([
      ...new Set([...providers, ...holders]),
    ]);
    const symbols = new Symbols(program.getTypeChecker());
    return holders.flatMap((path) => {
      const source = program.getSourceFile(path)!;
      const file = nameOf(path);
      return hasGeneratedHeader(source.text)
        ? []
        : usesIn(source, symbols, counts).map((node) => useAt(node, file));
    });
  });
  return {
    uses,
    skipped: survey.workspaces.flatMap(({ tooDeep }) =>
      [...tooDeep].map(nameOf)
    ),
  };
}

/** With no fp-ts to lead to, every count would be zero, and so would pass. */
function expectFpts(
  paths: readonly string[],
  workspace: Workspace,
  nameOf: (path: string) => string,
): void {
  const importer = paths.find((path) =>
    specifiersLikelyIn(workspace.read(path) ?? "").some(isFptsSpecifier)
  );
  const isInstalled = !importer || workspace.resolve("fp-ts", importer) ||
    paths.some((path) =>
      workspace.importsOf(path).some((it) => it.includes("/fp-ts/"))
    );
  if (isInstalled) return;
  throw new UsageError(
    `${
      nameOf(importer)
    } imports fp-ts, which is not installed. Install the project's dependencies, and run this again.`,
  );
}

/** The modules that count and that `paths` can reach, and the files on the way. */
function providersFor(
  paths: readonly string[],
  workspace: Workspace,
  counts: (module: string) => boolean,
): Set<string> {
  const passedOnBy = cached((path: string) =>
    (fptsModuleAt(path) ?? "index") !== "index" ||
      !MAY_PASS_ON.test(workspace.read(path) ?? "")
      ? []
      : workspace.importsOf(path)
  );
  const imported = [
    ...reachable(paths.flatMap(workspace.importsOf), passedOnBy),
  ];
  const links = groupBy(
    imported.flatMap((from) => passedOnBy(from).map((to) => ({ from, to }))),
    ({ to }) => to,
  );
  return reachable(
    imported.filter((path) => counts(fptsModuleAt(path) ?? "index")),
    (path) => (links.get(path) ?? []).map(({ from }) => from),
  );
}

function useAt(node: TS.Identifier, file: string): CountedUse {
  const whole =
    ts.isPropertyAccessExpression(node.parent) && node.parent.name === node
      ? node.parent
      : node;
  const { line, character } = node.getSourceFile()
    .getLineAndCharacterOfPosition(whole.getStart());
  const statement = ts.findAncestor(node, (it) => ts.isSourceFile(it.parent))!;
  const named = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : statement;
  return {
    file,
    holder: keyOf(Reflect.get(named, "name")) ?? "(unnamed)",
    line: line + 1,
    column: character + 1,
    text: whole.getText().replaceAll(/\s/g, ""),
  };
}
