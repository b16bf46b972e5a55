// What other packages' functions are known to do with the values that they get.

import type { Facts } from "../../analysis/facts.ts";
import { isInParallel } from "../../analysis/inert.ts";
import { keyOf, uncast } from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";

export type Conduct =
  /** It is the project's, and can be read. */
  | "own"
  /** It keeps them in memory as they are, or only shows or compares them. */
  | "harmless"
  /** It serialises or clones them. */
  | "stores"
  /** It gives what was serialised. */
  | "loads"
  | "unknown";

const HARMLESS_PACKAGES =
  /\/(fp-ts|effect|io-ts[\w-]*|monocle-ts|ts-pattern|react|fast-check|jest[\w-]*|@jest|@?vitest|chai|rxjs|@fpts-effect|@std\/(assert|expect|testing))\/|\/console\.d\.ts$/;
const HOOKS = /^use(Query|Queries|Mutation|SWR|Form|Memo|State)$/;
const TEST_ROOTS = /^(expect|assert\w*|jest|vi|mock|spyOn|test|it|describe)$/;
const BUILT_IN_STORES =
  /^(stringify|structuredClone|postMessage|json|put|pushState|replaceState)$/;

/** Names under which a library is taken to store or send what it gets. */
const STORING =
  /^(set|put|save|insert|upsert|update|create|add|write|send|post|publish|emit|enqueue|trigger|json|stringify|serialize|encode|values|sign|clone|dump)/i;

export type Invocation = TS.CallExpression | TS.NewExpression;

export function isInvocation(node: TS.Node): node is Invocation {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

export function nameOf(callee: TS.Expression): string {
  const node = uncast(callee);
  return keyOf(ts.isPropertyAccessExpression(node) ? node.name : node) ?? "";
}

/** `expect`, in `expect(a).not.toBe`. */
export function startOf(node: TS.Expression): TS.Expression {
  const inner = uncast(node);
  return ts.isPropertyAccessExpression(inner) || ts.isCallExpression(inner)
    ? startOf(inner.expression)
    : inner;
}

export function seemsToStore(callee: TS.Expression): boolean {
  return STORING.test(nameOf(callee));
}

/** @param declaration That of the signature, if there is one. */
export function conductOf(
  callee: TS.Expression,
  declaration: TS.Node | undefined,
  { symbols, isForeign }: Facts & { isForeign(node: TS.Node): boolean },
  isTest: boolean,
): Conduct {
  const name = nameOf(callee);
  const start = keyOf(startOf(callee)) ?? "";
  if (name === "assertSnapshot") return "stores";
  if (start === "console" || (isTest && TEST_ROOTS.test(start))) {
    return "harmless";
  }
  if (isTest && /^mock[A-Z]/.test(name)) return "harmless";
  const fpts = symbols.fpts(callee);
  if (fpts?.module === "Json") return name === "parse" ? "loads" : "stores";
  if (!declaration) return isTest ? "harmless" : "unknown";
  const source = declaration.getSourceFile();
  if (symbols.library(callee) || isInParallel(declaration)) return "harmless";
  if (!isForeign(declaration)) return "own";
  const isBuiltIn = /\/lib\.(?!deno)[\w.]*d\.ts$/.test(source.fileName) ||
    /^(JSON|structuredClone|postMessage)$/.test(start);
  if (!isBuiltIn) {
    return HARMLESS_PACKAGES.test(source.fileName) || HOOKS.test(name)
      ? "harmless"
      : "unknown";
  }
  const owner = keyOf(Reflect.get(declaration.parent, "name"));
  if (name === "parse" || (name === "json" && owner === "Body")) return "loads";
  return BUILT_IN_STORES.test(name) || owner === "IDBObjectStore"
    ? "stores"
    : "harmless";
}
