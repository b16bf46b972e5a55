// Finds the rule for a use of a data module, and writes the first form that fits.

import { uncurry } from "../../../analysis/syntax.ts";
import { call, operand } from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { because } from "../../../reasons.ts";
import { instanceOf, type Use } from "../proof/uses.ts";
import { dataRulesFor } from "../rules/index.ts";
import { INSTANCES } from "../rules/instances.ts";
import {
  type DataRule,
  firstMinorOf,
  isLiteralOnly,
  joiningOf,
} from "../rules/rule.ts";
import type { Context } from "./context.ts";
import { literalOf } from "./literals.ts";
import { type Argument, Template } from "./template.ts";

/** A use, with as many of the calls around it as its rule has. */
export interface Application {
  readonly use: Use;
  readonly rule: DataRule;
  /** The last of those calls, or with none the use itself. */
  readonly node: TS.Node;
  readonly args: ReadonlyMap<string, Argument>;
  /** The parameters of the calls that are not there. */
  readonly open: readonly (readonly string[])[];
  /** The arguments that name an instance, and so go. */
  readonly instances: readonly TS.Expression[];
  /** The use, with the call that has those. */
  readonly head: TS.Node;
  /** The data is given in one call with other arguments. */
  readonly isJoined: boolean;
}

export function noRuleFor({ module, name }: Use): Unsupported {
  return new Unsupported("no-data-rule", `${module}.${name}`);
}

export function applicationOf(use: Use, cx: Context): Application {
  const calls: TS.CallExpression[] = [];
  for (let it = use.node; isCallee(it); it = it.parent) calls.push(it.parent);
  const stages = use.name === "pipe" && cx.names.major === 4
    ? calls[0]?.arguments.slice(1)
    : [];
  if (stages?.some((it) => cx.receivers.usesThis(it))) {
    throw new Unsupported("gains-this");
  }
  const minor = firstMinorOf(use.module, use.name);
  if (cx.fptsMinor < minor) {
    throw new Unsupported(
      because("old-counts", { minor }, `fp-ts 2.${cx.fptsMinor}`),
    );
  }
  const rules = dataRulesFor(use.module, use.name);
  // A literal form is the same for every monoid.
  for (const rule of cx.literalFor(use) ? rules.toReversed() : rules) {
    const found = matched(use, rule, calls, cx);
    if (found) return found;
  }
  throw noRuleFor(use);
}

function isCallee(
  node: TS.Node,
): node is TS.Node & { parent: TS.CallExpression } {
  const { parent } = node;
  return ts.isCallExpression(parent) && parent.expression === node &&
    !parent.questionDotToken;
}

function matched(
  use: Use,
  rule: DataRule,
  calls: readonly TS.CallExpression[],
  cx: Context,
): Application | undefined {
  const args = new Map<string, Argument>();
  const instances: TS.Expression[] = [];
  let [node, head, open, isJoined] = [use.node, use.node, rule.calls, false];
  for (const own of calls) {
    if (open.length === 0) break;
    const given = [...own.arguments];
    const [next, last] = open;
    const joining = use.isMethod ? "first" : joiningOf(use.module, use.name);
    isJoined = !!joining && open.length === 2 &&
      given.length === next.length + 1;
    const names = !isJoined
      ? next
      : joining === "first"
      ? [...last, ...next]
      : [...next, ...last];
    const rest = names[0]?.startsWith("...") && names[0].slice("...".length);
    const isShort = given.length === names.length - 1 &&
      names.at(-1)!.endsWith("?");
    if (rest) args.set(rest, { nodes: given });
    else if (
      (names.length !== given.length && !isShort) ||
      given.some(ts.isSpreadElement)
    ) return undefined;
    for (
      const [i, name] of rest ? [] : names.slice(0, given.length).entries()
    ) {
      const wanted = INSTANCES[name];
      if (!wanted) args.set(name, { nodes: [given[i]] });
      else if (wanted.test(instanceOf(given[i], cx) ?? "")) {
        instances.push(given[i]);
        head = own;
      } else return undefined;
    }
    [node, open] = [own, open.slice(isJoined ? 2 : 1)];
  }
  return open.flat().some((it) => it in INSTANCES)
    ? undefined
    : { use, rule, node, args, open, instances, head, isJoined };
}

function first<A>(tries: readonly (() => A | undefined)[]): A {
  let failure = new Unsupported("unapplied");
  for (const one of tries) {
    const result = attempt(one);
    if (result instanceof Unsupported) failure = result;
    else if (result !== undefined) return result;
  }
  throw failure;
}

function likeOf({ node }: Application): TS.CallExpression | undefined {
  return ts.isCallExpression(node) ? node : undefined;
}

function isMethod(form: string): boolean {
  return /^self\b/.test(form);
}

/** What `idiom` writes, or else the literal form. */
function orLiteral(
  applied: Application,
  cx: Context,
  idiom: () => Code[],
): Code[] {
  const obstacle = cx.literalFor(applied.use);
  const own = obstacle ? new Unsupported(obstacle) : attempt(idiom);
  if (!(own instanceof Unsupported)) return own;
  const literal = literalOf(applied, cx);
  if (literal === undefined) throw own;
  return [literal];
}

function idiomsOf({ forms }: DataRule, cx: Context): string[] {
  return forms[cx.names.major].filter((it) => !isLiteralOnly(it));
}

/** The code that takes the place of `applied.node`. */
export function valueOf(applied: Application, cx: Context): Code {
  return orLiteral(applied, cx, () => [idiomFor(applied, cx)])[0];
}

/** The same for a stage of a pipeline, as one or more of those. */
export function stagesOf(applied: Application, cx: Context): Code[] {
  return orLiteral(applied, cx, () => idiomStagesOf(applied, cx, true));
}

function idiomFor(applied: Application, cx: Context): Code {
  const { rule, args, open, node } = applied;
  if (open.length > 0) {
    const [only, ...others] = idiomStagesOf(applied, cx, false);
    return others.length === 0
      ? inPlace(node, only, false)
      : call(cx.names.named("flow")!, only, ...others);
  }
  const forms = idiomsOf(rule, cx);
  const [name, other] = rule.calls.at(-1) ?? [];
  const last = rule.calls.length > 1 && !other && args.get(name);
  return first([
    ...forms.map((form) => () => {
      const template = new Template(cx, form, args, likeOf(applied));
      return inPlace(node, template.value(), template.isOperand);
    }),
    // Curried as it was, each argument is evaluated in its turn.
    () => {
      if (!last || !("nodes" in last) || [...args.keys()].at(-1) !== name) {
        return;
      }
      const rest = new Map([...args].slice(0, -1));
      const stages = idiomStagesOf(
        { ...applied, args: rest, open: [[name]] },
        cx,
        false,
      );
      return stages.length > 1
        ? undefined
        : call(operand(stages[0]), cx.keep(last.nodes[0]));
    },
  ]);
}

/** In brackets, unless it has a place of its own. */
function inPlace(node: TS.Node, own: Code, isOperand: boolean): Code {
  const { parent } = node;
  const isAlone = ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isReturnStatement(parent) || ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) || ts.isIfStatement(parent) ||
    ts.isJsxExpression(parent) || ts.isTemplateSpan(parent) ||
    (ts.isCallExpression(parent) && parent.expression !== node);
  const isBody = ts.isArrowFunction(parent) &&
    !(typeof own === "object" && own.is === "list" && own.open === "{");
  return isOperand || isAlone || isBody ? own : operand(own);
}

/** @param isTyped What it takes is known from its place, as in a `pipe`. */
function idiomStagesOf(
  applied: Application,
  cx: Context,
  isTyped: boolean,
): Code[] {
  const { rule, args, open, use, node } = applied;
  const forms = idiomsOf(rule, cx);
  const templates = forms.filter((it, i) =>
    !isMethod(it) || i === forms.length - 1
  )
    .map((form) => new Template(cx, form, args, likeOf(applied)));
  const [[name, other]] = open;
  const hasContext = isTyped ||
    (ts.isExpression(node) && !!cx.checker.getContextualType(node));
  const type = cx.isTyped(use) && open.length === 1 && name && !other &&
    !name.startsWith("...") && inputOf(node, cx);
  const typed = type
    ? templates.map(
      (template) => () => [
        template.lambda(name, name === "self" ? nounFor(use) : name, type),
      ],
    )
    : [];
  return first([
    ...typed,
    ...templates.flatMap((template) =>
      open.length > 1 ? [() => listed(template.reference(open))] : [
        () => name?.startsWith("...") ? undefined : template.stages(open[0]),
        () =>
          hasContext && name && !other && !name.startsWith("...")
            ? [template.lambda(name, name === "self" ? nounFor(use) : name)]
            : undefined,
      ]
    ),
  ]);
}

/** The type of what a function that waits for its data is given, unless that can be anything. */
function inputOf(node: TS.Node, cx: Context): Code | undefined {
  const { checker, kinds } = cx;
  const placed = ts.isExpression(node) && checker.getContextualType(node) ||
    checker.getTypeAtLocation(node);
  const [input, other] = kinds.inputsOf([placed]);
  return input && !other ? cx.printType(input, node) : undefined;
}

function listed(own: Code | undefined): Code[] | undefined {
  return own === undefined ? own : [own];
}

function nounFor({ module }: Use): string {
  if (module.endsWith("Array")) return "items";
  return /Tuple|Separated/.test(module)
    ? "pair"
    : module.replace("Readonly", "").toLowerCase().replace("string", "text");
}

/** A stage as a method of what it takes. Nothing, if it has no such form. */
export function methodOn(
  self: Argument,
  applied: Application,
  cx: Context,
  place: TS.Node,
): Code | undefined {
  const { rule, args, open } = applied;
  const [form] = rule.forms[cx.names.major];
  if (
    String(open) !== "self" || !isMethod(form) || cx.literalFor(applied.use)
  ) return undefined;
  const all = new Map([["self", self], ...args]);
  const template = new Template(cx, form, all, likeOf(applied));
  const own = attempt(() => template.value());
  return own instanceof Unsupported
    ? undefined
    : inPlace(place, own, template.isOperand);
}

/** The use that `node` starts with. */
export function calleeOf(node: TS.Node): TS.Node {
  return ts.isExpression(node) ? uncurry(node).callee : node;
}
