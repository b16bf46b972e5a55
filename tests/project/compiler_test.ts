// What the compiler prints: the errors that docs/troubleshooting.md explains,
// and the types that an editor shows.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { Project } from "../../scripts/consumer.ts";
import { attempt, ROOT } from "../../scripts/shell.ts";

const PRELUDE = `
import * as lib from "@fpts-effect/interop";
import * as Context from "effect/Context";
import type { Effect } from "effect/Effect";
import type { ReaderTaskEither } from "fp-ts/lib/ReaderTaskEither.js";
interface Mailer { send(): void }
interface Repo { get(): void }
const mapping = { mailer: Context.Service<Mailer>("Mailer"), repo: Context.Service<Repo>("Repo") };
declare const fpts: (id: string) => ReaderTaskEither<{ mailer: Mailer }, Error, number>;
declare const effect: (id: string) => Effect<number, Error, Mailer>;
`;

const DOCUMENTED = {
  "lib.functionToEffect(fpts, { repo: mapping.repo })":
    "Property 'mailer' is missing",
  "lib.functionToEffect(fpts, { mailer: mapping.repo })":
    "Types of property 'Service' are incompatible",
  "lib.functionToFpts(effect, { repo: mapping.repo })":
    '"the mapping has no key for": Mailer',
  "lib.contextToFpts(Context.empty(), { mailer: mapping.mailer })":
    '"the context has no service for": "mailer"',
  'lib.effectToTaskEither(effect("id"))': "Expected 2 arguments, but got 1",
  "lib.portToEffect({ send: () => Promise.resolve() }, {}).send":
    "Property 'send' does not exist",
};

// An error prints a type as a hover does.
const TO_EFFECT = "Type '(id: string) => Effect<number, Error, Mailer>' is";
const TO_FPTS =
  "Type '(id: string) => ReaderTaskEither<{ mailer: Mailer; }, Error, number>' is";
const HOVERS = {
  "const a: 0 = lib.functionToEffect(fpts, mapping)": TO_EFFECT,
  "const b: 0 = lib.portToEffect({ fpts }, mapping).fpts": TO_EFFECT,
  "const c: 0 = lib.functionToFpts(effect, mapping)": TO_FPTS,
  "const d: 0 = lib.portToFpts({ effect }, mapping).effect": TO_FPTS,
};

Deno.test("compiler errors name the key or service, and converted types read plainly", async () => {
  using project = new Project();
  const cases = Object.entries({ ...DOCUMENTED, ...HOVERS });
  project.write(
    "app.ts",
    PRELUDE + cases.map(([code]) => `${code};\n`).join(""),
  );
  const { text } = await attempt([
    "deno",
    "check",
    "-c",
    "deno.json",
    project.path("app.ts"),
  ]);
  const errors = text.split(/^TS\d+ \[ERROR\]: (?! )/m).slice(1);
  assertEquals(errors.length, cases.length, text);
  cases.forEach(([, expected], i) => assertStringIncludes(errors[i], expected));

  const manual = Deno.readTextFileSync(`${ROOT}/docs/troubleshooting.md`);
  for (const message of Object.values(DOCUMENTED)) {
    assertStringIncludes(manual, message);
  }
});
