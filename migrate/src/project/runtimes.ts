// The installed versions under which Effect code compiles, and does not run as it should.

import { existsSync } from "node:fs";
import { ancestorsOf, readText, recordOf } from "./files.ts";
import type { Project, ProjectFile } from "./load.ts";
import { effectVersionFor } from "./requirements.ts";

export const SHARES_STORAGE =
  "before Effect 3.20, a program may read the `AsyncLocalStorage` of another that runs beside it";

export const UPGRADE = "Upgrade effect to 3.20 or later.";

export function sharesStorage(file: ProjectFile): boolean {
  const [major, minor] = effectVersionFor(file) ?? [];
  return major === 3 && minor < 20;
}

/** A package may use one out of sight, as tracers and frameworks do. */
export function alertsFor(
  { files }: Project,
  paths: readonly string[],
): string[] {
  return paths.flatMap((it) => files.get(it) ?? []).some(sharesStorage)
    ? [
      `Take care: ${SHARES_STORAGE}, as when a tracer or a framework keeps the request in one. ${UPGRADE}`,
    ]
    : [];
}

/** Effect 4 is ESM only, and Jest loads that only with a flag, or once it has transformed it. */
export function jestCannotLoadEffect(file: ProjectFile): boolean {
  if (effectVersionFor(file)?.[0] !== 4) return false;
  const folders = ancestorsOf(file.home);
  const top = folders.findIndex((it) => existsSync(`${it}/.git`));
  const own = folders.slice(0, top < 0 ? 1 : top + 1);
  const manifests = own.map(file.workspace.manifestIn);
  const hasJest = manifests.some((it) =>
    "jest" in recordOf(it.devDependencies)
  );
  const settings = own.flatMap((dir) =>
    [
      "package.json",
      ".npmrc",
      ...["js", "cjs", "mjs", "ts", "cts", "mts", "json"].map((it) =>
        `jest.config.${it}`
      ),
    ]
      .map((name) => readText(`${dir}/${name}`) ?? "")
  ).join("\n");
  return hasJest &&
    !/experimental-vm-modules|useESM|extensionsToTreatAsEsm|transformIgnorePatterns|transpilePackages/
      .test(settings);
}
