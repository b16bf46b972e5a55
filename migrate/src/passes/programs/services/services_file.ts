// The file with the tags and the mapping. The team owns it, so a later run only
// adds to it.

import { BASE_SUFFIX, type Home } from "../../../analysis/home.ts";
import {
  block,
  code,
  END,
  joined,
  list,
  property,
  text,
} from "../../../emit/code/build.ts";
import { tagBase, tagBaseType } from "../../../emit/code/majors.ts";
import { HOLE } from "../../../emit/code/pipeline.ts";
import type { Edit } from "../../../emit/code/splicing.ts";
import type { Code } from "../../../emit/code/tree.ts";
import { ts } from "../../../project/compiler.ts";
import type { Tag } from "./tags.ts";

/** What new code refers to. */
export interface Wanted {
  readonly tags: readonly Tag[];
  /** The names for the services of whole environments, and their types. */
  readonly unions: ReadonlyMap<string, Code>;
}

export function newServicesFile(home: Home, wanted: Wanted): Code {
  const { declarations, entries, types } = additions(home, wanted);
  const type = home.isIsolated ? code`: ${block(types)}` : "";
  const mapping = list("{", entries, { isBroken: entries.length > 0 });
  return code`${
    text(...declarations.flatMap((it) => [it, "\n\n"]))
  }/** Which key of an fp-ts environment holds which service. */
export const mapping${type} = ${mapping}${END}
`;
}

/** How to change the nodes of the file, if there is one already. */
export function servicesEdits(home: Home, wanted: Wanted): Edit[] {
  const { declarations, entries, types } = additions(home, wanted);
  const { mapping } = home;
  if (!mapping || declarations.length === 0) return [];
  const statement = ts.findAncestor(mapping, ts.isVariableStatement)!;
  const { statements } = mapping.getSourceFile();
  const above = statements[statements.indexOf(statement) - 1];
  const { type } = statement.declarationList.declarations[0];
  const member = type && ts.isTypeLiteralNode(type) && type.members.at(-1);
  const gap = mapping.getText().includes("\n") ? ",\n" : ", ";

  return [
    above
      ? [above, joined([HOLE, ...declarations], "\n\n")]
      : [statement, joined([...declarations, HOLE], "\n\n")],
    [mapping.properties.at(-1)!, joined([HOLE, ...entries], gap)],
    ...member ? [[member, joined([HOLE, ...types], "\n")] satisfies Edit] : [],
  ];
}

function additions(
  home: Home,
  { tags, unions }: Wanted,
): { declarations: Code[]; entries: Code[]; types: Code[] } {
  const added = tags.filter(({ service }) => service !== undefined)
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
  const mapped = added.filter(({ isMapped }) => isMapped);
  return {
    declarations: [
      ...added.map((tag) => classOf(tag, home)),
      ...[...unions].filter(([name]) => !home.names.has(name))
        .map(([name, type]) => code`export type ${name} =\n  ${type}${END}`),
    ],
    entries: mapped.map(({ key, name }) => property(key, name)),
    types: mapped.map(({ key, name }) =>
      code`${property(key, `typeof ${name}`)}${END}`
    ),
  };
}

function classOf(
  { name, service = "", alias, key, isMapped }: Tag,
  { prefix, isIsolated }: Home,
): Code {
  const id = `${prefix}/${isMapped ? key : name}`;
  const base = tagBase(name, service, id);
  const type = tagBaseType(name, service, id);
  return joined([
    ...alias ? [code`${alias}${END}`] : [],
    ...isIsolated
      ? [code`const ${name}${BASE_SUFFIX}: ${type} = ${base}${END}`]
      : [],
    code`export class ${name} extends ${
      isIsolated ? name + BASE_SUFFIX : base
    } {}`,
  ], "\n");
}
