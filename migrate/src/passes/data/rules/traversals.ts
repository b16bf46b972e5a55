// These call their function for every element, even after a failure.

import { ANY_LENGTH } from "./arrays.ts";
import { type DataRule, rulesFor } from "./rule.ts";

const GATHERED = [
  ["Option", "Option.all", "options", "toOption"],
  ["Either", "Result.all", "eithers", "toEither"],
  ["Validation", "allOrErrors", "checks", "toCheck"],
];

export const TRAVERSALS: DataRule[] = GATHERED.flatMap(
  ([instance, all, items, make]) => [
    ...rulesFor(["Apply"], {
      [`sequenceS(${instance})(${items}ByKey)`]: `${all}(${items}ByKey)`,
      [`sequenceT(${instance})(...${items})`]: `${all}([...${items}])`,
    }),
    ...rulesFor(["NonEmptyArray", "ReadonlyNonEmptyArray"], {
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
  rulesFor(["Option"], {
    "sequence(Either)(optionalEither)":
      "Result.transposeOption(optionalEither)",
    "traverse(Either)(toEither)(self)":
      "Result.transposeOption(Option.map(self, toEither))",
  }),
);
