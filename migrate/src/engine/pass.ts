import type { Codebase } from "../analysis/codebase.ts";
import type { Change } from "../emit/change.ts";
import type { Code, FileDraft, Unit } from "../emit/code/tree.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Draft } from "./draft.ts";
import type { Ledger } from "./ledger.ts";
import type { Problem } from "./verifier/verifier.ts";

/** One kind of rewrite. The engine drafts it, checks it, and has it retreat until it is sound. */
export interface Pass<U extends Unit = Unit> {
  readonly codebase: Codebase;
  readonly ledger: Ledger<U>;
  /** What the user can do when no retreat is left, as a sentence. */
  readonly advice?: string;

  /** Starts a draft, and gives the files that have its units. */
  begin(): readonly ProjectFile[];
  /**
   * The new code of a file, unless it stays. It is kept from round to round, so all that
   * can change has to be read through the ledger or its memo.
   */
  draft(file: ProjectFile): Code | undefined;
  /** Those files, with all that their code asks of others, such as helpers. */
  complete(drafts: readonly FileDraft[]): readonly FileDraft[];

  /** Whether to check this file before the rest. */
  isLikelyWrong?(change: Change): boolean;
  /** What is wrong with a draft that the compiler accepts. */
  faultsIn?(draft: Draft): Problem[];
  /** Changes decisions so that `problems` may go. False, if there are none to change. */
  retreat(problems: readonly Problem[], draft: Draft): boolean;
}
