// Reading the environment, and changing it for a part of the program.
//
//   RTE.asks(({ clock }: Env) => clock.now())
//   Effect.map(ClockTag, (clock) => clock.now())
//
//   RTE.local((env: Env) => ({ ...env, locale: "cy" }))
//   Effect.provideService(LocaleTag, "cy")

import { has, type Kind, without } from "../../../analysis/kinds.ts";
import { changesOf } from "../../../analysis/locals.ts";
import { identifiersIn, isWithin, unwrap } from "../../../analysis/syntax.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  applyTo,
  around,
  arrow,
  arrowOf,
  type Call,
  callback,
  type Code,
  code,
  composed,
  type Context,
  deepened,
  effect,
  Environment,
  type EnvKey,
  freeName,
  HOLE,
  inlineReading,
  joined,
  keysOf,
  list,
  LOCAL_PARAMETER,
  mappingOf,
  operator,
  parameterFor,
  type Placed,
  property,
  readEnvironment,
  type Rule,
  type Stage,
  stage,
  type Tag,
  then,
  typesOf,
} from "../for_rules.ts";

function envsOf(cx: Context, { node, isStateful }: Call): readonly TS.Type[] {
  return cx.kinds.inputsOf(
    cx.kinds.resultsOf(typesOf(node, cx), isStateful ? 1 : 0),
  );
}

function asked(cx: Context, call: Call): Environment {
  const written = ts.isCallExpression(call.node) &&
    call.node.typeArguments?.[call.isStateful ? 1 : 0];
  return new Environment(cx, envsOf(cx, call), written || undefined);
}

/** The tag under which the Effect before this step reads a key. */
function tagOf(cx: Context, { before }: Placed, key: EnvKey): Tag {
  const used = cx.services.neededBy(before).filter((it) => it.key === key.key);
  cx.services.mappingFor(used);
  return used[0] ?? cx.services.tagFor(key);
}

/** The Effect that gives what `fn` makes of the environment. */
function changed(
  cx: Context,
  fn: TS.Expression,
  outer: readonly TS.Type[],
): Code {
  const [parameter] = ts.isArrowFunction(fn) ? fn.parameters : [];
  const typed = parameter && !parameter.type &&
    code`${cx.keep(parameter)}: ${
      joined(outer.map((it) => cx.printType(it)), " & ")
    }`;
  const isBare = parameter?.getStart() === fn.getStart();
  const reader = cx.splice(
    fn,
    (it) =>
      typed && it === parameter ? isBare ? code`(${typed})` : typed : undefined,
  );
  const mapping = mappingOf(cx, outer);
  return then(reader, [
    { is: "crossing", to: "effect", kind: "Reader", mapping, wraps: "always" },
  ]);
}

/** The tags for the keys that a `local` gives a value. */
function provided(cx: Context, call: Placed): Tag[] {
  const inner = keysOf(cx.kinds.inputsOf(call.given), cx);
  const changes = changesOf(unwrap(call.args[0]), cx);
  const keys = inner.filter(({ key }) =>
    !changes?.keepsRest || changes.values.has(key)
  ).filter((it, i, all) => all.findIndex(({ key }) => key === it.key) === i);
  if (
    keys.some(({ key, isOptional }) => isOptional && !changes?.values.has(key))
  ) {
    throw new Unsupported("local-optional");
  }
  if (keys.length === 0) {
    throw new Unsupported("local-unread");
  }
  return keys.map((key) => tagOf(cx, call, key));
}

function local(cx: Context, call: Placed): Stage[] {
  const fn = unwrap(call.args[0]);
  const changes = changesOf(fn, cx);
  const outer = cx.kinds.inputsOf(typesOf(fn, cx));
  const tags = provided(cx, call);
  const [only, other] = tags.map((tag) => cx.services.nameOf(tag));
  const body = changes?.values.size === 1 && changes.values.get(tags[0].key);
  const isInPlace = arrowOf(callback(cx, fn, "")) && changes?.isDirect;
  if (!other && body && isInPlace) {
    const [parameter] = ts.isArrowFunction(fn) ? fn.parameters : [];
    const isConstant = cx.inert.test(body) &&
      !identifiersIn(body).some((it) => {
        const declaration = cx.symbols.declarationOf(it);
        return declaration && parameter && isWithin(parameter, declaration);
      });
    if (isConstant) return [operator("provideService", only, cx.keep(body))];
    const read = attempt(() =>
      inlineReading(cx, { ...callback(cx, fn, ""), body }, outer)
    );
    if (!(read instanceof Unsupported)) {
      return [operator("provideServiceEffect", only, read)];
    }
  }

  const names: string[] = [];
  for (const { key } of tags) {
    names.push(freeName(key, (it) => names.includes(it) || it === "effect"));
  }
  const pattern = list("{", tags.map(({ key }, i) => property(key, names[i])));
  const environment = changed(cx, fn, outer);
  if (!other) {
    const service = then(environment, [
      operator("map", arrow(pattern, names[0])),
    ]);
    return [operator("provideServiceEffect", only, service)];
  }
  if (!cx.inert.test(fn)) {
    throw new Unsupported("evaluated-again");
  }
  const providing: Code = {
    is: "pipeline",
    head: "effect",
    isMethod: true,
    stages: tags.map((tag, i) =>
      operator("provideService", cx.services.nameOf(tag), names[i])
    ),
  };
  const whole = then(environment, [
    operator("flatMap", arrow(pattern, providing)),
  ]);
  return [stage(arrow("effect", whole))];
}

function deepest({ kind }: Call, wanted: Kind): Kind {
  return deepened(kind, wanted);
}

/** Every `local` is the same function, whatever the Reader holds. */
function asReader({ kind }: Call, wanted: Kind): Kind {
  return has(wanted, "Reader") ? wanted : kind;
}

/** `local`, in a pipeline that is a function of its environment. */
function localParameter(cx: Context, call: Call): Code {
  const [fn] = call.args;
  if (!cx.whole?.env || !cx.inert.test(fn)) {
    throw new Unsupported("evaluated-again");
  }
  const change = cx.keepFunction(fn);
  const given = cx.kinds.inputsOf(typesOf(call.node, cx));
  const env = applyTo(change, [cx.whole.env]);
  return composed(
    around(
      parameterFor("program", change),
      cx.whole.provided(cx, HOLE, given, env),
    ),
  );
}

export const ENVIRONMENT: readonly Rule[] = [
  {
    role: "source",
    names: [LOCAL_PARAMETER],
    becomes: "a call with the other environment",
    takes: [1],
    depth: 1,
    output: asReader,
    write: localParameter,
  },
  {
    role: "source",
    names: ["ask"],
    becomes: "`yield*` of the tag for each key that is read",
    takes: [0],
    depth: 0,
    write: (cx, call) =>
      cx.whole?.env
        ? effect("succeed", cx.whole.env)
        : asked(cx, call).readAll(),
    start(generator, call) {
      const env = generator.cx.whole?.env;
      if (env) generator.startWith(env);
      else generator.startRecord(asked(generator.cx, call));
    },
  },
  {
    role: "source",
    names: ["asks"],
    becomes: "`Effect.map` on the tag, or `Effect.gen`",
    takes: [1],
    depth: 0,
    output: (call, wanted) =>
      call.kind === "Reader" ? deepest(call, wanted) : call.kind,
    write(cx, call, { kind }) {
      const inner = call.kind === "Reader" ? without(kind, "Reader") : "";
      return readEnvironment(
        cx,
        callback(cx, call.args[0], inner, kind),
        envsOf(cx, call),
      );
    },
  },
  {
    role: "source",
    names: ["", "TaskEither", "Task", "Either", "IO"].map((it) =>
      `asksReader${it}`
    ),
    becomes: "`Effect.flatMap` on the tag, or `Effect.gen`",
    takes: [1],
    depth: 0,
    output: deepest,
    write: (cx, call, { kind }) =>
      readEnvironment(cx, callback(cx, call.args[0], kind), envsOf(cx, call)),
  },
  {
    role: "step",
    names: ["local"],
    becomes: "`Effect.provideService` for each key that it changes",
    takes: [1],
    input: asReader,
    output: asReader,
    write: local,
    provides: provided,
  },
];
