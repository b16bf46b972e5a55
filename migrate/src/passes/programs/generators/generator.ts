// Writes steps as the statements of `Effect.gen`. This is what rules call.

import {
  commentsAt,
  isFunction,
  namesDeclaredBy,
  returnsIn,
  unwrap,
} from "../../../analysis/syntax.ts";
import {
  code,
  effect,
  gaining,
  guard,
  imported,
  yielded,
} from "../../../emit/code/build.ts";
import { camelCase } from "../../../emit/code/names.ts";
import {
  applyTo,
  into,
  pipelineOf,
  then,
} from "../../../emit/code/pipeline.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import type {
  Branch,
  Callback,
  Keys,
  Pending,
  Statements,
} from "../contracts/rule.ts";
import {
  arrowOf,
  constantGivenBy,
  parametersOf,
} from "../expressions/callbacks.ts";
import { negated } from "../expressions/conditions.ts";
import { matchOf, typesOf, wrappedBy } from "../pipelines/chains.ts";
import { CurrentValue } from "./current_value.ts";
import { nameFor } from "./naming.ts";
import { Body, discarded, evaluated, type Position } from "./statements.ts";
import { use } from "./variables.ts";

/** Turns one of a callback's results into what the generator evaluates. */
type Write = (node: TS.Expression, isEnd?: boolean) => Pending;

export class Generator implements Statements {
  readonly cx: Context;
  readonly #body: Body;
  readonly #current: CurrentValue;
  /** The arguments of this step and of those after it. */
  #ahead: readonly (readonly TS.Expression[])[] = [];

  /** @param nodes All the source that will stand in it. */
  constructor(cx: Context, nodes: readonly TS.Node[], place: Position = {}) {
    this.cx = cx.nested();
    this.#body = new Body(this.cx, nodes, place);
    this.#current = new CurrentValue(this.cx, this.#body);
  }

  /** @param given The types of the values that the step is given. */
  nextStep(
    comments: readonly string[],
    ahead: readonly (readonly TS.Expression[])[],
    given: readonly TS.Type[] = [],
  ): void {
    this.#body.comments.push(...comments);
    this.#ahead = ahead;
    this.#current.types = given;
  }

  /** What the next callback to name its parameter calls it. */
  nameAhead(skipped: number = 0): string | undefined {
    const [name] = this.#ahead.slice(skipped, 2).flat().map(unwrap)
      .filter(ts.isArrowFunction).flatMap((it) => it.parameters[0]?.name ?? []);
    return name && ts.isIdentifier(name) && !name.text.startsWith("_")
      ? name.text
      : undefined;
  }

  build(program: Code, hint: string): string {
    return this.#body.build(program, hint);
  }

  statement(line: Code): void {
    this.#body.statement(line);
  }

  /** The pipeline now holds this, or has returned. */
  become(pending: Pending | undefined): void {
    this.#current.held = pending
      ? { pending: { ...pending, comments: this.#body.comments.splice(0) } }
      : { returned: true };
  }

  startWith(variable: string): void {
    this.#current.held = {
      variable: { name: variable, isUsed: true, parts: new Map() },
    };
  }

  startRecord(env?: Keys): void {
    this.#current.held = { fields: new Map(), env };
  }

  call(callback: Callback): Pending {
    return this.#call(callback, false)!;
  }

  tap(callback: Callback): void {
    for (const line of discarded(this.call(callback))) this.statement(line);
  }

  replace(callback: Callback): void {
    this.become(this.#call(callback, true));
  }

  unwrapOption(error: Code): void {
    const own = this.#current.pending?.hint;
    const hint = own && own !== "value" ? own : this.nameAhead(1) ?? "value";
    const option = use(this.#current.variable(camelCase(`maybe ${hint}`)));
    const isNone = code`${imported("fp-ts:Option", "*O")}.isNone(${option})`;
    this.statement(guard(isNone, yielded(effect("fail", error))));
    this.become({
      code: `${option}.value`,
      isEffect: false,
      isInert: true,
      hint,
    });
  }

  bind(key: string, callback: Callback): void {
    const body = this.#body;
    this.#current.record();
    // Where it cannot be told when a field is made, the branches stay open.
    const isAside = this.#isInert(callback) &&
      arrowOf(callback)?.parameters.length === 0;
    const open = isAside ? body.branches.splice(0) : [];
    const pending = this.call(callback);
    body.branches.push(...open);
    const comments = body.comments.splice(0);
    this.#current.record().fields.set(
      key,
      body.declare({ ...pending, comments }, key),
    );
  }

  bindTo(key: string): void {
    const { pending } = this.#current;
    if (!pending?.isEffect || !this.#body.isAtStart) {
      this.#current.held = {
        fields: new Map([[key, this.#current.variable(key)]]),
      };
      return;
    }
    this.startRecord();
    this.#body.comments.unshift(...pending.comments ?? []);
    this.branch(key, { code: pending.code, does: "anything" }, true);
  }

  branch(key: string | undefined, branch: Branch, isParallel: boolean): void {
    const body = this.#body;
    const isLate = !body.isAtStart || !("fields" in this.#current.held);
    if (isParallel && isLate && branch.does === "anything") {
      throw new Unsupported("not-statements");
    }
    // With no key, what the pipeline holds need be no record.
    if (key === undefined && !("fields" in this.#current.held)) {
      throw new Unsupported("not-statements");
    }
    if (!isParallel) body.join();
    const { fields } = this.#current.record();
    const variable = body.scope.declare(key ?? "check");
    if (key !== undefined) fields.set(key, variable);
    body.branches.push({
      ...branch,
      variable,
      comments: body.comments.splice(0),
    });
    if (!isParallel) body.join();
  }

  finish(): Code {
    const { held } = this.#current;
    const record = "fields" in held && !held.env && !held.base &&
      this.#body.asRecord(held.fields);
    if (record) return record;
    this.#body.join();
    return this.#body.finish(this.#current.result());
  }

  #isInert({ kind, after, node }: Callback): boolean {
    return kind === "" && !after && node !== undefined &&
      this.cx.inert.test(node, 1);
  }

  /** Nothing, if the callback's own statements return. */
  #call(callback: Callback, isLastRead: boolean): Pending | undefined {
    this.#body.join();
    const { cx } = this;
    const { kind, node, after } = callback;
    const common = {
      isEffect: kind !== "" || after !== undefined,
      isInert: this.#isInert(callback),
      hint: node ? nameFor(node) : "value",
      from: node,
    };
    const fallback = isLastRead ? undefined : this.nameAhead();
    const fn = arrowOf(callback);
    const { pending } = this.#current;
    const fixed = !common.isEffect && node && constantGivenBy(cx, node);
    if (fixed) {
      if (pending) this.#current.variable(fallback);
      return { ...common, code: fixed };
    }
    // A row of plain functions needs no variable between them.
    if (
      !fn && node && isLastRead && !common.isEffect && pending &&
      !pending.isEffect && !isFunction(unwrap(node)) &&
      this.#body.comments.length === 0
    ) {
      this.#body.comments.push(...pending.comments ?? []);
      const code = pipelineOf(into(pending.code, callback.write(cx)));
      const isInert = common.isInert && !!pending.isInert;
      return { ...common, isInert, code: { ...code, isPiped: true } };
    }
    if (!fn) return { ...common, code: this.#applied(callback, fallback) };

    const body = callback.body ?? fn.body;
    const [parameter] = fn.parameters;
    if (parameter) {
      this.#current.giveTo(parameter.name, body, isLastRead, fallback);
    } else if (this.#current.pending) this.#current.variable(fallback);

    if (!ts.isBlock(body)) {
      const { sameLine, following } = commentsAt(
        body.getSourceFile().text,
        body.pos,
      );
      this.#body.comments.push(...sameLine, ...following);
    }

    const isLast = isLastRead && this.#ahead.length <= 1 &&
      !callback.isFollowed;
    // A lone expression may end up in `flatMap`.
    const isYielded = !this.#body.isEmpty || !isLast || ts.isBlock(body);
    const write: Write = (result, isEnd) => {
      const held = after ? undefined : wrappedBy(cx, result, kind);
      if (held) {
        const isInert = cx.inert.test(held);
        return {
          ...common,
          code: gaining(cx.keep(held)),
          isEffect: false,
          isInert,
        };
      }
      const own = kind === "" ? cx.keep(unwrap(result)) : cx.translate(result, {
        kind,
        depth: 0,
        isImmediate: true,
        isYielded,
        endsScope: isEnd && !after ? this.#body.scope.taken : undefined,
      });
      return { ...common, code: then(own, after?.(cx) ?? []) };
    };
    const last: Write = kind === ""
      ? write
      : (it) => this.#guarded(it, write, isLast);
    return ts.isBlock(body)
      ? this.#block(body, write, last, isLast)
      : last(body);
  }

  /** A call of a function that is not written in place. */
  #applied(callback: Callback, fallback: string | undefined): Code {
    const { cx } = this;
    const { node } = callback;
    if (node && ts.isFunctionLike(unwrap(node))) {
      throw new Unsupported("not-statements");
    }
    const [name] = node ? parametersOf(cx, node) : ["value"];
    const held = use(
      this.#current.variable(name === "value" ? fallback : name),
    );
    const fn = callback.write(cx);
    const takesNone = node && cx.kinds.inputsOf(typesOf(node, cx)).length === 0;
    return takesNone
      ? { ...pipelineOf(into(held, fn)), isPiped: true }
      : applyTo(fn, [held]);
  }

  /** `a ? b : c` becomes an early return, if it is last or one branch fails. */
  #guarded(node: TS.Expression, write: Write, isLast: boolean): Pending {
    const { cx } = this;
    const inner = unwrap(node);
    if (!ts.isConditionalExpression(inner)) return write(node, isLast);
    const { condition, whenTrue, whenFalse } = inner;
    const fails = (it: TS.Expression): boolean =>
      /^(left|throwError|none)$/.test(matchOf(it, cx)?.call.name ?? "");
    const isTurned = fails(whenFalse) && !fails(whenTrue);
    if (!isLast && !isTurned && !fails(whenTrue)) return write(node);
    const test = cx.keep(unwrap(condition));
    const [exit, rest] = isTurned
      ? [whenFalse, whenTrue]
      : [whenTrue, whenFalse];
    this.statement(
      guard(
        isTurned ? negated(cx, test, condition) : test,
        evaluated(write(exit)),
      ),
    );
    return this.#guarded(rest, write, isLast);
  }

  #block(
    block: TS.Block,
    write: Write,
    last: Write,
    isLast: boolean,
  ): Pending | undefined {
    const statements = [...block.statements];
    const returns = returnsIn(block);
    const isStraight = returns.every((it) => it === statements.at(-1));
    if (!isStraight && !isLast) throw new Unsupported("not-statements");
    this.#body.scope.adopt(statements.flatMap(namesDeclaredBy));

    const final = isStraight ? returns[0] : undefined;
    const results = new Map<TS.Node, TS.Expression>(
      returns.flatMap(({ expression }) =>
        expression ? [[expression, expression]] : []
      ),
    );
    const { text } = block.getSourceFile();
    for (const statement of statements) {
      const trivia = text.slice(statement.pos, statement.getStart());
      if (/^[^\S\n]*\n\s*\n/.test(trivia)) this.#body.comments.push("");
      if (trivia.trim() !== "") this.#body.comments.push(trivia.trim());
      if (statement === final) break;
      this.statement(this.cx.splice(statement, (it) => {
        const result = results.get(it);
        return result && evaluated(write(result));
      }));
    }
    if (!isStraight) return undefined;
    return final?.expression
      ? last(final.expression)
      : { code: "undefined", isEffect: false, hint: "value", isInert: true };
  }
}
