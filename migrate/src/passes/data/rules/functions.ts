import { type DataRule, rulesFor } from "./rule.ts";

const SAME = [
  "absurd",
  "constant",
  "constFalse",
  "constNull",
  "constTrue",
  "constUndefined",
  "constVoid",
  "tupled",
  "untupled",
];

export const FUNCTIONS: DataRule[] = [
  ...rulesFor(["function", "pipeable"], { "pipe": "pipe" }),
  ...rulesFor(["function"], {
    "flow": "flow",
    "identity": "identity",
    ...Object.fromEntries(SAME.map((name) => [name, `Function.${name}`])),
    "apply(value)": "Function.apply(value)",
    "tuple": "Tuple.make",
    "increment(value)": "value + 1",
    "decrement(value)": "value - 1",
  }),
  ...rulesFor(["function", "Predicate", "Refinement"], {
    "not(predicate)": "Predicate.not(predicate)",
  }),
  ...rulesFor(["Predicate", "Refinement"], {
    "and(second)(predicate)": "Predicate.and(predicate, second)",
    "or(second)(predicate)": "Predicate.or(predicate, second)",
  }),
  ...rulesFor(["Refinement"], {
    "fromOptionK(toOption)": "memberGuard(toOption)",
  }),
  ...rulesFor(["Predicate"], {
    "contramap(f)(predicate)": "Predicate.mapInput(predicate, f)",
  }),
  ...rulesFor(["Identity"], {
    "of|extract|flatten|duplicate": "identity",
    "map|chain|flatMap|extend(f)(value)": "f(value)",
    "Do": "{}",
    "bind|let(name, f)(scope)": "bind(name, f)(scope)",
  }),
];
