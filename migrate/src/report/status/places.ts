import type { TS } from "../../project/compiler.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Place } from "./shape.ts";

export function placeOf({ name, source }: ProjectFile, node: TS.Node): Place {
  const { line, character } = source.getLineAndCharacterOfPosition(
    node.getStart(),
  );
  return { file: name, line: line + 1, column: character + 1 };
}
