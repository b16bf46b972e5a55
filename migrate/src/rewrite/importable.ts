// The imports that a file cannot be given.

import { posix } from "node:path";
import { factoryAround } from "../analysis/mocks.ts";
import { Unsupported } from "../errors.ts";
import { type TS, ts } from "../project/compiler.ts";
import { type ProjectFile, whereIs } from "../project/load.ts";
import type { Context } from "./context.ts";
import { isPath, marksIn } from "./marks.ts";

/** Throws unless `file` can have the imports of `text`, which replaces `node`. */
export function expectImportable(
  cx: Context,
  file: ProjectFile,
  node: TS.Node,
  text: string,
): void {
  expectNoNewCycle(cx, file, text);
  expectSamePaths(cx, file, text);
  if (factoryAround(node)) expectLoadedFirst(cx, file);
}

/** Through a link, the compiler resolves relative imports from the link's folder. */
function expectSamePaths(
  { plan: { project }, services }: Context,
  file: ProjectFile,
  text: string,
): void {
  const paths = marksIn(text, "import").map(([path]) => path).filter(isPath);
  for (const path of paths.filter((it) => it !== file.path)) {
    const alias = project.links.aliasThatMisses(file.path, path) ??
      (path === services.home.services
        ? project.links.aliasThatMisses(path, file.path)
        : undefined);
    if (alias === undefined) continue;
    throw new Unsupported(
      "a new import would not resolve through a link to its file",
      "Import the file by its real path, remove the link, and run this again.",
      posix.relative(project.root, alias),
    );
  }
}

/** The factory of a mock runs as soon as any of the project's files is imported. */
function expectLoadedFirst({ plan }: Context, file: ProjectFile): void {
  const imports = plan.modules.importsOf(file).filter((
    { literal: { parent } },
  ) => ts.isImportDeclaration(parent) && !parent.importClause?.isTypeOnly);
  const first = imports.findIndex(({ target }) => target);
  const late = first >= 0 &&
    imports.slice(first).find(({ literal }) =>
      /^(effect|@fpts-effect\/interop)($|\/)/.test(literal.text)
    );
  if (!late) return;
  throw new Unsupported(
    "the factory of a mock could run before Effect is loaded",
    "Move that import above those of your own files, and run this again.",
    whereIs(file, late.literal),
  );
}

/** A tag of the project's own may be in a file that loads this one. */
function expectNoNewCycle(
  { plan }: Context,
  file: ProjectFile,
  text: string,
): void {
  const { loadedBy } = plan.modules;
  for (const [path, , use] of marksIn(text, "import")) {
    const other = use === "value" && plan.project.files.get(path);
    if (!other || other === file || !loadedBy(other).has(file)) continue;
    if (
      plan.modules.importsOf(file).some(({ target }) => target === other) &&
      loadedBy(file).has(other)
    ) continue;
    throw new Unsupported(
      "importing its tag would make an import cycle",
      "Move the tag to a file of its own, and run this again.",
      other.name,
    );
  }
}
