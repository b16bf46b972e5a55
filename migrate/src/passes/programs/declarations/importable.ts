// The imports that a file cannot be given.

import { posix } from "node:path";
import { factoryAround } from "../../../analysis/mocks.ts";
import type { Code, Name } from "../../../emit/code/tree.ts";
import { findIn } from "../../../emit/code/walk.ts";
import { isPath } from "../../../emit/imports/naming.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import type { Context } from "../contracts/context.ts";

/** Throws unless `own`, in place of `node`, can be printed with its imports. */
export function expectImportable(
  cx: Context,
  file: ProjectFile,
  node: TS.Node,
  own: Code,
): void {
  for (const { head, stages } of findIn("pipeline", own)) {
    const stuck = stages.find((it) => it.is === "around" && it.unless);
    if (head === undefined && stuck?.is === "around") throw stuck.unless;
  }
  const names = findIn("name", own);
  expectNoNewCycle(cx, file, names);
  expectSamePaths(cx, file, names);
  if (factoryAround(node)) expectLoadedFirst(cx, file);
}

/** Through a link, the compiler resolves relative imports from the link's folder. */
function expectSamePaths(
  { plan: { project }, services }: Context,
  file: ProjectFile,
  names: readonly Name[],
): void {
  const paths = names.map(({ module }) => module).filter(isPath);
  for (const path of paths.filter((it) => it !== file.path)) {
    const alias = project.links.aliasThatMisses(file.path, path) ??
      (path === services.home.services
        ? project.links.aliasThatMisses(path, file.path)
        : undefined);
    if (alias === undefined) continue;
    throw new Unsupported("linked-import", posix.relative(project.root, alias));
  }
}

/** The factory of a mock runs as soon as any of the project's files is imported. */
function expectLoadedFirst({ plan }: Context, file: ProjectFile): void {
  const imports = plan.modules.importsOf(file).filter(
    ({ literal: { parent } }) =>
      ts.isImportDeclaration(parent) && !parent.importClause?.isTypeOnly,
  );
  const first = imports.findIndex(({ target }) => target);
  const late = first >= 0 &&
    imports.slice(first).find(({ literal }) =>
      /^(effect|@fpts-effect\/interop)($|\/)/.test(literal.text)
    );
  if (!late) return;
  throw new Unsupported("early-factory", whereIs(file, late.literal));
}

/** A tag of the project's own may be in a file that loads this one. */
function expectNoNewCycle(
  { plan }: Context,
  file: ProjectFile,
  names: readonly Name[],
): void {
  const { loadedBy } = plan.modules;
  for (const { module: path, use } of names) {
    const other = use === "value" && plan.project.files.get(path);
    if (!other || other === file || !loadedBy(other).has(file)) continue;
    if (
      plan.modules.importsOf(file).some(({ target }) => target === other) &&
      loadedBy(file).has(other)
    ) continue;
    throw new Unsupported("tag-cycle", other.name);
  }
}
