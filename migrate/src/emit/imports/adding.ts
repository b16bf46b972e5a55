// Puts new imports where the file's own order has room for them.

import type MagicString from "magic-string";
import { bindingsOf, keyOf } from "../../analysis/syntax.ts";
import { groupBy } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { DIRECTIVE, startsLine } from "../code/printer.ts";
import type { Conventions } from "./conventions.ts";
import type { NewImport } from "./naming.ts";
import { groupOf } from "./order.ts";

const AFTER_VALUES = 100;

export interface Adding {
  readonly edit: MagicString;
  readonly source: TS.SourceFile;
  readonly conventions: Conventions;
  /** Whether a specifier leads to one of the project's own files. */
  isOwn(specifier: string): boolean;
  /** Whether those files may run code that needs this name as they load. */
  isNeededEarly(name: string): boolean;
}

/** An import that is there, or one that is to be. */
interface Line {
  readonly specifier: string;
  readonly isType: boolean;
  readonly node?: TS.ImportDeclaration;
  readonly text?: string;
  /** It has to come before the project's own files. */
  readonly isEarly?: boolean;
}

/** A new line, and the import that it has been put above, if any. */
interface Placed {
  readonly line: Line;
  readonly next: Line | undefined;
}

export function addImports(added: readonly NewImport[], adding: Adding): void {
  const lines = [...groupBy(added, (it) => it.specifier)]
    .flatMap(([specifier, group]) => linesFor(specifier, group, adding))
    .sort((a, b) =>
      rankOf(a, adding) - rankOf(b, adding) || compare(a.specifier, b.specifier)
    );
  const { edit, source } = adding;
  const existing = source.statements.filter(ts.isImportDeclaration)
    .map((node): Line => ({
      node,
      specifier: keyOf(node.moduleSpecifier)!,
      isType: node.importClause?.isTypeOnly ?? false,
    }));
  if (existing.length > 0) {
    let previous: Placed | undefined;
    for (const line of lines) {
      previous = insert(line, previous, existing, adding);
    }
    return;
  }
  const start = source.statements.find((it) => !isDirective(it))
    ?.getStart(source, true) ?? 0;
  const texts = lines.map((it, i) =>
    (i > 0 && isSetOff(lines[i - 1], it, adding) ? "\n" : "") + `${it.text}\n`
  );
  if (lines.length > 0) edit.appendLeft(start, `${texts.join("")}\n`);
}

function isDirective(node: TS.Node): boolean {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

function compare(a: string, b: string): number {
  return a.localeCompare(b, "en");
}

/** Adds to a declaration from the same module where it can, and gives the rest. */
function linesFor(
  specifier: string,
  group: readonly NewImport[],
  adding: Adding,
): Line[] {
  const { source, conventions } = adding;
  const { quote, semicolon, marksTypes, setsTypesApart } = conventions;
  const declare = (clause: string, isType: boolean): Line => ({
    specifier,
    isType: isType && marksTypes,
    isEarly: group.some(({ local }) => adding.isNeededEarly(local)),
    text: `import ${
      isType && marksTypes ? "type " : ""
    }${clause} from ${quote}${specifier}${quote}${semicolon}`,
  });
  const isWhole = ({ name }: NewImport): boolean =>
    name === "*" || name === "default";
  const named = group.filter((it) => !isWhole(it) && !promote(it, adding))
    .sort((a, b) => compare(a.name, b.name));
  const whole = group.filter(isWhole)
    .map((it) =>
      declare(it.name === "*" ? `* as ${it.local}` : it.local, it.isType)
    );

  const parts = groupBy(named, ({ isType }) => setsTypesApart && isType);
  return whole.concat([...parts.values()].flatMap((names) => {
    const areTypes = names.every(({ isType }) => isType);
    const lists = source.statements.filter(ts.isImportDeclaration).flatMap(
      ({ moduleSpecifier, importClause: clause }) =>
        keyOf(moduleSpecifier) === specifier && clause?.namedBindings &&
          ts.isNamedImports(clause.namedBindings) &&
          clause.namedBindings.elements.length > 0
          ? [clause.namedBindings]
          : [],
    );
    const list = lists.find(({ parent }) => parent.isTypeOnly === areTypes) ??
      lists.find(({ parent }) => !parent.isTypeOnly && !setsTypesApart);
    const inline = marksTypes && (list ? !list.parent.isTypeOnly : !areTypes);
    const entries = names.map(({ name, local, isType }) => ({
      name,
      text: (isType && inline ? "type " : "") +
        (name === local ? name : `${name} as ${local}`),
    }));
    if (list) return addEntries(list, entries, adding), [];
    const texts = entries.map(({ text }) => text);
    const line = declare(braced(texts, false, conventions), areTypes);
    return line.text!.length <= conventions.width
      ? line
      : declare(braced(texts, true, conventions), areTypes);
  }));
}

/** Makes `{ type Effect }` a value, if it is there, and says whether it was. */
function promote(
  { specifier, local }: NewImport,
  { source, edit }: Adding,
): boolean {
  const entry = source.statements.filter(ts.isImportDeclaration)
    .filter((it) => keyOf(it.moduleSpecifier) === specifier)
    .flatMap(bindingsOf).filter(ts.isImportSpecifier)
    .find((it) => it.isTypeOnly && it.name.text === local);
  if (entry) {
    edit.remove(
      entry.getStart(),
      (entry.propertyName ?? entry.name).getStart(),
    );
  }
  return entry !== undefined;
}

function braced(
  entries: readonly string[],
  isBroken: boolean,
  { padding, indent, commas }: Conventions,
): string {
  return isBroken
    ? `{\n${indent}${entries.join(`,\n${indent}`)}${
      commas === "none" ? "" : ","
    }\n}`
    : `{${padding}${entries.join(", ")}${padding}}`;
}

/** In order of name, if the list is, and otherwise at its end. */
function addEntries(
  { elements }: TS.NamedImports,
  entries: readonly { name: string; text: string }[],
  { edit, conventions }: Adding,
): void {
  const names = elements.map((it) => (it.propertyName ?? it.name).text);
  const order = orderOf(names);
  const gap = elements.every(startsLine) ? `,\n${conventions.indent}` : ", ";
  for (const { name, text } of entries) {
    // A twin takes the place of its original.
    const own = names.findIndex((it) =>
      it.replace(/Fpts$/, "") === name.replace(/Fpts$/, "")
    );
    const next = own >= 0
      ? elements[own + Number(name.endsWith("Fpts"))]
      : order && elements[names.findIndex((it) => order(name, it) < 0)];
    if (next) edit.appendLeft(next.getStart(), text + gap);
    else edit.appendLeft(elements.at(-1)!.end, gap + text);
  }
}

type Order = (a: string, b: string) => number;

/** Tools disagree on case, and on whether `a.ts` comes before `a_b.ts`. */
const ORDERS: readonly Order[] = [
  compare,
  (a, b) => byCodes(a.toLowerCase(), b.toLowerCase()),
  byCodes,
];

function byCodes(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** The first that `names` are in, if any. */
function orderOf(names: readonly string[]): Order | undefined {
  return ORDERS.find((order) =>
    names.every((it, i) => i === 0 || order(names[i - 1], it) <= 0)
  );
}

/** That of its group, in the project's own order. Types may come last. */
function rankOf(
  { specifier, isType }: Line,
  { conventions, isOwn }: Adding,
): number {
  const rank = conventions.importOrder.rankOf(groupOf(specifier, isOwn));
  return isType && conventions.putsTypesLast ? AFTER_VALUES + rank : rank;
}

function isSetOff(above: Line, below: Line, adding: Adding): boolean {
  const { conventions: { importOrder, groupsImports }, isOwn } = adding;
  const [first, second] = [above, below].map((it) =>
    groupOf(it.specifier, isOwn)
  );
  const areNear = [above, below].every((it) => it.specifier.startsWith("."));
  return rankOf(above, adding) !== rankOf(below, adding) &&
    (importOrder.isSetOff(first, second) ?? (groupsImports && !areNear));
}

/** @param previous The new line before it. */
function insert(
  line: Line,
  previous: Placed | undefined,
  existing: readonly Line[],
  adding: Adding,
): Placed {
  const { edit, source, isOwn } = adding;
  const rank = rankOf(line, adding);
  const bound = existing.filter(({ node }) => node!.importClause);
  const peers = bound.filter((it) => rankOf(it, adding) === rank);
  const sorted = (all: readonly Line[]): Order | undefined =>
    orderOf(all.map(({ specifier }) => specifier));
  // With no order to go by, it joins its own package, or the fp-ts that it is to replace.
  const [kin = peers] = sorted(peers) ? [] : [
    line.specifier.split("/")[0],
    "fp-ts",
  ].map((name) => peers.filter((it) => it.specifier.split("/")[0] === name))
    .filter(({ length }) => length > 0);
  const order = sorted(kin);
  const inOrder = order &&
    kin.find((it) => order(line.specifier, it.specifier) < 0);
  const above = inOrder
    ? undefined
    : kin.at(-1) ?? bound.findLast((it) => rankOf(it, adding) < rank);
  const first = line.isEarly && !line.isType &&
    bound.find((it) => !it.isType && isOwn(it.specifier));
  const usual = inOrder || (above ? undefined : bound[0]);
  const isLate = first &&
    (usual
      ? usual.node!.pos > first.node!.pos
      : above!.node!.pos >= first.node!.pos);
  const next = isLate ? first : usual;

  const isFirstOfGroup = peers.length === 0 &&
    (!previous || rankOf(previous.line, adding) !== rank);
  if (next) {
    const node = next.node!;
    // Above the comments of that import, unless they are the file's own.
    const comment = ts.getLeadingCommentRanges(source.text, node.pos)?.find((
      { pos, end },
    ) => node.pos > 0 || DIRECTIVE.test(source.text.slice(pos, end)));
    const start = comment?.pos ?? node.getStart();
    // It then stands between the last new line and the blank line that set that off.
    const isBetween = previous?.next === next && isFirstOfGroup &&
      isSetOff(previous.line, line, adding);
    edit.appendLeft(start, `${isBetween ? "\n" : ""}${line.text}\n`);
    if (isFirstOfGroup && !isBetween && isSetOff(line, next, adding)) {
      edit.prependRight(start, "\n");
    }
    return { line, next };
  }
  const last = above ?? existing.at(-1)!;
  const [comment] = ts.getTrailingCommentRanges(source.text, last.node!.end) ??
    [];
  const gap = isFirstOfGroup && isSetOff(last, line, adding) ? "\n\n" : "\n";
  edit.appendLeft(comment?.end ?? last.node!.end, gap + line.text);
  return { line, next };
}
