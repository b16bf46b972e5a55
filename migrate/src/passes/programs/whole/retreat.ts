// What is written more plainly, or stays on fp-ts, for the errors of a draft. Each error
// takes the first of these that has not been tried:
//
// 1. its code, and the declarations that this calls, with their types written out;
// 2. the combinators of its pipeline on fp-ts, with a crossing on each side;
// 3. its statement on fp-ts, and then the declarations that it cannot cross to.

import { isProgram, STATEFUL } from "../../../analysis/kinds.ts";
import {
  accessOf,
  identifiersIn,
  isDeclared,
  isFunction,
  isWithin,
  namesDeclaredBy,
  nodeAt,
  outermost,
} from "../../../analysis/syntax.ts";
import { cached, groupBy, reachable } from "../../../collections.ts";
import type { Unit } from "../../../emit/code/tree.ts";
import { linesAfter } from "../../../emit/lines.ts";
import { Blame, isInferred } from "../../../engine/blame.ts";
import type { Draft } from "../../../engine/draft.ts";
import { obstacleOf, type Problem } from "../../../engine/verifier/verifier.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Obstacle } from "../../../reasons.ts";
import type { WholePlan } from "./plan.ts";
import { WHOLE_STYLES } from "./stays.ts";

export class WholeRetreat {
  readonly #whole: WholePlan;
  readonly #draft: Draft;
  /** By the path of their file. */
  readonly #units: ReadonlyMap<string, Unit[]>;

  constructor(whole: WholePlan, draft: Draft) {
    this.#whole = whole;
    this.#draft = draft;
    this.#units = groupBy(
      new Set(draft.spans.map(({ unit }) => unit)),
      ({ file }) => file.path,
    );
  }

  from(problems: readonly Problem[]): boolean {
    const all = problems.flatMap((problem) =>
      this.#placesOf(problem).map((node) => ({ problem, node }))
    );
    const broken = new Set(
      all.flatMap(({ node }) => this.#declarationAround(node) ?? []),
    );
    // An error spreads to the callers of a function whose type is inferred.
    const roots = all.filter(({ node }) =>
      ![...reachable(this.#sourcesOf(startedBy(node)), this.#sourcesOf)]
        .some((it) => broken.has(it) && !isWithin(it, node))
    );
    // All are chosen before any is taken, so that one error's retreat does not widen the next's.
    const retreats = new Map(
      (roots.length > 0 ? roots : all).map((
        { node, problem },
      ) => [node, this.#retreatFor(node, obstacleOf(problem))]),
    );
    const done = new Set<unknown>();
    const changed = [...retreats.values()].filter((retreat) => retreat(done));
    return changed.length > 0 || this.#leaveFilesAround(problems[0]);
  }

  /** The file with the error, or else the nearest that it imports, or else all. */
  #leaveFilesAround(problem: Problem): boolean {
    const { plan: { modules, project }, stays, files } = this.#whole;
    const leave = (all: Iterable<ProjectFile>): boolean =>
      [...all].filter((it) =>
        this.#units.has(it.path) && stays.leave(it.source, obstacleOf(problem))
      ).length > 0;
    const own = project.files.get(problem.path);
    const near = own
      ? [own, ...modules.importsOf(own).flatMap(({ target }) => target ?? [])]
      : [];
    return [near, modules.dependenciesOf(near), files].some(leave);
  }

  /** The old code that has become the code with the error. */
  #placesOf(problem: Problem): TS.Node[] {
    const { span, top } = new Blame(
      problem,
      this.#draft,
      (units) => [...units],
    );
    const change = this.#draft.changes.get(problem.path);
    const file = this.#whole.plan.project.files.get(problem.path);
    if (span && !(isFunction(span.node) && this.#isTried(span.unit))) {
      return [span.node];
    }
    if (!file) {
      // Generated code is there for those that name it.
      const names = namesDeclaredBy(top);
      return [...this.#draft.changes.values()].flatMap(({ spans, text }) =>
        spans.filter(({ start, end }) =>
          names.some((it) => text.slice(start, end).includes(it))
        ).map(({ node }) => node)
      );
    }
    const { source } = file;
    if (!change) return [nodeAt(source, problem.position)];
    const { line } = top.getSourceFile().getLineAndCharacterOfPosition(
      problem.position,
    );
    const starts = source.getLineStarts();
    const own = Math.min(this.#linesBefore(file)(line), starts.length - 1);
    const node = nodeAt(
      source,
      starts[own] +
        source.text.slice(starts[own], starts[own + 1]).search(/\S|$/),
    );
    return [span && !isWithin(span.node, node) ? span.node : node];
  }

  readonly #linesBefore: (file: ProjectFile) => (line: number) => number =
    cached(({ path, source }) =>
      linesAfter({
        before: this.#draft.changes.get(path)!.text,
        after: source.text,
      })
    );

  #retreatFor(
    node: TS.Node,
    obstacle: Obstacle,
  ): (done: Set<unknown>) => boolean {
    const { stays } = this.#whole;
    const own = this.#unitsIn(node).find((it) => it.node === node);
    const scope = own
      ? node
      : ts.findAncestor(node, (it) =>
        ts.isStatement(it) || ts.isClassElement(it)) ?? node;
    const sources = this.#sourcesOf(scope).flatMap((it) =>
      this.#unitsIn(it).filter((one) => isValueOf(it, one.node))
    );
    const near = own ? [own] : this.#unitsIn(scope);
    const restyled = [
      ...near.filter((it) => !this.#isTried(it) && !stays.isLeft(it.node)),
      ...[...this.#unitsIn(scope), ...sources].filter((it) =>
        !ts.isTypeNode(it.node) && stays.ledger.styleOf(it) === 0 &&
        !stays.isLeft(it.node) && (!own || stays.ledger.styleOf(own) > 0)
      ),
    ];
    const combinators = own ? this.#combinatorsOf(own) : [];
    const holder = ts.findAncestor(
      node,
      (it) => ts.isStatement(it) || ts.isClassElement(it),
    );
    return (done) => {
      const once = (key: unknown): boolean => !done.has(key) && !!done.add(key);
      for (const it of restyled.filter(once)) {
        stays.ledger.restyle(it, obstacle);
      }
      if (restyled.length > 0) return true;
      if (combinators.filter((it) => stays.giveWay(it, obstacle)).length > 0) {
        return !!done.add(holder);
      }
      return once(holder) && stays.yieldAt(node, obstacle);
    };
  }

  /** Whether it has no plainer style left. A type has only one. */
  #isTried(unit: Unit): boolean {
    return ts.isTypeNode(unit.node) ||
      this.#whole.stays.ledger.styleOf(unit) + 1 >= WHOLE_STYLES.length;
  }

  #unitsIn(node: TS.Node): Unit[] {
    return this.#units.get(node.getSourceFile().fileName)?.filter((it) =>
      node.pos <= it.node.pos && it.node.end <= node.end
    ) ?? [];
  }

  /** Those that are in no other unit inside this one. */
  #combinatorsOf({ node, file }: Unit): TS.Node[] {
    const { symbols } = this.#whole.plan.factsOf(file);
    const inner = this.#unitsIn(node).filter((it) => it.node !== node);
    return isFunction(node)
      ? []
      : identifiersIn(node).map(accessOf).filter((it) => {
        const { module = "", name = "" } = symbols.fpts(it) ?? {};
        return (isProgram(module) || module === STATEFUL ||
          /^(traverse|sequence)/.test(name)) &&
          !inner.some((one) => isWithin(one.node, it));
      });
  }

  #declarationAround(node: TS.Node): TS.Node | undefined {
    return ts.findAncestor(
      node,
      (it) => isInferred(it) && !ts.findAncestor(it.parent, ts.isFunctionLike),
    );
  }

  /** The declarations that `node` names, whose types are inferred from new code. */
  readonly #sourcesOf: (node: TS.Node) => TS.Node[] = cached((node) => {
    const { mentions } = this.#whole.plan;
    return [
      ...new Set(
        identifiersIn(node).filter((it) => !isDeclared(it)).flatMap((it) =>
          mentions.declarationOf(it) ?? []
        ),
      ),
    ]
      .filter((it) => isInferred(it) && this.#unitsIn(it).length > 0);
  });
}

/** The whole expression that `node` is the first word of. */
function startedBy(node: TS.Node): TS.Node {
  const { parent } = node;
  return parent && ts.isExpression(parent) && parent.pos === node.pos
    ? startedBy(parent)
    : node;
}

function isValueOf(declaration: TS.Node, node: TS.Node): boolean {
  return node === declaration || outermost(node).parent === declaration;
}
