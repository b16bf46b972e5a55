// Reads `pipe`, `flow`, data-first and point-free code as one thing: a chain.

import type { Facts } from "../../../analysis/facts.ts";
import {
  has,
  isProgram,
  type Kind,
  type Program,
  STATEFUL,
} from "../../../analysis/kinds.ts";
import { aliasedBy, type FptsName } from "../../../analysis/symbols.ts";
import {
  callOf,
  commentsAt,
  isFunction,
  uncurry,
  unwrap,
} from "../../../analysis/syntax.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Chain, Link, Match } from "../contracts/chain.ts";
import type { ProgramFacts, Whole } from "../contracts/context.ts";
import { type Call, LOCAL_PARAMETER } from "../contracts/rule.ts";
import { type Literal, literalFor } from "./literals.ts";

const TAKES_INSTANCE = /^(Apply|(Readonly)?(NonEmpty)?Array)$/;
/** These take one too. Their rules are for programs that are Effects wherever they are held. */
const HOLDER = /^(?:Readonly)?(Option|Either|Record)$/;
const INSTANCE =
  /^(Apply|Applicative)(Par|Seq)?$|^(reader)?[tT]ask(Either)?(Seq)?$|^io$/;

export function matchOf(
  node: TS.Expression,
  facts: ProgramFacts,
): Match | undefined {
  if (literalAt(node, facts)) return undefined;
  const written = uncurry(node);
  const held = facts.whole && instantiatedBy(written.callee, facts);
  const { callee } = written;
  const calls = [...held ? [held] : [], ...written.calls];
  if (held && facts.whole?.isLeft(callee)) return undefined;
  const named = combinatorOf(
    held ? unwrap(held.expression) : callee,
    calls,
    facts,
  );
  const rule = named && facts.ruleFor(named.kind, named.name);
  const own = named?.isSequential === undefined ? calls : calls.slice(1);
  if (!rule || own.length < rule.takes.length) return undefined;
  if (own.some((call) => call.arguments.some(ts.isSpreadElement))) {
    return undefined;
  }

  const given = own.map((call) => [...call.arguments]);
  const leading = given.slice(0, rule.takes.length);
  const rest = given.slice(rule.takes.length);
  const [count] = rule.takes;
  const isDataFirst = leading.length === 1 && count !== "any" &&
    leading[0].length === count + 1;
  // `A.array.traverse(F)(items, f)` evaluates its function last.
  if (
    isDataFirst && (rule.role === "step" ||
      (named.name === "traverse" && facts.inert.test(leading[0][1])))
  ) rest.unshift(leading[0].splice(0, 1));
  const fits = rule.takes.every((it, i) =>
    it === "any" || it === leading[i].length
  );
  const last = calls[calls.length - own.length + rule.takes.length - 1];
  return fits
    ? {
      rule,
      rest,
      call: {
        ...named,
        args: leading.flat(),
        node: last && last !== held ? last : callee,
      },
    }
    : undefined;
}

/** A combinator that is written in its literal form, with the calls that it has in `node`. */
export interface LiteralCall extends Literal {
  readonly name: string;
  /** Without the one that gives it an instance. */
  readonly calls: readonly TS.CallExpression[];
}

export function literalAt(
  node: TS.Expression,
  facts: ProgramFacts,
): LiteralCall | undefined {
  const { whole } = facts;
  const found = whole && literalFormOf(node, facts);
  if (!found) return undefined;
  const { callee } = uncurry(node);
  if (whole.isLeft(callee)) return undefined;
  return hasIdiom(found, node, whole, facts) && !whole.isLiteral(callee)
    ? undefined
    : found;
}

/** Whether Effect has its own way to say a combinator that also has a literal form. */
function hasIdiom(
  found: LiteralCall,
  node: TS.Expression,
  whole: Whole,
  facts: ProgramFacts,
): boolean {
  const { kinds, symbols } = facts;
  const { callee } = uncurry(node);
  if (found.isUnapplied) return !!callOf(callee);
  const name = found.name.replace(/W$/, "");
  const step = symbols.program(callee) && callOf(callee);
  if (step && name === "map") {
    // In a pipeline, `map` of a plain Reader is a step of a `flow`.
    return !ts.isVariableDeclaration(step.parent) ||
      whole.isTaggedReader(sidesOf(step, facts));
  }
  if (step) return whole.isTagged(sidesOf(step, facts));
  if (found.helper === "structReader") {
    const [call] = found.calls;
    const readers = call
      ? typesOf(call, facts)
      : kinds.resultsOf(typesOf(node, facts));
    return whole.isTaggedReader(kinds.inputsOf(readers));
  }
  return isForState(name) && !!facts.ruleFor("ReaderTaskEither", name) &&
    !whole.statesTakeEnv();
}

/** The same, whether or not it is written so. */
export function literalFormOf(
  node: TS.Expression,
  facts: Facts,
): LiteralCall | undefined {
  const { symbols } = facts;
  const { callee, calls } = uncurry(node);
  const held = instantiatedBy(callee, facts);
  const own = symbols.fpts(
    held?.expression ??
      (ts.isExpressionWithTypeArguments(callee) ? callee.expression : callee),
  );
  if (!own) return undefined;
  const [instance] = (held ?? calls[0])?.arguments ?? [];
  const module = instance && TAKES_INSTANCE.test(own.module) &&
    symbols.fpts(instance)?.module;
  const literal = literalFor(
    module ? { module, name: `${own.module}.${own.name}` } : own,
  );
  return literal && {
    ...literal,
    name: own.name,
    calls: module && !held ? calls.slice(1) : calls,
  };
}

function combinatorOf(
  callee: TS.Expression,
  [first]: readonly TS.CallExpression[],
  facts: ProgramFacts,
): Omit<Call, "args" | "node"> | undefined {
  const { symbols, whole } = facts;
  const own = programNamed(
    ts.isExpressionWithTypeArguments(callee) ? callee.expression : callee,
    facts,
  );
  if (own) {
    if (whole?.isLeft(callee)) return undefined;
    const plain = own.name.replace(/W$/, "");
    const isParameter = plain === "local" && whole?.env;
    return { ...own, name: isParameter ? LOCAL_PARAMETER : plain };
  }
  const generic = symbols.fpts(callee) ?? methodOfInstance(callee, facts);
  const holder = whole && HOLDER.exec(generic?.module ?? "")?.[1];
  const isGiven = generic && (holder || TAKES_INSTANCE.test(generic.module)) &&
    first?.arguments.length === 1;
  const name = holder ? `${holder}.${generic?.name}` : generic?.name ?? "";
  const validation = isGiven && whole && !whole.isLeft(callee) &&
    validationAt(first.arguments[0], facts);
  if (validation) return { ...validation, name };
  const instance = isGiven && programNamed(first.arguments[0], facts);
  return instance && INSTANCE.test(instance.name) && !whole?.isLeft(callee)
    ? {
      ...instance,
      name,
      isSequential: instance.name.endsWith("Seq"),
    }
    : undefined;
}

/** `TE.getApplicativeTaskValidation(T.ApplyPar, errors)`, there or in a constant. */
function validationAt(
  node: TS.Expression,
  facts: Facts,
): Omit<Call, "args" | "node" | "name"> | undefined {
  const declaration = ts.isIdentifier(node) &&
    facts.symbols.declarationOf(node);
  const held = declaration && ts.isVariableDeclaration(declaration) &&
    ts.isSourceFile(declaration.parent.parent.parent) &&
    !facts.mutations.isAssigned(node) && declaration.initializer;
  const call = unwrap(held || node);
  if (!ts.isCallExpression(call)) return undefined;
  const made = facts.symbols.program(call.expression);
  const [semigroup, task] = call.arguments.toReversed();
  if (
    !made ||
    !/^get(Applicative)?(Task|ReaderTask|Reader|IO)Validation$/.test(
      made.name,
    ) || !facts.inert.test(semigroup)
  ) return undefined;
  const isElsewhere = semigroup.getSourceFile() !== node.getSourceFile();
  if (isElsewhere && !makerOf(semigroup, facts)) return undefined;
  const order = task ? facts.symbols.program(task)?.name : "ApplyPar";
  return order && INSTANCE.test(order)
    ? { kind: made.kind, semigroup, isSequential: order.endsWith("Seq") }
    : undefined;
}

/** `getSemigroup`, in `NEA.getSemigroup<string>()`. Any file can say that. */
export function makerOf(
  node: TS.Node,
  { symbols }: Facts,
): FptsName | undefined {
  return ts.isCallExpression(node) && node.arguments.length === 0
    ? symbols.fpts(node.expression)
    : undefined;
}

/** `A.array.sequence` and `A.array.traverse`, which stand for their namesakes. */
function methodOfInstance(
  callee: TS.Expression,
  { symbols }: Facts,
): FptsName | undefined {
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const { text: name } = callee.name;
  const owner = /^(sequence|traverse)$/.test(name) &&
    symbols.fpts(callee.expression);
  return owner ? { module: owner.module, name } : undefined;
}

/** The call in `const both = sequenceT(TE.ApplyPar)`, for a mention of that constant. */
export function instantiatedBy(
  name: TS.Node,
  facts: Facts,
): TS.CallExpression | undefined {
  const declaration = facts.symbols.originOf(name);
  return declaration && ts.isVariableDeclaration(declaration)
    ? instantiationIn(declaration, facts)
    : undefined;
}

function instantiationIn(
  { initializer: call, type, parent }: TS.VariableDeclaration,
  facts: Facts,
): TS.CallExpression | undefined {
  const fits = call && !type && parent.flags & ts.NodeFlags.Const &&
    ts.isCallExpression(call) && call.arguments.length === 1 &&
    isInstance(call.arguments[0], facts);
  return fits ? call : undefined;
}

/** `const chain = TE.chain`, or such a constant for a combinator with its instance. */
export function namesCombinator(
  declaration: TS.VariableDeclaration,
  facts: Facts,
): boolean {
  const name = aliasedBy(declaration);
  return !!(name
    ? facts.symbols.fpts(name) ?? instantiatedBy(name, facts)
    : instantiationIn(declaration, facts));
}

/** In an Effect, the others would not take the state back, or would hide it. */
export function isForState(name: string): boolean {
  return !/^(alt|local|asks.+)/.test(name);
}

/** A step with a state is its namesake of `ReaderTaskEither`, with the state in a `Ref`. */
function programNamed(
  node: TS.Node,
  { symbols, whole }: ProgramFacts,
): Pick<Call, "kind" | "name" | "isStateful"> | undefined {
  const { module = "", name = "" } = whole && symbols.fpts(node) || {};
  if (/^(Console|Random|Date)$/.test(module)) {
    return { kind: "IO", name: `${module}.${name}` };
  }
  if (module !== STATEFUL) {
    return symbols.program(node) ?? (whole && methodOfMonad(node, symbols));
  }
  return !isForState(name) ? undefined : {
    kind: "ReaderTaskEither",
    name,
    isStateful: !/^(evaluate|execute)$/.test(name),
  };
}

/** `T.task.map`, which takes its program first. Those that tell `task` from `taskSeq` are not among these. */
function methodOfMonad(
  node: TS.Node,
  symbols: Facts["symbols"],
): Pick<Call, "kind" | "name"> | undefined {
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const { text: name } = node.name;
  const owner = /^(of|map|chain)$/.test(name) &&
    symbols.program(node.expression);
  return owner ? { kind: owner.kind, name } : undefined;
}

/** The environments of what a step gives and of what it takes. */
function sidesOf(step: TS.CallExpression, facts: Facts): TS.Type[] {
  const { kinds } = facts;
  const types = typesOf(step, facts);
  return [kinds.resultsOf(types), kinds.inputsOf(types)].flatMap((it) =>
    kinds.inputsOf(it)
  );
}

export function chainOf(
  node: TS.Expression,
  facts: ProgramFacts,
): Chain | undefined {
  const inner = unwrap(node);
  const plumbing = facts.symbols.pipeOrFlow(inner);
  if (plumbing && ts.isCallExpression(inner)) {
    const links = linksOf(inner);
    const head = plumbing === "pipe" ? links.shift() : undefined;
    return extended(
      head?.node,
      links.flatMap((link) => flattened(link, facts)),
      { isPiped: true, like: inner, comments: head?.comments ?? [] },
      facts,
    );
  }

  const match = matchOf(inner, facts);
  if (match?.rule.role !== "step") return undefined;
  const [data, further] = match.rest;
  if (further || (data && data.length !== 1)) return undefined;
  const link = {
    node: match.call.node,
    match: { ...match, rest: [] },
    comments: [],
    applied: data && inner,
  };
  return extended(data?.[0], [link], { isPiped: false, comments: [] }, facts);
}

/** A head that is a chain itself is taken into this one. */
function extended(
  head: TS.Expression | undefined,
  links: readonly Link[],
  rest: Pick<Chain, "isPiped" | "like" | "comments">,
  facts: ProgramFacts,
): Chain {
  const inner = head && chainOf(head, facts);
  return inner?.head && links[0]?.match?.rule.role === "step" &&
      !links[0].match.rule.collects
    ? {
      head: inner.head,
      links: [...inner.links, ...links],
      isPiped: inner.isPiped || (rest.isPiped && links.length > 0),
      like: rest.like ?? inner.like,
      comments: [...rest.comments, ...inner.comments],
    }
    : { ...rest, head, links };
}

function linksOf(call: TS.CallExpression): Link[] {
  const { text } = call.getSourceFile();
  const args = call.arguments;
  return args.map((node, i) => {
    const before = commentsAt(text, node.pos);
    // One at the end of a line is about what stands on that line.
    const after = commentsAt(text, args[i + 1]?.pos ?? args.end).sameLine;
    const comments = [...i === 0 ? before.sameLine : [], ...before.following];
    return { node, comments: [...comments, ...after] };
  });
}

/** A `flow` of combinators is the same as its functions one after another. */
function flattened(link: Link, facts: ProgramFacts): Link[] {
  const node = unwrap(link.node);
  if (facts.symbols.pipeOrFlow(node) === "flow" && ts.isCallExpression(node)) {
    const [first, ...others] = linksOf(node).flatMap((it) =>
      flattened(it, facts)
    );
    if ([first, ...others].some(({ match }) => match)) {
      const comments = [...link.comments, ...first.comments];
      return [{ ...first, comments }, ...others];
    }
  }
  const match = matchOf(node, facts);
  return [{ ...link, match: match?.rest.length === 0 ? match : undefined }];
}

/** `chain(fromPredicate(p, e))` is `filterOrElse(p, e)`. */
function asFilter(facts: ProgramFacts, link: Link): Link | undefined {
  const outer = link.match?.call;
  const inner = outer && /^(chain|flatMap)$/.test(outer.name) &&
    matchOf(outer.args[0], facts);
  if (
    !inner || inner.call.name !== "fromPredicate" || inner.rest.length > 0 ||
    !has(outer.kind, "Either") || inner.call.kind !== outer.kind
  ) return undefined;
  const call = { ...outer, name: "filterOrElse", args: inner.call.args };
  return {
    ...link,
    match: { rule: facts.ruleFor(call.kind, call.name)!, call, rest: [] },
  };
}

/** `map(f)` and then `flatten` is `chain(f)`. */
export function withoutFlatten(
  facts: ProgramFacts,
  written: readonly Link[],
): Link[] {
  const links = written.map((it) => asFilter(facts, it) ?? it);
  const isPair = (i: number): boolean => {
    const [first, second] = [links[i]?.match?.call, links[i + 1]?.match?.call];
    return first?.name === "map" && second?.name === "flatten" &&
      first.kind === second.kind;
  };
  return links.flatMap((link, i): Link[] => {
    if (!isPair(i)) return isPair(i - 1) ? [] : [link];
    const call = { ...link.match!.call, name: "chain" };
    const ending = links[i + 1];
    return [{
      ...link,
      match: { rule: facts.ruleFor(call.kind, call.name)!, call, rest: [] },
      comments: [...link.comments, ...ending.comments],
      ending,
    }];
  });
}

/** The types that an expression has. For a generic one, where it stands. */
export function typesOf(node: TS.Node, { checker }: Facts): TS.Type[] {
  const own = checker.getTypeAtLocation(node);
  const [signature, overload] = own.getCallSignatures();
  const isOpen = signature?.typeParameters !== undefined ||
    overload !== undefined;
  const placed = isOpen && ts.isExpression(node) &&
    checker.getContextualType(node);
  return [placed && placed.getCallSignatures().length > 0 ? placed : own];
}

/** The types of what a link gives. */
export function resultOf(
  facts: ProgramFacts,
  link: Link,
): readonly TS.Type[] {
  const { node, applied } = link.ending ?? link;
  return applied
    ? typesOf(applied, facts)
    : facts.kinds.resultsOf(typesOf(node, facts));
}

/** `a`, if `node` is `of(a)`. */
export function wrappedBy(
  facts: ProgramFacts,
  node: TS.Expression,
  kind: Kind,
): TS.Expression | undefined {
  const match = matchOf(node, facts);
  const [held] = match?.rest[0] ?? [];
  const fits = match?.call.kind === kind &&
    /^(of|right|some)$/.test(match.call.name) &&
    match.rest.length === 1 && held &&
    !facts.kinds.isThenable(facts.checker.getTypeAtLocation(held));
  return fits ? held : undefined;
}

export function noRuleFor(
  { kind, name }: { kind: Program; name: string },
): Unsupported {
  return new Unsupported("no-program-rule", `${kind}.${name}`);
}

/** `TE.ApplicativeSeq`, or what `TE.getApplicativeTaskValidation` gives. */
export function isInstance(node: TS.Expression, { checker }: Facts): boolean {
  const uri = !isFunction(node) &&
    checker.getTypeAtLocation(node).getProperty("URI");
  const type = uri && checker.getTypeOfSymbol(uri);
  return !!type && type.isStringLiteral() &&
    (isProgram(type.value) || type.value === STATEFUL);
}
