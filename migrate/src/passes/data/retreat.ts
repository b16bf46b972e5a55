// What becomes plain, or goes back to fp-ts, for the errors of a draft. Each method
// says whether anything did.

import { findAll } from "../../analysis/syntax.ts";
import { cached } from "../../collections.ts";
import { nodeAt } from "../../engine/blame.ts";
import {
  DOES_NOT_CHECK,
  obstacleOf,
  suspectsFor,
} from "../../engine/suspects.ts";
import type { Compiled, Problem } from "../../engine/verifier/checker.ts";
import type { Obstacle } from "../../errors.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { linesAfter } from "../../report/left.ts";
import { cellsIn } from "./proof/cells.ts";
import { callableOf, isHolder, isValue } from "./proof/declarations.ts";
import type { Place } from "./proof/places.ts";
import type { Slot } from "./proof/prover.ts";
import type { Use } from "./proof/uses.ts";
import type { Scope } from "./scope.ts";

/** Effect's is a tuple, which fp-ts's does not pass for, though it does the other way round. */
const NON_EMPTY =
  /NonEmptyArray<.*' is not assignable to [\w ]*type '(readonly )?\[/;

/** The message of an error between data of two kinds. */
const DATA =
  /\b(Plain\w+|Option|Some|None|Either|Result|Left|Right|Failure|Success|Ord|Order|Eq|Equivalence)\b/;

export class Suspects {
  readonly #scope: Scope;
  readonly #left: Map<Use, Obstacle>;
  readonly #changes: Compiled["changes"];
  /** Those that were converted, and can go back by themselves. */
  readonly #uses: ReadonlySet<Use>;

  constructor(scope: Scope, left: Map<Use, Obstacle>, { changes }: Compiled) {
    const converted = new Set<unknown>(
      [...changes.values()].flatMap(({ spans }) => spans).map(({ unit }) =>
        unit
      ),
    );
    this.#scope = scope;
    this.#left = left;
    this.#changes = changes;
    // The type of a shape goes with its module.
    this.#uses = new Set(
      scope.files.flatMap(scope.usesIn).filter((it) =>
        converted.has(it) && !left.has(it) &&
        (!it.isType || scope.shapesOf(it).length === 0)
      ),
    );
  }

  retreatNear(problems: readonly Problem[]): boolean {
    const known: ReadonlySet<unknown> = this.#uses;
    // All are chosen before any is taken, so that one error's retreat does not widen the next's.
    const retreats = problems.flatMap((problem) => {
      const near = new Set(
        suspectsFor(problem, this.#changes, (it) => known.has(it)),
      );
      const uses = this.#nearest(
        problem,
        [...this.#uses].filter((it) => near.has(it)),
      );
      const leave = uses.length > 0 && (() => this.#leave(uses, problem));
      const plain = (reach: "line" | "statement"): (() => void) | false => {
        const { node, cells } = this.#cellsNear(problem, reach);
        return cells.length > 0 &&
          (() =>
            cells.forEach((it) => it.makePlain({ node, reason: "check" })));
      };
      const isInRewrite = this.#changes.get(problem.source.fileName)?.spans
        .some(({ unit, start, end }) =>
          known.has(unit) && start < problem.position && problem.position < end
        );
      const isOfData = DATA.test(problem.message) &&
        (!isInRewrite || /\bPlain/.test(problem.message));
      return (isOfData && plain("line")) || leave || plain("statement") || [];
    });
    for (const retreat of retreats) retreat();
    return retreats.length > 0;
  }

  /** One statement may have a whole table of functions in it, and those beside the error are not its cause. */
  #nearest(
    { source, position }: Problem,
    uses: readonly Use[],
  ): readonly Use[] {
    const spans = this.#changes.get(source.fileName)?.spans ?? [];
    for (let node = nodeAt(source, position); node.parent; node = node.parent) {
      if (!ts.isFunctionLike(node) || ts.isCallExpression(node.parent)) {
        continue;
      }
      const inside = new Set<unknown>(
        spans.filter(({ start, end }) =>
          node.getStart() <= start && end <= node.end
        ).map(({ unit }) => unit),
      );
      const own = uses.filter((it) => inside.has(it));
      if (own.length > 0) return own;
    }
    return uses;
  }

  /** The decisions of the old code that has become the line, or the statement, with the error. */
  #cellsNear(
    { source, position }: Problem,
    reach: "line" | "statement",
  ): { node: TS.Node; cells: Place[] } {
    const file = this.#scope.plan.project.files.get(source.fileName);
    if (!file || !this.#scope.proof.files.includes(file)) {
      return { node: source, cells: [] };
    }
    const old = file.source;
    const { line } = source.getLineAndCharacterOfPosition(position);
    const starts = old.getLineStarts();
    const own = Math.min(this.#linesBefore(file)(line), starts.length - 1);
    const span = this.#changes.get(file.path)?.spans.find(({ start, end }) =>
      start <= position && position < end
    );
    const indent =
      /^\s*/.exec(old.text.slice(starts[own], starts[own + 1]))![0].length;
    const node = span?.node ?? nodeAt(old, starts[own] + indent);
    const statement = ts.findAncestor(
      node,
      (it) => ts.isStatement(it) || ts.isClassElement(it),
    ) ?? old;
    const lineOf = (it: TS.Node): number =>
      old.getLineAndCharacterOfPosition(it.getStart()).line;
    const nodes = findAll(
      statement,
      (it): it is TS.Node =>
        reach === "statement" || lineOf(it) === lineOf(node),
    );
    return {
      node,
      cells: this.#cellsOf(file, nodes, reach === "line" ? "own" : "walked"),
    };
  }

  readonly #linesBefore: (file: ProjectFile) => (line: number) => number =
    cached(({ path, source }) =>
      linesAfter({
        path,
        before: this.#changes.get(path)?.text ?? source.text,
        after: source.text,
      })
    );

  /** Those that are not yet plain, and could be with no use left for it. */
  #cellsOf(
    file: ProjectFile,
    nodes: readonly TS.Node[],
    which: "own" | "walked",
  ): Place[] {
    const { proof } = this.#scope;
    const prover = proof.proverOf(file);
    const { expressions, slots } = prover;
    const slotOf = (node: TS.Node): Slot | undefined => {
      if (isValue(node)) return expressions.known(node);
      if (isHolder(node)) return expressions.declared(node);
      return ts.isTypeReferenceNode(node)
        ? expressions.written(node)
        : undefined;
    };
    return nodes.flatMap((node) => {
      const callable = ts.isFunctionLike(node) &&
        !ts.isIndexSignatureDeclaration(node) && callableOf(prover, node);
      const all = [slotOf(node) ?? [], callable ? slots.resultOf(callable) : []]
        .flat();
      return [
        ...all.flatMap((it) =>
          (["own", which] as const).flatMap((one) =>
            cellsIn(prover, it, node, one) ?? []
          )
        ).map(({ cell }) => cell),
        ...proof.sitesAt(node).filter((it) => !it.isOneWay).map(({ to }) => to),
      ];
    }).filter((it) =>
      !it.isPlain && it.marks.owners.every((owner) => owner.isRun)
    );
  }

  /** All of them, if at least `least` errors come of one. */
  leaveNonEmptyTypes(problems: readonly Problem[], least: number): boolean {
    const types = [...this.#uses].filter((it) =>
      it.isType && it.name.endsWith("NonEmptyArray")
    );
    return problems.filter(({ message }) => NON_EMPTY.test(message)).length >=
        least &&
      this.#leave(types, {
        reason:
          "fp-ts code that stays gives non-empty arrays, which do not pass for Effect's",
        advice: "Run this again once that code has moved.",
      });
  }

  /** All in the file with the error, or else in the nearest files that it imports. */
  retreatUpstream(problems: readonly Problem[]): boolean {
    const { plan: { project, modules }, proof } = this.#scope;
    return problems.slice(0, 1).map((problem) => {
      const seen = new Set<ProjectFile | undefined>();
      let ring = [project.files.get(problem.source.fileName)];
      while (ring.length > 0) {
        const cause = {
          node: this.#cellsNear(problem, "line").node,
          reason: "check",
        } as const;
        const cells = DATA.test(problem.message)
          ? proof.files.filter((it) => ring.includes(it))
            .flatMap((it) =>
              this.#cellsOf(
                it,
                findAll(it.source, (_): _ is TS.Node => true),
                "own",
              )
            )
          : [];
        for (const it of cells) it.makePlain(cause);
        const uses = [...this.#uses].filter(({ file }) => ring.includes(file));
        if (cells.length > 0 || this.#leave(uses, problem)) return true;
        for (const file of ring) seen.add(file);
        ring = [
          ...new Set(
            ring.flatMap((it) => it ? modules.importsOf(it) : []).map((
              { target },
            ) => target),
          ),
        ]
          .filter((it) => !seen.has(it));
      }
      return false;
    }).includes(true);
  }

  #leave(uses: readonly Use[], why: Problem | Obstacle): boolean {
    const obstacle = "reason" in why ? why : obstacleOf(why, DOES_NOT_CHECK);
    for (const use of uses) this.#left.set(use, obstacle);
    return uses.length > 0;
  }
}
