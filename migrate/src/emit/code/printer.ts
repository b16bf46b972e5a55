// The second half of printing: where the lines break. The author's text keeps its
// own breaks, and new text copies those of the call that it replaces.

import { findAll } from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { anchor, withoutAnchors } from "./anchors.ts";
import { block, code, END, literal, noted, text } from "./build.ts";
import { isIdentifier } from "./names.ts";
import { CLOSE, textOf } from "./spelling.ts";
import {
  as,
  type Code,
  isRange,
  type List,
  type Name,
  type Range,
  type Source,
  type Span,
  type Tree,
} from "./tree.ts";
import { plainText } from "./walk.ts";

/** How a project writes what a formatter would otherwise decide. */
export interface Layout {
  readonly quote: string;
  readonly semicolon: string;
  /** Inside the braces of an import or an object. */
  readonly padding: string;
  /** One level. */
  readonly indent: string;
  readonly width: number;
  /** After the last item of a list that has each on a line. */
  readonly commas: "none" | "not in calls" | "all";
  /** Whether a lone parameter has brackets. */
  readonly bracketsParameter: boolean;
  /** Whether `if` has braces around a lone statement. */
  readonly bracesIf: boolean;
}

export interface Printed {
  /** With an anchor for each of `marked`. */
  readonly text: string;
  readonly marked: readonly Tree[];
}

/** @param spelled A tree that has been through `spelled`. */
export function print(
  spelled: Code,
  layout: Layout,
  nameOf: (name: Name) => string,
): Printed {
  const printer = new Printer(layout, nameOf);
  printer.write(spelled, 0);
  return printer;
}

/** A comment that is about the next line, for a linter or the compiler. */
export const DIRECTIVE =
  /\/[/*]\s*(\w+-disable-next-line|@ts-(expect-error|ignore)|(biome|deno-lint)-ignore)\b/;

interface Size {
  /** Up to the first line break that it must have, or else all of it. */
  readonly width: number;
  readonly hasBreak: boolean;
  /** Up to the first place where it can break. Nothing, if it cannot. */
  readonly opening: number | undefined;
}

/** Which items of a list start a line, and how it ends. */
interface Breaks {
  readonly before: readonly boolean[];
  readonly closesBelow: boolean;
  readonly hasComma: boolean;
}

class Printer implements Printed {
  text = "";
  readonly marked: Tree[] = [];
  readonly #layout: Layout;
  readonly #nameOf: (name: Name) => string;
  readonly #sizes = new WeakMap<Tree, Size>();
  /** The line that is being written. */
  #line = "";

  constructor(layout: Layout, nameOf: (name: Name) => string) {
    this.#layout = layout;
    this.#nameOf = nameOf;
  }

  /** @param tail How many columns must follow it on its line. */
  write(inner: Code, tail: number): void {
    if (typeof inner === "string") return this.#sequence([inner], tail);
    const simpler = this.#simpler(inner);
    const start = this.text.length;
    const comments = inner.notes?.filter(({ is }) => is === "comments") ?? [];
    if (comments.length > 0) this.#anchor(noted(text(), ...comments));
    if (inner.is === "span") this.#span(inner, tail);
    else if (simpler !== undefined) this.write(simpler, tail);
    else if (inner.is === "text") this.#sequence(inner.parts, tail);
    else if (inner.is === "source") this.#source(inner, tail);
    else if (inner.is === "list") this.#list(inner, tail);
    else if (inner.is === "block") this.#block(inner.statements);
    else if (inner.is === "union") this.#union(inner, tail);
    else if (inner.is === "guard") this.#guard(inner.test, inner.result);
    if (
      (inner.is === "source" || inner.is === "span") && isInList(inner.node)
    ) this.#setOff(start);
    if (inner.notes?.some(({ is }) => is === "twin")) this.#anchor(inner);
  }

  /** With no semicolon before it, a statement that starts with `(` would go on from the line above. */
  #setOff(start: number): void {
    if (
      !/^[([`+\-/<]/.test(
        withoutAnchors(this.text.slice(start)).replace(
          /^(\/[/*]|\+\+|--)/,
          "_",
        ),
      )
    ) return;
    const before = withoutAnchors(
      this.text.slice(Math.max(0, start - 400), start),
    ).trimEnd();
    const isEnded = /(^|[;{])$/.test(before) && !/\/\/.*$/.test(before);
    if (!isEnded) {
      this.text = `${this.text.slice(0, start)};${this.text.slice(start)}`;
    }
  }

  /** What takes no decision about lines. */
  #simpler(tree: Tree): Code | undefined {
    const { quote, semicolon, bracketsParameter } = this.#layout;
    switch (tree.is) {
      case "name":
        return this.#nameOf(tree);
      case "semicolon":
        return semicolon;
      case "span":
        return tree.code;
      case "string":
        return /['"\\\n]/.test(tree.value)
          ? JSON.stringify(tree.value)
          : quote + tree.value + quote;
      case "comment":
        return tree.text.replaceAll(
          /\r?\n[ \t]*(\*?)/g,
          (_, star) => star ? "\n *" : "\n",
        );
      case "property": {
        const { key, value } = tree;
        if (this.#nameIn(value) === key) return value;
        return code`${isIdentifier(key) ? key : literal(key)}: ${value}`;
      }
      case "arrow": {
        const { parameters, body } = tree;
        const isBare = !bracketsParameter &&
          isIdentifier(plainText(parameters) ?? "");
        const isObject = !as("block", body) && textOf(body).startsWith("{");
        return code`${isBare ? parameters : code`(${parameters})`} => ${
          isObject ? code`(${body})` : body
        }`;
      }
      default:
        return undefined;
    }
  }

  #nameIn(value: Code): string | undefined {
    const inner = as("span", value)?.code ?? value;
    const name = as("name", inner);
    return name ? this.#nameOf(name) : plainText(inner);
  }

  #emit(written: string): void {
    this.text += written;
    const last = written.lastIndexOf("\n");
    this.#line = last < 0 ? this.#line + written : written.slice(last + 1);
  }

  get #indent(): string {
    return /^[ \t]*/.exec(this.#line)![0];
  }

  #fits(width: number): boolean {
    const column = withoutAnchors(this.#line).replaceAll("\t", "    ").length;
    return column + width <= this.#layout.width || this.#isUnderDirective;
  }

  /** A comment such as `eslint-disable-next-line` would not reach the rest of a broken line. */
  get #isUnderDirective(): boolean {
    const end = this.text.lastIndexOf("\n");
    const above = this.text.slice(
      this.text.lastIndexOf("\n", end - 1) + 1,
      end,
    );
    return end > 0 && DIRECTIVE.test(above);
  }

  #anchor(tree: Tree): void {
    const id = this.marked.indexOf(tree);
    this.text += anchor(
      id < 0 || tree.is !== "span" ? this.marked.push(tree) - 1 : id,
    );
  }

  #span(span: Tree & Span, tail: number): void {
    // A copy, since the same span may stand in a declaration and in its twin.
    const own = {
      ...span,
      notes: span.notes?.filter(({ is }) => is !== "comments"),
    };
    this.#anchor(own);
    this.write(span.code, tail);
    this.#anchor(own);
  }

  #sequence(parts: readonly Code[], tail: number): void {
    const base = this.#indent;
    parts.forEach((part, i) => {
      if (typeof part !== "string") {
        return this.write(part, this.#tailOf(parts.slice(i + 1), tail));
      }
      this.#emit(part.replaceAll(
        /\n(?!\n)((?: {2})*)/g,
        (_, own) => `\n${base}${this.#layout.indent.repeat(own.length / 2)}`,
      ));
    });
  }

  #tailOf(rest: readonly Code[], tail: number): number {
    const { width, hasBreak, opening } = this.#sizeOfAll(rest);
    return opening ?? (hasBreak ? width : width + tail);
  }

  /** Each line moves as far as the first has, unless it is inside a string. */
  #source({ node, parts }: Source, tail: number): void {
    const source = node.getSourceFile();
    const [was, is] = [indentAt(source, node.getStart()), this.#indent];
    const moved = ([start, end]: Range): string =>
      source.text.slice(start, end).replaceAll(
        /\n([ \t]*)(?![ \t\r\n])/g,
        (whole, own: string, at: number) => {
          if (was === is || isInString(source, start + at)) return whole;
          return `\n${
            own.startsWith(was)
              ? is + own.slice(was.length)
              : is.slice(0, Math.max(0, is.length - was.length + own.length))
          }`;
        },
      );
    const last = parts.at(-1);
    const body = ts.isArrowFunction(node) && !startsLine(node.body) &&
      !ts.isBlock(node.body) && !as("block", last) && last;
    parts.forEach((part, i) => {
      if (isRange(part)) return this.#emit(moved(part));
      if (part === body) return this.#arrowBody(part, is, tail);
      const rest = parts.slice(i + 1, i + 6).map((it) =>
        isRange(it) ? source.text.slice(...it) : it === body ? "\n" : it
      );
      this.write(part, this.#tailOf(rest, tail));
    });
  }

  /** One that no longer fits after its arrow may fit below it. */
  #arrowBody(body: Code, base: string, tail: number): void {
    const { width, hasBreak } = this.#sizeOf(body);
    const needed = width + (hasBreak ? 0 : tail);
    const start = base + this.#layout.indent;
    if (!this.#fits(needed) && start.length + needed <= this.#layout.width) {
      this.text = this.text.trimEnd();
      this.#emit(`\n${start}`);
    }
    this.write(body, tail);
  }

  #block(statements: readonly Code[]): void {
    const base = this.#indent;
    this.#emit("{");
    for (const statement of statements) {
      this.#emit(statement === "" ? "\n" : `\n${base}${this.#layout.indent}`);
      const start = this.text.length;
      this.write(statement, 0);
      this.#setOff(start);
    }
    this.#emit(`\n${base}}`);
  }

  #guard(test: Code, result: Code): void {
    const [start, exit] = [code`if (${test}) `, code`return ${result}${END}`];
    const { width, hasBreak } = this.#sizeOfAll([start, exit]);
    const isShort = !this.#layout.bracesIf && !hasBreak && this.#fits(width);
    const base = this.#indent;
    this.write(start, 1);
    if (isShort) return this.write(exit, 0);
    // A test that spans lines must not indent the block.
    this.#line = base;
    this.write(block([exit]), 0);
  }

  #union(union: Tree & { is: "union" }, tail: number): void {
    const isOpen = this.#line.trim() === "";
    const isFlat = !isOpen || this.#fits(this.#sizeOf(union).width + tail);
    const separator = isFlat ? " | " : `\n${this.#indent}| `;
    union.members.forEach((member, i) => {
      this.#emit(i > 0 ? separator : isFlat ? "" : "| ");
      this.write(member, 0);
    });
  }

  #list(list: List, tail: number): void {
    const { open, items } = list;
    const base = this.#indent;
    const breaks = this.#required(list) ??
      (this.#staysFlat(list, tail) ? this.#hugged(list) : this.#broken(list));
    const padding = open === "{" && items.length > 0
      ? this.#layout.padding
      : "";
    this.#emit(open);
    items.forEach(({ code: item, comments = [], like }, i) => {
      if (i > 0) this.#emit(",");
      if (!breaks?.before[i]) this.#emit(i > 0 ? " " : padding);
      else {
        const start = `\n${base}${this.#layout.indent}`;
        const gap = like?.getSourceFile().text.slice(like.pos, like.getStart());
        this.#emit(i > 0 && /\n\s*\n/.test(gap ?? "") ? `\n${start}` : start);
        for (const it of comments) {
          this.write({ is: "comment", text: it }, 0);
          this.#emit(start);
        }
      }
      const endsLine = breaks?.before[i + 1] ?? breaks?.closesBelow;
      const rest = items.slice(i + 1).flatMap((it) => [", ", it.code]);
      this.write(item, endsLine ? 1 : this.#tailOf([...rest, ")"], tail));
    });
    if (breaks?.hasComma) this.#emit(",");
    this.#emit((breaks?.closesBelow ? `\n${base}` : padding) + CLOSE[open]);
  }

  /** The breaks that a list has whatever its width. */
  #required(list: List): Breaks | undefined {
    const { items, like, isBroken } = list;
    const commented = items.map(({ comments = [] }) => comments.length > 0);
    if (!like?.arguments.some(startsLine)) {
      return isBroken || commented.includes(true)
        ? this.#broken(list)
        : undefined;
    }
    return {
      before: items.map((it, i) =>
        commented[i] || (it.like?.parent === like ? startsLine(it.like) : i > 0)
      ),
      closesBelow: closesBelow(like),
      hasComma: like.arguments.hasTrailingComma,
    };
  }

  /** `f((x) =>`, with the body on the next line, may close on a line of its own. */
  #hugged({ like, items }: List): Breaks | undefined {
    const isOwn = like && closesBelow(like) &&
      as("source", items.at(-1)?.code)?.node === like.arguments.at(-1);
    return isOwn
      ? {
        before: items.map(() => false),
        closesBelow: true,
        hasComma: like.arguments.hasTrailingComma,
      }
      : undefined;
  }

  #broken({ open, items }: List): Breaks {
    const { commas } = this.#layout;
    return {
      before: items.map(() => true),
      closesBelow: true,
      hasComma: open !== "<" &&
        (commas === "all" || (commas !== "none" && open !== "(")),
    };
  }

  #staysFlat(list: List, tail: number): boolean {
    const { open, items, like } = list;
    const { width, hasBreak } = this.#sizeOf(list);
    if (items.length === 0) return true;
    if (!hasBreak && this.#fits(width + tail)) return true;
    if (open !== "(") return false;

    // One argument may span lines between the brackets of a call on one line.
    const sizes = items.map((it) => this.#sizeOf(it.code));
    const long = hasBreak
      ? sizes.findIndex((it) => it.hasBreak)
      : items.length - 1;
    const total = (part: readonly Size[]): number =>
      part.reduce(
        (sum, it) => sum + (it.hasBreak ? Infinity : it.width + 2),
        0,
      );
    const written = textOf(items[long].code);
    if (/^function\* \(\) {/.test(written)) return true;
    const first = /^[{[]/.test(written)
      ? sizes[long].opening
      : hasBreak && sizes[long].width;
    // The author's line may have been too long already.
    if (like && hasBreak && lineOf(like).length > this.#layout.width) {
      return true;
    }
    return !!first && (!!like || total(sizes.slice(long + 1)) < 16) &&
      this.#fits(1 + total(sizes.slice(0, long)) + first);
  }

  #sizeOf(inner: Code): Size {
    if (typeof inner === "string") {
      const end = inner.search(/\r?\n/);
      return end < 0
        ? { width: inner.length, hasBreak: false, opening: undefined }
        : { width: end, hasBreak: true, opening: end };
    }
    const known = this.#sizes.get(inner) ?? this.#measure(inner);
    this.#sizes.set(inner, known);
    return known;
  }

  #measure(tree: Tree): Size {
    const simpler = this.#simpler(tree);
    if (simpler !== undefined) return this.#sizeOf(simpler);
    switch (tree.is) {
      case "text":
        return this.#sizeOfAll(tree.parts);
      case "source": {
        const { text } = tree.node.getSourceFile();
        return this.#sizeOfAll(
          tree.parts.map((it) => isRange(it) ? text.slice(...it) : it),
        );
      }
      case "union":
        return this.#sizeOfAll(separated(tree.members, " | "));
      case "list": {
        const padding = tree.open === "{" ? this.#layout.padding : "";
        const before = this.#required(tree)?.before ?? [];
        const flat = this.#sizeOfAll([
          tree.open + (before[0] ? "\n" : padding),
          ...tree.items.flatMap(({ code: it }, i) =>
            i === 0 ? [it] : [before[i] ? ",\n" : ", ", it]
          ),
          padding + CLOSE[tree.open],
        ]);
        return tree.items.length > 0 ? { ...flat, opening: 1 } : flat;
      }
      default:
        return this.#sizeOf(text("{\n"));
    }
  }

  #sizeOfAll(parts: readonly Code[]): Size {
    let [width, opening]: [number, number | undefined] = [0, undefined];
    for (const part of parts) {
      const size = this.#sizeOf(part);
      opening ??= size.opening === undefined ? undefined : width + size.opening;
      width += size.width;
      if (size.hasBreak) return { width, hasBreak: true, opening };
    }
    return { width, hasBreak: false, opening };
  }
}

function separated(parts: readonly Code[], separator: string): Code[] {
  return parts.flatMap((it, i) => i > 0 ? [separator, it] : [it]);
}

export function startsLine(node: TS.Node): boolean {
  return node.getSourceFile().text.slice(node.pos, node.getStart())
    .includes("\n");
}

function closesBelow(call: TS.CallExpression): boolean {
  return call.getSourceFile().text.slice(call.arguments.end, call.end)
    .includes("\n");
}

function lineOf(node: TS.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return text.slice(
    text.lastIndexOf("\n", start) + 1,
    text.indexOf("\n", start),
  );
}

function indentAt({ text }: TS.SourceFile, position: number): string {
  const start = position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
  return /^[ \t]*/.exec(text.slice(start, position))![0];
}

const strings = new WeakMap<TS.SourceFile, TS.Node[]>();

function isInString(source: TS.SourceFile, position: number): boolean {
  const all = strings.get(source) ?? findAll(
    source,
    (it): it is TS.Node =>
      (ts.isTemplateLiteralToken(it) || ts.isStringLiteral(it)) &&
      it.getText().includes("\n"),
  );
  strings.set(source, all);
  return all.some((it) => it.getStart() <= position && position < it.end);
}

function isInList(node: TS.Node): boolean {
  return ts.isExpressionStatement(node) && "statements" in node.parent;
}
