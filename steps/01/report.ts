import type { Either } from "fp-ts/lib/Either.js";
import type { Foo } from "./foo.ts";

export function report(action: string, outcome: Either<Error, Foo>): void {
  console.log(
    outcome._tag === "Right"
      ? `${action}: stored with label "${outcome.right.label}"`
      : `${action}: failed: ${outcome.left.message}`,
  );
}
