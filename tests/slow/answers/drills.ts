// Other answers to the tasks of the drills.

import { type Answers, type Edit, top } from "./answer.ts";

const charge = (
  text: string,
): Edit => ["checkout.ts", /TE\.tryCatch\([^]*?\n {2}\);/, `${text};`];
const local = (
  text: string,
): Edit => ["welcome.ts", /\(env: Env\) => \(.*\}\)/, text];
const stopping = (
  text: string,
): Edit => ["quotes.ts", /portToFpts\(service[^]*?\}\);/, `${text};`];
const checkAll = (
  text: string,
): Edit => ["orders.ts", "Effect.validate(items, checkItem)", text];
const SENDER = "sender: `welcome+${env.sender}`";

export const DRILLS: Record<string, Answers> = {
  "07/left": {
    untouched: "A refused card must reach the recovery",
    right: {
      "tryCatchK": [
        charge(
          'TE.tryCatchK((n: number) => gateway.charge(n), (cause): Declined => ({ _tag: "Declined", cause }))(cents)',
        ),
      ],
      "a Promise's own catch": [
        top("checkout.ts", 'import * as E from "fp-ts/lib/Either.js";'),
        charge(
          '() => gateway.charge(cents).then(E.right, (cause) => E.left({ _tag: "Declined", cause }))',
        ),
      ],
    },
    wrong: {
      "catching the defect outside": [
        "The session stays open",
        charge("TE.fromTask(() => gateway.charge(cents))"),
        [
          "checkout.ts",
          'Effect.catchTag("Declined", ',
          "Effect.orDie, Effect.catchDefect(",
        ],
      ],
      "an empty receipt": [
        "must reach the recovery",
        charge('TE.fromTask(() => gateway.charge(cents).catch(() => ""))'),
      ],
      "catching every defect too": [
        "must stay a defect",
        ["checkout.ts", 'Effect.catchTag("Declined", ', "Effect.catchCause("],
      ],
    },
  },
  "08/spread": {
    untouched: "The line that send logs must reach",
    right: {
      "Object.assign": [
        local(`(env: Env) => Object.assign({}, env, { ${SENDER} })`),
      ],
      "a rest pattern": [
        local(
          "({ sender, ...rest }: Env) => ({ ...rest, sender: `welcome+${sender}` })",
        ),
      ],
    },
    wrong: {
      "dropping the override": [
        "from the welcome address",
        local("(env: Env) => env"),
      ],
      "the spread last": [
        "from the welcome address",
        local(`(env: Env) => ({ ${SENDER}, ...env })`),
      ],
      "a copy of the entries": [
        "must reach the application's logger",
        local(
          `(env: Env) => ({ ...Object.fromEntries(Object.entries(env)), ${SENDER} })`,
        ),
      ],
    },
  },
  "09/signal": {
    untouched: "Give the request a signal",
    right: {
      "a deadline as well": [[
        "quotes.ts",
        "abortSignal(env)",
        "AbortSignal.any([abortSignal(env), AbortSignal.timeout(5000)])",
      ]],
      "Effect.tryPromise": [[
        "quotes.ts",
        "functionToEffect(price, mapping)(item)",
        "Http.use((http) => Effect.tryPromise({ try: (signal) => http(`/prices/${item}`, { signal }), catch: E.toError }))",
      ]],
    },
    wrong: {
      "a timer of its own": ["not a timer of your own", [
        "quotes.ts",
        "abortSignal(env)",
        "AbortSignal.timeout(50)",
      ]],
      "a signal that nobody aborts": ["aborts when the timeout fires", [
        "quotes.ts",
        "abortSignal(env)",
        "new AbortController().signal",
      ]],
      "a rebuilt environment": ["aborts when the timeout fires", [
        "quotes.ts",
        "abortSignal(env)",
        "abortSignal({ http: env.http })",
      ]],
    },
  },
  "09/opt_in": {
    untouched: "Let the timeout stop the warehouse query",
    right: {
      "one function": [
        top(
          "quotes.ts",
          'import { functionToFpts } from "@fpts-effect/interop";',
        ),
        stopping(
          '{ count: functionToFpts(serviceFunctions(Warehouse).count, mapping, { onInterrupt: () => new Error("late") }) }',
        ),
      ],
      "no fp-ts in between": [[
        "quotes.ts",
        "functionToEffect(inStock, mapping)(item)",
        "Effect.map(Warehouse.use((it) => it.count(item)), (count) => count > 0)",
      ]],
    },
    wrong: {
      "Effect.interruptible": [
        "Now it runs on",
        stopping(
          "portToFpts({ count: (item: string) => Effect.interruptible(serviceFunctions(Warehouse).count(item)) }, mapping)",
        ),
      ],
      "a string for a Left": ["does not compile yet", [
        "quotes.ts",
        'new Error("cancelled")',
        '"cancelled"',
      ]],
    },
  },
  "10/convert": {
    untouched: "Run the tool on this folder",
    right: {
      "another name for the tag": [["orders.ts", /StockTag/g, "Shelves"], [
        "services.ts",
        /StockTag/g,
        "Shelves",
      ]],
      "a tag that is no class": [
        [
          "services.ts",
          /export class StockTag[^]*?\{\}/,
          'export const StockTag = Context.Service<Stock>("stock");\nexport type StockTag = Stock;',
        ],
      ],
    },
    wrong: {
      "a lost mapping": ["Keep the services.ts", [
        "services.ts",
        /export const mapping[^]*/,
        "",
      ]],
      "a changed condition": ["must do what they did", [
        "orders.ts",
        "count > 0",
        "count >= 0",
      ]],
    },
  },
  "10/by_hand": {
    untouched: "Rewrite checkAll",
    right: {
      "a pipeline": [
        checkAll("pipe(items, Effect.validate((item) => checkItem(item)))"),
      ],
      "a loop": [checkAll(`Effect.gen(function* () {
        const [lines, errors]: string[][] = [[], []];
        for (const item of items) {
          yield* Effect.match(checkItem(item), { onSuccess: (it) => lines.push(it), onFailure: (it) => errors.push(it) });
        }
        return errors.length > 0 ? yield* Effect.fail(errors) : lines;
      })`)],
    },
    wrong: {
      "Effect.forEach": [
        "every missing item",
        checkAll(
          "Effect.mapError(Effect.forEach(items, checkItem), (error) => [error])",
        ),
      ],
      "validateAll": [
        "Effect.validateAll is from Effect 3",
        checkAll("Effect.validateAll(items, checkItem)"),
      ],
      "a twin for no caller": [
        "Remove the last crossings",
        top(
          "orders.ts",
          'import { functionToFpts } from "@fpts-effect/interop";',
        ),
        [
          "orders.ts",
          /$/,
          "export const checkItemFpts = functionToFpts(checkItem, { stock: StockTag });",
        ],
      ],
    },
  },
};
