// A use whose values have to be plain, where no conversion can be put around it, is
// written as a function that converts them itself.
//
//   flow(codec.decode, E.map(first))    flow(codec.decode, mapEitherPlain(first))

import { Unsupported } from "../../../errors.ts";
import type { TS } from "../../../project/compiler.ts";
import { fptsShapeOf, isTagged } from "../proof/shapes.ts";
import type { Calls, Signatures } from "./signatures.ts";

type Direction = "from" | "to";

/** The body of such a function, which calls the literal form `name`. */
export function plainBodyOf(
  name: string,
  whole: TS.Type,
  calls: Calls,
  checker: TS.TypeChecker,
  signatures: Signatures,
): string {
  const hasData = (type: TS.Type): boolean =>
    /\b(Option|Result|Order|Equivalence)\./.test(signatures.print(type));

  function converted(type: TS.Type, value: string, to: Direction): string {
    if (!hasData(type)) return value;
    const [signature, overload] = type.getCallSignatures();
    if (signature && !overload) return convertedFunction(type, value, to);
    const element = checker.isArrayType(type) && type.getNumberIndexType();
    if (element) {
      return `${value}.map((item) => ${converted(element, "item", to)})`;
    }
    const shape = type.isUnion() && fptsShapeOf(type.types[0]);
    const [held, error] = type.aliasTypeArguments?.toReversed() ?? [];
    if (!shape || !isTagged(shape) || !held || (error && hasData(error))) {
      throw new Unsupported("wanted-by-fpts");
    }
    const convert = `${to}Plain${shape === "Either" ? shape : ""}`;
    const mapped = (own: string): string =>
      hasData(held)
        ? `${shape.replace("Either", "Result")}.map(${own}, (held) => ${
          converted(held, "held", to)
        })`
        : own;
    return to === "from"
      ? mapped(`${convert}(${value})`)
      : `${convert}(${mapped(value)})`;
  }

  function convertedFunction(type: TS.Type, fn: string, to: Direction): string {
    const [signature] = type.getCallSignatures();
    const types = signature.parameters.map((it) => checker.getTypeOfSymbol(it));
    if (to === "to" || types.some(hasData)) {
      throw new Unsupported("wanted-by-fpts");
    }
    const written = /^\w+$/.test(fn) ? `: Parameters<typeof ${fn}>` : "";
    return `(...args${written}) => ${
      converted(signature.getReturnType(), `${fn}(...args)`, to)
    }`;
  }

  let [type, called] = [whole, name];
  for (const [i, names] of calls.entries()) {
    const signature = signatures.lastOf(type, calls.slice(i));
    const args = names.map((it, j) =>
      converted(
        checker.getTypeOfSymbol(signature.parameters[j]),
        it.replace("?", ""),
        "from",
      )
    );
    [type, called] = [
      signature.getReturnType(),
      `${called}(${args.join(", ")})`,
    ];
  }
  return converted(type, called, "to");
}
