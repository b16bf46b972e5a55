// What becomes plain, or goes back to fp-ts, for the errors of a draft. Each retreat
// says whether anything did.

import {
  callOf,
  findAll,
  namesDeclaredBy,
  nodeAt,
} from "../../analysis/syntax.ts";
import { cached, groupBy } from "../../collections.ts";
import type { Unit } from "../../emit/code/tree.ts";
import { DATA_HELPERS } from "../../emit/generated/data.ts";
import { linesAfter } from "../../emit/lines.ts";
import {
  Blame,
  firstFound,
  rootsAmong,
  type Suspects,
} from "../../engine/blame.ts";
import type { Draft } from "../../engine/draft.ts";
import type { Ledger } from "../../engine/ledger.ts";
import { obstacleOf, type Problem } from "../../engine/verifier/verifier.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Obstacle } from "../../reasons.ts";
import type { DataPlan } from "./plan.ts";
import { cellsIn } from "./proof/cells.ts";
import { callableOf, isHolder, isValue } from "./proof/declarations.ts";
import type { Place } from "./proof/places.ts";
import type { Slot } from "./proof/prover.ts";
import type { Use } from "./proof/uses.ts";
import { LITERAL, LOOSE, TYPED } from "./writer.ts";

/** Effect's is a tuple, which fp-ts's does not pass for, though it does the other way round. */
const NON_EMPTY =
  /NonEmpty(Array|Items)<.*' is not assignable to [\w ]*type '(readonly )?\[/;

/** Neither is a tuple whose first item has a type of its own. */
const NO_TUPLE =
  /^Argument of type '[^[].*' is not assignable to parameter of type '(readonly \[[^']*, \.\.\.|.*NonEmptyItems<)/;

/** The message of an error between data of two kinds. */
const DATA =
  /\b(Plain\w+|Option|Some|None|Either|Result|Left|Right|Failure|Success|Ord|Order|Eq|Equivalence)\b/;

/** With fewer errors of non-empty arrays, it is better to change the code at each of them. */
const MANY = 4;

export class DataRetreat {
  readonly #plan: DataPlan;
  readonly #ledger: Ledger<Use>;
  readonly #draft: Draft;
  /** Those that were converted, and can go back by themselves. */
  readonly #uses: ReadonlySet<Use>;
  /** The converted types of shapes, which go back last of all. */
  readonly #shapeTypes: ReadonlySet<Use>;
  /** Those of the uses that are literal forms on plain values. */
  readonly #wereLeft: ReadonlySet<Use>;
  /** The styles that the draft has, of those that have since got another. */
  readonly #styles = new Map<Use, number>();

  constructor(plan: DataPlan, ledger: Ledger<Use>, draft: Draft) {
    const converted = new Set(draft.spans.map(({ unit }) => unit));
    this.#plan = plan;
    this.#ledger = ledger;
    this.#draft = draft;
    this.#wereLeft = new Set(ledger.left.keys());
    const all = plan.files.flatMap(plan.usesIn).filter((it) =>
      converted.has(it) && !ledger.isSkipped(it)
    );
    this.#shapeTypes = new Set(
      all.filter((it) => it.isType && plan.shapesOf(it).length > 0),
    );
    this.#uses = new Set(all.filter((it) => !this.#shapeTypes.has(it)));
  }

  from(problems: readonly Problem[]): boolean {
    const blames = problems.map((it) =>
      new Blame(it, this.#draft, this.#suspects)
    );
    const isLoosened = this.#loosenNonEmptyTypes(problems);
    const others = blames.filter(({ problem, top }) =>
      !(isLoosened && problem.message.includes("NonEmpty")) &&
      !DATA_HELPERS.isIn(top.getSourceFile())
    );
    // A round is dear, so each takes all the retreats that do not depend on each other.
    return [
      isLoosened,
      this.#leaveBadLiterals(blames),
      this.#near(rootsAmong(others)),
    ]
      .includes(true) ||
      this.#near(blames) ||
      [...groupBy(blames, ({ problem }) => problem.path).values()]
        .map(([first]) => this.#upstream(first) || this.#restoreTypes(first))
        .includes(true);
  }

  /** A literal form has the signature of the installed fp-ts, which its body may not fit. */
  #leaveBadLiterals(blames: readonly Blame<Use>[]): boolean {
    return blames.filter(({ top, problem }) => {
      const [name] = DATA_HELPERS.isIn(top.getSourceFile())
        ? namesDeclaredBy(top)
        : [];
      if (!name) return false;
      const callers = [...this.#draft.changes.values()].flatMap((
        { spans, text },
      ) =>
        spans.filter(({ start, end }) =>
          /^(?:pipe\(.*?, )?(\w+)/s.exec(text.slice(start, end))?.[1] === name
        )
      );
      const own = callers.map(({ unit }) => unit).filter(this.#mayGoBack);
      return this.#leave(own, obstacleOf(problem));
    }).length > 0;
  }

  readonly #mayGoBack = (unit: Unit): unit is Use => {
    const known: ReadonlySet<Unit> = this.#uses;
    return known.has(unit);
  };

  readonly #suspects: Suspects<Use> = (units, node) => {
    const all = units.filter(this.#mayGoBack);
    const others = all.filter((it) => !isInnocent(it));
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
        (() => this.#retype(uses, blame));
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
      const sources = this.#untyped(blame.behind(blame.top, 1));
      // What it calls may have lost a type that fp-ts inferred.
      if (/\bunknown\b/.test(problem.message) && sources.length > 0) {
        return () => this.#retype([...this.#untyped(uses), ...sources], blame);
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

  /** All of them cease to be tuples, if many errors come of one. */
  #loosenNonEmptyTypes(problems: readonly Problem[]): boolean {
    const own = problems.filter(({ message }) => NON_EMPTY.test(message));
    return own.length >= MANY &&
      this.#restyle(this.#tuplesAmong([...this.#uses]), obstacleOf(own[0]));
  }

  #tuplesAmong(uses: readonly Use[]): Use[] {
    return uses.filter((it) =>
      it.isType && it.name.endsWith("NonEmptyArray") && this.#styleOf(it) === 0
    );
  }

  /** All in the file with the error, or else in the nearest files that it imports. */
  #upstream(blame: Blame<Use>): boolean {
    const { proof } = this.#plan;
    const { problem } = blame;
    const { node } = this.#cellsNear(blame, "line");
    for (const ring of this.#ringsAround(problem.path)) {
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
      if (cells.length > 0) return true;
      if (uses.length > 0) return this.#retype(uses, blame);
    }
    return false;
  }

  /** The compiler may infer other types from a plain type than from fp-ts's, where the two meet. */
  #restoreTypes({ problem }: Blame<Use>): boolean {
    for (const ring of this.#ringsAround(problem.path)) {
      const types = ring.flatMap((it) => this.#plan.usesIn(it))
        .filter((it) => this.#shapeTypes.has(it));
      if (types.length > 0) return this.#leave(types, obstacleOf(problem));
    }
    return false;
  }

  /** The file, then those that it imports, and so on. */
  *#ringsAround(path: string): Generator<readonly ProjectFile[]> {
    const { project, modules } = this.#plan.codebase;
    const seen = new Set<ProjectFile>();
    for (let ring = [project.files.get(path) ?? []].flat(); ring.length > 0;) {
      yield ring;
      for (const file of ring) seen.add(file);
      const imports = ring.flatMap((it) => modules.importsOf(it));
      ring = [...new Set(imports.flatMap((it) => it.target ?? []))]
        .filter((it) => !seen.has(it));
    }
  }

  /** As it was when the draft was made. */
  #styleOf(use: Use): number {
    return this.#styles.get(use) ?? this.#ledger.styleOf(use);
  }

  /** Those that have a style left to try, after the one of the number `last`. */
  #untyped(uses: readonly Use[], last: number = 0): Use[] {
    return uses.filter((it) =>
      !it.isType && !isInnocent(it) && !this.#wereLeft.has(it) &&
      this.#styleOf(it) <= last
    );
  }

  /** Each gets its types written out, and then its literal form, as does what they call. Then they go back. */
  #retype(uses: readonly Use[], blame: Blame<Use>): boolean {
    const obstacle = obstacleOf(blame.problem);
    const statement = ts.findAncestor(blame.node, ts.isStatement) ?? blame.top;
    const { path, message } = blame.problem;
    const listed = uses.filter((it) =>
      !it.isType && it.module.endsWith("NonEmptyArray") &&
      this.#styleOf(it) < LOOSE
    );
    if (NO_TUPLE.test(message) && listed.length > 0) {
      return this.#restyle(listed, obstacle, LOOSE);
    }
    const next = firstFound(
      () => this.#untyped(uses),
      () => this.#untyped(uses, TYPED),
      () => listed.filter((it) => this.#styleOf(it) === LITERAL),
      () => this.#untyped(blame.behind(statement, 1), TYPED),
      () => this.#untyped(blame.behind(blame.top, 2), TYPED),
      () =>
        message.includes("NonEmpty")
          ? this.#tuplesAmong(
            [...this.#uses].filter((it) =>
              it.file.path === path || uses.includes(it)
            ),
          )
          : [],
    );
    // With fp-ts's signature, only a conversion of an Option or an Either still changes what is inferred.
    const tagged = uses.filter((it) =>
      this.#plan.shapesOf(it).length > 0 && !isInnocent(it)
    );
    return this.#restyle(next, obstacle) ||
      this.#leave(tagged.length > 0 ? tagged : uses, obstacle);
  }

  /** To its next style, or to the one of the number `least`. */
  #restyle(
    uses: readonly Use[],
    obstacle: Obstacle,
    least: number = 0,
  ): boolean {
    for (const use of uses) {
      const before = this.#styleOf(use);
      this.#styles.set(use, before);
      while (this.#ledger.styleOf(use) < Math.max(before + 1, least)) {
        this.#ledger.restyle(use, obstacle);
      }
    }
    return uses.length > 0;
  }

  /** Each becomes a literal form on plain values, if it can, and then goes back to fp-ts. */
  #leave(uses: readonly Use[], obstacle: Obstacle): boolean {
    for (const use of uses) {
      if (this.#wereLeft.has(use)) this.#ledger.skip(use);
      else this.#ledger.leave(use, obstacle);
    }
    return uses.length > 0;
  }
}

/** Effect's `pipe` is hardly ever the cause, and neither is a guard that is called. */
function isInnocent({ name, node }: Use): boolean {
  return /^(pipe|flow)$/.test(name) ||
    (/^is(Some|None|Left|Right)$/.test(name) && !!callOf(node));
}
