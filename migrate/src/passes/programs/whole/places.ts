// For each expression, the form that its value has, and the form that its place wants.

import { kindBridgedBy } from "../../../analysis/bridges.ts";
import { has, isProgram, membersOf, without } from "../../../analysis/kinds.ts";
import {
  behaviourIn,
  isMock,
  keysAfter,
  linkAfter,
  spiedBy,
  subjectOf,
} from "../../../analysis/mocks.ts";
import {
  argumentOf,
  callOf,
  type FunctionNode,
  giverOf,
  isFunction,
  isOrdinary,
  isWithin,
  isWrittenTo,
  keyOf,
  outermost,
  passesOn,
  rootOf,
  uncurry,
} from "../../../analysis/syntax.ts";
import { cached } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProgramFacts } from "../contracts/context.ts";
import {
  chainOf,
  instantiatedBy,
  isInstance,
  literalAt,
  matchOf,
  typesOf,
} from "../pipelines/chains.ts";
import { isNamedType } from "../plan/ports.ts";
import { DEEPEST, type Form, type Forms, isOpaque } from "./forms.ts";
import {
  firstChoiceOf,
  isChoice,
  isOnlyLookedAt,
  isStage,
  neighbourOf,
  outermostBracket,
} from "./positions.ts";

/** A place that a value goes to. */
interface Slot {
  readonly types: readonly TS.Type[];
  /** The same as it is declared, before its type parameters are filled in. */
  readonly declared?: readonly TS.Type[] | undefined;
  /** The declaration, which says whose programs it has. */
  readonly home?: TS.Node | undefined;
  /** It is of a generic function of fp-ts, which has been told to make fp-ts's programs. */
  readonly isFpts?: boolean | undefined;
  /** It is of a combinator in its literal form, which takes each environment as a parameter. */
  readonly isLiteral?: boolean | undefined;
  /** Its form, where that has been worked out already. */
  readonly form?: Form | undefined;
}

/** What types do not say. */
export interface Hints {
  /** The declarations that a double, or an adapter with no type, stands in for. */
  targetsOf(node: TS.Node): readonly Target[];
  isTest(node: TS.Node): boolean;
}

export interface Target {
  readonly declaration: TS.Declaration;
  /** The code stands for what the declaration gives after so many calls. */
  readonly calls: number;
}

export class Places {
  readonly #facts: ProgramFacts;
  readonly #forms: Forms;
  readonly #isLeft: (node: TS.Node) => boolean;
  readonly #hints: Hints;

  /** @param isLeft Whether fp-ts stays at a node, as it does in another package. */
  constructor(
    facts: ProgramFacts,
    forms: Forms,
    isLeft: (node: TS.Node) => boolean,
    hints: Hints,
  ) {
    this.#facts = facts;
    this.#forms = forms;
    this.#isLeft = isLeft;
    this.#hints = hints;
  }

  /** The form of what `node` evaluates to. */
  readonly given: (node: TS.Node) => Form | undefined = cached((node) => {
    if (isFunction(node)) return this.#ofFunction(node);
    const natural = this.natural(node);
    if (!ts.isExpression(node)) return natural;
    if (ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node)) {
      const slot = this.#written(node.type);
      return this.#formIn(slot, node) ?? this.given(node.expression);
    }
    if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) {
      return this.given(node.expression);
    }
    if (!natural) return undefined;
    if (ts.isAwaitExpression(node)) {
      return this.given(node.expression) ?? natural;
    }
    if (isChoice(node)) return this.#wantedOr(node, natural);
    if (ts.isCallExpression(node)) return this.#ofCall(node, natural);
    if (ts.isExpressionWithTypeArguments(node)) {
      return this.given(node.expression);
    }
    if (this.isTranslated(node)) return natural;
    if (this.#isToldOfFpts(node)) return { ...natural, isFpts: true };
    const { checker, symbols } = this.#facts;
    if (symbols.fpts(node)) {
      return this.#formIn(
        this.#slotIn(node, symbols.originOf(node)!, natural.types),
        node,
      );
    }
    const declaration = symbols.declarationOf(
      ts.isElementAccessExpression(node) ? node.argumentExpression : node,
    ) ??
      (ts.isElementAccessExpression(node)
        ? checker.getSymbolAtLocation(node.argumentExpression)
          ?.valueDeclaration
        : undefined);
    return declaration
      ? this.#formIn(this.#slotOfDeclaration(declaration, natural.types), node)
      : natural;
  });

  /** That of its type, in the code that it stands in. */
  natural(
    node: TS.Node,
    types: readonly TS.Type[] = typesOf(node, this.#facts),
  ): Form | undefined {
    return this.#formIn({ types }, node);
  }

  /** Nothing, where any form will do. */
  readonly wanted: (node: TS.Node) => Form | undefined = cached((node) => {
    const slot = this.#slotOf(node);
    return slot && (this.#formIn(slot, node) ?? this.#asFunction(node, slot));
  });

  /** Whether `node` goes where no type says what it is. */
  goesUntyped(node: TS.Node): boolean {
    const slot = this.#slotOf(node);
    return !!slot && slot.types.length > 0 && slot.types.every(isOpaque) &&
      !isForeignAny(slot);
  }

  /** Another package may call what it takes as `any`, and so do some matchers. */
  #asFunction(node: TS.Node, slot: Slot): Form | undefined {
    const call = argumentOf(outermost(node));

    const isCalled = call &&
      (this.#hints.isTest(node)
        ? /^(rejects|toThrow)/.test(
          keysAfter(call).find((it) => it !== "not") ?? "",
        )
        : isForeignAny(slot) && !slot.home?.getSourceFile().hasNoDefaultLib &&
          rootOf(call.expression)?.text !== "console");
    const form = isCalled ? this.natural(node) : undefined;
    return form?.depth === 0 && form.kind !== undefined
      ? { ...form, kind: undefined, depth: DEEPEST, isFpts: false }
      : undefined;
  }

  /** The form in which `node` is to reach its place, unless it stays as it is given. */
  goal(node: TS.Expression): Form | undefined {
    const { parent } = node;
    const isInner = ts.isParenthesizedExpression(parent) ||
      ts.isNonNullExpression(parent) ||
      (ts.isAssertionExpression(parent) && !this.wanted(node));
    if (isInner || isOnlyLookedAt(node)) return undefined;
    const matched = this.#hints.isTest(node) &&
      this.#asFunction(node, { types: [] });
    if (matched) return matched;
    // It is on its way into a crossing that is there already, or to where it went before.
    const slot = this.given(node)?.isFpts &&
      (this.#slotOf(node) ?? { types: [] });
    if (
      slot &&
      (this.#isInBridge(node) ||
        (isForeignAny(slot) && !this.#hints.isTest(node)))
    ) return undefined;
    return this.wanted(node) ??
      this.natural(node, this.given(node)?.types);
  }

  /** Whether it is a stage such as `effectToTask`, or is followed by one such as `taskToEffect`. */
  #isInBridge(stage: TS.Node): boolean {
    const next = neighbourOf(stage, 1);
    return !!next && !!this.#facts.symbols.pipeOrFlow(stage.parent) &&
      (!!this.#facts.symbols.library(stage)?.startsWith("effectTo") ||
        !!kindBridgedBy(next, this.#facts) ||
        (!this.isTranslated(next) && !!this.given(next)?.isFpts &&
          !!neighbourOf(stage, -1) && this.#isInBridge(next)));
  }

  /** What a stage of a pipeline is given, and what it wants. */
  inputOf(
    stage: TS.Expression,
  ): readonly [given: Form, wanted: Form] | undefined {
    const { checker, kinds } = this.#facts;
    const placed = isStage(stage, this.#facts) &&
      checker.getContextualType(stage);
    const held = placed && this.#heldFor(stage, kinds.inputsOf([placed])[0], 0);
    if (held) return held;
    const natural = placed && this.natural(stage, kinds.inputsOf([placed]));
    const before = natural && neighbourOf(stage, -1);
    const given =
      before && this.given(before)?.isFpts && this.#isInBridge(before)
        ? { ...natural, isFpts: true }
        : natural;
    const first = firstChoiceOf(stage);
    if (this.isTranslated(first)) return undefined;
    const own = checker.getTypeAtLocation(stage);
    const parameter = given &&
      own.getCallSignatures()[0]?.declaration?.parameters[0];
    if (!parameter || !ts.isParameter(parameter) || !parameter.type) {
      return undefined;
    }
    const slot = this.#slotIn(
      first,
      parameter,
      kinds.inputsOf([own]).slice(0, 1),
    );
    const wanted = this.#formIn(
      this.#isToldOfFpts(stage) ? { types: given.types, isFpts: true } : slot,
      stage,
    );
    return wanted &&
      [
        given,
        wanted.kind === undefined ? wanted : { ...wanted, types: given.types },
      ];
  }

  /** The same for an argument that is a list of programs. */
  heldAt(
    node: TS.Expression,
  ): readonly [given: Form, wanted: Form] | undefined {
    const call = argumentOf(node);
    return call && this.#heldFor(
      call.expression,
      this.#facts.checker.getTypeAtLocation(node),
      call.arguments.indexOf(node),
    );
  }

  /** Only for a function of the project's own. A rule sees to what a combinator is given. */
  #heldFor(
    callee: TS.Expression,
    given: TS.Type | undefined,
    index: number,
  ): readonly [Form, Form] | undefined {
    const { checker } = this.#facts;
    if (!given?.getNumberIndexType() || !checker.isArrayLikeType(given)) {
      return undefined;
    }
    const call = callOf(callee);
    // A stage is given the last of its overloads.
    const signature = call
      ? checker.getResolvedSignature(call)
      : checker.getTypeAtLocation(callee).getCallSignatures().at(-1);
    const parameter = signature?.declaration?.parameters[index];
    return parameter && ts.isParameter(parameter) &&
        !parameter.dotDotDotToken &&
        !this.#isLeft(parameter) && !this.#isLeft(callee)
      ? this.#forms.heldBy(given, checker.getTypeAtLocation(parameter))
      : undefined;
  }

  /** Whether it is a combinator with a rule, or a pipeline that ends in one. */
  isTranslated(node: TS.Expression): boolean {
    if (chainOf(node, this.#facts)?.links.at(-1)?.match) return true;
    const { rule, rest = [] } = matchOf(node, this.#facts) ?? {};
    // A call beyond those of the combinator is one of its program.
    return !!rule && rest.length <= (rule.role === "source" ? rule.depth : 1);
  }

  /** The form of a written type. */
  ofType(node: TS.TypeNode): Form | undefined {
    return this.#formIn(this.#written(node), node);
  }

  /** The form of a member, which may be another than its own type says. */
  ofMember(declaration: TS.Node, type: TS.Type): Form | undefined {
    const slot = this.#slotOfDeclaration(declaration, [type]);
    return this.#formIn(slot, declaration);
  }

  #wantedOr(node: TS.Node, natural: Form): Form {
    const wanted = this.wanted(outermostBracket(node));
    return wanted &&
        (wanted.kind !== undefined || wanted.depth >= natural.depth + 1 ||
          natural.kind === undefined)
      ? wanted
      : natural;
  }

  /** A function whose result has no written type gives what its place wants. */
  #ofFunction(fn: FunctionNode): Form | undefined {
    const { checker } = this.#facts;
    const result = checker.getSignatureFromDeclaration(fn)?.getReturnType();
    const types = [checker.getTypeAtLocation(fn)];
    const inner = fn.type
      ? this.ofType(fn.type)
      : result && this.natural(fn, [result]);
    const own: Form = {
      kind: inner?.kind,
      isFpts: inner?.isFpts ?? false,
      depth: (inner?.depth ?? 0) + 1,
      types,
    };
    const isOverride = ts.isClassElement(fn) &&
      this.#hints.targetsOf(fn).length > 0;
    if ((fn.type && own.kind !== undefined && !isOverride) || !isOrdinary(fn)) {
      return own;
    }
    const wanted = this.wanted(outermostBracket(fn));
    const fits = wanted &&
      (wanted.kind === undefined
        ? !fn.type && wanted.depth > own.depth
        : wanted.depth > Number(!isProgram(wanted.kind)));
    return fits ? { ...wanted, types } : own;
  }

  #ofCall(node: TS.CallExpression, natural: Form): Form | undefined {
    const { checker, symbols, kinds } = this.#facts;
    if (symbols.pipeOrFlow(node) || this.isTranslated(node)) return natural;
    const { types } = natural;
    if (this.#isToldOfFpts(node)) return { ...natural, isFpts: true };
    const subject = subjectOf(node);
    if (isMock(node)) {
      const wanted = this.#wantedOfMock(node);
      return wanted && wanted.kind !== undefined && wanted.depth > 0
        ? { ...wanted, types }
        : natural;
    }
    if (subject !== node) return natural;
    const callee = this.given(node.expression);
    if (callee?.kind === undefined) return natural;
    if (callee.depth === 0) {
      // A program that has been given its environment, and has still to be run.
      const kind = without(callee.kind, "Reader");
      return has(callee.kind, "Reader") && isProgram(kind)
        ? { kind, depth: 0, isFpts: true, types }
        : natural;
    }
    if (callee.depth === 1 && !isProgram(callee.kind)) return natural;
    const isOverloaded =
      kinds.resultsOf(callee.types).length > callee.types.length;
    const declaration = isOverloaded &&
      checker.getResolvedSignature(node)?.declaration;
    const declared = declaration && !ts.isJSDocSignature(declaration) &&
      checker.getSignatureFromDeclaration(declaration);
    return declared
      ? this.#formIn({
        types,
        declared: [declared.getReturnType()],
        home: declaration,
        isLiteral: !!literalAt(node, this.#facts),
      }, node)
      : this.#forms.called(callee, types);
  }

  /** `R.traverse(TE.ApplicativeSeq)(f)`, whose declaration does not say what it gives. */
  #isToldOfFpts(node: TS.Expression): boolean {
    const { symbols } = this.#facts;
    const { callee, calls: [first] } = uncurry(node);
    if (literalAt(node, this.#facts)) return false;
    // `T.getRaceMonoid().concat`
    const owner = ts.isPropertyAccessExpression(callee) &&
      uncurry(callee.expression).callee;
    return !!instantiatedBy(callee, this.#facts) ||
      (!!owner && !!symbols.program(owner)) ||
      (!!first && !symbols.pipeOrFlow(first) &&
        first.arguments.some((it) => isInstance(it, this.#facts)));
  }

  #formIn(
    { types, declared, home, isFpts, isLiteral, form }: Slot,
    at: TS.Node,
  ): Form | undefined {
    if (form) return form;
    const own = this.#forms.of(types);
    if (own?.isFpts) return own;
    const generic = declared &&
      (isLiteral ? this.#forms.untagged() : this.#forms).of(declared);
    if (generic?.kind === undefined || !home) {
      // What is declared as a plain function is one, even where it is known to be a program.
      const isPlain = generic && own?.kind !== undefined &&
        own.depth < generic.depth;
      if (isPlain) return { ...generic, types: own.types };
      return own?.kind === undefined
        ? own
        : { ...own, isFpts: isFpts ?? this.#isLeft(at) };
    }
    return {
      ...generic,
      types: own?.types ?? generic.types,
      isFpts: generic.isFpts || (isFpts ?? (!isLiteral && this.#isLeft(home))),
    };
  }

  #written(node: TS.TypeNode, types?: readonly TS.Type[]): Slot {
    const { checker, kinds } = this.#facts;
    const own = checker.getTypeFromTypeNode(node);
    // `satisfies ReaderTask<any, A>` does not say whether there are tags.
    const declared = ts.isSatisfiesExpression(node.parent) &&
        kinds.inputsOf([own]).some(isOpaque)
      ? typesOf(node.parent.expression, this.#facts)
      : [own];
    return { types: types ?? declared, declared, home: this.#homeOf(node) };
  }

  /** Where the program in a written type is spelled out, which may be in an alias. */
  #homeOf(node: TS.TypeNode, hops: number = 0): TS.Node {
    const { checker, symbols } = this.#facts;
    if (hops > 20) return node;
    if (ts.isFunctionTypeNode(node) || ts.isParenthesizedTypeNode(node)) {
      return this.#homeOf(node.type, hops + 1);
    }
    const named = ts.isTypeReferenceNode(node)
      ? symbols.of(node.typeName)?.declarations?.find(isNamedType)
      : undefined;
    if (named && ts.isTypeReferenceNode(node) && symbols.fpts(node.typeName)) {
      return node;
    }
    const isOwn = named &&
      this.#forms.of([checker.getTypeAtLocation(named.name)])?.kind !==
        undefined;
    if (isOwn) {
      return ts.isTypeAliasDeclaration(named)
        ? this.#homeOf(named.type, hops + 1)
        : named;
    }
    const member =
      ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType)
        ? checker.getTypeFromTypeNode(node.objectType).getProperty(
          keyOf(node.indexType.literal) ?? "",
        )?.declarations?.[0]
        : ts.isTypeQueryNode(node) && symbols.declarationOf(node.exprName);
    if (!member) return node;
    const written: TS.TypeNode | undefined = Reflect.get(member, "type");
    return written ? this.#homeOf(written, hops + 1) : member;
  }

  /** For a declaration that is part of the signature of what `user` calls. */
  #slotIn(
    user: TS.Expression,
    declaration: TS.Node,
    types: readonly TS.Type[],
  ): Slot {
    const slot = this.#slotOfDeclaration(declaration, types);
    return literalAt(user, this.#facts) ? { ...slot, isLiteral: true } : slot;
  }

  #slotOfDeclaration(declaration: TS.Node, types?: readonly TS.Type[]): Slot {
    const { checker } = this.#facts;
    const target = this.#targetOf(declaration);
    if (target) return { ...target, types: types ?? target.types };
    if (ts.isBindingElement(declaration)) {
      const key = keyOf(declaration.propertyName ?? declaration.name) ?? "";
      const [source] =
        checker.getTypeAtLocation(declaration.parent).getProperty(key)
          ?.declarations ?? [];
      return source && source !== declaration &&
          ts.isObjectBindingPattern(declaration.parent)
        ? this.#slotOfDeclaration(source, types)
        : { types: types ?? [checker.getTypeAtLocation(declaration)] };
    }
    const written: TS.TypeNode | undefined = Reflect.get(declaration, "type");
    const name = ts.isExportAssignment(declaration)
      ? declaration.expression
      : Reflect.get(declaration, "name");
    const own = checker.getTypeAtLocation(name ?? declaration);
    // An object's key has the form that was wanted of it.
    const wanted = !written &&
      ts.isObjectLiteralExpression(declaration.parent ?? declaration) &&
      this.#slotOfKey(declaration);
    if (wanted && this.#forms.of(wanted.types)) {
      return { ...wanted, types: types ?? wanted.types };
    }
    return {
      types: types ?? [own],
      declared: [own],
      home: written ? this.#homeOf(written) : declaration,
    };
  }

  #targetOf(node: TS.Node): Slot | undefined {
    const [target] = this.#hints.targetsOf(node);
    if (!target || target.declaration === node) return undefined;
    return this.#after(
      this.#slotOfDeclaration(target.declaration),
      target.calls,
    );
  }

  #after(slot: Slot, calls: number): Slot {
    const { kinds } = this.#facts;
    if (calls === 0) return slot;
    const form = slot.form && this.#forms.called(slot.form);
    if (form) return this.#after(slotOfForm(form), calls - 1);
    return {
      ...slot,
      form,
      types: kinds.resultsOf(slot.types, calls),
      declared: slot.declared && kinds.resultsOf(slot.declared, calls),
    };
  }

  #slotOf(node: TS.Node): Slot | undefined {
    const { checker, symbols } = this.#facts;
    const { parent } = node;
    const target = this.#targetOf(node);
    if (target) return target;
    if (ts.isObjectLiteralExpression(parent)) return this.#slotOfKey(node);
    if (!ts.isExpression(node)) return undefined;
    if (ts.isAssertionExpression(parent) || ts.isSatisfiesExpression(parent)) {
      const own = ts.isConstTypeReference(parent.type)
        ? undefined
        : this.#written(parent.type);
      return own && !own.types.some(isOpaque) ? own : this.#slotOf(parent);
    }
    if (
      ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)
    ) return this.#slotOf(parent);
    if (isChoice(parent)) {
      if (!passesOn(parent, node)) return undefined;
      const form = this.given(parent);
      return form ? slotOfForm(form) : this.#slotOf(parent);
    }
    const giver = giverOf(node);
    if (giver) return this.#slotOfResult(node, giver);
    if (
      ts.isPropertyAssignment(parent) ||
      ts.isShorthandPropertyAssignment(parent)
    ) {
      return this.#targetOf(parent) ?? this.#slotOfKey(parent);
    }
    if (
      ts.isVariableDeclaration(parent) || ts.isParameter(parent) ||
      ts.isPropertyDeclaration(parent) || ts.isBindingElement(parent)
    ) {
      return this.#slotOfDeclaration(parent);
    }
    if (
      ts.isBinaryExpression(parent) && parent.right === node &&
      isWrittenTo(parent.left)
    ) {
      const form = this.given(parent.left);
      return form
        ? slotOfForm(form)
        : { types: [checker.getTypeAtLocation(parent.left)] };
    }
    if (ts.isCallOrNewExpression(parent)) {
      return parent.expression === node || symbols.pipeOrFlow(parent)
        ? undefined
        : this.#slotOfArgument(node, parent);
    }
    if (ts.isArrayLiteralExpression(parent)) {
      const outer = this.#slotOf(parent);
      const index = parent.elements.indexOf(node);
      const elementsOf = (types: readonly TS.Type[] = []): TS.Type[] =>
        types.flatMap(membersOf).flatMap((it) => {
          const own = it.getProperty(String(index));
          return own
            ? checker.getTypeOfSymbol(own)
            : it.getNumberIndexType() ?? [];
        });
      const types = elementsOf(outer?.types).filter((it) => !isOpaque(it));
      return types.length > 0
        ? { ...outer, types, declared: elementsOf(outer?.declared) }
        : { types: elementsOf([checker.getTypeAtLocation(parent)]) };
    }
    const type = checker.getContextualType(node);
    return type && { types: [type] };
  }

  #slotOfKey(property: TS.Node): Slot | undefined {
    const { checker } = this.#facts;
    const key = keyOf(Reflect.get(property, "name"));
    const outer = this.#slotOf(property.parent);
    const objects =
      outer?.types.flatMap((it) =>
        membersOf(checker.getAwaitedType(it) ?? it)
      ) ?? [];
    const symbol = objects.map((it) => it.getProperty(key ?? "")).find(Boolean);
    const [declaration] = symbol?.declarations ?? [];
    if (
      declaration === property ||
      (declaration && ts.isObjectLiteralExpression(declaration.parent) &&
        isWithin(declaration, property))
    ) return undefined;
    if (!symbol) {
      const types = objects.flatMap((it) => it.getStringIndexType() ?? []);
      return types.length > 0 ? { types, isFpts: outer?.isFpts } : undefined;
    }
    const types = [checker.getTypeOfSymbol(symbol)];
    return declaration
      ? this.#slotOfDeclaration(declaration, types)
      : { types, isFpts: outer?.isFpts };
  }

  #slotOfResult(node: TS.Expression, giver: TS.Node): Slot | undefined {
    const { checker } = this.#facts;
    const form = isFunction(giver) && isOrdinary(giver) && this.given(giver);
    const wanted = isFunction(giver) && !giver.type &&
      this.#slotOf(outermostBracket(giver));
    if (form && form.kind !== undefined && form.depth > 0) {
      const types = wanted && this.#formIn(wanted, node)?.kind !== undefined
        ? wanted.types
        : form.types;
      return this.#after(slotOfForm({ ...form, types }), 1);
    }
    const outer = wanted && this.#after(wanted, 1);
    if (outer && outer.types.length > 0 && !outer.types.some(isOpaque)) {
      const isAsync = isFunction(giver) && !isOrdinary(giver);
      const awaited = (it: TS.Type): TS.Type =>
        isAsync && checker.getAwaitedType(it) || it;
      return {
        ...outer,
        types: outer.types.map(awaited),
        declared: outer.declared?.map(awaited),
      };
    }
    const result = ts.isFunctionLike(giver) &&
      checker.getSignatureFromDeclaration(giver)?.getReturnType();
    return result
      ? { types: [checker.getAwaitedType(result) ?? result] }
      : undefined;
  }

  #slotOfArgument(
    node: TS.Expression,
    call: TS.CallExpression | TS.NewExpression,
  ): Slot | undefined {
    const { checker } = this.#facts;
    const [told, skipped = 0] =
      ts.isCallExpression(call) && behaviourIn(call) || [];
    const mock = told === node && ts.isCallExpression(call) &&
      this.#slotOfMock(call);
    if (mock) return this.#after(mock, skipped);
    const type = checker.getContextualType(node);
    if (!type) return undefined;
    if (ts.isCallExpression(call)) {
      if (this.#isInCombinator(call)) return { types: [type] };
      if (this.#isToldOfFpts(call)) return { types: [type], isFpts: true };
    }
    const { parameters = [] } =
      checker.getResolvedSignature(call)?.declaration ?? {};
    const parameter = parameters[
      Math.min(
        call.arguments!.indexOf(node) +
          Number(parameters[0]?.name.getText() === "this"),
        parameters.length - 1,
      )
    ];
    if (!parameter || !ts.isParameter(parameter)) return { types: [type] };
    const slot = this.#slotIn(call, parameter, [type]);
    return parameter.dotDotDotToken
      ? {
        ...slot,
        declared: slot.declared?.flatMap((it) => it.getNumberIndexType() ?? []),
      }
      : slot;
  }

  /** Whether it is one of the calls of a combinator that a rule is writing. */
  #isInCombinator(call: TS.CallExpression): boolean {
    for (let it: TS.CallExpression | undefined = call; it; it = callOf(it)) {
      if (matchOf(it, this.#facts)) return true;
    }
    return literalAt(call, this.#facts)?.lifts !== undefined;
  }

  #wantedOfMock(call: TS.CallExpression): Form | undefined {
    const slot = this.#slotOfMock(call);
    return slot && this.#formIn(slot, call);
  }

  /** What a mock stands for, whatever its own type says. */
  #slotOfMock(call: TS.CallExpression): Slot | undefined {
    const { checker } = this.#facts;
    const subject = subjectOf(call);
    const [object, key] = spiedBy(subject) ?? [];
    const spied = object && checker.getTypeAtLocation(object).getProperty(key!);
    const [declaration] = spied?.declarations ?? [];
    let whole: TS.Expression = call;
    for (let next = linkAfter(whole); next; next = linkAfter(whole)) {
      whole = next;
    }
    const form = !object && !isMock(subject) && this.given(subject);
    const slot = declaration
      ? this.#slotOfDeclaration(declaration, [checker.getTypeOfSymbol(spied!)])
      : form
      ? slotOfForm(form)
      : isMock(subject) && this.#slotOf(whole);
    return slot && this.#formIn(slot, call)?.kind !== undefined
      ? slot
      : undefined;
  }
}

function slotOfForm(form: Form): Slot {
  return { types: form.types, form };
}

/** A parameter that another package declares as `any` or `unknown`. */
function isForeignAny({ declared = [], home }: Slot): boolean {
  return declared.length > 0 && declared.every(isOpaque) &&
    !!home?.getSourceFile()?.isDeclarationFile;
}
