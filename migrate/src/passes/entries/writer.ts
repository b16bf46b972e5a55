// One pass over a file, in which the sites of runs become Effect's own calls.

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
import { cached } from "../../collections.ts";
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
import type { Code, Source, Stage } from "../../emit/code/tree.ts";
import type { Words } from "../../emit/generated/name_resolver.ts";
import { withOwnImports } from "../../emit/imports/factories.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Datum } from "../programs/plan/units.ts";
import { type Reading, type Runtime, servicesIn } from "./environments.ts";
import type { Run, Site } from "./runs.ts";

/** All that is to change, by the node that gives way. */
export interface Edits {
  readonly sites: ReadonlyMap<TS.Node, readonly [Run, Site]>;
  readonly readings: ReadonlyMap<TS.Node, Reading>;
  /** By its statement, and by each of its calls. */
  readonly runtimes: ReadonlyMap<TS.Node, Runtime>;
  readonly removals: ReadonlyMap<TS.Node, Datum>;
}

export interface Setting {
  /** What gives a run's result in fp-ts's shape. */
  converterFor(shape: "either" | "option"): Code;
  /** The helpers that the Effect of an asynchronous run goes through, to keep its timing. */
  timingOf(run: Run, node: TS.CallExpression): readonly string[];
}

export class Rewriter {
  readonly #file: ProjectFile;
  readonly #facts: Facts;
  readonly #words: Words;
  readonly #edits: Edits;
  readonly #setting: Setting;
  readonly #factsAt: (node: TS.Node) => Facts;

  constructor(
    file: ProjectFile,
    factsAt: (node: TS.Node) => Facts,
    words: Words,
    edits: Edits,
    setting: Setting,
  ) {
    this.#setting = setting;
    this.#file = file;
    this.#facts = factsAt(file.source);
    this.#factsAt = factsAt;
    this.#words = words;
    this.#edits = edits;
  }

  rewrite(): Source | undefined {
    return spliced(this.#file.source, this.#changed);
  }

  readonly #changed: (node: TS.Node) => Code | undefined = cached((node) => {
    if (this.#edits.removals.has(node)) return REMOVED;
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

  #replacement(node: TS.Node): [Datum, Code] | undefined {
    const { sites, readings, runtimes } = this.#edits;
    const reading = readings.get(node);
    if (reading) return [reading, this.#reading(reading)];
    const runtime = runtimes.get(node);
    if (runtime?.node === node) return [runtime, this.#declaration(runtime)];
    const [run, site] = sites.get(node) ?? [];
    if (run && site) return [run, this.#site(run, site)];

    // The result of a run crosses at its `await`, or a crossing there goes.
    const ran = this.#runUnder(node);
    if (!ran) return undefined;
    const [owner, { node: inner }] = ran;
    const { at, does } = this.#crossingAfter(owner, inner);
    if (at !== node) return undefined;
    const awaited = spliced(node, this.#changed) ?? leaf(node);
    if (does === "comes") {
      return [
        owner,
        call(this.#setting.converterFor(shapeOf(owner)!), awaited),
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
  #runUnder(node: TS.Node): readonly [Run, Site] | undefined {
    const { expression: callee, arguments: [first] = [] } =
      ts.isCallExpression(node) ? node : {};
    const inner = callee && ts.isPropertyAccessExpression(callee)
      ? callee.expression
      : first ?? node;
    const found = this.#edits.sites.get(
      ts.isAwaitExpression(inner) ? inner.expression : inner,
    );
    return found?.[1].does.endsWith("runs") ? found : undefined;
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

  #site(run: Run, { node, does }: Site): Code {
    const { expression: callee, arguments: args } = node;
    if (does === "converts") return this.#inPlaceOf(node, this.#keep(args[0]));
    if (does === "ends") return this.#shortened(node);
    if (does === "provides") {
      return this.#piped(callee, this.#provision(run, args[0]));
    }

    const inner = unwrap(callee);
    const [, before] = this.#edits.sites.get(inner) ?? [];
    const given = does === "provides and runs"
      ? node
      : before?.does === "provides" && before.node;
    const runtime = given ? this.#edits.runtimes.get(given) : undefined;
    const shape = shapeOf(run);
    const program = this.#piped(given ? given.expression : callee, [
      ...shape ? [operator(shape === "either" ? "result" : "option")] : [],
      ...given && !runtime ? this.#provision(run, given.arguments[0]) : [],
      ...this.#setting.timingOf(run, node).map((it): Stage => ({
        is: "function",
        code: this.#words.named(it)!,
        wraps: "always",
      })),
    ]);
    const isAsync = has(run.kind, "Task");
    const result = this.#ran(program, isAsync, runtime);
    const { at, does: crossing } = this.#crossingAfter(run, node);
    if (at !== node || crossing !== "comes") return result;
    const converter = this.#setting.converterFor(shape!);
    return isAsync
      ? call(code`${result}.then`, converter)
      : call(converter, result);
  }

  /** On Effect 3, only an Exit still has the very object that was thrown. */
  #ran(program: Code, isAsync: boolean, runtime: Runtime | undefined): Code {
    const words = this.#words;
    const name = isAsync ? "runPromise" : "runSync";
    if (!runtime) {
      return call(
        words.named(words.major === 4 ? `Effect.${name}` : name)!,
        program,
      );
    }
    const runner = runtime.file === this.#file
      ? runtime.name
      : imported(runtime.file.path, runtime.name);
    if (words.major === 4) return call(code`${runner}.${name}`, program);
    const [exit, unwrapped] = [
      call(code`${runner}.${name}Exit`, program),
      words.named("valueOrThrow")!,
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
    const services = servicesIn(env, mapping!, this.#factsAt(mapping!));
    return services?.map(([tag, value]) =>
      operator("provideService", tag, this.#keep(value))
    ) ??
      [operator("provide", this.#contextOf(this.#keep(env), mapping!))];
  }

  #contextOf(env: Code, mapping: TS.Expression): Code {
    const declaration = this.#factsAt(mapping).symbols.declarationOf(mapping);
    const tags = declaration && mapping.getSourceFile() !== this.#file.source
      ? imported(
        declaration.getSourceFile().fileName,
        keyOf(ts.getNameOfDeclaration(declaration))!,
      )
      : leaf(mapping);
    return call(this.#words.named("contextOf")!, env, tags);
  }

  /** A `pipe` or a `flow`, less its last stage. */
  #shortened(node: TS.CallExpression): Code {
    const { expression: callee, arguments: args } = node;
    const plumbing = this.#facts.symbols.plumbing(node);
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
    const isCalled = callOf(node) && !this.#edits.sites.has(node.parent);
    return isCalled || ts.isPropertyAccessExpression(node.parent)
      ? operand(own)
      : own;
  }

  #declaration({ node, env, name, mapping, replaces }: Runtime): Code {
    const named = (path: string): Code => this.#words.named(path)!;
    const value = env.initializer!;
    const services = replaces
      ? servicesIn(value, mapping, this.#factsAt(mapping))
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
