// The pass of `schemas`. The code near an error, and then all of its group, is written
// again with helpers in place of Schema's own combinators. After that, the group is left.

import type { Codebase } from "../../analysis/codebase.ts";
import { cached } from "../../collections.ts";
import { spliced } from "../../emit/code/splicing.ts";
import type { Code, FileDraft, Unit } from "../../emit/code/tree.ts";
import { HelperFiles } from "../../emit/generated/files.ts";
import { Blame, firstFound } from "../../engine/blame.ts";
import type { Draft } from "../../engine/draft.ts";
import { Ledger } from "../../engine/ledger.ts";
import type { Pass } from "../../engine/pass.ts";
import { obstacleOf, type Problem } from "../../engine/verifier/verifier.ts";
import { attemptAlone, Unsupported } from "../../errors.ts";
import type { TS } from "../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../project/load.ts";
import { installedFor, versionOf } from "../../project/requirements.ts";
import type { Workspace } from "../../project/workspace.ts";
import { because, type Obstacle } from "../../reasons.ts";
import { Calls } from "./calls.ts";
import { type Remark, UnsupportedAt } from "./context.ts";
import { findingsIn } from "./hazards.ts";
import { helpersFor } from "./helpers/index.ts";
import { withTextEncoder } from "./jsdom.ts";
import type { Member, SchemaPlan } from "./plan.ts";
import { isBefore } from "./rules/rule.ts";
import { SchemaWriter } from "./writer.ts";

export interface SchemaTask {
  /** A group moves if one of these files names io-ts in it. */
  readonly selected: ReadonlySet<ProjectFile>;
  /** The files whose settings allow Effect code. */
  readonly fit: ReadonlySet<ProjectFile>;
  readonly dropsUnknownKeys: boolean;
}

/** How many references from an error its cause is looked for. */
const REACH = 4;

interface Setting {
  readonly calls: Calls;
  readonly helpers: HelperFiles;
}

export class SchemaPass implements Pass<Member> {
  readonly plan: SchemaPlan;
  readonly codebase: Codebase;
  readonly ledger: Ledger<Member>;
  /** Where in a member its obstacle is. */
  readonly places = new Map<Member, TS.Node>();
  readonly #task: SchemaTask;
  readonly #chosen: readonly Member[];
  readonly #remarks = new Map<Member, ReadonlyMap<TS.Node, Remark>>();
  readonly #shown = new Map<Member, readonly TS.Node[]>();
  readonly #settings = new Map<Workspace, Setting>();

  constructor(plan: SchemaPlan, task: SchemaTask) {
    this.plan = plan;
    this.codebase = plan.codebase;
    this.#task = task;
    this.ledger = new Ledger((member, cause) => {
      if (cause.code === "tied-codec") return [];
      const where = whereIs(
        member.file,
        this.places.get(member) ?? member.node,
      );
      const obstacle = { ...because("tied-codec", where), cause };
      return plan.groupOf(member).map((it) => [it, obstacle]);
    });
    this.#chosen = plan.groups.filter((group) =>
      group.some(({ file, uses }) => uses.length > 0 && task.selected.has(file))
    ).flat();
    for (const member of this.#chosen) {
      const { hazard, shown } = findingsIn(member, plan);
      this.#shown.set(member, shown);
      if (hazard) this.#leave(member, hazard[1], hazard[0]);
      else if (!task.fit.has(member.file)) {
        this.#leave(
          member,
          because("bad-setting", { advice: "See the warning below." }),
        );
      }
    }
  }

  /** Those that have been rewritten, or had nothing to rewrite. */
  get moved(): Member[] {
    return this.#chosen.filter((it) => !this.ledger.left.has(it));
  }

  remarksIn(member: Member): [TS.Node, Remark][] {
    return [
      ...this.#remarks.get(member) ?? [],
      ...this.#shown.get(member)!.map((it): [TS.Node, Remark] => [it, "text"]),
    ];
  }

  begin(): readonly ProjectFile[] {
    return [...new Set(this.moved.map(({ file }) => file))];
  }

  draft(file: ProjectFile): Code | undefined {
    return spliced(file.source, (node) => {
      const member = this.plan.members.get(node);
      if (!member || !this.#shown.has(member) || this.ledger.isLeft(member)) {
        return undefined;
      }
      const code = attemptAlone(() => this.#write(member));
      if (!(code instanceof Unsupported)) {
        return code &&
          { is: "span", unit: member, node, code, keepsTypes: true };
      }
      this.#leave(
        member,
        code.obstacle,
        code instanceof UnsupportedAt ? code.node : node,
      );
    });
  }

  #write(member: Member): Code | undefined {
    const { file, node } = member;
    const { calls, helpers } = this.#settingOf(file);
    const writer = new SchemaWriter(
      this.codebase.factsOf(file),
      calls,
      helpers.namesFor(file),
      this.ledger.styleOf(member) > 0,
    );
    const code = writer.changed(node);
    this.#remarks.set(member, writer.remarks);
    return code;
  }

  #settingOf(file: ProjectFile): Setting {
    return cached((workspace: Workspace) => {
      const { codebase, plan } = this;
      const version = versionOf("io-ts", file) ?? [Infinity];
      const settings = {
        major: installedFor(file).major,
        version,
        // The other modules stopped sooner.
        wantsPlainObjects: isBefore(plan.usesIndex ? 19 : 16, { version }),
        dropsUnknownKeys: this.#task.dropsUnknownKeys,
      };
      const files = [...codebase.project.files.values()]
        .filter((it) => it.workspace === workspace);
      const users = this.#chosen.map((it) => it.file);
      return {
        calls: new Calls(codebase.factsOf(file), settings, files),
        helpers: new HelperFiles(
          helpersFor(settings, (name) => plan.brandTypes.has(name)),
          codebase,
          [...users.filter((it) => !it.isTest && !it.obstacle), ...users],
        ),
      };
    }, this.#settings)(file.workspace);
  }

  complete(drafts: readonly FileDraft[]): readonly FileDraft[] {
    const helpers = [...this.#settings.values()]
      .flatMap((it) => it.helpers.draftsFor(drafts));
    return withTextEncoder([...drafts, ...helpers], this.codebase);
  }

  retreat(problems: readonly Problem[], draft: Draft): boolean {
    const { ledger, plan } = this;
    const moved = new Set<Unit>(this.moved);
    const isMoved = (unit: Unit): unit is Member => moved.has(unit);
    const idiomatic = new Set(this.moved.filter((it) => !ledger.styleOf(it)));
    const isIdiomatic = (unit: Member): boolean => idiomatic.has(unit);
    for (const problem of problems) {
      const blame = new Blame(problem, draft, (units) => units.filter(isMoved));
      const near = new Blame(
        problem,
        draft,
        (units) => units.filter(isMoved).filter(isIdiomatic),
      );
      const suspects = firstFound(
        () => blame.around(),
        () => blame.behind(blame.top, REACH),
        () => [...moved].filter(isMoved),
      );
      const restyled = firstFound(
        () => near.around(),
        () => near.behind(near.top, 1),
        () =>
          [...new Set(suspects.map((it) => plan.groupOf(it)))].flat()
            .filter(isIdiomatic),
      );
      const obstacle = obstacleOf(problem);
      for (const member of restyled) {
        if (!ledger.styleOf(member)) ledger.restyle(member, obstacle);
      }
      for (const member of restyled.length > 0 ? [] : suspects) {
        this.#leave(member, obstacle);
      }
    }
    return moved.size > 0;
  }

  #leave(
    member: Member,
    obstacle: Obstacle,
    node: TS.Node = member.node,
  ): void {
    this.places.set(member, node);
    this.ledger.leave(member, obstacle);
  }
}
