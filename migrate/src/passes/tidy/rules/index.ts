import { EFFECTS } from "./effects.ts";
import { EXPRESSIONS } from "./expressions.ts";
import { PARALLEL } from "./parallel.ts";
import { PIPES } from "./pipes.ts";

/** For each node, the first that applies is taken. */
export const TIDY_RULES = { ...EFFECTS, ...PARALLEL, ...PIPES, ...EXPRESSIONS };
