// React sends what a `"use server"` export takes and gives, and the props that a
// `"use client"` component gets from the server.

import { idOf } from "../../analysis/modules.ts";
import {
  accessOf,
  argumentOf,
  callOf,
  findAll,
  identifiersIn,
  isExported,
  isFunction,
  isLookedUp,
  keyOf,
  resultsOf,
} from "../../analysis/syntax.ts";
import { declaredBy } from "../../plan/units.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { nameOf } from "./callees.ts";
import type { Reader } from "./cargo.ts";
import type { Findings, Marks } from "./findings.ts";

export function searchActions(
  files: readonly ProjectFile[],
  readerOf: (file: ProjectFile) => Reader,
  found: Findings,
): void {
  const actions = new Set(
    files.filter(({ source }) => source.text.includes("use server"))
      .flatMap((file) => actionsIn(file, readerOf(file), found)),
  );
  for (const file of files) {
    if (actions.size > 0) searchCallers(file, readerOf(file), actions, found);
    searchProps(file, readerOf(file), found);
  }
}

function has(
  { statements }: TS.SourceFile | TS.Block,
  directive: string,
): boolean {
  return statements.some((it) =>
    ts.isExpressionStatement(it) && keyOf(it.expression) === directive &&
    ts.isStringLiteral(it.expression)
  );
}

function marksOf(type: TS.Type, { checker, contents }: Reader): Marks {
  return new Set(
    type.getCallSignatures().flatMap((it) => [
      it.getReturnType(),
      ...it.parameters.map((one) => checker.getTypeOfSymbol(one)),
    ]).flatMap((it) => [...contents.of(it)]),
  );
}

/** Gives the ids of their declarations. */
function actionsIn(
  file: ProjectFile,
  reader: Reader,
  found: Findings,
): string[] {
  const { source } = file;
  const { checker } = reader;
  for (const fn of findAll(source, isFunction)) {
    if (fn.body && ts.isBlock(fn.body) && has(fn.body, "use server")) {
      found.hold(
        file,
        fn,
        marksOf(checker.getTypeAtLocation(fn), reader),
        "sent",
      );
    }
  }
  if (!has(source, "use server")) return [];
  const module = checker.getSymbolAtLocation(source);
  return (module ? checker.getExportsOfModule(module) : []).flatMap(
    (symbol) => {
      const marks = marksOf(checker.getTypeOfSymbol(symbol), reader);
      if (!found.moves(marks)) return [];
      const [declaration] = symbol.declarations ?? [];
      const statement = source.statements.find((it) =>
        isExported(it) && declaredBy(it) === declaration
      );
      const own = statement && declaredBy(statement);
      if (own && !marks.has("class") && convert(own, reader, found)) {
        return [idOf(own)];
      }
      found.hold(file, declaration, marks, "sent");
      return [];
    },
  );
}

function convert(
  declaration: TS.VariableDeclaration | TS.FunctionDeclaration,
  { checker, contents, symbols }: Reader,
  found: Findings,
): boolean {
  const holds = (node: TS.Node): boolean =>
    found.moves(contents.of(checker.getTypeAtLocation(node)));
  const written = ts.isVariableDeclaration(declaration)
    ? declaration.type
    : declaration;
  if (written) {
    if (!ts.isFunctionTypeNode(written) && !ts.isFunctionDeclaration(written)) {
      return false;
    }
    const result = written.type;
    const [promised] = result && ts.isTypeReferenceNode(result) &&
        result.typeArguments || [];
    for (const type of [promised, ...written.parameters.map((it) => it.type)]) {
      if (type && holds(type)) found.conversions.set(type, "stored type");
    }
  }
  if (ts.isVariableDeclaration(declaration)) {
    found.conversions.set(declaration.initializer!, "action");
    return true;
  }
  for (const result of resultsOf(declaration).filter(holds)) {
    found.conversions.set(result, "leaves");
  }
  return declaration.parameters.filter(holds).every(({ name }) =>
    ts.isIdentifier(name) && symbols.mentionsOf(name).length === 0
  );
}

function searchCallers(
  file: ProjectFile,
  { checker, contents, symbols }: Reader,
  actions: ReadonlySet<string>,
  found: Findings,
): void {
  const marksAt = (node: TS.Node): Marks =>
    contents.of(checker.getTypeAtLocation(node));
  for (const name of identifiersIn(file.source)) {
    const node = accessOf(name);
    const declaration = (node !== name || isLookedUp(name)) &&
      symbols.declarationOf(name);
    if (!declaration || !actions.has(idOf(declaration))) continue;
    const call = callOf(node);
    for (const arg of call?.arguments ?? []) {
      found.leaves(file, arg, marksAt(arg));
    }
    if (call && found.moves(marksAt(call))) {
      const isAwaited = ts.isAwaitExpression(call.parent);
      const result = isAwaited ? call.parent : call;
      if (ts.isExpressionStatement(result.parent)) continue;
      found.returns(file, result, marksAt(call), { isPromise: !isAwaited });
    }
    // A wrapper would cost the form its working without JavaScript.
    const hook = argumentOf(node);
    const pattern = hook &&
      /^use(Action|Form)State$/.test(nameOf(hook.expression)) &&
      ts.isVariableDeclaration(hook.parent) && hook.parent.name;
    if (pattern && ts.isArrayBindingPattern(pattern)) {
      found.foreign.add(pattern.elements[0]);
    }
  }
}

function searchProps(
  file: ProjectFile,
  { checker, contents, symbols }: Reader,
  found: Findings,
): void {
  const { source } = file;
  if (!file.path.endsWith("x") || has(source, "use client")) return;
  for (const element of findAll(source, ts.isJsxOpeningLikeElement)) {
    const home = symbols.declarationOf(element.tagName)?.getSourceFile();
    if (!home || !has(home, "use client")) continue;
    const props = checker.getTypeAtLocation(element.attributes);
    found.hold(file, element, contents.of(props), "sent");
  }
}
