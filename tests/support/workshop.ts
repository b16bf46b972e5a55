import { Project } from "../../scripts/consumer.ts";
import { attempt } from "../../scripts/shell.ts";

/** A learner with a work folder of their own, on a path with spaces. */
export class Learner extends Project {
  readonly work = this.path("my work #1");

  file(name: string) {
    return `${this.work}/${name}`;
  }

  read(name: string) {
    return Deno.readTextFileSync(this.file(name));
  }

  save(name: string, text: string) {
    this.write(`my work #1/${name}`, text);
  }

  /** Replaces text that must be there. */
  edit(name: string, from: string | RegExp, to: string) {
    const edited = this.read(name).replace(from, to);
    if (edited === this.read(name)) throw new Error(`${name} has no ${from}`);
    this.save(name, edited);
  }

  workshop(...args: string[]) {
    return attempt(["deno", "run", "-A", "workshop/main.ts", ...args], {
      env: { WORKSHOP_DIR: this.work },
    });
  }
}
