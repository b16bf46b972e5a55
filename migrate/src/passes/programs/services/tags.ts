// The tags of one workspace. There is one for each key and type, since one key
// may hold different types in different places.

import { posix } from "node:path";
import type { Facts } from "../../../analysis/facts.ts";
import type { Home, KnownTag } from "../../../analysis/home.ts";
import { findAll, keyOf, usesThis } from "../../../analysis/syntax.ts";
import { groupBy, lazy } from "../../../collections.ts";
import {
  code,
  imported,
  importedType,
  list,
  literal,
  noted,
  property,
  union,
} from "../../../emit/code/build.ts";
import { isIdentifier, pascalCase, placeOf } from "../../../emit/code/names.ts";
import type { Code, Note } from "../../../emit/code/tree.ts";
import { balanceOf, notesIn } from "../../../emit/code/walk.ts";
import type { HelperFiles } from "../../../emit/generated/files.ts";
import { TypePrinter } from "../../../emit/type_printer.ts";
import type { Memo } from "../../../engine/memo.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import { because } from "../../../reasons.ts";
import type { Plan } from "../plan/plan.ts";
import { isNamedType } from "../plan/ports.ts";
import type { EnvKey } from "./keys.ts";

/** An environment with more keys than this gets a name for its services. */
const LONGEST_UNION = 4;

export interface Tag extends KnownTag {
  /** The same in each draft, whichever other tags that has. */
  readonly id: string;
  /** The type of the service, for a tag that is still to be declared. */
  readonly service?: Code;
  /** The declaration of that type, if it has to be named. */
  readonly alias?: Code;
}

export class Services {
  readonly home: Home;
  readonly types: TypePrinter;
  readonly #plan: Plan;
  readonly #facts: Facts;
  readonly #files: readonly ProjectFile[];
  readonly #helpers: readonly HelperFiles[];
  readonly #memo: Memo;
  /** Those of the present draft, by their ids. Code that is kept takes its own again. */
  readonly #tags = new Map<string, Tag>();
  readonly #unions = new Map<string, readonly string[]>();

  constructor(
    plan: Plan,
    home: Home,
    helpers: readonly HelperFiles[],
    memo: Memo,
  ) {
    const { workspace } = home.sample;
    this.#plan = plan;
    this.#files = [...plan.project.files.values()]
      .filter((file) => file.workspace === workspace && !file.isTest);
    this.#facts = plan.factsOf(home.sample);
    this.#helpers = helpers;
    this.#memo = memo;
    this.home = home;
    this.types = new TypePrinter(
      plan,
      workspace,
      this.#facts,
      plan.task.command === "all" ? plan : undefined,
    );
    this.reset();
  }

  reset(): void {
    this.#tags.clear();
    this.#unions.clear();
    for (const tag of this.home.tags) this.#add(tag);
  }

  #add(given: Omit<Tag, "id">): Tag {
    const tag = { ...given, id: `${given.path}#${given.name}` };
    this.#tags.set(tag.id, tag);
    return tag;
  }

  #withIds(ids: Iterable<string>): Tag[] {
    return [...new Set(ids)].map((id) =>
      this.#memo.derive(() => this.#tags.get(id)!)
    );
  }

  /** Whether {@linkcode tagFor} would give one. */
  canTag(envKey: EnvKey): boolean {
    const isKnown = this.home.tags.some(({ key, type }) =>
      key === envKey.key && type === envKey.type
    );
    return isKnown || !this.home.obstacle && !(attempt(() => {
          this.#expectNoThis(envKey);
          this.#serviceType(envKey, "");
        }) instanceof Unsupported);
  }

  tagFor(envKey: EnvKey): Tag {
    return this.#memo.derive(() => this.#take(envKey));
  }

  #take(envKey: EnvKey): Tag {
    const { key, type } = envKey;
    const { checker } = this.#facts;
    const siblings = [...this.#tags.values()].filter((tag) => tag.key === key);
    const known = siblings.find((tag) =>
      tag.type === type ||
      (!((tag.type.flags | type.flags) & ts.TypeFlags.Any) &&
        checker.isTypeAssignableTo(tag.type, type) &&
        checker.isTypeAssignableTo(type, tag.type))
    );
    if (known) return known;

    const { obstacle, services } = this.home;
    if (obstacle) {
      const detail = `${posix.basename(services)}: ${obstacle.reason}`;
      throw new Unsupported(because("unwritable-tags", obstacle, detail));
    }
    this.#expectNoThis(envKey);
    const name = this.#nameFor(envKey, siblings.length > 0);
    return this.#add({
      key,
      type,
      name,
      path: this.home.services,
      isClass: true,
      isMapped: !siblings.some(({ isMapped }) => isMapped) &&
        !this.home.keys.has(key),
      ...this.#serviceType(envKey, name.replace(/Tag$/, "Service")),
    });
  }

  /** A function or a type of the generated files. */
  helper(name: string, use: "value" | "type" = "value"): Code {
    const [found] = this.#helpers.flatMap((it) =>
      it.namesFor(this.home.sample).named(name, use) ?? []
    );
    if (found === undefined) throw new Error(`There is no helper ${name}`);
    return found;
  }

  nameOf(tag: Tag): Code {
    return noted(imported(tag.path, tag.name), { is: "tag", tag: tag.id });
  }

  /** What stands for `tags`, which are all of `env`, among an Effect's requirements. */
  typeOf(tags: readonly Tag[], env?: TS.Type): Code {
    const type = union(tags.map(({ id, path, name, isClass }) => {
      const own = noted(importedType(path, name), { is: "tag", tag: id });
      return isClass ? own : code`(typeof ${own})[${literal("Identifier")}]`;
    }));
    const name = env && tags.length > LONGEST_UNION &&
      this.#memo.derive(() => this.#unionFor(env, tags.map(({ id }) => id)));
    return noted(
      name
        ? noted(importedType(this.home.services, name), {
          is: "services",
          name,
          type,
        })
        : type,
      ...this.needing(tags),
    );
  }

  /** `AppServices`, for `AppEnv`. */
  #unionFor(env: TS.Type, tags: readonly string[]): string | undefined {
    const own = (env.aliasSymbol ?? env.symbol)?.name ?? "__";
    const name = `${own.replace(/(Env|Environment)$/, "")}Services`;
    const known = this.#unions.get(name) ?? tags;
    this.#unions.set(name, known);
    const isSame = known.length === tags.length &&
      known.every((it) => tags.includes(it));
    return isSame && !own.startsWith("__") && !env.aliasTypeArguments &&
        !this.home.obstacle && name !== own
      ? name
      : undefined;
  }

  /** The notes that say that the Effect around them needs `tags`. */
  needing(tags: readonly Tag[]): Note[] {
    return tags.map(({ id }) => ({ is: "need", tag: id }));
  }

  neededBy(...all: readonly Code[]): Tag[] {
    return this.#withIds(all.flatMap((it) => balanceOf(it).needs));
  }

  /** The tags that have to be declared for `inner`. */
  namedIn(inner: Code): Tag[] {
    const unions = notesIn("services", inner).map(({ type }) => type);
    const notes = [inner, ...unions].flatMap((it) => notesIn("tag", it));
    return this.#withIds(notes.map(({ tag }) => tag));
  }

  /** Whether a mapping in the source has the very tags that `inner` needs. */
  agreesWith(mapping: TS.Expression | undefined, inner: Code): boolean {
    const { checker } = this.#facts;
    return this.neededBy(inner).every(({ key, own }) => {
      const entry = mapping &&
        checker.getTypeAtLocation(mapping).getProperty(key);
      return entry !== undefined && checker.getTypeOfSymbol(entry) === own;
    });
  }

  /** The mapping for a crossing that takes `tags` over. */
  mappingFor(tags: readonly Tag[]): Code {
    const distinct = [...new Set(tags)];
    for (const [key, group] of groupBy(distinct, ({ key }) => key)) {
      if (group.length === 1) continue;
      throw new Unsupported("two-types", key);
    }
    const mapped = distinct.filter(({ isMapped }) => isMapped);
    const mapping = noted(
      imported(this.home.services, "mapping"),
      ...mapped.map(({ id }): Note => ({ is: "tag", tag: id })),
    );
    const others = distinct.filter(({ isMapped }) => !isMapped)
      .map((tag) => property(tag.key, this.nameOf(tag)));
    if (others.length === 0) return mapped.length > 0 ? mapping : "{}";
    return list("{", [
      ...mapped.length > 0 ? [code`...${mapping}`] : [],
      ...others,
    ]);
  }

  #nameFor({ key, type, declaration }: EnvKey, isVariant: boolean): string {
    const base = pascalCase(key);
    const from = declaration?.getSourceFile().fileName ?? "";

    const qualifiers = [
      ...isVariant ? [] : [""],
      (type.aliasSymbol ?? type.getSymbol())?.name.replace(/^__.*/, base),
      placeOf(from),
      posix.basename(posix.dirname(from)),
    ].map((text) => pascalCase(text ?? base)).filter((text) => text !== base);
    for (let i = 0;; i++) {
      const name = i < qualifiers.length
        ? `${qualifiers[i]}${qualifiers[i].endsWith(base) ? "" : base}Tag`
        : `${base}${i - qualifiers.length + 2}Tag`;
      const valid = isIdentifier(name) ? name : `Key${name}`;
      const isTaken = this.home.names.has(valid) ||
        [...this.#tags.values()].some((tag) => tag.name === valid);
      if (!isTaken) return valid;
    }
  }

  /** By its name if it has one, and else by the place that declares it. */
  #serviceType(
    { key, type, isOptional, declaration }: EnvKey,
    alias: string,
  ): Pick<Tag, "service" | "alias"> {
    const path = this.home.services;
    const isInferred = !declaration || !ts.isTypeElement(declaration);
    const written = declaration && ts.isPropertySignature(declaration) &&
      declaration.type;
    const isShort = written &&
      (ts.isTypeReferenceNode(written) || ts.isToken(written));
    const isAsWritten = isShort &&
      this.#facts.checker.getTypeFromTypeNode(written) === type;
    const printed = attempt(() =>
      isAsWritten ? this.types.copy(written, path) : this.#print(type)
    );
    const isPrinted = !(printed instanceof Unsupported);
    if (isShort && isPrinted) return { service: printed };

    const owner = declaration && this.#ownerOf(key, declaration, type);
    const name = owner && attempt(() => this.types.nameOf(owner, path));
    if (!name || name instanceof Unsupported) {
      if (isPrinted) return { service: printed };
      throw printed;
    }
    const indexed = code`${name}[${literal(key)}]`;
    if (isOptional) return { service: code`Exclude<${indexed}, undefined>` };
    const [signature, overload] = type.getCallSignatures();
    // An inferred type may come from a twin, whose own type needs the mapping.
    // An alias of a function type is resolved late, which breaks that circle.
    return isInferred && signature && !overload && !signature.typeParameters &&
        type.getProperties().length === 0
      ? {
        service: alias,
        alias:
          code`type ${alias} = (...args: Parameters<${indexed}>) => ReturnType<${indexed}>`,
      }
      : { service: indexed };
  }

  #print(type: TS.Type): Code {
    return this.types.print(type, this.home.services);
  }

  /** A named type that has this very property. */
  #ownerOf(
    key: string,
    declaration: TS.Declaration,
    type: TS.Type,
  ): TS.Symbol | undefined {
    const { checker, symbols } = this.#facts;
    const direct = ts.findAncestor(declaration, isNamedType);
    return [...direct ? [direct] : [], ...this.#namedTypes()]
      .filter(({ typeParameters }) => !typeParameters)
      .flatMap(({ name }) => symbols.of(name) ?? [])
      .find((symbol) => {
        const found = checker.getDeclaredTypeOfSymbol(symbol).getProperty(key);
        return found?.declarations?.[0] === declaration &&
          checker.isTypeAssignableTo(
            checker.getNonNullableType(checker.getTypeOfSymbol(found)),
            type,
          );
      });
  }

  readonly #namedTypes: () =>
    (TS.InterfaceDeclaration | TS.TypeAliasDeclaration)[] = lazy(() =>
      this.#files.flatMap(({ source }) => source.statements.filter(isNamedType))
    );

  /** A service is taken off its environment, so it cannot rely on `this`. */
  #expectNoThis({ key, type, declaration }: EnvKey): void {
    const { checker } = this.#facts;
    const siblings = declaration &&
      checker.getTypeAtLocation(declaration.parent).getProperties();
    const method = type.getCallSignatures().length > 0 &&
      this.#methodsUsingThis().get(key)?.find((it) => {
        const holder = checker.getTypeAtLocation(it.parent);
        return checker.isTypeAssignableTo(
          checker.getTypeAtLocation(it),
          type,
        ) &&
          (siblings ?? []).every(({ name, flags }) =>
            holder.getProperty(name) || flags & ts.SymbolFlags.Optional
          );
      });
    if (!method) return;
    throw new Unsupported("this-in-environment", key);
  }

  readonly #methodsUsingThis: () => Map<
    string | undefined,
    TS.MethodDeclaration[]
  > = lazy(() =>
    groupBy(
      [...this.#plan.project.files.values()]
        .filter(({ workspace }) => workspace === this.home.sample.workspace)
        .flatMap(({ source }) => findAll(source, ts.isMethodDeclaration))
        .filter(usesThis),
      ({ name }) => keyOf(name),
    )
  );
}
