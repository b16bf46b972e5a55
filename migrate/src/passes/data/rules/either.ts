import { type DataRule, rulesFor } from "./rule.ts";

export const EITHER: DataRule[] = rulesFor(["Either"], {
  "right|of(value)": "Either.right(value)",
  "left|throwError(error)": "Either.left(error)",
  "isRight": "Either.isRight",
  "isLeft": "Either.isLeft",
  "fromNullable(error)(nullable)": "Either.fromNullable(nullable, lazy(error))",
  "fromOption(onNone)(option)": "Either.fromOption(option, onNone)",
  "fromPredicate(predicate, onFalse)(value)":
    "Either.liftPredicate(value, predicate, onFalse)",
  "tryCatch(attempt, onThrow)":
    "Either.try({ try: detached(attempt), catch: detached(onThrow) })",
  "toError": "toError",

  "getOrElse(onLeft)(self)": "Either.getOrElse(self, onLeft)",
  "match|fold(onLeft, onRight)(self)":
    "Either.match(self, { onLeft, onRight })",
  "toUnion(self)": "Either.merge(self)",
  "exists(predicate)(self)": "Option.exists(Either.getRight(self), predicate)",

  "map(f)(self)": "Either.map(self, f)",
  "as(value)(self)": "Either.map(self, lazy(value))",
  "mapLeft(onLeft)(self)": "Either.mapLeft(self, onLeft)",
  "bimap(onLeft, onRight)(self)": "Either.mapBoth(self, { onLeft, onRight })",
  "swap(self)": "Either.flip(self)",
  "chain|flatMap(toEither)(self)": "Either.flatMap(self, toEither)",
  "chainFirst|tap(toEither)(self)": "tapEither(toEither)(self)",
  "flatten(nested)": "Either.flatMap(nested, identity)",
  "filterOrElse(predicate, onFalse)(self)":
    "Either.filterOrLeft(self, predicate, onFalse)",
  "orElse(recover)(self)": "Either.orElse(self, recover)",
  "alt(other)(self)": "Either.orElse(self, nullary(other))",

  "Do": "Either.Do",
  "bindTo(name)(self)": "Either.bindTo(self, name)",
  "bind(name, toEither)(scope)": "Either.bind(scope, name, toEither)",
  "let(name, f)(scope)": "Either.let(scope, name, f)",
  "apS(name, that)(scope)": "Either.bind(scope, name, lazy(that))",

  "sequenceArray(eithers)": "Either.all(eithers)",
  // An iterable, so that nothing is called after the first `Left`.
  "traverseArray(toEither)(items)":
    "Either.all(Iterable.map(items, unary(toEither)))",
});
