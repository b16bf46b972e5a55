// The file with the tags and the mapping. The team owns it, so a later run only
// adds to it.

import type { Home } from "../plan/home.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Dialect } from "./majors.ts";
import { END } from "./marks.ts";
import { property } from "./names.ts";
import type { Tag } from "./services.ts";

export function newServicesFile(
  home: Home,
  tags: readonly Tag[],
  dialect: Dialect,
): string {
  const { classes, entries } = additions(home, tags, dialect);
  return `${classes}/** Which key of an fp-ts environment holds which service. */
export const mapping = {\n${entries.map((it) => `${it},\n`).join("")}}${END}\n`;
}

/** How to change the nodes of the file, if there is one already. */
export function servicesEdits(
  home: Home,
  tags: readonly Tag[],
  dialect: Dialect,
): [TS.Node, (text: string) => string][] {
  const { classes, entries } = additions(home, tags, dialect);
  const { mapping } = home;
  if (!mapping || classes === "") return [];
  const statement = ts.findAncestor(mapping, ts.isVariableStatement)!;
  const { statements } = mapping.getSourceFile();
  const above = statements[statements.indexOf(statement) - 1];
  return [
    above
      ? [above, (text) => `${text}\n\n${classes.trimEnd()}`]
      : [statement, (text) => classes + text],
    [mapping.properties.at(-1)!, (text) => [text, ...entries].join(",\n")],
  ];
}

function additions(
  { prefix }: Home,
  tags: readonly Tag[],
  dialect: Dialect,
): { classes: string; entries: string[] } {
  const added = tags.filter(({ service }) => service !== undefined)
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
  return {
    classes: added.map(({ name, service, alias, key, isMapped }) =>
      (alias ? `${alias}${END}\n` : "") +
      `${dialect.tag(name, service!, `${prefix}/${isMapped ? key : name}`)}\n\n`
    ).join(""),
    entries: added.filter(({ isMapped }) => isMapped)
      .map(({ key, name }) => property(key, name)),
  };
}
