// The installed versions under which Effect code compiles, and does not run as it should.

import { weaklyCached } from "../collections.ts";
import { because } from "../reasons.ts";
import { declaredIn, foldersUpFrom, readText } from "./files.ts";
import type { Project, ProjectFile } from "./load.ts";
import { effectVersionFor } from "./requirements.ts";

export function sharesStorage(file: ProjectFile): boolean {
  const [major, minor] = effectVersionFor(file) ?? [];
  return major === 3 && minor < 20;
}

/** A package may use one out of sight, as tracers and frameworks do. */
export function alertsFor(
  { files }: Project,
  paths: readonly string[],
): string[] {
  const { reason, advice } = because("shared-storage", {
    where: "as when a tracer or a framework keeps the request in one",
  });
  return paths.flatMap((it) => files.get(it) ?? []).some(sharesStorage)
    ? [`Take care: ${reason}. ${advice}`]
    : [];
}

/** Effect 4 is ESM only, and Jest loads that only with a flag, or once it has transformed it. */
export function jestCannotLoadEffect(file: ProjectFile): boolean {
  if (effectVersionFor(file)?.[0] !== 4) return false;
  const hasJest = foldersUpFrom(file.home).some((it) =>
    declaredIn(it, ["devDependencies"]).includes("jest")
  );
  return hasJest &&
    !/experimental-vm-modules|useESM|extensionsToTreatAsEsm|transformIgnorePatterns|transpilePackages/
      .test(jestSettingsOf(file));
}

/** Whether Jest may run this test in jsdom. */
export function runsInJsdom(test: ProjectFile): boolean {
  return /@jest-environment\s+\S*jsdom/.test(test.source.text) ||
    /testEnvironment\W+[\w-]*jsdom|\bjest\b.*--env[= ]jsdom/.test(
      jestSettingsOf(test),
    );
}

const jestSettingsOf: (file: ProjectFile) => string = weaklyCached(
  ({ home }) => {
    const names = [
      "package.json",
      ".npmrc",
      ...["js", "cjs", "mjs", "ts", "cts", "mts", "json"].map((it) =>
        `jest.config.${it}`
      ),
    ];
    return foldersUpFrom(home)
      .flatMap((dir) => names.map((name) => readText(`${dir}/${name}`) ?? ""))
      .join("\n");
  },
);
