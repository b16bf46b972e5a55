// Programs that start together. Each starts with all that stands before it in
// the pipeline, all finish, and the first failure in order is reported.
//
//   pipe(TE.Do, TE.apS("user", getUser), TE.apS("plan", getPlan), …)
//
//   const { user, plan } = yield* inParallel({ user: getUser, plan: getPlan });

import { canFail, has, type Program } from "../../../analysis/kinds.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import {
  around,
  arrow,
  type Branch,
  type Call,
  chainOf,
  type Code,
  code,
  type Context,
  freeName,
  HOLE,
  list,
  matchOf,
  operator,
  type Placed,
  property,
  type Rule,
  type Stage,
  type Statements,
} from "../for_rules.ts";
import { fieldOf } from "./do_notation.ts";

/** Whether `Effect.all` will not do for programs of this kind. */
export function runsTogether({ kind, isStateful }: Call): boolean {
  if (isStateful) return false;
  if (has(kind, "Task") || !canFail(kind)) return has(kind, "Task");
  throw new Unsupported("synchronous-parallel");
}

function branchOf(cx: Context, node: TS.Expression, kind: Program): Branch {
  const last = chainOf(node, cx)?.links.at(-1)?.match ?? matchOf(node, cx);
  const name = last?.call.name ?? "";
  return {
    code: cx.translate(node, { kind, depth: 0 }),
    does: /^(of|right|some)$/.test(name)
      ? "nothing"
      : /^(left|none|from(Either|Option|Nullable|Predicate))$/.test(name)
      ? "fail"
      : "anything",
  };
}

/** @param combine The result, from the values under `names`. */
function together(
  cx: Context,
  call: Placed,
  others: readonly TS.Expression[],
  names: readonly string[],
  combine: Code,
): Stage[] {
  const { kind, isFirst } = call;
  const branches = others.map((it) => branchOf(cx, it, kind));
  const [only, second] = branches;
  const runsAll = !!cx.whole && canFail(kind) && !has(kind, "Task");
  if (
    !second &&
    (isFirst || only.does !== "anything" || !(runsAll || runsTogether(call)))
  ) {
    return [operator("zipWith", only.code, arrow(names.join(", "), combine))];
  }
  const all = around(
    "effect",
    code`${cx.services.helper(runsAll ? "runAll" : "inParallel")}${
      list("(", [list("[", [HOLE, ...branches.map((it) => it.code)])])
    }`,
  );
  const unless = others.every((it) => cx.inert.test(it))
    ? undefined
    : new Unsupported("evaluated-again");
  return [
    { ...all, unless },
    operator("map", arrow(`[${names.join(", ")}]`, combine)),
  ];
}

/** The steps that `call` writes. In Task modules, the first of a row of `names` writes them all. */
function rowFrom(call: Placed, ...names: readonly string[]): Call[] {
  const isRow = has(call.kind, "Task") && !call.isStateful;
  const isLike = (it: Call | undefined): boolean =>
    isRow && it?.kind === call.kind && !it.isStateful &&
    names.includes(it.name);
  if (isLike(call.previous)) return [];
  const end = call.following.findIndex((it) => !isLike(it));
  return [call, ...call.following.slice(0, end < 0 ? undefined : end)];
}

/** A row of `apFirst` and `apSecond` keeps one of its results. */
function keeping(cx: Context, call: Placed): Stage[] {
  const row = rowFrom(call, "apFirst", "apSecond");
  if (row.length === 0) return [];
  const programs = row.map(({ args }) => args[0]);
  const at = row.findLastIndex(({ name }) => name === "apSecond") + 1;
  const kept = ["first", "second"][at] ?? "kept";
  const skipped = at === 1 ? ["_"] : Array<string>(at).fill("");
  return together(cx, call, programs, [...skipped, kept], kept);
}

function fields(cx: Context, call: Placed): Stage[] {
  const row = rowFrom(call, "apS");
  if (row.length === 0) return [];
  const names = ["state"];
  const entries = row.map(({ args: [key] }) => {
    if (!ts.isStringLiteralLike(key)) {
      throw new Unsupported("computed-field");
    }
    names.push(freeName(key.text, (it) => names.includes(it)));
    return property(key.text, names.at(-1)!);
  });
  const programs = row.map(({ args }) => args[1]);
  return together(
    cx,
    call,
    programs,
    names,
    list("{", ["...state", ...entries]),
  );
}

function branching(
  generator: Statements,
  field: string | undefined,
  node: TS.Expression,
  call: Call,
): void {
  const { cx } = generator;
  const branch = branchOf(cx, node, call.kind);
  const own = cx.inert.test(node)
    ? branch.code
    : generator.build(branch.code, field ?? "check");
  generator.branch(field, { ...branch, code: own }, runsTogether(call));
}

export const PARALLEL: readonly Rule[] = [
  {
    role: "step",
    names: ["apS"],
    becomes: "`inParallel`",
    takes: [2],
    write: fields,
    inline: (generator, call) =>
      branching(generator, fieldOf(call.args[0]), call.args[1], call),
    buildsAhead: true,
  },
  {
    role: "step",
    names: ["apFirst"],
    becomes: "`inParallel`",
    takes: [1],
    write: keeping,
    inline: (generator, call) =>
      branching(generator, undefined, call.args[0], call),
    buildsAhead: true,
  },
  {
    role: "step",
    names: ["ap"],
    becomes: "`inParallel`",
    takes: [1],
    write: (cx, call) =>
      together(cx, call, call.args, ["use", "value"], "use(value)"),
  },
  {
    role: "step",
    names: ["apSecond"],
    becomes: "`inParallel`",
    takes: [1],
    write: keeping,
  },
];
