// Walks a statement, and hands each node that has to do with io-ts to the part that writes it.

import { codecExportOf, codecModuleOf } from "../../analysis/codecs.ts";
import type { Facts } from "../../analysis/facts.ts";
import {
  argumentOf,
  isFunction,
  isLookedUp,
  resultsOf,
  unwrap,
} from "../../analysis/syntax.ts";
import { leaf } from "../../emit/code/build.ts";
import { REMOVED, spliced } from "../../emit/code/splicing.ts";
import { type Code, isRange, type Source } from "../../emit/code/tree.ts";
import type { NameResolver } from "../../emit/generated/name_resolver.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { Calls } from "./calls.ts";
import { classCode, codecBaseOf, selfIn } from "./classes.ts";
import { type Context, filled, type Remark, UnsupportedAt } from "./context.ts";
import { isContext } from "./holdings.ts";
import {
  callCode,
  exportAt,
  objectCode,
  referenceCode,
  withCallee,
} from "./makers.ts";
import { memberAt, memberCode, methodCall } from "./methods.ts";
import {
  effectDecoder,
  effectResult,
  isCancelled,
  resultCode,
} from "./results.ts";
import { typeCode } from "./types.ts";

export class SchemaWriter implements Context {
  readonly facts: Facts;
  readonly calls: Calls;
  readonly isPlain: boolean;
  readonly remarks = new Map<TS.Node, Remark>();
  readonly #names: NameResolver;
  /** What the functions that a helper takes give back. */
  readonly #results = new Set<TS.Node>();

  constructor(
    facts: Facts,
    calls: Calls,
    names: NameResolver,
    isPlain: boolean,
  ) {
    this.facts = facts;
    this.calls = calls;
    this.isPlain = isPlain;
    this.#names = names;
  }

  readonly codeOf = (node: TS.Node): Code => this.changed(node) ?? leaf(node);

  readonly fill = (template: string, ...args: readonly Code[]): Code =>
    filled(this.#names, "value", template, args);

  readonly fillType = (template: string, ...args: readonly Code[]): Code =>
    filled(this.#names, "type", template, args);

  readonly argumentsOf = (
    node: TS.ArrayLiteralExpression | TS.CallExpression,
  ): Code => {
    const items = ts.isCallExpression(node) ? node.arguments : node.elements;
    const whole: Source = spliced(
      node,
      (child) =>
        items.some((it) => it === child) ? this.changed(child) : undefined,
    ) ?? leaf(node);
    const inner = whole.parts.map((it) =>
      isRange(it)
        ? [Math.max(it[0], items.pos), Math.min(it[1], node.end - 1)] as const
        : it
    );
    return { ...whole, parts: ["(", ...inner, ")"] };
  };

  remark(remark: Remark, node: TS.Node): void {
    this.remarks.set(node, remark);
  }

  decoderOf(value: TS.Expression): Code {
    const fn = unwrap(value);
    if (!isFunction(fn) || fn.type) return effectDecoder(fn, this);
    for (const result of resultsOf(fn)) this.#results.add(result);
    return this.codeOf(fn);
  }

  changed(node: TS.Node): Code | undefined {
    if (ts.isExpression(node) && this.#results.delete(node)) {
      return effectResult(node, this);
    }
    return this.#replaced(node) ??
      spliced(node, (child) => this.changed(child));
  }

  #replaced(node: TS.Node): Code | undefined {
    if (ts.isTypeNode(node) && ts.isPartOfTypeNode(node)) {
      return typeCode(node, this);
    }
    if (ts.isParameter(node)) {
      return this.#isContext(node) ? REMOVED : undefined;
    }
    if (ts.isObjectLiteralExpression(node)) return objectCode(node, this);
    if (ts.isClassLike(node)) {
      const base = codecBaseOf(node, this);
      return base && classCode(node, base, this);
    }
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const owner = ts.findAncestor(node, ts.isClassLike);
      return owner && codecBaseOf(owner, this) ? selfIn(owner) : undefined;
    }
    const isName = ts.isIdentifier(node)
      ? isLookedUp(node)
      : ts.isPropertyAccessExpression(node) || ts.isQualifiedName(node);
    if (!isName && !ts.isCallOrNewExpression(node)) return undefined;

    if (ts.isExpression(node)) {
      if (this.#isContext(node)) return this.#dropped(node);
      if (isCancelled(node, this)) return REMOVED;
    }
    return resultCode(node, this) ??
      (ts.isCallOrNewExpression(node) ? this.#call(node) : this.#name(node));
  }

  #call(node: TS.CallExpression | TS.NewExpression): Code | undefined {
    const name = exportAt(node.expression, this);
    if (name) return callCode(node, name, this);
    if (ts.isCallExpression(node)) return methodCall(node, this);
    return codecBaseOf(
      this.facts.symbols.declarationOf(node.expression),
      this,
    ) &&
      withCallee(
        node,
        leaf(node.expression),
        node.arguments ?? [],
        this.codeOf,
      );
  }

  #name(node: TS.Node): Code | undefined {
    const name = exportAt(node, this);
    if (name) return referenceCode(node, name, this);
    if (ts.isPropertyAccessExpression(node) && memberAt(node, this)) {
      return memberCode(node, this);
    }
    // The whole of a module, or a class that is now a function.
    const declaration = this.facts.symbols.declarationOf(node);
    if (
      (declaration && ts.isSourceFile(declaration) &&
        codecModuleOf(declaration)) ||
      codecBaseOf(declaration, this)
    ) throw new UnsupportedAt(node, "inspected-codec");
    return undefined;
  }

  #isContext(node: TS.Node): boolean {
    return isContext(this.facts.checker.getTypeAtLocation(node));
  }

  /** A schema keeps the path by itself, so nothing takes one or is given one. */
  #dropped(node: TS.Expression): Code {
    const isMade = ts.isCallExpression(node) &&
      codecExportOf(this.facts.symbols.of(node.expression));
    if (argumentOf(node) && (ts.isIdentifier(node) || isMade)) return REMOVED;
    throw new UnsupportedAt(node, "read-errors");
  }
}
