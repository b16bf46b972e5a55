// A prelude, which nothing needs once its importers are Effect.

import * as E from "fp-ts/lib/Either.js";

export { tryCatch } from "fp-ts/lib/TaskEither.js";
export const fold = E.fold;
export const either = E.matchW;
export const VERSION = 1;
