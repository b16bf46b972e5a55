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
    "SK": "Function.SK",
    "hole": "Function.hole",
    "unsafeCoerce(value)": "=> value",
    // It is curried, but for a call with two arguments.
    "flip(curried)": `=> (...args: unknown[]) =>
  args.length > 1
    ? Reflect.apply(curried, undefined, [args[1], args[0]])
    : (other: unknown) => Reflect.apply(Reflect.apply(curried, undefined, [other]), undefined, [args[0]])`,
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
    "fromEitherK(toEither)":
      "=> (value: A) => Result.isSuccess(toEither(value))",
    "compose(second)(predicate)":
      "=> (value: A) => predicate(value) && second(value)",
    "id()": "=> () => true",
    "zero()": "=> () => false",
  }),
  ...rulesFor(["Predicate"], {
    "contramap(f)(predicate)": "Predicate.mapInput(predicate, f)",
  }),
  ...rulesFor(["Identity"], {
    "of|extract|flatten|duplicate": "identity",
    "map|chain|flatMap|extend(f)(value)": "f(value)",
    "Do": "{}",
    "bind|let(name, f)(scope)": [
      "bind(name, f)(scope)",
      "=> ({ ...scope, [name]: f(scope) })",
    ],
    "apS(name, value)(scope)": "=> ({ ...scope, [name]: value })",
    "bindTo(name)(value)": "=> ({ [name]: value })",
    "ap|flap(value)(f)": "=> f(value)",
    "apFirst(that)(value)": "=> value",
    "apSecond(value)(that)": "=> value",
    "alt(more)(that)": "=> that",
    "chainFirst|tap(f)(value)": `=> {
  f(value);
  return value;
}`,
    "reduce(initial, combine)(value)": "combine(initial, value)",
    "reduceRight(initial, combine)(value)": "combine(value, initial)",
    "foldMap(monoid)(f)(value)": "=> f(value)",
    "getEq(eq)": "=> eq",
  }),
];
