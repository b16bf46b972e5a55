import * as Effect from "effect/Effect";
import * as Logger from "effect/Logger";
import * as welcome from "#work/welcome.ts";
import { expect, expectEqual, expectType, outcome } from "./support.ts";

export default async function check(): Promise<void> {
  const logs: string[] = [];
  const logger = Logger.make(({ message }) => logs.push(String(message)));
  await outcome(
    welcome.signUp("ada@example.com").pipe(
      Effect.provideService(welcome.Sender, "shop@example.com"),
      Effect.provide(Logger.layer([logger])),
    ),
  );
  expect(
    logs.some((log) => log.startsWith("mail")),
    "The line that send logs must reach the application's logger. Now it goes to the default one.",
  );
  expect(
    logs.includes("mail from welcome+shop@example.com to ada@example.com"),
    "The mail must still come from the welcome address.",
  );
  expectEqual(logs.length, 1, "Send the mail once, and log it in send alone.");
  expectType<
    ReturnType<typeof welcome.signUp>,
    Effect.Effect<void, never, welcome.Sender>
  >("signUp must keep its type.");
}
