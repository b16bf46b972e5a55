// From the form that a value has to the form that is wanted of it.
//
//   a Task of an Either, as a TaskEither    Effect.flatMap(task, eitherToEffect)
//   a Task, as a plain function             () => effectToTask(task)()
//   a function of an environment, as tags   Effect.flatMap(Effect.all({ … }), read)
//
// The crossings that are run at once go with those of the entry points.

import type { Facts } from "../../../analysis/facts.ts";
import {
  canFail,
  has,
  isProgram,
  membersOf,
  without,
} from "../../../analysis/kinds.ts";
import {
  arrow,
  call,
  code,
  effect,
  imported,
  joined,
  literal,
  noted,
  operand,
  sealed,
} from "../../../emit/code/build.ts";
import { isIdentifier } from "../../../emit/code/names.ts";
import {
  around,
  constructor,
  HOLE,
  operator,
  stage,
  then,
} from "../../../emit/code/pipeline.ts";
import {
  as,
  type Code,
  type Note,
  type Stage,
} from "../../../emit/code/tree.ts";
import { plainText } from "../../../emit/code/walk.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import {
  coerce,
  coercion,
  mappingOf,
  needsOf,
  toEffect,
} from "../expressions/crossings.ts";
import { Environment } from "../generators/environment.ts";
import { keysOf } from "../services/keys.ts";
import {
  type EffectForm,
  type Form,
  type Forms,
  isCallable,
  isEffect,
  isOpaque,
} from "./forms.ts";

export class Conversions {
  readonly #cx: Context;
  readonly #forms: Forms;

  constructor(cx: Context, forms: Forms) {
    this.#cx = cx;
    this.#forms = forms;
  }

  /** @param isInert The value may be evaluated later, and more than once. */
  convert(value: Code, from: Form, to: Form, isInert: boolean): Code {
    const depth = depthOf(from, to);
    const stages = this.#at(depth, from, to, isInert && depth === 0);
    return then(value, stages, depth);
  }

  /** Whether a value of one form is one of the other as it is. */
  isSame(from: Form, to: Form): boolean {
    return this.#at(depthOf(from, to), from, to, false).length === 0;
  }

  stages(from: Form, to: Form, isInert: boolean = false): Stage[] {
    const { isList, ...item } = from;
    if (isList) {
      const each = arrow("program", then("program", this.stages(item, to)));
      return [around("programs", code`${operand(HOLE)}.map(${each})`)];
    }
    const depth = depthOf(from, to);
    const stages = this.#at(depth, from, to, isInert && depth === 0);
    return depth === 0 || stages.length === 0
      ? stages
      : [around("make", then(HOLE, stages, depth))];
  }

  /** The program, as the Effect that is left once it has the environment `env`. */
  provided(program: Code, from: Form, env: Code): Code {
    if (!isEffect(from) || from.depth > 0) return call(operand(program), env);
    const cx = this.#cx;
    const keys = keysOf(cx.kinds.inputsOf(from.types), cx);
    const name = plainText(env) ?? "";
    const kind = without(from.kind, "Reader");
    if (!isIdentifier(name)) {
      return then(call(this.crossed(program, from), env), [toEffect(cx, kind)]);
    }
    const services = new Map(
      keys.map((it) => [cx.services.tagFor(it), it.key]),
    );
    return sealed(
      then(
        program,
        Array.from(services, ([tag, key]) =>
          operator(
            "provideService",
            cx.services.nameOf(tag),
            isIdentifier(key)
              ? `${name}.${key}`
              : code`${name}[${literal(key)}]`,
          )),
      ),
    );
  }

  /** One Effect for a union of them, from which the compiler may infer nothing. */
  unified(value: Code, form: Form): Code {
    const isUnion = isEffect(form) && form.depth === 0 &&
      form.types.flatMap(membersOf).length > 1;
    return isUnion && this.#cx.style.explicit
      ? call(code`${imported("effect", "Unify")}.unify`, value)
      : value;
  }

  /** An Effect as fp-ts's program. */
  crossed(program: Code, from: EffectForm): Code {
    return sealed(then(program, [this.#toFpts(from)]));
  }

  /** The notes for what a program of this form needs. */
  needsOf(form: Form): Note[] {
    const { kinds } = this.#cx;
    return isEffect(form) && has(form.kind, "Reader") && !this.#cx.whole?.env
      ? kinds.resultsOf(form.types, form.depth).flatMap((type) =>
        needsOf(this.#cx, { kind: "Reader", depth: 0, type })
      )
      : [];
  }

  #toFpts({ kind, types }: EffectForm): Stage {
    const cx = this.#cx;
    const mapping = has(kind, "Reader")
      ? mappingOf(cx, cx.kinds.inputsOf(types))
      : undefined;
    return { is: "crossing", to: "fpts", kind, mapping, wraps: "always" };
  }

  /** The stages for what is reached after `depth` calls. */
  #at(depth: number, from: Form, to: Form, isInert: boolean): Stage[] {
    if (!isEffect(from) && !isEffect(to)) return [];
    if (
      depth === 1 && isEffect(to) && to.depth === 1 && isProgram(to.kind) &&
      !isEffect(from) && onlyThrows(from)
    ) {
      return [constructor("die")];
    }
    if (depth > 0) {
      return this.#at(depth - 1, this.#called(from), this.#called(to), false);
    }
    if (isEffect(to) && to.depth === 0) return this.#lifted(from, to, isInert);
    return isEffect(from) ? this.#lowered(from, to, isInert) : [];
  }

  #called(form: Form): Form {
    const types = this.#cx.kinds.resultsOf(form.types);
    if (form.isFpts) {
      return { ...form, depth: Math.max(form.depth - 1, 0), types };
    }
    return form.kind !== undefined && form.depth > 0
      ? { ...form, depth: form.depth - 1, types }
      : {
        kind: undefined,
        depth: Math.max(form.depth - 1, 0),
        isFpts: false,
        types,
      };
  }

  /** From an Effect, to fp-ts's program or to a function. */
  #lowered(from: EffectForm, to: Form, isInert: boolean): Stage[] {
    const cx = this.#cx;
    const { kind } = from;
    // It stands for what a function of the environment gave at once.
    if (!isProgram(kind)) {
      const run = this.crossed(HOLE, {
        ...from,
        kind: kind === "Either" ? "IOEither" : "IO",
      });
      return [around("effect", call(run))];
    }
    if (to.isFpts) return [this.#toFpts(from)];
    if (to.depth === 0) return [];
    if (!has(kind, "Reader")) {
      return [
        closure(
          (program) => arrow("", call(this.crossed(program, from))),
          isInert,
        ),
      ];
    }
    const envs = cx.kinds.inputsOf(from.types);
    const rest = {
      kind: without(kind, "Reader"),
      depth: 0,
      isFpts: false,
      types: cx.kinds.resultsOf(from.types),
    };
    const after = this.stages(rest, this.#called(to));
    const isRead = keysOf(envs, cx).length > 0;
    return [
      closure((program) =>
        arrow(
          isRead ? typedParameter(cx, "given", envs) : "",
          then(this.provided(program, from, "given"), after),
        ), isInert),
    ];
  }

  /** To an Effect, from anything. */
  #lifted(from: Form, to: EffectForm, isInert: boolean): Stage[] {
    const cx = this.#cx;
    const { kind } = to;
    const { env, state } = cx.whole ?? {};
    const isAtHand = isEffect(from) && from.depth === 0;
    if (!isProgram(kind)) {
      return isAtHand && !isProgram(from.kind) ? [] : [toEffect(cx, kind)];
    }
    if (state && kind === "ReaderTaskEither" && this.#takesState(from)) {
      return this.#inState(from, state);
    }
    const inner = {
      ...to,
      kind: without(kind, "Reader"),
      types: cx.kinds.resultsOf(to.types),
    };
    const given = (program: Code, name: string): Code => {
      const rest = isAtHand
        ? {
          ...this.#called(from),
          kind: without(from.kind, "Reader"),
          depth: 0,
        }
        : this.#called(from);
      return then(this.provided(program, from, name), this.stages(rest, inner));
    };
    if (env && has(kind, "Reader") && (!isAtHand || has(from.kind, "Reader"))) {
      const body = given(HOLE, env);
      return as("pipeline", body)?.head === HOLE
        ? [...as("pipeline", body)!.stages]
        : [around("program", body)];
    }
    if (isAtHand) {
      const own = coercion(cx, from.kind, kind);
      if (own) return own;
      const between: Form = has(from.kind, "Reader")
        ? { ...from, kind: without(from.kind, "Reader"), depth: 1 }
        : { ...from, kind: undefined, depth: 1 };
      return [
        ...this.#lowered(from, between, isInert),
        ...this.#lifted(between, to, false),
      ];
    }
    if (from.isFpts) return [toEffect(cx, kind, from.types)];
    // What has no type comes from code in which every program is an Effect.
    if (from.types.every(isOpaque)) return [];
    if (has(kind, "Reader")) {
      const envs = cx.kinds.inputsOf(from.types);
      if (envs.every(({ flags }) => flags & ts.TypeFlags.Unknown)) {
        return [
          closure(
            (read) => effect("suspend", arrow("", given(read, "{}"))),
            isInert,
          ),
        ];
      }
      const all = new Environment(cx, envs).readAll();
      return [
        closure((read) =>
          then(all, [
            operator("flatMap", arrow("given", given(read, "given"))),
          ]), isInert),
      ];
    }
    // An untyped double may give `TO.some` itself. fp-ts ran that, and found no failure in its result.
    if (isEffect(from) && isNoThunk(from, cx)) {
      const run = (fn: Code): Code =>
        call("Reflect.apply", fn, "undefined", "[]");
      return canFail(kind)
        ? [
          around(
            "make",
            effect("asVoid", effect("sync", arrow("", run(HOLE)))),
          ),
        ]
        : [];
    }
    return has(kind, "Task")
      ? [
        { ...stage(cx.services.helper("fromTask")), wraps: "always" },
        ...coerce(cx, "Task", kind),
      ]
      : [constructor("sync"), ...coerce(cx, "IO", kind)];
  }

  /** It takes a state and an environment, where a `ReaderTaskEither` takes only the second. */
  #takesState({ types }: Form): boolean {
    return this.#cx.kinds.resultsOf(types, 2).some(isCallable);
  }

  #inState(from: Form, state: string): Stage[] {
    const cx = this.#cx;
    const plain = new Conversions({
      ...cx,
      whole: cx.whole && { ...cx.whole, env: undefined, state: undefined },
    }, this.#forms);
    const step: Form = {
      ...from,
      isFpts: false,
      kind: "ReaderTaskEither",
      depth: 1,
    };
    const own = call(cx.services.helper("inState"), state);
    return [...plain.stages(from, step), {
      ...stage(noted(own, ...this.needsOf(step))),
      wraps: "start",
    }];
  }
}

/** From `never` the compiler would infer an Effect of `unknown`. A wrapper would lose what a mock has on it. */
export function onlyThrows({ types }: Form): boolean {
  const results = types.flatMap((it) => it.getCallSignatures()).map((it) =>
    it.getReturnType()
  );
  return results.length > 0 &&
    results.every(({ flags }) => flags & ts.TypeFlags.Never) &&
    types.every((it) => it.getProperties().length === 0);
}

/** Whether it wants an argument, and so was a type error as a Task or an IO. */
function isNoThunk({ types }: Form, { checker }: Facts): boolean {
  return types.flatMap((it) => it.getCallSignatures()).some(
    ({ declaration }) => {
      const [first] = declaration?.parameters ?? [];
      return first && ts.isParameter(first) && !first.dotDotDotToken &&
        !checker.isOptionalParameter(first);
    },
  );
}

/** How many calls lead to the first Effect of the two. */
function depthOf(from: Form, to: Form): number {
  const depths = [from, to].filter(isEffect).map(({ depth }) => depth);
  return depths.length > 0 ? Math.min(...depths) : 0;
}

/** Code that has its value inside a function, which must not evaluate that again. */
function closure(write: (value: Code) => Code, isInert: boolean): Stage {
  return isInert
    ? around("program", write(HOLE))
    : stage(arrow("program", write("program")));
}

/** `name: Type`, if the type can be written. */
export function typedParameter(
  cx: Context,
  name: string,
  types: readonly TS.Type[],
): Code {
  const type = attempt(() =>
    joined([...new Set(types)].map((it) => cx.printType(it)), " & ")
  );
  return type instanceof Unsupported || types.length === 0
    ? name
    : code`${name}: ${type}`;
}
