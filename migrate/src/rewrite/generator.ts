// Writes steps as the statements of `Effect.gen`. This is what rules call.

import { namesDeclaredBy, returnsIn, unwrap } from "../analysis/syntax.ts";
import { type TS, ts } from "../project/compiler.ts";
import {
  Body,
  type Branch,
  discarded,
  evaluated,
  type Pending,
} from "./body.ts";
import { arrowOf, type Callback, parametersOf } from "./callbacks.ts";
import { typesOf, wrappedBy } from "./calls.ts";
import { applyTo, type Code, print, stagesOf, then, value } from "./code.ts";
import type { Context } from "./context.ts";
import { Holding } from "./holding.ts";
import { END, GAIN, imported } from "./marks.ts";
import { camelCase, Effect } from "./names.ts";
import type { Environment } from "./reading.ts";
import { nameFor, staysACallback, use } from "./variables.ts";

/** Turns one of a callback's results into what the generator evaluates. */
type Write = (node: TS.Expression) => Pending;

export class Generator {
  /** It has the substitutions for the parameters that were taken over. */
  readonly cx: Context;
  readonly #body: Body;
  readonly #holding: Holding;
  /** The arguments of this step and of those after it. */
  #ahead: readonly (readonly TS.Expression[])[] = [];

  /**
   * @param nodes All the source that will stand in it.
   * @param around The function that returns it, if statements can go there.
   */
  constructor(cx: Context, nodes: readonly TS.Node[], around?: TS.Node) {
    this.cx = cx.nested();
    this.#body = new Body(this.cx, nodes, around);
    this.#holding = new Holding(this.cx, this.#body);
  }

  nextStep(
    comments: readonly string[],
    ahead: readonly (readonly TS.Expression[])[],
  ): void {
    this.#body.comments.push(...comments);
    this.#ahead = ahead;
  }

  /** What the next callback to name its parameter calls it. */
  nameAhead(skipped: number = 0): string | undefined {
    const [name] = this.#ahead.slice(skipped, 2).flat().map(unwrap)
      .filter(ts.isArrowFunction).flatMap((it) => it.parameters[0]?.name ?? []);
    return name && ts.isIdentifier(name) && !name.text.startsWith("_")
      ? name.text
      : undefined;
  }

  /** Builds an Effect ahead of all statements, and gives its variable. */
  build(effect: string, hint: string): string {
    return this.#body.build(effect, hint);
  }

  statement(text: string): void {
    this.#body.statement(text);
  }

  /** The pipeline now holds this, or has returned. */
  become(pending: Pending | undefined): void {
    this.#holding.held = pending
      ? { pending: { ...pending, comments: this.#body.comments.splice(0) } }
      : { returned: true };
  }

  /** The pipeline now holds an empty record, or the environment. */
  startRecord(env?: Environment): void {
    this.#holding.held = { fields: new Map(), env };
  }

  /** Calls a function with what the pipeline holds, which it goes on holding. */
  call(callback: Callback): Pending {
    return this.#call(callback, false)!;
  }

  /** The same, for the function's effect. */
  tap(callback: Callback): void {
    this.statement(discarded(this.call(callback)));
  }

  /** The same, and the pipeline holds the result. */
  replace(callback: Callback): void {
    this.become(this.#call(callback, true));
  }

  /** Fails with `error` unless the pipeline holds a `some`, and opens that. */
  unwrapOption(error: string): void {
    const own = this.#holding.pending?.hint;
    const hint = own && own !== "value" ? own : this.nameAhead(1) ?? "value";
    const option = use(this.#holding.variable(camelCase(`maybe ${hint}`)));
    const isNone = `${imported("fp-ts:Option", "*O")}.isNone(${option})`;
    this.statement(
      `if (${isNone}) return yield* ${Effect}.fail(${error})${END}`,
    );
    this.become({
      text: `${option}.value`,
      isEffect: false,
      isInert: true,
      hint,
    });
  }

  /** Adds a field to the record that the pipeline holds. */
  bind(key: string, callback: Callback): void {
    const body = this.#body;
    // Where it cannot be told when a field is made, the branches stay open.
    const isAside = this.#isInert(callback) &&
      arrowOf(callback)?.parameters.length === 0;
    const open = isAside ? body.branches.splice(0) : [];
    const pending = this.call(callback);
    body.branches.push(...open);
    const comments = body.comments.splice(0);
    this.#holding.record().fields.set(
      key,
      body.declare({ ...pending, comments }, key),
    );
  }

  /** Makes a record of what the pipeline holds. */
  bindTo(key: string): void {
    const { pending } = this.#holding;
    if (!pending?.isEffect || !this.#body.isAtStart) {
      this.#holding.held = {
        fields: new Map([[key, this.#holding.variable(key)]]),
      };
      return;
    }
    this.startRecord();
    this.#body.comments.unshift(...pending.comments ?? []);
    this.branch(key, { text: pending.text, does: "anything" }, true);
  }

  /** Starts an Effect together with all before it. With a key, it adds a field. */
  branch(key: string | undefined, branch: Branch, isParallel: boolean): void {
    const body = this.#body;
    if (isParallel && !body.isAtStart && branch.does === "anything") {
      throw staysACallback();
    }
    const { fields } = this.#holding.record();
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
    const { held } = this.#holding;
    const record = "fields" in held && !held.env &&
      this.#body.asRecord(held.fields);
    if (record) return record;
    this.#body.join();
    return this.#body.print(this.#holding.result());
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
    };
    const fallback = isLastRead ? undefined : this.nameAhead();
    const fn = arrowOf(callback);
    if (!fn) return { ...common, text: this.#applied(callback, fallback) };

    const body = callback.body ?? fn.body;
    const [parameter] = fn.parameters;
    if (parameter) {
      this.#holding.giveTo(parameter.name, body, isLastRead, fallback);
    } else if (this.#holding.pending) this.#holding.variable(fallback);

    const isLast = isLastRead && this.#ahead.length <= 1 &&
      !callback.isFollowed;
    // A lone expression may end up in `flatMap`.
    const isYielded = !this.#body.isEmpty || !isLast || ts.isBlock(body);
    const write: Write = (result) => {
      const held = after ? undefined : wrappedBy(cx, result, kind);
      if (held) {
        return { ...common, text: cx.keep(held) + GAIN, isEffect: false };
      }
      const code = kind === ""
        ? value(cx.keep(unwrap(result)))
        : cx.translate(result, {
          kind,
          depth: 0,
          isImmediate: true,
          isYielded,
        });
      return { ...common, text: print(then(code, after?.(cx) ?? [])) };
    };
    const last: Write = isLast && kind !== ""
      ? (it) => this.#guarded(it, write)
      : write;
    return ts.isBlock(body)
      ? this.#block(body, write, last, isLast)
      : last(body);
  }

  /** A call of a function that is not written in place. */
  #applied(callback: Callback, fallback: string | undefined): string {
    const { cx } = this;
    const { node } = callback;
    if (node && ts.isFunctionLike(unwrap(node))) throw staysACallback();
    const [name] = node ? parametersOf(cx, node) : ["value"];
    const held = use(
      this.#holding.variable(name === "value" ? fallback : name),
    );
    const fn = callback.write(cx);
    const takesNone = node && cx.kinds.inputsOf(typesOf(node, cx)).length === 0;
    return print(
      takesNone
        ? { head: held, stages: stagesOf(fn), isPiped: true }
        : applyTo(fn, [held]),
    );
  }

  /** A last `a ? b : c` becomes an early return. */
  #guarded(node: TS.Expression, write: Write): Pending {
    const inner = unwrap(node);
    if (!ts.isConditionalExpression(inner)) return write(node);
    const test = this.cx.keep(unwrap(inner.condition));
    this.statement(
      `if (${test}) return ${evaluated(write(inner.whenTrue))}${END}`,
    );
    return this.#guarded(inner.whenFalse, write);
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
    if (!isStraight && !isLast) throw staysACallback();
    this.#body.scope.adopt(statements.flatMap(namesDeclaredBy));

    const final = isStraight ? returns[0] : undefined;
    const results = new Map<TS.Node, TS.Expression>(
      returns.flatMap(({ expression }) =>
        expression ? [[expression, expression]] : []
      ),
    );
    const { text } = block.getSourceFile();
    for (const statement of statements) {
      const trivia = text.slice(statement.pos, statement.getStart()).trim();
      if (trivia !== "") this.#body.comments.push(trivia);
      if (statement === final) break;
      this.statement(this.cx.splice(statement, (it) => {
        const result = results.get(it);
        return result && evaluated(write(result));
      }));
    }
    if (!isStraight) return undefined;
    return final?.expression
      ? last(final.expression)
      : { text: "undefined", isEffect: false, hint: "value", isInert: true };
  }
}
