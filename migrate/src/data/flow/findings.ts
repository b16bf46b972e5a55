// What the searches of a project have found: the values to convert at its edge, the
// places that hold a module back, and those that a person should look at.

import { argumentOf } from "../../analysis/syntax.ts";
import type { Obstacle } from "../../errors.ts";
import { type TS, ts } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Mark, Shape } from "./shapes.ts";

export type Marks = ReadonlySet<Mark>;

const PLAIN = "Use a plain or nullable value there, and run this again.";

const OBSTACLES = {
  kept: [
    "another library is told to keep or give a value with one in it",
    PLAIN,
  ],
  codec: ["a codec reads or writes one", PLAIN],
  sent: ["a framework sends or receives a value with one in it", PLAIN],
  calledBack: ["another library calls back with one that it has kept", PLAIN],
  guarded: [
    "a value of no known type is taken to have one in it",
    "Cast the value to its type where it is read, and run this again.",
  ],
  inClass: ["one leaves the process inside an instance of a class", PLAIN],
  mixed: [
    "a value that leaves the process has one, and also data of a like shape that stays",
    "Move Option and Either together, or use a plain value there.",
  ],
  copied: [
    "one is spread, or its keys are listed, which would lose its tag",
    "Use its module's functions there, and run this again.",
  ],
  untyped: [
    "a field of one is read through a type that does not say what it is",
    "Give the value its type, and run this again.",
  ],
  nested: [
    "another library gives or takes one deep inside a value",
    "Take it out where the library is called, and run this again.",
  ],
  run: [
    "Effect 3 would run the one that this callback gives",
    "Use Effect.map there, and run this again.",
  ],
  matcher: [
    "a matcher that has no plain equivalent is used on one",
    "Write the assertion out, and run this again.",
  ],
  runner: [
    "this version of the test runner finds all of Effect's equal",
    "Upgrade to Jest 28 or Vitest 2.",
  ],
  unwritable: [
    "code that cannot be rewritten uses one",
    "Bring that code into the project, as TypeScript, and run this again.",
  ],
} as const;

export interface Place {
  readonly file: ProjectFile;
  readonly node: TS.Node;
}

export interface Hold extends Place {
  readonly shape: Shape;
  readonly obstacle: Obstacle;
}

/** A value with data in it goes to the function `callee` of another package. */
export interface Doubt extends Place {
  readonly shapes: readonly Shape[];
  readonly callee: string;
}

export type Conversion =
  | "leaves"
  /** It is the only argument of `JSON.stringify`. */
  | "leaves by a replacer"
  /** It is the `null` in the place of a replacer. */
  | "replacer"
  /** It is a function, and what it is called with leaves. */
  | "leaves by a function"
  | "returns"
  | "returns later"
  /** It is the value of a server action, or the type of what one takes or gives. */
  | "action"
  | "stored type";

export class Findings {
  readonly conversions = new Map<TS.Node, Conversion>();
  readonly holds: Hold[] = [];
  readonly doubts: Doubt[] = [];
  /** The variables that hold what came from outside, as it came. */
  readonly foreign = new Set<TS.Node>();
  readonly moving: ReadonlySet<Shape>;
  /** The packages that are known to store all that they are given. */
  readonly stores: Set<string | undefined>;

  constructor(moving: ReadonlySet<Shape>, stores: Set<string | undefined>) {
    this.moving = moving;
    this.stores = stores;
  }

  /** An `Ord` or an `Eq` is made of functions, and is never stored. */
  shapesIn(marks: Marks): Shape[] {
    return (["Option", "Either"] as const)
      .filter((it) => marks.has(it) && this.moving.has(it));
  }

  moves(marks: Marks): boolean {
    return this.shapesIn(marks).length > 0;
  }

  hold(
    file: ProjectFile,
    node: TS.Node,
    marks: Marks | Shape,
    why: keyof typeof OBSTACLES,
  ): void {
    const [reason, advice] = OBSTACLES[why];
    const shapes = typeof marks === "string" ? [marks] : this.shapesIn(marks);
    for (const shape of shapes.filter((it) => this.moving.has(it))) {
      this.holds.push({ file, node, shape, obstacle: { reason, advice } });
    }
  }

  doubt(file: ProjectFile, node: TS.Node, marks: Marks, callee: string): void {
    const shapes = this.shapesIn(marks);
    if (shapes.length > 0) this.doubts.push({ file, node, shapes, callee });
  }

  leaves(
    file: ProjectFile,
    node: TS.Node,
    marks: Marks,
    by?: "function",
  ): void {
    if (!this.moves(marks)) return;
    // What was Effect's before has been stored in Effect's shape.
    if (marks.has("effect")) return this.hold(file, node, marks, "mixed");
    if (!marks.has("class")) {
      this.conversions.set(node, by ? "leaves by a function" : "leaves");
    } else if (!by && takesReplacer(node)) {
      const [, replacer] = argumentOf(node)!.arguments;
      this.conversions.set(
        replacer ?? node,
        replacer ? "replacer" : "leaves by a replacer",
      );
    } else this.hold(file, node, marks, "inClass");
  }

  returns(
    file: ProjectFile,
    node: TS.Node,
    marks: Marks,
    { isPromise }: { isPromise: boolean },
  ): void {
    const stays = (["Option", "Either"] as const)
      .some((it) => marks.has(it) && !this.moving.has(it));
    if (stays || marks.has("lookalike")) this.hold(file, node, marks, "mixed");
    else this.conversions.set(node, isPromise ? "returns later" : "returns");
  }
}

export function takesReplacer(node: TS.Node): boolean {
  const call = node.parent;
  if (!ts.isCallExpression(call)) return false;
  const [value, replacer] = call.arguments;
  return value === node && call.expression.getText() === "JSON.stringify" &&
    /^(null|undefined)$/.test(replacer?.getText() ?? "null");
}
