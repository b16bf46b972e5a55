// Generated codecs must accept, refuse and give the same as schemas, and keep their
// static types. SEED and COUNT try others.

import { assert, assertEquals } from "@std/assert";
import { withCodecs } from "./support/codecs.ts";
import { MAJORS, Sandbox } from "./support/sandbox.ts";

const COUNT = Number(Deno.env.get("COUNT") ?? 80);

for (const major of MAJORS) {
  const seed = Number(Deno.env.get("SEED") ?? 0) + major;

  Deno.test(`a schema does what its codec did, on Effect ${major} (seed ${seed})`, async () => {
    const files = withCodecs(seed, COUNT);
    using project = Sandbox.deno(major, files);
    // io-ts's own copies do take a `__proto__` key for the prototype.
    const before = (await project.printed("main.ts", "before")).replaceAll(
      /^polluted\n?/gm,
      "",
    );
    const { left } = await project.schemas();
    assertEquals(left, []);
    const [old, now] = [before, await project.printed("main.ts", "after")].map((
      it,
    ) => it.split(/^(?=# )/m).map((section) => section.trim().split("\n")));
    assertEquals(old.length, COUNT);
    const differences = old.flatMap((lines, i) =>
      lines.flatMap((line, j) =>
        line === now[i][j] ? [] : {
          codec: new RegExp(`const c${i} = (.*)`).exec(files["main.ts"])?.[1],
          before: line,
          after: now[i][j],
        }
      ).slice(0, 1)
    );
    assertEquals(differences, []);
    assertEquals(now, old);

    // Otherwise the comparison would prove little.
    const written = project.read("main.ts");
    assert(!written.includes("io-ts"));
    for (const name of ["Schema.Struct(", "strictStruct(", "firstOf("]) {
      assert(written.includes(name), name);
    }
  });
}
