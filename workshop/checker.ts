// Judges a task: behaviour first, then escapes from the types, then types, then
// the form that the task asks for.

import { join } from "node:path";
import {
  cached,
  findAll,
  lazy,
  realPath,
  type TS,
  ts,
} from "../migrate/src/for_workshop.ts";
import { ROOT } from "../scripts/shell.ts";
import { compile, describe, errorsIn, messageOf } from "./compiler.ts";
import type { Exercise, Task } from "./exercises.ts";
import { missingFiles, sourcesIn } from "./files.ts";
import { mentionsIn } from "./forms.ts";
import { behaviour, urlOf } from "./runner.ts";
import { slipIn } from "./slips.ts";
import { COMMAND, shown } from "./terminal.ts";

export interface Problem {
  /** What is still to do, in a sentence. */
  readonly todo: string;
  /** Output of the compiler, or what was thrown. */
  readonly detail?: string;
}

export type Judge = (task: Task) => Promise<Problem | undefined>;

const NO_SUCH_MODULE = 2307;
const ERRORS_SHOWN = 2;

/** For the files as they are now: make a new one after each change. */
export function judgeOf(exercise: Exercise, given: string): Judge {
  const [missing] = missingFiles(exercise, given);
  if (missing) {
    const todo = `${
      shown(join(given, missing))
    } is missing. To bring it back and keep your other files, run:\n${COMMAND} start ${exercise.id}`;
    return () => Promise.resolve({ todo });
  }

  const folder = realPath(given);
  const pathsOf = (names: readonly string[]): string[] =>
    names.map((name) => `${folder}/${name}`);
  const sources = pathsOf(sourcesIn(folder));
  const checkOf = ({ id }: Task): string =>
    realPath(ROOT, "workshop", "checks", `${exercise.id}_${id}.ts`);
  const compiled = lazy(async () => {
    const program = await compile(folder, [
      ...sources,
      ...exercise.tasks.map(checkOf),
    ]);
    return {
      program,
      errorsAt: cached((path: string) => errorsIn(program, path)),
    };
  });
  const tidy = (text: string): string =>
    text.replaceAll(`${urlOf(folder)}/`, () => `${folder}/`)
      .replaceAll(`${folder}/`, () => `${shown(folder)}/`)
      .replace(/\n*Stack backtrace:[^]*/, "").trim();

  return async (task) => {
    // The other process runs while this one compiles.
    const running = behaviour(checkOf(task), folder, task.spy ?? false);
    const { program, errorsAt } = await compiled();
    const files =
      (task === exercise.tasks.at(-1) ? sources : pathsOf(task.files))
        .map((path) => program.getSourceFile(path)!);
    const own = files.flatMap(({ fileName }) => errorsAt(fileName));
    const fromCheck = errorsAt(checkOf(task));
    const unloadable = sources.flatMap((path) => [
      ...program.getSyntacticDiagnostics(program.getSourceFile(path)),
      ...own.filter(({ code, file }) =>
        code === NO_SUCH_MODULE && file?.fileName === path
      ),
    ]);

    const ran = await running;
    const problem = unloadable.length > 0
      ? {
        todo:
          "Your code cannot be loaded. Fix the syntax error or the import below.",
      }
      : ran ?? escape(files) ?? typeProblem(own, fromCheck) ??
        formProblem(task, program, folder);
    if (!problem) return undefined;

    const slip = files.map((it) =>
      slipIn(it, errorsAt(it.fileName), program.getTypeChecker())
    ).find(Boolean);
    const errors = (unloadable.length > 0 ? unloadable : own).slice(
      0,
      ERRORS_SHOWN,
    ).map(describe);
    const thrown = slip && errors.length > 0 ? [] : problem.detail ?? [];
    return {
      todo: tidy(slip ?? problem.todo),
      detail: tidy([thrown, errors].flat().join("\n\n")),
    };
  };
}

/** The first place where the learner has switched the compiler off. */
function escape(files: readonly TS.SourceFile[]): Problem | undefined {
  const isAny = (node: TS.Node): node is TS.Node =>
    node.kind === ts.SyntaxKind.AnyKeyword;
  const muted = files.find(({ text }) =>
    /@ts-(ignore|nocheck|expect-error)/.test(text)
  );
  const file = muted ?? files.find((it) => findAll(it, isAny).length > 0);
  return file && {
    todo: `Remove the ${
      muted ? "@ts- comment" : "`any`"
    } from ${file.fileName}: the types are part of the task.`,
  };
}

function typeProblem(
  own: readonly TS.Diagnostic[],
  fromCheck: readonly TS.Diagnostic[],
): Problem | undefined {
  const messages = fromCheck.map(messageOf);
  const stated = messages.join("\n").match(
    /Argument of type '"(.*)"' is not assignable/,
  )?.[1];
  if (stated) return { todo: stated };
  if (own.length > 0) {
    return { todo: "It runs, but does not compile yet. Fix the errors below." };
  }
  if (messages.length > 0) {
    return {
      todo: "An export does not have the type that the task asks for.",
      detail: messages[0].split("\n")[0],
    };
  }
}

function formProblem(
  { forms = [] }: Task,
  program: TS.Program,
  folder: string,
): Problem | undefined {
  return forms.find(({ file, declaration, has, lacks }) => {
    const source = program.getSourceFile(`${folder}/${file}`)!;
    const names = mentionsIn(source, declaration, program.getTypeChecker());
    return (has && !names.has(has)) ||
      (lacks && [...names].some((it) => lacks.test(it)));
  });
}
