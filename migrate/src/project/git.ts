import { existsSync, lstatSync } from "node:fs";
import { posix } from "node:path";
import { UsageError } from "../errors.ts";
import { run } from "./command.ts";
import { realPath } from "./files.ts";

/** The files under `dir` that git does not ignore, if git has `dir` at all. */
export function versionedFiles(dir: string): string[] | undefined {
  if (!isVersioned(dir)) return undefined;
  return entriesOf(dir).filter((path) =>
    lstatSync(path, { throwIfNoEntry: false })?.isFile()
  );
}

/** A repository inside the repository is one entry. */
function entriesOf(dir: string): string[] {
  return run(["git", "ls-files", "-z", "-co", "--exclude-standard"], dir)
    .stdout.split("\0")
    .filter((name) => name !== "" && !/(^|\/)node_modules\//.test(name))
    .map((name) => posix.resolve(dir, name));
}

/** The top of the repository that has `dir`, if git has it at all. */
export function repositoryOf(dir: string): string | undefined {
  const { ok, stdout } = run(["git", "rev-parse", "--show-toplevel"], dir);
  return ok && !run(["git", "check-ignore", "-q", "."], dir).ok
    ? realPath(stdout.replace(/\n$/, ""))
    : undefined;
}

export function isIgnored(path: string): boolean {
  const dir = posix.dirname(path);
  return isVersioned(dir) && run(["git", "check-ignore", "-q", path], dir).ok;
}

/** The files of the submodules, and of any other repositories, under `dir`. */
export function nestedFiles(dir: string): string[] {
  return entriesOf(dir).filter((it) => existsSync(`${it}/.git`))
    .flatMap((it) => [...versionedFiles(it) ?? [], ...nestedFiles(it)]);
}

function isVersioned(dir: string): boolean {
  return repositoryOf(dir) !== undefined;
}

/** Throws unless git could take back every change under `dir`. */
export function expectCleanTree(dir: string): void {
  if (!isVersioned(dir)) {
    throw new UsageError(
      `${dir} is not under version control, so the changes could not be taken back. Commit it to git, or pass --allow-dirty.`,
    );
  }
  const { ok, stdout, problem } = run(
    ["git", "status", "--porcelain", "--untracked-files=normal", "."],
    dir,
  );
  if (!ok) {
    throw new UsageError(
      `Cannot ask git for uncommitted changes: ${problem}\nMend that, or pass --allow-dirty.`,
    );
  }
  if (stdout === "") return;
  const changes = stdout.trimEnd().split("\n");
  throw new UsageError([
    "The project has uncommitted changes. Commit or stash them, or pass --allow-dirty.",
    ...changes.slice(0, 5).map((line) => `  ${line}`),
    ...changes.length > 5 ? [`  and ${changes.length - 5} more`] : [],
  ].join("\n"));
}
