// The bridges that an earlier run, or the team, has written.

import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import { LIBRARY } from "../project/workspace.ts";
import type { Facts } from "./facts.ts";
import { isProgram, type Program } from "./kinds.ts";
import {
  argumentOf,
  callOf,
  declaredBy,
  findAll,
  identifiersIn,
  isExported,
  keyOf,
} from "./syntax.ts";

export const TWIN_SUFFIX = "Fpts";

/** An fp-ts declaration that does nothing but run an Effect one. */
export interface Twin {
  readonly form: "twin";
  readonly file: ProjectFile;
  readonly name: string;
  readonly node: TS.Statement;
  readonly declaration: TS.Declaration;
  /** The name of the Effect declaration, which is in the same file. */
  readonly original: string;
  /** Where the twin names it. */
  readonly originalName: TS.Identifier;
  readonly kind: Program;
  readonly mapping: TS.Expression | undefined;
  /** It calls the function on each run, which makes no difference to that. */
  readonly isLazy: boolean;
}

/** The converters through which fp-ts code runs an Effect. */
export const INWARD = /^effectTo|^(function|port)ToFpts$/;
/** Those through which an Effect runs an fp-ts program. */
export const OUTWARD = /^(?!either|option)\w+ToEffect$/;

/** The kind that `taskEitherToEffect` and the like convert. */
export function kindBridgedBy(
  node: TS.Node,
  { symbols }: Facts,
): Program | undefined {
  const name = /^(.+)ToEffect$/.exec(symbols.library(node) ?? "")?.[1]
    .replace(/^io|^./, (start) => start.toUpperCase());
  return name && isProgram(name) ? name : undefined;
}

/** Whether a program is run on the spot, or by an Effect, so that `finish` takes its crossing away. */
export function isOnlyRun(node: TS.Node, { symbols, checker }: Facts): boolean {
  const { parent } = node;
  const name = ts.isVariableDeclaration(parent) && !parent.type &&
    !isExported(parent.parent.parent) && parent.name;
  const places = name && ts.isIdentifier(name)
    ? symbols.mentionsOf(name)
    : [node];
  return places.length > 0 && places.every((it) => {
    const [call, taker] = [callOf(it), argumentOf(it)];
    return call
      ? checker.getTypeAtLocation(call).getCallSignatures().length === 0 ||
        callOf(call)
      : taker && OUTWARD.test(symbols.library(taker.expression) ?? "");
  });
}

export function twinIn(
  node: TS.Statement,
  file: ProjectFile,
  facts: Facts,
): Twin | undefined {
  const declaration = declaredBy(node);
  const name = keyOf(declaration?.name);
  if (!declaration || !name) return undefined;
  const value = ts.isFunctionDeclaration(declaration)
    ? onlyResult(declaration.body)
    : declaration.initializer;
  const found = value && crossingIn(value, facts);
  if (!found) return undefined;

  const target = facts.symbols.declarationOf(found.original);
  const statement = target && ts.isVariableDeclaration(target)
    ? target.parent.parent
    : target;
  const isBeside = statement?.parent === node.parent &&
    (name === found.original.text + TWIN_SUFFIX || isExported(statement) ||
      !isExported(node));
  return isBeside
    ? {
      form: "twin",
      file,
      name,
      node,
      declaration,
      original: found.original.text,
      originalName: found.original,
      kind: found.kind,
      isLazy: ts.isCallExpression(value) &&
        /ToFpts$/.test(facts.symbols.library(value.expression) ?? ""),
      mapping: findAll(value, ts.isCallExpression)
        .find((it) => facts.symbols.library(it.expression))?.arguments[1],
    }
    : undefined;
}

function onlyResult(body: TS.Block | undefined): TS.Expression | undefined {
  const [first, second] = body?.statements ?? [];
  return first && !second && ts.isReturnStatement(first)
    ? first.expression
    : undefined;
}

/** Recognises the forms that `twinOf` writes, and nothing that does more. */
function crossingIn(
  node: TS.Expression,
  facts: Facts,
): { original: TS.Identifier; kind: Program } | undefined {
  if (ts.isArrowFunction(node)) {
    return ts.isBlock(node.body) ? undefined : crossingIn(node.body, facts);
  }
  if (!ts.isCallExpression(node)) return undefined;
  const [first, second, options] = node.arguments;
  const converter = facts.symbols.library(node.expression);
  if (converter === "functionToFpts" || converter === "portToFpts") {
    const kind = options ? returnsOption(options) : "ReaderTaskEither";
    // These call the function on each run, which must then make no difference.
    return kind && ts.isIdentifier(first) && isInert(first, facts)
      ? { original: first, kind }
      : undefined;
  }
  const kind = facts.symbols.pipeOrFlow(node) === "flow"
    ? node.arguments.length === 2 && kindMadeBy(second, facts)
    : kindMadeBy(node, facts);
  const original = first && forwardedTo(first);
  return kind && original ? { original, kind } : undefined;
}

function isInert(name: TS.Identifier, { symbols, inert }: Facts): boolean {
  const target = symbols.declarationOf(name);
  const value = target && ts.isVariableDeclaration(target) &&
    target.initializer;
  return value && ts.isObjectLiteralExpression(value)
    ? value.properties.every((it) =>
      inert.test(ts.isPropertyAssignment(it) ? it.initializer : it, 1)
    )
    : inert.test(name, 1);
}

function returnsOption(options: TS.Expression): Program | undefined {
  const [only, other] = findAll(options, ts.isPropertyAssignment);
  const kind = only && !other && keyOf(only.name) === "returns" &&
    ts.isStringLiteral(only.initializer) && only.initializer.text;
  return kind && isProgram(kind) ? kind : undefined;
}

/** The kind that `effectToX`, a call of it, or a function around that, makes. */
function kindMadeBy(node: TS.Node, facts: Facts): Program | undefined {
  if (ts.isArrowFunction(node)) {
    const passes = ts.isCallExpression(node.body) &&
      node.body.arguments[0]?.getText() === node.parameters[0]?.getText();
    return passes ? kindMadeBy(node.body, facts) : undefined;
  }
  if (!ts.isCallExpression(node)) {
    const kind = facts.symbols.library(node)?.replace(/^effectTo/, "");
    return kind && isProgram(kind) ? kind : undefined;
  }
  if (
    facts.symbols.pipeOrFlow(node) === "flow" && node.arguments.length === 2
  ) {
    return kindMadeBy(node.arguments[1], facts);
  }
  const kind = kindMadeBy(node.expression, facts);
  // A runtime or an `onInterrupt` would be lost.
  return node.arguments.length === (kind?.startsWith("Reader") ? 2 : 1)
    ? kind
    : undefined;
}

/** `f`, in `f` or in a call that passes on the parameters around it, in order. */
function forwardedTo(node: TS.Expression): TS.Identifier | undefined {
  const outer = ts.findAncestor(node, ts.isFunctionLike);
  const isOwn = outer &&
    ts.findAncestor(node, (it) => declaredBy(it) !== undefined)!.pos <=
      outer.pos;
  if (ts.isIdentifier(node)) return isOwn ? undefined : node;
  if (
    !isOwn || !ts.isCallExpression(node) || !ts.isIdentifier(node.expression)
  ) {
    return undefined;
  }
  const parameters = outer.parameters.map(({ dotDotDotToken, name }) =>
    (dotDotDotToken ? "..." : "") + name.getText()
  );
  return String(node.arguments.map((it) => it.getText())) === String(parameters)
    ? node.expression
    : undefined;
}

/** A mention of one of the library's exports, with the name that it has there. */
export type Bridge = [node: TS.Identifier, name: string];

/** Those under `root`. They are found by the file's imports, so that text can be counted with no types. */
export function bridgesIn(root: TS.Node): Bridge[] {
  const source = root.getSourceFile();
  if (!source.text.includes(LIBRARY)) return [];
  const bindings = source.statements.filter(ts.isImportDeclaration)
    .filter((it) => keyOf(it.moduleSpecifier) === LIBRARY)
    .flatMap((it) => it.importClause?.namedBindings ?? []);
  const modules = bindings.filter(ts.isNamespaceImport).map((it) =>
    it.name.text
  );
  const names = new Map(
    bindings.filter(ts.isNamedImports).flatMap((it) => [...it.elements])
      .map(({ name, propertyName = name }) => [name.text, propertyName.text]),
  );
  return identifiersIn(root).flatMap((it): Bridge[] => {
    const { parent, text } = it;
    const isMember = ts.isPropertyAccessExpression(parent) &&
      parent.name === it && modules.includes(parent.expression.getText());
    const name = isMember
      ? text
      : !ts.isImportSpecifier(parent) && names.get(text);
    return name ? [[it, name]] : [];
  });
}
