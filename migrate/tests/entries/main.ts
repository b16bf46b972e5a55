import { changing, env } from "./env.ts";
import { fold } from "./fp.ts";
import { built, greeting, makeStock, order, REDIRECT } from "./shop.ts";

console.log(
  JSON.stringify([await order("tea")(env)(), await order("")(env)()]),
);

changing.user = "Cy";
const figs = order("figs");
console.log(
  fold(String, String)(await figs(changing)()),
  (await figs(env)())._tag,
);

async function handle(user: string) {
  const own = { stock: makeStock(`for ${user}`), user };
  const result = await order("jam")(own)();
  return result._tag === "Right" ? result.right : result.left;
}
console.log(await Promise.all(["Di", "Ed"].map(handle)));
console.log(await handle("").catch((thrown) => thrown === REDIRECT));

try {
  console.log(greeting({ user: "Flo" }));
  greeting({ user: "" });
} catch (thrown) {
  console.log(thrown === REDIRECT);
}
console.log(built);
