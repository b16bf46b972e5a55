// Tuples and `Separated`, which stay the plain values that they are.

import { type DataRule, rulesFor } from "./rule.ts";

export const TUPLES: DataRule[] = [
  ...rulesFor(["Tuple", "ReadonlyTuple"], {
    "fst(self)": "self[0]",
    "snd(self)": "self[1]",
    "swap(self)": "Tuple.make(self[1], self[0])",
    "mapFst(f)(self)": "Tuple.make(f(self[0]), self[1])",
    "map(f)(self)": "Tuple.make(f(self[0]), self[1])",
    "mapLeft(f)(self)": "Tuple.make(self[0], f(self[1]))",
    "extract(self)": "self[0]",
    "mapSnd(f)(self)": "Tuple.make(self[0], f(self[1]))",
    "bimap(onLeft, onRight)(self)": "=> [onRight(self[0]), onLeft(self[1])]",
    "compose(that)(self)": "=> [self[0], that[1]]",
    "duplicate(self)": "=> [self, self[1]]",
    "extend(ofRest)(self)": "=> [ofRest(self), self[1]]",
    "flap(value)(functions)": "=> [functions[0](value), functions[1]]",
    "foldMap(monoid)(f)(self)": "=> f(self[0])",
    "reduce(initial, combine)(self)": "combine(initial, self[0])",
    "reduceRight(initial, combine)(self)": "combine(self[0], initial)",
  }),

  ...rulesFor(["Separated"], {
    "separated(error, value)": "{ left: error, right: value }",
    "left(self)": "self.left",
    "right(self)": "self.right",
    "map(f)(self)": "{ left: self.left, right: f(self.right) }",
    "bimap(onLeft, onRight)(self)":
      "{ left: onLeft(self.left), right: onRight(self.right) }",
    "flap(value)(functions)":
      "=> ({ left: functions.left, right: functions.right(value) })",
    "mapLeft(f)(self)": "{ left: f(self.left), right: self.right }",
  }),
];
