// Gives each import mark a local name, and the file the imports that it takes.

import type MagicString from "magic-string";
import { fptsModuleOf } from "../analysis/kinds.ts";
import type { Symbols } from "../analysis/symbols.ts";
import {
  findAll,
  identifiersIn,
  isDeclared,
  isLookedUp,
  keyOf,
} from "../analysis/syntax.ts";
import { groupBy } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import { TYPESCRIPT } from "../project/configs.ts";
import { isFptsSpecifier } from "../project/requirements.ts";
import type { Conventions } from "./conventions.ts";
import { isPath, marksIn, replaceMarks, visible } from "./marks.ts";
import { camelCase, pascalCase, placeOf, property } from "./names.ts";

/** The file as it was, or nothing but a path if it is new. */
export interface Importer {
  readonly path: string;
  readonly conventions: Conventions;
  readonly old?: { readonly source: TS.SourceFile; readonly symbols: Symbols };
  /** The path that a specifier in this file leads to. */
  resolve(specifier: string): string | undefined;
}

export interface NewImport {
  readonly specifier: string;
  /** `*`, `default`, or a name. */
  readonly name: string;
  readonly local: string;
  readonly isType: boolean;
}

type Binding = TS.ImportSpecifier | TS.NamespaceImport | TS.ImportClause;

export function parse(path: string, text: string): TS.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

export function bindingsOf(statement: TS.Node): Binding[] {
  return ts.isImportDeclaration(statement)
    ? findAll(
      statement,
      (it): it is Binding =>
        ts.isImportSpecifier(it) || ts.isNamespaceImport(it) ||
        (ts.isImportClause(it) && it.name !== undefined),
    )
    : [];
}

/** Replaces the import marks in `text`. */
export function nameImports(
  text: string,
  importer: Importer,
): { text: string; added: NewImport[] } {
  const { text: named, added } = nameOuter(text, importer);
  const { quote, padding } = importer.conventions;
  const loading = replaceMarks(named, "load", ([module, wanted]) => {
    const { specifier, name, preferred } = requestOf(module, wanted, importer);
    const from = quote + specifier + quote;
    const type = TYPESCRIPT.test(importer.path)
      ? `<typeof import(${from})>`
      : "";
    return `const ${
      name === "*"
        ? preferred
        : `{${padding}${property(name, preferred)}${padding}}`
    } = jest.requireActual${type}(${from})`;
  });
  return {
    text: replaceMarks(
      loading,
      "loaded",
      ([module, wanted]) => requestOf(module, wanted, importer).preferred,
    ),
    added,
  };
}

function nameOuter(
  text: string,
  importer: Importer,
): { text: string; added: NewImport[] } {
  const requests = groupBy(
    marksIn(text, "import"),
    ([module, name]) => `${module} ${name}`,
  );
  if (requests.size === 0) return { text, added: [] };
  const draft = parse(
    importer.path,
    visible(
      (["import", "load", "loaded"] as const)
        .reduce((it, type) => replaceMarks(it, type, () => "$imported"), text),
    ),
  );
  const names = identifiersIn(draft);
  const declared = groupBy(
    names.filter((it) =>
      isDeclared(it) && !ts.isTypeParameterDeclaration(it.parent)
    ),
    (it) => it.text,
  );
  const taken = new Set([
    ...declared.keys(),
    ...names.filter((it) => isLookedUp(it) && !isTypeParameter(it)).map((it) =>
      it.text
    ),
  ]);

  const added: NewImport[] = [];
  const locals = new Map<string, string>();
  for (const [key, marks] of requests) {
    const [[module, wanted]] = marks;
    const isType = marks.every(([, , use]) => use === "type");
    if (module === importer.path) {
      locals.set(key, wanted);
      continue;
    }
    // An import is no use where something else in the file has its name.
    const existing = existingName(module, wanted, isType, importer);
    if (existing && declared.get(existing.split(".")[0])?.length === 1) {
      locals.set(key, existing);
      continue;
    }
    const { specifier, name, preferred } = requestOf(module, wanted, importer);
    const same = added.find((it) =>
      it.specifier === specifier && it.name === name && (isType || !it.isType)
    );
    let local = same?.local ?? preferred;
    for (let i = 1; !same && taken.has(local); i++) {
      local = aliasOf(preferred, module, i);
    }
    taken.add(local);
    locals.set(key, local);
    if (!same) added.push({ specifier, name, local, isType });
  }
  return {
    text: replaceMarks(
      text,
      "import",
      ([module, name]) => locals.get(`${module} ${name}`)!,
    ),
    added,
  };
}

/** One named `E` hides no module, since those are looked up apart from types. */
function isTypeParameter({ parent, text }: TS.Identifier): boolean {
  return ts.isTypeReferenceNode(parent) && text.length === 1;
}

function aliasOf(name: string, module: string, attempt: number): string {
  const known: Record<string, string> = {
    Effect: "Fx",
    E: "Either",
    O: "Option",
    mapping: "serviceMapping",
  };
  const caseOf = /^[a-z]/.test(name) ? camelCase : pascalCase;
  const first = known[name] ?? caseOf(
    pascalCase(placeOf(module)) + pascalCase(name),
  );
  return attempt === 1 ? first : `${first}${attempt}`;
}

function requestOf(
  module: string,
  wanted: string,
  { conventions, path, old, resolve }: Importer,
): { specifier: string; name: string; preferred: string } {
  const [, form, preferred] = /^(\*|default:|\S+ as )?(.*)$/.exec(wanted)!;
  const name = form?.replace(/:| as /, "") ?? preferred;
  if (module === "effect" && conventions.importsEffectModules) {
    return { specifier: `effect/${wanted}`, name: "*", preferred };
  }
  const specifier = module.startsWith("fp-ts:")
    ? conventions.fptsModule(module.slice("fp-ts:".length))
    : isPath(module)
    ? old?.source.statements.filter(ts.isImportDeclaration)
      .map((it) => keyOf(it.moduleSpecifier)!).find((it) =>
        resolve(it) === module
      ) ??
      conventions.relative(path, module)
    : module.replace(/^=/, "");
  return { specifier, name, preferred };
}

function existingName(
  module: string,
  wanted: string,
  isType: boolean,
  importer: Importer,
): string | undefined {
  const { old } = importer;
  if (!old) return undefined;
  const { specifier, name } = requestOf(module, wanted, importer);
  const fpts = module.startsWith("fp-ts:") && module.slice("fp-ts:".length);
  for (const binding of old.source.statements.flatMap(bindingsOf)) {
    if (!isType && ts.isTypeOnlyImportDeclaration(binding)) continue;
    const local = binding.name!;
    const from = keyOf(
      ts.findAncestor(binding, ts.isImportDeclaration)!.moduleSpecifier,
    )!;
    const bound = ts.isImportSpecifier(binding)
      ? (binding.propertyName ?? binding.name).text
      : ts.isNamespaceImport(binding)
      ? "*"
      : "default";
    if (from === specifier && bound === name) return local.text;
    if (module === "effect" && from === `effect/${wanted}` && bound === "*") {
      return local.text;
    }
    if (module === "effect" && from === module && bound === wanted) {
      return local.text;
    }
    if (!fpts) continue;

    if (
      fpts === "function" && bound === wanted &&
      /^effect($|\/Function$)/.test(from)
    ) {
      return local.text;
    }
    const declaration = isFptsSpecifier(from) &&
      old.symbols.declarationOf(local);
    if (!declaration || fptsModuleOf(declaration) !== fpts) continue;
    if (!ts.isSourceFile(declaration)) {
      if (bound === wanted) return local.text;
    } else return name === "*" ? local.text : `${local.text}.${wanted}`;
  }
  return undefined;
}

/**
 * Adds to a declaration from the same module where it can, in order of name.
 *
 * @param mustFollow Whether an import may run code that needs the new ones.
 */
export function addImports(
  edit: MagicString,
  source: TS.SourceFile,
  added: readonly NewImport[],
  { quote, semicolon, padding, marksTypes }: Conventions,
  mustFollow: (specifier: string) => boolean,
): void {
  const existing = source.statements.filter(ts.isImportDeclaration);
  const sorted = [...added].sort((a, b) =>
    compare(a.specifier, b.specifier) || compare(a.name, b.name)
  );
  for (const [specifier, group] of groupBy(sorted, (it) => it.specifier)) {
    const lines: string[] = [];
    const named = group.filter(({ name }) =>
      name !== "*" && name !== "default"
    );
    const declare = (clause: string, isType: boolean): number =>
      lines.push(
        `import ${
          isType && marksTypes ? "type " : ""
        }${clause} from ${quote}${specifier}${quote}${semicolon}`,
      );
    for (const it of group.filter((it) => !named.includes(it))) {
      declare(it.name === "*" ? `* as ${it.local}` : it.local, it.isType);
    }

    const areTypes = named.every(({ isType }) => isType);
    const list = existing.flatMap(({ moduleSpecifier, importClause: clause }) =>
      keyOf(moduleSpecifier) === specifier && clause?.namedBindings &&
        ts.isNamedImports(clause.namedBindings) &&
        clause.namedBindings.elements.length > 0 &&
        (areTypes || !clause.isTypeOnly)
        ? [clause.namedBindings]
        : []
    )[0];
    const inline = marksTypes && (list ? !list.parent.isTypeOnly : !areTypes);
    const entryOf = ({ name, local, isType }: NewImport): string =>
      (isType && inline ? "type " : "") +
      (name === local ? name : `${name} as ${local}`);
    if (list) {
      for (const it of named) {
        const next = list.elements.find((element) =>
          compare(it.local, element.name.text) < 0
        );
        if (next) {
          edit.appendLeft(next.getStart(), `${entryOf(it)}, `);
        } else edit.appendLeft(list.elements.at(-1)!.end, `, ${entryOf(it)}`);
      }
    } else if (named.length > 0) {
      declare(
        `{${padding}${named.map(entryOf).join(", ")}${padding}}`,
        areTypes,
      );
    }
    for (const line of lines) {
      insert(edit, source, specifier, line, mustFollow);
    }
  }
  if (existing.length === 0 && added.length > 0) {
    edit.appendLeft(startOf(source), "\n");
  }
}

function compare(a: string, b: string): number {
  return Number(a.startsWith(".")) - Number(b.startsWith(".")) ||
    a.localeCompare(b, "en");
}

function startOf(source: TS.SourceFile): number {
  return source.statements[0]?.getStart(source, true) ?? 0;
}

function insert(
  edit: MagicString,
  source: TS.SourceFile,
  specifier: string,
  line: string,
  mustFollow: (specifier: string) => boolean,
): void {
  const existing = source.statements.filter(ts.isImportDeclaration);
  const next = existing.find(({ moduleSpecifier, importClause }) => {
    const other = keyOf(moduleSpecifier)!;
    return importClause && (compare(specifier, other) < 0 || mustFollow(other));
  });
  const last = existing.at(-1);
  if (next) {
    // Above the comments of that import, unless they are the file's own.
    const [comment] =
      next.pos > 0 && ts.getLeadingCommentRanges(source.text, next.pos) || [];
    edit.appendLeft(comment?.pos ?? next.getStart(), `${line}\n`);
  } else if (last) {
    const [comment] = ts.getTrailingCommentRanges(source.text, last.end) ?? [];
    edit.appendLeft(comment?.end ?? last.end, `\n${line}`);
  } else {edit.appendLeft(
      startOf(source),
      `${line}\n`,
    );}
}
