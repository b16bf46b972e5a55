// Walks a file: each unit of programs in it is converted, or found not to be.

import { isOnlyRun, TWIN_SUFFIX } from "../../analysis/bridges.ts";
import { cached, groupBy } from "../../collections.ts";
import { leaf, noted } from "../../emit/code/build.ts";
import {
  type Edit,
  spliced,
  withEdits,
  withHoisted,
} from "../../emit/code/splicing.ts";
import type { Code, Note, Source, Unit } from "../../emit/code/tree.ts";
import { withOwnImports } from "../../emit/imports/factories.ts";
import type { Ledger } from "../../engine/ledger.ts";
import { attempt, attemptAlone, Unsupported } from "../../errors.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Installed } from "../../project/requirements.ts";
import {
  type Context,
  type Converted,
  type Replace,
  type Style,
  STYLES,
} from "./contracts/context.ts";
import { effectAliasFor } from "./declarations/aliases.ts";
import { cancelled, withoutTwin } from "./declarations/callers.ts";
import { expectNoSuppression } from "./declarations/suppression.ts";
import { writeDeclaration, type Written } from "./declarations/declarations.ts";
import { expectImportable } from "./declarations/importable.ts";
import {
  converted,
  crossing,
  movedType,
  withoutAnnotation,
  wrapped,
} from "./declarations/ports.ts";
import { originalOf, renamed } from "./declarations/references.ts";
import { givesUndefined } from "./expressions/annotations.ts";
import { needsOf } from "./expressions/crossings.ts";
import type { Moved } from "./plan/adapters.ts";
import type { Double } from "./plan/mocking.ts";
import type { Moves } from "./plan/moves.ts";
import type { Plan, Reference } from "./plan/plan.ts";
import type { Declaration, ProgramUnit } from "./plan/units.ts";
import { ruleFor } from "./rules/index.ts";
import { AllServices } from "./services/all_services.ts";
import {
  crossesAlready,
  keepChain,
  keepFunction,
  mayBeEdge,
  translateEdge,
} from "./translation/in_place.ts";
import { translate } from "./translation/translate.ts";

interface Frame {
  readonly file: ProjectFile;
  readonly unit?: ProgramUnit;
  readonly substitutions: Map<TS.Node, Code>;
  readonly edits?: ReadonlyMap<TS.Node, readonly Edit[]>;
  /** It is in a unit that was left, where only names may change. */
  readonly isFrozen?: boolean;
}

type Write = (cx: Context) => Code | undefined;

export class ProgramWriter {
  readonly plan: Plan;
  readonly services: AllServices;
  /** The code of each twin, should it be needed. */
  readonly twins = new Map<Unit, Code>();
  /** The new code of a file, with further changes. */
  readonly edited: (file: ProjectFile, edits: readonly Edit[]) => Source;

  readonly #ledger: Ledger<ProgramUnit>;
  readonly #installedFor: (file: ProjectFile) => Installed;
  readonly #topLevel: (unit: Declaration) => Written | undefined;
  readonly #written = new Map<Declaration, Written | "in progress">();
  readonly #aliases = new Map<TS.Node, Code | undefined>();

  constructor(
    plan: Plan,
    ledger: Ledger<ProgramUnit>,
    installed: (file: ProjectFile) => Installed,
  ) {
    this.plan = plan;
    this.services = new AllServices(plan, ledger.memo);
    this.edited = ledger.memo.cached((file, edits) =>
      this.write(file, groupBy(edits, ([node]) => node))
    );
    this.#ledger = ledger;
    this.#installedFor = cached(installed);
    this.#topLevel = ledger.memo.cached((unit) =>
      writeDeclaration(this.#contextAt(unit.file, unit), unit)
    );
  }

  /** Starts another draft. */
  reset(): void {
    for (const it of [this.twins, this.#written, this.#aliases]) it.clear();
    this.services.reset();
  }

  write(file: ProjectFile, edits?: Frame["edits"]): Source {
    const { source } = file;
    return this.#spliced({ file, substitutions: new Map(), edits }, source) ??
      { is: "source", node: source, parts: [[0, source.end]] };
  }

  #isConverted(unit: Declaration): boolean {
    const { plan } = this;
    return !ts.findAncestor(unit.node, (node) => {
      const around = plan.declarations.get(node) ??
        (ts.isCallExpression(node) && plan.edgeAt(node));
      return !!around &&
        (this.#ledger.isLeft(around) || this.#ledger.isSkipped(around));
    });
  }

  /** The Effect type for an alias of a program, in the alias's own file. */
  effectAlias(alias: TS.TypeAliasDeclaration): Code | undefined {
    return this.#ledger.memo.derive(() => this.#alias(alias));
  }

  readonly #alias: (alias: TS.TypeAliasDeclaration) => Code | undefined =
    cached((alias: TS.TypeAliasDeclaration) => {
      const file = this.plan.modules.fileOf(alias);
      const type = file &&
        attempt(() => effectAliasFor(this.#contextAt(file), file, alias));
      return type instanceof Unsupported ? undefined : type;
    }, this.#aliases);

  #styleOf(unit: ProgramUnit | undefined): Style {
    return STYLES[unit ? this.#ledger.styleOf(unit) : 0];
  }

  #contextOf(frame: Frame): Context {
    const { plan } = this;
    const { file, unit, substitutions } = frame;
    const services = this.services.of(file.workspace);
    const splice = (node: TS.Node, replace?: Replace): Code =>
      this.#changed(frame, node, replace) ?? leaf(node);
    const cx: Context = {
      ...plan.factsOf(file),
      ruleFor,
      plan,
      installed: this.#installedFor(file),
      style: this.#styleOf(unit),
      services,
      substitutions,
      nested: () =>
        this.#contextOf({ ...frame, substitutions: new Map(substitutions) }),
      translate: (node, want) => translate(cx, node, want),
      keep: (node) => splice(node),
      keepFunction: (node) => keepFunction(cx, node),
      keepChain: (chain) => keepChain(cx, chain),
      splice,
      inside: (node, replace) =>
        this.#spliced(frame, node, replace) ?? leaf(node),
      moved: (node) => this.#moving(plan.moves?.values.get(node)),
      converted: (reference, key) => this.#converted(reference, key),
      // Tags belong to a workspace.
      effectAlias: (alias) =>
        plan.modules.fileOf(alias)?.workspace === file.workspace
          ? this.effectAlias(alias)
          : undefined,
      printType: (type) => services.types.print(type, file.path),
      copyType: (node, replace) =>
        node.getSourceFile() === file.source
          ? splice(node, replace)
          : services.types.copy(node, file.path, replace),
      printSignature: (it) => services.types.printSignature(it, file.path),
    };
    return cx;
  }

  #contextAt(file: ProjectFile, unit?: ProgramUnit): Context {
    return this.#contextOf({ file, unit, substitutions: new Map() });
  }

  /** Nothing, if neither `node` nor any under it changes. */
  #changed(frame: Frame, node: TS.Node, replace?: Replace): Code | undefined {
    const own = replace?.(node) ?? this.#replacement(frame, node) ??
      this.#spliced(frame, node, replace);
    const edits = frame.edits?.get(node);
    if (edits) return withEdits(own ?? leaf(node), edits);
    return own === undefined
      ? own
      : withHoisted(node, withOwnImports(frame.file, node, own));
  }

  #spliced(frame: Frame, node: TS.Node, replace?: Replace): Source | undefined {
    const source = spliced(node, (it) => this.#changed(frame, it, replace));
    const { symbols } = this.plan.factsOf(frame.file);
    return source && symbols.pipeOrFlow(node)
      ? { ...source, isPipeOrFlow: true }
      : source;
  }

  #replacement(frame: Frame, node: TS.Node): Code | undefined {
    const { plan } = this;
    const own = frame.substitutions.get(node) ??
      (plan.moves && this.#forPort(frame, node, plan.moves)) ??
      this.#double(frame, plan.doubles.get(node)) ?? this.#caller(frame, node);
    if (own !== undefined) return own;
    const reference = plan.references.get(node);
    if (reference) return this.twinName(reference);
    if (frame.isFrozen || !plan.sources.has(frame.file)) return undefined;
    const twin = plan.twins.get(node);
    if (twin) {
      return this.#moving(plan.moves?.annotations.get(twin.declaration))
        ? withoutAnnotation(twin)
        : this.#spliced({ ...frame, isFrozen: true }, node) ?? leaf(node);
    }

    const declaration = plan.declarations.get(node);
    if (declaration && declaration !== frame.unit) {
      return this.#declaration(frame, declaration);
    }
    return ts.isCallExpression(node) ? this.#edge(frame, node) : undefined;
  }

  #moving<M extends Moved>(moved: M | undefined): M | undefined {
    return moved && !this.#ledger.isLeft(moved.member.port) ? moved : undefined;
  }

  /** New code for `node`, on the account of `unit`, unless that has been left. */
  #span(
    frame: Frame,
    node: TS.Node,
    unit: ProgramUnit,
    write: Write,
  ): Code | undefined {
    if (this.#ledger.isLeft(unit)) return undefined;
    const cx = this.#contextOf(frame);
    const own = attemptAlone(() => {
      const written = write(cx);
      if (written) expectImportable(cx, frame.file, node, written);
      return written;
    });
    if (own instanceof Unsupported) {
      return void this.#ledger.leave(unit, own.obstacle);
    }
    return own && {
      is: "span",
      unit,
      node,
      code: own,
      keepsTypes: cx.style.explicit || givesUndefined(node, cx),
    };
  }

  /** An implementation is converted, or else wrapped, or else its port stays. */
  #forPort(frame: Frame, node: TS.Node, moves: Moves): Code | undefined {
    const write = (
      unit: ProgramUnit,
      inner: ProgramUnit,
      own: Write,
    ): Code | undefined =>
      this.#span({ ...frame, unit: inner }, node, unit, own);
    const member = moves.types.get(node);
    if (member && frame.unit !== member.port) {
      return write(member.port, member.port, (cx) => movedType(cx, member));
    }
    const own = this.#moving(moves.implementations.get(node));
    if (own && frame.unit !== own) {
      const first = write(own, own, (cx) => converted(cx, own));
      return this.#ledger.isLeft(own)
        ? write(own.member.port, own, (cx) => wrapped(cx, own))
        : first;
    }
    const call = this.#moving(moves.values.get(node));
    return call?.crosses
      ? write(
        call.member.port,
        frame.unit ?? call.member.port,
        (cx) => crossing(cx, node, call),
      )
      : undefined;
  }

  /** A double is converted, or else wrapped, or else its declaration stays. */
  #double(frame: Frame, double: Double | undefined): Code | undefined {
    if (!double || frame.unit === double || !this.#isConverted(double.target)) {
      return undefined;
    }
    const inner = { ...frame, unit: double };
    const { node, target } = double;
    const own = this.#span(inner, node, double, (cx) => converted(cx, double));
    return this.#ledger.isLeft(double)
      ? this.#span(inner, node, target, (cx) => wrapped(cx, double))
      : own;
  }

  #caller(frame: Frame, node: TS.Node): Code | undefined {
    const caller = this.plan.callers.get(node);
    const target = caller?.reference.target;
    return target && (target.form === "twin" || this.#isConverted(target))
      ? this.#span(frame, node, caller, (cx) => withoutTwin(cx, caller))
      : undefined;
  }

  /** Code that stays fp-ts refers to the twin. */
  twinName(reference: Reference): Code | undefined {
    const { target, node } = reference;
    const isKept = target.form === "twin";
    if (!isKept && !this.#isConverted(target)) return undefined;
    return noted(
      isKept ? leaf(node) : renamed(reference, (it) => it + TWIN_SUFFIX),
      { is: "twin", target, via: reference.via },
    );
  }

  #converted(reference: Reference, key: string): Converted | undefined {
    const { target, node, file } = reference;
    if (target.form === "twin" && this.plan.obstacleToRemoving(target)) {
      return undefined;
    }
    const found = target.form === "twin"
      ? originalOf(this.#contextAt(target.file), reference, target, key)
      : this.#member(target, key, leaf(node));
    // Tags belong to a workspace.
    return file.workspace === target.file.workspace || found?.needs.length === 0
      ? found
      : undefined;
  }

  #member(unit: Declaration, key: string, name: Code): Converted | undefined {
    const member = unit.members.get(key);
    if (!member || !this.#isConverted(unit)) return undefined;
    const needed = (): readonly Note[] | undefined => {
      const written = this.#written.get(unit) ??
        this.#write({ file: unit.file, substitutions: new Map() }, unit);
      if (!written) return undefined;
      // A double may read any key that the type allows.
      return written === "in progress" || this.plan.mocked.has(unit)
        ? needsOf(this.#contextAt(unit.file), member)
        : written.needs.get(key);
    };
    // A caller is drafted again only if these change, and not for its callee's style.
    const needs = isTopLevel(unit)
      ? this.#ledger.memo.derive(needed)
      : needed();
    return needs && { name, needs, kind: member.kind, depth: member.depth };
  }

  #declaration(frame: Frame, unit: Declaration): Code | undefined {
    const shared = (): Written | undefined => {
      const known = this.#written.get(unit);
      return typeof known === "object" ? known : this.#write(frame, unit);
    };
    const written = this.#isConverted(unit) &&
      (isTopLevel(unit) && !frame.edits
        ? this.#ledger.memo.derive(shared)
        : this.#write(frame, unit));
    if (!written) return this.#unconverted(frame, unit);
    return {
      is: "span",
      unit,
      node: unit.node,
      code: written.code,
      keepsTypes: this.#styleOf(unit).explicit ||
        [...unit.members.values()]
          .some(({ node }) =>
            givesUndefined(node, this.plan.factsOf(unit.file))
          ),
    };
  }

  #write(frame: Frame, unit: Declaration): Written | undefined {
    this.#written.set(unit, "in progress");
    const result = attemptAlone(() =>
      isTopLevel(unit) && !frame.edits
        ? this.#topLevel(unit)
        : writeDeclaration(this.#contextOf({ ...frame, unit }), unit)
    );
    this.#written.delete(unit);
    if (result instanceof Unsupported) {
      return void this.#ledger.leave(unit, result.obstacle);
    }
    if (!result) return void this.#ledger.skip(unit);
    this.#written.set(unit, result);
    const { twin } = result;
    if (twin) this.#ledger.memo.derive(() => void this.twins.set(unit, twin));
    return result;
  }

  #edge(frame: Frame, node: TS.CallExpression): Code | undefined {
    const { plan } = this;
    const facts = { ...plan.factsOf(frame.file), ruleFor };
    const unit = plan.edgeAt(node);
    if (unit === frame.unit) return undefined;
    const translates = crossesAlready(node, facts) ||
      (mayBeEdge(node, facts) && plan.takesEdge(unit));
    if (!translates && !facts.symbols.library(node.expression)) {
      return undefined;
    }
    return this.#span({ ...frame, unit }, node, unit, (cx) => {
      const own = cancelled(cx, node) ??
        (translates
          ? translateEdge(cx, node, isOnlyRun(node, facts))
          : undefined);
      if (own !== undefined) expectNoSuppression(node);
      return own;
    }) ?? this.#unconverted(frame, unit);
  }

  #unconverted(frame: Frame, unit: ProgramUnit): Code | undefined {
    return this.#ledger.isLeft(unit)
      ? this.#spliced({ ...frame, isFrozen: true }, unit.node) ??
        leaf(unit.node)
      : undefined;
  }
}

/** One inside a function may read the variables of a generator around it. */
function isTopLevel({ node }: Declaration): boolean {
  return ts.isSourceFile(node.parent);
}
