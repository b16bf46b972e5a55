import { flow, pipe } from "fp-ts/lib/function.js";
import * as R from "fp-ts/lib/Reader.js";
import * as RTE from "fp-ts/lib/ReaderTaskEither.js";

export const built: string[] = [];

const noted = (name: string): RTE.ReaderTaskEither<number, string, number> => {
  built.push(name);
  return RTE.ask();
};

/** It is built once, however many environments it is given. */
export const sum = (name: string) =>
  pipe(
    noted(name),
    RTE.chain((a) => RTE.asks((b: number) => a + b)),
    RTE.local((text: string) => text.length),
  );

export const halved = flow(noted, RTE.map((it) => it / 2));

export const stamped = <Env extends { now(): number }, A>(
  program: RTE.ReaderTaskEither<Env, string, A>,
) =>
  pipe(
    program,
    RTE.chain((value) => RTE.asks((env: Env) => [env.now(), value] as const)),
  );

export const greeting = RTE.asks<
  { name: string; now(): number },
  string,
  string
>((
  { name },
) => `Hello ${name}`);

/** A pipeline that is given its environment on the spot. */
export const stampedText = () =>
  pipe(stamped(greeting), RTE.match(String, String))({
    name: "Bo",
    now: () => 8,
  })();

export const width: R.Reader<string, number> = pipe(
  R.ask<string>(),
  R.map((text) => text.length),
);
