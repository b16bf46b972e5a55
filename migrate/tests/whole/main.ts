import twice, {
  announce,
  audit,
  branch,
  chime,
  Overdraft,
  paper,
} from "./classes.ts";
import {
  built,
  greeting,
  halved,
  stamped,
  stampedText,
  sum,
  width,
} from "./environments.ts";
import { dice, found, prices, stock } from "./holders.ts";
import { counted, issued, lastOf, tickets } from "./state.ts";
import { checked, form, inTurn, pair } from "./validation.ts";

const show = (...values: unknown[]) => console.log(JSON.stringify(values));

for (const owner of ["ann", ""]) {
  const account = new Overdraft(paper, owner);
  show(await account.withdraw(12)(), await account.withdraw(99)());
  show(
    await account.statement()(),
    await audit(account)(),
    await twice(account)(),
  );
}

const log: string[] = [];
const jobs = new Map([["chime", chime(log)]]);
jobs.forEach((job) => job());
[1, 2].forEach(chime(log));
show(log);
await announce(branch)();

const total = sum("once");
show(
  await total("ab")(),
  await total("abc")(),
  await halved("half")(8)(),
  built,
);
show(await stamped(greeting)({ name: "Ann", now: () => 7 })(), width("four"));
show(await stampedText());

for (const names of [["a", "b"], ["a", "", "c"]]) {
  show(await tickets(names)(1)({ prefix: "T" })(), issued.splice(0));
  show(await lastOf(names)({ prefix: "U" })(), issued.splice(0));
}
show(counted);

for (const name of ["fig", "", undefined]) show(...await found(name)());
for (const count of [1, 0]) {
  show(await prices({ b: count, a: 2, 10: 3 })(), stock.splice(0));
}
Math.random = () => 0.62;
show(dice());

show(
  await pair(),
  await form(60, 10)(),
  await form(2, 1)(),
  checked.splice(0).slice(2, 4),
);
show(await inTurn([30, 10, 1])(), checked);
