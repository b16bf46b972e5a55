// The tags, mapping and environment types that nothing refers to any more.

import { groupBy } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import { isCounted, type ProjectFile } from "../project/load.ts";
import type { Codebase } from "./codebase.ts";
import { BASE_SUFFIX, type Home } from "./home.ts";
import { publishedBy } from "./published.ts";
import {
  declaredBy,
  findAll,
  identifiersIn,
  isDeclared,
  keyOf,
} from "./syntax.ts";

/**
 * The statements that can go. What a package exports to others stays.
 *
 * @param asked The names that new code uses.
 * @param going The statements and expressions that are being removed already.
 */
export function leftoversOf(
  codebase: Codebase,
  home: Home,
  asked: ReadonlySet<string>,
  going: readonly TS.Node[],
): TS.Statement[] {
  const files = [...codebase.project.files.values()];
  // By name alone, which errs on the side of keeping.
  const mentions = groupBy(
    files.flatMap(({ source }) => identifiersIn(source)).filter((it) =>
      !isDeclared(it)
    ),
    ({ text }) => text,
  );
  const published = new Set(
    publishedBy(codebase).map(({ declaration }) => declaration.getSourceFile()),
  );
  const isOurs = (file: ProjectFile): boolean =>
    file.workspace === home.sample.workspace && isCounted(file) &&
    !file.obstacle && !published.has(file.source) &&
    !codebase.modules.exportsOf(file).some(([, it]) =>
      codebase.exposure.obstacleTo(it)
    );
  const keys = new Set(home.tags.map(({ key }) => key));

  const candidates = files.filter(isOurs).flatMap((file) => {
    const { checker } = codebase.factsOf(file);
    return file.source.statements.flatMap((node): [TS.Statement, string][] => {
      if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
        const properties = checker.getTypeAtLocation(node.name).getProperties();
        const isEnv = /(Env|Access|Environment)$/.test(node.name.text) &&
          properties.length > 0 && properties.every(({ name }) =>
            keys.has(name)
          );
        return isEnv ? [[node, node.name.text]] : [];
      }
      if (file.path !== home.services) return [];
      if (
        ts.isClassDeclaration(node) &&
        home.tags.some(({ name }) => name === keyOf(node.name))
      ) {
        return [[node, node.name!.text]];
      }
      return findAll(node, ts.isObjectLiteralExpression)[0] === home.mapping &&
          home.mapping
        ? [[node, "mapping"]]
        : [];
    });
  });

  const dead = new Set<TS.Node | undefined>(going);
  for (let size = -1; size !== dead.size;) {
    size = dead.size;
    for (const [node, name] of candidates) {
      const own: (TS.Node | undefined)[] = withBase(node, name);
      const isUnused = !asked.has(name) &&
        (mentions.get(name) ?? []).every((mention) =>
          ts.findAncestor(mention, (it) => own.includes(it) || dead.has(it))
        );
      if (isUnused) own.forEach((it) => dead.add(it));
    }
  }
  return candidates.flatMap((it) => withBase(...it))
    .filter((it) => dead.has(it));
}

/** A statement, and the constant that it extends if it is such a tag. */
function withBase(node: TS.Statement, name: string): TS.Statement[] {
  const base = node.getSourceFile().statements.filter((it) =>
    ts.isClassDeclaration(node) &&
    keyOf(declaredBy(it)?.name) === name + BASE_SUFFIX
  );
  return [...base, node];
}
