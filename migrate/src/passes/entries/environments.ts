// Environments as services: those that are written out, those that are built once,
// and an Effect's reading of a whole one.

import type { Codebase } from "../../analysis/codebase.ts";
import type { Facts } from "../../analysis/facts.ts";
import { idOf } from "../../analysis/modules.ts";
import { publishedBy } from "../../analysis/published.ts";
import {
  accessOf,
  callOf,
  identifiersIn,
  identifiersNamed,
  isExported,
  isWrittenTo,
  keyOf,
} from "../../analysis/syntax.ts";
import { groupBy } from "../../collections.ts";
import { imported } from "../../emit/code/build.ts";
import { isIdentifier } from "../../emit/code/names.ts";
import type { Code, Unit } from "../../emit/code/tree.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import { LIBRARY } from "../../project/workspace.ts";
import type { Run } from "./runs.ts";

/** The tag that `mapping` has under `key`, if that is a class which any file can name. */
export function tagIn(
  mapping: TS.Expression,
  key: string,
  { checker }: Facts,
): Code | undefined {
  const property = checker.getTypeAtLocation(mapping).getProperty(key);
  const tag = property &&
    checker.getTypeOfSymbol(property).getSymbol()?.valueDeclaration;
  return tag && ts.isClassDeclaration(tag) && tag.name && isExported(tag)
    ? imported(tag.getSourceFile().fileName, tag.name.text)
    : undefined;
}

export type Service = readonly [tag: Code, value: TS.Expression];

/** Those of `{ clock, store: makeStore() }`. Nothing, for any other environment. */
export function servicesIn(
  env: TS.Node,
  mapping: TS.Expression,
  facts: Facts,
): Service[] | undefined {
  if (!ts.isObjectLiteralExpression(env) || /\/[/*]/.test(gapsOf(env))) {
    return undefined;
  }
  const services = env.properties.flatMap((it): Service[] => {
    const value = ts.isPropertyAssignment(it)
      ? it.initializer
      : ts.isShorthandPropertyAssignment(it) && it.name;
    const tag = value && tagIn(mapping, keyOf(it.name) ?? "", facts);
    return tag ? [[tag, value]] : [];
  });
  return services.length === env.properties.length ? services : undefined;
}

/** The keys of an environment with a generic type, of which the compiler cannot say what `contextOf` gives. */
export function genericKeysOf(
  env: TS.Expression,
  mapping: TS.Expression,
  facts: Facts,
): [tag: Code, key: string][] | undefined {
  const { checker, inert } = facts;
  const type = checker.getTypeAtLocation(env);
  if (!type.isTypeParameter() || !inert.test(env)) return undefined;
  return checker.getApparentType(type).getProperties().flatMap(({ name }) => {
    const tag = isIdentifier(name) && tagIn(mapping, name, facts);
    return tag ? [[tag, name]] : [];
  });
}

/** The text between the properties, where a comment would be lost. */
function gapsOf(env: TS.ObjectLiteralExpression): string {
  const { text } = env.getSourceFile();
  return env.properties.map((it) => text.slice(it.pos, it.getStart())).join(
    "",
  ) +
    text.slice(env.properties.at(-1)?.end ?? env.getStart(), env.end);
}

/** A constant environment, whose programs are to run on a `ManagedRuntime`. */
export interface Runtime extends Unit {
  readonly node: TS.VariableStatement;
  readonly env: TS.VariableDeclaration;
  readonly name: string;
  readonly mapping: TS.Expression;
  /** The calls that give it to a program, which is then run at once. */
  readonly calls: ReadonlySet<TS.Node>;
  /** Nothing else mentions the constant. */
  readonly replaces: boolean;
}

export function runtimesFor(
  runs: readonly Run[],
  codebase: Codebase,
): Runtime[] {
  const { mentions, modules, exposure } = codebase;
  const given = runs.flatMap(({ sites, mapping }) =>
    sites.flatMap(({ file, node, does }) => {
      const isRun = does === "provides and runs" ||
        (does === "provides" && callOf(node));
      const [name] = node.arguments;
      const env = isRun && !file.isTest && ts.isIdentifier(name) &&
        mentions.declarationOf(name);
      return env && mapping && ts.isVariableDeclaration(env) && isBuiltOnce(env)
        ? [{ env, mapping, node }]
        : [];
    })
  );
  const published = new Set(
    given.length > 0
      ? publishedBy(codebase).map(({ declaration }) => idOf(declaration))
      : [],
  );
  return [...groupBy(given, ({ env }) => idOf(env)).values()].flatMap(
    (uses) => {
      const [{ env, mapping }] = uses;
      const file = modules.fileOf(env);
      const calls = new Set<TS.Node>(uses.map(({ node }) => node));
      const others = mentions.of(env).map(accessOf).filter(({ parent }) =>
        !calls.has(parent)
      );
      // A runtime keeps the services that it was made with.
      const isSteady = others.every(({ parent }) =>
        ts.isTypeQueryNode(parent) ||
        (ts.isPropertyAccessExpression(parent) && !isWrittenTo(parent) &&
          !callOf(parent))
      );
      const name = ["runtime", `${env.name.getText()}Runtime`]
        .find((it) => identifiersNamed(env.getSourceFile(), it).length === 0);
      const isImported = (it: TS.Node): boolean =>
        it.getSourceFile() === env.getSourceFile() ||
        isExported(env.parent.parent);
      if (
        !file || file.obstacle || file.isTest || !name || !isSteady ||
        exposure.obstacleTo(env) ||
        exposure.replacementsOf(env).length > 0 ||
        ![...calls].every(isImported) ||
        uses.some((it) => it.mapping.getText() !== mapping.getText()) ||
        !ts.isVariableStatement(env.parent.parent)
      ) return [];
      const isListed = mentions.named(env.name.getText()).some((it) =>
        ts.isExportSpecifier(it.parent)
      );
      const replaces = others.length === 0 && !isListed &&
        !published.has(idOf(env));
      return {
        file,
        node: env.parent.parent,
        env,
        name,
        mapping,
        calls,
        replaces,
      };
    },
  );
}

/** At the top of a module, or of its function `main`. */
function isBuiltOnce(env: TS.VariableDeclaration): boolean {
  const { parent: list } = env;
  const scope = list.parent.parent;
  const fn = ts.isBlock(scope) && scope.parent;
  const named = fn &&
    (ts.isFunctionDeclaration(fn) ? fn : ts.isArrowFunction(fn) && fn.parent);
  return ts.isVariableDeclarationList(list) && list.declarations.length === 1 &&
    (list.flags & ts.NodeFlags.Const) !== 0 && !!env.initializer &&
    ts.isIdentifier(env.name) &&
    (ts.isSourceFile(scope) ||
      (!!named && keyOf(Reflect.get(named, "name")) === "main"));
}

/** `readerToEffect((env: Env) => …, mapping)`, which only needs Effect's `all`. */
export interface Reading extends Unit {
  readonly call: TS.CallExpression;
  readonly reader: TS.ArrowFunction;
  readonly mapping: TS.Expression;
  /** Nothing, if they are all of the mapping's. */
  readonly tags: ReadonlyMap<string, Code> | undefined;
}

export function readingsIn(file: ProjectFile, facts: Facts): Reading[] {
  if (!file.source.text.includes(LIBRARY)) return [];
  const { checker, symbols } = facts;
  return identifiersIn(file.source).flatMap((node) => {
    const call = node.text === "readerToEffect" && symbols.library(node) &&
      callOf(node);
    const [reader, mapping] = call ? call.arguments : [];
    if (
      !call || !mapping || !ts.isArrowFunction(reader) || !reader.parameters[0]
    ) return [];
    const keys = checker.getTypeAtLocation(reader.parameters[0])
      .getProperties();
    const tags = new Map(keys.flatMap(({ name, flags }): [string, Code][] => {
      const tag = !(flags & ts.SymbolFlags.Optional) &&
        tagIn(mapping, name, facts);
      return tag ? [[name, tag]] : [];
    }));
    if (keys.length === 0 || tags.size < keys.length) return [];
    const isAll =
      checker.getTypeAtLocation(mapping).getProperties().length === tags.size;
    return {
      file,
      node,
      call,
      reader,
      mapping,
      tags: isAll ? undefined : tags,
    };
  });
}
