// A field that a codec decodes to an Option has Effect's type, unless that could be seen.

import { assertEquals, assertMatch } from "@std/assert";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

const IMPORTS = `import * as E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import * as O from "fp-ts/lib/Option.js";
import * as t from "io-ts";
import { optionFromNullable } from "io-ts-types/lib/optionFromNullable.js";
`;

async function migrated(project: Sandbox) {
  const before = await project.printed("main.ts", "before");
  await project.allWithSchemas();
  assertEquals(await project.printed("main.ts", "after"), before);
}

for (const major of MAJORS) {
  Deno.test(`a decoded Option is Effect's, and is stored as it was, on Effect ${major}`, async () => {
    using project = Sandbox.deno(major, {
      "main.ts": `${IMPORTS}
const User = t.intersection([
  t.type({ name: t.string, nick: optionFromNullable(t.string) }),
  t.partial({ age: t.number }),
]);
const Team = t.type({ members: t.array(User), motto: optionFromNullable(t.string) });
type User = t.TypeOf<typeof User>;
type Team = t.TypeOf<typeof Team>;
const called = (user: User): string => pipe(user.nick, O.getOrElse(() => user.name));
const hasMotto = ({ motto }: Team): boolean => O.isSome(motto);
const loud = (user: User): User => ({ ...user, nick: pipe(user.nick, O.map((it) => it + "!")) });
const made = (name: string): User => ({ name, nick: name ? O.some(name) : O.none });
const result = Team.decode({ members: [{ name: "a", nick: "A", extra: 1 }, { name: "b" }] });
if (E.isRight(result)) {
  const team = result.right;
  console.log(team.members.map(called).join(), hasMotto(team));
  const members = [...team.members.map(loud), made(""), made("c")];
  console.log(JSON.stringify(Team.encode({ ...team, members })));
}
`,
    });
    await migrated(project);
    assertMatch(project.read("main.ts"), /nick: nullableOption\(/);
    assertEquals(
      project.read("main.ts").match(/plain|optionFromNullable/i),
      null,
    );
    assertEquals(
      project.read("schemas.ts").match(/plain\w*Option|storedOption/i),
      null,
    );
  });
}

const SEEN = {
  printed: "console.log(JSON.stringify(value));",
  guarded: `console.log(Codec.is(JSON.parse('{"nick":{"_tag":"None"}}')));`,
  cloned: "console.log(O.isSome(structuredClone(value).nick));",
  narrower: "console.log(JSON.stringify(t.type({}).encode(value)));",
  united:
    "console.log(JSON.stringify(t.union([t.type({}), Codec]).encode(value)));",
  reduced: `const read = t.union([Codec, t.type({})]).decode({ nick: "a" });
console.log(E.isRight(read) && JSON.stringify(read.right));`,
  annotated: `const loose: t.Decoder<unknown, object> = Codec;
const read = loose.decode({ nick: "a" });
console.log(E.isRight(read) && JSON.stringify(read.right));`,
  widened: "const any: unknown = value.nick; console.log(JSON.stringify(any));",
  asserted:
    `assert.deepStrictEqual(value, JSON.parse('{"nick":{"_tag":"Some","value":"a"}}'));`,
  generic:
    `const is = <A>(codec: t.Type<A, unknown>, input: unknown) => codec.is(input);
console.log(is(Codec, { nick: { _tag: "None" } }));`,
};

for (const major of MAJORS) {
  Deno.test(`a decoded Option whose shape could be seen stays plain, on Effect ${major}`, async () => {
    const cases = {
      ...SEEN,
      unseen:
        `const read = <A>(codec: t.Type<A, unknown>, input: unknown) => codec.decode(input);
console.log(pipe(read(Codec, {}), E.exists((it) => O.isNone(it.nick))));`,
    };
    const file = (use: string) =>
      `${use.includes("assert") ? 'import assert from "node:assert";' : ""}
${IMPORTS}
const Codec = t.type({ nick: optionFromNullable(t.string) });
const result = Codec.decode({ nick: "a" });
if (E.isLeft(result)) throw new Error("refused");
const value = result.right;
console.log(pipe(value.nick, O.getOrElse(() => "none")));
${use}
`;
    using project = Sandbox.deno(major, {
      ...Object.fromEntries(
        Object.entries(cases).map(([name, use]) => [`${name}.ts`, file(use)]),
      ),
      "main.ts": Object.keys(cases).map((it) => `import "./${it}.ts";\n`).join(
        "",
      ),
    });
    await migrated(project);
    assertEquals(
      Object.keys(cases)
        .filter((it) => project.read(`${it}.ts`).includes("nullableOption")),
      ["unseen"],
    );
  });
}
