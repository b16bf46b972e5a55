// One pass over a file: each use is converted, or found not to be, and what meets
// fp-ts code or the edge of the process is taken across.

import { fptsModuleOf } from "../../analysis/kinds.ts";
import {
  callOf,
  hasModifier,
  identifiersIn,
  isDeclared,
  isFunction,
  isLookedUp,
  isWithin,
  uncast,
} from "../../analysis/syntax.ts";
import { cached } from "../../collections.ts";
import { attemptAlone, type Obstacle, Unsupported } from "../../errors.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { assumedFor } from "../../project/requirements.ts";
import {
  call,
  code,
  imported,
  leaf,
  library,
  operand,
} from "../../rewrite/code/build.ts";
import { effectFunction } from "../../rewrite/code/majors.ts";
import type { Code, Source } from "../../rewrite/code/tree.ts";
import { REMOVED, spliced } from "../../rewrite/draft/splicing.ts";
import { withOwnImports } from "../../rewrite/imports/factories.ts";
import { type Border, Borders, passesOn } from "../flow/borders.ts";
import type { Reader } from "../flow/cargo.ts";
import type { Findings } from "../flow/findings.ts";
import type { Use } from "../flow/uses.ts";
import { dataRulesFor } from "../rules/index.ts";
import { TYPES } from "../rules/types.ts";
import {
  type Application,
  applicationOf,
  calleeOf,
  noRuleFor,
  stagesOf,
  valueOf,
} from "./calls.ts";
import type { Context } from "./context.ts";
import {
  converterAt,
  crossed,
  crosser,
  directRun,
  isRunDirectly,
  lifter,
  operatorAround,
} from "./crossings.ts";
import { fieldCode, tagTest } from "./fields.ts";
import { matcherCode, shapeAssertedBy } from "./matchers.ts";
import { pipelineOf } from "./pipelines.ts";
import { converted } from "./stored.ts";
import type { Words } from "./words.ts";

export interface Setting {
  readonly file: ProjectFile;
  readonly reader: Reader;
  readonly words: Words;
  readonly found: Findings;
  readonly uses: readonly Use[];
  isChosen(use: Use): boolean;
  /** It lasts from pass to pass. */
  readonly left: Map<Use, Obstacle>;
}

export class Rewriter {
  /** The uses that are still in the new code. */
  readonly kept = new Set<Use>();
  readonly #setting: Setting;
  readonly #cx: Context;
  readonly #uses: ReadonlyMap<TS.Node, Use>;

  constructor(setting: Setting) {
    const { file, reader, words, found: { moving, foreign }, uses } = setting;
    this.#setting = setting;
    this.#uses = new Map(uses.map((it) => [it.node, it]));
    const fateOf = (node: TS.Node): "stays" | "goes" | undefined => {
      const use = this.#uses.get(calleeOf(node));
      const applied = use && this.#applied(use);
      if (!applied) return use && "stays";
      // What it gives may be called too, as in `pipe(…)()`.
      return node.end <= applied.node.end ? "goes" : undefined;
    };
    this.#cx = {
      ...reader,
      words,
      moving,
      isTest: file.isTest,
      fptsMinor: assumedFor(file).fptsMinor,
      borders: new Borders({ facts: reader, moving, foreign, fateOf }),
      keep: (node) => this.#changed(node) ?? leaf(node),
      inside: (node, replace) =>
        spliced(node, (it) => replace?.(it) ?? this.#changed(it)) ?? leaf(node),
    };
  }

  rewrite(): Source | undefined {
    return spliced(this.#setting.file.source, this.#changed);
  }

  #goes(use: Use): boolean {
    return this.#setting.isChosen(use) && !this.#setting.left.has(use);
  }

  #attempt<A>(use: Use, write: () => A): A | undefined {
    const own = attemptAlone(write);
    if (!(own instanceof Unsupported)) return own;
    this.#setting.left.set(use, own);
  }

  readonly #applied: (use: Use) => Application | undefined = cached((use) =>
    this.#goes(use) && !use.isType
      ? this.#attempt(use, () => applicationOf(use, this.#cx))
      : undefined
  );

  #applicationAt(node: TS.Node): Application | undefined {
    const use = this.#uses.get(calleeOf(node));
    const applied = use && this.#applied(use);
    return applied?.node === node ? applied : undefined;
  }

  #span(node: TS.Node, own: Code, use?: Use): Code {
    const unit = use ?? { form: "datum", file: this.#setting.file, node };
    return { is: "span", unit, node, code: own, keepsTypes: true };
  }

  /** Nothing, if neither `node` nor any under it changes. */
  readonly #changed: (node: TS.Node) => Code | undefined = cached((node) => {
    const { file, found, words } = this.#setting;
    if (ts.isImportDeclaration(node)) return undefined;
    const own = this.#replacement(node) ?? spliced(node, this.#changed);
    if (own === REMOVED) return own;
    const across = ts.isExpression(node) ? this.#across(node, own) : undefined;
    const conversion = found.conversions.get(node);
    const whole = conversion
      ? converted(conversion, across ?? own ?? leaf(node), words)
      : across;
    const result = whole === undefined ? own : this.#span(node, whole);
    return result === undefined ? result : withOwnImports(file, node, result);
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
    const use = this.#uses.get(node);
    if (use) return use.isType ? this.#type(use) : this.#kept(use);
    if (ts.isVariableStatement(node) && this.#isSpent(node)) return REMOVED;
    if (ts.isExportSpecifier(node)) return this.#passedOn(node);
    const plain = ts.isCallExpression(node)
      ? this.#call(node)
      : this.#converter(node) ?? fieldCode(node, cx);
    return plain === undefined ? plain : this.#span(node, plain);
  }

  #type(use: Use): Code | undefined {
    const { node, module, name } = use;
    const { words, keep } = this.#cx;
    const own = this.#goes(use) && this.#attempt(use, () => {
      const rule = TYPES[`${module}.${name}`];
      const isNamed = ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node);
      if (!rule || !isNamed) throw noRuleFor(use);
      const form = typeof rule === "string" ? rule : rule[words.major];
      return words.type(form, node.typeArguments?.map(keep) ?? []);
    });
    return own ? this.#span(node, own, use) : void this.kept.add(use);
  }

  /** One that came through a constant or a barrel no longer can. */
  #kept(use: Use): Code | undefined {
    const { node, module, name } = use;
    this.kept.add(use);
    const home = this.#cx.symbols.declarationOf(node);
    const isMoved = home && !this.#cx.isForeign(home) &&
      this.#setting.isChosen(use) && dataRulesFor(module, name).length > 0 &&
      ts.isVariableDeclaration(home);
    return isMoved
      ? this.#span(
        node,
        code`${imported(`fp-ts:${module}`, `*Fpts${module}`)}.${name}`,
      )
      : undefined;
  }

  /** A local constant, such as an instance or a module, that only converted code has used. */
  #isSpent(statement: TS.VariableStatement): boolean {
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
  #passedOn(node: TS.ExportSpecifier): Code | undefined {
    const { symbols, words } = this.#cx;
    const found = !node.propertyName && !node.parent.parent.moduleSpecifier &&
      ts.isIdentifier(node.name) && symbols.fpts(node.name);
    const use = found && {
      form: "datum" as const,
      file: this.#setting.file,
      node,
      isType: false,
      ...found,
    };
    const own = use && use.name === node.name.text &&
      this.#setting.isChosen(use) && /^(pipe|flow|identity)$/.test(use.name) &&
      words.named(use.name);
    return own ? this.#span(node, own) : undefined;
  }

  #call(node: TS.CallExpression): Code | undefined {
    const cx = this.#cx;
    const { expression: callee, arguments: [first, second] } = node;
    if (cx.symbols.plumbing(node)) return this.#pipeline(node);
    const guard = this.#applicationAt(callee)?.use;
    const test = guard && tagTest(node, guard.name, cx);
    if (test) return this.#span(node, test, guard);
    const asserted = cx.isTest && shapeAssertedBy(node);
    if (asserted && cx.moving.has(asserted)) {
      const own = attemptAlone(() => matcherCode(node, cx));
      if (!(own instanceof Unsupported)) return own;
      this.#setting.found.hold(this.#setting.file, node, asserted, "matcher");
    }
    const run = directRun(node, cx);
    if (run) {
      return cx.inside(
        node,
        (it) =>
          it === callee
            ? library(run.converter)
            : it === first
            ? call(effectFunction(run.reifier), cx.keep(it))
            : undefined,
      );
    }
    // `promise.then(eitherToFpts)`, for a caller that now wants Effect's.
    const isSpent = ts.isPropertyAccessExpression(callee) &&
      callee.name.text === "then" &&
      first && !second && converterAt(first, cx)?.direction === "ToFpts" &&
      !this.#cx.borders.gives(callee.expression) &&
      this.#wants(node) === undefined;
    if (isSpent) return cx.keep(callee.expression);
    if (this.#cancels(node)) {
      const converter = converterAt(callee, cx)!;
      const lift = converter.direction === "ToEffect" &&
        lifter(converter.shape, cx);
      const own = this.#bare(first);
      return lift ? call(lift, own) : this.#inPlaceOf(node, own);
    }
    // `Effect.flatMap(eitherToEffect)`, on the Effect 3 whose Eithers are Effects.
    const last = second ?? first;
    const converter = last && converterAt(last, cx);
    const flattens = converter?.direction === "ToEffect" &&
      !lifter(converter.shape, cx) && operatorAround(last, cx) === "flatMap";
    if (!flattens) return undefined;
    const flatten = effectFunction("flatten");
    return second ? call(flatten, cx.keep(first)) : flatten;
  }

  #inPlaceOf(node: TS.Node, own: Code): Code {
    return callOf(node) || ts.isPropertyAccessExpression(node.parent) ||
        ts.isAssertionExpression(node.parent)
      ? operand(own)
      : own;
  }

  /** The code for `node`, with no crossing for its place. */
  #bare(node: TS.Expression): Code {
    this.#waived.add(node);
    return this.#cx.keep(node);
  }

  /** The arguments of the converters that go. */
  readonly #waived = new Set<TS.Node>();

  /** A call of a converter whose two sides are now the same. */
  #cancels(node: TS.Node): boolean {
    const converter = ts.isCallExpression(node) &&
      node.arguments.length === 1 &&
      converterAt(node.expression, this.#cx);
    if (!converter || !ts.isCallExpression(node)) return false;
    if (converter.direction !== "ToFpts") {
      return !this.#gives(node.arguments[0]);
    }
    const call = node.parent;
    const isUndone = ts.isCallExpression(call) && call.arguments[0] === node &&
      converterAt(call.expression, this.#cx) !== undefined;
    return isUndone || this.#wants(node) === undefined;
  }

  /** A converter that is passed as a function, to take the project's own data. */
  #converter(node: TS.Node): Code | undefined {
    const cx = this.#cx;
    const isName = ts.isIdentifier(node) && isLookedUp(node) && !callOf(node);
    const converter = isName && converterAt(node, cx);
    if (!converter || !ts.isExpression(node)) return undefined;
    const { parent } = node;
    if (ts.isCallExpression(parent) && cx.symbols.plumbing(parent)) return;
    if (converter.direction === "ToEffect") {
      return lifter(converter.shape, cx) ?? cx.words.named("identity");
    }
    const receiver = ts.isCallExpression(parent) &&
      ts.isPropertyAccessExpression(parent.expression) &&
      parent.expression.expression;
    const isNeeded = converter.direction === "FromFpts"
      ? receiver && cx.borders.gives(receiver)
      : this.#wants(node) !== undefined || (receiver && this.#wants(parent));
    return isNeeded ? undefined : cx.words.named("identity");
  }

  #pipeline(node: TS.CallExpression): Code | undefined {
    const cx = this.#cx;
    const own = this.#uses.get(node.expression);
    return pipelineOf(node, cx, {
      applicationAt: (it) => this.#applicationAt(it),
      stagesOf: (applied) =>
        this.#attempt(applied.use, () => stagesOf(applied, cx, true))
          ?.map((it) => this.#span(applied.node, it, applied.use)),
      gives: (it) => this.#gives(it),
      mayDissolve: !own || !this.#setting.left.has(own),
      charge: (all, inner) =>
        all.reduce((it, { use }) => this.#span(node, it, use), inner),
    });
  }

  #gives(node: TS.Expression): Border | undefined {
    const inner = ts.isParenthesizedExpression(node) ? node.expression : node;
    const isOwn = this.#cancels(inner) || isRunDirectly(inner, this.#cx) ||
      converterAt(inner, this.#cx) !== undefined;
    return isOwn ? undefined : this.#cx.borders.gives(inner);
  }

  #wants(node: TS.Node): Border | "either" | undefined {
    const outer = ts.findAncestor(node, (it) => !passesOn(it.parent, it))!;
    if (this.#waived.has(outer)) return undefined;
    const wanted = this.#cx.borders.wants(node);
    const { parent } = outer;
    const isInPipe = ts.isCallExpression(parent) &&
      this.#cx.symbols.plumbing(parent);
    // The pipeline follows its own arguments, but not the branches of one.
    return isInPipe && outer !== node &&
        !ts.isParenthesizedExpression(node.parent)
      ? undefined
      : wanted;
  }

  /** `own` with the crossing that the place of `node` needs. Nothing, with none. */
  #across(node: TS.Expression, own: Code | undefined): Code | undefined {
    const cx = this.#cx;
    if (cx.moving.size === 0 || !this.#mayCross(node)) return undefined;
    const given = this.#gives(node);
    // Most values hold no data, and what their place wants is slow to find.
    if (!given && !cx.borders.mayTouch(node)) return undefined;
    const wanted = this.#wants(node);
    if (wanted === "either") return undefined;
    const fn = isFunction(node);
    const type = cx.checker.getTypeAtLocation(node);
    // A function that is written here crosses where it returns, unless it has a type.
    if ((fn && !node.type) || cx.kinds.shapeOf(type)) return undefined;
    if (cx.borders.isForeignVariable(node) && isOnlyLookedAt(node)) return;

    let result = own ?? leaf(node);
    const crosses = given ? !wanted : wanted && cx.borders.fits(node, wanted);
    if (crosses) {
      result = crossed(
        result,
        given ?? wanted!,
        given ? "FromFpts" : "ToFpts",
        cx,
      );
    }
    const isHandedOn = !fn && ts.isCallExpression(node.parent) &&
      type.getCallSignatures().length > 0;
    const [takes, passed] = isHandedOn
      ? [cx.borders.takes(node), cx.borders.passed(node, 0)]
      : [];
    const isPlain = (takes ?? passed)?.via.length === 0 && !(takes && passed);
    if (!isPlain) return crosses ? result : undefined;
    const before = crosser(takes ?? passed!, takes ? "ToFpts" : "FromFpts", cx);
    return call(cx.words.named("flow")!, before, result);
  }

  #mayCross(node: TS.Expression): boolean {
    const { parent } = node;
    if (ts.isIdentifier(node) && !isLookedUp(node)) return false;
    // Those pass on a value that has crossed, or cross in their last stage.
    let isPassing = this.#cx.symbols.plumbing(node) !== undefined;
    ts.forEachChild(node, (it) => void (isPassing ||= passesOn(node, it)));
    // An alias of a function of fp-ts is seen through wherever it is used.
    const isAlias = this.#uses.has(node) && ts.isVariableDeclaration(parent) &&
      !parent.type;
    const isPart = ts.isPropertyAccessExpression(parent) &&
      this.#uses.has(parent);
    return !isPassing && !isAlias && !isPart && !ts.isPartOfTypeNode(node) &&
      !ts.findAncestor(node, ts.isTypeQueryNode) && !ts.isSpreadElement(node) &&
      !ts.isExportSpecifier(parent) && !converterAt(node, this.#cx) &&
      !(ts.isObjectLiteralExpression(node) && this.#cx.borders.wants(node));
  }
}

/** Its fields are read, or it is tested or compared, which needs no crossing. */
function isOnlyLookedAt(node: TS.Node): boolean {
  const { parent } = node;
  const isDependency = ts.isArrayLiteralExpression(parent) &&
    ts.isCallExpression(parent.parent) &&
    /^use[A-Z]/.test(uncast(parent.parent.expression).getText());
  return isDependency || ts.isPropertyAccessExpression(parent) ||
    ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent) ||
    ((ts.isBinaryExpression(parent) || ts.isConditionalExpression(parent)) &&
      !passesOn(parent, node));
}
