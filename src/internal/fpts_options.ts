// The options of `functionToFpts` and `portToFpts`.

import { NO_MAPPING } from "./mapping.ts";
import { exitToOption } from "./option.ts";
import { exitToEither, exitToValue } from "./outcomes.ts";
import { expectRunner } from "./runner.ts";
import type { Crossing } from "./to_effect.ts";
import type { FptsCrossing } from "./to_fpts.ts";

export interface FptsOptions {
  readonly returns?: unknown;
  readonly runtime?: unknown;
  readonly onInterrupt?: (() => unknown) | undefined;
}

const FROM_EXIT = {
  Either: exitToEither,
  Option: exitToOption,
  value: exitToValue,
};

/** Checks the options, and applies to each crossing those that it can use. */
export function applying(
  options: FptsOptions | undefined,
): (crossing: Crossing) => FptsCrossing {
  const runner = expectRunner(options?.runtime);
  return (crossing) => {
    const { reader, effect, holds } = crossing.shape;
    const canStop = effect === "Task" && holds === "Either";
    return {
      ...crossing,
      index: reader ? crossing.index : NO_MAPPING,
      fromExit: FROM_EXIT[holds],
      onInterrupt: canStop ? options?.onInterrupt : undefined,
      runner: reader ? undefined : runner,
    };
  };
}
