// What becomes plain, or goes back to fp-ts, for the errors of a draft. Each retreat
// says whether anything did.

import { findAll, nodeAt } from "../../analysis/syntax.ts";
import { cached } from "../../collections.ts";
import type { Unit } from "../../emit/code/tree.ts";
import { linesAfter } from "../../emit/lines.ts";
import { Blame, type Suspects } from "../../engine/blame.ts";
import type { Draft } from "../../engine/draft.ts";
import type { Ledger } from "../../engine/ledger.ts";
import { obstacleOf, type Problem } from "../../engine/verifier/verifier.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { because, type Obstacle } from "../../reasons.ts";
import type { DataPlan } from "./plan.ts";
import { cellsIn } from "./proof/cells.ts";
import { callableOf, isHolder, isValue } from "./proof/declarations.ts";
import type { Place } from "./proof/places.ts";
import type { Slot } from "./proof/prover.ts";
import type { Use } from "./proof/uses.ts";

/** Effect's is a tuple, which fp-ts's does not pass for, though it does the other way round. */
const NON_EMPTY =
  /NonEmptyArray<.*' is not assignable to [\w ]*type '(readonly )?\[/;

/** The message of an error between data of two kinds. */
const DATA =
  /\b(Plain\w+|Option|Some|None|Either|Result|Left|Right|Failure|Success|Ord|Order|Eq|Equivalence)\b/;

/** With fewer errors of non-empty arrays, it is better to leave the code at each of them. */
const MANY = 4;

export class DataRetreat {
  readonly #plan: DataPlan;
  readonly #ledger: Ledger<Use>;
  readonly #draft: Draft;
  /** Those that were converted, and can go back by themselves. */
  readonly #uses: ReadonlySet<Use>;
  readonly #retyped = new Set<Use>();

  constructor(plan: DataPlan, ledger: Ledger<Use>, draft: Draft) {
    const converted = new Set(draft.spans.map(({ unit }) => unit));
    this.#plan = plan;
    this.#ledger = ledger;
    this.#draft = draft;
    // The type of a shape goes with its module.
    this.#uses = new Set(
      plan.files.flatMap(plan.usesIn).filter((it) =>
        converted.has(it) && !ledger.left.has(it) &&
        (!it.isType || plan.shapesOf(it).length === 0)
      ),
    );
  }

  from(problems: readonly Problem[]): boolean {
    const blames = problems.map((it) =>
      new Blame(it, this.#draft, this.#suspects)
    );
    return this.#leaveNonEmptyTypes(problems, MANY) || this.#near(blames) ||
      this.#leaveNonEmptyTypes(problems, 1) || this.#upstream(blames[0]);
  }

  readonly #mayGoBack = (unit: Unit): unit is Use => {
    const known: ReadonlySet<Unit> = this.#uses;
    return known.has(unit);
  };

  /** Effect's `pipe` is hardly ever the cause. */
  readonly #suspects: Suspects<Use> = (units, node) => {
    const all = units.filter(this.#mayGoBack);
    const others = all.filter(({ name }) => name !== "pipe" && name !== "flow");
    return others.length > 0 || !ts.isSourceFile(node.parent) ? others : all;
  };

  #near(blames: readonly Blame<Use>[]): boolean {
    // All are chosen before any is taken, so that one error's retreat does not widen the next's.
    const retreats = blames.flatMap((blame) => {
      const { problem } = blame;
      const near = new Set(blame.nearStatement());
      const uses = this.#nearest(
        blame,
        [...this.#uses].filter((it) => near.has(it)),
      );
      const leave = uses.length > 0 &&
        (() => this.#retype(uses, obstacleOf(problem)));
      const plain = (reach: "line" | "statement"): (() => void) | false => {
        const { node, cells } = this.#cellsNear(blame, reach);
        return cells.length > 0 &&
          (() =>
            cells.forEach((it) => it.makePlain({ node, reason: "check" })));
      };
      const isInRewrite = this.#draft.changes.get(problem.path)?.spans
        .some(({ unit, start, end }) =>
          this.#mayGoBack(unit) && start < problem.position &&
          problem.position < end
        );
      const sources = this.#untyped(
        blame.behind(blame.top, 1).filter(({ name }) => name !== "pipe"),
      );
      // What it calls may have lost a type that fp-ts inferred.
      if (/\bunknown\b/.test(problem.message) && sources.length > 0) {
        return () =>
          this.#retype(
            [...this.#untyped(uses), ...sources],
            obstacleOf(problem),
          );
      }
      const isOfData = DATA.test(problem.message) &&
        (!isInRewrite || /\bPlain/.test(problem.message));
      return (isOfData && plain("line")) || leave || plain("statement") || [];
    });
    for (const retreat of retreats) retreat();
    return retreats.length > 0;
  }

  /** One statement may have a whole table of functions in it, and those beside the error are not its cause. */
  #nearest(blame: Blame<Use>, uses: readonly Use[]): readonly Use[] {
    const spans = this.#draft.changes.get(blame.problem.path)?.spans ?? [];
    for (let node = blame.node; node.parent; node = node.parent) {
      if (!ts.isFunctionLike(node) || ts.isCallExpression(node.parent)) {
        continue;
      }
      const inside = new Set(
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
    { problem: { position }, top, span }: Blame<Use>,
    reach: "line" | "statement",
  ): { node: TS.Node; cells: Place[] } {
    const source = top.getSourceFile();
    const file = this.#plan.codebase.project.files.get(source.fileName);
    if (!file || !this.#plan.proof.files.includes(file)) {
      return { node: source, cells: [] };
    }
    const old = file.source;
    const { line } = source.getLineAndCharacterOfPosition(position);
    const starts = old.getLineStarts();
    const own = Math.min(this.#linesBefore(file)(line), starts.length - 1);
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
        before: this.#draft.changes.get(path)?.text ?? source.text,
        after: source.text,
      })
    );

  /** Those that are not yet plain, and could be with no use left for it. */
  #cellsOf(
    file: ProjectFile,
    nodes: readonly TS.Node[],
    which: "own" | "walked",
  ): Place[] {
    const { proof } = this.#plan;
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
  #leaveNonEmptyTypes(problems: readonly Problem[], least: number): boolean {
    const types = [...this.#uses].filter((it) =>
      it.isType && it.name.endsWith("NonEmptyArray")
    );
    return problems.filter(({ message }) => NON_EMPTY.test(message)).length >=
        least &&
      this.#leave(types, because("non-empty-arrays"));
  }

  /** All in the file with the error, or else in the nearest files that it imports. */
  #upstream(blame: Blame<Use>): boolean {
    const { codebase: { project, modules }, proof } = this.#plan;
    const { problem } = blame;
    const { node } = this.#cellsNear(blame, "line");
    const seen = new Set<ProjectFile | undefined>();
    for (let ring = [project.files.get(problem.path)]; ring.length > 0;) {
      const cells = proof.files.filter((it) =>
        DATA.test(problem.message) && ring.includes(it)
      )
        .flatMap((it) =>
          this.#cellsOf(
            it,
            findAll(it.source, (_): _ is TS.Node => true),
            "own",
          )
        );
      for (const it of cells) it.makePlain({ node, reason: "check" });
      const uses = [...this.#uses].filter(({ file }) => ring.includes(file));
      if (cells.length > 0 || this.#leave(uses, obstacleOf(problem))) {
        return true;
      }
      for (const file of ring) seen.add(file);
      const imports = ring.flatMap((it) => it ? modules.importsOf(it) : []);
      ring = [...new Set(imports.map((it) => it.target))].filter((it) =>
        !seen.has(it)
      );
    }
    return false;
  }

  /** Those that had not had their types written out when the draft was made. */
  #untyped(uses: readonly Use[]): Use[] {
    return uses.filter((it) =>
      !it.isType && (this.#retyped.has(it) || this.#ledger.styleOf(it) === 0)
    );
  }

  /** Each gets its types written out, and if all have had that, they go back. */
  #retype(uses: readonly Use[], obstacle: Obstacle): void {
    const untyped = this.#untyped(uses);
    if (untyped.length === 0) this.#leave(uses, obstacle);
    for (const use of untyped.filter((it) => !this.#retyped.has(it))) {
      this.#retyped.add(use);
      this.#ledger.restyle(use, obstacle);
    }
  }

  #leave(uses: readonly Use[], obstacle: Obstacle): boolean {
    for (const use of uses) this.#ledger.leave(use, obstacle);
    return uses.length > 0;
  }
}
