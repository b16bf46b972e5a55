import config from "../deno.json" with { type: "json" };

/** What the learner can import. `root` leads to the checkout, and ends in a slash. */
export function importsFrom(root: string): Record<string, string> {
  const own = (path: string): string => path.replace("./", () => root);
  return {
    "#effect": own(config.imports["#effect"]),
    [config.name]: own(config.exports["."]),
    [`${config.name}/async-context`]: own(config.exports["./async-context"]),
    ...Object.fromEntries((["effect", "fp-ts"] as const).flatMap((name) => [
      [name, config.imports[name]],
      [`${name}/`, `${config.imports[name].replace(":", ":/")}/`],
    ])),
  };
}
