// Every reason for which code is left, or a value stays plain.

const BY_HAND = "Rewrite it by hand.";
const REPORT = `Please report this. ${BY_HAND}`;

/** By its code, each reason's message and advice. A word in angle brackets is a blank. */
export const REASONS = {
  // A file that cannot be written.
  "generated": [
    "it is generated, or ignored by git",
    "Change what generates it.",
  ],
  "not-utf8": ["it is not UTF-8", "Save it as UTF-8."],
  "noncharacter": [
    "it holds a Unicode noncharacter",
    "Write that as an escape.",
  ],
  "read-only": ["it is read-only", "Make it writable."],
  "syntax-error": ["it does not parse", "Correct the syntax."],
  "too-deep": [
    "it is nested more than <levels> levels deep",
    "Give its inner parts names of their own, and run this again.",
  ],
  "too-long": [
    "it has more than <length> characters",
    "Split it, and run this again.",
  ],

  // A setting of the project.
  "bad-setting": [
    "a setting of the project keeps Effect code from compiling",
    "<advice>",
  ],
  "old-target": [
    "its `target` is ES5, for which the generators of Effect code do not compile",
    'Set "target" to "es2019" or later.',
  ],
  "no-iterators": [
    "its `lib` lacks the iterators that Effect is built on",
    'Put "es2019" or later in "lib".',
  ],
  "old-typescript": [
    "its TypeScript <version> cannot parse Effect's declarations",
    "Upgrade TypeScript to 5.4 or later.",
  ],
  "lib-check": [
    "with TypeScript <version> and no `skipLibCheck`, importing Effect adds <errors> inside its own declarations",
    'Set "skipLibCheck" to true, or upgrade TypeScript.',
  ],
  "shared-storage": [
    "before Effect 3.20, a program may read the `AsyncLocalStorage` of another that runs beside it, <where>",
    "Upgrade effect to 3.20 or later.",
  ],
  "jest-without-esm": [
    "its Jest cannot load Effect 4, which is ESM only",
    "Install version 3 of effect and of the library, run Jest with --experimental-vm-modules, or let `transformIgnorePatterns` pass effect.",
  ],

  // Any rewrite.
  "type-error": [
    "its rewrite does not type-check",
    "Write its types out and run this again, or rewrite it by hand.",
  ],
  "old-lib": [
    "its rewrite uses more of JavaScript than the project's `lib` has",
    'Set "target" or "lib" to "es2019" or later, and run this again.',
  ],
  "evaluated-again": [
    "it has an argument that would be evaluated again on each call",
    "Put that in a constant, and run this again.",
  ],
  "tool-failed": ["the tool failed on it", REPORT],

  // The callers of a program.
  "whole-module": [
    "its module is used as a whole",
    "Import it by name there, and run this again.",
  ],
  "outside-caller": [
    "it has a caller outside the project",
    "Run this in a folder that has both, or rewrite it and that caller by hand.",
  ],
  "unread-caller": [
    "it has a caller that the tool cannot rewrite",
    "Have that file call it through a TypeScript module of yours, or rewrite both by hand.",
  ],
  "unwritable-caller": [
    "a file that refers to it cannot be changed",
    "<advice>",
  ],
  "default-export": [
    "it is a default export",
    "Export it by name, and run this again.",
  ],
  "twin-name-taken": [
    "the name of its twin is taken",
    "Rename <name>, and run this again.",
  ],
  "identity": [
    "it is kept or inspected as a value, and a crossing would be another one",
    "Rewrite that code to work on the Effect, by hand.",
  ],
  "unfollowed-double": [
    "a test replaces it with a double that cannot be followed",
    "Give that test a mock function with `mockReturnValue` or `mockImplementation`, and run this again, or rewrite both by hand.",
  ],
  "bare-stub": [
    "a test has a stub for it that returns no program",
    "Have that stub return one, such as `() => {}` for an IO, and run this again.",
  ],
  "caller-left": [
    "it can have no twin, and one of its callers cannot cross",
    "<advice>",
  ],
  "mocked-twin": [
    "it is a twin that is mocked, or taken from a loaded module",
    "Have that code use `<name>`, and run this again.",
  ],
  "whole-twin": [
    "its twin is used as a whole, or from where its tags cannot be",
    "Call the Effect there.",
  ],
  "kept-twin": [
    "it is a twin that a file which cannot be changed, or its own name, holds in place",
    "Remove it by hand.",
  ],

  // The code of a program.
  "untyped-member": [
    "code with no types reads or replaces a member of its name",
    "Give that code its types, and run this again.",
  ],
  "decorated": [
    "another package's decorator is handed its program",
    "Run the program in that member, and run this again.",
  ],
  "function-program": [
    "some code relies on its program being a function",
    "Have that code only run the program or pass it on, and run this again.",
  ],
  "mixed-layers": [
    "a program inside another value is taken for one of other layers, as a `Task` of an `Either` for a `TaskEither`",
    "Give both sides the same program type, and run this again.",
  ],
  "too-entangled": [
    "as one translation it would leave declarations on fp-ts in <files> files or more",
    "Settle the first of those, and run this again on the old code.",
  ],
  "claimed-program": [
    "a program loses its type at <place>, and a value with no type is called",
    "Give one of the two its type, and run this again on the old code.",
  ],
  "caller-stays": ["code that stays on fp-ts has to do with it", "<advice>"],
  "no-program-rule": [
    "it uses a combinator that has no rule",
    "Say the same with names that docs/names.md lists, and run this again.",
  ],
  "lone-step": [
    "it is a lone step among fp-ts code",
    `It can go once the code around it is Effect. ${BY_HAND}`,
  ],
  "suppression": [
    "it hides errors from the compiler, so its rewrite cannot be checked",
    "Remove the @ts- comment, and run this again.",
  ],
  "combinator-alias": [
    "it is another name for a combinator",
    "Remove it once nothing refers to it.",
  ],
  "any-program": [
    "it uses a program whose type is `any`",
    "Give that a type, and run this again.",
  ],
  "foreign-program": [
    "it works on another library's program type",
    "Replace that library.",
  ],
  "program-as-value": ["it treats a program as a value", BY_HAND],
  "promise-in-task": [
    "it puts a Promise in a Task, which waits for it",
    "Make that step a Task, and run this again.",
  ],
  "program-collection": ["it declares a collection of programs", BY_HAND],
  "given-programs": ["it combines programs that it is given", BY_HAND],
  "given-record": [
    "it combines a record of programs that is made elsewhere",
    BY_HAND,
  ],
  "synchronous-parallel": [
    "it combines synchronous programs that all run even if one fails",
    BY_HAND,
  ],
  "computed-field": ["it computes the name of a field", BY_HAND],
  "not-statements": ["it cannot be written as statements", BY_HAND],
  "old-try-catch": [
    "its version of `tryCatch` may not catch a synchronous throw",
    "Upgrade fp-ts to 2.12 or later, and run this again.",
  ],
  "old-try-promise": [
    "this version of `Effect.tryPromise` hangs if its `catch` throws",
    "Upgrade Effect to 3.6.4 or later, and run this again.",
  ],
  "unnameable-type": [
    "it has a type that cannot be written out",
    "Give that type a name, export it, and run this again.",
  ],
  "linked-import": [
    "a new import would not resolve through a link to its file",
    "Import the file by its real path, remove the link, and run this again.",
  ],
  "early-factory": [
    "the factory of a mock could run before Effect is loaded",
    "Move that import above those of your own files, and run this again.",
  ],

  // Its environment.
  "any-environment": [
    "its environment is `any`",
    "Give the environment a type, and run this again.",
  ],
  "generic-environment": ["its environment is generic", BY_HAND],
  "not-a-record": [
    "its environment is not a record of services",
    "Put it under a key of an object, and run this again.",
  ],
  "assigned-key": [
    "a key of its environment is assigned, maybe while it runs",
    "Keep that state in an object under the key, and run this again.",
  ],
  "this-in-environment": [
    "its environment has a method that uses `this`",
    "Put that object under a key of the environment, and run this again.",
  ],
  "two-types": [
    "it reads one key at two different types",
    "Give the key one type, and run this again.",
  ],
  "local-optional": ["its `local` may take an optional key away", BY_HAND],
  "local-unread": [
    "its `local` changes no key that its types say is read",
    BY_HAND,
  ],
  "unwritable-tags": ["its tags cannot be written", "<advice>"],
  "tag-cycle": [
    "importing its tag would make an import cycle",
    "Move the tag to a file of its own, and run this again.",
  ],

  // A port.
  "foreign-port": [
    "it is a port of another package",
    "Move it there, or put a port of your own in front of it.",
  ],
  "irregular-member": [
    "it is an overloaded member, or an optional plain program",
    BY_HAND,
  ],
  "unmoved-member": [
    "it implements a member that cannot move with its port",
    BY_HAND,
  ],
  "optional-call": [
    "a call of it with `?.` may give no program to cross",
    "Test for the member before the call, and run this again.",
  ],
  "unwrappable-adapter": [
    "it has an adapter that can be neither converted nor wrapped",
    "Write that as an object of the port's type, and run this again.",
  ],
  "unwrappable-code": [
    "it has code that can be neither converted nor wrapped",
    BY_HAND,
  ],
  "unread-pipeline": [
    "it is given programs by a pipeline that cannot be read",
    BY_HAND,
  ],
  "tied-port": [
    "it shares an adapter with a port that is left",
    "Settle that one first.",
  ],
  "port-left": ["its port stays, since <reason>", "<advice>"],

  // A use of data.
  "no-data-rule": [
    "it has no rule",
    "Say the same with names that docs/names.md lists, and run this again.",
  ],
  "unapplied": [
    "it is passed on before it has its arguments",
    "Call it in a function of your own, and run this again.",
  ],
  "gains-this": ["it passes a method that would gain a `this`", BY_HAND],
  "argument-order": [
    "its arguments would be evaluated in another order",
    "Put them in constants, and run this again.",
  ],
  "other-function": [
    "Effect's function differs for some of its arguments",
    BY_HAND,
  ],
  "old-counts": [
    "before fp-ts 2.<minor>, it gives other results for some counts",
    "Upgrade fp-ts, run your tests, and run this again.",
  ],
  "wanted-by-fpts": [
    "its value goes to or comes from code that wants fp-ts's",
    "Run this again once that code has moved.",
  ],
  "takes-plain": [
    "it takes or gives a plain value where none can be converted",
    "Call it in a function of your own, and run this again.",
  ],
  "unproved": ["the tool cannot follow the data in its file", REPORT],
  "waits-for-shapes": ["it waits for <shapes>", "Name <those> too."],
  "partial-shape": [
    "<shape> moves only in the whole project",
    "Run this with no paths.",
  ],

  // A crossing.
  "handed-on": [
    "an Effect is handed to code that wants an fp-ts program",
    "Rewrite that code, or replace the library that it is from.",
  ],
  "bridge-options": [
    "an Effect is run with options that only the bridge has",
    "Run it on your runtime by hand.",
  ],
  "needs-bridge": ["it does not type-check without the bridge", BY_HAND],
  "changing-environment": [
    "its environment may change between being given and being read",
    "Give the program its environment where it is run, and run this again.",
  ],
  "lazy-environment": [
    "an environment may make its services only when they are read",
    "Give each its own Layer, and run the Effect on a ManagedRuntime of those.",
  ],
  "bridge-context": [
    "the bridge may bring this Effect a runtime, a transaction or a signal",
    "Run it on your runtime by hand, or in the Effect that is above it.",
  ],
  "runs-fpts": [
    "an Effect runs fp-ts code here",
    "Rewrite that code, or replace the library that it is from.",
  ],
  "data-crossing": [
    "fp-ts's data meets Effect's here",
    "It goes with the fp-ts code or the library on the other side.",
  ],
  "named-type": [
    "it names a type of fp-ts or of the bridge, or passes one of their modules on",
    `It goes with the code that needs it. ${BY_HAND}`,
  ],

  // A codec.
  "foreign-codec": [
    "another package takes or gives the codec",
    "Keep io-ts for it, or wrap that package's side in a schema by hand.",
  ],
  "inspected-codec": [
    "a codec is inspected, or loses its type",
    "Use only its `decode`, `encode`, `is` and `props` there, and run this again.",
  ],
  "mocked-codec": [
    "a test replaces the codec's module, and its double is no schema",
    "Have the test use the real codec, and run this again.",
  ],
  "codec-class": [
    "a class of codecs does more than call the constructor of `Type`",
    "Make it a function that gives `new t.Type(…)`, and run this again.",
  ],
  "read-errors": [
    "io-ts's errors are read by their structure",
    "Make their text with `PathReporter`, and run this again.",
  ],
  "decoded-instance": [
    "an instance of a class is decoded, and a schema may give a plain copy",
    "Test it with `is`, or decode a plain object, and run this again.",
  ],
  "no-schema": [
    "it uses a part of io-ts that has no rule",
    "Write that codec with `new t.Type(…)`, and run this again.",
  ],
  "old-io-ts": [
    "this io-ts takes other objects, or other keys, than later versions do",
    "Upgrade io-ts to 2.2.21 or later, and run this again.",
  ],
  "tied-codec": [
    "it goes with a codec that is left",
    "Settle that one first.",
  ],
  "error-text": [
    "the text or the shape of a library's errors is used, and is now Schema's",
    "Check what reads it.",
  ],
  "checked-encode": [
    "`encode` now validates",
    "Check that no value is cast to its type there.",
  ],

  // Code that is for another command.
  "unconverted": [
    "it has not been converted yet",
    "Run `fpts-effect convert`.",
  ],
  "in-adapter": ["it is in a port's adapter", "Run `fpts-effect ports`."],
  "unmoved-data": ["it uses fp-ts's data", "Run `fpts-effect data`."],
  "cannot-convert": ["`convert` cannot run", "<advice>"],

  // Why a value is plain. A place of the project is the subject.
  "plain-untyped": ["it goes into `unknown`, `any` or `object`"],
  "plain-widened": ["it goes into a type that does not have it"],
  "plain-claimed": ["it comes out of an `any`, a cast or a guard"],
  "plain-thrown": ["it is thrown"],
  "plain-walked": ["it is spread, printed or has its keys listed"],
  "plain-foreign": ["it goes to or comes from another package"],
  "plain-fpts": ["it goes to or comes from code that speaks fp-ts"],
  "plain-ambient": ["it is declared for code that cannot be seen"],
  "plain-unimported": ["it is exported, and no file imports it"],
  "plain-boundary": ['it crosses a "use server" or "use client" boundary'],
  "plain-unwritable": ["code that cannot be rewritten uses it"],
  "plain-decorated": ["it is handed to a decorator"],
  "plain-asserted": ["a matcher looks at it where no copy can be made"],
  "plain-run": ["Effect 3 would run it as an Effect"],
  "plain-limit": ["its type is too large to follow"],
  "plain-check": ["Effect's type does not type-check"],
} as const;

export type ReasonCode = keyof typeof REASONS;

/** Why some code is left as it is. */
export interface Obstacle {
  readonly code: ReasonCode;
  /** The same for all code with this trouble, so that it can be counted. */
  readonly reason: string;
  /** What to do, as a sentence. */
  readonly advice: string;
  /** What is particular to this place. */
  readonly detail?: string | undefined;
  /** The obstacle to other code that this one follows from. */
  readonly cause?: Obstacle;
}

type BlanksIn<Text> = Text extends `${string}<${infer Blank}>${infer Rest}`
  ? Blank | BlanksIn<Rest>
  : never;
type BlanksOf<Code extends ReasonCode> = BlanksIn<
  (typeof REASONS)[Code][number]
>;

/** The codes whose text has no blank. */
export type WholeCode = {
  [Code in ReasonCode]: BlanksOf<Code> extends never ? Code
    : never;
}[ReasonCode];

export function because(code: WholeCode, detail?: string): Obstacle;
export function because<Code extends ReasonCode>(
  code: Code,
  blanks: Record<BlanksOf<Code>, string | number>,
  detail?: string,
): Obstacle;
export function because(
  code: ReasonCode,
  given?: string | Record<string, string | number>,
  detail?: string,
): Obstacle {
  const blanks = typeof given === "object" ? given : {};
  const [reason, advice = ""] = REASONS[code].map((it) =>
    it.replaceAll(/<(\w+)>/g, (_, name) => String(blanks[name]))
  );
  return {
    code,
    reason,
    advice,
    detail: typeof given === "string" ? given : detail,
  };
}
