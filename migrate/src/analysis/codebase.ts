import { cached } from "../collections.ts";
import { type TS, ts } from "../project/compiler.ts";
import { isCounted, type Project, type ProjectFile } from "../project/load.ts";
import { type Twin, twinIn } from "./bridges.ts";
import { Escapes } from "./escapes.ts";
import { Exposure } from "./exposure.ts";
import { type Facts, factsFor } from "./facts.ts";
import { Mentions } from "./mentions.ts";
import { Modules } from "./modules.ts";
import { usesIn } from "./uses.ts";

/** What is known of a project's code, whatever is to be done with it. */
export class Codebase {
  readonly project: Project;
  readonly modules: Modules;
  readonly exposure: Exposure;
  readonly mentions: Mentions;
  readonly escapes: Escapes;
  readonly factsOf: (file: ProjectFile) => Facts;

  constructor(project: Project) {
    const facts = factsFor(project, (it) => this.exposure.replacementsOf(it));
    this.project = project;
    this.factsOf = (file) => facts(file.workspace);
    this.modules = new Modules(project, this.factsOf);
    this.exposure = new Exposure(project, this.modules, this.factsOf);
    this.mentions = new Mentions(project, this.exposure, this.factsOf);
    this.escapes = new Escapes(this.mentions);
  }

  /** Those of fp-ts's programs, in a file that counts. */
  readonly usesIn: (file: ProjectFile) => readonly TS.Identifier[] = cached(
    (file) =>
      this.counts(file) ? usesIn(file.source, this.factsOf(file).symbols) : [],
  );

  readonly twinAt: (node: TS.Statement) => Twin | undefined = cached((node) => {
    const file = this.modules.fileOf(node);
    return file?.source === node.getSourceFile()
      ? twinIn(node, file, this.factsOf(file))
      : undefined;
  });

  isInTwin(node: TS.Node): boolean {
    return !!ts.findAncestor(
      node,
      (it) => ts.isStatement(it) && !!this.twinAt(it),
    );
  }

  protected counts(file: ProjectFile): boolean {
    return isCounted(file);
  }
}
