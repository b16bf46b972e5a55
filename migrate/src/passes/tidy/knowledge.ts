// What is known of code that has been rewritten and parsed again. It has no types of its
// own, so each question goes to the checked code that reads the same.

import type { Facts } from "../../analysis/facts.ts";
import { isInParallel } from "../../analysis/inert.ts";
import { fptsModuleOf } from "../../analysis/kinds.ts";
import {
  findAll,
  identifiersIn,
  identifiersNamed,
  isFunction,
  isLookedUp,
  isWithin,
} from "../../analysis/syntax.ts";
import { cached, groupBy, lazy } from "../../collections.ts";
import { pathIn } from "../../emit/code/majors.ts";
import type { Code } from "../../emit/code/tree.ts";
import type { NameResolver } from "../../emit/generated/name_resolver.ts";
import { RUN_HELPERS } from "../../emit/generated/run.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { Knowledge } from "./rules/rule.ts";

/** It ends the name of one of Effect's modules, until that is given its import. */
export const UNNAMED = "$$";

/** The functions of `Effect` that only build one, or a stage, and call nothing until that runs. */
const BUILDERS =
  /^Effect\.(succeed\w*|fail(Sync)?|sync|suspend|promise|try(Promise)?|gen|map\w*|flatMap|flatten|tap\w*|catch\w*|match\w*|filterOrFail|result|either|option|as|asVoid)$/;

export function withoutSpaces(text: string): string {
  return text.replaceAll(/\s+|,(?=\s*[)}\]])/g, "");
}

export class UnitKnowledge implements Knowledge {
  readonly #unit: TS.Node;
  readonly #facts: Facts;
  readonly #names: NameResolver;
  readonly #oldText: () => string;

  /**
   * @param unit The checked declaration that the code was made from.
   * @param oldText Its file before the first stage, with no spaces.
   */
  constructor(
    unit: TS.Node,
    facts: Facts,
    names: NameResolver,
    oldText: () => string,
  ) {
    this.#unit = unit;
    this.#facts = facts;
    this.#names = names;
    this.#oldText = oldText;
  }

  is(node: TS.Node | undefined, ...paths: readonly string[]): boolean {
    const own = node && this.#pathOf(node);
    return !!own && paths.some((it) => pathIn(this.#names.major, it) === own);
  }

  named(path: string): Code {
    return this.#names.named(path)!;
  }

  isNew(text: string): boolean {
    return !this.#oldText().includes(withoutSpaces(text));
  }

  isInert(node: TS.Expression, calls: number = 0): boolean {
    if (calls === 0 && isFunction(node)) return true;
    if (calls <= 1 && this.#builds(node)) {
      return !ts.isCallExpression(node) ||
        node.arguments.every((it) => this.isInert(it));
    }
    return this.#holds(node, (it) => this.#facts.inert.test(it, calls));
  }

  isReady(node: TS.Expression): boolean {
    if (isFunction(node)) return true;
    if (this.#builds(node) && ts.isCallExpression(node)) {
      return node.arguments.every((it) => this.isReady(it));
    }
    return this.isInert(node) && (!!this.#pathOf(node) ||
      identifiersIn(node).filter(isLookedUp).every((it) =>
        this.#declarationsOf(it.text).every(isParameter)
      ));
  }

  isConstant(node: TS.Node): boolean {
    return ts.isIdentifier(node) &&
      this.#holds(node, (it) => this.#facts.inert.test(it));
  }

  isList(node: TS.Expression): boolean {
    const { checker } = this.#facts;
    return this.#holds(
      node,
      (it) => checker.isArrayLikeType(checker.getTypeAtLocation(it)),
    );
  }

  mayUseThis(fn: TS.Expression): boolean {
    return !ts.isArrowFunction(fn) && !this.#builds(fn) &&
      !this.#holds(fn, (it) => !this.#facts.receivers.usesThis(it));
  }

  parametersOf(fn: TS.Expression): (string | undefined)[] {
    const [twin] = this.#twinsOf(fn);
    const names: (string | undefined)[] = [];
    const seen = new Set<TS.Node | undefined>([undefined]);
    let [signature] = twin
      ? this.#facts.checker.getTypeAtLocation(twin).getCallSignatures()
      : [];
    while (!seen.has(signature?.declaration)) {
      seen.add(signature.declaration);
      const name = signature.declaration?.parameters[0]?.name;
      names.push(name && ts.isIdentifier(name) ? name.text : undefined);
      [signature] = signature.getReturnType().getCallSignatures();
    }
    return names;
  }

  #builds(node: TS.Expression): boolean {
    const callee = ts.isCallExpression(node) ? node.expression : node;
    return BUILDERS.test(this.#pathOf(callee) ?? "");
  }

  /** `Effect.map` as this major spells it, or the name of `pipe` or of a generated function. */
  #pathOf(node: TS.Node): string | undefined {
    if (ts.isIdentifier(node)) return this.#meaningOf(node.text);
    const module = ts.isPropertyAccessExpression(node) &&
      ts.isIdentifier(node.expression) && this.#meaningOf(node.expression.text);
    if (!module) return undefined;
    return module === "Function"
      ? node.name.text
      : `${module}.${node.name.text}`;
  }

  readonly #meaningOf: (name: string) => string | undefined = cached((name) => {
    if (name.endsWith(UNNAMED)) return name.slice(0, -UNNAMED.length);
    const { symbols } = this.#facts;
    const [declaration, other] = this.#declarationsOf(name);
    if (!declaration || other) return undefined;
    const [mention] = this.#mentionsOf(name);
    const source = declaration.getSourceFile();
    const module = symbols.isFrom(mention, "effect")
      ? /(\w+)(\.d)?\.ts$/.exec(source.fileName)?.[1]
      : fptsModuleOf(declaration) === "function" && "Function";
    if (declaration === source) return module || undefined;
    const isKnown = module === "Function" || RUN_HELPERS.isIn(source) ||
      isInParallel(declaration) ||
      (name === "Promise" && source.hasNoDefaultLib);
    return isKnown ? symbols.of(mention)?.name : undefined;
  });

  #mentionsOf(name: string): TS.Identifier[] {
    return identifiersNamed(this.#unit.getSourceFile(), name).filter((it) =>
      isWithin(this.#unit, it) && isLookedUp(it) &&
      !ts.isTypeReferenceNode(it.parent)
    );
  }

  /** All that the name stands for, anywhere in the unit. */
  readonly #declarationsOf: (name: string) => (TS.Node | undefined)[] = cached(
    (name) => [
      ...new Set(
        this.#mentionsOf(name).map((it) =>
          this.#facts.symbols.declarationOf(it)
        ),
      ),
    ],
  );

  /** Whether there is checked code that reads as `node` does, and all of that passes. */
  #holds(node: TS.Node, test: (twin: TS.Expression) => boolean): boolean {
    const twins = this.#twinsOf(node);
    return twins.length > 0 && twins.every(test);
  }

  #twinsOf(node: TS.Node): readonly TS.Expression[] {
    return this.#byText(node.kind).get(withoutSpaces(node.getText())) ?? [];
  }

  readonly #byText: (kind: TS.SyntaxKind) => Map<string, TS.Expression[]> =
    cached((kind) =>
      groupBy(
        this.#byKind().get(kind) ?? [],
        (it) => withoutSpaces(it.getText()),
      )
    );

  readonly #byKind: () => Map<TS.SyntaxKind, TS.Expression[]> = lazy(() =>
    groupBy(
      findAll(this.#unit, ts.isExpression).filter((it) =>
        !ts.isIdentifier(it) || isLookedUp(it)
      ),
      ({ kind }) => kind,
    )
  );
}

function isParameter(declaration: TS.Node | undefined): boolean {
  return !!declaration && ts.isParameter(declaration);
}
