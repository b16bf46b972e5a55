// Stands in for @std/testing/bdd where JSR cannot be reached.

export { describe, it } from "node:test";
