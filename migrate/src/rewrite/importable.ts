import { Unsupported } from "../errors.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Context } from "./context.ts";
import { marksIn } from "./marks.ts";

/** A tag of the project's own may be in a file that loads this one. */
export function expectNoNewCycle(
  { plan }: Context,
  file: ProjectFile,
  text: string,
): void {
  const { loadedBy } = plan.modules;
  for (const [path, , use] of marksIn(text, "import")) {
    const other = use === "value" && plan.project.files.get(path);
    if (!other || other === file || !loadedBy(other).has(file)) continue;
    if (
      plan.modules.importsOf(file).some(({ target }) => target === other) &&
      loadedBy(file).has(other)
    ) continue;
    throw new Unsupported(
      "importing its tag would make an import cycle",
      "Move the tag to a file of its own, and run this again.",
      other.name,
    );
  }
}
