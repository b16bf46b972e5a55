import { assert, assertEquals } from "@std/assert";
import { SCENARIOS, scripted } from "./scenarios.ts";
import { serve } from "./server.ts";
import { STYLES } from "./styles.ts";

const HOUR = 3_600_000;
const patient = { attempts: 3, backoffMs: 1, timeoutMs: HOUR };
const hasty = { ...patient, timeoutMs: 300 };
const { signal } = new AbortController();

const cases = {
  "healthy": [patient, "user 007", 1, []],
  "404 not found": [patient, "NotFound", 1, []],
  "503, then healthy": [patient, "user 007", 2, []],
  "always 503": [patient, "Upstream", 3, []],
  "hanging": [hasty, "Timeout", 3, [1, 2, 3]],
  "malformed body": [patient, "Upstream", 1, []],
  "caller cancels": [patient, "Cancelled", 1, [1]],
  "race of two servers": [patient, "user 007", 2, [1]],
  "400": [patient, "Upstream", 1, []],
  "a body that stalls": [{ ...hasty, attempts: 1 }, "Timeout", 1, [1]],
  // Any wait would outlast the test.
  "no wait after the last attempt": [
    { ...patient, attempts: 1, backoffMs: HOUR },
    "Upstream",
    1,
    [],
  ],
} as const;
const scenarios = {
  ...SCENARIOS,
  "400": scripted(400),
  "a body that stalls": scripted("stall"),
  "no wait after the last attempt": scripted(503),
};

for (const [name, style] of Object.entries(STYLES)) {
  for (const [title, scenario] of Object.entries(scenarios)) {
    Deno.test(`${name}: ${title}`, async () => {
      const [policy, outcome, requests, closed] =
        cases[title as keyof typeof cases];
      assertEquals(await scenario(style, policy), {
        outcome,
        requests,
        closed,
      });
    });
  }

  Deno.test(`${name}: the wait doubles`, async () => {
    await using server = await serve([503]);
    await style([server.origin], "1", { ...patient, backoffMs: 40 }, signal);
    const [first, second, third] = server.visits.map((visit) => visit.at);
    // Lower bounds only, which no slow machine can break.
    assert(second - first > 35 && third - second > 75);
  });

  Deno.test(`${name}: the id stays text`, async () => {
    await using server = await serve([200]);
    const ids = ["007", "1e3", "..", "a/b?c=d&e#f +é"];
    for (const id of ids) await style([server.origin], id, patient, signal);
    assertEquals(server.visits.map((visit) => visit.id), ids);
  });

  Deno.test(`${name}: a caller can cancel before the start and during a wait`, async () => {
    const caller = new AbortController();
    await using server = await serve(
      [503],
      () => void setTimeout(() => caller.abort(), 20),
    );
    for (let call = 0; call < 2; call++) {
      const result = await style([server.origin], "1", {
        ...patient,
        backoffMs: HOUR,
      }, caller.signal);
      assertEquals([result, server.visits.length], [{
        ok: false,
        error: { _tag: "Cancelled" },
      }, 1]);
    }
  });

  Deno.test(`${name}: a server that fails first does not win the race`, async () => {
    await using broken = await serve([404]);
    await using healthy = await serve([503, 200]);
    assert(
      (await style([broken.origin, healthy.origin], "1", patient, signal)).ok,
    );
  });
}
