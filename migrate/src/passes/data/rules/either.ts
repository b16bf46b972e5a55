import { type DataRule, rulesFor } from "./rule.ts";

const APPLIED =
  "=> Result.flatMap(functions, (use) => Result.map(that, (value) => use(value)))";

const PAIR = "a: Result.Result<A, E>, b: Result.Result<A, E>";
const BOTH =
  "Result.flatMap(a, (x) => Result.map(b, (y) => monoid.concat(x, y)))";
const EMPTY = "empty: Result.succeed(monoid.empty)";
const ALL_ERRORS = `concat: (${PAIR}) => {
  const found = Arr.getFailures([a, b]);
  return found.length > 1 ? Result.fail(found.reduce((x, y) => errors.concat(x, y))) : ${BOTH};
}`;

export const EITHER: DataRule[] = rulesFor(["Either"], {
  "right|of(value)": "Result.succeed(value)",
  "left|throwError(error)": "Result.fail(error)",
  "isRight": "Result.isSuccess",
  "isLeft": "Result.isFailure",
  "fromNullable(error)(nullable)":
    "Result.fromNullishOr(nullable, lazy(error))",
  "fromOption(onNone)(option)": "Result.fromOption(option, onNone)",
  "fromPredicate(predicate, onFalse)(value)":
    "Result.liftPredicate(value, predicate, onFalse)",
  "tryCatch(attempt, onThrow)":
    "Result.try({ try: detached(attempt), catch: detached(onThrow) })",
  "toError": "toError",

  "getOrElse(onLeft)(self)": "Result.getOrElse(self, onLeft)",
  "match|fold(onLeft, onRight)(self)":
    "Result.match(self, { onFailure: onLeft, onSuccess: onRight })",
  "toUnion(self)": "Result.merge(self)",
  "exists(predicate)(self)":
    "Option.exists(Result.getSuccess(self), predicate)",

  "map(f)(self)": "Result.map(self, f)",
  "as(value)(self)": "Result.map(self, lazy(value))",
  "mapLeft(onLeft)(self)": "Result.mapError(self, onLeft)",
  "bimap(onLeft, onRight)(self)":
    "Result.mapBoth(self, { onFailure: onLeft, onSuccess: onRight })",
  "swap(self)": "Result.flip(self)",
  "chain|flatMap(toEither)(self)": "Result.flatMap(self, toEither)",
  "chainFirst|tap(toEither)(self)": "tapEither(toEither)(self)",
  "flatten(nested)": "Result.flatMap(nested, identity)",
  "filterOrElse(predicate, onFalse)(self)":
    "Result.filterOrFail(self, predicate, onFalse)",
  "orElse(recover)(self)": "Result.orElse(self, recover)",
  "alt(other)(self)": "Result.orElse(self, nullary(other))",

  "asUnit(self)": "Result.map(self, Function.constVoid)",
  "apFirst(that)(self)": "tapEither(lazy(that))(self)",
  "apSecond(that)(self)": "Result.flatMap(self, lazy(that))",
  "flap(value)(functions)": "Result.map(functions, Function.apply(value))",
  "elem(eq)(value)(self)":
    "Option.containsWith(eq)(value)(Result.getSuccess(self))",
  "reduce(initial, combine)(self)":
    "Arr.reduce(Option.toArray(Result.getSuccess(self)), initial, binary(combine))",
  "reduceRight(initial, combine)(self)":
    "Arr.reduce(Option.toArray(Result.getSuccess(self)), initial, flipped(combine))",
  "foldMap(monoid)(f)(self)":
    "Result.match(self, { onFailure: () => monoid.empty, onSuccess: f })",
  "fromOptionK(onNone)(toOption)": "flow(toOption, Result.fromOption(onNone))",
  "chainOptionK(onNone)(toOption)(self)":
    "Result.flatMap(self, flow(toOption, Result.fromOption(onNone)))",
  "fromNullableK(error)(toNullable)":
    "flow(toNullable, Result.fromNullishOr(lazy(error)))",
  "chainNullableK(error)(toNullable)(self)":
    "Result.flatMap(self, flow(toNullable, Result.fromNullishOr(lazy(error))))",
  "flatMapOption(toOption, onFalse)(self)":
    "Result.flatMap(self, (value) => Result.fromOption(toOption(value), () => onFalse(value)))",
  "flatMapNullable(toNullable, onFalse)(self)":
    "Result.flatMap(self, (value) => Result.fromNullishOr(toNullable(value), () => onFalse(value)))",

  "traverseArrayWithIndex|traverseReadonlyArrayWithIndex(toEither)(items)":
    "Result.all(Iterable.map(items, flipped(toEither)))",
  "liftOption(toOption, onFalse)": "liftOption(toOption, onFalse)",
  "liftNullable(toNullable, onFalse)": "liftNullable(toNullable, onFalse)",
  "tryCatchK(attempt, onThrow)": "tryCatchK(attempt, onThrow)",
  "Do": "Result.Do",
  "bindTo(name)(self)": "Result.bindTo(self, name)",
  "bind(name, toEither)(scope)": [
    "Result.bind(scope, name, toEither)",
    "=> Result.flatMap(scope, (fields) => Result.map(toEither(fields), (value) => ({ ...fields, [name]: value })))",
  ],
  "let(name, f)(scope)": [
    "Result.let(scope, name, f)",
    "=> Result.map(scope, (fields) => ({ ...fields, [name]: f(fields) }))",
  ],
  "apS(name, that)(scope)": [
    "Result.bind(scope, name, lazy(that))",
    "=> Result.flatMap(scope, (fields) => Result.map(that, (value) => ({ ...fields, [name]: value })))",
  ],

  "sequenceArray(eithers)": "Result.all(eithers)",
  // An iterable, so that nothing is called after the first `Left`.
  "traverseArray(toEither)(items)":
    "Result.all(Iterable.map(items, unary(toEither)))",
  "traverseReadonlyNonEmptyArrayWithIndex(toEither)(some)": `=> {
  const values: B[] = [];
  for (const item of some) {
    const next = toEither(values.length, item);
    if (Result.isFailure(next)) {
      return next;
    }
    values.push(Result.getOrThrow(next));
  }
  return Result.succeed(values);
}`,

  "ApT": "=> Result.succeed<readonly []>([])",
  "ap(that)(functions)": {
    3: ["Result.ap(functions, that)", APPLIED],
    4: APPLIED,
  },
  "duplicate(self)": "=> Result.map(self, () => self)",
  "extend(ofRest)(self)": "=> Result.map(self, () => ofRest(self))",
  "parseJSON(text, onThrow)": "=> Result.mapError(parseJson(text), onThrow)",
  "stringifyJSON(nullable, onThrow)":
    "=> Result.mapError(stringifyJson(nullable), onThrow)",
  "getEq(sameError, eq)": `=> (${PAIR}) =>
  a === b || Result.match(a, {
    onFailure: (error) => Option.exists(Result.getFailure(b), (other) => sameError(error, other)),
    onSuccess: (value) => Option.exists(Result.getSuccess(b), (other) => eq(value, other)),
  })`,
  "getSemigroup(monoid)": `=> ({
  concat: (${PAIR}) => Result.isFailure(b) ? a : Result.isFailure(a) ? b : ${BOTH},
})`,
  "getApplySemigroup(monoid)": `=> ({ concat: (${PAIR}) => ${BOTH} })`,
  "getApplyMonoid(monoid)": `=> ({ concat: (${PAIR}) => ${BOTH}, ${EMPTY} })`,
  "getValidationSemigroup(errors, monoid)": `=> ({ ${ALL_ERRORS} })`,
  "getValidationMonoid(errors, monoid)": `=> ({ ${ALL_ERRORS}, ${EMPTY} })`,
});
