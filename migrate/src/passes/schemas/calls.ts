// What a rule is told of a call, and what is known of the codec that an expression gives.

import { givesBoolean } from "../../analysis/booleans.ts";
import { codecExportOf } from "../../analysis/codecs.ts";
import type { Facts } from "../../analysis/facts.ts";
import { idOf } from "../../analysis/modules.ts";
import { findAll, isWrittenTo, unwrap } from "../../analysis/syntax.ts";
import { cached, lazy } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { ruleFor } from "./rules/index.ts";
import type { Call, Settings } from "./rules/rule.ts";
import { type Traits, UNKNOWN } from "./rules/traits.ts";

export class Calls {
  readonly settings: Settings;
  readonly #facts: Facts;
  readonly #assigned: () => ReadonlySet<string>;
  readonly #known = new Map<TS.Node, Traits>();

  /** @param files Those of the workspace that `facts` are about. */
  constructor(facts: Facts, settings: Settings, files: readonly ProjectFile[]) {
    this.settings = settings;
    this.#facts = facts;
    this.#assigned = lazy(() =>
      new Set(
        files.flatMap(({ source }) =>
          findAll(source, ts.isPropertyAccessExpression)
        )
          .filter(isWrittenTo)
          .flatMap((it) => facts.symbols.of(it)?.declarations ?? []).map(idOf),
      )
    );
  }

  readonly of: (node: TS.CallExpression | TS.NewExpression) => Call = cached(
    (node) => {
      const subject = lazy(() => this.#subjectOf(node));
      return {
        ...this.settings,
        node,
        args: node.arguments ?? [],
        get subject(): Traits {
          return subject();
        },
        traitsOf: this.traitsOf,
        isStrictTest: (test) => !!test && this.#isStrictTest(test),
        isAssigned: (field) => this.#assigned().has(idOf(field)),
      };
    },
  );

  readonly traitsOf = (codec: TS.Expression | undefined): Traits => {
    if (!codec) return UNKNOWN;
    const node = unwrap(codec);
    if (!this.#known.has(node)) {
      // Nothing is known of one that refers to itself.
      this.#known.set(node, UNKNOWN).set(node, this.#found(node));
    }
    return this.#known.get(node)!;
  };

  #found(node: TS.Expression): Traits {
    const { symbols } = this.#facts;
    if (ts.isCallExpression(node)) {
      if (symbols.pipeOrFlow(node) === "pipe") {
        return this.traitsOf(node.arguments.at(-1));
      }
      const traits = this.#traitsBy(node.expression);
      return typeof traits === "function" &&
          !node.arguments.some(ts.isSpreadElement)
        ? traits(this.of(node))
        : UNKNOWN;
    }
    const isOwn = ts.isObjectLiteralExpression(node) ||
      (ts.isNewExpression(node) &&
        codecExportOf(symbols.of(node.expression)) === "io-ts.Type");
    if (isOwn) return { ...UNKNOWN, isOwnEncoder: true };
    const traits = this.#traitsBy(node);
    if (typeof traits === "object") return traits;
    const declaration = symbols.declarationOf(node);
    const isConstant = declaration && ts.isVariableDeclaration(declaration) &&
      declaration.parent.flags & ts.NodeFlags.Const &&
      this.#facts.replacementsOf(declaration).length === 0;
    return isConstant ? this.traitsOf(declaration.initializer) : UNKNOWN;
  }

  #traitsBy(name: TS.Node): Traits | ((call: Call) => Traits) | undefined {
    const rule = ruleFor(
      codecExportOf(this.#facts.symbols.of(name)),
      this.settings,
    );
    const { traits } = rule ?? {};
    // `keyof` gives the same for any argument.
    return typeof traits === "object" && ts.isCallExpression(name.parent) &&
        name.parent.expression === name
      ? () => traits
      : traits;
  }

  #subjectOf(stage: TS.Expression): Traits {
    const { parent } = stage;
    return ts.isCallExpression(parent) &&
        this.#facts.symbols.pipeOrFlow(parent) === "pipe"
      ? this.traitsOf(parent.arguments[parent.arguments.indexOf(stage) - 1])
      : UNKNOWN;
  }

  #isStrictTest(test: TS.Expression): boolean {
    const { checker } = this.#facts;
    return givesBoolean(test, this.#facts, { doubtsGuards: true }) &&
      checker.getTypeAtLocation(test).getCallSignatures().every((it) =>
        it.parameters.length <= 1 &&
        !it.declaration?.parameters.some((own) =>
          ts.isParameter(own) && own.dotDotDotToken
        )
      );
  }
}
