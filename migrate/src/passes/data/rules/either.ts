import { type DataRule, rulesFor } from "./rule.ts";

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
  "bind(name, toEither)(scope)": "Result.bind(scope, name, toEither)",
  "let(name, f)(scope)": "Result.let(scope, name, f)",
  "apS(name, that)(scope)": "Result.bind(scope, name, lazy(that))",

  "sequenceArray(eithers)": "Result.all(eithers)",
  // An iterable, so that nothing is called after the first `Left`.
  "traverseArray(toEither)(items)":
    "Result.all(Iterable.map(items, unary(toEither)))",
});
