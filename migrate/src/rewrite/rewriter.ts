// One pass over the project: each unit is converted, or found not to be.

import { cached } from "../collections.ts";
import { attemptAlone, type Obstacle, Unsupported } from "../errors.ts";
import type { Moved } from "../plan/adapters.ts";
import type { Double } from "../plan/mocking.ts";
import type { Moves } from "../plan/moves.ts";
import type { Plan, Reference } from "../plan/plan.ts";
import {
  type Declaration,
  isInAdapter,
  TWIN_SUFFIX,
  type Unit,
} from "../plan/units.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Installed } from "../project/requirements.ts";
import type { Workspace } from "../project/workspace.ts";
import { expectNoSuppression, lostComments } from "./comments.ts";
import { type Context, type Converted, STYLES } from "./context.ts";
import { needsOf } from "./crossings.ts";
import { writeDeclaration, type Written } from "./declarations.ts";
import { crossesAlready, mayBeEdge, translateEdge } from "./edges.ts";
import { withOwnImports } from "./factories.ts";
import { cancelled, withoutTwin } from "./finishing.ts";
import { expectImportable } from "./importable.ts";
import { DIALECTS } from "./majors.ts";
import { END, mark, takeHoisted, withoutMarks } from "./marks.ts";
import {
  converted,
  crossing,
  movedType,
  withoutAnnotation,
  wrapped,
  wrappedDouble,
} from "./moving.ts";
import { property } from "./names.ts";
import { originalOf, renamed } from "./references.ts";
import type { Services } from "./services.ts";
import { translate } from "./translate.ts";

/** What is known of the units so far. It lasts from pass to pass. */
export interface Verdicts {
  readonly left: Map<Unit, Obstacle>;
  /** Declarations with no fp-ts of their own to lose. */
  readonly idle: Set<Unit>;
  /** Which of {@linkcode STYLES} each is written in, if not the first. */
  readonly styles: Map<Unit, number>;
}

export interface Setting {
  readonly plan: Plan;
  readonly verdicts: Verdicts;
  installedFor(file: ProjectFile): Installed;
  servicesOf(workspace: Workspace): Services;
}

/** Further changes to the text of nodes. */
export type Edits = ReadonlyMap<TS.Node, (text: string) => string>;

interface Scope {
  readonly file: ProjectFile;
  readonly unit?: Unit;
  readonly substitutions: Map<TS.Node, string>;
  readonly edits?: Edits | undefined;
  /** It is in a unit that was left, where only names may change. */
  readonly isFrozen?: boolean;
}

export class Rewriter {
  /** What the numbers in marks stand for. */
  readonly units: Unit[] = [];
  readonly references: Reference[] = [];
  /** The text of each twin, should it be needed. */
  readonly twins = new Map<Unit, string>();

  readonly #setting: Setting;
  readonly #written = new Map<Declaration, Written | "in progress">();
  readonly #idOf: (unit: Unit) => number = cached((unit) =>
    this.units.push(unit) - 1
  );

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** The new text of a file, with marks. */
  rewrite(file: ProjectFile, edits?: Edits): string {
    const { source } = file;
    const scope = { file, substitutions: new Map(), edits };
    return source.text.slice(0, source.getStart()) +
      this.#splice(scope, source, () => undefined);
  }

  isConverted(unit: Declaration): boolean {
    const { plan, verdicts: { left, idle } } = this.#setting;
    return !ts.findAncestor(unit.node, (node) => {
      const around = plan.declarations.get(node) ??
        (ts.isCallExpression(node) && plan.edgeAt(node));
      return around ? left.has(around) || idle.has(around) : false;
    });
  }

  #contextOf(scope: Scope): Context {
    const { plan, verdicts, installedFor, servicesOf } = this.#setting;
    const { file, unit, substitutions } = scope;
    const { major, fptsMinor } = installedFor(file);
    const services = servicesOf(file.workspace);
    const cx: Context = {
      ...plan.factsOf(file),
      plan,
      dialect: DIALECTS[major],
      fptsMinor,
      style: STYLES[(unit && verdicts.styles.get(unit)) ?? 0],
      services,
      substitutions,
      nested: () =>
        this.#contextOf({ ...scope, substitutions: new Map(substitutions) }),
      translate: (node, want) => translate(cx, node, want),
      keep: (node) => this.#keep(scope, node, () => undefined),
      splice: (node, replace) => this.#keep(scope, node, replace),
      inside: (node, replace = () => undefined) =>
        this.#splice(scope, node, replace),
      moved: (node) => this.#moving(plan.moves?.values.get(node)),
      converted: (reference, key) => this.#converted(reference, key),
      printType: (type) => services.types.print(type, file.path),
      copyType: (node, replace = () => undefined) =>
        node.getSourceFile() === file.source
          ? this.#keep(scope, node, replace)
          : services.types.copy(node, file.path, replace),
      printSignature: (it) => services.types.printSignature(it, file.path),
    };
    return cx;
  }

  #keep(scope: Scope, node: TS.Node, replace: Replace): string {
    const text = replace(node) ?? this.#replacement(scope, node) ??
      this.#splice(scope, node, replace);
    return scope.edits?.get(node)?.(text) ??
      withHoisted(node, withOwnImports(scope.file, node, text));
  }

  /** The text of `node`, with the nodes under it kept. */
  #splice(scope: Scope, node: TS.Node, replace: Replace): string {
    const { text } = scope.file.source;
    let result = "";
    let position = node.getStart();
    ts.forEachChild(node, (child) => {
      const start = child.getStart();
      if (start >= child.end) return;
      let kept = this.#keep(scope, child, replace);
      if (ts.isShorthandPropertyAssignment(node) && child === node.name) {
        kept = kept === node.name.text ? kept : property(node.name.text, kept);
      }
      // A statement that goes takes its doc comment along.
      const end = kept === mark("gap")
        ? child.getStart(undefined, true)
        : start;
      result += text.slice(position, end) + kept;
      position = child.end;
    });
    return shortened(node, result + text.slice(position, node.end));
  }

  #replacement(scope: Scope, node: TS.Node): string | undefined {
    const { plan } = this.#setting;
    const substitute = scope.substitutions.get(node);
    if (substitute !== undefined) return substitute;
    const forPort = plan.moves && this.#forPort(scope, node, plan.moves);
    if (forPort) return forPort;
    const double = plan.doubles.get(node);
    const doubled = double && scope.unit !== double &&
      this.isConverted(double.target) && this.#double(scope, double);
    if (doubled) return doubled;
    const caller = plan.callers.get(node);
    const target = caller?.reference.target;
    const crossed = target &&
      (target.form === "twin" || this.isConverted(target)) &&
      this.#span(scope, node, caller, (cx) => withoutTwin(cx, caller));
    if (crossed) return crossed;
    const reference = plan.references.get(node);
    if (reference) return this.twinName(reference);
    if (scope.isFrozen || !plan.sources.has(scope.file)) return undefined;
    const twin = plan.twins.get(node);
    if (twin) {
      return this.#moving(plan.moves?.annotations.get(twin.declaration))
        ? withoutAnnotation(twin)
        : node.getText();
    }

    const declaration = plan.declarations.get(node);
    if (declaration && declaration !== scope.unit) {
      return this.#declaration(scope, declaration);
    }
    return ts.isCallExpression(node) ? this.#edge(scope, node) : undefined;
  }

  #moving<M extends Moved>(moved: M | undefined): M | undefined {
    return moved && !this.#setting.verdicts.left.has(moved.member.port)
      ? moved
      : undefined;
  }

  /** New text for `node`, on the account of `unit`, unless that has been left. */
  #span(
    scope: Scope,
    node: TS.Node,
    unit: Unit,
    write: Write,
  ): string | undefined {
    const { left } = this.#setting.verdicts;
    if (left.has(unit)) return undefined;
    const cx = this.#contextOf(scope);
    const text = attemptAlone(() => {
      const written = write(cx);
      if (written) expectImportable(cx, scope.file, node, written);
      return written;
    });
    if (text instanceof Unsupported) return void left.set(unit, text);
    if (text === undefined) return undefined;
    const lost = lostComments(node, text);
    const whole = lost && ts.isExpression(node)
      ? `(\n${lost}${text})`
      : lost + text;
    return mark("from", this.#idOf(unit)) + whole + mark("to");
  }

  /** An implementation is converted, or else wrapped, or else its port stays. */
  #forPort(scope: Scope, node: TS.Node, moves: Moves): string | undefined {
    const { left } = this.#setting.verdicts;
    const write = (unit: Unit, inner: Unit, text: Write): string | undefined =>
      this.#span({ ...scope, unit: inner }, node, unit, text);
    const member = moves.types.get(node);
    if (member && scope.unit !== member.port) {
      return write(member.port, member.port, (cx) => movedType(cx, member));
    }
    const own = this.#moving(moves.implementations.get(node));
    if (own && scope.unit !== own) {
      const text = write(own, own, (cx) => converted(cx, own));
      return left.has(own)
        ? write(own.member.port, own, (cx) => wrapped(cx, own))
        : text;
    }
    const call = this.#moving(moves.values.get(node));
    return call?.crosses
      ? write(
        call.member.port,
        scope.unit ?? call.member.port,
        (cx) => crossing(cx, node, call),
      )
      : undefined;
  }

  /** A double is converted, or else wrapped, or else its declaration stays. */
  #double(scope: Scope, double: Double): string | undefined {
    const inner = { ...scope, unit: double };
    const { node, target } = double;
    const text = this.#span(inner, node, double, (cx) => converted(cx, double));
    return this.#setting.verdicts.left.has(double)
      ? this.#span(inner, node, target, (cx) => wrappedDouble(cx, double))
      : text;
  }

  /** Code that stays fp-ts refers to the twin. */
  twinName(reference: Reference): string | undefined {
    const { target, node } = reference;
    const isKept = target.form === "twin";
    if (!isKept && !this.isConverted(target)) return undefined;
    return (isKept ? node.text : renamed(reference, (it) => it + TWIN_SUFFIX)) +
      mark("twin", this.references.push(reference) - 1);
  }

  #converted(reference: Reference, key: string): Converted | undefined {
    const { target, node, file } = reference;
    if (target.form === "twin" && this.#setting.plan.holdOn(target)) {
      return undefined;
    }
    const found = target.form === "twin"
      ? originalOf(this.#contextAt(target.file), reference, target, key)
      : this.#member(target, key, node.text);
    // Tags belong to a workspace.
    return file.workspace === target.file.workspace || found?.needs === ""
      ? found
      : undefined;
  }

  #member(unit: Declaration, key: string, name: string): Converted | undefined {
    const member = unit.members.get(key);
    if (!member || !this.isConverted(unit)) return undefined;
    const written = this.#written.get(unit) ??
      this.#write({ file: unit.file, substitutions: new Map() }, unit);
    if (!written) return undefined;
    // A double may read any key that the type allows.
    const needs =
      written === "in progress" || this.#setting.plan.mocked.has(unit)
        ? needsOf(this.#contextAt(unit.file), member)
        : written.needs.get(key)!;
    return { name, needs, kind: member.kind, depth: member.depth };
  }

  #contextAt(file: ProjectFile): Context {
    return this.#contextOf({ file, substitutions: new Map() });
  }

  #declaration(scope: Scope, unit: Declaration): string | undefined {
    const known = this.#written.get(unit);
    // One inside a function may read the variables of a generator around it.
    const isTop = ts.isSourceFile(unit.node.parent);
    const written = this.isConverted(unit) &&
      (isTop && typeof known === "object" ? known : this.#write(scope, unit));
    if (!written) return this.#unconverted(scope, unit);
    const id = this.#idOf(unit);
    return mark("from", id) + written.text + mark("slot", id) + mark("to");
  }

  #write(scope: Scope, unit: Declaration): Written | undefined {
    const { left, idle } = this.#setting.verdicts;
    this.#written.set(unit, "in progress");
    const cx = this.#contextOf({ ...scope, unit });
    const result = attemptAlone(() => writeDeclaration(cx, unit));
    this.#written.delete(unit);
    if (result instanceof Unsupported) return void left.set(unit, result);
    if (!result) return void idle.add(unit);
    this.#written.set(unit, result);
    if (result.twin) this.twins.set(unit, result.twin);
    return result;
  }

  #edge(scope: Scope, node: TS.CallExpression): string | undefined {
    const { plan } = this.#setting;
    const facts = plan.factsOf(scope.file);
    const unit = plan.edgeAt(node);
    if (unit === scope.unit) return undefined;
    const translates = crossesAlready(node, facts) ||
      (plan.task.command === "convert" && mayBeEdge(node, facts) &&
        !isInAdapter(node, facts));
    if (!translates && !facts.symbols.library(node.expression)) {
      return undefined;
    }
    return this.#span({ ...scope, unit }, node, unit, (cx) => {
      const text = cancelled(cx, node) ??
        (translates ? translateEdge(cx, node) : undefined);
      if (text === undefined) return undefined;
      expectNoSuppression(node);
      return text;
    }) ?? this.#unconverted(scope, unit);
  }

  #unconverted(scope: Scope, unit: Unit): string | undefined {
    return this.#setting.verdicts.left.has(unit)
      ? this.#splice({ ...scope, isFrozen: true }, unit.node, () => undefined)
      : undefined;
  }
}

type Write = (cx: Context) => string | undefined;
type Replace = (node: TS.Node) => string | undefined;

/** `run: runFpts` becomes `run`, and not `run: run`. */
function shortened(node: TS.Node, text: string): string {
  if (!ts.isPropertyAssignment(node) || !ts.isIdentifier(node.name)) {
    return text;
  }
  const key = node.name.text;
  const value = text.slice(`${key}: `.length);
  const repeats = text.startsWith(`${key}: `) && text !== node.getText() &&
    withoutMarks(value, "from", "to", "gain", "need") === key;
  return repeats ? value : text;
}

function withHoisted(node: TS.Node, text: string): string {
  const isBody = ts.isArrowFunction(node.parent) && node.parent.body === node;
  if (!isBody && !ts.isReturnStatement(node)) return text;
  const [statements, rest] = takeHoisted(text);
  if (statements === "") return text;
  return isBody ? `{\n${statements}return ${rest}${END}\n}` : statements + rest;
}
