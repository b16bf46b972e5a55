// fp-ts's types. `A`, `B` and `C` stand for the type arguments.

export const TYPES: Readonly<
  Record<string, string | Readonly<Record<3 | 4, string>>>
> = {
  "Option.Option": "Option.Option<A>",
  "Option.Some": "Option.Some<A>",
  "Option.None": "Option.None<unknown>",
  "Either.Either": "Result.Result<B, A>",
  "Either.Left": {
    3: "Result.Failure<A, never>",
    4: "Result.Failure<never, A>",
  },
  "Either.Right": {
    3: "Result.Success<never, A>",
    4: "Result.Success<A, never>",
  },
  "NonEmptyArray.NonEmptyArray": "Arr.NonEmptyArray<A>",
  "ReadonlyNonEmptyArray.ReadonlyNonEmptyArray": "Arr.NonEmptyReadonlyArray<A>",
  "ReadonlyRecord.ReadonlyRecord": "Readonly<Record<A, B>>",
  "Predicate.Predicate": "Predicate.Predicate<A>",
  "Refinement.Refinement": "Predicate.Refinement<A, B>",
  "function.Predicate": "Predicate.Predicate<A>",
  "function.Refinement": "Predicate.Refinement<A, B>",
  "function.Endomorphism": "((value: A) => A)",
  "Endomorphism.Endomorphism": "((value: A) => A)",
  "Either.Json": "Json",
  "Magma.Magma": "Semigroup<A>",
  "State.State": "Stateful<A, B>",
  "function.Lazy": "Function.LazyArg<A>",
  "function.LazyArg": "Function.LazyArg<A>",
  "function.FunctionN": "Function.FunctionN<A, B>",
  "Ord.Ord": "Order.Order<A>",
  "Ordering.Ordering": "Ordering.Ordering",
  "Eq.Eq": "Equivalence.Equivalence<A>",
  "Separated.Separated": "Separated<A, B>",
  "Semigroup.Semigroup": "Semigroup<A>",
  "Monoid.Monoid": "Monoid<A>",
  "Tree.Tree": "Tree<A>",
  "Tree.Forest": "Array<Tree<A>>",
  "Json.Json": "Json",
  "Json.JsonArray": "readonly Json[]",
  "Json.JsonRecord": "Readonly<Record<string, Json>>",
};

/** The same, where a value of fp-ts's type has to pass, which for a tuple it would not. */
export const LITERAL_TYPES: Readonly<Record<string, string>> = {
  "NonEmptyArray.NonEmptyArray": "NonEmptyItems<A>",
  "ReadonlyNonEmptyArray.ReadonlyNonEmptyArray": "ReadonlyNonEmptyItems<A>",
};

/** Those that only a literal form's signature has. */
export const SIGNATURE_TYPES: Readonly<Record<string, string>> = {
  "Reader.Reader": "((env: A) => B)",
  "FilterableWithIndex.PredicateWithIndex": "((at: A, value: B) => boolean)",
  "FilterableWithIndex.RefinementWithIndex":
    "((at: A, value: B) => value is C)",
  "ReadonlyArray.Spanned":
    "{ readonly init: ReadonlyArray<A>; readonly rest: ReadonlyArray<B> }",
  "Array.Spanned": "{ init: Array<A>; rest: Array<B> }",
  "Apply.EnforceNonEmptyRecord": "(keyof A extends never ? never : A)",
};

/** The same, where the value is plain. */
export const PLAIN_TYPES: Readonly<Record<string, string>> = {
  Option: "PlainOption<A>",
  Some: "PlainSome<A>",
  None: "PlainNone",
  Either: "PlainEither<A, B>",
  Left: "PlainLeft<A>",
  Right: "PlainRight<A>",
};
