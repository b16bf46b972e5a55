// These call their function for every element, even after a failure.

import { ANY_LENGTH, NON_EMPTY } from "./arrays.ts";
import { ALL_RECORDS, SORTED } from "./records.ts";
import { type DataRule, rulesFor } from "./rule.ts";

const GATHERED = [
  ["Option", "Option.all", "options", "toOption"],
  ["Either", "Result.all", "eithers", "toEither"],
  ["Validation", "allOrErrors", "checks", "toCheck"],
];

function swapped(option: string): string {
  return `{
  onFailure: (error) => Option.some(Result.fail(error)),
  onSuccess: (found) => Option.map(${option}, Result.succeed),
}`;
}

export const TRAVERSALS: DataRule[] = GATHERED.flatMap(
  ([instance, all, items, make]) => [
    ...rulesFor(["Apply"], {
      [`sequenceS(${instance})(${items}ByKey)`]: `${all}(${items}ByKey)`,
      [`sequenceT(${instance})(...${items})`]: `${all}([...${items}])`,
    }),
    ...rulesFor(NON_EMPTY, {
      [`sequence(${instance})(${items})`]: `${all}(${items})`,
      [`traverseWithIndex(${instance})(${make})(self)`]:
        `${all}(Arr.map(self, flipped(${make})))`,
      [`traverse(${instance})(${make})(self)`]:
        `${all}(Arr.map(self, unary(${make})))`,
    }),
    ...rulesFor(ANY_LENGTH, {
      [`sequence(${instance})(${items})`]: `${all}(${items})`,
      [`traverse(${instance})(${make})(self)`]:
        `${all}(Arr.map(self, unary(${make})))`,
      [`traverseWithIndex(${instance})(${make})(self)`]:
        `${all}(Arr.map(self, flipped(${make})))`,
    }),
  ],
).concat(
  ...GATHERED.slice(0, 2).map(([instance, all, items, make]) => {
    const map = all.replace(".all", ".map");
    const each = (one: string): string =>
      `=> ${map}(
  ${all}(${SORTED}.map(([key, value]) => ${map}(${one}, (found) => Tuple.make(key, found)))),
  recordOf,
)`;
    return rulesFor(ALL_RECORDS, {
      [`sequence(${instance})(${items}ByKey)`]: each("value")
        .replace("self", `${items}ByKey`),
      [`traverse(${instance})(${make})(self)`]: each(`${make}(value)`),
      [`traverseWithIndex(${instance})(${make})(self)`]: each(
        `${make}(key, value)`,
      ),
    });
  }),
  rulesFor(["Apply"], {
    "sequenceS(Reader)(readersByKey)":
      "=> (env: never) => mapValues<string, (env: never) => unknown, unknown>(readersByKey, (read) => read(env))",
  }),
  rulesFor(["Either"], {
    "sequence(Option)(eitherOption)": `=> Result.match(eitherOption, ${
      swapped("found")
    })`,
    "traverse(Option)(toOption)(self)": `=> Result.match(self, ${
      swapped("toOption(found)")
    })`,
  }),
  rulesFor(["Option"], {
    "sequence(Either)(optionalEither)":
      "Result.transposeOption(optionalEither)",
    "traverse(Either)(toEither)(self)":
      "Result.transposeOption(Option.map(self, toEither))",
  }),
);
