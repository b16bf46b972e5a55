// Which declarations are those of io-ts, and of the libraries that go with it.

import { type TS, ts } from "../project/compiler.ts";
import { CODEC_PACKAGES } from "../project/requirements.ts";

const HOME = new RegExp(
  `/(${
    CODEC_PACKAGES.join("|")
  })/(?:\\d[^/]*/)?(?:lib|es6|target/src)/(\\w+)\\.d\\.ts$`,
);

/** A module of io-ts, such as `Decoder`, or else the package. io-ts's index is `io-ts`. */
export function codecModuleOf(node: TS.Node | undefined): string | undefined {
  const [, name, file] = HOME.exec(node?.getSourceFile().fileName ?? "") ?? [];
  return name === "io-ts" && file !== "index" ? file : name;
}

/** The module and the name of one of their exports, as in `Decoder.struct`. */
export function codecExportOf(
  symbol: TS.Symbol | undefined,
): string | undefined {
  const declaration = symbol?.declarations?.[0];
  const module = codecModuleOf(declaration);
  if (!symbol || !declaration || !module || ts.isSourceFile(declaration)) {
    return undefined;
  }
  const isExport = ts.isVariableDeclaration(declaration) ||
    ts.isSourceFile(declaration.parent);
  return isExport ? `${module}.${symbol.name}` : undefined;
}

/** Whether `symbol` is a member of one of their classes or interfaces. */
export function isCodecMember(symbol: TS.Symbol | undefined): boolean {
  return !!symbol?.declarations?.some((it) =>
    codecModuleOf(it) &&
    (ts.isClassLike(it.parent ?? it) ||
      ts.isConstructorDeclaration(it.parent ?? it) ||
      ts.isInterfaceDeclaration(it.parent ?? it) ||
      ts.isTypeLiteralNode(it.parent ?? it))
  );
}
