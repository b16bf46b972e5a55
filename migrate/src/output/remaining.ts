// What is left of the boundary after `finish`.

import { findAll, identifiersIn, keyOf } from "../analysis/syntax.ts";
import type { Obstacle } from "../errors.ts";
import { INWARD, OUTWARD, type Twin } from "../plan/bridges.ts";
import { isCounted, type Plan } from "../plan/plan.ts";
import { TWIN_SUFFIX } from "../plan/units.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import { LIBRARY } from "../project/workspace.ts";
import type { Compiled } from "../verify/checker.ts";
import { type Left, leftAt, linesAfter, nameAround } from "./left.ts";
import type { Run } from "./outcome.ts";
import type { Write } from "./write.ts";

const HELD: Obstacle = {
  reason:
    "it is a twin that a file which cannot be changed, or its own name, holds in place",
  advice: "Remove it by hand.",
};

const CALLS_IN: Obstacle = {
  reason: "fp-ts code runs an Effect here",
  advice:
    "At an entry point, build a ManagedRuntime and run the Effect on that. Otherwise rewrite the caller, or replace the library that wants fp-ts.",
};

const CALLS_OUT: Obstacle = {
  reason: "an Effect runs fp-ts code here",
  advice: "Rewrite that code, or replace the library that it is from.",
};

/** Where fp-ts still calls in, or is called: each is for a person to settle. */
export function remaining(run: Run): Left[] {
  const { plan, compiled, verdicts } = run;
  const gone = new Set(removedTwins(plan, compiled));
  const kept = [...plan.twins.values()].filter((it) =>
    !gone.has(it) && it.name.endsWith(TWIN_SUFFIX)
  );
  const twins = kept.map(
    (twin) => {
      const [, obstacle = plan.holdOn(twin) ?? HELD] = [...verdicts.left]
        .find(([unit]) =>
          unit.form === "caller" && unit.reference.target === twin
        ) ?? [];
      return leftAt(run, twin.file, twin.node, obstacle, 0);
    },
  );
  const crossings = [...plan.project.files.values()].filter(isCounted).flatMap(
    (file) => {
      const program = compiled.programOf(file.workspace);
      const source = program.getSourceFile(file.path)!;
      const isTwin = (name: string | undefined): boolean =>
        kept.some((it) => it.file === file && it.name === name);
      return crossingsIn(source, isTwin).map(
        ({ position, name, isInward }): Left => {
          const { line, character } = source.getLineAndCharacterOfPosition(
            position,
          );
          const moved = linesAfter(writtenAfter(run, file, source.text));
          return {
            ...isInward ? CALLS_IN : CALLS_OUT,
            file: file.name,
            name,
            uses: 0,
            place: { line: moved(line) + 1, column: character + 1 },
          };
        },
      );
    },
  );
  return [...twins, ...crossings];
}

/** From the draft to what is on the disk now. */
function writtenAfter(
  { writes, isWritten }: Run,
  { path, source }: ProjectFile,
  before: string,
): Write {
  const after = (isWritten && writes.find((it) => it.path === path)?.after) ||
    source.text;
  return { path, before, after };
}

/** The statements that name a converter, once for each direction. */
function crossingsIn(
  source: TS.SourceFile,
  isTwin: (name: string | undefined) => boolean,
): { position: number; name: string | undefined; isInward: boolean }[] {
  const converters = new Map(
    source.statements.flatMap((it) =>
      ts.isImportDeclaration(it) && keyOf(it.moduleSpecifier) === LIBRARY
        ? findAll(it, ts.isImportSpecifier).map((
          { name, propertyName = name },
        ) => [name.text, propertyName.text])
        : []
    ),
  );
  return source.statements.filter((it) => !ts.isImportDeclaration(it)).flatMap((
    statement,
  ) =>
    [true, false].flatMap((isInward) => {
      const pattern = isInward ? INWARD : OUTWARD;
      const found = identifiersIn(statement).find(({ text }) =>
        pattern.test(converters.get(text) ?? "")
      );
      const name = found && nameAround(found);
      return found && !isTwin(name)
        ? [{ position: found.getStart(), name, isInward }]
        : [];
    })
  );
}

export function removedTwins(plan: Plan, { changes }: Compiled): Twin[] {
  return [...plan.twins.values()].filter(({ file, name }) => {
    const text = changes.get(file.path)?.text;
    return text !== undefined &&
      !new RegExp(`(const|function) ${name.replaceAll("$", "\\$&")}\\b`).test(
        text,
      );
  });
}
