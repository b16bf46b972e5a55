// The generated file `schemas.ts`. Helpers and rules are written for Effect 4.

import { type Helpers, helpersUnder } from "../../../emit/generated/files.ts";
import { SCHEMAS_HEADER } from "../../../emit/generated/schemas.ts";
import type { Major } from "../../../project/requirements.ts";
import type { Settings } from "../rules/rule.ts";
import { CORE } from "./core.ts";
import { EFFECT_3 } from "./effect3.ts";
import { EFFECT_4 } from "./effect4.ts";
import { LISTS } from "./lists.ts";
import { OWN_CODE } from "./own_code.ts";
import { STRUCTS } from "./structs.ts";
import { VALUES } from "./values.ts";

/** All that the helpers of a workspace depend on. */
type Dialect = Pick<Settings, "major" | "wantsPlainObjects">;

type Sources = Readonly<Record<string, string>>;

const IN_3: readonly (readonly [RegExp, string])[] = [
  [/Schema\.Codec<unknown>/g, "Schema.Schema.AnyNoContext"],
  [/Schema\.Codec\b/g, "Schema.Schema"],
  [
    /(\$\d|\b\w+(?:<\w+>|\[[\w ]+\])?)\["(Type|Encoded)"\]/g,
    "Schema.Schema.$2<$1>",
  ],
  [/SchemaIssue\.Issue/g, "ParseResult.ParseIssue"],
  [/Schema\.refine\b/g, "Schema.filter"],
  [/Schema\.BigInt\b/g, "Schema.BigIntFromSelf"],
  [/Schema\.DateFromString\b/g, "Schema.Date"],
  [/Schema\.Literals\(\[([^\]]*)\]\)/g, "Schema.Literal($1)"],
  [/Schema\.Literals\(/g, "Schema.Literal(..."],
  [/Schema\.Union\(\[([^\]]*)\]\)/g, "Schema.Union($1)"],
  [/\.annotate\(/g, ".annotations("],
  [/\bexpected:/g, "identifier:"],
  [/"Objects"/g, '"TypeLiteral"'],
  [/(?<=[a-z])\.success\b/g, ".right"],
  [/(?<=[a-z])\.failure\b/g, ".left"],
];

/** Source that is written for Effect 4, in the words of `major`. */
export function inMajor(major: Major, source: string): string {
  return major === 4
    ? source
    : IN_3.reduce((it, [from, to]) => it.replaceAll(from, to), source);
}

function isDictionary({ wantsPlainObjects }: Dialect): string {
  return `function isDictionary(input: unknown): input is Dictionary {
  ${
    wantsPlainObjects
      ? `const kind = Object.prototype.toString.call(input);
  return kind === "[object Object]" || kind === "[object Window]";`
      : 'return typeof input === "object" && input !== null && !Array.isArray(input);'
  }
}`;
}

/** @param isType Whether the project names the type of a branded schema, such as `UUID`. */
export function helpersFor(
  dialect: Dialect,
  isType: (name: string) => boolean,
): Helpers {
  const { major } = dialect;
  const ported = (sources: Sources): Sources =>
    Object.fromEntries(
      Object.entries(sources).map(([name, source]) => [
        name,
        inMajor(major, isType(name) ? source : withoutType(source)),
      ]),
    );
  return helpersUnder(SCHEMAS_HEADER, "schemas", {
    ...ported(CORE),
    isDictionary: isDictionary(dialect),
    ...major === 4 ? EFFECT_4 : EFFECT_3,
    ...ported({ ...STRUCTS, ...LISTS, ...OWN_CODE, ...VALUES }),
  });
}

/** Some linters refuse a type and a constant of one name. */
function withoutType(source: string): string {
  const [line, name, type] =
    /^export type (\w+) = (.*);\n(?=[^]*export const \1\b)/.exec(source) ?? [];
  return line
    ? source.slice(line.length).replace(`is ${name} =>`, `is ${type} =>`)
    : source;
}
