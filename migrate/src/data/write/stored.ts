// The conversions where a value leaves the process, or comes back.

import {
  arrow,
  call,
  code,
  generic,
  operand,
} from "../../rewrite/code/build.ts";
import { parameterFor } from "../../rewrite/code/names.ts";
import type { Code } from "../../rewrite/code/tree.ts";
import type { Conversion } from "../flow/findings.ts";
import type { Words } from "./words.ts";

export function converted(
  conversion: Conversion,
  own: Code,
  words: Words,
): Code {
  const helper = (name: string): Code => words.named(name)!;
  switch (conversion) {
    case "leaves":
      return call(helper("toStored"), own);
    case "leaves by a replacer":
      return code`${own}, ${helper("asStored")}`;
    case "replacer":
      return helper("asStored");
    case "leaves by a function": {
      const name = parameterFor("value", own);
      return arrow(name, call(operand(own), call(helper("toStored"), name)));
    }
    case "returns":
      return call(helper("fromStored"), own);
    case "returns later":
      return call(code`${operand(own)}.then`, helper("fromStored"));
    case "action":
      return call(helper("storing"), own);
    case "stored type":
      return generic(words.named("Stored", "type")!, own);
  }
}
