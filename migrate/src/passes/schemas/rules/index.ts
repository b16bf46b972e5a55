import {
  NEWTYPE,
  PATH_REPORTER,
  REPORTERS,
  TYPES_PACKAGE,
} from "./companions.ts";
import { CODEC, DECODER, ENCODER, GUARD } from "./modules.ts";
import type { Rule, Rules, Settings } from "./rule.ts";
import { STABLE } from "./stable.ts";

const BY_MODULE: Readonly<Record<string, Rules>> = {
  "io-ts": STABLE,
  "Decoder": DECODER,
  "Codec": CODEC,
  "Encoder": ENCODER,
  "Guard": GUARD,
  "PathReporter": PATH_REPORTER,
  "io-ts-types": TYPES_PACKAGE,
  "io-ts-reporters": REPORTERS,
  "newtype-ts": NEWTYPE,
};

/** By the module and the name, as in `Decoder.struct`. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries(BY_MODULE).flatMap(([module, rules]) =>
    Object.entries(rules).map(([name, rule]) =>
      [`${module}.${name}`, rule] as const
    )
  ),
);

export function ruleFor(
  name: string | undefined,
  { dropsUnknownKeys }: Settings,
): Rule | undefined {
  const rule = RULES.get(name ?? "");
  return dropsUnknownKeys && rule?.dropping ? RULES.get(rule.dropping) : rule;
}
