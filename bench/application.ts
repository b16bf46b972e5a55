// Generates the application that the compiler benchmark checks. Even ports and
// use cases are written in fp-ts and odd ones in Effect; all are converted.

export interface Shape {
  readonly ports: number;
  readonly useCases: number;
  /** One mapping for the application, one for each use case, or no converters. */
  readonly bridge: "shared" | "own" | "annotated";
  /** What stands for a service among the requirements. */
  readonly tags: "class" | "interface";
}

const METHODS = [0, 1, 2, 3, 4];

const HEADER = `
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import { pipe } from "fp-ts/lib/function.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";
`;

const CONVERTERS = `
import { functionToEffect, functionToFpts, portToEffect, portToFpts, serviceFunctions } from "@fpts-effect/interop";
`;

function importTag(p: number): string {
  return `import { T${p} } from "./tag${p}.js";\n`;
}

function requirement(p: number, { tags }: Pick<Shape, "tags">): string {
  return tags === "class" ? `T${p}` : `P${p}`;
}

function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

function port(p: number, { bridge, tags }: Shape): string {
  const methods = (type: string): string =>
    METHODS.map((m) => `m${m}(id: string): ${type};`).join("\n");
  const rte = (env: string): string =>
    `RTE.ReaderTaskEither<${env}, E${p}, A${p}>`;
  const effect = (services: string): string =>
    `Effect.Effect<A${p}, E${p}, ${services}>`;
  const mapping = bridge === "shared" ? "mapping" : `{ p${p}: T${p} }`;
  const data = `
export interface A${p} { readonly id: string; readonly a${p}: number }
export interface E${p} { readonly _tag: "E${p}" }`;
  const effectSide = `export declare const effect${p}: { ${
    methods(effect(requirement(p, { tags })))
  } };`;
  const fptsSide = `export declare const fpts${p}: { ${
    methods(rte(`{ p${p}: P${p} }`))
  } };`;
  const converted = bridge !== "annotated";
  if (p % 2 === 0) {
    return `${data}
export interface P${p} { ${methods(rte("unknown"))} }
${fptsSide}
${
      converted
        ? `export const effect${p} = portToEffect(fpts${p}, ${mapping});`
        : effectSide
    }`;
  }
  return `${data}
export interface P${p} { ${methods(effect("never"))} }
${converted ? `export const effect${p} = serviceFunctions(T${p});` : effectSide}
${
    converted
      ? `export const fpts${p} = portToFpts(effect${p}, ${mapping});`
      : fptsSide
  }`;
}

function useCase(u: number, { ports, bridge, tags }: Shape): string {
  const stride = 1 + Math.floor(u / ports);
  const used = range(2 + u % 5).map((i) => (u * 7 + i * stride) % ports);
  const last = used.at(-1);
  const errors = used.map((p) => `E${p}`).join(" | ");
  const mapping = bridge === "shared"
    ? "mapping"
    : `{ ${used.map((p) => `p${p}: T${p}`).join(", ")} }`;
  const call = (side: string, p: number): string =>
    `${side}${p}.m${(u + p) % 5}(id)`;
  const imports = used.map((p) =>
    `${
      importTag(p)
    }import { type A${p}, type E${p}, type P${p}, effect${p}, fpts${p} } from "./port${p}.js";`
  ).join("\n");
  const env = `{ ${used.map((p) => `p${p}: P${p}`).join("; ")} }`;
  // Each converted function is also called, so that its type is resolved.
  if (u % 2 === 0) {
    const steps = used.slice(1).map((p) =>
      `RTE.chainW(() => ${call("fpts", p)})`
    );
    const type = `Effect.Effect<A${last}, ${errors}, ${
      used.map((p) => requirement(p, { tags })).join(" | ")
    }>`;
    return `${imports}
export const source${u} = (id: string) => pipe(${call("fpts", used[0])}, ${
      steps.join(", ")
    });
export const useCase${u}${
      bridge === "annotated"
        ? `: (id: string) => ${type} = null!`
        : ` = functionToEffect(source${u}, ${mapping})`
    };
export const caller${u} = Effect.map(useCase${u}("id"), (a) => a.id);`;
  }
  const steps = used.map((p) =>
    `${p === last ? "return " : ""}yield* ${call("effect", p)};`
  );
  const type = `RTE.ReaderTaskEither<${env}, ${errors}, A${last}>`;
  return `${imports}
export const source${u} = (id: string) => Effect.gen(function* () { ${
    steps.join(" ")
  } });
export const useCase${u}${
    bridge === "annotated"
      ? `: (id: string) => ${type} = null!`
      : ` = functionToFpts(source${u}, ${mapping})`
  };
declare const env: ${env};
export const caller${u} = pipe(useCase${u}("id"), RTE.map((a) => a.id))(env);`;
}

/** The files of the application: one for each port and each use case. */
export function application(shape: Shape): Record<string, string> {
  const { bridge } = shape;
  const ports = range(shape.ports);
  const header = HEADER + (bridge === "annotated" ? "" : CONVERTERS) +
    (bridge === "shared" ? 'import { mapping } from "./mapping.js";\n' : "");
  const files: Record<string, string> = {
    "mapping.ts": bridge === "shared"
      ? `${ports.map(importTag).join("")} export const mapping = { ${
        ports.map((p) => `p${p}: T${p}`).join(", ")
      } };`
      : "export {};",
  };
  for (const p of ports) {
    files[`tag${p}.ts`] = `${HEADER} import type { P${p} } from "./port${p}.js";
${
      shape.tags === "class"
        ? `export class T${p} extends Context.Service<T${p}, P${p}>()("P${p}") {}`
        : `export const T${p} = Context.Service<P${p}>("P${p}");`
    }`;
    files[`port${p}.ts`] = header + importTag(p) + port(p, shape);
  }
  for (const u of range(shape.useCases)) {
    files[`use_case${u}.ts`] = header + useCase(u, shape);
  }
  return files;
}
