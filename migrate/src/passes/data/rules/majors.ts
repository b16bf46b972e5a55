// How Effect 4 spells what the rules write for Effect 3.

const IN_4: Readonly<Record<string, string>> = {
  "Either.Either.Left": "Result.Result.Failure",
  "Either.Either.Right": "Result.Result.Success",
  "Context.unsafeMake": "Context.makeUnsafe",
  ...within("Either", "Result", {
    Either: "Result",
    Left: "Failure",
    Right: "Success",
    filterOrLeft: "filterOrFail",
    fromNullable: "fromNullishOr",
    getLeft: "getFailure",
    getRight: "getSuccess",
    isEither: "isResult",
    isLeft: "isFailure",
    isRight: "isSuccess",
    left: "fail",
    mapLeft: "mapError",
    right: "succeed",
  }),
  ...within("Option", "Option", {
    flatMapNullable: "flatMapNullishOr",
    fromNullable: "fromNullishOr",
    getEquivalence: "makeEquivalence",
    getOrder: "makeOrder",
    liftNullable: "liftNullishOr",
  }),
  ...within("Arr", "Arr", {
    getLefts: "getFailures",
    getRights: "getSuccesses",
    isEmptyReadonlyArray: "isReadonlyArrayEmpty",
    isNonEmptyArray: "isArrayNonEmpty",
    isNonEmptyReadonlyArray: "isReadonlyArrayNonEmpty",
  }),
  ...within("Order", "Order", {
    between: "isBetween",
    boolean: "Boolean",
    greaterThan: "isGreaterThan",
    greaterThanOrEqualTo: "isGreaterThanOrEqualTo",
    lessThan: "isLessThan",
    lessThanOrEqualTo: "isLessThanOrEqualTo",
    reverse: "flip",
    string: "String",
  }),
  ...within("Equivalence", "Equivalence", {
    array: "Array",
    boolean: "Boolean",
    strict: "strictEqual",
    string: "String",
    struct: "Struct",
  }),
};

/** The tags and fields of a `Result`, and the keys of its handlers. */
export const WORDS_IN_4: ReadonlyMap<string, string> = new Map([
  ["Left", "Failure"],
  ["Right", "Success"],
  ["left", "failure"],
  ["right", "success"],
  ["onLeft", "onFailure"],
  ["onRight", "onSuccess"],
]);

function within(
  from: string,
  to: string,
  names: Readonly<Record<string, string>>,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(names).map((
      [old, name],
    ) => [`${from}.${old}`, `${to}.${name}`]),
  );
}

/** @param path A module and a name in it, such as `Either.left`. */
export function pathFor(major: 3 | 4, path: string): string {
  return major === 3
    ? path
    : IN_4[path] ?? path.replace(/^Either\./, "Result.");
}
