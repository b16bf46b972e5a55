// Walks a file: each use is converted, or found not to be, and a value that
// is plain at one end and Effect's at the other is converted on the way.

import { fptsModuleOf } from "../../analysis/kinds.ts";
import {
  argumentOf,
  callOf,
  hasModifier,
  identifiersIn,
  isDeclared,
  isLookedUp,
  isWithin,
  unwrap,
} from "../../analysis/syntax.ts";
import { cached } from "../../collections.ts";
import {
  call,
  code,
  imported,
  leaf,
  library,
  operand,
} from "../../emit/code/build.ts";
import { effectFunction } from "../../emit/code/majors.ts";
import { REMOVED, spliced } from "../../emit/code/splicing.ts";
import type { Code, Source } from "../../emit/code/tree.ts";
import type { NameResolver } from "../../emit/generated/name_resolver.ts";
import { withOwnImports } from "../../emit/imports/factories.ts";
import type { Ledger } from "../../engine/ledger.ts";
import { attempt, attemptAlone, Unsupported } from "../../errors.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { assumedFor } from "../../project/requirements.ts";
import type { DataPlan } from "./plan.ts";
import { directRun } from "./proof/runs.ts";
import type { Use } from "./proof/uses.ts";
import { dataRulesFor } from "./rules/index.ts";
import {
  type Application,
  applicationOf,
  calleeOf,
  stagesOf,
  valueOf,
} from "./write/calls.ts";
import type { Context } from "./write/context.ts";
import {
  converterAt,
  converterCode,
  crossed,
  firstCrosser,
  operatorAround,
} from "./write/crossings.ts";
import { Decisions } from "./write/decisions.ts";
import { fieldCode, tagTest } from "./write/fields.ts";
import { literalOf } from "./write/literals.ts";
import { matcherCode } from "./write/matchers.ts";
import { lastStagesOf, pipelineOf } from "./write/pipelines.ts";
import { typeAt, typeCode, unionCode } from "./write/types.ts";

/** The styles after the idiom. The last is only for what takes a non-empty list. */
export const [TYPED, LITERAL, LOOSE] = [1, 2, 3];

const PLAIN_CONSTRUCTORS: Readonly<Record<string, string>> = {
  "Option.none": "plainNone",
  "Option.some": "plainSome",
  "Option.of": "plainSome",
  "Either.left": "plainLeft",
  "Either.right": "plainRight",
  "Either.of": "plainRight",
};

export class DataWriter {
  /** The uses that are still in the new code. */
  readonly kept = new Set<Use>();
  readonly #file: ProjectFile;
  readonly #plan: DataPlan;
  readonly #ledger: Ledger<Use>;
  readonly #cx: Context;
  readonly #uses: ReadonlyMap<TS.Node, Use>;
  /** The `row` of `O.isSome(row)`, say, which needs no `fromPlain` once that is a test of its tag. */
  readonly #bare = new Set<TS.Node>();

  /** @param literals The sources behind `names`, to which it adds. */
  constructor(
    file: ProjectFile,
    plan: DataPlan,
    ledger: Ledger<Use>,
    names: NameResolver,
    literals: Record<string, Code>,
  ) {
    this.#file = file;
    this.#plan = plan;
    this.#ledger = ledger;
    this.#uses = new Map(plan.usesIn(file).map((it) => [it.node, it]));
    this.#cx = {
      ...plan.codebase.factsOf(file),
      names,
      moving: plan.moving,
      decisions: new Decisions(plan.proof, file, ledger.memo),
      fptsMinor: assumedFor(file).fptsMinor,
      bare: (node) => {
        this.#bare.add(unwrap(node));
        return this.#cx.keep(node);
      },
      isBare: (node) => this.#bare.has(node),
      isTyped: (use) => ledger.styleOf(use) === TYPED,
      literalFor: (use) => ledger.obstacleTo(use, TYPED),
      isLoose: (use) => ledger.styleOf(use) >= LOOSE,
      define: (name, source) => {
        literals[name] ??= source;
        return names.named(name)!;
      },
      printType: (type, at) =>
        typeAt(at, type, plan.typesOf(file.workspace), names),
      keep: (node) => this.#changed(node) ?? leaf(node),
      inside: (node, replace) =>
        spliced(node, (it) => replace?.(it) ?? this.#changed(it)) ?? leaf(node),
    };
  }

  write(): Source | undefined {
    return spliced(this.#file.source, this.#changed);
  }

  #isConverted(use: Use): boolean {
    return this.#plan.isChosen(use) && !this.#ledger.isLeft(use);
  }

  #attempt<A>(use: Use, write: () => A): A | undefined {
    const own = attemptAlone(write);
    if (!(own instanceof Unsupported)) return own;
    this.#ledger.leave(use, own.obstacle);
  }

  readonly #applied: (use: Use) => Application | undefined = cached((use) =>
    this.#isConverted(use) && !use.isType
      ? this.#attempt(use, () => applicationOf(use, this.#cx))
      : undefined
  );

  #applicationAt(node: TS.Node): Application | undefined {
    const use = this.#uses.get(calleeOf(node));
    const applied = use && this.#applied(use);
    return applied?.node === node ? applied : undefined;
  }

  #span(node: TS.Node, own: Code, use?: Use): Code {
    const unit = use ?? { file: this.#file, node };
    return { is: "span", unit, node, code: own, keepsTypes: true };
  }

  /** Nothing, if neither `node` nor any under it changes. */
  readonly #changed: (node: TS.Node) => Code | undefined = cached((node) => {
    if (ts.isImportDeclaration(node)) return undefined;
    const own = this.#replacement(node) ?? spliced(node, this.#changed);
    if (own === REMOVED) return own;
    const whole = this.#withConversions(node, own);
    const result = whole === undefined ? own : this.#span(node, whole);
    return result === undefined
      ? result
      : withOwnImports(this.#file, node, result);
  });

  #replacement(node: TS.Node): Code | undefined {
    const cx = this.#cx;
    const applied = this.#applicationAt(node);
    const own = applied &&
      this.#attempt(
        applied.use,
        () => valueOf(applied, cx),
      );
    if (applied && own !== undefined) return this.#span(node, own, applied.use);
    const literal = this.#plainLiteralAt(node);
    if (literal) return literal;
    if (ts.isParameter(node)) return this.#parameter(node);
    const use = this.#uses.get(node);
    if (use) return use.isType ? this.#type(use) : this.#keptUse(use);
    if (ts.isVariableStatement(node) && this.#isUnusedNow(node)) return REMOVED;
    if (ts.isExportSpecifier(node)) return this.#reexport(node);
    const plain = ts.isCallExpression(node)
      ? this.#call(node)
      : ts.isUnionTypeNode(node)
      ? unionCode(node, (it) => this.#convertedAt(it), cx)
      : this.#converter(node) ?? fieldCode(node, cx);
    return plain === undefined ? plain : this.#span(node, plain);
  }

  #plainLiteralAt(node: TS.Node): Code | undefined {
    const cx = this.#cx;
    const use = this.#uses.get(calleeOf(node));
    if (!use || !cx.decisions.isPlainLiteral(use.node)) return undefined;
    const applied = attempt(() => applicationOf(use, cx));
    const fits = !(applied instanceof Unsupported);
    if (fits && applied.node !== node) return undefined;
    const own = fits && literalOf(applied, cx, true);
    return own ? this.#span(node, own, use) : void this.#ledger.skip(use);
  }

  /** With its type, in a callback of a use that is to have those. */
  #parameter(node: TS.ParameterDeclaration): Code | undefined {
    const call = !node.type && !node.initializer &&
      ts.isArrowFunction(node.parent) && argumentOf(node.parent);
    const use = call && this.#convertedAt(calleeOf(call));
    const type = use && this.#cx.isTyped(use) &&
      this.#cx.printType(this.#cx.checker.getTypeAtLocation(node), node);
    if (!type) return undefined;
    const own = code`${this.#cx.inside(node)}: ${type}`;
    return node.getStart() === node.parent.getStart() ? code`(${own})` : own;
  }

  #convertedAt(node: TS.Node): Use | undefined {
    const use = this.#uses.get(node);
    return use && this.#isConverted(use) ? use : undefined;
  }

  #type(use: Use): Code | undefined {
    const own = this.#isConverted(use) &&
      this.#attempt(use, () => typeCode(use, this.#cx));
    return own ? this.#span(use.node, own, use) : void this.kept.add(use);
  }

  /**
   * A use that stays on fp-ts. With `export const map = O.map` in another file, `map` is
   * about to be Effect's, so this one is written as `FptsOption.map`.
   */
  #keptUse(use: Use): Code | undefined {
    const { node, module, name } = use;
    this.kept.add(use);
    const home = this.#cx.symbols.declarationOf(node);
    const isMoved = home && this.#plan.proof.graph.premises.isOwn(home) &&
      this.#plan.isChosen(use) && dataRulesFor(module, name).length > 0 &&
      ts.isVariableDeclaration(home);
    return isMoved
      ? this.#span(
        node,
        code`${imported(`fp-ts:${module}`, `*Fpts${module}`)}.${name}`,
      )
      : undefined;
  }

  /** `const validation = E.getApplicativeValidation(…)`, once no code mentions it any more. */
  #isUnusedNow(statement: TS.VariableStatement): boolean {
    const [{ name, initializer }, other] =
      statement.declarationList.declarations;
    const isLoaded = initializer && ts.isAwaitExpression(initializer) &&
      fptsModuleOf(this.#cx.symbols.originOf(name)) !== undefined;
    const isFpts = initializer && !other &&
      !hasModifier(statement, ts.SyntaxKind.ExportKeyword) &&
      (isLoaded || this.#uses.has(calleeOf(initializer)) ||
        !ts.isIdentifier(name));
    const mentions = isFpts
      ? identifiersIn(name).filter(isDeclared)
        .flatMap((it) => this.#cx.symbols.mentionsOf(it))
      : [];
    return mentions.length > 0 && mentions.every((it) => {
      const use = this.#uses.get(isLoaded ? it.parent : it);
      const outer = ts.findAncestor(it, (one) => !!this.#applicationAt(one));
      return use ? this.#applied(use) : outer &&
        this.#applicationAt(outer)!.instances.some((one) => isWithin(one, it));
    });
  }

  /** `export { pipe }`, of an import. */
  #reexport(node: TS.ExportSpecifier): Code | undefined {
    const { symbols, names } = this.#cx;
    const found = !node.propertyName && !node.parent.parent.moduleSpecifier &&
      ts.isIdentifier(node.name) && symbols.fpts(node.name);
    const use = found && {
      file: this.#file,
      node,
      isType: false,
      ...found,
    };
    const own = use && use.name === node.name.text &&
      this.#plan.isChosen(use) && /^(pipe|flow|identity)$/.test(use.name) &&
      names.named(use.name);
    return own ? this.#span(node, own) : undefined;
  }

  #call(node: TS.CallExpression): Code | undefined {
    const cx = this.#cx;
    const { expression: callee, arguments: [first, second] } = node;
    if (cx.symbols.pipeOrFlow(node)) return this.#pipeline(node);
    const guard = this.#applicationAt(callee)?.use;
    const test = guard && !cx.literalFor(guard) &&
      tagTest(node, guard.name, cx);
    if (test) return this.#span(node, test, guard);
    const matcher = matcherCode(node, cx);
    if (matcher) return matcher;
    const run = directRun(node, cx);
    if (run && cx.moving.has(run.shape) && cx.decisions.isDirect(node)) {
      const reifier = effectFunction(
        run.shape === "Either" ? "result" : "option",
      );
      return cx.inside(
        node,
        (it) =>
          it === callee
            ? library(`effectTo${run.kind}`)
            : it === first
            ? call(reifier, cx.keep(it))
            : undefined,
      );
    }
    if (converterAt(callee, cx) && first && !second) {
      const all = converterCode(callee, cx);
      const own = all.reduce((it, fn) => call(fn, it), cx.keep(first));
      return all.length > 0 ? own : this.#inPlaceOf(node, own);
    }
    const last = second ?? first;
    const converter = last && converterAt(last, cx);
    if (
      !converter || converterCode(last, cx).length > 0 ||
      cx.decisions.conversionsAt(last).length > 0
    ) return undefined;
    // `promise.then(eitherToFpts)`, for a caller that now wants Effect's.
    if (
      ts.isPropertyAccessExpression(callee) && callee.name.text === "then" &&
      !second
    ) {
      return cx.keep(callee.expression);
    }
    // `Effect.flatMap(eitherToEffect)`, on the Effect 3 whose Eithers are Effects.
    if (
      converter.direction !== "ToEffect" ||
      operatorAround(last, cx) !== "flatMap"
    ) return undefined;
    const flatten = effectFunction("flatten");
    return second ? call(flatten, cx.keep(first)) : flatten;
  }

  #inPlaceOf(node: TS.Node, own: Code): Code {
    return callOf(node) || ts.isPropertyAccessExpression(node.parent) ||
        ts.isAssertionExpression(node.parent)
      ? operand(own)
      : own;
  }

  /** `results.map(eitherToFpts)`: a converter that is passed as a function. */
  #converter(node: TS.Node): Code | undefined {
    const cx = this.#cx;
    const isName = (ts.isIdentifier(node) && isLookedUp(node)) ||
      ts.isPropertyAccessExpression(node);
    if (!isName || callOf(node) || !converterAt(node, cx)) return undefined;
    const [only = cx.names.named("identity")!, ...others] = converterCode(
      node,
      cx,
    );
    return others.length > 0
      ? call(cx.names.named("flow")!, only, ...others)
      : only;
  }

  #pipeline(node: TS.CallExpression): Code | undefined {
    const cx = this.#cx;
    const own = this.#uses.get(node.expression);
    return pipelineOf(node, cx, {
      applicationAt: (it) => this.#applicationAt(it),
      stagesOf: (applied) =>
        this.#attempt(applied.use, () => stagesOf(applied, cx))
          ?.map((it) => this.#span(applied.node, it, applied.use)),
      mayDissolve: !own || !this.#ledger.isLeft(own),
      charge: (all, inner) =>
        all.reduce((it, { use }) => this.#span(node, it, use), inner),
    });
  }

  /** `plainSome(a)` for `O.some(a)`, and the like. */
  #madePlain(node: TS.Node): Code | undefined {
    const cx = this.#cx;
    const callee = ts.isCallExpression(node) ? node.expression : node;
    const use = this.#convertedAt(callee);
    const name = use && PLAIN_CONSTRUCTORS[`${use.module}.${use.name}`];
    const fits = name && (callee === node) === (use.name === "none") &&
      this.#ledger.styleOf(use) === 0 && cx.decisions.conversionsAt(callee)
          .length === Number(callee === node);
    if (!fits) return undefined;
    const own = this.#span(callee, cx.names.named(name)!, use);
    return callee === node
      ? own
      : cx.inside(node, (it) => it === callee ? own : undefined);
  }

  /** `own` with the conversions that the place of `node` needs. Nothing, with none. */
  #withConversions(node: TS.Node, own: Code | undefined): Code | undefined {
    const cx = this.#cx;
    if (cx.decisions.isCopied(node)) {
      return call(cx.names.named("plainCopy")!, own ?? leaf(node));
    }
    const all = this.#bare.has(node) ? [] : cx.decisions.conversionsAt(node);
    const staged = all.length > 0 ? lastStagesOf(node, cx).length : 0;
    const rest = all.filter(({ via }) => staged === 0 || via[0] === "takes");
    if (rest.length === 0) return undefined;
    const [{ via, direction, isBridged }, other] = rest;
    const made = !other && via.length === 0 && direction === "ToFpts" &&
      !isBridged && this.#madePlain(node);
    if (made) return made;
    // A guard behind a conversion would narrow nothing.
    const applied = String(rest.map(({ via }) => via)) === "takes" &&
      this.#applicationAt(node);
    const guard = applied &&
      /^is(Some|None|Left|Right)$/.test(applied.use.name) &&
      literalOf(applied, cx, true);
    if (guard) return guard;
    const before = rest.filter(({ via }) => via[0] === "takes")
      .map((it) => firstCrosser({ ...it, via: it.via.slice(1) }, cx));
    const whole = own ?? leaf(node);
    return rest.filter(({ via }) => via[0] !== "takes").reduce(
      (it, conversion) => crossed(it, conversion, cx),
      before.length > 0
        ? call(cx.names.named("flow")!, ...before, whole)
        : whole,
    );
  }
}
