// Stands in for @std/testing/types where JSR cannot be reached.

export type IsExact<A, B> = (<T>() => T extends A ? 1 : 2) extends
  (<T>() => T extends B ? 1 : 2) ? true
  : false;

export function assertType<T extends boolean>(_expected: T): void {}
