import { assertEquals } from "@std/assert";
import { queueOf } from "../src/output/queue.ts";

Deno.test("a queue runs so many jobs at a time, in order, and goes on after a failure", async () => {
  const queue = queueOf(2);
  const starts: [job: number, running: number][] = [];
  let running = 0;
  const results = await Promise.allSettled(
    [0, 1, 2, 3].map((n) =>
      queue(async () => {
        starts.push([n, ++running]);
        await new Promise((resolve) => setTimeout(resolve));
        running--;
        if (n < 2) throw n;
        return n;
      })
    ),
  );
  assertEquals(starts.map(([job]) => job), [0, 1, 2, 3]);
  assertEquals(Math.max(...starts.map(([, count]) => count)), 2);
  assertEquals(results, [
    { status: "rejected", reason: 0 },
    { status: "rejected", reason: 1 },
    { status: "fulfilled", value: 2 },
    { status: "fulfilled", value: 3 },
  ]);
});
