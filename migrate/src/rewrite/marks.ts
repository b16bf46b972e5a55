// New code is plain text with marks in it. A mark stands for what is only known
// at the end, such as the local name of an import, or it records a fact about
// the text around it. So writing has no side effects, and a draft can be thrown
// away. Marks are made of Unicode noncharacters, which source code never needs.

const OPEN = "\uFDD0";
const SEPARATOR = "\uFDD1";
const CLOSE = "\uFDD2";

type Type =
  /** A name from a module: module, name, and whether only its type is used. */
  | "import"
  /** The statement that loads such a name inside a function, and the name. */
  | "load"
  | "loaded"
  /** A declaration that has to be exported, by file and position. */
  | "export"
  | "quote"
  | "semicolon"
  /** The Effect around this needs a tag's service. */
  | "need"
  /** A tag has to be declared. */
  | "tag"
  /** A use of fp-ts, or a crossing, has gone. */
  | "gain"
  /** A reference goes to a twin. */
  | "twin"
  /** Where a twin would be declared. */
  | "slot"
  /** Around statements that go before the `return` which they stand in. */
  | "hoist"
  | "hoisted"
  /** A statement, or an entry of a list, has been taken out. */
  | "gap"
  /** Where a unit's new text starts and ends. */
  | "from"
  | "to";

export function mark(type: Type, ...fields: (string | number)[]): string {
  return OPEN + [type, ...fields].join(SEPARATOR) + CLOSE;
}

function patternOf(types: readonly Type[]): RegExp {
  return new RegExp(
    `${OPEN}(${
      types.join("|") || "\\w+"
    })(?:${SEPARATOR}([^${CLOSE}]*))?${CLOSE}`,
    "g",
  );
}

/** The fields of each mark of a type. */
export function marksIn(text: string, type: Type): string[][] {
  return [...text.matchAll(patternOf([type]))]
    .map(([, , fields = ""]) => fields.split(SEPARATOR));
}

export function replaceMarks(
  text: string,
  type: Type,
  replace: (fields: string[]) => string,
): string {
  return text.replaceAll(
    patternOf([type]),
    (_, __, fields = "") => replace(fields.split(SEPARATOR)),
  );
}

export function withoutMarks(
  text: string,
  ...types: [Type, ...Type[]]
): string {
  return text.replaceAll(patternOf(types), "");
}

/** Roughly what the reader will see. */
export function visible(text: string): string {
  return replaceMarks(
    text,
    "import",
    ([, name]) => name.replace(/^(\*|default:|\S+ as )/, ""),
  )
    .replaceAll(QUOTE, '"').replaceAll(patternOf([]), "");
}

export function hoisting(statements: readonly string[]): string {
  return statements.map((it) => `${mark("hoist")}${it}\n${mark("hoisted")}`)
    .join("");
}

/** The statements that wait in `text` to be hoisted, and the rest of it. */
export function takeHoisted(text: string): [statements: string, rest: string] {
  const pattern = new RegExp(`${mark("hoist")}(.*?)${mark("hoisted")}`, "gs");
  return [
    [...text.matchAll(pattern)].map(([, statement]) => statement).join(""),
    text.replaceAll(pattern, ""),
  ];
}

/** Takes out the comma, or the lines, that stood around what is gone. */
export function closeGaps(text: string): string {
  const gap = mark("gap");
  return text.replaceAll(new RegExp(`${gap},\\s*`, "g"), "")
    .replaceAll(new RegExp(`,\\s*${gap}`, "g"), "")
    .replaceAll(new RegExp(`\\s*${gap}`, "g"), "");
}

/** Makes comments of the marks, so that the text can be parsed. */
export function hideMarks(text: string): string {
  return text.replaceAll(patternOf([]), "/*$&*/");
}

export interface Found {
  readonly type: string;
  readonly fields: readonly string[];
  readonly position: number;
}

/** The text without its hidden marks, and where each one stood in it. */
export function extractMarks(hidden: string): { text: string; marks: Found[] } {
  const marks: Found[] = [];
  let removed = 0;
  const text = hidden.replaceAll(
    new RegExp(`/\\*${patternOf([]).source}\\*/`, "g"),
    (whole, type, fields = "", index) => {
      marks.push({
        type,
        fields: fields.split(SEPARATOR),
        position: index - removed,
      });
      removed += whole.length;
      return "";
    },
  );
  return { text, marks };
}

export const GAIN: string = mark("gain");
export const END: string = mark("semicolon");
const QUOTE = mark("quote");

export function gainsIn(text: string): number {
  return marksIn(text, "gain").length;
}

/** A string literal in the file's own quotes. */
export function literal(value: string): string {
  return /['"\\\n]/.test(value) ? JSON.stringify(value) : QUOTE + value + QUOTE;
}

/**
 * A name from a module: a package, a file of the project by its path,
 * `fp-ts:Module`, or `=` and a specifier as the file has it. The name `*E` is
 * the whole module as `E`, `default:X` its default export, and `a as b` what
 * that says.
 */
export function imported(
  module: string,
  name: string,
  use: "value" | "type" = "value",
): string {
  return mark("import", module, name, use);
}

export function importedType(module: string, name: string): string {
  return imported(module, name, "type");
}

/** Whether the module of an import mark is a file. */
export function isPath(module: string): boolean {
  return /^(\/|\w:\/)/.test(module);
}
