// The file with the tags and the mapping. The team owns it, so a later run only
// adds to it.

import { BASE_SUFFIX, type Home } from "../plan/home.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { Dialect } from "./majors.ts";
import { END, literal } from "./marks.ts";
import { property } from "./names.ts";
import type { Tag } from "./services.ts";

export function newServicesFile(
  home: Home,
  tags: readonly Tag[],
  dialect: Dialect,
): string {
  const { classes, entries, types } = additions(home, tags, dialect);
  const type = home.isIsolated
    ? `: {\n${types.map((it) => `${it}${END}\n`).join("")}}`
    : "";
  return `${classes}/** Which key of an fp-ts environment holds which service. */
export const mapping${type} = {\n${
    entries.map((it) => `${it},\n`).join("")
  }}${END}\n`;
}

type Edit = [TS.Node, (text: string) => string];

/** How to change the nodes of the file, if there is one already. */
export function servicesEdits(
  home: Home,
  tags: readonly Tag[],
  dialect: Dialect,
): Edit[] {
  const { classes, entries, types } = additions(home, tags, dialect);
  const { mapping } = home;
  if (!mapping || classes === "") return [];
  const statement = ts.findAncestor(mapping, ts.isVariableStatement)!;
  const { statements } = mapping.getSourceFile();
  const above = statements[statements.indexOf(statement) - 1];
  const { type } = statement.declarationList.declarations[0];
  const member = type && ts.isTypeLiteralNode(type) && type.members.at(-1);
  const typed = (text: string): string =>
    [text, ...types.map((it) => it + END)].join("\n");
  return [
    above
      ? [above, (text) => `${text}\n\n${classes.trimEnd()}`]
      : [statement, (text) => classes + text],
    [mapping.properties.at(-1)!, (text) => [text, ...entries].join(",\n")],
    ...member ? [[member, typed] satisfies Edit] : [],
  ];
}

function additions(
  home: Home,
  tags: readonly Tag[],
  dialect: Dialect,
): { classes: string; entries: string[]; types: string[] } {
  const added = tags.filter(({ service }) => service !== undefined)
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
  const mapped = added.filter(({ isMapped }) => isMapped);
  return {
    classes: added.map((tag) =>
      `${tag.alias ? `${tag.alias}${END}\n` : ""}${
        classOf(tag, home, dialect)
      }\n\n`
    ).join(""),
    entries: mapped.map(({ key, name }) => property(key, name)),
    types: mapped.map(({ key, name }) => property(key, `typeof ${name}`)),
  };
}

function classOf(
  { name, service = "", key, isMapped }: Tag,
  { prefix, isIsolated }: Home,
  { tagBase, tagBaseType }: Dialect,
): string {
  const id = `${prefix}/${isMapped ? key : name}`;
  const base = tagBase(name, service, id);
  if (!isIsolated) return `export class ${name} extends ${base} {}`;
  const type = `${tagBaseType}<${name}, ${literal(id)}, ${service}>`;
  return `const ${name}${BASE_SUFFIX}: ${type} = ${base}${END}
export class ${name} extends ${name}${BASE_SUFFIX} {}`;
}
