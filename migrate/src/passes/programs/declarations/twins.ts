// The fp-ts declaration that stands in for a converted one.

import { TWIN_SUFFIX } from "../../../analysis/bridges.ts";
import { has, type Program } from "../../../analysis/kinds.ts";
import {
  type FunctionNode,
  isExported,
  isFunction,
} from "../../../analysis/syntax.ts";
import {
  block,
  call,
  code,
  END,
  generic,
  importedType,
  joined,
  library,
  list,
  returning,
  text,
} from "../../../emit/code/build.ts";
import { partOf } from "../../../emit/code/majors.ts";
import { freeName } from "../../../emit/code/names.ts";
import { then } from "../../../emit/code/pipeline.ts";
import { textOf } from "../../../emit/code/spelling.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { ts } from "../../../project/compiler.ts";
import type { Context } from "../contracts/context.ts";
import { functionToFpts, toFpts } from "../expressions/crossings.ts";
import { type Declaration, ITSELF, type Member } from "../plan/units.ts";
import { keysOf } from "../services/keys.ts";

/** A longer type is put in terms of the converted declaration's. */
const LONGEST_TYPE = 200;

/** @param effect The converted code, which says what it needs. */
export function twinOf(cx: Context, unit: Declaration, effect: Code): Code {
  const { name, declaration } = unit;
  const start = isExported(unit.node) ? "export " : "";
  const twin = name + TWIN_SUFFIX;
  const declared = (type: Code | false | undefined, value: Code): Code =>
    code`${start}const ${twin}${type ? code`: ${type}` : ""} = ${value}${END}`;
  const member = unit.members.get(ITSELF);
  const isIsolated = cx.services.home.isIsolated &&
    ts.isSourceFile(unit.node.parent);
  if (!member) {
    const mapping = cx.services.mappingFor(cx.services.neededBy(effect));
    return declared(
      isIsolated &&
        cx.printType(cx.checker.getTypeAtLocation(declaration.name!)),
      call(library("portToFpts"), name, mapping),
    );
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

  const isForwarded = isHoisted || isTyped || fn?.typeParameters || depth > 1;
  if (!written && depth > 0 && isForwarded) {
    const { parameters, forwarded } = forwarding(cx, name, fn);
    const body = then(forwarded, crossing, depth - 1);
    const head = text(
      parameters,
      isTyped ? code`: ${typeAfter(cx, unit, member, 1)}` : "",
    );
    return isHoisted
      ? code`${start}function ${twin}${head} ${block([returning(body)])}`
      : declared(undefined, code`${head} =>\n  ${body}`);
  }

  // `functionToFpts` calls the function on each run, where fp-ts did so once.
  const isLazy = depth === 1 && has(kind, "Reader") && cx.inert.test(node, 1);
  return declared(
    written ? cx.keep(written) : isTyped && typeAfter(cx, unit, member, 0),
    isLazy
      ? functionToFpts(cx, name, kind, effect)
      : then(name, crossing, depth),
  );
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
): { parameters: Code; forwarded: Code } {
  const isCopied = fn && (fn.typeParameters ||
    fn.parameters.every((it) => it.type && ts.isIdentifier(it.name)));
  if (!isCopied) {
    return {
      parameters: `(...args: Parameters<typeof ${name}>)`,
      forwarded: `${name}(...args)`,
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
      written: code`${passed}${isOptional ? "?" : ""}: ${type}${orElse}`,
    };
  });
  const generics = fn.typeParameters ?? [];
  // The comma keeps `<T>` from being read as JSX.
  const comma = fn.getSourceFile().fileName.endsWith("x") ? "," : "";
  const [declared, given] = generics.length === 0 ? ["", ""] : [
    code`<${joined(generics.map((it) => cx.keep(it)), ", ")}${comma}>`,
    `<${generics.map((it) => it.name.text).join(", ")}>`,
  ];
  return {
    parameters: text(declared, list("(", parameters.map((it) => it.written))),
    forwarded: call(text(name, given), ...parameters.map((it) => it.passed)),
  };
}

/** The type of the twin after `calls` calls. */
function typeAfter(
  cx: Context,
  unit: Declaration,
  member: Member,
  calls: 0 | 1,
): Code {
  const { node, kind, depth } = member;
  if (calls === 1 && isFunction(node) && node.type) return cx.keep(node.type);
  const own = cx.checker.getTypeAtLocation(unit.declaration.name!);
  const printed = attempt(() =>
    cx.printType(cx.kinds.resultsOf([own], calls)[0])
  );
  const isPrinted = !(printed instanceof Unsupported);
  if (isPrinted && textOf(printed).length <= LONGEST_TYPE) {
    return printed;
  }

  // Only the environment has to be written out. The rest is the Effect's.
  const [env, other] = cx.kinds.partsOf([member.type], kind).envs;
  if (!env || other || depth > calls) {
    if (isPrinted) return printed;
    throw printed;
  }
  const effect = calls === 0
    ? `typeof ${unit.name}`
    : `ReturnType<typeof ${unit.name}>`;
  return programType(kind, cx.printType(env), effect);
}

/** The fp-ts type with the outcome of the Effect type `effect`. */
export function programType(kind: Program, env: Code, effect: Code): Code {
  return generic(
    importedType(`fp-ts:${kind}`, kind),
    ...has(kind, "Reader") ? [env] : [],
    ...has(kind, "Either") ? [partOf("Error", effect)] : [],
    partOf("Success", effect),
  );
}
