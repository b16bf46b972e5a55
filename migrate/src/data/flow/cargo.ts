// What a value may hold when its type does not say: an Option that was passed as
// `unknown`, or to a generic helper. Every variable, parameter and field of such a
// type gets the marks of all that is ever put into one of its name or declaration.
// That is more than flows there in any one run, which is the safe side.

import type { Facts } from "../../analysis/facts.ts";
import { idOf } from "../../analysis/modules.ts";
import {
  argumentOf,
  callOf,
  findAll,
  isFunction,
  keyOf,
  resultsOf,
  uncast,
} from "../../analysis/syntax.ts";
import { cached } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { conductOf, type Invocation, isInvocation, nameOf } from "./callees.ts";
import { type Contents, isUntyped, type Mark } from "./shapes.ts";

export interface Reader extends Facts {
  readonly contents: Contents;
  /** Whether it is in code that is not rewritten: a package's, or a generated file. */
  isForeign(node: TS.Node): boolean;
}

/** A place that values are put into, by a name that is the same in every workspace. */
type Slot = string;

/** Marks that are there for sure, and the slots whose marks are there too. */
interface Load {
  readonly marks: readonly Mark[];
  readonly slots: readonly Slot[];
}

const NOTHING: Load = { marks: [], slots: [] };

export class Cargo {
  readonly #marks = new Map<Slot, Set<Mark>>();
  readonly #readerAt: (node: TS.Node) => Reader;
  readonly #isTest: (node: TS.Node) => boolean;

  constructor(
    files: readonly ProjectFile[],
    readerOf: (file: ProjectFile) => Reader,
  ) {
    const fileOf = new Map(files.map((it) => [it.source, it]));
    this.#readerAt = (node) => readerOf(fileOf.get(node.getSourceFile())!);
    this.#isTest = (node) => fileOf.get(node.getSourceFile())!.isTest;
    const flows = files.flatMap(({ source }) =>
      findAll(source, (_): _ is TS.Node => true)
        .flatMap((node) => this.#flowsAt(node))
    ).filter(([to, { marks, slots }]) =>
      to.length > 0 && marks.length + slots.length > 0
    );
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const [slots, load] of flows) {
        const marks = this.#marksOf(load);
        for (const slot of slots) {
          const own = this.#marks.get(slot) ?? new Set();
          hasGrown ||= [...marks].some((it) => !own.has(it));
          this.#marks.set(slot, new Set([...own, ...marks]));
        }
      }
    }
  }

  /** All that the value of `node` may hold. */
  of(node: TS.Node): ReadonlySet<Mark> {
    return this.#marksOf(this.#load(node));
  }

  /** All that the function `node` may be called with, where it is handed on. */
  givenTo(node: TS.Node): ReadonlySet<Mark> {
    return this.#marksOf(this.#given(node));
  }

  #marksOf({ marks, slots }: Load): Set<Mark> {
    return new Set([
      ...marks,
      ...slots.flatMap((it) => [...this.#marks.get(it) ?? []]),
    ]);
  }

  #contentsAt(node: TS.Node): ReadonlySet<Mark> {
    const { checker, contents } = this.#readerAt(node);
    return contents.of(checker.getTypeAtLocation(node));
  }

  #flowsAt(node: TS.Node): [Slot[], Load][] {
    const isOpen = (it: TS.Node): boolean => this.#contentsAt(it).has("opaque");
    if (isInvocation(node)) return this.#flowsInto(node);
    if (isFunction(node)) {
      const results = joined(
        resultsOf(node).map((it) => this.#into(node.type, it)),
      );
      return [
        [slotsOf(node, "result"), results],
        ...node.parameters.filter(isOpen).map((it): [Slot[], Load] => [
          [idOf(it)],
          joined([{
            marks: [],
            slots: slotsOf(node, node.parameters.indexOf(it)),
          }, this.#given(node)]),
        ]),
      ];
    }
    if (ts.isVariableDeclaration(node)) {
      const { parent } = node.parent;
      const value = node.initializer ??
        (ts.isForOfStatement(parent) && parent.expression);
      return value && isOpen(node.name)
        ? [[[idOf(node)], this.#into(node.type, value)]]
        : [];
    }
    if (ts.isBindingElement(node) && isOpen(node.name)) {
      const key = keyOf(node.propertyName ?? node.name);
      return [[[idOf(node)], {
        marks: [],
        slots: [idOf(node.parent.parent), `.${key}`],
      }]];
    }
    if (
      ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)
    ) {
      const value = ts.isPropertyAssignment(node)
        ? node.initializer
        : node.name;
      const { checker, contents } = this.#readerAt(node);
      const load = this.#load(value);
      const wanted = load !== NOTHING && checker.getContextualType(value);
      return wanted && contents.of(wanted).has("opaque")
        ? [[[`.${keyOf(node.name)}`], load]]
        : [];
    }
    return ts.isBinaryExpression(node) &&
        node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        isOpen(node.left)
      ? [[this.#slotsAt(node.left), this.#load(node.right)]]
      : [];
  }

  /** What gets into a place with the type of `declared`, and is lost to that type. */
  #into(declared: TS.Node | undefined, value: TS.Expression): Load {
    if (!declared) return this.#hidden(value);
    const { checker, contents } = this.#readerAt(value);
    const [wanted, given] = [declared, value]
      .map((it) => checker.getTypeAtLocation(it));
    const isRest = ts.isParameter(declared) && declared.dotDotDotToken;
    const isLater = wanted.getProperty("then") && !given.getProperty("then");
    const own = isRest
      ? wanted.getNumberIndexType()
      : isLater
      ? checker.getAwaitedType(wanted)
      : wanted;
    const marks = contents.erased(own ?? wanted, given);
    return joined([
      { marks: marks.filter((it) => it !== "opaque"), slots: [] },
      this.#hidden(value),
    ]);
  }

  #flowsInto(call: Invocation): [Slot[], Load][] {
    const { checker, isForeign } = this.#readerAt(call);
    const callee = uncast(call.expression);
    const declaration = checker.getResolvedSignature(call)?.declaration;
    const isOwn = declaration && !isForeign(declaration);
    return (call.arguments ?? []).flatMap((arg, i): [Slot[], Load][] => {
      const [signature] = checker.getTypeAtLocation(arg).getCallSignatures();
      // A function that is named here is called with what else is here.
      const handed: [Slot[], Load][] =
        signature?.declaration && !isFunction(arg)
          ? [[slotsOf(signature.declaration, 0), this.#given(arg)]]
          : [];
      const last = Math.max(0, (declaration?.parameters.length ?? 0) - 1);
      const slots = isOwn
        ? slotsOf(declaration, Math.min(i, last), nameOf(callee))
        // `items.push(value)`.
        : ts.isPropertyAccessExpression(callee) &&
            /^(push|unshift|add|set)$/.test(callee.name.text)
        ? this.#slotsAt(callee.expression)
        : [];
      const parameter = isOwn
        ? declaration.parameters[Math.min(i, last)]
        : undefined;
      const load = parameter ? this.#into(parameter, arg) : this.#load(arg);
      return [...handed, [slots, load]];
    });
  }

  #slotsAt(value: TS.Expression): Slot[] {
    const node = uncast(value);
    if (ts.isElementAccessExpression(node)) {
      return this.#slotsAt(node.expression);
    }
    if (ts.isPropertyAccessExpression(node)) return [`.${node.name.text}`];
    const declaration = ts.isIdentifier(node) &&
      this.#readerAt(node).symbols.declarationOf(node);
    return declaration ? [idOf(declaration)] : [];
  }

  readonly #load: (node: TS.Node) => Load = cached((node) => {
    const marks = [...this.#contentsAt(node)].filter((it) => it !== "opaque");
    return joined([{ marks, slots: [] }, this.#hidden(node)]);
  });

  /** What the value of `node` may hold beyond what its type says. */
  readonly #hidden: (node: TS.Node) => Load = cached((node) => {
    const { checker, symbols, isForeign } = this.#readerAt(node);
    const isPart = ts.isObjectLiteralElement(node) || ts.isSpreadElement(node);
    if (!isPart && !this.#contentsAt(node).has("opaque")) return NOTHING;
    const parts: Load[] = [];
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
      const declaration = symbols.declarationOf(node);
      const isTheirs = declaration && isForeign(declaration);
      return joined([
        {
          marks: isTheirs ? ["outside"] : [],
          // A parameter property is read as `this.name`.
          slots: [
            ...this.#slotsAt(node),
            ...declaration ? [idOf(declaration)] : [],
          ],
        },
        ts.isIdentifier(node) ? NOTHING : this.#hidden(node.expression),
      ]);
    }
    if (isInvocation(node)) parts.push(this.#result(node.expression, node));
    // Otherwise, what the types of its parts say is in its own type too.
    const erases = ts.isAssertionExpression(node) ||
      (isInvocation(node) && isUntyped(checker.getTypeAtLocation(node)));
    ts.forEachChild(node, (child) => {
      if (ts.isObjectLiteralElement(child) || ts.isSpreadElement(child)) {
        parts.push(this.#hidden(child));
      } else if (ts.isExpression(child) && !ts.isTypeNode(child)) {
        parts.push(this.#madeBy(child, erases));
      }
    });
    return joined(parts);
  });

  /**
   * The value of `node` or, of a function, its result.
   *
   * @param isErased What its type says counts too.
   */
  #madeBy(node: TS.Expression, isErased: boolean): Load {
    const { checker, contents } = this.#readerAt(node);
    const of = isErased ? this.#load : this.#hidden;
    const [signature] = checker.getTypeAtLocation(node).getCallSignatures();
    if (!signature) return of(node);
    if (ts.isPropertyAccessExpression(node) && callOf(node)) {
      return of(node.expression);
    }
    if (isFunction(node)) return joined(resultsOf(node).map(of));
    if (ts.isCallExpression(node)) {
      const parts = node.arguments.map((it) => this.#madeBy(it, false));
      return joined([...parts, this.#result(node)]);
    }
    return contents.of(signature.getReturnType()).has("opaque")
      ? this.#result(node)
      : NOTHING;
  }

  #result(callee: TS.Expression, call?: Invocation): Load {
    const reader = this.#readerAt(callee);
    const { declaration } =
      (call
        ? reader.checker.getResolvedSignature(call)
        : reader.checker.getTypeAtLocation(callee).getCallSignatures()[0]) ??
        {};
    const conduct = conductOf(
      callee,
      declaration,
      reader,
      this.#isTest(callee),
    );
    if (conduct === "own") {
      return {
        marks: [],
        slots: slotsOf(declaration!, "result", nameOf(callee)),
      };
    }
    return conduct === "harmless" ? NOTHING : { marks: ["outside"], slots: [] };
  }

  /** What the code has at hand, where it hands on the function `node`. */
  readonly #given: (node: TS.Node) => Load = cached((node) => {
    const call = argumentOf(node);
    if (!call) return NOTHING;
    const { checker, contents } = this.#readerAt(node);
    const [signature] = ts.isExpression(node) &&
        checker.getContextualType(node)?.getCallSignatures() || [];
    const marks = signature?.parameters.slice(0, 1)
      .flatMap((it) => [...contents.of(checker.getTypeOfSymbol(it))]);
    const own = {
      marks: marks?.filter((it) => it !== "opaque") ?? [],
      slots: [],
    };
    if (marks && !marks.includes("opaque") && signature.parameters.length < 2) {
      return joined([own]);
    }
    return joined([own, this.#atHand(node)]);
  });

  readonly #atHand: (node: TS.Node) => Load = cached((node) => {
    const call = argumentOf(node);
    if (!call) return NOTHING;
    // A library's own types say what it passes on. The project's may not.
    const { checker, isForeign } = this.#readerAt(node);
    const { declaration } = checker.getResolvedSignature(call) ?? {};
    const isErased = !declaration || !isForeign(declaration);
    const earlier = call.arguments.filter((it) => it.pos < node.pos);
    return joined([
      this.#result(call.expression, call),
      ...[call.expression, ...earlier].map((it) => this.#madeBy(it, isErased)),
      this.#atHand(call),
    ]);
  });

  /** The same for what a call gives, where the callee's own type hides that. */
  behind(call: Invocation): ReadonlySet<Mark> {
    return this.#marksOf(this.#result(call.expression, call));
  }
}

/** By name too, since an interface and its implementations share nothing else. */
function slotsOf(
  fn: TS.Node,
  part: number | "result",
  name: string = "",
): Slot[] {
  const owner = Reflect.get(fn, "name") ? fn : fn.parent;
  const own = keyOf(Reflect.get(owner, "name"));
  return [idOf(fn), own, name].flatMap((it) => it ? `${it}#${part}` : []);
}

function joined(loads: readonly Load[]): Load {
  const marks = [...new Set(loads.flatMap((it) => it.marks))];
  const slots = [...new Set(loads.flatMap((it) => it.slots))];
  return marks.length + slots.length > 0 ? { marks, slots } : NOTHING;
}
