// What the new code asks of other code: twins, re-exports of them, aliases, tags
// and exported types. And the twins that nothing asks for any more.

import { type Twin, TWIN_SUFFIX } from "../../analysis/bridges.ts";
import { leftoversOf } from "../../analysis/leftovers.ts";
import { idOf } from "../../analysis/modules.ts";
import { groupBy, reachable } from "../../collections.ts";
import { code, text } from "../../emit/code/build.ts";
import { HOLE } from "../../emit/code/pipeline.ts";
import { startsLine } from "../../emit/code/printer.ts";
import { type Edit, REMOVED } from "../../emit/code/splicing.ts";
import type { Code, FileDraft, Tree } from "../../emit/code/tree.ts";
import { findIn, notesIn, transformed } from "../../emit/code/walk.ts";
import type { TS } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { aliasEdits } from "./alias_edits.ts";
import type { Reference } from "./plan/plan.ts";
import type { Declaration } from "./plan/units.ts";
import { newServicesFile, servicesEdits } from "./services/services_file.ts";
import type { ProgramWriter } from "./writer.ts";

/** The files with the code of their units, and all that this asks for. */
export function completed(
  writer: ProgramWriter,
  first: ReadonlyMap<ProjectFile, Code>,
): FileDraft[] {
  const { plan } = writer;
  const references = [...reachable(
    [...first.values()].flatMap((it) => notesIn("twin", it)),
    ({ target }) => notesIn("twin", writer.twins.get(target) ?? ""),
  )];
  const needed = new Set(references.map(({ target }) => target));
  const withTwins = (tree: Tree): Code => {
    const twin = tree.is === "span" && tree.node === tree.unit.node &&
      needed.has(tree.unit) && writer.twins.get(tree.unit);
    return twin ? { ...tree, code: text(tree.code, "\n\n", twin) } : tree;
  };
  const dead = [...plan.twins.values()]
    .filter((twin) => !needed.has(twin) && plan.isRemovable(twin));
  const removals = [
    ...dead.map(({ node }): Edit => [node, REMOVED]),
    ...exportEdits(writer, new Set(references.flatMap(({ via }) => via)), dead),
  ];
  const rewritten = (edits: readonly Edit[]): Map<ProjectFile, Code> => {
    const byFile = groupBy(edits, ([node]) => plan.modules.fileOf(node)!);
    return new Map(
      [...new Set([...first.keys(), ...byFile.keys()])].map((file) => {
        const own = byFile.has(file)
          ? writer.edited(file, byFile.get(file)!)
          : first.get(file)!;
        return [file, transformed(own, withTwins)];
      }),
    );
  };

  const codes = rewritten(removals);
  const aliases = aliasEdits(writer, codes);
  const generated = generatedFor(writer, [...codes, ...aliases.added], dead);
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

/** The entries of `export { … }` for the twins that come and go. */
function exportEdits(
  writer: ProgramWriter,
  travelled: ReadonlySet<string>,
  dead: readonly (Declaration | Twin)[],
): Edit[] {
  const { plan } = writer;
  return [...groupBy(plan.exports, ([entry]) => entry.parent)].flatMap(
    ([list, entries]) => {
      const added = entries.filter(([entry, { target }]) =>
        target.form !== "twin" && travelled.has(idOf(entry))
      ).map(([entry, reference]): Edit => {
        const gap = startsLine(entry) ? ",\n" : ", ";
        return [
          entry,
          text(HOLE, gap, twinEntry(writer, entry, reference)),
        ];
      });
      const gone = entries.filter(([, { target }]) => dead.includes(target))
        .map(([it]) => it);
      return [
        ...added,
        ...(gone.length === list.elements.length ? [list.parent] : gone)
          .map((it): Edit => [it, REMOVED]),
      ];
    },
  );
}

/** The entry of `export { … }` for the twin of what `entry` exports. */
function twinEntry(
  writer: ProgramWriter,
  entry: TS.ExportSpecifier,
  reference: Reference,
): Code {
  const local = (entry.propertyName ?? entry.name).text + TWIN_SUFFIX;
  const name = entry.name.text + TWIN_SUFFIX;
  if (reference.imported) {
    return code`${writer.twinName(reference)!} as ${name}`;
  }
  return local === name ? name : `${local} as ${name}`;
}

/** The generated files that `codes` need, and after `finish` what they do not. */
export function generatedFor(
  { plan, services: allServices }: Pick<ProgramWriter, "plan" | "services">,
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
    const services = allServices.of(workspace);
    const { home } = services;
    if (isFinishing) {
      const going = leftoversOf(
        plan,
        home,
        asked,
        dead.map(({ node }) => node),
      );
      edits.push(...going.map((it): Edit => [it, REMOVED]));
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
      edits.push([node, code`export ${HOLE}`]);
    }

    const path = home.services;
    const isNamed = findIn("name", all).some(({ module }) => module === path);
    if (isNamed && !plan.project.files.has(path)) {
      const own = newServicesFile(home, { tags, unions });
      files.push({ path, model: home.sample, code: own });
    }
  }
  return { edits, files };
}
