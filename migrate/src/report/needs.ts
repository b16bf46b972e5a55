// Each place that still needs fp-ts or the bridge, with the reason.

import { INWARD, OUTWARD } from "../analysis/bridges.ts";
import { isData, usesIn } from "../analysis/uses.ts";
import { groupBy } from "../collections.ts";
import { BY_HAND, type Obstacle } from "../errors.ts";
import { HANDED_ON } from "../passes/entries/runs.ts";
import type { Plan } from "../passes/programs/plan/plan.ts";
import { type Datum, TWIN_SUFFIX } from "../passes/programs/plan/units.ts";
import type { Rehearsal } from "../passes/programs/rehearsal.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import { importsFpts } from "../project/requirements.ts";
import { LIBRARY } from "../project/workspace.ts";
import { bridgesIn } from "./figures.ts";
import {
  holderOf,
  type Left,
  leftAt,
  leftIn,
  nameAround,
  obstacleOf,
} from "./left.ts";

const HELD_TWIN: Obstacle = {
  reason:
    "it is a twin that a file which cannot be changed, or its own name, holds in place",
  advice: "Remove it by hand.",
};

const CALLS_OUT: Obstacle = {
  reason: "an Effect runs fp-ts code here",
  advice: "Rewrite that code, or replace the library that it is from.",
};

const CROSSES: Obstacle = {
  reason: "fp-ts's data meets Effect's here",
  advice: "It goes with the fp-ts code or the library on the other side.",
};

const NAMES: Obstacle = {
  reason:
    "it names a type of fp-ts or of the bridge, or passes one of their modules on",
  advice: "It goes with the code that needs it. " + BY_HAND,
};

export const UNMOVED_DATA: Obstacle = {
  reason: "it uses fp-ts's data",
  advice: "Run `fpts-effect data`.",
};

/**
 * What each stage has said of the code that it left. Later stages move that code,
 * so it is known by its file and by the name of the declaration around it.
 */
export class Reasons {
  readonly #known = new Map<string, Obstacle>();

  add(
    subject: Subject,
    file: string,
    name: string | undefined,
    obstacle: Obstacle,
  ): void {
    this.#known.set([subject, file, name].join("\0"), obstacleOf(obstacle));
  }

  of(
    subject: Subject,
    file: string,
    name: string | undefined,
  ): Obstacle | undefined {
    return this.#known.get([subject, file, name].join("\0"));
  }

  /** For the nearest declaration around `node` that has one. */
  around(
    subject: Subject,
    file: ProjectFile,
    node: TS.Node,
  ): [TS.Node, Obstacle] | undefined {
    const of = (it: TS.Node): Obstacle | undefined =>
      this.of(subject, file.name, nameAround(it));
    const found = ts.findAncestor(
      holderOf(node),
      (it) => !ts.isSourceFile(it) && !!of(it),
    );
    return found && [found, of(found)!];
  }
}

type Subject = "program" | "twin" | "run" | "data";

/** @param rehearsal What `convert` and `ports` would do, if they have not just run. */
export function needsOf(
  plan: Plan,
  reasons: Reasons,
  rehearsal: Rehearsal | undefined,
): Left[] {
  const asItIs = { plan, isWritten: false, writes: [] };
  return [...plan.project.files.values()].flatMap((file) => {
    const { source, isGenerated, obstacle } = file;
    const hasFpts = importsFpts(source.text);
    const isImporter = hasFpts ||
      source.text.includes(`"${LIBRARY}`) ||
      source.text.includes(`'${LIBRARY}`);
    if (isGenerated) {
      return hasFpts && !isLibrary(file)
        ? { ...obstacle!, file: file.name, uses: 0 }
        : [];
    }
    const at = (node: TS.Node, why: Obstacle): Left =>
      leftAt(asItIs, file, node, why, 0);
    const found = [
      ...leftIn(file, asItIs, triedIn(file, plan, reasons, rehearsal), true),
      ...[
        ...twinsIn(file, plan, reasons),
        ...crossingsIn(file, plan, reasons),
        ...dataIn(file, plan, reasons),
      ]
        .map((it) => at(...it)),
    ];
    return found.length > 0 || !isImporter
      ? found
      : { ...obstacle ?? NAMES, file: file.name, uses: 0 };
  });
}

/** A copy of the library, in a folder that git ignores. */
function isLibrary({ path, workspace, source }: ProjectFile): boolean {
  const entry = workspace.resolveFrom(LIBRARY, source);
  return !!entry && path.startsWith(entry.replace(/[^/]*$/, ""));
}

function triedIn(
  file: ProjectFile,
  plan: Plan,
  reasons: Reasons,
  rehearsal: Rehearsal | undefined,
): Rehearsal {
  if (rehearsal && !file.isTest) return rehearsal;
  const found = new Map(
    plan.usesIn(file).flatMap((it) => {
      const known = reasons.around("program", file, it);
      return known ? [known] : [];
    }),
  );
  const left = [...found].map((
    [node, it],
  ): [Datum, Obstacle] => [{ form: "datum", file, node }, it]);
  return { converted: [], left: new Map(left) };
}

type Need = [TS.Node, Obstacle];

function twinsIn(file: ProjectFile, plan: Plan, reasons: Reasons): Need[] {
  return [...plan.twins.values()].filter((it) =>
    it.file === file && it.name.endsWith(TWIN_SUFFIX)
  )
    .map((
      it,
    ) => [
      it.node,
      reasons.of("twin", file.name, it.name) ?? plan.holdOn(it) ?? HELD_TWIN,
    ]);
}

/** Once for each reason in each statement. */
function crossingsIn(file: ProjectFile, plan: Plan, reasons: Reasons): Need[] {
  return file.source.statements.filter((it) =>
    !plan.twins.get(it)?.name.endsWith(TWIN_SUFFIX)
  )
    .flatMap((statement) =>
      firstOfEach(
        bridgesIn(statement).flatMap(([node, name]): Need[] => {
          if (INWARD.test(name)) {
            return [[
              node,
              reasons.around("run", file, node)?.[1] ?? HANDED_ON,
            ]];
          }
          if (OUTWARD.test(name)) {
            return [[
              node,
              reasons.around("run", file, node)?.[1] ?? CALLS_OUT,
            ]];
          }
          return /To(Fpts|Effect)$|FromFpts$/.test(name)
            ? [[node, CROSSES]]
            : [];
        }),
      )
    );
}

/** Once for each reason in the file. */
function dataIn(file: ProjectFile, plan: Plan, reasons: Reasons): Need[] {
  const { symbols } = plan.factsOf(file);
  return firstOfEach(
    usesIn(file.source, symbols, isData).map((node): Need => {
      const { module = "", name } = symbols.fpts(node) ?? {};
      const known = reasons.of("data", file.name, `${module}.${name}`);
      return [node, known ?? file.obstacle ?? UNMOVED_DATA];
    }),
  );
}

function firstOfEach(needs: readonly Need[]): Need[] {
  return [...groupBy(needs, ([, { reason }]) => reason).values()].map((
    [first],
  ) => first);
}
