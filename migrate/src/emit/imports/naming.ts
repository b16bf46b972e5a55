// Gives each name that new code imports a local name in its file.

import { codecModuleOf } from "../../analysis/codecs.ts";
import { fptsModuleOf } from "../../analysis/kinds.ts";
import type { Symbols } from "../../analysis/symbols.ts";
import {
  bindingsOf,
  identifiersIn,
  identifiersNamed,
  isDeclared,
  isLookedUp,
  keyOf,
} from "../../analysis/syntax.ts";
import { groupBy } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { TYPESCRIPT } from "../../project/configs.ts";
import { camelCase, pascalCase, placeOf } from "../code/names.ts";
import type { Name } from "../code/tree.ts";
import type { Conventions } from "./conventions.ts";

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

export interface Naming {
  nameOf(name: Name): string;
  readonly added: readonly NewImport[];
}

/** Whether the module of a name is a file. */
export function isPath(module: string): boolean {
  return /^(\/|\w:\/)/.test(module);
}

/** @param draft The file's new text, with none of `names` in it. */
export function nameImports(
  names: readonly Name[],
  draft: TS.SourceFile,
  importer: Importer,
): Naming {
  const keyFor = ({ module, name }: Name): string => `${module} ${name}`;
  const identifiers = identifiersIn(draft);
  const lookedUp = new Set(identifiers.filter(isLookedUp).map((it) => it.text));
  // An import that nothing uses any more gives its name up to the one that replaces it.
  const isReplaced = ({ parent, text }: TS.Identifier): boolean =>
    ts.findAncestor(parent, ts.isImportDeclaration) !== undefined &&
    !lookedUp.has(text) && importer.old !== undefined &&
    identifiersNamed(importer.old.source, text).some((it) =>
      isLookedUp(it) && isOutgoing(it, importer.old!.symbols)
    );
  const declared = groupBy(
    identifiers.filter((it) =>
      isDeclared(it) && !ts.isTypeParameterDeclaration(it.parent)
    ),
    (it) => it.text,
  );
  const taken = new Set([
    ...[...declared].filter(([, all]) => !all.every(isReplaced))
      .map(([name]) => name),
    ...identifiers.filter((it) =>
      isLookedUp(it) && !isTypeParameter(it) && !isTypeName(it)
    ).map((it) => it.text),
  ]);
  // A module hides no global type: `Record.map` and `Record<K, V>` live side by side.
  const types = new Set(identifiers.filter(isTypeName).map((it) => it.text));

  const added: NewImport[] = [];
  const locals = new Map<string, string>();
  const outer = names.filter(({ use }) => use === "value" || use === "type");
  for (const [key, group] of groupBy(outer, keyFor)) {
    const [{ module, name: wanted }] = group;
    const isType = group.every(({ use }) => use === "type");
    if (module === importer.path) {
      locals.set(key, wanted);
      continue;
    }
    // An import is no use where something else in the file has its name.
    const existing = existingName(module, wanted, isType, importer);
    const root = existing?.split(".")[0] ?? "";
    const isTaken = added.some(({ local }) => local === root);
    if (existing && !isTaken && declared.get(root)?.length === 1) {
      taken.add(root);
      locals.set(key, existing);
      continue;
    }
    // While the file still has fp-ts's `pipe`, that will do, and needs no other name.
    const isShared = /^effect(\/Function)?$/.test(module) &&
      lookedUp.has(wanted) &&
      declared.get(wanted)?.length === 1 &&
      existingName("fp-ts:function", wanted, false, importer) === wanted;
    if (isShared) {
      locals.set(key, wanted);
      continue;
    }
    const { specifier, name, preferred } = requestOf(module, wanted, importer);
    const same = added.find((it) =>
      it.specifier === specifier && it.name === name && (isType || !it.isType)
    );
    // An import of it as a type gives way to one of it as a value.
    const asType = existing
      ? undefined
      : existingName(module, wanted, true, importer);
    const heir = asType && declared.get(asType)?.length === 1
      ? asType
      : undefined;
    let local = same?.local ?? heir ?? preferred;
    const isTakenBy = (it: string): boolean =>
      taken.has(it) || (module !== "effect" && types.has(it));
    for (let i = 1; !same && !heir && isTakenBy(local); i++) {
      local = aliasOf(preferred, module, i);
    }
    taken.add(local);
    locals.set(key, local);
    if (!same) added.push({ specifier, name, local, isType });
  }
  return {
    added,
    nameOf: (it) =>
      it.use.startsWith("load")
        ? loadedName(it, importer)
        : locals.get(keyFor(it))!,
  };
}

function isOutgoing(name: TS.Identifier, symbols: Symbols): boolean {
  const origin = symbols.originOf(name);
  return (fptsModuleOf(origin) ?? codecModuleOf(origin)) !== undefined;
}

/** The name, or the statement that loads it, in a factory that runs before the imports. */
function loadedName(
  { module, name: wanted, use }: Name,
  importer: Importer,
): string {
  const { specifier, name, preferred } = requestOf(module, wanted, importer);
  if (use === "loaded") return preferred;
  const { quote, padding } = importer.conventions;
  const from = quote + specifier + quote;
  const type = TYPESCRIPT.test(importer.path) ? `<typeof import(${from})>` : "";
  const entry = name === preferred ? name : `${name}: ${preferred}`;
  const binding = name === "*" ? preferred : `{${padding}${entry}${padding}}`;
  if (use === "load later") return `const ${binding} = await import(${from})`;
  return `const ${binding} = jest.requireActual${type}(${from})`;
}

/** One named `E` hides no module, since those are looked up apart from types. */
function isTypeParameter({ parent, text }: TS.Identifier): boolean {
  return ts.isTypeReferenceNode(parent) && text.length === 1;
}

function isTypeName({ parent, text }: TS.Identifier): boolean {
  return ts.isTypeReferenceNode(parent) && text.length > 1;
}

function aliasOf(name: string, module: string, attempt: number): string {
  const known: Record<string, string> = {
    Effect: "Fx",
    E: "Either",
    O: "Option",
    ...module === "effect" &&
      { Option: "O", Either: "E", Result: "Res", Record: "Rec" },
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
    return /^[a-z]/.test(name)
      ? { specifier: "effect/Function", name, preferred }
      : { specifier: `effect/${name}`, name: "*", preferred };
  }
  const specifier = module.startsWith("fp-ts:")
    ? conventions.fptsModule(module.slice("fp-ts:".length))
    : isPath(module)
    ? old?.source.statements.filter(ts.isImportDeclaration)
      .map((it) => keyOf(it.moduleSpecifier)!).find((it) =>
        resolve(it) === module
      ) ??
      conventions.specifierFor(path, module)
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
    const [own] = wanted.split(" as ");
    const isEffects = from === (bound === "*" ? `effect/${own}` : "effect") ||
      (from === "effect/Function" && bound !== "*");
    if (module === "effect" && isEffects && [own, "*"].includes(bound)) {
      return local.text;
    }
    // It may come through a barrel.
    if (
      isPath(module) && bound === name &&
      old.symbols.declarationOf(local)?.getSourceFile().fileName === module
    ) return local.text;
    if (!fpts) continue;

    if (
      fpts === "function" && bound === wanted &&
      /^effect($|\/Function$)/.test(from)
    ) {
      return local.text;
    }
    const declaration = old.symbols.declarationOf(local);
    if (!declaration || fptsModuleOf(declaration) !== fpts) continue;
    if (!ts.isSourceFile(declaration)) {
      if (bound === wanted) return local.text;
    } else return name === "*" ? local.text : `${local.text}.${wanted}`;
  }
  return undefined;
}
