// The instances of type classes that rules know, as they are written in fp-ts.

export const INSTANCES: Readonly<Record<string, RegExp>> = {
  Option: /^Option\.(Applicative|Apply|Monad|option)$/,
  Either: /^Either\.(Applicative|Apply|Monad|either)$/,
  Validation:
    /^Either\.get(Applicative)?Validation\(\w*Array\.get(Semigroup|Monoid)\(\)\)$/,
  Reader: /^Reader\.(Applicative|Apply|Monad|reader)$/,
  Listed: /^(Readonly)?Array\.(Foldable|array|readonlyArray)$/,
  Sum: /^(number\.MonoidSum|Monoid\.monoidSum)$/,
  Text: /^(string\.Monoid|Monoid\.monoidString)$/,
  Arrays: /^(Readonly)?Array\.getMonoid\(\)$/,
  Orders: /^Ord\.getMonoid\(\)$/,
};
