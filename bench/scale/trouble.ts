// What makes real code slower to migrate than its pipelines alone would be: data
// code, a mocked module, and rewrites whose first form does not type-check.

function report(f: number): string {
  const model = `Model${f}x0`;
  return `import * as E from "fp-ts/lib/Either.js";
import { flow, pipe } from "fp-ts/lib/function.js";
import * as N from "fp-ts/lib/number.js";
import * as O from "fp-ts/lib/Option.js";
import * as Ord from "fp-ts/lib/Ord.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
import * as RNEA from "fp-ts/lib/ReadonlyNonEmptyArray.js";
import * as RR from "fp-ts/lib/ReadonlyRecord.js";
import { type ${model}, validate${f}x0 } from "./domain/model0.js";

const byAmount = pipe(N.Ord, Ord.contramap((it: ${model}) => it.amount));

export const smallest = (models: readonly ${model}[]): O.Option<${model}> =>
  pipe(models, RA.sort(byAmount), RA.head);

export const totals = (models: readonly ${model}[]) =>
  pipe(
    models,
    RNEA.groupBy(({ id }) => id.slice(0, 1)),
    RR.map(RA.reduce(0, (sum, { amount }) => sum + amount)),
  );

export const summary = (models: readonly ${model}[]): string =>
  pipe(
    models,
    E.traverseArray(validate${f}x0),
    E.chainW(flow(smallest, E.fromOption(() => "empty" as const))),
    E.match((why) => why, ({ id }) => id),
  );
`;
}

const MAIL = `import * as TE from "fp-ts/lib/TaskEither.js";

declare function post(to: string): Promise<number>;

export const mail = (to: string) => TE.tryCatch(() => post(to), String);
`;

const WELCOME = `import { pipe } from "fp-ts/lib/function.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { mail } from "./mail.js";

export const welcome = (to: string) =>
  pipe(mail(to), TE.orElse(() => mail("admin")), TE.map((id) => id > 0));
`;

const WELCOME_TEST = `import * as E from "fp-ts/lib/Either.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import { expect, test, vi } from "../../testing.js";
import { mail } from "./mail.js";
import { welcome } from "./welcome.js";

vi.mock("./mail.js");

test("it is sent", async () => {
  vi.mocked(mail).mockReturnValue(TE.right(1));
  expect(E.isRight(await welcome("ann")())).toBe(true);
});
`;

/** Only its written type keeps the errors from being `string`, so it takes a second draft. */
const QUOTA = `import { pipe } from "fp-ts/lib/function.js";
import * as TE from "fp-ts/lib/TaskEither.js";

export const quota = (n: number): TE.TaskEither<"low" | "high", number> =>
  pipe(
    TE.right(n),
    TE.filterOrElse((it) => it > 0, (): "low" | "high" => "low"),
    TE.chain((it) => it < 10 ? TE.right(it) : TE.left("high")),
    TE.map((it) => it + 1),
  );
`;

/** By name, in the folder of the feature `f`. */
export function troubleOf(f: number): [string, string][] {
  const files: [string, string][] = [
    ["report.ts", report(f)],
    ["mail.ts", MAIL],
    ["welcome.ts", WELCOME],
    ["welcome.test.ts", WELCOME_TEST],
  ];
  return f % 2 === 1 ? [...files, ["quota.ts", QUOTA]] : files;
}
