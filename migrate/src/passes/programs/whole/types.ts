// A written type of fp-ts's programs, as Effect's.
//
//   TE.TaskEither<E, A>                      Effect.Effect<A, E>
//   RTE.ReaderTaskEither<Env, E, A>          Effect.Effect<A, E, ClockTag | StoreTag>
//   RTE.ReaderTaskEither<number, E, A>       (env: number) => Effect.Effect<A, E>
//   SRTE.StateReaderTaskEither<S, Env, E, A> (state: S) => Effect.Effect<[A, S], E, ClockTag>
//   SRTE.StateReaderTaskEither<S, R, E, A>   Step<S, R, E, A>

import type { Facts } from "../../../analysis/facts.ts";
import {
  has,
  isProgram,
  type Program,
  STATEFUL,
} from "../../../analysis/kinds.ts";
import { code, generic, leaf, list, text } from "../../../emit/code/build.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { FPTS_OPTION } from "../../../emit/type_printer.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import {
  assemble,
  errorOf,
  printedEffectType,
  servicesOf,
} from "../expressions/signatures.ts";
import type { Form } from "./forms.ts";

type Named =
  | TS.TypeReferenceNode
  | TS.ImportTypeNode
  | TS.ExpressionWithTypeArguments;

/** The name of the program type that `node` spells out, if it does. */
export function programTypeAt(
  node: TS.Node,
  { symbols }: Facts,
): Program | typeof STATEFUL | undefined {
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
    ? node.qualifier
    : ts.isExpressionWithTypeArguments(node) &&
      ts.isHeritageClause(node.parent) && node.expression;
  const found = name && Reflect.get(node, "typeArguments") &&
    symbols.fpts(name);
  return found && found.name === found.module &&
      (isProgram(found.name) || found.name === STATEFUL)
    ? found.name
    : undefined;
}

/**
 * `EnvOf<typeof program>`, with `type EnvOf<T> = T extends Reader<infer R, unknown> ? R : never`.
 * Of an Effect it would give the tags, so its result is written out.
 */
export function infersEnvironment(node: TS.TypeNode, facts: Facts): boolean {
  const alias = ts.isTypeReferenceNode(node) && node.typeArguments &&
    facts.symbols.declarationOf(node.typeName);
  const pattern = alias && ts.isTypeAliasDeclaration(alias) &&
    ts.isConditionalTypeNode(alias.type) && alias.type.extendsType;
  return !!pattern && ts.isTypeReferenceNode(pattern) &&
    !!programTypeAt(pattern, facts)?.startsWith("Reader") &&
    ts.isInferTypeNode(pattern.typeArguments![0]) &&
    !(facts.checker.getTypeFromTypeNode(node).flags &
      ts.TypeFlags.Instantiable);
}

export function movedType(
  cx: Context,
  node: Named,
  name: Program | typeof STATEFUL,
  form: Form,
): Code {
  if (name === STATEFUL && form.depth > 1) {
    const own = ts.isTypeReferenceNode(node) && node.typeName;
    const step = cx.services.helper("Step", "type");
    return own
      ? cx.inside(node, (it) => it === own ? step : undefined)
      : generic(step, ...node.typeArguments!.map((it) => cx.keep(it)));
  }
  const args = [...node.typeArguments!];
  const state = name === STATEFUL ? cx.keep(args.shift()!) : undefined;
  const kind = name === STATEFUL ? "ReaderTaskEither" : name;
  const env = has(kind, "Reader") ? args.shift() : undefined;
  const isParameter = form.depth > Number(state !== undefined);
  const type = cx.checker.getTypeFromTypeNode(node);
  const last = cx.keep(args.at(-1)!);
  const isHeld = has(kind, "Option") && cx.plan.holdsOptions();
  const held = isHeld ? generic(FPTS_OPTION, last) : last;
  const isDeeper = kind === "Reader" && (isParameter || form.kind !== kind);
  const own = isDeeper
    ? isParameter
      ? held
      : printedEffectType(cx, type, { kind: form.kind ?? kind, depth: 0 }, "")
    : assemble(
      state ? list("[", [held, state]) : held,
      has(kind, "Either") ? cx.keep(args[0]) : isHeld ? "never" : errorOf(kind),
      env && !isParameter ? servicesType(cx, env) : "never",
    );
  const calls = [
    ...state ? [code`(state: ${state}) => `] : [],
    ...env && isParameter ? [code`(env: ${cx.keep(env)}) => `] : [],
  ];
  return calls.length > 0 && isTight(node)
    ? code`(${text(...calls, own)})`
    : text(...calls, own);
}

/** The requirements that stand for an environment. */
export function servicesType(cx: Context, env: TS.TypeNode): Code {
  if (ts.isInferTypeNode(env)) return leaf(env);
  return env.kind === ts.SyntaxKind.AnyKeyword
    ? leaf(env)
    : servicesOf(cx, [cx.checker.getTypeFromTypeNode(env)], "");
}

/** Whether a function type needs brackets there. */
function isTight({ parent }: TS.Node): boolean {
  return ts.isUnionTypeNode(parent) || ts.isIntersectionTypeNode(parent) ||
    ts.isArrayTypeNode(parent) ||
    ts.isConditionalTypeNode(parent) || ts.isOptionalTypeNode(parent) ||
    ts.isArrowFunction(parent);
}
