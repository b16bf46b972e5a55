import type { Facts } from "../../../analysis/facts.ts";
import type { Kind, Program } from "../../../analysis/kinds.ts";
import type { Code, Note, Source, Stage } from "../../../emit/code/tree.ts";
import type { TS } from "../../../project/compiler.ts";
import type { Installed } from "../../../project/requirements.ts";
import type { Moved } from "../plan/adapters.ts";
import type { Plan, Reference } from "../plan/plan.ts";
import type { Keying } from "../services/keys.ts";
import type { Services } from "../services/tags.ts";
import type { Chain } from "./chain.ts";
import type { Rule } from "./rule.ts";

/** How a unit is written. Each is tried in turn until one type-checks. */
export interface Style {
  readonly generators: boolean;
  /** Writes out types that the compiler may fail to infer, and changes none. */
  readonly explicit: boolean;
}

export const STYLES: readonly Style[] = [
  { generators: true, explicit: false },
  { generators: true, explicit: true },
  { generators: false, explicit: false },
  { generators: false, explicit: true },
];

/** What an expression is to become. */
export interface Want {
  /** The layers of its type that the Effect stands for. */
  readonly kind: Kind;
  /** How many calls it takes to reach the program. */
  readonly depth: number;
  /** The program is run once, as soon as it is built, so building can wait. */
  readonly isImmediate?: boolean | undefined;
  /** A union of Effects will do, as after `yield*` or under a written type. */
  readonly isYielded?: boolean | undefined;
  /** A generator ends by running it, and has taken these names. */
  readonly endsScope?: ReadonlySet<string> | undefined;
  /** Nothing reads its value. */
  readonly isDiscarded?: boolean | undefined;
  /** It is an array or a record of such programs. */
  readonly isCollection?: boolean | undefined;
}

export type Replace = (node: TS.Node) => Code | undefined;

/** What it takes to read fp-ts code. */
export interface ProgramFacts extends Facts {
  ruleFor(kind: Program, name: string): Rule | undefined;
  /** Set where every program moves at once. */
  readonly whole?: Whole;
}

/** What a rule can ask. It knows nothing of files, git or the terminal. */
export interface Context extends ProgramFacts {
  readonly plan: Plan;
  readonly installed: Installed;
  readonly style: Style;
  readonly services: Services;
  /** New code for nodes, such as the parameters that a generator took over. */
  readonly substitutions: Map<TS.Node, Code>;

  /** A context whose substitutions can be added to, and then thrown away. */
  nested(): Context;
  /** The node as Effect code. */
  translate(node: TS.Expression, want: Want): Code;
  /** The node with its type unchanged: it calls twins, and crosses at edges. */
  keep(node: TS.Node): Code;
  /** The same for a function, as stages, so that more can follow. */
  keepFunction(node: TS.Expression): Code;
  /** The same for a chain of data, or of programs that a function takes as fp-ts. */
  keepChain(chain: Chain): Code;
  /** The same, with `replace` asked first about it and each node under it. */
  splice(node: TS.Node, replace: Replace): Code;
  /** The node as it is, with only the nodes under it kept. */
  inside(node: TS.Node, replace?: Replace): Source;
  /** Set if the node is Effect because its port is moving. */
  moved(node: TS.Node): Moved | undefined;
  /** What a reference is in Effect code, if its target has been converted. */
  converted(reference: Reference, key: string): Converted | undefined;
  /** The Effect type for an alias of a program, in the alias's own file. */
  effectAlias(alias: TS.TypeAliasDeclaration): Code | undefined;
  /** A type, as it can be written in this file. */
  printType(type: TS.Type): Code;
  /** A type as it is written in any file, likewise. */
  copyType(node: TS.Node, replace?: Replace): Code;
  /** `<T>(a: T)`, likewise. */
  printSignature(signature: TS.Signature): Code;
}

export interface Converted {
  /** In place of the reference's name. */
  readonly name: Code;
  /** The services that it needs. */
  readonly needs: readonly Note[];
  readonly kind: Kind;
  readonly depth: number;
}

/** What rules can ask where every program type is Effect's already. */
export interface Whole extends Keying {
  /** The variable that has the environment, where that stays a parameter. */
  readonly env?: string | undefined;
  /** The variable with the `Ref` of a state. */
  readonly state?: string | undefined;
  /** Whether fp-ts stays at `node`. */
  isLeft(node: TS.Node): boolean;
  /** Whether the combinator `callee` has given up its idiom for its literal form. */
  isLiteral(callee: TS.Node): boolean;
  /** Whether programs with a state take their environment as a parameter too. */
  statesTakeEnv(): boolean;
  /** Code that no rule is for, as what is wanted of it. */
  adapted(cx: Context, node: TS.Expression, want: Want): Code;
  /** The same for a value that is not written, but has one of `types`. */
  opening(cx: Context, kind: Kind, types: readonly TS.Type[]): Stage[];
  /** A program of one of `types`, given the environment `env`. */
  provided(
    cx: Context,
    program: Code,
    types: readonly TS.Type[],
    env: Code,
  ): Code;
  /** Whether a written type comes to be what is wanted by itself. */
  isAsWanted(node: TS.TypeNode, want: Want): boolean;
}
