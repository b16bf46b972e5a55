// Where an Option or an Either leaves the process, or comes back. There it has to
// keep fp-ts's shape, so it is converted, or else its module is held.

import { membersOf } from "../../analysis/kinds.ts";
import {
  argumentOf,
  callOf,
  findAll,
  isFunction,
  isLookedUp,
  keyOf,
  outermost,
  uncast,
} from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import {
  type Conduct,
  conductOf,
  type Invocation,
  isInvocation,
  nameOf,
  seemsToStore,
} from "./callees.ts";
import type { Cargo, Reader } from "./cargo.ts";
import { type Findings, type Marks, takesReplacer } from "./findings.ts";
import { isUntyped, packageOf, seenBy } from "./shapes.ts";

const HANDLERS =
  /^(get|post|put|patch|delete|all|route|query|mutation|handle\w*|resolve\w*|loader|action|getServerSideProps|getStaticProps)$/i;

export class Exits {
  readonly #file: ProjectFile;
  readonly #reader: Reader;
  readonly #cargo: Cargo;
  readonly #found: Findings;

  constructor(
    file: ProjectFile,
    reader: Reader,
    cargo: Cargo,
    found: Findings,
  ) {
    this.#file = file;
    this.#reader = reader;
    this.#cargo = cargo;
    this.#found = found;
  }

  search(): void {
    const isCode = (it: TS.Node): boolean =>
      !ts.isTypeNode(it) && !ts.isImportDeclaration(it);
    for (
      const node of findAll(
        this.#file.source,
        (_): _ is TS.Node => true,
        isCode,
      )
    ) {
      if (isInvocation(node)) this.#call(node);
      if (isFunction(node)) this.#handler(node);
      if (!ts.isExpression(node)) continue;
      if (ts.isIdentifier(node) && !isLookedUp(node)) continue;
      if (argumentOf(node)) this.#handedOn(node);
      this.#cast(node);
    }
  }

  #typeAt(node: TS.Node): TS.Type {
    return this.#reader.checker.getTypeAtLocation(node);
  }

  #in(type: TS.Type | undefined): Marks {
    return type ? this.#reader.contents.of(type) : new Set();
  }

  #conduct(callee: TS.Expression, signature?: TS.Signature): Conduct {
    const { declaration } = signature ?? {};
    return conductOf(callee, declaration, this.#reader, this.#file.isTest);
  }

  #call(call: Invocation): void {
    const found = this.#found;
    const { checker } = this.#reader;
    const { expression: callee, arguments: args = [] } = call;
    const signature = checker.getResolvedSignature(call);
    const name = nameOf(callee);
    const conduct = this.#conduct(callee, signature);
    if (/^to.*Snapshot/.test(name)) return this.#snapshot(callee);
    if (args.some((it) => it.getText() === "asStored")) return;
    if (
      conduct === "harmless" || /^(toStored|fromStored|storing)$/.test(name)
    ) {
      return;
    }
    if (conduct === "own") return this.#loaded(call, signature!, true);

    const home = packageOf(signature?.declaration);
    if (this.#isToldOf(call, signature)) return;
    const stores = conduct === "stores" || seemsToStore(callee) ||
      found.stores.has(home);
    let isGiven = !stores && ts.isPropertyAccessExpression(callee) &&
      found.moves(this.#in(this.#typeAt(callee.expression)));
    args.forEach((arg, i) => {
      const marks = seenBy(home, this.#cargo.of(arg));
      if (!found.moves(marks) || isConverted(arg)) return;
      const parameters = signature?.declaration?.parameters ?? [];
      const parameter = parameters[Math.min(i, parameters.length - 1)];
      const declared = parameter && this.#typeAt(parameter);
      // It asks for fp-ts's by name, and gets a crossing.
      if (declared && found.moves(this.#in(declared))) return;
      const takesAnything = !declared || isUntyped(declared);
      if (stores || takesAnything) return this.#leaves(arg, home);
      isGiven = true;
      found.doubt(this.#file, arg, marks, name);
    });
    if (isGiven) return;
    for (const arg of args) this.#callback(arg);
    if (signature) this.#loaded(call, signature, false);
  }

  /** Of an object that is written in place, only the fields that need it. */
  #leaves(node: TS.Expression, home: string | undefined): void {
    if (isConverted(node)) return;
    const parts = ts.isObjectLiteralExpression(node)
      ? node.properties.map((it) =>
        ts.isPropertyAssignment(it)
          ? it.initializer
          : ts.isShorthandPropertyAssignment(it)
          ? it.name
          : ts.isSpreadAssignment(it) && it.expression
      )
      : [false as const];
    const marks = seenBy(home, this.#cargo.of(node));
    if (parts.includes(false) || (marks.has("class") && takesReplacer(node))) {
      return this.#found.leaves(this.#file, node, marks);
    }
    for (const part of parts) if (part) this.#leaves(part, home);
  }

  /**
   * `column.$type<Option<string>>()` and `new Queue<Job>()` make what keeps such
   * values. All that their package is given is then taken to be stored.
   */
  #isToldOf(call: Invocation, signature: TS.Signature | undefined): boolean {
    const { checker } = this.#reader;
    const told = (call.typeArguments ?? []).filter((it) =>
      this.#found.moves(this.#in(checker.getTypeFromTypeNode(it)))
    );
    const result = signature?.getReturnType();
    if (told.length === 0 || !result || !isWrapped(result, checker)) {
      return false;
    }
    this.#found.stores.add(packageOf(signature?.declaration));
    for (const it of told) this.#found.conversions.set(it, "stored type");
    return call.arguments?.length === 0;
  }

  #snapshot(matcher: TS.Expression): void {
    let start: TS.Expression = matcher;
    while (ts.isPropertyAccessExpression(start)) start = start.expression;
    const [subject] = ts.isCallExpression(start) ? start.arguments : [];
    if (!subject || isConverted(subject)) return;
    this.#leaves(subject, "");
  }

  /** A call whose result is of the type that it is told, as `cache.get<User>(id)`. */
  #loaded(call: Invocation, signature: TS.Signature, isOwn: boolean): void {
    const { checker } = this.#reader;
    const result = signature.getReturnType();
    const awaited = checker.getAwaitedType(result) ?? result;
    const marks = this.#in(awaited);
    const { declaration } = signature;
    if (!this.#found.moves(marks) || !declaration) return;
    if (ts.isJSDocSignature(declaration)) return;
    const declared = checker.getSignatureFromDeclaration(declaration)!
      .getReturnType();
    if (this.#found.moves(this.#in(declared))) return;
    if (isOwn) {
      const isPassedThrough = call.arguments?.some((it) =>
        this.#found.shapesIn(marks).every((shape) =>
          this.#reader.contents.mentions(this.#typeAt(it), shape)
        )
      );
      if (isPassedThrough || !this.#cargo.behind(call).has("outside")) return;
    }
    // A query that is still being built.
    const isBuilt = ts.isPropertyAccessExpression(call.parent) &&
      result.getProperty("then") && call.parent.name.text !== "then";
    if (isBuilt || (call.typeArguments && isWrapped(result, checker))) return;
    this.#comesBack(call, result, marks);
  }

  /** An `any` or an `unknown` that is taken for a type with data in it. */
  #cast(node: TS.Expression): void {
    const { checker } = this.#reader;
    const { parent } = node;
    if (ts.isParenthesizedExpression(node) || isConverted(node)) return;
    const isCast = (it: TS.Node): it is TS.AssertionExpression =>
      ts.isAssertionExpression(it) && !ts.isConstTypeReference(it.type);
    const type = this.#typeAt(node);
    const awaited = type.getProperty("then") && checker.getAwaitedType(type);
    if (isCast(node) && isUntyped(this.#typeAt(node.expression))) return;
    if (!isUntyped(awaited || type)) return this.#narrowed(node, type);
    if (ts.isAwaitExpression(parent) || callOf(node)) return;
    if (ts.isConditionalExpression(node)) return;

    const outer = outermost(node);
    const wanted = isCast(outer)
      ? this.#typeAt(outer)
      : checker.getContextualType(node) ?? this.#nextStageTakes(node);
    const marks = this.#in(wanted);
    if (!this.#found.moves(marks)) return;
    if (!this.#file.isTest || this.#cargo.of(node).has("outside")) {
      this.#comesBack(node, type, marks);
    }
  }

  #nextStageTakes(node: TS.Expression): TS.Type | undefined {
    const call = argumentOf(node);
    const [head, next] = call?.arguments ?? [];
    return call && head === node && next && this.#reader.symbols.plumbing(call)
      ? this.#reader.kinds.inputsOf([this.#typeAt(next)])[0]
      : undefined;
  }

  /** A guard says that an `unknown` has data in it, which nothing has converted. */
  #narrowed(node: TS.Expression, type: TS.Type): void {
    const marks = ts.isIdentifier(node) && this.#in(type);
    const declaration = marks && this.#found.moves(marks) &&
      this.#reader.symbols.declarationOf(node);
    if (
      declaration &&
      (ts.isParameter(declaration) || ts.isVariableDeclaration(declaration)) &&
      isUntyped(this.#typeAt(declaration)) &&
      // Not `const found = []`, whose type grows with what is put in.
      (declaration.type ||
        (declaration.initializer &&
          !/^(\[\]|null|undefined)$/.test(declaration.initializer.getText())))
    ) this.#found.hold(this.#file, node, marks, "guarded");
  }

  #comesBack(node: TS.Expression, type: TS.Type, marks: Marks): void {
    const { checker } = this.#reader;
    const { parent } = outermost(node);
    if (isConverted(parent) || isConverted(parent.parent)) return;
    const isPromise = type.getProperty("then") !== undefined;
    if (isWrapped(type, checker)) {
      return this.#found.hold(this.#file, node, marks, "kept");
    }
    const isAwaited = isPromise && ts.isAwaitExpression(node.parent);
    this.#found.returns(this.#file, isAwaited ? node.parent : node, marks, {
      isPromise: isPromise && !isAwaited,
    });
  }

  /** Another package calls it with data that the project has not given that. */
  #callback(node: TS.Expression): void {
    const { checker } = this.#reader;
    const [signature] = this.#typeAt(node).getCallSignatures();
    const [theirs] = checker.getContextualType(node)?.getCallSignatures() ?? [];
    signature?.parameters.forEach((parameter, i) => {
      const declared = theirs?.declaration?.parameters[i];
      if (declared && this.#found.moves(this.#in(this.#typeAt(declared)))) {
        return;
      }
      const marks = this.#in(checker.getTypeOfSymbol(parameter));
      this.#found.hold(this.#file, node, marks, "calledBack");
    });
    const call = argumentOf(node);
    const marks = this.#in(signature?.getReturnType());
    // As Express does, it has no use for the result.
    const isIgnored = theirs &&
      theirs.getReturnType().flags & ts.TypeFlags.Void;
    if (!call || isIgnored) return;
    const name = nameOf(call.expression);
    if (HANDLERS.test(name)) this.#found.hold(this.#file, node, marks, "sent");
    else this.#found.doubt(this.#file, node, marks, name);
  }

  /** A function that is named, as in `pipe(user, JSON.stringify)`, or written. */
  #handedOn(node: TS.Expression): void {
    const { checker } = this.#reader;
    const [signature] = this.#typeAt(node).getCallSignatures();
    const [first] = signature?.parameters ?? [];
    if (!first) return;
    const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
    const conduct = isName ? this.#conduct(node, signature) : "own";
    const own = checker.getTypeOfSymbol(first);
    if (conduct === "stores" || (conduct === "unknown" && isUntyped(own))) {
      const marks = seenBy(undefined, this.#cargo.givenTo(node));
      return this.#found.leaves(this.#file, node, marks, "function");
    }
    // `response.json().then((user: User) => …)`.
    const marks = this.#in(own);
    if (!this.#found.moves(marks)) return;
    const [given] = this.#reader.kinds.inputsOf(
      [checker.getContextualType(node) ?? []].flat(),
    );
    const call = argumentOf(node)!;
    const before = this.#reader.symbols.plumbing(call) &&
      call.arguments[call.arguments.indexOf(node) - 1];
    const [made] = before && before !== call.arguments[0]
      ? this.#reader.kinds.resultsOf([this.#typeAt(before)])
      : [given];
    if (made && isUntyped(made) && before !== call.arguments[0]) {
      if (!this.#cargo.givenTo(node).has("outside")) return;
      this.#found.hold(this.#file, node, marks, "guarded");
    }
  }

  /** A framework finds it by its name or its decorator, and sends its result. */
  #handler(fn: TS.SignatureDeclaration): void {
    const isDecorated = ts.canHaveDecorators(fn) && ts.getDecorators(fn);
    const named = fn.name ? fn : fn.parent;
    const isExported = (ts.isFunctionDeclaration(named) ||
      ts.isVariableDeclaration(named)) &&
      ts.getCombinedModifierFlags(named) & ts.ModifierFlags.Export &&
      /^(GET|POST|PUT|PATCH|DELETE|handler|loader|getServerSideProps|getStaticProps)$/
        .test(keyOf(named.name) ?? "");
    if (!isDecorated && !isExported) return;
    const { checker } = this.#reader;
    const signature = checker.getSignatureFromDeclaration(fn)!;
    for (
      const type of [
        signature.getReturnType(),
        ...signature.parameters.map((it) => checker.getTypeOfSymbol(it)),
      ]
    ) this.#found.hold(this.#file, fn, this.#in(type), "sent");
  }
}

/** Whether it is, or promises, an object of another package's making, and no plain data. */
function isWrapped(type: TS.Type, checker: TS.TypeChecker): boolean {
  const { Class, Interface } = ts.SymbolFlags;
  return membersOf(checker.getAwaitedType(type) ?? type)
    .flatMap((it) => it.isIntersection() ? it.types : [it]).some((it) => {
      const symbol = it.getSymbol();
      const home = packageOf(symbol?.declarations?.[0]);
      const hasMethods = it.getProperties().some((own) =>
        checker.getTypeOfSymbol(own).getCallSignatures().length > 0
      );
      return it.getCallSignatures().length > 0 ||
        (!!home && !!(symbol!.flags & (Class | Interface)) && hasMethods &&
          !/^(Readonly)?(Array|Map|Set)$|^Date$/.test(symbol!.name));
    });
}

/** An earlier run has put a conversion here. */
function isConverted(node: TS.Node | undefined): boolean {
  const call = node && ts.isExpression(node) && uncast(node);
  return !!call && ts.isCallExpression(call) &&
    /^(toStored|fromStored)$/.test(nameOf(call.expression));
}
