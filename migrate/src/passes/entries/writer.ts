// Walks a file, in which the sites of runs become Effect's own calls.

import type { Facts } from "../../analysis/facts.ts";
import { has } from "../../analysis/kinds.ts";
import {
  argumentOf,
  callOf,
  isDiscarded,
  isExported,
  isFunction,
  keyOf,
  unwrap,
} from "../../analysis/syntax.ts";
import { cached, groupBy } from "../../collections.ts";
import {
  call,
  code,
  effect,
  END,
  imported,
  leaf,
  list,
  operand,
  property,
  text,
} from "../../emit/code/build.ts";
import { serviceOf } from "../../emit/code/majors.ts";
import { operator } from "../../emit/code/pipeline.ts";
import { REMOVED, spliced } from "../../emit/code/splicing.ts";
import type { Code, Source, Stage, Unit } from "../../emit/code/tree.ts";
import type { NameResolver } from "../../emit/generated/name_resolver.ts";
import { withOwnImports } from "../../emit/imports/factories.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import {
  genericKeysOf,
  type Reading,
  type Runtime,
  servicesIn,
} from "./environments.ts";
import type { Run, RunCall } from "./runs.ts";

/** What becomes of a node. A runtime has one for its statement, and one for each of its calls. */
export type RunEdit =
  & { readonly node: TS.Node }
  & (
    | { readonly is: "site"; readonly unit: Run; readonly site: RunCall }
    | { readonly is: "reading"; readonly unit: Reading }
    | { readonly is: "runtime"; readonly unit: Unit; readonly runtime: Runtime }
    | { readonly is: "removal" }
  );

type SiteEdit = RunEdit & { is: "site" };

export interface RunContext {
  readonly names: NameResolver;
  factsAt(node: TS.Node): Facts;
  /** What gives a run's result in fp-ts's shape. */
  converterFor(shape: "either" | "option"): Code;
  /** The helpers that the Effect of an asynchronous run goes through, to keep its timing. */
  timingOf(run: Run, node: TS.CallExpression): readonly string[];
}

export class RunWriter {
  readonly #file: ProjectFile;
  readonly #facts: Facts;
  readonly #edits: ReadonlyMap<TS.Node, readonly RunEdit[]>;
  readonly #cx: RunContext;

  constructor(file: ProjectFile, edits: readonly RunEdit[], cx: RunContext) {
    this.#file = file;
    this.#facts = cx.factsAt(file.source);
    this.#edits = groupBy(edits, ({ node }) => node);
    this.#cx = cx;
  }

  #editAt<Is extends RunEdit["is"]>(
    is: Is,
    node: TS.Node,
  ): RunEdit & { is: Is } | undefined {
    return this.#edits.get(node)?.findLast((it): it is RunEdit & { is: Is } =>
      it.is === is
    );
  }

  write(): Source | undefined {
    return spliced(this.#file.source, this.#changed);
  }

  readonly #changed: (node: TS.Node) => Code | undefined = cached((node) => {
    if (this.#editAt("removal", node)) return REMOVED;
    if (ts.isImportDeclaration(node)) return undefined;
    const [unit, own] = this.#replacement(node) ?? [];
    const result = unit && own !== undefined
      ? { is: "span" as const, unit, node, code: own, keepsTypes: true }
      : spliced(node, this.#changed);
    return result && withOwnImports(this.#file, node, result);
  });

  #keep(node: TS.Node): Code {
    return this.#changed(node) ?? leaf(node);
  }

  #replacement(node: TS.Node): [Unit, Code] | undefined {
    const reading = this.#editAt("reading", node)?.unit;
    if (reading) return [reading, this.#reading(reading)];
    const { unit, runtime } = this.#editAt("runtime", node) ?? {};
    if (unit && runtime?.node === node) {
      return [unit, this.#declaration(runtime)];
    }
    const own = this.#editAt("site", node);
    if (own) return [own.unit, this.#site(own.unit, own.site)];

    // The result of a run crosses at its `await`, or a crossing there goes.
    const ran = this.#runUnder(node);
    if (!ran) return undefined;
    const { unit: owner, site: { node: inner } } = ran;
    const { at, does } = this.#crossingAfter(owner, inner);
    if (at !== node) return undefined;
    const awaited = spliced(node, this.#changed) ?? leaf(node);
    if (does === "comes") {
      return [
        owner,
        call(this.#cx.converterFor(shapeOf(owner)!), awaited),
      ];
    }
    const kept = this.#keep(
      ts.isAwaitExpression(inner.parent) ? inner.parent : inner,
    );
    return [
      owner,
      ts.isPropertyAccessExpression(node.parent) ? operand(kept) : kept,
    ];
  }

  /** The run that `node` awaits, or whose result it takes. */
  #runUnder(node: TS.Node): SiteEdit | undefined {
    const { expression: callee, arguments: [first] = [] } =
      ts.isCallExpression(node) ? node : {};
    const inner = callee && ts.isPropertyAccessExpression(callee)
      ? callee.expression
      : first ?? node;
    const found = this.#editAt(
      "site",
      ts.isAwaitExpression(inner) ? inner.expression : inner,
    );
    return found?.site.does.endsWith("runs") ? found : undefined;
  }

  /** A run gives Effect's Either, so a crossing from fp-ts's goes, or one to it comes. */
  #crossingAfter(
    run: Run,
    node: TS.CallExpression,
  ): { at?: TS.Node; does?: "goes" | "comes" } {
    const shape = shapeOf(run);
    const { parent } = node;
    const isAwaited = ts.isAwaitExpression(parent);
    const result = isAwaited ? parent : node;
    if (!shape || isDiscarded(result)) return {};
    const isBack = (it: TS.Node | undefined): boolean =>
      !!it && this.#facts.symbols.library(it) === `${shape}FromFpts`;
    const taker = argumentOf(result);
    if (isBack(taker?.expression)) return { at: taker!, does: "goes" };
    const next = ts.isPropertyAccessExpression(parent) &&
      parent.name.text === "then" && callOf(parent);
    return next && next.arguments.length === 1 && isBack(next.arguments[0])
      ? { at: next, does: "goes" }
      : { at: result, does: "comes" };
  }

  #site(run: Run, { node, does }: RunCall): Code {
    const { expression: callee, arguments: args } = node;
    if (does === "converts") return this.#inPlaceOf(node, this.#keep(args[0]));
    if (does === "ends") return this.#shortened(node);
    if (does === "provides") {
      return this.#piped(callee, this.#provision(run, args[0]));
    }

    const inner = unwrap(callee);
    const before = this.#editAt("site", inner)?.site;
    const given = does === "provides and runs"
      ? node
      : before?.does === "provides" && before.node;
    const runtime = given ? this.#editAt("runtime", given)?.runtime : undefined;
    const shape = shapeOf(run);
    const program = this.#piped(given ? given.expression : callee, [
      ...shape ? [operator(shape === "either" ? "result" : "option")] : [],
      ...given && !runtime ? this.#provision(run, given.arguments[0]) : [],
      ...this.#cx.timingOf(run, node).map((it): Stage => ({
        is: "function",
        code: this.#cx.names.named(it)!,
        wraps: "always",
      })),
    ]);
    const isAsync = has(run.kind, "Task");
    const result = this.#ran(program, isAsync, runtime);
    const { at, does: crossing } = this.#crossingAfter(run, node);
    if (at !== node || crossing !== "comes") return result;
    const converter = this.#cx.converterFor(shape!);
    return isAsync
      ? call(code`${result}.then`, converter)
      : call(converter, result);
  }

  /** On Effect 3, only an Exit still has the very object that was thrown. */
  #ran(program: Code, isAsync: boolean, runtime: Runtime | undefined): Code {
    const names = this.#cx.names;
    const name = isAsync ? "runPromise" : "runSync";
    if (!runtime) {
      return call(
        names.named(names.major === 4 ? `Effect.${name}` : name)!,
        program,
      );
    }
    const runner = runtime.file === this.#file
      ? runtime.name
      : imported(runtime.file.path, runtime.name);
    if (names.major === 4) return call(code`${runner}.${name}`, program);
    const [exit, unwrapped] = [
      call(code`${runner}.${name}Exit`, program),
      names.named("valueOrThrow")!,
    ];
    return isAsync
      ? call(code`${exit}.then`, unwrapped)
      : call(unwrapped, exit);
  }

  #piped(node: TS.Expression, stages: readonly Stage[]): Code {
    const head = this.#keep(unwrap(node));
    return stages.length === 0
      ? head
      : { is: "pipeline", head, stages, isMethod: stages.length > 1 };
  }

  #provision({ mapping }: Run, env: TS.Expression): Stage[] {
    const facts = this.#cx.factsAt(mapping!);
    return servicesIn(env, mapping!, facts)?.map(([tag, value]) =>
      operator("provideService", tag, this.#keep(value))
    ) ??
      genericKeysOf(env, mapping!, facts)?.map(([tag, key]) =>
        operator("provideService", tag, code`${this.#keep(env)}.${key}`)
      ) ??
      [operator("provide", this.#contextOf(this.#keep(env), mapping!))];
  }

  #contextOf(env: Code, mapping: TS.Expression): Code {
    const declaration = this.#cx.factsAt(mapping).symbols.declarationOf(
      mapping,
    );
    const tags = declaration && mapping.getSourceFile() !== this.#file.source
      ? imported(
        declaration.getSourceFile().fileName,
        keyOf(ts.getNameOfDeclaration(declaration))!,
      )
      : leaf(mapping);
    return call(this.#cx.names.named("contextOf")!, env, tags);
  }

  /** A `pipe` or a `flow`, less its last stage. */
  #shortened(node: TS.CallExpression): Code {
    const { expression: callee, arguments: args } = node;
    const plumbing = this.#facts.symbols.pipeOrFlow(node);
    const [first] = args;
    if (
      !plumbing && args.length === 1 && ts.isPropertyAccessExpression(callee)
    ) {
      return this.#keep(callee.expression);
    }
    // A method would gain a `this` without its `flow`.
    const isAlone = args.length === 2 &&
      (plumbing === "pipe" ||
        (plumbing === "flow" &&
          (ts.isIdentifier(first) || isFunction(first) ||
            ts.isCallExpression(first))));
    return isAlone ? this.#inPlaceOf(node, this.#keep(first)) : spliced(
      node,
      (it) => it === args.at(-1) ? REMOVED : this.#changed(it),
    )!;
  }

  #inPlaceOf(node: TS.Node, own: Code): Code {
    const isCalled = callOf(node) && !this.#editAt("site", node.parent);
    return isCalled || ts.isPropertyAccessExpression(node.parent)
      ? operand(own)
      : own;
  }

  #declaration({ node, env, name, mapping, replaces }: Runtime): Code {
    const named = (path: string): Code => this.#cx.names.named(path)!;
    const value = env.initializer!;
    const services = replaces
      ? servicesIn(value, mapping, this.#cx.factsAt(mapping))
      : undefined;
    const layers = services?.length
      ? services.map(([tag, it]) =>
        call(named("Layer.succeed"), tag, this.#keep(it))
      )
      : undefined;
    // A written type gives the adapters theirs, so it stays on a constant.
    const isInline = layers || (replaces && !env.type);
    const layer = !layers
      ? call(
        named("Layer.succeedContext"),
        this.#contextOf(
          isInline ? this.#keep(value) : env.name.getText(),
          mapping,
        ),
      )
      : layers.length === 1
      ? layers[0]
      : text(named("Layer.mergeAll"), list("(", layers, { isBroken: true }));
    const statement = code`${
      isExported(node) ? "export " : ""
    }const ${name} = ${call(named("ManagedRuntime.make"), layer)}${END}`;
    return isInline
      ? statement
      : text(spliced(node, this.#changed) ?? leaf(node), "\n", statement);
  }

  #reading({ reader, mapping, tags }: Reading): Code {
    const all = effect(
      "all",
      tags
        ? list(
          "{",
          Array.from(tags, ([key, tag]) => property(key, serviceOf(tag))),
        )
        : leaf(mapping),
    );
    const isItself =
      reader.body.getText() === reader.parameters[0].name.getText();
    return isItself ? all : effect("map", all, this.#keep(reader));
  }
}

function shapeOf({ kind }: Run): "either" | "option" | undefined {
  return has(kind, "Either")
    ? "either"
    : has(kind, "Option")
    ? "option"
    : undefined;
}
