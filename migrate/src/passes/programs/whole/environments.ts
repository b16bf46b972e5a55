// Which environments become tags, and which stay a parameter. It is decided by the type
// alone, so that all code which has that type agrees.

import type { Facts } from "../../../analysis/facts.ts";
import {
  fptsModuleOf,
  fptsNameOf,
  isReference,
  STATEFUL,
} from "../../../analysis/kinds.ts";
import {
  accessOf,
  callOf,
  findAll,
  identifiersNamed,
} from "../../../analysis/syntax.ts";
import { usesIn } from "../../../analysis/uses.ts";
import { cached, groupBy, lazy } from "../../../collections.ts";
import { attempt, Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { ProjectFile } from "../../../project/load.ts";
import { typesOf } from "../pipelines/chains.ts";
import { isNamedType } from "../plan/ports.ts";
import {
  type EnvKey,
  type Keying,
  keysOf,
  partsOfEnvironment,
} from "../services/keys.ts";

export class Environments implements Keying {
  readonly #facts: Facts;
  readonly #files: readonly ProjectFile[];
  readonly #canTag: (key: EnvKey) => boolean;

  /** @param files Those of one workspace that can see a program. */
  constructor(
    facts: Facts,
    files: readonly ProjectFile[],
    canTag: (key: EnvKey) => boolean,
  ) {
    this.#facts = facts;
    this.#files = files;
    this.#canTag = canTag;
  }

  readonly isTagged = (envs: readonly TS.Type[]): boolean =>
    envs.every(this.#isTagged);

  /** The same for a plain `Reader`, whose open environment may be given one that is a parameter. */
  readonly isTaggedReader = (envs: readonly TS.Type[]): boolean =>
    this.isTagged(envs) &&
    (!envs.some((it) =>
      it.isTypeParameter() && fptsModuleOf(it.symbol?.declarations?.[0])
    ) || this.#areAllTagged());

  readonly #isTagged: (env: TS.Type) => boolean = cached((env) =>
    this.#isFitForTags(env) && !hasKeyIn(env, this.#keysBesideState())
  );

  #isFitForTags(env: TS.Type): boolean {
    // Every environment fits it, a parameter too.
    if (env.flags & ts.TypeFlags.Never) return this.#areAllTagged();
    return this.#couldBeTagged(env, this) &&
      !hasKeyIn(env, this.#genericKeys());
  }

  /** Programs with a state are joined to each other, so if one takes its environment, all do. */
  readonly statesTakeEnv: () => boolean = lazy(() =>
    !this.#besideState().every((it) => this.#isFitForTags(it))
  );

  /** The keys that those then take, so that the programs which they lift had better do so too. */
  readonly #keysBesideState: () => ReadonlySet<string> = lazy(() =>
    new Set(
      (this.statesTakeEnv() ? this.#besideState() : []).flatMap((it) =>
        it.getProperties().map(({ name }) => name)
      ),
    )
  );

  readonly #besideState: () => readonly TS.Type[] = lazy(() => {
    const { kinds } = this.#facts;
    const stateful = this.#programs().filter((it) =>
      fptsNameOf(it) === STATEFUL
    );
    return [...new Set(kinds.inputsOf(kinds.resultsOf(stateful)))];
  });

  #couldBeTagged(
    env: TS.Type,
    whole: Omit<Keying, "isTagged" | "isTaggedReader">,
  ): boolean {
    const keys = attempt(() => keysOf([env], { ...this.#facts, whole }));
    // Effect's requirements cannot say that a service is optional.
    return !(keys instanceof Unsupported) &&
      keys.every((it) =>
        !it.isOptional && !isGeneric(it.type, this.#facts.checker) &&
        !this.#isAtOdds(it) &&
        this.#canTag(it)
      );
  }

  readonly isPassedOn = (type: TS.Type): boolean =>
    this.#onlyPassesOn(type) && this.#areAllTagged();

  readonly #onlyPassesOn: (type: TS.Type) => boolean = cached((type) => {
    const [declaration] = type.isTypeParameter() && type.symbol?.declarations ||
      [];
    return !!declaration && ts.isTypeParameterDeclaration(declaration) &&
      this.#passesOn(declaration);
  });

  /** Otherwise a type parameter may be given an environment that is a parameter. */
  readonly #areAllTagged: () => boolean = lazy(() =>
    [...this.#all()].every((it) =>
      this.#couldBeTagged(it, {
        isPassedOn: this.#onlyPassesOn,
        widened: this.widened,
      })
    )
  );

  /** The keys that generic code takes as a parameter, so that its callers had better do so too. */
  readonly #genericKeys: () => ReadonlySet<string> = lazy(() => {
    if (this.#areAllTagged()) return new Set();
    const { checker } = this.#facts;
    const isOpen = (env: TS.Type): boolean =>
      partsOfEnvironment(env).some((it) =>
        it.isTypeParameter() && !fptsModuleOf(it.symbol?.declarations?.[0])
      );
    const parameters = new Set(
      [...this.#all()].flatMap(partsOfEnvironment).flatMap((it) =>
        it.symbol?.declarations ?? []
      )
        .filter(ts.isTypeParameterDeclaration).filter((it) =>
          !fptsModuleOf(it)
        ),
    );
    const given = this.#written().flatMap((it) => it.typeArguments ?? [])
      .filter((it) => parameters.has(this.parameterOf(it)!));
    const envs = [
      ...[...this.#all()].filter(isOpen),
      ...[...given, ...[...parameters].flatMap((it) => it.default ?? [])].map((
        it,
      ) => checker.getTypeFromTypeNode(it)),
      ...this.#inferredFor(parameters),
    ];
    return new Set(
      envs.flatMap((it) => checker.getApparentType(it).getProperties()).map((
        { name },
      ) => name),
    );
  });

  /** The environments with which the functions that have these type parameters are called. */
  #inferredFor(parameters: ReadonlySet<TS.Node>): TS.Type[] {
    const { checker, kinds, symbols } = this.#facts;
    const owners = new Set<TS.Node | undefined>(
      [...parameters].flatMap((it) =>
        ts.findAncestor(it, isNamedFunction) ?? []
      ),
    );
    const types = owners.size === 0 ? [] : this.#calls()
      .filter((it) => owners.has(symbols.declarationOf(it.expression)))
      .map((it) => checker.getTypeAtLocation(it));
    // `provide(config)` gives a function of a program.
    return [...types, ...kinds.inputsOf(types)].flatMap((it) =>
      this.#environmentsOf(it)
    );
  }

  /** `R`, in `<R, A>(program: RTE.ReaderTaskEither<R, Error, A>) => …`. */
  #passesOn(
    declaration: TS.TypeParameterDeclaration,
    seen: readonly TS.Node[] = [],
  ): boolean {
    if (
      declaration.getSourceFile().isDeclarationFile || declaration.constraint ||
      declaration.default
    ) return false;
    if (seen.includes(declaration)) return true;
    const mentions = this.#facts.symbols.mentionsOf(declaration.name);
    return mentions.length > 0 && mentions.every(({ parent }) => {
      const argument = ts.isIntersectionTypeNode(parent.parent)
        ? parent.parent
        : parent;
      const parameter = this.parameterOf(argument);
      const owner = parameter?.parent;
      const module = fptsModuleOf(owner);
      if (!parameter || !owner) return false;
      return module
        ? module.includes("Reader") && /^R\d?$/.test(parameter.name.text)
        : this.#passesOn(parameter, [...seen, declaration]);
    });
  }

  /** The type parameter that `node` is the argument for. */
  parameterOf(node: TS.Node): TS.TypeParameterDeclaration | undefined {
    const { checker, symbols } = this.#facts;
    const { parent } = node;
    const owner = ts.isTypeReferenceNode(parent)
      ? symbols.of(parent.typeName)?.declarations?.find(isNamedType)
      : ts.isCallExpression(parent) &&
        checker.getResolvedSignature(parent)?.declaration;
    const all: readonly TS.Node[] = Reflect.get(parent, "typeArguments") ?? [];
    return owner && !ts.isJSDocSignature(owner)
      ? owner.typeParameters?.[all.indexOf(node)]
      : undefined;
  }

  readonly widened = (key: EnvKey): EnvKey => {
    const type = this.#serviceOf(key.key);
    return type && pickedFrom(key.type) === type && type !== key.type
      ? { ...key, type, declaration: undefined }
      : key;
  };

  /** `Shelf`, if each reader of the key asks for a `Pick` of that, and each is given all of it. */
  readonly #serviceOf: (key: string) => TS.Type | undefined = cached((key) => {
    const { checker } = this.#facts;
    const asked = this.#typesByKey().get(key) ?? [];
    const [whole, other] = new Set(asked.map(pickedFrom));
    if (!whole || other || asked.every((it) => it === whole)) return undefined;
    const given = this.#files.flatMap(({ source }) =>
      identifiersNamed(source, key)
    )
      .filter(({ parent }) => ts.isObjectLiteralExpression(parent.parent));
    return given.every((it) =>
        checker.isTypeAssignableTo(checker.getTypeAtLocation(it), whole)
      )
      ? whole
      : undefined;
  });

  /** A program that asks for more of a service would not find it under the tag of one that asks for less. */
  #isAtOdds({ key, type }: EnvKey): boolean {
    const { checker } = this.#facts;
    const all = this.#serviceOf(key) ? [] : this.#typesByKey().get(key) ?? [];
    return all.some((it) =>
      checker.isTypeAssignableTo(it, type) !==
        checker.isTypeAssignableTo(type, it)
    );
  }

  readonly #typesByKey: () => Map<string, TS.Type[]> = lazy(() => {
    const { checker } = this.#facts;
    const keys = [...this.#all()].flatMap((it) =>
      it.flags & ts.TypeFlags.StructuredType ? it.getProperties() : []
    )
      .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    return new Map(
      Array.from(groupBy(keys, ({ name }) => name), ([name, all]) => [
        name,
        [...new Set(all.map((it) => checker.getTypeOfSymbol(it)))].filter((
          { flags },
        ) => !(flags & ts.TypeFlags.Instantiable)),
      ]),
    );
  });

  readonly #written: () => TS.TypeReferenceNode[] = lazy(() =>
    this.#files.flatMap(({ source }) => findAll(source, ts.isTypeReferenceNode))
      .filter((it) => it.typeArguments)
  );

  readonly #calls: () => TS.CallExpression[] = lazy(() =>
    this.#files.flatMap(({ source }) => findAll(source, ts.isCallExpression))
  );

  /** The types that are written, and those that combinators make. */
  readonly #programs: () => readonly TS.Type[] = lazy(() => {
    const { checker, symbols } = this.#facts;
    const uses = this.#files.flatMap(({ source }) =>
      usesIn(source, symbols, (it) => it.includes("Reader"))
    ).map(accessOf);
    // `const shown = R.map(show)` and `const all = sequenceS(R.Apply)` make one where they are called.
    const stored = new Set<TS.Node | undefined>(
      uses.map(({ parent }) => parent.parent).filter(ts.isVariableDeclaration),
    );
    const callers = stored.size === 0 ? [] : this.#calls()
      .filter((it) => stored.has(symbols.declarationOf(it.expression)));
    const made = [...uses.flatMap((it) => callOf(it) ?? []), ...callers]
      .flatMap((it) => typesOf(it, this.#facts));
    return [
      ...this.#written().map((it) => checker.getTypeFromTypeNode(it)),
      ...made,
    ];
  });

  /** The environments of those. */
  readonly #all: () => ReadonlySet<TS.Type> = lazy(() =>
    new Set(this.#programs().flatMap((it) => this.#environmentsOf(it)))
  );

  #environmentsOf(type: TS.Type): readonly TS.Type[] {
    const { kinds } = this.#facts;
    const shape = kinds.shapeOf(type);
    return shape ? kinds.partsOf([shape.type], shape.kind).envs : [];
  }
}

function isNamedFunction(node: TS.Node): boolean {
  return ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node);
}

/** Whether a type parameter from outside it is in it, so that no one tag could stand for it. */
function isGeneric(
  type: TS.Type,
  checker: TS.TypeChecker,
  own: readonly TS.Type[] = [],
  depth: number = 4,
): boolean {
  if (type.flags & ts.TypeFlags.TypeParameter) {
    return !own.includes(type) && !Reflect.get(type, "isThisType");
  }
  const named = type.isUnionOrIntersection()
    ? type.types
    : type.aliasTypeArguments ??
      (isReference(type) ? checker.getTypeArguments(type) : undefined);
  const signatures = named || type.aliasSymbol ? [] : type.getCallSignatures();
  const parts = named ?? signatures.flatMap((it) => [
    it.getReturnType(),
    ...it.parameters.map((one) => checker.getTypeOfSymbol(one)),
  ]);
  const bound = [
    ...own,
    ...signatures.flatMap((it) => it.typeParameters ?? []),
  ];
  return depth > 0 &&
    parts.some((it) => isGeneric(it, checker, bound, depth - 1));
}

function hasKeyIn(env: TS.Type, keys: ReadonlySet<string>): boolean {
  return env.getProperties().some(({ name }) => keys.has(name));
}

/** `Shelf`, for `Pick<Shelf, "take"> & Pick<Shelf, "put">`. Any other type is itself. */
function pickedFrom(type: TS.Type): TS.Type {
  const [only, other] = new Set(
    partsOfEnvironment(type).map((it) => {
      const [declaration] = it.aliasSymbol?.declarations ?? [];
      const isPick = it.aliasSymbol?.name === "Pick" &&
        declaration?.getSourceFile().hasNoDefaultLib;
      return isPick && it.aliasTypeArguments?.[0] || it;
    }),
  );
  return other ? type : only;
}
