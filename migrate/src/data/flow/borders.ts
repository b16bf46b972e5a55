// Once a shape has moved, every value of it in the project's code is Effect's. What
// other code gives or wants is still fp-ts's: that of another package, of an fp-ts
// program, and of a function that was left. This finds where the two meet.

import {
  canFail,
  fptsModuleOf,
  isProgram,
  kindOf,
} from "../../analysis/kinds.ts";
import {
  argumentOf,
  callOf,
  giverOf,
  isDiscarded,
  isFunction,
  isOrdinary,
  keyOf,
} from "../../analysis/syntax.ts";
import { cached } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { Reader } from "./cargo.ts";
import { type Shape, shapeOf } from "./shapes.ts";

/** Where in a value the fp-ts data is: in its result, once awaited, in each element. */
export interface Border {
  readonly shape: Shape;
  readonly via: readonly ("call" | "await" | "each")[];
}

/** With none, it is Effect's data. `"either"` is a place that takes both. */
export type Side = Border | "either" | undefined;

export interface Setting {
  readonly facts: Reader;
  readonly moving: ReadonlySet<Shape>;
  /** Whether `node` names or calls a function of a data module that stays, or that goes. */
  fateOf(node: TS.Node): "stays" | "goes" | undefined;
  /** Variables that hold fp-ts data, whatever their types say. */
  readonly foreign: ReadonlySet<TS.Node>;
}

const DEEPEST = 5;

export class Borders {
  readonly #setting: Setting;
  readonly #checker: TS.TypeChecker;

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#checker = setting.facts.checker;
  }

  /** The fp-ts data in the value of `node`, before any crossing. */
  readonly gives: (node: TS.Expression) => Border | undefined = cached(
    (node) => {
      const { facts: { symbols }, fateOf } = this.#setting;
      if (ts.isAwaitExpression(node)) {
        return after("await", this.gives(node.expression));
      }
      const isName = ts.isIdentifier(node) ||
        ts.isPropertyAccessExpression(node);
      const isCall = ts.isCallExpression(node) && !symbols.plumbing(node);
      const fate = fateOf(node);
      if ((!isName && !isCall && !isFunction(node)) || fate === "goes") {
        return undefined;
      }
      const type = this.#checker.getTypeAtLocation(node).getNonNullableType();
      if (fate === "stays" && isName) return this.#in(type);
      if (isCall && fate === "stays") return this.#resultOf(node, true);
      if (type.getCallSignatures().length > 0) return this.#ofFunction(type);
      if (isCall) return this.#resultOf(node, false);
      const declaration = isName && this.#in(type) &&
        symbols.declarationOf(node);
      return declaration ? this.#ofVariable(declaration) : undefined;
    },
  );

  /** The fp-ts data that the function `node` wants as its first argument. */
  takes(node: TS.Expression): Border | undefined {
    const fate = this.#setting.fateOf(node);
    if (fate === "goes") return undefined;
    const [signature] = this.#checker.getTypeAtLocation(node)
      .getCallSignatures();
    return signature && this.#ofParameter(signature, 0, fate === "stays");
  }

  /** The fp-ts data that the place of `node` wants. */
  readonly wants: (node: TS.Node) => Side = cached((node) => {
    const { parent } = node;
    if (passesOn(parent, node)) return this.wants(parent);
    // Its contextual type has a signature that the compiler has made up, in no file.
    if (ts.isDecorator(parent)) return "either";
    if (callOf(node) || isDiscarded(node) || this.#isCrossedAfter(node)) {
      return "either";
    }
    if (ts.isAwaitExpression(parent) && ts.isExpression(node)) {
      return this.gives(node)?.via[0] === "await" ? "either" : undefined;
    }
    const call = argumentOf(node);
    if (call) return this.#ofArgument(call, node);
    const giver = giverOf(node);
    if (giver && isFunction(giver)) return this.#ofResult(giver);
    if (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) {
      if (parent.type) return this.#written(parent.type);
    }
    if (!ts.isExpression(node)) return undefined;
    const context = this.#checker.getContextualType(node)?.getNonNullableType();
    if (context?.getCallSignatures().length) return this.#ofFunction(context);
    // With no type to fit, a function keeps its own, and crosses where it is called.
    if (this.gives(node)?.via[0] === "call") return "either";
    const key = ts.isObjectLiteralElement(parent) && keyOf(parent.name);
    const declaration = key && ts.isObjectLiteralExpression(parent.parent)
      ? this.#checker.getContextualType(parent.parent)?.getProperty(key)
        ?.valueDeclaration
      : ts.isBinaryExpression(parent) && isAssignment(parent) &&
        this.#setting.facts.symbols.declarationOf(parent.left);
    return declaration ? this.#declared(declaration) : undefined;
  });

  /** The fp-ts data that the caller of the function `node` passes as argument `i`. */
  passed(node: TS.Node, i: number): Border | undefined {
    const call = argumentOf(node);
    const fate = call && this.#setting.fateOf(call);
    if (
      fate === "goes" || (call && this.#setting.facts.symbols.plumbing(call))
    ) {
      return undefined;
    }
    const [signature] = ts.isExpression(node) &&
        this.#checker.getContextualType(node)?.getCallSignatures() || [];
    return signature && this.#ofParameter(signature, i, fate === "stays");
  }

  /** Whether `node` is a variable with fp-ts data, which stays so where it is read. */
  isForeignVariable(node: TS.Node): boolean {
    return ts.isIdentifier(node) && this.gives(node)?.via.length === 0 &&
      !this.#setting.fateOf(node);
  }

  /** Whether the type of `node` has data where `border` says. A mock's has none. */
  fits(node: TS.Node, border: Border): boolean {
    const type = this.#checker.getTypeAtLocation(node).getNonNullableType();
    return isSame(this.#in(type), border);
  }

  /** Whether the value of `node` is a function, or has data that could cross. */
  mayTouch(node: TS.Node): boolean {
    const type = this.#checker.getTypeAtLocation(node).getNonNullableType();
    return type.getCallSignatures().length > 0 || this.#in(type) !== undefined;
  }

  #ofVariable(declaration: TS.Declaration): Border | undefined {
    const isForeign = this.#setting.foreign.has(declaration);
    if (isForeign) {
      return this.#in(
        this.#checker.getTypeAtLocation(declaration).getNonNullableType(),
      );
    }
    const fn = declaration.parent;
    return ts.isParameter(declaration) && !declaration.type && isFunction(fn)
      ? this.passed(fn, fn.parameters.indexOf(declaration))
      : this.#declared(declaration);
  }

  /** `.then(eitherFromFpts)` and `.map(eitherFromFpts)`. */
  #isCrossedAfter({ parent }: TS.Node): boolean {
    const [only] = ts.isPropertyAccessExpression(parent) &&
        callOf(parent)?.arguments || [];
    return !!only &&
      /FromFpts$/.test(this.#setting.facts.symbols.library(only) ?? "");
  }

  #ofArgument(call: TS.CallExpression, node: TS.Node): Side {
    const { facts: { symbols }, fateOf } = this.#setting;
    if (symbols.plumbing(call)) return "either";
    const fate = fateOf(call);
    const signature = fate !== "goes" &&
      this.#checker.getResolvedSignature(call);
    if (!signature) return undefined;
    const i = call.arguments.findIndex((it) => it === node);
    const border = this.#ofParameter(signature, i, fate === "stays");
    const declared = signature.declaration?.parameters[i];
    const isAnything = !declared || this.#checker.getTypeAtLocation(declared)
              .getNonNullableType().getApparentProperties().length === 0 &&
        !this.#checker.getApparentType(
          this.#checker.getTypeAtLocation(declared),
        )
          .getCallSignatures().length;
    return border ??
      (isAnything && ts.isExpression(node) &&
          this.gives(node)?.via[0] === "call"
        ? "either"
        : undefined);
  }

  #ofResult(fn: TS.Node & TS.SignatureDeclaration): Side {
    const outer = fn.type ? undefined : this.#wantedOf(fn);
    const result = fn.type
      ? this.#written(fn.type)
      : after("call", outer === "either" ? undefined : outer);
    return isFunction(fn) && !isOrdinary(fn) ? after("await", result) : result;
  }

  #wantedOf(fn: TS.Node): Side {
    if (!ts.isMethodDeclaration(fn)) {
      return ts.isExpression(fn) ? this.wants(fn) : undefined;
    }
    const declaration = ts.isObjectLiteralExpression(fn.parent) &&
      this.#checker.getContextualType(fn.parent)
        ?.getProperty(keyOf(fn.name) ?? "")?.valueDeclaration;
    return declaration ? this.#declared(declaration) : undefined;
  }

  #resultOf(call: TS.CallExpression, stays: boolean): Border | undefined {
    const signature = this.#checker.getResolvedSignature(call);
    return signature && this.#returned(signature, stays);
  }

  #ofFunction(type: TS.Type, depth: number = 0): Border | undefined {
    if (kindOf(type)) return this.#in(type);
    const [signature] = type.getCallSignatures();
    const result = signature.getReturnType();
    return before(
      "call",
      this.#returned(signature, false) ??
        (depth < DEEPEST && result.getCallSignatures().length > 0
          ? this.#ofFunction(result, depth + 1)
          : undefined),
    );
  }

  #returned(signature: TS.Signature, stays: boolean): Border | undefined {
    const { declaration } = signature;
    if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
    return this.#seenIn(
      declaration,
      stays,
      signature.getReturnType(),
      () =>
        this.#checker.getSignatureFromDeclaration(declaration)!.getReturnType(),
    );
  }

  #ofParameter(
    signature: TS.Signature,
    i: number,
    stays: boolean,
  ): Border | undefined {
    const all = signature.declaration?.parameters ?? [];
    const declaration = all[i];
    if (
      !declaration || !ts.isParameter(declaration) || !signature.parameters[i]
    ) {
      return undefined;
    }
    const actual = this.#checker.getTypeOfSymbol(signature.parameters[i]);
    return this.#seenIn(
      declaration,
      stays,
      actual,
      () => this.#checker.getTypeAtLocation(declaration),
    );
  }

  /**
   * A type parameter only passes the project's own data through. But an Either in
   * a `Task<A>` makes it a `TaskEither`, and one in a `Kind<F, A>` is an `F`.
   */
  #seenIn(
    declaration: TS.Declaration & { readonly type?: TS.TypeNode },
    stays: boolean,
    actual: TS.Type,
    declared: () => TS.Type,
  ): Border | undefined {
    if (!this.#setting.facts.isForeign(declaration)) {
      return declaration.type && this.#written(declaration.type);
    }
    const module = fptsModuleOf(declaration);
    if (module && !isProgram(module) && !stays) return undefined;
    const isTransparent = module &&
      (isProgram(module)
        ? !canFail(module) || isHandler(declaration)
        : /\b(Kind|HKT)\d?</.test(declaration.type?.getText() ?? ""));
    return this.#in((isTransparent ? actual : declared()).getNonNullableType());
  }

  #declared(declaration: TS.Declaration): Border | undefined {
    if (this.#setting.facts.isForeign(declaration)) {
      return this.#in(
        this.#checker.getTypeAtLocation(declaration).getNonNullableType(),
      );
    }
    const type: TS.TypeNode | undefined = Reflect.get(declaration, "type");
    return type && !ts.isFunctionLike(declaration)
      ? this.#written(type)
      : undefined;
  }

  /** One of the project's own types is fp-ts's only by another package's name. */
  #written(node: TS.TypeNode, depth: number = 0): Border | undefined {
    const type = this.#checker.getTypeFromTypeNode(node).getNonNullableType();
    if (type.getCallSignatures().length > 0) return this.#ofFunction(type);
    const border = this.#in(type);
    if (!border || !ts.isTypeReferenceNode(node) || depth > DEEPEST) {
      return undefined;
    }
    const { symbols, isForeign } = this.#setting.facts;
    const named = symbols.declarationOf(node.typeName);
    if (!named || fptsModuleOf(named)) return undefined;
    if (ts.isTypeAliasDeclaration(named)) {
      if (!isForeign(named)) {
        return this.#written(named.type, depth + 1);
      }
      // Unlike `ReturnType<…>`, which only passes a type on.
      return this.#in(this.#checker.getTypeAtLocation(named)) && border;
    }
    const [held] = node.typeArguments ?? [];
    return held && border.via.length > 0
      ? before(border.via[0], this.#written(held, depth + 1))
      : undefined;
  }

  /** Where `type` has data of a shape that moves. */
  #in(type: TS.Type, depth: number = 0): Border | undefined {
    const shape = shapeOf(type);
    if (shape) {
      return this.#setting.moving.has(shape) ? { shape, via: [] } : undefined;
    }
    if (depth > DEEPEST || !(type.flags & ts.TypeFlags.Object)) {
      return undefined;
    }
    const checker = this.#checker;
    const [signature] = type.getCallSignatures();
    const awaited = !signature && type.getProperty("then") &&
      checker.getAwaitedType(type);
    const [step, inner] = signature
      ? ["call" as const, signature.getReturnType()]
      : awaited
      ? ["await" as const, awaited]
      : [
        "each" as const,
        checker.isArrayType(type) && type.getNumberIndexType(),
      ];
    return inner ? before(step, this.#in(inner, depth + 1)) : undefined;
  }
}

/** A callback of `match` or the like, whose result is all that a Task or a Reader will hold. */
function isHandler(declaration: TS.Node): boolean {
  const owner = ts.findAncestor(declaration, ts.isVariableDeclaration);
  return ts.isFunctionTypeNode(declaration) &&
    ts.isParameter(declaration.parent) &&
    /^(match|fold|getOrElse)/.test(keyOf(owner?.name) ?? "");
}

type Step = Border["via"][number];

function before(step: Step, border: Border | undefined): Border | undefined {
  return border && { ...border, via: [step, ...border.via] };
}

/** What is left of a border once `step` has been taken. */
export function after(
  step: Step,
  border: Border | undefined,
): Border | undefined {
  return border?.via[0] === step
    ? { ...border, via: border.via.slice(1) }
    : undefined;
}

export function isSame(a: Border | undefined, b: Border | undefined): boolean {
  return a?.shape === b?.shape && String(a?.via) === String(b?.via);
}

function isAssignment({ operatorToken }: TS.BinaryExpression): boolean {
  return operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** Whether the value of `parent` may be that of `node`. */
export function passesOn(parent: TS.Node, node: TS.Node): boolean {
  const { SyntaxKind } = ts;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (!ts.isBinaryExpression(parent)) {
    return ts.isParenthesizedExpression(parent);
  }
  const { kind } = parent.operatorToken;
  return kind === SyntaxKind.QuestionQuestionToken ||
    kind === SyntaxKind.BarBarToken ||
    (kind === SyntaxKind.AmpersandAmpersandToken && parent.right === node);
}
