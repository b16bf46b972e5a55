/** What spy_repository.ts has seen. */
export const seen = {
  built: 0,
  released: 0,
  mappingReads: 0,
  storesHadContext: [] as boolean[],
};

/** The method of the repository that is to throw. */
export const faults: { method?: "store" | "getById" } = {};
