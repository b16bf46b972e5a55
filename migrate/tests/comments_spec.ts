// No comment is lost, wherever it stands.

import { assertEquals, assertMatch } from "@std/assert";
import { Sandbox } from "./support/sandbox.ts";

const IMPORTS = `import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as O from "fp-ts/lib/Option.js";
import * as TE from "fp-ts/lib/TaskEither.js";
import * as t from "io-ts";
`;

const CODE = `
type Parcel = E.Either<string, number>;
const Label = t.union([t.type({ to: t.string }), t.null]);
const weigh = (grams: number): Parcel =>
  pipe(grams, E.fromPredicate((it) => it > 0, () => "empty"));
const name = (size: O.Option<number>) =>
  \`size
\${pipe(size, O.match(() => "none", (it) => \`\${it} cm\`))}\`;
const send = (grams: number): TE.TaskEither<string, string> => {
  return pipe(
    TE.fromEither(weigh(grams)),
    TE.chain((it) => it > 9 ? TE.left("heavy") : TE.right(it)),
    TE.bindTo("weight"),
    TE.bind("size", () => TE.of(name(O.some(2)))),
    TE.bimap((it) => it + "!", ({ size }) => size),
  );
};
console.log(await send(1)(), await send(10)(), Label.is(null));
`;

Deno.test("a comment after each bracket and comma survives `all --schemas`", async () => {
  let count = 0;
  const commented = CODE.replaceAll(
    /[(,]|(?<=\w)</g,
    (it) => `${it} // note ${count++};\n`,
  );
  using project = Sandbox.deno(4, { "main.ts": IMPORTS + commented });
  const before = await project.printed("main.ts", "before");
  await project.allWithSchemas();
  assertEquals(project.importers(), []);
  assertEquals(await project.printed("main.ts", "after"), before);
  assertEquals(
    Array.from(project.read("main.ts").matchAll(/note (\d+);/g), (it) => +it[1])
      .sort((a, b) => a - b),
    Array.from({ length: count }, (_, i) => i),
  );
});

Deno.test("a comment stays above the code that it is about", async () => {
  using project = Sandbox.deno(4, {
    "main.ts": `${IMPORTS}
export const fare = (zone: O.Option<number>) =>
  pipe(
    zone,
    O.match(
      // Outside the city.
      () => 9,
      (it) => it * 2, // By the zone.
    ),
  );\n`,
  });
  await project.data();
  assertMatch(
    project.read("main.ts"),
    /\n +\/\/ Outside the city\.\n +onNone.*\n +\/\/ By the zone\.\n +onSome/,
  );
});
