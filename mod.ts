/**
 * Move an fp-ts codebase to Effect one port and one use case at a time.
 *
 * The converters let each side call the other. A **mapping**, such as
 * `{ fooRepository: FooRepositoryTag }`, says which environment key is which
 * tag. Failures, defects, the logger, the trace and cancellation all cross.
 *
 * | To convert | Towards Effect | Towards fp-ts |
 * | --- | --- | --- |
 * | a port | {@linkcode portToEffect} | {@linkcode portToFpts} |
 * | a function | {@linkcode functionToEffect} | {@linkcode functionToFpts} |
 * | a `ReaderTaskEither` | {@linkcode readerTaskEitherToEffect} | {@linkcode effectToReaderTaskEither} |
 * | a `TaskEither` | {@linkcode taskEitherToEffect} | {@linkcode effectToTaskEither} |
 * | the services | {@linkcode contextFromFpts}, {@linkcode layerFromFpts} | {@linkcode runtimeToFpts}, {@linkcode contextToFpts} |
 *
 * Version 4.x is for Effect 4, and 3.x for Effect 3. The examples map the
 * built-in tag `Tracer.ParentSpan`; tags of your own work in the same way.
 *
 * @example There and back
 * ```ts
 * import { functionToEffect, functionToFpts } from "@fpts-effect/interop";
 * import { assertEquals } from "@std/assert";
 * import * as Tracer from "effect/Tracer";
 * import * as E from "fp-ts/lib/Either.js";
 * import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
 *
 * const mapping = { span: Tracer.ParentSpan };
 *
 * const audit = (event: string) =>
 *   RTE.asks((env: { span: Tracer.AnySpan }) => `${env.span.traceId} ${event}`);
 * const auditEffect = functionToEffect(audit, mapping);
 *
 * const login = (user: string) => auditEffect(`${user} logged in`);
 * const loginFpts = functionToFpts(login, mapping);
 *
 * const span = Tracer.externalSpan({ traceId: "t1", spanId: "s1" });
 * assertEquals(await loginFpts("u7")({ span })(), E.right("t1 u7 logged in"));
 * ```
 *
 * @module
 */

export {
  abortSignal,
  type InterruptOptions,
  uninterruptible,
  withAbortSignal,
} from "./src/cancellation.ts";
export {
  eitherFromFpts,
  eitherToEffect,
  eitherToFpts,
  eqFromFpts,
  eqToFpts,
  optionFromFpts,
  optionToEffect,
  optionToFpts,
  ordFromFpts,
  ordToFpts,
} from "./src/data.ts";
export {
  type Captured,
  contextFromFpts,
  contextToFpts,
  layerFromFpts,
  type Runner,
  runtimeToFpts,
} from "./src/environments.ts";
export { CauseError } from "./src/errors.ts";
export {
  functionToEffect,
  functionToFpts,
  type ProgramType,
} from "./src/functions.ts";
export {
  effectToIO,
  effectToIOEither,
  effectToIOOption,
  ioEitherToEffect,
  ioOptionToEffect,
  ioToEffect,
} from "./src/io.ts";
export {
  type EnvironmentOf,
  type FptsAccess,
  type FptsConvertible,
  FptsConvertibleId,
  type FptsIdOf,
  getFptsMapping,
  type Mapping,
  type ServicesOf,
  type Tag,
  wholeEnvironment,
} from "./src/mappings.ts";
export {
  type PortToEffect,
  portToEffect,
  type PortToEffectAs,
  type PortToFpts,
  portToFpts,
  type PortToFptsAs,
  type ServiceFunctions,
  serviceFunctions,
} from "./src/ports.ts";
export {
  effectToReader,
  effectToReaderEither,
  effectToReaderIO,
  effectToReaderTask,
  effectToReaderTaskEither,
  readerEitherToEffect,
  readerIOToEffect,
  readerTaskEitherToEffect,
  readerTaskToEffect,
  readerToEffect,
} from "./src/readers.ts";
export {
  effectToTask,
  effectToTaskEither,
  effectToTaskOption,
  taskEitherToEffect,
  taskOptionToEffect,
  taskToEffect,
} from "./src/tasks.ts";
