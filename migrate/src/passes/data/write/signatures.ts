// The signature of one of fp-ts's functions, as the project has it installed, on Effect's types.

import { fptsModuleOf } from "../../../analysis/kinds.ts";
import { symbolOf, typeFlags } from "../../../emit/type_printer.ts";
import { Unsupported } from "../../../errors.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Major } from "../../../project/requirements.ts";
import {
  LITERAL_TYPES,
  PLAIN_TYPES,
  SIGNATURE_TYPES,
  TYPES,
} from "../rules/types.ts";

/** The names of the parameters of each call. */
export type Calls = readonly (readonly string[])[];

/** Whether the function takes a value of a type, or gives one. */
type Side = "taken" | "given";

export interface Variant {
  /** Options and Eithers are plain, and not Effect's. */
  readonly isPlain: boolean;
  /** A non-empty list that it takes need be no tuple of one type. */
  readonly isLoose: boolean;
}

export class Signatures {
  readonly #checker: TS.TypeChecker;
  readonly #major: Major;
  readonly #variant: Variant;

  constructor(checker: TS.TypeChecker, major: Major, variant: Variant) {
    this.#variant = variant;
    this.#checker = checker;
    this.#major = major;
  }

  /** `<A>(f: (a: A) => B): (self: A[]) => B[]`, for each way to call it with `calls`. */
  overloadsOf(type: TS.Type, calls: Calls, arrow: string = ":"): string[] {
    const [names, ...later] = calls;
    return this.#fitting(type, calls).map((it) => {
      const [only, ...others] = later.length > 0
        ? this.overloadsOf(it.getReturnType(), later, " =>")
        : [this.#resultOf(it, names)];
      const result = others.length === 0
        ? only
        : `{ ${this.overloadsOf(it.getReturnType(), later).join("; ")} }`;
      const parameters = this.#parametersOf(it, names);
      return `${
        listed(this.#typeParametersOf(it))
      }(${parameters})${arrow} ${result}`;
    });
  }

  /** `<A>(f: (a: A) => B)` for each call, as the code `body` can have them. */
  headsOf(type: TS.Type, calls: Calls, body: string): string[] {
    const [names, ...later] = calls;
    if (!names) return [];
    const own = this.lastOf(type, calls);
    const inner = this.headsOf(own.getReturnType(), later, body);
    const parameters = this.#parametersOf(
      own,
      names.map((it) =>
        mentions(body, it) ? it : it.replace(/\w/, (first) => `_${first}`)
      ),
    );
    // One that nothing mentions is an error under `noUnusedParameters`.
    const declared = this.#typeParametersOf(own).reduceRight(
      (kept: string[], it) =>
        mentions([parameters, body, ...inner, ...kept].join(), it.split(" ")[0])
          ? [it, ...kept]
          : kept,
      [],
    );
    return [`${listed(declared)}(${parameters})`, ...inner];
  }

  /** The most general of the ways to call it with `calls`. */
  lastOf(type: TS.Type, calls: Calls): TS.Signature {
    return this.#fitting(type, calls).at(-1)!;
  }

  print(type: TS.Type, side: Side = "given"): string {
    return this.#text(
      this.#checker.typeToTypeNode(type, undefined, typeFlags()),
      side,
    );
  }

  /** Those that take as many arguments as the first of `calls`, and give what takes the rest. */
  #fitting(type: TS.Type, calls: Calls): TS.Signature[] {
    const [names, ...later] = calls;
    const fits = (it: TS.Signature, [own, ...rest]: Calls): boolean =>
      it.parameters.length >= own.length &&
      it.parameters.slice(own.length).every(({ valueDeclaration: one }) =>
        one && ts.isParameter(one) && this.#checker.isOptionalParameter(one)
      ) &&
      (rest.length === 0 ||
        it.getReturnType().getCallSignatures().some((one) => fits(one, rest)));
    const found = type.getCallSignatures().filter((it) =>
      fits(it, [names, ...later])
    );
    if (found.length === 0) throw new Unsupported("unapplied");
    return found;
  }

  #parametersOf(
    { parameters }: TS.Signature,
    names: readonly string[],
  ): string {
    return names.map((name, i) =>
      `${name}: ${
        this.print(this.#checker.getTypeOfSymbol(parameters[i]), "taken")
      }`
    ).join(", ");
  }

  #typeParametersOf({ typeParameters = [] }: TS.Signature): string[] {
    return typeParameters.map((it) =>
      this.#text(
        this.#checker.typeParameterToDeclaration(it, undefined, typeFlags()),
        "given",
      )
    );
  }

  #resultOf(signature: TS.Signature, names: readonly string[]): string {
    const { parameterIndex, type } =
      this.#checker.getTypePredicateOfSignature(signature) ?? {};
    return type && parameterIndex !== undefined
      ? `${names[parameterIndex]} is ${this.print(type)}`
      : this.print(signature.getReturnType());
  }

  #text(node: TS.Node | undefined, side: Side): string {
    if (!node) throw new Unsupported("unnameable-type");
    return ts.createPrinter({ removeComments: true }).printNode(
      ts.EmitHint.Unspecified,
      this.#moved(node, side),
      ts.createSourceFile("", "", ts.ScriptTarget.Latest),
    ).replaceAll(/\s*\n\s*/g, " ").replaceAll("; }", " }");
  }

  #moved(node: TS.Node, side: Side): TS.Node {
    // fp-ts has `any` where every value will do.
    if (node.kind === ts.SyntaxKind.AnyKeyword) {
      return ts.factory.createKeywordTypeNode(ts.SyntaxKind.UnknownKeyword);
    }
    // Linters refuse `{}`.
    if (ts.isTypeLiteralNode(node) && node.members.length === 0) {
      return ts.factory.createTypeReferenceNode("Record<never, never>");
    }
    const isNamed = ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node);
    const name = isNamed &&
      (ts.isImportTypeNode(node) ? node.qualifier : node.typeName);
    const symbol = name && symbolOf(name);
    const module = symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter) &&
      fptsModuleOf(symbol.declarations?.[0]);
    if (!isNamed || !module) {
      const inner = ts.isParameter(node) ? OPPOSITE[side] : side;
      return ts.visitEachChild(node, (it) => this.#moved(it, inner), undefined);
    }
    const key = `${module}.${symbol.name}`;
    const rule = this.#variant.isPlain && PLAIN_TYPES[symbol.name] ||
      this.#variant.isLoose && side === "taken" && LITERAL_TYPES[key] ||
      (TYPES[key] ?? SIGNATURE_TYPES[key]);
    if (!rule) throw new Unsupported("unnameable-type", symbol.name);
    const args = node.typeArguments?.map((it) => this.#text(it, side)) ?? [];
    const form = typeof rule === "string" ? rule : rule[this.#major];
    return ts.factory.createTypeReferenceNode(
      form.replaceAll(/\b[ABC]\b/g, (it) => args["ABC".indexOf(it)]),
    );
  }
}

const OPPOSITE = { taken: "given", given: "taken" } as const;

function listed(typeParameters: readonly string[]): string {
  return typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : "";
}

function mentions(text: string, name: string): boolean {
  return new RegExp(`(?<!\\w|[^.]\\.)${name.replace(/\W+/, "")}\\b`).test(text);
}
