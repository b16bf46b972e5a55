// The command with which the project's linter mends what it can.

import { readdirSync } from "node:fs";
import { foldersUpFrom, readJson, recordOf } from "./files.ts";

const LINTERS = [
  [/^(eslint\.config\.|\.eslintrc)/, "eslint", "npx eslint --fix ."],
  [/^biome\.jsonc?$/, "biome", "npx biome check --write ."],
  [/^\.oxlintrc\./, "oxlint", "npx oxlint --fix"],
] as const;

/** Nothing, if it has none. A script of its own is preferred. */
export function fixCommandFor(root: string): string | undefined {
  const names = foldersUpFrom(root).flatMap((dir) => readdirSync(dir));
  const { scripts, eslintConfig } = readJson(`${root}/package.json`);
  const found = LINTERS.find(([config, name]) =>
    names.some((it) => config.test(it)) || (eslintConfig && name === "eslint")
  );
  if (!found) return undefined;
  const [, name, command] = found;
  const [script] =
    Object.entries(recordOf(scripts)).find(([, line]) =>
      new RegExp(
        `\\b${name} (?!format).*--(fix|write|apply)\\b|\\b${name} --fix\\b`,
      )
        .test(String(line))
    ) ?? [];
  return script ? `npm run ${script}` : command;
}
