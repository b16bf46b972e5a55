// The first half of printing: which words spell a tree, for one Effect major.
// What comes out has no pipeline, generator or statement left in it.

import { type TS, ts } from "../../project/compiler.ts";
import type { Major } from "../../project/requirements.ts";
import {
  argumentsLike,
  arrow,
  block,
  call,
  code,
  effect,
  END,
  imported,
  library,
  list,
  noted,
  text,
} from "./build.ts";
import { effectFunction, SELF } from "./majors.ts";
import {
  as,
  type Code,
  isRange,
  type Item,
  type Pipeline,
  type Stage,
  type Statement,
  type Tree,
} from "./tree.ts";
import { childrenOf, filled, withChildren } from "./walk.ts";

const pipe = imported("fp-ts:function", "pipe");
const flow = imported("fp-ts:function", "flow");
const LONGEST_FLOW = 9;

export function spelled(inner: Code, major: Major): Code {
  if (typeof inner === "string") return inner;
  const own = step(inner, major);
  return own === undefined
    ? withChildren(inner, (it) => spelled(it, major))
    : spelled(inner.notes ? noted(own, ...inner.notes) : own, major);
}

/** Nothing, for a tree that is laid out as it is. */
function step(tree: Tree, major: Major): Code | undefined {
  switch (tree.is) {
    case "by major":
      return tree[major];
    case "pipeline":
      return pipeline(tree);
    case "operand":
      return bracketed(tree.code);
    case "yield":
      return code`yield* ${tree.effect}`;
    case "statement":
      return statement(tree);
    case "generator": {
      const fn = code`function* () ${block(tree.statements)}`;
      return effect("gen", ...tree.hasThis ? [SELF] : [], fn);
    }
    case "hole":
      return "";
    default:
      return undefined;
  }
}

function statement({ binds, returns, value }: Statement): Code {
  if (binds !== undefined) return code`const ${binds} = ${value}${END}`;
  if (returns) return code`return ${value}${END}`;
  return /^(?!function\b|class\b)[\w$]/.test(textOf(value))
    ? code`${value}${END}`
    : code`void (${value})${END}`;
}

function pipeline(whole: Pipeline): Code {
  const { head, stages, isPiped, like } = whole;
  const items = (all: readonly Stage[]): Item[] =>
    all.map((it) => ({ ...pick(it), code: asFunction(it) }));
  if (head === undefined && stages.length === 0) {
    return imported("fp-ts:function", "identity");
  }
  if (head === undefined && stages.length > LONGEST_FLOW) {
    const first = pipeline({ ...whole, stages: stages.slice(0, LONGEST_FLOW) });
    const rest = stages.slice(LONGEST_FLOW);
    return { ...whole, stages: [{ is: "function", code: first }, ...rest] };
  }
  if (head === undefined) {
    return stages.length === 1 && !stages[0].comments?.length
      ? asFunction(stages[0])
      : text(flow, list("(", items(stages), { like }));
  }

  let self = head;
  let pending: Stage[] = [];
  let isMethod = whole.isMethod || as("generator", head) !== undefined;
  const comments = [...whole.comments ?? []];
  function flush(): Code {
    const [only, other] = pending;
    if (!only) return self;
    if (isMethod) return code`${self}.pipe${list("(", items(pending))}`;
    if (!other && !isPiped && !wantsPipe(only)) return applied(only, self);
    const first = {
      code: self,
      comments: comments.splice(0),
      like: like?.arguments[0],
    };
    return text(pipe, list("(", [first, ...items(pending)], { like }));
  }
  for (const stage of stages) {
    const wraps = stage.wraps === "always" ||
      (stage.wraps && pending.length === 0 && !wantsPipe(stage));
    if (wraps) [self, pending, isMethod] = [applied(stage, flush()), [], false];
    else pending.push(stage);
  }
  return flush();
}

function pick({ comments, like }: Stage): Omit<Item, "code"> {
  return { comments, like };
}

function converterOf({ to, kind }: Stage & { is: "crossing" }): Code {
  const lower = kind.replace(/^IO|^./, (start) => start.toLowerCase());
  if (to === "effect") return library(`${lower}ToEffect`);
  return library(
    /^(Either|Option)$/.test(kind) ? `${lower}ToFpts` : `effectTo${kind}`,
  );
}

function asFunction(stage: Stage): Code {
  switch (stage.is) {
    case "function":
      return stage.code;
    case "operator": {
      const { name, args, like } = stage;
      return args.length === 0
        ? effectFunction(name)
        : text(effectFunction(name), argumentsLike(like, args));
    }
    case "crossing": {
      const name = stage.to === "fpts" ? "effect" : "program";
      return stage.mapping === undefined
        ? converterOf(stage)
        : arrow(name, call(converterOf(stage), name, stage.mapping));
    }
    case "around": {
      const { parameter, type, body, isDeferred } = stage;
      const inner = filled(body, parameter);
      return arrow(
        type ? code`${parameter}: ${type}` : parameter,
        isDeferred ? effect("suspend", arrow("", inner)) : inner,
      );
    }
  }
}

function applied(stage: Stage, argument: Code): Code {
  const first = { code: argument, comments: stage.comments };
  const calling = (callee: Code, ...rest: readonly Code[]): Code =>
    text(
      callee,
      stage.call && !stage.comments?.length
        ? argumentsLike(stage.call, [argument, ...rest])
        : list("(", [first, ...rest]),
    );
  switch (stage.is) {
    case "function":
      return calling(
        stage.isDetached ? code`(0, ${stage.code})` : bracketed(stage.code),
      );
    case "operator":
      return calling(effectFunction(stage.name), ...stage.args);
    case "crossing":
      return calling(
        converterOf(stage),
        ...stage.mapping ? [stage.mapping] : [],
      );
    case "around": {
      const { parameter, body, isDeferred } = stage;
      return isDeferred
        ? effect(
          "flatMap",
          effect("succeed", argument),
          arrow(parameter, filled(body, parameter)),
        )
        : filled(body, argument);
    }
  }
}

/** Whether its argument has to stand first: for its types, or to give no `this`. */
export function wantsPipe(stage: Stage): boolean {
  if (stage.is !== "function") return false;
  const written = textOf(stage.code);
  return stage.isDetached || isArrow(written) ||
    /^flow\(|(?<!\(\)) =>/.test(written);
}

function isArrow(written: string): boolean {
  return /^(async\b|function\b|[\w$]+\s*=>|[(<])/.test(written);
}

function bracketed(inner: Code): Code {
  const source = as("source", inner);
  return (source ? isOperand(source.node) : looksLikeOperand(textOf(inner)))
    ? inner
    : code`(${inner})`;
}

function isOperand(node: TS.Node): boolean {
  return ts.isLeftHandSideExpression(node) && !ts.isFunctionExpression(node) &&
    !ts.isObjectLiteralExpression(node) && !ts.isNumericLiteral(node) &&
    !ts.isOptionalChain(node) && !ts.isExpressionWithTypeArguments(node) &&
    !(ts.isNewExpression(node) && !node.arguments);
}

function looksLikeOperand(written: string): boolean {
  let flat = written.replaceAll(/(["'`])(?:\\.|(?!\1).)*\1/g, "");
  for (let before = ""; before !== flat;) {
    before = flat;
    flat = flat.replaceAll(/\([^()]*\)/g, "");
  }
  return !isArrow(written) &&
    /^[\w$][\w$.!]*$/.test(
      flat.replaceAll(/\s+\./g, ".").replace(/(?<=\w)<[^<>]*>$/, ""),
    );
}

const texts = new WeakMap<Tree, string>();

/** Roughly what the reader will see, with no regard for layout. */
export function textOf(inner: Code): string {
  if (typeof inner === "string") return inner;
  const known = texts.get(inner) ?? roughly(inner);
  texts.set(inner, known);
  return known;
}

export const CLOSE = { "(": ")", "[": "]", "{": "}", "<": ">" } as const;

function roughly(tree: Tree): string {
  const own = step(tree, 4);
  if (own !== undefined) return textOf(own);
  switch (tree.is) {
    case "source": {
      const { text } = tree.node.getSourceFile();
      return tree.parts.map((it) =>
        isRange(it) ? text.slice(...it) : textOf(it)
      )
        .join("");
    }
    case "name":
      return tree.name.replace(/^(\*|default:|\S+ as )/, "");
    case "string":
      return JSON.stringify(tree.value);
    case "comment":
      return `${tree.text}\n`;
    case "list":
      return tree.open +
        tree.items.map(({ code, comments = [] }) =>
          [...comments, textOf(code)].join("\n")
        ).join(", ") + CLOSE[tree.open];
    case "union":
      return tree.members.map(textOf).join(" | ");
    case "property":
      return `${tree.key}: ${textOf(tree.value)}`;
    case "arrow":
      return `(${textOf(tree.parameters)}) => ${textOf(tree.body)}`;
    case "block":
    case "guard":
      return `{\n${childrenOf(tree).map(textOf).join("\n")}\n}`;
    default:
      return childrenOf(tree).map(textOf).join("");
  }
}
