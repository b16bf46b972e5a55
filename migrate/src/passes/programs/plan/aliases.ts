// An alias of a program type, such as `type Result<A> = TaskEither<Problem, A>`,
// gets a second alias beside it for Effect code. Once no fp-ts code names the
// first, the second takes its name.

import { type TS, ts } from "../../../project/compiler.ts";

export const ALIAS_SUFFIX = "Effect";

/** The second alias, if an earlier run has written it. */
export function effectAliasOf(
  alias: TS.TypeAliasDeclaration,
): TS.TypeAliasDeclaration | undefined {
  return alias.getSourceFile().statements.filter(ts.isTypeAliasDeclaration)
    .find(({ name, type }) =>
      name.text === alias.name.text + ALIAS_SUFFIX &&
      /^\w+(\.Effect|Effect)\b/.test(type.getText())
    );
}
