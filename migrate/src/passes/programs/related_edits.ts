// What the new code asks of other code: twins, re-exports of them, aliases, tags
// and exported types. And the twins that nothing asks for any more.

import type { Twin } from "../../analysis/bridges.ts";
import { leftoversOf } from "../../analysis/leftovers.ts";
import { idOf } from "../../analysis/modules.ts";
import { groupBy, reachable } from "../../collections.ts";
import { code, text } from "../../emit/code/build.ts";
import { startsLine } from "../../emit/code/printer.ts";
import { REMOVED } from "../../emit/code/splicing.ts";
import type { Code, Tree } from "../../emit/code/tree.ts";
import { findIn, notesIn, transformed } from "../../emit/code/walk.ts";
import { parallelFile } from "../../emit/generated/parallel.ts";
import type { TS } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { aliasEdits, type Edit } from "./alias_edits.ts";
import type { Reference } from "./plan/plan.ts";
import { type Declaration, TWIN_SUFFIX } from "./plan/units.ts";
import { newServicesFile, servicesEdits } from "./services/services_file.ts";
import type { Rewriter, Setting } from "./writer.ts";

/** All the code of a file that changes, or of a new one. */
export interface FileDraft {
  readonly path: string;
  /** That file, or for a new one a neighbour. */
  readonly model: ProjectFile;
  readonly code: Code;
}

/** The files with the code of their units, and all that this asks for. */
export function completed(
  rewriter: Rewriter,
  setting: Setting,
  first: ReadonlyMap<ProjectFile, Code>,
): FileDraft[] {
  const { plan } = setting;
  const referencesIn = (inner: Code = ""): Reference[] =>
    notesIn("twin", inner).map(({ reference }) => reference);
  const twinOf = (target: Declaration | Twin): Code | undefined =>
    target.form === "twin" ? undefined : rewriter.twins.get(target);
  const references = [...reachable(
    [...first.values()].flatMap(referencesIn),
    ({ target }) => referencesIn(twinOf(target)),
  )];
  const needed = new Set<unknown>(references.map(({ target }) => target));
  const withTwins = (tree: Tree): Code => {
    const twin = tree.is === "span" && tree.node === tree.unit.node &&
      needed.has(tree.unit) && rewriter.twins.get(tree.unit);
    return twin ? { ...tree, code: text(tree.code, "\n\n", twin) } : tree;
  };
  const dead = [...plan.twins.values()]
    .filter((twin) => !needed.has(twin) && plan.isRemovable(twin));
  const removals = [
    ...dead.map(({ node }): Edit => [node, () => REMOVED]),
    ...exportEdits(rewriter, setting, references, dead),
  ];
  const rewritten = (edits: readonly Edit[]): Map<ProjectFile, Code> => {
    const byFile = groupBy(edits, ([node]) => plan.modules.fileOf(node)!);
    return new Map(
      [...new Set([...first.keys(), ...byFile.keys()])].map((file) => {
        const own = byFile.has(file)
          ? rewriter.rewrite(file, combined(byFile.get(file)!))
          : first.get(file)!;
        return [file, transformed(own, withTwins)];
      }),
    );
  };

  const codes = rewritten(removals);
  const aliases = aliasEdits(rewriter, plan, codes);
  const generated = generatedFor(setting, [...codes, ...aliases.added], dead);
  const more = [...aliases.edits, ...generated.edits];
  const all = more.length === 0 ? codes : rewritten([...removals, ...more]);
  return [
    ...[...all].map(([model, own]) => ({
      path: model.path,
      model,
      code: transformed(own, aliases.settle),
    })),
    ...generated.files,
  ];
}

function combined(edits: readonly Edit[]): Map<TS.Node, (old: Code) => Code> {
  return new Map([...groupBy(edits, ([node]) => node)].map(([node, own]) => [
    node,
    (old) => own.reduce((it, [, edit]) => it === REMOVED ? it : edit(it), old),
  ]));
}

/** The entries of `export { … }` for the twins that come and go. */
function exportEdits(
  rewriter: Rewriter,
  { plan }: Setting,
  references: readonly Reference[],
  dead: readonly (Declaration | Twin)[],
): Edit[] {
  const travelled = new Set(references.flatMap(({ via }) => via));
  return [...groupBy(plan.exports, ([entry]) => entry.parent)].flatMap((
    [list, entries],
  ) => {
    const added = entries.filter(([entry, { target }]) =>
      target.form !== "twin" && travelled.has(idOf(entry))
    ).map(([entry, reference]): Edit => {
      const gap = startsLine(entry) ? ",\n" : ", ";
      return [
        entry,
        (old) => text(old, gap, twinEntry(rewriter, entry, reference)),
      ];
    });
    const gone = entries.filter(([, { target }]) => dead.includes(target))
      .map(([it]) => it);
    return [
      ...added,
      ...(gone.length === list.elements.length ? [list.parent] : gone)
        .map((it): Edit => [it, () => REMOVED]),
    ];
  });
}

/** The entry of `export { … }` for the twin of what `entry` exports. */
function twinEntry(
  rewriter: Rewriter,
  entry: TS.ExportSpecifier,
  reference: Reference,
): Code {
  const local = (entry.propertyName ?? entry.name).text + TWIN_SUFFIX;
  const name = entry.name.text + TWIN_SUFFIX;
  if (reference.imported) {
    return code`${rewriter.twinName(reference)!} as ${name}`;
  }
  return local === name ? name : `${local} as ${name}`;
}

/** The generated files that `codes` need, and after `finish` what they do not. */
function generatedFor(
  { plan, servicesOf }: Setting,
  codes: readonly [ProjectFile, Code][],
  dead: readonly Twin[],
): { edits: Edit[]; files: FileDraft[] } {
  const edits: Edit[] = [];
  const files: FileDraft[] = [];
  const everything = text(...codes.map(([, it]) => it));
  // The search for mentions does not see the names in new code.
  const asked = new Set(findIn("name", everything).map(({ name }) => name));
  for (const [workspace, own] of groupBy(codes, ([file]) => file.workspace)) {
    const all = text(...own.map(([, it]) => it));
    const isFinishing = plan.task.command === "finish";
    if (!isFinishing && findIn("span", all).length === 0) continue;
    const services = servicesOf(workspace);
    const { home } = services;
    if (isFinishing) {
      const going = leftoversOf(
        plan,
        home,
        asked,
        dead.map(({ node }) => node),
      );
      edits.push(...going.map((it): Edit => [it, () => REMOVED]));
    }

    const tags = services.namedIn(all);
    const unions = new Map(
      notesIn("services", all).map(({ name, type }) => [name, type]),
    );
    edits.push(...servicesEdits(home, { tags, unions }));
    const types = text(
      all,
      ...tags.flatMap(({ service = "", alias = "" }) => [service, alias]),
    );
    const exports = new Set(
      notesIn("export", types).map(({ path, start }) =>
        plan.project.files.get(path)!.source.statements
          .find((it) => it.getStart() === start)!
      ),
    );
    for (const node of exports) {
      edits.push([node, (old) => code`export ${old}`]);
    }

    const modules = new Set(findIn("name", all).map(({ module }) => module));
    const isMissing = (path: string): boolean =>
      modules.has(path) && !plan.project.files.has(path);
    const model = home.sample;
    if (isMissing(home.services)) {
      const own = newServicesFile(home, { tags, unions });
      files.push({ path: home.services, model, code: own });
    }
    if (isMissing(home.parallel)) {
      files.push({ path: home.parallel, model, code: parallelFile() });
    }
  }
  return { edits, files };
}
