// The exports that code out of sight takes: a framework, or files that cannot be rewritten.

import { posix } from "node:path";
import type { Codebase } from "../../../analysis/codebase.ts";
import { mocksModule } from "../../../analysis/mocks.ts";
import { idOf } from "../../../analysis/modules.ts";
import { publishedBy } from "../../../analysis/published.ts";
import { aliasedBy } from "../../../analysis/symbols.ts";
import { findAll, isFunction, keyOf } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import type { Reason } from "./causes.ts";
import { isAlias } from "./declarations.ts";
import { type Prover, slotAt } from "./prover.ts";
import { isTagged } from "./shapes.ts";

type ProverOf = (file: ProjectFile) => Prover;

export function loseExports(
  codebase: Codebase,
  files: readonly ProjectFile[],
  proverOf: ProverOf,
): void {
  const { modules, exposure, project } = codebase;
  const own = new Set(files);
  function lose(
    declaration: TS.Node,
    reason: Reason,
    at: TS.Node = declaration,
  ): void {
    const file = modules.fileOf(declaration);
    if (!file || !own.has(file) || ts.isSourceFile(declaration)) return;
    const { expressions, losses, checker, graph, slots } = proverOf(file);
    const isType = ts.isInterfaceDeclaration(declaration) ||
      ts.isTypeAliasDeclaration(declaration);
    if (isType && reason !== "unwritable") return;
    const alias = isAlias(proverOf(file), declaration) &&
      aliasedBy(declaration);
    // No framework looks for one of fp-ts's functions among the exports.
    if (alias && reason === "unimported") return;
    const slot = alias
      ? expressions.slotOf(alias)
      : ts.isExportAssignment(declaration)
      ? slotAt(
        checker.getTypeAtLocation(declaration.expression),
        graph.placeOf(declaration),
      )
      : ts.isTypeAliasDeclaration(declaration)
      ? expressions.written(declaration.type)
      : expressions.declared(declaration);
    if (
      reason === "unimported" &&
      slot.types.every((it) => givesOnlyOrders(it, proverOf(file)))
    ) return;
    const cause = { node: at, reason };
    losses.lose(slot, cause, "handed");
    if (reason !== "unwritable" || !(isType || ts.isClassLike(declaration))) {
      return;
    }
    // That code calls methods too.
    const type = checker.getTypeAtLocation(declaration);
    for (const it of slots.membersOf(type)) {
      losses.lose(slots.member(slotAt(type), type, it, at), cause, "handed");
    }
  }

  for (const [declaration, { isUnchecked }] of exposure.hiddenCallers()) {
    if (isUnchecked) lose(declaration, "unwritable");
  }
  for (const file of project.files.values()) {
    const { symbols, graph } = proverOf(file);
    if (own.has(file) || graph.premises.isOurs(file.source)) continue;
    for (const { literal, target } of modules.importsOf(file)) {
      if (!target || !own.has(target)) continue;
      const { parent } = literal;
      const named = ts.isImportDeclaration(parent) &&
        findAll(parent, ts.isNamespaceImport).length === 0;
      const all = named
        ? findAll(parent, ts.isIdentifier).flatMap((it) =>
          symbols.declarationOf(it) ?? []
        )
        : modules.exportsOf(target).map(([, it]) => it);
      for (const it of all) lose(it, "unwritable", literal);
    }
  }

  const published = new Set(
    publishedBy(codebase).map((it) => idOf(it.declaration)),
  );
  const reached = new Set(
    [...exposure.reached().values()].map((it) => idOf(it.declaration)),
  );
  for (const file of files) {
    const { graph } = proverOf(file);
    const isBoundary = hasDirective(file.source, /^use (server|client)$/);
    for (const [, it] of modules.exportsOf(file)) {
      const isTaken = [graph.imported, published, reached].some((ids) =>
        ids.has(idOf(it))
      );
      if (isBoundary) lose(it, "boundary");
      else if (!isTaken) lose(it, "unimported");
    }
    for (
      const it of file.source.text.includes("use server")
        ? findAll(file.source, isFunction)
        : []
    ) {
      if (
        it.body && ts.isBlock(it.body) && hasDirective(it.body, /^use server$/)
      ) lose(it, "boundary");
    }
  }
}

/** `(by: Key) => Ord<Row>[]`. Only code that speaks fp-ts has a use for it, and no framework does. */
function givesOnlyOrders(type: TS.Type, prover: Prover): boolean {
  const { checker, types } = prover;
  const shape = types.shapeOf(type);
  if (shape) {
    return !isTagged(shape) && !types.argumentsOf(type).some(types.matters);
  }
  const [signature, other] = type.getCallSignatures();
  if (!signature) {
    return checker.isArrayType(type) &&
      types.argumentsOf(type).every((it) =>
        types.shapeOf(it) && givesOnlyOrders(it, prover)
      );
  }
  const result = signature.getReturnType();
  return !other && type.getProperties().length === 0 &&
    result.getCallSignatures().length === 0 &&
    !signature.parameters.some((it) =>
      types.matters(checker.getTypeOfSymbol(it))
    ) &&
    givesOnlyOrders(result, prover);
}

function hasDirective(
  { statements }: TS.SourceFile | TS.Block,
  pattern: RegExp,
): boolean {
  return statements.some((it) =>
    ts.isExpressionStatement(it) && ts.isStringLiteral(it.expression) &&
    pattern.test(it.expression.text)
  );
}

/** Ties what stands in for a module in a test to that module's exports. */
export function tieModuleMocks(
  codebase: Codebase,
  file: ProjectFile,
  prover: Prover,
): void {
  const { modules, project } = codebase;
  const { checker, symbols, expressions, mocks, flows } = prover;
  const exportOf = (
    target: ProjectFile,
    name: string,
    node: TS.Node,
  ): ReturnType<typeof expressions.named> | undefined => {
    const source = file.workspace.program().getSourceFile(target.path);
    const module = source && checker.getSymbolAtLocation(source);
    const symbol = module && checker.tryGetMemberInModuleExports(name, module);
    return symbol && expressions.named(symbols.resolve(symbol), node);
  };
  const folder = posix.dirname(file.path);
  const original = posix.basename(folder) === "__mocks__" &&
    project.files.get(posix.join(folder, "..", posix.basename(file.path)));
  for (const [name, node] of original ? modules.exportsOf(file) : []) {
    const [from, to] = [file, original || file].map((it) =>
      exportOf(it, name, node)
    );
    if (from && to) flows.flow(from, to, { node, mode: "exact" });
  }
  for (const call of file.isTest ? findAll(file.source, mocksModule) : []) {
    const [path, factory] = call.arguments;
    const specifier = path && ts.isCallExpression(path)
      ? path.arguments[0]
      : path;
    const target = factory && modules.targetOf(keyOf(specifier) ?? "", file);
    if (target) {
      mocks.replace(call, factory, (name) => exportOf(target, name, call));
    }
  }
}
