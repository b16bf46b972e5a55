// The statements that have to do with codecs, in the groups that move together.

import type { Codebase } from "../../analysis/codebase.ts";
import { codecExportOf, codecModuleOf } from "../../analysis/codecs.ts";
import {
  accessOf,
  findAll,
  identifiersIn,
  isLookedUp,
} from "../../analysis/syntax.ts";
import { cached, groupBy, reachable } from "../../collections.ts";
import type { Unit } from "../../emit/code/tree.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { ancestorsOf, recordOf } from "../../project/files.ts";
import type { ProjectFile } from "../../project/load.ts";
import { CODEC_PACKAGES, specifiersIn } from "../../project/requirements.ts";
import type { Workspace } from "../../project/workspace.ts";
import { Holdings } from "./holdings.ts";
import { BRANDS } from "./rules/types.ts";

/** A statement at the top of a file. */
export interface Member extends Unit {
  /** Where it names an export of io-ts or its companions. */
  readonly uses: readonly TS.Node[];
  /** The declarations that it names, and that have a codec or errors in their types. */
  readonly holders: readonly Holder[];
}

export interface Holder {
  readonly mention: TS.Node;
  readonly declaration: TS.Declaration;
}

/** Its first member stands for it. */
export type Group = readonly Member[];

export class SchemaPlan {
  readonly codebase: Codebase;
  readonly members: ReadonlyMap<TS.Node, Member>;
  readonly groups: readonly Group[];
  /** The brands of a library that the project names as types. */
  readonly brandTypes: ReadonlySet<string>;
  /** Whether it uses io-ts's index, and not only `Decoder` and its like. */
  readonly usesIndex: boolean;
  readonly #groups = new Map<Member, Group>();
  /** The files that may meet a codec. */
  readonly #files: ReadonlySet<ProjectFile>;

  constructor(codebase: Codebase) {
    this.codebase = codebase;
    const all = [...codebase.project.files.values()];
    const importers = all.filter((it) => this.#importsCodecs(it));
    this.#files = new Set([
      ...importers,
      ...codebase.modules.dependentsOf(importers),
    ]);
    const members = all.filter((it) => this.#files.has(it)).flatMap((file) =>
      file.source.statements.filter((it) => !isListing(it))
        .map((node) => this.#memberAt(node, file))
    );
    this.groups = this.#grouped(members);
    for (const group of this.groups) {
      for (const member of group) this.#groups.set(member, group);
    }
    this.members = new Map(this.groups.flat().map((it) => [it.node, it]));
    this.usesIndex = members.some(({ file, uses }) =>
      uses.some((it) => this.exportAt(it, file)?.startsWith("io-ts"))
    );
    this.brandTypes = new Set(
      members.flatMap(({ file, uses }) =>
        uses.filter((it) => ts.isTypeReferenceNode(it.parent))
          .flatMap((it) => BRANDS[this.exportAt(it, file) ?? ""] ?? [])
      ),
    );
  }

  groupOf(member: Member): Group {
    return this.#groups.get(member)!;
  }

  /** As in `Decoder.struct`. */
  exportAt(node: TS.Node, file: ProjectFile): string | undefined {
    return codecExportOf(this.codebase.factsOf(file).symbols.of(node));
  }

  readonly holdingsIn: (workspace: Workspace) => Holdings = cached((
    workspace,
  ) =>
    new Holdings(
      workspace.checker,
      cached((source) => this.#speaks(source.fileName, workspace)),
    )
  );

  /** Whether a file is the project's and may meet a codec, or is of a package that needs io-ts. */
  #speaks(path: string, workspace: Workspace): boolean {
    const own = this.codebase.project.files.get(path);
    return own ? this.#files.has(own) : needsCodecs(path, workspace);
  }

  #importsCodecs(file: ProjectFile): boolean {
    const { source, workspace } = file;
    return CODEC_PACKAGES.some((it) => source.text.includes(it)) ||
      specifiersIn(file).some((specifier) => {
        const path = workspace.resolveFrom(specifier, source);
        return !!path && !this.codebase.project.files.has(path) &&
          needsCodecs(path, workspace);
      });
  }

  #memberAt(node: TS.Statement, file: ProjectFile): Member {
    const { checker, symbols } = this.codebase.factsOf(file);
    const { holdsAny } = this.holdingsIn(file.workspace);
    const uses: TS.Node[] = [];
    const holders: Holder[] = [];
    const meet = (mention: TS.Node, symbol: TS.Symbol | undefined): void => {
      const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
      if (!symbol || !declaration) return;
      const home = declaration.getSourceFile();
      if (ts.isSourceFile(declaration)) {
        const inner = accessedIn(mention);
        if (inner) return meet(inner, symbols.of(inner));
        if (codecModuleOf(home)) return void uses.push(mention);
        for (const it of checker.getExportsOfModule(symbol)) {
          const target = symbols.resolve(it);
          if (!(target.flags & ts.SymbolFlags.ValueModule)) {
            meet(mention, target);
          }
        }
      } else if (codecModuleOf(home)) uses.push(mention);
      else if (
        topOf(declaration) !== node &&
        this.#speaks(home.fileName, file.workspace) &&
        typesOf(symbol, mention, checker).some(holdsAny)
      ) holders.push({ mention, declaration });
    };
    for (const name of identifiersIn(node).filter(isLookedUp)) {
      meet(name, symbols.of(name));
    }
    for (const literal of findAll(node, isLoaded)) {
      meet(literal, checker.getSymbolAtLocation(literal));
    }
    return { file, node, uses, holders };
  }

  /** Members are tied by what they name of each other, and by the brands that they share. */
  #grouped(all: readonly Member[]): Group[] {
    const keysOf = (member: Member): unknown[] => [
      member.node,
      ...member.holders.map(({ declaration }) => topOf(declaration))
        .filter((it) => this.codebase.modules.fileOf(it))
        .map((it) => this.#own(it)),
      ...member.uses.flatMap((it) =>
        BRANDS[this.exportAt(it, member.file) ?? ""] ?? []
      ),
    ];
    const ties = all.flatMap((member) =>
      keysOf(member).map((key) => ({ key, member }))
    );
    const [byKey, byMember] = [
      groupBy(ties, ({ key }) => key),
      groupBy(ties, ({ member }) => member),
    ];
    const [seen, followed] = [new Set<Member>(), new Set<unknown>()];
    return all.filter(({ uses }) => uses.length > 0).flatMap((start) => {
      if (seen.has(start)) return [];
      const group = reachable([start], (member) =>
        byMember.get(member)!
          .filter(({ key }) => !followed.has(key) && followed.add(key))
          .flatMap(({ key }) => byKey.get(key)!.map((it) => it.member)));
      for (const member of group) seen.add(member);
      return [[...group]];
    });
  }

  /** Each workspace may have parsed a file for itself. */
  #own(statement: TS.Node): TS.Node | undefined {
    return this.codebase.modules.fileOf(statement)!.source.statements
      .find(({ pos }) => pos === statement.pos);
  }
}

function isListing(node: TS.Statement): boolean {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node);
}

/** The specifier of `import("…")` or `require("…")`. */
function isLoaded(node: TS.Node): node is TS.StringLiteralLike {
  if (!ts.isStringLiteralLike(node)) return false;
  const { parent } = node;
  return ts.isCallExpression(parent)
    ? /^(import|require)$/.test(parent.expression.getText())
    : ts.isImportTypeNode(parent.parent);
}

/** `module.name`, for its `module`. */
function accessedIn(module: TS.Node): TS.Node | undefined {
  const { parent } = module;
  if (ts.isQualifiedName(parent) && parent.left === module) return parent;
  if (ts.isPropertyAccessExpression(parent) && parent.expression === module) {
    return ts.isIdentifier(parent.name) ? accessOf(parent.name) : undefined;
  }
  return ts.isImportTypeNode(parent.parent)
    ? parent.parent.qualifier
    : undefined;
}

export function topOf(node: TS.Node): TS.Node {
  return ts.findAncestor(
    node,
    (it) => !it.parent || ts.isSourceFile(it.parent),
  )!;
}

/** A constant and a type may share a name. */
function typesOf(
  symbol: TS.Symbol,
  mention: TS.Node,
  checker: TS.TypeChecker,
): TS.Type[] {
  const isType = ts.isTypeReferenceNode(mention.parent);
  return [
    ...symbol.flags & ts.SymbolFlags.Value && !isType
      ? [checker.getTypeOfSymbol(symbol)]
      : [],
    ...symbol.flags & ts.SymbolFlags.Type
      ? [checker.getDeclaredTypeOfSymbol(symbol)]
      : [],
  ];
}

function needsCodecs(path: string, workspace: Workspace): boolean {
  const manifest = ancestorsOf(path).slice(1).map(workspace.manifestIn)
    .find((it) => "version" in it);
  const needed = {
    ...recordOf(manifest?.dependencies),
    ...recordOf(manifest?.peerDependencies),
  };
  return manifest?.name === "io-ts" || "io-ts" in needed;
}
