// A written fp-ts type stays written, as an Effect type.

import { has, type Kind } from "../analysis/kinds.ts";
import { attempt, Unsupported } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Context, Want } from "./context.ts";
import { keysOf } from "./environments.ts";
import { importedType } from "./marks.ts";

/** `node` for the converted code `body`, whose marks say which tags it uses. */
export function effectType(
  cx: Context,
  node: TS.TypeNode,
  want: Want,
  body: string,
): string {
  const { kind, depth } = want;
  if (want.isCollection) {
    throw new Unsupported("it declares a collection of programs");
  }
  if (depth > 0 && ts.isFunctionTypeNode(node)) {
    const result = effectType(cx, node.type, { kind, depth: depth - 1 }, body);
    return cx.copyType(node, (it) => it === node.type ? result : undefined);
  }
  const aliased = ts.isTypeReferenceNode(node) &&
    cx.symbols.of(node.typeName)?.declarations?.find(ts.isTypeAliasDeclaration);
  if (aliased && !aliased.typeParameters) {
    const text = attempt(() => effectType(cx, aliased.type, want, body));
    if (typeof text === "string") return text;
  }
  const type = cx.checker.getTypeFromTypeNode(node);
  const args = ts.isTypeReferenceNode(node) && depth === 0 &&
    cx.symbols.program(node.typeName)?.name === kind && node.typeArguments;
  if (!args) return printedEffectType(cx, type, want, body);

  const envs = cx.kinds.partsOf([type], kind).envs;
  const isLoose = ts.isSatisfiesExpression(node.parent) &&
    has(kind, "Reader") &&
    args[0].kind === ts.SyntaxKind.AnyKeyword;
  return assemble(
    cx.copyType(args[args.length - 1]),
    has(kind, "Either")
      ? cx.copyType(args[args.length - 2])
      : errorOf(cx, kind),
    isLoose ? "unknown" : servicesOf(cx, envs, body),
  );
}

/** The same, from the checker's type. */
export function printedEffectType(
  cx: Context,
  type: TS.Type,
  { kind, depth }: Want,
  body: string,
): string {
  if (depth > 0) {
    const [signature] = type.getCallSignatures();
    const result = signature.getReturnType();
    const whole = cx.printSignature(signature);
    return `${whole} => ${
      printedEffectType(cx, result, { kind, depth: depth - 1 }, body)
    }`;
  }
  const { envs, errors, values } = cx.kinds.partsOf([type], kind);
  const union = (types: readonly TS.Type[]): string =>
    [
      ...new Set(types.map((it) => {
        const text = cx.printType(it);
        return types.length > 1 && it.getCallSignatures().length > 0
          ? `(${text})`
          : text;
      })),
    ].filter((it) => it !== "never").join(" | ") || "never";
  return assemble(
    union(values),
    has(kind, "Either") ? union(errors) : errorOf(cx, kind),
    servicesOf(cx, envs, body),
  );
}

function errorOf(cx: Context, kind: Kind): string {
  return has(kind, "Option") ? cx.dialect.NoSuchElement : "never";
}

function servicesOf(
  cx: Context,
  envs: readonly TS.Type[],
  body: string,
): string {
  const { services } = cx;
  const used = services.tagsIn(body, "need");
  const tags = new Set(
    keysOf(envs, cx).filter(({ isOptional }) => !isOptional).flatMap((key) => {
      const found = used.filter((tag) => tag.key === key.key);
      return found.length > 0 ? found : [services.tagFor(key)];
    }),
  );
  return [...tags].map((tag) => services.typeOf(tag) + services.needing([tag]))
    .join(" | ") || "never";
}

function assemble(...args: [string, string, string]): string {
  const given = args.slice(0, args.findLastIndex((it) => it !== "never") + 1);
  return `${importedType("effect", "Effect")}.Effect<${
    given.join(", ") || "never"
  }>`;
}
