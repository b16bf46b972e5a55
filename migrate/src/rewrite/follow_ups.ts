// What the new code asks of other code: twins, re-exports of them, tags, and
// exported types. And the twins that nothing asks for any more.

import { idOf } from "../analysis/modules.ts";
import { groupBy, reachable } from "../collections.ts";
import type { Twin } from "../plan/bridges.ts";
import { leftoversOf } from "../plan/leftovers.ts";
import type { Reference } from "../plan/plan.ts";
import { type Declaration, TWIN_SUFFIX, type Unit } from "../plan/units.ts";
import type { TS } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Workspace } from "../project/workspace.ts";
import { DIALECTS } from "./majors.ts";
import { mark, marksIn } from "./marks.ts";
import type { Edits, Rewriter, Setting } from "./rewriter.ts";
import { servicesEdits } from "./services_file.ts";

export interface FollowUps {
  /** The declarations that get a twin. */
  readonly needed: ReadonlySet<Unit | Twin>;
  readonly edits: ReadonlyMap<ProjectFile, Edits>;
  /** All new text of each workspace that has a converted unit. */
  readonly all: ReadonlyMap<Workspace, string>;
}

export function followUps(
  rewriter: Rewriter,
  setting: Setting,
  texts: ReadonlyMap<ProjectFile, string>,
): FollowUps {
  const { plan } = setting;
  const referencesIn = (text: string = ""): Reference[] =>
    marksIn(text, "twin").map(([id]) => rewriter.references[+id]);
  const twinOf = (target: Declaration | Twin): string =>
    target.form === "twin" ? "" : rewriter.twins.get(target) ?? "";
  const references = [...reachable(
    [...texts.values()].flatMap(referencesIn),
    ({ target }) => referencesIn(twinOf(target)),
  )];
  const needed = new Set(references.map(({ target }) => target));

  const edits = new Map<ProjectFile, Edits>();
  function edit(node: TS.Node, change: (text: string) => string): void {
    const file = plan.project.files.get(node.getSourceFile().fileName)!;
    edits.set(file, new Map(edits.get(file)).set(node, change));
  }

  const dead = new Set<Declaration | Twin>(
    [...plan.twins.values()].filter((twin) =>
      !needed.has(twin) && plan.isRemovable(twin)
    ),
  );
  for (const twin of dead) edit(twin.node, () => mark("gap"));
  if (plan.task.command === "finish") {
    for (const workspace of plan.project.workspaces) {
      const own = plan.affected.filter((file) => file.workspace === workspace);
      if (own.length === 0) continue;
      // Names in new code are marks, which the search for mentions does not see.
      const asked = new Set(
        marksIn([...texts.values()].join(""), "import").map(([, name]) => name),
      );
      for (
        const node of leftoversOf(
          plan,
          setting.servicesOf(workspace).home,
          asked,
          [...dead].map((it) => it.node),
        )
      ) {
        edit(node, () => mark("gap"));
      }
    }
  }
  const travelled = new Set(references.flatMap(({ via }) => via));
  for (
    const [list, entries] of groupBy(plan.exports, ([entry]) => entry.parent)
  ) {
    for (const [entry, reference] of entries) {
      if (reference.target.form !== "twin" && travelled.has(idOf(entry))) {
        edit(
          entry,
          (text) => `${text}, ${twinEntry(rewriter, entry, reference)}`,
        );
      }
    }
    const gone = entries.filter(([, { target }]) => dead.has(target)).map((
      [it],
    ) => it);
    if (gone.length === list.elements.length) {
      edit(list.parent, () => mark("gap"));
    } else {
      for (const entry of gone) edit(entry, () => mark("gap"));
    }
  }

  const all = new Map<Workspace, string>();
  for (const [workspace, own] of groupBy(texts, ([file]) => file.workspace)) {
    const twins = [...needed].filter(({ file }) =>
      file.workspace === workspace
    );
    const text = [...own.map(([, it]) => it), ...twins.map(twinOf)].join("");
    if (marksIn(text, "from").length === 0) continue;
    all.set(workspace, text);
    const services = setting.servicesOf(workspace);
    const tags = services.tagsIn(text, "tag");
    const dialect = DIALECTS[setting.installedFor(services.home.sample).major];
    servicesEdits(services.home, tags, dialect).forEach(([node, it]) =>
      edit(node, it)
    );
    const types = text +
      tags.map(({ service = "", alias = "" }) => service + alias).join("");
    for (const [path, start] of marksIn(types, "export")) {
      const { statements } = plan.project.files.get(path)!.source;
      edit(
        statements.find((it) => it.getStart() === +start)!,
        (it) => `export ${it}`,
      );
    }
  }
  return { needed, edits, all };
}

/** The entry of `export { … }` for the twin of what `entry` exports. */
function twinEntry(
  rewriter: Rewriter,
  entry: TS.ExportSpecifier,
  reference: Reference,
): string {
  const local = (entry.propertyName ?? entry.name).text + TWIN_SUFFIX;
  const name = entry.name.text + TWIN_SUFFIX;
  if (reference.imported) return `${rewriter.twinName(reference)} as ${name}`;
  return local === name ? name : `${local} as ${name}`;
}
