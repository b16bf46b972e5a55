// A written fp-ts type stays written, as an Effect type.

import { has, type Kind } from "../../../analysis/kinds.ts";
import {
  code,
  generic,
  importedType,
  noted,
  union,
} from "../../../emit/code/build.ts";
import { NoSuchElement } from "../../../emit/code/majors.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Context, Want } from "../contracts/context.ts";
import { ALIAS_SUFFIX } from "../plan/aliases.ts";
import { keysOf, partsOfEnvironment } from "../services/keys.ts";

/** `node` for the converted code `body`, which says which tags it uses. */
export function effectType(
  cx: Context,
  node: TS.TypeNode,
  want: Want,
  body: Code = "",
): Code {
  const { kind, depth } = want;
  if (want.isCollection) {
    throw new Unsupported("program-collection");
  }
  if (cx.whole?.isAsWanted(node, want)) return cx.keep(node);
  if (depth > 0 && ts.isFunctionTypeNode(node)) {
    const result = effectType(cx, node.type, { kind, depth: depth - 1 }, body);
    return cx.copyType(node, (it) => it === node.type ? result : undefined);
  }
  const type = cx.checker.getTypeFromTypeNode(node);
  if (cx.whole || !ts.isTypeReferenceNode(node)) {
    return printedEffectType(cx, type, want, body);
  }
  const alias = cx.symbols.of(node.typeName)?.declarations
    ?.find(ts.isTypeAliasDeclaration);
  const named = alias && byItsName(cx, node, alias, want);
  if (named) return named;
  if (alias && !alias.typeParameters) {
    const inner = attempt(() => effectType(cx, alias.type, want, body));
    if (!(inner instanceof Unsupported)) return inner;
  }
  const args = depth === 0 &&
    cx.symbols.program(node.typeName)?.name === kind && node.typeArguments;
  if (!args) return printedEffectType(cx, type, want, body);

  const envs = cx.kinds.partsOf([type], kind).envs;
  const isLoose = ts.isSatisfiesExpression(node.parent) &&
    has(kind, "Reader") &&
    args[0].kind === ts.SyntaxKind.AnyKeyword;
  return assemble(
    cx.copyType(args[args.length - 1]),
    has(kind, "Either") ? cx.copyType(args[args.length - 2]) : errorOf(kind),
    isLoose ? "unknown" : servicesOf(cx, envs, body),
  );
}

/** An alias of a program keeps its name, with a suffix while fp-ts code needs it. */
function byItsName(
  cx: Context,
  node: TS.TypeReferenceNode,
  alias: TS.TypeAliasDeclaration,
  { kind, depth }: Want,
): Code | undefined {
  const shape = cx.kinds.shapeOf(cx.checker.getTypeAtLocation(alias.name));
  const fits = !cx.style.explicit && depth === 0 && shape?.depth === 0 &&
    cx.kinds.deepest(shape) === kind;
  const own = fits && cx.effectAlias(alias);
  if (!own) return undefined;
  const name = noted(
    importedType(
      alias.getSourceFile().fileName,
      alias.name.text + ALIAS_SUFFIX,
    ),
    { is: "alias", alias, asWritten: cx.copyType(node.typeName) },
  );
  return noted(
    cx.copyType(node, (it) => it === node.typeName ? name : undefined),
    ...cx.services.needing(cx.services.neededBy(own)),
  );
}

/** The same, from the checker's type. */
export function printedEffectType(
  cx: Context,
  type: TS.Type,
  { kind, depth }: Want,
  body: Code,
): Code {
  if (depth > 0) {
    const [signature] = type.getCallSignatures();
    const result = signature.getReturnType();
    return code`${cx.printSignature(signature)} => ${
      printedEffectType(cx, result, { kind, depth: depth - 1 }, body)
    }`;
  }
  if (cx.whole?.state) throw new Unsupported("unnameable-type");
  const { envs, errors, values } = cx.kinds.partsOf([type], kind);
  function anyOf(types: readonly TS.Type[]): Code {
    const members = types.map((it) =>
      types.length > 1 && it.getCallSignatures().length > 0
        ? code`(${cx.printType(it)})`
        : cx.printType(it)
    );
    const distinct = new Map(members.map((it) => [textOf(it), it]));
    distinct.delete("never");
    return union([...distinct.values()]);
  }
  return assemble(
    anyOf(values),
    has(kind, "Either") ? anyOf(errors) : errorOf(kind),
    servicesOf(cx, envs, body),
  );
}

export function errorOf(kind: Kind): Code {
  return has(kind, "Option") ? NoSuchElement : "never";
}

export function servicesOf(
  cx: Context,
  envs: readonly TS.Type[],
  body: Code,
): Code {
  const { services, whole } = cx;
  if (whole?.env) return "never";
  const used = services.neededBy(body);
  const tags = new Set(
    keysOf(envs, cx).filter(({ isOptional }) => !isOptional).flatMap((key) => {
      const found = used.filter((tag) => tag.key === key.key);
      return found.length > 0 ? found : [services.tagFor(key)];
    }),
  );
  const [env, other] = envs;
  const own = services.typeOf(
    [...tags],
    other || cx.style.explicit ? undefined : env,
  );
  const passed = envs.flatMap(partsOfEnvironment).filter((it) =>
    whole?.isPassedOn(it)
  )
    .map(({ symbol }) => symbol.name);
  return passed.length === 0
    ? own
    : union([...new Set(passed), ...tags.size > 0 ? [own] : []]);
}

export function assemble(...args: [Code, Code, Code]): Code {
  const last = args.findLastIndex((it) => textOf(it) !== "never");
  return generic(
    code`${importedType("effect", "Effect")}.Effect`,
    ...args.slice(0, Math.max(last, 0) + 1),
  );
}
