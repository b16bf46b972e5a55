// The console, the clock and chance. Only the first has its namesake in Effect, since
// Effect's `Clock` and `Random` do not see a fake `Date` or `Math.random`.
//
//   Random.randomInt(1, 6)    randomInt(1, 6)

import {
  argumentsLike,
  around,
  arrow,
  code,
  composed,
  effect,
  HOLE,
  imported,
  list,
  type Rule,
  text,
} from "../for_rules.ts";

function reading(name: string, value: string): Rule {
  return {
    role: "source",
    names: [name],
    becomes: "`Effect.sync`",
    takes: [],
    depth: 0,
    write: () => effect("sync", arrow("", value)),
  };
}

function drawing(name: string, count: number): Rule {
  return {
    role: "source",
    names: [`Random.${name}`],
    becomes: "its namesake, which is generated",
    takes: [count],
    depth: 0,
    write: (cx, { node, args }) =>
      text(
        cx.services.helper(name),
        argumentsLike(node, args.map((it) => cx.keep(it))),
      ),
  };
}

export const AMBIENT: readonly Rule[] = [
  {
    role: "source",
    names: ["log", "info", "warn", "error"].map((it) => `Console.${it}`),
    becomes: "Effect's `Console`",
    takes: [],
    depth: 1,
    // With one argument, since it would print an index too.
    write: (_, { name }) =>
      composed({
        ...around(
          "message",
          code`${imported("effect", "Console")}${name.replace("Console", "")}${
            list("(", [HOLE])
          }`,
        ),
        type: "unknown",
      }),
  },
  reading("Date.create", "new Date()"),
  reading("Date.now", "new Date().getTime()"),
  reading("Random.random", "Math.random()"),
  reading("Random.randomBool", "Math.random() < 0.5"),
  drawing("randomInt", 2),
  drawing("randomRange", 2),
  drawing("randomElem", 1),
];
