// Each place that still needs fp-ts or the bridge, with the reason.

import {
  bridgesIn,
  INWARD,
  OUTWARD,
  TWIN_SUFFIX,
} from "../analysis/bridges.ts";
import { accessOf } from "../analysis/syntax.ts";
import { isData, usesIn } from "../analysis/uses.ts";
import { groupBy } from "../collections.ts";
import type { Unit } from "../emit/code/tree.ts";
import type { Plan } from "../passes/programs/plan/plan.ts";
import type { Rehearsal } from "../passes/programs/rehearsal.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import { importsFpts } from "../project/requirements.ts";
import { LIBRARY } from "../project/workspace.ts";
import { because, type Obstacle } from "../reasons.ts";
import {
  holderOf,
  type Left,
  leftAt,
  leftIn,
  nameAround,
  type Tried,
} from "./left.ts";

/**
 * What each stage has said of the code that it left. Later stages move that code,
 * so it is known by its file and by the name of the declaration around it.
 */
export class Reasons {
  readonly #known = new Map<string, Obstacle>();
  readonly #inFile = new Map<string, Obstacle>();

  add(
    subject: Subject,
    file: string,
    name: string | undefined,
    obstacle: Obstacle,
  ): void {
    this.#known.set([subject, file, name].join("\0"), obstacle);
    if (subject === "program" && !this.#inFile.has(file)) {
      this.#inFile.set(file, obstacle);
    }
  }

  of(
    subject: Subject,
    file: string,
    name: string | undefined,
  ): Obstacle | undefined {
    return this.#known.get([subject, file, name].join("\0"));
  }

  /** The first for which a program, or the type of one, was left in a file. */
  inFile(file: ProjectFile): Obstacle | undefined {
    return this.#inFile.get(file.name);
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
      leftAt([], file, node, why, 0);
    const found = [
      ...leftIn(file, plan, [], triedIn(file, plan, reasons, rehearsal), true),
      ...[
        ...twinsIn(file, plan, reasons),
        ...crossingsIn(file, plan, reasons),
        ...dataIn(file, plan, reasons),
      ]
        .map((it) => at(...it)),
    ];
    // A type that stays is no use, and so has not been found.
    const kept = !rehearsal && hasFpts && plan.usesIn(file).length === 0 &&
      reasons.inFile(file);
    if (kept) return [{ ...kept, file: file.name, uses: 0 }, ...found];
    return found.length > 0 || !isImporter
      ? found
      : { ...obstacle ?? because("named-type"), file: file.name, uses: 0 };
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
): Tried {
  if (rehearsal && !file.isTest) return rehearsal;
  const found = new Map(
    plan.usesIn(file).flatMap((it) => {
      const known = reasons.around("program", file, it);
      return known ? [known] : [];
    }),
  );
  const left = [...found].map(
    ([node, it]): [Unit, Obstacle] => [{ file, node }, it],
  );
  return { converted: [], left: new Map(left) };
}

type Need = [TS.Node, Obstacle];

function twinsIn(file: ProjectFile, plan: Plan, reasons: Reasons): Need[] {
  return [...plan.twins.values()].filter((it) =>
    it.file === file && it.name.endsWith(TWIN_SUFFIX)
  )
    .map(
      (it) => [
        it.node,
        reasons.of("twin", file.name, it.name) ?? plan.obstacleToRemoving(it) ??
          because("kept-twin"),
      ],
    );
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
              reasons.around("run", file, node)?.[1] ?? because("handed-on"),
            ]];
          }
          if (OUTWARD.test(name)) {
            return [[
              node,
              reasons.around("run", file, node)?.[1] ?? because("runs-fpts"),
            ]];
          }
          return /To(Fpts|Effect)$|FromFpts$/.test(name)
            ? [[node, because("data-crossing")]]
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
      // `A.array.map` is a use of `map`.
      const { parent } = accessOf(node);
      const method = ts.isPropertyAccessExpression(parent) && parent.name.text;
      const known = reasons.of("data", file.name, `${module}.${method}`) ??
        reasons.of("data", file.name, `${module}.${name}`);
      return [node, known ?? file.obstacle ?? because("unmoved-data")];
    }),
  );
}

function firstOfEach(needs: readonly Need[]): Need[] {
  return [...groupBy(needs, ([, { reason }]) => reason).values()].map(
    ([first]) => first,
  );
}
