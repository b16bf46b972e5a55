// The combinators that are written as a generated function with the same signature.
//
//   pipe(load(id), SRTE.chainW(save), SRTE.chainEitherK(check))
//
//   pipe(load(id), chainStepW(save), chainEffectStep(flow(check, eitherToEffect)))

import { isProgram, STATEFUL } from "../../../analysis/kinds.ts";
import type { FptsName } from "../../../analysis/symbols.ts";
import { STEPS } from "../../../emit/generated/steps.ts";

export interface Literal {
  readonly helper: string;
  /** Which of its calls takes a function that is to give an Effect, as its first argument. */
  readonly lifts?: number;
  /** How many arguments come after the data, where that may be given first. */
  readonly afterData?: number;
  /** It has an idiom wherever it is called. */
  readonly isUnapplied?: boolean;
}

const LIFTED = "(?:Either|IO|IOEither|Task|TaskEither)";

/** By a pattern of the names, without their `W`. */
const FOR_STATE: Readonly<Record<string, string | Literal>> = {
  "of|right": "succeedStep",
  "left|throwError": "failStep",
  "get": "getStep",
  "gets": "getsStep",
  "put": "putStep",
  "modify": "modifyStep",
  "ask": "askStep",
  "asks|fromReader|rightReader": "asksStep",
  "fromReaderK": "asksStepK",
  "leftReader": "failReaderStep",
  "asksStateReaderTaskEither": "withEnvStep",
  "fromReader(Task)?Either": "liftReaderStep",
  "fromReaderTaskEitherK": "liftReaderStepK",
  "fromState|rightState": "liftStateStep",
  "fromStateK": "liftStateStepK",
  "leftState": "failStateStep",
  "local": "localStep",

  "map": "mapStep",
  "mapLeft": "mapErrorStep",
  "bimap": "mapBothStep",
  "as": { helper: "asStep", afterData: 1 },
  "asUnit": "asVoidStep",
  "flap": "flapStep",
  "filterOrElse": "filterOrFailStep",
  "alt": "orElseStep",
  "evaluate|evalState": { helper: "evaluateStep", afterData: 1 },
  "execute|execState": { helper: "executeStep", afterData: 1 },

  "chain": "chainStep",
  "flatMap": { helper: "chainStepW", afterData: 1 },
  "chainFirst": "tapStep",
  "tap": { helper: "tapStepW", afterData: 1 },
  [`chain${LIFTED}K|flatMap${LIFTED}`]: {
    helper: "chainEffectStep",
    lifts: 0,
    afterData: 1,
  },
  [`chainFirst${LIFTED}K|tap${LIFTED}`]: {
    helper: "tapEffectStep",
    lifts: 0,
    afterData: 1,
  },
  "chainOptionK": { helper: "chainOptionStepK", lifts: 1 },
  "flatMapOption": { helper: "chainOptionStep", lifts: 0, afterData: 2 },
  "chainReaderTaskEitherK|flatMapReaderTaskEither": {
    helper: "chainReaderStep",
    afterData: 1,
  },
  "chainReaderK|flatMapReader": { helper: "chainAsksStep", afterData: 1 },
  "chainFirstReaderK|tapReader": { helper: "tapAsksStep", afterData: 1 },
  "chainStateK|flatMapState": { helper: "chainStateStep", afterData: 1 },
  "flatten": "flattenStep",
  "ap": "applyStep",
  "apFirst": "zipLeftStep",
  "apSecond": "zipRightStep",

  "bindTo": "bindToStep",
  "bind": "bindStep",
  "let": "letStep",
  "apS": "addStep",
  "traverseArray": "forEachStep",
  "traverse(Readonly(NonEmpty)?)?ArrayWithIndex": "forEachIndexStep",
  "sequenceArray": "allSteps",

  // These are given its instance first.
  "(Readonly)?Array.sequence": "allSteps",
  "(Readonly)?NonEmptyArray.sequence": "allNonEmptySteps",
  "Apply.sequenceS": "structStep",
  "Apply.sequenceT": "tupleStep",
};

const PATTERNS = Object.entries(FOR_STATE).map(([names, literal]) =>
  [new RegExp(`^(${names})W?$`), literal] as const
);

/** Those that are passed on with no argument, as in `flow(Log.map, TE.map)`. `Task.map` would wait for a Promise. */
const UNAPPLIED: readonly (readonly [RegExp, string])[] = [
  [/^(TaskEither|IOEither|IO)\.map$/, "mapEffect"],
  [/^(Task|IO)Either\.mapLeft$/, "mapErrorEffect"],
  [/^(Task|IO)(Either)?\.chainW?$/, "flatMapEffect"],
];

export function literalFor({ module, name }: FptsName): Literal | undefined {
  const [, helper] = UNAPPLIED.find(([it]) => it.test(`${module}.${name}`)) ??
    [];
  if (helper) return { helper, isUnapplied: true };
  if (isProgram(module) && name === "local") return { helper: "localEnv" };
  if (module === "Reader" && /^(chainW?|flatMap)$/.test(name)) {
    return { helper: "flatMapReader", afterData: 1 };
  }
  if (module === "Reader" && name === "map") return { helper: "mapReader" };
  if (module === "Reader" && name === "Apply.sequenceS") {
    return { helper: "structReader" };
  }
  if (module !== STATEFUL) return undefined;
  const [, found] = PATTERNS.find(([names]) => names.test(name)) ?? [];
  const own = typeof found === "string" ? { helper: found } : found;
  return own && name.endsWith("W") && `${own.helper}W` in STEPS
    ? { ...own, helper: `${own.helper}W` }
    : own;
}
