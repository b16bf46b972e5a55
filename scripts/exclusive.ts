import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const LOCKS = fileURLToPath(new URL("../dist/locks", import.meta.url));

/** Does `work` while no other test file or process does work of that name. */
export async function exclusively<A>(
  name: string,
  work: () => Promise<A>,
): Promise<A> {
  mkdirSync(LOCKS, { recursive: true });
  using lock = await Deno.open(join(LOCKS, name), {
    create: true,
    write: true,
  });
  await lock.lock(true);
  return await work();
}
