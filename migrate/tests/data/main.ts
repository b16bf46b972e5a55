import * as fields from "./fields.ts";
import * as lists from "./lists.ts";
import { losses } from "./losses.ts";
import { shown } from "./programs.ts";
import { disk, roundTrips } from "./stored.ts";

for (const text of ["1", "8", "x"]) {
  const parsed = fields.parse(text);
  console.log(
    fields.described(parsed),
    fields.logged(parsed),
    fields.isGood(parsed),
  );
  console.log(
    fields.matched(parsed),
    fields.doubled(text)._tag,
    await shown(text),
  );
  console.log(lists.sum(text, "2"), lists.errors(text, "y"));
}
console.log(
  fields.orZero({ _tag: "Some", value: 2 }),
  fields.turn({ _tag: "Left", left: 3 }),
);
console.log(
  lists.numbers(["10", "10", "10"]),
  lists.longest(["bb", "a", "ccc", "cd"]),
);
console.log(
  lists.labels({ b: 1, a: 2 }),
  await shown(null),
  roundTrips(),
  disk,
);
console.log((await losses()).join("\n"));
