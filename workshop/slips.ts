// The mistakes that are common enough to be named in a headline.

import { basename } from "node:path";
import {
  findAll,
  isFunction,
  keyOf,
  type TS,
  ts,
} from "../migrate/src/for_workshop.ts";
import { messageOf, textAt } from "./compiler.ts";

/** By what the learner wrote, what Effect 4 has. */
const RENAMED: Readonly<Record<string, string>> = {
  "Context.Tag": "Context.Service",
  "Context.GenericTag": "Context.Service",
  "Effect.Tag": "Context.Service",
  "Effect.Service": "Context.Service",
  "Effect.serviceFunctions": "serviceFunctions, from @fpts-effect/interop",
  "Effect.catchAll": "Effect.catch",
  "Effect.catchAllCause": "Effect.catchCause",
  "Effect.catchAllDefect": "Effect.catchDefect",
  "Effect.either": "Effect.result",
  "Effect.zipRight": "Effect.andThen",
  "Effect.validateAll": "Effect.validate",
  "Layer.scoped": "Layer.effect",
  "Either": "Result",
  "runtime.runtime":
    "runtimeToFpts(runtime, mapping), from @fpts-effect/interop",
};

const NO_SUCH_NAME = [2304, 2552];
const NO_SUCH_MEMBER = [2305, 2339, 2551, 2694, 2724];

/** The first slip in a file, as a sentence. */
export function slipIn(
  source: TS.SourceFile,
  errors: readonly TS.Diagnostic[],
  checker: TS.TypeChecker,
): string | undefined {
  return oldName(errors) ?? awaited(source, checker) ?? shortImport(source) ??
    missingName(errors);
}

function oldName(errors: readonly TS.Diagnostic[]): string | undefined {
  for (
    const error of errors.filter(({ code }) => NO_SUCH_MEMBER.includes(code))
  ) {
    const message = messageOf(error);
    const module = /ManagedRuntime</.test(message)
      ? "runtime"
      : /(?:\/dist|"effect)\/(\w+)"/.exec(message)?.[1];
    const name = module
      ? `${module}.${textAt(error)}`
      : /"effect"/.test(message)
      ? textAt(error)
      : "";
    if (Object.hasOwn(RENAMED, name)) {
      return `${name} is from Effect 3, and this workshop is on Effect 4. Use ${
        RENAMED[name]
      }.`;
    }
  }
}

function awaited(
  source: TS.SourceFile,
  checker: TS.TypeChecker,
): string | undefined {
  const isEffect = (node: TS.Node | undefined): boolean =>
    node !== undefined &&
    checker.getTypeAtLocation(node).getSymbol()?.name === "Effect";
  for (const node of findAll(source, ts.isAwaitExpression)) {
    if (ts.findAncestor(node, isFunction)?.asteriskToken) {
      return "Write yield* in place of await, in a function* with no async.";
    }
    if (isEffect(node.expression)) {
      return "await does not run an Effect. Write yield* in place of await, inside Effect.gen or Effect.fn. In main.ts, use runtime.runPromise.";
    }
  }
  const isBare = findAll(source, ts.isYieldExpression).some((it) =>
    !it.asteriskToken && isEffect(it.expression)
  );
  return isBare ? "Write yield* with its star." : undefined;
}

function shortImport(source: TS.SourceFile): string | undefined {
  const [short] = source.statements.filter(ts.isImportDeclaration)
    .filter((it) => !it.importClause?.isTypeOnly)
    .flatMap((it) =>
      /^fp-ts\/(?:lib\/)?(\w+)$/.exec(keyOf(it.moduleSpecifier) ?? "")?.[1] ??
        []
    );
  return short &&
    `Deno needs the full path: import from "fp-ts/lib/${short}.js".`;
}

function missingName(errors: readonly TS.Diagnostic[]): string | undefined {
  const error = errors.find(({ code }) => NO_SUCH_NAME.includes(code));
  return error &&
    `${basename(error.file!.fileName)} has no ${
      textAt(error)
    }. Import it, or correct its spelling.`;
}
