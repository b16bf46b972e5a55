// Makes the trees for expressions, types and statements.

import { type TS, ts } from "../../project/compiler.ts";
import { LIBRARY } from "../../project/workspace.ts";
import {
  type Code,
  isRange,
  type Item,
  type List,
  type Name,
  type Note,
  type Source,
  type Tree,
} from "./tree.ts";

/** New text, with code in it. */
export function code(
  texts: TemplateStringsArray,
  ...inner: readonly Code[]
): Tree {
  return text(...texts.flatMap((it, i) => [it, inner[i] ?? ""]));
}

export function text(...parts: readonly Code[]): Tree {
  return { is: "text", parts: parts.filter((it) => it !== "") };
}

export function joined(parts: readonly Code[], separator: string): Tree {
  return text(...parts.flatMap((it, i) => i > 0 ? [separator, it] : [it]));
}

/** The author's text, as it is. */
export function leaf(node: TS.Node): Source {
  return { is: "source", node, parts: [[node.getStart(), node.end]] };
}

/** `source`, with `added` in place of its text from `start` to `end`. */
export function replacing(
  source: Source,
  start: number,
  end: number,
  added: Code,
): Source {
  const at = source.parts.findIndex((it) =>
    isRange(it) && it[0] <= start && end <= it[1]
  );
  const parts = source.parts.flatMap((it, i): Source["parts"] =>
    i === at && isRange(it) ? [[it[0], start], added, [end, it[1]]] : [it]
  );
  return { ...source, parts };
}

export function noted(inner: Code, ...notes: readonly Note[]): Tree {
  const tree = typeof inner === "string" ? text(inner) : inner;
  return notes.length === 0
    ? tree
    : { ...tree, notes: [...tree.notes ?? [], ...notes] };
}

/** Counts a use that has gone. */
export function gaining(inner: Code): Tree {
  return noted(inner, { is: "gain" });
}

/** Code that has crossed asks nothing more of the Effect around it. */
export function sealed(inner: Code): Tree {
  return noted(inner, { is: "seal" });
}

export function imported(
  module: string,
  name: string,
  use: Name["use"] = "value",
): Name {
  return { is: "name", module, name, use };
}

export function importedType(module: string, name: string): Name {
  return imported(module, name, "type");
}

export const Effect: Name = imported("effect", "Effect");

export function library(name: string): Name {
  return imported(LIBRARY, name);
}

export const END: Tree = { is: "semicolon" };

/** A string literal in the file's own quotes. */
export function literal(value: string): Tree {
  return { is: "string", value };
}

export function list(
  open: List["open"],
  items: readonly (Code | Item)[],
  layout: Pick<List, "like" | "isBroken"> = {},
): List {
  const isItem = (it: Code | Item): it is Item =>
    typeof it === "object" && !("is" in it);
  return {
    is: "list",
    open,
    items: items.map((it) => isItem(it) ? it : { code: it }),
    ...layout,
  };
}

/** Arguments with the line breaks of the call `like`, if that has as many. */
export function argumentsLike(
  like: TS.Node | undefined,
  args: readonly Code[],
): List {
  return like && ts.isCallExpression(like) &&
      like.arguments.length === args.length
    ? list("(", args.map((it, i) => ({ code: it, like: like.arguments[i] })), {
      like,
    })
    : list("(", args);
}

export function call(callee: Code, ...args: readonly Code[]): Tree {
  return text(callee, list("(", args));
}

/** `Effect.name(…args)`. */
export function effect(name: string, ...args: readonly Code[]): Tree {
  return call(text(Effect, `.${name}`), ...args);
}

export function generic(name: Code, ...args: readonly Code[]): Tree {
  return text(name, list("<", args));
}

export function union(members: readonly Code[]): Code {
  return members.length > 1 ? { is: "union", members } : members[0] ?? "never";
}

/** `key: value` in an object or a pattern, as short as it can be. */
export function property(key: string, value: Code): Tree {
  return { is: "property", key, value };
}

/** @param like Code that it replaces. If that spans lines, so does the object. */
export function object(
  entries: Readonly<Record<string, Code>>,
  like?: TS.Node,
): Tree {
  return list(
    "{",
    Object.entries(entries).map(([key, value]) => property(key, value)),
    { isBroken: like?.getText().includes("\n") },
  );
}

export function arrow(parameters: Code, body: Code): Tree {
  return { is: "arrow", parameters, body };
}

export function operand(inner: Code): Tree {
  return { is: "operand", code: inner };
}

export function yielded(inner: Code): Tree {
  return { is: "yield", effect: inner };
}

export function constant(binds: Code, value: Code): Tree {
  return { is: "statement", binds, value };
}

export function returning(value: Code): Tree {
  return { is: "statement", returns: true, value };
}

export function discarding(value: Code): Tree {
  return { is: "statement", value };
}

export function guard(test: Code, result: Code): Tree {
  return { is: "guard", test, result };
}

export function block(statements: readonly Code[]): Tree {
  return { is: "block", statements };
}

export function comment(written: string): Tree {
  return { is: "comment", text: written };
}

export function generator(statements: readonly Code[], hasThis: boolean): Tree {
  return { is: "generator", statements, hasThis, before: [] };
}
