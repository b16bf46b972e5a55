// The bridge carries more than services: an Effect's logs, spans and transaction
// reach those that fp-ts code runs under it. Where that may matter, a run keeps it.

import type { Codebase } from "../../analysis/codebase.ts";
import {
  accessOf,
  callOf,
  findAll,
  identifiersIn,
  isLookedUp,
  isWrittenTo,
  keyOf,
} from "../../analysis/syntax.ts";
import { cached, lazy } from "../../collections.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../project/load.ts";
import { specifiersIn } from "../../project/requirements.ts";
import { LIBRARY } from "../../project/workspace.ts";
import { because, type Obstacle } from "../../reasons.ts";
import type { Run } from "./runs.ts";

/** They put a runtime or a signal into an environment. */
const CARRIERS =
  /^((runtime|context)ToFpts|withAbortSignal|uninterruptible|wholeEnvironment)$/;
/** They give fp-ts code an environment that has the Effect above in it. */
const DESCENTS = /^(reader\w*|function|port)ToEffect$/;
/** Their keys are made when they are read. */
const CONTAINERS = /^(npm:)?(awilix|bottlejs|iti|typed-inject)\b/;

interface Located {
  readonly file: ProjectFile;
  readonly node: TS.Node;
}

export class Surroundings {
  readonly #codebase: Codebase;
  readonly #files: readonly ProjectFile[];
  readonly #going: ReadonlySet<TS.Node>;

  /** @param going The converters that are being removed. */
  constructor(codebase: Codebase, going: ReadonlySet<TS.Node>) {
    this.#codebase = codebase;
    this.#files = [...codebase.project.files.values()].filter((it) =>
      !it.isGenerated
    );
    this.#going = going;
  }

  obstacleTo(run: Run): Obstacle | undefined {
    const { file, mapping, sites } = run;
    const isRun = sites.some(({ does }) => does.endsWith("runs"));
    const above = isRun && this.#asyncContext() || mapping && this.#carrier() ||
      isRun && mapping && !file.isTest && !sites.every(isSelfContained) &&
        this.#descent();
    if (above) return carried(above);
    const isDeferred = sites.some(({ does, node }) =>
      does === "provides" && !callOf(node) &&
      !ts.isObjectLiteralExpression(node.arguments[0])
    );
    return mapping &&
      (this.obstacleToReading(mapping, file) ??
        (isDeferred ? this.#reassigned(mapping, file) : undefined));
  }

  /** The bridge reads a key when the program runs, and `contextOf` when it is given. */
  #reassigned(mapping: TS.Expression, file: ProjectFile): Obstacle | undefined {
    const { mentions, modules, factsOf } = this.#codebase;
    const node = factsOf(file).checker.getTypeAtLocation(mapping)
      .getProperties()
      .flatMap(({ name }) => mentions.named(name)).map(accessOf).find((it) =>
        ts.isPropertyAccessExpression(it) && isWrittenTo(it) &&
        it.expression.kind !== ts.SyntaxKind.ThisKeyword &&
        (file.isTest || !modules.fileOf(it)!.isTest)
      );
    return node &&
      because("changing-environment", whereIs(modules.fileOf(node)!, node));
  }

  /** Why the keys of `mapping` must not all be read at once. */
  obstacleToReading(
    mapping: TS.Expression,
    file: ProjectFile,
  ): Obstacle | undefined {
    const carrier = this.#carrier();
    if (carrier) return carried(carrier);
    const lazy = this.#lazyKeyOf(
      this.#codebase.factsOf(file).checker.getTypeAtLocation(mapping),
    );
    return lazy && because("lazy-environment", whereIs(lazy.file, lazy.node));
  }

  readonly #lazyKeyOf: (mapping: TS.Type) => Located | undefined = cached(
    (mapping) =>
      this.#lazyPlaces().find(({ node }) =>
        !ts.isGetAccessor(node) || mapping.getProperty(keyOf(node.name) ?? "")
      ),
  );

  readonly #lazyPlaces: () => Located[] = lazy(() =>
    this.#files.flatMap((file) => {
      const { source, isTest } = file;
      if (specifiersIn(file).some((it) => CONTAINERS.test(it))) {
        return [{ file, node: source }];
      }
      const isLazy = (it: TS.Node): it is TS.Node =>
        ts.isGetAccessor(it) ||
        (!isTest && ts.isNewExpression(it) && keyOf(it.expression) === "Proxy");
      return /\bget \w|new Proxy/.test(source.text)
        ? findAll(source, isLazy).map((node) => ({ file, node }))
        : [];
    })
  );

  readonly #asyncContext: () => Located | undefined = lazy(() => {
    const file = this.#files.find((it) =>
      specifiersIn(it).includes(`${LIBRARY}/async-context`)
    );
    return file && { file, node: file.source };
  });

  readonly #carrier: () => Located | undefined = lazy(() =>
    this.#first(CARRIERS)
  );
  readonly #descent: () => Located | undefined = lazy(() =>
    this.#first(DESCENTS)
  );

  #first(pattern: RegExp): Located | undefined {
    for (
      const file of this.#files.filter(({ source }) =>
        source.text.includes(LIBRARY)
      )
    ) {
      const { symbols } = this.#codebase.factsOf(file);
      const node = identifiersIn(file.source).find((it) =>
        pattern.test(it.text) && isLookedUp(it) && !this.#going.has(it) &&
        symbols.library(it)
      );
      if (node) return { file, node };
    }
  }
}

function carried({ file, node }: Located): Obstacle {
  return because("bridge-context", whereIs(file, node));
}

/** No Effect is above the top of a module, or in an environment that is written out. */
function isSelfContained({ node, does }: Run["sites"][number]): boolean {
  const [env] = node.arguments;
  return !does.startsWith("provides") ||
    !ts.findAncestor(node, ts.isFunctionLike) ||
    (ts.isObjectLiteralExpression(env) &&
      !env.properties.some(ts.isSpreadAssignment));
}
