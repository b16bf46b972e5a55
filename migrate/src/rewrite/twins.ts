// The fp-ts declaration that stands in for a converted one.

import { has, type Program } from "../analysis/kinds.ts";
import {
  type FunctionNode,
  isExported,
  isFunction,
} from "../analysis/syntax.ts";
import { attempt } from "../errors.ts";
import {
  type Declaration,
  ITSELF,
  type Member,
  TWIN_SUFFIX,
} from "../plan/units.ts";
import { ts } from "../project/compiler.ts";
import { expression, print, then } from "./code.ts";
import type { Context } from "./context.ts";
import { functionToFpts, toFpts } from "./crossings.ts";
import { keysOf } from "./environments.ts";
import { END, importedType, visible } from "./marks.ts";
import { freeName, library } from "./names.ts";

/** A longer type is put in terms of the converted declaration's. */
const LONGEST_TYPE = 200;

/** @param effect The converted code, whose marks say what it needs. */
export function twinOf(cx: Context, unit: Declaration, effect: string): string {
  const { name, declaration } = unit;
  const start = isExported(unit.node) ? "export " : "";
  const twin = name + TWIN_SUFFIX;
  const mapping = (): string =>
    cx.services.mappingFor(cx.services.tagsIn(effect, "need"));
  const member = unit.members.get(ITSELF);
  const isIsolated = cx.services.home.isIsolated &&
    ts.isSourceFile(unit.node.parent);
  if (!member) {
    const type = isIsolated
      ? `: ${cx.printType(cx.checker.getTypeAtLocation(declaration.name!))}`
      : "";
    return `${start}const ${twin}${type} = ${
      library("portToFpts")
    }(${name}, ${mapping()})${END}`;
  }

  const { kind, depth, node } = member;
  const crossing = [toFpts(cx, kind, effect)];
  const fn = isFunction(node) && depth > 0 ? node : undefined;
  const written = ts.isVariableDeclaration(declaration) && declaration.type;
  // Effect's requirements cannot say that a service is optional.
  const isTyped = cx.style.explicit || isIsolated ||
    keysOf(cx.kinds.partsOf([member.type], kind).envs, cx)
      .some(({ isOptional }) => isOptional);
  const isHoisted = ts.isFunctionDeclaration(declaration) &&
    mustHoist(cx, unit);

  if (!written && depth > 0 && (isHoisted || isTyped || fn?.typeParameters)) {
    const { parameters, call } = forwarding(cx, name, fn);
    const made = expression(call, depth - 1);
    const body = print(then(made, crossing, depth - 1));
    const head = parameters +
      (isTyped ? `: ${typeAfter(cx, unit, member, 1)}` : "");
    return isHoisted
      ? `${start}function ${twin}${head} {\nreturn ${body}${END}\n}`
      : `${start}const ${twin} = ${head} => ${body}${END}`;
  }

  const type = written
    ? `: ${cx.keep(written)}`
    : isTyped
    ? `: ${typeAfter(cx, unit, member, 0)}`
    : "";
  // `functionToFpts` calls the function on each run, where fp-ts did so once.
  const isLazy = depth === 1 && has(kind, "Reader") && cx.inert.test(node, 1);
  const body = isLazy ? functionToFpts(cx, name, kind, effect) : print(
    then(
      expression(name, depth),
      crossing,
      depth,
    ),
  );
  return `${start}const ${twin}${type} = ${body}${END}`;
}

/** Whether the twin could be called before its own line has run. */
function mustHoist({ plan }: Context, unit: Declaration): boolean {
  return plan.modules.loadedBy(unit.file).has(unit.file) ||
    plan.referencesTo(unit).some(({ file, node }) =>
      file === unit.file && (node.pos < unit.node.end ||
        ts.findAncestor(node, ts.isFunctionDeclaration) !== undefined)
    );
}

/** The parameters of a twin, and the call that passes them on. */
function forwarding(
  cx: Context,
  name: string,
  fn: FunctionNode | undefined,
): { parameters: string; call: string } {
  const isCopied = fn && (fn.typeParameters ||
    fn.parameters.every((it) => it.type && ts.isIdentifier(it.name)));
  if (!isCopied) {
    return {
      parameters: `(...args: Parameters<typeof ${name}>)`,
      call: `${name}(...args)`,
    };
  }
  const taken = new Set([name, "mapping", "flow"]);
  const parameters = fn.parameters.map((it) => {
    const own = freeName(
      ts.isIdentifier(it.name) ? it.name.text : "options",
      (candidate) => taken.has(candidate),
    );
    taken.add(own);
    const passed = (it.dotDotDotToken ? "..." : "") + own;
    const type = it.type
      ? cx.keep(it.type)
      : cx.printType(cx.checker.getTypeAtLocation(it));
    const isOptional = cx.checker.isOptionalParameter(it);
    const orElse = it.initializer && !isOptional ? " | undefined" : "";
    return {
      passed,
      text: `${passed}${isOptional ? "?" : ""}: ${type}${orElse}`,
    };
  });
  const generics = fn.typeParameters ?? [];
  // The comma keeps `<T>` from being read as JSX.
  const comma = fn.getSourceFile().fileName.endsWith("x") ? "," : "";
  const [declared, given] = generics.length === 0 ? ["", ""] : [
    `<${generics.map((it) => cx.keep(it)).join(", ")}${comma}>`,
    `<${generics.map((it) => it.name.text).join(", ")}>`,
  ];
  return {
    parameters: `${declared}(${parameters.map(({ text }) => text).join(", ")})`,
    call: `${name}${given}(${
      parameters.map(({ passed }) => passed).join(", ")
    })`,
  };
}

/** The type of the twin after `calls` calls. */
function typeAfter(
  cx: Context,
  unit: Declaration,
  member: Member,
  calls: 0 | 1,
): string {
  const { node, kind, depth } = member;
  if (calls === 1 && isFunction(node) && node.type) return cx.keep(node.type);
  const own = cx.checker.getTypeAtLocation(unit.declaration.name!);
  const printed = attempt(() =>
    cx.printType(cx.kinds.resultsOf([own], calls)[0])
  );
  if (typeof printed === "string" && visible(printed).length <= LONGEST_TYPE) {
    return printed;
  }

  // Only the environment has to be written out. The rest is the Effect's.
  const [env, other] = cx.kinds.partsOf([member.type], kind).envs;
  if (!env || other || depth > calls) {
    if (typeof printed === "string") return printed;
    throw printed;
  }
  const effect = calls === 0
    ? `typeof ${unit.name}`
    : `ReturnType<typeof ${unit.name}>`;
  return programType(cx, kind, cx.printType(env), effect);
}

/** The fp-ts type with the outcome of the Effect type `effect`. */
export function programType(
  { dialect }: Context,
  kind: Program,
  env: string,
  effect: string,
): string {
  const args = [
    ...has(kind, "Reader") ? [env] : [],
    ...has(kind, "Either") ? [dialect.partOf("error", effect)] : [],
    dialect.partOf("value", effect),
  ];
  return `${importedType(`fp-ts:${kind}`, kind)}<${args.join(", ")}>`;
}
