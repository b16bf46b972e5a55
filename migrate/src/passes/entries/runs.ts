// Follows each program that the bridge makes of an Effect, to where it is given its
// environment and is run.

import { kindBridgedBy } from "../../analysis/bridges.ts";
import type { Codebase } from "../../analysis/codebase.ts";
import type { Facts } from "../../analysis/facts.ts";
import { has, isProgram, type Program } from "../../analysis/kinds.ts";
import { idOf } from "../../analysis/modules.ts";
import { publishedBy } from "../../analysis/published.ts";
import {
  accessOf,
  argumentOf,
  callOf,
  giverOf,
  identifiersIn,
  isFunction,
  isLookedUp,
  isOrdinary,
  keyOf,
  resultsOf,
} from "../../analysis/syntax.ts";
import { lazy } from "../../collections.ts";
import type { Unit } from "../../emit/code/tree.ts";
import { attemptAlone, Unsupported } from "../../errors.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { LIBRARY } from "../../project/workspace.ts";
import type { Obstacle } from "../../reasons.ts";

/** A crossing towards fp-ts, and all that has to change for it to go. `node` names its converter. */
export interface Run extends Unit {
  readonly kind: Program;
  readonly mapping: TS.Expression | undefined;
  readonly sites: readonly RunCall[];
}

export interface RunCall {
  readonly file: ProjectFile;
  readonly node: TS.CallExpression;
  readonly does:
    /** It is a call of a converter, and gives way to its first argument. */
    | "converts"
    /** It is a `pipe` or a `flow` that ends in the converter. */
    | "ends"
    | "provides"
    | "runs"
    /** A Reader runs as soon as it has its environment. */
    | "provides and runs";
}

/** What has to happen to a value before the program in it has run. */
type Wait = "call" | "provides" | "runs" | "provides and runs";

export class Runs {
  /** The crossings that are not followed to their end, and why. */
  readonly unfollowed = new Map<Unit, Obstacle>();
  readonly #codebase: Codebase;
  readonly #writable: ReadonlySet<ProjectFile>;

  constructor(codebase: Codebase, writable: readonly ProjectFile[]) {
    this.#codebase = codebase;
    this.#writable = new Set(writable);
  }

  startingIn(file: ProjectFile): Run[] {
    if (!file.source.text.includes(LIBRARY)) return [];
    const facts = this.#codebase.factsOf(file);
    return identifiersIn(file.source).flatMap((node) => {
      const name = /^(effectTo|functionToFpts)/.test(node.text) &&
        isLookedUp(node) &&
        !ts.isExportSpecifier(node.parent) && facts.symbols.library(node);
      if (!name || this.#codebase.isInTwin(node)) return [];
      const unit = { file, node };
      const found = attemptAlone(() => this.#from(node, name, file, facts));
      if (!(found instanceof Unsupported)) return { ...unit, ...found };
      this.unfollowed.set(unit, found.obstacle);
      return [];
    });
  }

  #from(
    node: TS.Identifier,
    name: string,
    file: ProjectFile,
    facts: Facts,
  ): Pick<Run, "kind" | "mapping" | "sites"> {
    const call = callOf(node);
    const [first, mapping, options] = call?.arguments ?? [];
    const isFunctional = name === "functionToFpts";
    const kind = isFunctional ? kindIn(options) : name.replace("effectTo", "");
    if (!isProgram(kind)) throw new Unsupported("bridge-options");
    const extra = isFunctional
      ? undefined
      : has(kind, "Reader")
      ? options
      : mapping;
    if (extra || call?.typeArguments) throw new Unsupported("bridge-options");
    // The bridge calls it on each run, and an Effect is made once.
    if (isFunctional && !(first && facts.inert.test(first, 1))) {
      throw new Unsupported("handed-on");
    }

    const waits = waitsOf(kind);
    const stage = !call ? node : isFunctional ? undefined : passedThrough(call);
    const pipeline = stage && argumentOf(stage);
    const plumbing = pipeline && pipeline.arguments.at(-1) === stage &&
      pipeOrFlowOf(pipeline, facts);
    if (!call && !plumbing) throw new Unsupported("handed-on");
    const start: RunCall = plumbing
      ? { file, node: pipeline, does: "ends" }
      : { file, node: call!, does: "converts" };
    const rest = isFunctional || plumbing === "flow"
      ? ["call" as const, ...waits]
      : waits;
    return {
      kind,
      mapping: has(kind, "Reader") ? mapping : undefined,
      sites: [start, ...this.#follow(start.node, rest, kind, new Set())],
    };
  }

  #follow(
    node: TS.Node,
    waits: readonly Wait[],
    kind: Program,
    seen: Set<TS.Node>,
  ): RunCall[] {
    const [wait, ...rest] = waits;
    if (!wait) return [];
    const { parent } = node;
    if (ts.isParenthesizedExpression(parent)) {
      return this.#follow(parent, waits, kind, seen);
    }
    const file = this.#codebase.modules.fileOf(node);
    if (!file || !this.#writable.has(file)) throw new Unsupported("handed-on");

    const call = callOf(node);
    if (call && !call.questionDotToken) {
      const { arguments: args } = call;
      if (wait === "call") return this.#follow(call, rest, kind, seen);
      if (
        args.length !== Number(wait !== "runs") || args.some(ts.isSpreadElement)
      ) {
        throw new Unsupported("handed-on");
      }
      return [
        { file, node: call, does: wait },
        ...this.#follow(call, rest, kind, seen),
      ];
    }
    const taker = argumentOf(node);
    const isUndone = taker?.arguments.length === 1 && wait === "runs" &&
      kindBridgedBy(taker.expression, this.#codebase.factsOf(file)) ===
        kind.replace("Reader", "");
    if (isUndone) return [{ file, node: taker, does: "converts" }];
    const isLastStage = taker && wait === "call" &&
      taker.arguments.at(-1) === node;
    const plumbing = isLastStage &&
      pipeOrFlowOf(taker, this.#codebase.factsOf(file));
    if (plumbing) {
      return this.#follow(
        taker,
        plumbing === "pipe" ? rest : waits,
        kind,
        seen,
      );
    }

    const giver = giverOf(node);
    if (giver && isFunction(giver) && !giver.type && isOrdinary(giver)) {
      if (resultsOf(giver).length > 1) throw new Unsupported("handed-on");
      return ts.isFunctionDeclaration(giver)
        ? this.#held(giver, ["call", ...waits], kind, seen)
        : this.#follow(giver, ["call", ...waits], kind, seen);
    }
    const isConstant = ts.isVariableDeclaration(parent) && !parent.type &&
      ts.isIdentifier(parent.name) && parent.parent.flags & ts.NodeFlags.Const;
    if (isConstant) return this.#held(parent, waits, kind, seen);
    throw new Unsupported("handed-on");
  }

  /** Wherever a constant or a function is mentioned. */
  #held(
    declaration: TS.Declaration,
    waits: readonly Wait[],
    kind: Program,
    seen: Set<TS.Node>,
  ): RunCall[] {
    const { mentions, exposure } = this.#codebase;
    const found = mentions.of(declaration);
    // With no mention, it is there for a framework to find.
    if (
      seen.has(declaration) || found.length === 0 ||
      exposure.obstacleTo(declaration) ||
      exposure.replacementsOf(declaration).length > 0 ||
      this.#published().has(idOf(declaration))
    ) throw new Unsupported("handed-on");
    seen.add(declaration);
    return found.flatMap((it) => this.#follow(accessOf(it), waits, kind, seen));
  }

  readonly #published: () => ReadonlySet<string> = lazy(() =>
    new Set(
      publishedBy(this.#codebase).map(({ declaration }) => idOf(declaration)),
    )
  );
}

function waitsOf(kind: Program): Wait[] {
  if (!has(kind, "Reader")) return ["runs"];
  return has(kind, "Task") || has(kind, "IO")
    ? ["provides", "runs"]
    : ["provides and runs"];
}

/** What `functionToFpts` is told to give, if it is told nothing else. */
function kindIn(options: TS.Expression | undefined): string {
  if (!options) return "ReaderTaskEither";
  const [only, other] = ts.isObjectLiteralExpression(options)
    ? options.properties
    : [];
  return only && !other && ts.isPropertyAssignment(only) &&
      keyOf(only.name) === "returns"
    ? keyOf(only.initializer) ?? ""
    : "";
}

/** The function `(effect) => call`, if it only passes its argument on. */
function passedThrough(call: TS.CallExpression): TS.Expression | undefined {
  const { parent } = call;
  const [only, other] =
    ts.isArrowFunction(parent) && !parent.type && isOrdinary(parent)
      ? parent.parameters
      : [];
  return only && !other && ts.isArrowFunction(parent) &&
      only.getText() === call.arguments[0]?.getText()
    ? parent
    : undefined;
}

function pipeOrFlowOf(
  call: TS.CallExpression,
  { symbols }: Facts,
): "pipe" | "flow" | undefined {
  const { expression: callee, arguments: args } = call;
  if (
    ts.isPropertyAccessExpression(callee) && symbols.isFrom(callee, "effect")
  ) {
    return callee.name.text === "pipe" ? "pipe" : undefined;
  }
  return args.length > 1 ? symbols.pipeOrFlow(call) : undefined;
}
