// Walks a file. Each program type becomes Effect's, each pipeline is translated, and a
// value is converted wherever its form is not the one that its place wants.

import { kindBridgedBy } from "../../../analysis/bridges.ts";
import {
  fptsModuleOf,
  has,
  isProgram,
  membersOf,
  type Program,
} from "../../../analysis/kinds.ts";
import { isMock } from "../../../analysis/mocks.ts";
import {
  accessOf,
  callOf,
  type FunctionNode,
  isFunction,
  isOrdinary,
  rootOf,
  uncurry,
  unwrap,
} from "../../../analysis/syntax.ts";
import {
  gaining,
  leaf,
  noted,
  sealed,
  text,
} from "../../../emit/code/build.ts";
import { composed, flowOf, then } from "../../../emit/code/pipeline.ts";
import {
  type Edit,
  REMOVED,
  spliced,
  withEdits,
  withHoisted,
} from "../../../emit/code/splicing.ts";
import {
  as,
  type Code,
  type Source,
  type Stage,
  type Unit,
} from "../../../emit/code/tree.ts";
import { withOwnImports } from "../../../emit/imports/factories.ts";
import { attemptAlone, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Chain } from "../contracts/chain.ts";
import type {
  Context,
  ProgramFacts,
  Replace,
  Want,
  Whole,
} from "../contracts/context.ts";
import { deepened } from "../contracts/rule.ts";
import { expectImportable } from "../declarations/importable.ts";
import { givesUndefined, liftingOf } from "../expressions/annotations.ts";
import { functionStage } from "../expressions/callbacks.ts";
import { toEffect } from "../expressions/crossings.ts";
import {
  chainOf,
  literalAt,
  namesCombinator,
  typesOf,
} from "../pipelines/chains.ts";
import { notAnother } from "../plan/obstacles.ts";
import { translateFunction } from "../translation/functions.ts";
import { keepFunction } from "../translation/in_place.ts";
import { laidOutAs, translateChain } from "../translation/steps.ts";
import { bridged, translate } from "../translation/translate.ts";
import { asPlainReader, bound, type InScope } from "./binding.ts";
import { Conversions, onlyThrows } from "./conversions.ts";
import {
  blamedRuleFor,
  blameStagesIn,
  blaming,
  culpritOf,
} from "./culprits.ts";
import {
  type EffectForm,
  type Form,
  type Forms,
  isCallable,
  isEffect,
  isOpaque,
  isPlainReader,
} from "./forms.ts";
import {
  givesList,
  typedCallback,
  typedCallbackParameter,
  typedVariable,
  widened,
} from "./inferred.ts";
import { inLiteralForm } from "./literals.ts";
import { holdMixedLayers } from "./mixed_layers.ts";
import { type Piece, pieceAt, pieceOf } from "./pieces.ts";
import { Places } from "./places.ts";
import type { WholePlan } from "./plan.ts";
import { isValue } from "./positions.ts";
import { WHOLE_STYLES } from "./stays.ts";
import {
  infersEnvironment,
  movedType,
  programTypeAt,
  servicesType,
} from "./types.ts";

interface Frame extends InScope {
  readonly substitutions: Map<TS.Node, Code>;
  readonly unit?: Unit;
  /** The expression that is being translated, which is not to be begun again. */
  readonly current?: TS.Node;
}

type Write = (frame: Frame, cx: Context) => Code | undefined;

export class WholeWriter {
  readonly #file: ProjectFile;
  readonly #whole: WholePlan;
  readonly #edits: ReadonlyMap<TS.Node, readonly Edit[]> | undefined;
  readonly #facts: ProgramFacts;
  readonly #forms: Forms;
  readonly #places: Places;
  /** Something has been left since the forms were worked out, so a further failure may not be one. */
  #isStale = false;

  constructor(
    file: ProjectFile,
    whole: WholePlan,
    edits?: ReadonlyMap<TS.Node, readonly Edit[]>,
  ) {
    this.#file = file;
    this.#whole = whole;
    this.#edits = edits;
    this.#forms = whole.formsOf(file);
    this.#facts = {
      ...whole.plan.factsOf(file),
      ruleFor: blamedRuleFor,
      whole: this.#hooks({ substitutions: new Map() }),
    };
    this.#places = new Places(
      this.#facts,
      this.#forms,
      whole.stays.isLeft,
      whole.hints,
    );
  }

  write(): Source | undefined {
    holdMixedLayers(
      this.#file,
      this.#facts,
      this.#forms,
      this.#places,
      this.#whole.stays,
    );
    return this.#spliced({ substitutions: new Map() }, this.#file.source);
  }

  #hooks(frame: Frame): Whole {
    const environments = this.#whole.environmentsOf(this.#file);
    const { isTagged, isTaggedReader, isPassedOn, statesTakeEnv } =
      environments;
    const formOf = (types: readonly TS.Type[]): Form =>
      this.#places.natural(this.#file.source, types) ?? plain(types);
    return {
      isTagged,
      isTaggedReader,
      isPassedOn,
      widened: environments.widened,
      env: frame.env,
      state: frame.state,
      isLeft: this.#whole.stays.isLeft,
      isLiteral: (callee) => this.#whole.stays.isLiteral(callee),
      statesTakeEnv,
      adapted: (cx, node, want) => this.#adapted(frame, cx, node, want),
      opening: (cx, kind, types) =>
        types.length === 0 && isProgram(kind)
          ? []
          : this.#conversions(cx).stages(formOf(types), {
            kind,
            depth: 0,
            isFpts: false,
            types,
          }),
      provided: (cx, program, types, env) => {
        const form = formOf(types);
        const own = this.#conversions(cx).provided(program, form, env);
        return form.kind === undefined ? then(own, [toEffect(cx, "")]) : own;
      },
      isAsWanted: (node, { kind, depth }) => {
        const form = this.#places.ofType(node);
        return !frame.env && !frame.state && isEffect(form) &&
          form.kind === kind && form.depth === depth;
      },
    };
  }

  #conversions(cx: Context): Conversions {
    return new Conversions(cx, this.#forms);
  }

  #contextOf(frame: Frame): Context {
    const file = this.#file;
    const { plan, services: all, stays } = this.#whole;
    const services = all.of(file.workspace);
    // The parameters are those of the pipeline, and not of the plain code in it.
    const outer = { ...frame, env: undefined, state: undefined };
    const splice = (node: TS.Node, replace?: Replace): Code =>
      this.#changed(outer, node, replace) ?? leaf(node);
    const cx: Context = {
      ...this.#facts,
      whole: this.#hooks(frame),
      plan,
      installed: this.#whole.installedFor(file),
      style: WHOLE_STYLES[frame.unit ? stays.ledger.styleOf(frame.unit) : 0],
      services,
      substitutions: frame.substitutions,
      nested: () =>
        this.#contextOf({
          ...frame,
          substitutions: new Map(frame.substitutions),
        }),
      translate: (node, want) => this.#translate(frame, unwrap(node), want),
      keep: (node) => splice(node),
      keepFunction: (node) => keepFunction(cx, node),
      keepChain: (chain) => this.#keepChain(outer, chain),
      splice,
      inside: (node, replace) =>
        this.#spliced(outer, node, replace) ?? leaf(node),
      moved: () => undefined,
      converted: () => undefined,
      effectAlias: () => undefined,
      printType: (type) =>
        services.types.within(
          frame.current ?? frame.unit?.node ?? file.source,
          () => services.types.print(type, file.path),
        ),
      copyType: splice,
      printSignature: (it) => services.types.printSignature(it, file.path),
    };
    return cx;
  }

  /** Nothing, if neither `node` nor any under it changes. */
  #changed(frame: Frame, node: TS.Node, replace?: Replace): Code | undefined {
    const own = ts.isImportDeclaration(node)
      ? undefined
      : replace?.(node) ?? this.#replacement(frame, node, replace) ??
        frame.substitutions.get(node) ?? this.#spliced(frame, node, replace);
    const edits = this.#edits?.get(node);
    if (edits) return withEdits(own ?? leaf(node), edits);
    return own === undefined || own === REMOVED
      ? own
      : withHoisted(node, withOwnImports(this.#file, node, own));
  }

  #spliced(frame: Frame, node: TS.Node, replace?: Replace): Source | undefined {
    const source = spliced(node, (it) => this.#changed(frame, it, replace));
    return source && this.#facts.symbols.pipeOrFlow(node)
      ? { ...source, isPipeOrFlow: true }
      : source;
  }

  #replacement(
    frame: Frame,
    node: TS.Node,
    replace: Replace | undefined,
  ): Code | undefined {
    if (node === frame.current) return undefined;
    if (ts.isParameter(node)) {
      return this.#typed(frame, node, typedCallbackParameter);
    }
    const typed = givesList(node) && !this.#places.given(node)?.kind &&
      this.#typed(frame, node, typedCallback);
    if (typed) return typed;
    const wide = isValue(node) && ts.isExpression(node) && callOf(node) &&
      this.#typed(frame, node, widened, 1);
    if (wide) return wide;
    if (ts.isVariableDeclaration(node)) {
      // Its uses are those of the combinator that it names.
      return namesCombinator(node, this.#facts) && !this.#holdsLiteral(node)
        ? leaf(node)
        : this.#annotated(frame, node);
    }
    if (
      ts.isTypeNode(node) &&
      (!ts.isExpression(node) || ts.isHeritageClause(node.parent))
    ) return this.#type(frame, node);
    // A rule that replaces a part of this node has its own plan for it.
    if (
      !isValue(node) ||
      (replace && !ts.isIdentifier(node) && hasReplaced(node, replace))
    ) return undefined;
    return this.#span(frame, node, () => this.#writerFor(frame, node));
  }

  /** New code for `node`. If there can be none, what is at fault stays on fp-ts, and this is asked again. */
  #span(
    outer: Frame,
    node: TS.Node,
    find: () => Write | undefined,
  ): Code | undefined {
    const { stays } = this.#whole;
    const own = attemptAlone((): Code | undefined => {
      const write = find();
      if (!write) return undefined;
      const unit = stays.unitAt(node);
      const frame = { ...outer, unit };
      const cx = this.#contextOf(frame);
      const written = write(frame, cx);
      if (written === undefined) return undefined;
      blameStagesIn(written);
      expectImportable(cx, this.#file, node, written);
      return {
        is: "span",
        unit,
        node,
        code: sealed(
          text(written),
        ),
        keepsTypes: cx.style.explicit || givesUndefined(node, cx),
      };
    });
    if (!(own instanceof Unsupported)) return own;
    const culprit = culpritOf(own);
    if (culprit && stays.giveWay(culprit, own.obstacle)) this.#isStale = true;
    else if (!this.#isStale) {
      this.#isStale = true;
      if (!stays.yieldAt(node, own.obstacle)) {
        this.#whole.giveUp(node, own.obstacle);
      }
    }
  }

  #type(frame: Frame, node: TS.TypeNode): Code | undefined {
    const name = programTypeAt(node, this.#facts);
    const environments = this.#whole.environmentsOf(this.#file);
    const parameter = !name && environments.parameterOf(node);
    const isServices = parameter && !fptsModuleOf(parameter) &&
      environments.isPassedOn(
        this.#facts.checker.getTypeAtLocation(parameter),
      ) &&
      !this.#whole.stays.isLeft(parameter);
    if (isServices) {
      return this.#span(frame, node, () => (_, cx) => servicesType(cx, node));
    }
    if (
      infersEnvironment(node, this.#facts) && !this.#whole.stays.isLeft(node)
    ) {
      return this.#span(
        frame,
        node,
        () => (_, cx) => cx.printType(cx.checker.getTypeFromTypeNode(node)),
      );
    }
    const isNamed = ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node) ||
      ts.isExpressionWithTypeArguments(node);
    const form = name && this.#places.ofType(node);
    return isNamed && name && form && !form.isFpts &&
        !this.#whole.stays.isLeft(node)
      ? this.#span(
        frame,
        node,
        () => (_, cx) => movedType(cx, node, name, form),
      )
      : undefined;
  }

  /** `const both = sequenceS(SRTE.Apply)`, which keeps its name. */
  #holdsLiteral({ initializer }: TS.VariableDeclaration): boolean {
    return !!initializer &&
      ts.isCallExpression(initializer) && !!literalAt(initializer, this.#facts);
  }

  /** With its type, once its value has needed a plainer style. */
  #annotated(frame: Frame, node: TS.VariableDeclaration): Code | undefined {
    const { name, type, initializer } = node;
    const { stays } = this.#whole;
    if (
      !initializer || type || !ts.isIdentifier(name) ||
      isFunction(unwrap(initializer))
    ) return undefined;
    const form = this.#places.wanted(initializer);
    return isEffect(form) && stays.ledger.styleOf(stays.unitAt(initializer)) > 0
      ? typedVariable(this.#contextOf({ ...frame, current: node }), node, form)
      : undefined;
  }

  /** With its type, from the style of the number `least` on. */
  #typed<N extends TS.Node>(
    frame: Frame,
    node: N,
    write: (cx: Context, node: N) => Code | undefined,
    least: number = WHOLE_STYLES.length - 1,
  ): Code | undefined {
    const isTyped = frame.unit &&
      this.#whole.stays.ledger.styleOf(frame.unit) >= least;
    return isTyped
      ? write(this.#contextOf({ ...frame, current: node }), node)
      : undefined;
  }

  /** How to write `node`, unless it is enough to go through its parts. */
  #writerFor(
    outer: Frame,
    node: TS.Expression | FunctionNode,
  ): Write | undefined {
    const places = this.#places;
    const { stays } = this.#whole;
    const given = places.given(node);
    const isWhole = !stays.isLeft(node) && !outer.substitutions.has(node) &&
      !stays.isTakenApart(node);
    if (!ts.isExpression(node)) {
      return isWhole && isEffect(given) && node.body && isOrdinary(node)
        ? (_, cx) => translateFunction(cx, node, given)
        : undefined;
    }
    const isOwn = this.#isOwn(node);
    const held = given ? undefined : places.heldAt(node);
    if (held) {
      return (frame, cx) =>
        then(this.#own(frame, node), this.#conversions(cx).stages(...held));
    }
    if (!given) return isOwn ? (frame) => this.#own(frame, node) : undefined;
    // Under a key its type is given, and it fits any.
    if (
      rootOf(node) && ts.isObjectLiteralElement(node.parent) &&
      onlyThrows(given)
    ) return undefined;
    const goal = places.goal(node) ?? given;
    const input = places.isTranslated(node) ? undefined : places.inputOf(node);
    if (isEffect(goal) && !this.#file.isTest && places.goesUntyped(node)) {
      this.#whole.loses(node);
    }
    if (!isOwn && ![given, goal, ...input ?? []].some(isEffect)) {
      return undefined;
    }
    const target = isEffect(goal) ? goal : given;
    const isTranslated = isWhole && !input && isEffect(target) &&
      isProgram(target.kind) && !callOf(node) &&
      (isFunction(node)
        ? target.depth === 0 || isOrdinary(node)
        : this.#isWorthTranslating(node, given));
    return (frame, cx) => {
      const conversions = this.#conversions(cx);
      const isInert = cx.inert.test(node);
      this.#expectNoWrapper(node, conversions, given, goal);
      if (isTranslated) {
        return conversions.convert(
          cx.translate(node, target),
          target,
          goal,
          isInert,
        );
      }
      const before = input ? conversions.stages(...input) : [];
      if (!isOwn && before.length === 0 && conversions.isSame(given, goal)) {
        return undefined;
      }
      const own = this.#asStages(
        frame,
        cx,
        node,
        Math.min(given.depth, goal.depth) > 0 || before.length > 0,
      );
      return conversions.convert(
        before.length > 0 ? composed(...before, ...flowOf(own).stages) : own,
        given,
        goal,
        isInert,
      );
    };
  }

  /** A conversion makes another value each time, which code that keeps or compares it would notice. */
  #expectNoWrapper(
    node: TS.Expression,
    conversions: Conversions,
    given: Form,
    goal: Form,
  ): void {
    const { plan } = this.#whole;
    const { symbols } = this.#facts;
    const declaration = rootOf(node) && !symbols.fpts(node) &&
      symbols.declarationOf(node);
    if (!declaration || conversions.isSame(given, goal)) return;
    const all = plan.mentions.of(declaration).map(accessOf);
    if (all.length > 1 && plan.escapes.unwrappable(all).includes(node)) {
      throw new Unsupported(notAnother(node, plan));
    }
  }

  /** Rules do better with it than a conversion of its value would. */
  #isWorthTranslating(node: TS.Expression, given: Form): boolean {
    return ts.isConditionalExpression(node) || given.kind === undefined ||
      (ts.isCallExpression(node) && !isMock(node) &&
        (!!this.#facts.symbols.fpts(uncurry(node).callee) ||
          !!this.#facts.symbols.library(node.expression) ||
          this.#facts.symbols.isFrom(node.expression, "ts-pattern")));
  }

  /** Whether it has new code of its own, apart from that of its parts. */
  #isOwn(node: TS.Expression): boolean {
    return !!this.#runIn(node) || !!this.#bridgedBy(node) ||
      this.#places.isTranslated(node) || !!literalAt(node, this.#facts) ||
      !!chainOf(node, this.#facts)?.links.some(({ match }) => match);
  }

  /** The form of the Effect that `node` calls, as a program, or gets by a call and has to run. */
  #runIn(node: TS.Node): EffectForm | undefined {
    const callee = ts.isCallExpression(node)
      ? this.#places.given(node.expression)
      : undefined;
    return isEffect(callee) &&
        (callee.depth === 0 || (callee.depth === 1 && !isProgram(callee.kind)))
      ? callee
      : undefined;
  }

  /** The kind that `node` takes across, if it is the bridge's `taskEitherToEffect(…)` or its like. */
  #bridgedBy(node: TS.Node): Program | undefined {
    const kind = ts.isCallExpression(node) &&
      kindBridgedBy(node.expression, this.#facts);
    return kind && !this.#whole.stays.isLeft(node) ? kind : undefined;
  }

  /** The node, in the form that it is given in. */
  #own(outer: Frame, node: TS.Expression): Code {
    const frame = { ...outer, env: undefined, state: undefined, current: node };
    const cx = this.#contextOf(frame);
    const substitute = frame.substitutions.get(node);
    if (substitute !== undefined) return substitute;
    const literal = literalAt(node, cx);
    if (literal) return blaming(node, () => inLiteralForm(cx, node, literal));
    const piece = pieceAt(cx, node);
    if (piece) return this.#natural(frame, piece, {})[0];
    const chain = chainOf(node, cx);
    if (chain?.links.some(({ match }) => match)) {
      return this.#keepChain(frame, chain);
    }
    const converts = !callOf(node) && kindBridgedBy(node, this.#facts);
    if (converts && !has(converts, "Reader")) {
      return composed(toEffect(cx, converts));
    }
    if (!ts.isCallExpression(node)) return cx.inside(node);
    const bridged = this.#bridgedBy(node);
    if (bridged) {
      const own = cx.translate(node.arguments[0], { kind: bridged, depth: 0 });
      if (cx.services.agreesWith(node.arguments[1], own)) return own;
    }
    const run = this.#runIn(node);
    if (!run) return cx.inside(node);
    if (node.questionDotToken || this.#mayBeOther(node.expression)) {
      throw new Unsupported("optional-call");
    }
    const conversions = this.#conversions(cx);
    if (run.depth > 0) {
      return conversions.convert(
        cx.inside(node),
        { ...run, depth: 0 },
        plain([]),
        false,
      );
    }
    const program = conversions.crossed(
      conversions.unified(cx.keep(unwrap(node.expression)), run),
      run,
    );
    return cx.inside(
      node,
      (it) => it === node.expression ? program : undefined,
    );
  }

  /** Whether its type allows a value that is no program, which no conversion would take. */
  #mayBeOther(node: TS.Node): boolean {
    return !membersOf(this.#facts.checker.getTypeAtLocation(node)).every((it) =>
      isCallable(it) || isOpaque(it)
    );
  }

  /** The same, and a function as stages, so that more can follow. */
  #asStages(
    frame: Frame,
    cx: Context,
    node: TS.Expression,
    isFunction: boolean,
  ): Code {
    const own = this.#own(frame, node);
    return isFunction && !as("pipeline", own)
      ? composed(functionStage(cx, node, own))
      : own;
  }

  #adapted(
    frame: Frame,
    cx: Context,
    node: TS.Expression,
    { kind, depth }: Want,
  ): Code {
    const places = this.#places;
    const types = typesOf(node, cx);
    const given = { ...places.given(node) ?? plain(types), types };
    const conversions = this.#conversions(cx);
    const input = places.inputOf(node);
    const before = input
      ? this.#conversions(
        this.#contextOf({ ...frame, env: undefined, state: undefined }),
      ).stages(...input)
      : [];
    const wanted = { kind, depth, isFpts: false, types };
    if (
      isProgram(kind) && depth === 0 && this.#mayBeOther(node) &&
      !conversions.isSame(given, wanted)
    ) {
      throw new Unsupported("program-as-value");
    }
    // What is kept would be converted for its place, and then again.
    const own = isProgram(kind) ||
        [given, places.goal(node)].some((it) =>
          isEffect(it) && !isProgram(it.kind)
        )
      ? this.#asStages(frame, cx, node, depth > 0)
      : undefined;
    if (own === undefined) {
      const outer = this.#contextOf({ ...frame, current: undefined });
      const held = depth === 0 ? outer.keep(node) : outer.keepFunction(node);
      return then(held, liftingOf(cx, node, { kind, depth }), depth);
    }
    const whole = before.length > 0
      ? composed(...before, ...flowOf(own).stages)
      : own;
    return gaining(
      conversions.convert(
        noted(conversions.unified(whole, given), ...conversions.needsOf(given)),
        given,
        wanted,
        cx.inert.test(node),
      ),
    );
  }

  #translate(outer: Frame, node: TS.Expression, want: Want): Code {
    const frame = { ...outer, current: node };
    const cx = this.#contextOf(frame);
    const isBound = frame.env !== undefined || frame.state !== undefined;
    // Its written type says that it gives a function of those parameters.
    const isApart = frame.substitutions.has(node) || !isProgram(want.kind) ||
      this.#whole.stays.isTakenApart(node) ||
      (isBound && has(want.kind, "Reader") &&
        (isFunction(node)
          ? !!node.type
          : ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)));
    if (isApart) return bridged(cx, node, want);
    const piece = want.isCollection ? undefined : pieceAt(cx, node);
    if (!piece) return translate(cx, node, want);
    return blaming(piece.match.call.node, () => {
      const form = this.#formOfPiece(piece);
      const isInScope = isBound && has(want.kind, "Reader") &&
        (!piece.match.call.isStateful || !!frame.state);
      if (
        piece.depth === want.depth &&
        (isInScope || !isEffect(form) || form.depth === 0)
      ) return translate(cx, node, want);
      const [own, given] = this.#natural(frame, piece, want);
      const conversions = this.#conversions(cx);
      return gaining(
        conversions.convert(own, given, {
          ...want,
          isFpts: false,
          types: piece.types,
        }, cx.inert.test(node)),
      );
    });
  }

  /** Rules write an Effect even for a `Reader` that is to be a plain function. */
  #formOfPiece({ programs }: Piece): Form | undefined {
    const form = this.#forms.of(programs);
    return form && programs.every((it) => isPlainReader(it, this.#facts)) &&
        form.depth > 0
      ? { ...form, kind: "", depth: 1 }
      : form;
  }

  /** A piece in the form of its type, and that form. */
  #natural(
    outer: Frame,
    piece: Piece,
    { isImmediate = false, ...wanted }: Partial<Want>,
  ): [Code, Form] {
    const frame = { ...outer, env: undefined, state: undefined };
    const cx = this.#contextOf(frame);
    const { chain, node, depth, match, types } = piece;
    return blaming(match.call.node, () => {
      const typed = this.#formOfPiece(piece);
      if (!isEffect(typed)) throw new Unsupported("any-program");
      // `RTE.fold` gives a `ReaderTask`, which may be wanted as a `ReaderTaskEither`.
      const form = wanted.kind && wanted.depth === depth + typed.depth &&
          isProgram(typed.kind)
        ? { ...typed, kind: deepened(typed.kind, wanted.kind) }
        : typed;
      const reader = form.kind === "" && asPlainReader(cx, piece);
      if (reader) return [reader, this.#forms.of(types) ?? form];
      const want = { kind: form.kind, depth };
      const own = form.depth > 0
        ? bound(
          cx,
          {
            within: (parameters) =>
              this.#contextOf({
                ...frame,
                ...parameters,
                substitutions: new Map(frame.substitutions),
              }),
            own: (it) => this.#own(frame, it),
            given: this.#places.given,
          },
          piece,
          form,
          isImmediate,
        )
        : chain
        ? translateChain(cx, chain, want, node)
        : translate(cx, node!, want);
      const given = { ...form, depth: form.depth + depth, types };
      const natural = form.kind === "" && this.#forms.of(types);
      return natural
        ? [this.#conversions(cx).convert(own, given, natural, false), natural]
        : [own, given];
    });
  }

  #keepChain(frame: Frame, chain: Chain): Code {
    const cx = this.#contextOf(frame);
    const end = chain.links.findLastIndex(({ match }) => match) + 1;
    const piece = pieceOf(cx, { ...chain, links: chain.links.slice(0, end) });
    const start = piece
      ? this.#natural(frame, piece, {})[0]
      : chain.head
      ? cx.keep(chain.head)
      : composed();
    if (piece && end === chain.links.length) return start;
    const stages = chain.links.slice(end).map(({ node, comments }): Stage => ({
      ...functionStage(cx, node, cx.keep(node)),
      comments,
      like: node,
    }));
    return then(
      laidOutAs(
        { ...chain, isPiped: true },
        start,
        piece ? [] : chain.comments,
      ),
      stages,
      chain.head ? 0 : 1,
    );
  }
}

function plain(types: readonly TS.Type[]): Form {
  return { kind: undefined, depth: 0, isFpts: false, types };
}

function hasReplaced(node: TS.Node, replace: Replace): boolean {
  return !!ts.forEachChild(
    node,
    (it) => replace(it) !== undefined || hasReplaced(it, replace),
  );
}
