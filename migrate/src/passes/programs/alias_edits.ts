// An alias of a program gets a second one for Effect code, or, if no fp-ts code
// names it any more, becomes that.

import { idOf } from "../../analysis/modules.ts";
import { publishedBy } from "../../analysis/published.ts";
import { identifiersNamed, isLookedUp } from "../../analysis/syntax.ts";
import { groupBy, reachable } from "../../collections.ts";
import { importedType, leaf, text } from "../../emit/code/build.ts";
import { HOLE } from "../../emit/code/pipeline.ts";
import { type Edit, REMOVED } from "../../emit/code/splicing.ts";
import { type Code, isRange, type Tree } from "../../emit/code/tree.ts";
import { findIn, notesIn, treesIn } from "../../emit/code/walk.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { secondAlias } from "./declarations/aliases.ts";
import { ALIAS_SUFFIX, effectAliasOf } from "./plan/aliases.ts";
import type { Plan } from "./plan/plan.ts";
import type { ProgramWriter } from "./writer.ts";

type Alias = TS.TypeAliasDeclaration;

export interface AliasEdits {
  readonly edits: readonly Edit[];
  /** The new code in those edits, by the file that gets it. */
  readonly added: readonly [ProjectFile, Code][];
  /** Gives a name of a second alias as the first, where that has become it. */
  settle(tree: Tree): Code;
}

/** @param codes All that will stand in each file that changes. */
export function aliasEdits(
  writer: ProgramWriter,
  codes: ReadonlyMap<ProjectFile, Code>,
): AliasEdits {
  const { plan } = writer;
  const namedIn = (inner: Code = ""): Alias[] =>
    notesIn("alias", inner).map(({ alias }) => alias);
  const used = reachable(
    [...codes.values()].flatMap(namedIn),
    (it) => namedIn(writer.effectAlias(it)),
  );
  const earlier = [...plan.project.files.values()]
    .filter(({ source, obstacle }) =>
      !obstacle && source.text.includes(ALIAS_SUFFIX)
    )
    .flatMap(({ source }) =>
      source.statements.filter(ts.isTypeAliasDeclaration)
    )
    .filter((it) =>
      effectAliasOf(it) && plan.factsOf(plan.modules.fileOf(it)!).kinds
        .shapeOf(plan.mentions.factsAt(it)!.checker.getTypeAtLocation(it.name))
    );
  const all = [...new Set([...used, ...earlier])];
  const freed = freedOf(all, plan, codes);

  const edits: Edit[] = [];
  const added: [ProjectFile, Code][] = [];
  const spans = [...codes.values()].flatMap((it) => findIn("span", it));
  for (const alias of all) {
    const second = effectAliasOf(alias);
    if (second && freed.has(alias)) edits.push(...merged(alias, second, plan));
    if (second) continue;
    const type = writer.effectAlias(alias)!;
    added.push([plan.modules.fileOf(alias)!, type]);
    // An error in it is on the account of the first unit that names it.
    const owner = spans.find((it) => namedIn(it).includes(alias)) ?? spans[0];
    const spanned = (node: TS.Node, code: Code): Code => ({
      ...owner,
      node,
      code,
    });
    edits.push(
      freed.has(alias)
        ? [alias.type, spanned(alias.type, type)]
        : [alias, text(HOLE, "\n", spanned(alias, secondAlias(alias, type)))],
    );
  }
  return {
    edits,
    added,
    settle(tree) {
      const note = tree.notes?.find((it) => it.is === "alias");
      return note && freed.has(note.alias) ? note.asWritten : tree;
    },
  };
}

/** The first takes the type of the second, whose name gives way to it. */
function merged(alias: Alias, second: Alias, plan: Plan): Edit[] {
  const name = importedType(alias.getSourceFile().fileName, alias.name.text);
  return [
    [alias.type, leaf(second.type)],
    [second, REMOVED],
    ...plan.mentions.of(second).map((it): Edit => [it, name]),
  ];
}

/** Those that no fp-ts code will name, and that no other package can. */
function freedOf(
  aliases: readonly Alias[],
  plan: Plan,
  codes: ReadonlyMap<ProjectFile, Code>,
): Set<Alias> {
  if (aliases.length === 0) return new Set();
  const trees = [...codes.values()].flatMap((it) => treesIn(it));
  const kept = groupBy(
    trees.flatMap((it) =>
      it.is === "source"
        ? it.parts.filter(isRange).map((range) => ({ range, node: it.node }))
        : []
    ),
    ({ node }) => node.getSourceFile().fileName,
  );
  const published = new Set(
    publishedBy(plan).map((it) => idOf(it.declaration)),
  );
  const survives = (name: TS.Identifier): boolean => {
    const file = plan.modules.fileOf(name)!;
    return !codes.has(file) ||
      kept.get(file.path)!.some(({ range: [start, end] }) =>
        start <= name.getStart() && name.end <= end
      );
  };
  // A type that the checker has written out may name it too.
  const isPrinted = ({ name }: Alias): boolean =>
    trees.some((it) =>
      it.is === "name"
        ? it.name === name.text
        : it.is === "text" && it.parts.some((part) =>
          typeof part === "string" && part.split(".").at(-1) === name.text
        )
    );
  const freed = new Set(
    aliases.filter((it) => {
      const second = effectAliasOf(it);
      return !isPrinted(it) && !published.has(idOf(it)) &&
        !plan.exposure.obstacleTo(it) &&
        (!second ||
          plan.mentions.of(second).every((name) =>
            isLookedUp(name) && !plan.modules.fileOf(name)?.obstacle
          )) &&
        (!!second ||
          identifiersNamed(it.getSourceFile(), it.name.text + ALIAS_SUFFIX)
              .length === 0);
    }),
  );
  for (let size = -1; size !== freed.size;) {
    size = freed.size;
    for (const alias of freed) {
      const isNamed = plan.mentions.of(alias).some((name) =>
        survives(name) &&
        !freed.has(ts.findAncestor(name, ts.isTypeAliasDeclaration)!)
      );
      if (isNamed) freed.delete(alias);
    }
  }
  return freed;
}
