import { type DataRule, rulesFor } from "./rule.ts";

const PAIR = "a: Option.Option<A>, b: Option.Option<A>";
const BOTH =
  `concat: (${PAIR}) => Option.zipWith(a, b, (x, y) => monoid.concat(x, y))`;

function skippingNone(both: string): string {
  return `=> ({
  concat: (${PAIR}) => Option.isNone(a) ? b : Option.isNone(b) ? a : ${both},
  empty: Option.none(),
})`;
}

function parted(option: string): string {
  return `{
  left: Option.flatMap(${option}, Result.getFailure),
  right: Option.flatMap(${option}, Result.getSuccess),
}`;
}

export const OPTION: DataRule[] = rulesFor(["Option"], {
  "none": "Option.none()",
  "zero()": "Option.none()",
  "some|of": "Option.some",
  "isSome": "Option.isSome",
  "isNone": "Option.isNone",
  "fromNullable": "Option.fromNullishOr",
  "fromNullableK(toNullable)": "Option.liftNullishOr(toNullable)",
  "fromPredicate(predicate)(value)": "Option.liftPredicate(value, predicate)",
  "fromEither|getRight(either)": "Result.getSuccess(either)",
  "getLeft(either)": "Result.getFailure(either)",
  "tryCatch(attempt)": "Option.liftThrowable(attempt)()",
  "tryCatchK(attempt)": "Option.liftThrowable(attempt)",

  "toNullable(self)": "Option.getOrNull(self)",
  "toUndefined(self)": "Option.getOrUndefined(self)",
  "getOrElse(onNone)(self)": "Option.getOrElse(self, onNone)",
  "match|fold(onNone, onSome)(self)": "Option.match(self, { onNone, onSome })",
  "exists(predicate)(self)": "Option.exists(self, predicate)",
  "elem(eq)(value)(self)": "Option.containsWith(eq)(value)(self)",

  "map(f)(self)": "Option.map(self, f)",
  "as(value)(self)": "Option.as(self, value)",
  "asUnit(self)": "Option.asVoid(self)",
  "chain|flatMap|filterMap(toOption)(self)": "Option.flatMap(self, toOption)",
  "chainNullableK|mapNullable(toNullable)(self)":
    "Option.flatMapNullishOr(self, toNullable)",
  "chainEitherK(toEither)(self)":
    "Option.flatMap(Option.map(self, toEither), Result.getSuccess)",
  "chainFirst|tap(toOption)(self)": "Option.tap(self, toOption)",
  "flatten|compact(nested)": "Option.flatten(nested)",
  "filter(predicate)(self)": "Option.filter(self, predicate)",
  "alt|orElse(other)(self)": "Option.orElse(self, other)",

  "Do": "Option.Do",
  "bindTo(name)(self)": "Option.bindTo(self, name)",
  "bind(name, toOption)(scope)": [
    "Option.bind(scope, name, toOption)",
    "=> Option.flatMap(scope, (fields) => Option.map(toOption(fields), (value) => ({ ...fields, [name]: value })))",
  ],
  "let(name, f)(scope)": [
    "Option.let(scope, name, f)",
    "=> Option.map(scope, (fields) => ({ ...fields, [name]: f(fields) }))",
  ],
  "apS(name, that)(scope)": [
    "Option.bind(scope, name, lazy(that))",
    "=> Option.flatMap(scope, (fields) => Option.map(that, (value) => ({ ...fields, [name]: value })))",
  ],

  "sequenceArray(options)": "Option.all(options)",
  // An iterable, so that nothing is called after the first `None`.
  "traverseArray(toOption)(items)":
    "Option.all(Iterable.map(items, unary(toOption)))",
  "traverseArrayWithIndex|traverseReadonlyArrayWithIndex(toOption)(items)":
    "Option.all(Iterable.map(items, flipped(toOption)))",
  "guard(flag)": "flag ? Option.some<void>(undefined) : Option.none<void>()",
  "apFirst(that)(self)": "Option.zipLeft(self, that)",
  "apSecond(that)(self)": "Option.zipRight(self, that)",
  "flap(value)(functions)": "Option.map(functions, Function.apply(value))",
  "fromEitherK(toEither)": "flow(toEither, Result.getSuccess)",
  "tapEither|chainFirstEitherK(toEither)(self)":
    "Option.tap(self, flow(toEither, Result.getSuccess))",
  "reduce(initial, combine)(self)":
    "Arr.reduce(Option.toArray(self), initial, binary(combine))",
  "reduceRight(initial, combine)(self)":
    "Arr.reduce(Option.toArray(self), initial, flipped(combine))",
  "foldMap(monoid)(f)(self)":
    "Option.match(self, { onNone: () => monoid.empty, onSome: f })",
  "getRefinement(toOption)": "memberGuard(toOption)",
  "getEq(eq)": "Option.makeEquivalence(eq)",
  "getOrd(order)": "Option.makeOrder(order)",

  "throwError(error)": "=> Option.none()",
  "ApT": "=> Option.some<readonly []>([])",
  "ap(that)(functions)":
    "Option.zipWith(functions, that, (use, value) => use(value))",
  "duplicate(self)": "=> Option.as(self, self)",
  "extend(ofRest)(self)": "=> Option.map(self, () => ofRest(self))",
  "traverseReadonlyNonEmptyArrayWithIndex(toOption)(some)":
    "=> Option.all(Iterable.map(some, flipped(toOption)))",
  "partition(predicate)(self)": `=> ({
  left: Option.filter(self, (value) => !predicate(value)),
  right: Option.filter(self, (value) => predicate(value)),
})`,
  "separate(optionalEither)": `=> (${parted("optionalEither")})`,
  "partitionMap(toEither)(self)": `=> {
  const found = Option.map(self, toEither);
  return ${parted("found")};
}`,
  "getFirstMonoid()": skippingNone("a"),
  "getLastMonoid()": skippingNone("b"),
  "getMonoid(monoid)": skippingNone(
    "Option.some(monoid.concat(a.value, b.value))",
  ),
  "getApplySemigroup(monoid)": `=> ({ ${BOTH} })`,
  "getApplyMonoid(monoid)":
    `=> ({ ${BOTH}, empty: Option.some(monoid.empty) })`,
});
